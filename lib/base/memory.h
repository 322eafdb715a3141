/* Memory from the caller's allocator. A block remembers where it came from, so that it can be
 * freed after its context is gone. */
#ifndef SHF_MEMORY_H
#define SHF_MEMORY_H

#include "base/context.h"

/* Zeroed memory. On overflow or refusal it returns NULL, and leaves the message that goes with
 * SHELF_ERROR_MEMORY. */
void *shf_alloc(shelf_ctx *ctx, size_t count, size_t size);

/* A block of the new size with the old contents. On failure the old block is left as it was. */
void *shf_resize(shelf_ctx *ctx, void *block, size_t count, size_t size);

/* Adds an owner to a block that no longer changes. The last shf_free releases it. */
void *shf_share(void *block);

void shf_free(void *block);

/* For blocks that held keys or decks. */
void shf_wipe_and_free(void *block);

/* A new string, as printf would write it; NULL as from shf_alloc. */
__attribute__((format(printf, 2, 3))) char *shf_format(shelf_ctx *ctx, const char *format, ...);

#endif
