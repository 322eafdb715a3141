/* Asking for a distance from uniform. */
#ifndef SHF_DISTANCE_H
#define SHF_DISTANCE_H

#include "bounds/method.h"

shelf_status shf_check_distance(shelf_ctx *ctx, uint32_t cards, shelf_metric metric);

/* shelf_distance, on arguments that have been checked. */
shelf_status shf_distance(shelf_ctx *ctx, shelf_number **distance, const shf_distance_query *query);

#endif
