/* A pass is one step of a shuffle: a random rearrangement of the positions of a deck, independent
 * of the cards and of every other pass. Each kind has a descriptor, and a line in kinds.def.
 *
 * Machines have a theory of their own, on the floors above, which asks for SHF_PASS_MACHINE by
 * name. Of any other kind the library knows only what its descriptor offers. */
#ifndef SHF_MODEL_PASS_H
#define SHF_MODEL_PASS_H

#include "model/pass/labelling.h"
#include "number/calc.h"
#include "shelf/model.h"
#include "shelf/rng.h"

typedef enum shf_pass_kind {
#define SHF_PASS_KIND(NAME, name) SHF_PASS_##NAME,
#include "model/pass/kinds.def"
#undef SHF_PASS_KIND
    SHF_PASS_KINDS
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
    /* Whether the pass is the inverse of what its kind describes. The paper calls the inverse of a
     * machine the forward shuffle, and a riffle is one. */
    bool forward;

    /* The kind's own struct or table, or NULL. A model holds a copy of these bytes. */
    const void *parameters;
    size_t parameters_size;
    uint64_t parameters_hash; /* so that a model finds repeats without comparing every pair */

    /* The rest describes a machine; see machine.h. Other kinds have one label, of weight 1, so they
     * add nothing to a product over labels and earn nothing from a bound that counts labels. */
    bool random_unloading;
    shf_pattern pattern;
    uint32_t labels;
    /* The relative chances of a + and a - label, with no common factor. Both are 1 if fair. */
    uint64_t top;
    uint64_t bottom;
    /* Running sums of the shelves' weights, or NULL if they are equal. */
    const uint64_t *weight_sums;
    /* For a sequence with no pattern, or else NULL: twice each label's shelf, plus 1 for a -. */
    const uint32_t *places;
} shf_pass;

/* What a pass is dealt with. */
typedef struct shf_dealing {
    shelf_ctx *ctx; /* for a message only; may be NULL */
    shelf_rng *rng;
    uint32_t cards;
    uint64_t *scratch; /* one word for each card, which the sampler wipes */
} shf_dealing;

/* Only `deal` and `describe` are required. With those a kind is dealt, simulated and audited
 * against, and its distances get bounds that hold for any shuffle. */
typedef struct shf_pass_descriptor {
    /* Rearranges the deck in place, and allocates nothing. The caller checks the random source for
     * failure. The draws, and their order, define the seeded streams. */
    shelf_status (*deal)(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing);
    /* `times` such passes in words, such as "2 random cuts", as from shf_format. */
    char *(*describe)(shelf_ctx *ctx, const shf_pass *pass, uint32_t times);

    /* How the kernels deal the same decks as `deal`, many at once. Without it, a model with this
     * pass is dealt one deck at a time. */
    shf_labelling labelling;

    /* Turns the pass into its inverse. Without it, a model with this pass has no inverse. */
    void (*invert)(shf_pass *pass);
    /* Every pass is compared by its kind, its direction and the bytes of its parameters, and is
     * copied with those bytes. A kind that keeps more compares the rest here, and mends its
     * pointers in a copy whose `parameters` have just moved. */
    bool (*equal)(const shf_pass *a, const shf_pass *b);
    void (*copy)(shf_pass *copy);

    /* The exact law on a small deck: a whole number in proportion to the chance that the pass turns
     * the sorted deck into `deck`. */
    shelf_status (*weigh_order)(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards);
    /* The position matrix: matrix[from * cards + to] / total is the chance that the card at `from`
     * moves to `to`. The entries start at 0. */
    shelf_status (*position_matrix)(shf_calc *calc, shf_scalar *matrix, shf_scalar *total,
                                    const shf_pass *pass, uint32_t cards);
    /* Each entry of the matrix is allowed one product and a few sums, as shf_cost counts them. This
     * gives any further sums. */
    double (*matrix_sums)(const shf_pass *pass);
    /* Required with `weigh_order` or `position_matrix`: log2 of the total of their weights, or
     * more. */
    double (*weight_bits)(const shf_pass *pass, uint32_t cards);
    /* The most orders that the pass can deal, if far fewer than cards!. It only sharpens a cost. */
    double (*support_size)(const shf_pass *pass, uint32_t cards);
    /* An upper bound on the separation distance: every order has chance at least
     * (1 - bound) / cards!. */
    double (*separation_bound)(const shf_pass *pass, uint32_t cards);

    bool uniform_orders;    /* every order is equally likely */
    bool uniform_positions; /* each card is equally likely to end at any position */
    bool may_change;        /* the same parameters may mean another law in a later call */
} shf_pass_descriptor;

#define SHF_PASS_KIND(NAME, name) extern const shf_pass_descriptor shf_##name##_descriptor;
#include "model/pass/kinds.def"
#undef SHF_PASS_KIND

extern const shf_pass_descriptor *const shf_pass_descriptors[];

static inline const shf_pass_descriptor *shf_descriptor_of(const shf_pass *pass)
{
    return shf_pass_descriptors[pass->kind];
}

static inline shelf_status shf_pass_deal(uint16_t *deck, const shf_pass *pass,
                                         const shf_dealing *dealing)
{
    return shf_descriptor_of(pass)->deal(deck, pass, dealing);
}

/* A pass that borrows its parameters until a model copies them. They should have no padding, or
 * zeroed padding, since equal passes are found by their bytes. */
shf_pass shf_pass_of_kind(shf_pass_kind kind, const void *parameters, size_t size);
void shf_pass_set_parameters(shf_pass *pass, const void *parameters, size_t size);

/* SplitMix64's output function, which is a bijection of the hash for each value. */
uint64_t shf_mix(uint64_t hash, uint64_t value);

bool shf_pass_equal(const shf_pass *a, const shf_pass *b);
bool shf_pass_same_parameters(const shf_pass *a, const shf_pass *b);

/* SHELF_ERROR_UNSUPPORTED, with the message "<lack> for <the pass in words>". */
shelf_status shf_refuse_pass(shelf_ctx *ctx, const shf_pass *pass, const char *lack);

/* Two choices for `invert`: for a kind whose methods all heed `forward`, and for one whose inverse
 * has the same law as itself. */
void shf_invert_by_direction(shf_pass *pass);
void shf_invert_symmetric(shf_pass *pass);

/* For `describe`: "a noun", or "3 nouns". */
char *shf_describe_count(shelf_ctx *ctx, const char *noun, uint32_t times);

#endif
