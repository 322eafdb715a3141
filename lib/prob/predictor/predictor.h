/* What a predictor is made of, and the methods that find the chance of the next value. */
#ifndef SHF_PREDICTOR_H
#define SHF_PREDICTOR_H

#include "model/model.h"
#include "shelf/predictor.h"
#include "view/card_set.h"

typedef struct shf_predictor_plan shf_predictor_plan;

/* Only `open` allocates, from the predictor's calculation. */
typedef struct shf_predictor_method {
    bool is_exact;
    /* To open, and then to follow one whole deck. */
    shf_cost (*cost)(const shf_predictor_plan *plan);
    shelf_status (*open)(shelf_predictor *predictor, const shf_predictor_plan *plan);
    /* An exact method adds to `weights`, which start at 0. Any other fills `chances`. */
    shelf_status (*weigh)(shelf_ctx *ctx, shelf_predictor *predictor);

    /* The rest may be NULL. `advance` follows `weigh`, and the predictor's own fields still
     * describe the deck before the value that is being shown. */
    void (*restart)(shelf_predictor *predictor);
    void (*advance)(shelf_predictor *predictor, uint32_t value);
    void (*close)(shelf_predictor *predictor);
} shf_predictor_method;

/* What a predictor will be, so that its cost is known before it is made. */
struct shf_predictor_plan {
    const shf_predictor_method *method; /* NULL if the model has no predictor */
    const shelf_model *model;
    const shf_card_set *set;

    /* For the particle filter. It borrows `parameters`; with none, the transition gets the model.
     */
    const struct shf_transition *transition;
    const void *parameters;
    uint32_t particles;
};

struct shelf_predictor {
    /* Its context is in use only while the predictor is made. */
    shf_calc calc;
    const shf_predictor_method *method;
    void *state; /* the method's */
    shf_card_set *set;

    uint32_t shown;
    uint16_t *history; /* the values shown, from the top */
    uint32_t *left;    /* the unseen copies, by value */

    /* Entry value - 1 is for that value. */
    shf_scalar *weights;
    double *chances;
    bool weighed;
};

/* The exact method that applies, or else the particle filter, with this many particles. */
shf_predictor_plan shf_plan_predictor(const shelf_model *model, const shf_card_set *set,
                                      uint32_t particles);

/* Changes a plan to the particle filter, or to no method if the model has no filter. */
void shf_plan_filter(shf_predictor_plan *plan);

/* In rounded arithmetic it allocates nothing after this, so a thread of our own may use it. */
shelf_status shf_predictor_new(shelf_ctx *ctx, shelf_predictor **predictor,
                               const shf_predictor_plan *plan, shelf_arithmetic arithmetic);

/* Fills `chances`. */
shelf_status shf_predictor_find_chances(shelf_ctx *ctx, shelf_predictor *predictor);

/* Shows a value that has a chance, once the values have been weighed. */
void shf_predictor_advance(shelf_predictor *predictor, uint32_t value);

const shf_predictor_method *shf_predict_by_counting(void);
const shf_predictor_method *shf_predict_by_orders(void);
const shf_predictor_method *shf_predict_by_copies(void);
const shf_predictor_method *shf_predict_by_particles(void);

#endif
