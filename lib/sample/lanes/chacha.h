/* ChaCha20 with a block in each lane. libsodium runs one nonce at a time, and a batch of decks
 * needs a few blocks from each of many. The tests hold this to libsodium. */
#ifndef SHF_LANES_CHACHA_H
#define SHF_LANES_CHACHA_H

#include "sample/lanes/row.h"

enum {
    CHACHA_WORDS = 16
};

/* Four quarter rounds: down the columns for a slant of 0, and down the diagonals for 1. */
__attribute__((always_inline)) static inline void chacha_round(row32 *block, size_t slant)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        row32 *a = &block[i];
        row32 *b = &block[4 + (i + slant) % 4];
        row32 *c = &block[8 + (i + 2 * slant) % 4];
        row32 *d = &block[12 + (i + 3 * slant) % 4];
        *d = rotate_left(*d ^ (*a += *b), 16);
        *b = rotate_left(*b ^ (*c += *d), 12);
        *d = rotate_left(*d ^ (*a += *b), 8);
        *b = rotate_left(*b ^ (*c += *d), 7);
    }
}

typedef struct chacha_input {
    row32 counter; /* of the first block */
    row32 nonce[2];
    const uint8_t *key;
    uint32_t step; /* from one counter to the next */
} chacha_input;

static inline row32 input_word(const chacha_input *input, size_t block, size_t word)
{
    if (word >= 12) {
        const row32 counter = input->counter + (uint32_t)block * input->step;
        const row32 last[] = {counter, {0}, input->nonce[0], input->nonce[1]};
        return last[word - 12];
    }
    uint32_t value = 0;
    memcpy(&value,
           word < 4 ? &"expand 32-byte k"[4 * word] : (const char *)input->key + 4 * word - 16,
           sizeof value);
    return splat32(value);
}

/* Makes `count` blocks in each lane, a word to a row. One block has too few independent steps to
 * keep a CPU busy, so the blocks take turns at each round. */
static void chacha_blocks(row32 *rows, size_t count, const chacha_input *input)
{
    for (size_t block = 0; block < count; block++) {
#pragma GCC unroll 16
        for (size_t word = 0; word < CHACHA_WORDS; word++) {
            rows[block * CHACHA_WORDS + word] = input_word(input, block, word);
        }
    }
    for (size_t round = 0; round < 20; round += 2) {
        for (size_t block = 0; block < count; block++) {
            chacha_round(rows + block * CHACHA_WORDS, 0);
        }
        for (size_t block = 0; block < count; block++) {
            chacha_round(rows + block * CHACHA_WORDS, 1);
        }
    }
    for (size_t block = 0; block < count; block++) {
#pragma GCC unroll 16
        for (size_t word = 0; word < CHACHA_WORDS; word++) {
            rows[block * CHACHA_WORDS + word] += input_word(input, block, word);
        }
    }
}

/* The start of one stream, with consecutive blocks in the lanes. It writes whole rows of blocks, so
 * up to SHF_SPARE_RANDOM bytes more than `size`. */
static inline void fill_secure(uint8_t *random, size_t size, const uint8_t *key, uint64_t stream)
{
    chacha_input input = {
        .nonce = {splat32((uint32_t)stream), splat32((uint32_t)(stream >> 32))},
        .key = key,
        .step = LANES / 2,
    };
    for (uint32_t lane = 0; lane < LANES / 2; lane++) {
        input.counter[lane] = lane;
    }
    const size_t block_bytes = CHACHA_WORDS * sizeof(uint32_t);
    row32 block[CHACHA_WORDS];
    chacha_blocks((void *)random, (size + sizeof block - 1) / sizeof block, &input);
    for (size_t at = 0; at < size; at += sizeof block) {
#pragma GCC unroll 16
        for (size_t word = 0; word < CHACHA_WORDS; word++) {
            block[word] = ((const row32 *)(void *)(random + at))[word];
        }
#pragma GCC unroll 4
        for (size_t word = 0; word < CHACHA_WORDS; word += 4) {
            /* Two rounds transpose a square of 4 by 4 in every part. */
            row32 half[4];
            row32 lanes[4];
            deinterleave32(&half[0], &half[2], block[word], block[word + 1]);
            deinterleave32(&half[1], &half[3], block[word + 2], block[word + 3]);
            deinterleave32(&lanes[0], &lanes[2], half[0], half[1]);
            deinterleave32(&lanes[1], &lanes[3], half[2], half[3]);
#pragma GCC unroll 4
            for (size_t lane = 0; lane < 4; lane++) {
                void *to = random + at + lane * block_bytes + word * sizeof(uint32_t);
                write_parts(to, 4 * block_bytes / sizeof(uint16_t), (row)lanes[lane]);
            }
        }
    }
}

#endif
