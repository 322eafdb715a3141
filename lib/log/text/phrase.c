#include "log/text/phrase.h"

#include <stdarg.h>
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
        shf_phrase_add(phrase, "%s%llu", i == 0 ? "" : ", ", (unsigned long long)lines->first[i]);
    }
    if (lines->count > SHF_LISTED_LINES) {
        shf_phrase_add(phrase, ", ...");
    }
}
