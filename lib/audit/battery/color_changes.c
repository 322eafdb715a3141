/* Color changes, where the top half of the deck that went in counts as red and the rest as black,
 * whatever the cards show. */
#include "audit/mean_test.h"

static uint32_t score(shf_observation *seen)
{
    return shf_color_changes(seen->deck, seen->cards);
}

static shelf_status fair_law(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards,
                           (shelf_statistic){.measure = SHELF_COLOR_CHANGES});
}

const shf_test shf_test_color_changes = {
    .name = "color-changes",
    .meaning = "Counts changes between cards from the top and bottom halves, which shows clumps.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .score = score,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "number of changes between cards from the top and bottom halves",
    .plot_size = shf_plot_all,
};
