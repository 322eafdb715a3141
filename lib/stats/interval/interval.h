/* Confidence intervals that hold for any law and any size of sample. The values of a sample are
 * independent and have one law. `miss` is the most that the chance of an error may be. */
#ifndef SHF_STATS_INTERVAL_H
#define SHF_STATS_INTERVAL_H

#include <stddef.h>

/* One end of the interval for a chance, when a share `seen` of the trials succeeded: the low end if
 * `toward` is 0, and the high end if it is 1. `miss` is for that end alone. */
double shf_chernoff_end(double seen, double toward, double trials, double miss);

/* How far, on either side, the mean of `count` values may be from the true mean. They lie in an
 * interval of length `range`, and `deviation` is their root mean square about their own mean. */
double shf_bernstein_margin(double count, double deviation, double range, double miss);

/* An interval for the mean of values in [0, 1] that holds after every batch at once, so that
 * sampling may stop whenever it likes. It starts as all zeros. */
typedef struct shf_confidence_sequence {
    double count;
    double sum;
    double squares; /* of each value's distance from the guess before its batch */
    double bets;
    double weighted_sum;  /* of bet * value */
    double variance_term; /* the sum of psi(bet) * square */
} shf_confidence_sequence;

/* A sequence whose first guesses and bets go by this forecast, as if from `weight` values. A poor
 * forecast widens the interval, but never makes it wrong. */
static inline shf_confidence_sequence shf_confidence_from(double mean, double variance,
                                                          double weight)
{
    return (shf_confidence_sequence){.count = weight,
                                     .sum = weight * mean - 0.5 + mean,
                                     .squares = weight * variance - 0.25 + variance};
}

/* Adds a batch, with the bet that reaches a margin of `half_width` soonest. The interval holds
 * whatever that is, as long as it was chosen without looking at the batch. */
void shf_confidence_add(shf_confidence_sequence *sequence, const double *values, size_t count,
                        double half_width);

/* The same with a control variate: a guess in [0, 1] at each value, by a rule that was chosen
 * without looking at the batch and whose true mean is known. An error is a value less its guess. */
void shf_confidence_add_errors(shf_confidence_sequence *sequence, const double *errors,
                               size_t count, double mean_guess, double half_width);

/* The mean square error that the next bet allows for, and a way to replace it by a forecast. */
double shf_confidence_variance(const shf_confidence_sequence *sequence);
void shf_confidence_expect(shf_confidence_sequence *sequence, double variance);

/* The mean so far, drawn slightly toward 1/2 so that it exists before the first value. */
double shf_confidence_guess(const shf_confidence_sequence *sequence);

/* After the first batch, the interval is centre +- margin. */
double shf_confidence_centre(const shf_confidence_sequence *sequence);
double shf_confidence_margin(const shf_confidence_sequence *sequence, double miss);

#endif
