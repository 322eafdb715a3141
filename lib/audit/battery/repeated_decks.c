/* Decks that came out more than once: the collision test on a hash of each deck. */
#include <math.h>

#include "audit/battery.h"
#include "audit/hash.h"
#include "audit/repeats.h"

/* Shoes are the same if their faces are. Numbered from the shoe before, they have no faces. */
static uint64_t record(const shf_observation *seen)
{
    const bool by_faces = seen->faces != NULL && !seen->is_relative;
    return shf_hash_deck(by_faces ? seen->faces : seen->deck, seen->cards);
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (input->log_orders < 0.5) {
        return shf_decline(finding, "all the cards are alike");
    }
    const bool relative = (input->conditions & SHF_RELATIVE) != 0;
    const shf_repeat_search search = {
        .noun = relative ? "shuffle" : "deck",
        .null_name = shf_null_name(input),
        .labels = relative ? NULL : &input->labels,
        .decks = input->log->decks,
        .observed = input->observed->records,
        .observed_count = shf_summary_records(input->log),
        .simulated = shf_is_against_design(input) ? input->simulated->records : NULL,
        .simulated_count = shf_summary_records(input->null->sample),
        .log_outcomes = input->log_orders,
    };
    return shf_test_repeats(input->ctx, finding, &search);
}

/* Copies of fair decks make the tables and the pairs fail too, but only widen the law of a mean. So
 * they are the cause unless some mean is still 4 of its wider standard errors out, which 20 fair
 * means are about 1 time in 1,000. This chooses the words, and never the verdict. */
static bool is_cause(const shf_finding *finding, const shf_battery_result *all)
{
    for (const shf_finding *other = all->findings; other < all->findings + all->count; other++) {
        if (!other->test->of_pairs && fabs(other->z) > 4 * sqrt(finding->design_effect)) {
            return false;
        }
    }
    return finding->citation_count > 0;
}

const shf_test shf_test_repeated_decks = {
    .name = "repeated-decks",
    .meaning = "Counts decks that came out more than once.",
    .offers = SHF_WHOLE_DECKS | SHF_RELATIVE,
    .least_decks = 2,
    .record = record,
    .run = run,
    .is_cause = is_cause,
    .headline = "The log has repeated decks",
    .cause = "Look for records that were copied, or a seed that is short or was used again.",
};
