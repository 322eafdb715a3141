/* What a model is made of. Labels are counted from 0 here. */
#ifndef SHF_MODEL_H
#define SHF_MODEL_H

#include "number/calc.h"
#include "shelf/model.h"

typedef enum shf_pass_kind {
    SHF_PASS_MACHINE,
    SHF_PASS_CUT,
    SHF_PASS_UNIFORM
} shf_pass_kind;

/* The shape of a sequence of signs. A single sign is both constant and alternating. */
typedef struct shf_pattern {
    bool constant;
    bool alternating;
    bool starts_minus; /* false if it is neither */
    bool even;         /* in length */
} shf_pattern;

typedef struct shf_pass {
    shf_pass_kind kind;
    bool forward; /* the machine's inverse, as a riffle is */
    bool random_unloading;
    shf_pattern pattern;
    uint32_t labels;
    /* The relative chances of a + and a - label, with no common factor. Both are 1 if fair. */
    uint64_t top;
    uint64_t bottom;
    /* Running sums of the shelves' weights, or NULL if they are equal. Shared between models. */
    uint64_t *weight_sums;
    /* For a sequence with no pattern, or else NULL: twice each label's shelf, plus 1 for a -. */
    uint32_t *places;
} shf_pass;

struct shelf_model {
    shelf_family family;
    /* These three describe the one machine that the passes amount to, if there is one. If
     * `forward`, the model deals the inverse of that machine's deck. */
    bool forward;
    shf_pattern pattern;
    uint64_t labels; /* UINT64_MAX if there are more */
    uint32_t pass_count;
    shf_pass passes[];
};

static inline bool shf_pass_is_minus(const shf_pass *pass, uint32_t label)
{
    if (pass->places != NULL) {
        return pass->places[label] & 1;
    }
    return ((label & !pass->pattern.constant) ^ pass->pattern.starts_minus) != 0;
}

static inline bool shf_pass_is_biased(const shf_pass *pass)
{
    return pass->top != pass->bottom || pass->weight_sums != NULL;
}

/* The weight of a label is its shelf's weight times its side's. */
static inline uint64_t shf_pass_shelf_weight(const shf_pass *pass, uint32_t label)
{
    const uint32_t shelf = label / 2;
    if (pass->weight_sums == NULL) {
        return 1;
    }
    return pass->weight_sums[shelf] - (shelf == 0 ? 0 : pass->weight_sums[shelf - 1]);
}

static inline uint64_t shf_pass_side_weight(const shf_pass *pass, uint32_t label)
{
    return label % 2 == 0 ? pass->top : pass->bottom;
}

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

bool shf_pass_equal(const shf_pass *a, const shf_pass *b);

/* A run is machines that all go one way, or a lone pass of another kind. This gives the index after
 * the run that starts at `first`. */
uint32_t shf_model_run_end(const shelf_model *model, uint32_t first);

/* A model of the given passes, which shares their tables. */
shelf_status shf_model_from_passes(shelf_ctx *ctx, shelf_model **model, const shf_pass *passes,
                                   uint32_t count);

/* The pattern of going through the machine `first` and then the machine `second`. */
shf_pattern shf_pattern_then(shf_pattern first, shf_pattern second);

/* SHELF_ERROR_UNSUPPORTED, naming `what`, unless shf_model_is_machine. */
shelf_status shf_require_machine(shelf_ctx *ctx, const shelf_model *model, const char *what);

/* The sum of the weights of a pass's labels. */
void shf_pass_total(const shf_arith *arith, shf_scalar *total, const shf_pass *pass);

/* The product of those sums, which is the number of labels if no pass is biased; and its log2. */
void shf_model_total(const shf_arith *arith, shf_scalar *total, const shelf_model *model);
double shf_model_total_bits(const shelf_model *model);

/* What the weights of decks are over: cards! for a uniform model, and else that total^cards. */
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
