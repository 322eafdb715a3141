/* Routines of machines and random cuts whose chances are known on any deck.
 *
 * A routine whose machines are forward, as riffles are, is the inverse of one whose machines are
 * not. So each form is a statement about u, which is the inverse of the deck if `forward`, and else
 * the deck. The names of the forms also cover their inverses. */
#ifndef SHF_PROB_CUTS_H
#define SHF_PROB_CUTS_H

#include "model/model.h"

typedef enum shf_cut_form {
    SHF_NO_CUT_FORM,
    SHF_SHELVES_THEN_CUT,
    SHF_CUT_THEN_RIFFLES, /* with any later cuts, and also cuts alone */
    SHF_RIFFLES_THEN_CUT,
    SHF_CUT_AMID_RIFFLES,  /* with any later cuts */
    SHF_CUTS_ROUND_MACHINE /* any other machine, with cuts before it, after it or both */
} shf_cut_form;

typedef struct shf_cuts {
    shf_cut_form form;
    const shf_pass *passes;
    uint32_t pass_count;
    bool forward;
    /* Whether the cuts at the ends rotate the positions of u, and its values. */
    bool rotates_positions;
    bool rotates_values;
    /* The passes between those cuts. The labels saturate as a model's do. */
    uint32_t first;
    uint32_t end;
    bool is_patterned;
    uint64_t labels;
    uint64_t early_packets; /* of the riffles before the first cut; UINT64_MAX if there are more */
} shf_cuts;

/* It borrows the passes. One card, or a routine with no cut, has SHF_NO_CUT_FORM. */
shf_cuts shf_find_cuts(const shf_pass *passes, uint32_t count, uint32_t cards);

static inline shf_cuts shf_model_cuts(const shelf_model *model, uint32_t cards)
{
    return shf_find_cuts(model->passes, model->pass_count, cards);
}

/* Whether a few counts fix the chance of a deck, so that distances have closed forms. */
static inline bool shf_cuts_have_classes(const shf_cuts *cuts)
{
    return cuts->form == SHF_SHELVES_THEN_CUT || cuts->form == SHF_CUT_THEN_RIFFLES ||
           cuts->form == SHF_RIFFLES_THEN_CUT;
}

/* The chance of u under SHF_CUTS_ROUND_MACHINE is the machine's mean chance of this many orders. */
static inline uint32_t shf_count_rotations(const shf_cuts *cuts, uint32_t cards)
{
    return (cuts->rotates_positions ? cards : 1) * (cuts->rotates_values ? cards : 1);
}

/* One of those orders, counted from 0. */
void shf_rotate(uint16_t *rotated, const shf_cuts *cuts, const uint16_t *u, uint32_t cards,
                uint32_t rotation);

/* The machine between the cuts at the ends. */
static inline shelf_status shf_machine_of_cuts(shelf_ctx *ctx, shelf_model **machine,
                                               const shf_cuts *cuts)
{
    return shf_model_from_passes(ctx, machine, cuts->passes + cuts->first, cuts->end - cuts->first);
}

#endif
