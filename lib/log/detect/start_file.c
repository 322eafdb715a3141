#include "log/detect/start_file.h"

#include <string.h>

#include "log/deck/card_fields.h"
#include "log/detect/score.h"
#include "log/detect/search.h"
#include "log/detect/token_counts.h"

static shelf_status refuse_several(shelf_ctx *ctx)
{
    return SHF_FAIL(ctx, SHELF_ERROR_LOG, "a start file takes one deck, but this one holds more");
}

static shelf_status take_order(shelf_ctx *ctx, void *state, const shf_parser *parser,
                               shf_deck_outcome outcome)
{
    (void)outcome;
    const shf_card_set *standard = parser->dialect.set;
    for (uint32_t i = 0; i < standard->cards; i++) {
        SHF_TRY(shf_buffer_append(ctx, state, &(uint16_t){(uint16_t)parser->deck.cards[i]},
                                  sizeof(uint16_t)));
    }
    return SHELF_OK;
}

/* The kinds keep the numbers that they have in the standard order. */
static shelf_status read_standard(shelf_ctx *ctx, shf_card_set **set, shf_detection *detection)
{
    shf_dialect *dialect = &detection->best.dialect;
    shf_buffer order = {0};
    shf_parser parser;
    const shelf_status status =
        shf_parse_sample(ctx, &parser, detection, dialect, take_order, &order);
    shf_parser_clear(&parser);
    if (status == SHELF_OK) {
        shf_card_set_load(dialect->set, order.data);
        *set = dialect->set;
        dialect->set = NULL;
    }
    shf_free(order.data);
    return status;
}

typedef struct listing {
    const shf_token_counts *tokens;
    bool is_row;
    shf_fields fields;
    shf_buffer ids;
    shf_buffer names;
} listing;

static shf_separator separator_of(const shf_record *record, bool is_row)
{
    const bool has_quotes = memchr(record->text, '"', record->size) != NULL;
    return shf_strict_separator(record, !is_row ? SHF_TABS : has_quotes ? SHF_SPACES : SHF_PHRASES);
}

/* "Start: a, b, c" */
static shf_record without_label(shf_record record)
{
    const char *colon = memchr(record.text, ':', record.size);
    if (colon != NULL && !shf_is_json(&record) && (colon[1] == ' ' || colon[1] == '\n')) {
        record.size -= (size_t)(colon + 1 - record.text);
        record.text = colon + 1;
    }
    return record;
}

static bool is_spaced_pair(shf_field field)
{
    return field.size == 3 && field.text[1] == ' ';
}

/* "C A" is the ace of clubs in a list of such cards, even beside a joker "X", but two cards in
 * "A B C A B C". A list that is all aces, such as "A C A D", could be either. */
static shelf_status find_letters(shelf_ctx *ctx, bool *are_letters, const shf_fields *fields)
{
    size_t lone = 0;
    size_t pairs = 0;
    size_t aces = 0;
    for (size_t i = 0; i < fields->count; i++) {
        const shf_field field = fields->at[i];
        lone += field.size == 1;
        pairs += is_spaced_pair(field);
        aces += is_spaced_pair(field) && (memchr(field.text, 'A', 3) || memchr(field.text, 'a', 3));
    }
    *are_letters = lone > 0 && (aces == pairs || 4 * lone >= pairs);
    if (aces > 0 && aces == fields->count) {
        return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                        "the cards could be letters or aces; put commas between them");
    }
    return SHELF_OK;
}

static shelf_status list_card(shelf_ctx *ctx, listing *list, shf_field field)
{
    const shf_card_id id = shf_card_id_of(field);
    shf_card_name name;
    shf_name_field(&name, field);
    if (shf_notation_of(id) == SHF_EMPTY) {
        return SHELF_OK;
    }
    if (list->ids.size == SHELF_MAX_CARDS * sizeof id) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "the deck is over the limit of %d cards",
                        SHELF_MAX_CARDS);
    }
    SHF_TRY(shf_buffer_append(ctx, &list->ids, &id, sizeof id));
    return shf_buffer_append(ctx, &list->names, &name, sizeof name);
}

static shelf_status list_cards(shelf_ctx *ctx, void *state, const shf_record *record)
{
    listing *list = state;
    if (shf_is_comment(record) || shf_has_text(record, list->tokens->column_names)) {
        return SHELF_OK;
    }
    if (list->is_row) {
        SHF_TRY(shf_split_cards(ctx, &list->fields, record, SHF_LOOSE, 0));
        if (2 * list->fields.count <= list->tokens->widest) {
            return SHELF_OK;
        }
        if (list->ids.size > 0) {
            return refuse_several(ctx);
        }
    }
    const shf_record cards = without_label(*record);
    const shf_separator separator = separator_of(&cards, list->is_row);
    SHF_TRY(shf_split_cards(ctx, &list->fields, &cards, separator, 0));
    bool are_letters = false;
    if (separator == SHF_PHRASES) {
        SHF_TRY(find_letters(ctx, &are_letters, &list->fields));
    }
    for (size_t i = 0; i < list->fields.count; i++) {
        shf_field field = list->fields.at[i];
        if (are_letters && is_spaced_pair(field)) {
            SHF_TRY(list_card(ctx, list, (shf_field){field.text, 1}));
            field = (shf_field){field.text + 2, 1};
        }
        SHF_TRY(list_card(ctx, list, field));
    }
    return SHELF_OK;
}

static shelf_status make_listed_set(shelf_ctx *ctx, shf_card_set **set,
                                    const shf_detection *detection, listing *list)
{
    SHF_TRY(shf_scan_detection(ctx, detection, list_cards, list));
    const size_t count = list->ids.size / sizeof(shf_card_id);
    if (count < 2) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the file holds no deck");
    }
    if (detection->options.cards != 0 && count != detection->options.cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the file holds %zu cards, but the size of a deck is given as %u", count,
                        detection->options.cards);
    }
    SHF_TRY(shf_card_set_new(ctx, set, list->ids.data, (uint32_t)count));
    const shf_card_name *names = list->names.data;
    for (size_t i = 0; i < count; i++) {
        (*set)->names[(*set)->order[i]] = names[i];
    }
    return SHELF_OK;
}

static shelf_status read_any(shelf_ctx *ctx, shf_card_set **set, const shf_detection *detection)
{
    const shf_token_counts *tokens = &detection->tokens;
    listing list = {.tokens = tokens,
                    .is_row = tokens->records == 1 || tokens->widest > tokens->records + 2};
    const shelf_status status = make_listed_set(ctx, set, detection, &list);
    shf_free(list.fields.storage.data);
    shf_free(list.ids.data);
    shf_free(list.names.data);
    return status;
}

shelf_status shf_read_start(shelf_ctx *ctx, shf_card_set **set, shf_detection *detection)
{
    if (!detection->sample.is_whole) {
        return refuse_several(ctx);
    }
    SHF_TRY(shf_search_dialects(ctx, detection));
    SHF_TRY(shf_check_suits(ctx, detection));
    const shf_dialect_score *best = &detection->best;
    const shf_dialect *dialect = &best->dialect;
    const bool is_shoe = best->good > 1 && dialect->layout == SHF_COUNTED;
    if (is_shoe) { /* whole decks, one after another */
        detection->options.cards =
            (uint32_t)SHF_MIN(best->good * dialect->set->cards, UINT16_MAX + 1U);
        SHF_TRY(shf_search_dialects(ctx, detection));
    }
    if (best->good > 1 || best->second_decks.count > 0) {
        return refuse_several(ctx);
    }
    /* A word beside the cards of a standard deck may be one more card. */
    const bool is_standard =
        best->good == 1 && best->bad == 0 && dialect->lookalikes[0] == 0 &&
        (dialect->first == 0 || !best->is_json) &&
        (dialect->layout == SHF_ROWS ? dialect->fields == dialect->first + dialect->set->cards
                                     : !best->has_text_after);
    return is_standard ? read_standard(ctx, set, detection) : read_any(ctx, set, detection);
}
