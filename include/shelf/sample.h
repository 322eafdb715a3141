/* Dealing decks. Any call that draws may give SHELF_ERROR_RANDOM, and then zeroes its output.
 *
 * "Secret" marks a call in which no branch or address depends on the cards when the generator is
 * the secure one and the model is one or more passes of fair shelf machines. */
#ifndef SHELF_SAMPLE_H
#define SHELF_SAMPLE_H

#include "model.h"
#include "rng.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The length of a sampler's stream of decks. */
#define SHELF_MAX_DECKS (UINT64_C(1) << 60)

typedef struct shelf_sampler shelf_sampler;

/* Opens a stream of decks. The sampler takes a key of its own from `rng`, so samplers made one
 * after another are independent. If `rng` is a callback, the sampler reads that callback
 * itself. Memory is O(cards). */
SHELF_API shelf_status shelf_sampler_new(shelf_ctx *ctx, shelf_sampler **sampler,
                                         const shelf_model *model, uint32_t cards, shelf_rng *rng);

/* Wipes the key and any decks dealt ahead, and frees the handle. */
SHELF_API void shelf_sampler_free(shelf_sampler *sampler);

SHELF_API uint32_t shelf_sampler_cards(const shelf_sampler *sampler);

/* Writes the next `count` decks end to end. How the stream is split into calls does not change
 * it. Allocates nothing. Secret. A deck takes O(cards log^2 cards) for each pass, at most. A
 * callback's pass may give SHELF_ERROR_CALLBACK, which zeroes the output too. */
SHELF_API shelf_status shelf_sampler_deal(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler,
                                          size_t count);

/* The index of the next deck, from 0. */
SHELF_API uint64_t shelf_sampler_tell(const shelf_sampler *sampler);

/* Moves to any deck of the stream, in O(1). SHELF_ERROR_UNSUPPORTED if the generator is a callback;
 * a model whose pass is a callback can seek. */
SHELF_API shelf_status shelf_sampler_seek(shelf_ctx *ctx, shelf_sampler *sampler, uint64_t deck);

/* The shelves that pass `pass` of a model uses, with passes counted from 0. In a sequence of signs
 * each "+-" is one shelf, and any other sign is a shelf that takes cards on one side only. It is 0
 * if the pass is no machine, such as a riffle, an inverse, a strip, a cut or a callback. */
SHELF_API uint32_t shelf_moves_shelves(const shelf_model *model, uint32_t pass);

/* Draws what the motors do in one pass. Move i is for the i-th card from the bottom of the deck:
 * it goes to shelf shelves[i], counted from 1, on top of the pile if on_top[i] is 1 and under it if
 * 0. `unloading` gets the shelves in the order that their piles lie from the top of the new deck;
 * it has room for shelf_moves_shelves entries, or is NULL if the model unloads in order. A pass
 * that is no machine gives SHELF_ERROR_UNSUPPORTED. Allocates nothing. Secret. O(cards), and
 * O(shelves^2) more to unload at random. */
SHELF_API shelf_status shelf_moves_draw(shelf_ctx *ctx, uint32_t *shelves, uint8_t *on_top,
                                        uint32_t *unloading, const shelf_model *model,
                                        uint32_t pass, uint32_t cards, shelf_rng *rng);

/* The deck that a list of moves makes on a machine of `shelf_count` shelves. `unloading` is NULL
 * for in order. O(cards log^2 cards + shelf_count if `unloading` is given). */
SHELF_API shelf_status shelf_deck_from_moves(shelf_ctx *ctx, uint16_t *deck,
                                             const uint32_t *shelves, const uint8_t *on_top,
                                             const uint32_t *unloading, uint32_t shelf_count,
                                             uint32_t cards);

/* Description 1 of the paper: the deck that comes out when card i + 1 draws labels[i], counted from
 * 1 along the one sequence that the model amounts to. For a riffle or an inverse it is the inverse
 * of that deck. Labels stop at 2^31. Uniform and mixed models give SHELF_ERROR_UNSUPPORTED here and
 * in the two calls below. O(cards log^2 cards + cards passes). */
SHELF_API shelf_status shelf_deck_from_labels(shelf_ctx *ctx, uint16_t *deck,
                                              const shelf_model *model, const uint32_t *labels,
                                              uint32_t cards);

/* Description 2: for each pass, cut the deck into multinomial packets, reverse those of a -, and
 * riffle them together. That is the inverse of a machine, so the result is inverted where the
 * model is one: the deck always has the model's law. O(cards log^2 cards) a pass. */
SHELF_API shelf_status shelf_deal_cut_and_riffle(shelf_ctx *ctx, uint16_t *deck,
                                                 const shelf_model *model, uint32_t cards,
                                                 shelf_rng *rng);

/* Description 3: for each pass, drop points on [0, 1] and see how f_x reorders them. The law and
 * the cost are as above. */
SHELF_API shelf_status shelf_deal_geometric(shelf_ctx *ctx, uint16_t *deck,
                                            const shelf_model *model, uint32_t cards,
                                            shelf_rng *rng);

/* A check for start-up. It holds both generators and the context's kernel to known answers, and
 * gives SHELF_ERROR_SELF_TEST if one is wrong. If `rng` is not NULL it also draws from it, and
 * gives SHELF_ERROR_RANDOM if it fails, sticks or is grossly uneven. */
SHELF_API shelf_status shelf_self_test(shelf_ctx *ctx, shelf_rng *rng);

#ifdef __cplusplus
}
#endif

#endif
