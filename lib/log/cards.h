/* What a field means, and which cards make up a deck. */
#ifndef SHF_LOG_CARDS_H
#define SHF_LOG_CARDS_H

#include "log/text.h"

typedef enum shf_family {
    SHF_EMPTY,
    SHF_NUMBERS, /* up to SHELF_MAX_CARDS; a larger one is a word */
    SHF_PLAYING,
    SHF_WORDS,
    SHF_LABELS,   /* words that end in a colon */
    SHF_SUITLESS, /* "10?": the suit was lost in a code page that lacks it */
    SHF_FAMILIES
} shf_family;

/* Every spelling of a card has the same key. Its top bits are the family, and the rest a number, a
 * playing card's place in the usual order (from 0, jokers last), or the hash of a word. */
typedef uint64_t shf_key;

enum {
    SHF_RANKS = 13,
    SHF_SUITS = 4,
    SHF_FIRST_JOKER = 52,
    SHF_JOKERS = 7,
    SHF_FAMILY_SHIFT = 61
};

static inline shf_key shf_make_key(shf_family family, uint64_t value)
{
    return (uint64_t)family << SHF_FAMILY_SHIFT | (value & ((UINT64_C(1) << SHF_FAMILY_SHIFT) - 1));
}

static inline shf_family shf_family_of(shf_key key)
{
    return (shf_family)(key >> SHF_FAMILY_SHIFT);
}

/* For numbers and playing cards. */
static inline uint32_t shf_value_of(shf_key key)
{
    return (uint32_t)key;
}

shf_key shf_key_of(shf_field field);

typedef struct shf_name {
    char text[40];
} shf_name;

/* A field as it was written, shortened if it is long. */
void shf_name_field(shf_name *name, shf_field field);

/* The plainest spelling of a number or a playing card. */
void shf_name_key(shf_name *name, shf_key key);

/* Writes the whole deck or shoe that is most like these numbers or playing cards, in the usual
 * order, and returns its size; or 0 if there is none of at most `room` cards. */
size_t shf_usual_order(shf_key *order, size_t room, const shf_key *keys, size_t count);

/* The same for any order of the same keys. */
uint64_t shf_signature(const shf_key *keys, size_t count);

/* The cards of a deck. It is one block, freed with shf_free. Kinds are numbered from 1, and the
 * arrays by kind have a spare entry at each end. */
typedef struct shf_pack {
    shf_family family; /* SHF_WORDS for any mixture */
    uint32_t cards;
    uint32_t kinds;
    uint32_t slot_mask;
    shf_key *keys;
    int32_t *copies;
    shf_name *names; /* as the log last spelled them */
    uint32_t *order; /* the kind at each place of the starting order */
    uint32_t *slots;
} shf_pack;

/* The pack that starts in this order. */
shelf_status shf_pack_new(shelf_ctx *ctx, shf_pack **pack, const shf_key *keys, size_t count);

/* 0 if the pack has no such card. */
uint32_t shf_pack_find(const shf_pack *pack, shf_key key);

#endif
