#include "bounds/memo.h"

#include <string.h>

#include "base/memory.h"

enum {
    ENTRIES = 8
};

/* All that a sampled interval depends on, besides the model, the cards and the view. */
typedef struct sampling {
    uint64_t seed;
    uint64_t work_limit;
    uint64_t memory_limit;
    double half_width;
    double miss;
    double limit;
    bool skips_lower_bounds;
} sampling;

typedef struct entry {
    shf_memo_kind kind;
    uint32_t cards;
    shelf_model *model; /* a copy, made with the context's allocator; NULL if the entry is empty */
    shelf_view *view;   /* likewise, or NULL */
    sampling settings;
    shelf_number *distances[SHF_METRICS];
} entry;

/* A new entry replaces the oldest. */
typedef struct memo {
    size_t oldest;
    entry entries[ENTRIES];
} memo;

/* Sampled intervals have a slot of their own, so that the parts of a bound do not push them out. */
static shf_cache_slot slot_of(shf_memo_kind kind)
{
    return SHF_CACHE_DISTANCES + (kind == SHF_MEMO_SAMPLED);
}

static sampling settings_of(const shelf_ctx *ctx, const shf_distance_query *query)
{
    return (sampling){query->seed, ctx->work_limit, ctx->memory_limit,        ctx->half_width,
                      query->miss, query->limit,    query->skips_lower_bounds};
}

static bool same_settings(sampling a, sampling b)
{
    return a.seed == b.seed && a.work_limit == b.work_limit && a.memory_limit == b.memory_limit &&
           a.half_width == b.half_width && a.miss == b.miss && a.limit == b.limit &&
           a.skips_lower_bounds == b.skips_lower_bounds;
}

shelf_number *const *shf_memo_find(const shelf_ctx *ctx, shf_memo_kind kind,
                                   const shf_distance_query *query)
{
    const memo *all = shf_cache_find(ctx, slot_of(kind), 0);
    for (size_t i = 0; all != NULL && i < ENTRIES; i++) {
        const entry *kept = &all->entries[i];
        if (kept->model != NULL && kept->kind == kind && kept->cards == query->cards &&
            (kind != SHF_MEMO_SAMPLED || same_settings(kept->settings, settings_of(ctx, query))) &&
            shf_model_equal(kept->model, query->model) && shf_view_equal(kept->view, query->view)) {
            return kept->distances;
        }
    }
    return NULL;
}

void shf_free_distances(shelf_number *distances[SHF_METRICS])
{
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        shelf_number_free(distances[metric]);
    }
}

static void release_entry(entry *kept)
{
    shf_free_distances(kept->distances);
    shelf_model_free(kept->model);
    shelf_view_free(kept->view);
}

static void release_memo(void *value)
{
    memo *all = value;
    for (size_t i = 0; i < ENTRIES; i++) {
        release_entry(&all->entries[i]);
    }
    shf_free(all);
}

static shelf_status store(shelf_ctx *ctx, shelf_number *const **kept, entry *added,
                          const shf_distance_query *query)
{
    SHF_TRY(shelf_model_repeat(ctx, &added->model, query->model, 1));
    if (query->view != NULL) {
        SHF_TRY(shelf_view_copy(ctx, &added->view, query->view));
    }
    memo *all = shf_cache_find(ctx, slot_of(added->kind), 0);
    if (all == NULL) {
        all = shf_alloc(ctx, 1, sizeof *all);
        if (all == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        shf_cache_store(ctx, slot_of(added->kind), 0, all, release_memo);
    }
    entry *place = &all->entries[all->oldest];
    all->oldest = (all->oldest + 1) % ENTRIES;
    release_entry(place);
    *place = *added;
    *kept = place->distances;
    return SHELF_OK;
}

shelf_status shf_memo_keep(shelf_ctx *ctx, shelf_number *const **kept, shf_memo_kind kind,
                           const shf_distance_query *query, shelf_number *distances[SHF_METRICS])
{
    entry added = {.kind = kind, .cards = query->cards, .settings = settings_of(ctx, query)};
    memcpy(added.distances, distances, sizeof added.distances);
    const shelf_status status = store(ctx, kept, &added, query);
    if (status != SHELF_OK) {
        release_entry(&added);
    }
    return status;
}
