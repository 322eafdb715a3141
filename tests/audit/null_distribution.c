/* What a log is held against: the null distribution that a context remembers, the pairs that are
 * used under a design, and the level of the fit's intervals. */
#include <stdlib.h>

#include "audit/null_sample.h"
#include "logs.h"

SUITE(null_distribution);

Test(null_distribution, the_last_design_does_not_stand_in_for_the_next)
{
    const char *pairs[][2] = {
        {"s3:1,1,9", "s3:9,1,1"}, {"s3@1/4", "s3@3/4"}, {"++-", "+--"}, {"s2 r2", "r2 s2"}};
    for (size_t i = 0; i < 2 * COUNT(pairs); i++) {
        const char *design = pairs[i / 2][i % 2];
        CHECK(shelf_report_passed(report_on(design, log_of(design, 8, 300, 1), 8, 300)),
              "%s fails its own design", design);
    }
}

Test(null_distribution, the_last_start_does_not_stand_in_for_the_next)
{
    const uint16_t starts[][6] = {{1, 1, 1, 2, 2, 2}, {1, 2, 1, 2, 1, 2}, {1, 2, 3, 4, 5, 6}};
    for (size_t i = 0; i < COUNT(starts); i++) {
        uint16_t *shoes = log_of("r2", 6, 500, 1);
        for (size_t j = 0; j < 3000; j++) {
            shoes[j] = starts[i][shoes[j] - 1];
        }
        shelf_audit *audit = audit_for("r2", 6);
        OK(shelf_audit_add_from(ctx, audit, starts[i], shoes, 500));
        CHECK(shelf_report_passed(finish(audit)), "start %zu fails", i);
    }
}

/* If no pair shares a deck with another, the order of the pairs cannot matter. */
Test(null_distribution, pairs_share_no_deck_under_a_design)
{
    const char *names[] = {"consecutive-matches", "consecutive-correlation", "previous-deck"};
    const uint16_t *decks = log_of("s2", 10, 200, 1);
    double p_values[COUNT(names)];
    for (size_t stride = 1; stride <= 7; stride += 6) {
        shelf_audit *audit = audit_for("s3@2/3", 10);
        for (size_t pair = 0; pair < 100; pair++) {
            OK(shelf_audit_add(ctx, audit, decks + 20 * (pair * stride % 100), 2));
        }
        const shelf_report *report = finish(audit);
        for (size_t i = 0; i < COUNT(names); i++) {
            p_values[i] = stride == 1 ? p_value_of(report, names[i]) : p_values[i];
            NEAR(p_value_of(report, names[i]), p_values[i], 1e-9);
        }
    }
    cr_assert_lt(fmin(p_values[0], p_values[1]), 1);
}

Test(null_distribution, simulated_pairs_share_no_deck)
{
    shf_null_sample sample;
    OK(shf_null_sample_open(
        ctx, &sample, &(shf_hypothesis){.model = model_of("s2"), .cards = 6, .relative = true}));
    OK(shf_null_sample_deal(ctx, &sample, 11));
    cr_assert_eq(sample.series.relative.decks, 5);
    shf_null_sample_close(&sample);
}

/* The chance of `hits` or more for `side` 1, and of `hits` or fewer for -1. */
static double binomial_tail(int hits, int trials, double chance, int side)
{
    double tail = 0;
    for (int k = hits; k >= 0 && k <= trials; k += side) {
        tail += exp(lgamma(trials + 1) - lgamma(k + 1) - lgamma(trials - k + 1) + k * log(chance) +
                    (trials - k) * log1p(-chance));
    }
    return tail;
}

static int swaps_in(const uint16_t *decks, size_t count)
{
    int swaps = 0;
    for (size_t i = 0; i < count; i++) {
        swaps += decks[2 * i] == 2;
    }
    return swaps;
}

/* Two cards swap with chance 1 - p on one shelf, and (a - 1) / 2a in a riffle of a packets, so both
 * intervals must be Clopper and Pearson's. */
Test(null_distribution, intervals_leave_half_a_percent_on_each_side)
{
    const uint16_t *decks = log_of("s1@3/5", 2, 400, 1);
    const shelf_number *top =
        shelf_report_estimate(report_on("s1", decks, 2, 400), SHELF_PARAMETER_TOP_CHANCE);
    NEAR(binomial_tail(swaps_in(decks, 400), 400, 1 - shelf_number_high(top), 1), 0.005, 0.01);
    NEAR(binomial_tail(swaps_in(decks, 400), 400, 1 - shelf_number_low(top), -1), 0.005, 0.01);

    decks = log_of("r16", 2, 20000, 1);
    const int swaps = swaps_in(decks, 20000);
    const shelf_number *riffles =
        shelf_report_estimate(report_on(NULL, decks, 2, 20000), SHELF_PARAMETER_RIFFLES);
    for (int side = -1; side <= 1; side += 2) {
        const double end =
            round(exp2(side > 0 ? shelf_number_low(riffles) : shelf_number_high(riffles)));
        cr_assert_gt(binomial_tail(swaps, 20000, 0.5 - 0.5 / end, side), 0.0049);
        cr_assert_leq(binomial_tail(swaps, 20000, 0.5 - 0.5 / (end - side), side), 0.005);
    }
}

static void *allocate(void *held, size_t size)
{
    *(size_t *)held += size;
    return malloc(size);
}

static void release(void *held, void *block, size_t size)
{
    *(size_t *)held -= size;
    free(block);
}

Test(null_distribution, nothing_is_kept_from_the_context_of_a_design_or_an_audit)
{
    size_t held = 0;
    shelf_ctx *other = NULL;
    shelf_model *design = NULL;
    shelf_audit *foreign = NULL;
    shelf_report *report = NULL;
    const uint16_t *decks = log_of("s2:1,3", 6, 50, 1);
    OK(shelf_ctx_new_with_allocator(&other, allocate, release, &held));
    OK(shelf_model_new_biased(other, &design, 2, 1, 2, (uint64_t[]){1, 3}, 2,
                              SHELF_UNLOAD_IN_ORDER));
    shelf_audit *own = audit_for(NULL, 6);
    OK(shelf_audit_set_design(ctx, own, design));
    OK(shelf_audit_new(other, &foreign, 6));
    OK(shelf_audit_set_design(other, foreign, design));
    OK(shelf_audit_set_source(other, foreign, "log", 7));
    OK(shelf_audit_add(other, foreign, decks, 50));
    OK(shelf_audit_report(ctx, &report, foreign));
    shelf_audit_free(foreign);
    shelf_model_free(design);
    shelf_ctx_free(other);
    cr_assert_eq(held, 0);

    OK(shelf_audit_add(ctx, own, decks, 50));
    cr_assert_eq(shelf_report_p_value(finish(own)), shelf_report_p_value(report));
    cr_assert_str_eq(shelf_report_deck_file(report, 1), "log");
    shelf_report_free(report);
}

Test(null_distribution, the_matched_sample_follows_the_start)
{
    const uint16_t starts[][6] = {{1, 1, 1, 2, 2, 2}, {1, 2, 1, 2, 1, 2}};
    uint16_t *shoe = log_of("r2", 6, 500, 1);
    shelf_audit *audit = audit_for("r2", 6);
    for (size_t dealt = 0; dealt < 500; dealt++, shoe += 6) {
        const uint16_t *start = starts[dealt >= 50];
        for (size_t i = 0; i < 6; i++) {
            shoe[i] = start[shoe[i] - 1];
        }
        OK(shelf_audit_add_from(ctx, audit, start, shoe, 1));
    }
    const shelf_report *report = finish(audit);
    CHECK(shelf_report_passed(report), "%s", conclusion_of(report));
    check_has(finding_of(report, "previous-deck"), "the same order each time");
}
