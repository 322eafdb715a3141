/* A row holds the same card of several decks. A kernel's file sets SHF_VECTOR_BYTES, defines the
 * operations declared here, and then includes lanes.h. */
#ifndef SHF_ROW_H
#define SHF_ROW_H

#include "perm/network.h"
#include "sample/kernel.h"

typedef uint16_t row __attribute__((vector_size(SHF_VECTOR_BYTES)));
typedef int16_t signed_row __attribute__((vector_size(SHF_VECTOR_BYTES)));

enum {
    LANES = SHF_VECTOR_BYTES / 2,
    TILE = 8 /* cards that are written out together */
};

static inline row smaller(row a, row b);
static inline row larger(row a, row b);

/* The high 16 bits of each product. */
static inline row multiply_high(row a, row b);

/* Other than 0 if any lane of a comparison's result is set. */
static inline uint32_t any_lane(row mask);

/* A part is TILE lanes of a row. Within each part, `first` gets a[0], b[0], a[1], b[1]... from the
 * lower halves, and `second` the same from the upper halves. */
static inline void interleave(row *first, row *second, row a, row b);

/* Writes part k to to + k * stride. */
static inline void write_parts(uint16_t *to, size_t stride, row parts);

#endif
