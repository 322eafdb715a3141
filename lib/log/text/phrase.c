#include "log/text/phrase.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

void shf_phrase_add(shf_phrase *phrase, const char *format, ...)
{
    const size_t room = sizeof phrase->text - phrase->size;
    va_list arguments;
    va_start(arguments, format);
    const int wanted = vsnprintf(phrase->text + phrase->size, room, format, arguments);
    va_end(arguments);
    if (wanted >= 0 && (size_t)wanted < room) {
        phrase->size += (size_t)wanted;
    }
    phrase->text[phrase->size] = '\0';
}

void shf_line_list_add(shf_line_list *lines, uint64_t line)
{
    if (lines->count < SHF_LISTED_LINES) {
        lines->first[lines->count] = line;
    }
    lines->count++;
}

void shf_phrase_add_lines(shf_phrase *phrase, const shf_line_list *lines)
{
    for (uint64_t i = 0; i < lines->count && i < SHF_LISTED_LINES; i++) {
        if (i == 0 || lines->first[i] != lines->first[i - 1]) {
            shf_phrase_add(phrase, "%s%llu", i == 0 ? "" : ", ",
                           (unsigned long long)lines->first[i]);
        }
    }
    if (lines->count > SHF_LISTED_LINES && lines->first[SHF_LISTED_LINES - 1] != lines->first[0]) {
        shf_phrase_add(phrase, ", ...");
    }
}

void shf_phrase_add_hands(shf_phrase *phrase, const uint32_t *sizes, size_t count)
{
    const size_t most_listed = 12;
    bool are_equal = true;
    for (size_t i = 1; i < count; i++) {
        are_equal &= sizes[i] == sizes[0];
    }
    if (are_equal) {
        shf_phrase_add(phrase, "%zu hand%s of %u cards", count, shf_noun_ending(count), sizes[0]);
    } else if (count > most_listed) {
        shf_phrase_add(phrase, "%zu hands", count);
    } else {
        for (size_t i = 0; i < count; i++) {
            shf_phrase_add(phrase, "%s%u%s",
                           i == 0           ? "hands of "
                           : i + 1 == count ? " and "
                                            : ", ",
                           sizes[i], i + 1 == count ? " cards" : "");
        }
    }
}
