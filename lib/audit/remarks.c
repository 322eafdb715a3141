/* A report's remarks, and the estimates that they speak of. */
#include <math.h>

#include "audit/fit.h"
#include "audit/report.h"
#include "model/model.h"
#include "number/number.h"
#include "stats/sum.h"
#include "stats/tail.h"

void shf_say_start(shf_sentence *sentence, const shf_card_set *start, uint64_t decks)
{
    const shf_card_labels labels = {start, NULL};
    const char *top = shf_name_at(labels, 1);
    const char *bottom = start == NULL ? "" : shf_name_at(labels, start->cards);
    shf_add_words(sentence, " %s deck is assumed to have started ", decks == 1 ? "The" : "Each");
    if (top[0] == '\0' || bottom[0] == '\0') {
        shf_add_words(sentence, "in the order given for it.");
        return;
    }
    shf_add_words(sentence, "in the order that runs from %s on top to %s at the bottom", top,
                  bottom);
    /* The ends of a shoe would not show whether copies lie together. */
    if (shf_card_set_has_copies(start) && start->cards > 3) {
        shf_add_words(sentence, ", and begins %s, %s, %s", top, shf_name_at(labels, 2),
                      shf_name_at(labels, 3));
    }
    shf_add_words(sentence, ".");
}

const char *shf_headline(bool against_design, bool in_doubt)
{
    if (in_doubt) {
        return "The log does not match the design from the starting order that was assumed";
    }
    return against_design ? "The shuffler does not work as designed" : "The shuffler is not fair";
}

void shf_say_doubt(shf_sentence *sentence)
{
    shf_add_words(sentence, " If it did, the shuffler does not work as designed. But a sound one "
                            "fails too if the cards were not sorted between shuffles.");
}

void shf_say_limits(shf_sentence *sentence, bool has_copies)
{
    if (has_copies) {
        shf_add_words(sentence,
                      " Copies of a card cannot be told apart, which hides much of a flaw.");
    }
    shf_add_words(sentence,
                  " A pass does not certify the random generator: one that can be predicted, or "
                  "that reaches only a few of the orders, can pass every test of its decks.");
}

static void say_start(shf_sentence *sentence, const shelf_audit *audit, const shf_test_input *input)
{
    if (audit->start_has_changed && !audit->other_starts.chain_is_broken) {
        shf_add_words(sentence,
                      " Each deck is assumed to have gone in as the one before came out.");
    } else {
        shf_say_start(sentence, input->labels.start, input->log->decks);
    }
}

static void conclude_pass(shelf_report *report, const shelf_audit *audit,
                          const shf_test_input *input)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CONCLUSION];
    shf_add_words(sentence, "In %s deck%s of %u cards, %zu tests find no %s.",
                  shf_figure_of((double)report->decks).text, shf_plural((double)report->decks),
                  report->cards, report->result->tests_run,
                  shf_is_against_design(input) ? "departure from the design"
                                               : "sign of an unfair shuffle");
    say_start(sentence, audit, input);
    if (input->relative != NULL && input->relative->log->decks > 0) {
        shf_add_words(sentence,
                      audit->start_has_changed
                          ? " One test also compares each shuffle with the shuffle before."
                          : " One test also compares decks with the deck before.");
    }
}

/* Whether a failure against a design may come from cards that were not sorted, and the audit cannot
 * tell: no machine is fitted to shoes, and one or two pairs of decks show too little. */
static bool may_be_unsorted(const shelf_report *report, const shelf_audit *audit,
                            const shf_test_input *input)
{
    if (!shf_is_against_design(input) || audit->start_has_changed || report->decks == 1) {
        return false;
    }
    return (input->conditions & SHF_SHOES) != 0 ||
           (report->decks < 6 && shf_rejection_named(report, shf_test_previous_deck.name) == NULL);
}

/* `as_designed` says that the decks pass as the design's when numbered from the deck before. */
static void conclude_failure(shelf_report *report, const shelf_audit *audit,
                             const shf_test_input *input, bool as_designed)
{
    const shf_battery_result *result = report->result;
    const shf_finding *cause = as_designed ? NULL : shf_accounting_rejection(report);
    const bool design = shf_is_against_design(input);
    const char *headline = cause != NULL ? cause->test->headline : NULL;
    const bool unsure = !as_designed && headline == NULL && may_be_unsorted(report, audit, input);
    if (headline == NULL) {
        headline = shf_headline(design, as_designed || unsure);
    }

    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CONCLUSION];
    shf_add_words(sentence, "%s: in %s deck%s of %u cards it fails %zu of %zu tests. %s", headline,
                  shf_figure_of((double)report->decks).text, shf_plural((double)report->decks),
                  report->cards, shf_count_rejections(report), result->tests_run,
                  (cause != NULL ? cause : shf_plainest_rejection(report))->sentence.text);
    if (as_designed) {
        shf_add_words(sentence, " But the decks do match the design if each went in as the one "
                                "before came out, so the cards were most likely not sorted between "
                                "shuffles.");
    } else if (unsure) {
        say_start(sentence, audit, input);
        shf_say_doubt(sentence);
    } else if (cause != NULL) {
        shf_add_words(sentence, " %s", cause->test->cause);
    } else if (design) {
        /* A fair shuffle is fair from any start, but a design's decks depend on it. */
        say_start(sentence, audit, input);
    }
}

/* The least size of a family whose mean score is within `shift` standard deviations of fair. */
static shelf_status size_missed(uint32_t *size, shf_machine_family family,
                                const shf_test_input *input, double shift)
{
    const uint32_t cards = input->log->cards;
    const shf_moments fair = shf_moments_of(input->null->laws[family.test], (size_t)cards + 1);
    return shf_size_with_mean(input->ctx, size, family, cards,
                              fair.mean - shift * sqrt(fair.variance) - 1e-9);
}

/* The shift is the one that a test of a mean detects half of the time. */
static shelf_status write_caveat(shelf_report *report, const shf_test_input *input)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CAVEAT];
    if (input->log_orders < 0.5) {
        shf_add_words(sentence, "All the cards are alike, so the log can show no flaw at all.");
        return SHELF_OK;
    }
    const double level = report->alpha / (double)report->result->tests_run;
    const double shift = shf_normal_score(level / 2) / sqrt((double)report->decks);
    const shf_figure figure = shf_figure_within(shift, shift);
    shf_add_words(sentence,
                  "A log of this size could well miss a flaw that moves the mean of each statistic "
                  "by under %s standard deviation%s",
                  figure.text, shf_plural_of(figure));
    if (input->conditions == SHF_DISTINCT_CARDS) {
        uint32_t shelves = 0;
        uint32_t packets = 0;
        SHF_TRY(size_missed(&shelves, shf_shelf_family(), input, shift));
        SHF_TRY(size_missed(&packets, shf_riffle_family(), input, shift));
        if (shelves > 1 && packets > 1) {
            shf_add_words(sentence,
                          ", such as one pass through %s or more shelves, or %s or more riffles",
                          shf_figure_of(shelves).text, shf_figure_of(ceil(log2(packets))).text);
        }
    }
    shf_add_words(sentence,
                  ". It could miss a much larger one if the cards started in another order.");
    shf_say_limits(sentence, (input->conditions & SHF_SHOES) != 0);
    return SHELF_OK;
}

static shelf_status keep_estimate(shelf_ctx *ctx, shelf_report *report, shelf_parameter parameter,
                                  shf_fitted estimate)
{
    return shf_number_interval(ctx, &report->estimates[parameter], SHELF_ACCURACY_ESTIMATE,
                               shf_wide_from(estimate.value), shf_wide_from(estimate.low),
                               shf_wide_from(estimate.high));
}

/* The ends are rounded outward, to the place `unit`. */
static void say_interval(shf_sentence *sentence, shf_fitted estimate, double unit)
{
    shf_add_words(sentence, " (99%% interval: %s to %s).",
                  shf_figure_within(floor(estimate.low / unit + 1e-9) * unit, unit).text,
                  shf_figure_within(ceil(estimate.high / unit - 1e-9) * unit, unit).text);
}

/* The opening of a sentence about the decks of a summary, up to a verb in its plural form. */
static void say_decks(shf_sentence *sentence, const shf_summary *log, const char *verb)
{
    if (log->kind == SHF_SUMMARY_RELATIVE) {
        shf_add_words(sentence, "If each went in as the one before came out, the decks %s", verb);
    } else {
        shf_add_words(sentence, log->decks == 1 ? "The deck %ss" : "The decks %s", verb);
    }
}

/* Writes nothing unless a machine fits. */
static shelf_status fit_machine(shelf_ctx *ctx, shelf_report *report, const shf_summary *log)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_FIT];
    shf_fitted size;
    SHF_TRY(shf_fit_size(ctx, &size, shf_shelf_family(), log));
    if (size.found) {
        say_decks(sentence, log, "look");
        shf_add_words(sentence, " like one pass through a fair machine of %s %s",
                      shf_figure_of(size.value).text, size.value == 1 ? "shelf" : "shelves");
        say_interval(sentence, size, 1);
        return keep_estimate(ctx, report, SHELF_PARAMETER_SHELVES, size);
    }
    SHF_TRY(shf_fit_size(ctx, &size, shf_riffle_family(), log));
    if (!size.found) {
        return SHELF_OK;
    }
    const shf_fitted riffles = {true, log2(size.value), log2(size.low), log2(size.high)};
    const shf_figure figure = shf_figure_within(riffles.value, 1);
    say_decks(sentence, log, "look");
    shf_add_words(sentence, " like %s%s riffle%s", size.value == 1 ? "no shuffle at all, or " : "",
                  figure.text, shf_plural_of(figure));
    say_interval(sentence, riffles, 0.1);
    return keep_estimate(ctx, report, SHELF_PARAMETER_RIFFLES, riffles);
}

/* Writes nothing unless a top chance fits. */
static shelf_status fit_top_chance(shelf_ctx *ctx, shelf_report *report, const shf_summary *log,
                                   uint32_t shelves)
{
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_TOP_CHANCE];
    shf_fitted chance;
    SHF_TRY(shf_fit_top_chance(ctx, &chance, shelves, log));
    if (!chance.found) {
        return SHELF_OK;
    }
    const double unit = pow(10, floor(log10(fmax(chance.high - chance.low, 1e-7))) - 1);
    shf_add_words(sentence, "%s card goes on top of its pile with chance %s",
                  log->kind == SHF_SUMMARY_RELATIVE
                      ? "If each deck went in as the one before came out, a"
                      : "A",
                  shf_figure_within(round(chance.value / unit) * unit, unit).text);
    say_interval(sentence, chance, unit);
    return keep_estimate(ctx, report, SHELF_PARAMETER_TOP_CHANCE, chance);
}

/* Tries each summary in turn, of which any may be NULL. */
static shelf_status write_fits(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                               const shf_summary *const summaries[2])
{
    shf_sentence *machine = &report->remarks[SHELF_REMARK_FIT];
    shf_sentence *top_chance = &report->remarks[SHELF_REMARK_TOP_CHANCE];
    const uint32_t shelves = shf_model_equal_shelves(audit->design);
    for (size_t i = 0; i < 2 && machine->text[0] == '\0' && top_chance->text[0] == '\0'; i++) {
        if (summaries[i] != NULL) {
            SHF_TRY(fit_machine(ctx, report, summaries[i]));
            report->fit_is_relative = i == 1 && machine->text[0] != '\0';
            SHF_TRY(shelves > 0 ? fit_top_chance(ctx, report, summaries[i], shelves) : SHELF_OK);
        }
    }
    if (machine->text[0] == '\0' && !shelf_report_passed(report)) {
        say_decks(machine, &audit->log.summary, "point");
        shf_add_words(machine, " to no fair shelf machine and no number of riffles.");
    }
    if (top_chance->text[0] == '\0' && shelves > 0) {
        shf_add_words(top_chance, "With %s %s, no top chance fits the log at the 1%% level.",
                      shf_figure_of(shelves).text, shelves == 1 ? "shelf" : "shelves");
    }
    return SHELF_OK;
}

shelf_status shf_write_remarks(shelf_report *report, const shelf_audit *audit,
                               const shf_test_input *input)
{
    const bool design = shf_is_against_design(input);
    const bool shoes = (input->conditions & SHF_SHOES) != 0;
    /* Two shuffles may well look like a larger machine, so the decks numbered from the deck before
     * are fitted only if their test rejects. */
    const shf_finding *chained = shf_rejection_named(report, shf_test_previous_deck.name);
    const shf_summary *relative = chained != NULL ? &audit->log.relative : NULL;
    bool as_designed = false;
    if (chained != NULL && design && !shoes) {
        SHF_TRY(shf_model_fits(input->ctx, &as_designed, audit->design, relative));
    }
    report->matches_design_unsorted = as_designed;

    if (shelf_report_passed(report)) {
        conclude_pass(report, audit, input);
        SHF_TRY(write_caveat(report, input));
    } else {
        conclude_failure(report, audit, input, as_designed);
    }
    if (shelf_report_passed(report) && !design) {
        return SHELF_OK;
    }
    if (shoes) {
        shf_add_words(&report->remarks[SHELF_REMARK_FIT],
                      "No machine is fitted, because copies of a card cannot be told apart.");
        return SHELF_OK;
    }
    /* If they were not sorted, a fit to the decks as given would describe many shuffles as one. */
    const bool not_sorted =
        as_designed || (chained != NULL && shf_accounting_rejection(report) == chained);
    const shf_summary *const summaries[] = {not_sorted ? NULL : input->log, relative};
    return write_fits(input->ctx, report, audit, summaries);
}
