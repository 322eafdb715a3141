/* Models: ways of shuffling, for a deck of any size.
 *
 * A machine is a sequence of signs. Each card draws the label of one sign, and the packets are
 * stacked in label order, those of a - reversed. A model is a list of passes. It stays symbolic, so
 * each call here takes time in proportion to its passes, and to the signs or weights given. */
#ifndef SHELF_MODEL_H
#define SHELF_MODEL_H

#include "number.h"
#include "signs.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_MAX_SHELVES 1000000000
#define SHELF_MAX_PACKETS 2000000000
#define SHELF_MAX_PASSES 1024
/* The most shelves that can have chances of their own, or be unloaded at random. */
#define SHELF_MAX_WEIGHTS 1024

typedef struct shelf_model shelf_model;

typedef enum shelf_unloading {
    SHELF_UNLOAD_IN_ORDER = 0, /* shelf 1 ends on top */
    SHELF_UNLOAD_AT_RANDOM = 1
} shelf_unloading;

/* What all the passes of a model amount to. */
typedef enum shelf_family {
    SHELF_FAMILY_UNIFORM = 1,
    SHELF_FAMILY_SHELVES = 2, /* one fair shelf machine, with labels / 2 shelves */
    SHELF_FAMILY_RIFFLE = 3,  /* one riffle, with a packet for each label */
    SHELF_FAMILY_LAZY = 4,    /* one lazy shelf machine, with (labels - 1) / 2 shelves */
    SHELF_FAMILY_SIGNS = 5,   /* another machine whose labels are equally likely */
    SHELF_FAMILY_BIASED = 6,  /* a machine whose labels are not */
    SHELF_FAMILY_MIXED = 7    /* no single machine: it has a cut, machines beside inverses or
                                 riffles, or unequal shelves unloaded at random */
} shelf_family;

/* Every order equally likely. */
SHELF_API shelf_status shelf_model_new_uniform(shelf_ctx *ctx, shelf_model **model);

/* The paper's machine, "+-" for each shelf. Cards are dealt from the bottom of the deck, each to
 * the top or the bottom of the pile on a random shelf. */
SHELF_API shelf_status shelf_model_new_shelves(shelf_ctx *ctx, shelf_model **model,
                                               uint32_t shelves);

/* A shelf machine as built. A card goes on top of its pile with chance top_numerator /
 * top_denominator. `weights` gives the relative chance of each shelf, with a sum from 1 to 2^63,
 * and `weight_count` must equal `shelves`; NULL and 0 make the shelves equal. */
SHELF_API shelf_status shelf_model_new_biased(shelf_ctx *ctx, shelf_model **model, uint32_t shelves,
                                              uint64_t top_numerator, uint64_t top_denominator,
                                              const uint64_t *weights, size_t weight_count,
                                              shelf_unloading unloading);

/* Fulman and Petersen's lazy machine: "+", then "-+" for each shelf. */
SHELF_API shelf_status shelf_model_new_lazy(shelf_ctx *ctx, shelf_model **model, uint32_t shelves);

/* The machine for any sequence. The paper's forward shuffle P_x is its inverse. */
SHELF_API shelf_status shelf_model_new_signs(shelf_ctx *ctx, shelf_model **model,
                                             const shelf_signs *signs);

/* One Gilbert-Shannon-Reeds riffle of `packets` packets. An ordinary riffle has 2. */
SHELF_API shelf_status shelf_model_new_riffle(shelf_ctx *ctx, shelf_model **model,
                                              uint32_t packets);

/* A cut that moves 0 to n - 1 cards from the top to the bottom, each count equally likely. */
SHELF_API shelf_status shelf_model_new_cut(shelf_ctx *ctx, shelf_model **model);

/* The model that gives the inverse of each deck that `model` gives. */
SHELF_API shelf_status shelf_model_inverse(shelf_ctx *ctx, shelf_model **inverse,
                                           const shelf_model *model);

/* The deck goes through `first`, and then through `second`. */
SHELF_API shelf_status shelf_model_then(shelf_ctx *ctx, shelf_model **both,
                                        const shelf_model *first, const shelf_model *second);

SHELF_API shelf_status shelf_model_repeat(shelf_ctx *ctx, shelf_model **repeated,
                                          const shelf_model *model, uint32_t times);

SHELF_API void shelf_model_free(shelf_model *model);

SHELF_API uint32_t shelf_model_passes(const shelf_model *model);

SHELF_API shelf_family shelf_model_family(const shelf_model *model);

/* Whether the model is the inverse of what its family names. False for an ordinary riffle. */
SHELF_API bool shelf_model_is_inverse(const shelf_model *model);

/* The length of the one sequence that the passes amount to: 400 for two passes of 10 shelves.
 * Uniform and mixed models give SHELF_ERROR_UNSUPPORTED. */
SHELF_API shelf_status shelf_model_labels(shelf_ctx *ctx, shelf_number **labels,
                                          const shelf_model *model);

/* The model in a few English words, such as "2 riffles, then 10 shelves". */
SHELF_API shelf_status shelf_model_describe(shelf_ctx *ctx, char **text, const shelf_model *model);

#ifdef __cplusplus
}
#endif

#endif
