/* What a sentence calls the cards and the decks of a log. */
#ifndef SHF_AUDIT_LABELS_H
#define SHF_AUDIT_LABELS_H

#include "audit/sources.h"
#include "audit/words.h"
#include "view/card_set.h"

typedef struct shf_card_labels {
    /* The order in which every deck went in, with the names; NULL if it was not always the same. */
    const shf_card_set *start;
    const shf_sources *sources; /* may be NULL */
} shf_card_labels;

typedef struct shf_label {
    char text[200];
} shf_label;

/* The name of the card that always went in at this position, or "" if there is none. */
const char *shf_name_at(shf_card_labels labels, size_t position);

/* That card: "card QH", or "the card that went in at position 38". */
shf_label shf_card_label(shf_card_labels labels, size_t position);

shf_label shf_capitalized(shf_label label);

/* Whether deck `deck` + 1 comes next in the same file, or both have no source. */
bool shf_next_deck_follows(shf_card_labels labels, uint32_t deck);

/* Decks that follow each other so: "lines 21 to 25 of log.txt", or with no source "decks 21 to 25".
 * The file is left out unless `with_file`. */
shf_label shf_decks_label(shf_card_labels labels, uint32_t first, uint32_t last, bool with_file);

bool shf_share_a_file(shf_card_labels labels, uint32_t deck, uint32_t other);

#endif
