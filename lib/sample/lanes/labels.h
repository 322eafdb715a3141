/* Every pass that is dealt in batches sorts the cards by labels. These draw the labels, with the
 * same draws as each kind's `deal`. */
#ifndef SHF_LANES_LABELS_H
#define SHF_LANES_LABELS_H

#include "sample/lanes/draws.h"
#include "sample/lanes/sort.h"

/* -1 where a word is tails, or the bottom of a shelf. */
static inline row32 is_tails(row32 word, shf_toss toss)
{
    return (row32)(word >= toss.first_tails) & toss.has_tails;
}

/* table[index], lane by lane. */
static inline row32 look_up(const row32 *table, size_t size, row32 index)
{
    row32 entry = {0};
    for (size_t i = 0; i < size; i++, index -= 1) {
        entry |= table[i] & (row32)(index == 0);
    }
    return entry;
}

/* Gives each shelf a place in the stack by the Fisher-Yates shuffle. */
static void restack_shelves(row32 *labels, size_t cards, row32 *places, uint32_t shelves,
                            streams *from)
{
    places[0] = splat32(0);
    for (uint32_t i = 1; i < shelves; i++) {
        row32 other;
        draw_numbers(&other, from, shf_bound_of(i + 1), 1);
        places[i] = splat32(i);
        places[i] = look_up(places, i + 1, other);
        for (uint32_t earlier = 0; earlier < i; earlier++) {
            places[earlier] = choose(other == earlier, splat32(i), places[earlier]);
        }
    }
    for (size_t i = 0; i < cards; i++) {
        labels[i] = 2 * look_up(places, shelves, labels[i] >> 1) + (labels[i] & 1);
    }
}

/* A card's shelf is the number of later shelves whose first word it reaches. This reads and writes
 * up to 3 cards past the last. */
static void find_shelves(row32 *shelves, const row32 *words, size_t cards, const shf_stage *stage)
{
    for (size_t first = 0; first < cards; first += 4) {
        /* Signed comparisons are the quicker, so both sides have their top bit turned. */
        signed_row32 turned[4];
        signed_row32 found[4];
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            turned[i] = (signed_row32)words[2 * (first + i)] ^ INT32_MIN;
            found[i] = (signed_row32)splat32(stage->table_size);
        }
        for (size_t later = 0; later < stage->table_size; later++) {
            const signed_row32 start = (signed_row32)splat32(stage->table[later]) ^ INT32_MIN;
#pragma GCC unroll 4
            for (size_t i = 0; i < 4; i++) {
                found[i] += start > turned[i];
            }
        }
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            shelves[first + i] = (row32)found[i];
        }
    }
}

static void label_biased(row32 *labels, size_t cards, const shf_stage *stage, row32 *table,
                         streams *from)
{
    const row32 *words = draw_in_turn(from, stage->bounds, 2 * cards);
    const shf_toss toss = stage->toss;
    const uint32_t shelves = stage->labels / 2;
    const bool weighted = stage->table != NULL;
    if (weighted) {
        find_shelves(labels, words, cards, stage);
    }
#pragma GCC unroll 2
    for (size_t i = 0; i < cards; i++) {
        row32 shelf = labels[i];
        if (!weighted) {
            shelf = multiply_high32(words[2 * i], shelves);
        }
        labels[i] = shelf + shelf - is_tails(words[2 * i + 1], toss);
    }
    if (stage->restacks) {
        restack_shelves(labels, cards, table, shelves, from);
    }
}

static void label_fair(row32 *labels, size_t cards, const shf_stage *stage, row32 *table,
                       streams *from)
{
    draw_numbers(labels, from, stage->bounds[0], cards);
    if (stage->table != NULL) {
        for (size_t i = 0; i < stage->table_size; i++) {
            table[i] = splat32(stage->table[i]);
        }
        for (size_t i = 0; i < cards; i++) {
            labels[i] = look_up(table, stage->table_size, labels[i]);
        }
    }
}

/* 1 for the cards that go to the bottom. */
static void label_cut(row32 *labels, size_t cards, const shf_stage *stage, streams *from)
{
    row32 moved;
    draw_numbers(&moved, from, stage->bounds[0], 1);
#pragma GCC unroll 4
    for (uint32_t i = 0; i < cards; i++) {
        labels[i] = (i - moved) >> 31;
    }
}

/* The packets, counted from the bottom. */
static void label_strip(row32 *labels, size_t cards, const shf_stage *stage, streams *from)
{
    const uint32_t last = stage->labels - 1;
    draw_numbers(labels, from, stage->bounds[0], cards);
    sort32(labels, cards);
    for (size_t i = 0; i < cards; i++) {
        labels[i] = last - labels[i];
    }
}

/* The label falls at each break. */
static void label_overhand(row32 *labels, size_t cards, const shf_stage *stage, streams *from)
{
    const shf_toss toss = stage->toss;
    const row32 *words = draw_words(from, stage->bounds[0], cards - 1);
    row32 label = splat32(stage->labels - 1);
    labels[0] = label;
    for (size_t i = 1; i < cards; i++) {
        label += ~is_tails(words[i - 1], toss);
        labels[i] = label;
    }
}

/* The hand that gives each card. */
static void label_clumpy(row32 *labels, size_t cards, const shf_stage *stage, streams *from)
{
    const shf_toss toss = stage->toss;
    draw_numbers(labels, from, shf_bound_of(2), 1);
    const row32 *words = draw_words(from, stage->bounds[0], cards - 1);
    row32 hand = labels[0];
    for (size_t i = 1; i < cards; i++) {
        hand ^= is_tails(words[i - 1], toss) & 1;
        labels[i] = hand;
    }
}

/* `labels` has spare rows, and `table` is room for the plan's table_rows. */
static void draw_labels(row32 *labels, size_t cards, const shf_stage *stage, row32 *table,
                        streams *from)
{
    if (stage->labelling == SHF_LABELS_OF_CUT) {
        label_cut(labels, cards, stage, from);
    } else if (stage->labelling == SHF_LABELS_OF_STRIP) {
        label_strip(labels, cards, stage, from);
    } else if (stage->labelling == SHF_LABELS_OF_OVERHAND) {
        label_overhand(labels, cards, stage, from);
    } else if (stage->labelling == SHF_LABELS_OF_CLUMPY) {
        label_clumpy(labels, cards, stage, from);
    } else if (stage->biased) {
        label_biased(labels, cards, stage, table, from);
    } else {
        label_fair(labels, cards, stage, table, from);
    }
}

#endif
