/* Portable Bridge Notation. A game is a run of tags such as [Board "1"], up to a blank line. Its
 * Deal tag gives a seat and then four hands clockwise from it, each as the ranks of its spades,
 * hearts, diamonds and clubs: [Deal "N:T3.J653.AQ4.9875 764.982.652.AJ42 ..."]. The hands are given
 * out from North. A board that was played at several tables was dealt once, so it counts once. */
#include "log/format/format.h"
#include "log/text/words.h"

enum {
    SEATS = 4,
    HAND_CARDS = 13,
    LOOK = 1 << 14,
    FEWEST_SLOTS = 64,
    MOST_SLOTS = 1 << 18 /* half of them are filled */
};

typedef struct game {
    uint64_t line;      /* of its first tag */
    uint64_t deal_line; /* or 0 */
    uint64_t board;     /* a hash of the tags that tell boards apart */
    uint64_t table;     /* and of those that tell apart the tables that play one */
    bool has_board;
    bool has_result;
    bool is_copy; /* its deal is "#", which stands for that of the game before */
    const char *fault;
    char hands[SEATS][3 * HAND_CARDS];
} game;

/* A board with its deal, and the first table that played it. */
typedef struct slot {
    uint64_t board; /* or 0 if the slot is free */
    uint64_t table;
} slot;

typedef struct games {
    game now;
    bool in_comment;
    uint64_t replays;
    uint64_t hidden_deals; /* inside comments */
    uint64_t last_board;
    slot *slots; /* a hash table, with linear probing */
    size_t slot_count;
    size_t boards;
} games;

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    (void)ctx;
    (void)options;
    *found =
        shf_has_word((shf_field){sample->text, SHF_MIN(sample->size, (size_t)LOOK)}, "[deal \"");
    return SHELF_OK;
}

/* Returns what is wrong with the hand, or NULL. */
static const char *read_hand(char *cards, shf_field hand)
{
    size_t suit = 0;
    size_t count = 0;
    if (shf_is_word(hand, "-")) {
        return "has a hand that is not given";
    }
    for (size_t i = 0; i < hand.size; i++) {
        const bool is_ten = hand.text[i] == '1' && i + 1 < hand.size && hand.text[i + 1] == '0';
        const char *rank = is_ten ? "t" : strchr("akqjt98765432", shf_small_letter(hand.text[i]));
        i += is_ten;
        if (hand.text[i] == '.' && suit + 1 < SEATS) {
            suit++;
        } else if (rank != NULL && count < HAND_CARDS) {
            cards[3 * count] = (char)(*rank > '9' ? *rank + 'A' - 'a' : *rank);
            cards[3 * count + 1] = "SHDC"[suit];
            cards[3 * count++ + 2] = ' ';
        } else if (hand.text[i] != '-') { /* some programs write a void so */
            return rank != NULL ? "has a hand of more than 13 cards"
                                : "has a hand that is not four suits of ranks";
        }
    }
    return suit + 1 < SEATS     ? "has a hand that is not four suits of ranks"
           : count < HAND_CARDS ? "has a hand of fewer than 13 cards"
                                : NULL;
}

static const char *read_deal(game *now, shf_field value)
{
    static const char seats[] = "nesw";
    const char *seat = value.size < 2 ? NULL : strchr(seats, shf_small_letter(value.text[0]));
    if (seat == NULL || value.text[1] != ':') {
        return "has a deal that does not begin with a seat";
    }
    size_t hands = 0;
    for (size_t begin = 2, end = 2; begin < value.size; begin = ++end) {
        while (end < value.size && value.text[end] != ' ' && value.text[end] != '\t') {
            end++;
        }
        if (end == begin) {
            continue;
        }
        const char *fault = hands == SEATS
                                ? "has more than four hands"
                                : read_hand(now->hands[((size_t)(seat - seats) + hands++) % SEATS],
                                            (shf_field){value.text + begin, end - begin});
        if (fault != NULL) {
            return fault;
        }
    }
    return hands < SEATS ? "has fewer than four hands" : NULL;
}

static slot *slot_of(const games *all, uint64_t board)
{
    size_t at = (size_t)(board >> 20) % all->slot_count;
    while (all->slots[at].board != board && all->slots[at].board != 0) {
        at = (at + 1) % all->slot_count;
    }
    return &all->slots[at];
}

/* A table that can grow no more forgets its boards, so that memory is bounded. */
static shelf_status make_room(shelf_ctx *ctx, games *all)
{
    slot *old = all->slots;
    const size_t old_count = all->slot_count;
    if (2 * all->boards < old_count) {
        return SHELF_OK;
    }
    const size_t count = SHF_MIN(SHF_MAX(2 * old_count, (size_t)FEWEST_SLOTS), (size_t)MOST_SLOTS);
    slot *slots = shf_alloc(ctx, count, sizeof *slots);
    if (slots == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    all->slots = slots;
    all->slot_count = count;
    all->boards = count > old_count ? all->boards : 0;
    for (size_t i = 0; i < old_count && count > old_count; i++) {
        if (old[i].board != 0) {
            *slot_of(all, old[i].board) = old[i];
        }
    }
    shf_free(old);
    return SHELF_OK;
}

/* The same board and deal at the same table is a copied record, which the audit should see. But a
 * file that names no tables lists the results of a board one after another. */
static bool is_replay(games *all, const game *now)
{
    const uint64_t board =
        (now->board + shf_hash_text((const char *)now->hands, sizeof now->hands)) | 1;
    const bool is_next_result = now->has_result && board == all->last_board;
    all->last_board = board;
    slot *seen = slot_of(all, board);
    if (seen->board == board) {
        return seen->table != now->table || (now->table == 0 && is_next_result);
    }
    *seen = (slot){board, now->table};
    all->boards++;
    return false;
}

static shelf_status end_game(shelf_ctx *ctx, games *all, shf_record_builder *out)
{
    const game now = all->now;
    all->now = (game){0};
    if (now.deal_line == 0) {
        return now.line == 0 ? SHELF_OK : shf_emit_no_deck(ctx, out, now.line);
    }
    if (now.fault != NULL) {
        return shf_emit_fault(ctx, out, now.deal_line, now.fault);
    }
    SHF_TRY(make_room(ctx, all));
    if (now.is_copy || is_replay(all, &now)) {
        all->replays++;
        return SHELF_OK;
    }
    SHF_TRY(shf_builder_add(ctx, out, now.deal_line, (const char *)now.hands, sizeof now.hands));
    return shf_emit_deck(ctx, out, now.deal_line);
}

static shelf_status take_tag(shelf_ctx *ctx, games *all, shf_record_builder *out, uint64_t line,
                             shf_field name, shf_field value)
{
    static const char *const of_table[] = {"room", "table", "north", "east", "south", "west", NULL};
    static const char *const of_result[] = {"contract", "result", "score", NULL};
    game *now = &all->now;
    const bool is_deal = shf_is_word(name, "deal");
    const bool is_board = shf_is_word(name, "board");
    if ((is_deal && now->deal_line != 0) || (is_board && now->has_board)) {
        SHF_TRY(end_game(ctx, all, out));
    }
    const uint64_t hash = shf_hash_text(value.text, value.size);
    now->line = now->line == 0 ? line : now->line;
    now->has_result |= shf_place_of_word(name, of_result) != 0 && value.size > 0;
    if (is_deal) {
        now->deal_line = line;
        now->is_copy = shf_is_word(value, "#");
        now->fault = now->is_copy ? NULL : read_deal(now, value);
    } else if (is_board) {
        now->has_board = true;
        now->board = hash;
    } else {
        now->table += hash * shf_place_of_word(name, of_table);
    }
    return SHELF_OK;
}

static size_t skip_until(shf_field text, size_t at, const char *stops)
{
    while (at < text.size && strchr(stops, text.text[at]) == NULL) {
        at++;
    }
    return at;
}

/* A line may hold several tags, and comments in braces or after a semicolon. A percent sign at its
 * start hides it. Other text is the auction and the play. */
static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    games *all = state;
    if (record == NULL) {
        SHF_TRY(end_game(ctx, all, out));
        return all->in_comment
                   ? SHF_FAIL(ctx, SHELF_ERROR_LOG,
                              "a comment in braces is never closed, so it may hide deals")
                   : SHELF_OK;
    }
    const shf_field text = shf_bare_text(record);
    if (text.size == 0 && !all->in_comment) {
        return end_game(ctx, all, out);
    }
    for (size_t at = 0; at < text.size && (all->in_comment || text.text[0] != '%'); at++) {
        const size_t begin = at;
        at = skip_until(text, at, all->in_comment ? "}" : "[{;");
        all->hidden_deals += shf_has_word((shf_field){text.text + begin, at - begin}, "[deal \"");
        if (at == text.size || text.text[at] == ';') {
            break;
        }
        all->in_comment = text.text[at] == '{';
        if (text.text[at] == '[') {
            const size_t name = at + 1 + (text.text[at + 1] == ' ');
            const size_t name_end = skip_until(text, SHF_MIN(name, text.size), " \t\"]");
            const size_t value = SHF_MIN(skip_until(text, name_end, "\"]") + 1, text.size);
            at = skip_until(text, value, "\"");
            SHF_TRY(take_tag(ctx, all, out, record->line,
                             (shf_field){text.text + name, name_end - SHF_MIN(name, name_end)},
                             (shf_field){text.text + value, at - value}));
            at = skip_until(text, at, "]");
        }
    }
    return SHELF_OK;
}

static void describe(shf_phrase *phrase, const void *state)
{
    const uint64_t replays = ((const games *)state)->replays;
    if (replays > 0) {
        shf_phrase_add(phrase, "; left out %llu replay%s of a board at another table",
                       (unsigned long long)replays, shf_noun_ending(replays));
    }
    const uint64_t hidden = ((const games *)state)->hidden_deals;
    if (hidden > 0) {
        shf_phrase_add(phrase, "; left out %llu deal%s inside comments in braces",
                       (unsigned long long)hidden, shf_noun_ending(hidden));
    }
}

static void clear(void *state)
{
    shf_free(((games *)state)->slots);
}

static const shf_deal_shape bridge = {.hand_count = SEATS,
                                      .hands = {HAND_CARDS, HAND_CARDS, HAND_CARDS, HAND_CARDS}};

const shf_log_format shf_format_pbn = {
    .name = "pbn",
    .description = "in PBN, as the hands of North, East, South and West",
    .deals = &bridge,
    .state_size = sizeof(games),
    .recognize = recognize,
    .parse = parse,
    .describe = describe,
    .clear = clear,
};
