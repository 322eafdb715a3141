#include "log/deck/objects.h"

#include <string.h>

#include "log/deck/header.h"

static shelf_status pass_member(shelf_ctx *ctx, shf_parser *parser, shf_deck_outcome outcome,
                                uint64_t line)
{
    parser->object.line = line;
    return parser->on_deck(ctx, parser->state, parser, outcome);
}

static bool is_long(const shf_parser *parser, size_t count)
{
    const shf_dialect *dialect = &parser->dialect;
    return count >= 2 &&
           2 * count >= (dialect->layout == SHF_DEALS ? dialect->dealt : dialect->set->cards);
}

/* Whether the fields hold at least half as many cards as a deck does. */
static shelf_status has_many_cards(shelf_ctx *ctx, bool *has_many, shf_parser *parser)
{
    const size_t count = parser->fields.count;
    *has_many = is_long(parser, count);
    if (*has_many) {
        SHF_TRY(shf_identify_all(ctx, parser));
        *has_many = is_long(parser, shf_count_cards(parser->cards.data, (shf_span){0, count}));
    }
    return SHELF_OK;
}

/* Whether the record stands in the list of the objects that hold the decks. */
static bool is_among_objects(const shf_parser *parser, const shf_record *record)
{
    const shf_json_member *wanted = &parser->dialect.member;
    return record->member.key == wanted->list_key && record->member.depth + 1 == wanted->depth;
}

static shelf_status parse_other_member(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_dialect *dialect = &parser->dialect;
    bool has_many = is_long(parser, parser->fields.count);
    bool is_header = false;
    if (has_many && dialect->layout == SHF_ROWS) {
        SHF_TRY(shf_read_header(ctx, &is_header, parser, false));
    }
    if (is_header) {
        return SHELF_OK;
    }
    if (!dialect->key_is_chosen) {
        if (dialect->layout == SHF_ROWS && parser->fields.count == dialect->set->cards &&
            shf_is_whole_at(parser, 0)) {
            return pass_member(ctx, parser, SHF_DECK_SECOND, record->line);
        }
        SHF_TRY(has_many_cards(ctx, &has_many, parser));
    }
    if (!has_many && is_among_objects(parser, record)) {
        shf_ignore_line(parser, record);
        return SHELF_OK;
    }
    shf_object_state *object = &parser->object;
    if (parser->fields.count == 1 && dialect->layout == SHF_ROWS && !dialect->key_is_chosen) {
        SHF_TRY(shf_identify_all(ctx, parser));
        const bool is_card = *(const uint32_t *)parser->cards.data != 0;
        has_many = is_card && ++object->lone_cards == SHF_MAX(dialect->set->cards / 2, 8U);
    }
    if (has_many && object->other_lists++ == 0) {
        object->other_line = record->line;
        shf_name_field(&object->other_key, (shf_field){record->key_name, strlen(record->key_name)});
    }
    return SHELF_OK;
}

shelf_status shf_parse_member(shelf_ctx *ctx, bool *is_deck, shf_parser *parser,
                              const shf_record *record)
{
    const shf_json_member *wanted = &parser->dialect.member;
    shf_object_state *object = &parser->object;
    *is_deck = record->member.key == wanted->key &&
               (wanted->path == 0 || record->member.path == wanted->path);
    if (!*is_deck) {
        return parse_other_member(ctx, parser, record);
    }
    if (record->member.list_key != wanted->list_key && wanted->list_key != 0 &&
        record->member.list_key != 0 && is_long(parser, parser->fields.count)) {
        return pass_member(ctx, parser, SHF_DECK_SECOND, record->line);
    }
    if (record->member.number == object->last_member) {
        object->has_several |= is_long(parser, parser->fields.count);
    } else if (object->deck_members++ == 0) {
        parser->objects_with_decks++;
    } else if (parser->series_line == 0) {
        bool has_many;
        SHF_TRY(has_many_cards(ctx, &has_many, parser));
        parser->series_line = has_many ? record->line : 0;
    }
    object->last_member = record->member.number;
    if (parser->series_line == 0 || (parser->objects_with_decks == 1 && !object->has_several)) {
        return SHELF_OK;
    }
    const uint64_t line = parser->series_line;
    parser->series_line = 0;
    return pass_member(ctx, parser, SHF_DECK_SECOND, line);
}

/* Among decks, each is an entry with no deck. In place of a deck, they may be its cards. */
static void account_for_inner_objects(shf_parser *parser)
{
    shf_object_state *object = &parser->object;
    const shf_line_list *inner = &object->inner_objects;
    if (object->deck_members > 0) {
        for (uint64_t i = 0; i < inner->count; i++) {
            shf_line_list_add(&parser->ignored, inner->first[SHF_MIN(i, SHF_LISTED_LINES - 1U)]);
        }
    } else if (inner->count > 0 && object->other_lists == 0) {
        object->other_lists = 1;
        object->other_line = inner->first[0];
        object->other_key = (shf_card_name){""};
    }
}

shelf_status shf_end_object(shelf_ctx *ctx, shf_parser *parser, const shf_record *record)
{
    const shf_json_member *wanted = &parser->dialect.member;
    const uint32_t depth = SHF_MAX(wanted->depth, 1);
    if (record->member.depth > depth) { /* it is a part of the object around it */
        if (record->member.list_key == wanted->key && wanted->key != 0) {
            shf_line_list_add(&parser->object.inner_objects, record->line);
        }
        return SHELF_OK;
    }
    account_for_inner_objects(parser);
    const shf_object_state *object = &parser->object;
    const bool has_other_cards = object->other_lists > 0;
    bool is_like_the_rest =
        record->member.depth == depth && record->member.list_key == wanted->list_key;
    if (record->member.depth == 1) { /* unless it only wraps objects with decks */
        is_like_the_rest = parser->objects_before == parser->objects_with_decks;
        parser->objects_before = parser->objects_with_decks;
    }
    shelf_status status = SHELF_OK;
    /* Beside one deck, another list says something about that deck. */
    if (has_other_cards && object->deck_members != 1 && !parser->dialect.key_is_chosen) {
        status = pass_member(ctx, parser, SHF_DECK_MISPLACED, object->other_line);
    } else if (object->deck_members == 0 && (has_other_cards || is_like_the_rest)) {
        if (has_other_cards) {
            parser->unread_objects++;
            parser->has_unread_run |= parser->decks_at_unread == parser->decks + 1;
            parser->decks_at_unread = parser->decks + 1;
        }
        shf_ignore_line(parser, record);
    } else {
        parser->ignored_lists += object->other_lists;
    }
    parser->object = (shf_object_state){.last_member = object->last_member};
    return status;
}

void shf_count_holder(shf_parser *parser, const shf_record *record)
{
    if (record->member.nesting > 0 && record->member.nesting < SHF_MOST_NESTING) {
        shf_deck_holders *holders = &parser->holders[record->member.nesting];
        holders->count += holders->last_member != record->member.number;
        holders->last_member = record->member.number;
    }
}

void shf_count_members(shf_parser *parser, const shf_record *record)
{
    const uint32_t nesting = record->member.nesting;
    if (nesting >= SHF_MOST_NESTING) {
        return;
    }
    const uint64_t holders = parser->holders[nesting].count;
    parser->holders[nesting] = (shf_deck_holders){0};
    parser->holders[nesting - 1].count += record->is_inner && holders > 0;
    if (holders >= 2) {
        parser->ignored_members += record->entries - SHF_MIN(holders, record->entries);
    }
}

void shf_count_labels(shf_parser *parser, const shf_record *record)
{
    const uint64_t key = record->member.key;
    if (key == parser->dialect.member.key || is_among_objects(parser, record) ||
        parser->dialect.member.key == 0) {
        parser->fields.count = 0;
        shf_ignore_line(parser, record);
    }
}
