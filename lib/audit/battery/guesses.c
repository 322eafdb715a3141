/* The cards that a player guesses right, who is shown each card after guessing it. */
#include "audit/mean_test.h"

static uint32_t score(shf_observation *seen)
{
    return shf_guesses(seen->deck, seen->cards, seen->scratch);
}

/* Right guesses and cycles both count independent events with chances 1, 1/2, ..., 1/n. */
static shelf_status fair_law(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_test_cycles.fair_law(ctx, law, fair);
}

const shf_test shf_test_guesses = {
    .name = "guesses",
    .meaning = "Counts the cards that a player guesses right, seeing each after the guess.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .score = score,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "number of cards that a player guesses right",
    .plot_size = shf_plot_all,
};
