/* Noticing a fork, however it was made: by fork, _Fork or a raw clone. */
#ifndef SHF_FORK_H
#define SHF_FORK_H

#include <stdatomic.h>

#include "base/context.h"

typedef struct shf_fork_guard {
    struct shf_fork_detector *detector;
    const atomic_uint *wiped; /* the detector's, copied so that the check can be inline */
    unsigned armed_in;        /* the generation of the process that last armed it */
} shf_fork_guard;

/* Opening arms it. Both give SHELF_ERROR_RANDOM if the system has no way to show a fork. Close it
 * even then. */
shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard);
shelf_status shf_fork_guard_arm(shelf_ctx *ctx, shf_fork_guard *guard);
void shf_fork_guard_close(shf_fork_guard *guard);

/* This process's generation. It may be 0 until a guard of the detector is armed in it. */
unsigned shf_fork_generation(const struct shf_fork_detector *detector);

/* Whether this is another process than the one that last armed the guard. */
static inline bool shf_fork_guard_tripped(const shf_fork_guard *guard)
{
    return guard->armed_in != (guard->wiped != NULL
                                   ? atomic_load_explicit(guard->wiped, memory_order_relaxed)
                                   : shf_fork_generation(guard->detector));
}

#endif
