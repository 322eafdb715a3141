/* Chances for the next card that are fitted to a model's own decks. */
#ifndef SHF_PLAYER_LEARNED_H
#define SHF_PLAYER_LEARNED_H

#include "player/deals.h"
#include "prob/predictor/filter.h"

typedef struct shf_learned shf_learned;

/* Units of work to learn from one deal. */
double shf_learning_work(const shelf_view *view);

/* Learns from deals 0 to count - 1. The result belongs to the calculation. */
shelf_status shf_learn(shf_calc *calc, const shf_learned **learned, shf_deals *deals,
                       uint64_t count);

/* For the particle filter, with a shf_learned as its parameters. */
const shf_transition *shf_learned_transition(void);

#endif
