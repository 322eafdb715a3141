/* The chance of one deck, by the best method for the model. */
#ifndef SHF_CHANCE_H
#define SHF_CHANCE_H

#include "model/model.h"

/* The deck has been checked. */
shelf_status shf_chance(shelf_ctx *ctx, shelf_number **chance, shelf_arithmetic arithmetic,
                        const shelf_model *model, const uint16_t *deck, uint32_t cards);

#endif
