/* Storage that grows, and sentences that do not. */
#ifndef SHF_LOG_BUFFER_H
#define SHF_LOG_BUFFER_H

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
static inline uint64_t shf_load(const char *bytes, size_t size)
{
    static const uint8_t masks[16] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    uint64_t word;
    uint64_t mask;
    memcpy(&word, bytes, 8);
    memcpy(&mask, masks + 8 - size, 8);
    return word & mask;
}

typedef struct shf_phrase {
    char text[768];
    size_t size;
} shf_phrase;

/* Appends all of the text or, if there is no room, none of it; so no character is ever cut. */
__attribute__((format(printf, 2, 3))) void shf_say(shf_phrase *phrase, const char *format, ...);

static inline const char *shf_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
