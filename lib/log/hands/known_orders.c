/* A poor shuffle has long runs too, but they end at other places in each deck, and a shelf
 * machine's go up and down by turns. Hands end at the same places in every deal, and all go one
 * way. */
#include "log/hands/known_orders.h"

#include <math.h>

#include "log/hands/orders.h"

enum {
    LEAST_SUSPECT_CARDS = 5,
    LEAST_DEALS_FOR_UNEQUAL_HANDS = 4,
    LEAST_DEALS_FOR_PAIRS = 10,
    LEAST_DEALS_FOR_ANY_PLACES = 10
};

/* The evidence is that of all the sorted deals, less the logarithm of the number of ways to choose
 * those deals and the ends of the hands. With some 300 orders to try, a fair log reaches the first
 * figure with chance under 300 exp(-25), or 4e-9. A few sorted rows of a partial deal are enough to
 * fail an audit, so less is asked of them: reading a fair log as hands loses some power, and raises
 * no false alarm. */
static const double least_evidence = 25;
static const double least_evidence_of_rows = 9;

typedef struct sorting {
    const shf_deals *all;
    uint64_t *weights; /* by kind: the cards of a sorted hand never decrease in weight */
    bool *joined;      /* by this order alone */
    double evidence;
    uint32_t hands;   /* of two cards or more */
    bool is_from_top; /* no card stands alone above a hand */
    bool are_equal;   /* and together they are the whole deal */
} sorting;

/* How many deals decrease from the card above `place` to the card at it, up to `enough`. */
static size_t descents_at(const sorting *by, uint32_t place, size_t enough)
{
    size_t descents = 0;
    for (size_t deal = 0; deal < by->all->count && descents < enough; deal++) {
        const uint32_t *kinds = shf_deal_at(by->all, deal);
        descents += by->weights[kinds[place - 1]] > by->weights[kinds[place]];
    }
    return descents;
}

/* A card beside a sorted hand of h cards continues its order with chance at most 1 / (h + 1). */
static bool is_sharp_end(const sorting *by, uint32_t place, uint32_t size)
{
    if (place == 0 || place == by->all->width) {
        return true;
    }
    const double count = (double)by->all->count;
    const double continues = 1.0 / (size + 1);
    const double usual = count * continues + 2.5 * sqrt(count * continues * (1 - continues));
    const double descents = (double)descents_at(by, place, by->all->count);
    /* Cards that tie continue it too, as do those of one suit where only suits are sorted. */
    return 2 * descents >= count && (count - descents <= usual + 0.1 * count);
}

/* A hand is a stretch in which few deals decrease, between places where most do. */
static void find_hands(sorting *by)
{
    const shf_deals *all = by->all;
    const uint32_t least_size = all->count >= LEAST_DEALS_FOR_PAIRS || all->width == 2 ? 2 : 3;
    uint32_t covered = 0;
    uint32_t first_size = 0;
    by->hands = 0;
    by->is_from_top = by->are_equal = true;
    memset(by->joined, 0, all->width * sizeof *by->joined);
    for (uint32_t begin = 0, end = 1; begin < all->width; begin = end++) {
        while (end < all->width && 4 * descents_at(by, end, all->count / 4 + 1) <= all->count) {
            end++;
        }
        const uint32_t size = end - begin;
        const bool is_hand = size >= least_size && is_sharp_end(by, begin, size) &&
                             is_sharp_end(by, end, size) &&
                             (size > 3 || 8 * descents_at(by, begin + 1, all->count) < all->count);
        if (!is_hand && all->count < LEAST_DEALS_FOR_ANY_PLACES) {
            break;
        }
        if (is_hand) {
            memset(by->joined + begin + 1, true, (size - 1) * sizeof *by->joined);
            first_size = by->hands++ == 0 ? size : first_size;
            by->are_equal &= size == first_size;
            by->is_from_top &= begin == covered;
            covered += size;
        }
    }
    by->are_equal &= covered == all->width;
}

static bool holds_any_cards(const sorting *by)
{
    for (uint32_t begin = 0, end = 1; begin < by->all->width; begin = end++) {
        while (end < by->all->width && by->joined[end]) {
            end++;
        }
        if (end - begin > 1 && !shf_holds_any_card(by->all, begin, end)) {
            return false;
        }
    }
    return true;
}

static bool are_sorted_hands(sorting *by)
{
    const shf_deals *all = by->all;
    find_hands(by);
    if (by->hands == 0 || (all->count < LEAST_DEALS_FOR_UNEQUAL_HANDS && !by->are_equal)) {
        return false;
    }
    const bool is_partial = all->width < all->set->cards;
    size_t unsorted = 0;
    size_t repeats = 0; /* of the first deal, as a shuffler that is not random at all gives */
    double evidence = by->are_equal && is_partial ? 0 : -2 * log(all->width) * by->hands;
    for (size_t deal = 0; deal < all->count; deal++) {
        const double own = shf_evidence_of_sorting(all, deal, by->weights, by->joined);
        if (own < 0) {
            unsorted++;
        }
        evidence += own < 0 ? -log((double)(all->count - unsorted + 1) / (double)unsorted) : own;
        repeats += deal > 0 &&
                   memcmp(shf_deal_at(all, deal), all->kinds, all->width * sizeof *all->kinds) == 0;
    }
    by->evidence = evidence;
    if (4 * unsorted > all->count || 2 * repeats >= all->count ||
        evidence < (is_partial ? least_evidence_of_rows : least_evidence)) {
        return false;
    }
    return (by->hands >= 2 && by->is_from_top && by->are_equal) ||
           ((by->are_equal || 16 * unsorted <= all->count) &&
            (is_partial || by->hands >= 2 || all->count >= LEAST_DEALS_FOR_ANY_PLACES) &&
            holds_any_cards(by));
}

/* The order with the most evidence wins. In its reverse, the last card of one hand and the first of
 * the next may pass for a pair. */
static void try_orders(sorting *by, bool *best)
{
    double most = 0;
    const shf_card_set *set = by->all->set;
    for (uint32_t order = 0; order < shf_count_orders(set); order++) {
        shf_weigh_kinds(by->weights, set, order);
        if (are_sorted_hands(by) && by->evidence > most) {
            most = by->evidence;
            memcpy(best, by->joined, by->all->width * sizeof *best);
        }
    }
    for (uint32_t place = 1; place < by->all->width; place++) {
        by->all->joined[place] |= best[place];
    }
}

shelf_status shf_join_by_known_orders(shelf_ctx *ctx, const shf_deals *all)
{
    sorting by = {.all = all};
    by.weights = shf_alloc(ctx, all->set->kinds + 1, sizeof *by.weights);
    by.joined = shf_alloc(ctx, 2 * (size_t)all->width, sizeof *by.joined);
    const bool has_room = by.weights != NULL && by.joined != NULL;
    if (has_room) {
        try_orders(&by, by.joined + all->width);
    }
    shf_free(by.weights);
    shf_free(by.joined);
    return has_room ? SHELF_OK : SHELF_ERROR_MEMORY;
}

/* Five sorted cards have evidence log(120) = 4.8, or 4.1 with a tie. Below the top there are many
 * more places for them to come by chance, so more is asked there. */
static bool has_sorted_stretch(const sorting *by)
{
    const shf_deals *all = by->all;
    for (uint32_t begin = 0, end = 1; begin < all->width; begin = end++) {
        while (end < all->width && descents_at(by, end, 1) == 0) {
            end++;
        }
        if (end - begin < LEAST_SUSPECT_CARDS) {
            continue;
        }
        memset(by->joined, false, all->width);
        memset(by->joined + begin + 1, true, end - begin - 1);
        double evidence = begin == 0 ? 0 : -least_evidence_of_rows;
        for (size_t deal = 0; deal < all->count; deal++) {
            evidence += shf_evidence_of_sorting(all, deal, by->weights, by->joined);
        }
        if (evidence >= 4 * (double)all->count) {
            return true;
        }
    }
    return false;
}

shelf_status shf_suspect_hands(shelf_ctx *ctx, bool *suspected, const shf_deals *all)
{
    sorting by = {.all = all};
    by.weights = shf_alloc(ctx, all->set->kinds + 1, sizeof *by.weights);
    by.joined = shf_alloc(ctx, all->width, sizeof *by.joined);
    const bool has_room = by.weights != NULL && by.joined != NULL;
    *suspected = false;
    for (uint32_t order = 0; has_room && order < shf_count_orders(all->set) && !*suspected;
         order++) {
        shf_weigh_kinds(by.weights, all->set, order);
        *suspected = has_sorted_stretch(&by);
    }
    shf_free(by.weights);
    shf_free(by.joined);
    return has_room ? SHELF_OK : SHELF_ERROR_MEMORY;
}
