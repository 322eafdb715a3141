/* The reader's options. */
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "log/handle.h"

static shelf_status check_new(shelf_ctx *ctx, const shelf_log *log)
{
    SHF_REQUIRE(ctx, log);
    if (log->stage != SHF_LOG_NEW) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "options must be set before the first file");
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
