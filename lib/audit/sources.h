/* The file and line that each deck of a log came from. Decks at evenly spaced lines of one file
 * share an entry, so a regular log takes constant memory. */
#ifndef SHF_AUDIT_SOURCES_H
#define SHF_AUDIT_SOURCES_H

#include "base/context.h"

typedef struct shf_source_run {
    uint32_t first_deck;
    uint32_t decks;
    uint64_t first_line;
    uint64_t stride;
    size_t file; /* where its name begins in `names` */
} shf_source_run;

/* One of all zeros is empty. */
typedef struct shf_sources {
    shf_source_run *runs;
    size_t run_count;
    size_t run_room;
    char *names;
    size_t name_bytes;
    size_t name_room;
} shf_sources;

/* "" and 0 if they are not known. */
typedef struct shf_source {
    const char *file;
    uint64_t line;
} shf_source;

/* `deck` must be the last that was set, whose source it replaces, or a later one. */
shelf_status shf_sources_set(shelf_ctx *ctx, shf_sources *sources, uint32_t deck,
                             shf_source source);
shf_source shf_source_of(const shf_sources *sources, uint64_t deck);

/* After a failure the copy must still be closed. */
shelf_status shf_sources_copy(shelf_ctx *ctx, shf_sources *copy, const shf_sources *sources);
void shf_sources_close(shf_sources *sources);

#endif
