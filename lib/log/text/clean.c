#include "log/text/clean.h"

#include <string.h>

/* Bytes from 0x80 up. Past 0x9F, Windows-1252 agrees with Unicode. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
static const uint16_t code_page_437[128] = {
    0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB, 0x00E8, 0x00EF,
    0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2, 0x00FB, 0x00F9,
    0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192, 0x00E1, 0x00ED, 0x00F3, 0x00FA,
    0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC, 0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557,
    0x255D, 0x255C, 0x255B, 0x2510, 0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F,
    0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559,
    0x2558, 0x2552, 0x2553, 0x256B, 0x256A, 0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580,
    0x03B1, 0x00DF, 0x0393, 0x03C0, 0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398, 0x03A9, 0x03B4,
    0x221E, 0x03C6, 0x03B5, 0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248,
    0x00B0, 0x2219, 0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0};

static uint32_t take_character(shf_cleaner *cleaner, const char **at, const char *end)
{
    const char *start = *at;
    const uint8_t byte = (uint8_t)*start;
    if (byte >= 0x80 && cleaner->encoding < SHF_ENCODING_WINDOWS) {
        const uint32_t code = shf_take_utf8(at, end);
        if (*at != start) {
            return code;
        }
        cleaner->guessed = true;
    }
    (*at)++;
    if (byte < 0x80) {
        return byte;
    }
    if (cleaner->encoding == SHF_ENCODING_DOS) {
        return code_page_437[byte - 0x80];
    }
    return byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

/* JSON's \uXXXX, or 0 if there is none at `at`. */
static uint32_t escaped_unit(const char *at, const char *end)
{
    static const char digits[] = "0123456789abcdef";
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u') {
        return 0;
    }
    uint32_t unit = 0;
    for (int i = 2; i < 6; i++) {
        const char *digit = strchr(digits, at[i] | 0x20);
        if (digit == NULL) {
            return 0;
        }
        unit = unit << 4 | (uint32_t)(digit - digits);
    }
    return unit;
}

static uint32_t take_escape(const char **at, const char *end)
{
    const uint32_t unit = escaped_unit(*at, end);
    *at += 6;
    const uint32_t next = escaped_unit(*at, end);
    if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
        *at += 6;
        return shf_join_surrogates(unit, next);
    }
    return (unit & 0xF800) == 0xD800 ? SHF_REPLACEMENT : unit;
}

/* A terminal's color code: escape, '[', numbers and a letter. */
static const char *past_color(const char *at, const char *end)
{
    at += 2;
    while (at < end && *at >= '0' && *at <= ';') {
        at++;
    }
    return at < end && *at == 'm' ? at + 1 : at;
}

static bool within(uint32_t code, uint32_t low, uint32_t high)
{
    return code >= low && code <= high;
}

/* The character that stands for this one, or 0 if it is dropped. */
static uint32_t plain_form(uint32_t code)
{
    static const uint16_t dos_suits[] = {0x2665, 0x2666, 0x2663, 0x2660};
    if (within(code, ' ', '~') || within(code, 0x2660, 0x2667) || code == '\t') {
        return code;
    }
    if (within(code, 3, 6)) {
        return dos_suits[code - 3];
    }
    if (within(code, '\n', '\r') || code == 0xA0 || within(code, 0x2000, 0x200A) ||
        within(code, 0x2028, 0x2029) || code == 0x202F || code == 0x3000) {
        return ' ';
    }
    if (within(code, 0xFF01, 0xFF5E)) { /* full-width ASCII */
        return code - 0xFF01 + '!';
    }
    if (within(code, 0x2018, 0x201E)) { /* curly quotes */
        return code < 0x201C ? '\'' : '"';
    }
    /* Controls, marks of no width or of direction, variation selectors and byte-order marks. */
    const bool unseen = code < 0xA0 || within(code, 0x200B, 0x200F) ||
                        within(code, 0x202A, 0x202E) || within(code, 0x2060, 0x206F) ||
                        within(code, 0xFE00, 0xFE0F) || code == 0xFEFF;
    return unseen ? 0 : code;
}

/* Whether all is printable ASCII with no backslash, eight bytes at a time and padded with
 * spaces. */
static bool is_plain(const char *text, size_t size)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t odd = 0;
    for (size_t i = 0; i < size; i += 8) {
        const size_t taken = SHF_MIN(size - i, 8);
        const uint64_t word =
            shf_load_word(text + i, taken) | (ones * ' ' - shf_load_word("        ", taken));
        /* For a byte below 0x80, adding 0x7F sets its top bit unless it is 0. */
        const uint64_t no_tab = (word ^ ones * '\t') + ones * 0x7F;
        const uint64_t no_backslash = (word ^ ones * '\\') + ones * 0x7F;
        odd |= word | (word + ones) | (~(word + ones * 0x60) & no_tab) | ~no_backslash;
    }
    return (odd & ones * 0x80) == 0;
}

shelf_status shf_clean(shelf_ctx *ctx, shf_cleaner *cleaner, shf_record *record)
{
    if (is_plain(record->text, record->size)) {
        return SHELF_OK;
    }
    SHF_TRY(shf_buffer_reserve(ctx, &cleaner->text, 3 * record->size));
    char *out = cleaner->text.data;
    const char *end = record->text + record->size;
    for (const char *at = record->text; at < end;) {
        if (*at == '\x1B' && at[1] == '[') {
            at = past_color(at, end);
            continue;
        }
        const bool escaped = *at == '\\' && escaped_unit(at, end) != 0;
        const uint32_t code =
            plain_form(escaped ? take_escape(&at, end) : take_character(cleaner, &at, end));
        if (code != 0) {
            out = shf_put_utf8(out, code);
        }
    }
    *out = '\n';
    record->text = cleaner->text.data;
    record->size = (size_t)(out - record->text);
    return SHELF_OK;
}
