/* A sorting network for any size: which entries it compares does not depend on what they hold. */
#ifndef SHF_NETWORK_H
#define SHF_NETWORK_H

#include <stddef.h>

/* Batcher's merge exchange (Knuth, Algorithm 5.2.2M). `order` puts two entries in order. */
__attribute__((always_inline)) static inline void
shf_merge_exchange(void *entries, size_t count, void (*order)(void *entries, size_t i, size_t j))
{
    size_t half = 1;
    while (2 * half < count) {
        half *= 2;
    }
    for (size_t bit = half; bit > 0; bit /= 2) {
        size_t distance = bit;
        size_t wanted = 0;
        for (size_t span = half; distance > 0; span /= 2) {
            /* i runs over the indices with (i & bit) == wanted. */
            for (size_t k = 0, i = wanted; i + distance < count; i = k + (k & (0 - bit)) + wanted) {
                order(entries, i, i + distance);
                k++;
            }
            distance = span - bit;
            wanted = bit;
        }
    }
}

#endif
