/* The body of every kernel: it deals a deck in each lane of a vector; see row.h. No branch or
 * address here depends on the random bytes.
 *
 * A machine's deck is the cards sorted by the key (label, index), with the index complemented under
 * a - so that those cards come in reverse. A sorting network does that with a fixed list of
 * comparisons: Batcher's merge exchange, or unrolled networks joined by his bitonic merge. A
 * uniform deck is decoded from its inversion table, whose entry i is uniform on 0 to i.
 *
 * A comparison of vectors gives -1 in a lane where it holds, and 0 elsewhere. So 1 + (a >= b) is 1
 * exactly where a < b, which serves below as a carry or a borrow. */
#ifndef SHF_LANES_H
#define SHF_LANES_H

#include "sample/row.h"

static inline row splat(uint32_t value)
{
    return (row){0} + (uint16_t)value;
}

typedef struct word_row {
    row low;
    row high;
} word_row;

static inline word_row load_word(const uint8_t *random)
{
    word_row word;
    memcpy(&word.low, random, sizeof word.low);
    memcpy(&word.high, random + SHF_WORD_BYTES / 2, sizeof word.high);
    return word;
}

/* Multiplies the word by the radix, and returns what overflows its 32 bits. */
static inline row take_digit(word_row *word, row radix)
{
    const row carried = multiply_high(word->low, radix);
    const row overflow = multiply_high(word->high, radix);
    word->low *= radix;
    word->high = word->high * radix + carried;
    return overflow + 1 + (row)(word->high >= carried);
}

static void fill(uint8_t *random, size_t size, const shf_fast *key, uint64_t stream)
{
    shf_fast state;
    shf_fast_start(&state, key, stream);
    shf_fast_fill(random, &state, size);
}

/* Marks the words that Lemire's method rejects: word * product mod 2^32 < threshold. */
static uint32_t screen(shf_rejections *rejected, const uint8_t *random, const shf_block_plan *plan)
{
    uint32_t any = 0;
    for (size_t w = 0; w < plan->word_count; w++) {
        const row product_low = splat(plan->words[w].product);
        const row product_high = splat(plan->words[w].product >> 16);
        const row threshold_low = splat(plan->words[w].threshold);
        const row threshold_high = splat(plan->words[w].threshold >> 16);
        row in_word = splat(0);
#pragma GCC unroll 4
        for (size_t deck = 0; deck < SHF_BLOCK_DECKS; deck += LANES) {
            const word_row word = load_word(random + w * SHF_WORD_BYTES + 2 * deck);
            const row low = word.low * product_low;
            const row high = multiply_high(word.low, product_low) + word.low * product_high +
                             word.high * product_low;
            /* (high, low) < threshold: equal high halves count if the low half is less. */
            const row under = (row)(high < threshold_high + 1 + (row)(low >= threshold_low));
            memcpy(&rejected[w].decks[deck], &under, sizeof under);
            in_word |= under;
        }
        rejected[w].any = any_lane(in_word);
        any |= rejected[w].any;
    }
    return any;
}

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

/* The keys of a machine, and the constants that complement an index under a -. */
typedef struct sorting {
    row *rows;
    row index_mask;
    row parity_to_top; /* moves a label's lowest bit to the top; 0 if the signs are constant */
    row first_minus;   /* the index mask if the first label is a -, else 0 */
} sorting;

static inline sorting new_sorting(row *rows, const shf_block_plan *plan, uint32_t label_shift)
{
    const uint32_t index_mask = (1U << plan->index_bits) - 1;
    return (sorting){
        .rows = rows,
        .index_mask = splat(index_mask),
        .parity_to_top = splat(plan->alternating ? 0x8000U >> label_shift : 0),
        .first_minus = splat(plan->starts_minus ? index_mask : 0),
    };
}

/* All ones where the label's sign is not that of the first. */
static inline row other_sign(const sorting *sort, row label)
{
    return (row)((signed_row)(label * sort->parity_to_top) >> 15);
}

static inline row complement_for(const sorting *sort, row label)
{
    return (other_sign(sort, label) & sort->index_mask) ^ sort->first_minus;
}

static inline void order_narrow(void *rows, size_t i, size_t j)
{
    row *keys = rows;
    const row low = smaller(keys[i], keys[j]);
    keys[j] = larger(keys[i], keys[j]);
    keys[i] = low;
}

#ifdef SHF_UNROLLED_NETWORKS
/* Merges neighbouring sorted runs of `run` rows, by Batcher's bitonic merge. Rows past the end
 * would hold the largest key, so comparisons with them are left out. */
static void merge_runs(row *rows, size_t count, size_t run)
{
    for (size_t middle = run; middle < count; middle += 2 * run) {
        const size_t end = middle + run < count ? middle + run : count;
        for (size_t i = middle; i < end; i++) {
            order_narrow(rows, 2 * middle - 1 - i, i);
        }
        for (size_t distance = run / 2; distance >= CHUNK; distance /= 2) {
            for (size_t i = middle - run + distance; i < end; i = (i + 1) | distance) {
                order_narrow(rows, i - distance, i);
            }
        }
        for (size_t first = middle - run; first < end; first += CHUNK) {
            sort_bitonic_chunk(rows + first);
        }
    }
}

static void sort_narrow(row *rows, size_t cards)
{
    const size_t unit = cards <= CHUNK ? NETWORK_STEP : CHUNK;
    for (size_t spare = cards; (spare & (unit - 1)) != 0; spare++) {
        rows[spare] = splat(UINT16_MAX);
    }
    for (size_t first = 0; first < cards; first += CHUNK) {
        const size_t size = cards - first < CHUNK ? cards - first : CHUNK;
        networks[(size - 1) / NETWORK_STEP](rows + first);
    }
    for (size_t run = CHUNK; run < cards; run *= 2) {
        merge_runs(rows, cards, run);
    }
}
#else
/* A loop, since the unrolled networks would add some 70 KB of code to firmware. */
static void sort_narrow(row *rows, size_t cards)
{
    shf_merge_exchange(rows, cards, order_narrow);
}
#endif

static inline row finish_narrow(const void *source, size_t index)
{
    const sorting *sort = source;
    const row key = sort->rows[index];
    return ((key ^ other_sign(sort, key) ^ sort->first_minus) & sort->index_mask) + 1;
}

/* The label and the index share one 16-bit key. */
static void deal_narrow(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                        row *rows)
{
    const sorting sort = new_sorting(rows, plan, plan->index_bits);
    const row radix = splat(plan->labels);
    const row label_unit = sort.index_mask + 1;
    const size_t cards = plan->cards;
    const size_t cards_in_word = plan->words[0].cards;
    const row index_step = splat(plan->starts_minus ? UINT16_MAX : 1);
    row index = sort.first_minus;
    for (size_t card = 0; card < cards; random += SHF_WORD_BYTES) {
        word_row word = load_word(random);
        const size_t end = card + cards_in_word < cards ? card + cards_in_word : cards;
        for (; card < end; card++) {
            const row label = take_digit(&word, radix) * label_unit;
            rows[card] = label | (index ^ (other_sign(&sort, label) & sort.index_mask));
            index += index_step;
        }
    }
    sort_narrow(rows, cards);
    write_decks(decks, cards, &sort, finish_narrow);
}

static inline void order_wide(void *rows, size_t i, size_t j)
{
    row *low = (row *)rows + 2 * i;
    row *high = (row *)rows + 2 * j;
    /* Swap if the first label is greater, or if they are equal and the first index is. */
    const row index_falls = (row)((signed_row)low[1] > (signed_row)high[1]);
    const row swap = (row)(low[0] >= high[0] + 1 + index_falls);
    const row difference = (low[1] ^ high[1]) & swap;
    low[1] ^= difference;
    high[1] ^= difference;
    order_narrow(rows, 2 * i, 2 * j);
}

static inline row finish_wide(const void *source, size_t index)
{
    const sorting *sort = source;
    return (sort->rows[2 * index + 1] ^ complement_for(sort, sort->rows[2 * index])) + 1;
}

/* The label and the index each take a row. */
static void deal_wide(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan, row *rows)
{
    const sorting sort = new_sorting(rows, plan, 0);
    const row radix = splat(plan->labels);
    size_t card = 0;
    for (size_t w = 0; w < plan->word_count; w++) {
        word_row word = load_word(random + w * SHF_WORD_BYTES);
        for (const size_t end = card + plan->words[w].cards; card < end; card++) {
            rows[2 * card] = take_digit(&word, radix);
            rows[2 * card + 1] = splat((uint32_t)card) ^ complement_for(&sort, rows[2 * card]);
        }
    }
    shf_merge_exchange(rows, plan->cards, order_wide);
    write_decks(decks, plan->cards, &sort, finish_wide);
}

static inline row finish_uniform(const void *rows, size_t index)
{
    return ((const row *)rows)[index];
}

/* Digit i, from 0 to i, is the rank of the card at position i among those down to it. Each later
 * card that ranks no higher then pushes it up by one. */
static void deal_uniform(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                         row *rows)
{
    const size_t cards = plan->cards;
    row radix = splat(0);
    size_t card = 0;
    for (size_t w = 0; w < plan->word_count; w++) {
        word_row word = load_word(random + w * SHF_WORD_BYTES);
        for (const size_t end = card + plan->words[w].cards; card < end; card++) {
            radix += 1;
            rows[card] = take_digit(&word, radix);
        }
    }
    /* The last tile is padded with digits too high to push up any real card. */
    for (size_t i = 0; i < TILE; i++) {
        rows[cards + i] = splat(INT16_MAX - TILE);
    }

    for (size_t first = 0; first < cards; first += TILE) {
        signed_row ranks[TILE];
#pragma GCC unroll 8
        for (size_t i = 0; i < TILE; i++) {
            const signed_row digit = (signed_row)rows[first + i];
#pragma GCC unroll 8
            for (size_t earlier = 0; earlier < i; earlier++) {
                ranks[earlier] -= ranks[earlier] > digit;
            }
            ranks[i] = digit + 1;
        }
        for (size_t later = first + TILE; later < cards; later++) {
#pragma GCC unroll 8
            for (size_t i = 0; i < TILE; i++) {
                ranks[i] -= ranks[i] > (signed_row)rows[later];
            }
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < TILE; i++) {
            rows[first + i] = (row)ranks[i];
        }
    }
    write_decks(decks, cards, rows, finish_uniform);
}

static void deal(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan, void *rows)
{
    const bool narrow = (uint32_t)plan->labels << plan->index_bits <= 1U << 16;
    for (size_t deck = 0; deck < SHF_BLOCK_DECKS; deck += LANES) {
        if (plan->labels == 0) {
            deal_uniform(decks + deck * plan->cards, random + 2 * deck, plan, rows);
        } else if (narrow) {
            deal_narrow(decks + deck * plan->cards, random + 2 * deck, plan, rows);
        } else {
            deal_wide(decks + deck * plan->cards, random + 2 * deck, plan, rows);
        }
    }
}

#endif
