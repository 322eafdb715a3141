/* What the reading of rows and of columns share. */
#include "log/reading.h"

shelf_status shf_reading_open(shelf_ctx *ctx, shf_reading *reading, const shf_plan *plan,
                              shf_hand_fn on_hand, void *state)
{
    const shf_pack *pack = plan->pack;
    *reading = (shf_reading){.plan = *plan, .on_hand = on_hand, .state = state};
    reading->spellings = shf_alloc(ctx, (1U << SHF_SPELLING_BITS) + 1, sizeof(shf_spelling));
    reading->named = shf_alloc(ctx, pack->kinds + 1, sizeof(bool));
    reading->hand.cards = shf_alloc(ctx, pack->cards, sizeof(uint32_t));
    reading->hand.owed = shf_alloc(ctx, pack->kinds + 2, sizeof(int32_t));
    const bool opened = reading->spellings != NULL && reading->named != NULL &&
                        reading->hand.cards != NULL && reading->hand.owed != NULL;
    return opened ? SHELF_OK : SHELF_ERROR_MEMORY;
}

void shf_reading_clear(shf_reading *reading)
{
    shf_free(reading->fields.storage.data);
    shf_free(reading->cards.data);
    shf_free(reading->spellings);
    shf_free(reading->named);
    shf_free(reading->places);
    shf_free(reading->hand.cards);
    shf_free(reading->hand.owed);
    *reading = (shf_reading){0};
}

static uint32_t look_up(shf_reading *reading, shf_field field)
{
    shf_pack *pack = reading->plan.pack;
    const shf_key key = shf_key_of(field);
    const uint32_t kind = shf_pack_find(pack, key);
    if (kind == 0) {
        return pack->family != SHF_WORDS && shf_family_of(key) == pack->family ? pack->kinds + 1
                                                                               : 0;
    }
    if (!reading->named[kind]) {
        reading->named[kind] = true;
        shf_name_field(&pack->names[kind], field);
    }
    return kind;
}

void shf_identify(shf_reading *reading, uint32_t *cards, const shf_field *fields, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint64_t bytes = fields[i].size > 8 ? shf_hash(fields[i].text, fields[i].size)
                                                  : shf_load(fields[i].text, fields[i].size);
        shf_spelling *cached =
            reading->spellings + (bytes * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SHF_SPELLING_BITS));
        if (cached->bytes != bytes && cached->bytes != 0) {
            cached++;
        }
        if (cached->bytes != bytes) {
            *cached = (shf_spelling){bytes, look_up(reading, fields[i])};
        }
        cards[i] = cached->card;
    }
}

shelf_status shf_identify_all(shelf_ctx *ctx, shf_reading *reading)
{
    SHF_TRY(shf_buffer_reserve(ctx, &reading->cards, reading->fields.count * sizeof(uint32_t)));
    shf_identify(reading, reading->cards.data, reading->fields.at, reading->fields.count);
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

void shf_ignore_line(shf_reading *reading, const shf_record *record)
{
    if (reading->ignored < SHF_LISTED_LINES) {
        reading->ignored_lines[reading->ignored] = record->line;
    }
    reading->ignored++;
    reading->ignored_fields += reading->fields.count;
    reading->has_text_after |= reading->hands > 0 || reading->hand.size > 0;
}

shelf_status shf_pass_hand(shelf_ctx *ctx, shf_reading *reading, shf_verdict verdict)
{
    const shelf_status status = reading->on_hand(ctx, reading->state, reading, verdict);
    reading->hands++;
    reading->hand.size = 0;
    return status;
}

shelf_status shf_close_hand(shelf_ctx *ctx, shf_reading *reading)
{
    const shf_hand *hand = &reading->hand;
    const shf_pack *pack = reading->plan.pack;
    if (hand->size == 0) {
        return SHELF_OK;
    }
    const bool good = hand->size == pack->cards && shf_hand_is_whole(&reading->hand, pack);
    return shf_pass_hand(ctx, reading, good ? SHF_GOOD : SHF_BAD);
}

shelf_status shf_read_record(shelf_ctx *ctx, void *state, const shf_record *record)
{
    shf_reading *reading = state;
    const shf_plan *plan = &reading->plan;
    if (!record->is_json && shf_is_comment(record)) {
        reading->comments++;
        return plan->layout == SHF_BLOCKS ? shf_close_hand(ctx, reading) : SHELF_OK;
    }
    SHF_TRY(shf_split(ctx, &reading->fields, record, plan->separator,
                      record->name == 0 ? plan->skip_columns : 0));
    if (plan->layout == SHF_ROWS) {
        return shf_read_row(ctx, reading, record);
    }
    return record->name == 0 ? shf_read_column(ctx, reading, record) : SHELF_OK;
}
