/* Choosing the best player for a game, and scoring it. */
#ifndef SHF_PLAYER_CONTEST_H
#define SHF_PLAYER_CONTEST_H

#include "player/play.h"

typedef struct shf_contest {
    shelf_strategy strategy;
    bool is_optimal; /* no player does better */
    /* The winner's score on fresh decks, as shf_play gives it, and its 99% margin. */
    double mean;
    double margin;
    shelf_narrowing narrowing;
} shf_contest;

shelf_status shf_hold_contest(shelf_ctx *ctx, shf_contest *result, const shf_game *game);

#endif
