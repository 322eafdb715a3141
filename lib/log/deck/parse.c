#include "log/deck/parse.h"

#include "log/deck/card_fields.h"
#include "log/deck/column.h"
#include "log/deck/deals.h"
#include "log/deck/objects.h"
#include "log/deck/rows.h"

static shelf_status parse_text(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_dialect *dialect = &parser->dialect;
    if (record->kind == SHF_RECORD_LINE && shf_is_comment(record)) {
        parser->comments++;
        return dialect->layout == SHF_BLOCKS ? shf_close_deck(ctx, parser) : SHELF_OK;
    }
    if (record->holds_no_deck) {
        parser->fields.count = 0;
        shf_ignore_line(parser, record);
        return SHELF_OK;
    }
    if (record->fault != NULL) {
        SHF_TRY(shf_close_deck(ctx, parser));
        parser->fault = record->fault;
        parser->deck.line = record->line;
        return shf_pass_deck(ctx, parser, SHF_DECK_FAULTY);
    }
    parser->deck.column = record->column;
    parser->has_text_beside |= record->has_unread_fields;
    SHF_TRY(
        shf_split_cards(ctx, &parser->fields, record, dialect->separator, dialect->skip_columns));
    if (record->kind == SHF_RECORD_LINE) {
        if (parser->fields.count == 0 && parser->fields.skipped > 0) {
            shf_ignore_line(parser, record);
        }
    } else if (record->kind == SHF_RECORD_OBJECT_END) {
        return shf_end_object(ctx, parser, record);
    } else if (record->member.key != 0) {
        bool is_deck;
        SHF_TRY(shf_parse_member(ctx, &is_deck, parser, record));
        if (!is_deck) {
            return SHELF_OK;
        }
    }
    if (dialect->layout == SHF_DEALS) {
        return shf_parse_deal(ctx, parser, record);
    }
    return dialect->layout == SHF_ROWS ? shf_parse_row(ctx, parser, record)
                                       : shf_parse_column(ctx, parser, record);
}

shelf_status shf_parse_record(shelf_ctx *ctx, void *state, const shf_record *record)
{
    shf_parser *parser = state;
    const uint64_t decks = parser->decks;
    if (!shf_is_count(record)) {
        SHF_TRY(parse_text(ctx, parser, record));
    }
    if (record->kind == SHF_RECORD_LABELS) {
        shf_count_labels(parser, record);
    } else if (record->kind == SHF_RECORD_OBJECT_END || record->kind == SHF_RECORD_MEMBERS) {
        shf_count_members(parser, record);
    } else if (parser->decks > decks) {
        shf_count_holder(parser, record);
    }
    return SHELF_OK;
}
