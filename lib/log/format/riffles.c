/* Single riffles, each as a line of two symbols that tells which hand dropped each card, top card
 * first. The symbol that sorts first, as L or 0 does, holds the top packet; of T and B, T does. A
 * label ends with a colon, or is set apart from one unbroken string. Many other things are written
 * in two symbols, so this is never assumed. */
#include <stdio.h>

#include "log/format/format.h"
#include "log/text/words.h"

enum {
    LEAST_UNBROKEN = 27 /* symbols: more than half a deck */
};

static bool is_gap(char c)
{
    return strchr(" \t,;\"'[]", c) != NULL;
}

/* Returns how many cards the line has, or 0 if it has a third symbol. */
static size_t read_symbols(char symbols[2], size_t *of_first, shf_field text)
{
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < text.size; i++) {
        const char symbol = shf_small_letter(text.text[i]);
        const size_t hand = counts[0] > 0 && symbol != symbols[0];
        if (is_gap(symbol)) {
            continue;
        }
        if ((counts[hand] > 0 && symbol != symbols[hand]) || (uint8_t)symbol >= 0x80) {
            return 0;
        }
        symbols[hand] = symbol;
        counts[hand]++;
    }
    *of_first = counts[0];
    return counts[0] + counts[1];
}

/* Whether the text is mostly two symbols, and so a riffle with a slip. */
static bool is_nearly_riffle(shf_field text)
{
    size_t counts[128] = {0};
    size_t all = 0;
    size_t most[2] = {0, 0};
    for (size_t i = 0; i < text.size; i++) {
        all += !is_gap(text.text[i]);
        counts[shf_small_letter(text.text[i]) & 0x7F] += !is_gap(text.text[i]);
    }
    for (size_t i = 0; i < SHF_COUNT(counts); i++) {
        most[1] = SHF_MAX(most[1], SHF_MIN(most[0], counts[i]));
        most[0] = SHF_MAX(most[0], counts[i]);
    }
    return all >= 4 && 4 * (most[0] + most[1]) >= 3 * all;
}

static shf_field without_label(shf_field line)
{
    size_t end = line.size;
    while (end > 0 && is_gap(line.text[end - 1])) {
        end--;
    }
    size_t word = end;
    while (word > 0 && !is_gap(line.text[word - 1]) && line.text[word - 1] != ':') {
        word--;
    }
    size_t begin = word;
    /* A riffle that is written in groups has a short last word. */
    while (begin > 0 && line.text[begin - 1] != ':' && end - word < LEAST_UNBROKEN) {
        begin--;
    }
    char symbols[2] = {0, 0};
    size_t of_first;
    const bool is_in_groups = word >= end - word && read_symbols(symbols, &of_first, line) > 0;
    return is_in_groups ? line : (shf_field){line.text + begin, end - begin};
}

static shelf_status parse(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record)
{
    if (record == NULL || shf_is_comment(record)) {
        return shf_pass_record(ctx, state, out, record);
    }
    const shf_field text = without_label((shf_field){record->text, record->size});
    char symbols[2] = {0, 0};
    size_t of_first = 0;
    const size_t cards = read_symbols(symbols, &of_first, text);
    if (cards == 0 && is_nearly_riffle(text)) {
        return shf_emit_fault(ctx, out, record->line, "has more than two symbols");
    }
    if (cards < 2 || (cards == of_first && strchr("-=_*", symbols[0]) != NULL)) {
        return shf_bare_text(record).size == 0 ? SHELF_OK
                                               : shf_emit_no_deck(ctx, out, record->line);
    }
    const bool is_top_and_bottom = memcmp(symbols, "tb", 2) == 0 || memcmp(symbols, "bt", 2) == 0;
    const bool first_is_top = (symbols[0] < symbols[1]) != is_top_and_bottom;
    size_t dropped[2] = {first_is_top ? 0 : cards - of_first, first_is_top ? of_first : 0};
    for (size_t i = 0; i < text.size; i++) {
        if (!is_gap(text.text[i])) {
            char number[24];
            const int size = snprintf(number, sizeof number, "%zu ",
                                      ++dropped[shf_small_letter(text.text[i]) != symbols[0]]);
            SHF_TRY(shf_builder_add(ctx, out, record->line, number, (size_t)size));
        }
    }
    return shf_emit_deck(ctx, out, record->line);
}

const shf_log_format shf_format_riffles = {
    .name = "riffles",
    .description = "in one riffle, written as the hand that dropped each",
    .is_in_order = true,
    .parse = parse,
};
