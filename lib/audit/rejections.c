/* The findings of a report that reject. */
#include <string.h>

#include "audit/report.h"

static const shf_finding *rejection_at(const shelf_report *report, size_t index)
{
    const shf_finding *finding = &report->result->findings[index];
    return shf_is_rejected(report->result, finding, report->alpha) ? finding : NULL;
}

const shf_finding *shf_rejection_named(const shelf_report *report, const char *name)
{
    for (size_t i = 0; i < report->result->count; i++) {
        if (strcmp(report->result->findings[i].test->name, name) == 0) {
            return rejection_at(report, i);
        }
    }
    return NULL;
}

const shf_finding *shf_accounting_rejection(const shelf_report *report)
{
    for (size_t i = 0; i < report->result->count; i++) {
        const shf_finding *finding = rejection_at(report, i);
        if (finding != NULL && finding->test->is_cause != NULL &&
            finding->test->is_cause(finding, report->result)) {
            return finding;
        }
    }
    return NULL;
}

const shf_finding *shf_plainest_rejection(const shelf_report *report)
{
    const shf_finding *best = &report->result->findings[report->result->strongest];
    for (size_t i = 0; i < report->result->count; i++) {
        const shf_finding *finding = rejection_at(report, i);
        if (finding != NULL && !finding->test->mentions_a_fault &&
            (best->test->mentions_a_fault || finding->p_value < best->p_value)) {
            best = finding;
        }
    }
    return best;
}

size_t shf_count_rejections(const shelf_report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->result->count; i++) {
        count += rejection_at(report, i) != NULL;
    }
    return count;
}
