/* What the tests of partial deals count: groups of cards, in regions of a deal. */
#ifndef SHF_AUDIT_DEALS_LAYOUT_H
#define SHF_AUDIT_DEALS_LAYOUT_H

#include "audit/deals/deal_log.h"
#include "audit/labels.h"

enum {
    SHF_SUITS = 4,
    SHF_RANKS = 13,
    SHF_MOST_HANDS = 16,
    SHF_MOST_SEATS = 64
};

/* The positions from `first` on, counted from 0. */
typedef struct shf_region {
    uint32_t first;
    uint32_t size;
} shf_region;

/* Ways to sort cards into groups. The last two need playing cards that are told apart by face. */
typedef enum shf_grouping {
    SHF_GROUP_BY_VALUE,
    SHF_GROUP_BY_SUIT,
    SHF_GROUP_BY_RANK,
    SHF_GROUPINGS
} shf_grouping;

typedef struct shf_layout {
    const shelf_view *view;
    uint32_t cards;
    uint32_t values;
    /* The top cards that every deal shows. Counts stop there: where a deal ends may depend on its
     * cards, and a count to the end would then be biased even for a fair deck. */
    uint32_t common;
    /* The groups of grouping g are numbered from first_group[g] up to first_group[g + 1]. */
    uint32_t groupings;
    uint32_t first_group[SHF_GROUPINGS + 1];
    uint32_t groups;
    /* Region 0 is the common cards. Next come the hands: the view's first few, and the cards that
     * are seen in order, as one more. Last come the seats, which share out the common cards: one
     * for each hand and each other position, or for several if there are too many. */
    uint32_t hands;
    uint32_t seats;
    shf_region regions[1 + SHF_MOST_HANDS + 1 + SHF_MOST_SEATS];
} shf_layout;

shf_layout shf_layout_of(const shf_deal_log *log);

static inline uint32_t shf_first_seat(const shf_layout *layout)
{
    return 1 + layout->hands;
}

static inline uint32_t shf_region_count(const shf_layout *layout)
{
    return 1 + layout->hands + layout->seats;
}

/* A value's group within a grouping, from 0. */
static inline uint32_t shf_group_of(shf_grouping grouping, uint32_t value)
{
    if (grouping == SHF_GROUP_BY_VALUE) {
        return value - 1;
    }
    return grouping == SHF_GROUP_BY_SUIT ? (value - 1) / SHF_RANKS : (value - 1) % SHF_RANKS;
}

/* How many cards of the deck are in a group. */
uint32_t shf_group_size(const shf_layout *layout, uint32_t group);

/* "card QH", "hearts" or "queens". */
shf_label shf_group_label(const shf_layout *layout, uint32_t group);

/* "in hand 2", "at position 3" or "in the top 13 cards". */
shf_label shf_region_label(const shf_layout *layout, shf_region region);

#endif
