/* The chance that some two cards draw the same labels. */
#ifndef SHF_BIRTHDAY_H
#define SHF_BIRTHDAY_H

#include "model/model.h"

/* Theorem 4.3 for the passes from `first` to before `end`, which lie within one run. */
shelf_status shf_birthday_of_run(shelf_ctx *ctx, shelf_number **bound, shelf_arithmetic arithmetic,
                                 const shelf_model *model, uint32_t first, uint32_t end,
                                 uint32_t cards);

#endif
