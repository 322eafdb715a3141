/* The fast generator: eight xoshiro256++ streams side by side, giving 64 bytes a step. It is inline
 * so that each kernel compiles it for its own vector width. */
#ifndef SHF_FAST_H
#define SHF_FAST_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef SHF_VECTOR_BYTES
#define SHF_VECTOR_BYTES 16
#endif

enum {
    SHF_FAST_LANES = 8,
    SHF_FAST_STEP = 8 * SHF_FAST_LANES
};

typedef struct shf_fast {
    uint64_t words[4][SHF_FAST_LANES];
} shf_fast;

typedef uint64_t shf_fast_vector __attribute__((vector_size(SHF_VECTOR_BYTES)));

enum {
    SHF_FAST_PARTS = SHF_FAST_STEP / SHF_VECTOR_BYTES
};

/* Output number n of SplitMix64 is shf_splitmix(seed + shf_splitmix_offset(n)). */
static inline shf_fast_vector shf_splitmix_offset(shf_fast_vector number)
{
    return (number + 1) * UINT64_C(0x9e3779b97f4a7c15);
}

static inline shf_fast_vector shf_splitmix(shf_fast_vector mixed)
{
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ (mixed >> 31);
}

/* A step of xoshiro256++ in each lane. */
static inline shf_fast_vector shf_xoshiro(shf_fast_vector s[4])
{
    const shf_fast_vector sum = s[0] + s[3];
    const shf_fast_vector output = ((sum << 23) | (sum >> 41)) + s[0];
    const shf_fast_vector shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 45) | (s[3] >> 19);
    return output;
}

/* Word by word, the state is output number `stream` of a SplitMix64 that the key seeds. */
static inline void shf_fast_start(shf_fast *restrict state, const shf_fast *restrict key,
                                  uint64_t stream)
{
    const shf_fast_vector offset = shf_splitmix_offset((shf_fast_vector){0} + stream);
    for (size_t at = 0; at < sizeof *key; at += SHF_VECTOR_BYTES) {
        shf_fast_vector words;
        memcpy(&words, (const uint8_t *)key + at, sizeof words);
        words = shf_splitmix(words + offset);
        memcpy((uint8_t *)state + at, &words, sizeof words);
    }
}

/* `size` is a multiple of SHF_FAST_STEP. */
static inline void shf_fast_fill(uint8_t *bytes, shf_fast *state, size_t size)
{
    const size_t width = SHF_FAST_LANES / SHF_FAST_PARTS;
    shf_fast_vector s[SHF_FAST_PARTS][4];
#pragma GCC unroll 16
    for (size_t i = 0; i < (size_t)4 * SHF_FAST_PARTS; i++) {
        memcpy(&s[i / 4][i % 4], &state->words[i % 4][i / 4 * width], SHF_VECTOR_BYTES);
    }
    for (size_t at = 0; at < size; at += SHF_FAST_STEP) {
#pragma GCC unroll 4
        for (size_t part = 0; part < SHF_FAST_PARTS; part++) {
            const shf_fast_vector output = shf_xoshiro(s[part]);
            memcpy(bytes + at + part * sizeof output, &output, sizeof output);
        }
    }
#pragma GCC unroll 16
    for (size_t i = 0; i < (size_t)4 * SHF_FAST_PARTS; i++) {
        memcpy(&state->words[i % 4][i / 4 * width], &s[i / 4][i % 4], SHF_VECTOR_BYTES);
    }
}

#endif
