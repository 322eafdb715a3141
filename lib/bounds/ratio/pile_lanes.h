/* One card's step of pile_filter.c, for many particles side by side, when every position is seen.
 * An end's term is then the size of its pile if it shows the card's value, and otherwise 0. */
#ifndef SHF_BOUNDS_RATIO_PILE_LANES_H
#define SHF_BOUNDS_RATIO_PILE_LANES_H

#include "bounds/ratio/estimator.h"

enum {
    SHF_MOST_FILTER_SHELVES = 128,
    SHF_GROUP_PARTICLES = 32,
    /* The terms of all the ends add up to at most twice the cards, in 16 bits. */
    SHF_MOST_LANE_CARDS = INT16_MAX / 2
};

typedef struct shf_placing {
    uint32_t value;
    double scale;          /* every weight is multiplied by this too */
    int32_t true_particle; /* or -1 */
    uint32_t true_label;
} shf_placing;

typedef struct shf_weight_sums {
    double sum;
    double squares;
} shf_weight_sums;

/* A group has a row for each end with its position, and then one for each with the value there. A
 * row has an entry for each particle. */
typedef struct shf_pile_lanes {
    uint32_t ends;
    size_t groups;
    uint16_t *rows;
    double *weights;
    const uint16_t *values; /* by position, from -1 to the cards */
    shf_fast random;
} shf_pile_lanes;

/* Multiplies each weight by the sum of its particle's terms, and fills one end in proportion to its
 * term. Every kernel gives the same result. */
shf_weight_sums shf_place_card(shf_pile_lanes *piles, shf_placing card, shelf_kernel kernel);
shf_weight_sums shf_place_card_portable(shf_pile_lanes *piles, shf_placing card);
shf_weight_sums shf_place_card_avx2(shf_pile_lanes *piles, shf_placing card);
shf_weight_sums shf_place_card_avx512(shf_pile_lanes *piles, shf_placing card);

#endif
