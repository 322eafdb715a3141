#include <stdlib.h>

#include "prob/cuts.h"
#include "prob/likelihood.h"
#include "support.h"

SUITE(cut_chances);

static const struct {
    const char *recipe;
    shf_cut_form form;
} cases[] = {
    {"s2 cut", SHF_SHELVES_THEN_CUT},
    {"s1*2 cut*2", SHF_SHELVES_THEN_CUT},
    {"cut ~s2", SHF_SHELVES_THEN_CUT},
    {"-+-+ cut", SHF_SHELVES_THEN_CUT},
    {"cut*2", SHF_CUT_THEN_RIFFLES},
    {"cut r3", SHF_CUT_THEN_RIFFLES},
    {"cut r2 cut r2 cut", SHF_CUT_THEN_RIFFLES},
    {"++ cut +++ cut", SHF_CUT_THEN_RIFFLES},
    {"r2*2 cut", SHF_RIFFLES_THEN_CUT},
    {"cut +++", SHF_RIFFLES_THEN_CUT},
    {"r2 cut r2", SHF_CUT_AMID_RIFFLES},
    {"r3 cut r2 cut r2 cut", SHF_CUT_AMID_RIFFLES},
    {"++ cut +++", SHF_CUT_AMID_RIFFLES},
    {"cut s2", SHF_CUTS_ROUND_MACHINE},
    {"~s2 cut", SHF_CUTS_ROUND_MACHINE},
    {"cut s1 cut", SHF_CUTS_ROUND_MACHINE},
    {"l1 cut", SHF_CUTS_ROUND_MACHINE},
    {"--- cut", SHF_CUTS_ROUND_MACHINE},
    {"cut -", SHF_CUTS_ROUND_MACHINE},
    {"s2@1/4 cut", SHF_CUTS_ROUND_MACHINE},
    {"cut ~++- ~s1@1/3", SHF_CUTS_ROUND_MACHINE},
    {"~s2:1,2 cut", SHF_CUTS_ROUND_MACHINE},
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

/* Five cards are too few: on those, a cut amid riffles still seems to have classes. */
Test(cut_chances, equal_brute_force)
{
    for (size_t i = 0; i < COUNT(cases); i++) {
        CHECK(shf_model_cuts(model_of(cases[i].recipe), 6).form == cases[i].form, "%s",
              cases[i].recipe);
        for (uint32_t cards = 1; cards <= 6; cards++) {
            check_every_deck(cases[i].recipe, cards);
        }
    }
}

Test(cut_chances, are_not_claimed_for_other_routines)
{
    static const char *const recipes[] = {"s2 cut s2", "r2 cut ++", "r2 s1 cut", "t2 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_number *chance = NULL;
        FAILS(shelf_chance(ctx, &chance, model_of(recipes[i]), (uint16_t[]){1, 2, 3, 4, 5, 6, 7, 8},
                           8),
              SHELF_ERROR_UNSUPPORTED, "only up to 7 cards");
    }
}

Test(cut_chances, agree_with_the_batch_and_the_likelihood_on_a_real_deck)
{
    static const char *const recipes[] = {"s10*2 cut",     "cut r2*7",   "r2*7 cut",
                                          "r2*3 cut r2*4", "cut s10",    "s10@3/5 cut",
                                          "r2 cut r2*70",  "r2*1000 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *model = model_of(recipes[i]);
        const uint16_t *decks = deal_decks(
            sampler_for(recipes[i], 52, seeded(SHELF_GENERATOR_FAST, i)), SHF_LIKELIHOOD_DECKS);
        double logs[SHF_LIKELIHOOD_DECKS];
        double ratios[SHF_LIKELIHOOD_DECKS];
        shf_calc calc;
        shf_likelihood likelihood;
        OK(shelf_batch_log_chances(ctx, logs, model, decks, 52, SHF_LIKELIHOOD_DECKS));
        OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", (shf_cost){0}));
        OK(shf_likelihood_open(&calc, &likelihood, model, 52));
        shf_likelihood_logs(ratios, &likelihood, decks);
        shf_calc_close(&calc);
        for (size_t deck = 0; deck < 3; deck++) {
            shelf_number *chance = NULL;
            OK(shelf_chance(ctx, &chance, model, decks + 52 * deck, 52));
            NEAR(logs[deck], shelf_number_to_log(chance), 1e-13);
            NEAR(ratios[deck] - lgamma(53), logs[deck], 1e-13);
            shelf_number_free(chance);
        }
    }
}

Test(cut_chances, a_ratio_past_the_range_of_a_double_keeps_its_logarithm)
{
    static const char *const recipes[] = {"s2@3/5", "s2@3/5 cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *model = model_of(recipes[i]);
        const uint16_t *deck =
            deal_decks(sampler_for(recipes[i], 416, seeded(SHELF_GENERATOR_FAST, i)), 1);
        double ratio = 0;
        shf_calc calc;
        shf_likelihood likelihood;
        shelf_number *chance = NULL;
        OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", (shf_cost){0}));
        OK(shf_likelihood_open(&calc, &likelihood, model, 416));
        shf_likelihood_some_logs(&ratio, &likelihood, deck, 1);
        shf_calc_close(&calc);
        OK(shelf_chance(ctx, &chance, model, deck, 416));
        NEAR(ratio, shelf_number_to_log(chance) + lgamma(417), 1e-12);
        shelf_number_free(chance);
    }
}

/* Under the model, the mean of 1 - pruned / whole is the chance that was left out. */
Test(cut_chances, a_pruned_likelihood_loses_no_more_than_it_may)
{
    static const char *const recipes[] = {"s10@3/5*2", "s3@1/5:1,9,2*2", "s2@0/1", "s9@3/5 cut"};
    const size_t batches = 16;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const uint32_t cards = 51 + i % 2;
        shelf_sampler *sampler = sampler_for(recipes[i], cards, seeded(SHELF_GENERATOR_FAST, i));
        const uint16_t *decks = deal_decks(sampler, batches * SHF_LIKELIHOOD_DECKS);
        double allowed = 0.05;
        double lost = 0;
        shf_calc calc;
        shf_likelihood likelihoods[2];
        OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", (shf_cost){0}));
        OK(shf_likelihood_open(&calc, &likelihoods[0], model_of(recipes[i]), cards));
        OK(shf_likelihood_open(&calc, &likelihoods[1], model_of(recipes[i]), cards));
        OK(shf_likelihood_prune(&calc, &likelihoods[1], &allowed));
        for (size_t batch = 0; batch < batches;
             batch++, decks += (size_t)SHF_LIKELIHOOD_DECKS * cards) {
            double logs[2][SHF_LIKELIHOOD_DECKS];
            shf_likelihood_logs(logs[0], &likelihoods[0], decks);
            shf_likelihood_logs(logs[1], &likelihoods[1], decks);
            for (size_t deck = 0; deck < SHF_LIKELIHOOD_DECKS; deck++) {
                CHECK(logs[1][deck] <= logs[0][deck] + 1e-12, "%s rose", recipes[i]);
                lost -=
                    expm1(logs[1][deck] - logs[0][deck]) / (double)(batches * SHF_LIKELIHOOD_DECKS);
            }
        }
        shf_calc_close(&calc);
        CHECK(lost <= allowed && (i > 0 || lost > allowed / 20), "%s lost %g", recipes[i], lost);
    }
}

/* Half of each deck is well mixed and half is not, so its ratio grows unevenly, to about e^5000. */
Test(cut_chances, a_huge_ratio_keeps_its_digits_in_every_kernel)
{
    static const char *const recipes[] = {"s10:1,1,1,1,1,1,1,1,1,9", "s4:3,1,1,1*2", "~s1@1/9"};
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const uint32_t cards = SHF_FORWARD_BATCH_MOST_CARDS - i % 2;
        const shelf_model *model = model_of(recipes[i]);
        shelf_sampler *sampler = sampler_for(recipes[i], cards, seeded(SHELF_GENERATOR_FAST, i));
        const uint16_t *decks = deal_decks(sampler, SHF_LIKELIHOOD_DECKS);
        double wanted[SHF_LIKELIHOOD_DECKS];
        OK(shelf_batch_log_chances(ctx, wanted, model, decks, cards, SHF_LIKELIHOOD_DECKS));
        for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
                continue;
            }
            shf_calc calc;
            shf_likelihood likelihood;
            double logs[SHF_LIKELIHOOD_DECKS];
            OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", (shf_cost){0}));
            OK(shf_likelihood_open_chances(&calc, &likelihood, model, cards));
            OK(shf_likelihood_prune(&calc, &likelihood, &(double){1e-12}));
            shf_likelihood_logs(logs, &likelihood, decks);
            shf_calc_close(&calc);
            for (size_t deck = 0; deck < SHF_LIKELIHOOD_DECKS; deck++) {
                NEAR(logs[deck], wanted[deck], 1e-9);
            }
        }
    }
}

Test(cut_chances, past_the_work_limit_are_refused)
{
    shelf_number *chance = NULL;
    const uint16_t deck[] = {1, 2, 3, 4, 5, 6, 7, 8};
    FAILS(shelf_chance(ctx, &chance, model_of("r2*70 cut r2"), deck, 8), SHELF_ERROR_LIMIT,
          "work limit");
}

static shelf_status weigh_every_form(shelf_ctx *faulty)
{
    static const char *const recipes[] = {"s2 cut", "r2 cut", "r2 cut r2", "s2@1/3 cut"};
    const uint16_t deck[] = {2, 1, 3};
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_number *chance = NULL;
        double score = 0;
        THEN(shelf_chance(faulty, &chance, model_of(recipes[i]), deck, 3));
        THEN(shelf_batch_log_chances(faulty, &score, model_of(recipes[i]), deck, 3, 1));
        shelf_number_free(chance);
    }
    return status;
}

Test(cut_chances, survive_faults)
{
    cr_assert_gt(check_faults(weigh_every_form), 0);
}
