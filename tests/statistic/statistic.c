#include <stdlib.h>

#include "support.h"

SUITE(statistic);

enum {
    MOST_CARDS = 320
};

static uint32_t place_of(const uint16_t *deck, uint32_t card)
{
    uint32_t place = 0;
    while (deck[place] != card) {
        place++;
    }
    return place;
}

static uint64_t plain_guesses(const uint16_t *deck, uint32_t cards)
{
    bool seen[MOST_CARDS + 1] = {false};
    uint64_t right = 0;
    for (uint32_t i = 0; i < cards; i++) {
        const int last = i == 0 ? 0 : deck[i - 1];
        int step = i < 2 || deck[i - 2] < last ? 1 : -1;
        int guess = last + step;
        while (guess < 1 || guess > (int)cards || seen[guess]) {
            step = guess < 1 || guess > (int)cards ? -step : step;
            guess += step;
        }
        right += guess == deck[i];
        seen[deck[i]] = true;
    }
    return right;
}

/* Every measure straight from its definition, with 2 as the parameter of those that need one. */
static void measure_plainly(uint64_t *all, const uint16_t *deck, uint32_t cards)
{
    uint64_t ending_at[MOST_CARDS] = {0};
    memset(all, 0, (SHELF_CARD_AT + 1) * sizeof *all);
    for (uint32_t i = 0; i < cards; i++) {
        const bool inside = i > 0 && i + 1 < cards;
        all[SHELF_VALLEYS] += inside && deck[i - 1] > deck[i] && deck[i] < deck[i + 1];
        all[SHELF_PEAKS] += inside && deck[i - 1] < deck[i] && deck[i] > deck[i + 1];
        all[SHELF_DESCENTS] += i > 0 && deck[i - 1] > deck[i];
        all[SHELF_RISING_SEQUENCES] += deck[i] == 1 || place_of(deck, deck[i] - 1) > i;
        all[SHELF_FIXED_POINTS] += deck[i] == i + 1;
        all[SHELF_COLOR_CHANGES] += i > 0 && (2U * deck[i - 1] <= cards) != (2U * deck[i] <= cards);

        ending_at[i] = 1;
        for (uint32_t j = 0; j < i; j++) {
            all[SHELF_INVERSIONS] += deck[j] > deck[i];
            ending_at[i] += deck[j] < deck[i] && ending_at[j] >= ending_at[i]
                                ? ending_at[j] + 1 - ending_at[i]
                                : 0;
        }
        all[SHELF_LONGEST_INCREASING] += ending_at[i] > all[SHELF_LONGEST_INCREASING];

        uint64_t length = 1;
        bool least = true;
        for (uint32_t at = deck[i] - 1U; at != i; at = deck[at] - 1U) {
            least = least && at > i;
            length++;
        }
        all[SHELF_CYCLES] += least;
        all[SHELF_LONGEST_CYCLE] =
            length > all[SHELF_LONGEST_CYCLE] ? length : all[SHELF_LONGEST_CYCLE];
    }
    all[SHELF_GUESSES] = plain_guesses(deck, cards);
    if (cards >= 3) {
        all[SHELF_POSITION] = place_of(deck, 2) + 1;
        all[SHELF_SPACING] = abs((int)place_of(deck, 2) - (int)place_of(deck, 3));
        all[SHELF_CARD_AT] = deck[1];
    }
}

static void check_batch(const uint16_t *decks, uint32_t cards, size_t count)
{
    uint64_t(*wanted)[SHELF_CARD_AT + 1] = keep(calloc(count, sizeof *wanted), free);
    uint64_t *values = keep(calloc(count, sizeof *values), free);
    for (size_t i = 0; i < count; i++) {
        measure_plainly(wanted[i], decks + i * cards, cards);
    }
    for (shelf_measure measure = 0; measure <= (cards < 3 ? SHELF_COLOR_CHANGES : SHELF_CARD_AT);
         measure++) {
        shelf_statistic *statistic = NULL;
        OK(shelf_statistic_new(ctx, &statistic, measure, measure >= SHELF_POSITION ? 2 : 0));
        for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
                continue;
            }
            OK(shelf_statistic_measure(ctx, values, statistic, decks, cards, count));
            for (size_t i = 0; i < count; i++) {
                CHECK(values[i] == wanted[i][measure], "measure %d, %u cards, kernel %d", measure,
                      cards, kernel);
            }
        }
        shelf_statistic_free(statistic);
    }
}

Test(statistic, every_kernel_measures_by_the_definitions)
{
    for (uint32_t cards = 1; cards <= 7; cards++) {
        const brute all = brute_force("u", cards);
        check_batch(all.decks, cards, all.orders);
    }
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    for (uint32_t cards = 8; cards <= MOST_CARDS; cards += cards < 132 ? 1 : 47) {
        check_batch(deal_decks(sampler_for(cards % 3 ? "u" : "s2", cards, rng), 40), cards, 40);
    }
}

Test(statistic, measures_the_largest_deck)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    const uint16_t *reversed = deal_decks(sampler_for("-", SHELF_MAX_CARDS, rng), 1);
    static const uint64_t wanted[] = {0, 0, 65534, 65535, 2147385345, 1, 32768, 2, 1, 65534, 1};
    shelf_perm *perm = NULL;
    OK(shelf_perm_new(ctx, &perm, reversed, SHELF_MAX_CARDS));
    for (shelf_measure measure = 0; measure < COUNT(wanted); measure++) {
        uint64_t value = 0;
        OK(shelf_perm_measure(ctx, &value, perm, measure, 0));
        CHECK(value == wanted[measure], "measure %d is %llu", measure, (unsigned long long)value);
    }
    shelf_perm_free(perm);
}

Test(statistic, takes_a_length_or_the_inverse)
{
    const uint16_t deck[] = {2, 1, 4, 5, 3, 7, 6};
    shelf_statistic *plain = NULL;
    shelf_statistic *of_inverse = NULL;
    uint64_t value = 0;
    OK(shelf_statistic_new(ctx, &plain, SHELF_CYCLES, 2));
    OK(shelf_statistic_measure(ctx, &value, plain, deck, 7, 1));
    cr_assert_eq(value, 2);
    shelf_statistic_free(plain);

    OK(shelf_statistic_new(ctx, &plain, SHELF_CARD_AT, 3));
    OK(shelf_statistic_of_inverse(ctx, &of_inverse, plain));
    OK(shelf_statistic_measure(ctx, &value, of_inverse, deck, 7, 1));
    cr_assert_eq(value, 5);
    FAILS(shelf_statistic_measure(ctx, &value, plain, deck, 2, 1), SHELF_ERROR_ARGUMENT,
          "no position 3");
    shelf_statistic_free(plain);
    shelf_statistic_free(of_inverse);
    FAILS(shelf_statistic_new(ctx, &plain, SHELF_POSITION, 0), SHELF_ERROR_ARGUMENT, "from 1");
    FAILS(shelf_statistic_new(ctx, &plain, SHELF_VALLEYS, 1), SHELF_ERROR_ARGUMENT, "no parameter");
    FAILS(shelf_statistic_new(ctx, &plain, 99, 0), SHELF_ERROR_ARGUMENT, "no measure");
}

Test(statistic, any_wrong_card_in_a_batch_is_found)
{
    shelf_statistic *statistic = NULL;
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    uint64_t values[9];
    OK(shelf_statistic_new(ctx, &statistic, SHELF_VALLEYS, 0));
    for (uint32_t cards = 2; cards <= 70; cards++) {
        uint16_t *decks = deal_decks(sampler_for("u", cards, rng), COUNT(values));
        uint16_t *deck = decks + (size_t)2 * cards;
        for (uint32_t i = 0; i < cards; i++) {
            const uint16_t right = deck[i];
            const uint16_t wrong[] = {
                0,           cards + 1,     right + 64, right + 128,
                right + 256, right + 32768, UINT16_MAX, deck[(i + 1) % cards]};
            for (size_t j = 0; j < COUNT(wrong); j++) {
                deck[i] = wrong[j];
                FAILS(shelf_statistic_measure(ctx, values, statistic, decks, cards, COUNT(values)),
                      SHELF_ERROR_ARGUMENT, "deck 3: card");
            }
            deck[i] = right;
        }
    }
    shelf_statistic_free(statistic);
}

/* The kernels compare signed 16-bit numbers, and a word of 64 bits holds the piles. */
Test(statistic, sorted_decks_at_the_sizes_where_methods_change)
{
    static const uint32_t sizes[] = {64, 65, 32767, 32768, 40000};
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    shelf_statistic *descents = NULL;
    shelf_statistic *increasing = NULL;
    OK(shelf_statistic_new(ctx, &descents, SHELF_DESCENTS, 0));
    OK(shelf_statistic_new(ctx, &increasing, SHELF_LONGEST_INCREASING, 0));
    for (size_t i = 0; i < COUNT(sizes); i++) {
        uint64_t values[3];
        const uint16_t *decks = deal_decks(sampler_for("+", sizes[i], rng), COUNT(values));
        OK(shelf_statistic_measure(ctx, values, increasing, decks, sizes[i], 1));
        CHECK(values[0] == sizes[i], "%u cards", sizes[i]);
        for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK) {
                OK(shelf_statistic_measure(ctx, values, descents, decks, sizes[i], COUNT(values)));
                CHECK(values[0] == 0, "%u cards, kernel %d", sizes[i], kernel);
            }
        }
    }
    shelf_statistic_free(descents);
    shelf_statistic_free(increasing);
}

static int top_card(void *state, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)state;
    (void)cards;
    *value = deck[0];
    return 0;
}

Test(statistic, a_callback_may_reach_its_largest_value_but_not_pass_it)
{
    const uint16_t decks[] = {2, 1, 3, 3, 1, 2};
    uint64_t values[2] = {0};
    shelf_statistic *statistic = NULL;
    OK(shelf_statistic_new_callback(ctx, &statistic, top_card, NULL, 2));
    OK(shelf_statistic_measure(ctx, values, statistic, decks, 3, 1));
    CHECK(values[0] == 2, "the top card");
    FAILS(shelf_statistic_measure(ctx, values, statistic, decks, 3, 2), SHELF_ERROR_CALLBACK,
          "largest value, 2");
    shelf_statistic_free(statistic);
}
