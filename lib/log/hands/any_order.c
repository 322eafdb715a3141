/* In a sorted hand, two cards always come in the same order, whatever that order is. So a hand is a
 * stretch of places in which no pair of cards comes both ways, although many pairs come again. In a
 * fair log, each pair that comes again does so the other way with chance 1/2. */
#include "log/hands/any_order.h"

enum {
    MOST_KINDS = 128,
    MOST_HAND = 64,
    LEAST_DEALS = 8,
    LEAST_REPEATS = 24,
    /* For a place that agrees with hands which are found already. */
    LEAST_AGREEMENTS = 8
};

typedef struct relation {
    const shf_deals *all;
    size_t side;
    /* For a pair of kinds: the last trial in which the first came before the second. */
    uint16_t *before;
    uint16_t trial;
    bool *in_hands; /* the same, for all the hands that are found */
} relation;

/* Adds the card at `place` of each deal to the stretch, unless a pair then comes both ways. */
static bool extend(relation *pairs, uint32_t begin, uint32_t place)
{
    for (size_t deal = 0; deal < pairs->all->count; deal++) {
        const uint32_t *kinds = shf_deal_at(pairs->all, deal);
        for (uint32_t above = begin; above < place; above++) {
            if (kinds[above] != kinds[place] &&
                pairs->before[kinds[place] * pairs->side + kinds[above]] == pairs->trial) {
                return false;
            }
            pairs->before[kinds[above] * pairs->side + kinds[place]] = pairs->trial;
        }
    }
    return true;
}

/* Neighbors whose order an earlier deal had shown. */
static size_t count_repeats(relation *pairs, uint32_t begin, uint32_t end)
{
    size_t repeats = 0;
    pairs->trial++;
    for (size_t deal = 0; deal < pairs->all->count; deal++) {
        const uint32_t *kinds = shf_deal_at(pairs->all, deal);
        for (uint32_t place = begin + 1; place < end; place++) {
            repeats += kinds[place - 1] != kinds[place] &&
                       pairs->before[kinds[place - 1] * pairs->side + kinds[place]] == pairs->trial;
            for (uint32_t above = begin; above < place; above++) {
                pairs->before[kinds[above] * pairs->side + kinds[place]] = pairs->trial;
            }
        }
    }
    return repeats;
}

/* Whether the card at `place`, beside the stretch, breaks its order in many deals. A poor shuffle's
 * long run ends at another place each time. It follows count_repeats, whose pairs it uses. */
static bool is_sharp_end(const relation *pairs, uint32_t begin, uint32_t end, uint32_t place)
{
    size_t breaks = 0;
    for (size_t deal = 0; deal < pairs->all->count && place < pairs->all->width; deal++) {
        const uint32_t *kinds = shf_deal_at(pairs->all, deal);
        bool is_broken = false;
        for (uint32_t inner = begin; inner < end; inner++) {
            const size_t reversed =
                kinds[SHF_MAX(inner, place)] * pairs->side + kinds[SHF_MIN(inner, place)];
            is_broken |= pairs->before[reversed] == pairs->trial;
        }
        breaks += is_broken;
    }
    return place >= pairs->all->width || 2 * breaks >= pairs->all->count;
}

/* In a deck that is only cut, each card has one successor. In hands it has many. */
static bool has_variety(relation *pairs, uint32_t begin, uint32_t end)
{
    size_t neighbors = 0;
    pairs->trial++;
    for (size_t deal = 0; deal < pairs->all->count; deal++) {
        const uint32_t *kinds = shf_deal_at(pairs->all, deal);
        for (uint32_t place = begin + 1; place < end; place++) {
            uint16_t *seen = &pairs->before[kinds[place - 1] * pairs->side + kinds[place]];
            neighbors += *seen != pairs->trial;
            *seen = pairs->trial;
        }
    }
    return 4 * neighbors > 5 * pairs->side;
}

static void join(relation *pairs, uint32_t begin, uint32_t end)
{
    for (uint32_t place = begin + 1; place < end; place++) {
        pairs->all->joined[place] = true;
        for (size_t deal = 0; deal < pairs->all->count; deal++) {
            const uint32_t *kinds = shf_deal_at(pairs->all, deal);
            for (uint32_t above = begin; above < place; above++) {
                pairs->in_hands[kinds[above] * pairs->side + kinds[place]] = true;
            }
        }
    }
}

/* A hand of two or three cards is too small to show its order, but it follows that of the rest. */
static bool agrees_with_hands(const relation *pairs, uint32_t place)
{
    size_t agreements = 0;
    for (size_t deal = 0; deal < pairs->all->count; deal++) {
        const uint32_t *kinds = shf_deal_at(pairs->all, deal) + place - 1;
        if (kinds[0] != kinds[1] && pairs->in_hands[kinds[1] * pairs->side + kinds[0]]) {
            return false;
        }
        agreements += kinds[0] != kinds[1] && pairs->in_hands[kinds[0] * pairs->side + kinds[1]];
    }
    return agreements >= LEAST_AGREEMENTS;
}

static void search(relation *pairs)
{
    const shf_deals *all = pairs->all;
    bool has_hands = false;
    for (uint32_t begin = 0; begin + 1 < all->width;) {
        pairs->trial++;
        uint32_t end = begin + 1;
        while (end < all->width && end - begin <= MOST_HAND && extend(pairs, begin, end)) {
            end++;
        }
        if (end - begin >= 2 && end - begin <= MOST_HAND &&
            count_repeats(pairs, begin, end) >= LEAST_REPEATS &&
            is_sharp_end(pairs, begin, end, end) &&
            (begin == 0 || is_sharp_end(pairs, begin, end, begin - 1)) &&
            has_variety(pairs, begin, end) && shf_holds_any_card(all, begin, end)) {
            join(pairs, begin, end);
            has_hands = true;
            begin = end;
        } else {
            begin++;
        }
    }
    for (uint32_t place = 1; has_hands && place < all->width; place++) {
        all->joined[place] |= agrees_with_hands(pairs, place);
    }
}

shelf_status shf_join_by_any_order(shelf_ctx *ctx, const shf_deals *all)
{
    if (all->set->kinds > MOST_KINDS || all->width > MOST_KINDS || all->count < LEAST_DEALS) {
        return SHELF_OK;
    }
    relation pairs = {.all = all, .side = (size_t)all->set->kinds + 1};
    pairs.before = shf_alloc(ctx, pairs.side * pairs.side, sizeof *pairs.before);
    pairs.in_hands = shf_alloc(ctx, pairs.side * pairs.side, sizeof *pairs.in_hands);
    const bool has_room = pairs.before != NULL && pairs.in_hands != NULL;
    if (has_room) {
        search(&pairs);
    }
    shf_free(pairs.before);
    shf_free(pairs.in_hands);
    return has_room ? SHELF_OK : SHELF_ERROR_MEMORY;
}
