/* After one riffle, two neighbors came from the same hand just when the lower is the next card
 * after the upper. In a clumpy riffle each of the n - 1 steps stays with the same chance,
 * independently, so the stays are binomial, and the interval is Clopper and Pearson's.
 *
 * A deck that is left as it was changed hands once or not at all. The estimate and the low end take
 * it to be once, and the high end not at all. */
#include "audit/cause/stay_chance.h"

#include <math.h>

#include "audit/cause/cause.h"
#include "audit/fit.h"
#include "number/number.h"
#include "stats/tail.h"

/* A cut would pass for a riffle that changes hands once. */
static const double least_changes_of_hand = 2;

/* The chance between the estimate and `end`, which is 0 or 1, at which the count enters a tail. */
static double interval_end(double stays, double steps, double end)
{
    double inside = stays / steps;
    for (int halvings = 0; halvings < 40 && inside != end; halvings++) {
        const double middle = (inside + end) / 2;
        *(shf_binomial_tail(stays, steps, middle) > SHF_INTERVAL_TAIL ? &inside : &end) = middle;
    }
    return end;
}

shelf_status shf_write_stay_chance(shelf_ctx *ctx, shelf_report *report,
                                   const shf_summary *shuffles)
{
    const size_t cards = shuffles->cards;
    const double decks = (double)shuffles->decks;
    const double *by_descents = shf_scores_of(shuffles, SHF_TEST_inverse_descents);
    /* One riffle gives fewer than 2^n of the n! orders. */
    const double rarity = shf_log_factorial((double)cards) - (double)cards * log(2);
    if (by_descents[0] + by_descents[1] < decks || by_descents[1] <= by_descents[0] ||
        decks * rarity < SHF_LEAST_EVIDENCE) {
        return SHELF_OK;
    }
    const uint32_t *pairs = shuffles->accumulators[SHF_TEST_neighboring_pairs].state;
    double stays = -by_descents[0];
    for (size_t card = 1; card < cards; card++) {
        stays += pairs[card * (cards + 1) + card + 1];
    }
    const double steps = decks * (double)(cards - 1);
    if (steps - stays < least_changes_of_hand * decks) {
        return SHELF_OK;
    }
    const double low = interval_end(stays, steps, 0);
    const double high = interval_end(stays + by_descents[0], steps, 1);
    const double unit = pow(10, floor(log10(high - low)) - 1);
    shf_add_words(&report->remarks[SHELF_REMARK_STAY_CHANCE],
                  "Each shuffle is a single riffle, in which the next card falls from the same "
                  "hand with chance %s (99%% interval: %s to %s). An ordinary riffle has 0.5, and "
                  "a neat dealer less.",
                  shf_figure_within(stays / steps, 10 * unit).text,
                  shf_figure_within(floor(low / unit) * unit, 10 * unit).text,
                  shf_figure_within(ceil(high / unit) * unit, 10 * unit).text);
    return shf_number_interval(ctx, &report->estimates[SHELF_PARAMETER_STAY_CHANCE],
                               SHELF_ACCURACY_ESTIMATE, shf_wide_from(stays / steps),
                               shf_wide_from(low), shf_wide_from(high));
}
