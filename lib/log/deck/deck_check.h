/* One deck as it is read: whether it is whole, and if not, what is wrong with it. */
#ifndef SHF_LOG_DECK_DECK_CHECK_H
#define SHF_LOG_DECK_DECK_CHECK_H

#include "log/deck/card_id.h"
#include "log/text/phrase.h"

typedef struct shf_deck_check {
    uint64_t line;
    uint64_t last_line;
    uint64_t size;
    uint32_t *cards; /* kinds, as many as a deck holds */
    int32_t *owed;   /* by kind: copies still to come, negative if there were too many */
    uint64_t strays; /* fields that are no card of the set */
    shf_card_name stray_names[3];
    uint32_t column; /* as in shf_record */
    bool is_partial; /* so that no card is missed */
    uint32_t dealt;  /* the size that a partial deal should have, or 0 for any */
} shf_deck_check;

void shf_deck_check_begin(shf_deck_check *deck, const shf_card_set *set, uint64_t line);
void shf_deck_check_add(shf_deck_check *deck, const shf_card_set *set, uint32_t card,
                        shf_field field);

/* Whether the deck's array of cards holds the whole set. */
bool shf_deck_check_is_whole(shf_deck_check *deck, const shf_card_set *set);

/* "line 3 has AC twice and no JH" */
void shf_deck_check_describe(shf_phrase *problem, const shf_deck_check *deck,
                             const shf_card_set *set);

#endif
