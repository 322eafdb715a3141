/* Cards as JSON objects, such as {"rank": "5", "suit": "D"} or {"card": "5D"}. An array of them
 * becomes an array of names under the same key, and the rest is as in any JSON. Those that stand
 * alone at the top level become a column. */
#include "log/deck/card_id.h"
#include "log/format/gather.h"
#include "log/format/stream.h"
#include "log/text/words.h"

enum {
    MOST_RECORDS = 64
};

typedef enum part {
    CARD,
    RANK,
    SUIT,
    POSITION,
    PARTS
} part;

typedef struct card_objects {
    shf_card_name parts[PARTS]; /* of the object that is being read */
    uint32_t depth;             /* of that object */
    uint32_t card_depth;        /* of the last card; objects above that are no cards */
    bool has_rank_key;
    shf_gatherer deck;
    shf_json_frame list; /* that holds the deck */
} card_objects;

/* Keeps the member if it is a part of a card. */
static bool take_part(card_objects *objects, const shf_record *record)
{
    static const char *const keys[] = {"card", "code",     "rank", "value", "face",
                                       "suit", "position", "pos",  NULL};
    static const part parts[] = {PARTS, CARD, CARD, RANK, RANK, RANK, SUIT, POSITION, POSITION};
    if (record->member.depth != objects->depth) {
        memset(objects->parts, 0, sizeof objects->parts);
        objects->has_rank_key = false;
        objects->depth = record->member.depth;
    }
    if (record->kind != SHF_RECORD_JSON_VALUE || record->member.key == 0 ||
        record->member.depth < objects->card_depth) {
        return false;
    }
    const shf_field key = {record->key_name, strlen(record->key_name)};
    const part own = parts[shf_place_of_word(key, keys)];
    const shf_field value = shf_bare_text(record);
    if (own == PARTS || value.size >= sizeof(shf_card_name) ||
        memchr(value.text, ',', value.size) != NULL) {
        return false;
    }
    /* Beside a rank, a value is what the card counts in a game. */
    if (!shf_is_word(value, "null") && (own != RANK || !objects->has_rank_key)) {
        shf_name_field(&objects->parts[own], value);
    }
    objects->has_rank_key |= shf_is_word(key, "rank") || shf_is_word(key, "face");
    return true;
}

static shf_field part_of(const card_objects *objects, part wanted)
{
    return (shf_field){objects->parts[wanted].text, strlen(objects->parts[wanted].text)};
}

static bool is_card(const card_objects *objects)
{
    const shf_notation notation = shf_notation_of(shf_card_id_of(part_of(objects, CARD)));
    return part_of(objects, SUIT).size > 0 || notation == SHF_PLAYING || notation == SHF_NUMBERS ||
           (objects->has_rank_key && shf_rank_of(part_of(objects, RANK)) != 0);
}

typedef struct evidence {
    card_objects objects;
    size_t records;
    size_t cards;
    bool has_list; /* that is long enough to be the deck itself */
} evidence;

static shelf_status weigh(shelf_ctx *ctx, void *state, const shf_record *record)
{
    (void)ctx;
    evidence *seen = state;
    size_t commas = 0;
    for (size_t i = 0; i < record->size && record->kind == SHF_RECORD_JSON_VALUE; i++) {
        commas += record->text[i] == ',';
    }
    seen->has_list |= commas >= 8;
    take_part(&seen->objects, record);
    if (record->kind == SHF_RECORD_OBJECT_END) {
        seen->cards +=
            is_card(&seen->objects) &&
            (record->list != NULL || part_of(&seen->objects, SUIT).size > 0 ||
             shf_notation_of(shf_card_id_of(part_of(&seen->objects, CARD))) == SHF_PLAYING);
        seen->objects.depth = 0;
    }
    return ++seen->records < MOST_RECORDS && !seen->has_list ? SHELF_OK : SHF_STOP_SCAN;
}

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    evidence seen = {0};
    SHF_TRY(shf_scan_sample(ctx, NULL, options, sample, weigh, &seen));
    *found = seen.cards >= 2 && !seen.has_list;
    return SHELF_OK;
}

static shelf_status end_deck(shelf_ctx *ctx, card_objects *objects, shf_record_builder *out)
{
    const shf_json_frame *list = &objects->list;
    const shf_record_kind kind = list->number == 0       ? SHF_RECORD_LINE
                                 : list->member.key != 0 ? SHF_RECORD_JSON_VALUE
                                                         : SHF_RECORD_DECK;
    objects->deck.line = list->number == 0 ? objects->deck.line : list->line;
    return shf_emit_gathered(
        ctx, &objects->deck, out,
        (shf_record){.kind = kind, .member = list->member, .key_name = list->key_name});
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    card_objects *objects = state;
    if (record == NULL) {
        return end_deck(ctx, objects, out);
    }
    const bool in_deck = objects->deck.count > 0 && record->list != NULL &&
                         record->list->number == objects->list.number;
    const bool has_position = part_of(objects, POSITION).size > 0;
    if (!in_deck && (objects->list.number != 0 || record->list != NULL)) {
        SHF_TRY(end_deck(ctx, objects, out));
    }
    if (take_part(objects, record)) {
        return SHELF_OK;
    }
    if (record->kind != SHF_RECORD_OBJECT_END || !(in_deck || is_card(objects))) {
        objects->depth = record->kind == SHF_RECORD_OBJECT_END ? 0 : objects->depth;
        return in_deck ? SHELF_OK : shf_pass_record(ctx, state, out, record);
    }
    const shf_card_parts parts = {part_of(objects, CARD), part_of(objects, RANK),
                                  part_of(objects, SUIT), part_of(objects, POSITION)};
    if (record->list == NULL &&
        (!has_position || shf_has_position(&objects->deck, parts.position))) {
        SHF_TRY(end_deck(ctx, objects, out));
    }
    objects->list = record->list == NULL ? (shf_json_frame){0} : *record->list;
    objects->card_depth = record->member.depth;
    objects->depth = 0;
    return shf_gather(ctx, &objects->deck, &parts, record->line);
}

static void clear(void *state)
{
    shf_gatherer_clear(&((card_objects *)state)->deck);
}

const shf_log_format shf_format_card_objects = {
    .name = "json",
    .description = "as JSON objects",
    .splits_json = true,
    .is_loose = true,
    .state_size = sizeof(card_objects),
    .recognize = recognize,
    .parse = parse,
    .clear = clear,
};
