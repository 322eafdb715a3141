/* Chernoff's bound and the saddlepoint approximation, for any law with known cumulants. */
#ifndef SHF_STATS_SADDLEPOINT_H
#define SHF_STATS_SADDLEPOINT_H

#include <stddef.h>

/* The cumulant generating function of a law at some tilt, and its first two derivatives. */
typedef struct shf_cumulants {
    double log_mgf;
    double mean;
    double variance;
} shf_cumulants;

typedef shf_cumulants (*shf_cgf)(const void *law, double tilt);

/* Of the values first + i with chances[i], where `count` is at least 1 and neither end is 0. */
shf_cumulants shf_lattice_cumulants(const double *chances, size_t count, double first, double tilt);

/* The tilt that moves a law's mean to a target. The chance of reaching the target, from the side
 * that the sign of the tilt gives, is at most e^-exponent: Chernoff's bound. */
typedef struct shf_saddle {
    double tilt;
    double exponent;
    double variance;
} shf_saddle;

/* Stops at a tilt of +-most if the target is out of reach. The bound holds even so. */
shf_saddle shf_find_saddle(shf_cgf cgf, const void *law, double target, double most);

/* The chance of the target or more for `side` 1, and of the target or less for -1, by
 * Barndorff-Nielsen's form of the saddlepoint approximation. */
double shf_saddle_tail(shf_saddle saddle, int side);

#endif
