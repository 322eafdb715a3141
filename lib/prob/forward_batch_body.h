/* The inner loop of forward_batch.c, for vectors of SHF_VECTOR_BYTES with a deck in each lane. A
 * lane does the same operations at any width, so every kernel gives the same bits.
 *
 * Round i turns the alphas of card i - 1 into those of card i. One sweep over the labels makes two
 * rounds, which halves the loads and stores. */
#ifndef SHF_FORWARD_BATCH_BODY_H
#define SHF_FORWARD_BATCH_BODY_H

#include <string.h>

#include "prob/forward_batch.h"

typedef double lanes __attribute__((vector_size(SHF_VECTOR_BYTES)));
typedef int64_t masks __attribute__((vector_size(SHF_VECTOR_BYTES)));

/* By lane, `yes` where the mask is all ones and `no` where it is 0. A kernel may give its own. */
#ifndef SHF_SELECT
#define SHF_SELECT(mask, yes, no) ((lanes)(((mask) & (masks)(yes)) | (~(mask) & (masks)(no))))
#endif

enum {
    WIDTH = SHF_VECTOR_BYTES / sizeof(double),
    PARTS = SHF_MIN(4, SHF_FORWARD_BATCH_DECKS / WIDTH),
    DECKS_AT_ONCE = WIDTH * PARTS,
    ROUNDS = 2,
    /* No sum of alphas is over the factorial of the cards so far, and 128! is about 2^716. */
    CARDS_WITHIN_RANGE = 128
};

/* By sign: whether card i may share its label with the one before. */
static inline void find_stays(masks stays[2][PARTS], const uint16_t *decks, size_t cards, size_t i)
{
    const size_t step = i > 0 && i < cards;
    const uint16_t *card = decks + i * step;
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        masks falls = {0};
#pragma GCC unroll 8
        for (size_t lane = 0; lane < WIDTH; lane++, card += cards) {
            falls[lane] = -(int64_t)(*(card - step) > *card);
        }
        stays[false][part] = ~falls;
        stays[true][part] = falls;
    }
}

/* A sweep reads the labels of the card before its first, and writes those of its last. */
static inline shf_label_band band_of_sweep(const shf_forward_batch *batch, size_t first)
{
    if (batch->bands == NULL) {
        return (shf_label_band){0, batch->labels};
    }
    return (shf_label_band){batch->bands[first - (first > 0)].begin,
                            batch->bands[SHF_MIN(first + ROUNDS, batch->cards) - 1].end};
}

/* A poor machine can give its own deck a ratio past the range of a double. So a deck whose alphas
 * have a large sum has them scaled down, which leaves that sum over 1. The sum is at most two cards
 * old, and the sweep adds two more, which together multiply it by under 2^43. */
static inline void rescale(int *exponents, const double *sums, double *alphas, shf_label_band band)
{
    const double large = ldexp(1, SHF_FORWARD_BATCH_MOST_BITS);
    for (size_t deck = 0; deck < DECKS_AT_ONCE; deck++) {
        if (sums[deck] > large) {
            exponents[deck] += SHF_FORWARD_BATCH_MOST_BITS;
            for (size_t label = band.begin; label < band.end; label++) {
                alphas[label * DECKS_AT_ONCE + deck] /= large;
            }
        }
    }
}

static inline void run_lanes(double *logs, const shf_forward_batch *batch, const uint16_t *decks)
{
    const size_t cards = batch->cards;
    const double *const chances = batch->chances;
    const bool *const minus = batch->minus;
    lanes(*alphas)[PARTS] = memset(batch->alphas, 0, batch->labels * sizeof *alphas);
    double sums[DECKS_AT_ONCE] = {0};
    int exponents[DECKS_AT_ONCE] = {0};
    /* The round after the last card serves only to leave the sum of the alphas in `earlier`. */
    for (size_t first = 0; first <= cards; first += ROUNDS) {
        masks stays[ROUNDS][2][PARTS];
        lanes earlier[ROUNDS][PARTS];
#pragma GCC unroll 2
        for (size_t round = 0; round < ROUNDS; round++) {
            find_stays(stays[round], decks, cards, first + round);
#pragma GCC unroll 4
            for (size_t part = 0; part < PARTS; part++) {
                earlier[round][part] = (lanes){0} + (double)(first + round == 0);
            }
        }
        /* The factor i of each round, shared evenly between the two. */
        const double scale = sqrt((double)(first + 1) * (double)SHF_MIN(first + 2, cards));
        const shf_label_band band = band_of_sweep(batch, first);
        if (first > CARDS_WITHIN_RANGE) {
            rescale(exponents, sums, batch->alphas, band);
        }
        for (size_t label = band.begin; label < band.end; label++) {
            const double chance = chances[label] * scale;
#pragma GCC unroll 4
            for (size_t part = 0; part < PARTS; part++) {
                lanes alpha = alphas[label][part];
#pragma GCC unroll 2
                for (size_t round = 0; round < ROUNDS; round++) {
                    const lanes through = earlier[round][part] + alpha;
                    const masks stay = stays[round][minus[label]][part];
                    alpha = SHF_SELECT(stay, through, earlier[round][part]) * chance;
                    earlier[round][part] = through;
                }
                alphas[label][part] = alpha;
            }
        }
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            const lanes sum = cards % ROUNDS == 0 ? earlier[0][part] : earlier[1][part];
            memcpy(sums + part * WIDTH, &sum, sizeof sum);
        }
    }
    for (size_t deck = 0; deck < DECKS_AT_ONCE; deck++) {
        logs[deck] = log(sums[deck]) + exponents[deck] * M_LN2;
    }
}

static inline void run_batch(double *logs, const shf_forward_batch *batch, const uint16_t *decks)
{
    for (size_t deck = 0; deck < SHF_FORWARD_BATCH_DECKS; deck += DECKS_AT_ONCE) {
        run_lanes(logs + deck, batch, decks + deck * batch->cards);
    }
}

#endif
