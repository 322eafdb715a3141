#include "audit/sources.h"

#include <string.h>

#include "base/memory.h"

/* Makes `*block` hold at least `wanted` entries. */
static shelf_status grow(shelf_ctx *ctx, void **block, size_t *room, size_t wanted, size_t size)
{
    if (wanted <= *room) {
        return SHELF_OK;
    }
    const size_t larger = wanted + wanted / 2;
    SHF_TRY(shf_afford(ctx, "the lines of the decks",
                       ((double)larger + (double)*room) * (double)size, 0));
    void *grown = shf_resize(ctx, *block, larger, size);
    if (grown == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *block = grown;
    *room = larger;
    return SHELF_OK;
}

static shelf_status reserve(shelf_ctx *ctx, shf_sources *sources, size_t runs, size_t name_bytes)
{
    void *block = sources->runs;
    SHF_TRY(grow(ctx, &block, &sources->run_room, runs, sizeof *sources->runs));
    sources->runs = block;
    block = sources->names;
    SHF_TRY(grow(ctx, &block, &sources->name_room, name_bytes, 1));
    sources->names = block;
    return SHELF_OK;
}

static bool extend(shf_source_run *run, uint32_t deck, uint64_t line)
{
    if (deck != run->first_deck + run->decks || line < run->first_line) {
        return false;
    }
    if (run->decks == 1) {
        run->stride = line - run->first_line;
    }
    const bool in_step = line == run->first_line + run->stride * run->decks;
    run->decks += in_step;
    return in_step;
}

shelf_status shf_sources_set(shelf_ctx *ctx, shf_sources *sources, uint32_t deck, shf_source source)
{
    const size_t count = sources->run_count;
    const bool same_file =
        count > 0 && strcmp(sources->names + sources->runs[count - 1].file, source.file) == 0;
    const size_t name_size = same_file ? 0 : strlen(source.file) + 1;
    SHF_TRY(reserve(ctx, sources, count + 1, sources->name_bytes + name_size));

    size_t file = sources->name_bytes;
    if (count > 0) {
        shf_source_run *last = &sources->runs[count - 1];
        file = same_file ? last->file : file;
        last->decks = SHF_MIN(last->decks, deck - last->first_deck);
        if (last->decks == 0) {
            sources->run_count--;
        } else if (same_file && extend(last, deck, source.line)) {
            return SHELF_OK;
        }
    }
    memcpy(sources->names + sources->name_bytes, source.file, name_size);
    sources->name_bytes += name_size;
    sources->runs[sources->run_count++] = (shf_source_run){deck, 1, source.line, 0, file};
    return SHELF_OK;
}

shf_source shf_source_of(const shf_sources *sources, uint64_t deck)
{
    /* Bisects for the number of runs that begin at or before the deck. */
    size_t begun = 0;
    for (size_t end = sources->run_count; begun < end;) {
        const size_t middle = begun + (end - begun) / 2;
        if (sources->runs[middle].first_deck <= deck) {
            begun = middle + 1;
        } else {
            end = middle;
        }
    }
    const shf_source_run *run = begun == 0 ? NULL : &sources->runs[begun - 1];
    if (run == NULL || deck - run->first_deck >= run->decks) {
        return (shf_source){"", 0};
    }
    return (shf_source){sources->names + run->file,
                        run->first_line + run->stride * (deck - run->first_deck)};
}

shelf_status shf_sources_copy(shelf_ctx *ctx, shf_sources *copy, const shf_sources *sources)
{
    *copy = (shf_sources){0};
    if (sources->run_count == 0) {
        return SHELF_OK;
    }
    SHF_TRY(reserve(ctx, copy, sources->run_count, sources->name_bytes));
    memcpy(copy->runs, sources->runs, sources->run_count * sizeof *copy->runs);
    memcpy(copy->names, sources->names, sources->name_bytes);
    copy->run_count = sources->run_count;
    copy->name_bytes = sources->name_bytes;
    return SHELF_OK;
}

void shf_sources_close(shf_sources *sources)
{
    shf_free(sources->runs);
    shf_free(sources->names);
    *sources = (shf_sources){0};
}
