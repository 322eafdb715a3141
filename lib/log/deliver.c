#include "log/deliver.h"

#include "log/detect/ambiguity.h"
#include "log/table_view.h"

static void set_start(shf_log_file *file, const uint32_t *kinds, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        file->start[i] = file->by == SHELF_BY_FACES ? (uint16_t)kinds[i] : file->values[kinds[i]];
        file->place[kinds[i]] = (uint16_t)(i + 1);
    }
    file->has_start = true;
}

static shelf_status give_deal(shelf_ctx *ctx, shelf_log *log, const uint32_t *kinds, uint32_t size)
{
    shf_log_file *file = &log->file;
    const uint32_t dealt = SHF_MIN(size, shelf_view_dealt(log->view));
    for (uint32_t i = 0; i < dealt; i++) {
        file->deck[i] = file->values[kinds[i]];
    }
    file->fewest_dealt = file->decks == 1 ? dealt : SHF_MIN(file->fewest_dealt, dealt);
    file->most_dealt = SHF_MAX(file->most_dealt, dealt);
    return log->sink.take != NULL ? log->sink.take(ctx, log, NULL, file->deck, dealt)
                                  : log->on_deal(log->state, file->deck, dealt, log->view);
}

static shelf_status give_deck(shelf_ctx *ctx, shelf_log *log, const uint32_t *kinds,
                              const shf_card_set *set)
{
    shf_log_file *file = &log->file;
    const bool is_shoe = set->kinds < set->cards || file->by != SHELF_BY_FACES;
    const uint16_t *numbers = file->by != SHELF_BY_FACES ? file->values
                              : is_shoe                  ? NULL
                                                         : file->place;
    for (uint32_t i = 0; i < set->cards; i++) {
        file->deck[i] = numbers == NULL ? (uint16_t)kinds[i] : numbers[kinds[i]];
    }
    const uint16_t *start = is_shoe ? file->start : NULL;
    return log->sink.take != NULL ? log->sink.take(ctx, log, start, file->deck, set->cards)
                                  : log->on_deck(log->state, file->deck, start, set->cards);
}

static shelf_status check_missed_hands(shelf_ctx *ctx, shelf_log *log)
{
    shf_log_file *file = &log->file;
    shf_missed_hands found;
    SHF_TRY(shf_find_missed_hands(ctx, &found, &file->orderly));
    if (found.count == 0) {
        return SHELF_OK;
    }
    file->is_refused = true;
    file->remedies.count = 0;
    shf_phrase sizes = {0};
    for (uint32_t hand = 0; hand < found.count; hand++) {
        shf_phrase_add(&sizes, "%s%u", hand == 0 ? "" : ",", found.size);
    }
    if (log->options.takes_deals && sizes.size < sizeof file->remedies.at[0].value) {
        shf_add_remedy(&file->remedies, "hands", sizes.text, "if they were sorted for show");
    }
    shf_add_remedy(&file->remedies, "hands", "1", "if the cards came out in that order");
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "line %llu seems to begin with %u sorted hand%s of %u cards, but that does "
                    "not show in enough deals to be sure",
                    (unsigned long long)found.line, found.count, shf_noun_ending(found.count),
                    found.size);
}

static shelf_status deliver_good(shelf_ctx *ctx, shelf_log *log, const shf_parser *parser)
{
    shf_log_file *file = &log->file;
    const shf_deck_check *deck = &parser->deck;
    const shf_card_set *set = parser->dialect.set;
    const bool is_refused = file->bad > 0 && log->on_bad_deck == NULL;
    file->good++;
    file->last_was_bad = false;
    const bool is_kept = file->orderly.width > 0 && shf_cards_read(parser) >= file->orderly.width &&
                         shf_keep_if_orderly(&file->orderly, deck->cards, deck->line);
    if (is_kept && log->is_live) {
        SHF_TRY(check_missed_hands(ctx, log));
    }
    if (file->has_start && !is_refused) {
        file->decks++;
        file->deck_line = deck->line;
        const shelf_status status = log->view != NULL
                                        ? give_deal(ctx, log, deck->cards, shf_cards_read(parser))
                                        : give_deck(ctx, log, deck->cards, set);
        file->deck_line = 0;
        log->follows_bad_deck = false;
        SHF_TRY(status);
    }
    if (log->options.chained) {
        set_start(file, deck->cards, set->cards);
    }
    return SHELF_OK;
}

/* The cards that a deal must have to fill its hands. */
static uint32_t held_cards(const shf_deal_shape *shape)
{
    uint32_t held = 0;
    for (uint32_t hand = 0; hand < shape->hand_count; hand++) {
        held += shape->hands[hand];
    }
    return held;
}

/* If the cards decide how many are dealt, the deals of one size are a biased sample, but the top
 * cards of all the deals are not. Those of a sorted hand are, since they are its lowest. */
static void advise_on_sizes(shf_log_file *file)
{
    const uint32_t shortest = file->deal.shortest;
    if (shortest >= 2 && shortest >= held_cards(&file->deal.shape) + file->deal.are_hands_found) {
        shf_add_numeric_remedy(&file->remedies, "dealt", shortest,
                               "to take that many cards from every deal");
    }
    shf_add_remedy(&file->remedies, "skip_bad", "",
                   "only if the cards do not decide how many are dealt");
}

/* The status of a file that is refused for its bad decks. Leaving them out is a remedy only if as
 * many are good. */
static shelf_status refuse_bad_decks(shelf_log *log)
{
    shf_log_file *file = &log->file;
    file->is_refused = true;
    const bool has_deck_left = !log->options.chained || file->good >= file->bad + 2;
    if (has_deck_left && (file->is_mostly_good || file->good >= file->bad)) {
        const shf_remedies others = file->remedies;
        file->remedies.count = 0;
        if (file->bad_sizes > 0) {
            advise_on_sizes(file);
        } else {
            shf_add_remedy(&file->remedies, "skip_bad", "", "to leave bad decks out");
        }
        for (size_t i = 0; i < others.count; i++) {
            shf_add_remedy(&file->remedies, others.at[i].setting, others.at[i].value,
                           others.at[i].condition);
        }
    }
    return SHELF_ERROR_LOG;
}

static const char *no_good_deck(const shelf_log *log)
{
    return log->options.start != NULL ? "No deck is good, so check the cards of the start file"
                                      : "No deck is good";
}

static shelf_status deliver_bad(shelf_ctx *ctx, shelf_log *log, uint64_t line, const char *problem)
{
    shf_log_file *file = &log->file;
    const bool has_lost_count = file->parser.dialect.layout == SHF_COUNTED && file->last_was_bad;
    file->bad++;
    file->last_was_bad = true;
    log->follows_bad_deck = true;
    file->has_start = !log->options.chained;
    if (has_lost_count) {
        file->is_refused = true;
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "%s, and the deck before it is bad too. With no breaks between decks, a "
                        "missing or extra card puts all the rest out of step",
                        problem);
    }
    if (log->on_bad_deck != NULL) {
        return log->on_bad_deck(log->state, line, problem);
    }
    if (log->is_live) {
        return SHF_FAIL(ctx, refuse_bad_decks(log), "%s", problem);
    }
    const size_t said = file->problems.size;
    shf_phrase_add(&file->problems, "%s%s", said == 0 ? "" : "; ", problem);
    if (file->problems.size == said) {
        return SHF_FAIL(ctx, refuse_bad_decks(log), "%s; and there are more, from line %llu",
                        file->problems.text, (unsigned long long)line);
    }
    return SHELF_OK;
}

static void note_size(shf_log_file *file, const shf_parser *parser)
{
    const shf_deck_check *deck = &parser->deck;
    const shf_card_set *set = parser->dialect.set;
    bool is_sound = file->deal.shortest > 0 && deck->strays == 0 && deck->size > 0;
    for (uint32_t kind = 1; kind <= set->kinds && is_sound; kind++) {
        is_sound = deck->owed[kind] >= 0;
    }
    if (is_sound) {
        file->bad_sizes++;
        file->deal.shortest = SHF_MIN(file->deal.shortest, (uint32_t)deck->size);
    }
}

static shelf_status deliver(shelf_ctx *ctx, void *state, const shf_parser *parser,
                            shf_deck_outcome outcome)
{
    shf_log_file *file = &((shelf_log *)state)->file;
    shf_phrase problem;
    problem.size = 0;
    if (outcome == SHF_DECK_GOOD &&
        (!file->deal.varies || shf_cards_read(parser) >= held_cards(&file->deal.shape))) {
        return deliver_good(ctx, state, parser);
    }
    if (outcome == SHF_DECK_GOOD || outcome == SHF_DECK_BAD) {
        note_size(file, parser);
    }
    if (outcome == SHF_DECK_GOOD || outcome == SHF_DECK_FAULTY) {
        shf_phrase_add(&problem, "line %llu %s", (unsigned long long)parser->deck.line,
                       outcome == SHF_DECK_GOOD ? "has too few cards for the hands"
                                                : parser->fault);
        return deliver_bad(ctx, state, parser->deck.line, problem.text);
    }
    const shf_object_state *object = &parser->object;
    if (outcome == SHF_DECK_SECOND) {
        return shf_refuse_second_decks(ctx, &(shf_line_list){1, {object->line}});
    }
    if (outcome == SHF_DECK_BAD) {
        shf_deck_check_describe(&problem, &parser->deck, parser->dialect.set);
        return deliver_bad(ctx, state, parser->deck.line, problem.text);
    }
    if (object->other_key.text[0] == '\0') {
        shf_phrase_add(&problem, "line %llu has objects where the cards belong",
                       (unsigned long long)object->line);
        return deliver_bad(ctx, state, object->line, problem.text);
    }
    shf_phrase_add(&problem, "line %llu has cards under another key, \"%s\"",
                   (unsigned long long)object->line, object->other_key.text);
    if (object->other_lists > 1) {
        shf_phrase_add(&problem, ", and its object has %llu such lists",
                       (unsigned long long)object->other_lists);
    }
    return deliver_bad(ctx, state, object->line, problem.text);
}

shelf_status shf_open_delivery(shelf_ctx *ctx, shelf_log *log, const shf_dialect *dialect)
{
    shf_log_file *file = &log->file;
    const size_t cards = dialect->set->cards;
    SHF_TRY(shf_parser_open(ctx, &file->parser, dialect, deliver, log));
    file->deck = shf_alloc(ctx, 4 * cards + 2, sizeof *file->deck);
    if (file->deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    file->start = file->deck + cards;
    file->place = file->start + cards;
    file->values = file->place + cards + 1;
    SHF_TRY(shf_open_view(ctx, log));
    if (file->deal.searched > 0 && file->deal.shape.hand_count == 0 && !log->options.chained) {
        SHF_TRY(shf_orderly_deals_open(ctx, &file->orderly, dialect->set, file->deal.searched));
    }
    file->follows_given = log->options.start != NULL && (!log->options.chained || log->files == 0);
    if (file->follows_given || !log->options.chained) {
        set_start(file, dialect->set->order, dialect->set->cards);
    }
    return SHELF_OK;
}

shelf_status shf_close_delivery(shelf_ctx *ctx, shelf_log *log)
{
    shf_log_file *file = &log->file;
    if (file->good == 0) {
        file->is_refused = true;
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "%s%s%s", file->problems.text,
                        file->problems.size > 0 ? ". " : "", no_good_deck(log));
    }
    if (file->problems.size > 0) {
        return SHF_FAIL(ctx, refuse_bad_decks(log), "%s", file->problems.text);
    }
    if (file->decks == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "a chain needs two good decks in a row, as the first only gives the start");
    }
    return check_missed_hands(ctx, log);
}

uint64_t shelf_log_deck_line(const shelf_log *log)
{
    return log == NULL ? 0 : log->file.deck_line;
}

const char *shelf_log_card_name(const shelf_log *log, uint32_t card)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (shelf_log_deck_line(log) == 0) {
        return "";
    }
    if (log->view != NULL || log->file.by != SHELF_BY_FACES) {
        return shf_value_name(log, card);
    }
    const shf_card_set *set = log->file.parser.dialect.set;
    if (card == 0 || card > set->kinds) {
        return "";
    }
    return set->names[set->kinds < set->cards ? card : log->file.start[card - 1]].text;
}
