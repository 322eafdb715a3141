/* The exponential tilt of the uniform shuffle, g^S, that is most like a model. S counts the valleys
 * or the descents, of the deck or of its inverse. */
#ifndef SHF_BOUNDS_RATIO_TILT_H
#define SHF_BOUNDS_RATIO_TILT_H

#include "model/model.h"

typedef struct shf_tilt {
    bool counts_valleys;
    bool of_inverse;
    double log_g; /* from `least` to 0 */
} shf_tilt;

/* The calculation is a rounded one. */
shelf_status shf_fit_tilt(shf_calc *calc, shf_tilt *tilt, const shelf_model *model, uint32_t cards,
                          double least);

#endif
