/* Whether a sum of independent draws is out of the ordinary. */
#ifndef SHF_STATS_SUM_H
#define SHF_STATS_SUM_H

#include <stddef.h>
#include <stdint.h>

/* weights[k] is the chance of the value k, or the number of draws that had it. */
typedef struct shf_moments {
    double total;
    double sum;
    double mean;
    double variance;
} shf_moments;

shf_moments shf_moments_of(const double *weights, size_t size);

/* Entries of `scratch` for the calls below. */
static inline size_t shf_sum_scratch_size(size_t size)
{
    return 3 * (size + 1024);
}

/* The chance that `draws` independent draws from `law` add up to `sum` or more, for `side` 1, or
 * to `sum` or less, for -1. */
double shf_sum_tail(const double *law, size_t size, uint64_t draws, double sum, int side,
                    double *scratch);

/* The two-sided p-value of that sum. */
double shf_sum_p_value(const double *law, size_t size, uint64_t draws, double sum, double *scratch);

/* The exponent of Chernoff's bound on the nearer tail. `weights` need not add up to 1. */
double shf_sum_exponent(const double *weights, size_t size, double draws, double sum);

/* A bound on the two-sided p-value that two histograms come from one law, which may be any. */
double shf_two_sample_p_value(const double *first, const double *second, size_t size,
                              double *scratch);

/* The two-sided p-value of the sum of `draws` rank correlations (Spearman's rho), each between
 * independent uniform orders of `items` things. */
double shf_correlation_p_value(double sum, uint64_t draws, uint32_t items);

#endif
