#include "audit/repeats.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "stats/repeats.h"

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
static void cite_repeats(shf_finding *finding, const shf_repeat_search *search,
                         const uint64_t *sorted, uint64_t *first_decks, size_t count)
{
    memset(first_decks, 0, count * sizeof *first_decks);
    for (uint32_t deck = 1; deck <= search->decks; deck++) {
        uint64_t *first = &first_decks[place_of(sorted, count, search->observed[deck - 1])];
        if (finding->is_repeat != NULL) {
            finding->is_repeat[deck - 1] = *first != 0;
        }
        if (*first == 0) {
            *first = deck;
        } else if (finding->citation_count < SHF_MOST_CITATIONS) {
            finding->citations[finding->citation_count++] = (shf_citation){deck, (uint32_t)*first};
        } else if (finding->is_repeat == NULL) {
            break;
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

static void describe(shf_finding *finding, const shf_repeat_search *search, shf_repeats found)
{
    shf_sentence *sentence = &finding->sentence;
    shf_add_words(sentence, "%s %s%s an earlier one", shf_figure_of(found.repeats).text,
                  search->noun, found.repeats == 1 ? " repeats" : "s repeat");
    if (found.draws < (double)search->decks) {
        shf_add_words(sentence, " in the first %s", shf_figure_of(found.draws).text);
    }
    if (!isnan(found.expected)) {
        shf_add_words(sentence, ", where %s averages %s%s", search->null_name,
                      search->simulated != NULL && found.expected >= 1e-3 ? "about " : "",
                      found.expected < 1e-3 ? "under 0.001" : shf_figure_of(found.expected).text);
    }
    if (search->labels != NULL && finding->citation_count > 0) {
        describe_citations(finding, *search->labels, found.repeats);
    }
    shf_add_words(sentence,
                  found.uneven && found.p_value < 0.01 ? ". Some orders come up too often." : ".");
}

static shf_repeats count_repeats(const shf_repeat_search *search, const uint64_t *sorted,
                                 size_t count)
{
    if (search->simulated != NULL) {
        return shf_repeats_of_two_samples(sorted, count);
    }
    return search->is_uneven ? shf_repeats_of_bounded(sorted, count, search->log_outcomes)
                             : shf_repeats_of_uniform(sorted, count, search->log_outcomes);
}

shelf_status shf_test_repeats(shelf_ctx *ctx, shf_finding *finding, const shf_repeat_search *search)
{
    const size_t observed = search->observed_count;
    const size_t count = observed + (search->simulated == NULL ? 0 : search->simulated_count);
    SHF_TRY(shf_afford(ctx, "the search for repeated decks", 2.0 * (double)count * sizeof(uint64_t),
                       0));
    uint64_t *hashes = shf_alloc(ctx, count, 2 * sizeof *hashes);
    if (hashes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        hashes[i] =
            i < observed ? search->observed[i] | 1 : search->simulated[i - observed] & ~UINT64_C(1);
    }
    shf_sort_hashes(hashes, hashes + count, count);
    const shf_repeats found = count_repeats(search, hashes, count);
    if (found.excess && search->labels != NULL) {
        cite_repeats(finding, search, hashes, hashes + count, count);
    }
    shf_free(hashes);
    finding->p_value = found.p_value;
    finding->design_effect = found.design_effect;
    finding->log_outcomes = search->log_outcomes;
    describe(finding, search, found);
    return SHELF_OK;
}
