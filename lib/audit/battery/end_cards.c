/* Which card is on top, and which at the bottom. The state is a count for each card. */
#include "audit/table_test.h"

static size_t state_size(uint32_t cards)
{
    return cards * sizeof(uint32_t);
}

static void add_top(shf_accumulator *kept, shf_observation *seen)
{
    uint32_t *counts = kept->state;
    counts[seen->deck[0] - 1]++;
}

static void add_bottom(shf_accumulator *kept, shf_observation *seen)
{
    uint32_t *counts = kept->state;
    counts[seen->deck[seen->cards - 1] - 1]++;
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (shf_is_too_short_for_a_table(input)) {
        return shf_decline_short_log(finding, 2);
    }
    shf_cell_scan scan = shf_cell_scan_of(input);
    shf_scan_row(&scan, 0, input->log->cards, SIZE_MAX);
    shf_add_words(&finding->sentence, "%s is %s",
                  shf_capitalized(shf_card_label(input->labels, scan.worst.column + 1)).text,
                  input->test->subject);
    return shf_conclude_table(finding, &scan, input->log->cards - 1, 1);
}

const shf_test shf_test_top_card = {
    .name = "top-card",
    .meaning = "Asks whether some card is on top too often or too seldom.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .add = add_top,
    .state_size = state_size,
    .run = run,
    .subject = "on top",
};

const shf_test shf_test_bottom_card = {
    .name = "bottom-card",
    .meaning = "Asks whether some card is at the bottom too often or too seldom.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .add = add_bottom,
    .state_size = state_size,
    .run = run,
    .subject = "at the bottom",
};
