#include <gsl/gsl_randist.h>

#include "peers.h"

void deal_by_gsl(void *state)
{
    /* The quickest of GSL's generators of simulation quality. */
    static gsl_rng *generator;
    if (generator == NULL) {
        generator = gsl_rng_alloc(gsl_rng_taus2);
    }
    const batch *job = state;
    for (size_t i = 0; i < job->count; i++) {
        gsl_ran_shuffle(generator, job->decks + i * job->cards, job->cards, sizeof *job->decks);
    }
}
