/* Making a report. */
#include "audit/report.h"

#include <stdio.h>
#include <string.h>

#include "audit/deals/battery.h"
#include "base/memory.h"
#include "stats/sum.h"
#include "stats/tail.h"

static size_t plot_size(const shf_test_input *input, size_t index, uint32_t histogram)
{
    const shf_test *test = shf_battery[index];
    return test->plot_size != NULL && shf_test_offers(test, input->conditions)
               ? test->plot_size(input->log->cards, histogram)
               : 0;
}

/* `room` gets the observed counts, and then the expected ones. */
static void copy_histogram(shf_plot *plot, double *room, const shf_test_input *input, size_t index,
                           uint32_t histogram)
{
    const shf_test *test = shf_battery[index];
    const size_t bins = input->log->accumulators[index].bins;
    const double *counts = input->log->accumulators[index].histograms + histogram * bins;
    const double *weights = shf_null_weights(input->null, index, histogram);
    const double scale = shf_moments_of(counts, bins).total / shf_moments_of(weights, bins).total;
    const size_t size = plot_size(input, index, histogram);
    for (size_t value = 0; value < size; value++) {
        room[value] = counts[value];
        room[size + value] = weights[value] * scale;
    }
    *plot = (shf_plot){.size = size, .observed = room, .expected = room + size};
    if (test->plot_name == NULL) {
        snprintf(plot->name, sizeof plot->name, "%s", test->name);
    } else {
        snprintf(plot->name, sizeof plot->name, "%s-%u", test->plot_name, histogram + 1);
    }
}

static shelf_status copy_histograms(shelf_report *report, const shf_test_input *input)
{
    size_t plots = 0;
    size_t entries = 0;
    for (size_t test = 0; test < SHF_TESTS; test++) {
        for (uint32_t i = 0; i < shf_test_histograms(shf_battery[test]); i++) {
            plots++;
            entries += 2 * plot_size(input, test, i);
        }
    }
    report->plots = shf_alloc(input->ctx, plots, sizeof *report->plots);
    report->plotted = shf_alloc(input->ctx, entries, sizeof *report->plotted);
    if (report->plots == NULL || report->plotted == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    double *room = report->plotted;
    for (size_t test = 0; test < SHF_TESTS; test++) {
        for (uint32_t i = 0; i < shf_test_histograms(shf_battery[test]); i++) {
            if (plot_size(input, test, i) > 0) {
                copy_histogram(&report->plots[report->plot_count++], room, input, test, i);
                room += 2 * plot_size(input, test, i);
            }
        }
    }
    return SHELF_OK;
}

static shelf_status copy_positions(shelf_report *report, const shf_test_input *input)
{
    const bool simulated = shf_is_against_design(input);
    const size_t cells = (size_t)report->cards * report->cards;
    report->positions = shf_alloc(input->ctx, simulated ? 2 * cells : cells, sizeof(uint32_t));
    if (report->positions == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    memcpy(report->positions, input->log->accumulators[SHF_TEST_card_by_position].state,
           cells * sizeof(uint32_t));
    if (simulated) {
        const shf_summary *sample = input->null->sample;
        memcpy(report->positions + cells, sample->accumulators[SHF_TEST_card_by_position].state,
               cells * sizeof(uint32_t));
        report->simulated_decks = sample->decks;
    }
    return SHELF_OK;
}

/* n! over the factorial of the copies of each kind. */
static double log_orders(const shf_card_set *set)
{
    double sum = shf_log_factorial(set->cards);
    for (uint32_t kind = 1; kind <= set->cards; kind++) {
        sum -= shf_log_factorial(set->copies[kind]);
    }
    return sum;
}

static shelf_status report_on_decks(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                                    bool verdict_only)
{
    const shf_series *log = &audit->log;
    report->cards = log->summary.cards;
    /* Two summaries of simulated decks, one of them for a fit, and two hashes of each deck. */
    const double bytes = 2 * shf_summary_bytes(SHF_SUMMARY_FULL, report->cards) +
                         2.0 * sizeof(uint64_t) * (double)report->decks;
    SHF_TRY(shf_afford(ctx, "the report", bytes, 0));

    const shf_null_distribution matched = {.sample = &audit->matched.series.summary};
    shf_test_input input = {
        .ctx = ctx,
        .conditions = shf_audit_conditions(audit),
        .log = &log->summary,
        .null = &matched,
        .labels = {audit->start_has_changed ? NULL : log->numbering.start, &audit->sources},
        .log_orders = log_orders(log->numbering.start),
    };
    if ((input.conditions & SHF_MATCHED_SAMPLE) == 0) {
        SHF_TRY(shf_null_distribution_cached(ctx, &input.null, shf_audit_hypothesis(audit)));
    }
    const shf_test_input relative = {
        .ctx = ctx,
        .conditions = input.conditions | SHF_RELATIVE,
        .log = &log->relative,
        .null = input.null->relative,
        .labels = {NULL, &audit->sources},
        .log_orders = shf_log_factorial(report->cards),
    };
    input.relative = log->has_relative ? &relative : NULL;

    SHF_TRY(shf_battery_run(&report->result, input));
    SHF_TRY(shf_test_other_starts(report->result, &audit->other_starts, &input, audit->alpha));
    if (verdict_only) {
        return SHELF_OK;
    }
    SHF_TRY(shf_write_remarks(report, audit, &input));
    SHF_TRY(shf_name_causes(ctx, report, audit, &input));
    SHF_TRY(copy_histograms(report, &input));
    return copy_positions(report, &input);
}

static shelf_status write_report(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                                 bool verdict_only)
{
    report->decks = shf_audit_decks(audit);
    report->alpha = audit->alpha;
    SHF_TRY(shf_sources_copy(ctx, &report->sources, &audit->sources));
    if (!shf_audit_has_view(audit)) {
        return report_on_decks(ctx, report, audit, verdict_only);
    }
    if (shf_deal_log_is_whole(&audit->deals)) {
        shelf_audit *whole = NULL;
        shelf_status status = shf_audit_of_whole_deals(ctx, &whole, audit);
        if (status == SHELF_OK) {
            status = report_on_decks(ctx, report, whole, verdict_only);
        }
        shelf_audit_free(whole);
        return status;
    }
    report->cards = audit->deals.view->set->cards;
    if (verdict_only) {
        return shf_deal_battery_run(ctx, &report->result, audit, NULL);
    }
    SHF_TRY(shf_test_with_and_without_repeats(ctx, &report->result, audit));
    SHF_TRY(shf_write_deal_remarks(ctx, report, audit));
    return shf_name_causes(ctx, report, audit, NULL);
}

shelf_status shf_report_new(shelf_ctx *ctx, shelf_report **report, const shelf_audit *audit,
                            bool verdict_only)
{
    shelf_report *made = shf_alloc(ctx, 1, sizeof *made);
    const shelf_status status =
        made == NULL ? SHELF_ERROR_MEMORY : write_report(ctx, made, audit, verdict_only);
    if (status != SHELF_OK) {
        shelf_report_free(made);
        return status;
    }
    *report = made;
    return SHELF_OK;
}

shelf_status shelf_audit_report(shelf_ctx *ctx, shelf_report **report, const shelf_audit *audit)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, report);
    SHF_REQUIRE(ctx, audit);
    if (shf_audit_decks(audit) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the audit has no decks");
    }
    shelf_report *made = NULL;
    SHF_TRY(shf_report_new(ctx, &made, audit, false));
    const bool has_view = shf_audit_has_view(audit);
    made->dealt = has_view ? audit->deals.most_dealt : made->cards;
    const shelf_status status =
        has_view ? shelf_view_copy(ctx, &made->view, audit->deals.view) : SHELF_OK;
    if (status != SHELF_OK) {
        shelf_report_free(made);
        return status;
    }
    *report = made;
    return SHELF_OK;
}

void shelf_report_free(shelf_report *report)
{
    if (report == NULL) {
        return;
    }
    for (size_t i = 0; i < SHF_PARAMETERS; i++) {
        shelf_number_free(report->estimates[i]);
    }
    shelf_view_free(report->view);
    shf_free(report->result);
    shf_sources_close(&report->sources);
    shf_free(report->plots);
    shf_free(report->plotted);
    shf_free(report->positions);
    shf_free(report);
}
