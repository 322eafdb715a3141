/* All that an audit keeps of the decks it has seen, whether from a log or from a simulation. */
#ifndef SHF_AUDIT_TALLY_H
#define SHF_AUDIT_TALLY_H

#include "base/context.h"

enum {
    SHF_SPACINGS = 9,
    /* Rank correlations from -1 to 1 are counted in this many bins. */
    SHF_CORRELATION_BINS = 513
};

/* The whole numbers that a deck scores. */
typedef enum shf_score {
    SHF_SCORE_VALLEYS,
    SHF_SCORE_PEAKS,
    SHF_SCORE_DESCENTS,
    SHF_SCORE_INVERSE_VALLEYS,
    SHF_SCORE_INVERSE_PEAKS,
    SHF_SCORE_INVERSE_DESCENTS,
    SHF_SCORE_FIXED_POINTS,
    SHF_SCORE_MIRRORED_FIXED_POINTS,
    SHF_SCORE_CYCLES,
    SHF_SCORE_PARITY,
    SHF_SCORE_LONGEST_INCREASING,
    SHF_SCORE_GUESSES,
    SHF_SCORE_COLOR_CHANGES,
    SHF_SCORE_CORRELATION,
    SHF_SCORE_CONSECUTIVE_CORRELATION,
    SHF_SCORE_CONSECUTIVE_MATCHES,
    SHF_SCORE_SPACING, /* of card 1, and those of the next cards follow */
    SHF_SCORE_SHOE_NEIGHBORS = SHF_SCORE_SPACING + SHF_SPACINGS, /* for shoes alone */
    SHF_SCORES
} shf_score;

typedef struct shf_tally {
    uint32_t cards;
    uint64_t decks;
    /* A histogram for each score, `width` apart. */
    size_t width;
    double *histograms;
    /* Under a design, pairs of consecutive decks are independent only if they share no deck. */
    bool disjoint_pairs;
    double correlation_sum;
    double consecutive_correlation_sum;
    /* Entry position * cards + card, with both from 0. */
    uint32_t *positions;
    /* Entry upper * (cards + 1) + lower, where 0 stands for beyond either end of the deck. */
    uint32_t *neighbors;
    /* One for each deck, as far as room was reserved. */
    uint64_t *hashes;
    size_t hash_room;
    uint16_t *previous;
    uint16_t *inverse;
    uint16_t *scratch;
} shf_tally;

double shf_tally_bytes(uint32_t cards);

/* The work of adding one deck. */
double shf_tally_work(uint32_t cards);

/* After a failure the tally may be closed, as one of all zeros may. */
shelf_status shf_tally_open(shelf_ctx *ctx, shf_tally *tally, uint32_t cards, bool disjoint_pairs);
void shf_tally_close(shf_tally *tally);

/* Makes room for the hashes of `more` decks. */
shelf_status shf_tally_reserve(shelf_ctx *ctx, shf_tally *tally, size_t more);

/* `faces` is what tells one deck from another: the deck itself, or the kinds of a shoe's cards. */
void shf_tally_add(shf_tally *tally, const uint16_t *deck, const uint16_t *faces);

static inline void shf_tally_record(shf_tally *tally, shf_score score, uint32_t value)
{
    tally->histograms[score * tally->width + value]++;
}

static inline const double *shf_histogram(const shf_tally *tally, shf_score score)
{
    return tally->histograms + score * tally->width;
}

static inline uint32_t shf_spacing_count(uint32_t cards)
{
    return SHF_MIN(cards - 1, (uint32_t)SHF_SPACINGS);
}

/* Stirs `word` into a hash, with the finalizer of SplitMix64. */
static inline uint64_t shf_stir(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) + UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ (hash >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    hash = (hash ^ (hash >> 27)) * UINT64_C(0x94d049bb133111eb);
    return hash ^ (hash >> 31);
}

uint64_t shf_hash_deck(const uint16_t *deck, uint32_t cards);

#endif
