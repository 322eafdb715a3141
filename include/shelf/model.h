/* Models: ways of shuffling, for a deck of any size.
 *
 * A machine is a sequence of signs. Each card draws the label of one sign, and the packets are
 * stacked in label order, those of a - reversed. A model is a list of passes. It stays symbolic, so
 * each call here takes time in proportion to its passes, and to their signs or weights.
 *
 * A model owns a copy of all that it needs. So the models it was made from, and their contexts and
 * allocators, may end before it does. */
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
#define SHELF_MAX_STRIP_PACKETS 1024
#define SHELF_MAX_PASS_NAME_BYTES 63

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
    SHELF_FAMILY_MIXED = 7    /* no single machine: it has a cut, a strip, an overhand shuffle, a
                                 clumpy riffle, a callback, machines beside inverses or riffles,
                                 or unequal shelves unloaded at random */
} shelf_family;

/* A number from 0 to bound - 1, each equally likely. A bound of 0 gives 0, and makes the pass that
 * asked for it fail. */
typedef uint64_t (*shelf_draw_fn)(void *source, uint64_t bound);

/* One pass of the caller's own mechanism. `deck` holds 1 to `cards` in order, top card first.
 * Rearranges it and returns 0, or returns anything else to refuse. Its random numbers come from
 * draw(source, bound). Neither `deck` nor `source` may be used after it returns. */
typedef int (*shelf_pass_fn)(void *state, uint16_t *deck, uint32_t cards, shelf_draw_fn draw,
                             void *source);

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

/* A strip: the deck is cut into `packets` packets of multinomial sizes, as for a riffle, and they
 * are stacked in reverse order. Each keeps the order of its own cards, and some may be empty. */
SHELF_API shelf_status shelf_model_new_strip(shelf_ctx *ctx, shelf_model **model, uint32_t packets);

/* An overhand shuffle. It stacks packets as a strip does, but each gap between two cards is a break
 * with chance break_numerator / break_denominator, independently. */
SHELF_API shelf_status shelf_model_new_overhand(shelf_ctx *ctx, shelf_model **model,
                                                uint64_t break_numerator,
                                                uint64_t break_denominator);

/* A clumpy riffle. The top card of the new deck comes from either hand with chance 1/2, and each
 * later card from the same hand as the last with chance stay_numerator / stay_denominator. The left
 * hand held the top cards, as many as it gives. A chance of 1/2 makes the ordinary riffle, with its
 * family, its words and its decks. */
SHELF_API shelf_status shelf_model_new_clumpy(shelf_ctx *ctx, shelf_model **model,
                                              uint64_t stay_numerator, uint64_t stay_denominator);

/* A pass that the caller's function deals. It is given a sorted deck each time, and the library
 * moves the real cards as it moved those. `name` stands for the pass in descriptions and messages:
 * 1 to SHELF_MAX_PASS_NAME_BYTES bytes with no control character, which are copied.
 *
 * Its draws come from the stream of the deck being dealt. If the result depends only on them, on
 * `cards` and on settings in `state`, seeded runs repeat on any number of threads and samplers can
 * seek. Intervals and p-values assume that too: a pass must not remember earlier passes.
 *
 * It runs on the calling thread and, if the context has more threads, on several of those at once.
 * It must not use the context of the call that runs it. `state` must outlast each use of this model
 * and of any model or handle made from it. Its settings may change between calls, since a context
 * remembers no result for such a model; a handle keeps what it has already found.
 *
 * If it refuses, or leaves anything but an order of 1 to `cards`, the call that was dealing gives
 * SHELF_ERROR_CALLBACK. The library knows the pass only by its decks, so calls that need exact
 * chances give SHELF_ERROR_UNSUPPORTED. */
SHELF_API shelf_status shelf_model_new_callback(shelf_ctx *ctx, shelf_model **model,
                                                const char *name, shelf_pass_fn shuffle,
                                                void *state);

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
