/* Deals that came out more than once, going by the cards that every deal shows.
 *
 * If the cards all differ, the outcomes of a fair deal are equally likely, and the collision test
 * applies. With copies they are not, and the test needs a bound on the chance of the likeliest, q.
 *
 * Where outcomes are few, honest repeats hide copied records. But L deals in a row repeat L earlier
 * ones, anywhere in a log of N, with a chance of at most q^L N (N - 1) / 2. And a deal repeats the
 * one just before with a chance of at most q, so those that do are no more than a binomial count.
 */
#include <math.h>
#include <string.h>

#include "audit/deals/evidence.h"
#include "audit/hash.h"
#include "audit/repeats.h"
#include "base/memory.h"
#include "stats/tail.h"

/* Runs are made so long that chance repeats one this seldom. */
static const double chance_of_run = 1e-6;
static const double longest_run = 64;
/* With fewer outcomes, deals that are only like the deal before would pass for copies of it. */
static const double least_outcomes_for_doubles = 100;

/* A sum does not depend on the order inside a hand. */
uint64_t shf_hash_deal(const shf_layout *layout, const uint16_t *values)
{
    uint64_t hash = 0;
    uint64_t block = 0;
    for (uint32_t i = 0; i < layout->common; i++) {
        block += i == layout->view->starts[block + 1];
        hash += shf_hash_word(block << 32, values[i]);
    }
    return hash;
}

/* The logarithm of the most ways in which `size` cards can show the same values. Each further copy
 * of a value multiplies the ways by less than the last did, so the greedy choice is the best. */
static double log_most_ways(const shf_deal_evidence *evidence, uint32_t size, bool in_order)
{
    const shf_card_set *set = evidence->layout.view->set;
    uint32_t *taken = evidence->copies;
    memset(taken, 0, ((size_t)set->kinds + 1) * sizeof *taken);
    double sum = 0;
    for (uint32_t card = 0; card < size; card++) {
        uint32_t best = 0;
        double most = 0;
        for (uint32_t value = 1; value <= set->kinds; value++) {
            const double factor =
                (double)(set->copies[value] - taken[value]) / (in_order ? 1 : taken[value] + 1);
            best = factor > most ? value : best;
            most = fmax(most, factor);
        }
        taken[best]++;
        sum += log(most);
    }
    return sum;
}

/* The logarithm of that bound, which is exact if the cards all differ: each hand is allowed the
 * most ways that the full deck would give it. */
static double log_likeliest(const shf_deal_evidence *evidence)
{
    const shf_layout *layout = &evidence->layout;
    const shelf_view *view = layout->view;
    const uint32_t held = view->starts[view->hand_count];
    double sum = fmin(0, log_most_ways(evidence, layout->common - held, true) -
                             shf_log_factorial(layout->cards - held) +
                             shf_log_factorial(layout->cards - layout->common));
    for (uint32_t hand = 0; hand < view->hand_count; hand++) {
        const uint32_t size = shf_view_block_size(view, hand);
        sum += fmin(0, log_most_ways(evidence, size, false) -
                           shf_log_choose(layout->cards - view->starts[hand], size));
    }
    return sum;
}

static bool is_cause(const shf_finding *finding, const shf_battery_result *all)
{
    (void)all;
    return finding->rest_passes;
}

static const shf_test repeated_deals = {
    .name = "repeated-decks",
    .meaning = "Counts deals that came out more than once.",
    .is_cause = is_cause,
    .headline = "The log has repeated deals",
    .cause = "Look for records that were copied, or a seed that is short or was used again.",
};

static const shf_test repeated_runs = {
    .name = "repeated-runs",
    .meaning = "Looks for several deals in a row that repeat earlier ones.",
    .is_cause = is_cause,
    .headline = "The log has repeated deals",
    .cause = "Look for records that were copied, or a seed that was used again.",
};

static const shf_test doubled_deals = {
    .name = "doubled-deals",
    .meaning = "Counts deals that are the same as the deal just before.",
    .is_cause = is_cause,
    .headline = "The log has repeated deals",
    .cause = "Look for records that were written twice, or a seed that is the time.",
};

/* `test` counts from 0 among the three. */
static bool *marks_of(const shf_deal_evidence *evidence, size_t test)
{
    return evidence->marks == NULL ? NULL : evidence->marks + test * (size_t)evidence->log->deals;
}

static void describe_run(shf_finding *finding, const shf_deal_evidence *evidence, uint32_t length)
{
    finding->sentence.text[0] = '\0';
    if (finding->citation_count == 0) {
        shf_add_words(&finding->sentence, "No %u deals in a row repeat earlier ones.", length);
        return;
    }
    const shf_citation first = finding->citations[0];
    const uint64_t *hashes = evidence->observed.hashes;
    while (first.deck + length <= evidence->log->deals &&
           hashes[first.deck + length - 1] == hashes[first.earlier + length - 1]) {
        length++;
    }
    for (finding->citation_count = 0;
         finding->citation_count < SHF_MIN(length, (uint32_t)SHF_MOST_CITATIONS);) {
        const uint32_t i = (uint32_t)finding->citation_count++;
        finding->citations[i] = (shf_citation){first.deck + i, first.earlier + i};
    }
    shf_add_words(&finding->sentence, "%s deals in a row, from %s, repeat those from %s.",
                  shf_figure_of(length).text,
                  shf_decks_label(evidence->labels, first.deck, first.deck, true).text,
                  shf_decks_label(evidence->labels, first.earlier, first.earlier, true).text);
}

/* Turns marks on the first deal of each repeated run into marks on all of its deals. */
static void mark_whole_runs(bool *is_repeat, size_t runs, size_t length)
{
    size_t end = 0;
    for (size_t deal = 0; deal < runs + length - 1; deal++) {
        end = deal < runs && is_repeat[deal] ? deal + length : end;
        is_repeat[deal] = deal < end;
    }
}

/* `search` is that for single deals. */
static shelf_status test_runs(shf_battery_result *result, const shf_deal_evidence *evidence,
                              shf_repeat_search search, double pairs, uint32_t length)
{
    const size_t runs = search.observed_count - length + 1;
    uint64_t *hashes = shf_alloc(evidence->ctx, runs, sizeof *hashes);
    if (hashes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t run = 0; run < runs; run++) {
        for (size_t i = 0; i < length; i++) {
            hashes[run] = shf_hash_word(hashes[run], search.observed[run + i]);
        }
    }
    search.observed = hashes;
    search.decks = search.observed_count = runs;
    search.log_outcomes *= length;
    search.is_uneven = true;
    shf_finding *finding = shf_next_finding(result, &repeated_runs);
    finding->is_repeat = marks_of(evidence, 1);
    const shelf_status status = shf_test_repeats(evidence->ctx, finding, &search);
    shf_free(hashes);
    SHF_TRY(status);
    /* Runs overlap, so several repeats are no stronger evidence than one. */
    finding->p_value =
        finding->citation_count == 0 ? 1 : pairs * (exp(-search.log_outcomes) + 0x1p-63);
    describe_run(finding, evidence, length);
    if (finding->is_repeat != NULL) {
        mark_whole_runs(finding->is_repeat, runs, length);
    }
    return SHELF_OK;
}

static void test_doubles(shf_battery_result *result, const shf_deal_evidence *evidence,
                         const shf_repeat_search *search)
{
    shf_finding *finding = shf_next_finding(result, &doubled_deals);
    finding->is_repeat = marks_of(evidence, 2);
    const double deals = (double)search->decks;
    double doubles = 0;
    double squares = 1; /* of the sizes of the blocks of equal deals */
    for (uint32_t deal = 1, first = 0; deal < search->decks; deal++) {
        first = search->observed[deal] == search->observed[first] ? first : deal;
        squares += 2.0 * (deal - first) + 1;
        if (first == deal) {
            continue;
        }
        doubles++;
        if (finding->is_repeat != NULL) {
            finding->is_repeat[deal] = true;
        }
        if (finding->citation_count < SHF_MOST_CITATIONS) {
            finding->citations[finding->citation_count++] = (shf_citation){deal + 1, first + 1};
        }
    }
    const double chance = exp(-search->log_outcomes) + 0x1p-63;
    const double expected = (deals - 1) * chance;
    finding->p_value = doubles > expected ? shf_binomial_tail(doubles, deals - 1, chance) : 1;
    finding->design_effect = squares / deals;
    finding->citation_count = doubles > 2 * expected ? finding->citation_count : 0;
    shf_add_words(&finding->sentence,
                  "%s deal%s the deal just before, where a fair shuffle averages %s%s.",
                  shf_figure_of(doubles).text, doubles == 1 ? " repeats" : "s repeat",
                  search->is_uneven || expected < 1e-3 ? "at most " : "",
                  shf_figure_of(fmax(expected, 1e-3)).text);
}

/* The tests for a log in which single deals may repeat by chance. */
static shelf_status test_copies(shf_battery_result *result, const shf_deal_evidence *evidence,
                                const shf_repeat_search *search)
{
    const double deals = (double)search->decks;
    const double pairs = deals * (deals - 1) / 2;
    const double length = ceil(log(pairs / chance_of_run) / search->log_outcomes);
    if (length >= 2 && length <= fmin(longest_run, deals - 1)) {
        SHF_TRY(test_runs(result, evidence, *search, pairs, (uint32_t)length));
    }
    if (length >= 2 && search->log_outcomes >= log(least_outcomes_for_doubles)) {
        test_doubles(result, evidence, search);
    }
    return SHELF_OK;
}

shelf_status shf_test_repeated_deals(shf_battery_result *result, const shf_deal_evidence *evidence)
{
    shf_finding *finding = shf_next_finding(result, &repeated_deals);
    finding->is_repeat = marks_of(evidence, 0);
    if (!shf_deals_are_comparable(evidence)) {
        return shf_decline(finding, evidence->log->deals == 1
                                        ? "it needs at least 2 deals"
                                        : "against a design, it needs the deals to start in the "
                                          "same order each time");
    }
    const shf_layout *layout = &evidence->layout;
    const shf_repeat_search search = {
        .noun = "deal",
        .null_name = shf_deal_null_name(evidence),
        .labels = &evidence->labels,
        .decks = evidence->log->deals,
        .observed = evidence->observed.hashes,
        .observed_count = evidence->observed.hash_room,
        .simulated = evidence->against_design ? evidence->simulated.hashes : NULL,
        .simulated_count = evidence->simulated.hash_room,
        .log_outcomes = -log_likeliest(evidence),
        .is_uneven = layout->values < layout->cards,
    };
    SHF_TRY(shf_test_repeats(evidence->ctx, finding, &search));
    SHF_TRY(evidence->against_design ? SHELF_OK : test_copies(result, evidence, &search));
    if (layout->common < evidence->log->most_dealt) {
        shf_sentence opening = {""};
        shf_add_words(&opening, "Going by the top %u card%s,", layout->common,
                      shf_plural(layout->common));
        for (; finding < result->findings + result->count; finding++) {
            shf_open_with(&finding->sentence, opening.text);
        }
    }
    return SHELF_OK;
}
