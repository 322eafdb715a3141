#include "log/text/decode.h"

#include <string.h>

static bool is_wide(shf_encoding encoding)
{
    return encoding == SHF_ENCODING_UTF16LE || encoding == SHF_ENCODING_UTF16BE;
}

static uint32_t unit_of(shf_encoding encoding, uint32_t first, uint32_t second)
{
    return encoding == SHF_ENCODING_UTF16LE ? first | second << 8 : first << 8 | second;
}

static char *put_unit(shf_decoder *decoder, char *out, uint32_t unit)
{
    const uint32_t high = decoder->high_surrogate;
    const bool is_low = (unit & 0xFC00) == 0xDC00;
    decoder->high_surrogate = (unit & 0xFC00) == 0xD800 ? unit : 0;
    if (high != 0 && is_low) {
        return shf_put_utf8(out, shf_join_surrogates(high, unit));
    }
    if (high != 0 || is_low) {
        out = shf_put_utf8(out, SHF_REPLACEMENT);
    }
    return is_low || decoder->high_surrogate != 0 ? out : shf_put_utf8(out, unit);
}

static shelf_status pass_on(shelf_ctx *ctx, shf_decoder *decoder, const uint8_t *bytes, size_t size)
{
    if (!is_wide(decoder->encoding)) {
        return decoder->on_text(ctx, decoder->state, (const char *)bytes, size);
    }
    for (size_t i = 0; i < size;) {
        char text[512];
        char *out = text;
        for (; i < size && out < text + sizeof text - 8; i++) {
            if (decoder->has_odd_byte) {
                out =
                    put_unit(decoder, out, unit_of(decoder->encoding, decoder->odd_byte, bytes[i]));
            }
            decoder->odd_byte = bytes[i];
            decoder->has_odd_byte = !decoder->has_odd_byte;
        }
        SHF_TRY(decoder->on_text(ctx, decoder->state, text, (size_t)(out - text)));
    }
    return SHELF_OK;
}

static bool starts_with(const shf_decoder *decoder, const char *mark)
{
    return decoder->head_size >= strlen(mark) && memcmp(decoder->head, mark, strlen(mark)) == 0;
}

/* Returns the size of the byte-order mark. */
static size_t read_mark(shf_decoder *decoder)
{
    static const struct {
        const char *bytes;
        shf_encoding encoding;
    } marks[] = {{"\xEF\xBB\xBF", SHF_ENCODING_UTF8},
                 {"\xFF\xFE", SHF_ENCODING_UTF16LE},
                 {"\xFE\xFF", SHF_ENCODING_UTF16BE}};
    for (size_t i = 0; i < SHF_COUNT(marks); i++) {
        if (starts_with(decoder, marks[i].bytes)) {
            decoder->encoding = marks[i].encoding;
            decoder->marked = true;
            return strlen(marks[i].bytes);
        }
    }
    return 0;
}

/* In UTF-16 every separator has a zero byte, and always on the same side. */
static shf_encoding guess_encoding(const shf_decoder *decoder)
{
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < decoder->head_size; i++) {
        zeros[i % 2] += decoder->head[i] == 0;
    }
    const size_t enough = decoder->head_size / 16;
    if (zeros[1] > enough + 2 * zeros[0]) {
        return SHF_ENCODING_UTF16LE;
    }
    return zeros[0] > enough + 2 * zeros[1] ? SHF_ENCODING_UTF16BE : SHF_ENCODING_AUTO;
}

/* Text may hold spacing, the suits of code page 437 (3 to 6), and a terminal's escapes. */
static bool looks_binary(const shf_decoder *decoder)
{
    const size_t step = is_wide(decoder->encoding) ? 2 : 1;
    size_t controls = 0;
    for (size_t i = 0; i + step <= decoder->head_size; i += step) {
        const uint8_t *at = decoder->head + i;
        const uint32_t unit = step == 1 ? at[0] : unit_of(decoder->encoding, at[0], at[1]);
        controls += unit < 3 || (unit > '\r' && unit < ' ' && unit != 0x1B);
    }
    return controls > 2 + decoder->head_size / step / 5;
}

static shelf_status settle(shelf_ctx *ctx, shf_decoder *decoder)
{
    decoder->settled = true;
    if (starts_with(decoder, "PK\3\4") || starts_with(decoder, "\xD0\xCF\x11\xE0") ||
        starts_with(decoder, "\x1F\x8B")) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "this is a workbook or a compressed file; save it as CSV, or unpack it");
    }
    const size_t mark = read_mark(decoder);
    if (decoder->encoding == SHF_ENCODING_AUTO) {
        decoder->encoding = guess_encoding(decoder);
    }
    if (looks_binary(decoder)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "this is not text in UTF-8, UTF-16 or a code page, or it is being read in "
                        "the wrong encoding");
    }
    return pass_on(ctx, decoder, decoder->head + mark, decoder->head_size - mark);
}

shelf_status shf_decode(shelf_ctx *ctx, shf_decoder *decoder, const uint8_t *bytes, size_t size)
{
    size_t taken = 0;
    if (!decoder->settled) {
        taken = SHF_MIN(size, sizeof decoder->head - decoder->head_size);
        bool has_line = false;
        for (size_t i = 0; decoder->is_live && i < taken && !has_line; i++) {
            has_line = decoder->head_size + i >= 3 && (bytes[i] == '\n' || bytes[i] == '\r');
            taken = has_line ? i + 1 : taken;
        }
        memcpy(decoder->head + decoder->head_size, bytes, taken);
        decoder->head_size += taken;
        if (decoder->head_size < sizeof decoder->head && !has_line) {
            return SHELF_OK;
        }
        SHF_TRY(settle(ctx, decoder));
    }
    return pass_on(ctx, decoder, bytes + taken, size - taken);
}

shelf_status shf_decode_end(shelf_ctx *ctx, shf_decoder *decoder)
{
    return decoder->settled ? SHELF_OK : settle(ctx, decoder);
}
