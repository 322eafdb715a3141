/* Encodings, and single characters of UTF-8 and UTF-16. */
#ifndef SHF_LOG_TEXT_UNICODE_H
#define SHF_LOG_TEXT_UNICODE_H

#include <stddef.h>
#include <stdint.h>

typedef enum shf_encoding {
    SHF_ENCODING_AUTO, /* UTF-8, with Windows-1252 for any byte that is not */
    SHF_ENCODING_UTF8,
    SHF_ENCODING_UTF16LE,
    SHF_ENCODING_UTF16BE,
    SHF_ENCODING_WINDOWS,
    SHF_ENCODING_DOS
} shf_encoding;

#define SHF_REPLACEMENT 0xFFFDU

/* Writes 1 to 4 bytes, and returns where they end. */
static inline char *shf_put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[trailing] | code >> 6 * trailing);
    while (trailing-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * trailing & 0x3F));
    }
    return out;
}

/* The character at *at, which moves past it. If it is malformed, *at stays and 0 is returned. */
static inline uint32_t shf_take_utf8(const char **at, const char *end)
{
    static const uint32_t least[] = {0x100, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)*at;
    if (bytes[0] < 0x80) {
        return (uint8_t) * (*at)++;
    }
    const int trailing = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (trailing >= end - *at) {
        return 0;
    }
    uint32_t code = bytes[0] & (0x7FU >> trailing);
    for (int i = 1; i <= trailing; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[trailing] || code > 0x10FFFF || code >> 11 == 0xD800 >> 11) {
        return 0;
    }
    *at += 1 + trailing;
    return code;
}

static inline uint32_t shf_join_surrogates(uint32_t high, uint32_t low)
{
    return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
}

#endif
