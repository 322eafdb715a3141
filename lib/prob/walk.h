/* The chance of a deck under any machine, by walking down it. The walk keeps, for each label, the
 * weight of the ways to give it to the current card. The next card takes a later label, or the same
 * one if the step agrees with its sign. */
#ifndef SHF_WALK_H
#define SHF_WALK_H

#include "model/model.h"

/* The weight of one deck that the model's machine deals, over total^cards. */
shelf_status shf_walk_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                           const uint16_t *deck, uint32_t cards);
shf_cost shf_walk_deck_cost(const shelf_model *model, uint32_t cards);

/* The same walk in plain doubles, on several decks at once. */
enum {
    SHF_WALKER_DECKS = 16,
    /* The ways that matter sink to e^(-cards / e) on the way, and a double ends near e^-708. */
    SHF_WALKER_MOST_CARDS = 1500
};

typedef struct shf_walker {
    uint32_t cards;
    size_t labels;
    const bool *minus;
    double *chances;
    double least_chance; /* that is not 0 */
    void *ways;
} shf_walker;

/* The walker belongs to the calculation, which is a rounded one. */
shelf_status shf_walker_open(shf_calc *calc, shf_walker *walker, const shelf_model *model,
                             uint32_t cards);
shf_cost shf_walker_cost(const shelf_model *model);

/* Units of work for one deck. */
double shf_walker_work(const shelf_model *model, uint32_t cards);

/* cards! times the chance of each of SHF_WALKER_DECKS decks. Ways that underflow are lost, but up
 * to SHF_WALKER_MOST_CARDS their total chance is negligible. */
void shf_walker_ratios(double *ratios, const shf_walker *walker, const uint16_t *decks,
                       shelf_kernel kernel);
void shf_walker_ratios_avx2(double *ratios, const shf_walker *walker, const uint16_t *decks);

#endif
