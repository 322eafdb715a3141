/* What a kernel is given to deal decks side by side, one to a vector lane.
 *
 * In a batch, each deck reads a stream of its own. In a block they share one: each deck takes a few
 * 32-bit words, and each word gives the digits of a few cards: the word is multiplied by each
 * card's radix in turn, and the digit is what overflows. The random bytes hold, word by word, the
 * low halves of all the block's decks and then the high halves. */
#ifndef SHF_KERNEL_H
#define SHF_KERNEL_H

#include "model/pass/labelling.h"
#include "rng/rng.h"

/* A sampler's streams are numbered 4 * index + use, for the index of a block or of a deck. */
typedef enum shf_stream_use {
    SHF_STREAM_BLOCK = 0,
    SHF_STREAM_REDRAWS = 1,
    SHF_STREAM_DECK = 2
} shf_stream_use;

static inline uint64_t shf_stream_number(uint64_t index, shf_stream_use use)
{
    return 4 * index + use;
}

enum {
    SHF_BLOCK_DECKS = 128, /* a word of each fills the 512 bytes that libsodium makes at once */
    SHF_WORD_BYTES = 4 * SHF_BLOCK_DECKS,
    SHF_WIDEST_ROW = 64,                /* in bytes */
    SHF_SPARE_ROWS = 16,                /* that a kernel may use past the last card */
    SHF_SPARE_RANDOM = SHF_WORD_BYTES,  /* bytes that it may fill past a block's last word */
    SHF_STATE_ROWS = 8 * SHF_FAST_LANES /* for the fast generator in a batch */
};

typedef struct shf_word {
    uint32_t cards;
    uint32_t product;   /* of their radices */
    uint32_t threshold; /* 2^32 mod product */
} shf_word;

/* Neighbouring cards of one word, with a product of radices that fits 16 bits. */
typedef struct shf_digits {
    uint16_t product;
    uint16_t cards;
    bool starts_word;
} shf_digits;

typedef struct shf_block_plan {
    uint32_t cards;
    uint32_t word_count;
    shf_word *words;
    shf_digits *digits;
    /* The radix of card i is labels, or i + 1 for the uniform shuffle, where `labels` is 0. */
    uint16_t labels;
    bool alternating;
    bool starts_minus;
    uint32_t card_bits; /* enough for the highest card, counted from 1 */
} shf_block_plan;

typedef struct shf_bound {
    uint32_t bound;
    uint32_t threshold; /* 2^32 mod bound */
} shf_bound;

static inline shf_bound shf_bound_of(uint32_t bound)
{
    return (shf_bound){bound, shf_rejection_threshold(bound)};
}

/* An accepted word is tails from this one on, unless no toss is. */
typedef struct shf_toss {
    uint32_t first_tails;
    uint32_t has_tails; /* all ones, or 0 */
} shf_toss;

/* A stage of a batch: it draws a label for each card, and sorts the cards by them. */
typedef struct shf_stage {
    shf_labelling labelling;
    shf_bound bounds[2]; /* of its draws; the second is for the side of a biased machine */
    shf_toss toss;
    uint32_t labels; /* every label is less */
    bool alternating;
    bool starts_minus;
    bool scatters; /* it applies the inverse of the sort */

    /* The rest is for a machine. */
    bool biased;
    bool restacks; /* its unequal shelves are unloaded at random */
    /* NULL, or for unequal shelves the first word of each but the first, up to the last that has
     * weight. For signs with no pattern it is their `places`, which rise and are odd for a -. */
    const uint32_t *table;
    uint32_t table_size;
} shf_stage;

typedef struct shf_batch_plan {
    uint32_t cards;
    uint32_t index_bits;
    /* The most words of a stream that are held at once. Sorting borrows these rows, so there are at
     * least cards + SHF_SPARE_ROWS. */
    uint32_t word_rows;
    uint32_t table_rows; /* the most shelves or signs of a stage with a table */
    uint32_t stage_count;
    const shf_stage *stages;
} shf_batch_plan;

/* The rows that deal_batch in lanes/batches.h lays out. */
static inline size_t shf_batch_rows(const shf_batch_plan *plan)
{
    const size_t each_half =
        SHF_STATE_ROWS + (size_t)plan->word_rows + plan->cards + SHF_SPARE_ROWS;
    const size_t shared =
        2 * ((size_t)plan->word_rows + plan->cards) + SHF_SPARE_ROWS + plan->table_rows;
    return 2 * each_half + shared;
}

/* Memory for rows is aligned to SHF_WIDEST_ROW. A row is 2 * lanes bytes. */
typedef struct shf_kernel {
    uint32_t lanes; /* a power of two */
    /* The start of a stream of each generator. The second is NULL where libsodium serves. */
    void (*fill_fast)(uint8_t *random, size_t size, const shf_fast *key, uint64_t stream);
    void (*fill_secure)(uint8_t *random, size_t size, const uint8_t *key, uint64_t stream);
    /* Replaces the words of block `index` that Lemire's method rejects. */
    void (*redraw)(uint8_t *random, const shf_block_plan *plan, shelf_rng *source, uint64_t index);
    /* There is room for 2 (cards + SHF_SPARE_ROWS) rows. */
    void (*deal_block)(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan,
                       void *rows);
    /* Deals `lanes` decks from number `first`, with room for shf_batch_rows. It returns false, and
     * writes no deck, if so many words are rejected that they do not fit. */
    bool (*deal_batch)(uint16_t *decks, const shf_batch_plan *plan, const shelf_rng *source,
                       uint64_t first, void *rows);
} shf_kernel;

extern const shf_kernel shf_kernel_portable;
extern const shf_kernel shf_kernel_avx2;
extern const shf_kernel shf_kernel_avx512;
extern const shf_kernel shf_kernel_neon;

const shf_kernel *shf_kernel_for(shelf_kernel kernel);

/* Enough bits for every number below `count`, and at least one. */
uint32_t shf_bits_for(uint32_t count);

/* The first address from `memory` on that is aligned for rows. */
uint8_t *shf_align_rows(uint8_t *memory);

/* Wipes the stack that a kernel used, where ChaCha20 may have spilled words of the key. */
void shf_wipe_kernel_stack(void);

#endif
