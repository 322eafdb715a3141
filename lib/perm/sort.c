/* Sorts keys by Batcher's merge exchange, in O(n log^2 n) steps that do not depend on the keys. */
#include "perm/sort.h"

#include "perm/network.h"

/* Keys are under 2^63, so the top bit of their difference says whether they are out of order. */
static inline void order_keys(void *entries, size_t i, size_t j)
{
    uint64_t *keys = entries;
    const uint64_t low = keys[i];
    const uint64_t rise = keys[j] - low;
    const uint64_t fall = rise & (0 - (rise >> 63));
    keys[i] = low + fall;
    keys[j] = low + rise - fall;
}

void shf_sort_keys(uint64_t *keys, size_t count)
{
    shf_merge_exchange(keys, count, order_keys);
}
