#include "audit/summary.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

static const uint64_t most_relative_records = 1U << 20;

static bool serves(shf_summary_kind kind, const shf_test *test)
{
    if (kind == SHF_SUMMARY_NO_FAIR_LAW) {
        return shf_test_histograms(test) > 0 && test->fair_law == NULL;
    }
    const bool accumulates = test->score != NULL || test->add != NULL || test->record != NULL;
    return accumulates && (kind == SHF_SUMMARY_FULL || shf_test_offers(test, SHF_RELATIVE));
}

static size_t bins_of(const shf_test *test, uint32_t cards)
{
    return test->bins != 0 ? test->bins : (size_t)cards + 1;
}

/* The histograms, the state and the first decks, in that order, each aligned for a double. */
static size_t words_of_state(const shf_test *test, uint32_t cards)
{
    return test->state_size == NULL ? 0 : test->state_size(cards) / sizeof(double) + 1;
}

static size_t words_of(const shf_test *test, uint32_t cards)
{
    const size_t bins = shf_test_histograms(test) * bins_of(test, cards);
    return bins + words_of_state(test, cards) + (bins + 1) / 2;
}

static size_t words_in_all(shf_summary_kind kind, uint32_t cards)
{
    size_t words = 0;
    for (size_t i = 0; i < SHF_TESTS; i++) {
        words += serves(kind, shf_battery[i]) ? words_of(shf_battery[i], cards) : 0;
    }
    return words;
}

double shf_summary_bytes(shf_summary_kind kind, uint32_t cards)
{
    return (double)words_in_all(kind, cards) * sizeof(double);
}

double shf_summary_work(uint32_t cards)
{
    return 100 + 5 * cards * log2(cards);
}

shelf_status shf_summary_open(shelf_ctx *ctx, shf_summary *summary, shf_summary_kind kind,
                              uint32_t cards)
{
    *summary = (shf_summary){
        .kind = kind,
        .cards = cards,
        .block = shf_alloc(ctx, words_in_all(kind, cards), sizeof(double)),
        .previous = shf_alloc(ctx, 2 * (size_t)cards + shf_scratch_size(cards), sizeof(uint16_t)),
    };
    if (summary->block == NULL || summary->previous == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    summary->inverse = summary->previous + cards;
    summary->scratch = summary->inverse + cards;

    double *next = summary->block;
    for (size_t i = 0; i < SHF_TESTS; i++) {
        const shf_test *test = shf_battery[i];
        if (!serves(kind, test)) {
            continue;
        }
        double *state = next + shf_test_histograms(test) * bins_of(test, cards);
        summary->accumulators[i] = (shf_accumulator){
            .bins = bins_of(test, cards),
            .histograms = next,
            .state = state,
            .first_decks = (uint32_t *)(state + words_of_state(test, cards)),
        };
        summary->active[summary->active_count++] = i;
        next += words_of(test, cards);
    }
    return SHELF_OK;
}

void shf_summary_close(shf_summary *summary)
{
    for (size_t i = 0; i < SHF_TESTS; i++) {
        shf_free(summary->accumulators[i].records);
    }
    shf_free(summary->block);
    shf_wipe_and_free(summary->previous);
    *summary = (shf_summary){0};
}

shelf_status shf_summary_reserve(shelf_ctx *ctx, shf_summary *summary, size_t more)
{
    const uint64_t most = summary->kind == SHF_SUMMARY_RELATIVE ? most_relative_records : SIZE_MAX;
    const uint64_t wanted = SHF_MIN(summary->decks + more, most);
    if (wanted <= summary->record_room) {
        return SHELF_OK;
    }
    const uint64_t grown = (uint64_t)summary->record_room * 3 / 2 + 64;
    const size_t room = (size_t)SHF_MIN(SHF_MAX(wanted, grown), most);
    const double bytes = ((double)room + (double)summary->record_room) * sizeof(uint64_t);
    for (size_t i = 0; i < summary->active_count; i++) {
        if (shf_battery[summary->active[i]]->record == NULL) {
            continue;
        }
        shf_accumulator *kept = &summary->accumulators[summary->active[i]];
        SHF_TRY(shf_afford(ctx, "the hashes of the decks", bytes, 0));
        uint64_t *records = shf_resize(ctx, kept->records, room, sizeof *records);
        if (records == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        kept->records = records;
    }
    summary->record_room = room;
    return SHELF_OK;
}

void shf_summary_add(shf_summary *summary, shf_observation seen)
{
    shf_invert(summary->inverse, seen.deck, summary->cards);
    seen.cards = summary->cards;
    seen.inverse = summary->inverse;
    seen.previous = summary->pair_is_open ? summary->previous : NULL;
    seen.scratch = summary->scratch;

    const unsigned condition = seen.faces != NULL ? SHF_SHOES : SHF_DISTINCT_CARDS;
    for (size_t i = 0; i < summary->active_count; i++) {
        const shf_test *test = shf_battery[summary->active[i]];
        shf_accumulator *kept = &summary->accumulators[summary->active[i]];
        if (!shf_test_offers(test, condition) || (test->of_pairs && !summary->pair_is_open)) {
            continue;
        }
        if (test->score != NULL) {
            shf_count_value(kept, &seen, 0, test->score(&seen));
        } else if (test->add != NULL) {
            test->add(kept, &seen);
        }
        if (test->record != NULL && summary->decks < summary->record_room) {
            kept->records[summary->decks] = test->record(&seen);
        }
    }
    memcpy(summary->previous, seen.deck, summary->cards * sizeof *seen.deck);
    summary->pair_is_open = !(summary->disjoint_pairs && summary->pair_is_open);
    summary->decks++;
}
