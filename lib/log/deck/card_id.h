/* Which card a field names, however it is spelled. */
#ifndef SHF_LOG_DECK_CARD_ID_H
#define SHF_LOG_DECK_CARD_ID_H

#include "log/text/fields.h"
#include "view/card_set.h"

typedef enum shf_notation {
    SHF_EMPTY,
    SHF_NUMBERS, /* up to SHELF_MAX_CARDS; a larger one is a word */
    SHF_PLAYING,
    SHF_WORDS,
    SHF_LABELS,   /* words that end in a colon */
    SHF_SUITLESS, /* "10?": the suit was lost in a code page that lacks it */
    SHF_NOTATIONS
} shf_notation;

/* Every spelling of a card has the same id. Its top bits are the notation, and the rest a number, a
 * playing card's place in the standard deck (from 0, jokers last), or the hash of a word. */
typedef uint64_t shf_card_id;

enum {
    SHF_RANKS = 13,
    SHF_SUITS = 4,
    SHF_FIRST_JOKER = 52,
    SHF_JOKERS = 7,
    SHF_NOTATION_SHIFT = 61
};

static inline shf_card_id shf_make_card_id(shf_notation notation, uint64_t value)
{
    return (uint64_t)notation << SHF_NOTATION_SHIFT |
           (value & ((UINT64_C(1) << SHF_NOTATION_SHIFT) - 1));
}

static inline shf_notation shf_notation_of(shf_card_id id)
{
    return (shf_notation)(id >> SHF_NOTATION_SHIFT);
}

/* For numbers and playing cards. */
static inline uint32_t shf_card_value(shf_card_id id)
{
    return (uint32_t)id;
}

shf_card_id shf_card_id_of(shf_field field);

/* From 1 for "A" or "Ace" to 13 for a king, or 0. */
uint32_t shf_rank_of(shf_field field);

bool shf_is_suit(shf_field field);

/* SHF_NUMBERS or SHF_PLAYING if all of the cards are; otherwise SHF_WORDS. */
shf_notation shf_notation_of_set(const shf_card_set *set);

/* A field as it was written, shortened if it is long. */
void shf_name_field(shf_card_name *name, shf_field field);

/* The plainest spelling of a number or a playing card. */
void shf_name_card(shf_card_name *name, shf_card_id id);

#endif
