/* Accounts for each JSON object. One member should hold its deck. An object without that member is
 * a bad deck if it has many cards under another key, and otherwise a line with no deck.
 *
 * Keys that differ only in their digits, or only in the keys around them, may number the decks of a
 * log, as "run1" and "run2" do, or the stages of one shuffle, as "order0" and "order1" do. They are
 * taken for the first only if a single object holds all the decks of the file, one under each key.
 */
#ifndef SHF_LOG_DECK_OBJECTS_H
#define SHF_LOG_DECK_OBJECTS_H

#include "log/deck/parser.h"

/* Takes a record that has a key, and has been split into parser->fields. Sets *is_deck if it is to
 * be parsed as a row. */
shelf_status shf_parse_member(shelf_ctx *ctx, bool *is_deck, shf_parser *parser,
                              const shf_record *record);

shelf_status shf_end_object(shelf_ctx *ctx, shf_parser *parser, const shf_record *record);

/* An object in which several members hold a deck has one for each game, so the others are counted.
 * The first call takes each record that held a deck, and the second the end of each object. */
void shf_count_holder(shf_parser *parser, const shf_record *record);
void shf_count_members(shf_parser *parser, const shf_record *record);

/* Takes a record of kind SHF_RECORD_LABELS. */
void shf_count_labels(shf_parser *parser, const shf_record *record);

#endif
