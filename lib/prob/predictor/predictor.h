/* What a predictor is made of, and the methods that weigh the next card. */
#ifndef SHF_PREDICTOR_H
#define SHF_PREDICTOR_H

#include "model/model.h"
#include "shelf/predictor.h"

/* Only `open` allocates, from the predictor's calculation. */
typedef struct shf_predictor_method {
    /* For one whole deck. */
    shf_cost (*cost)(const shelf_model *model, uint32_t cards);
    shelf_status (*open)(shelf_predictor *predictor, const shelf_model *model);
    /* Fills `weights` in proportion to the chance of each unseen card. */
    shelf_status (*weigh)(shelf_ctx *ctx, shelf_predictor *predictor);
    /* Updates the method's state for the unseen card of this rank, which is being shown. The
     * predictor's own fields still describe the deck before it. May be NULL. */
    void (*advance)(shelf_predictor *predictor, uint32_t rank);
} shf_predictor_method;

struct shelf_predictor {
    /* Its context is in use only while the predictor is made. */
    shf_calc calc;
    const shf_predictor_method *method;
    void *state; /* the method's */
    uint32_t cards;

    uint32_t left;
    uint16_t *unseen; /* lowest first; a card's rank is its index here */
    uint16_t *turns;  /* turns[card] is its position in the deck, from 1, or SHF_UNSEEN */
    uint32_t lower;   /* unseen cards lower than the last one shown */
    bool falling;     /* whether that card was lower than the one before it */
    uint32_t tally;   /* the class of the cards shown, if the method counts one */

    shf_scalar *weights; /* by rank */
    bool weighed;
};

enum {
    SHF_UNSEEN = UINT16_MAX
};

const shf_predictor_method *shf_class_predictor(void);
const shf_predictor_method *shf_label_predictor(void);
const shf_predictor_method *shf_riffle_predictor(void);
const shf_predictor_method *shf_packet_predictor(void);

#endif
