/* Each deck is numbered from the decks 2 to 4 before it, and from the first start if that changed.
 * A fair deck is fair from any of these. Its n - 2 inner cards then make (n - 2) / 3 valleys on
 * average, with variance 2 (n + 1) / 45, and its inverse has (n - 1) / 2 ascents, with variance
 * (n + 1) / 12. Both laws are those of sums of independent events, so Bennett's bound holds. Shoes
 * get the matching scores of audit/deals/scores.c.
 *
 * The check takes nothing from the other tests' levels. It uses the share of the test of repeats,
 * which can reject only if a deck or a shuffle repeats. So the chance of that is added to its own
 * p-value, and the two together reject no more often than one test may. */
#include "audit/other_starts.h"

#include <math.h>
#include <string.h>

#include "audit/battery.h"
#include "audit/hash.h"
#include "audit/mean_test.h"
#include "audit/repeats.h"
#include "base/memory.h"

/* Only the first decks are scored, to keep long logs quick. These suffice for two passes of ten
 * shelves on one deck, and for one pass on a shoe. */
static const uint64_t most_decks = 1U << 16;
static const uint64_t most_shoes = 1U << 8;

static shelf_status open_others(shelf_ctx *ctx, shf_other_starts *others, const shf_card_set *start)
{
    const size_t cards = start->cards;
    if (others->order == NULL) {
        SHF_TRY(shf_card_set_new(ctx, &others->order, NULL, start->cards));
    }
    if (others->decks == NULL) {
        others->decks = shf_alloc(ctx, cards, (SHF_MOST_PACKS + 3) * sizeof *others->decks);
    }
    if (others->scratch == NULL) {
        others->scratch = shf_alloc(ctx, shf_score_scratch_size(start->cards), sizeof(double));
    }
    if (others->decks == NULL || others->scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t i = 0; i < cards; i++) {
        others->decks[SHF_MOST_PACKS * cards + i] = (uint16_t)start->order[i];
    }
    return SHELF_OK;
}

shelf_status shf_other_starts_reserve(shelf_ctx *ctx, shf_other_starts *others,
                                      const shf_series *log, bool start_changes, size_t more)
{
    const size_t decks = (size_t)log->summary.decks;
    if (decks == 0) {
        SHF_TRY(open_others(ctx, others, log->numbering.start));
    }
    if (!start_changes && !others->start_has_changed) {
        return SHELF_OK;
    }
    if (decks + more > others->hash_room && !shf_card_set_has_copies(log->numbering.start)) {
        const size_t room = log->summary.record_room;
        SHF_TRY(
            shf_afford(ctx, "the hashes of the decks", 3.0 * (double)room * sizeof(uint64_t), 0));
        uint64_t *hashes = shf_resize(ctx, others->hashes, room, sizeof *hashes);
        if (hashes == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        if (others->hashes == NULL) {
            memcpy(hashes, log->summary.accumulators[SHF_TEST_repeated_decks].records,
                   decks * sizeof *hashes);
        }
        others->hashes = hashes;
        others->hash_room = room;
    }
    others->start_has_changed = true;
    return SHELF_OK;
}

void shf_other_starts_close(shf_other_starts *others)
{
    shf_wipe_and_free(others->decks);
    shf_wipe_and_free(others->order);
    shf_free(others->scratch);
    shf_free(others->hashes);
}

/* The deck numbered from `start`, followed by its inverse. The cards must all differ. */
static const uint16_t *numbered_from(const shf_other_starts *others, const uint16_t *start,
                                     const uint16_t *faces, uint32_t cards)
{
    uint16_t *deck = others->decks + (size_t)(SHF_MOST_PACKS + 1) * cards;
    uint16_t *inverse = deck + cards;
    shf_invert(inverse, start, cards);
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = inverse[faces[i] - 1];
    }
    shf_invert(inverse, deck, cards);
    return deck;
}

static void add_scores(shf_other_starts *others, shf_score_sum sums[2], const uint16_t *start,
                       const uint16_t *faces, const shf_card_set *set)
{
    const uint32_t cards = set->cards;
    if (shf_card_set_has_copies(set)) {
        shf_card_set_load(others->order, start);
        shf_add_score_sum(&sums[0],
                          shf_score_shoe(&shf_score_turn, faces, others->order, others->scratch));
        shf_add_score_sum(&sums[1],
                          shf_score_shoe(&shf_score_rising, faces, others->order, others->scratch));
        return;
    }
    const double n = cards;
    const uint16_t *deck = numbered_from(others, start, faces, cards);
    shf_add_score_sum(
        &sums[0], (shf_score_sum){1, shf_valleys(deck, cards), (n - 2) / 3, 2 * (n + 1) / 45, 1});
    shf_add_score_sum(&sums[1], (shf_score_sum){1, 1 + shf_descents(deck + cards, cards),
                                                (n + 1) / 2, (n + 1) / 12, 1});
}

static uint16_t *deck_before(const shf_other_starts *others, const shf_series *log, uint32_t back)
{
    return others->decks +
           (size_t)((log->summary.decks - back) % SHF_MOST_PACKS) * log->summary.cards;
}

void shf_other_starts_add(shf_other_starts *others, const shf_series *log, const uint16_t *faces)
{
    const shf_card_set *set = log->numbering.start;
    const uint16_t *first_start = others->decks + (size_t)SHF_MOST_PACKS * set->cards;
    if (others->in_a_row > 0 && !others->chain_is_broken) {
        others->chain_is_broken =
            !shf_numbering_has_start(&log->numbering, deck_before(others, log, 1));
    }
    if (others->hashes != NULL) {
        others->hashes[log->summary.decks] =
            shf_hash_deck(numbered_from(others, first_start, faces, set->cards), set->cards);
    }
    if (!log->is_against_design &&
        log->summary.decks < (shf_card_set_has_copies(set)
                                  ? SHF_MIN(most_shoes, shf_most_scored_shoes(set->cards) / 8)
                                  : most_decks)) {
        if (others->start_has_changed) {
            add_scores(others, others->sums[0], first_start, faces, set);
        }
        for (uint32_t back = 2; back <= others->in_a_row; back++) {
            add_scores(others, others->sums[back - 1], deck_before(others, log, back), faces, set);
        }
    }
    memcpy(deck_before(others, log, 0), faces, set->cards * sizeof *faces);
    others->in_a_row = SHF_MIN(others->in_a_row + 1, (uint32_t)SHF_MOST_PACKS);
}

static bool is_always_cause(const shf_finding *finding, const shf_battery_result *all)
{
    (void)finding;
    (void)all;
    return true;
}

static const shf_test packs_by_turns = {
    .name = "earlier-decks",
    .meaning = "Tests each deck as a shuffle of one that came out two to four decks before.",
    .is_cause = is_always_cause,
    .cause =
        "Most likely several packs or machines take turns, and no pack is sorted; if so, audit "
        "each one's decks apart. Or else the cards started in another order than was assumed.",
};

static const shf_test not_chained = {
    .name = "first-start",
    .meaning = "Tests decks that were given as chained as shuffles of the first starting order.",
    .is_cause = is_always_cause,
    .cause = "Most likely the cards were sorted between shuffles after all.",
};

static void describe(shf_finding *finding, const shf_test_input *input, size_t entry, size_t score,
                     shf_score_sum sum)
{
    if ((input->conditions & SHF_SHOES) != 0) {
        shf_test_score(finding, score == 0 ? &shf_score_turn : &shf_score_rising, sum);
    } else {
        shf_describe_means(finding, shf_null_name(input),
                           score == 0 ? "number of valleys" : "number of rising sequences",
                           (shf_means){sum.cards, sum.observed / sum.cards,
                                       sum.expected / sum.cards, sqrt(sum.variance) / sum.cards});
    }
    shf_sentence opening = {""};
    if (entry == 0) {
        shf_add_words(&opening, "If each deck went in as the first did,");
    } else {
        shf_add_words(&opening, "If each deck went in as the one %zu before it came out,",
                      entry + 1);
    }
    shf_open_with(&finding->sentence, opening.text);
    finding->test = entry == 0 ? &not_chained : &packs_by_turns;
}

static void lead_with(shf_battery_result *result, const shf_finding *finding)
{
    result->strongest = (size_t)(finding - result->findings);
    result->p_value = fmin(result->p_value, finding->p_value * (double)result->tests_run);
}

static void test_scores(shf_battery_result *result, const shf_other_starts *others,
                        const shf_test_input *input, double chance_of_repeat, double alpha)
{
    const size_t looks = 2 * (size_t)SHF_MOST_PACKS;
    size_t worst = 0;
    for (size_t i = 1; i < looks; i++) {
        if (shf_score_p_value(others->sums[i / 2][i % 2]) <
            shf_score_p_value(others->sums[worst / 2][worst % 2])) {
            worst = i;
        }
    }
    const shf_score_sum sum = others->sums[worst / 2][worst % 2];
    const double p_value = (double)looks * shf_score_p_value(sum) + chance_of_repeat;
    if (p_value * (double)result->tests_run <= alpha) {
        shf_finding *finding = &result->findings[result->count++];
        describe(finding, input, worst / 2, worst % 2, sum);
        finding->p_value = p_value;
        lead_with(result, finding);
    }
}

/* Repeated decks take the place of the finding on repeated shuffles, unless that rejects. */
static shelf_status test_repeats(shf_battery_result *result, const shf_other_starts *others,
                                 const shf_test_input *input, double chance_of_repeat, double alpha)
{
    shf_finding *finding = result->findings;
    while (finding->test != &shf_test_repeated_decks) {
        finding++;
    }
    if (shf_is_rejected(result, finding, alpha)) {
        return SHELF_OK;
    }
    shf_finding found = {.test = finding->test};
    const shf_repeat_search search = {.noun = "deck",
                                      .null_name = shf_null_name(input),
                                      .labels = &input->labels,
                                      .decks = input->log->decks,
                                      .observed = others->hashes,
                                      .observed_count = (size_t)input->log->decks,
                                      .log_outcomes = input->log_orders};
    SHF_TRY(shf_test_repeats(input->ctx, &found, &search));
    found.p_value += chance_of_repeat;
    if (shf_is_rejected(result, &found, alpha)) {
        /* A copy of the deck before is also a shuffle that moves nothing, which can put any mean
         * out by any amount. */
        found.design_effect = HUGE_VAL;
        *finding = found;
        lead_with(result, finding);
    }
    return SHELF_OK;
}

shelf_status shf_test_other_starts(shf_battery_result *result, const shf_other_starts *others,
                                   const shf_test_input *input, double alpha)
{
    if (shf_is_against_design(input)) {
        return SHELF_OK;
    }
    const double decks = (double)input->log->decks;
    const double chance_of_repeat = decks * decks * (exp(-input->log_orders) + 0x1p-63);
    if (others->hashes != NULL) {
        SHF_TRY(test_repeats(result, others, input, chance_of_repeat, alpha));
    }
    if (result->p_value > alpha) {
        test_scores(result, others, input, chance_of_repeat, alpha);
    }
    return SHELF_OK;
}
