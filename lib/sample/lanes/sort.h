/* Sorts each lane of a list of rows, by a sorting network: a fixed list of comparisons. A sort may
 * write over SHF_SPARE_ROWS rows past the end. */
#ifndef SHF_LANES_SORT_H
#define SHF_LANES_SORT_H

#include "perm/network.h"
#include "sample/lanes/row.h"

typedef void (*order_fn)(void *rows, size_t i, size_t j);

static inline void order16(void *rows, size_t i, size_t j)
{
    row *keys = rows;
    const row low = smaller(keys[i], keys[j]);
    keys[j] = larger(keys[i], keys[j]);
    keys[i] = low;
}

static inline void order32(void *rows, size_t i, size_t j)
{
    row32 *keys = rows;
    const row32 low = smaller32(keys[i], keys[j]);
    keys[j] = larger32(keys[i], keys[j]);
    keys[i] = low;
}

static inline void order64(void *rows, size_t i, size_t j)
{
    row64 *keys = rows;
    const row64 low = smaller64(keys[i], keys[j]);
    keys[j] = larger64(keys[i], keys[j]);
    keys[i] = low;
}

#ifdef SHF_UNROLLED_NETWORKS
/* Unrolled networks sort chunks, and Batcher's bitonic merge joins them. Rows past the end would
 * hold the largest key, so comparisons with them are left out. */
__attribute__((always_inline)) static inline void
sort_in_chunks(row *rows, size_t count, const unrolled *networks, order_fn order, row largest)
{
    const size_t chunk = networks->chunk;
    const size_t quarter = chunk / 4;
    const size_t unit = count <= chunk ? NETWORK_STEP : quarter;
    for (size_t spare = count; (spare & (unit - 1)) != 0; spare++) {
        rows[spare] = largest;
    }
    if (count <= chunk) {
        networks->sort[(count - 1) / NETWORK_STEP](rows);
        return;
    }
    for (size_t first = 0; first < count; first += chunk) {
        networks->sort[(SHF_MIN(count - first, chunk) - 1) / NETWORK_STEP](rows + first);
    }
    for (size_t run = chunk; run < count; run *= 2) {
        for (size_t middle = run; middle < count; middle += 2 * run) {
            const size_t end = SHF_MIN(middle + run, count);
            for (size_t i = middle; i < end; i++) {
                order(rows, 2 * middle - 1 - i, i);
            }
            for (size_t distance = run / 2; distance >= chunk; distance /= 2) {
                for (size_t i = middle - run + distance; i < end; i = (i + 1) | distance) {
                    order(rows, i - distance, i);
                }
            }
            for (size_t first = middle - run; first < end; first += chunk) {
                networks->sort_bitonic[(SHF_MIN(end - first, chunk) - 1) / quarter](rows + first);
            }
        }
    }
}

static void sort16(row *rows, size_t count)
{
    sort_in_chunks(rows, count, &networks16, order16, splat(UINT16_MAX));
}

static void sort32(row32 *rows, size_t count)
{
    sort_in_chunks((row *)rows, count, &networks32, order32, splat(UINT16_MAX));
}

static void sort64(row64 *rows, size_t count)
{
    const row64 largest = (row64){0} + (SHF_KEY64_MARK | SHF_KEY64_MARK >> 1);
    sort_in_chunks((row *)rows, count, &networks64, order64, (row)largest);
}
#else
/* Loops, since the unrolled networks would add some 100 KB of code to firmware. */
static void sort16(row *rows, size_t count)
{
    shf_merge_exchange(rows, count, order16);
}

static void sort32(row32 *rows, size_t count)
{
    shf_merge_exchange(rows, count, order32);
}

static void sort64(row64 *rows, size_t count)
{
    shf_merge_exchange(rows, count, order64);
}
#endif

#endif
