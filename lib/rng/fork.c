/* Linux can zero a page in the child of a fork. Such a page costs the process two of its memory
 * mappings, so all the guards of a context share one. */
#include "rng/fork.h"

#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"

typedef struct shf_fork_page {
    atomic_size_t users;
    atomic_uint names_given;
    /* The name of this process, or 0 until it has one. NULL if the system cannot zero the page. */
    atomic_uint *name;
    uint8_t room[];
} shf_fork_page;

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static void *whole_page_in(shf_fork_page *page)
{
    return page->room + (0 - (uintptr_t)page->room) % page_size();
}

static void leave_page(void *value)
{
    shf_fork_page *page = value;
    if (atomic_fetch_sub(&page->users, 1) == 1) {
        if (page->name != NULL) {
            madvise(whole_page_in(page), page_size(), MADV_KEEPONFORK);
        }
        shf_free(page);
    }
}

static shf_fork_page *page_of(shelf_ctx *ctx)
{
    shf_fork_page *page = shf_cache_find(ctx, SHF_CACHE_FORK_PAGE, 0);
    if (page != NULL) {
        return page;
    }
    page = shf_alloc(ctx, 1, sizeof *page + 2 * page_size());
    if (page == NULL) {
        return NULL;
    }
    /* An emulator may accept any advice and ignore it, which nonsense advice reveals. */
    void *whole = whole_page_in(page);
    if (madvise(whole, page_size(), -1) != 0 && madvise(whole, page_size(), MADV_WIPEONFORK) == 0) {
        page->name = whole;
    }
    atomic_init(&page->users, 1);
    shf_cache_store(ctx, SHF_CACHE_FORK_PAGE, 0, page, leave_page);
    return page;
}

static unsigned this_process(const shf_fork_page *page)
{
    return page->name != NULL ? atomic_load(page->name) : (unsigned)getpid();
}

shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard)
{
    guard->page = page_of(ctx);
    if (guard->page == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    atomic_fetch_add(&guard->page->users, 1);
    shf_fork_guard_arm(guard);
    return SHELF_OK;
}

void shf_fork_guard_close(shf_fork_guard *guard)
{
    if (guard->page != NULL) {
        leave_page(guard->page);
    }
}

bool shf_fork_guard_tripped(const shf_fork_guard *guard)
{
    return this_process(guard->page) != guard->armed_in;
}

void shf_fork_guard_arm(shf_fork_guard *guard)
{
    shf_fork_page *page = guard->page;
    if (page->name != NULL && atomic_load(page->name) == 0) {
        /* The count survives a fork, so no ancestor had this name. */
        unsigned nameless = 0;
        atomic_compare_exchange_strong(page->name, &nameless,
                                       atomic_fetch_add(&page->names_given, 1) + 1);
    }
    guard->armed_in = this_process(page);
}
