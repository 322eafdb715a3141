#include "log/deck/parser.h"

shelf_status shf_parser_open(shelf_ctx *ctx, shf_parser *parser, const shf_dialect *dialect,
                             shf_deck_outcome_fn on_deck, void *state)
{
    const shf_card_set *set = dialect->set;
    *parser = (shf_parser){.dialect = *dialect, .on_deck = on_deck, .state = state};
    parser->spellings = shf_alloc(ctx, (1U << SHF_SPELLING_BITS) + 1, sizeof(shf_spelling));
    parser->named = shf_alloc(ctx, set->kinds + 1, sizeof(bool));
    parser->deck.cards = shf_alloc(ctx, set->cards, sizeof(uint32_t));
    parser->deck.owed = shf_alloc(ctx, set->kinds + 2, sizeof(int32_t));
    const bool opened = parser->spellings != NULL && parser->named != NULL &&
                        parser->deck.cards != NULL && parser->deck.owed != NULL;
    return opened ? SHELF_OK : SHELF_ERROR_MEMORY;
}

void shf_parser_clear(shf_parser *parser)
{
    shf_free(parser->fields.storage.data);
    shf_free(parser->cards.data);
    shf_free(parser->spellings);
    shf_free(parser->named);
    shf_free(parser->places);
    shf_free(parser->deck.cards);
    shf_free(parser->deck.owed);
    *parser = (shf_parser){0};
}

static uint32_t look_up(shf_parser *parser, shf_field field)
{
    shf_card_set *set = parser->dialect.set;
    const uint32_t ranks = parser->dialect.ranks;
    const uint32_t rank = ranks == 0 ? 0 : shf_rank_of(field);
    const shf_card_id id =
        rank == 0 ? shf_card_id_of(field) : shf_make_card_id(SHF_NUMBERS, SHF_MIN(rank, ranks));
    const uint32_t kind = shf_card_set_find(set, id);
    if (kind == 0) {
        const shf_notation notation = parser->dialect.notation;
        return notation != SHF_WORDS && shf_notation_of(id) == notation ? set->kinds + 1 : 0;
    }
    if (!parser->named[kind]) {
        parser->named[kind] = true;
        shf_name_field(&set->names[kind], field);
    }
    return kind;
}

void shf_identify(shf_parser *parser, uint32_t *cards, const shf_field *fields, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint64_t bytes = fields[i].size > 8 ? shf_hash_text(fields[i].text, fields[i].size)
                                                  : shf_load_word(fields[i].text, fields[i].size);
        shf_spelling *cached =
            parser->spellings + (bytes * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SHF_SPELLING_BITS));
        if (cached->bytes != bytes && cached->bytes != 0) {
            cached++;
        }
        if (cached->bytes != bytes) {
            *cached = (shf_spelling){bytes, look_up(parser, fields[i])};
        }
        cards[i] = cached->card;
    }
}

shelf_status shf_identify_all(shelf_ctx *ctx, shf_parser *parser)
{
    SHF_TRY(shf_buffer_reserve(ctx, &parser->cards, parser->fields.count * sizeof(uint32_t)));
    shf_identify(parser, parser->cards.data, parser->fields.at, parser->fields.count);
    return SHELF_OK;
}

shf_span shf_longest_run(const uint32_t *cards, size_t count)
{
    shf_span longest = {0, 0};
    size_t begin = 0;
    for (size_t i = 0; i < count; i++) {
        if (cards[i] == 0) {
            begin = i + 1;
        } else if (i + 1 - begin > longest.end - longest.begin) {
            longest = (shf_span){begin, i + 1};
        }
    }
    return longest;
}

size_t shf_count_cards(const uint32_t *cards, shf_span span)
{
    size_t count = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        count += cards[i] != 0;
    }
    return count;
}

void shf_ignore_line(shf_parser *parser, const shf_record *record)
{
    const bool is_list = record->kind == SHF_RECORD_JSON_ASIDE || record->kind == SHF_RECORD_LABELS;
    for (uint64_t i = 0; i == 0 || (is_list && i < record->entries); i++) {
        shf_line_list_add(&parser->ignored, record->line);
    }
    parser->ignored_fields += parser->fields.count;
    parser->has_text_after |= parser->decks > 0 || parser->deck.size > 0;
}

shelf_status shf_pass_deck(shelf_ctx *ctx, shf_parser *parser, shf_deck_outcome outcome)
{
    const shelf_status status = parser->on_deck(ctx, parser->state, parser, outcome);
    parser->decks++;
    parser->has_good_deck |= outcome == SHF_DECK_GOOD;
    parser->deck.size = 0;
    parser->deck.column = 0;
    return status;
}

shelf_status shf_close_deck(shelf_ctx *ctx, shf_parser *parser)
{
    const shf_deck_check *deck = &parser->deck;
    const shf_card_set *set = parser->dialect.set;
    if (deck->size == 0) {
        return SHELF_OK;
    }
    const bool good = deck->size == set->cards && shf_deck_check_is_whole(&parser->deck, set);
    return shf_pass_deck(ctx, parser, good ? SHF_DECK_GOOD : SHF_DECK_BAD);
}

bool shf_is_whole_at(shf_parser *parser, size_t first)
{
    const shf_card_set *set = parser->dialect.set;
    shf_identify(parser, parser->deck.cards, parser->fields.at + first, set->cards);
    return shf_deck_check_is_whole(&parser->deck, set);
}
