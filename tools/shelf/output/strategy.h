/* The one guessing strategy of the library is made for shelf machines. This says how it suits a
 * shuffler. */
#ifndef STRATEGY_H
#define STRATEGY_H

#include "input/shuffler.h"

typedef enum strategy_fit {
    STRATEGY_FITS,  /* a fair shelf machine, or a deck on which all strategies score alike */
    STRATEGY_LOOSE, /* the last step is a machine, but the whole is no fair shelf machine */
    STRATEGY_WRONG  /* the last step is a riffle, a cut or the inverse of a machine */
} strategy_fit;

/* With `of_inverse`, the player guesses the inverse of the deck. */
strategy_fit fit_of_strategy(const shuffler *chosen, bool of_inverse);

/* The warning that goes with a number of right guesses, or "" if the strategy fits. */
const char *strategy_warning(session *run, const shuffler *chosen, bool of_inverse);

#endif
