/* Kinds of pass that the library has never heard of. This file's table of descriptors takes the
 * place of the library's when the test is linked. */
#include <stdlib.h>

#include "base/memory.h"
#include "model/model.h"
#include "model/pass/deck.h"
#include "support.h"

SUITE(trial_pass);

/* With chance fair / out_of the shuffle is uniform, and otherwise the top card goes to the bottom.
 * So its total variation is (1 - fair / out_of) (1 - 1 / n!), and its separation the first factor.
 */
typedef struct lapse {
    uint32_t fair;
    uint32_t out_of;
} lapse;

/* Where the card that a lapse brings to position `to` was. */
static uint32_t source_of(const shf_pass *pass, uint32_t to, uint32_t cards)
{
    return (to + (pass->forward ? cards - 1 : 1)) % cards;
}

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    const lapse *own = pass->parameters;
    if (shf_rng_below(dealing->rng, own->out_of) < own->fair) {
        shf_fisher_yates(deck, dealing->cards, dealing->rng);
        return SHELF_OK;
    }
    for (uint32_t to = 0; to < dealing->cards; to++) {
        dealing->scratch[to] = deck[source_of(pass, to, dealing->cards)];
    }
    for (uint32_t to = 0; to < dealing->cards; to++) {
        deck[to] = (uint16_t)dealing->scratch[to];
    }
    return SHELF_OK;
}

static shelf_status refuse_to_deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    (void)pass;
    deck[0] = deck[1];
    return SHF_FAIL(dealing->ctx, SHELF_ERROR_CALLBACK, "the mechanism jammed");
}

static char *describe(shelf_ctx *own, const shf_pass *pass, uint32_t times)
{
    (void)pass;
    return shf_describe_count(own, "careless shuffle", times);
}

static shelf_status weigh_order(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards)
{
    const lapse *own = pass->parameters;
    bool lapsed = true;
    for (uint32_t to = 0; to < cards; to++) {
        lapsed = lapsed && deck[to] == source_of(pass, to, cards) + 1;
    }
    calc->arith->factorial(weight, cards);
    calc->arith->mul_ui(weight, weight, lapsed ? own->out_of - own->fair : 0);
    calc->arith->add_si(weight, weight, own->fair);
    return SHELF_OK;
}

static shelf_status position_matrix(shf_calc *calc, shf_scalar *matrix, shf_scalar *total,
                                    const shf_pass *pass, uint32_t cards)
{
    const lapse *own = pass->parameters;
    for (uint32_t entry = 0; entry < cards * cards; entry++) {
        const bool lapsed = entry / cards == source_of(pass, entry % cards, cards);
        calc->arith->add_si(&matrix[entry], &matrix[entry],
                            own->fair + (lapsed ? cards * (own->out_of - own->fair) : 0));
    }
    calc->arith->set_ui(total, (uint64_t)cards * own->out_of);
    return SHELF_OK;
}

static double weight_bits(const shf_pass *pass, uint32_t cards)
{
    (void)pass;
    return 32 + shf_factorial_bits(cards);
}

static double separation_bound(const shf_pass *pass, uint32_t cards)
{
    (void)cards;
    const lapse *own = pass->parameters;
    return 1 - (double)own->fair / own->out_of;
}

static const shf_pass_descriptor minimal = {.deal = deal, .describe = describe};
static const shf_pass_descriptor jamming = {.deal = refuse_to_deal, .describe = describe};
static const shf_pass_descriptor complete = {
    .deal = deal,
    .describe = describe,
    .invert = shf_invert_by_direction,
    .weigh_order = weigh_order,
    .position_matrix = position_matrix,
    .weight_bits = weight_bits,
    .separation_bound = separation_bound,
};

enum {
    MINIMAL = SHF_PASS_KINDS,
    COMPLETE,
    JAMMING
};

const shf_pass_descriptor *const shf_pass_descriptors[] = {
#define SHF_PASS_KIND(NAME, name) &shf_##name##_descriptor,
#include "model/pass/kinds.def"
#undef SHF_PASS_KIND
    [MINIMAL] = &minimal,
    [COMPLETE] = &complete,
    [JAMMING] = &jamming,
};

static void release_model(void *model)
{
    shelf_model_free(model);
}

static const shelf_model *careless(int kind, uint32_t fair, uint32_t out_of)
{
    lapse own = {fair, out_of};
    const shf_pass pass = shf_pass_of_kind((shf_pass_kind)kind, &own, sizeof own);
    shelf_model *model = NULL;
    OK(shf_model_from_passes(ctx, &model, &pass, 1));
    return keep(model, release_model);
}

static const shelf_model *then(const shelf_model *first, const shelf_model *second)
{
    shelf_model *both = NULL;
    OK(shelf_model_then(ctx, &both, first, second));
    return keep(both, release_model);
}

static void release_sampler(void *sampler)
{
    shelf_sampler_free(sampler);
}

static shelf_sampler *sampler_of(const shelf_model *model, uint32_t cards)
{
    shelf_sampler *sampler = NULL;
    OK(shelf_sampler_new(ctx, &sampler, model, cards, seeded(SHELF_GENERATOR_FAST, 7)));
    return keep(sampler, release_sampler);
}

static void release_statistic(void *statistic)
{
    shelf_statistic_free(statistic);
}

static const shelf_statistic *statistic_of(shelf_measure measure, uint32_t parameter)
{
    shelf_statistic *statistic = NULL;
    OK(shelf_statistic_new(ctx, &statistic, measure, parameter));
    return keep(statistic, release_statistic);
}

Test(trial_pass, every_descriptor_has_what_is_required)
{
    for (size_t kind = 0; kind < COUNT(shf_pass_descriptors); kind++) {
        const shf_pass_descriptor *descriptor = shf_pass_descriptors[kind];
        const bool weighs = descriptor->weigh_order != NULL || descriptor->position_matrix != NULL;
        CHECK(descriptor->deal != NULL && descriptor->describe != NULL, "kind %zu", kind);
        CHECK(!weighs || descriptor->weight_bits != NULL, "the weights of kind %zu", kind);
    }
}

Test(trial_pass, is_described_compared_and_classed_as_itself)
{
    const shelf_model *model = careless(MINIMAL, 1, 2);
    char *text = NULL;
    OK(shelf_model_describe(ctx, &text,
                            then(then(model, careless(MINIMAL, 1, 2)), careless(MINIMAL, 1, 3))));
    cr_assert_str_eq(text, "2 careless shuffles, then a careless shuffle");
    shelf_string_free(text);
    cr_assert_not(shf_model_equal(model, careless(COMPLETE, 1, 2)));
    cr_assert_eq(shelf_model_family(model), SHELF_FAMILY_MIXED);
    cr_assert_eq(shelf_model_family(then(model_of("r2"), model)), SHELF_FAMILY_MIXED);
    cr_assert_eq(shelf_model_family(then(model_of("u"), model)), SHELF_FAMILY_UNIFORM);
    cr_assert_eq(shelf_moves_shelves(model, 0), 0);
}

Test(trial_pass, gets_no_exact_answer_that_its_descriptor_does_not_offer)
{
    const shelf_model *const models[] = {careless(MINIMAL, 1, 2),
                                         then(model_of("s2"), careless(MINIMAL, 1, 2))};
    for (size_t i = 0; i < COUNT(models); i++) {
        const shelf_model *model = models[i];
        const shelf_status unsupported = SHELF_ERROR_UNSUPPORTED;
        uint16_t deck[] = {1, 2, 3, 4};
        double logarithm = 0;
        shelf_model *inverse = NULL;
        shelf_number *number = NULL;
        shelf_table *table = NULL;
        shelf_law *law = NULL;
        shelf_predictor *predictor = NULL;
        FAILS(shelf_model_inverse(ctx, &inverse, model), unsupported, "a careless shuffle");
        FAILS(shelf_chance(ctx, &number, model, deck, 4), unsupported, "a careless shuffle");
        FAILS(shelf_batch_log_chances(ctx, &logarithm, model, deck, 4, 1), unsupported, "careless");
        FAILS(shelf_position_matrix(ctx, &table, model, 4), unsupported, "positions");
        FAILS(shelf_model_labels(ctx, &number, model), unsupported, "one machine");
        FAILS(shelf_chances_by_valleys(ctx, &table, model, 4), unsupported, "shelf machine");
        FAILS(shelf_predictor_new(ctx, &predictor, model, 4), unsupported, "next card");
        FAILS(shelf_deal_geometric(ctx, deck, model, 4, seeded(SHELF_GENERATOR_FAST, 1)),
              unsupported, "one machine");
        cr_assert_eq(shelf_asymptotic_distance(ctx, &number, model, 4, SHELF_SEPARATION),
                     unsupported);
        cr_assert_eq(shelf_cycle_type_chance(ctx, &number, model, (uint16_t[]){3, 1}, 2),
                     unsupported);
        cr_assert_eq(shelf_shape_chance(ctx, &number, model, (uint16_t[]){3, 1}, 2), unsupported);
        cr_assert_eq(shelf_count_necklaces(ctx, &number, model, 2), unsupported);
        cr_assert_eq(shelf_blind_guesses(ctx, deck, &number, model, 4), unsupported);
        for (shelf_measure measure = SHELF_VALLEYS; measure <= SHELF_CARD_AT; measure++) {
            const shelf_statistic *statistic = statistic_of(measure, measure >= SHELF_POSITION);
            CHECK(shelf_law_new(ctx, &law, model, 4, statistic) == unsupported &&
                      shelf_moments(ctx, &number, NULL, model, 4, statistic) == unsupported,
                  "measure %d", measure);
        }
    }
}

Test(trial_pass, is_simulated_on_threads)
{
    shelf_tally *tally = NULL;
    shelf_number *mean = NULL;
    OK(shelf_ctx_set_threads(ctx, 2));
    OK(shelf_simulate(ctx, &tally, sampler_of(careless(MINIMAL, 3, 4), 9),
                      statistic_of(SHELF_POSITION, 1), 100000));
    OK(shelf_tally_mean(ctx, &mean, tally));
    const double position = take_double(mean);
    NEAR(position, 0.75 * 5 + 0.25 * 9, 0.01);
    shelf_tally_free(tally);
}

static bool passes_audit(const shelf_model *dealer, const shelf_model *design)
{
    enum {
        CARDS = 12,
        DECKS = 1000
    };
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    OK(shelf_audit_new(ctx, &audit, CARDS));
    OK(shelf_audit_set_design(ctx, audit, design));
    OK(shelf_audit_add(ctx, audit, deal_decks(sampler_of(dealer, CARDS), DECKS), DECKS));
    OK(shelf_audit_report(ctx, &report, audit));
    const bool passed = shelf_report_passed(report);
    shelf_report_free(report);
    shelf_audit_free(audit);
    return passed;
}

/* One context serves all four, so it must not mistake one design for another that it remembers. */
Test(trial_pass, is_audited_against)
{
    const shelf_model *often = then(model_of("r4"), careless(MINIMAL, 1, 4));
    const shelf_model *seldom = then(model_of("r4"), careless(MINIMAL, 3, 4));
    cr_assert(passes_audit(often, often));
    cr_assert_not(passes_audit(often, seldom));
    cr_assert(passes_audit(seldom, seldom));
    cr_assert_not(passes_audit(model_of("u"), seldom));
}

Test(trial_pass, gets_intervals_that_hold_its_true_distances)
{
    static const uint32_t sizes[] = {4, 20};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const double orders = tgamma(sizes[i] + 1);
        const double truths[] = {
            [SHELF_TOTAL_VARIATION] = (1 - 1 / orders) / 4,
            [SHELF_SEPARATION] = 0.25,
            [SHELF_L_INFINITY] = (orders - 1) / 4,
            [SHELF_CHI_SQUARE] = (orders - 1) / 16,
        };
        for (size_t metric = 0; metric < COUNT(truths); metric++) {
            shelf_number *distance = NULL;
            OK(shelf_distance(ctx, &distance, careless(MINIMAL, 3, 4), sizes[i],
                              (shelf_metric)metric));
            const shelf_accuracy accuracy = shelf_number_accuracy(distance);
            CHECK(accuracy == SHELF_ACCURACY_BOUND || accuracy == SHELF_ACCURACY_ESTIMATE,
                  "metric %zu has accuracy %d", metric, accuracy);
            CHECK(shelf_number_low(distance) <= truths[metric] &&
                      truths[metric] <= shelf_number_high(distance),
                  "metric %zu of %u cards", metric, sizes[i]);
            CHECK(metric != SHELF_TOTAL_VARIATION || shelf_number_low(distance) > 0.1,
                  "its own decks show nothing");
            shelf_number_free(distance);
        }
        shelf_number *bound = NULL;
        OK(shelf_birthday_bound(ctx, &bound, careless(MINIMAL, 3, 4), sizes[i]));
        cr_assert_eq(take_double(bound), 1);
    }
}

Test(trial_pass, has_the_law_and_the_positions_of_its_own_decks)
{
    enum {
        CARDS = 4,
        ORDERS = 24,
        DECKS = 40000
    };
    shelf_model *inverse = NULL;
    OK(shelf_model_inverse(ctx, &inverse, careless(COMPLETE, 1, 5)));
    const shelf_model *model =
        then(then(careless(COMPLETE, 1, 3), model_of("s1@1/4")), keep(inverse, release_model));
    const uint16_t *decks = deal_decks(sampler_of(model, CARDS), DECKS);
    double counts[ORDERS] = {0};
    for (size_t i = 0; i < DECKS; i++) {
        counts[rank_of(decks + i * CARDS, CARDS)]++;
    }
    const brute all = brute_force("u", CARDS);
    IN_EACH_ARITHMETIC {
        double positions[CARDS][CARDS] = {{0}};
        for (size_t order = 0; order < ORDERS; order++) {
            const uint16_t *deck = all.decks + order * CARDS;
            shelf_number *number = NULL;
            OK(shelf_chance(ctx, &number, model, deck, CARDS));
            const double chance = take_double(number);
            CHECK(fabs(counts[order] - chance * DECKS) < 5 * sqrt(chance * DECKS), "order %zu",
                  order);
            for (size_t position = 0; position < CARDS; position++) {
                positions[deck[position] - 1][position] += chance;
            }
        }
        shelf_table *matrix = NULL;
        OK(shelf_position_matrix(ctx, &matrix, model, CARDS));
        for (size_t entry = 0; entry < (size_t)CARDS * CARDS; entry++) {
            shelf_number *number = NULL;
            OK(shelf_table_get(ctx, &number, matrix, entry));
            const double chance = take_double(number);
            NEAR(chance, positions[entry / CARDS][entry % CARDS], 1e-12);
        }
        shelf_table_free(matrix);

        shelf_number *distance = NULL;
        OK(shelf_distance(ctx, &distance, careless(COMPLETE, 3, 4), CARDS, SHELF_TOTAL_VARIATION));
        CHECK(is_ratio(distance, ORDERS - 1, (__int128)4 * ORDERS), "the exact distance");
        shelf_number_free(distance);
    }
}

Test(trial_pass, lends_its_bound_to_a_routine)
{
    const shelf_model *twice = then(careless(COMPLETE, 3, 4), careless(COMPLETE, 1, 2));
    shelf_number *distance = NULL;
    OK(shelf_ctx_set_estimation(ctx, 0.02, 1));
    OK(shelf_distance(ctx, &distance, twice, 52, SHELF_SEPARATION));
    cr_assert_eq(shelf_number_accuracy(distance), SHELF_ACCURACY_BOUND);
    NEAR(shelf_number_high(distance), 0.125, 1e-8);
    shelf_number_free(distance);
}

Test(trial_pass, reports_its_failure_and_gives_out_no_deck)
{
    uint16_t deck[4];
    FAILS(shelf_sampler_deal(ctx, deck, sampler_of(careless(JAMMING, 1, 2), 4), 1),
          SHELF_ERROR_CALLBACK, "jammed");
    CHECK(memcmp(deck, (uint16_t[4]){0}, sizeof deck) == 0, "a deck was left behind");

    shelf_tally *tally = NULL;
    OK(shelf_ctx_set_threads(ctx, 2));
    cr_assert_eq(shelf_simulate(ctx, &tally, sampler_of(careless(JAMMING, 1, 2), 52),
                                statistic_of(SHELF_VALLEYS, 0), 100000),
                 SHELF_ERROR_CALLBACK);
}
