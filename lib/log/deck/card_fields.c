#include "log/deck/card_fields.h"

#include "log/deck/card_id.h"

static shf_field joined(const shf_field *fields, size_t words)
{
    const shf_field *last = fields + words - 1;
    return (shf_field){fields->text, (size_t)(last->text - fields->text) + last->size};
}

static bool names_card(const shf_field *fields, size_t count, size_t words)
{
    return words <= count && shf_notation_of(shf_card_id_of(joined(fields, words))) == SHF_PLAYING;
}

void shf_join_phrases(shf_fields *split)
{
    shf_field *fields = split->storage.data;
    const size_t count = split->count;
    size_t phrases = 0;
    for (size_t i = 0; i < count;) {
        size_t words = 1;
        if (names_card(fields + i, count - i, 3)) {
            words = 3;
        } else if (names_card(fields + i, count - i, 2) &&
                   !names_card(fields + i + 1, count - i - 1, 3)) { /* "Joker 2 of Clubs" */
            words = 2;
        }
        fields[phrases++] = joined(fields + i, words);
        i += words;
    }
    split->count = phrases;
}
