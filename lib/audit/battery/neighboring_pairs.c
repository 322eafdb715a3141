/* How often each card comes right after each other. The state has that count at
 * upper * (cards + 1) + lower, where 0 stands for beyond either end of the deck. */
#include "audit/table_test.h"

static size_t state_size(uint32_t cards)
{
    return ((size_t)cards + 1) * (cards + 1) * sizeof(uint32_t);
}

static void add(shf_accumulator *kept, shf_observation *seen)
{
    const size_t cards = seen->cards;
    uint32_t *counts = kept->state;
    size_t upper = 0;
    for (size_t i = 0; i < cards; i++) {
        counts[upper * (cards + 1) + seen->deck[i]]++;
        upper = seen->deck[i];
    }
    counts[upper * (cards + 1)]++;
}

static void name_pair(shf_sentence *sentence, shf_card_labels labels, size_t upper, size_t lower)
{
    const shf_label first = shf_capitalized(shf_card_label(labels, lower != 0 ? lower : upper));
    if (upper == 0 || lower == 0) {
        shf_add_words(sentence, "%s is %s", first.text, upper == 0 ? "on top" : "at the bottom");
    } else {
        shf_add_words(sentence, "%s comes right after %s", first.text,
                      shf_card_label(labels, upper).text);
    }
}

/* With the space beyond the ends as one more card, a deck is a ring. Of the free directions, the
 * n (n - 1) / 2 that change sign when pairs are reversed have (n + 1) / (n - 1) of the variance of
 * independent cells, and the other (n + 1) (n - 2) / 2 have just that variance. All are given the
 * larger scale, which errs on the safe side, and are counted so that the variance is right. */
static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (shf_is_too_short_for_a_table(input)) {
        return shf_decline_short_log(finding, 2);
    }
    shf_cell_scan scan = shf_cell_scan_of(input);
    const size_t side = (size_t)input->log->cards + 1;
    for (size_t upper = 0; upper < side; upper++) {
        shf_scan_row(&scan, upper, side, upper);
    }
    name_pair(&finding->sentence, input->labels, scan.worst.row, scan.worst.column);
    const double n = input->log->cards;
    const double scale = (n + 1) / (n - 1);
    const double freedom = n * (n - 1) / 2 + (n + 1) * (n - 2) / 2 / (scale * scale);
    return shf_conclude_table(finding, &scan, freedom, scale);
}

const shf_test shf_test_neighboring_pairs = {
    .name = "neighboring-pairs",
    .meaning = "Asks whether each card follows each other card as often as it should.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .add = add,
    .state_size = state_size,
    .run = run,
};
