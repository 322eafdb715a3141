/* A header may number the columns of cards out of order, as when they were sorted by name: card1,
 * card10, card11. The numbers then say where each card lies. */
#ifndef SHF_LOG_DECK_HEADER_H
#define SHF_LOG_DECK_HEADER_H

#include "log/deck/parser.h"

/* If the record's fields number the columns, sets *is_header, and parser->places for the decks that
 * follow. Bare numbers count only if `may_be_bare`, and then not if there are places already. */
shelf_status shf_read_header(shelf_ctx *ctx, bool *is_header, shf_parser *parser, bool may_be_bare);

/* Moves the deck's cards to those places. */
void shf_follow_header(shf_parser *parser);

#endif
