/* The conclusion and the caveat of a report on partial deals. */
#include <math.h>

#include "audit/deals/battery.h"
#include "audit/report.h"
#include "base/memory.h"
#include "stats/tail.h"

/* "30 deals (the top 2 of 52 cards)". */
static shelf_status say_deals(shelf_ctx *ctx, shf_sentence *sentence, const shf_deal_log *log)
{
    shelf_view *view = NULL;
    SHF_TRY(shelf_view_copy(ctx, &view, log->view));
    uint32_t *hands = shf_alloc(ctx, (size_t)view->hand_count + 1, sizeof *hands);
    for (uint32_t hand = 0; hands != NULL && hand < view->hand_count; hand++) {
        hands[hand] = shf_view_block_size(view, hand);
    }
    char *text = NULL;
    shelf_status status =
        hands == NULL ? SHELF_ERROR_MEMORY
                      : shelf_view_set_deal(ctx, view, log->most_dealt, hands, view->hand_count);
    if (status == SHELF_OK) {
        status = shelf_view_describe(ctx, &text, view);
    }
    if (status == SHELF_OK) {
        shf_add_words(sentence, "%s deal%s (%s", shf_figure_of((double)log->deals).text,
                      shf_plural((double)log->deals), text);
        if (log->least_dealt < log->most_dealt) {
            shf_add_words(sentence, ", or as few as %u", log->least_dealt);
        }
        shf_add_words(sentence, ")");
    }
    shf_free(text);
    shf_free(hands);
    shelf_view_free(view);
    return status;
}

static void say_start(shf_sentence *sentence, const shf_deal_log *log)
{
    shf_say_start(sentence, log->has_own_starts ? NULL : log->view->set, log->deals);
}

static shelf_status conclude_failure(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit)
{
    const shf_battery_result *result = report->result;
    const bool design = shf_audit_has_design(audit);
    const shf_finding *cause = shf_accounting_rejection(report);
    const shf_finding *leading = cause != NULL ? cause : &result->findings[result->strongest];
    const bool in_doubt = design && audit->deals.deals > 1 && !audit->deals.has_own_starts;
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CONCLUSION];
    shf_add_words(sentence, "%s: in ",
                  cause != NULL ? cause->test->headline : shf_headline(design, in_doubt));
    SHF_TRY(say_deals(ctx, sentence, &audit->deals));
    shf_add_words(sentence, " it fails %zu of %zu tests. %s", shf_count_rejections(report),
                  result->tests_run, leading->sentence.text);
    if (cause != NULL) {
        shf_add_words(sentence, " %s", cause->test->cause);
    } else if (design) {
        say_start(sentence, &audit->deals);
        if (in_doubt) {
            shf_say_doubt(sentence);
        }
    } else if (shf_starts_from_deal_before(leading->test)) {
        shf_add_words(sentence, " %s", shf_test_previous_deck.cause);
    }
    return SHELF_OK;
}

/* The shift is the one that a test of a mean detects half of the time. */
static void write_caveat(shelf_report *report, const shelf_audit *audit)
{
    const shf_deal_log *log = &audit->deals;
    const double level = report->alpha / (double)report->result->tests_run;
    const double shift = shf_normal_score(level / 2) / sqrt((double)log->deals);
    const shf_figure figure = shf_figure_within(shift, shift);
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CAVEAT];
    shf_add_words(sentence,
                  "A log of this size could well miss a flaw that moves the mean of each statistic "
                  "by under %s standard deviation%s. It could miss a much larger one in what was "
                  "not seen, or if the cards started in another order.",
                  figure.text, shf_plural_of(figure));
    if (log->least_dealt < log->most_dealt) {
        shf_add_words(sentence,
                      " %s only the top %u card%s of each deal, as many as the shortest has.",
                      shf_audit_has_design(audit) ? "Against a design, the tests use"
                                                  : "The tests of counts and repeats use",
                      log->least_dealt, shf_plural(log->least_dealt));
    }
    shf_say_limits(sentence, shf_card_set_has_copies(log->view->set));
}

shelf_status shf_write_deal_remarks(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit)
{
    if (!shelf_report_passed(report)) {
        return conclude_failure(ctx, report, audit);
    }
    shf_sentence *sentence = &report->remarks[SHELF_REMARK_CONCLUSION];
    shf_add_words(sentence, "In ");
    SHF_TRY(say_deals(ctx, sentence, &audit->deals));
    shf_add_words(sentence, ", %zu tests find no %s.", report->result->tests_run,
                  shf_audit_has_design(audit) ? "departure from the design"
                                              : "sign of an unfair shuffle");
    say_start(sentence, &audit->deals);
    write_caveat(report, audit);
    return SHELF_OK;
}
