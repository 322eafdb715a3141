/* Sorting cards by their labels. */
#ifndef SHF_SORT_H
#define SHF_SORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Labels stay under this, which leaves the top bit of a key clear. */
#define SHF_LABEL_LIMIT (UINT32_C(1) << 31)

/* Keys sort as a machine stacks cards: by label, then by position, which a - reverses. The low 16
 * bits carry a payload, such as the card, and never decide the order. */
static inline uint64_t shf_sort_key(uint32_t label, bool minus, uint32_t position, uint16_t payload)
{
    const uint32_t turned = (position ^ (0U - minus)) << 16;
    return (uint64_t)label << 32 | turned | payload;
}

/* For keys under 2^63. No branch or address depends on them. */
void shf_sort_keys(uint64_t *keys, size_t count);

#endif
