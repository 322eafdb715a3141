/* The reader's options. */
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "log/format/table.h"
#include "log/handle.h"

static shelf_status check_new(shelf_ctx *ctx, const shelf_log *log)
{
    SHF_REQUIRE(ctx, log);
    if (log->stage != SHF_LOG_NEW) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "options must be set before the first file");
    }
    return SHELF_OK;
}

static shelf_status check_shoe(shelf_ctx *ctx, uint32_t decks, uint32_t cards)
{
    if (decks != 0 && cards != 0 && cards != decks * SHF_FIRST_JOKER) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a shoe of %u deck%s has %u cards, not %u",
                        decks, shf_noun_ending(decks), decks * SHF_FIRST_JOKER, cards);
    }
    return SHELF_OK;
}

shelf_status shelf_log_set_cards(shelf_ctx *ctx, shelf_log *log, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    if (cards < 2) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deck in a log must have at least 2 cards");
    }
    SHF_TRY(shf_check_cards(ctx, cards));
    SHF_TRY(check_shoe(ctx, log->options.shoe_decks, cards));
    log->options.cards = cards;
    log->options.has_cards = true;
    return SHELF_OK;
}

/* Case and hyphens do not matter. */
static bool is_spelled(const char *name, const char *plain)
{
    for (; *name != '\0'; name++) {
        const int letter = *name >= 'A' && *name <= 'Z' ? *name + 'a' - 'A' : *name;
        if (letter != '-' && letter != *plain++) {
            return false;
        }
    }
    return *plain == '\0';
}

shelf_status shelf_log_set_encoding(shelf_ctx *ctx, shelf_log *log, const char *name)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, log);
    static const struct {
        const char *name;
        shf_encoding encoding;
    } known[] = {{"utf8", SHF_ENCODING_UTF8},       {"utf16le", SHF_ENCODING_UTF16LE},
                 {"utf16be", SHF_ENCODING_UTF16BE}, {"windows1252", SHF_ENCODING_WINDOWS},
                 {"cp1252", SHF_ENCODING_WINDOWS},  {"cp437", SHF_ENCODING_DOS}};
    SHF_TRY(check_new(ctx, log));
    SHF_REQUIRE(ctx, name);
    for (size_t i = 0; i < SHF_COUNT(known); i++) {
        if (is_spelled(name, known[i].name)) {
            log->options.encoding = known[i].encoding;
            return SHELF_OK;
        }
    }
    return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                    "the encoding must be utf-8, utf-16le, utf-16be, windows-1252 or cp437");
}

shelf_status shelf_log_set_skip_lines(shelf_ctx *ctx, shelf_log *log, uint32_t lines)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->options.skip_lines = lines;
    log->options.has_skip_lines = true;
    return SHELF_OK;
}

shelf_status shelf_log_set_skip_columns(shelf_ctx *ctx, shelf_log *log, uint32_t columns)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->options.skip_columns = columns;
    log->options.has_skip_columns = true;
    return SHELF_OK;
}

shelf_status shelf_log_set_chained(shelf_ctx *ctx, shelf_log *log, bool chained)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->options.chained = chained;
    return SHELF_OK;
}

shelf_status shelf_log_set_skip_bad(shelf_ctx *ctx, shelf_log *log,
                                    shelf_log_bad_deck_fn on_bad_deck)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->on_bad_deck = on_bad_deck;
    return SHELF_OK;
}

shelf_status shelf_log_set_hashing(shelf_ctx *ctx, shelf_log *log, bool hashing)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->hashing = hashing;
    return SHELF_OK;
}

shelf_status shelf_log_set_on_deal(shelf_ctx *ctx, shelf_log *log, shelf_log_deal_fn on_deal)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    if (log->sink.take != NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "this reader gives its deals to an audit");
    }
    log->on_deal = on_deal;
    log->options.takes_deals = on_deal != NULL;
    return SHELF_OK;
}

shelf_status shelf_log_set_shoe(shelf_ctx *ctx, shelf_log *log, uint32_t decks)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    SHF_TRY(shf_check_count(ctx, "decks in a shoe", decks, SHELF_MAX_SHOE_DECKS));
    SHF_TRY(check_shoe(ctx, decks, log->options.shoe_decks == 0 ? log->options.cards : 0));
    log->options.shoe_decks = decks;
    log->options.cards = decks * SHF_FIRST_JOKER;
    log->options.has_cards = true;
    return SHELF_OK;
}

shelf_status shelf_log_set_by(shelf_ctx *ctx, shelf_log *log, shelf_distinction by)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    if (shelf_face_value(1, by) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no way to tell cards apart", (int)by);
    }
    log->options.by = by;
    return SHELF_OK;
}

shelf_status shelf_log_set_deal(shelf_ctx *ctx, shelf_log *log, uint32_t dealt,
                                const uint32_t *hands, size_t hand_count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    if (hand_count > SHF_MOST_HANDS) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a deal in a log is limited to %d hands",
                        SHF_MOST_HANDS);
    }
    if (hand_count > 0) {
        SHF_REQUIRE(ctx, hands);
    }
    shf_deal_shape shape = {.hand_count = (uint32_t)hand_count};
    uint64_t held = 0;
    for (size_t hand = 0; hand < hand_count; hand++) {
        if (hands[hand] == 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "hand %zu has no cards", hand + 1);
        }
        shape.hands[hand] = hands[hand];
        held += hands[hand];
    }
    if (dealt > SHELF_MAX_CARDS || held > (dealt == 0 ? SHELF_MAX_CARDS : dealt)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the hands must fit in the deal, and the deal in %d cards",
                        SHELF_MAX_CARDS);
    }
    shape.dealt = dealt == 0 && held > 1 ? (uint32_t)held : dealt;
    log->options.deal = shape;
    return SHELF_OK;
}

shelf_status shelf_log_set_format(shelf_ctx *ctx, shelf_log *log, const char *name)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    SHF_REQUIRE(ctx, name);
    const shf_log_format *format = shf_format_named(name);
    if (format == NULL) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_ARGUMENT,
            "the format must be rows, column, columns, long, json, pbn, poker or riffles");
    }
    log->options.format = format;
    return SHELF_OK;
}

shelf_status shelf_log_set_live(shelf_ctx *ctx, shelf_log *log, bool live)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_new(ctx, log));
    log->is_live = live;
    return SHELF_OK;
}
