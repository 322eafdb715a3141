/* The batch form of the forward algorithm for x86-64 with AVX2. */
#include <immintrin.h>

#define SHF_VECTOR_BYTES 32
#define SHF_SELECT(mask, yes, no) _mm256_blendv_pd(no, yes, (lanes)(mask))
#include "prob/forward_batch_body.h"

void shf_forward_batch_logs_avx2(double *logs, const shf_forward_batch *batch,
                                 const uint16_t *decks)
{
    run_batch(logs, batch, decks);
}
