#include "output/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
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

const char *accuracy_name(shelf_accuracy accuracy)
{
    static const char *const names[] = {[SHELF_ACCURACY_EXACT] = "exact",
                                        [SHELF_ACCURACY_ROUNDED] = "rounded",
                                        [SHELF_ACCURACY_ESTIMATE] = "estimate",
                                        [SHELF_ACCURACY_BOUND] = "bound"};
    return names[accuracy];
}

bool has_interval(const shelf_number *number)
{
    const shelf_accuracy accuracy = shelf_number_accuracy(number);
    return accuracy == SHELF_ACCURACY_ESTIMATE || accuracy == SHELF_ACCURACY_BOUND;
}

const char *decimal_text(session *run, const shelf_number *number, uint32_t digits)
{
    char *text = NULL;
    check(run, shelf_number_to_decimal(run->ctx, &text, number, digits));
    return keep_string(run, text);
}

static double margin_of(const shelf_number *estimate)
{
    const double value = shelf_number_to_double(estimate);
    return fmax(shelf_number_high(estimate) - value, value - shelf_number_low(estimate));
}

/* Enough decimals to show two digits of an estimate's margin. */
static int decimals_of(const shelf_number *estimate)
{
    return (int)fmax(0, fmin(9, 1 - floor(log10(margin_of(estimate)))));
}

/* Six digits. A bound is rounded up, so that it still holds. */
static const char *short_text(session *run, const shelf_number *number)
{
    const double value = shelf_number_to_double(number);
    if (!has_interval(number) || !isnormal(value * 1e-6)) {
        return decimal_text(run, number, 6);
    }
    const double place = pow(10, floor(log10(value)) - 5);
    return format(run, "%.6g", ceil(value / place * (1 - 1e-14)) * place);
}

const char *number_text(session *run, const shelf_number *number)
{
    const double low = shelf_number_low(number);
    const double high = shelf_number_high(number);
    if (shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE) {
        const int decimals = decimals_of(number);
        return format(run, "%.*f (99%% interval %.*f to %.*f)", decimals,
                      shelf_number_to_double(number), decimals, low, decimals, high);
    }
    return format(run, "%s%s", has_interval(number) ? "at most " : "", short_text(run, number));
}

const char *number_cell(session *run, const shelf_number *number)
{
    if (number == NULL) {
        return "-";
    }
    if (shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE) {
        const int decimals = decimals_of(number);
        return format(run, "%.*f +-%.*f", decimals, shelf_number_to_double(number), decimals,
                      margin_of(number));
    }
    return format(run, "%s%s", has_interval(number) ? "<=" : "", short_text(run, number));
}

const char *fraction_text(session *run, const shelf_number *number)
{
    if (!given(run, OPTION_EXACT) || shelf_number_accuracy(number) != SHELF_ACCURACY_EXACT) {
        return NULL;
    }
    char *text = NULL;
    check(run, shelf_number_to_fraction(run->ctx, &text, number));
    return keep_string(run, text);
}
