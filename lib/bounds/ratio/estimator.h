/* Unbiased estimates of a likelihood ratio: r = P(what is seen) / U(what is seen), where P is the
 * model and U the uniform shuffle.
 *
 * An estimator gives several lanes, W_1 to W_L, for one outcome. Given the outcome, and whatever
 * randomness the lanes share, they are independent and each has mean r.
 *
 * For an outcome of the model it can also run its first lane conditionally: with the hidden order
 * that really gave the outcome as one of its samples. That lane then has the size-biased law,
 * W q(W) / r in place of q(W), which trials.c needs. */
#ifndef SHF_BOUNDS_RATIO_ESTIMATOR_H
#define SHF_BOUNDS_RATIO_ESTIMATOR_H

#include "bounds/method.h"
#include "rng/rng.h"

enum {
    SHF_MOST_LANES = 32
};

/* One shuffle. The table sees the values start[deck[i] - 1], block by block. With no view, `start`
 * is 1 to n. */
typedef struct shf_outcome {
    const uint16_t *start;
    uint16_t *deck;
} shf_outcome;

typedef struct shf_ratio_estimator {
    uint32_t lanes;
    /* The least length: a power of 2, or 1 if runs have no length. A longer run costs more, and is
     * less noisy. */
    uint32_t shortest;
    bool (*applies)(const shf_distance_query *query);
    /* Unless NULL: whether it is likely to be the best, so that the pilot should start with it. */
    bool (*goes_first)(const shf_distance_query *query);
    /* Units of work for one run, and bytes for one thread. */
    double (*work)(const shf_distance_query *query, uint32_t length);
    double (*bytes)(const shf_distance_query *query, uint32_t length);
    /* What one thread needs. It belongs to the calculation, which is a rounded one. */
    shelf_status (*open)(shf_calc *calc, void **state, const shf_distance_query *query,
                         uint32_t length);
    /* Unless NULL, this may replace each of the model's decks by one of its own dealing, if a
     * conditional run needs more of the shuffle than the deck shows. It keeps that in its state. */
    void (*deal)(void *state, uint16_t *deck, shelf_rng *rng);
    /* Writes ln W for each lane; -infinity for 0. It allocates nothing. */
    void (*run)(void *state, double *logs, const shf_outcome *outcome, bool conditional,
                shelf_rng *rng);
} shf_ratio_estimator;

extern const shf_ratio_estimator shf_annealing;
extern const shf_ratio_estimator shf_pile_filter;
extern const shf_ratio_estimator shf_random_unloading;

#endif
