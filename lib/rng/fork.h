/* Noticing a fork, with no global state and, where Linux allows, no system call. */
#ifndef SHF_FORK_H
#define SHF_FORK_H

#include <sys/types.h>

#include "base/context.h"

typedef struct shf_fork_guard {
    void *block;
    volatile uint8_t *canary; /* in a page that a child finds zeroed; NULL if there is none */
    pid_t process;
} shf_fork_guard;

shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard);
void shf_fork_guard_close(shf_fork_guard *guard);

/* Whether this is another process than the one that last armed the guard. */
bool shf_fork_guard_tripped(const shf_fork_guard *guard);
void shf_fork_guard_arm(shf_fork_guard *guard);

#endif
