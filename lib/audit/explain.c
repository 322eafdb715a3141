/* A report's remarks, and the estimates that they speak of. */
#include <math.h>

#include "audit/fit.h"
#include "audit/report.h"
#include "audit/sum.h"
#include "model/model.h"
#include "number/number.h"
#include "stats/tail.h"

static void conclude(shelf_report *report, bool uniform)
{
    const shf_verdict *verdict = &report->verdict;
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CONCLUSION];
    const shf_figure decks = shf_figure_of((double)report->decks);
    const char *plural = shf_plural((double)report->decks);
    if (shelf_report_passed(report)) {
        shf_add_words(sentence, "In %s deck%s of %u cards, %zu tests find no %s.", decks.text,
                      plural, report->cards, verdict->tests_run,
                      uniform ? "sign of an unfair shuffle" : "departure from the design");
        return;
    }
    size_t rejections = 0;
    for (size_t test = 0; test < verdict->tests; test++) {
        rejections += shelf_report_test_outcome(report, test) == SHELF_OUTCOME_REJECTED;
    }
    shf_add_words(
        sentence, "The shuffler %s: in %s deck%s of %u cards it fails %zu of %zu tests. %s",
        uniform ? "is not fair" : "does not work as designed", decks.text, plural, report->cards,
        rejections, verdict->tests_run, verdict->findings[verdict->strongest].sentence.text);
}

/* The least size of a family whose mean score is within `shift` standard deviations of fair. */
static shelf_status size_missed(shelf_ctx *ctx, uint32_t *size, shf_family family,
                                const shf_baseline *baseline, double shift)
{
    const uint32_t cards = baseline->simulated->cards;
    const shf_moments fair = shf_moments_of(baseline->laws[family.score], (size_t)cards + 1);
    return shf_size_with_mean(ctx, size, family, cards,
                              fair.mean - shift * sqrt(fair.variance) - 1e-9);
}

static shelf_status caution(shelf_ctx *ctx, shelf_report *report, const shf_baseline *baseline)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CAVEAT];
    const double level = report->alpha / (double)report->verdict.tests_run;
    const double shift = shf_normal_score(level / 2) / sqrt((double)report->decks);
    shf_add_words(
        sentence,
        "A log of this size could well miss a flaw that moves the mean of each statistic by "
        "under %s standard deviations",
        shf_figure_within(shift, shift).text);
    if (baseline->uniform && !baseline->has_copies) {
        uint32_t shelves = 0;
        uint32_t packets = 0;
        SHF_TRY(size_missed(ctx, &shelves, shf_shelf_family(), baseline, shift));
        SHF_TRY(size_missed(ctx, &packets, shf_riffle_family(), baseline, shift));
        if (shelves > 1 && packets > 1) {
            shf_add_words(sentence,
                          ", such as one pass through %s or more shelves, or %s or more riffles",
                          shf_figure_of(shelves).text, shf_figure_of(ceil(log2(packets))).text);
        }
    }
    shf_add_words(
        sentence,
        ".%s A pass does not certify the random generator: one that can be predicted, or that "
        "reaches only a few of the orders, can pass every test of its decks.",
        baseline->has_copies ? " Copies of a card cannot be told apart, which hides much of a flaw."
                             : "");
    return SHELF_OK;
}

static shelf_status keep_estimate(shelf_ctx *ctx, shelf_report *report, shelf_parameter parameter,
                                  shf_estimate estimate)
{
    return shf_number_interval(ctx, &report->estimates[parameter], SHELF_ACCURACY_ESTIMATE,
                               shf_wide_from(estimate.value), shf_wide_from(estimate.low),
                               shf_wide_from(estimate.high));
}

/* The ends are rounded outward, to the place `unit`. */
static void say_interval(shf_sentence *sentence, shf_estimate estimate, double unit)
{
    shf_add_words(sentence, " (99%% interval: %s to %s).",
                  shf_figure_within(floor(estimate.low / unit + 1e-9) * unit, unit).text,
                  shf_figure_within(ceil(estimate.high / unit - 1e-9) * unit, unit).text);
}

static shelf_status fit_machine(shelf_ctx *ctx, shelf_report *report, const shf_tally *log)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_FIT];
    shf_estimate size;
    SHF_TRY(shf_fit_size(ctx, &size, shf_shelf_family(), log));
    if (size.found) {
        shf_add_words(sentence, "The decks look like one pass through a fair machine of %s %s",
                      shf_figure_of(size.value).text, size.value == 1 ? "shelf" : "shelves");
        say_interval(sentence, size, 1);
        return keep_estimate(ctx, report, SHELF_PARAMETER_SHELVES, size);
    }
    SHF_TRY(shf_fit_size(ctx, &size, shf_riffle_family(), log));
    if (size.found) {
        const shf_estimate riffles = {true, log2(size.value), log2(size.low), log2(size.high)};
        shf_add_words(sentence, "The decks look like %s riffle%s",
                      shf_figure_within(riffles.value, 1).text, shf_plural(riffles.value));
        say_interval(sentence, riffles, 0.1);
        return keep_estimate(ctx, report, SHELF_PARAMETER_RIFFLES, riffles);
    }
    if (!shelf_report_passed(report)) {
        shf_add_words(sentence,
                      "The decks point to no fair shelf machine and no number of riffles.");
    }
    return SHELF_OK;
}

/* The shelves of a design that is one pass through equal shelves, or else 0. */
static uint32_t equal_shelves(const shelf_model *design)
{
    if (design->pass_count != 1 || !shf_model_is_machine(design) || design->forward ||
        !design->pattern.alternating || !design->pattern.even || design->pattern.starts_minus) {
        return 0;
    }
    const uint32_t shelves = (uint32_t)(design->labels / 2);
    for (uint32_t shelf = 1; shelves <= SHELF_MAX_WEIGHTS && shelf < shelves; shelf++) {
        if (shf_pass_shelf_weight(design->passes, 2 * shelf) !=
            shf_pass_shelf_weight(design->passes, 0)) {
            return 0;
        }
    }
    return shelves;
}

static shelf_status fit_top_chance(shelf_ctx *ctx, shelf_report *report, const shf_tally *log,
                                   uint32_t shelves)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_TOP_CHANCE];
    shf_estimate chance;
    SHF_TRY(shf_fit_top_chance(ctx, &chance, shelves, log));
    if (!chance.found) {
        shf_add_words(sentence, "With %s %s, no top chance explains the decks.",
                      shf_figure_of(shelves).text, shelves == 1 ? "shelf" : "shelves");
        return SHELF_OK;
    }
    const double unit = pow(10, floor(log10(fmax(chance.high - chance.low, 1e-7))) - 1);
    shf_add_words(sentence, "A card goes on top of its pile with chance %s",
                  shf_figure_within(round(chance.value / unit) * unit, unit).text);
    say_interval(sentence, chance, unit);
    return keep_estimate(ctx, report, SHELF_PARAMETER_TOP_CHANCE, chance);
}

shelf_status shf_explain(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                         const shf_baseline *baseline)
{
    const bool passed = shelf_report_passed(report);
    const uint32_t shelves = equal_shelves(audit->design);
    conclude(report, baseline->uniform);
    if (passed) {
        SHF_TRY(caution(ctx, report, baseline));
    }
    if (passed && baseline->uniform) {
        return SHELF_OK;
    }
    if (baseline->has_copies) {
        shf_add_words(&report->remarks[SHELF_REMARK_FIT],
                      "No machine is fitted, because copies of a card cannot be told apart.");
        return SHELF_OK;
    }
    SHF_TRY(fit_machine(ctx, report, &audit->log));
    return shelves > 0 ? fit_top_chance(ctx, report, &audit->log, shelves) : SHELF_OK;
}
