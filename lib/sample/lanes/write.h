/* Transposes rows into decks that lie end to end. */
#ifndef SHF_LANES_WRITE_H
#define SHF_LANES_WRITE_H

#include "sample/lanes/row.h"

/* Three perfect shuffles transpose a square of 8 by 8, here in every part of the rows at once. */
static inline void write_tile(uint16_t *decks, size_t cards, row rounds[4][TILE])
{
#pragma GCC unroll 12
    for (size_t step = 0; step < 12; step++) {
        const row *from = rounds[step / 4] + step % 4;
        row *to = rounds[step / 4 + 1] + step % 4 * 2;
        interleave(&to[0], &to[1], from[0], from[4]);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE; i++) {
        write_parts(decks + i * cards, TILE * cards, rounds[3][i]);
    }
}

/* Writes the decks out, after `finish` has turned each row into cards. */
__attribute__((always_inline)) static inline void
write_decks(uint16_t *decks, size_t cards, const void *source,
            row (*finish)(const void *source, size_t index))
{
    if (cards < TILE) {
        for (size_t i = 0; i < cards; i++) {
            const row finished = finish(source, i);
            for (size_t lane = 0; lane < LANES; lane++) {
                decks[lane * cards + i] = finished[lane];
            }
        }
        return;
    }
    for (size_t next = 0; next < cards; next += TILE) {
        /* The last tile overlaps the one before it. */
        const size_t first = next + TILE <= cards ? next : cards - TILE;
        row rounds[4][TILE];
#pragma GCC unroll 8
        for (size_t i = 0; i < TILE; i++) {
            rounds[0][i] = finish(source, first + i);
        }
        write_tile(decks + first, cards, rounds);
    }
}

#endif
