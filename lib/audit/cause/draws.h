/* The draws of a Fisher-Yates shuffle, recovered from its decks and held against those of a byte
 * taken modulo. */
#ifndef SHF_AUDIT_CAUSE_DRAWS_H
#define SHF_AUDIT_CAUSE_DRAWS_H

#include "audit/cause/mirror.h"
#include "audit/test.h"

enum {
    SHF_BYTE_VALUES = 256,
    /* Swaps in each mirror image, and then picks from a list in the first four. To complement a
     * deck of picks is only to count them from the other end. */
    SHF_DRAW_READINGS = SHF_MIRRORS + SHF_MIRRORS / 2,
    /* Each reading, with its draws counted up and then down. */
    SHF_DRAW_FORMS = 2 * SHF_DRAW_READINGS
};

/* One way to write the shuffle. */
typedef struct shf_draw_form {
    bool picks; /* it takes each card out of a list, and does not swap */
    bool counts_down;
    unsigned mirror; /* turns a deck of the log into one of that code */
} shf_draw_form;

static inline shf_draw_form shf_draw_form_at(size_t index)
{
    return (shf_draw_form){index / 2 >= SHF_MIRRORS, index % 2 != 0, index / 2 % SHF_MIRRORS};
}

/* All of it starts as zeros. */
typedef struct shf_draw_counts {
    uint32_t decks;
    /* By the draw's bound, from 0 to the cards: how many draws had a value that a byte favors. */
    uint32_t favored[][SHF_DRAW_FORMS];
} shf_draw_counts;

size_t shf_draw_counts_size(uint32_t cards);

/* Does nothing past the first 2^16 cards of a log, or with decks that a byte cannot shuffle. */
void shf_count_draws(shf_draw_counts *counts, const shf_observation *seen);

/* The likeliest form. */
typedef struct shf_draw_evidence {
    size_t form;
    double log_ratio; /* of its likelihood to that of a fair shuffle */
    /* The mean and variance of that, and the favored draws that are expected, under the fault. */
    double faulty_mean;
    double faulty_variance;
    double faulty_favored;
    double fair_favored;
    double favored;
    /* Pearson's sum over the bounds, against the fault, and its degrees of freedom. */
    double misfit;
    double freedom;
} shf_draw_evidence;

shf_draw_evidence shf_weigh_draws(const shf_draw_counts *counts, uint32_t cards);

/* "Undone as ... , where a fair shuffle averages 12". */
void shf_describe_draws(shf_sentence *sentence, const shf_draw_counts *counts,
                        shf_draw_evidence found);

#endif
