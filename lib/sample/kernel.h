/* What a kernel is given to deal a block of decks side by side, one to a vector lane.
 *
 * Each deck takes a few 32-bit words, and each word gives the digits of a few cards: the word is
 * multiplied by each card's radix in turn, and the digit is what overflows. The random bytes hold,
 * word by word, the low halves of all the block's decks and then the high halves. */
#ifndef SHF_KERNEL_H
#define SHF_KERNEL_H

#include <stdbool.h>

#include "rng/fast.h"

enum {
    SHF_BLOCK_DECKS = 128, /* a word of each fills the 512 bytes that libsodium makes at once */
    SHF_WORD_BYTES = 4 * SHF_BLOCK_DECKS,
    SHF_WIDEST_ROW = 64, /* in bytes */
    SHF_SPARE_ROWS = 8   /* that a kernel may use past the last card */
};

typedef struct shf_word {
    uint32_t cards;
    uint32_t product;   /* of their radices */
    uint32_t threshold; /* 2^32 mod product */
} shf_word;

typedef struct shf_block_plan {
    uint32_t cards;
    uint32_t word_count;
    shf_word *words;
    /* The radix of card i is labels, or i + 1 for the uniform shuffle, where `labels` is 0. */
    uint16_t labels;
    bool alternating;
    bool starts_minus;
    uint32_t index_bits; /* enough for a card's index */
} shf_block_plan;

/* Which decks must draw a word again: other than 0 for those that must. */
typedef struct shf_rejections {
    _Alignas(SHF_WIDEST_ROW) uint16_t decks[SHF_BLOCK_DECKS];
    uint32_t any;
} shf_rejections;

typedef struct shf_kernel {
    /* The start of a stream of the fast generator. */
    void (*fill)(uint8_t *random, size_t size, const shf_fast *key, uint64_t stream);
    /* Fills in the rejections of each word, and returns other than 0 if there are any. */
    uint32_t (*screen)(shf_rejections *rejected, const uint8_t *random, const shf_block_plan *plan);
    /* `rows` is aligned to SHF_WIDEST_ROW, and has room for 2 (cards + SHF_SPARE_ROWS) of them. */
    void (*deal)(uint16_t *decks, const uint8_t *random, const shf_block_plan *plan, void *rows);
} shf_kernel;

extern const shf_kernel shf_kernel_portable;
extern const shf_kernel shf_kernel_avx2;
extern const shf_kernel shf_kernel_avx512;
extern const shf_kernel shf_kernel_neon;

#endif
