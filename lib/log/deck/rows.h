/* A record as a deck. It is a good one, a bad one, or other text such as a title. */
#ifndef SHF_LOG_DECK_ROWS_H
#define SHF_LOG_DECK_ROWS_H

#include "log/deck/parser.h"

/* The record has been split into parser->fields. */
shelf_status shf_parse_row(shelf_ctx *ctx, shf_parser *parser, const shf_record *record);

#endif
