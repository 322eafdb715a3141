/* The particle filter. */
#include "prob/predictor/predictor.h"
#include "view/view.h"
#include "views.h"

SUITE(particle_filter);

enum {
    SHOE = 416,
    MOST_VALUES = 52,
    BINS = 3
};

static void release_predictor(void *predictor)
{
    shelf_predictor_free(predictor);
}

static shelf_predictor *filter_of(const char *recipe, const char *view, uint32_t particles)
{
    shf_predictor_plan plan = shf_plan_predictor(model_of(recipe), view_of(view)->set, particles);
    shf_plan_filter(&plan);
    shelf_predictor *predictor = NULL;
    OK(shf_predictor_new(ctx, &predictor, &plan, SHELF_ARITHMETIC_AUTO));
    return keep(predictor, release_predictor);
}

/* The mean over the cards of sampled decks of the total variation between the two predictors. */
static double mean_error(const char *recipe, const char *view_text, size_t count)
{
    const shelf_view *view = view_of(view_text);
    const uint32_t cards = shelf_view_cards(view);
    shelf_predictor *both[2] = {filter_of(recipe, view_text, 1000)};
    OK(shelf_predictor_new_in_view(ctx, &both[1], model_of(recipe), view));
    cr_assert(!shelf_predictor_is_exact(both[0]) && shelf_predictor_is_exact(both[1]));
    const uint16_t *decks =
        deal_decks(sampler_for(recipe, cards, seeded(SHELF_GENERATOR_FAST, 2)), count);
    double error = 0;
    for (size_t i = 0; i < count * cards; i++) {
        double chances[2][MOST_VALUES];
        for (size_t k = 0; k < 2; k++) {
            if (i % cards == 0) {
                shelf_predictor_reset(both[k]);
            }
            OK(shelf_predictor_approximate_chances(ctx, chances[k], both[k]));
            OK(shelf_predictor_show(ctx, both[k], shelf_view_value_at(view, decks[i])));
        }
        for (size_t value = 0; value < shelf_view_values(view); value++) {
            error += fabs(chances[0][value] - chances[1][value]) / 2;
        }
    }
    shelf_predictor_free(both[1]);
    return error / (double)(count * cards);
}

Test(particle_filter, slow_is_near_the_exact_chances)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    const struct {
        const char *recipe;
        const char *view;
        double error;
    } cases[] = {
        {"s5", "30", 0.02},         {"s2*2", "30", 0.02},      {"s3@1/5 s2@2/3", "30", 0.02},
        {"s4:1,0,5,2", "30", 0.02}, {"s5@0/1", "30", 0.02},    {"+-- l1", "30", 0.02},
        {"r2*2", "30", 0.02},       {"r2*4", "30", 0.02},      {"r2*6", "30", 0.01},
        {"s10*20", "30", 0.001},    {"cut r2*2", "7", 0.02},   {"r2*2 cut", "7", 0.06},
        {"s2 cut", "7", 0.03},      {"s2", "=12341234", 0.02}, {"r3", "=12341234", 0.02},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const double error = mean_error(cases[i].recipe, cases[i].view, 4);
        cr_expect(error < cases[i].error, "%s is off by %g", cases[i].recipe, error);
    }
}

/* Bins by a value's chance against the counter's: under 0.8 times it, about the same, over 1.25. */
typedef struct record {
    double expected[BINS];
    double observed[BINS];
    double right;
    double counter_right;
    double nats;
} record;

static void follow_shoe(record *all, shelf_predictor *predictor, const uint16_t *start,
                        const uint16_t *deck, uint32_t values)
{
    double left[MOST_VALUES] = {0};
    for (size_t i = 0; i < SHOE; i++) {
        left[start[i] - 1]++;
    }
    OK(shelf_predictor_set_start(ctx, predictor, start, SHOE));
    for (uint32_t i = 0; i < SHOE; i++) {
        const uint32_t next = start[deck[i] - 1] - 1U;
        double chances[MOST_VALUES];
        uint32_t best = 0;
        uint32_t commonest = 0;
        double total = 0;
        OK(shelf_predictor_approximate_chances(ctx, chances, predictor));
        OK(shelf_predictor_best_guess(ctx, &best, predictor));
        for (uint32_t value = 0; value < values; value++) {
            const double counted = left[value] / (SHOE - i);
            const int bin = (chances[value] > 0.8 * counted) + (chances[value] > 1.25 * counted);
            CHECK((chances[value] > 0) == (left[value] > 0), "value %u at card %u", value + 1, i);
            all->expected[bin] += chances[value];
            all->observed[bin] += value == next;
            commonest = left[value] > left[commonest] ? value : commonest;
            total += chances[value];
        }
        NEAR(total, 1, 1e-9);
        all->right += best == next + 1;
        all->counter_right += commonest == next;
        all->nats += log(chances[next] * (SHOE - i) / left[next]--);
        OK(shelf_predictor_show(ctx, predictor, next + 1));
    }
}

/* Shoes from random starts, dealt by one model and predicted by another. */
static record follow_shoes(const char *dealer, const char *recipe, const char *view_text,
                           size_t count)
{
    const shelf_view *view = view_of(view_text);
    shelf_rng *rng = seeded(SHELF_GENERATOR_FAST, 3);
    uint16_t *starts = deal_decks(sampler_for("u", SHOE, rng), count);
    const uint16_t *decks = deal_decks(sampler_for(dealer, SHOE, rng), count);
    shelf_predictor *predictor = filter_of(recipe, view_text, 32);
    record all = {0};
    for (size_t i = 0; i < count * SHOE; i++) {
        starts[i] = (uint16_t)shelf_view_value_at(view, starts[i]);
    }
    for (size_t i = 0; i < count * SHOE; i += SHOE) {
        follow_shoe(&all, predictor, starts + i, decks + i, shelf_view_values(view));
    }
    return all;
}

/* Within three standard deviations of a Poisson count, and a tenth. */
static void check_calibration(record all, const char *name)
{
    for (size_t bin = 0; bin < BINS; bin++) {
        const double expected = all.expected[bin];
        cr_expect(fabs(all.observed[bin] - expected) <= 3 * sqrt(expected) + expected / 10,
                  "%s, bin %zu: %g for %g", name, bin, all.observed[bin], expected);
    }
}

Test(particle_filter, slow_is_calibrated_and_beats_counting_on_8_decks)
{
    const char *poor[] = {"s10", "s10 cut", "s10@1/5", "r2*4", "r2*3 cut"};
    for (size_t i = 0; i < COUNT(poor); i++) {
        const record all = follow_shoes(poor[i], poor[i], "8f", 8);
        check_calibration(all, poor[i]);
        cr_expect(all.expected[2] > 8 * SHOE / 4.0, "%s: too few bold chances", poor[i]);
        cr_expect(all.right > 1.8 * all.counter_right, "%s: %g right, and a counter %g", poor[i],
                  all.right, all.counter_right);
        cr_expect(all.nats > 8 * 100, "%s: %g nats", poor[i], all.nats);
    }
    check_calibration(follow_shoes("s10", "s10", "8r", 12), "one pass by ranks");
    check_calibration(follow_shoes("s10*2", "s10*2", "8f", 8), "two passes");
}

/* These shoes are all but impossible for the model. The filter must fall back on counting. */
Test(particle_filter, takes_any_shoe)
{
    const char *recipes[] = {"s10", "s1", "s1@0/1 cut", "+", "r2", "r2 cut", "r1"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const record all = follow_shoes("u", recipes[i], "8f", 1);
        cr_expect(all.nats > -30, "%s lost %g nats", recipes[i], -all.nats);
    }
}

static double second_chance(shelf_predictor *predictor)
{
    double chances[13];
    shelf_predictor_reset(predictor);
    OK(shelf_predictor_show(ctx, predictor, 5));
    OK(shelf_predictor_approximate_chances(ctx, chances, predictor));
    return chances[0];
}

Test(particle_filter, is_seeded_and_says_that_it_is_approximate)
{
    shelf_predictor *made[3];
    for (size_t i = 0; i < COUNT(made); i++) {
        OK(shelf_ctx_set_estimation(ctx, 0.01, i / 2));
        OK(shelf_predictor_new_in_view(ctx, &made[i], model_of("s10"), view_of("8r")));
        keep(made[i], release_predictor);
    }
    const double first = second_chance(made[0]);
    cr_assert_eq(second_chance(made[0]), first);
    cr_assert_eq(second_chance(made[1]), first);
    cr_assert_neq(second_chance(made[2]), first);
    shelf_table *table = NULL;
    cr_assert_not(shelf_predictor_is_exact(made[0]));
    FAILS(shelf_predictor_chances(ctx, &table, made[0]), SHELF_ERROR_UNSUPPORTED, "approximate");
}

Test(particle_filter, stands_in_for_a_costly_exact_predictor)
{
    shelf_predictor *predictor = NULL;
    FAILS(shelf_predictor_new(ctx, &predictor, model_of("s10@1/3*9"), 52), SHELF_ERROR_LIMIT,
          "this predictor");
    OK(shelf_predictor_new_in_view(ctx, &predictor, model_of("s10@1/3*9"), view_of("52")));
    cr_assert_not(shelf_predictor_is_exact(predictor));
    shelf_predictor_free(predictor);
}
