/* The batch form of the forward algorithm for any CPU. */
#define SHF_VECTOR_BYTES 16
#include "prob/forward_batch_body.h"

void shf_forward_batch_logs_portable(double *logs, const shf_forward_batch *batch,
                                     const uint16_t *decks)
{
    run_batch(logs, batch, decks);
}
