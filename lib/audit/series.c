#include "audit/series.h"

#include <string.h>

#include "base/memory.h"

double shf_series_bytes(shf_summary_kind kind, uint32_t cards, bool relative)
{
    return shf_summary_bytes(kind, cards) +
           (relative ? shf_summary_bytes(SHF_SUMMARY_RELATIVE, cards) : 0);
}

shelf_status shf_series_open(shelf_ctx *ctx, shf_series *series, shf_summary_kind kind,
                             uint32_t cards, bool relative, uint64_t seed)
{
    *series = (shf_series){.has_relative = relative};
    SHF_TRY(shf_numbering_open(ctx, &series->numbering, cards, seed));
    SHF_TRY(shf_summary_open(ctx, &series->summary, kind, cards));
    if (!relative) {
        return SHELF_OK;
    }
    SHF_TRY(shf_numbering_open(ctx, &series->relative_numbering, cards, ~seed));
    SHF_TRY(shf_summary_open(ctx, &series->relative, SHF_SUMMARY_RELATIVE, cards));
    series->last_shoe = shf_alloc(ctx, cards, sizeof *series->last_shoe);
    return series->last_shoe == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

void shf_series_close(shf_series *series)
{
    shf_numbering_close(&series->numbering);
    shf_summary_close(&series->summary);
    shf_numbering_close(&series->relative_numbering);
    shf_summary_close(&series->relative);
    shf_wipe_and_free(series->last_shoe);
    *series = (shf_series){0};
}

shelf_status shf_series_reserve(shelf_ctx *ctx, shf_series *series, size_t more)
{
    SHF_TRY(shf_summary_reserve(ctx, &series->summary, more));
    return series->has_relative ? shf_summary_reserve(ctx, &series->relative, more) : SHELF_OK;
}

/* The summary must not have this deck yet, so that its inverse is still that of the deck before. */
static void add_relative(shf_series *series, const shf_observation *seen)
{
    uint16_t *deck = series->relative_numbering.numbered;
    shf_observation relative = {.deck = deck};
    if (seen->faces != NULL) {
        shf_numbering_set_start(&series->relative_numbering, series->last_shoe);
        relative = shf_number_cards(&series->relative_numbering, seen->faces);
    } else {
        for (size_t i = 0; i < series->summary.cards; i++) {
            deck[i] = series->summary.inverse[seen->deck[i] - 1];
        }
    }
    relative.number = seen->number;
    relative.is_relative = true;
    relative.is_against_design = seen->is_against_design;
    shf_summary_add(&series->relative, relative);
}

void shf_series_add(shf_series *series, const uint16_t *faces)
{
    shf_observation seen = shf_number_cards(&series->numbering, faces);
    seen.number = (uint32_t)series->summary.decks + 1;
    seen.is_against_design = series->is_against_design;
    if (series->has_relative && series->summary.pair_is_open) {
        add_relative(series, &seen);
    }
    if (series->has_relative && seen.faces != NULL) {
        memcpy(series->last_shoe, faces, series->summary.cards * sizeof *faces);
    }
    shf_summary_add(&series->summary, seen);
}
