/* Hand histories in the style of PokerStars. A hand opens with a line such as "PokerStars Hand
 * #7:", and its player's first cards follow as "Dealt to Ann [8d 4h]". Only those are used. Whether
 * a flop comes or a hand is shown depends on what the players hold, so those cards are no fair
 * sample even of a perfect shuffle. */
#include "log/format/format.h"
#include "log/text/words.h"

enum {
    LOOK = 1 << 14
};

typedef struct hand {
    uint64_t line; /* where it opens, or 0 before the first */
    uint64_t cards_line;
    uint32_t seats;
    uint32_t players;    /* whose first cards are given */
    uint32_t contenders; /* those of them with the most cards; in stud the others show only one */
    size_t most;
    bool is_hero; /* the name that exports give to their owner */
    bool is_past_deal;
    const char *fault;
    char cards[64];
} hand;

typedef struct history {
    hand now;
    bool has_opened;
    bool is_short_deck; /* as the first hand is: sixes and up */
    uint64_t left_out;  /* lines with other cards */
} history;

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    (void)ctx;
    (void)options;
    const shf_field text = {sample->text, SHF_MIN(sample->size, (size_t)LOOK)};
    *found = memchr(text.text, '*', text.size) != NULL &&
             (shf_has_word(text, "*** hole cards") ||
              (shf_has_word(text, "*** summary") && shf_has_word(text, "dealt to ")));
    return SHELF_OK;
}

/* Unless it is chat, which is quoted. */
static bool opens_hand(shf_field text)
{
    const char *colon = memchr(text.text, ':', text.size);
    const shf_field head = {text.text, colon == NULL ? text.size : (size_t)(colon - text.text)};
    return memchr(head.text, '#', head.size) != NULL && memchr(head.text, '"', head.size) == NULL &&
           memchr(head.text, '\'', head.size) == NULL && !shf_begins_with(head, "dealt to ") &&
           (shf_has_word(head, "hand #") || shf_has_word(head, "game #"));
}

/* A site may list the cards of other players just when they were shown later. */
static shelf_status end_deal(shelf_ctx *ctx, hand *now, shf_record_builder *out)
{
    if (now->is_past_deal || now->players == 0) {
        return SHELF_OK;
    }
    now->is_past_deal = true;
    if (now->fault == NULL && now->contenders > 1 && !now->is_hero &&
        now->contenders != now->seats) {
        now->fault =
            "gives the cards of some players only, and it is not clear whose are always given";
    }
    if (now->fault != NULL) {
        return shf_emit_fault(ctx, out, now->cards_line, now->fault);
    }
    SHF_TRY(shf_builder_add(ctx, out, now->cards_line, now->cards, strlen(now->cards)));
    return shf_emit_deck(ctx, out, now->cards_line);
}

static shelf_status end_hand(shelf_ctx *ctx, hand *now, shf_record_builder *out)
{
    SHF_TRY(end_deal(ctx, now, out));
    const uint64_t line = now->players == 0 ? now->line : 0;
    *now = (hand){0};
    return line == 0 ? SHELF_OK : shf_emit_no_deck(ctx, out, line);
}

/* A name may have brackets of its own, so the cards are in the last pair. */
static void take_cards(hand *now, shf_field text, uint64_t line)
{
    size_t open = text.size;
    while (open > 1 && !(text.text[open - 1] == '[' && text.text[open - 2] == ' ')) {
        open--;
    }
    if (open <= 1) {
        return;
    }
    const char *close = memchr(text.text + open, ']', text.size - open);
    const size_t size = close == NULL ? sizeof now->cards : (size_t)(close - text.text) - open;
    const bool is_hero = shf_begins_with(text, "dealt to hero [");
    now->players++;
    if (size >= sizeof now->cards) {
        now->fault = "has no list of cards in brackets";
        now->cards_line = line;
    } else if (is_hero || (!now->is_hero && (size > now->most || now->players == 1))) {
        memcpy(now->cards, text.text + open, size);
        now->cards[size] = '\0';
        now->cards_line = line;
        now->most = size;
        now->contenders = 1;
        now->is_hero = is_hero;
    } else {
        now->contenders += size == now->most;
    }
}

/* Hands of two decks cannot be audited together. */
static void check_deck(history *all, shf_field opening)
{
    const bool is_short = shf_has_word(opening, "6+ ") || shf_has_word(opening, "short deck") ||
                          shf_has_word(opening, "shortdeck");
    all->is_short_deck = all->has_opened ? all->is_short_deck : is_short;
    all->has_opened = true;
    if (is_short != all->is_short_deck) {
        all->now.fault = is_short ? "is dealt from a short deck, unlike the first hand"
                                  : "is dealt from a full deck, unlike the first hand";
    }
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    history *all = state;
    hand *now = &all->now;
    if (record == NULL) {
        return end_hand(ctx, now, out);
    }
    const shf_field text = shf_bare_text(record);
    const bool is_opening = opens_hand(text);
    if (is_opening || (now->players > 0 && shf_begins_with(text, "*** hole cards"))) {
        SHF_TRY(end_hand(ctx, now, out));
        now->line = record->line;
        if (is_opening) {
            check_deck(all, text);
        }
    } else if (shf_begins_with(text, "dealt to ") && !now->is_past_deal) {
        take_cards(now, text, record->line);
    } else if (text.size > 0) {
        now->seats += now->players == 0 && shf_begins_with(text, "seat ");
        all->left_out += memchr(text.text, '[', text.size) != NULL;
        return end_deal(ctx, now, out);
    }
    return SHELF_OK;
}

static void describe(shf_phrase *phrase, const void *state)
{
    const uint64_t lines = ((const history *)state)->left_out;
    shf_phrase_add(phrase,
                   "; left out flops, later cards and shown hands (%llu line%s), because whether "
                   "they are seen depends on the play",
                   (unsigned long long)lines, shf_noun_ending(lines));
}

static const shf_deal_shape no_hands = {0};

const shf_log_format shf_format_poker = {
    .name = "poker",
    .description = "in a poker hand history, as first dealt to its player",
    .deals = &no_hands,
    .state_size = sizeof(history),
    .recognize = recognize,
    .parse = parse,
    .describe = describe,
};
