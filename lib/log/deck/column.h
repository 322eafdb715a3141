/* A record as part of a deck that runs down the page, with one card on a line or several. */
#ifndef SHF_LOG_DECK_COLUMN_H
#define SHF_LOG_DECK_COLUMN_H

#include "log/deck/parser.h"

/* The record has been split into parser->fields. */
shelf_status shf_parse_column(shelf_ctx *ctx, shf_parser *parser, const shf_record *record);

/* Where the cards are on a line of a column; empty for a heading. */
shf_span shf_cards_of_line(const shf_fields *fields, const uint32_t *cards, shf_notation notation);

#endif
