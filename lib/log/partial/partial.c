#include "log/partial/partial.h"

#include "log/detect/score.h"
#include "log/hands/hands.h"
#include "log/partial/other_columns.h"
#include "log/partial/source_deck.h"

enum {
    /* A row that lacks no more cards than this is a bad deck, unless the user gives its size. */
    MOST_LOST_CARDS = 3,
    MOST_DIGITS = 7 /* of a lottery's number, or dice in a throw */
};

static bool is_numbered(const shf_survey *survey)
{
    return survey->dialect.notation == SHF_NUMBERS && survey->dialect.ranks == 0;
}

/* Any text has a few numbers in a row, so they must be much of it. */
static bool is_credible(const shf_survey *survey, const shf_detection *detection)
{
    const shf_log_options *options = &detection->options;
    const bool is_stated =
        options->deal.dealt != 0 || options->shoe_decks != 0 || detection->format->deals != NULL;
    const uint64_t lines = survey->dialect.member.key != 0 ? 0 : detection->tokens.records;
    return survey->count >= (is_stated ? 1 : 2) &&
           (is_stated || (survey->typical >= 2 && 4 * (uint64_t)survey->count >= lines));
}

static bool is_nearly_whole(const shf_survey *survey, const shf_log_options *options,
                            uint32_t cards)
{
    const uint32_t lost = cards - SHF_MIN(cards, survey->typical);
    return options->deal.dealt == 0 && survey->dialect.ranks == 0 &&
           lost <= SHF_MIN((uint32_t)MOST_LOST_CARDS, cards / 4) &&
           (survey->typical <= cards + MOST_LOST_CARDS || options->cards != 0 ||
            is_numbered(survey));
}

/* Deals have one size if nine in ten do, and the rest are then bad. */
static bool varies(const shf_survey *survey, const shf_log_options *options, uint32_t cards)
{
    size_t others = 0;
    for (size_t row = 0; row < survey->count; row++) {
        others += shf_row_size(survey, row) != survey->typical;
    }
    return options->deal.dealt == 0 && survey->typical != cards &&
           (options->earlier_deals_vary || (others >= 2 && 10 * others > survey->count) ||
            (others > 0 && survey->typical > SHF_FIRST_JOKER && 10 * others > survey->count));
}

static shelf_status refuse_for_whole_decks(shelf_ctx *ctx, shf_detection *detection,
                                           const shf_survey *survey)
{
    detection->cause = detection->options.has_cards ? SHF_NO_DECK : SHF_NO_REMEDY;
    return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                    "the log holds only part of each deck, as a rule %u cards, and whole decks are "
                    "needed here",
                    survey->typical);
}

static shelf_status ask_for_deck(shelf_ctx *ctx, bool *found, shf_detection *detection,
                                 const shf_survey *survey)
{
    const uint32_t likely = shf_likely_size(survey);
    *found = is_numbered(survey) ? !is_nearly_whole(survey, &detection->options, likely)
                                 : survey->typical + MOST_LOST_CARDS < detection->options.cards;
    if (!*found) {
        return SHELF_OK;
    }
    if (!detection->options.takes_deals) {
        return refuse_for_whole_decks(ctx, detection, survey);
    }
    detection->cause = SHF_DEAL_QUESTION;
    if (!is_numbered(survey)) {
        shf_add_remedy(&detection->hints, "start", "", "to list the cards of the deck");
        return SHF_FAIL(
            ctx, SHELF_ERROR_AMBIGUOUS,
            "the log holds only part of each deck, and does not show which %u cards the "
            "deck has",
            detection->options.cards);
    }
    shf_add_numeric_remedy(&detection->hints, "cards", likely, "if the deck has that many");
    return SHF_FAIL(
        ctx, SHELF_ERROR_AMBIGUOUS,
        "the log holds only part of each deck, as a rule %u numbers, so the size of the "
        "whole deck is needed. It is probably %u",
        survey->typical, likely);
}

static shelf_status ask_for_list(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey)
{
    for (size_t i = 0; i < survey->lists; i++) {
        shf_phrase condition = {0};
        shf_phrase_add(&condition, "if list %zu of cards in each object is the deal", i + 1);
        shf_add_numeric_remedy(&detection->hints, "skip_columns", i, condition.text);
    }
    detection->cause = SHF_DEAL_QUESTION;
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "the log holds only part of each deck, and has cards under %zu keys, so it is "
                    "not clear which are the deal",
                    survey->lists);
}

/* The detection owns the set from here on. */
static shelf_status read_deals(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey,
                               shf_card_set *set)
{
    const shf_log_options *options = &detection->options;
    shf_release_set(detection->best.dialect.set, options);
    shf_dialect dialect = survey->dialect;
    dialect.set = set;
    detection->best = (shf_dialect_score){.dialect = dialect};
    detection->is_tied = false;
    const bool is_whole = survey->typical == set->cards && options->deal.dealt == 0;
    if (!is_whole && !options->takes_deals) {
        return refuse_for_whole_decks(ctx, detection, survey);
    }
    if (!is_whole && options->chained) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the log holds only part of each deck, and a chain needs whole decks");
    }
    if (survey->lists > 0) {
        return ask_for_list(ctx, detection, survey);
    }
    SHF_TRY(shf_doubt_deck(ctx, detection, survey, set));
    detection->deal.varies = varies(survey, options, set->cards);
    detection->deal.shortest = is_whole ? 0 : survey->shortest;
    dialect.is_cut = options->deal.dealt != 0;
    dialect.dealt = dialect.is_cut           ? options->deal.dealt
                    : detection->deal.varies ? 0
                                             : SHF_MIN(survey->typical, set->cards);
    detection->sample = detection->whole_sample;
    SHF_TRY(shf_score_dialect(ctx, &detection->best, detection, &dialect));
    SHF_TRY(shf_find_hands(ctx, detection, dialect.dealt != 0 ? dialect.dealt : survey->shortest));
    return dialect.notation == SHF_NUMBERS && !is_whole ? shf_doubt_columns(ctx, detection, survey)
                                                        : SHELF_OK;
}

static uint32_t highest_number(const shf_survey *survey, const shf_log_options *options)
{
    uint32_t highest = options->shoe_decks != 0 ? SHF_FIRST_JOKER : options->cards;
    for (uint32_t kind = 1; options->start != NULL && kind <= options->start->kinds; kind++) {
        highest = SHF_MAX(highest, shf_card_value(options->start->ids[kind]));
    }
    return survey->dialect.ranks != 0 ? SHF_RANKS : highest;
}

/* A row of about a deck's size is a bad deck instead, and is refused by its line. */
static shelf_status check_replacement(shelf_ctx *ctx, shf_detection *detection,
                                      const shf_survey *survey)
{
    const shf_log_options *options = &detection->options;
    if (!is_numbered(survey) || options->start != NULL || options->shoe_decks != 0) {
        return SHELF_OK;
    }
    const uint32_t size = shf_likely_size(survey);
    if ((survey->typical > MOST_DIGITS && 2 * survey->typical > size) ||
        !shf_is_with_replacement(survey, size)) {
        return SHELF_OK;
    }
    detection->cause = SHF_DEAL_QUESTION;
    return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                    "numbers repeat within a deal as in draws with replacement, such as dice or a "
                    "pick-3 game, a form that is not read. If the deck has copies, list its cards; "
                    "if it has none, the dealer is faulty");
}

static shelf_status judge(shelf_ctx *ctx, bool *found, shf_detection *detection, shf_survey *survey)
{
    const shf_log_options *options = &detection->options;
    if (survey->count > 0 && survey->dialect.notation == SHF_NUMBERS) {
        shf_drop_other_columns(survey, options, highest_number(survey, options));
    }
    if (!is_credible(survey, detection)) {
        return SHELF_OK;
    }
    const bool takes_every_field = survey->typical == options->deal.dealt;
    if (options->deal.dealt != 0) {
        shf_survey_cut(survey, options->deal.dealt);
    }
    SHF_TRY(check_replacement(ctx, detection, survey));
    shf_card_set *set;
    SHF_TRY(shf_source_deck(ctx, &set, survey, options));
    if (set == NULL) {
        return ask_for_deck(ctx, found, detection, survey);
    }
    bool are_pieces = false;
    const bool is_stated = options->deal.dealt != 0 || detection->format->deals != NULL;
    shelf_status status = shf_refuse_arrays_of_hands(ctx, survey, set);
    if (status == SHELF_OK && !is_stated) {
        status = shf_are_pieces(ctx, &are_pieces, survey, set);
    }
    *found = status == SHELF_OK && !are_pieces && !is_nearly_whole(survey, options, set->cards);
    if (!*found) {
        detection->has_pieces = are_pieces;
        shf_release_set(set, options);
        return status;
    }
    detection->deal.takes_every_field = takes_every_field;
    return read_deals(ctx, detection, survey, set);
}

shelf_status shf_detect_partial(shelf_ctx *ctx, bool *found, shf_detection *detection)
{
    *found = false;
    shf_survey survey = {0};
    shelf_status status = shf_survey_deals(ctx, &survey, detection);
    if (status == SHELF_OK) {
        status = judge(ctx, found, detection, &survey);
    }
    shf_survey_clear(&survey);
    return status;
}
