#include "audit/tally.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "perm/measures.h"

double shf_tally_bytes(uint32_t cards)
{
    const double side = cards + 1.0;
    return 2 * side * side * sizeof(uint32_t) +
           (side + SHF_CORRELATION_BINS) * (SHF_SCORES + 1) * sizeof(double);
}

double shf_tally_work(uint32_t cards)
{
    return 100 + 5 * cards * log2(cards);
}

shelf_status shf_tally_open(shelf_ctx *ctx, shf_tally *tally, uint32_t cards, bool disjoint_pairs)
{
    const size_t side = (size_t)cards + 1;
    const size_t width = SHF_MAX(side, (size_t)SHF_CORRELATION_BINS);
    *tally = (shf_tally){
        .cards = cards,
        .width = width,
        .disjoint_pairs = disjoint_pairs,
        .histograms = shf_alloc(ctx, SHF_SCORES * width, sizeof(double)),
        .positions = shf_alloc(ctx, 2 * side * side, sizeof(uint32_t)),
        .previous = shf_alloc(ctx, 2 * side + shf_scratch_size(cards), sizeof(uint16_t)),
    };
    if (tally->histograms == NULL || tally->positions == NULL || tally->previous == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    tally->neighbors = tally->positions + side * side;
    tally->inverse = tally->previous + side;
    tally->scratch = tally->inverse + side;
    return SHELF_OK;
}

void shf_tally_close(shf_tally *tally)
{
    shf_free(tally->histograms);
    shf_free(tally->positions);
    shf_free(tally->hashes);
    shf_wipe_and_free(tally->previous);
    *tally = (shf_tally){0};
}

shelf_status shf_tally_reserve(shelf_ctx *ctx, shf_tally *tally, size_t more)
{
    const uint64_t needed = tally->decks + more;
    if (needed <= tally->hash_room) {
        return SHELF_OK;
    }
    const uint64_t room = SHF_MAX(needed, (uint64_t)tally->hash_room * 3 / 2 + 64);
    const double bytes = (double)(room + tally->hash_room) * sizeof *tally->hashes;
    SHF_TRY(shf_afford(ctx, "the hashes of the decks", bytes, 0));
    uint64_t *hashes =
        shf_resize(ctx, tally->hashes, (size_t)SHF_MIN(room, SIZE_MAX), sizeof *hashes);
    if (hashes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    tally->hashes = hashes;
    tally->hash_room = (size_t)room;
    return SHELF_OK;
}

uint64_t shf_hash_deck(const uint16_t *deck, uint32_t cards)
{
    uint64_t hash = 0;
    size_t i = 0;
    for (; i + 4 <= cards; i += 4) {
        hash = shf_stir(hash, deck[i] | (uint64_t)deck[i + 1] << 16 | (uint64_t)deck[i + 2] << 32 |
                                  (uint64_t)deck[i + 3] << 48);
    }
    for (; i < cards; i++) {
        hash = shf_stir(hash, deck[i]);
    }
    return hash;
}

/* Spearman's correlation of two orders, from the sum of their products. */
static double record_correlation(shf_tally *tally, shf_score score, uint64_t products)
{
    const double n = tally->cards;
    const double correlation =
        (12 * (double)products - 3 * n * (n + 1) * (n + 1)) / (n * n * n - n);
    shf_tally_record(tally, score,
                     (uint32_t)lround((correlation + 1) * (SHF_CORRELATION_BINS - 1) / 2));
    return correlation;
}

static void record_shape(shf_tally *tally, const uint16_t *deck, shf_score valleys)
{
    shf_tally_record(tally, valleys, shf_valleys(deck, tally->cards));
    shf_tally_record(tally, valleys + 1, shf_peaks(deck, tally->cards));
    shf_tally_record(tally, valleys + 2, shf_descents(deck, tally->cards));
}

static void record_places(shf_tally *tally, const uint16_t *deck)
{
    const size_t cards = tally->cards;
    uint32_t *positions = tally->positions;
    uint32_t *neighbors = tally->neighbors;
    uint64_t products = 0;
    uint32_t mirrored = 0;
    size_t upper = 0;
    for (size_t i = 0; i < cards; i++) {
        const size_t card = deck[i];
        positions[i * cards + card - 1]++;
        neighbors[upper * (cards + 1) + card]++;
        products += (i + 1) * card;
        mirrored += card == cards - i;
        upper = card;
    }
    neighbors[upper * (cards + 1)]++;
    shf_tally_record(tally, SHF_SCORE_MIRRORED_FIXED_POINTS, mirrored);
    tally->correlation_sum += record_correlation(tally, SHF_SCORE_CORRELATION, products);
}

static void record_pair(shf_tally *tally, const uint16_t *deck)
{
    uint64_t products = 0;
    uint32_t matches = 0;
    for (size_t i = 0; i < tally->cards; i++) {
        products += (uint64_t)deck[i] * tally->previous[i];
        matches += deck[i] == tally->previous[i];
    }
    shf_tally_record(tally, SHF_SCORE_CONSECUTIVE_MATCHES, matches);
    tally->consecutive_correlation_sum +=
        record_correlation(tally, SHF_SCORE_CONSECUTIVE_CORRELATION, products);
}

void shf_tally_add(shf_tally *tally, const uint16_t *deck, const uint16_t *faces)
{
    const uint32_t cards = tally->cards;
    uint16_t *scratch = tally->scratch;
    uint16_t *inverse = tally->inverse;
    shf_invert(inverse, deck, cards);
    record_places(tally, deck);
    record_shape(tally, deck, SHF_SCORE_VALLEYS);
    record_shape(tally, inverse, SHF_SCORE_INVERSE_VALLEYS);

    const uint32_t cycles = shf_cycle_lengths(deck, cards, scratch);
    shf_tally_record(tally, SHF_SCORE_CYCLES, cycles);
    shf_tally_record(tally, SHF_SCORE_PARITY, (cards - cycles) % 2);
    shf_tally_record(tally, SHF_SCORE_FIXED_POINTS, shf_fixed_points(deck, cards));
    shf_tally_record(tally, SHF_SCORE_LONGEST_INCREASING,
                     shf_longest_increasing(deck, cards, scratch));
    shf_tally_record(tally, SHF_SCORE_GUESSES, shf_guesses(deck, cards, scratch));
    shf_tally_record(tally, SHF_SCORE_COLOR_CHANGES, shf_color_changes(deck, cards));
    for (uint32_t j = 0; j < shf_spacing_count(cards); j++) {
        shf_tally_record(tally, SHF_SCORE_SPACING + j, (uint32_t)abs(inverse[j] - inverse[j + 1]));
    }

    if (tally->disjoint_pairs ? tally->decks % 2 == 1 : tally->decks > 0) {
        record_pair(tally, deck);
    }
    memcpy(tally->previous, deck, cards * sizeof *deck);
    if (tally->decks < tally->hash_room) {
        tally->hashes[tally->decks] = shf_hash_deck(faces, cards);
    }
    tally->decks++;
}
