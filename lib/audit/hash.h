/* Hashes of decks, and repeatable random numbers drawn from such a hash. */
#ifndef SHF_AUDIT_HASH_H
#define SHF_AUDIT_HASH_H

#include <stddef.h>
#include <stdint.h>

/* Mixes `word` into a hash, with the finalizer of SplitMix64. */
static inline uint64_t shf_hash_word(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) + UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ (hash >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    hash = (hash ^ (hash >> 27)) * UINT64_C(0x94d049bb133111eb);
    return hash ^ (hash >> 31);
}

static inline uint64_t shf_hash_deck(const uint16_t *deck, uint32_t cards)
{
    uint64_t hash = 0;
    size_t i = 0;
    for (; i + 4 <= cards; i += 4) {
        hash = shf_hash_word(hash, deck[i] | (uint64_t)deck[i + 1] << 16 |
                                       (uint64_t)deck[i + 2] << 32 | (uint64_t)deck[i + 3] << 48);
    }
    for (; i < cards; i++) {
        hash = shf_hash_word(hash, deck[i]);
    }
    return hash;
}

/* A number below `bound` from the hashes of a counter, by Lemire's method, which rejects the few
 * products that would bias it. */
static inline uint32_t shf_hash_below(uint64_t *counter, uint32_t bound)
{
    uint64_t product = 0;
    do {
        product = (shf_hash_word(0, (*counter)++) >> 32) * bound;
    } while ((uint32_t)product < bound && (uint32_t)product < (0U - bound) % bound);
    return (uint32_t)(product >> 32);
}

#endif
