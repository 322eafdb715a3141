#include "output/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

/* The length of the UTF-8 character that starts the text, or 0 if it is malformed or a control. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t least[] = {0, 0x20, 0xA0, 0x800, 0x10000};
    if (text[0] < 0x80) {
        return text[0] >= least[1] && text[0] != 0x7F;
    }
    if (text[0] < 0xC0 || text[0] >= 0xF8) {
        return 0;
    }
    const size_t length = text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void put_printable(FILE *out, const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0';) {
        const size_t length = printable_length(at);
        if (length == 0) {
            fprintf(out, "\\x%02X", *at++);
        }
        fwrite(at, 1, length, out);
        at += length;
    }
}

const char *printable(session *run, const char *text)
{
    char *copy = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&copy, &size);
    if (out != NULL) {
        put_printable(out, text);
        fclose(out);
    }
    return keep(run, copy, free);
}

const char *capitalized(session *run, const char *text)
{
    char *copy = format(run, "%s", text);
    copy[0] = (char)toupper((unsigned char)copy[0]);
    return copy;
}

const char *grouped(session *run, uint64_t count)
{
    const char *tail = "";
    for (; count >= 1000; count /= 1000) {
        tail = format(run, ",%03" PRIu64 "%s", count % 1000, tail);
    }
    return format(run, "%" PRIu64 "%s", count, tail);
}

const char *counted(session *run, uint64_t count, const char *one, const char *many)
{
    return format(run, "%s %s", grouped(run, count), count == 1 ? one : many);
}
