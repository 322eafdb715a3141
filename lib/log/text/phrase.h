/* Text of bounded length, for messages and statements. */
#ifndef SHF_LOG_TEXT_PHRASE_H
#define SHF_LOG_TEXT_PHRASE_H

#include <stddef.h>
#include <stdint.h>

typedef struct shf_phrase {
    char text[768];
    size_t size;
} shf_phrase;

/* Appends all of the text or, if there is no room, none of it; so no character is ever cut. */
__attribute__((format(printf, 2, 3))) void shf_phrase_add(shf_phrase *phrase, const char *format,
                                                          ...);

static inline const char *shf_noun_ending(uint64_t count)
{
    return count == 1 ? "" : "s";
}

enum {
    SHF_LISTED_LINES = 6
};

/* A count of lines, with the numbers of the first few. */
typedef struct shf_line_list {
    uint64_t count;
    uint64_t first[SHF_LISTED_LINES];
} shf_line_list;

void shf_line_list_add(shf_line_list *lines, uint64_t line);

/* "1, 3", or "1, 2, 3, 4, 5, 6, ..." */
void shf_phrase_add_lines(shf_phrase *phrase, const shf_line_list *lines);

/* "4 hands of 13 cards", or "hands of 10, 2 and 10 cards" */
void shf_phrase_add_hands(shf_phrase *phrase, const uint32_t *sizes, size_t count);

#endif
