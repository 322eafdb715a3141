/* A header may number the columns of cards out of order, as when they were sorted by name: card1,
 * card10, card11. The numbers then say where each card lies. */
#ifndef SHF_LOG_DECK_HEADER_H
#define SHF_LOG_DECK_HEADER_H

#include "log/deck/parser.h"

/* Sets parser->places if the record's fields call for it. */
shelf_status shf_read_header(shelf_ctx *ctx, shf_parser *parser);

/* Moves the deck's cards to those places. */
void shf_follow_header(shf_parser *parser);

#endif
