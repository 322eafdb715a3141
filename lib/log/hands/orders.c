#include "log/hands/orders.h"

#include <math.h>

/* These do not count the reverses. */
enum {
    SUIT_ORDERS = 24,
    /* For each order of suits: aces low, aces high, and by suit alone. Then by rank alone. */
    FACE_ORDERS = 3 * SUIT_ORDERS + 2,
    PLAIN_ORDERS = SHF_FIRST_FACE_ORDER / 2
};

_Static_assert(SHF_ORDER_BY_RANK == 2 * (PLAIN_ORDERS + FACE_ORDERS - 1), "the last face order");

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

uint32_t shf_count_orders(const shf_card_set *set)
{
    const shf_notation notation = shf_notation_of_set(set);
    const bool may_be_faces = set->kinds == SHF_FIRST_JOKER && notation == SHF_NUMBERS;
    return 2 * (PLAIN_ORDERS + (may_be_faces              ? 2U * FACE_ORDERS
                                : notation == SHF_PLAYING ? FACE_ORDERS
                                : set->kinds == SHF_RANKS ? 2
                                                          : 0));
}

void shf_weigh_kinds(uint64_t *weights, const shf_card_set *set, uint32_t order)
{
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        const uint64_t weight = weight_of(set, kind, order / 2);
        weights[kind] = order % 2 == 0 ? weight : ~weight;
    }
}

double shf_evidence_of_sorting(const shf_deals *all, size_t deal, const uint64_t *weights,
                               const bool *joined)
{
    const shf_card_set *set = all->set;
    const uint32_t *kinds = shf_deal_at(all, deal);
    for (uint32_t place = 1; place < all->width; place++) {
        if (joined[place] && weights[kinds[place - 1]] > weights[kinds[place]]) {
            return -1;
        }
    }
    double evidence = 0;
    size_t steps = 0;
    size_t consecutive = 0;
    for (uint32_t place = 1, size = 1, ties = 1; place < all->width; place++) {
        const uint32_t above = kinds[place - 1];
        const uint32_t kind = kinds[place];
        if (!joined[place]) {
            size = ties = 1;
            continue;
        }
        ties = weights[above] == weights[kind] ? ties + 1 : 1;
        evidence += log((double)++size / ties);
        consecutive += set->ids[kind] - set->ids[above] + 1 <= 2;
        steps++;
    }
    /* Where a hand holds most of the kinds, its cards are consecutive anyway. */
    const bool is_dense = set->kinds <= SHF_RANKS && all->width < set->cards;
    return 4 * consecutive > 3 * steps && !is_dense ? 0 : evidence;
}
