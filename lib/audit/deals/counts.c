#include "audit/deals/counts.h"

#include "base/memory.h"

bool shf_counts_pairs(const shf_layout *layout)
{
    for (uint32_t hand = 1; hand <= layout->hands; hand++) {
        if (layout->regions[hand].size > SHF_LARGEST_HAND) {
            return false;
        }
    }
    return layout->hands > 0 && layout->values <= SHF_MOST_PAIRED_VALUES &&
           (layout->hands == 1 || layout->values == layout->cards);
}

shelf_status shf_counts_open(shelf_ctx *ctx, shf_counts *counts, const shf_layout *layout)
{
    const size_t histograms = (size_t)shf_region_count(layout) * layout->groups;
    *counts = (shf_counts){
        .offsets = shf_alloc(ctx, histograms + 1, sizeof *counts->offsets),
        .held = shf_alloc(ctx, layout->groups, sizeof *counts->held),
    };
    if (counts->offsets == NULL || counts->held == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t i = 0; i < histograms; i++) {
        const uint32_t copies = shf_group_size(layout, (uint32_t)(i % layout->groups));
        counts->offsets[i + 1] =
            counts->offsets[i] + SHF_MIN(layout->regions[i / layout->groups].size, copies);
    }
    const size_t cells = counts->offsets[histograms];
    const size_t pairs = shf_counts_pairs(layout) ? (size_t)layout->values * layout->values : 0;
    counts->cells = shf_alloc(ctx, cells + pairs, sizeof *counts->cells);
    if (counts->cells == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    counts->pairs = pairs > 0 ? counts->cells + cells : NULL;
    return SHELF_OK;
}

void shf_counts_close(shf_counts *counts)
{
    shf_free(counts->offsets);
    shf_free(counts->cells);
    shf_free(counts->held);
}

static void add_pairs(uint32_t *pairs, size_t values, const uint32_t *present, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            pairs[SHF_MIN(present[i], present[j]) * values + SHF_MAX(present[i], present[j])]++;
        }
    }
}

static void add_region(shf_counts *counts, const shf_layout *layout, uint32_t index,
                       shf_grouping grouping, const uint16_t *values)
{
    const shf_region region = layout->regions[index];
    const size_t *offsets =
        counts->offsets + (size_t)index * layout->groups + layout->first_group[grouping];
    const bool is_small_hand =
        index > 0 && index <= layout->hands && region.size <= SHF_LARGEST_HAND;
    values += region.first;
    for (uint32_t i = 0; i < region.size; i++) {
        counts->held[shf_group_of(grouping, values[i])]++;
    }
    uint32_t present[SHF_LARGEST_HAND];
    uint32_t different = 0;
    for (uint32_t i = 0; i < region.size; i++) {
        const uint32_t group = shf_group_of(grouping, values[i]);
        if (counts->held[group] > 0) {
            counts->cells[offsets[group] + counts->held[group] - 1]++;
            counts->held[group] = 0;
            if (is_small_hand) {
                present[different++] = group;
            }
        }
    }
    if (is_small_hand) {
        counts->different[index - 1][grouping][different]++;
        if (counts->pairs != NULL && grouping == SHF_GROUP_BY_VALUE) {
            add_pairs(counts->pairs, layout->values, present, different);
        }
    }
}

/* The cards all differ, so `held` has room for a mark at each place of the start. */
static uint32_t count_neighbors(uint32_t *held, const shf_card_set *start, const uint16_t *hand,
                                uint32_t size)
{
    uint32_t pairs = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t place = *shf_card_set_places(start, hand[i]) - 1;
        pairs +=
            (place > 0 ? held[place - 1] : 0) + (place + 1 < start->cards ? held[place + 1] : 0);
        held[place] = 1;
    }
    for (uint32_t i = 0; i < size; i++) {
        held[*shf_card_set_places(start, hand[i]) - 1] = 0;
    }
    return pairs;
}

/* Seats are counted by value alone. */
void shf_counts_add(shf_counts *counts, const shf_layout *layout, const uint16_t *values,
                    const shf_card_set *start)
{
    for (uint32_t hand = 0; hand < layout->hands && layout->values == layout->cards; hand++) {
        const shf_region region = layout->regions[1 + hand];
        if (region.size <= SHF_LARGEST_HAND) {
            counts->neighbors[hand][count_neighbors(counts->held, start, values + region.first,
                                                    region.size)]++;
        }
    }
    for (uint32_t region = 0; region < shf_region_count(layout); region++) {
        const uint32_t groupings = region < shf_first_seat(layout) ? layout->groupings : 1;
        for (uint32_t grouping = 0; grouping < groupings; grouping++) {
            add_region(counts, layout, region, (shf_grouping)grouping, values);
        }
    }
    counts->deals++;
}

size_t shf_count_histogram(double *histogram, const shf_counts *counts, const shf_layout *layout,
                           uint32_t region, uint32_t group)
{
    const size_t *offset = counts->offsets + (size_t)region * layout->groups + group;
    const size_t most = offset[1] - offset[0];
    histogram[0] = (double)counts->deals;
    for (size_t k = 1; k <= most; k++) {
        histogram[k] = counts->cells[offset[0] + k - 1];
        histogram[0] -= histogram[k];
    }
    return most + 1;
}
