/* Sends each record to the code for its kind and for the layout. */
#ifndef SHF_LOG_DECK_PARSE_H
#define SHF_LOG_DECK_PARSE_H

#include "log/deck/parser.h"

/* A shf_record_fn, whose state is a shf_parser. After the last record, call shf_close_deck. */
shelf_status shf_parse_record(shelf_ctx *ctx, void *state, const shf_record *record);

#endif
