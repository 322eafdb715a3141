/* The file that gives the order that went in. A usual deck may be written as in any log. Any other
 * set of cards is taken as it stands: the fields of the widest line, or else one card a line. */
#include <string.h>

#include "log/study.h"

static shelf_status refuse_several(shelf_ctx *ctx)
{
    return SHF_FAIL(ctx, SHELF_ERROR_LOG, "--start takes one deck, but this file holds more");
}

static shelf_status take_order(shelf_ctx *ctx, void *state, const shf_reading *reading,
                               shf_verdict verdict)
{
    (void)ctx;
    (void)verdict;
    shf_pack *pack = state;
    memcpy(pack->order, reading->hand.cards, pack->cards * sizeof *pack->order);
    return SHELF_OK;
}

static shelf_status read_usual(shelf_ctx *ctx, shf_pack **pack, const shf_study *study)
{
    const shf_plan *plan = &study->best.plan;
    shf_reading reading;
    shelf_status status = shf_reading_open(ctx, &reading, plan, take_order, plan->pack);
    if (status == SHELF_OK) {
        status = shf_read_sample(ctx, study, &reading);
    }
    shf_reading_clear(&reading);
    *pack = status == SHELF_OK ? shf_share(plan->pack) : NULL;
    return status;
}

typedef struct listing {
    const shf_survey *survey;
    bool is_row;
    shf_fields fields;
    shf_buffer keys;
    shf_buffer names;
} listing;

static char separator_of(const shf_record *record, bool is_row)
{
    for (const char *separator = SHF_STRICT_SEPARATORS; *separator != '\0'; separator++) {
        if (memchr(record->text, *separator, record->size) != NULL) {
            return *separator;
        }
    }
    if (!is_row) {
        return '\t';
    }
    return memchr(record->text, '"', record->size) != NULL ? ' ' : SHF_PHRASES;
}

/* "Start: a, b, c" */
static shf_record without_label(shf_record record)
{
    const char *colon = memchr(record.text, ':', record.size);
    if (colon != NULL && !record.is_json && (colon[1] == ' ' || colon[1] == '\n')) {
        record.size -= (size_t)(colon + 1 - record.text);
        record.text = colon + 1;
    }
    return record;
}

static shelf_status list_cards(shelf_ctx *ctx, void *state, const shf_record *record)
{
    listing *list = state;
    if (shf_is_comment(record)) {
        return SHELF_OK;
    }
    if (list->is_row) {
        SHF_TRY(shf_split(ctx, &list->fields, record, SHF_LOOSE, 0));
        if (2 * list->fields.count <= list->survey->widest) {
            return SHELF_OK;
        }
        if (list->keys.size > 0) {
            return refuse_several(ctx);
        }
    }
    const shf_record cards = without_label(*record);
    SHF_TRY(shf_split(ctx, &list->fields, &cards, separator_of(&cards, list->is_row), 0));
    for (size_t i = 0; i < list->fields.count; i++) {
        const shf_key key = shf_key_of(list->fields.at[i]);
        shf_name name;
        shf_name_field(&name, list->fields.at[i]);
        if (shf_family_of(key) == SHF_EMPTY) {
            continue;
        }
        if (list->keys.size == SHELF_MAX_CARDS * sizeof key) {
            return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "the deck is over the limit of %d cards",
                            SHELF_MAX_CARDS);
        }
        SHF_TRY(shf_buffer_append(ctx, &list->keys, &key, sizeof key));
        SHF_TRY(shf_buffer_append(ctx, &list->names, &name, sizeof name));
    }
    return SHELF_OK;
}

static shelf_status pack_listing(shelf_ctx *ctx, shf_pack **pack, const shf_study *study,
                                 listing *list)
{
    SHF_TRY(shf_scan_sample(ctx, study, list_cards, list));
    const size_t count = list->keys.size / sizeof(shf_key);
    if (count < 2) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the file holds no deck");
    }
    if (study->options.cards != 0 && count != study->options.cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the file holds %zu cards, but --cards is %u", count,
                        study->options.cards);
    }
    SHF_TRY(shf_pack_new(ctx, pack, list->keys.data, count));
    const shf_name *names = list->names.data;
    for (size_t i = 0; i < count; i++) {
        (*pack)->names[(*pack)->order[i]] = names[i];
    }
    return SHELF_OK;
}

static shelf_status read_any(shelf_ctx *ctx, shf_pack **pack, const shf_study *study)
{
    const shf_survey *survey = &study->survey;
    listing list = {.survey = survey,
                    .is_row = survey->records == 1 || survey->widest > survey->records + 2};
    const shelf_status status = pack_listing(ctx, pack, study, &list);
    shf_free(list.fields.storage.data);
    shf_free(list.keys.data);
    shf_free(list.names.data);
    return status;
}

shelf_status shf_read_start(shelf_ctx *ctx, shf_pack **pack, shf_study *study)
{
    if (!study->sample.is_whole) {
        return refuse_several(ctx);
    }
    SHF_TRY(shf_search(ctx, study));
    SHF_TRY(shf_check_suits(ctx, study));
    const shf_trial *best = &study->best;
    const shf_plan *plan = &best->plan;
    const bool is_shoe = best->good > 1 && plan->layout == SHF_COUNTED;
    if (is_shoe) { /* whole packs, one after another */
        study->options.cards = (uint32_t)SHF_MIN(best->good * plan->pack->cards, UINT16_MAX + 1U);
        SHF_TRY(shf_search(ctx, study));
    }
    if (best->good > 1 || best->rival_line != 0) {
        return refuse_several(ctx);
    }
    /* A word beside the cards of a usual deck may be one more card. */
    const bool is_usual =
        best->good == 1 && best->bad == 0 && plan->lookalikes[0] == 0 &&
        (plan->first == 0 || !best->is_json) &&
        (plan->layout == SHF_ROWS ? plan->fields == plan->first + plan->pack->cards
                                  : !best->has_text_after);
    return is_usual ? read_usual(ctx, pack, study) : read_any(ctx, pack, study);
}
