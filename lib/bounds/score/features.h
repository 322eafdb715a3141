/* Numbers that may tell a model's outcomes from uniform ones. Each depends only on what is seen,
 * and on random draws of its own. */
#ifndef SHF_BOUNDS_SCORE_FEATURES_H
#define SHF_BOUNDS_SCORE_FEATURES_H

#include "bounds/method.h"
#include "bounds/score/relaxed.h"
#include "shelf/sample.h"
#include "view/fill_in.h"

enum {
    SHF_FEATURES = 10
};

/* The logarithm of how much more often than a uniform deck the model's decks have each step from
 * one card to the next, the same for their inverses, and each stretch of cards in each of
 * positions. */
typedef struct shf_log_odds {
    uint32_t cards;
    uint32_t stretches;
    uint16_t *stretch_of;
    double *steps[2]; /* from -(cards - 1) to cards - 1 */
    double *places;
} shf_log_odds;

/* What one thread needs. */
typedef struct shf_features {
    const shf_log_odds *odds;
    const shelf_view *view;
    uint32_t fill_ins;
    shf_fill_in fill;
    shf_relaxed *relaxed;
    uint16_t *scratch;
} shf_features;

/* Units of work for one outcome. */
double shf_features_work(const shf_distance_query *query);

/* Both belong to the calculation. The first takes the sampler's next `decks` decks. */
shelf_status shf_learn_odds(shf_calc *calc, shf_log_odds *odds, shelf_sampler *sampler,
                            uint32_t decks);
shelf_status shf_features_open(shf_calc *calc, shf_features *features, const shf_log_odds *odds,
                               const shf_distance_query *query);

void shf_features_measure(double values[SHF_FEATURES], shf_features *features,
                          const uint16_t *start, const uint16_t *deck, shelf_rng *rng);

#endif
