/* Cards in the same places as in another order: the start, its reverse, or the deck before. A fair
 * deck matches any given order as often as it has fixed points, so all three have one law. */
#include "audit/mean_test.h"

static uint32_t fixed_points(shf_observation *seen)
{
    return shf_fixed_points(seen->deck, seen->cards);
}

static uint32_t mirrored_fixed_points(shf_observation *seen)
{
    uint32_t count = 0;
    for (size_t i = 0; i < seen->cards; i++) {
        count += seen->deck[i] == (uint16_t)(seen->cards - i);
    }
    return count;
}

static uint32_t matches(shf_observation *seen)
{
    uint32_t count = 0;
    for (size_t i = 0; i < seen->cards; i++) {
        count += seen->deck[i] == seen->previous[i];
    }
    return count;
}

static shelf_status fair_law(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards,
                           (shelf_statistic){.measure = SHELF_FIXED_POINTS});
}

const shf_test shf_test_fixed_points = {
    .name = "fixed-points",
    .meaning = "Counts cards that end where they began.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .score = fixed_points,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "number of cards left in their places",
    .plot_size = shf_plot_all,
};

const shf_test shf_test_mirrored_fixed_points = {
    .name = "mirrored-fixed-points",
    .meaning = "Counts cards that end where reversing the deck would put them.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .score = mirrored_fixed_points,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "number of cards placed as in the reversed deck",
    .plot_size = shf_plot_all,
};

const shf_test shf_test_consecutive_matches = {
    .name = "consecutive-matches",
    .meaning = "Counts positions that hold the same card as in the deck before.",
    .offers = SHF_WHOLE_DECKS,
    .of_pairs = true,
    .score = matches,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "number of cards placed as in the deck before",
};
