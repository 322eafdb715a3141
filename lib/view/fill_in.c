/* Two orders look the same if one becomes the other by permuting the positions within each block
 * and the copies of each value. They form a double coset, so a uniform permutation of each kind
 * gives a uniform member of it. */
#include "view/fill_in.h"

#include <string.h>

#include "rng/simulation.h"

shelf_status shf_grouping_open(shf_calc *calc, shf_grouping *grouping, uint32_t items)
{
    grouping->keys = shf_calc_alloc(calc, items, 2 * sizeof *grouping->keys);
    grouping->ends = shf_calc_alloc(calc, 2 * (size_t)items + 2, sizeof *grouping->ends);
    if (grouping->keys == NULL || grouping->ends == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    grouping->members = grouping->keys + items;
    return SHELF_OK;
}

/* A counting sort. */
void shf_grouping_sort(shf_grouping *grouping, uint32_t items, uint32_t count)
{
    grouping->count = count;
    memset(grouping->ends, 0, (count + 2) * sizeof *grouping->ends);
    for (uint32_t i = 0; i < items; i++) {
        grouping->ends[grouping->keys[i] + 1]++;
    }
    for (uint32_t key = 1; key <= count; key++) {
        grouping->ends[key + 1] += grouping->ends[key];
    }
    for (uint32_t i = 0; i < items; i++) {
        grouping->members[grouping->ends[grouping->keys[i]]++] = (uint16_t)i;
    }
}

/* The Fisher-Yates shuffle of each group, none of which is empty. */
static void permute_within_groups(uint16_t *image, const shf_grouping *grouping, shelf_rng *rng)
{
    for (uint32_t key = 1; key <= grouping->count; key++) {
        const uint16_t *members = grouping->members + grouping->ends[key - 1];
        image[members[0]] = members[0];
        for (uint32_t i = 1; i < grouping->ends[key] - grouping->ends[key - 1]; i++) {
            const uint16_t other = members[shf_quick_below(rng, i + 1)];
            image[members[i]] = image[other];
            image[other] = members[i];
        }
    }
}

shelf_status shf_fill_in_open(shf_calc *calc, shf_fill_in *fill, const shelf_view *view)
{
    const uint32_t cards = view->set->cards;
    fill->view = view;
    fill->images = shf_calc_alloc(calc, cards, 2 * sizeof *fill->images);
    if (fill->images == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_grouping_open(calc, &fill->blocks, cards));
    SHF_TRY(shf_grouping_open(calc, &fill->values, cards));
    for (uint32_t block = 0; block < view->block_count; block++) {
        for (uint32_t i = view->starts[block]; i < view->starts[block + 1]; i++) {
            fill->blocks.keys[i] = (uint16_t)(block + 1);
        }
    }
    shf_grouping_sort(&fill->blocks, cards, view->block_count);
    return SHELF_OK;
}

void shf_fill_in_set_start(shf_fill_in *fill, const uint16_t *start)
{
    const shf_card_set *set = fill->view->set;
    memcpy(fill->values.keys, start, set->cards * sizeof *start);
    shf_grouping_sort(&fill->values, set->cards, set->kinds);
}

void shf_fill_in_draw(uint16_t *filled, shf_fill_in *fill, const uint16_t *deck, shelf_rng *rng)
{
    const uint32_t cards = fill->view->set->cards;
    uint16_t *position = fill->images;
    uint16_t *copy = fill->images + cards;
    permute_within_groups(position, &fill->blocks, rng);
    permute_within_groups(copy, &fill->values, rng);
    for (uint32_t i = 0; i < cards; i++) {
        filled[i] = (uint16_t)(copy[deck[position[i]] - 1] + 1);
    }
}

void shf_draw_start(uint16_t *start, const shelf_view *view, uint32_t cards, shelf_rng *rng)
{
    for (uint32_t i = 0; i < cards; i++) {
        start[i] = (uint16_t)(view == NULL ? i + 1 : view->set->order[i]);
    }
    if (view != NULL && view->start == SHELF_START_RANDOM) {
        shf_quick_shuffle(start, cards, rng);
    }
}
