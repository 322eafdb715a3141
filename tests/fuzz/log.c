/* The log reader gives only whole decks, deals that fit their view, and clean text, and the same
 * however its input is split. What Jansson takes for JSON, it splits as Jansson does. An input is a
 * log. A first byte of 1 makes the next three its options, and a byte of 0x1C ends one file and
 * begins another. FUZZ_FORMAT in the environment names a format to read it in. */
#include "log/handle.h"

#include <stdlib.h>
#include <string.h>

#include "../log/json_oracle.h"
#include "fuzz.h"

enum {
    CHAINED = 1,
    SKIP_BAD = 2,
    START = 4,
    SMALL_WINDOW = 8,
    CARDS = 16,
    LINES = 32,
    COLUMNS = 64,
    VIEW = 128 /* the byte of the encoding then gives a shoe, a deal or live reading */
};

typedef struct input {
    uint8_t flags;
    uint8_t number;
    uint8_t encoding;
    const uint8_t *bytes;
    size_t size;
} input;

/* A digest of all that the reader gives out. */
typedef struct transcript {
    uint64_t digest;
    uint32_t cards;
    const shelf_log *log;
} transcript;

static void note(transcript *heard, const void *bytes, size_t size)
{
    heard->digest = heard->digest * 1000003 + shf_hash_text(bytes, size);
}

static void note_text(transcript *heard, const char *text)
{
    HOLDS(is_clean(text));
    note(heard, text, strlen(text));
}

static shelf_status hear_deck(void *state, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    transcript *heard = state;
    HOLDS(shelf_log_deck_line(heard->log) >= 1);
    note_text(heard, shelf_log_card_name(heard->log, deck[0]));
    HOLDS(cards >= 2 && (heard->cards == 0 || heard->cards == cards));
    heard->cards = cards;
    int *owed = calloc(cards + 1, sizeof *owed);
    HOLDS(owed != NULL);
    for (uint32_t i = 0; i < cards; i++) {
        owed[start == NULL ? i + 1 : start[i]]++;
    }
    for (uint32_t i = 0; i < cards; i++) {
        HOLDS(deck[i] >= 1 && deck[i] <= cards && owed[deck[i]]-- > 0);
    }
    free(owed);
    note(heard, deck, cards * sizeof *deck);
    note(heard, start, start == NULL ? 0 : cards * sizeof *start);
    return SHELF_OK;
}

static shelf_status hear_deal(void *state, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    transcript *heard = state;
    const uint32_t cards = shelf_view_cards(view);
    HOLDS(heard->cards == 0 || heard->cards == cards);
    heard->cards = cards;
    uint32_t held = 0;
    for (size_t hand = 0; hand < shelf_view_hands(view); hand++) {
        held += shelf_view_hand_size(view, hand);
    }
    HOLDS(dealt >= 1 && dealt >= held && dealt <= shelf_view_dealt(view));
    HOLDS(dealt == shelf_view_dealt(view) || shelf_view_dealt(view) == cards);
    uint32_t *seen = calloc(cards + 1, sizeof *seen);
    HOLDS(seen != NULL);
    for (uint32_t i = 0; i < dealt; i++) {
        HOLDS(values[i] <= cards && ++seen[values[i]] <= shelf_view_copies(view, values[i]));
    }
    free(seen);
    note_text(heard, shelf_log_card_name(heard->log, values[0]));
    note(heard, values, dealt * sizeof *values);
    return SHELF_OK;
}

static void set_view(shelf_ctx *ctx, shelf_log *log, uint8_t choice)
{
    static const uint32_t hands[] = {2, 3};
    shelf_log_set_live(ctx, log, choice % 2 == 1);
    shelf_log_set_by(ctx, log, (shelf_distinction)(choice / 2 % 4 * 3 / 2));
    shelf_log_set_deal(ctx, log, choice / 8U % 2 * 5, hands, choice / 16U % 4 % 3);
    if (choice >= 64) {
        shelf_log_set_shoe(ctx, log, choice / 64U);
    }
}

static shelf_status hear_problem(void *state, uint64_t line, const char *problem)
{
    HOLDS(line >= 1);
    note_text(state, problem);
    return SHELF_OK;
}

static void set_options(shelf_ctx *ctx, shelf_log *log, const input *in)
{
    static const char *const encodings[] = {"utf-8", "utf-16le", "utf-16be", "windows-1252",
                                            "cp437"};
    shelf_log_set_chained(ctx, log, (in->flags & CHAINED) != 0);
    shelf_log_set_skip_bad(ctx, log, (in->flags & SKIP_BAD) != 0 ? hear_problem : NULL);
    if ((in->flags & SMALL_WINDOW) != 0) {
        log->window_size = 48;
    }
    if ((in->flags & CARDS) != 0) {
        shelf_log_set_cards(ctx, log, 2 + in->number % 8U);
    }
    if ((in->flags & LINES) != 0) {
        shelf_log_set_skip_lines(ctx, log, in->number / 8U % 4);
    }
    if ((in->flags & COLUMNS) != 0) {
        shelf_log_set_skip_columns(ctx, log, in->number / 32U);
    }
    if (getenv("FUZZ_FORMAT") != NULL) {
        HOLDS(shelf_log_set_format(ctx, log, getenv("FUZZ_FORMAT")) == SHELF_OK);
    }
    shelf_log_set_on_deal(ctx, log, hear_deal);
    if ((in->flags & VIEW) != 0) {
        set_view(ctx, log, in->encoding);
    } else if (in->encoding < SHF_COUNT(encodings)) {
        shelf_log_set_encoding(ctx, log, encodings[in->encoding]);
    }
}

static shelf_status feed_file(shelf_ctx *ctx, shelf_log *log, const uint8_t *at, const uint8_t *end,
                              bool split)
{
    while (at < end) {
        const size_t left = (size_t)(end - at);
        const size_t piece = split ? SHF_MIN(left, 1 + *at % 5U) : left;
        SHF_TRY(shelf_log_feed(ctx, log, at, piece));
        at += piece;
    }
    return shelf_log_end(ctx, log);
}

static uint64_t read_input(shelf_ctx *ctx, const input *in, bool split)
{
    transcript heard = {0};
    shelf_log *log = NULL;
    HOLDS(shelf_log_new(ctx, &log, hear_deck, &heard) == SHELF_OK);
    heard.log = log;
    set_options(ctx, log, in);
    shelf_status status = SHELF_OK;
    for (size_t done = 0; done <= in->size && status == SHELF_OK;) {
        const uint8_t *mark = memchr(in->bytes + done, 0x1C, in->size - done);
        const uint8_t *end = mark == NULL ? in->bytes + in->size : mark;
        const bool is_start = done == 0 && (in->flags & START) != 0;
        HOLDS(shelf_log_begin(ctx, log, is_start ? SHELF_LOG_START : SHELF_LOG_DECKS) == SHELF_OK);
        status = feed_file(ctx, log, in->bytes + done, end, split);
        note_text(&heard, shelf_log_format(log));
        note_text(&heard, shelf_log_starting_order(log));
        HOLDS(status != SHELF_OK || is_start || heard.cards > 0);
        done = (size_t)(end - in->bytes) + 1;
    }
    if (status != SHELF_OK) {
        HOLDS(status == SHELF_ERROR_LOG || status == SHELF_ERROR_AMBIGUOUS ||
              status == SHELF_ERROR_LIMIT);
        note_text(&heard, shelf_ctx_error(ctx));
        for (size_t i = 0; *shelf_log_remedy(log, i, SHELF_REMEDY_SETTING) != '\0'; i++) {
            note_text(&heard, shelf_log_remedy(log, i, SHELF_REMEDY_SETTING));
            note_text(&heard, shelf_log_remedy(log, i, SHELF_REMEDY_VALUE));
        }
    }
    shelf_log_free(log);
    return heard.digest;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const input in = size >= 4 && data[0] == 1
                         ? (input){data[1], data[2], data[3], data + 4, size - 4}
                         : (input){0, 0, UINT8_MAX, data, size};
    shelf_ctx *ctx = NULL;
    HOLDS(shelf_ctx_new(&ctx) == SHELF_OK);
    HOLDS(differs_from_jansson(ctx, (const char *)in.bytes, in.size, SIZE_MAX) == NULL);
    HOLDS(differs_from_jansson(ctx, (const char *)in.bytes, in.size, 1 + size % 3) == NULL);
    const uint64_t whole = read_input(ctx, &in, false);
    HOLDS(read_input(ctx, &in, true) == whole);
    shelf_ctx_free(ctx);
    return 0;
}
