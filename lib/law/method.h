/* A request for a law, and the methods that answer one. */
#ifndef SHF_LAW_METHOD_H
#define SHF_LAW_METHOD_H

#include "model/model.h"
#include "number/number.h"
#include "prob/steps.h"
#include "statistic/statistic.h"

typedef struct shf_question {
    const shelf_model *model;
    const shelf_statistic *statistic;
    uint32_t cards;
    /* The statistic restated on the deck of the model's machine, or on its inverse. Rising
     * sequences become descents, less `offset`, and the card at a position becomes a position. */
    shelf_measure measure;
    uint32_t parameter;
    bool inverse;
    uint32_t offset;
} shf_question;

/* Where a method writes: value k has chance weights[k] / total. The weights start at 0, and the
 * total at shf_outcomes. A method that counts something else, or takes a mixed model, sets it. */
typedef struct shf_answer {
    shf_scalar *weights;
    size_t size;
    shf_scalar *total;
} shf_answer;

typedef struct shf_method {
    bool (*applies)(const shf_question *question);
    /* Not counting the answer itself. */
    shf_cost (*cost)(const shf_question *question);
    shelf_status (*weigh)(shf_calc *calc, shf_answer answer, const shf_question *question);
    bool cancels; /* so that only exact arithmetic will do */
} shf_method;

/* Checks the arguments of a public call. */
shelf_status shf_ask(shelf_ctx *ctx, shf_question *question, const shelf_model *model,
                     uint32_t cards, const shelf_statistic *statistic);

const shf_method *shf_uniform_method(void);
const shf_method *shf_class_method(void);
const shf_method *shf_inverse_method(void);
const shf_method *shf_score_method(void);
const shf_method *shf_color_method(void);
const shf_method *shf_cycle_method(void);
const shf_method *shf_increasing_method(void);
const shf_method *shf_position_method(void);
const shf_method *shf_spacing_method(void);
const shf_method *shf_listing_method(void);

/* The method for scores can carry sums[k], the total weight times the mean of C(value, k), for k <
 * count, in place of the whole law. */
shf_cost shf_score_moments_cost(const shf_question *question, uint32_t count);
shelf_status shf_score_moments(shf_calc *calc, shf_scalar *sums, uint32_t count,
                               const shf_question *question);

static inline bool shf_is_uniform(const shelf_model *model)
{
    return model->family == SHELF_FAMILY_UNIFORM;
}

/* One machine whose labels are equally likely, or the inverse of one. */
static inline bool shf_is_fair(const shelf_model *model)
{
    return shf_model_is_machine(model) && model->family != SHELF_FAMILY_BIASED;
}

/* A fair shelf machine or a lazy one, or the inverse of either. */
static inline bool shf_is_shelved(const shelf_model *model)
{
    return model->family == SHELF_FAMILY_SHELVES || model->family == SHELF_FAMILY_LAZY;
}

/* Whether the measure counts the turns or the falls between neighbouring cards. */
static inline bool shf_counts_steps(shelf_measure measure)
{
    return measure == SHELF_VALLEYS || measure == SHELF_PEAKS || measure == SHELF_DESCENTS;
}

/* Whether to list a small deck's orders, sooner than go through a great many labels one by one. */
static inline bool shf_is_better_listed(const shf_question *question)
{
    return question->cards <= SHELF_MAX_LISTED_CARDS && question->model->labels > 1024;
}

/* The size of what shf_outcomes gives. */
double shf_outcome_bits(const shelf_model *model, uint32_t cards);

/* weights[k] is the number of labellings that give any one deck of class k; see prob/classes.h. */
shelf_status shf_deck_weights(shf_calc *calc, shf_scalar **weights, const shf_question *question);

#endif
