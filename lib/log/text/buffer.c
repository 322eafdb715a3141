#include "log/text/buffer.h"

shelf_status shf_buffer_grow(shelf_ctx *ctx, shf_buffer *buffer, size_t capacity)
{
    /* Powers of two, so that the size does not depend on the steps that led to it. */
    size_t rounded = 256;
    while (rounded < capacity) {
        rounded *= 2;
    }
    SHF_TRY(shf_afford(ctx, "reading the log", (double)rounded, 0));
    void *grown = shf_resize(ctx, buffer->data, rounded + SHF_BUFFER_SLACK, 1);
    if (grown == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    buffer->data = grown;
    buffer->capacity = rounded;
    return SHELF_OK;
}

shelf_status shf_buffer_append(shelf_ctx *ctx, shf_buffer *buffer, const void *bytes, size_t size)
{
    SHF_TRY(shf_buffer_reserve(ctx, buffer, buffer->size + size));
    memcpy((char *)buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    return SHELF_OK;
}
