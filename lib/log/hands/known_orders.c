/* A poor shuffle has long runs too, but they end at other places in each deck, and a shelf
 * machine's go up and down by turns. Hands end at the same places in every deal, and all go one
 * way. */
#include "log/hands/known_orders.h"

#include <math.h>

enum {
    LEAST_DEALS_FOR_UNEQUAL_HANDS = 4,
    LEAST_DEALS_FOR_PAIRS = 10,
    LEAST_DEALS_FOR_ANY_PLACES = 10,
    SUIT_ORDERS = 24,
    /* For each order of suits: aces low, aces high, and by suit alone. Then by rank alone. */
    FACE_ORDERS = 3 * SUIT_ORDERS + 2,
    PLAIN_ORDERS = 2 /* as text, and by kind or number */
};

/* Given which cards a hand holds, a fair shuffle puts its h cards in order with chance (t1! t2!
 * ...) / h!, where the t count cards that tie. The evidence is minus the logarithm of that chance
 * for all the sorted deals, less that of the number of ways to choose those deals and the ends of
 * the hands. With some 300 orders to try, a fair log reaches the first figure with chance under 300
 * exp(-25), or 4e-9. A few sorted rows of a partial deal are enough to fail an audit, so less is
 * asked of them: reading a fair log as hands loses some power, and raises no false alarm. */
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

/* The place of a suit in one of the 24 orders, which is decoded as a Lehmer code. */
static uint32_t place_of_suit(uint32_t suit, uint32_t order)
{
    uint32_t places[SHF_SUITS] = {0, 1, 2, 3};
    for (uint32_t i = 0; i < SHF_SUITS; i++) {
        const uint32_t other = i + order % (SHF_SUITS - i);
        const uint32_t place = places[other];
        places[other] = places[i];
        places[i] = place;
        order /= SHF_SUITS - i;
    }
    return places[suit];
}

static uint64_t weight_of_text(const char *name)
{
    uint64_t weight = 0;
    for (int i = 0; i < 8; i++) {
        weight = weight << 8 | (uint8_t)*name;
        name += *name != '\0';
    }
    return weight;
}

static uint64_t weight_of_face(uint32_t suit, uint32_t rank, uint32_t order)
{
    const uint32_t own = order % 3 == 1 ? (rank + SHF_RANKS - 1) % SHF_RANKS : rank;
    if (order / 3 == SUIT_ORDERS) {
        return own;
    }
    return place_of_suit(suit, order / 3) * SHF_RANKS + (order % 3 == 2 ? 0 : own);
}

/* 52 numbers may stand for playing cards, suit by suit or rank by rank, and 13 for ranks. */
static uint64_t weight_of(const shf_card_set *set, uint32_t kind, uint32_t order)
{
    const shf_notation notation = shf_notation_of(set->ids[kind]);
    const uint32_t value = shf_card_value(set->ids[kind]);
    if (order < PLAIN_ORDERS) {
        return order == 0                ? weight_of_text(set->names[kind].text)
               : notation == SHF_NUMBERS ? value
                                         : kind;
    }
    order -= PLAIN_ORDERS;
    const uint32_t face = notation == SHF_PLAYING ? value : kind - 1;
    if (face >= SHF_FIRST_JOKER) {
        return face;
    }
    return order < FACE_ORDERS
               ? weight_of_face(face / SHF_RANKS, face % SHF_RANKS, order)
               : weight_of_face(face % SHF_SUITS, face / SHF_SUITS, order - FACE_ORDERS);
}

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

/* The evidence of one deal. It is -1 if a hand is not sorted, and 0 if the hands are mostly runs of
 * consecutive cards, as the packets of a deck that was only cut are. */
static double evidence_of(const sorting *by, const uint32_t *kinds)
{
    const shf_card_set *set = by->all->set;
    double evidence = 0;
    size_t steps = 0;
    size_t consecutive = 0;
    for (uint32_t place = 1, size = 1, ties = 1; place < by->all->width; place++) {
        const uint32_t above = kinds[place - 1];
        const uint32_t kind = kinds[place];
        if (!by->joined[place]) {
            size = ties = 1;
            continue;
        }
        if (by->weights[above] > by->weights[kind]) {
            return -1;
        }
        ties = by->weights[above] == by->weights[kind] ? ties + 1 : 1;
        evidence += log((double)++size / ties);
        consecutive += set->ids[kind] - set->ids[above] + 1 <= 2;
        steps++;
    }
    /* Where a hand holds most of the kinds, its cards are consecutive anyway. */
    const bool is_dense = set->kinds <= SHF_RANKS && by->all->width < set->cards;
    return 4 * consecutive > 3 * steps && !is_dense ? 0 : evidence;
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
        const double own = evidence_of(by, shf_deal_at(all, deal));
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
    const shf_notation notation = shf_notation_of_set(set);
    const bool may_be_faces = set->kinds == SHF_FIRST_JOKER && notation == SHF_NUMBERS;
    const uint32_t orders = PLAIN_ORDERS + (may_be_faces              ? 2 * FACE_ORDERS
                                            : notation == SHF_PLAYING ? FACE_ORDERS
                                            : set->kinds == SHF_RANKS ? 2
                                                                      : 0);
    for (uint32_t turn = 0; turn < 2 * orders; turn++) {
        for (uint32_t kind = 1; kind <= set->kinds; kind++) {
            by->weights[kind] = turn % 2 == 0 ? weight_of(set, kind, turn / 2) : ~by->weights[kind];
        }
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
