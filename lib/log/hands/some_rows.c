/* If some rows were sorted, those that rise to their end far outnumber those that rise only to the
 * card before it. A poor shuffle's runs have no such preference. */
#include "log/hands/some_rows.h"

#include "log/hands/orders.h"

enum {
    /* The orders of playing cards are many, so each is tried on this many rows, evenly spread. */
    ROWS_FOR_FACES = 1024,
    /* In a shorter row, chance alone makes the two counts about equal. */
    LEAST_LONG_ROW = 5
};

static bool has_sorted_rows(const shf_deals *all, const uint64_t *weights, size_t stride)
{
    size_t rows = 0;
    size_t sorted = 0;
    size_t nearly_sorted = 0;
    size_t last_descents = 0;
    for (size_t deal = 0; deal < all->count; deal += stride) {
        const uint32_t *kinds = shf_deal_at(all, deal);
        uint32_t run = 1;
        while (run < all->width && weights[kinds[run - 1]] <= weights[kinds[run]]) {
            run++;
        }
        /* Cards that all tie, or follow one another, show nothing. */
        const double evidence =
            run == all->width ? shf_evidence_of_sorting(all, deal, weights, all->joined) : -1;
        rows += evidence != 0;
        sorted += evidence > 0;
        nearly_sorted += run + 1 == all->width;
        last_descents += weights[kinds[all->width - 2]] > weights[kinds[all->width - 1]];
    }
    const size_t least =
        all->width >= LEAST_LONG_ROW ? 8 + 4 * nearly_sorted : 24 + 2 * nearly_sorted;
    /* Rows that were not sorted descend at their ends half the time. */
    return sorted >= least && 4 * last_descents >= rows - sorted;
}

shelf_status shf_join_by_some_rows(shelf_ctx *ctx, const shf_deals *all)
{
    if (!shf_holds_any_card(all, 0, all->width)) {
        return SHELF_OK;
    }
    uint64_t *weights = shf_alloc(ctx, all->set->kinds + 1, sizeof *weights);
    if (weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    memset(all->joined + 1, true, all->width - 1);
    bool found = false;
    for (uint32_t order = 0; order < shf_count_orders(all->set) && !found; order++) {
        shf_weigh_kinds(weights, all->set, order);
        found = has_sorted_rows(all, weights,
                                order < SHF_FIRST_FACE_ORDER ? 1 : 1 + all->count / ROWS_FOR_FACES);
    }
    memset(all->joined + 1, found, all->width - 1);
    shf_free(weights);
    return SHELF_OK;
}
