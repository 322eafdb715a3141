#include "log/detect/score.h"

#include <string.h>

#include "log/deck/parse.h"

shelf_status shf_parse_sample(shelf_ctx *ctx, shf_parser *parser, const shf_detection *detection,
                              const shf_dialect *dialect, shf_deck_outcome_fn on_deck, void *state)
{
    SHF_TRY(shf_parser_open(ctx, parser, dialect, on_deck, state));
    SHF_TRY(shf_scan_detection(ctx, detection, shf_parse_record, parser));
    const shelf_status status = detection->sample.is_whole ? shf_close_deck(ctx, parser) : SHELF_OK;
    return status == SHF_STOP_SCAN ? SHELF_OK : status;
}

/* As it would have gone in, or counting up as a header does. */
static bool is_in_order(const shf_deck_check *deck, const shf_dialect *dialect)
{
    const shf_card_set *set = dialect->set;
    bool counts_up = dialect->notation == SHF_NUMBERS;
    for (uint32_t i = 1; counts_up && i < set->cards; i++) {
        counts_up = set->ids[deck->cards[i]] == set->ids[deck->cards[i - 1]] + 1;
    }
    return counts_up || memcmp(deck->cards, set->order, set->cards * sizeof *set->order) == 0;
}

/* Whether a shoe begins with one card of each kind. */
static bool is_stacked(const shf_deck_check *deck, const shf_card_set *set)
{
    uint64_t difference = 0;
    for (uint32_t i = 0; i < set->kinds; i++) {
        difference += shf_multiset_hash(&set->ids[deck->cards[i]], 1);
        difference -= shf_multiset_hash(&set->ids[i + 1], 1);
    }
    return difference == 0;
}

static bool has_digits_outside(const shf_parser *parser)
{
    const shf_dialect *dialect = &parser->dialect;
    bool found = false;
    for (size_t i = 0; i < parser->fields.count; i++) {
        const shf_field field = parser->fields.at[i];
        const bool is_outside = i < dialect->first || i >= dialect->first + dialect->set->cards;
        for (size_t j = 0; is_outside && j < field.size; j++) {
            found |= field.text[j] >= '0' && field.text[j] <= '9';
        }
    }
    return found;
}

static uint64_t fit_of_bad(const shf_deck_check *deck, const shf_card_set *set)
{
    uint64_t missing = 0;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        missing += (uint64_t)SHF_MAX(deck->owed[kind], 0);
    }
    const uint64_t right = set->cards - missing;
    const uint64_t wrong = missing + (deck->size - right);
    return right > wrong ? (right - wrong + 1) / 2 : 0;
}

static void note_good(shf_dialect_score *score, const shf_parser *parser)
{
    const shf_deck_check *deck = &parser->deck;
    const shf_card_set *set = parser->dialect.set;
    const bool in_order = is_in_order(deck, &parser->dialect);
    const uint32_t ends[2] = {deck->cards[0], deck->cards[set->cards - 1]};
    for (int end = 0; end < 2; end++) {
        score->ends[end] = score->good == 0 || score->ends[end] == ends[end] ? ends[end] : 0;
    }
    if (score->like_first == score->good) {
        const uint64_t hash =
            shf_hash_text((const char *)deck->cards, set->cards * sizeof *deck->cards);
        score->first_hash = score->good == 0 ? hash : score->first_hash;
        score->like_first += hash == score->first_hash;
    }
    if (parser->decks == 0) {
        score->starts_in_order = in_order;
        score->first_lines[0] = deck->line;
        score->first_lines[1] = deck->last_line;
    }
    if (score->good < 2 && parser->dialect.layout == SHF_ROWS) {
        score->has_digits[score->good] = has_digits_outside(parser);
    }
    score->in_order += in_order;
    score->stacked += set->kinds < set->cards && is_stacked(deck, set);
    score->fit += set->cards;
    score->good++;
}

static shelf_status note_deck(shelf_ctx *ctx, void *state, const shf_parser *parser,
                              shf_deck_outcome outcome)
{
    (void)ctx;
    shf_dialect_score *score = state;
    if (outcome == SHF_DECK_GOOD && parser->dialect.layout == SHF_DEALS) {
        if (score->good++ == 0) {
            score->first_hash = shf_hash_text((const char *)parser->deck.cards,
                                              shf_cards_read(parser) * sizeof(uint32_t));
        }
    } else if (outcome == SHF_DECK_GOOD) {
        note_good(score, parser);
    } else if (outcome == SHF_DECK_BAD) {
        score->fit += fit_of_bad(&parser->deck, parser->dialect.set);
        score->bad++;
        if (parser->decks == 0) {
            score->first_bad_end = parser->deck.last_line;
        }
    } else if (outcome == SHF_DECK_MISPLACED || outcome == SHF_DECK_FAULTY) {
        score->bad++;
    } else {
        shf_line_list_add(&score->second_decks, parser->object.line);
    }
    return SHELF_OK;
}

shelf_status shf_score_dialect(shelf_ctx *ctx, shf_dialect_score *score,
                               const shf_detection *detection, const shf_dialect *dialect)
{
    shf_parser parser;
    *score = (shf_dialect_score){.dialect = *dialect};
    const shelf_status status =
        shf_parse_sample(ctx, &parser, detection, dialect, note_deck, score);
    score->unread_objects = parser.unread_objects;
    score->has_unread_run = parser.has_unread_run;
    score->ignored_lines = parser.ignored.count;
    score->ignored_lists = parser.ignored_lists;
    score->ignored_fields = parser.ignored_fields;
    score->has_text_beside = parser.has_text_beside;
    score->has_text_after = parser.has_text_after;
    score->widest = parser.widest;
    score->is_json = parser.is_json;
    shf_parser_clear(&parser);
    /* A header that counts its columns must not outweigh the one deck below it. */
    if (score->starts_in_order && score->good == 1 && score->bad > 0) {
        score->fit -= dialect->set->cards / 2;
    }
    return status;
}

/* Any text has "1 2" in it somewhere, so a small set must explain much of the file. */
static bool is_credible(const shf_detection *detection, const shf_dialect_score *score)
{
    const shf_dialect *dialect = &score->dialect;
    const uint64_t cards = dialect->set->cards;
    const uint64_t room = (score->good + score->bad) * cards;
    /* Several decks on a line may be one that went in and one that came out. */
    if (score->widest > cards + 1 && !detection->options.has_cards) {
        return false;
    }
    if (dialect->key_is_chosen && score->second_decks.count > 0) {
        return false;
    }
    if (score->fit == 0 || detection->options.start != NULL) {
        return score->fit > 0;
    }
    /* One deck alone cannot show that its words are cards, or that a playing card is not one. */
    const bool needs_two =
        dialect->notation == SHF_WORDS ||
        (dialect->notation == SHF_PLAYING && dialect->lookalikes[0] + dialect->lookalikes[1] > 0);
    if (needs_two && score->good < 2) {
        return false;
    }
    return (score->good > 0 && cards >= 20) ||
           (4 * score->fit >= room && score->ignored_fields <= 4 * room + 64 &&
            dialect->fields <= 4 * cards + 16);
}

static bool is_sound_in_rows(const shf_dialect_score *score)
{
    return score->dialect.layout == SHF_ROWS && score->good > score->bad;
}

static bool is_better(const shf_dialect_score *score, const shf_dialect_score *best)
{
    const shf_card_set *set = score->dialect.set;
    const shf_card_set *other = best->dialect.set;
    if (other == NULL) {
        return true;
    }
    /* A shuffler that never moves its last card is still dealing the larger deck. */
    if (is_sound_in_rows(score) && is_sound_in_rows(best) &&
        score->dialect.notation == best->dialect.notation && set->cards != other->cards) {
        return set->cards > other->cards;
    }
    /* A good row shows better than a bad one where the cards are. */
    if (score->good > 0 && score->good == best->good && set->cards == other->cards &&
        score->dialect.layout == best->dialect.layout &&
        score->dialect.is_from_bad_row != best->dialect.is_from_bad_row) {
        return best->dialect.is_from_bad_row;
    }
    /* Bad rows can always be run together into one bad shoe, so that shows nothing. */
    if (best->dialect.layout == SHF_ROWS && score->dialect.layout != SHF_ROWS && score->good == 0) {
        return false;
    }
    return score->fit > best->fit;
}

static bool is_tie(const shf_dialect_score *score, const shf_dialect_score *best)
{
    return score->good > 0 && score->fit == best->fit &&
           score->dialect.separator == best->dialect.separator &&
           score->dialect.first != best->dialect.first &&
           score->dialect.lookalikes[0] != best->dialect.lookalikes[0];
}

shelf_status shf_keep_if_best(shelf_ctx *ctx, shf_detection *detection, const shf_dialect *dialect)
{
    shf_dialect_score score;
    SHF_TRY(shf_score_dialect(ctx, &score, detection, dialect));
    if (!is_credible(detection, &score)) {
        return SHELF_OK;
    }
    if (is_better(&score, &detection->best)) {
        shf_release_set(detection->best.dialect.set, &detection->options);
        detection->best = score;
        detection->is_tied = false;
    } else {
        detection->is_tied |= is_tie(&score, &detection->best);
    }
    return SHELF_OK;
}
