/* A record as a partial deal: some cards of the set, none more often than the set has it. */
#ifndef SHF_LOG_DECK_DEALS_H
#define SHF_LOG_DECK_DEALS_H

#include "log/deck/parser.h"

/* The record has been split into parser->fields. */
shelf_status shf_parse_deal(shelf_ctx *ctx, shf_parser *parser, const shf_record *record);

#endif
