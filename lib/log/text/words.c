#include "log/text/words.h"

bool shf_begins_with(shf_field text, const char *word)
{
    for (size_t i = 0; word[i] != '\0'; i++) {
        if (i == text.size || shf_small_letter(text.text[i]) != word[i]) {
            return false;
        }
    }
    return true;
}

bool shf_is_word(shf_field text, const char *word)
{
    return shf_begins_with(text, word) && text.size == strlen(word);
}

bool shf_has_word(shf_field text, const char *word)
{
    for (size_t i = 0; i < text.size; i++) {
        if (shf_begins_with((shf_field){text.text + i, text.size - i}, word)) {
            return true;
        }
    }
    return false;
}

size_t shf_place_of_word(shf_field text, const char *const *words)
{
    for (size_t i = 0; words[i] != NULL; i++) {
        if (shf_is_word(text, words[i])) {
            return i + 1;
        }
    }
    return 0;
}

static bool is_wrapping(char c)
{
    return c == ' ' || c == '\t' || c == '"' || c == '\'';
}

shf_field shf_bare_text(const shf_record *record)
{
    shf_field text = {record->text, record->size};
    for (; text.size > 0 && is_wrapping(*text.text); text.size--) {
        text.text++;
    }
    while (text.size > 0 && is_wrapping(text.text[text.size - 1])) {
        text.size--;
    }
    return text;
}
