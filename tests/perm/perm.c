#include "support.h"

SUITE(perm);

static void release_perm(void *perm)
{
    shelf_perm_free(perm);
}

static const shelf_perm *perm_of(const uint16_t *deck, uint32_t cards)
{
    shelf_perm *perm = NULL;
    OK(shelf_perm_new(ctx, &perm, deck, cards));
    return keep(perm, release_perm);
}

static bool same(const uint16_t *got, const uint16_t *wanted, size_t count)
{
    return memcmp(got, wanted, count * sizeof *got) == 0;
}

Test(perm, composing_is_shuffling_twice)
{
    const uint16_t *decks = deal_decks(sampler_for("u", 9, seeded(SHELF_GENERATOR_FAST, 1)), 200);
    const uint16_t sorted[9] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    for (const uint16_t *deck = decks; deck < decks + (size_t)199 * 9; deck += 9) {
        shelf_perm *both = NULL;
        shelf_perm *inverse = NULL;
        uint16_t items[9];
        memcpy(items, sorted, sizeof items);
        OK(shelf_perm_apply(ctx, items, perm_of(deck, 9), sizeof *items));
        CHECK(same(items, deck, 9), "applying to a sorted deck");
        OK(shelf_perm_apply(ctx, items, perm_of(deck + 9, 9), sizeof *items));
        OK(shelf_perm_then(ctx, &both, perm_of(deck, 9), perm_of(deck + 9, 9)));
        CHECK(same(items, shelf_perm_deck(both), 9), "composing");
        OK(shelf_perm_inverse(ctx, &inverse, both));
        OK(shelf_perm_apply(ctx, items, inverse, sizeof *items));
        CHECK(same(items, sorted, 9), "inverting");
        shelf_perm_free(both);
        shelf_perm_free(inverse);
    }
}

Test(perm, finds_the_features_of_the_papers_examples)
{
    uint16_t found[7];
    uint16_t lengths[7];
    uint32_t count = 0;
    const shelf_perm *perm = perm_of((uint16_t[]){5, 1, 3, 6, 7, 2, 4}, 7);
    OK(shelf_perm_find(ctx, found, &count, perm, SHELF_AT_VALLEY));
    cr_assert(count == 2 && same(found, (uint16_t[]){2, 6}, 2));
    OK(shelf_perm_find(ctx, found, &count, perm, SHELF_AT_PEAK));
    cr_assert(count == 1 && found[0] == 5);

    perm = perm_of((uint16_t[]){3, 1, 5, 4, 2}, 5);
    OK(shelf_perm_find(ctx, found, &count, perm, SHELF_AT_DESCENT));
    cr_assert(count == 3 && same(found, (uint16_t[]){1, 3, 4}, 3));

    OK(shelf_perm_cycles(ctx, found, lengths, &count,
                         perm_of((uint16_t[]){1, 7, 6, 3, 5, 4, 2}, 7)));
    cr_assert(count == 4 && same(lengths, (uint16_t[]){3, 2, 1, 1}, 4));
    cr_assert(same(found, (uint16_t[]){3, 6, 4, 2, 7, 1, 5}, 7));
}

Test(perm, rsk_inserts_by_rows)
{
    shelf_tableau *insertion = NULL;
    shelf_tableau *recording = NULL;
    OK(shelf_perm_to_tableaux(ctx, &insertion, &recording,
                              perm_of((uint16_t[]){4, 2, 7, 3, 6, 1, 5}, 7)));
    cr_assert(shelf_tableau_rows(insertion) == 3);
    cr_assert(same(shelf_tableau_shape(insertion), (uint16_t[]){3, 2, 2}, 3));
    cr_assert(same(shelf_tableau_entries(insertion), (uint16_t[]){1, 3, 5, 2, 6, 4, 7}, 7));
    cr_assert(same(shelf_tableau_entries(recording), (uint16_t[]){1, 3, 5, 2, 4, 6, 7}, 7));
    shelf_tableau_free(insertion);
    shelf_tableau_free(recording);
}

static void check_rsk(const uint16_t *deck, uint32_t cards)
{
    const shelf_perm *perm = perm_of(deck, cards);
    shelf_tableau *tableaux[2] = {NULL};
    shelf_tableau *checked[2] = {NULL};
    shelf_perm *back = NULL;
    shelf_perm *swapped = NULL;
    OK(shelf_perm_to_tableaux(ctx, &tableaux[0], &tableaux[1], perm));
    for (size_t i = 0; i < 2; i++) {
        OK(shelf_tableau_new(ctx, &checked[i], shelf_tableau_entries(tableaux[i]),
                             shelf_tableau_shape(tableaux[i]), shelf_tableau_rows(tableaux[i])));
    }
    OK(shelf_perm_from_tableaux(ctx, &back, checked[0], checked[1]));
    OK(shelf_perm_from_tableaux(ctx, &swapped, checked[1], checked[0]));
    for (uint32_t i = 0; i < cards; i++) {
        CHECK(shelf_perm_deck(back)[i] == deck[i], "the map does not invert");
        CHECK(shelf_perm_deck(swapped)[deck[i] - 1] == i + 1, "swapping must give the inverse");
    }

    static uint16_t run[SHELF_MAX_CARDS];
    uint32_t length = 0;
    OK(shelf_perm_longest_increasing(ctx, run, &length, perm));
    CHECK(length == shelf_tableau_shape(tableaux[0])[0], "the first row is not the longest run");
    for (uint32_t i = 1; i < length; i++) {
        const uint16_t *places = shelf_perm_deck(swapped);
        CHECK(run[i - 1] < run[i] && places[run[i - 1] - 1] < places[run[i] - 1], "not increasing");
    }
    for (size_t i = 0; i < 2; i++) {
        shelf_tableau_free(tableaux[i]);
        shelf_tableau_free(checked[i]);
    }
    shelf_perm_free(back);
    shelf_perm_free(swapped);
}

Test(perm, rsk_is_a_bijection)
{
    for (uint32_t cards = 1; cards <= 7; cards++) {
        const brute all = brute_force("u", cards);
        for (size_t i = 0; i < all.orders; i++) {
            check_rsk(all.decks + i * cards, cards);
        }
    }
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    check_rsk(deal_decks(sampler_for("u", SHELF_MAX_CARDS, rng), 1), SHELF_MAX_CARDS);
}

Test(perm, names_the_cause_of_bad_input)
{
    const uint16_t sorted[] = {1, 2, 3, 4};
    shelf_perm *perm = NULL;
    shelf_tableau *row = NULL;
    shelf_tableau *column = NULL;
    FAILS(shelf_deck_check(ctx, (uint16_t[]){1, 3}, 2), SHELF_ERROR_ARGUMENT,
          "card 3 at position 2");
    FAILS(shelf_perm_new(ctx, &perm, (uint16_t[]){2, 2}, 2), SHELF_ERROR_ARGUMENT, "repeated");
    FAILS(shelf_perm_new(ctx, &perm, sorted, 65536), SHELF_ERROR_LIMIT, "65535");
    FAILS(shelf_perm_then(ctx, &perm, perm_of(sorted, 2), perm_of(sorted, 3)), SHELF_ERROR_ARGUMENT,
          "2 and 3 cards");
    FAILS(shelf_perm_apply(ctx, &perm, perm_of(sorted, 4), SIZE_MAX / 2), SHELF_ERROR_LIMIT,
          "bytes");
    FAILS(shelf_tableau_new(ctx, &row, sorted, (uint16_t[]){1, 2}, 2), SHELF_ERROR_ARGUMENT,
          "longer");
    FAILS(shelf_tableau_new(ctx, &row, (uint16_t[]){1, 4, 2, 3}, (uint16_t[]){2, 2}, 2),
          SHELF_ERROR_ARGUMENT, "row 2, column 2");
    OK(shelf_tableau_new(ctx, &row, sorted, (uint16_t[]){2}, 1));
    OK(shelf_tableau_new(ctx, &column, sorted, (uint16_t[]){1, 1}, 2));
    FAILS(shelf_perm_from_tableaux(ctx, &perm, row, column), SHELF_ERROR_ARGUMENT, "shapes");
    shelf_tableau_free(row);
    shelf_tableau_free(column);
}

static shelf_status use_a_perm(shelf_ctx *faulty)
{
    uint16_t deck[300];
    uint32_t count = 0;
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT(deck); i++) {
        deck[i] = (uint16_t)(COUNT(deck) - i);
    }
    shelf_perm *perms[4] = {NULL};
    shelf_tableau *tableaux[2] = {NULL};
    shelf_status status = shelf_perm_new(faulty, &perms[0], deck, COUNT(deck));
    THEN(shelf_perm_inverse(faulty, &perms[1], perms[0]));
    THEN(shelf_perm_then(faulty, &perms[2], perms[0], perms[1]));
    THEN(shelf_perm_apply(faulty, deck, perms[0], sizeof *deck));
    THEN(shelf_perm_cycles(faulty, NULL, deck, &count, perms[0]));
    THEN(shelf_perm_longest_increasing(faulty, deck, &count, perms[0]));
    THEN(shelf_perm_measure(faulty, &value, perms[0], SHELF_INVERSIONS, 0));
    THEN(shelf_perm_to_tableaux(faulty, &tableaux[0], &tableaux[1], perms[0]));
    THEN(shelf_perm_from_tableaux(faulty, &perms[3], tableaux[0], tableaux[1]));
    for (size_t i = 0; i < COUNT(perms); i++) {
        shelf_perm_free(perms[i]);
    }
    shelf_tableau_free(tableaux[0]);
    shelf_tableau_free(tableaux[1]);
    return status;
}

Test(perm, survives_faults)
{
    cr_assert_eq(check_faults(use_a_perm), 2);
}
