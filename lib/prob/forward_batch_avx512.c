/* The batch form of the forward algorithm for x86-64 with AVX-512. */
#define SHF_VECTOR_BYTES 64
#include "prob/forward_batch_body.h"

void shf_forward_batch_logs_avx512(double *logs, const shf_forward_batch *batch,
                                   const uint16_t *decks)
{
    run_batch(logs, batch, decks);
}
