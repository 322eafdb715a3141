/* The inner loop of forward_batch.c, for vectors of SHF_VECTOR_BYTES with a deck in each lane. A
 * lane does the same operations at any width, so every kernel gives the same bits. */
#ifndef SHF_FORWARD_BATCH_BODY_H
#define SHF_FORWARD_BATCH_BODY_H

#include <string.h>

#include "prob/forward_batch.h"

typedef double lanes __attribute__((vector_size(SHF_VECTOR_BYTES)));

enum {
    WIDTH = SHF_VECTOR_BYTES / sizeof(double),
    PARTS = 4,
    DECKS_AT_ONCE = WIDTH * PARTS
};

static inline void run_lanes(double *ratios, const shf_forward_batch *batch, const uint16_t *decks)
{
    const size_t cards = batch->cards;
    lanes(*alphas)[PARTS] = memset(batch->alphas, 0, batch->labels * sizeof *alphas);
    lanes earlier[PARTS];
    for (size_t i = 0; i <= cards; i++) {
        /* By sign: 1 if a card may share its label with the one before, else 0. */
        lanes stays[2][PARTS];
        for (size_t deck = 0; deck < DECKS_AT_ONCE; deck++) {
            const uint16_t *card = decks + deck * cards + i;
            const bool falls = i > 0 && i < cards && card[-1] > card[0];
            stays[false][deck / WIDTH][deck % WIDTH] = !falls;
            stays[true][deck / WIDTH][deck % WIDTH] = falls;
        }
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            earlier[part] = (lanes){0} + (double)(i == 0);
        }
        /* The round after the last card serves only to leave the sum of the alphas in `earlier`. */
        const double scale = (double)(i + 1);
        for (size_t label = 0; label < batch->labels; label++) {
            const double chance = batch->chances[label] * scale;
            const lanes *stay = stays[batch->minus[label]];
#pragma GCC unroll 4
            for (size_t part = 0; part < PARTS; part++) {
                const lanes before = alphas[label][part];
                alphas[label][part] = (earlier[part] + stay[part] * before) * chance;
                earlier[part] += before;
            }
        }
    }
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        const lanes sum = earlier[part];
        memcpy(ratios + part * WIDTH, &sum, sizeof sum);
    }
}

static inline void run_batch(double *ratios, const shf_forward_batch *batch, const uint16_t *decks)
{
    for (size_t deck = 0; deck < SHF_FORWARD_BATCH_DECKS; deck += DECKS_AT_ONCE) {
        run_lanes(ratios + deck, batch, decks + deck * batch->cards);
    }
}

#endif
