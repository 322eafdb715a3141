#include "base/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/cpu.h"

static void *allocate_from_heap(void *state, size_t size)
{
    (void)state;
    return malloc(size);
}

static void release_to_heap(void *state, void *block, size_t size)
{
    (void)state;
    (void)size;
    free(block);
}

shelf_status shelf_ctx_new(shelf_ctx **ctx)
{
    return shelf_ctx_new_with_allocator(ctx, allocate_from_heap, release_to_heap, NULL);
}

shelf_status shelf_ctx_new_with_allocator(shelf_ctx **ctx, shelf_allocate_fn allocate,
                                          shelf_release_fn release, void *state)
{
    if (ctx == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    *ctx = NULL;
    if (allocate == NULL || release == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    shelf_ctx *made = allocate(state, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *made = (shelf_ctx){
        .allocator = {allocate, release, state},
        .arithmetic = SHELF_ARITHMETIC_AUTO,
        .kernel = shf_best_kernel(),
        .threads = 1,
        /* The caller's allocator may be a pool with no room to spare. */
        .batching = allocate == allocate_from_heap,
        .memory_limit = UINT64_C(1) << 30,
        .work_limit = UINT64_C(100000000000),
        .half_width = 0.001,
    };
    *ctx = made;
    return SHELF_OK;
}

void shelf_ctx_free(shelf_ctx *ctx)
{
    if (ctx == NULL) {
        return;
    }
    shf_cache_clear(ctx);
    ctx->allocator.release(ctx->allocator.state, ctx, sizeof *ctx);
}

const char *shelf_ctx_error(const shelf_ctx *ctx)
{
    return ctx == NULL ? "the context is NULL" : ctx->message;
}

shelf_status shelf_ctx_set_arithmetic(shelf_ctx *ctx, shelf_arithmetic arithmetic)
{
    if (ctx == NULL || (unsigned)arithmetic > SHELF_ARITHMETIC_ROUNDED) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no kind of arithmetic", (int)arithmetic);
    }
    ctx->arithmetic = arithmetic;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_memory_limit(shelf_ctx *ctx, uint64_t bytes)
{
    if (ctx == NULL || bytes == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the memory limit must be above 0");
    }
    ctx->memory_limit = bytes;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_work_limit(shelf_ctx *ctx, uint64_t work)
{
    if (ctx == NULL || work == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the work limit must be above 0");
    }
    ctx->work_limit = work;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_threads(shelf_ctx *ctx, uint32_t threads)
{
    if (ctx == NULL || threads == 0 || threads > SHELF_MAX_THREADS) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "threads must be from 1 to %d, not %u",
                        SHELF_MAX_THREADS, threads);
    }
    ctx->threads = threads;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_batching(shelf_ctx *ctx, bool batching)
{
    if (ctx == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    ctx->batching = batching;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_progress(shelf_ctx *ctx, shelf_progress_fn progress, void *state)
{
    if (ctx == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    ctx->progress = progress;
    ctx->progress_state = state;
    return SHELF_OK;
}

shelf_status shelf_ctx_set_estimation(shelf_ctx *ctx, double half_width, uint64_t seed)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (ctx == NULL || !(half_width >= 1e-6 && half_width <= 0.5)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the half-width must be from 1e-6 to 0.5, not %g", half_width);
    }
    ctx->half_width = half_width;
    ctx->estimation_seed = seed;
    return SHELF_OK;
}

shelf_kernel shelf_ctx_kernel(const shelf_ctx *ctx)
{
    return ctx == NULL ? SHELF_KERNEL_PORTABLE : ctx->kernel;
}

shelf_status shelf_ctx_set_kernel(shelf_ctx *ctx, shelf_kernel kernel)
{
    if (ctx == NULL) {
        return SHELF_ERROR_ARGUMENT;
    }
    if (!shf_cpu_has(kernel)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "this CPU cannot run kernel %d", (int)kernel);
    }
    ctx->kernel = kernel;
    return SHELF_OK;
}

void shf_set_message(shelf_ctx *ctx, const char *format, ...)
{
    if (ctx == NULL) {
        return;
    }
    char message[sizeof ctx->message];
    va_list arguments;
    va_start(arguments, format);
    const int wanted = vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    size_t length = strlen(message);
    if (wanted > (int)length) {
        /* A message that was cut must not end inside a UTF-8 character. */
        while (length > 0 && (unsigned char)message[length - 1] >= 0x80) {
            length--;
        }
    }
    memcpy(ctx->message, message, length);
    ctx->message[length] = '\0';
}

shelf_status shf_progress(shelf_ctx *ctx, double done, double total)
{
    if (ctx == NULL || ctx->progress == NULL) {
        return SHELF_OK;
    }
    /* The work must not go on in a mode that the callback has set. */
    SHF_DEFAULT_FLOAT_ENV();
    if (ctx->progress(ctx->progress_state, done < total ? done / total : 1.0) != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_CANCELLED, "cancelled");
    }
    return SHELF_OK;
}

shelf_status shf_afford(shelf_ctx *ctx, const char *what, double bytes, double work)
{
    const double mebibyte = 1024.0 * 1024.0;
    if (!(bytes <= (double)ctx->memory_limit)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                        "%s would need about %.4g MiB, over the memory limit of %.4g MiB", what,
                        bytes / mebibyte, (double)ctx->memory_limit / mebibyte);
    }
    if (!(work <= (double)ctx->work_limit)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                        "%s would take about %.3g units of work, over the work limit of %.3g", what,
                        work, (double)ctx->work_limit);
    }
    return SHELF_OK;
}

void shf_ctx_copy_settings(shelf_ctx *copy, const shelf_ctx *ctx)
{
    *copy = *ctx;
    memset(copy->caches, 0, sizeof copy->caches);
    copy->message[0] = '\0';
}

void *shf_cache_find(const shelf_ctx *ctx, shf_cache_slot slot, uint64_t key)
{
    return ctx->caches[slot].key == key ? ctx->caches[slot].value : NULL;
}

void shf_cache_store(shelf_ctx *ctx, shf_cache_slot slot, uint64_t key, void *value,
                     void (*release)(void *value))
{
    shf_cache *cache = &ctx->caches[slot];
    if (cache->value != NULL) {
        cache->release(cache->value);
    }
    *cache = (shf_cache){key, value, release};
}

void shf_cache_clear(shelf_ctx *ctx)
{
    for (shf_cache_slot slot = 0; slot < SHF_CACHE_SLOTS; slot++) {
        shf_cache_store(ctx, slot, 0, NULL, NULL);
    }
}
