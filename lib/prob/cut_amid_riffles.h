/* The chance of a deck after riffles, a cut and more riffles. */
#ifndef SHF_PROB_CUT_AMID_RIFFLES_H
#define SHF_PROB_CUT_AMID_RIFFLES_H

#include "prob/cuts.h"

/* It belongs to the calculation. */
typedef struct shf_cut_amid_riffles {
    const shf_arith *arith;
    uint32_t cards;
    uint32_t early_packets;
    shf_scalar *late_packets;
    shf_scalar *spare;     /* two of them */
    shf_scalar *binomials; /* a table, or NULL if each is computed when it is needed */
} shf_cut_amid_riffles;

/* Of opening it and weighing one deck. A table is for weighing many. */
shf_cost shf_cut_amid_riffles_cost(const shelf_model *model, uint32_t cards, bool with_table);

shelf_status shf_cut_amid_riffles_open(shf_calc *calc, shf_cut_amid_riffles *self,
                                       const shelf_model *model, uint32_t cards, bool with_table);

/* The weight of u (cuts.h), out of shf_cut_outcomes. It fails only if cancelled through `ctx`,
 * which may be NULL. In a rounded calculation it allocates nothing. */
shelf_status shf_cut_amid_riffles_weigh(shelf_ctx *ctx, shf_scalar *weight,
                                        const shf_cut_amid_riffles *self, const uint16_t *u);

#endif
