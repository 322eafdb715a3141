#include "view/card_set.h"

#include "base/memory.h"
#include "support.h"

SUITE(card_set);

static shf_card_set *set_of(const uint64_t *ids, uint32_t cards)
{
    shf_card_set *set = NULL;
    OK(shf_card_set_new(ctx, &set, ids, cards));
    return keep(set, shf_free);
}

Test(card_set, kinds_are_numbered_as_they_first_appear)
{
    const shf_card_set *set = set_of((uint64_t[]){70, 0, 70, UINT64_MAX, 0}, 5);
    cr_assert_eq(set->kinds, 3);
    cr_assert_arr_eq(set->order, ((uint32_t[]){1, 2, 1, 3, 2}), 5 * sizeof(uint32_t));
    cr_assert_arr_eq(set->copies, ((uint32_t[]){0, 2, 2, 1, 0}), 5 * sizeof(uint32_t));
    cr_assert_eq(shf_card_set_find(set, 0), 2);
    cr_assert_eq(shf_card_set_find(set, 71), 0);
    cr_assert(shf_card_set_has_copies(set));
    cr_assert_not(shf_card_set_has_copies(set_of(NULL, 5)));
}

static void decode(uint16_t *cards, int code)
{
    for (int i = 0; i < 4; i++) {
        cards[i] = (uint16_t)(1 + (code >> 2 * i & 3));
    }
}

static uint32_t count_of(const uint16_t *cards, uint32_t kind)
{
    return (uint32_t)((cards[0] == kind) + (cards[1] == kind) + (cards[2] == kind) +
                      (cards[3] == kind));
}

Test(card_set, every_order_and_deck_of_four_cards)
{
    shf_card_set *set = set_of(NULL, 4);
    uint16_t order[4];
    uint16_t deck[4];
    uint32_t seen[5];
    for (int start = 0; start < 256; start++) {
        decode(order, start);
        shf_card_set_load(set, order);
        for (uint32_t kind = 1; kind <= 4; kind++) {
            const uint32_t *places = shf_card_set_places(set, kind);
            CHECK(set->copies[kind] == count_of(order, kind), "order %d", start);
            for (uint32_t i = 0; i < set->copies[kind]; i++) {
                CHECK(order[places[i] - 1] == kind && (i == 0 || places[i - 1] < places[i]),
                      "order %d", start);
            }
        }
        for (int dealt = 0; dealt < 256; dealt++) {
            decode(deck, dealt);
            bool same = true;
            for (uint32_t kind = 1; kind <= 4; kind++) {
                same &= count_of(deck, kind) == count_of(order, kind);
            }
            CHECK((shf_card_set_check(ctx, set, seen, deck, "it") == SHELF_OK) == same,
                  "%d from %d", dealt, start);
        }
    }
    FAILS(shf_card_set_check(ctx, set, seen, (uint16_t[]){4, 9, 4, 4}, "deck 2"),
          SHELF_ERROR_ARGUMENT, "card 9 at position 2 of deck 2");
}
