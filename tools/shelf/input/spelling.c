#include "input/spelling.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_NAME = 31
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest insertions, deletions, substitutions and swaps of neighbours that turn the word into
 * the name (the optimal string alignment distance). `name` has at most LONGEST_NAME letters. */
static size_t edit_distance(span word, const char *name)
{
    const size_t length = strlen(name);
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= word.size; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        row[0] = i;
        for (size_t j = 1; j <= length; j++) {
            if (i == 0) {
                row[j] = j;
                continue;
            }
            const bool differ = tolower((unsigned char)word.text[i - 1]) != name[j - 1];
            row[j] = smaller(above[j - 1] + differ, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && word.text[i - 1] == name[j - 2] &&
                word.text[i - 2] == name[j - 1]) {
                row[j] = smaller(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[word.size % 3][length];
}

static bool is_synonym(span word, const char *name)
{
    static const char *const pairs[][2] = {
        {"shelf", "shelves"}, {"bias", "top-chance"},          {"weights", "shelf-weights"},
        {"kl", "entropy"},    {"relative_entropy", "entropy"}, {"total-variation", "tv"}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        if (is_word(word, pairs[i][0]) && strcmp(name, pairs[i][1]) == 0) {
            return true;
        }
    }
    return false;
}

const char *nearest_name(span word, const char *const *names)
{
    const char *best = NULL;
    size_t best_distance = 2 + word.size / 5;
    for (; *names != NULL; names++) {
        const bool begins = word.size >= 3 && strncmp(*names, word.text, word.size) == 0;
        const size_t distance = is_synonym(word, *names) ? 0
                                : begins                 ? 1
                                                         : edit_distance(word, *names);
        if (distance < best_distance) {
            best = *names;
            best_distance = distance;
        }
    }
    return best;
}
