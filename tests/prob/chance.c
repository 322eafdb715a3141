#include <stdlib.h>

#include "number/number.h"
#include "prob/forward_algorithm.h"
#include "prob/transfer_matrix.h"
#include "support.h"

SUITE(chance);

static const char *const recipes[] = {
    "u",
    "s1",
    "s2",
    "s3",
    "s2*2",
    "~s2",
    "l1",
    "l2",
    "l3",
    "~l1*2",
    "r2",
    "r2*3",
    "r5",
    "+++",
    "+",
    "-",
    "---",
    "-+-+",
    "-+-",
    "++-",
    "+- ++-",
    "++- +-",
    "~++- ~-+",
    "++-*3",
    "s2@1/4",
    "s2@0/1",
    "s2@1/1",
    "s3:1,0,3",
    "s2@1/4*2",
    "s4@2/3 l1",
    "l4 ++-",
    "~s2@1/3:3,1",
    "s2:1,2*2",
    "s2?",
    "s3:1,0,2?",
    "r2*2 s1 cut",
    "cut",
    "s1 r2",
    "r2 s1",
    "cut s2@1/3 r3",
    "- r2 - s1 r1",
};

static void check_every_deck(const char *recipe, uint32_t cards)
{
    const brute law = brute_force(recipe, cards);
    const shelf_model *model = model_of(recipe);
    double *logs = keep(calloc(law.orders, sizeof *logs), free);
    OK(shelf_batch_log_chances(ctx, logs, model, law.decks, cards, law.orders));
    for (size_t i = 0; i < law.orders; i++) {
        NEAR(exp(logs[i]), (double)law.weights[i] / (double)law.total, 1e-12);
        IN_EACH_ARITHMETIC {
            shelf_number *chance = NULL;
            OK(shelf_chance(ctx, &chance, model, law.decks + i * cards, cards));
            CHECK(is_ratio(chance, law.weights[i], law.total), "%s, order %zu of %u cards", recipe,
                  i, cards);
            shelf_number_free(chance);
        }
    }
}

Test(chance, equals_brute_force_for_every_small_deck)
{
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= 5; cards++) {
            check_every_deck(recipes[i], cards);
        }
    }
    check_every_deck("s3", 7);
    check_every_deck("l2", 6);
}

typedef shelf_status (*method)(shf_calc *, const shf_scalar **, const shelf_model *,
                               const uint16_t *, uint32_t);

static double log_chance_by(method weigh, const shelf_model *model, const uint16_t *deck,
                            uint32_t cards)
{
    shf_calc calc;
    const shf_scalar *weight = NULL;
    OK(shf_calc_open(ctx, &calc, "the test", (shf_cost){0}));
    OK(weigh(&calc, &weight, model, deck, cards));
    const double log_weight = shf_wide_log(calc.arith->approximate(weight));
    shf_calc_close(&calc);
    return log_weight - cards * shf_model_total_bits(model) * M_LN2;
}

Test(chance, closed_forms_forward_algorithm_and_transfer_matrices_agree_on_full_decks)
{
    static const char *const machines[] = {"s10",      "s10*2", "l30",         "++*7",
                                           "-+*5",     "++-*4", "s10@11/20*2", "s3:1,2,3 l4 +--",
                                           "l5 s9@1/3"};
    for (size_t i = 0; i < COUNT(machines); i++) {
        const shelf_model *model = model_of(machines[i]);
        for (uint32_t cards = 51; cards <= 52; cards++) {
            shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, i);
            const uint16_t *deck = deal_decks(sampler_for(machines[i], cards, rng), 1);
            double wanted = 0;
            OK(shelf_batch_log_chances(ctx, &wanted, model, deck, cards, 1));
            IN_EACH_ARITHMETIC {
                NEAR(log_chance_by(shf_forward_algorithm, model, deck, cards), wanted, 1e-13);
                NEAR(log_chance_by(shf_transfer_deck, model, deck, cards), wanted, 1e-13);
            }
        }
    }
}

Test(chance, every_kernel_scores_a_batch_alike)
{
    static const char *const machines[] = {"s10", "s10@11/20", "r2*7"};
    enum {
        DECKS = 300
    };
    for (size_t i = 0; i < COUNT(machines); i++) {
        for (uint32_t cards = 52; cards <= 208; cards += 156) {
            const shelf_model *model = model_of(machines[i]);
            shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, i);
            const uint16_t *decks = deal_decks(sampler_for(machines[i], cards, rng), DECKS);
            for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
                double logs[DECKS];
                if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
                    continue;
                }
                OK(shelf_batch_log_chances(ctx, logs, model, decks, cards, DECKS));
                for (size_t deck = 0; deck < DECKS; deck += 13) {
                    shelf_number *chance = NULL;
                    OK(shelf_chance(ctx, &chance, model, decks + deck * cards, cards));
                    NEAR(logs[deck], shelf_number_to_log(chance), 1e-13);
                    shelf_number_free(chance);
                }
            }
        }
    }
}

/* One shelf deals the sorted deck only if all cards but the last go on top. */
Test(chance, a_batch_scores_a_deck_too_rare_for_a_double)
{
    uint16_t sorted[52];
    for (size_t i = 0; i < COUNT(sorted); i++) {
        sorted[i] = (uint16_t)(i + 1);
    }
    double logarithm = 0;
    OK(shelf_batch_log_chances(ctx, &logarithm, model_of("s1@1/1000000000000"), sorted, 52, 1));
    NEAR(logarithm, 51 * log(1e-12), 1e-12);
}

Test(chance, works_for_64_passes_of_any_machine)
{
    static const char *const long_models[] = {"s10*64", "r2*64", "++-*64", "s10@11/20*64"};
    const uint16_t *deck = deal_decks(sampler_for("u", 20, seeded(SHELF_GENERATOR_FAST, 1)), 1);
    for (size_t i = 0; i < COUNT(long_models); i++) {
        IN_EACH_ARITHMETIC {
            shelf_number *chance = NULL;
            OK(shelf_chance(ctx, &chance, model_of(long_models[i]), deck, 20));
            NEAR(take_double(chance), 1 / 2432902008176640000.0, 1e-10);
        }
    }
}

/* The sum of Theorem 3.1, as printed. */
static __int128 printed_weight(int cards, int shelves, int valleys)
{
    __int128 sum = 0;
    for (int a = valleys; a < shelves; a++) {
        __int128 first = 1;
        __int128 second = 1;
        for (int i = 1; i <= cards; i++) {
            first = first * (shelves - a - 1 + i) / i;
        }
        for (int i = 0; i < a - valleys; i++) {
            second = second * (cards - 1 - 2 * valleys - i) / (i + 1);
        }
        sum += first * second;
    }
    return sum << (2 * valleys + 1);
}

Test(chance, the_table_by_valleys_is_the_printed_sum)
{
    for (int shelves = 1; shelves <= 16; shelves++) {
        char recipe[16];
        snprintf(recipe, sizeof recipe, "s%d", shelves);
        __int128 total = 1;
        for (int cards = 1; cards <= 22; cards++) {
            total *= (__int128)2 * shelves;
            IN_EACH_ARITHMETIC {
                shelf_table *table = NULL;
                OK(shelf_chances_by_valleys(ctx, &table, model_of(recipe), cards));
                CHECK(shelf_table_size(table) == (size_t)(cards + 1) / 2, "size");
                for (int valleys = 0; valleys <= (cards - 1) / 2; valleys++) {
                    shelf_number *chance = NULL;
                    OK(shelf_table_get(ctx, &chance, table, valleys));
                    CHECK(is_ratio(chance, printed_weight(cards, shelves, valleys), total),
                          "%d cards, %d shelves, %d valleys", cards, shelves, valleys);
                    shelf_number_free(chance);
                }
                shelf_table_free(table);
            }
        }
    }
}

Test(chance, counts_equal_brute_force)
{
    for (uint32_t cards = 1; cards <= 8; cards++) {
        const brute all = brute_force("u", cards);
        double by_valleys[8] = {0};
        double by_descents[8] = {0};
        for (const uint16_t *deck = all.decks; deck < all.decks + all.orders * cards;
             deck += cards) {
            size_t valleys = 0;
            size_t descents = 0;
            for (uint32_t i = 1; i < cards; i++) {
                descents += deck[i - 1] > deck[i];
                valleys += i + 1 < cards && deck[i - 1] > deck[i] && deck[i] < deck[i + 1];
            }
            by_valleys[valleys]++;
            by_descents[descents]++;
        }
        IN_EACH_ARITHMETIC {
            shelf_table *valleys = NULL;
            shelf_table *descents = NULL;
            OK(shelf_count_by_valleys(ctx, &valleys, cards));
            OK(shelf_count_by_descents(ctx, &descents, cards));
            cr_assert_eq(shelf_table_size(valleys), (cards + 1) / 2);
            for (size_t k = 0; k < cards; k++) {
                NEAR(shelf_table_get_double(descents, k), by_descents[k], 0);
                NEAR(shelf_table_get_double(valleys, k / 2), by_valleys[k / 2], 0);
            }
            shelf_table_free(valleys);
            shelf_table_free(descents);
        }
    }
}

Test(chance, names_the_cause_of_bad_input)
{
    const shelf_model *model = model_of("s2");
    shelf_number *chance = NULL;
    shelf_table *table = NULL;
    double logs[2];
    FAILS(shelf_chance(ctx, &chance, model, (uint16_t[]){1, 2, 2}, 3), SHELF_ERROR_ARGUMENT,
          "card 2 is repeated");
    FAILS(shelf_chance(ctx, &chance, model, (uint16_t[]){0, 1}, 2), SHELF_ERROR_ARGUMENT, "card 0");
    FAILS(shelf_chance(ctx, &chance, model, (uint16_t[]){1}, 0), SHELF_ERROR_ARGUMENT, "cards");
    FAILS(shelf_chance(ctx, &chance, model, NULL, 1), SHELF_ERROR_ARGUMENT, "deck is NULL");
    FAILS(shelf_chance(ctx, &chance, model_of("r2 s1"), (uint16_t[]){1, 2, 3, 4, 5, 6, 7, 8}, 8),
          SHELF_ERROR_UNSUPPORTED, "only up to 7 cards");
    FAILS(shelf_chance(ctx, &chance, model_of("f"), (uint16_t[]){1}, 1), SHELF_ERROR_UNSUPPORTED,
          "no exact chances");
    FAILS(shelf_batch_log_chances(ctx, logs, model, (uint16_t[]){1, 2, 2, 2}, 2, 2),
          SHELF_ERROR_ARGUMENT, "deck 2: card 2");
    FAILS(shelf_chances_by_valleys(ctx, &table, model_of("r2"), 5), SHELF_ERROR_UNSUPPORTED,
          "shelf");
    FAILS(shelf_count_by_valleys(ctx, &table, UINT32_MAX), SHELF_ERROR_LIMIT, "10000");
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
    FAILS(shelf_count_by_valleys(ctx, &table, 5001), SHELF_ERROR_LIMIT, "5000");
    if (shelf_has_exact()) {
        FAILS(shelf_chances_by_valleys(ctx, &table, model_of("s1000000*1024"), 5000),
              SHELF_ERROR_LIMIT, "memory limit");
    } else {
        FAILS(shelf_count_by_valleys(ctx, &table, 5), SHELF_ERROR_NOT_BUILT, "not in this build");
    }
}

static shelf_status weigh_every_way(shelf_ctx *faulty)
{
    static const char *const some[] = {"u", "s3", "r2", "++-", "++-*30", "r2 s1"};
    const uint16_t deck[] = {2, 3, 1};
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < COUNT(some); i++) {
        shelf_number *chance = NULL;
        double logarithm = 0;
        THEN(shelf_chance(faulty, &chance, model_of(some[i]), deck, 3));
        THEN(shelf_batch_log_chances(faulty, &logarithm, model_of(some[i]), deck, 3, 1));
        shelf_number_free(chance);
    }
    shelf_table *chances = NULL;
    shelf_table *counts = NULL;
    THEN(shelf_chances_by_valleys(faulty, &chances, model_of("s100"), 170));
    THEN(shelf_count_by_valleys(faulty, &counts, 170));
    shelf_table_free(chances);
    shelf_table_free(counts);
    return status;
}

Test(chance, survives_faults)
{
    cr_assert_gt(check_faults(weigh_every_way), 0);
}
