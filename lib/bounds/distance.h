/* Asking for a distance from uniform. */
#ifndef SHF_DISTANCE_H
#define SHF_DISTANCE_H

#include "model/model.h"
#include "shelf/bounds.h"

enum {
    SHF_METRICS = SHELF_RELATIVE_ENTROPY + 1
};

typedef struct shf_distance_query {
    const shelf_model *model;
    uint32_t cards;
    shelf_metric metric;
    shelf_arithmetic arithmetic;
    uint64_t seed;
    double miss;  /* the chance that a sampled interval may miss the distance */
    double limit; /* a search needs to know only on which side of this it is; 0 for no search */
} shf_distance_query;

shelf_status shf_check_distance(shelf_ctx *ctx, uint32_t cards, shelf_metric metric);

/* Whether the distance has a formula that is always quick. */
bool shf_distance_has_closed_form(const shf_distance_query *query);

/* shelf_distance, on arguments that have been checked. */
shelf_status shf_distance(shelf_ctx *ctx, shelf_number **distance, const shf_distance_query *query);

#endif
