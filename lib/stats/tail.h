/* Tails of the usual laws, far enough out to correct for many tests. */
#ifndef SHF_STATS_TAIL_H
#define SHF_STATS_TAIL_H

#include <stddef.h>
#include <stdint.h>

/* The chance that a standard normal passes z, and its inverse. */
double shf_normal_tail(double z);
double shf_normal_score(double tail);

/* Natural logarithms. */
double shf_log_factorial(double n);
double shf_log_choose(double n, double k);

/* The chance of `hits` or of any count further from the mean on the same side. */
double shf_binomial_tail(double hits, double trials, double chance);

/* The exponent of Chernoff's bound on that chance. */
double shf_binomial_exponent(double hits, double trials, double chance);

/* Bennett's bound on the chance that a sum strays by `gap` to one side. Its terms are independent
 * or negatively associated, and each is within 1 of its mean. */
double shf_bennett_tail(double gap, double variance);

/* Chernoff's bound on the chance that a chi-square reaches `value`. */
double shf_chi_square_bound(double value, double freedom);

/* Writes the chances of 0, 1, ... marked things among `drawn` of `total`, and returns how many. */
size_t shf_hypergeometric_law(double *law, uint32_t total, uint32_t marked, uint32_t drawn);

#endif
