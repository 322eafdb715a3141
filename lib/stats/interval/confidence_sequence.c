/* Waudby-Smith and Ramdas's empirical Bernstein confidence sequence, for a mean mu in [0, 1].
 *
 * Before each value x, choose a guess g in [0, 1] and a bet b in [0, 1) from the earlier values.
 * With psi(b) = -ln(1 - b) - b, the product of exp(b (x - mu) - psi(b) (x - g)^2) is a
 * supermartingale, and so is the same with mu - x. By Ville's inequality each ever reaches 2 / miss
 * with chance at most miss / 2. Otherwise, at all times,
 *
 *     |mu - sum(b x) / sum(b)| <= (ln(2 / miss) + sum(psi(b) (x - g)^2)) / sum(b).
 *
 * The guess may also be a control variate: a function into [0, 1] of the draw that gives x, chosen
 * beforehand, whose mean m is known. The error e = x - g is still at least -1, which is all that
 * Fan's inequality exp(b e - psi(b) e^2) <= 1 + b e needs. Taking means bounds the right side by
 * exp(b (mu - m)). So the same interval holds with x - g + m in place of x in the first sum.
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

/* It starts at 1/4, the largest variance that there can be. */
double shf_confidence_variance(const shf_confidence_sequence *sequence)
{
    return (sequence->squares + 0.25) / (sequence->count + 1);
}

void shf_confidence_expect(shf_confidence_sequence *sequence, double variance)
{
    sequence->squares = variance * (sequence->count + 1) - 0.25;
}

/* A batch of `count` values, by their sum and the sum of their squared errors. */
static void add_batch(shf_confidence_sequence *sequence, size_t count, double sum, double squares,
                      double half_width)
{
    const double variance = shf_confidence_variance(sequence);
    const double bet = fmin(largest_bet, half_width / (variance + half_width));
    sequence->count += (double)count;
    sequence->sum += sum;
    sequence->squares += squares;
    sequence->bets += bet * (double)count;
    sequence->weighted_sum += bet * sum;
    sequence->variance_term += squares * (-log1p(-bet) - bet);
}

void shf_confidence_add(shf_confidence_sequence *sequence, const double *values, size_t count,
                        double half_width)
{
    const double guess = shf_confidence_guess(sequence);
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
        squares += (values[i] - guess) * (values[i] - guess);
    }
    add_batch(sequence, count, sum, squares, half_width);
}

void shf_confidence_add_errors(shf_confidence_sequence *sequence, const double *errors,
                               size_t count, double mean_guess, double half_width)
{
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        sum += mean_guess + errors[i];
        squares += errors[i] * errors[i];
    }
    add_batch(sequence, count, sum, squares, half_width);
}

double shf_confidence_centre(const shf_confidence_sequence *sequence)
{
    return sequence->weighted_sum / sequence->bets;
}

double shf_confidence_margin(const shf_confidence_sequence *sequence, double miss)
{
    return (log(2 / miss) + sequence->variance_term) / sequence->bets;
}
