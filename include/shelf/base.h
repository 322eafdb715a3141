/* Contexts, errors and limits.
 *
 * Rules that every call keeps:
 * - Arguments come in one order: the context, then outputs, then inputs.
 * - A call that can fail returns a status and leaves a message in the context. It then leaks
 *   nothing, leaves its inputs as they were, and sets an output handle to NULL.
 * - Any call with a status may return SHELF_ERROR_ARGUMENT, SHELF_ERROR_LIMIT or
 *   SHELF_ERROR_MEMORY, and a long one SHELF_ERROR_CANCELLED. Each call names its other errors.
 * - The caller owns each handle or string that a call hands out through a pointer argument, and
 *   frees it with the matching _free, which accepts NULL. A handle may outlive its context, and the
 *   handles that it was made from.
 * - A handle passed as const is never changed, so threads may share it. Any other handle, and a
 *   context, belongs to one thread at a time.
 * - A call with no status cannot fail. Given a NULL handle it returns 0, NaN or an empty string.
 * - Results do not depend on the caller's floating-point modes, and its modes and exception flags
 *   are left as they were. Callbacks run in the default modes (round to nearest, no traps, no
 *   flushing to zero), except that an allocator or a random generator may see the caller's. A
 *   callback must leave the modes as it found them, and flags that it raises may be dropped.
 * - A callback must return, and in the process that called it.
 * - A deck of n cards is an array of the numbers 1..n, top card first. It went into the shuffler
 *   as 1, 2, ..., n.
 */
#ifndef SHELF_BASE_H
#define SHELF_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define SHELF_API __attribute__((visibility("default")))
#else
#define SHELF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_VERSION "1.1.0"

/* The largest deck. Calls that stop short of it say so. */
#define SHELF_MAX_CARDS 65535
#define SHELF_MAX_THREADS 256

typedef enum shelf_status {
    SHELF_OK = 0,
    SHELF_ERROR_ARGUMENT = 1,    /* NULL, out of range or malformed */
    SHELF_ERROR_LIMIT = 2,       /* past a stated limit, or the context's limits */
    SHELF_ERROR_MEMORY = 3,      /* the allocator refused */
    SHELF_ERROR_UNSUPPORTED = 4, /* no method is known for this model */
    SHELF_ERROR_NOT_BUILT = 5,   /* needs exact arithmetic, which is not in this build */
    SHELF_ERROR_RANDOM = 6,      /* the random source failed or is stuck */
    SHELF_ERROR_CANCELLED = 7,   /* the progress callback asked to stop */
    SHELF_ERROR_CALLBACK = 8,    /* another callback of the caller's refused */
    SHELF_ERROR_LOG = 9,         /* a log has a bad deck, or cannot be read */
    SHELF_ERROR_AMBIGUOUS = 10,  /* a log can be read in more than one way */
    SHELF_ERROR_SELF_TEST = 11,  /* a known answer came out wrong */
    SHELF_ERROR_NO_DESIGN = 12   /* a search found nothing that meets its limit */
} shelf_status;

/* How a formula is computed. Each number says which way it was. Where no exact formula exists, a
 * call says so, and gives its rounded value, estimate or bound whatever is chosen here. */
typedef enum shelf_arithmetic {
    SHELF_ARITHMETIC_AUTO = 0,   /* exact where that is quick, otherwise rounded; the default */
    SHELF_ARITHMETIC_EXACT = 1,  /* exact, or else SHELF_ERROR_LIMIT or SHELF_ERROR_NOT_BUILT */
    SHELF_ARITHMETIC_ROUNDED = 2 /* floating point, wherever a stable method exists */
} shelf_arithmetic;

/* The instruction set of the hot loops. All of them give the same results. */
typedef enum shelf_kernel {
    SHELF_KERNEL_PORTABLE = 0,
    SHELF_KERNEL_AVX2 = 1,
    SHELF_KERNEL_NEON = 2,
    SHELF_KERNEL_AVX512 = 3 /* AVX-512BW: Skylake Xeon, Zen 4 or later */
} shelf_kernel;

typedef struct shelf_ctx shelf_ctx;

/* Returns `size` bytes aligned as malloc's are, or NULL. */
typedef void *(*shelf_allocate_fn)(void *state, size_t size);
typedef void (*shelf_release_fn)(void *state, void *block, size_t size);

/* Hears, on the calling thread, how far a stage of long work has got, from 0 to 1. It returns 0
 * to go on, and anything else to cancel. It must not use the context. */
typedef int (*shelf_progress_fn)(void *state, double done);

/* The version of the library that is loaded, such as "1.1.0". */
SHELF_API const char *shelf_version(void);

/* Whether this build has exact arithmetic. */
SHELF_API bool shelf_has_exact(void);

/* A few fixed words for a status. shelf_ctx_error says more. */
SHELF_API const char *shelf_status_string(shelf_status status);

SHELF_API void shelf_string_free(char *text);

SHELF_API shelf_status shelf_ctx_new(shelf_ctx **ctx);

/* A context that takes all of the library's memory from the caller; GMP and FLINT use their own.
 * `state` must last until the context, and every handle made with it, is freed. A handle that grows
 * does so here, whichever context the call is given. The callbacks run only on a thread that is
 * calling the library. */
SHELF_API shelf_status shelf_ctx_new_with_allocator(shelf_ctx **ctx, shelf_allocate_fn allocate,
                                                    shelf_release_fn release, void *state);

SHELF_API void shelf_ctx_free(shelf_ctx *ctx);

/* The cause of the last failure, in UTF-8. It is valid until the context is next used. */
SHELF_API const char *shelf_ctx_error(const shelf_ctx *ctx);

SHELF_API shelf_status shelf_ctx_set_arithmetic(shelf_ctx *ctx, shelf_arithmetic arithmetic);

/* A call estimates its needs first, and refuses with SHELF_ERROR_LIMIT if they pass these. Memory
 * is in bytes, 1 GiB by default. A unit of work takes about a nanosecond on a desktop; the default
 * is 1e11. Work in proportion to a number of decks that the caller gives is not limited. */
SHELF_API shelf_status shelf_ctx_set_memory_limit(shelf_ctx *ctx, uint64_t bytes);
SHELF_API shelf_status shelf_ctx_set_work_limit(shelf_ctx *ctx, uint64_t work);

/* Threads for simulation: 1 by default, at most SHELF_MAX_THREADS. Results do not depend on it. */
SHELF_API shelf_status shelf_ctx_set_threads(shelf_ctx *ctx, uint32_t threads);

/* Whether samplers may take up to about 1 KB a card to deal biased, mixed and many-label models in
 * batches, which is far quicker and gives the same decks. It starts on, except in a context with
 * the caller's allocator. Set it before shelf_self_test, which then tests batches too. */
SHELF_API shelf_status shelf_ctx_set_batching(shelf_ctx *ctx, bool batching);

/* NULL removes the callback. */
SHELF_API shelf_status shelf_ctx_set_progress(shelf_ctx *ctx, shelf_progress_fn progress,
                                              void *state);

/* For a distance that must be estimated: the half-width that its 99% interval aims for, from 1e-6
 * to 0.5 and 0.001 by default, and the seed of its sample, 0 by default. */
SHELF_API shelf_status shelf_ctx_set_estimation(shelf_ctx *ctx, double half_width, uint64_t seed);

/* A context starts with the best kernel that the CPU has. Setting one that it lacks gives
 * SHELF_ERROR_UNSUPPORTED. A sampler keeps the kernel that it was made with. */
SHELF_API shelf_kernel shelf_ctx_kernel(const shelf_ctx *ctx);
SHELF_API shelf_status shelf_ctx_set_kernel(shelf_ctx *ctx, shelf_kernel kernel);

#ifdef __cplusplus
}
#endif

#endif
