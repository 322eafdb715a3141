#include "log/detect/ambiguity.h"

#include "log/detect/score.h"
#include "log/detect/search.h"
#include "log/detect/token_counts.h"
#include "log/detect/unread_forms.h"
#include "log/detect/unread_tables.h"
#include "log/detect/word_decks.h"
#include "log/hands/hands.h"
#include "log/partial/partial.h"

/* Fewer cards than this come out in order, or as whole decks in a shoe, by chance. */
enum {
    LEAST_ORDERED = 8,
    LEAST_STACKED = 20
};

#define AMBIGUOUS(ctx, detection, why, ...) \
    ((detection)->cause = (why), SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS, __VA_ARGS__))

static shelf_status explain_absence(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_token_counts *tokens = &detection->tokens;
    const shf_log_options *options = &detection->options;
    const uint64_t ordered = tokens->fields[SHF_NUMBERS] + tokens->fields[SHF_PLAYING];
    const char *encoding =
        tokens->guessed ? ". The file is not UTF-8, so it may be in another code page" : "";
    if (tokens->first_fault.size > 0 && tokens->records == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "%s. No deck is good", tokens->first_fault.text);
    }
    if (tokens->records == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the file holds no deck");
    }
    SHF_TRY(shf_check_suits(ctx, detection));
    if (tokens->widest > SHELF_MAX_CARDS) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "line %llu is over the limit of %d cards in a deck",
                        (unsigned long long)tokens->widest_line, SHELF_MAX_CARDS);
    }
    detection->cause = SHF_NO_DECK;
    if (options->start != NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "found no deck of the %u cards in the start file, such as \"%s\"%s",
                        options->start->cards, options->start->names[1].text, encoding);
    }
    if (tokens->example_line != 0 && tokens->fields[SHF_WORDS] >= ordered) {
        return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                        "found no deck of numbers or playing cards. If words such as \"%s\" on "
                        "line %llu are the cards, %s%s",
                        tokens->example.text, (unsigned long long)tokens->example_line,
                        options->chained || tokens->records == 1 || tokens->widest == 1
                            ? "no two decks hold the same ones"
                            : "no two decks hold the same ones, so the log may hold only part of "
                              "each deck, and the whole deck is needed",
                        encoding);
    }
    if (options->cards != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "found no deck of %u cards; the widest line, line %llu, has %zu field%s",
                        options->cards, (unsigned long long)tokens->widest_line, tokens->widest,
                        shf_noun_ending(tokens->widest));
    }
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "found no whole deck: no line or column holds every number from 0 or 1 up, or "
                    "every rank in every suit");
}

static bool is_standard_size(size_t cards)
{
    return cards % 52 == 0 || cards == 32 || cards == 36 || cards == 54;
}

shelf_status shf_refuse_second_decks(shelf_ctx *ctx, const shf_line_list *lines)
{
    shf_phrase listed = {0};
    shf_phrase_add_lines(&listed, lines);
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "there is a deck under a second key on line%s %s, so it is not clear which "
                    "decks came out of the shuffler",
                    shf_noun_ending(lines->count), listed.text);
}

static shelf_status check_columns(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const shf_dialect *dialect = &best->dialect;
    if (best->second_decks.count > 0) {
        detection->cause = SHF_TWO_KEYS;
        return shf_refuse_second_decks(ctx, &best->second_decks);
    }
    if (detection->is_tied) {
        return AMBIGUOUS(ctx, detection, SHF_TWO_FIRST_COLUMNS,
                         "the cards of line %llu could begin in more than one column",
                         (unsigned long long)best->first_lines[0]);
    }
    const size_t run = dialect->set->cards + dialect->lookalikes[0] + dialect->lookalikes[1];
    if (best->good == 1 && detection->options.cards == 0 && !detection->options.has_skip_columns &&
        is_standard_size(run) && !is_standard_size(dialect->set->cards)) {
        return AMBIGUOUS(
            ctx, detection, SHF_BAD_OR_SMALLER,
            "a line holds a bad deck of %zu cards, or a deck of %u beside other numbers", run,
            dialect->set->cards);
    }
    return SHELF_OK;
}

/* A column that never changes may be a card that the shuffler never moves, or no card at all. */
static shelf_status check_fixed_end(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_card_set *set = detection->best.dialect.set;
    const shf_notation notation = detection->best.dialect.notation;
    for (int end = 0; end < 2; end++) {
        const uint32_t kind = detection->best.ends[end];
        const bool is_spare_number = notation == SHF_NUMBERS && is_standard_size(set->cards - 1) &&
                                     (kind == set->kinds || shf_card_value(set->ids[kind]) == 0);
        if (kind != 0 && (notation == SHF_WORDS || is_spare_number)) {
            return AMBIGUOUS(ctx, detection, SHF_FIXED_END,
                             "every deck %s with \"%s\", which may not be a card",
                             end == 0 ? "begins" : "ends", set->names[kind].text);
        }
    }
    return SHELF_OK;
}

static shelf_status check_size(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const shf_card_set *set = best->dialect.set;
    const bool is_shoe = 2 * set->cards >= 3 * set->kinds;
    const bool is_stacked =
        best->good > 0 && best->stacked == best->good && set->kinds >= LEAST_STACKED;
    const bool is_unbroken = best->dialect.layout != SHF_ROWS && best->good + best->bad == 1;
    if (is_shoe && best->widest > 1) {
        return AMBIGUOUS(
            ctx, detection, SHF_SHOE_OR_DECKS,
            "no line is a whole deck, though the lines together hold each card several times%s",
            detection->options.chained ? ". Partial deals cannot be chained" : "");
    }
    if (is_shoe && (is_stacked || is_unbroken)) {
        return AMBIGUOUS(ctx, detection, SHF_SHOE_OR_DECKS,
                         "%u cards of %u kinds come %s, so they may be one shoe or several decks",
                         set->cards, set->kinds,
                         best->dialect.member.key != 0 ? "in one list" : "with no break");
    }
    return check_fixed_end(ctx, detection);
}

/* "Run,1,2,3" above "1,3,1,2" is a header: the decks are numbered or timed, and it is not. */
static bool starts_with_header(const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    return best->starts_in_order && best->dialect.notation == SHF_NUMBERS && !best->is_json &&
           !best->has_digits[0] && best->has_digits[1] &&
           (best->dialect.separator != SHF_LOOSE || !detection->options.chained);
}

/* Decks that are all in order are believed, unless other fields may be what the file is about. */
static shelf_status check_unshuffled(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const bool is_lone_header =
        best->good == 1 && best->dialect.first > 0 && best->dialect.separator != SHF_LOOSE;
    if (!is_lone_header && !best->has_text_beside) {
        return SHELF_OK;
    }
    return AMBIGUOUS(ctx, detection, SHF_ALL_IN_ORDER,
                     "the cards from line %llu on are all in order, so they may be a header, or a "
                     "table sorted by card. Each deck must be listed from the top down%s",
                     (unsigned long long)best->first_lines[0],
                     best->has_text_beside ? ", or have a column named \"position\"" : "");
}

static shelf_status check_first_deck(shelf_ctx *ctx, shf_detection *detection)
{
    shf_dialect_score *best = &detection->best;
    if (starts_with_header(detection)) {
        shf_dialect dialect = best->dialect;
        dialect.header_line = best->first_lines[0];
        SHF_TRY(shf_score_dialect(ctx, best, detection, &dialect));
    }
    if (best->dialect.set->cards < LEAST_ORDERED) {
        return SHELF_OK;
    }
    if (!best->starts_in_order) {
        return best->good >= 2 && best->like_first == best->good && best->has_text_beside
                   ? AMBIGUOUS(ctx, detection, SHF_ALL_IN_ORDER,
                               "the decks from line %llu on are all alike, so the table may be "
                               "sorted by card. Each deck must be listed from the top down, or "
                               "have a column named \"position\"",
                               (unsigned long long)best->first_lines[0])
                   : SHELF_OK;
    }
    if (best->in_order == best->good) {
        return check_unshuffled(ctx, detection);
    }
    if (detection->options.chained && detection->options.start == NULL && best->in_order == 1) {
        return SHELF_OK;
    }
    return AMBIGUOUS(ctx, detection, SHF_FIRST_IN_ORDER,
                     "the first deck, at line %llu, is in order, so it may be a header or the "
                     "order that went in",
                     (unsigned long long)best->first_lines[0]);
}

/* A shuffler that never moves its top cards gives lines that all hold the same few, and those can
 * be counted off into decks of any size. */
static bool is_same_deal_again(const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const shf_card_set *set = best->dialect.set;
    return best->dialect.layout == SHF_COUNTED && best->widest == set->kinds && set->kinds >= 2 &&
           set->cards == detection->options.cards && set->kinds < set->cards &&
           (set->kinds < SHF_RANKS || set->kinds == detection->options.deal.dealt);
}

/* One good deck shows that the decks are whole, unless it is so small that a partial deal may be
 * one by chance, as two cards of a suit are. */
static bool has_whole_decks(const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    if (best->good == 0 || is_same_deal_again(detection)) {
        return false;
    }
    if (best->dialect.set->cards >= LEAST_STACKED && detection->options.deal.dealt == 0) {
        return true;
    }
    const bool is_small = best->dialect.set->cards < LEAST_STACKED;
    return best->good >= best->bad && !(is_small && (detection->format->deals != NULL ||
                                                     best->ignored_lines > 4 * best->good));
}

/* Ranks with no suits are words too, but they have a standard order. */
static shelf_status find_other_decks(shelf_ctx *ctx, bool *is_partial, shf_detection *detection)
{
    const shf_log_options *options = &detection->options;
    bool found = false;
    *is_partial = false;
    if (has_whole_decks(detection)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_check_suits(ctx, detection));
    if (detection->best.good == 0 && detection->format->description == NULL) {
        SHF_TRY(shf_refuse_unread_form(ctx, &detection->sample));
    }
    if (options->start == NULL && !options->chained && detection->best.good == 0 &&
        !detection->tokens.has_ranks && detection->format->deals == NULL) {
        SHF_TRY(shf_detect_word_decks(ctx, &found, detection));
    }
    return found || detection->format->is_never_rows
               ? SHELF_OK
               : shf_detect_partial(ctx, is_partial, detection);
}

static shelf_status check_hands(shelf_ctx *ctx, shf_detection *detection)
{
    const shf_log_options *options = &detection->options;
    const uint32_t cards = detection->best.dialect.set->cards;
    SHF_TRY(shf_find_hands(ctx, detection, options->deal.dealt != 0 ? options->deal.dealt : cards));
    const shf_deal_shape *shape = &detection->deal.shape;
    if (shape->hand_count == 0 || options->deal.hand_count > 0 ||
        (options->takes_deals && !options->chained)) {
        return SHELF_OK;
    }
    shf_phrase hands = {0};
    shf_phrase_add_hands(&hands, shape->hands, shape->hand_count);
    return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                    "each deal is sorted into %s, so the log holds only part of each deck's order, "
                    "and the whole order is needed here",
                    hands.text);
}

shelf_status shf_detect(shelf_ctx *ctx, shf_detection *detection)
{
    bool is_partial;
    SHF_TRY(shf_search_dialects(ctx, detection));
    SHF_TRY(shf_refuse_unread_table(ctx, detection));
    SHF_TRY(find_other_decks(ctx, &is_partial, detection));
    if (is_partial) {
        const shf_line_list *seconds = &detection->best.second_decks;
        return seconds->count > 0 ? shf_refuse_second_decks(ctx, seconds) : SHELF_OK;
    }
    const shf_card_set *set = detection->best.dialect.set;
    if (detection->has_pieces && detection->best.good == 0 &&
        (set == NULL || shf_card_set_has_copies(set))) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "found no whole deck, and one line shares too few cards with the next for "
                        "each to be a deal. A partial deal must stand on one line");
    }
    if (set == NULL) {
        return explain_absence(ctx, detection);
    }
    SHF_TRY(check_columns(ctx, detection));
    SHF_TRY(check_hands(ctx, detection));
    if (detection->options.cards == 0) {
        SHF_TRY(check_size(ctx, detection));
    }
    return detection->options.has_skip_lines || detection->format->is_in_order ||
                   detection->format->deals != NULL
               ? SHELF_OK
               : check_first_deck(ctx, detection);
}
