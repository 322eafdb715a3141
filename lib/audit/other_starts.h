/* A last check of a log of whole decks, in case the order that went in was neither the one given
 * nor the deck before: packs that are used by turns, or sorted decks that were given as chained. */
#ifndef SHF_AUDIT_OTHER_STARTS_H
#define SHF_AUDIT_OTHER_STARTS_H

#include "audit/deals/scores.h"
#include "audit/series.h"

enum {
    SHF_MOST_PACKS = 4
};

/* One of all zeros is empty. */
typedef struct shf_other_starts {
    uint32_t in_a_row;    /* decks since the last gap */
    bool chain_is_broken; /* a deck was given as going in otherwise than the last came out */
    /* The last few decks, by their number modulo SHF_MOST_PACKS; the first start; working space. */
    uint16_t *decks;
    shf_card_set *order;
    double *scratch;
    /* Valleys and rising sequences. Entry 0 is from the first start, and k from k + 1 decks back.
     */
    shf_score_sum sums[SHF_MOST_PACKS][2];
    /* Once the start has changed, the log's own hashes are of shuffles, and these are of decks. */
    bool start_has_changed;
    uint64_t *hashes;
    size_t hash_room;
} shf_other_starts;

/* Makes room for `more` decks. It must come before the log's start changes. */
shelf_status shf_other_starts_reserve(shelf_ctx *ctx, shf_other_starts *others,
                                      const shf_series *log, bool start_changes, size_t more);
void shf_other_starts_close(shf_other_starts *others);

/* Takes the deck that the log is about to. */
void shf_other_starts_add(shf_other_starts *others, const shf_series *log, const uint16_t *faces);

/* Changes the result only if the check rejects. */
shelf_status shf_test_other_starts(shf_battery_result *result, const shf_other_starts *others,
                                   const shf_test_input *input, double alpha);

#endif
