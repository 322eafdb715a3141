/* Decks that came out more than once: the collision test on a hash of each deck. */
#include <math.h>
#include <string.h>

#include "audit/battery.h"
#include "audit/hash.h"
#include "base/memory.h"
#include "stats/repeats.h"

/* Shoes are the same if their faces are. Numbered from the shoe before, they have no faces. */
static uint64_t record(const shf_observation *seen)
{
    const bool by_faces = seen->faces != NULL && !seen->is_relative;
    return shf_hash_deck(by_faces ? seen->faces : seen->deck, seen->cards);
}

/* The first place of a hash in the sorted list. */
static size_t place_of(const uint64_t *sorted, size_t count, uint64_t hash)
{
    size_t low = 0;
    while (count > 0) {
        const size_t half = count / 2;
        const bool before = sorted[low + half] >> 1 < hash >> 1;
        low += before ? half + 1 : 0;
        count = before ? count - half - 1 : half;
    }
    return low;
}

/* `first_decks` is working space, with an entry for each sorted hash. */
static void cite_repeats(shf_finding *finding, const shf_test_input *input, const uint64_t *sorted,
                         uint64_t *first_decks, size_t count)
{
    memset(first_decks, 0, count * sizeof *first_decks);
    for (uint32_t deck = 1;
         deck <= input->log->decks && finding->citation_count < SHF_MOST_CITATIONS; deck++) {
        uint64_t *first = &first_decks[place_of(sorted, count, input->observed->records[deck - 1])];
        if (*first == 0) {
            *first = deck;
        } else {
            finding->citations[finding->citation_count++] = (shf_citation){deck, (uint32_t)*first};
        }
    }
}

/* Names the first stretch of decks that repeats an earlier stretch. */
static void describe_citations(shf_finding *finding, shf_card_labels labels, double repeats)
{
    const shf_citation first = finding->citations[0];
    uint32_t more = 0;
    while (more + 1 < finding->citation_count &&
           finding->citations[more + 1].deck == first.deck + more + 1 &&
           finding->citations[more + 1].earlier == first.earlier + more + 1 &&
           shf_next_deck_follows(labels, first.deck + more) &&
           shf_next_deck_follows(labels, first.earlier + more)) {
        more++;
    }
    const bool two_files = !shf_share_a_file(labels, first.deck, first.earlier);
    shf_add_words(&finding->sentence, ": %s%s repeat%s %s",
                  more + 1 < repeats ? "for example, " : "",
                  shf_decks_label(labels, first.deck, first.deck + more, two_files).text,
                  more == 0 ? "s" : "",
                  shf_decks_label(labels, first.earlier, first.earlier + more, true).text);
}

static void describe(shf_finding *finding, const shf_test_input *input, shf_repeats found)
{
    shf_sentence *sentence = &finding->sentence;
    const bool relative = (input->conditions & SHF_RELATIVE) != 0;
    shf_add_words(sentence, "%s %s%s an earlier one", shf_figure_of(found.repeats).text,
                  relative ? "shuffle" : "deck", found.repeats == 1 ? " repeats" : "s repeat");
    if (found.draws < (double)input->log->decks) {
        shf_add_words(sentence, " in the first %s", shf_figure_of(found.draws).text);
    }
    if (!isnan(found.expected)) {
        shf_add_words(sentence, ", where %s averages %s%s", shf_null_name(input),
                      shf_is_against_design(input) && found.expected >= 1e-3 ? "about " : "",
                      found.expected < 1e-3 ? "under 0.001" : shf_figure_of(found.expected).text);
    }
    if (finding->citation_count > 0) {
        describe_citations(finding, input->labels, found.repeats);
    }
    shf_add_words(sentence,
                  found.uneven && found.p_value < 0.01 ? ". Some orders come up too often." : ".");
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (input->log_orders < 0.5) {
        return shf_decline(finding, "all the cards are alike");
    }
    const bool fair = !shf_is_against_design(input);
    const size_t observed = shf_summary_records(input->log);
    const size_t count = observed + (fair ? 0 : shf_summary_records(input->null->sample));
    SHF_TRY(shf_afford(input->ctx, "the search for repeated decks",
                       2.0 * (double)count * sizeof(uint64_t), 0));
    uint64_t *hashes = shf_alloc(input->ctx, count, 2 * sizeof *hashes);
    if (hashes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        hashes[i] = i < observed ? input->observed->records[i] | 1
                                 : input->simulated->records[i - observed] & ~UINT64_C(1);
    }
    shf_sort_hashes(hashes, hashes + count, count);
    const shf_repeats found = fair ? shf_repeats_of_uniform(hashes, count, input->log_orders)
                                   : shf_repeats_of_two_samples(hashes, count);

    if (found.excess && (input->conditions & SHF_RELATIVE) == 0) {
        cite_repeats(finding, input, hashes, hashes + count, count);
    }
    shf_free(hashes);
    finding->p_value = found.p_value;
    finding->design_effect = found.design_effect;
    describe(finding, input, found);
    return SHELF_OK;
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
    .offers = SHF_WHOLE_DECKS | SHF_RELATIVE,
    .least_decks = 2,
    .record = record,
    .run = run,
    .is_cause = is_cause,
    .headline = "The log has repeated decks",
    .cause = "Look for records that were copied, or a seed that is short or was used again.",
};
