/* How often each card is at each position. The state, which a report copies, has that count at
 * position * cards + card, with both from 0. */
#include "audit/table_test.h"

static size_t state_size(uint32_t cards)
{
    return (size_t)cards * cards * sizeof(uint32_t);
}

static void add(shf_accumulator *kept, shf_observation *seen)
{
    const size_t cards = seen->cards;
    uint32_t *row = kept->state;
    for (size_t i = 0; i < cards; i++, row += cards) {
        row[(size_t)seen->deck[i] - 1]++;
    }
}

/* Rows and columns both have fixed sums, and each of the (n - 1)^2 free directions has n / (n - 1)
 * of the variance that independent cells would give it. */
static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (shf_is_too_short_for_a_table(input)) {
        return shf_decline_short_log(finding, 2);
    }
    shf_cell_scan scan = shf_cell_scan_of(input);
    for (size_t position = 0; position < input->log->cards; position++) {
        shf_scan_row(&scan, position, input->log->cards, SIZE_MAX);
    }
    shf_add_words(&finding->sentence, "%s is at position %zu",
                  shf_capitalized(shf_card_label(input->labels, scan.worst.column + 1)).text,
                  scan.worst.row + 1);
    const double n = input->log->cards;
    return shf_conclude_table(finding, &scan, (n - 1) * (n - 1), n / (n - 1));
}

const shf_test shf_test_card_by_position = {
    .name = "card-by-position",
    .meaning = "Asks whether each card reaches each position as often as it should.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .add = add,
    .state_size = state_size,
    .run = run,
};
