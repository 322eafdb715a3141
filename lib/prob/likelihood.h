/* The likelihood ratio of a whole order against the uniform shuffle, cards! P(w), for Monte Carlo.
 * Once it is open it allocates nothing, so a thread of our own may use it. */
#ifndef SHF_PROB_LIKELIHOOD_H
#define SHF_PROB_LIKELIHOOD_H

#include "prob/forward_batch.h"

enum {
    SHF_LIKELIHOOD_DECKS = SHF_FORWARD_BATCH_DECKS
};

typedef struct shf_likelihood {
    const shelf_model *model;
    uint32_t cards;
    shelf_kernel kernel;
    double *by_class; /* the logarithm for each class of a patterned model; else NULL */
    shf_forward_batch batch;
    uint16_t *inverses;
} shf_likelihood;

bool shf_likelihood_is_known(const shelf_model *model, uint32_t cards);
shf_cost shf_likelihood_cost(const shelf_model *model, uint32_t cards);

/* Units of work for one deck. */
double shf_likelihood_work(const shelf_model *model, uint32_t cards);

/* It belongs to the calculation, which is a rounded one, and it borrows the model. */
shelf_status shf_likelihood_open(shf_calc *calc, shf_likelihood *likelihood,
                                 const shelf_model *model, uint32_t cards);

/* The logarithm of the ratio for each of SHF_LIKELIHOOD_DECKS decks that lie end to end. */
void shf_likelihood_logs(double *logs, const shf_likelihood *likelihood, const uint16_t *decks);

#endif
