/* The particle filter, and the transitions that it runs on. A particle is one guess at which copy
 * each shown card was, and at whatever else the shuffle hides. Here a card is its place in the
 * order that went in, counted from 0. */
#ifndef SHF_PREDICTOR_FILTER_H
#define SHF_PREDICTOR_FILTER_H

#include "prob/predictor/predictor.h"

/* The chances of four cards, anywhere in an array. */
typedef float shf_four_chances __attribute__((vector_size(16), aligned(4), may_alias));

/* sums = base + factor * terms, for each card. `sums` may be either of the others. */
static inline void shf_add_chances(float *sums, const float *base, float factor, const float *terms,
                                   uint32_t cards)
{
    uint32_t card = 0;
    for (; card + 4 <= cards; card += 4) {
        *(shf_four_chances *)(sums + card) = *(const shf_four_chances *)(base + card) +
                                             factor * *(const shf_four_chances *)(terms + card);
    }
    for (; card < cards; card++) {
        sums[card] = base[card] + factor * terms[card];
    }
}

typedef struct shf_particle {
    void *state;     /* the transition's own, which is copied by its bytes */
    float *chances;  /* that each card comes next */
    uint16_t *turns; /* each card's position in the shuffled deck, from 1; 0 while it is unseen */
} shf_particle;

/* What all particles have in common, as one card is shown. */
typedef struct shf_filter_step {
    const void *parameters;
    uint32_t cards;
    uint32_t shown;             /* before this card */
    const float *unseen_shares; /* by card: the share of its value's copies that are unseen */
    shelf_rng *rng;
    void *scratch;
} shf_filter_step;

/* The law of a particle's next card. A particle starts as all zeros. */
typedef struct shf_transition {
    size_t state_bytes;            /* a particle's state has these, */
    size_t state_bytes_per_card;   /* and these for each card */
    size_t scratch_bytes_per_card; /* which all particles share */
    double work;                   /* of one step, for each card of the deck; measured on Zen 5 */

    /* May be NULL. The filter copies the one particle that this prepares. */
    void (*start)(shf_particle particle, const shf_filter_step *step);
    /* Leaves chances that sum to 1. A card that the particle has seen may have some, if its value
     * has copies left: the particle may have mistaken one copy for another. */
    void (*weigh)(shf_particle particle, const shf_filter_step *step);
    /* The card may be any that is unseen, even one with no chance. `turns` does not have it yet. */
    void (*advance)(shf_particle particle, const shf_filter_step *step, uint32_t card);
} shf_transition;

/* NULL unless the model is of the transition's kind. Their parameters are the model. */
const shf_transition *shf_machine_transition(const shelf_model *model);
const shf_transition *shf_riffle_transition(const shelf_model *model);

#endif
