/* A request for a law, the descriptor of a method that computes one, and what methods share.
 *
 * A weight is a chance times a common total, which makes it a whole number. For a machine, it is
 * the number of labellings that give the outcome, each counted as often as its labels' weights say.
 */
#ifndef SHF_LAW_METHOD_H
#define SHF_LAW_METHOD_H

#include "model/model.h"
#include "number/number.h"
#include "prob/steps.h"
#include "statistic/statistic.h"

typedef struct shf_law_request {
    const shelf_model *model;
    const shelf_statistic *statistic;
    uint32_t cards;
    /* The statistic, restated on the deck of the model's machine, or on the inverse of that deck if
     * `inverse`. The statistic is this measure plus `offset`: rising sequences are the descents of
     * the inverse plus 1. The card at a position is a position in the inverse. */
    shelf_measure measure;
    uint32_t parameter;
    bool inverse;
    uint32_t offset;
} shf_law_request;

/* Where a method writes: value k has chance weights[k] / total. The weights start at 0, and the
 * total at shf_outcomes. A method that counts something else, or takes a mixed model, sets it. */
typedef struct shf_law_weights {
    shf_scalar *weights;
    size_t size;
    shf_scalar *total;
} shf_law_weights;

typedef struct shf_law_method {
    bool (*applies)(const shf_law_request *request);
    /* Leaves out the scalars of the result. */
    shf_cost (*cost)(const shf_law_request *request);
    shelf_status (*weigh)(shf_calc *calc, shf_law_weights result, const shf_law_request *request);
    bool needs_exact; /* since the formula subtracts nearly equal numbers */
} shf_law_method;

/* Checks the arguments of a public call, and restates its statistic. */
shelf_status shf_law_request_init(shelf_ctx *ctx, shf_law_request *request,
                                  const shelf_model *model, uint32_t cards,
                                  const shelf_statistic *statistic);

static inline bool shf_is_uniform(const shelf_model *model)
{
    return model->family == SHELF_FAMILY_UNIFORM;
}

/* Whether the model sorts the cards by labels that they draw independently. The uniform shuffle
 * does, with labels that never tie. Only then does shf_outcomes give the total weight. */
static inline bool shf_has_independent_labels(const shelf_model *model)
{
    return shf_is_uniform(model) || shf_model_is_machine(model);
}

/* One machine whose labels are equally likely, or the inverse of one. */
static inline bool shf_is_fair(const shelf_model *model)
{
    return shf_model_is_machine(model) && model->family != SHELF_FAMILY_BIASED;
}

/* A fair shelf machine or a lazy one, or the inverse of either. */
static inline bool shf_is_fair_or_lazy_shelves(const shelf_model *model)
{
    return model->family == SHELF_FAMILY_SHELVES || model->family == SHELF_FAMILY_LAZY;
}

/* Whether the measure depends only on where the deck has descents. */
static inline bool shf_is_descent_statistic(shelf_measure measure)
{
    return measure == SHELF_VALLEYS || measure == SHELF_PEAKS || measure == SHELF_DESCENTS;
}

/* Whether the deck is so small, and the labels so many, that its orders are quicker to enumerate.
 */
static inline bool shf_prefers_enumeration(const shf_law_request *request)
{
    return request->cards <= SHELF_MAX_LISTED_CARDS && request->model->labels > 1024;
}

/* log2 of the total that shf_outcomes gives. */
double shf_outcome_bits(const shelf_model *model, uint32_t cards);

/* weights[k] is the number of labellings that give any one deck of class k; see prob/classes.h. */
shelf_status shf_deck_weights(shf_calc *calc, shf_scalar **weights, const shf_law_request *request);

#endif
