/* Memory from the caller's allocator. A block remembers where it came from, so that it can be
 * freed after its context is gone. Each block has one owner: a handle copies what it needs of
 * another, whose allocator may end first. */
#ifndef SHF_MEMORY_H
#define SHF_MEMORY_H

#include "base/context.h"

/* Zeroed memory. On overflow or refusal it returns NULL, and leaves the message that goes with
 * SHELF_ERROR_MEMORY. */
void *shf_alloc(shelf_ctx *ctx, size_t count, size_t size);

/* A block of the new size with the old contents. On failure the old block is left as it was. */
void *shf_resize(shelf_ctx *ctx, void *block, size_t count, size_t size);

void shf_free(void *block);

/* For blocks that held keys or decks. */
void shf_wipe_and_free(void *block);

/* A context that stands in for the caller's during one call, with another allocator. */
typedef struct shf_stand_in {
    shelf_ctx *callers; /* NULL if none was needed */
    shelf_ctx ctx;
} shf_stand_in;

shelf_ctx *shf_stand_in_open(shf_stand_in *stand_in, shelf_ctx *ctx, void *handle);
void shf_stand_in_close(shf_stand_in *stand_in);

/* Opens a public call that adds memory to a handle, and hands out no other. Until the call returns,
 * `ctx` allocates where the handle came from: the caller may end this context's allocator while the
 * handle lives on. Either argument may be NULL. */
#define SHF_USE_ALLOCATOR_OF(ctx, handle)                                   \
    __attribute__((cleanup(shf_stand_in_close))) shf_stand_in shf_standing; \
    (ctx) = shf_stand_in_open(&shf_standing, ctx, handle)

/* A new string, as printf would write it; NULL as from shf_alloc. */
__attribute__((format(printf, 2, 3))) char *shf_format(shelf_ctx *ctx, const char *format, ...);

#endif
