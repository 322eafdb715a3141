/* Deals a block: decks from one stage that share a stream, LANES at a time.
 *
 * A machine's deck is the cards sorted by the key (label, index), with the index complemented under
 * a - so that those cards come in reverse. A uniform deck is decoded from its inversion table,
 * whose entry i is uniform on 0 to i.
 *
 * 1 + (a >= b) is 1 exactly where a < b, which serves below as a carry or a borrow. */
#ifndef SHF_LANES_BLOCKS_H
#define SHF_LANES_BLOCKS_H

#include "sample/lanes/sort.h"
#include "sample/lanes/write.h"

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

static void fill_fast(uint8_t *random, size_t size, const shf_fast *key, uint64_t stream)
{
    shf_fast state;
    shf_fast_start(&state, key, stream);
    shf_fast_fill(random, &state, size);
}

enum {
    BLOCK_ROWS = SHF_BLOCK_DECKS / LANES
};

/* Marks the decks in which Lemire's method rejects a word: word * product mod 2^32 < threshold.
 * Returns other than 0 if there are any. */
static inline uint32_t screen(row rejected[BLOCK_ROWS], const uint8_t *random, const shf_word *plan)
{
    const row product_low = splat(plan->product);
    const row product_high = splat(plan->product >> 16);
    const row threshold_low = splat(plan->threshold);
    const row threshold_high = splat(plan->threshold >> 16);
    row any = {0};
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_ROWS; i++) {
        const word_row word = load_word(random + i * sizeof(row));
        const row low = word.low * product_low;
        const row high = multiply_high(word.low, product_low) + word.low * product_high +
                         word.high * product_low;
        /* (high, low) < threshold: equal high halves count if the low half is less. */
        rejected[i] = (row)(high < threshold_high + 1 + (row)(low >= threshold_low));
        any |= rejected[i];
    }
    return any_lane(any);
}

/* Gives the fresh word to the first of the marked decks, and unmarks it. Returns other than 0 if
 * more are marked. */
static uint32_t replace_first(row *halves, row rejected[BLOCK_ROWS], uint32_t fresh)
{
    row lanes = {0};
#pragma GCC unroll 32
    for (size_t lane = 0; lane < LANES; lane++) {
        lanes[lane] = (uint16_t)lane;
    }
    row least = splat(UINT16_MAX);
    row decks = lanes;
    for (size_t i = 0; i < BLOCK_ROWS; i++, decks += LANES) {
        least = smaller(least, decks | ~rejected[i]);
    }
    row first = least;
    for (size_t lane = 0; lane < LANES; lane++) {
        first = smaller(first, splat(least[lane]));
    }
    row more = {0};
    for (size_t i = 0; i < BLOCK_ROWS; i++, first -= LANES) {
        const row here = (row)(first == lanes);
        halves[i] ^= (halves[i] ^ splat(fresh)) & here;
        halves[BLOCK_ROWS + i] ^= (halves[BLOCK_ROWS + i] ^ splat(fresh >> 16)) & here;
        rejected[i] &= ~here;
        more |= rejected[i];
    }
    return any_lane(more);
}

static void redraw(uint8_t *random, const shf_block_plan *plan, shelf_rng *source, uint64_t index)
{
    shf_rng_open(source, shf_stream_number(index, SHF_STREAM_REDRAWS));
    for (size_t w = 0; w < plan->word_count; w++, random += SHF_WORD_BYTES) {
        const shf_word *word = &plan->words[w];
        row rejected[BLOCK_ROWS];
        uint32_t any = screen(rejected, random, word);
        while (shf_reveal_rejection(any)) {
            if (source->is_fast && source->made == 0) {
                shf_rng_refill_fast(source);
            }
            const uint32_t fresh = shf_rng_accepted_word(source, word->product, word->threshold);
            any = replace_first((void *)random, rejected, fresh);
        }
    }
}

/* Multiplies the word by `product`, the radix to some power. Returns a 16-bit fraction whose first
 * digits in that radix are those that overflow. That is the word's high half, raised by one if the
 * low half carries into them. */
static inline row take_fraction(word_row *word, row product)
{
    const row high = word->high;
    const row carried = multiply_high(word->low, product);
    word->low *= product;
    word->high = high * product + carried;
    return high + 1 + (row)(word->high >= carried);
}

/* The keys of a machine whose label and index share 16 bits. If the first sign is a -, each label
 * is raised by one. Where signs alternate, the bit above the index is then set just for a -. */
typedef struct narrow_keys {
    row *rows;
    row sign_and_index;
    row if_plus;  /* added to those bits, it gives the card under a +; and more under a - */
    row if_minus; /* less those bits, it gives the card under a -; and more under a + */
} narrow_keys;

static inline row finish_narrow(const void *source, size_t index)
{
    const narrow_keys *keys = source;
    const row bits = keys->rows[index] & keys->sign_and_index;
    return smaller(keys->if_plus + bits, keys->if_minus - bits);
}

/* Makes the keys in `rows`. indices[i] is what card i adds to its label, if that is even. */
static inline void make_narrow_keys(row *rows, const row *indices, const uint8_t *random,
                                    const shf_block_plan *plan, row parity)
{
    const size_t cards = plan->cards;
    const row radix = splat(plan->labels);
    const row unit = splat(1U << plan->index_bits);
    const row index_mask = unit - 1;
    word_row word = {0};
    size_t card = 0;
    for (const shf_digits *digits = plan->digits; card < cards; digits++) {
        if (digits->starts_word) {
            word = load_word(random);
            random += SHF_WORD_BYTES;
        }
        const size_t end = card + digits->cards;
        for (row fraction = take_fraction(&word, splat(digits->product));; fraction *= radix) {
            const row label = multiply_high(fraction, radix) * unit;
            rows[card] = label + (indices[card] ^ smaller(label & parity, index_mask));
            if (++card == end) {
                break;
            }
        }
    }
}

static void deal_narrow(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                        row *rows)
{
    const size_t cards = plan->cards;
    const uint32_t unit = 1U << plan->index_bits;
    const row parity = splat(plan->alternating ? unit : 0);
    row *indices = rows + cards + SHF_SPARE_ROWS;
    const uint32_t first_sign = plan->starts_minus ? 2 * unit - 1 : 0;
    for (uint32_t i = 0; i < cards; i++) {
        indices[i] = splat(i ^ first_sign);
    }
    const bool all_minus = plan->starts_minus && !plan->alternating;
    const narrow_keys keys = {
        .rows = rows,
        .sign_and_index = parity | splat(unit - 1),
        .if_plus = splat(all_minus ? unit : 1),
        .if_minus = splat(all_minus ? unit : 2 * unit),
    };
    for (size_t deck = 0; deck < SHF_BLOCK_DECKS; deck += LANES) {
        make_narrow_keys(rows, indices, random + 2 * deck, plan, parity);
        sort16(rows, cards);
        write_decks(decks + deck * cards, cards, &keys, finish_narrow);
    }
}

/* The keys of a machine whose label and index take 16 bits each, for the even decks and the odd. */
typedef struct wide_keys {
    row32 *even;
    row32 *odd;
    row parity;
    row first_sign;
    row index_mask;
} wide_keys;

static inline row complement_if_minus(const wide_keys *keys, row label, row index)
{
    return index ^ keys->first_sign ^ (-(label & keys->parity) & keys->index_mask);
}

static inline row finish_wide(const void *source, size_t index)
{
    const wide_keys *keys = source;
    const row32 even = keys->even[index];
    const row32 odd = keys->odd[index];
    const row label = join_halves(even >> 16, odd >> 16);
    return complement_if_minus(keys, label, join_halves(even, odd)) + 1;
}

static void deal_wide(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan, row *rows)
{
    const uint32_t index_mask = (1U << plan->index_bits) - 1;
    const wide_keys keys = {
        .even = (row32 *)rows,
        .odd = (row32 *)rows + plan->cards + SHF_SPARE_ROWS,
        .parity = splat(plan->alternating),
        .first_sign = splat(plan->starts_minus ? index_mask : 0),
        .index_mask = splat(index_mask),
    };
    const row radix = splat(plan->labels);
    uint32_t card = 0;
    for (size_t w = 0; w < plan->word_count; w++) {
        word_row word = load_word(random + w * SHF_WORD_BYTES);
        for (const uint32_t end = card + plan->words[w].cards; card < end; card++) {
            const row label = take_digit(&word, radix);
            const row index = complement_if_minus(&keys, label, splat(card));
            keys.even[card] = half_of(label, 0) << 16 | half_of(index, 0);
            keys.odd[card] = half_of(label, 1) << 16 | half_of(index, 1);
        }
    }
    sort32(keys.even, plan->cards);
    sort32(keys.odd, plan->cards);
    write_decks(decks, plan->cards, &keys, finish_wide);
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

static void deal_block(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                       void *rows)
{
    const uint32_t labels = (uint32_t)plan->labels + plan->starts_minus;
    if (plan->labels > 0 && labels << plan->index_bits <= 1U << 16) {
        deal_narrow(decks, random, plan, rows);
        return;
    }
    for (size_t deck = 0; deck < SHF_BLOCK_DECKS; deck += LANES) {
        if (plan->labels == 0) {
            deal_uniform(decks + deck * plan->cards, random + 2 * deck, plan, rows);
        } else {
            deal_wide(decks + deck * plan->cards, random + 2 * deck, plan, rows);
        }
    }
}

#endif
