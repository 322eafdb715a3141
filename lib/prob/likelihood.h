/* The logarithms of the chances of many decks, or of their likelihood ratios against the uniform
 * shuffle, cards! P(w). It knows machines, and the routines of cuts.h. Once it is open it allocates
 * nothing, so a thread of our own may use it. */
#ifndef SHF_PROB_LIKELIHOOD_H
#define SHF_PROB_LIKELIHOOD_H

#include "prob/cut_amid_riffles.h"
#include "prob/forward_batch.h"

enum {
    SHF_LIKELIHOOD_DECKS = SHF_FORWARD_BATCH_DECKS
};

typedef struct shf_likelihood {
    uint32_t cards;
    shelf_kernel kernel;
    /* Whether it scores the inverse of each deck. A caller whose decks are uniform may clear it. */
    bool inverts;
    shf_cuts cuts;
    shf_wide unit; /* what a chance is multiplied by: cards!, or 1 */

    /* One of these three gives the scores. */
    double *by_class; /* logarithms, by the classes of `pattern` or else the cyclic ones */
    shf_forward_batch batch;
    shf_cut_amid_riffles amid;

    shf_pattern pattern;
    double labels;
    shf_wide scale; /* from the batch's ratio, or a weight of `amid`, to a chance times the unit */
    uint16_t *inverses;
    uint16_t *rotated;
} shf_likelihood;

bool shf_likelihood_is_known(const shelf_model *model, uint32_t cards);
shf_cost shf_likelihood_cost(const shelf_model *model, uint32_t cards);

/* Units of work for one deck, after shf_likelihood_prune or without it. */
double shf_pruned_likelihood_work(const shelf_model *model, uint32_t cards, double loss);

static inline double shf_likelihood_work(const shelf_model *model, uint32_t cards)
{
    return shf_pruned_likelihood_work(model, cards, 0);
}

/* For ratios. It belongs to the calculation, which is a rounded one, and it borrows the model. */
shelf_status shf_likelihood_open(shf_calc *calc, shf_likelihood *likelihood,
                                 const shelf_model *model, uint32_t cards);

/* The same, for chances. */
shelf_status shf_likelihood_open_chances(shf_calc *calc, shf_likelihood *likelihood,
                                         const shelf_model *model, uint32_t cards);

/* Saves work by letting ratios fall short of the truth, by at most `*loss` on average over uniform
 * decks. Sets `*loss` to 0 if they stay as they are. */
shelf_status shf_likelihood_prune(shf_calc *calc, shf_likelihood *likelihood, double *loss);

/* Whether every score keeps its digits. If not, the score of a very unlikely deck may be too low,
 * which does no harm to a mean. */
bool shf_likelihood_never_underflows(const shf_likelihood *likelihood);

/* The score of each of `count` decks that lie end to end, at most SHF_LIKELIHOOD_DECKS. */
void shf_likelihood_some_logs(double *logs, const shf_likelihood *likelihood, const uint16_t *decks,
                              size_t count);

static inline void shf_likelihood_logs(double *logs, const shf_likelihood *likelihood,
                                       const uint16_t *decks)
{
    shf_likelihood_some_logs(logs, likelihood, decks, SHF_LIKELIHOOD_DECKS);
}

/* max(0, 1 - r), whose mean over uniform decks is the total variation. */
static inline double shf_shortfall(double log_ratio)
{
    return log_ratio < 0 ? -expm1(log_ratio) : 0;
}

#endif
