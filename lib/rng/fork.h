/* Noticing a fork, with no global state and, where Linux allows, no system call. */
#ifndef SHF_FORK_H
#define SHF_FORK_H

#include "base/context.h"

typedef struct shf_fork_guard {
    struct shf_fork_page *page;
    unsigned armed_in; /* the process, as the page names it */
} shf_fork_guard;

shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard);
void shf_fork_guard_close(shf_fork_guard *guard);

/* Whether this is another process than the one that last armed the guard. */
bool shf_fork_guard_tripped(const shf_fork_guard *guard);
void shf_fork_guard_arm(shf_fork_guard *guard);

#endif
