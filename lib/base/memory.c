#include "base/memory.h"

#include <sodium.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

typedef struct header {
    alignas(max_align_t) shelf_release_fn release;
    void *state;
    size_t size;
    atomic_size_t owners;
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
        shf_set_message(ctx, "out of memory: could not get %.0f bytes",
                        (double)count * (double)size);
        return NULL;
    }
    head->release = ctx->allocator.release;
    head->state = ctx->allocator.state;
    head->size = count * size;
    atomic_init(&head->owners, 1);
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

void *shf_share(void *block)
{
    if (block != NULL) {
        atomic_fetch_add(&header_of(block)->owners, 1);
    }
    return block;
}

void shf_free(void *block)
{
    if (block == NULL) {
        return;
    }
    header *head = header_of(block);
    if (atomic_fetch_sub(&head->owners, 1) == 1) {
        head->release(head->state, head, sizeof *head + head->size);
    }
}

void shf_wipe_and_free(void *block)
{
    if (block != NULL) {
        sodium_memzero(block, header_of(block)->size);
        shf_free(block);
    }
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
