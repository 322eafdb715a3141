/* A process takes a generation number that none of its ancestors had, and keeps it where no child
 * inherits it: in a page that the system zeroes on a fork, which is the allocator's or else the
 * library's own, or failing that in a marker, which costs a system call to read. A process id would
 * not do, since ids are reused, and nor would pthread_atfork, which _Fork and clone pass by.
 *
 * A page costs the process two of its memory mappings, and markers are limited too, so all the
 * guards of a context share one detector. They may be on different threads. */
#include "rng/fork.h"

#include "base/memory.h"
#include "platform/system.h"

typedef struct shf_fork_detector {
    atomic_size_t users;
    atomic_uint generations; /* how many were given out; a child inherits this */
    atomic_uint *wiped;      /* the generation, in a page of `room`; NULL if none can be zeroed */
    bool in_library_page;    /* or else it is shf_process_generation, if that has a page */
    atomic_int marker;       /* or else this holds it */
    uint8_t room[];
} shf_fork_detector;

/* Detectors are larger than 4,096 bytes, so no two within 4 TiB have the same tag. */
static uint32_t tag_of(const shf_fork_detector *detector)
{
    return (uint32_t)((uintptr_t)detector / 4096 % SHF_MARKER_TAGS);
}

unsigned shf_fork_generation(const shf_fork_detector *detector)
{
    if (detector->wiped != NULL) {
        return atomic_load(detector->wiped);
    }
    return detector->in_library_page
               ? shf_process_generation()
               : shf_marker_value(atomic_load(&detector->marker), tag_of(detector));
}

/* If threads race to do this, the first one's number stands. */
static void start_generation(shf_fork_detector *detector)
{
    const unsigned generation = atomic_fetch_add(&detector->generations, 1) + 1;
    if (detector->wiped != NULL) {
        unsigned none = 0;
        atomic_compare_exchange_strong(detector->wiped, &none, generation);
        return;
    }
    const uint32_t tag = tag_of(detector);
    const int made = shf_marker_new(tag, generation);
    if (made == SHF_NO_MARKER) {
        return;
    }
    /* The inherited id may have come to mean the new marker, which is no sign of a race. */
    int current = atomic_load(&detector->marker);
    const uint32_t found = shf_marker_value(current, tag);
    if ((found != 0 && found != generation) ||
        !atomic_compare_exchange_strong(&detector->marker, &current, made)) {
        shf_marker_free(made);
    }
}

static void release_detector(void *value)
{
    shf_fork_detector *detector = value;
    if (atomic_fetch_sub(&detector->users, 1) != 1) {
        return;
    }
    if (detector->wiped != NULL) {
        shf_keep_on_fork(detector->wiped);
    } else if (!detector->in_library_page && shf_fork_generation(detector) != 0) {
        /* Otherwise the id is an ancestor's, and may mean something of the host's here. */
        shf_marker_free(atomic_load(&detector->marker));
    }
    shf_free(detector);
}

static shf_fork_detector *detector_of(shelf_ctx *ctx)
{
    shf_fork_detector *detector = shf_cache_find(ctx, SHF_CACHE_FORK_DETECTOR, 0);
    if (detector != NULL) {
        return detector;
    }
    const size_t page_size = shf_page_size();
    detector = shf_alloc(ctx, 1, sizeof *detector + 2 * page_size);
    if (detector == NULL) {
        return NULL;
    }
    void *page = detector->room + (0 - (uintptr_t)detector->room) % page_size;
    detector->wiped = shf_wipe_on_fork(page) ? page : NULL;
    detector->in_library_page = detector->wiped == NULL && shf_process_generation() != 0;
    atomic_init(&detector->marker, SHF_NO_MARKER);
    atomic_init(&detector->users, 1);
    shf_cache_store(ctx, SHF_CACHE_FORK_DETECTOR, 0, detector, release_detector);
    return detector;
}

shelf_status shf_fork_guard_open(shelf_ctx *ctx, shf_fork_guard *guard)
{
    guard->detector = detector_of(ctx);
    if (guard->detector == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    atomic_fetch_add(&guard->detector->users, 1);
    guard->wiped = guard->detector->wiped;
    return shf_fork_guard_arm(ctx, guard);
}

shelf_status shf_fork_guard_arm(shelf_ctx *ctx, shf_fork_guard *guard)
{
    if (shf_fork_generation(guard->detector) == 0) {
        start_generation(guard->detector);
    }
    const unsigned generation = shf_fork_generation(guard->detector);
    if (generation == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_RANDOM,
                        "a fork would go unnoticed and repeat decks: the system gives neither a "
                        "page that it wipes in a child nor a timer");
    }
    guard->armed_in = generation;
    return SHELF_OK;
}

void shf_fork_guard_close(shf_fork_guard *guard)
{
    if (guard->detector != NULL) {
        release_detector(guard->detector);
    }
}
