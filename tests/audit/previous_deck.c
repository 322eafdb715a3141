/* Logs whose cards were not sorted between shuffles, given as if they were. */
#include "logs.h"

SUITE(previous_deck);

static uint16_t *unsorted_log(const char *recipe, uint32_t cards, size_t count, uint64_t seed)
{
    uint16_t *decks = log_of(recipe, cards, count, seed);
    chain_decks(decks, cards, count);
    return decks;
}

static void check_estimate(const shelf_report *report, shelf_parameter parameter, double truth)
{
    const shelf_number *estimate = shelf_report_estimate(report, parameter);
    CHECK(estimate != NULL && shelf_number_low(estimate) <= truth &&
              truth <= shelf_number_high(estimate),
          "%s", shelf_report_remark(report, SHELF_REMARK_FIT));
}

Test(previous_deck, the_fault_is_named_and_the_machine_fitted)
{
    const struct {
        const char *recipe;
        size_t decks;
        shelf_parameter parameter;
        double truth;
    } runs[] = {{"s10", 5, SHELF_PARAMETER_SHELVES, 10},
                {"s10", 2000, SHELF_PARAMETER_SHELVES, 10},
                {"r2", 100, SHELF_PARAMETER_RIFFLES, 1},
                {"r2*7", 100, SHELF_PARAMETER_RIFFLES, 7}};
    for (size_t i = 0; i < COUNT(runs); i++) {
        const uint16_t *decks = unsorted_log(runs[i].recipe, 52, runs[i].decks, 1);
        const shelf_report *report = report_on(NULL, decks, 52, runs[i].decks);
        check_has(conclusion_of(report), "not sorted between shuffles");
        check_has(shelf_report_remark(report, SHELF_REMARK_FIT), "as the one before came out");
        check_estimate(report, runs[i].parameter, runs[i].truth);
    }
}

Test(previous_deck, slow_sorted_decks_are_not_said_to_be_unsorted)
{
    const char *recipes[] = {"s1", "s10", "r2", "r2*4", "s2@9/10"};
    for (size_t i = 0; i < 2 * COUNT(recipes); i++) {
        const size_t count = i % 2 == 0 ? 4 : 1000;
        const shelf_report *report =
            report_on(NULL, log_of(recipes[i / 2], 52, count, 1), 52, count);
        CHECK(!shelf_report_passed(report) && strstr(conclusion_of(report), "sorted") == NULL, "%s",
              conclusion_of(report));
    }
}

Test(previous_deck, slow_each_flaw_is_caught)
{
    for (const shuffler *flaw = flawed; flaw < flawed + FLAWS - 1; flaw++) {
        const size_t count = unsorted_decks(flaw);
        uint16_t *decks =
            log_from(flaw->shuffle, (unsigned)(flaw - flawed) % MIRRORS, 52, count, 1);
        chain_decks(decks, 52, count);
        CHECK(rejects(report_on(NULL, decks, 52, count), "previous-deck"), "missed %s", flaw->name);
    }
}

/* The 16 tests that run on the shuffles give the p-values that they give on the sorted log. */
Test(previous_deck, the_p_value_is_that_of_the_shuffles_themselves)
{
    const uint16_t *shuffles = log_of("r2*7", 52, 101, 1);
    const double own = p_value_of(report_on(NULL, shuffles + 52, 52, 100), "inverse-descents");
    const shelf_report *report = report_on(NULL, unsorted_log("r2*7", 52, 101, 1), 52, 101);
    NEAR(p_value_of(report, "previous-deck"), 16 * own, 1e-12);
}

Test(previous_deck, slow_a_gap_keeps_a_missing_deck_from_spoiling_the_fit)
{
    const uint16_t *decks = unsorted_log("s10", 52, 30, 1);
    for (int marked = 0; marked <= 1; marked++) {
        shelf_audit *audit = audit_for(NULL, 52);
        OK(shelf_audit_add(ctx, audit, decks, 10));
        OK(marked ? shelf_audit_add_gap(ctx, audit) : SHELF_OK);
        OK(shelf_audit_add(ctx, audit, decks + 572, 19));
        const shelf_report *report = finish(audit);
        check_has(conclusion_of(report), "not sorted between shuffles");
        cr_assert_eq(shelf_report_estimate(report, SHELF_PARAMETER_SHELVES) != NULL, marked);
    }
}

Test(previous_deck, one_pass_does_not_pass_for_a_design_of_two)
{
    const shelf_report *report = report_on("s10*2", unsorted_log("s10", 52, 30, 1), 52, 30);
    check_has(conclusion_of(report), "does not work as designed");
    cr_assert(rejects(report, "previous-deck"));
    check_estimate(report, SHELF_PARAMETER_SHELVES, 10);
}

Test(previous_deck, slow_a_machine_that_works_as_designed_is_not_blamed)
{
    const shelf_report *report = report_on("s10", unsorted_log("s10", 52, 60, 1), 52, 60);
    cr_assert_not(shelf_report_passed(report));
    check_has(conclusion_of(report), "do match the design if each went in as the one before");
    cr_assert_null(strstr(conclusion_of(report), "does not work"));
    check_estimate(report, SHELF_PARAMETER_TOP_CHANCE, 0.5);

    report = report_on("s10*2", log_of("r2*6", 52, 60, 1), 52, 60);
    check_has(conclusion_of(report), "does not work as designed");
    check_has(conclusion_of(report), "from 1 on top to 52");
}

Test(previous_deck, slow_shoes_are_caught_too)
{
    uint16_t start[312];
    for (size_t i = 0; i < COUNT(start); i++) {
        start[i] = (uint16_t)(i % 52 + 1);
    }
    const char *designs[] = {NULL, "s10*3"};
    for (size_t i = 0; i < COUNT(designs); i++) {
        const uint32_t cards = i == 0 ? 312 : 104;
        uint16_t *shoes = unsorted_log("s10", cards, 40, 1);
        for (size_t j = 0; j < (size_t)40 * cards; j++) {
            shoes[j] = start[shoes[j] - 1];
        }
        shelf_audit *audit = audit_for(designs[i], cards);
        OK(shelf_audit_add_from(ctx, audit, start, shoes, 40));
        check_has(conclusion_of(finish(audit)), "not sorted between shuffles");
    }
}
