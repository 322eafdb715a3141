/* A biased coin, whose chance of heads is an exact fraction. */
#ifndef SHF_MODEL_COIN_H
#define SHF_MODEL_COIN_H

#include "model/pass/pass.h"
#include "rng/rng.h"

/* The weights have no common factor, so that equal chances deal equal decks. */
typedef struct shf_coin {
    uint64_t heads;
    uint64_t tails;
} shf_coin;

uint64_t shf_common_factor(uint64_t a, uint64_t b);

/* Refuses a fraction outside [0, 1], and calls it `what`. */
shelf_status shf_coin_from(shelf_ctx *ctx, shf_coin *coin, const char *what, uint64_t numerator,
                           uint64_t denominator);

/* True for heads. */
static inline bool shf_coin_toss(shf_coin coin, shelf_rng *rng)
{
    return shf_rng_below(rng, coin.heads + coin.tails) < coin.heads;
}

/* The weight of one given sequence of tosses, with so many heads and so many tails. */
void shf_coin_weigh(const shf_arith *arith, shf_scalar *weight, shf_coin coin, uint32_t heads,
                    uint32_t tails);

/* For the descriptor of a pass whose parameters are one coin, tossed at most once for each card. */
double shf_coin_weight_bits(const shf_pass *pass, uint32_t cards);
double shf_coin_support_size(const shf_pass *pass, uint32_t cards);

#endif
