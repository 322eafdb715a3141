/* Waudby-Smith and Ramdas's empirical Bernstein confidence sequence, for a mean mu in [0, 1].
 *
 * Before each value x, choose a guess g in [0, 1] and a bet b in [0, 1) from the earlier values.
 * With psi(b) = -ln(1 - b) - b, the product of exp(b (x - mu) - psi(b) (x - g)^2) is a
 * supermartingale, and so is the same with mu - x. By Ville's inequality each ever reaches 2 / miss
 * with chance at most miss / 2. Otherwise, at all times,
 *
 *     |mu - sum(b x) / sum(b)| <= (ln(2 / miss) + sum(psi(b) (x - g)^2)) / sum(b).
 *
 * For a variance v, the margin reaches h soonest when b h - psi(b) v is largest: b = h / (v + h).
 */
#include <math.h>

#include "stats/interval/interval.h"

/* psi has a pole at 1, so a bet near it would make one unexpected value very dear. */
static const double largest_bet = 0.9;

double shf_confidence_guess(const shf_confidence_sequence *sequence)
{
    return (sequence->sum + 0.5) / (sequence->count + 1);
}

void shf_confidence_add(shf_confidence_sequence *sequence, const double *values, size_t count,
                        double half_width)
{
    const double guess = shf_confidence_guess(sequence);
    /* It starts at 1/4, the largest variance that there can be. */
    const double variance = (sequence->squares + 0.25) / (sequence->count + 1);
    const double bet = fmin(largest_bet, half_width / (variance + half_width));
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
        squares += (values[i] - guess) * (values[i] - guess);
    }
    sequence->count += (double)count;
    sequence->sum += sum;
    sequence->squares += squares;
    sequence->bets += bet * (double)count;
    sequence->weighted_sum += bet * sum;
    sequence->variance_term += squares * (-log1p(-bet) - bet);
}

double shf_confidence_centre(const shf_confidence_sequence *sequence)
{
    return sequence->weighted_sum / sequence->bets;
}

double shf_confidence_margin(const shf_confidence_sequence *sequence, double miss)
{
    return (log(2 / miss) + sequence->variance_term) / sequence->bets;
}
