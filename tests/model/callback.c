/* A pass that the caller's function deals. The recipe "f" is held to brute force in tests/sample.
 */
#include <fenv.h>

#include "views.h"

SUITE(callback);

enum {
    CARDS = 9
};

typedef enum fault {
    NONE,
    REFUSES,
    REPEATS_A_CARD,
    WRITES_ZERO,
    WRITES_TOO_HIGH,
    ASKS_BELOW_ZERO
} fault;

/* It swaps the top card with another, and shows its fault in one deck of `rarity`. */
typedef struct mechanism {
    fault fault;
    uint64_t rarity;
    uint32_t swaps;
} mechanism;

static int shuffle(void *state, uint16_t *deck, uint32_t cards, shelf_draw_fn draw, void *source)
{
    const mechanism *own = state;
    for (uint32_t i = 0; i < cards; i++) {
        if (deck[i] != i + 1 || fegetround() != FE_TONEAREST) {
            return -1;
        }
    }
    for (uint32_t i = 0; i < own->swaps; i++) {
        uint64_t other = 0;
        while (other == 0) {
            other = draw(source, cards);
        }
        const uint16_t top = deck[0];
        deck[0] = deck[other];
        deck[other] = top;
    }
    const fault shown = own->fault != NONE && draw(source, own->rarity) == 0 ? own->fault : NONE;
    if (shown == REPEATS_A_CARD) {
        deck[0] = deck[1];
    } else if (shown == WRITES_ZERO || shown == WRITES_TOO_HIGH) {
        deck[cards - 1] = (uint16_t)(shown == WRITES_ZERO ? 0 : cards + 1);
    } else if (shown == ASKS_BELOW_ZERO) {
        draw(source, 0);
    }
    return shown == REFUSES ? 7 : 0;
}

static void release_model(void *model)
{
    shelf_model_free(model);
}

static void release_sampler(void *sampler)
{
    shelf_sampler_free(sampler);
}

/* The pass comes after another, so that the real deck is not sorted when it runs. */
static const shelf_model *after(const char *recipe, mechanism *own)
{
    shelf_model *pass = NULL;
    shelf_model *both = NULL;
    OK(shelf_model_new_callback(ctx, &pass, "swapper", shuffle, own));
    OK(shelf_model_then(ctx, &both, model_of(recipe), pass));
    shelf_model_free(pass);
    return keep(both, release_model);
}

static shelf_sampler *open_sampler(const shelf_model *model, shelf_rng *rng)
{
    shelf_sampler *sampler = NULL;
    OK(shelf_sampler_new(ctx, &sampler, model, CARDS, rng));
    return keep(sampler, release_sampler);
}

static shelf_status simulate(double *mean, const shelf_model *model, uint32_t threads)
{
    shelf_statistic *inversions = NULL;
    shelf_tally *tally = NULL;
    shelf_number *number = NULL;
    OK(shelf_ctx_set_threads(ctx, threads));
    OK(shelf_statistic_new(ctx, &inversions, SHELF_INVERSIONS, 0));
    shelf_sampler *sampler = open_sampler(model, seeded(SHELF_GENERATOR_FAST, 1));
    const shelf_status status = shelf_simulate(ctx, &tally, sampler, inversions, 100000);
    if (status == SHELF_OK) {
        OK(shelf_tally_mean(ctx, &number, tally));
        *mean = take_double(number);
    }
    shelf_tally_free(tally);
    shelf_statistic_free(inversions);
    return status;
}

static shelf_status audit(bool *passed, const shelf_model *design, const uint16_t *decks,
                          size_t count)
{
    shelf_audit *made = NULL;
    shelf_report *report = NULL;
    shelf_status status = shelf_audit_new(ctx, &made, CARDS);
    THEN(shelf_audit_set_design(ctx, made, design));
    THEN(shelf_audit_add(ctx, made, decks, count));
    THEN(shelf_audit_report(ctx, &report, made));
    *passed = shelf_report_passed(report);
    shelf_report_free(report);
    shelf_audit_free(made);
    return status;
}

Test(callback, sees_only_a_sorted_deck_in_the_default_rounding_mode)
{
    mechanism own = {.swaps = 0};
    shelf_sampler *sampler = open_sampler(after("-", &own), seeded(SHELF_GENERATOR_SECURE, 1));
    uint16_t deck[CARDS];
    fesetround(FE_UPWARD);
    const shelf_status status = shelf_sampler_deal(ctx, deck, sampler, 1);
    const int mode = fegetround();
    fesetround(FE_TONEAREST);
    OK(status);
    cr_assert_eq(mode, FE_UPWARD);
    cr_assert_arr_eq(deck, ((uint16_t[]){9, 8, 7, 6, 5, 4, 3, 2, 1}), sizeof deck);
}

Test(callback, repeats_on_any_number_of_threads_and_seeks)
{
    mechanism own = {.swaps = 3};
    const shelf_model *model = after("r2", &own);
    double means[2] = {0, 1};
    OK(simulate(&means[0], model, 1));
    OK(simulate(&means[1], model, 3));
    cr_assert(means[0] == means[1]);

    shelf_sampler *sampler = open_sampler(model, seeded(SHELF_GENERATOR_SECURE, 1));
    const uint16_t *decks = deal_decks(sampler, 50);
    OK(shelf_sampler_seek(ctx, sampler, 40));
    cr_assert_arr_eq(deal_decks(sampler, 10), decks + (size_t)40 * CARDS,
                     sizeof *decks * 10 * CARDS);
}

Test(callback, each_fault_is_named_and_gives_out_no_deck)
{
    static const char *const words[] = {
        [REFUSES] = "\"swapper\" refused to shuffle 9 cards, and returned 7",
        [REPEATS_A_CARD] = "\"swapper\" left a deck that does not hold each of 1..9 once",
        [WRITES_ZERO] = "each of 1..9 once",
        [WRITES_TOO_HIGH] = "each of 1..9 once",
        [ASKS_BELOW_ZERO] = "\"swapper\" asked for a number below a bound of 0",
    };
    for (fault kind = REFUSES; kind <= ASKS_BELOW_ZERO; kind++) {
        mechanism own = {kind, 10, 1};
        shelf_sampler *sampler = open_sampler(after("r2", &own), seeded(SHELF_GENERATOR_FAST, 1));
        uint16_t decks[200 * CARDS];
        FAILS(shelf_sampler_deal(ctx, decks, sampler, 200), SHELF_ERROR_CALLBACK, words[kind]);
        cr_assert_arr_eq(decks, (uint16_t[COUNT(decks)]){0}, sizeof decks);
        cr_assert_eq(shelf_sampler_tell(sampler), 0);
    }
}

Test(callback, a_fault_reaches_the_caller_of_every_call_that_deals)
{
    const shelf_status failed = SHELF_ERROR_CALLBACK;
    const uint16_t *decks =
        deal_decks(sampler_for("u", CARDS, seeded(SHELF_GENERATOR_FAST, 1)), 100);
    for (uint32_t threads = 1; threads <= 2; threads++) {
        mechanism own = {threads == 1 ? REFUSES : WRITES_ZERO, 100, 1};
        const shelf_model *model = after("r2", &own);
        const shelf_view *view = view_of("?111222333/5");
        const shelf_metric metric = SHELF_TOTAL_VARIATION;
        shelf_number *number = NULL;
        double value = 0;
        uint32_t times = 0;
        bool passed = false;
        FAILS(simulate(&value, model, threads), failed, "swapper");
        FAILS(audit(&passed, model, decks, 100), failed, "swapper");
        FAILS(shelf_distance(ctx, &number, model, CARDS, metric), failed, "swapper");
        FAILS(shelf_distance_in_view(ctx, &number, model, view, metric), failed, "swapper");
        FAILS(shelf_least_passes(ctx, &times, NULL, model, CARDS, metric, 0.1), failed, "swapper");
        FAILS(shelf_best_guesses(ctx, &number, NULL, model, view), failed, "swapper");
        FAILS(shelf_bankroll_growth(ctx, &number, model, view), failed, "swapper");
    }
}

static int fail_to_read(void *state, uint8_t *bytes, size_t size)
{
    (void)state;
    memset(bytes, 0, size);
    return 1;
}

/* The mechanism draws until it gets a number other than 0. */
Test(callback, a_failed_source_is_blamed_and_hangs_nothing, .timeout = 60)
{
    mechanism own = {REFUSES, 1, 1};
    shelf_model *model = NULL;
    OK(shelf_model_new_callback(ctx, &model, "swapper", shuffle, &own));
    shelf_sampler *sampler =
        open_sampler(keep(model, release_model), from_callback(fail_to_read, NULL));
    uint16_t deck[CARDS];
    cr_assert_eq(shelf_sampler_deal(ctx, deck, sampler, 1), SHELF_ERROR_RANDOM);
}

static double least_distance(const shelf_model *model)
{
    shelf_number *distance = NULL;
    OK(shelf_ctx_set_estimation(ctx, 0.02, 1));
    OK(shelf_distance(ctx, &distance, model, CARDS, SHELF_TOTAL_VARIATION));
    const double low = shelf_number_low(distance);
    shelf_number_free(distance);
    return low;
}

Test(callback, a_changed_mechanism_gets_no_remembered_answer)
{
    mechanism own = {.swaps = 1};
    const shelf_model *model = after("+", &own);
    const uint16_t *decks = deal_decks(open_sampler(model, seeded(SHELF_GENERATOR_FAST, 1)), 300);
    bool passed = false;
    OK(audit(&passed, model, decks, 300));
    cr_assert(passed);
    cr_assert_gt(least_distance(model), 0.9);
    own.swaps = 60;
    OK(audit(&passed, model, decks, 300));
    cr_assert_not(passed);
    /* An even number of swaps gives only even orders, and those nearly uniformly. */
    cr_assert_lt(least_distance(model), 0.51);
}

Test(callback, gets_an_interval_and_no_exact_answer)
{
    const shelf_model *model = model_of("f*3");
    shelf_number *number = NULL;
    shelf_table *table = NULL;
    FAILS(shelf_chance(ctx, &number, model, (uint16_t[]){2, 1}, 2), SHELF_ERROR_UNSUPPORTED,
          "top to random");
    FAILS(shelf_position_matrix(ctx, &table, model, 2), SHELF_ERROR_UNSUPPORTED, "top to random");
    OK(shelf_ctx_set_estimation(ctx, 0.05, 1));
    OK(shelf_distance(ctx, &number, model, 6, SHELF_TOTAL_VARIATION));
    const double truth = brute_distance("f*3", "6", SHELF_TOTAL_VARIATION);
    cr_assert(0.3 < shelf_number_low(number) && shelf_number_low(number) <= truth);
    cr_assert(truth <= shelf_number_high(number));
    shelf_number_free(number);
}

Test(callback, needs_a_function_and_a_short_plain_name)
{
    char name[SHELF_MAX_PASS_NAME_BYTES + 2] = "";
    shelf_model *model = NULL;
    FAILS(shelf_model_new_callback(ctx, &model, "x", NULL, NULL), SHELF_ERROR_ARGUMENT, "shuffle");
    FAILS(shelf_model_new_callback(ctx, &model, name, shuffle, NULL), SHELF_ERROR_ARGUMENT, "name");
    FAILS(shelf_model_new_callback(ctx, &model, "a\nb", shuffle, NULL), SHELF_ERROR_ARGUMENT,
          "control");
    memset(name, 'x', sizeof name - 1);
    FAILS(shelf_model_new_callback(ctx, &model, name, shuffle, NULL), SHELF_ERROR_LIMIT, "63");
    OK(shelf_model_new_callback(ctx, &model, name + 1, shuffle, NULL));
    memset(name, 'y', sizeof name - 1);
    char *text = NULL;
    OK(shelf_model_describe(ctx, &text, keep(model, release_model)));
    cr_assert_eq(strspn(text + 1, "x"), SHELF_MAX_PASS_NAME_BYTES);
    shelf_string_free(text);
}
