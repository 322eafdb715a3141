/* Storage that grows. */
#ifndef SHF_LOG_TEXT_BUFFER_H
#define SHF_LOG_TEXT_BUFFER_H

#include <string.h>

#include "base/memory.h"

/* Bytes that may be read or written past a buffer's capacity: a sentinel, and a load of a word. */
#define SHF_BUFFER_SLACK 16

typedef struct shf_buffer {
    void *data;
    size_t size; /* in bytes, as is the capacity */
    size_t capacity;
} shf_buffer;

shelf_status shf_buffer_grow(shelf_ctx *ctx, shf_buffer *buffer, size_t capacity);

static inline shelf_status shf_buffer_reserve(shelf_ctx *ctx, shf_buffer *buffer, size_t capacity)
{
    const bool has_room = buffer->data != NULL && capacity <= buffer->capacity;
    return has_room ? SHELF_OK : shf_buffer_grow(ctx, buffer, capacity);
}

shelf_status shf_buffer_append(shelf_ctx *ctx, shf_buffer *buffer, const void *bytes, size_t size);

/* Up to 8 bytes of a buffer as one word, with zeros for the rest. */
static inline uint64_t shf_load_word(const char *bytes, size_t size)
{
    static const uint8_t masks[16] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    uint64_t word;
    uint64_t mask;
    memcpy(&word, bytes, 8);
    memcpy(&mask, masks + 8 - size, 8);
    return word & mask;
}

#endif
