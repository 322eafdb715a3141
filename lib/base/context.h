/* The context, and how a call reports failure, progress and its needs. */
#ifndef SHF_CONTEXT_H
#define SHF_CONTEXT_H

#include "platform/float_env.h"
#include "shelf/base.h"

#define SHF_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SHF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SHF_MAX(a, b) ((a) > (b) ? (a) : (b))

typedef struct shf_allocator {
    shelf_allocate_fn allocate;
    shelf_release_fn release;
    void *state;
} shf_allocator;

/* A context remembers one value in each slot. */
typedef enum shf_cache_slot {
    SHF_CACHE_COUNTS,                           /* three kinds, in two arithmetics */
    SHF_CACHE_DISTANCES = SHF_CACHE_COUNTS + 6, /* an exact one, and a sampled one */
    SHF_CACHE_AUDIT = SHF_CACHE_DISTANCES + 2,
    SHF_CACHE_FORK_DETECTOR,
    SHF_CACHE_SLOTS
} shf_cache_slot;

typedef struct shf_cache {
    uint64_t key;
    void *value;
    void (*release)(void *value);
} shf_cache;

struct shelf_ctx {
    shf_allocator allocator;
    shelf_arithmetic arithmetic;
    shelf_kernel kernel;
    uint32_t threads;
    bool batching;
    uint64_t memory_limit;
    uint64_t work_limit;
    double half_width;
    uint64_t estimation_seed;
    shelf_progress_fn progress;
    void *progress_state;
    shf_cache caches[SHF_CACHE_SLOTS];
    char message[1024];
};

/* The arguments may include the message that is being replaced. */
__attribute__((format(printf, 2, 3), cold)) void shf_set_message(shelf_ctx *ctx, const char *format,
                                                                 ...);

/* Leaves a message and yields `status`. A macro, so that analyzers see which status it is. */
#define SHF_FAIL(ctx, status, ...) (shf_set_message((ctx), __VA_ARGS__), (status))

/* Returns on failure, so it suits only code that holds nothing to clean up. */
#define SHF_TRY(call)                          \
    do {                                       \
        const shelf_status shf_tried = (call); \
        if (shf_tried != SHELF_OK) {           \
            return shf_tried;                  \
        }                                      \
    } while (0)

#define SHF_REQUIRE(ctx, pointer)                                               \
    do {                                                                        \
        if ((ctx) == NULL || (pointer) == NULL) {                               \
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%s is NULL", #pointer); \
        }                                                                       \
    } while (0)

/* Opens a public call that hands out a handle, which stays NULL unless the call succeeds. */
#define SHF_OUTPUT(ctx, handle)   \
    do {                          \
        if ((handle) != NULL) {   \
            *(handle) = NULL;     \
        }                         \
        SHF_REQUIRE(ctx, handle); \
    } while (0)

/* Tells the caller's callback, and returns SHELF_ERROR_CANCELLED if it says to stop. */
shelf_status shf_progress(shelf_ctx *ctx, double done, double total);

/* Refuses, naming `what`, if the estimated needs pass the context's limits. */
shelf_status shf_afford(shelf_ctx *ctx, const char *what, double bytes, double work);

/* Makes a context in the caller's storage, with the settings of `ctx`, no message and empty caches.
 * shf_cache_clear frees all that it comes to hold. */
void shf_ctx_copy_settings(shelf_ctx *copy, const shelf_ctx *ctx);

/* A cached value lasts until the slot is next stored to. It must hold nothing of any handle, and
 * no handle anything of it, since the two may have different allocators. */
void *shf_cache_find(const shelf_ctx *ctx, shf_cache_slot slot, uint64_t key);
void shf_cache_store(shelf_ctx *ctx, shf_cache_slot slot, uint64_t key, void *value,
                     void (*release)(void *value));
void shf_cache_clear(shelf_ctx *ctx);

#endif
