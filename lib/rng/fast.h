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

/* Word by word, the state is output number `stream` of a SplitMix64 that the key seeds. */
static inline void shf_fast_start(shf_fast *restrict state, const shf_fast *restrict key,
                                  uint64_t stream)
{
    const uint64_t offset = (stream + 1) * UINT64_C(0x9e3779b97f4a7c15);
    for (size_t word = 0; word < 4; word++) {
        for (size_t lane = 0; lane < SHF_FAST_LANES; lane++) {
            uint64_t mixed = key->words[word][lane] + offset;
            mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
            mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
            state->words[word][lane] = mixed ^ (mixed >> 31);
        }
    }
}

/* `size` is a multiple of SHF_FAST_STEP. */
static inline void shf_fast_fill(uint8_t *bytes, shf_fast *state, size_t size)
{
    typedef uint64_t vector __attribute__((vector_size(SHF_VECTOR_BYTES)));
    enum {
        PARTS = SHF_FAST_STEP / SHF_VECTOR_BYTES
    };
    vector s[4][PARTS];
    memcpy(s, state, sizeof s);
    for (size_t at = 0; at < size; at += SHF_FAST_STEP) {
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            const vector sum = s[0][part] + s[3][part];
            const vector output = ((sum << 23) | (sum >> 41)) + s[0][part];
            const vector shifted = s[1][part] << 17;
            s[2][part] ^= s[0][part];
            s[3][part] ^= s[1][part];
            s[1][part] ^= s[2][part];
            s[0][part] ^= s[3][part];
            s[2][part] ^= shifted;
            s[3][part] = (s[3][part] << 45) | (s[3][part] >> 19);
            memcpy(bytes + at + part * sizeof output, &output, sizeof output);
        }
    }
    memcpy(state, s, sizeof s);
}

#endif
