#include "base/memory.h"

#include <sodium.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct header {
    alignas(max_align_t) shf_allocator allocator;
    size_t size;
} header;

static header *header_of(void *block)
{
    return (header *)block - 1;
}

void *shf_alloc(shelf_ctx *ctx, size_t count, size_t size)
{
    header *head = NULL;
    if (size == 0 || count <= (PTRDIFF_MAX - sizeof *head) / size) {
        head = ctx->allocator.allocate(ctx->allocator.state, sizeof *head + count * size);
    }
    if (head == NULL) {
        size_t bytes = 0;
        if (__builtin_mul_overflow(count, size, &bytes)) {
            shf_set_message(ctx, "out of memory: could not get %zu times %zu bytes", count, size);
        } else {
            shf_set_message(ctx, "out of memory: could not get %zu bytes", bytes);
        }
        return NULL;
    }
    head->allocator = ctx->allocator;
    head->size = count * size;
    return memset(head + 1, 0, head->size);
}

void *shf_resize(shelf_ctx *ctx, void *block, size_t count, size_t size)
{
    void *resized = shf_alloc(ctx, count, size);
    if (resized != NULL && block != NULL) {
        memcpy(resized, block, SHF_MIN(header_of(block)->size, count * size));
        shf_free(block);
    }
    return resized;
}

void shf_free(void *block)
{
    if (block != NULL) {
        header *head = header_of(block);
        head->allocator.release(head->allocator.state, head, sizeof *head + head->size);
    }
}

void shf_wipe_and_free(void *block)
{
    if (block != NULL) {
        sodium_memzero(block, header_of(block)->size);
        shf_free(block);
    }
}

shelf_ctx *shf_stand_in_open(shf_stand_in *stand_in, shelf_ctx *ctx, void *handle)
{
    stand_in->callers = NULL;
    if (ctx == NULL || handle == NULL) {
        return ctx;
    }
    const shf_allocator *own = &header_of(handle)->allocator;
    if (own->allocate == ctx->allocator.allocate && own->release == ctx->allocator.release &&
        own->state == ctx->allocator.state) {
        return ctx;
    }
    stand_in->callers = ctx;
    shf_ctx_copy_settings(&stand_in->ctx, ctx);
    stand_in->ctx.allocator = *own;
    return &stand_in->ctx;
}

void shf_stand_in_close(shf_stand_in *stand_in)
{
    if (stand_in->callers == NULL) {
        return;
    }
    if (stand_in->ctx.message[0] != '\0') {
        shf_set_message(stand_in->callers, "%s", stand_in->ctx.message);
    }
    shf_cache_clear(&stand_in->ctx);
}

char *shf_format(shelf_ctx *ctx, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    const size_t size = length < 0 ? SIZE_MAX : (size_t)length + 1;
    char *text = shf_alloc(ctx, size, 1);
    if (text != NULL) {
        va_start(arguments, format);
        vsnprintf(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}

void shelf_string_free(char *text)
{
    shf_free(text);
}
