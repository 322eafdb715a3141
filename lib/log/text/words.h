/* Finds keywords in text, in any letter case. The keywords are in small letters. */
#ifndef SHF_LOG_TEXT_WORDS_H
#define SHF_LOG_TEXT_WORDS_H

#include "log/text/fields.h"

static inline char shf_small_letter(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + 'a' - 'A' : c);
}

bool shf_begins_with(shf_field text, const char *word);
bool shf_is_word(shf_field text, const char *word);
bool shf_has_word(shf_field text, const char *word);

/* The place, from 1, of the text in a list that ends with NULL; or 0. */
size_t shf_place_of_word(shf_field text, const char *const *words);

/* The record's text with no spaces or quotes at its ends. */
shf_field shf_bare_text(const shf_record *record);

#endif
