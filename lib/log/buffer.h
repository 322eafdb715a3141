/* Storage that grows, and sentences that do not. */
#ifndef SHF_LOG_BUFFER_H
#define SHF_LOG_BUFFER_H

#include "base/memory.h"

/* Bytes that may be read or written past a buffer's capacity: a sentinel, and a load of a word. */
#define SHF_BUFFER_SLACK 16

typedef struct shf_buffer {
    void *data;
    size_t size; /* in bytes, as is the capacity */
    size_t capacity;
} shf_buffer;

shelf_status shf_buffer_reserve(shelf_ctx *ctx, shf_buffer *buffer, size_t capacity);
shelf_status shf_buffer_append(shelf_ctx *ctx, shf_buffer *buffer, const void *bytes, size_t size);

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
