/* Quick, seeded runs of false alarms, power and coverage. bench/audit_rates.c has the full ones. */
#include "logs.h"

SUITE(rates);

/* The most events of a chance that so many trials show, but for 1 time in some thousands. */
static double most_of(double trials, double chance)
{
    return trials * chance + 3.5 * sqrt(trials * chance) + 1.5;
}

typedef struct alarms {
    int logs;
    int failures;
    int low[32][3];
} alarms;

static const double levels[] = {0.002, 0.05, 0.4};

static void count_alarms(alarms *seen, const shelf_report *report, const char *what)
{
    seen->logs++;
    seen->failures += !shelf_report_passed(report);
    CHECK(seen->failures <= most_of(seen->logs, 0.01), "%s: %d of %d logs fail. %s", what,
          seen->failures, seen->logs, shelf_report_remark(report, SHELF_REMARK_CONCLUSION));
    for (size_t test = 0; test < shelf_report_tests(report); test++) {
        for (size_t i = 0; i < COUNT(levels); i++) {
            seen->low[test][i] += shelf_report_test_p_value(report, test) <= levels[i];
            CHECK(seen->low[test][i] <= most_of(seen->logs, levels[i]) + 1,
                  "%s: %s is under %g in %d of %d logs of %d decks of %u", what,
                  shelf_report_test_name(report, test), levels[i], seen->low[test][i], seen->logs,
                  (int)shelf_report_decks(report), shelf_report_cards(report));
        }
    }
}

Test(rates, slow_fair_logs_pass)
{
    const uint32_t runs[][3] = {{2, 1, 20},   {2, 30, 200},  {3, 4, 200},    {3, 200, 200},
                                {6, 1, 200},  {6, 10, 200},  {6, 100, 200},  {6, 1000, 100},
                                {52, 1, 200}, {52, 10, 200}, {52, 100, 200}, {52, 1000, 100},
                                {312, 1, 30}, {312, 10, 30}, {312, 100, 30}, {366, 2, 20}};
    uint64_t seed = 0;
    for (size_t i = 0; i < COUNT(runs); i++) {
        alarms seen = {0};
        while (seen.logs < (int)runs[i][2]) {
            const uint16_t *decks = log_from(fisher_yates, 0, runs[i][0], runs[i][1], ++seed);
            count_alarms(&seen, report_on(NULL, decks, runs[i][0], runs[i][1]), "fair");
        }
    }
}

Test(rates, slow_tests_with_exact_laws_give_even_p_values)
{
    const char *names[] = {"valleys",          "inverse-descents",    "rank-correlation",
                           "guesses",          "consecutive-matches", "card-by-position",
                           "neighboring-pairs"};
    double means[COUNT(names)] = {0};
    for (uint64_t seed = 1; seed <= 200; seed++) {
        const shelf_report *report = report_on(NULL, log_of("u", 30, 300, seed), 30, 300);
        for (size_t i = 0; i < COUNT(names); i++) {
            means[i] += p_value_of(report, names[i]) / 200;
        }
    }
    for (size_t i = 0; i < COUNT(names); i++) {
        CHECK(means[i] > 0.43 && means[i] < 0.68, "%s averages %g", names[i], means[i]);
    }
}

Test(rates, slow_logs_pass_their_own_designs)
{
    const struct {
        const char *recipe;
        uint32_t cards;
        size_t decks;
    } runs[] = {{"s10", 20, 1},  {"s1", 6, 300},          {"r2*3", 9, 200},
                {"cut", 10, 50}, {"s3@1/4:1,2,5?", 8, 9}, {"s2@1/1", 12, 40},
                {"+", 5, 3},     {"r2 ~l2", 11, 2000}};
    for (size_t i = 0; i < COUNT(runs); i++) {
        alarms seen = {0};
        for (uint64_t seed = 1; seed <= 25; seed++) {
            const uint16_t *decks = log_of(runs[i].recipe, runs[i].cards, runs[i].decks, seed);
            count_alarms(&seen, report_on(runs[i].recipe, decks, runs[i].cards, runs[i].decks),
                         runs[i].recipe);
        }
    }
}

Test(rates, slow_sound_shoes_pass)
{
    const char *recipes[] = {"u", "s2", "cut"};
    for (size_t i = 0; i < 2 * COUNT(recipes); i++) {
        const char *recipe = recipes[i / 2];
        alarms seen = {0};
        for (uint64_t seed = 1; seed <= 60; seed++) {
            count_alarms(&seen, report_on_shoes(recipe, recipe, 8, 2, 150, i % 2, seed), recipe);
        }
    }
}

Test(rates, flawed_shoes_fail)
{
    for (int chained = 0; chained <= 1; chained++) {
        cr_assert_not(shelf_report_passed(report_on_shoes(NULL, "s10", 312, 52, 10, chained, 1)));
        cr_assert_not(shelf_report_passed(report_on_shoes("s10", "s5", 52, 26, 99, chained, 1)));
    }
    /* The copies get new numbers each time, so only their faces show that a shoe came again. */
    cr_assert(rejects(report_on_shoes(NULL, "cut", 104, 52, 30, false, 1), "repeated-decks"));
}

Test(rates, slow_each_flaw_is_caught_in_each_mirror)
{
    uint64_t seed = 0;
    int missed = 0;
    for (const shuffler *flaw = flawed; flaw < flawed + FLAWS; flaw++) {
        const int missed_before = missed;
        const unsigned stride = flaw->decks > 10000 ? 5 : 1;
        for (unsigned mirror = 0; mirror < MIRRORS; mirror += stride) {
            const uint16_t *decks = log_from(flaw->shuffle, mirror, 52, flaw->decks, ++seed);
            missed += shelf_report_passed(report_on(NULL, decks, 52, flaw->decks));
        }
        CHECK(missed <= missed_before + 1 && missed <= 3, "missed %s", flaw->name);
    }
}

Test(rates, slow_logs_fail_other_designs)
{
    const char *pairs[][2] = {{"s10", "s9"},       {"s10", "u"},         {"s10", "~s10"},
                              {"r2*7", "r2*6"},    {"s10", "s10@11/20"}, {"s3:1,1,2", "s3:2,1,1"},
                              {"r2*3 cut", "r2*3"}};
    for (size_t i = 0; i < COUNT(pairs); i++) {
        const uint16_t *decks = log_of(pairs[i][1], 52, 200, 1);
        CHECK(!shelf_report_passed(report_on(pairs[i][0], decks, 52, 200)), "%s passes as %s",
              pairs[i][1], pairs[i][0]);
    }
}

static void check_coverage(const char *design, const char *recipe, size_t decks,
                           shelf_parameter parameter, double truth, double widest)
{
    const shelf_report *report = report_on(design, log_of(recipe, 20, decks, 1), 20, decks);
    const shelf_number *estimate = shelf_report_estimate(report, parameter);
    CHECK(estimate != NULL, "%s: %s", recipe, shelf_report_remark(report, SHELF_REMARK_FIT));
    const double low = shelf_number_low(estimate);
    const double high = shelf_number_high(estimate);
    CHECK(low <= truth && truth <= high && high - low <= widest, "%s: %g to %g", recipe, low, high);
    NEAR(shelf_number_to_double(estimate), truth, widest / truth);
}

Test(rates, slow_the_right_machine_is_found)
{
    check_coverage(NULL, "s5", 500, SHELF_PARAMETER_SHELVES, 5, 0);
    check_coverage(NULL, "s3*2", 20000, SHELF_PARAMETER_SHELVES, 18, 4);
    check_coverage("s4", "s4", 100, SHELF_PARAMETER_SHELVES, 4, 0);
    check_coverage(NULL, "r2*5", 600, SHELF_PARAMETER_RIFFLES, 5, 0.5);
    check_coverage("s4", "s4@11/20", 2000, SHELF_PARAMETER_TOP_CHANCE, 0.55, 0.025);
    check_coverage("s4@1/2", "s4@1/1", 50, SHELF_PARAMETER_TOP_CHANCE, 1, 0.1);
    check_coverage("s1@1/3", "s1@1/3", 1, SHELF_PARAMETER_TOP_CHANCE, 1 / 3.0, 0.7);
}

Test(rates, no_machine_is_found_where_none_fits)
{
    const char *recipes[] = {"u", "~s5", "s5@7/10", "r2*4 cut", "s4:1,1,1,4"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_report *report = report_on("s4", log_of(recipes[i], 20, 500, 1), 20, 500);
        for (int parameter = 0; parameter <= SHELF_PARAMETER_TOP_CHANCE; parameter++) {
            CHECK(shelf_report_estimate(report, parameter) == NULL, "%s fits", recipes[i]);
        }
    }
}

Test(rates, slow_intervals_cover_the_truth)
{
    const struct {
        const char *design;
        const char *recipe;
        size_t decks;
        shelf_parameter parameter;
        double truth;
    } runs[] = {{NULL, "s6", 400, SHELF_PARAMETER_SHELVES, 6},
                {NULL, "r2*4", 100, SHELF_PARAMETER_RIFFLES, 4},
                {"s3", "s3@3/4", 3, SHELF_PARAMETER_TOP_CHANCE, 0.75},
                {"s3", "s3@3/5", 300, SHELF_PARAMETER_TOP_CHANCE, 0.6}};
    for (size_t i = 0; i < COUNT(runs); i++) {
        int misses = 0;
        for (uint64_t seed = 1; seed <= 40; seed++) {
            const uint16_t *decks = log_of(runs[i].recipe, 12, runs[i].decks, seed);
            const shelf_number *estimate = shelf_report_estimate(
                report_on(runs[i].design, decks, 12, runs[i].decks), runs[i].parameter);
            misses += !(shelf_number_low(estimate) <= runs[i].truth &&
                        runs[i].truth <= shelf_number_high(estimate));
        }
        CHECK(misses <= most_of(40, 0.01), "%s is missed %d times", runs[i].recipe, misses);
    }
}

static int catches(const char *recipe, double decks)
{
    int caught = 0;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        const size_t count = (size_t)decks;
        caught += !shelf_report_passed(report_on(NULL, log_of(recipe, 16, count, seed), 16, count));
    }
    return caught;
}

Test(rates, slow_the_decks_that_are_said_to_be_needed_are_about_enough)
{
    const char *recipes[] = {"s12", "r2*6", "r2*5 cut"};
    double decks = 0;
    for (size_t i = 0; i < COUNT(recipes); i++) {
        OK(shelf_audit_decks_needed(ctx, &decks, model_of(recipes[i]), 16, 0.01));
        CHECK(catches(recipes[i], decks) >= 17, "%g decks miss %s", decks, recipes[i]);
        CHECK(catches(recipes[i], decks / 5) <= 12, "%g decks are too many for %s", decks,
              recipes[i]);
    }
    OK(shelf_audit_decks_needed(ctx, &decks, model_of("s10"), 52, 0.01));
    cr_assert_eq(decks, 1);
    OK(shelf_audit_decks_needed(ctx, &decks, model_of("s10*2"), 52, 0.01));
    CHECK(decks > 30000 && decks < 60000, "%g decks", decks);
    OK(shelf_audit_decks_needed(ctx, &decks, model_of("u"), 52, 0.01));
    cr_assert(isinf(decks));
}
