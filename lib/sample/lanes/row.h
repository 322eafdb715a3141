/* A row holds the same card of several decks, one to a lane. A kernel's file sets SHF_VECTOR_BYTES,
 * defines the operations declared here, and then includes the rest of this folder. No branch or
 * address in the folder depends on random bytes, except through shf_reveal_rejection.
 *
 * A comparison of vectors gives -1 in a lane where it holds, and 0 elsewhere. */
#ifndef SHF_LANES_ROW_H
#define SHF_LANES_ROW_H

#include "sample/kernel.h"

#define SHF_ROW_OF(type) type __attribute__((vector_size(SHF_VECTOR_BYTES), may_alias))
typedef SHF_ROW_OF(uint16_t) row;
typedef SHF_ROW_OF(int16_t) signed_row;
typedef SHF_ROW_OF(uint32_t) row32;
typedef SHF_ROW_OF(int32_t) signed_row32;
typedef SHF_ROW_OF(uint64_t) row64;

enum {
    LANES = SHF_VECTOR_BYTES / 2,
    TILE = 8 /* cards that are written out together */
};

/* The two highest bits of a 64-bit key are 0 and 1, and the next is 0. Read as a double it is then
 * a normal number, and such numbers are in the order of their bits. */
#define SHF_KEY64_MARK (UINT64_C(1) << 62)

static inline row splat(uint32_t value)
{
    return (row){0} + (uint16_t)value;
}

static inline row32 splat32(uint32_t value)
{
    return (row32){0} + value;
}

static inline row32 choose(signed_row32 condition, row32 if_so, row32 if_not)
{
    return (if_so & (row32)condition) | (if_not & ~(row32)condition);
}

/* The even lanes of a row for half 0, and the odd lanes for half 1, in 32 bits. */
static inline row32 half_of(row both, size_t half)
{
    return (row32)both >> 16 * half & UINT16_MAX;
}

/* The reverse, from the low 16 bits of each lane. */
static inline row join_halves(row32 even, row32 odd)
{
    return (row)((even & UINT16_MAX) | odd << 16);
}

/* The smaller and the larger in each unsigned lane of 16 bits or of 32, or in each 64-bit key. */
static inline row smaller(row a, row b);
static inline row larger(row a, row b);
static inline row32 smaller32(row32 a, row32 b);
static inline row32 larger32(row32 a, row32 b);
static inline row64 smaller64(row64 a, row64 b);
static inline row64 larger64(row64 a, row64 b);

/* The high half of each product. */
static inline row multiply_high(row a, row b);
static inline row32 multiply_high32(row32 a, uint32_t b);

static inline row32 rotate_left(row32 a, int bits);

/* Other than 0 if any lane of a comparison's result is set. */
static inline uint32_t any_lane(row mask);

/* A part is 16 bytes of a row. Within each part, `first` gets a[0], b[0], a[1], b[1]... from the
 * lower halves, and `second` the same from the upper halves. */
static inline void interleave(row *first, row *second, row a, row b);

/* Within each part, `even` gets a[0], a[2], b[0], b[2], and `odd` the other four. */
static inline void deinterleave32(row32 *even, row32 *odd, row32 a, row32 b);

/* Writes part k to to + k * stride. */
static inline void write_parts(uint16_t *to, size_t stride, row parts);

#endif
