#include "rng/fork.h"

#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static uint8_t *whole_page_in(uint8_t *block)
{
    return block + (0 - (uintptr_t)block) % page_size();
}

shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard)
{
    *guard = (shf_fork_guard){.block = shf_alloc(ctx, 2, page_size())};
    if (guard->block == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* An emulator may accept any advice and ignore it, which nonsense advice reveals. */
    uint8_t *page = whole_page_in(guard->block);
    if (madvise(page, page_size(), -1) != 0 && madvise(page, page_size(), MADV_WIPEONFORK) == 0) {
        guard->canary = page;
    }
    shf_fork_guard_arm(guard);
    return SHELF_OK;
}

void shf_fork_guard_close(shf_fork_guard *guard)
{
    if (guard->canary != NULL) {
        madvise(whole_page_in(guard->block), page_size(), MADV_KEEPONFORK);
    }
    shf_free(guard->block);
}

bool shf_fork_guard_tripped(const shf_fork_guard *guard)
{
    return guard->canary != NULL ? *guard->canary == 0 : getpid() != guard->process;
}

void shf_fork_guard_arm(shf_fork_guard *guard)
{
    guard->process = getpid();
    if (guard->canary != NULL) {
        *guard->canary = 1;
    }
}
