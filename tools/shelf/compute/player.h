/* What a player gains from a shuffler. */
#ifndef PLAYER_H
#define PLAYER_H

#include "input/shuffler.h"

/* Each number is NULL if it is out of reach. */
typedef struct player_figures {
    const shelf_number *best_guesses;
    shelf_strategy strategy;
    const shelf_number *counter_guesses; /* against a perfect shuffle */
    const shelf_number *growth;          /* of a bankroll, in nats a deck */
    /* Of the paper's strategy, which is made for a whole deck that has just left a machine. It is
     * found only if it is the best, or --json or --exact will show it. */
    const shelf_number *paper_guesses;
} player_figures;

player_figures find_player_figures(session *run, const shuffler *chosen);

#endif
