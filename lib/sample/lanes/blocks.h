/* Deals a block: decks from one stage that share a stream, LANES at a time.
 *
 * A machine's deck is the cards sorted by the key (label, card), with the card complemented under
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

/* Multiplies the word by `product`, a power of the radix. Returns a 16-bit fraction whose first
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

/* Multiplies the word by the radix, and returns what overflows its 32 bits. */
static inline row take_digit(word_row *word, row radix)
{
    const row high = word->high;
    const row carry = take_fraction(word, radix) - high;
    return multiply_high(high, radix) + carry;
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
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_ROWS; i++, decks += LANES) {
        least = smaller(least, decks | ~rejected[i]);
    }
    /* Each round folds the two halves of a part together, so three leave the part's least. */
#pragma GCC unroll 3
    for (size_t round = 0; round < 3; round++) {
        row upper;
        interleave(&least, &upper, least, least);
        least = smaller(least, upper);
    }
    row first = splat(least[0]);
#pragma GCC unroll 3
    for (size_t lane = TILE; lane < LANES; lane += TILE) {
        first = smaller(first, splat(least[lane]));
    }
    row more = {0};
#pragma GCC unroll 4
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

/* The keys of a machine whose label and card share 16 bits. The bit above the card is set just for
 * a -, unless every sign is a +. Where signs alternate it is the label's lowest bit, with the
 * labels raised by one if the first is a -. Where every sign is a -, it lies between the two. */
typedef struct narrow_keys {
    row *rows;
    row label_unit;
    row parity; /* the label's lowest bit if signs alternate, or else 0 */
    row card_mask;
    row sign_and_card;
    row complement;
} narrow_keys;

static inline uint32_t narrow_label_unit(const shf_block_plan *plan)
{
    return (plan->starts_minus && !plan->alternating ? 2U : 1U) << plan->card_bits;
}

static inline row finish_narrow(const void *source, size_t index)
{
    const narrow_keys *keys = source;
    const row bits = keys->rows[index] & keys->sign_and_card;
    return smaller(bits, bits ^ keys->complement);
}

/* Makes the keys of two rows of decks, the second `stride` rows after the first. One alone has too
 * few independent steps to keep a CPU busy. */
static inline void make_narrow_keys(narrow_keys keys, size_t stride, const uint8_t *random,
                                    const shf_block_plan *plan)
{
    const size_t cards = plan->cards;
    const row radix = splat(plan->labels);
    /* What the card adds to an even label: its number, complemented if the first sign is a -. */
    const row step = splat(plan->starts_minus ? UINT16_MAX : 1);
    row card = keys.complement & splat(plan->starts_minus ? UINT16_MAX : 0);
    word_row words[2] = {0};
    size_t i = 0;
    for (const shf_digits *digits = plan->digits; i < cards; digits++) {
        if (digits->starts_word) {
            words[0] = load_word(random);
            words[1] = load_word(random + sizeof(row));
            random += SHF_WORD_BYTES;
        }
        const row product = splat(digits->product);
        row fractions[2] = {take_fraction(&words[0], product), take_fraction(&words[1], product)};
        for (const size_t end = i + digits->cards; i < end; i++) {
            card += step;
#pragma GCC unroll 2
            for (size_t k = 0; k < 2; k++) {
                const row label = multiply_high(fractions[k], radix) * keys.label_unit;
                const row reversal = smaller(label & keys.parity, keys.card_mask);
                keys.rows[k * stride + i] = (label + card) ^ reversal;
                fractions[k] *= radix;
            }
        }
    }
}

static void deal_narrow(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                        row *rows)
{
    const size_t cards = plan->cards;
    const uint32_t sign = 1U << plan->card_bits;
    const uint32_t complement = 2 * sign - 1;
    const narrow_keys keys = {
        .rows = rows,
        .label_unit = splat(narrow_label_unit(plan)),
        .parity = splat(plan->alternating ? sign : 0),
        .card_mask = splat(sign - 1),
        .sign_and_card = splat(plan->alternating || plan->starts_minus ? complement : sign - 1),
        .complement = splat(complement),
    };
    const size_t stride = cards + SHF_SPARE_ROWS;
    for (size_t deck = 0; deck < SHF_BLOCK_DECKS; deck += 2 * (size_t)LANES) {
        make_narrow_keys(keys, stride, random + 2 * deck, plan);
        narrow_keys each = keys;
        for (size_t k = 0; k < 2; k++, each.rows += stride) {
            sort16(each.rows, cards);
            write_decks(decks + (deck + k * LANES) * cards, cards, &each, finish_narrow);
        }
    }
}

/* The keys of a machine whose label and card take 16 bits each, for the even decks and the odd. */
typedef struct wide_keys {
    row32 *even;
    row32 *odd;
    row alternating;  /* 1 or 0 */
    row starts_minus; /* likewise */
} wide_keys;

static inline row complement_if_minus(const wide_keys *keys, row label, row card)
{
    return card ^ -((label & keys->alternating) ^ keys->starts_minus);
}

static inline row finish_wide(const void *source, size_t index)
{
    const wide_keys *keys = source;
    const row32 even = keys->even[index];
    const row32 odd = keys->odd[index];
    return complement_if_minus(keys, join_halves(even >> 16, odd >> 16), join_halves(even, odd));
}

static void deal_wide(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan, row *rows)
{
    const wide_keys keys = {
        .even = (row32 *)rows,
        .odd = (row32 *)rows + plan->cards + SHF_SPARE_ROWS,
        .alternating = splat(plan->alternating),
        .starts_minus = splat(plan->starts_minus),
    };
    const row radix = splat(plan->labels);
    uint32_t i = 0;
    for (size_t w = 0; w < plan->word_count; w++) {
        word_row word = load_word(random + w * SHF_WORD_BYTES);
        for (const uint32_t end = i + plan->words[w].cards; i < end; i++) {
            const row label = take_digit(&word, radix);
            const row card = complement_if_minus(&keys, label, splat(i + 1));
            keys.even[i] = half_of(label, 0) << 16 | half_of(card, 0);
            keys.odd[i] = half_of(label, 1) << 16 | half_of(card, 1);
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
    const uint32_t labels = (uint32_t)plan->labels + (plan->starts_minus && plan->alternating);
    if (plan->labels > 0 && labels * narrow_label_unit(plan) <= 1U << 16) {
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
