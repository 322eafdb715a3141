/* Comparing a log that failed with each known fault, and the accessors of what was found. */
#include "audit/cause/cause.h"
#include "audit/cause/stay_chance.h"

static const shf_cause *const known[] = {
#define CAUSE(name) &shf_cause_##name,
#include "audit/cause/table.h"
#undef CAUSE
};

/* In a log that was given as chained, the test against the deck before compares shuffles. */
static bool seems_unsorted(const shelf_report *report, const shelf_audit *audit)
{
    const shf_finding *previous = shf_rejection_named(report, shf_test_previous_deck.name);
    return previous != NULL && !audit->start_has_changed &&
           (report->matches_design_unsorted || report->fit_is_relative ||
            previous->test->is_cause(previous, report->result));
}

static shf_failure failure_of(shelf_ctx *ctx, const shelf_report *report, const shelf_audit *audit,
                              const shf_test_input *input)
{
    shf_failure failure = {.ctx = ctx, .report = report, .labels.sources = &report->sources};
    if (input == NULL) {
        failure.conditions = SHF_PARTIAL_DEALS | (shf_audit_has_design(audit) ? SHF_DESIGN : 0U);
        return failure;
    }
    const bool unsorted = seems_unsorted(report, audit);
    failure.conditions = input->conditions | (unsorted ? SHF_RELATIVE : 0U);
    failure.series = &audit->log;
    failure.shuffles = unsorted ? &audit->log.relative : &audit->log.summary;
    failure.labels.start = unsorted ? NULL : input->labels.start;
    return failure;
}

static shelf_status try_cause(shf_causes *causes, const shf_cause *cause, shf_failure *failure)
{
    if ((failure->conditions & ~cause->offers) != 0 ||
        (failure->fault_was_named && !cause->goes_with_others)) {
        return SHELF_OK;
    }
    shf_named_cause found = {.cause = cause};
    SHF_TRY(cause->examine(&found.evidence, failure));
    if (found.evidence.text[0] != '\0') {
        causes->named[1] = causes->named[0];
        causes->named[0] = found;
        causes->count++;
        failure->fault_was_named = true;
    }
    return SHELF_OK;
}

shelf_status shf_name_causes(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                             const shf_test_input *input)
{
    shf_failure failure = failure_of(ctx, report, audit, input);
    if ((failure.conditions & SHF_DISTINCT_CARDS) != 0) {
        SHF_TRY(shf_write_stay_chance(ctx, report, failure.shuffles));
    }
    if (shelf_report_passed(report)) {
        return SHELF_OK;
    }
    for (size_t i = 0; i < SHF_COUNT(known); i++) {
        SHF_TRY(try_cause(&report->causes, known[i], &failure));
    }
    if (report->causes.count > 0) {
        shf_add_words(&report->remarks[SHELF_REMARK_CONCLUSION], " The likeliest cause is %s.",
                      report->causes.named[0].cause->summary);
    }
    return SHELF_OK;
}

size_t shelf_report_causes(const shelf_report *report)
{
    return report == NULL ? 0 : report->causes.count;
}

static const shf_named_cause *cause_of(const shelf_report *report, size_t cause)
{
    static const shf_cause unknown = {.name = "", .summary = "", .advice = ""};
    static const shf_named_cause none = {.cause = &unknown};
    return cause < shelf_report_causes(report) ? &report->causes.named[cause] : &none;
}

const char *shelf_report_cause_name(const shelf_report *report, size_t cause)
{
    SHF_DEFAULT_FLOAT_ENV();
    return cause_of(report, cause)->cause->name;
}

const char *shelf_report_cause_evidence(const shelf_report *report, size_t cause)
{
    SHF_DEFAULT_FLOAT_ENV();
    return cause_of(report, cause)->evidence.text;
}

const char *shelf_report_cause_advice(const shelf_report *report, size_t cause)
{
    SHF_DEFAULT_FLOAT_ENV();
    return cause_of(report, cause)->cause->advice;
}
