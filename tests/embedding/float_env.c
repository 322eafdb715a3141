/* In every floating-point environment the library gives the same bits, and leaves that environment
 * as it was. This program does no arithmetic of its own, so any flag or trap is the library's. */
#include "float_modes.h"
#include "plain.h"

static shelf_ctx *ctx;
static uint64_t hosts_state;
static uint64_t default_modes;
static uint64_t digest;

#define CALL(call) (OK(call), CHECK(float_state() == hosts_state))

/* FNV-1a. */
static void absorb(const void *bytes, size_t size)
{
    CHECK(float_state() == hosts_state);
    for (size_t i = 0; i < size; i++) {
        digest = (digest ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001b3);
    }
}

static void absorb_double(double value)
{
    absorb(&value, sizeof value);
}

static void absorb_text(const char *text)
{
    absorb(text, strlen(text));
}

/* Frees the number. */
static void absorb_number(shelf_number *number)
{
    char *text = NULL;
    CALL(shelf_number_to_decimal(ctx, &text, number, 6));
    absorb_text(text);
    absorb_double(shelf_number_to_double(number));
    absorb_double(shelf_number_to_log(number));
    absorb_double(shelf_number_low(number));
    absorb_double(shelf_number_high(number));
    shelf_string_free(text);
    shelf_number_free(number);
}

/* At 2,000 cards these pass the range of a double, at both ends. */
static void distances(const shelf_model *model)
{
    shelf_number *number = NULL;
    for (shelf_metric metric = 0; metric <= SHELF_RELATIVE_ENTROPY; metric++) {
        CALL(shelf_distance(ctx, &number, model, 2000, metric));
        absorb_number(number);
    }
    CALL(shelf_asymptotic_distance(ctx, &number, model, 52, SHELF_TOTAL_VARIATION));
    absorb_number(number);
    uint32_t shelves = 0;
    CALL(shelf_least_shelves(ctx, &shelves, 1, 20, SHELF_TOTAL_VARIATION, 0.25));
    absorb(&shelves, sizeof shelves);

    shelf_table *table = NULL;
    CALL(shelf_chances_by_valleys(ctx, &table, model, 240));
    for (size_t i = 0; i < shelf_table_size(table); i++) {
        absorb_double(shelf_table_get_double(table, i));
    }
    shelf_table_free(table);
}

static void laws(const shelf_model *model, const shelf_statistic *statistic)
{
    shelf_law *law = NULL;
    shelf_number *number = NULL;
    uint64_t median = 0;
    CALL(shelf_law_new(ctx, &law, model, 20, statistic));
    CALL(shelf_law_quantile(ctx, &median, law, 0.5));
    absorb_double(shelf_law_chance_double(law, median));
    CALL(shelf_law_variance(ctx, &number, law));
    absorb_number(number);
    shelf_law_free(law);
}

/* Callbacks see the default modes, on every thread. */
static void check_default_modes(void)
{
    CHECK(float_modes() == default_modes);
}

static int top_card(void *state, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)state;
    (void)cards;
    check_default_modes();
    *value = deck[0];
    return 0;
}

static int hear_progress(void *state, double done)
{
    (void)state;
    check_default_modes();
    return done / 3 > 1;
}

static void simulation(shelf_sampler *sampler)
{
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    shelf_number *number = NULL;
    CALL(shelf_statistic_new_callback(ctx, &statistic, top_card, NULL, 8));
    CALL(shelf_simulate(ctx, &tally, sampler, statistic, 70001));
    CALL(shelf_tally_variance(ctx, &number, tally));
    absorb_number(number);
    shelf_tally_free(tally);
    shelf_statistic_free(statistic);
}

static void audit(const shelf_model *model, shelf_sampler *sampler)
{
    uint16_t decks[30][8];
    double logs[COUNT(decks)];
    shelf_audit *running = NULL;
    shelf_report *report = NULL;
    CALL(shelf_sampler_deal(ctx, decks[0], sampler, COUNT(decks)));
    CALL(shelf_batch_log_chances(ctx, logs, model, decks[0], 8, COUNT(decks)));
    absorb(logs, sizeof logs);
    CALL(shelf_audit_new(ctx, &running, 8));
    CALL(shelf_audit_add(ctx, running, decks[0], COUNT(decks)));
    CALL(shelf_audit_report(ctx, &report, running));
    absorb_text(shelf_report_passed(report) ? "passed" : "failed");
    absorb_double(shelf_report_p_value(report));
    absorb_double(shelf_report_position_observed(report, 1, 1));
    absorb_double(shelf_report_position_expected(report, 1, 1));
    for (size_t test = 0; test < shelf_report_tests(report); test++) {
        absorb_double(shelf_report_test_p_value(report, test));
        absorb_text(shelf_report_test_finding(report, test));
    }
    shelf_report_free(report);
    shelf_audit_free(running);
}

/* The calls that have no guard, on each of their ways to deal. */
static void dealing(shelf_model *model, uint32_t cards)
{
    static uint16_t decks[60 * 5000];
    uint32_t shelves[52];
    uint8_t on_top[52];
    uint64_t value = 0;
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = seeded_sampler(ctx, model, cards, SHELF_GENERATOR_SECURE);
    CALL(shelf_sampler_seek(ctx, sampler, 3));
    CALL(shelf_sampler_deal(ctx, decks, sampler, 60));
    CALL(shelf_deck_check(ctx, decks, cards));
    absorb(decks, cards * sizeof decks[0]);
    CALL(shelf_rng_new(ctx, &rng));
    CALL(shelf_rng_bytes(ctx, on_top, rng, sizeof on_top));
    CALL(shelf_rng_below(ctx, &value, rng, 52));
    if (shelf_moves_shelves(model, 0) > 0) {
        CALL(shelf_moves_draw(ctx, shelves, on_top, NULL, model, 0, 52, rng));
    }
    shelf_rng_free(rng);
    shelf_sampler_free(sampler);
    shelf_model_free(model);
}

static void refusals(const shelf_model *model)
{
    shelf_number *number = NULL;
    CHECK(shelf_ctx_set_estimation(ctx, __builtin_nan(""), 0) == SHELF_ERROR_ARGUMENT);
    CALL(shelf_ctx_set_work_limit(ctx, 12345));
    CHECK(shelf_birthday_bound(ctx, &number, model, 0) == SHELF_ERROR_ARGUMENT);
    CHECK(shelf_distance(ctx, &number, model, 3001, SHELF_CHI_SQUARE) == SHELF_ERROR_LIMIT);
    absorb_text(shelf_ctx_error(ctx));
}

static uint64_t digest_in(float_mode mode)
{
    shelf_statistic *descents = NULL;
    set_float_mode(mode);
    hosts_state = float_state();
    digest = 0;
    CALL(shelf_ctx_new(&ctx));
    CALL(shelf_ctx_set_threads(ctx, 3));
    CALL(shelf_ctx_set_progress(ctx, hear_progress, NULL));
    CALL(shelf_statistic_new(ctx, &descents, SHELF_DESCENTS, 0));
    shelf_model *model = machine(ctx, 10, 1);
    shelf_sampler *sampler = seeded_sampler(ctx, model, 8, SHELF_GENERATOR_FAST);
    laws(model, descents);
    CALL(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    laws(model, descents);
    distances(model);
    simulation(sampler);
    audit(model, sampler);
    dealing(machine(ctx, 10, 2), 52);
    dealing(machine(ctx, 0, 1), 52);
    dealing(riffles(ctx, 7), 52);
    dealing(biased(ctx, 1), 5000);
    refusals(model);

    shelf_sampler_free(sampler);
    shelf_model_free(model);
    shelf_statistic_free(descents);
    shelf_ctx_free(ctx);
    CHECK(float_state() == hosts_state);
    return digest;
}

int main(void)
{
    default_modes = float_modes();
    const uint64_t wanted = digest_in(PLAIN);
    for (float_mode mode = DOWNWARD; mode < FLOAT_MODES; mode++) {
        CHECK(digest_in(mode) == wanted);
    }
    return 0;
}
