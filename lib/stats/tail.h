/* Normal and binomial tails, far enough out to correct for many tests. */
#ifndef SHF_STATS_TAIL_H
#define SHF_STATS_TAIL_H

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

#endif
