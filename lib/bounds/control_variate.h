/* A control variate for max(0, 1 - r), where r is the likelihood ratio of a uniform deck: a guess
 * at that value from the deck's valleys and descents. Their joint law is known, and so is the mean
 * of the guess. Sampling then has only to find the mean of its error. */
#ifndef SHF_BOUNDS_CONTROL_VARIATE_H
#define SHF_BOUNDS_CONTROL_VARIATE_H

#include "prob/likelihood.h"

enum {
    /* The mean is a sum of cards^2 / 4 terms, which past this would take as long as sampling. */
    SHF_CONTROL_MOST_CARDS = 1500
};

/* Of the guess's mean, whose rounded class sizes have nine right digits. */
#define SHF_CONTROL_ACCURACY 2e-9

typedef struct shf_scored_deck {
    uint32_t valleys;
    uint32_t descents;
    double log_ratio;
} shf_scored_deck;

typedef struct shf_control_variate {
    /* ln r is about constant + per_valley * valleys + per_descent * descents. */
    double constant;
    double per_valley;
    double per_descent;
    double mean;  /* of the guess, over all decks */
    double error; /* its mean square error on the decks that it was fitted to */
} shf_control_variate;

/* It lies in [0, 1]. */
static inline double shf_control_guess(const shf_control_variate *control, uint32_t valleys,
                                       uint32_t descents)
{
    return shf_shortfall(control->constant + control->per_valley * valleys +
                         control->per_descent * descents);
}

/* A poor fit leaves the mean as accurate as a good one. The calculation is a rounded one. */
shelf_status shf_fit_control(shf_calc *calc, shf_control_variate *control,
                             const shf_scored_deck *decks, size_t count, uint32_t cards);

#endif
