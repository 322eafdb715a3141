#define SHF_VECTOR_BYTES 32
#include "prob/walker_body.h"

void shf_walker_ratios_avx2(double *ratios, const shf_walker *walker, const uint16_t *decks)
{
    walk_all(ratios, walker, decks);
}
