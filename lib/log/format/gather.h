/* Puts a deck together from cards that come one at a time, perhaps with their positions. */
#ifndef SHF_LOG_FORMAT_GATHER_H
#define SHF_LOG_FORMAT_GATHER_H

#include "log/format/format.h"
#include "log/text/fields.h"

/* A card by its name, or by its rank and suit. A part that is not given is empty. */
typedef struct shf_card_parts {
    shf_field card;
    shf_field rank;
    shf_field suit;
    shf_field position;
} shf_card_parts;

/* It starts as all zeros. */
typedef struct shf_gatherer {
    shf_buffer text;
    shf_buffer cards;
    shf_buffer places; /* uint32_t by position: the card that has it, from 1 */
    uint32_t count;
    uint32_t placed; /* cards with a position of their own */
    bool has_positions;
    uint64_t line;
} shf_gatherer;

shelf_status shf_gather(shelf_ctx *ctx, shf_gatherer *deck, const shf_card_parts *parts,
                        uint64_t line);

/* Whether a card of the deck has this position already. */
bool shf_has_position(const shf_gatherer *deck, shf_field position);

/* Gives the cards, if there are any, as a record like `form`, and begins a new deck. Positions must
 * count from 0 or 1 with none left out. */
shelf_status shf_emit_gathered(shelf_ctx *ctx, shf_gatherer *deck, shf_record_builder *out,
                               shf_record form);

void shf_gatherer_clear(shf_gatherer *deck);

#endif
