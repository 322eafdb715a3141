/* The inner loop of the walker, for vectors of SHF_VECTOR_BYTES. Each lane does the same operations
 * at any width, so every kernel gives the same bits. */
#ifndef SHF_WALKER_BODY_H
#define SHF_WALKER_BODY_H

#include <string.h>

#include "prob/walk.h"

typedef double lanes __attribute__((vector_size(SHF_VECTOR_BYTES)));

enum {
    WIDTH = SHF_VECTOR_BYTES / sizeof(double),
    PARTS = 4,
    DECKS_AT_ONCE = WIDTH * PARTS
};

static inline void walk_together(double *ratios, const shf_walker *walker, const uint16_t *decks)
{
    const size_t cards = walker->cards;
    lanes(*ways)[PARTS] = memset(walker->ways, 0, walker->labels * sizeof *ways);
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
        /* The factors i + 1 make up cards!, and keep the weights near 1 on the way. A last round
         * only sums them. */
        const double scale = (double)(i + 1);
        for (size_t label = 0; label < walker->labels; label++) {
            const double chance = walker->chances[label] * scale;
            const lanes *stay = stays[walker->minus[label]];
#pragma GCC unroll 4
            for (size_t part = 0; part < PARTS; part++) {
                const lanes before = ways[label][part];
                ways[label][part] = (earlier[part] + stay[part] * before) * chance;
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

static inline void walk_all(double *ratios, const shf_walker *walker, const uint16_t *decks)
{
    for (size_t deck = 0; deck < SHF_WALKER_DECKS; deck += DECKS_AT_ONCE) {
        walk_together(ratios + deck, walker, decks + deck * walker->cards);
    }
}

#endif
