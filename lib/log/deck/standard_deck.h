/* The decks that have a standard starting order: numbers from 0 or 1, or every rank in every suit
 * with any jokers, once or several times over. */
#ifndef SHF_LOG_DECK_STANDARD_DECK_H
#define SHF_LOG_DECK_STANDARD_DECK_H

#include "log/deck/card_id.h"

/* Writes the whole deck or shoe that is most like these numbers or playing cards, in the standard
 * order, and returns its size; or 0 if there is none of at most `room` cards. */
size_t shf_standard_order(shf_card_id *order, size_t room, const shf_card_id *ids, size_t count);

#endif
