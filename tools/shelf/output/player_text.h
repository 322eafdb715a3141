/* What a player gains, in sentences. */
#ifndef PLAYER_TEXT_H
#define PLAYER_TEXT_H

#include "compute/player.h"

const char *guesses_text(session *run, const shuffler *chosen, const player_figures *player);

/* Empty if there is no figure. */
const char *bettor_text(session *run, const shuffler *chosen, const player_figures *player);

#endif
