/* A mixture of test supermartingales that start at every deck, as in the Shiryaev-Roberts procedure
 * with a proper prior on the change point. With the stake s(t) of deck t,
 *
 *     capital = (capital + share * s(t)) * payoff.
 *
 * The shares sum to 1, and so do the stakes. So the wealth, which is all the capital plus the
 * stakes still held back, starts at 1 and never grows on average. By Ville's inequality it ever
 * reaches 1 / alpha with chance at most alpha.
 *
 * The first deck gets 1/2. The 2^k decks from 2^k on share 1 / (2 k (k + 1)), which is of the order
 * of 1 / (t log^2 t) each, and needs no logarithm. The same recurrence with a maximum in place of
 * the sum, which is Page's CUSUM, finds the likeliest onset. */
#include "monitor/wealth.h"

/* A payoff's relative error is under 2^-31. Each sum here adds under 2^-40, so taking 2^-30 from
 * each payoff and from the reserve leaves the computed wealth a supermartingale. */
static const double margin = 1 - 0x1p-30;

static uint32_t level_of(uint64_t deck)
{
    return 63 - (uint32_t)__builtin_clzll(deck);
}

double shf_stake_at(uint64_t deck)
{
    const uint32_t k = level_of(deck);
    return k == 0 ? 0.5 : 0.5 / ((double)(UINT64_C(1) << k) * (k * (k + 1)));
}

double shf_reserve_after(uint64_t deck)
{
    const uint32_t k = level_of(deck);
    const uint64_t rest_of_level = (UINT64_C(1) << k) - 1 - (deck - (UINT64_C(1) << k));
    return margin * (0.5 / (k + 1) + (double)rest_of_level * shf_stake_at(deck));
}

void shf_round_payoffs(double *rounded, const shf_wide *payoffs, size_t count)
{
    static const double scales[] = {0x1p512, 0x1p256, 1, 0x1p-256};
    /* If one is too large for a double the alarm is certain. All then shrink alike, which keeps the
     * likeliest cause in front. Any under 2^-384 becomes 0. */
    int64_t top = 2;
    for (size_t i = 0; i < count; i++) {
        top = payoffs[i].scale > top ? payoffs[i].scale : top;
    }
    for (size_t i = 0; i < count; i++) {
        const int64_t below = top - payoffs[i].scale;
        rounded[i] = below < 4 ? payoffs[i].mantissa * scales[below] * margin : 0;
    }
}

double shf_settle(shf_wager *wagers, const double *payoffs, size_t count, double stake,
                  uint64_t deck)
{
    double capital = 0;
    for (size_t i = 0; i < count; i++) {
        shf_wager *wager = &wagers[i];
        const bool restarts = stake > wager->best;
        wager->onset = restarts ? deck : wager->onset;
        wager->best = (restarts ? stake : wager->best) * payoffs[i];
        wager->capital = (wager->capital + stake) * payoffs[i];
        capital += wager->capital;
    }
    return capital;
}
