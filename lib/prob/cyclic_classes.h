/* The forms of cuts.h that have classes. A class is a count made round the circle, less 1: of
 * valleys for shelves, and of descents for riffles. Arrays belong to the calculation. */
#ifndef SHF_PROB_CYCLIC_CLASSES_H
#define SHF_PROB_CYCLIC_CLASSES_H

#include "prob/classes.h"
#include "prob/cuts.h"

/* The orders with the highest card last fall into the classes of this kind on cards - 1. */
static inline shf_class_kind shf_cyclic_kind(const shf_cuts *cuts)
{
    return cuts->form == SHF_SHELVES_THEN_CUT ? SHF_BY_VALLEYS : SHF_BY_DESCENTS;
}

uint32_t shf_cyclic_class_of(const shf_cuts *cuts, const uint16_t *u, uint32_t cards);

/* Riffles of a packets and then a cut multiply the chance of u, which is in that class, by
 * 1 + lean / a. It is 0 for the other forms. */
int32_t shf_cyclic_lean(const shf_cuts *cuts, const uint16_t *u, uint32_t cards, uint32_t class);

/* The weight of one deck of each class, before any lean, out of cards * labels^cards. With
 * `centred`, they are less a constant, as from shf_class_offsets. */
shelf_status shf_cyclic_weights(shf_calc *calc, shf_scalar **weights, const shf_cuts *cuts,
                                const shf_scalar *labels, uint32_t cards, bool centred);
shf_cost shf_cyclic_weights_cost(const shelf_model *model, uint32_t cards);

/* cards * labels^cards. */
void shf_cut_outcomes(const shf_arith *arith, shf_scalar *total, const shelf_model *model,
                      uint32_t cards);

#endif
