/* How likely labels are to coincide, in floating point. Runs are those of shf_model_run_end. */
#ifndef SHF_COLLISION_H
#define SHF_COLLISION_H

#include "model/model.h"

/* The weights of a pass's labels repeat with this period, so a sum over labels needs only these. */
static inline uint32_t shf_distinct_labels(const shf_pass *pass)
{
    if (pass->weight_sums != NULL) {
        return pass->labels;
    }
    return shf_pass_is_biased(pass) ? 2 : 1;
}

/* The chance of the likeliest list of labels for one card. */
shf_wide shf_heaviest_label(const shf_pass *passes, uint32_t count);

/* The start of the run in which two given cards are least likely to share all their labels. */
uint32_t shf_best_run(const shelf_model *model);

/* That chance; 0 for a uniform model. */
shf_wide shf_least_collision_chance(const shelf_model *model);

#endif
