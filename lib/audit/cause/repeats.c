#include "audit/cause/repeats.h"

#include <math.h>

static const shf_finding *find_repeats(const shelf_report *report)
{
    const char *const tests[] = {shf_test_repeated_decks.name, "repeated-runs", "doubled-deals"};
    for (size_t i = 0; i < SHF_COUNT(tests); i++) {
        const shf_finding *finding = shf_rejection_named(report, tests[i]);
        if (finding != NULL && finding->citation_count > 0 &&
            log(finding->p_value) < -SHF_LEAST_EVIDENCE &&
            finding->test->is_cause(finding, report->result)) {
            return finding;
        }
    }
    return NULL;
}

shf_repeat_pattern shf_repeat_pattern_of(const shf_failure *failure)
{
    const shf_finding *finding = find_repeats(failure->report);
    shf_repeat_pattern pattern = {.finding = finding};
    if (finding == NULL) {
        return pattern;
    }
    pattern.repeats = (double)finding->citation_count;
    pattern.copies = isfinite(finding->design_effect) ? finding->design_effect : (double)NAN;
    for (size_t i = 0; i < finding->citation_count; i++) {
        const shf_citation cited = finding->citations[i];
        const shf_citation last = i > 0 ? finding->citations[i - 1] : (shf_citation){0, 0};
        const bool follows = i > 0 && cited.deck == last.deck + 1;
        pattern.in_runs += follows && cited.earlier == last.earlier + 1;
        pattern.side_by_side +=
            cited.deck == cited.earlier + 1 || (follows && cited.earlier == last.earlier);
        size_t first = 0;
        while (finding->citations[first].earlier != cited.earlier) {
            first++;
        }
        pattern.third_times += first < i;
    }
    return pattern;
}

bool shf_repeats_in_blocks(shf_repeat_pattern pattern)
{
    return pattern.side_by_side > 0.9 * pattern.repeats && pattern.copies > 2 &&
           pattern.third_times >= 10;
}

bool shf_repeats_in_a_cycle(shf_repeat_pattern pattern, uint64_t decks)
{
    if (pattern.repeats < 2 || !(pattern.copies > 2)) {
        return false;
    }
    const shf_citation first = pattern.finding->citations[0];
    const uint32_t period = first.deck - first.earlier;
    for (uint32_t i = 0; i < pattern.finding->citation_count; i++) {
        const shf_citation next = pattern.finding->citations[i];
        if (next.deck != first.deck + i || next.earlier != first.earlier + i % period) {
            return false;
        }
    }
    return period > 1 && (decks - first.earlier + 1) % period != 0;
}
