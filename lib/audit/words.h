/* Figures for sentences, written the same way in every locale. */
#ifndef SHF_AUDIT_WORDS_H
#define SHF_AUDIT_WORDS_H

#include <stdint.h>

typedef struct shf_figure {
    char text[40];
} shf_figure;

typedef struct shf_sentence {
    char text[1536]; /* the longest, a conclusion with two files and two names, is under 1,200 */
} shf_sentence;

/* A value under 1e15 in size, to the place of the first two digits of `error`, without trailing
 * zeros, and with its thousands marked: "16.67" or "60,000". */
shf_figure shf_figure_within(double value, double error);

/* To about three digits, or to the unit if that gives more. */
shf_figure shf_figure_of(double value);

/* A chance from 1e-300 to 1, to two digits: "0.012" or "3.5e-07". */
shf_figure shf_figure_of_chance(double chance);

static inline const char *shf_plural(double count)
{
    return count == 1 ? "" : "s";
}

/* For a count that was rounded, and so may read as 1. */
static inline const char *shf_plural_of(shf_figure count)
{
    return count.text[0] == '1' && count.text[1] == '\0' ? "" : "s";
}

/* Appends, as printf would. Numbers that are not whole must come as figures. */
__attribute__((format(printf, 2, 3))) void shf_add_words(shf_sentence *sentence, const char *format,
                                                         ...);

/* Puts a clause in front of a sentence, whose capital letter it takes over. */
void shf_open_with(shf_sentence *sentence, const char *clause);

#endif
