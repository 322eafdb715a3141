/* The search for a plan: which families, separators and layouts are tried, and in what order. Of
 * two plans that do equally well, the earlier stays. */
#include "log/study.h"

#include <string.h>

/* Most files show their form in this many bytes. */
#define FIRST_LOOK ((size_t)32768)

static bool may_be_card(const shf_proposer *proposer, shf_key key)
{
    const shf_pack *given = proposer->study->given;
    const shf_family family = shf_family_of(key);
    if (proposer->family != SHF_WORDS) {
        return family == proposer->family;
    }
    return given != NULL ? shf_pack_find(given, key) != 0
                         : family != SHF_EMPTY && family != SHF_LABELS;
}

shelf_status shf_proposer_read(shelf_ctx *ctx, shf_proposer *proposer, const shf_record *record)
{
    shf_fields *fields = &proposer->fields;
    SHF_TRY(shf_split(ctx, fields, record, proposer->separator,
                      record->name == 0 ? proposer->study->options.skip_columns : 0));
    if (shf_is_comment(record)) {
        fields->count = 0;
    }
    SHF_TRY(shf_buffer_reserve(ctx, &proposer->keys, fields->count * sizeof(shf_key)));
    SHF_TRY(shf_buffer_reserve(ctx, &proposer->marks, fields->count * sizeof(uint32_t)));
    shf_key *keys = proposer->keys.data;
    uint32_t *marks = proposer->marks.data;
    for (size_t i = 0; i < fields->count; i++) {
        keys[i] = shf_key_of(fields->at[i]);
        marks[i] = may_be_card(proposer, keys[i]);
    }
    return SHELF_OK;
}

shelf_status shf_suggest_order(shelf_ctx *ctx, shf_proposer *proposer, const shf_key *keys,
                               size_t count)
{
    const shf_pack *given = proposer->study->given;
    const uint32_t wanted = proposer->study->options.cards;
    const size_t room = given != NULL ? given->cards : SHF_MIN(2 * count, SHELF_MAX_CARDS);
    SHF_TRY(shf_buffer_reserve(ctx, &proposer->order, room * sizeof(shf_key)));
    shf_key *order = proposer->order.data;
    size_t size = 0;
    if (given != NULL) {
        for (; size < given->cards; size++) {
            order[size] = given->keys[given->order[size]];
        }
    } else if (count >= 2 && proposer->family != SHF_WORDS) {
        size = shf_usual_order(order, room, keys, count);
    } else if (count >= 2 && count <= room) {
        size = count;
        memcpy(order, keys, count * sizeof *keys);
    }
    proposer->order.size = wanted == 0 || size == wanted ? size * sizeof(shf_key) : 0;
    return SHELF_OK;
}

static bool is_new(shf_proposer *proposer, const shf_plan *plan)
{
    const uint64_t parts[] = {
        shf_signature(proposer->order.data, proposer->order.size / sizeof(shf_key)),
        plan->layout,
        plan->is_guess,
        plan->name,
        plan->fields,
        plan->first,
        plan->lookalikes[0],
        plan->lookalikes[1]};
    const uint64_t hash = shf_hash((const char *)parts, sizeof parts);
    for (size_t i = 0; i < proposer->trials; i++) {
        if (proposer->tried[i] == hash) {
            return false;
        }
    }
    proposer->tried[proposer->trials++] = hash;
    return true;
}

shelf_status shf_propose(shelf_ctx *ctx, shf_proposer *proposer, shf_plan plan)
{
    shf_study *study = proposer->study;
    if (proposer->order.size == 0 || proposer->trials == SHF_MOST_TRIALS ||
        !is_new(proposer, &plan)) {
        return SHELF_OK;
    }
    plan.separator = proposer->separator;
    plan.skip_columns = study->options.skip_columns;
    plan.name_is_chosen = study->options.has_skip_columns;
    plan.pack = shf_share(study->given);
    if (plan.pack == NULL) {
        SHF_TRY(shf_pack_new(ctx, &plan.pack, proposer->order.data,
                             proposer->order.size / sizeof(shf_key)));
    }
    const shelf_status status = shf_consider(ctx, study, &plan);
    shf_free(plan.pack);
    return status;
}

static bool is_sound(const shf_study *study)
{
    return study->best.good > study->best.bad;
}

static bool is_worth_trying(const shf_study *study, shf_family family, char separator, bool in_rows)
{
    if (separator == SHF_PHRASES) {
        return family != SHF_NUMBERS && study->survey.fields[SHF_WORDS] > 0 &&
               (!is_sound(study) || study->best.plan.pack->family == SHF_NUMBERS);
    }
    if (separator == ' ') {
        return family == SHF_WORDS;
    }
    /* With no tab in it, a line of a column is one field, spaces and all. */
    return separator == SHF_LOOSE || (separator == '\t' && !in_rows) ||
           memchr(study->sample.text, separator, study->sample.size) != NULL;
}

static shelf_status try_separators(shelf_ctx *ctx, shf_study *study, shf_family family,
                                   bool in_rows)
{
    const char *separators =
        in_rows || family == SHF_WORDS ? SHF_STRICT_SEPARATORS " LP" : "LP\t;,";
    for (const char *separator = separators; *separator != '\0'; separator++) {
        /* Splitting words further would only make more cards of them. */
        if (!is_worth_trying(study, family, *separator, in_rows) ||
            (family == SHF_WORDS && is_sound(study))) {
            continue;
        }
        shf_proposer proposer = {.study = study, .family = family, .separator = *separator};
        const shelf_status status =
            in_rows ? shf_propose_rows(ctx, &proposer) : shf_propose_columns(ctx, &proposer);
        shf_free(proposer.fields.storage.data);
        shf_free(proposer.keys.data);
        shf_free(proposer.marks.data);
        shf_free(proposer.seed.data);
        shf_free(proposer.order.data);
        SHF_TRY(status);
    }
    return SHELF_OK;
}

static shelf_status try_families(shelf_ctx *ctx, shf_study *study, const shf_family *families,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++) {
        SHF_TRY(try_separators(ctx, study, families[i], true));
    }
    /* Rows that only count up may be the header of a column, or the first line of a wrapped deck.
     */
    const bool settled = is_sound(study) && study->best.in_order < study->best.good;
    for (size_t i = 0; i < count && !settled; i++) {
        SHF_TRY(try_separators(ctx, study, families[i], false));
    }
    return SHELF_OK;
}

static shelf_status search_sample(shelf_ctx *ctx, shf_study *study)
{
    static const shf_family ordered[] = {SHF_PLAYING, SHF_NUMBERS};
    static const shf_family words = SHF_WORDS;
    shf_free(study->best.plan.pack);
    study->best = (shf_trial){0};
    study->is_tied = false;
    SHF_TRY(shf_survey_sample(ctx, study));
    if (study->given != NULL) {
        return try_families(ctx, study, &study->given->family, 1);
    }
    SHF_TRY(try_families(ctx, study, ordered, SHF_COUNT(ordered)));
    if (study->options.chained && study->best.good == 0) {
        SHF_TRY(shf_check_suits(ctx, study));
        SHF_TRY(try_families(ctx, study, &words, 1));
    }
    return SHELF_OK;
}

shelf_status shf_search(shelf_ctx *ctx, shf_study *study)
{
    const shf_sample all = study->sample;
    for (size_t size = FIRST_LOOK; size < all.size; size *= 8) {
        study->sample = (shf_sample){all.text, size, false};
        SHF_TRY(search_sample(ctx, study));
        if (is_sound(study) && study->best.good >= 4) {
            return SHELF_OK;
        }
    }
    study->sample = all;
    return search_sample(ctx, study);
}
