#include "log/detect/search.h"

#include <string.h>

#include "log/detect/column_candidates.h"
#include "log/detect/row_candidates.h"
#include "log/detect/token_counts.h"
#include "log/format/table.h"

/* Most files show their form in this many bytes. */
#define FIRST_LOOK ((size_t)32768)

static bool is_sound(const shf_detection *detection)
{
    return detection->best.good > detection->best.bad;
}

static bool is_worth_trying(const shf_detection *detection, shf_notation notation,
                            shf_separator separator, bool in_rows)
{
    if (separator == SHF_PHRASES) {
        return notation != SHF_NUMBERS && detection->tokens.fields[SHF_WORDS] > 0 &&
               (!is_sound(detection) || detection->best.dialect.notation == SHF_NUMBERS);
    }
    if (separator == SHF_SPACES) {
        return notation == SHF_WORDS;
    }
    /* With no tab in it, a line of a column is one field, spaces and all. */
    return separator == SHF_LOOSE || (separator == SHF_TABS && !in_rows) ||
           memchr(detection->sample.text, shf_separator_character(separator),
                  detection->sample.size) != NULL;
}

static shelf_status try_separators(shelf_ctx *ctx, shf_detection *detection, shf_notation notation,
                                   bool in_rows)
{
    static const shf_separator strict_first[] = {SHF_TABS,    SHF_SEMICOLONS, SHF_COMMAS,
                                                 SHF_BARS,    SHF_SPACES,     SHF_LOOSE,
                                                 SHF_PHRASES, SHF_SEPARATORS};
    static const shf_separator loose_first[] = {SHF_LOOSE,      SHF_PHRASES, SHF_TABS,
                                                SHF_SEMICOLONS, SHF_COMMAS,  SHF_SEPARATORS};
    const shf_separator *separator = in_rows || notation == SHF_WORDS ? strict_first : loose_first;
    for (; *separator != SHF_SEPARATORS; separator++) {
        /* Splitting words further would only make more cards of them. */
        if (!is_worth_trying(detection, notation, *separator, in_rows) ||
            (notation == SHF_WORDS && is_sound(detection))) {
            continue;
        }
        shf_candidate_search search = {
            .detection = detection, .notation = notation, .separator = *separator};
        const shelf_status status = in_rows ? shf_try_row_candidates(ctx, &search)
                                            : shf_try_column_candidates(ctx, &search);
        shf_free(search.fields.storage.data);
        shf_free(search.ids.data);
        shf_free(search.marks.data);
        shf_free(search.seed.data);
        shf_free(search.order.data);
        SHF_TRY(status);
    }
    return SHELF_OK;
}

static shelf_status try_notations(shelf_ctx *ctx, shf_detection *detection,
                                  const shf_notation *notations, size_t count)
{
    for (size_t i = 0; i < count && !detection->format->is_never_rows; i++) {
        SHF_TRY(try_separators(ctx, detection, notations[i], true));
    }
    /* Rows that only count up may be the header of a column, or the first line of a wrapped
     * deck. */
    const bool settled = is_sound(detection) && detection->best.in_order < detection->best.good;
    for (size_t i = 0; i < count && !settled && detection->format->is_loose; i++) {
        SHF_TRY(try_separators(ctx, detection, notations[i], false));
    }
    return SHELF_OK;
}

static shelf_status search_sample(shelf_ctx *ctx, shf_detection *detection)
{
    static const shf_notation ordered[] = {SHF_PLAYING, SHF_NUMBERS};
    shf_release_set(detection->best.dialect.set, &detection->options);
    detection->best = (shf_dialect_score){0};
    detection->is_tied = false;
    SHF_TRY(shf_count_tokens(ctx, detection));
    if (detection->options.start != NULL) {
        const shf_notation notation = shf_notation_of_set(detection->options.start);
        return try_notations(ctx, detection, &notation, 1);
    }
    SHF_TRY(try_notations(ctx, detection, ordered, SHF_COUNT(ordered)));
    if (detection->options.chained && detection->best.good == 0) {
        SHF_TRY(shf_check_suits(ctx, detection));
        SHF_TRY(shf_search_words(ctx, detection));
    }
    return SHELF_OK;
}

/* Whether a look that would hold many decks has none, so that the records may be partial deals. */
static bool has_no_small_deck(const shf_detection *detection)
{
    const shf_token_counts *tokens = &detection->tokens;
    const uint64_t cards = tokens->fields[SHF_PLAYING] + tokens->fields[SHF_NUMBERS];
    const uint64_t size = detection->options.cards != 0             ? detection->options.cards
                          : 2 * tokens->fields[SHF_PLAYING] > cards ? SHELF_MAX_SHOE_DECKS * 13
                                                                    : SHELF_MAX_CARDS;
    return detection->best.good == 0 && tokens->records >= 128 && tokens->widest >= 2 &&
           cards >= 8 * size;
}

shelf_status shf_search_words(shelf_ctx *ctx, shf_detection *detection)
{
    static const shf_notation words = SHF_WORDS;
    return try_notations(ctx, detection, &words, 1);
}

shelf_status shf_search_dialects(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_log_sample all = detection->sample;
    detection->whole_sample = all;
    SHF_TRY(shf_recognize_format(ctx, &detection->format, &detection->options, &all));
    for (size_t size = FIRST_LOOK; size < all.size; size *= 8) {
        detection->sample = (shf_log_sample){all.text, size, false};
        SHF_TRY(search_sample(ctx, detection));
        if (is_sound(detection) && detection->best.good >= 4) {
            return SHELF_OK;
        }
        if (size > FIRST_LOOK && has_no_small_deck(detection)) {
            return SHELF_OK;
        }
    }
    detection->sample = all;
    return search_sample(ctx, detection);
}
