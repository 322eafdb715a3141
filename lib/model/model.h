/* A model is a list of passes. Labels are counted from 0 here. */
#ifndef SHF_MODEL_H
#define SHF_MODEL_H

#include "model/pass/machine.h"

struct shelf_model {
    shelf_family family;
    /* These three describe the one machine that the passes amount to, if there is one. If
     * `forward`, the model deals the inverse of that machine's deck. */
    bool forward;
    shf_pattern pattern;
    uint64_t labels;                    /* UINT64_MAX if there are more */
    struct shf_parameter_block *blocks; /* the parameters of the passes, each distinct set once */
    uint32_t pass_count;
    shf_pass passes[];
};

/* Whether the model is one machine or the inverse of one: neither uniform nor mixed. */
static inline bool shf_model_is_machine(const shelf_model *model)
{
    return model->family != SHELF_FAMILY_UNIFORM && model->family != SHELF_FAMILY_MIXED;
}

/* The passes of that machine in the order it runs them: last to first for a forward model. */
static inline const shf_pass *shf_machine_pass(const shelf_model *model, uint32_t index)
{
    return &model->passes[model->forward ? model->pass_count - 1 - index : index];
}

/* Whether that machine is fair and its signs have a pattern, so that closed forms apply. */
static inline bool shf_model_is_patterned(const shelf_model *model)
{
    return shf_model_is_machine(model) && model->family != SHELF_FAMILY_BIASED &&
           (model->pattern.constant || model->pattern.alternating);
}

/* Whether a result for one model holds for the other: the lists of passes are the same, and no
 * pass may have changed. So a model with a callback does not equal even itself. */
bool shf_model_equal(const shelf_model *a, const shelf_model *b);

/* The shelves of a model that is one pass through equal shelves, at any top chance; or else 0. */
uint32_t shf_model_equal_shelves(const shelf_model *model);

/* The product of the separation bounds that the passes' descriptors offer, which bounds the
 * model's separation. It is 1 if they offer none. */
double shf_model_separation_bound(const shelf_model *model, uint32_t cards);

/* A run is machines that all go one way, or a lone pass of another kind. This gives the index after
 * the run that starts at `first`. */
uint32_t shf_model_run_end(const shelf_model *model, uint32_t first);

/* A step is a run, except that a pass of unequal shelves unloaded at random stands alone. So a step
 * of several passes is one machine. */
uint32_t shf_model_step_end(const shelf_model *model, uint32_t first);

/* A model of the given passes, with its own copy of their parameters. */
shelf_status shf_model_from_passes(shelf_ctx *ctx, shelf_model **model, const shf_pass *passes,
                                   uint32_t count);

/* SHELF_ERROR_UNSUPPORTED, naming `what`, unless shf_model_is_machine. */
shelf_status shf_require_machine(shelf_ctx *ctx, const shelf_model *model, const char *what);

/* The sum of the weights of a pass's labels. */
void shf_pass_total(const shf_arith *arith, shf_scalar *total, const shf_pass *pass);

/* The product of those sums, which is the number of labels if no pass is biased; and its log2. */
void shf_model_total(const shf_arith *arith, shf_scalar *total, const shelf_model *model);
double shf_model_total_bits(const shelf_model *model);

/* The total weight of all decks, by which a weight is divided to give a chance: cards! for the
 * uniform shuffle, and shf_model_total^cards for a machine. */
void shf_outcomes(const shf_arith *arith, shf_scalar *total, const shelf_model *model,
                  uint32_t cards);

/* Whether a label of the one machine is a -. */
bool shf_model_is_minus(const shelf_model *model, uint64_t label);

/* The one machine written out. Label i has chance weights[i] / total. */
typedef struct shf_labels {
    size_t count;
    bool *minus;
    shf_scalar *weights;
    shf_scalar *total;
} shf_labels;

/* The calculation's cost must have allowed for 2 * model->labels scalars. */
shelf_status shf_model_expand(shf_calc *calc, shf_labels *labels, const shelf_model *model);

#endif
