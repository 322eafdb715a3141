/* Deals a batch: LANES decks that each read a stream of their own, through any number of stages.
 * Draws take 32-bit lanes, so they are made in two halves: the even decks and the odd. Cards count
 * from 0 until they are written out.
 *
 * A key is the label, then the position, complemented under a -, and then the card if that cannot
 * be told from the position. */
#ifndef SHF_LANES_BATCHES_H
#define SHF_LANES_BATCHES_H

#include "sample/lanes/labels.h"
#include "sample/lanes/write.h"

typedef struct batch {
    size_t cards;
    uint32_t index_bits;
    row32 *labels[2];
    row *deck;
    row *keys; /* or only their low 16 bits */
    row32 *keys32;
    row64 *keys64;
} batch;

/* Sorts keys32, which lack the top of the labels: those start at bit `shift`. The keys are made
 * whole in 64 bits, for the even lanes and then the odd. */
static void sort_keys64(const batch *self, const row32 *labels, uint32_t shift)
{
    const size_t cards = self->cards;
    row64 *keys = (row64 *)self->keys32;
    row64 *whole = self->keys64;
#pragma GCC unroll 2
    for (uint32_t offset = 0; offset <= 32; offset += 32) {
        const uint64_t lane = (uint64_t)UINT32_MAX << offset;
        for (size_t i = 0; i < cards; i++) {
            const row64 label = ((row64)labels[i] & lane) >> offset;
            whole[i] = label << shift | (keys[i] & lane) >> offset | SHF_KEY64_MARK;
        }
        sort64(whole, cards);
        for (size_t i = 0; i < cards; i++) {
            keys[i] = (keys[i] & ~lane) | (whole[i] << offset & lane);
        }
    }
}

/* Likewise sorts `keys` by making them whole in 32 bits. Any `payload` joins them at the bottom. */
static void sort_keys32(const batch *self, uint64_t label_count, const row *payload)
{
    const size_t cards = self->cards;
    const uint32_t bits = self->index_bits;
    const uint32_t shift = payload != NULL ? 2 * bits : bits;
    row *keys = self->keys;
    row32 *whole = self->keys32;
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        const row32 *labels = self->labels[half];
        for (size_t i = 0; i < cards; i++) {
            row32 key = labels[i] << bits | half_of(keys[i], half);
            if (payload != NULL) {
                key = key << bits | half_of(payload[i], half);
            }
            whole[i] = key;
        }
        if (label_count << shift <= UINT64_C(1) << 32) {
            sort32(whole, cards);
        } else {
            sort_keys64(self, labels, shift);
        }
        for (size_t i = 0; i < cards; i++) {
            keys[i] = half == 0 ? join_halves(whole[i], half_of(keys[i], 1))
                                : join_halves((row32)keys[i], whole[i]);
        }
    }
}

/* Puts `deck` in the order of the labels. With no deck, it gives the positions in that order. */
__attribute__((always_inline)) static inline void
sort_by_labels(row *sorted, const row *deck, const shf_stage *stage, const batch *self)
{
    const size_t cards = self->cards;
    const uint32_t bits = self->index_bits;
    const bool narrow = (uint64_t)stage->labels << (deck != NULL ? 2 * bits : bits) <= 1U << 16;
    const row unit = splat(1U << bits);
    const row mask = unit - 1;
    const row parity = splat(stage->alternating ? 1U << bits : 0);
    const row first_sign = splat(stage->starts_minus ? UINT16_MAX : 0) & mask;
    const row32 *even = self->labels[0];
    const row32 *odd = self->labels[1];
    row *keys = self->keys;
    row position = {0};
    for (size_t i = 0; i < cards; i++, position += 1) {
        const row label = join_halves(even[i], odd[i]) * unit;
        row key = label | (position ^ first_sign ^ smaller(label & parity, mask));
        if (deck != NULL && narrow) {
            key = key * unit | deck[i];
        }
        keys[i] = key;
    }
    if (narrow) {
        sort16(keys, cards);
    } else {
        sort_keys32(self, stage->labels, deck);
    }
    for (size_t i = 0; i < cards; i++) {
        row key = keys[i];
        if (deck == NULL) {
            key ^= first_sign ^ smaller(key & parity, mask);
        }
        sorted[i] = key & mask;
    }
}

/* The inverse rearrangement: card i of the deck moves to the position in key i. */
static void scatter(const batch *self)
{
    const size_t cards = self->cards;
    const row unit = splat(1U << self->index_bits);
    const bool narrow = 2 * self->index_bits <= 16;
    row *keys = self->keys;
    row *deck = self->deck;
    for (size_t i = 0; !narrow && i < cards; i++) {
        self->labels[0][i] = half_of(keys[i], 0);
        self->labels[1][i] = half_of(keys[i], 1);
    }
    for (size_t i = 0; i < cards; i++) {
        keys[i] = keys[i] * unit | deck[i];
    }
    if (narrow) {
        sort16(keys, cards);
    } else {
        sort_keys32(self, cards, NULL);
    }
    for (size_t i = 0; i < cards; i++) {
        deck[i] = keys[i] & (unit - 1);
    }
}

static void run_stage(const batch *self, const shf_stage *stage, bool is_first)
{
    if (!is_first && !stage->scatters) {
        sort_by_labels(self->deck, self->deck, stage, self);
        return;
    }
    sort_by_labels(stage->scatters ? self->keys : self->deck, NULL, stage, self);
    if (stage->scatters) {
        for (uint32_t i = 0; is_first && i < self->cards; i++) {
            self->deck[i] = splat(i);
        }
        scatter(self);
    }
}

static inline row finish_batch(const void *deck, size_t index)
{
    return ((const row *)deck)[index] + 1;
}

static inline void *take_rows(row **rows, size_t count)
{
    *rows += count;
    return *rows - count;
}

static bool deal_batch(uint16_t *decks, const shf_batch_plan *plan, const shelf_rng *source,
                       uint64_t first, void *memory)
{
    const size_t cards = plan->cards;
    row *rows = memory;
    row32 *accepted = take_rows(&rows, plan->word_rows);
    row32 *distances = take_rows(&rows, plan->word_rows);
    row32 *table = take_rows(&rows, plan->table_rows);
    /* Sorting and drawing take turns, so they share their scratch. */
    batch self = {.cards = cards,
                  .index_bits = plan->index_bits,
                  .keys32 = accepted,
                  .keys64 = (row64 *)distances};
    self.deck = take_rows(&rows, cards);
    self.keys = take_rows(&rows, cards + SHF_SPARE_ROWS);
    streams halves[2];
    for (size_t half = 0; half < 2; half++) {
        streams *own = &halves[half];
        self.labels[half] = take_rows(&rows, cards + SHF_SPARE_ROWS);
        own->source = source;
        own->fast = take_rows(&rows, SHF_STATE_ROWS);
        own->words = take_rows(&rows, plan->word_rows);
        own->accepted = accepted;
        own->distances = distances;
        own->room = plan->word_rows;
        const uint64_t stream = shf_stream_number(first + half, SHF_STREAM_DECK);
        const uint64_t next_in_half = shf_stream_number(first + half + 2, SHF_STREAM_DECK);
        open_streams(own, stream, next_in_half - stream);
    }

    for (uint32_t i = 0; i < plan->stage_count; i++) {
        for (size_t half = 0; half < 2; half++) {
            draw_labels(self.labels[half], cards, &plan->stages[i], table, &halves[half]);
            if (halves[half].overflowed) {
                return false;
            }
        }
        run_stage(&self, &plan->stages[i], i == 0);
    }
    write_decks(decks, cards, self.deck, finish_batch);
    return true;
}

#endif
