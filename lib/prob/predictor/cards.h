/* The exact weight of each next card, when all cards differ and go in as 1 to n. A card's weight is
 * that of all the decks that start with the cards shown and then that card, on one scale whatever
 * was shown. */
#ifndef SHF_PREDICTOR_CARDS_H
#define SHF_PREDICTOR_CARDS_H

#include "model/model.h"

typedef struct shf_card_predictor shf_card_predictor;

/* Only `open` allocates, from the predictor's calculation. */
typedef struct shf_card_method {
    /* For one whole deck. */
    shf_cost (*cost)(const shelf_model *model, uint32_t cards);
    shelf_status (*open)(shf_card_predictor *predictor, const shelf_model *model);
    /* Fills `weights` for the unseen cards. */
    shelf_status (*weigh)(shelf_ctx *ctx, shf_card_predictor *predictor);
    /* Updates the method's state for the unseen card of this rank, which is being shown. The
     * predictor's own fields still describe the deck before it. May be NULL. */
    void (*advance)(shf_card_predictor *predictor, uint32_t rank);
} shf_card_method;

struct shf_card_predictor {
    shf_calc *calc;
    const shf_card_method *method;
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

/* These take a model that is one machine or the inverse of one. The cost is for one whole deck. */
shf_cost shf_card_predictor_cost(const shelf_model *model, uint32_t cards);
shelf_status shf_card_predictor_open(shf_calc *calc, shf_card_predictor *predictor,
                                     const shelf_model *model, uint32_t cards);

void shf_card_predictor_reset(shf_card_predictor *predictor);
shelf_status shf_card_predictor_weigh(shelf_ctx *ctx, shf_card_predictor *predictor);

/* Shows the unseen card of this rank, once the cards have been weighed. */
void shf_card_predictor_show(shf_card_predictor *predictor, uint32_t rank);

const shf_card_method *shf_class_predictor(void);
const shf_card_method *shf_label_predictor(void);
const shf_card_method *shf_riffle_predictor(void);
const shf_card_method *shf_packet_predictor(void);

#endif
