/* What a programmer would use in place of the library. All are built with -O3 -march=native. */
#ifndef PEERS_H
#define PEERS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct batch {
    uint16_t *decks;
    size_t count;
    uint32_t cards;
    uint32_t shelves;
    uint32_t passes;
    double *logs;
    const double *log_by_valleys;
} batch;

/* Each takes a batch. */
void deal_by_counting_sort(void *state);
void deal_by_batched_fisher_yates(void *state);
void deal_by_std_shuffle(void *state);
void deal_by_gsl(void *state);
void score_by_plain_loop(void *state);
void check_and_score_by_plain_loop(void *state);

/* Reads the decks, and writes a number for each. */
void read_decks(void *state);

/* Makes the random bytes that a batch needs at the least, and writes over its decks. */
void draw_and_write_fast(void *state);
void draw_and_write_secure(void *state);

#ifdef __cplusplus
}
#endif

#endif
