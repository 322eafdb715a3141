/* sort_unrolled from the networks that make_networks.py writes; see row.h. */
#ifndef SHF_UNROLLED_H
#define SHF_UNROLLED_H

#include "sample/row.h"

#include "sample/networks.h"

static inline bool sort_unrolled(row *rows, size_t cards)
{
    if (cards > LARGEST_NETWORK) {
        return false;
    }
    for (size_t spare = cards; spare % NETWORK_STEP != 0; spare++) {
        rows[spare] = ~(row){0};
    }
    networks[(cards - 1) / NETWORK_STEP](rows);
    return true;
}

#endif
