/* Records that were written down again: whole stretches of the log, or a deck straight after
 * itself. A short seed scatters its repeats, and seldom gives either. */
#include "audit/cause/repeats.h"

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_repeat_pattern pattern = shf_repeat_pattern_of(failure);
    const uint64_t decks = failure->report->decks;
    /* A shuffler that deals the same every time has no honest records to copy. */
    if (pattern.finding == NULL || pattern.copies > (double)decks / 2 + 1 ||
        shf_repeats_in_blocks(pattern) || shf_repeats_in_a_cycle(pattern, decks)) {
        return SHELF_OK;
    }
    if (2 * pattern.in_runs >= pattern.repeats) {
        shf_add_words(evidence, "%s The repeats come in stretches, in their first order.",
                      pattern.finding->sentence.text);
    } else if (pattern.side_by_side > 0.9 * pattern.repeats) {
        shf_add_words(evidence, "%s The repeats come straight after what they repeat.",
                      pattern.finding->sentence.text);
    }
    return SHELF_OK;
}

const shf_cause shf_cause_copied_records = {
    .name = "copied-records",
    .offers = SHF_ANY_LOG,
    .examine = examine,
    .summary = "records that were copied",
    .advice = "Look for a file that was added twice, exports that overlap, or a write that was "
              "tried again. If the decks really were dealt twice, the generator was restarted "
              "from the same seed.",
};
