/* The chance of one deck, by the best method for the model. */
#ifndef SHF_CHANCE_H
#define SHF_CHANCE_H

#include "model/model.h"

/* Whether the model is a routine whose chances have no formula. */
bool shf_chance_needs_enumeration(const shelf_model *model, uint32_t cards);

/* The deck has been checked. */
shelf_status shf_chance(shelf_ctx *ctx, shelf_number **chance, shelf_arithmetic arithmetic,
                        const shelf_model *model, const uint16_t *deck, uint32_t cards);

#endif
