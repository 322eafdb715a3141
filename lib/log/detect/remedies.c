#include "log/detect/remedies.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "log/detect/ambiguity.h"
#include "log/detect/start_file.h"
#include "log/format/table.h"

enum {
    /* Without a dialect, a search takes time in proportion to the sample, so less of it is used. */
    MOST_BYTES_WITHOUT_DIALECT = 1 << 16,
    MOST_SKIPPED_COLUMNS = 6,
    LEAST_CARDS_FOR_FORMAT = 8,
    LEAST_PAIRS = 6,
    MOST_DECKS_IN_SHOE = 12,
    /* The search for decks side by side covers any table of this many cards, so a shoe of this size
     * that runs over several lines is known not to be one. */
    MOST_CARDS_OVER_LINES = 4096
};

typedef struct adviser {
    const shf_detection *refused;
    shf_log_sample sample;
    shf_remedies *remedies;
} adviser;

/* What other options make of the sample. The score's set is gone. */
typedef struct attempt {
    shf_dialect_score score;
    uint32_t cards;
    bool has_copies;
    bool is_readable;
    bool asks_more;   /* about partial deals, and has hints of its own */
    bool is_shuffled; /* it is readable, and some deck is out of order */
} attempt;

static shelf_status try_options(shelf_ctx *ctx, attempt *made, const adviser *advice,
                                shf_log_options options)
{
    shf_detection detection = {.options = options, .sample = advice->sample};
    const shelf_status status = shf_detect(ctx, &detection);
    const shf_dialect_score *best = &detection.best;
    /* A file may need two settings. These two questions have good decks behind every answer. */
    const bool has_next_question =
        detection.cause != advice->refused->cause &&
        (detection.cause == SHF_FIRST_IN_ORDER || detection.cause == SHF_FIXED_END);
    *made = (attempt){.score = *best,
                      .cards = best->dialect.set == NULL ? 0 : best->dialect.set->cards};
    made->has_copies = made->cards != 0 && shf_card_set_has_copies(best->dialect.set);
    made->is_readable = (status == SHELF_OK || has_next_question) && best->good > best->bad &&
                        (!options.chained || options.start != NULL || best->good >= 2);
    made->is_shuffled = made->is_readable && best->in_order < best->good;
    made->asks_more = detection.cause == SHF_DEAL_QUESTION && detection.hints.count > 0;
    made->score.dialect.set = NULL;
    shf_release_set(best->dialect.set, &options);
    return status == SHELF_ERROR_MEMORY ? status : SHELF_OK;
}

/* With 0, the sample shows the size. */
static shelf_status try_cards(shelf_ctx *ctx, attempt *made, const adviser *advice, uint32_t cards)
{
    shf_log_options options = advice->refused->options;
    options.cards = cards;
    options.has_cards = cards != 0;
    return try_options(ctx, made, advice, options);
}

static shelf_status advise_cards(shelf_ctx *ctx, adviser *advice, uint32_t cards,
                                 const char *condition)
{
    attempt made;
    SHF_TRY(try_cards(ctx, &made, advice, cards));
    if (made.is_readable) {
        shf_add_numeric_remedy(advice->remedies, "cards", made.cards, condition);
    }
    return SHELF_OK;
}

/* The least size that gives a good deck. Any multiple of it would give well-mixed shoes. */
static shelf_status advise_least_size(shelf_ctx *ctx, adviser *advice)
{
    const shf_dialect_score *best = &advice->refused->best;
    const shf_card_set *set = best->dialect.set;
    const uint32_t one_deck =
        set->cards % set->copies[1] == 0 ? set->cards / set->copies[1] : set->kinds;
    for (uint32_t decks = 1; decks <= MOST_DECKS_IN_SHOE + 1; decks++) {
        const uint32_t cards = decks <= MOST_DECKS_IN_SHOE ? decks * one_deck : set->cards;
        if (cards < 2 ||
            cards > (best->widest > 1 && decks > 1 ? MOST_CARDS_OVER_LINES : SHELF_MAX_CARDS)) {
            continue;
        }
        attempt made;
        SHF_TRY(try_cards(ctx, &made, advice, cards));
        /* Whole decks one after another are no shuffled shoe, and would pass for a good one. */
        made.is_readable &= decks == 1 || set->kinds < 20 || made.score.stacked < made.score.good;
        if (made.is_readable) {
            shf_add_numeric_remedy(advice->remedies, "cards", cards,
                                   decks == 1
                                       ? "if each deck has that many"
                                       : "if each shoe has that many, listed from the top down");
        }
        if (made.is_readable || (made.score.good > 0 && set->kinds >= 20)) {
            break;
        }
    }
    return SHELF_OK;
}

/* The choice must leave no JSON object unread, unless objects go by turns, one for the deck that
 * went in and one for the deck that came out. Nor may it read one deck of an object that has many,
 * or take the numbers of headings for a deck and skip the lines between them. */
static bool reads_the_whole_file(const shf_dialect_score *score)
{
    return (score->unread_objects == 0 ||
            (!score->has_unread_run && score->unread_objects + 1 >= score->good &&
             score->unread_objects <= score->good + 1)) &&
           score->ignored_lists <= 3 * score->good && score->ignored_lines <= 4 * score->good + 8;
}

static shelf_status advise_skip_columns(shelf_ctx *ctx, adviser *advice)
{
    const shf_detection *refused = advice->refused;
    const shf_card_set *set = refused->best.dialect.set;
    const size_t least_cards = set == NULL ? 2 : set->kinds / 2;
    /* The last try takes the deck at the end of the line, after one that went in. */
    const size_t to_last_deck =
        refused->tokens.widest - SHF_MIN(refused->tokens.widest, set == NULL ? 0 : set->kinds);
    uint64_t offered = 0;
    const bool has_last_try = set != NULL && to_last_deck > MOST_SKIPPED_COLUMNS;
    for (size_t i = 0; i <= MOST_SKIPPED_COLUMNS + (size_t)has_last_try; i++) {
        shf_log_options options = refused->options;
        options.skip_columns = (uint32_t)(i <= MOST_SKIPPED_COLUMNS ? i : to_last_deck);
        options.has_skip_columns = true;
        attempt made;
        SHF_TRY(try_options(ctx, &made, advice, options));
        if (made.is_shuffled && made.cards >= least_cards && made.score.first_hash != offered &&
            reads_the_whole_file(&made.score)) {
            offered = made.score.first_hash;
            char condition[64];
            snprintf(condition, sizeof condition,
                     made.score.dialect.member.key != 0
                         ? "if list %u of each object is the deck that came out"
                         : "if the cards begin in field %u",
                     options.skip_columns + 1);
            shf_add_numeric_remedy(advice->remedies, "skip_columns", options.skip_columns,
                                   condition);
        }
    }
    return SHELF_OK;
}

static shelf_status advise_skip_lines(shelf_ctx *ctx, adviser *advice, uint64_t lines,
                                      const char *condition)
{
    const shf_dialect_score *best = &advice->refused->best;
    shf_log_options options = advice->refused->options;
    options.skip_lines = (uint32_t)lines;
    options.has_skip_lines = true;
    attempt made;
    SHF_TRY(try_options(ctx, &made, advice, options));
    const bool keeps_the_rest = made.score.good + 1 >= best->good && made.score.bad <= best->bad;
    const bool leaves_more_in_order = lines > 0 && 4 * made.score.in_order > made.score.good;
    if (made.is_readable && keeps_the_rest && !leaves_more_in_order &&
        made.cards == best->dialect.set->cards) {
        shf_add_numeric_remedy(advice->remedies, "skip_lines", lines, condition);
    }
    return SHELF_OK;
}

static shelf_status try_chained(shelf_ctx *ctx, attempt *made, const adviser *advice)
{
    shf_log_options options = advice->refused->options;
    options.chained = true;
    return try_options(ctx, made, advice, options);
}

static void offer_chained(adviser *advice, const attempt *chain)
{
    if (chain->is_readable && !advice->refused->options.chained) {
        shf_add_remedy(advice->remedies, "chained", "",
                       "if each deck went in as the last came out");
    }
}

/* A file of one deck is tried with itself as the start. */
static shelf_status is_one_deck(shelf_ctx *ctx, bool *is_deck, const adviser *advice)
{
    shf_log_options options = advice->refused->options;
    shf_detection as_start = {.options = {.cards = options.cards, .encoding = options.encoding},
                              .sample = advice->sample};
    shelf_status status = shf_read_start(ctx, &options.start, &as_start);
    shf_free(as_start.best.dialect.set);
    attempt made = {0};
    if (status == SHELF_OK &&
        (advice->refused->tokens.records == 1 || advice->refused->tokens.widest == 1)) {
        status = try_options(ctx, &made, advice, options);
    }
    *is_deck = made.is_readable && options.start->kinds > options.start->cards / 2;
    shf_free(options.start);
    return status == SHELF_ERROR_MEMORY ? status : SHELF_OK;
}

/* A start file can read the log if its decks all hold the same cards, which a chain shows. Phrases
 * that a log repeats make a chain too, but they keep their order, and leave most of it unread. */
static shelf_status advise_start(shelf_ctx *ctx, adviser *advice)
{
    attempt chain;
    SHF_TRY(try_chained(ctx, &chain, advice));
    const shf_dialect_score *score = &chain.score;
    chain.is_readable &= 2 * score->in_order <= score->good + 1 &&
                         score->ignored_fields <= score->good * chain.cards;
    bool would_read = chain.is_readable;
    const bool has_long_words = strstr(advice->refused->tokens.example.text, "...") != NULL;
    if (!would_read && advice->refused->best.dialect.set == NULL && !has_long_words) {
        SHF_TRY(is_one_deck(ctx, &would_read, advice));
    }
    /* Partial deals of words come from a short list, so the same few come again and again. */
    would_read |= advice->refused->options.takes_deals && advice->refused->tokens.has_few_words;
    if (would_read) {
        shf_add_remedy(advice->remedies, "start", "",
                       "to give the cards in the order that they went in");
    }
    offer_chained(advice, &chain);
    return SHELF_OK;
}

static shelf_status advise_encoding(shelf_ctx *ctx, adviser *advice)
{
    shf_log_options options = advice->refused->options;
    options.encoding = SHF_ENCODING_DOS;
    attempt made;
    SHF_TRY(try_options(ctx, &made, advice, options));
    if (made.is_readable) {
        shf_add_remedy(advice->remedies, "encoding", "cp437", "if the file comes from DOS");
    }
    return SHELF_OK;
}

/* The size of a deck is that of the options, unless `cards` gives it. */
static shelf_status try_format(shelf_ctx *ctx, attempt *made, const adviser *advice,
                               const char *name, uint32_t cards)
{
    shf_log_options options = advice->refused->options;
    *made = (attempt){0};
    if (options.format != NULL) {
        return SHELF_OK;
    }
    options.format = shf_format_named(name);
    options.cards = cards != 0 ? cards : options.cards;
    options.has_cards |= cards != 0;
    SHF_TRY(try_options(ctx, made, advice, options));
    made->is_readable = made->is_shuffled && made->cards >= LEAST_CARDS_FOR_FORMAT &&
                        4 * made->score.in_order < made->score.good + 2 &&
                        made->score.ignored_lines <= made->score.good + 2;
    return SHELF_OK;
}

static shelf_status advise_format(shelf_ctx *ctx, adviser *advice, const char *name,
                                  const char *condition)
{
    attempt made;
    SHF_TRY(try_format(ctx, &made, advice, name, 0));
    if (made.is_readable) {
        shf_add_remedy(advice->remedies, "format", name, condition);
    }
    return SHELF_OK;
}

static shelf_status advise_riffles(shelf_ctx *ctx, adviser *advice)
{
    return advise_format(ctx, advice, "riffles",
                         "if each line tells which hand dropped each card of a riffle");
}

/* Any table of cards can be read down its columns. That is offered only if no column repeats a
 * card, although chance would put LEAST_PAIRS equal pairs in them. */
static shelf_status advise_columns(shelf_ctx *ctx, adviser *advice)
{
    attempt made;
    SHF_TRY(try_format(ctx, &made, advice, "columns", 0));
    const shf_dialect *dialect = &made.score.dialect;
    const uint64_t size = dialect->layout == SHF_DEALS ? dialect->dealt : made.cards;
    if (made.is_readable && made.score.bad == 0 && !made.has_copies && size >= 2 &&
        made.score.good * size * (size - 1) / 2 >= (uint64_t)LEAST_PAIRS * made.cards) {
        shf_add_remedy(advice->remedies, "format", "columns", "if each column is a deck or a deal");
    }
    return SHELF_OK;
}

static shelf_status advise_ranks(shelf_ctx *ctx, adviser *advice)
{
    shf_log_options options = advice->refused->options;
    if (options.by != SHELF_BY_FACES || options.start != NULL ||
        advice->refused->best.dialect.ranks != 0) {
        return SHELF_OK;
    }
    options.by = SHELF_BY_RANKS;
    attempt made;
    SHF_TRY(try_options(ctx, &made, advice, options));
    if (made.is_readable && made.score.dialect.ranks != 0 && made.score.bad == 0) {
        shf_add_remedy(advice->remedies, "by", "ranks", "if the numbers are ranks, from 1 to 13");
    }
    return SHELF_OK;
}

/* Whole decks in one JSON list need the format, and then their size. */
static shelf_status advise_one_list(shelf_ctx *ctx, adviser *advice)
{
    const shf_dialect *dialect = &advice->refused->best.dialect;
    const bool needs_size = advice->refused->options.cards == 0 && dialect->set != NULL;
    attempt made;
    SHF_TRY(try_format(ctx, &made, advice, "column", needs_size ? dialect->set->kinds : 0));
    if (made.is_readable && made.score.bad == 0) {
        shf_add_remedy(advice->remedies, "format", "column", "if one list holds deck after deck");
    }
    return SHELF_OK;
}

/* For a file that shows no form by itself. The first of these that reads it is offered. */
static shelf_status advise_other_forms(shelf_ctx *ctx, adviser *advice)
{
    const shf_remedies *found = advice->remedies;
    if (found->count == 0) {
        SHF_TRY(advise_columns(ctx, advice));
    }
    if (found->count == 0) {
        SHF_TRY(advise_format(ctx, advice, "long",
                              "if each row is an id, perhaps a position, and then a card"));
    }
    if (found->count == 0 && advice->refused->format == shf_format_named("json")) {
        SHF_TRY(advise_one_list(ctx, advice));
    }
    return found->count == 0 ? advise_ranks(ctx, advice) : SHELF_OK;
}

static shelf_status advise_one_deal(shelf_ctx *ctx, adviser *advice)
{
    shf_log_options options = advice->refused->options;
    const size_t dealt = advice->refused->tokens.widest;
    if (options.deal.dealt != 0 || dealt < 2 || dealt > SHELF_MAX_CARDS) {
        return SHELF_OK;
    }
    options.deal.dealt = (uint32_t)dealt;
    attempt made;
    SHF_TRY(try_options(ctx, &made, advice, options));
    if (made.is_readable) {
        shf_add_numeric_remedy(advice->remedies, "dealt", dealt, "if the line is part of a deck");
    }
    return SHELF_OK;
}

static shelf_status advise_for_no_good_deck(shelf_ctx *ctx, adviser *advice)
{
    const shf_detection *refused = advice->refused;
    SHF_TRY(advise_riffles(ctx, advice));
    if (refused->tokens.records == 1 && refused->best.dialect.set == NULL) {
        SHF_TRY(advise_one_deal(ctx, advice));
    }
    if (advice->remedies->count > 0) {
        return SHELF_OK;
    }
    if (refused->tokens.guessed && refused->options.encoding == SHF_ENCODING_AUTO &&
        (refused->options.start == NULL || refused->options.start_is_marked)) {
        SHF_TRY(advise_encoding(ctx, advice));
    }
    if (refused->options.has_cards && !refused->options.is_later_file) {
        SHF_TRY(advise_cards(ctx, advice, 0, "if each deck has that many"));
    }
    if (advice->remedies->count == 0) {
        SHF_TRY(advise_skip_columns(ctx, advice));
    }
    if (advice->remedies->count == 0 && refused->options.cards == 0 &&
        refused->best.dialect.layout == SHF_COUNTED) {
        SHF_TRY(advise_least_size(ctx, advice));
    }
    SHF_TRY(advise_other_forms(ctx, advice));
    return advice->remedies->count == 0 && refused->options.start == NULL
               ? advise_start(ctx, advice)
               : SHELF_OK;
}

static shelf_status advise_for_bad_decks(shelf_ctx *ctx, adviser *advice)
{
    const shf_dialect_score *best = &advice->refused->best;
    if (best->bad == 1) {
        return best->first_bad_end == 0 ? SHELF_OK
                                        : advise_skip_lines(ctx, advice, best->first_bad_end,
                                                            "if the bad deck is a title");
    }
    return best->bad > best->good ? advise_riffles(ctx, advice) : SHELF_OK;
}

static shf_log_options with_setting(shf_log_options options, const shf_remedy *hint)
{
    const uint32_t value = (uint32_t)strtoul(hint->value, NULL, 10);
    if (strcmp(hint->setting, "dealt") == 0) {
        options.deal.dealt = value;
    } else if (strcmp(hint->setting, "skip_columns") == 0) {
        options.skip_columns = value;
        options.has_skip_columns = true;
    } else {
        options.shoe_decks = strcmp(hint->setting, "shoe") == 0 ? value : 0;
        options.cards = options.shoe_decks != 0 ? value * SHF_FIRST_JOKER : value;
        options.has_cards = true;
    }
    return options;
}

/* A hint is offered if it reads the sample, or leads on to another question. Only the user can
 * write a start file, so that hint is not tried. */
static shelf_status advise_hints(shelf_ctx *ctx, adviser *advice)
{
    const shf_detection *refused = advice->refused;
    const uint64_t question = shf_hash_text(ctx->message, strlen(ctx->message));
    advice->sample = refused->whole_sample;
    SHF_TRY(advise_columns(ctx, advice));
    if (advice->remedies->count > 0) {
        return SHELF_OK;
    }
    SHF_TRY(advise_ranks(ctx, advice));
    for (size_t i = 0; i < refused->hints.count; i++) {
        const shf_remedy *hint = &refused->hints.at[i];
        const shf_log_options options = with_setting(refused->options, hint);
        attempt made = {.is_readable = strcmp(hint->setting, "start") == 0};
        if (refused->options.is_later_file &&
            (made.is_readable || options.cards != refused->options.cards)) {
            continue;
        }
        if (!made.is_readable && options.cards <= SHELF_MAX_CARDS) {
            SHF_TRY(try_options(ctx, &made, advice, options));
        }
        if (made.is_readable ||
            (made.asks_more && shf_hash_text(ctx->message, strlen(ctx->message)) != question)) {
            shf_add_remedy(advice->remedies, hint->setting, hint->value, hint->condition);
        }
    }
    return SHELF_OK;
}

static shelf_status advise(shelf_ctx *ctx, adviser *advice)
{
    const shf_dialect_score *best = &advice->refused->best;
    attempt chain;
    switch (advice->refused->cause) {
    case SHF_TWO_KEYS:
        SHF_TRY(advise_skip_columns(ctx, advice));
        return advise_format(ctx, advice, "rows",
                             "if every list came out of the shuffler, and none went in");
    case SHF_TWO_FIRST_COLUMNS:
        return advise_skip_columns(ctx, advice);
    case SHF_BAD_OR_SMALLER:
        return advise_cards(ctx, advice, best->dialect.set->cards,
                            "if the other numbers are not cards");
    case SHF_SHOE_OR_DECKS:
        if (best->widest > 1 || (advice->refused->format->description == NULL &&
                                 best->stacked > 0 && best->dialect.set->copies[1] == 2)) {
            SHF_TRY(advise_skip_columns(ctx, advice));
        }
        if (advice->remedies->count == 0) {
            SHF_TRY(advise_least_size(ctx, advice));
        }
        return advise_other_forms(ctx, advice);
    case SHF_FIXED_END:
        SHF_TRY(advise_cards(ctx, advice, best->dialect.set->cards, "if it is a card"));
        return advise_cards(ctx, advice, best->dialect.set->cards - 1, "if it is not a card");
    case SHF_ALL_IN_ORDER:
        return advise_skip_lines(ctx, advice, 0, "if they came out of the shuffler so");
    case SHF_FIRST_IN_ORDER:
        if (advice->refused->format == shf_format_named("columns")) {
            SHF_TRY(advise_skip_columns(ctx, advice));
        }
        SHF_TRY(advise_skip_lines(ctx, advice, best->first_lines[1], "to leave it out"));
        SHF_TRY(advise_skip_lines(ctx, advice, 0, "if it came out of the shuffler"));
        SHF_TRY(try_chained(ctx, &chain, advice));
        offer_chained(advice, &chain);
        return SHELF_OK;
    case SHF_BAD_DECKS:
        return best->good > 0 ? advise_for_bad_decks(ctx, advice)
                              : advise_for_no_good_deck(ctx, advice);
    case SHF_NO_DECK:
        return advise_for_no_good_deck(ctx, advice);
    case SHF_DEAL_QUESTION:
        return advise_hints(ctx, advice);
    default:
        return SHELF_OK;
    }
}

shelf_status shf_find_remedies(shelf_ctx *ctx, shf_remedies *remedies, const shf_detection *refused)
{
    adviser advice = {refused, refused->sample, remedies};
    if (refused->best.good == 0 && advice.sample.size > MOST_BYTES_WITHOUT_DIALECT) {
        advice.sample = (shf_log_sample){advice.sample.text, MOST_BYTES_WITHOUT_DIALECT, false};
    }
    char message[sizeof ctx->message];
    memcpy(message, ctx->message, sizeof message);
    SHF_TRY(advise(ctx, &advice));
    memcpy(ctx->message, message, sizeof message);
    return SHELF_OK;
}
