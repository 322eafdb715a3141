/* Making a report. */
#include "audit/report.h"

#include <string.h>

#include "audit/sum.h"
#include "base/memory.h"

static size_t plot_size(shf_score score, uint32_t cards)
{
    switch (score) {
    case SHF_SCORE_VALLEYS:
    case SHF_SCORE_PEAKS:
    case SHF_SCORE_INVERSE_VALLEYS:
    case SHF_SCORE_INVERSE_PEAKS:
        return (cards + 1) / 2;
    case SHF_SCORE_PARITY:
        return 2;
    case SHF_SCORE_CORRELATION:
    case SHF_SCORE_CONSECUTIVE_CORRELATION:
    case SHF_SCORE_CONSECUTIVE_MATCHES:
        return 0;
    default:
        return score < SHF_SCORE_SPACING ? cards + 1 : cards;
    }
}

static shelf_status copy_histograms(shelf_ctx *ctx, shelf_report *report, const shf_tally *log,
                                    const shf_baseline *baseline)
{
    report->plotted = shf_alloc(ctx, ((size_t)log->cards + 1) * SHF_SCORES, 2 * sizeof(double));
    if (report->plotted == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    double *observed = report->plotted;
    for (shf_score score = 0; score < SHF_SCORE_SPACING + shf_spacing_count(log->cards); score++) {
        const size_t size = plot_size(score, log->cards);
        if (size == 0) {
            continue;
        }
        size_t entries = 0;
        const double *weights = shf_baseline_weights(baseline, score, &entries);
        const double scale = (double)log->decks / shf_moments_of(weights, entries).total;
        double *expected = observed + size;
        for (size_t value = 0; value < size; value++) {
            observed[value] = shf_histogram(log, score)[value];
            expected[value] = weights[value] * scale;
        }
        report->plots[report->plot_count++] =
            (shf_plot){shf_score_name(score), size, observed, expected};
        observed = expected + size;
    }
    return SHELF_OK;
}

static shelf_status copy_positions(shelf_ctx *ctx, shelf_report *report, const shf_tally *log,
                                   const shf_baseline *baseline)
{
    const size_t cells = (size_t)log->cards * log->cards;
    report->positions = shf_alloc(ctx, baseline->uniform ? cells : 2 * cells, sizeof(uint32_t));
    if (report->positions == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    memcpy(report->positions, log->positions, cells * sizeof(uint32_t));
    if (!baseline->uniform) {
        memcpy(report->positions + cells, baseline->simulated->positions, cells * sizeof(uint32_t));
        report->simulated_decks = baseline->simulated->decks;
    }
    return SHELF_OK;
}

static shelf_status write_report(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit)
{
    const shf_tally *log = &audit->log;
    report->cards = log->cards;
    report->decks = log->decks;
    report->alpha = audit->alpha;

    const shf_baseline twins = {
        .has_copies = true, .twins = true, .simulated = &audit->twins.tally};
    const shf_baseline *baseline = &twins;
    if (audit->twins.sampler == NULL) {
        const uint16_t *start = audit->shoe.has_copies ? audit->shoe.start : NULL;
        SHF_TRY(shf_baseline_recall(
            ctx, &baseline,
            (shf_baseline_request){audit->design, log->cards, start, log->decks, false}));
    }
    SHF_TRY(shf_judge(ctx, &report->verdict, log, baseline));
    SHF_TRY(shf_explain(ctx, report, audit, baseline));
    SHF_TRY(copy_histograms(ctx, report, log, baseline));
    return copy_positions(ctx, report, log, baseline);
}

shelf_status shelf_audit_report(shelf_ctx *ctx, shelf_report **report, const shelf_audit *audit)
{
    SHF_OUTPUT(ctx, report);
    SHF_REQUIRE(ctx, audit);
    if (audit->log.decks == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the audit has no decks");
    }
    /* Two tallies of simulated decks, one of them for a fit, and two hashes of each deck. */
    const double bytes =
        2 * shf_tally_bytes(audit->log.cards) + 2.0 * sizeof(uint64_t) * (double)audit->log.decks;
    SHF_TRY(shf_afford(ctx, "the report", bytes, 0));

    shelf_report *made = shf_alloc(ctx, 1, sizeof *made);
    const shelf_status status = made == NULL ? SHELF_ERROR_MEMORY : write_report(ctx, made, audit);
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
    shf_free(report->plotted);
    shf_free(report->positions);
    shf_free(report);
}
