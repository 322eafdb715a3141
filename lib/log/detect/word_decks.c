#include "log/detect/word_decks.h"

#include "log/detect/score.h"
#include "log/detect/search.h"
#include "log/text/words.h"

enum {
    MOST_BYTES = 1 << 18,
    MOST_KINDS = 4096
};

/* Natural order: "card2" comes before "card10", and case does not matter. */
static bool comes_before(const char *one, const char *other)
{
    while (*one != '\0' && *other != '\0') {
        const size_t digits[2] = {strspn(one, "0123456789"), strspn(other, "0123456789")};
        if (digits[0] > 0 && digits[1] > 0 && digits[0] != digits[1]) {
            return digits[0] < digits[1];
        }
        if ((uint8_t)shf_small_letter(*one) != (uint8_t)shf_small_letter(*other)) {
            break;
        }
        one++;
        other++;
    }
    return (uint8_t)shf_small_letter(*one) < (uint8_t)shf_small_letter(*other);
}

/* Names that tie go by their ids, so that every file gives the same order. */
static bool is_before(const shf_card_set *set, uint32_t one, uint32_t other)
{
    if (shf_notation_of(set->ids[one]) != SHF_PLAYING ||
        shf_notation_of(set->ids[other]) != SHF_PLAYING) {
        if (comes_before(set->names[one].text, set->names[other].text)) {
            return true;
        }
        if (comes_before(set->names[other].text, set->names[one].text)) {
            return false;
        }
    }
    return set->ids[one] < set->ids[other];
}

/* A binary insertion sort of the kinds. */
static shelf_status sorted_set(shelf_ctx *ctx, shf_card_set **sorted, const shf_card_set *set)
{
    uint32_t *kinds = shf_alloc(ctx, set->kinds, sizeof *kinds);
    shf_card_id *ids = shf_alloc(ctx, set->cards, sizeof *ids);
    shelf_status status = SHELF_ERROR_MEMORY;
    if (kinds != NULL && ids != NULL) {
        for (uint32_t count = 0; count < set->kinds; count++) {
            uint32_t low = 0;
            for (uint32_t high = count; low < high;) {
                const uint32_t middle = low + (high - low) / 2;
                if (is_before(set, kinds[middle], count + 1)) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            memmove(kinds + low + 1, kinds + low, (count - low) * sizeof *kinds);
            kinds[low] = count + 1;
        }
        for (uint32_t i = 0, place = 0; i < set->kinds; i++) {
            for (uint32_t copy = 0; copy < set->copies[kinds[i]]; copy++) {
                ids[place++] = set->ids[kinds[i]];
            }
        }
        status = shf_card_set_new(ctx, sorted, ids, set->cards);
    }
    shf_free(kinds);
    shf_free(ids);
    return status;
}

/* Phrases that a log repeats hold the same words too, but they keep their order, and leave most of
 * the log unread. Numbers or playing cards that are nearly a usual deck are bad decks. */
static bool are_decks(const shf_dialect_score *score, const shf_detection *before)
{
    const shf_card_set *set = score->dialect.set;
    return set != NULL && score->good >= 2 && score->good > score->bad && set->kinds >= 2 &&
           set->kinds <= MOST_KINDS && 2 * score->in_order <= score->good + 1 &&
           score->ignored_fields <= score->good * set->cards &&
           (before->best.dialect.set == NULL || score->dialect.notation == SHF_WORDS);
}

shelf_status shf_detect_word_decks(shelf_ctx *ctx, bool *found, shf_detection *detection)
{
    shf_detection words = *detection;
    words.best = (shf_dialect_score){0};
    words.is_tied = false;
    if (words.sample.size > MOST_BYTES) {
        words.sample = (shf_log_sample){words.sample.text, MOST_BYTES, false};
    }
    shelf_status status = shf_search_words(ctx, &words);
    *found = status == SHELF_OK && are_decks(&words.best, detection);
    shf_dialect dialect = words.best.dialect;
    if (*found) {
        status = sorted_set(ctx, &dialect.set, words.best.dialect.set);
    }
    shf_free(words.best.dialect.set);
    if (!*found || status != SHELF_OK) {
        return status;
    }
    shf_release_set(detection->best.dialect.set, &detection->options);
    detection->sample = words.sample;
    detection->is_tied = words.is_tied;
    detection->is_sorted_by_name = true;
    return shf_score_dialect(ctx, &detection->best, detection, &dialect);
}
