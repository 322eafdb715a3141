/* How far apart two cards end that went in together, for each of the first nine such pairs. Half of
 * the level goes to the means of the distances, and half to the counts of their single values. */
#include <math.h>
#include <stdlib.h>

#include "audit/mean_test.h"
#include "audit/table_test.h"

enum {
    MOST_PAIRS = 9
};

static uint32_t pairs_of(uint32_t cards)
{
    return SHF_MIN(cards - 1, (uint32_t)MOST_PAIRS);
}

static void add(shf_accumulator *kept, shf_observation *seen)
{
    for (uint32_t j = 0; j < pairs_of(seen->cards); j++) {
        shf_count_value(kept, seen, j, (uint32_t)abs(seen->inverse[j] - seen->inverse[j + 1]));
    }
}

static shelf_status fair_law(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards,
                           (shelf_statistic){.measure = SHELF_SPACING, .parameter = 1});
}

static shelf_status test_pair(shf_finding *finding, const shf_test_input *input, uint32_t pair)
{
    shf_sentence subject = {""};
    shf_add_words(&subject, "distance from %s to %s", shf_card_label(input->labels, pair + 1).text,
                  shf_card_label(input->labels, pair + 2).text);
    finding->sentence.text[0] = '\0';
    finding->z = 0;
    return shf_test_mean_of(finding, input, pair, subject.text);
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    const uint32_t cards = input->log->cards;
    if (cards == 2) {
        return shf_decline(finding, "two cards are always side by side");
    }
    shf_cell_scan scan = shf_cell_scan_of(input);
    uint32_t strongest = 0;
    double least = HUGE_VAL;
    for (uint32_t pair = 0; pair < pairs_of(cards); pair++) {
        SHF_TRY(test_pair(finding, input, pair));
        const double p_value = finding->p_value * pairs_of(cards);
        strongest = p_value < least ? pair : strongest;
        least = fmin(least, p_value);

        const double *counts = input->observed->histograms + pair * input->observed->bins;
        const double *expected = shf_null_weights(input->null, SHF_TEST_spacings, pair);
        for (size_t distance = 1; distance < cards; distance++) {
            shf_scan_cell(&scan, pair, distance, counts[distance], expected[distance]);
        }
    }
    SHF_TRY(test_pair(finding, input, strongest));
    finding->p_value = 2 * fmin(least, shf_worst_cell_p_value(&scan));
    if (least > shf_worst_cell_p_value(&scan)) {
        finding->sentence.text[0] = '\0';
        shf_add_words(&finding->sentence, "%s and %s are %zu apart",
                      shf_capitalized(shf_card_label(input->labels, scan.worst.row + 1)).text,
                      shf_card_label(input->labels, scan.worst.row + 2).text, scan.worst.column);
        shf_describe_worst_cell(&finding->sentence, &scan);
    }
    return SHELF_OK;
}

static size_t plot_size(uint32_t cards, uint32_t index)
{
    return index < pairs_of(cards) ? cards : 0;
}

const shf_test shf_test_spacings = {
    .name = "spacings",
    .meaning = "Measures how far apart cards end that went in side by side.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .add = add,
    .histograms = MOST_PAIRS,
    .fair_law = fair_law,
    .run = run,
    .plot_size = plot_size,
    .plot_name = "spacing",
};
