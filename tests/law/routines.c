/* Hand shuffles, and unequal shelves unloaded at random, past the reach of brute force. */
#include <stdlib.h>

#include "laws.h"

SUITE(routines);

static void release_table(void *table)
{
    shelf_table_free(table);
}

static void release_model(void *model)
{
    shelf_model_free(model);
}

static const shelf_table *matrix_of(const shelf_model *model, uint32_t cards)
{
    shelf_table *matrix = NULL;
    OK(shelf_position_matrix(ctx, &matrix, model, cards));
    return keep(matrix, release_table);
}

/* Shelf i has weight 1 + i % kinds. */
static const shelf_model *unequal_shelves(uint32_t shelves, uint32_t kinds)
{
    uint64_t weights[SHELF_MAX_WEIGHTS];
    for (uint32_t i = 0; i < shelves; i++) {
        weights[i] = 1 + i % kinds;
    }
    shelf_model *model = NULL;
    OK(shelf_model_new_biased(ctx, &model, shelves, 1, 3, weights, shelves,
                              SHELF_UNLOAD_AT_RANDOM));
    return keep(model, release_model);
}

Test(routines, matrices_of_a_full_deck_fit_the_dealt_decks)
{
    enum {
        CARDS = 52,
        DECKS = 10000
    };
    static const char *const recipes[] = {"t5", "o@1/6", "k@2/5", "~k@4/5", "s4@2/5:1,1,3,7?"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_table *matrix = matrix_of(model_of(recipes[i]), CARDS);
        const uint16_t *decks =
            deal_decks(sampler_for(recipes[i], CARDS, seeded(SHELF_GENERATOR_FAST, 1)), DECKS);
        double *counts = keep(calloc((size_t)CARDS * CARDS, sizeof *counts), free);
        for (size_t at = 0; at < (size_t)DECKS * CARDS; at++) {
            counts[(decks[at] - 1U) * (size_t)CARDS + at % CARDS]++;
        }
        for (size_t entry = 0; entry < (size_t)CARDS * CARDS; entry++) {
            const double expected = DECKS * shelf_table_get_double(matrix, entry);
            CHECK(fabs(counts[entry] - expected) <= 5 * sqrt(expected) + 3, "%s, entry %zu",
                  recipes[i], entry);
        }
    }
}

Test(routines, rounded_matrices_keep_their_digits)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"t100",
                                          "o@1/1000",
                                          "k@999/1000",
                                          "s3@1/9:1,1,1000?",
                                          "o@18446744073709551614/18446744073709551615",
                                          "k@1/18446744073709551615"};
    const uint32_t cards = 52;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
        const shelf_table *exact = matrix_of(model_of(recipes[i]), cards);
        OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
        const shelf_table *rounded = matrix_of(model_of(recipes[i]), cards);
        for (size_t entry = 0; entry < (size_t)cards * cards; entry++) {
            const double wanted = shelf_table_get_double(exact, entry);
            CHECK(fabs(shelf_table_get_double(rounded, entry) - wanted) <= 1e-9 * wanted + 1e-300,
                  "%s, entry %zu", recipes[i], entry);
        }
    }
}

Test(routines, matrices_of_eight_decks_are_doubly_stochastic)
{
    static const char *const recipes[] = {"t5", "o@1/6", "k@2/5"};
    const size_t cards = 416;
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_table *matrix = matrix_of(model_of(recipes[i]), (uint32_t)cards);
        for (size_t line = 0; line < cards; line += 83) {
            double row = 0;
            double column = 0;
            for (size_t k = 0; k < cards; k++) {
                row += shelf_table_get_double(matrix, line * cards + k);
                column += shelf_table_get_double(matrix, k * cards + line);
            }
            NEAR(row, 1, 1e-9);
            NEAR(column, 1, 1e-9);
        }
    }
}

/* The matrix sums over the shelves that lie above a card, and the enumeration over compositions. */
Test(routines, the_two_methods_for_random_unloading_agree_on_many_shelves)
{
    const shelf_model *const models[] = {unequal_shelves(12, 12), unequal_shelves(60, 2)};
    for (size_t i = 0; i < COUNT(models); i++) {
        const brute orders = brute_force("u", 4);
        double sums[16] = {0};
        for (size_t order = 0; order < orders.orders; order++) {
            const uint16_t *deck = orders.decks + order * 4;
            shelf_number *number = NULL;
            OK(shelf_chance(ctx, &number, models[i], deck, 4));
            const double chance = take_double(number);
            for (size_t position = 0; position < 4; position++) {
                sums[(deck[position] - 1U) * (size_t)4 + position] += chance;
            }
        }
        const shelf_table *matrix = matrix_of(models[i], 4);
        for (size_t entry = 0; entry < COUNT(sums); entry++) {
            NEAR(shelf_table_get_double(matrix, entry), sums[entry], 1e-9);
        }
    }
}

/* Two cards keep their order with chance 1/2 on different shelves, and with the top chance on the
 * same one. For weights 1 to m they share a shelf with chance 2 (2m + 1) / (3m (m + 1)). */
Test(routines, any_number_of_unequal_shelves_has_a_law_on_a_small_deck)
{
    const shelf_model *model = unequal_shelves(1024, 1024);
    IN_EACH_ARITHMETIC {
        shelf_number *chance = NULL;
        OK(shelf_chance(ctx, &chance, model, (uint16_t[]){1, 2}, 2));
        const __int128 pairs = (__int128)3 * 1024 * 1025;
        cr_assert(take_ratio(chance, 3 * pairs - (__int128)2 * 2049, 6 * pairs));
        OK(shelf_chance(ctx, &chance, model, (uint16_t[]){3, 1, 4, 7, 5, 2, 6}, 7));
        const double seven = take_double(chance);
        NEAR(seven, 1 / 5040.0, 0.01);
    }
}

Test(routines, costly_matrices_are_refused_at_once)
{
    shelf_table *matrix = NULL;
    FAILS(shelf_position_matrix(ctx, &matrix, unequal_shelves(17, 17), 9), SHELF_ERROR_UNSUPPORTED,
          "17 unequal shelves");
    FAILS(shelf_position_matrix(ctx, &matrix, unequal_shelves(16, 16), 416), SHELF_ERROR_LIMIT,
          "position matrix");
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    OK(shelf_ctx_set_work_limit(ctx, 100000000));
    FAILS(shelf_position_matrix(ctx, &matrix, model_of("t1024"), 416), SHELF_ERROR_LIMIT, "work");
}

static shelf_status compute_routine(shelf_ctx *faulty)
{
    const shelf_model *model = model_of("t2 o@1/3 k@1/3 s2:1,2?");
    shelf_table *matrix = NULL;
    shelf_number *chance = NULL;
    shelf_status status = shelf_position_matrix(faulty, &matrix, model, 3);
    THEN(shelf_chance(faulty, &chance, model, (uint16_t[]){2, 1, 3}, 3));
    shelf_number_free(chance);
    shelf_table_free(matrix);
    return status;
}

Test(routines, survive_failed_allocations_and_cancelling)
{
    cr_assert_gt(check_faults(compute_routine), 10);
}
