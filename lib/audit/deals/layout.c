#include "audit/deals/layout.h"

#include <stdio.h>

static shf_region blocks_from(const shelf_view *view, uint32_t first, uint32_t end)
{
    return (shf_region){view->starts[first], view->starts[end] - view->starts[first]};
}

static void lay_out_regions(shf_layout *layout)
{
    const shelf_view *view = layout->view;
    shf_region *next = layout->regions;
    *next++ = (shf_region){0, layout->common};
    for (uint32_t hand = 0; hand < SHF_MIN(view->hand_count, (uint32_t)SHF_MOST_HANDS); hand++) {
        if (shf_view_block_size(view, hand) > 1) {
            *next++ = blocks_from(view, hand, hand + 1);
        }
    }
    const uint32_t held = view->starts[view->hand_count];
    const uint32_t in_order = layout->common - held;
    if (in_order > 1 && in_order < layout->cards) {
        *next++ = (shf_region){held, in_order};
    }
    layout->hands = (uint32_t)(next - layout->regions) - 1;

    const uint32_t blocks = view->hand_count + in_order;
    const uint32_t step = (blocks + SHF_MOST_SEATS - 1) / SHF_MOST_SEATS;
    for (uint32_t block = 0; block < blocks; block += step) {
        next[layout->seats++] = blocks_from(view, block, SHF_MIN(block + step, blocks));
    }
}

shf_layout shf_layout_of(const shf_deal_log *log)
{
    const shelf_view *view = log->view;
    const uint32_t values = view->set->kinds;
    shf_layout layout = {
        .view = view,
        .cards = view->set->cards,
        .values = values,
        .common = log->least_dealt,
        .groupings = view->shoe_decks > 0 && view->by == SHELF_BY_FACES ? SHF_GROUPINGS : 1,
        .first_group = {0, values, values + SHF_SUITS, values + SHF_SUITS + SHF_RANKS},
    };
    layout.groups = layout.first_group[layout.groupings];
    lay_out_regions(&layout);
    return layout;
}

uint32_t shf_group_size(const shf_layout *layout, uint32_t group)
{
    if (group < layout->values) {
        return layout->view->set->copies[group + 1];
    }
    return layout->cards / (group < layout->first_group[SHF_GROUP_BY_RANK] ? SHF_SUITS : SHF_RANKS);
}

shf_label shf_group_label(const shf_layout *layout, uint32_t group)
{
    static const char *const plurals[SHF_SUITS + SHF_RANKS] = {
        "clubs", "diamonds", "hearts", "spades", "aces", "twos",  "threes", "fours", "fives",
        "sixes", "sevens",   "eights", "nines",  "tens", "jacks", "queens", "kings"};
    shf_label label;
    const char *name = group < layout->values ? layout->view->set->names[group + 1].text : "";
    if (group >= layout->values) {
        snprintf(label.text, sizeof label.text, "%s", plurals[group - layout->values]);
    } else if (name[0] == '\0') {
        snprintf(label.text, sizeof label.text, "card number %u", group + 1);
    } else {
        snprintf(label.text, sizeof label.text, "card %s", name);
    }
    return label;
}

shf_label shf_region_label(const shf_layout *layout, shf_region region)
{
    const shelf_view *view = layout->view;
    uint32_t hand = 0;
    while (hand < view->hand_count && view->starts[hand] != region.first) {
        hand++;
    }
    shf_label label;
    if (region.size == 1) {
        snprintf(label.text, sizeof label.text, "at position %u", region.first + 1);
    } else if (hand < view->hand_count && shf_view_block_size(view, hand) == region.size) {
        if (view->hand_count == 1) {
            return (shf_label){"in the hand"};
        }
        snprintf(label.text, sizeof label.text, "in hand %u", hand + 1);
    } else if (region.first == 0) {
        snprintf(label.text, sizeof label.text, "in the top %u cards", region.size);
    } else {
        snprintf(label.text, sizeof label.text, "at positions %u to %u", region.first + 1,
                 region.first + region.size);
    }
    return label;
}
