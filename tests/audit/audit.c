#include <stdio.h>

#include "logs.h"
#include "perm/measures.h"

SUITE(audit);

static void check_same_p_values(const shelf_report *one, const shelf_report *other)
{
    for (size_t test = 0; test < shelf_report_tests(one); test++) {
        const double p_value = shelf_report_test_p_value(one, test);
        CHECK(isnan(p_value) || p_value == shelf_report_test_p_value(other, test), "%s differs",
              shelf_report_test_name(one, test));
    }
}

static void check_same(const shelf_report *one, const shelf_report *other)
{
    check_same_p_values(one, other);
    for (size_t test = 0; test < shelf_report_tests(one); test++) {
        cr_assert_str_eq(shelf_report_test_finding(one, test),
                         shelf_report_test_finding(other, test));
    }
    for (int remark = 0; remark <= SHELF_REMARK_TOP_CHANCE; remark++) {
        cr_assert_str_eq(shelf_report_remark(one, remark), shelf_report_remark(other, remark));
    }
}

Test(audit, a_report_depends_on_the_decks_alone)
{
    const uint16_t starts[][6] = {{1, 2, 3, 4, 5, 6}, {1, 2, 2, 1, 3, 3}};
    for (size_t run = 0; run < 4; run++) {
        const char *design = run < 2 ? NULL : "s2";
        const uint16_t *start = starts[run % 2];
        uint16_t *decks = log_of("s2", 6, 100, 1);
        for (size_t i = 0; i < 600; i++) {
            decks[i] = start[decks[i] - 1];
        }
        shelf_ctx *other = NULL;
        shelf_report *piecewise = NULL;
        OK(shelf_ctx_new(&other));
        OK(shelf_ctx_set_threads(other, 3));
        OK(shelf_ctx_set_kernel(other, SHELF_KERNEL_PORTABLE));
        OK(shelf_ctx_set_arithmetic(other, SHELF_ARITHMETIC_EXACT));
        shelf_audit *audit = audit_for(design, 6);
        for (size_t done = 0, count = 0; done < 100; done += count) {
            count = done == 0 ? 1 : 33;
            OK(shelf_audit_add_from(other, audit, start, decks + 6 * done, count));
            /* The first of these two is good only as a shoe. */
            char bad_deck[32];
            snprintf(bad_deck, sizeof bad_deck, "of deck %zu", done + count + 1 + run % 2);
            FAILS(shelf_audit_add_from(ctx, audit, start, (uint16_t[12]){1, 2, 3, 3, 2, 1}, 2),
                  SHELF_ERROR_ARGUMENT, bad_deck);
            shelf_report_free(piecewise);
            OK(shelf_audit_report(other, &piecewise, audit));
        }
        shelf_audit_free(audit);
        shelf_ctx_free(other);

        audit = audit_for(design, 6);
        OK(shelf_audit_add_from(ctx, audit, start, decks, 100));
        check_same(finish(audit), piecewise);
        shelf_report_free(piecewise);
    }
}

Test(audit, decks_are_compared_with_the_order_that_went_in)
{
    const uint16_t *decks = log_of("r2*2", 9, 40, 1);
    shelf_audit *audit = audit_for(NULL, 9);
    uint16_t start[] = {4, 9, 2, 3, 5, 7, 8, 1, 6};
    for (size_t dealt = 0; dealt < 40; dealt++) {
        uint16_t out[9];
        for (size_t i = 0; i < 9; i++) {
            out[i] = start[decks[9 * dealt + i] - 1];
        }
        OK(shelf_audit_add_from(ctx, audit, start, out, 1));
        memcpy(start, out, sizeof out);
    }
    shelf_report *chained = NULL;
    OK(shelf_audit_report(ctx, &chained, audit));
    check_same_p_values(report_on(NULL, decks, 9, 40), chained);
    check_has(finding_of(chained, "top-card"), "The card that went in at position");
    shelf_report_free(chained);
    shelf_audit_free(audit);
}

Test(audit, one_deck_gets_exact_p_values_and_plain_words)
{
    const shelf_report *report = report_on(NULL, log_of("+", 8, 1, 1), 8, 1);
    NEAR(p_value_of(report, "fixed-points"), 2 / 40320.0, 1e-6);
    NEAR(p_value_of(report, "valleys"), 2 * 128 / 40320.0, 1e-6);
    NEAR(p_value_of(report, "color-changes"), 2 * 2 / 70.0, 1e-6);
    NEAR(shelf_report_p_value(report), 15 * 2 / 40320.0, 1e-6);
    cr_assert(rejects(report, "descents") && !rejects(report, "valleys"));
    check_has(shelf_report_test_finding(report, test_named(report, "descents")),
              "The number of descents is 0, where a fair shuffle averages 3.5 (z = -4.04).");
    check_has(shelf_report_remark(report, SHELF_REMARK_CONCLUSION), "is not fair: in 1 deck of 8");
    cr_assert_str_empty(shelf_report_remark(report, SHELF_REMARK_CAVEAT));

    const size_t idle = test_named(report, "card-by-position");
    cr_assert_eq(shelf_report_test_outcome(report, idle), SHELF_OUTCOME_NOT_RUN);
    cr_assert(isnan(shelf_report_test_p_value(report, idle)));
    check_has(shelf_report_test_finding(report, idle), "needs at least 2 decks");
}

Test(audit, alpha_sets_the_verdict)
{
    shelf_audit *audit = audit_for(NULL, 8);
    OK(shelf_audit_add(ctx, audit, log_of("+", 8, 1, 1), 1));
    OK(shelf_audit_set_alpha(ctx, audit, 1e-6));
    const shelf_report *report = finish(audit);
    cr_assert(shelf_report_passed(report) && !rejects(report, "descents"));
}

Test(audit, a_pass_says_what_it_could_have_missed)
{
    const shelf_report *report = report_on(NULL, log_of("u", 52, 1500, 1), 52, 1500);
    check_has(shelf_report_remark(report, SHELF_REMARK_CONCLUSION), "In 1,500 decks of 52 cards");
    check_has(shelf_report_remark(report, SHELF_REMARK_CAVEAT), "11 or more riffles");
    check_has(shelf_report_remark(report, SHELF_REMARK_CAVEAT), "does not certify");
    cr_assert_null(shelf_report_estimate(report, SHELF_PARAMETER_SHELVES));
}

Test(audit, slow_one_odd_deck_in_a_long_log_is_noticed)
{
    const char *designs[] = {"u", "s10"};
    for (size_t i = 0; i < COUNT(designs); i++) {
        uint16_t *decks = log_of(designs[i], 52, 3000, 1);
        deal_log(decks, i == 0 ? flawed[8].shuffle : fisher_yates, 0, 52, 1, 1);
        cr_assert(rejects(report_on(designs[i], decks, 52, 3000), "extreme-deck"));

        decks = log_of(designs[i], 52, 20, 1);
        memcpy(decks, decks + 520, 52 * sizeof *decks);
        cr_assert(rejects(report_on(designs[i], decks, 52, 20), "repeated-decks"));
    }
}

Test(audit, too_few_repeats_are_a_flaw_too)
{
    const brute all = brute_force("u", 6);
    cr_assert(rejects(report_on(NULL, all.decks, 6, 500), "repeated-decks"));
}

Test(audit, decks_that_follow_the_last_are_noticed)
{
    uint16_t *decks = log_of("u", 52, 100, 1);
    const uint16_t *previous = decks;
    for (uint16_t *deck = decks + 52; deck < decks + 5200; previous = deck, deck += 52) {
        uint16_t *card = deck;
        while (*card != previous[*deck - 1]) {
            card++;
        }
        const uint16_t place = *deck;
        *card = deck[place - 1];
        deck[place - 1] = previous[place - 1];
    }
    const shelf_report *report = report_on(NULL, decks, 52, 100);
    cr_assert(rejects(report, "consecutive-matches") && !rejects(report, "fixed-points"));
    cr_assert(
        rejects(report_on(NULL, log_of("s1@9/10", 52, 5, 1), 52, 5), "consecutive-correlation"));
}

Test(audit, the_plots_hold_the_log_and_what_was_expected)
{
    const char *designs[] = {"u", "s2"};
    for (size_t i = 0; i < COUNT(designs); i++) {
        const uint16_t *decks = log_of("s2", 5, 400, 1);
        const shelf_report *report = report_on(designs[i], decks, 5, 400);
        cr_assert_str_eq(shelf_report_histogram_name(report, shelf_report_histograms(report) - 1),
                         "spacing-4");
        for (size_t plot = 0; plot < shelf_report_histograms(report); plot++) {
            double totals[2] = {0, 0};
            for (size_t k = 0; k < shelf_report_histogram_size(report, plot); k++) {
                totals[0] += shelf_report_histogram_observed(report, plot)[k];
                totals[1] += shelf_report_histogram_expected(report, plot)[k];
            }
            NEAR(totals[0], 400, 0);
            NEAR(totals[1], 400, 1e-9);
        }
        double seen = 0;
        for (size_t dealt = 0; dealt < 400; dealt++) {
            seen += decks[5 * dealt + 1] == 4;
        }
        const brute law = brute_force(designs[i], 5);
        double chance = 0;
        for (size_t order = 0; order < law.orders; order++) {
            chance += law.decks[5 * order + 1] == 4 ? (double)law.weights[order] : 0;
        }
        NEAR(shelf_report_position_observed(report, 4, 2), seen, 0);
        NEAR(shelf_report_position_expected(report, 4, 2), 400 * chance / (double)law.total, 0.05);
        cr_assert(isnan(shelf_report_position_observed(report, 0, 1)));
        cr_assert(isnan(shelf_report_position_expected(report, 1, 6)));
        cr_assert_null(shelf_report_histogram_observed(report, 99));
    }
}

Test(audit, bad_input_is_named)
{
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    double needed = 0;
    FAILS(shelf_audit_new(ctx, &audit, 1), SHELF_ERROR_ARGUMENT, "at least 2 cards");
    FAILS(shelf_audit_new(ctx, &audit, SHELF_MAX_AUDIT_CARDS + 1), SHELF_ERROR_LIMIT, "limit");
    FAILS(shelf_audit_decks_needed(ctx, &needed, model_of("s2"), 5, 0), SHELF_ERROR_ARGUMENT,
          "alpha");
    FAILS(shelf_audit_add(ctx, NULL, NULL, 1), SHELF_ERROR_ARGUMENT, "NULL");

    audit = audit_for(NULL, 3);
    const uint16_t decks[] = {2, 3, 1, 1, 1, 3, 1, 2, 4};
    FAILS(shelf_audit_set_alpha(ctx, audit, NAN), SHELF_ERROR_ARGUMENT, "alpha");
    FAILS(shelf_audit_add(ctx, audit, decks, 2), SHELF_ERROR_ARGUMENT, "card 1 is repeated");
    FAILS(shelf_audit_add(ctx, audit, decks + 6, 1), SHELF_ERROR_ARGUMENT, "card 4 at position 3");
    FAILS(shelf_audit_add_from(ctx, audit, decks + 6, decks, 1), SHELF_ERROR_ARGUMENT, "outside");
    FAILS(shelf_audit_add(ctx, audit, decks, SIZE_MAX), SHELF_ERROR_LIMIT, "overflow");
    FAILS(shelf_audit_report(ctx, &report, audit), SHELF_ERROR_ARGUMENT, "no decks");
    FAILS(shelf_audit_set_card_name(ctx, audit, 4, "QH"), SHELF_ERROR_ARGUMENT, "outside 1..3");
    FAILS(shelf_audit_set_card_name(ctx, audit, 3, "the queen of hearts, who made some tarts"),
          SHELF_ERROR_LIMIT, "40 bytes");
    OK(shelf_audit_add(ctx, audit, decks, 1));
    FAILS(shelf_audit_add_from(ctx, audit, decks + 3, decks + 3, 1), SHELF_ERROR_ARGUMENT,
          "the starting order");
    FAILS(shelf_audit_set_design(ctx, audit, model_of("s2")), SHELF_ERROR_ARGUMENT, "first deck");
    OK(shelf_ctx_set_work_limit(ctx, 1000));
    FAILS(shelf_audit_report(ctx, &report, audit), SHELF_ERROR_LIMIT, "work limit");
    shelf_audit_free(audit);
    OK(shelf_ctx_set_memory_limit(ctx, 1 << 20));
    FAILS(shelf_audit_new(ctx, &audit, 1000), SHELF_ERROR_LIMIT, "memory limit");

    cr_assert_not(shelf_report_passed(NULL));
    cr_assert_str_empty(shelf_report_test_name(NULL, 0));
    cr_assert_str_empty(shelf_report_remark(NULL, SHELF_REMARK_FIT));
}

static shelf_status audit_a_machine(shelf_ctx *faulty)
{
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    shelf_status status = shelf_audit_new(faulty, &audit, 3);
    THEN(shelf_audit_set_design(faulty, audit, model_of("s1")));
    THEN(shelf_audit_add(faulty, audit, log_of("s1", 3, 20, 1), 20));
    THEN(shelf_audit_report(faulty, &report, audit));
    CHECK(report == NULL || (shelf_report_estimate(report, SHELF_PARAMETER_SHELVES) != NULL &&
                             shelf_report_estimate(report, SHELF_PARAMETER_TOP_CHANCE) != NULL),
          "the fits were not reached");
    shelf_report_free(report);
    shelf_audit_free(audit);
    return status;
}

static shelf_status audit_shoes(shelf_ctx *faulty)
{
    const uint16_t orders[][3] = {{1, 1, 2}, {1, 2, 1}};
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    shelf_status status = shelf_audit_new(faulty, &audit, 3);
    THEN(shelf_audit_set_design(faulty, audit, model_of("s1")));
    for (size_t i = 0; i < 70; i++) {
        THEN(shelf_audit_add_from(faulty, audit, orders[i % 2], orders[1 - i % 2], 1));
    }
    THEN(shelf_audit_report(faulty, &report, audit));
    shelf_report_free(report);
    shelf_audit_free(audit);
    return status;
}

static shelf_status audit_fair_decks(shelf_ctx *faulty)
{
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    shelf_status status = shelf_audit_new(faulty, &audit, 3);
    THEN(shelf_audit_set_source(faulty, audit, "log", 1));
    THEN(shelf_audit_add(faulty, audit, log_of("u", 3, 2, 1), 2));
    THEN(shelf_audit_report(faulty, &report, audit));
    shelf_report_free(report);
    shelf_audit_free(audit);
    return status;
}

static shelf_status plan_an_audit(shelf_ctx *faulty)
{
    double decks = 0;
    return shelf_audit_decks_needed(faulty, &decks, model_of("s1"), 3, 0.01);
}

Test(audit, faults_leave_nothing_behind)
{
    cr_assert_gt(check_faults(audit_a_machine), 0);
    cr_assert_gt(check_faults(audit_shoes), 0);
    cr_assert_gt(check_faults(audit_fair_decks), 0);
    cr_assert_gt(check_faults(plan_an_audit), 0);
}

static int cancel_at_second_report(void *reports, double done)
{
    (void)done;
    return ++*(int *)reports >= 2;
}

/* One deck of this design is long enough for a sampler to report progress of its own. */
Test(audit, cancelling_a_long_design_is_clean)
{
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    int reports = 0;
    const uint16_t *deck = deal_decks(sampler_for("u", 256, seeded(SHELF_GENERATOR_FAST, 1)), 1);
    OK(shelf_ctx_set_work_limit(ctx, UINT64_MAX));
    OK(shelf_audit_new(ctx, &audit, 256));
    OK(shelf_audit_set_design(ctx, audit, model_of("s10@11/20 cut*1023")));
    OK(shelf_audit_add(ctx, audit, deck, 1));
    OK(shelf_ctx_set_progress(ctx, cancel_at_second_report, &reports));
    FAILS(shelf_audit_report(ctx, &report, audit), SHELF_ERROR_CANCELLED, "cancelled");
    shelf_audit_free(audit);
}

/* The audit has its own count for decks whose positions fit in a word. */
Test(audit, cycles_are_counted_alike_on_both_sides_of_64_cards)
{
    static const uint32_t sizes[] = {2, 9, 64, 65};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const uint32_t cards = sizes[i];
        const uint16_t *decks = log_of("u", cards, 50, 1);
        double expected[66] = {0};
        uint16_t scratch[2 * (65 + 2)];
        for (size_t deck = 0; deck < 50; deck++) {
            expected[shf_cycle_lengths(decks + deck * cards, cards, scratch)]++;
        }
        const shelf_report *report = report_on(NULL, decks, cards, 50);
        size_t plot = 0;
        while (strcmp(shelf_report_histogram_name(report, plot), "cycles") != 0) {
            cr_assert_lt(++plot, shelf_report_histograms(report));
        }
        for (uint32_t cycles = 0; cycles <= cards; cycles++) {
            cr_assert_eq(shelf_report_histogram_observed(report, plot)[cycles], expected[cycles]);
        }
    }
}
