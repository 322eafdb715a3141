#include "log/detect/candidates.h"

#include <string.h>

#include "log/deck/card_fields.h"
#include "log/deck/standard_deck.h"
#include "log/detect/score.h"

static bool may_be_card(const shf_candidate_search *search, shf_card_id id)
{
    const shf_card_set *start = search->detection->options.start;
    const shf_notation notation = shf_notation_of(id);
    if (search->notation != SHF_WORDS) {
        return notation == search->notation;
    }
    return start != NULL ? shf_card_set_find(start, id) != 0
                         : notation != SHF_EMPTY && notation != SHF_LABELS;
}

shelf_status shf_mark_cards(shelf_ctx *ctx, shf_candidate_search *search, const shf_record *record)
{
    shf_fields *fields = &search->fields;
    SHF_TRY(shf_split_cards(ctx, fields, record, search->separator,
                            search->detection->options.skip_columns));
    if (shf_is_comment(record) || shf_has_text(record, search->detection->tokens.column_names)) {
        fields->count = 0;
    }
    SHF_TRY(shf_buffer_reserve(ctx, &search->ids, fields->count * sizeof(shf_card_id)));
    SHF_TRY(shf_buffer_reserve(ctx, &search->marks, fields->count * sizeof(uint32_t)));
    shf_card_id *ids = search->ids.data;
    uint32_t *marks = search->marks.data;
    for (size_t i = 0; i < fields->count; i++) {
        ids[i] = shf_card_id_of(fields->at[i]);
        marks[i] = may_be_card(search, ids[i]);
    }
    return SHELF_OK;
}

shelf_status shf_suggest_order(shelf_ctx *ctx, shf_candidate_search *search, const shf_card_id *ids,
                               size_t count)
{
    const shf_card_set *start = search->detection->options.start;
    const uint32_t wanted = search->detection->options.cards;
    const size_t room = start != NULL ? start->cards : SHF_MIN(2 * count, SHELF_MAX_CARDS);
    SHF_TRY(shf_buffer_reserve(ctx, &search->order, room * sizeof(shf_card_id)));
    shf_card_id *order = search->order.data;
    size_t size = 0;
    if (start != NULL) {
        for (; size < start->cards; size++) {
            order[size] = start->ids[start->order[size]];
        }
    } else if (count >= 2 && search->notation != SHF_WORDS) {
        size = shf_standard_order(order, room, ids, count);
    } else if (count >= 2 && count <= room) {
        size = count;
        memcpy(order, ids, count * sizeof *ids);
    }
    search->order.size = wanted == 0 || size == wanted ? size * sizeof(shf_card_id) : 0;
    return SHELF_OK;
}

static bool is_new(shf_candidate_search *search, const shf_dialect *dialect)
{
    const uint64_t parts[] = {
        shf_multiset_hash(search->order.data, search->order.size / sizeof(shf_card_id)),
        dialect->layout,
        dialect->is_from_bad_row,
        dialect->member.key,
        dialect->member.path,
        dialect->fields,
        dialect->first,
        dialect->lookalikes[0],
        dialect->lookalikes[1]};
    const uint64_t hash = shf_hash_text((const char *)parts, sizeof parts);
    for (size_t i = 0; i < search->tried_count; i++) {
        if (search->tried[i] == hash) {
            return false;
        }
    }
    search->tried[search->tried_count++] = hash;
    return true;
}

shelf_status shf_try_candidate(shelf_ctx *ctx, shf_candidate_search *search, shf_dialect dialect)
{
    shf_detection *detection = search->detection;
    if (search->order.size == 0 || search->tried_count == SHF_MOST_CANDIDATES ||
        !is_new(search, &dialect)) {
        return SHELF_OK;
    }
    dialect.separator = search->separator;
    dialect.skip_columns = detection->options.skip_columns;
    dialect.key_is_chosen = detection->options.has_skip_columns;
    dialect.column_names = detection->tokens.column_names;
    dialect.set = detection->options.start;
    if (dialect.set == NULL) {
        SHF_TRY(shf_card_set_new(ctx, &dialect.set, search->order.data,
                                 (uint32_t)(search->order.size / sizeof(shf_card_id))));
    }
    dialect.notation = shf_notation_of_set(dialect.set);
    const shelf_status status = shf_keep_if_best(ctx, detection, &dialect);
    if (dialect.set != detection->best.dialect.set) {
        shf_release_set(dialect.set, &detection->options);
    }
    return status;
}
