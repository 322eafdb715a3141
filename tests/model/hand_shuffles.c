/* The strip, the overhand shuffle and the clumpy riffle. Their decks are held to brute force in
 * tests/sample, and their laws and position matrices in tests/law. */
#include "support.h"

SUITE(hand_shuffles);

static const char *const recipes[] = {
    "t1",    "t2",    "t3",    "t8",    "~t3",    "o@0/1", "o@1/1",       "o@1/3",         "~o@3/4",
    "k@0/1", "k@1/1", "k@2/3", "k@1/2", "~k@1/5", "t2 r2", "k@2/3 o@1/4", "~k@0/1 t2 cut",
};

Test(hand_shuffles, give_each_order_its_chance)
{
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *model = model_of(recipes[i]);
        for (uint32_t cards = 1; cards <= 4 + (shelf_model_passes(model) == 1); cards++) {
            const brute law = brute_force(recipes[i], cards);
            for (size_t order = 0; order < law.orders; order++) {
                IN_EACH_ARITHMETIC {
                    shelf_number *chance = NULL;
                    OK(shelf_chance(ctx, &chance, model, law.decks + order * cards, cards));
                    CHECK(is_ratio(chance, law.weights[order], law.total),
                          "%s, order %zu of %u cards", recipes[i], order, cards);
                    shelf_number_free(chance);
                }
            }
        }
    }
}

/* These fractions were computed apart from this project. */
Test(hand_shuffles, have_the_reference_distances_for_six_cards)
{
    static const struct {
        const char *recipe;
        int numerator;
        int denominator;
    } cases[] = {{"t3", 44, 45},
                 {"o@1/3", 43, 45},
                 {"k@2/3", 331, 360},
                 {"r2*2 t3 r2 cut", 1094291, 8847360}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        IN_EACH_ARITHMETIC {
            shelf_number *distance = NULL;
            OK(shelf_distance(ctx, &distance, model_of(cases[i].recipe), 6, SHELF_TOTAL_VARIATION));
            CHECK(is_ratio(distance, cases[i].numerator, cases[i].denominator), "%s",
                  cases[i].recipe);
            shelf_number_free(distance);
        }
    }
}

/* Eight cards are too many to list, so these are bounds and estimates. */
Test(hand_shuffles, get_intervals_that_hold_the_true_distances)
{
    static const char *const routines[] = {"t3", "k@2/3", "o@1/3 r2", "r2 t2"};
    OK(shelf_ctx_set_estimation(ctx, 0.05, 1));
    for (size_t i = 0; i < COUNT(routines); i++) {
        const brute law = brute_force(routines[i], 8);
        double truths[SHELF_L_INFINITY + 1] = {0};
        for (size_t order = 0; order < law.orders; order++) {
            const double lack = 1 - (double)(law.weights[order] * law.orders) / (double)law.total;
            truths[SHELF_TOTAL_VARIATION] += fmax(0, lack) / (double)law.orders;
            truths[SHELF_SEPARATION] = fmax(truths[SHELF_SEPARATION], lack);
            truths[SHELF_L_INFINITY] = fmax(truths[SHELF_L_INFINITY], fabs(lack));
        }
        for (shelf_metric metric = SHELF_TOTAL_VARIATION; metric <= SHELF_L_INFINITY; metric++) {
            shelf_number *distance = NULL;
            OK(shelf_distance(ctx, &distance, model_of(routines[i]), 8, metric));
            CHECK(shelf_number_low(distance) <= truths[metric] * (1 + 1e-9) &&
                      truths[metric] <= shelf_number_high(distance) * (1 + 1e-9),
                  "%s, metric %d", routines[i], metric);
            shelf_number_free(distance);
        }
    }
}

Test(hand_shuffles, add_nothing_to_the_birthday_bound)
{
    shelf_number *bound = NULL;
    OK(shelf_birthday_bound(ctx, &bound, model_of("t1024 o@1/2 k@1/3"), 3));
    cr_assert(take_double(bound) == 1);
    OK(shelf_birthday_bound(ctx, &bound, model_of("t1024 r4 k@1/3"), 3));
    cr_assert(take_double(bound) == 1 - 4 * 3 * 2 / 64.0);
}

Test(hand_shuffles, are_no_machines)
{
    static const char *const kinds[] = {"t1", "t5", "o@1/3", "k@2/3", "~k@2/3", "f"};
    const shelf_status unsupported = SHELF_ERROR_UNSUPPORTED;
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 1);
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const shelf_model *model = model_of(kinds[i]);
        uint16_t deck[8] = {1, 2, 3, 4, 5, 6, 7, 8};
        const uint16_t shape[] = {5, 3};
        uint32_t labels[8] = {1, 1, 1, 1, 1, 1, 1, 1};
        uint8_t on_top[8];
        shelf_number *number = NULL;
        shelf_table *table = NULL;
        shelf_law *law = NULL;
        cr_assert_eq(shelf_model_family(model), SHELF_FAMILY_MIXED);
        cr_assert_not(shelf_model_is_inverse(model));
        cr_assert_eq(shelf_moves_shelves(model, 0), 0);
        FAILS(shelf_moves_draw(ctx, labels, on_top, NULL, model, 0, 8, rng), unsupported, "moves");
        FAILS(shelf_model_labels(ctx, &number, model), unsupported, "one machine");
        FAILS(shelf_deck_from_labels(ctx, deck, model, labels, 8), unsupported, "one machine");
        FAILS(shelf_deal_cut_and_riffle(ctx, deck, model, 8, rng), unsupported, "one machine");
        FAILS(shelf_deal_geometric(ctx, deck, model, 8, rng), unsupported, "one machine");
        FAILS(shelf_chance(ctx, &number, model, deck, 8), unsupported, "exact chances");
        FAILS(shelf_chances_by_valleys(ctx, &table, model, 8), unsupported, "shelf machine");
        FAILS(shelf_count_necklaces(ctx, &number, model, 2), unsupported, "machine");
        FAILS(shelf_cycle_type_chance(ctx, &number, model, shape, 2), unsupported, "model");
        FAILS(shelf_law_new_cycle_limit(ctx, &law, model, 1, 1, 2), unsupported, "model");
        FAILS(shelf_shape_weight(ctx, &number, model, shape, 2), unsupported, "model");
        FAILS(shelf_shape_chance(ctx, &number, model, shape, 2), unsupported, "model");
        FAILS(shelf_tableau_chance(ctx, &number, model, shape, 2), unsupported, "model");
        cr_assert_eq(shelf_asymptotic_distance(ctx, &number, model, 8, SHELF_SEPARATION),
                     unsupported);
    }
    cr_assert_eq(shelf_model_family(model_of("k@3/6 r2")), SHELF_FAMILY_RIFFLE);
}

Test(hand_shuffles, refuse_bad_parameters)
{
    shelf_model *model = NULL;
    FAILS(shelf_model_new_strip(ctx, &model, 0), SHELF_ERROR_ARGUMENT, "packets in a strip");
    FAILS(shelf_model_new_strip(ctx, &model, 1025), SHELF_ERROR_LIMIT, "1024");
    FAILS(shelf_model_new_overhand(ctx, &model, 4, 3), SHELF_ERROR_ARGUMENT, "break chance 4/3");
    FAILS(shelf_model_new_overhand(ctx, &model, 0, 0), SHELF_ERROR_ARGUMENT, "break chance 0/0");
    FAILS(shelf_model_new_clumpy(ctx, &model, 4, 3), SHELF_ERROR_ARGUMENT, "stay chance 4/3");
    FAILS(shelf_model_new_clumpy(ctx, &model, 0, 0), SHELF_ERROR_ARGUMENT, "stay chance 0/0");
    cr_assert_null(model);
}

static bool passes_audit(const char *dealer, const char *design)
{
    enum {
        CARDS = 10,
        DECKS = 500
    };
    shelf_sampler *sampler = sampler_for(dealer, CARDS, seeded(SHELF_GENERATOR_FAST, 3));
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    OK(shelf_audit_new(ctx, &audit, CARDS));
    OK(shelf_audit_set_design(ctx, audit, model_of(design)));
    OK(shelf_audit_add(ctx, audit, deal_decks(sampler, DECKS), DECKS));
    OK(shelf_audit_report(ctx, &report, audit));
    const bool passed = shelf_report_passed(report);
    shelf_report_free(report);
    shelf_audit_free(audit);
    return passed;
}

Test(hand_shuffles, are_audited_against_as_designs)
{
    static const char *const pairs[][2] = {
        {"t3", "t4"}, {"o@1/3", "o@1/2"}, {"k@2/3*2", "k@1/3*2"}, {"f*4", "f*6"}};
    for (size_t i = 0; i < COUNT(pairs); i++) {
        CHECK(passes_audit(pairs[i][0], pairs[i][0]), "%s against itself", pairs[i][0]);
        CHECK(!passes_audit(pairs[i][1], pairs[i][0]), "%s against %s", pairs[i][1], pairs[i][0]);
    }
}
