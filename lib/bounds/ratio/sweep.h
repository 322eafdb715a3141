/* One sweep of Metropolis moves on SHF_MOST_LANES Markov chains at once.
 *
 * Each chain is a sequence of distinct entries, with weight g^S for a g of at most 1. S counts its
 * valleys or its descents. A move swaps the entries at two indexes. It is taken if S stays or falls
 * by 1, and with chance g if S rises by 1. A change of 2 is refused both ways, so each move is in
 * detailed balance. All chains try the same pairs of indexes, so one vector serves many. */
#ifndef SHF_BOUNDS_RATIO_SWEEP_H
#define SHF_BOUNDS_RATIO_SWEEP_H

#include "bounds/ratio/estimator.h"

enum {
    /* Rows of zeros before and after the entries. Whatever they add to S is constant. */
    SHF_CHAIN_MARGIN = 2
};

typedef int16_t shf_lane_row[SHF_MOST_LANES];

typedef struct shf_chains {
    bool counts_valleys;
    shf_lane_row *entries;
    shf_lane_row *tags;  /* each moves with its entry; may be NULL */
    shf_lane_row *noise; /* room for a row for each pair */
    shf_lane_row statistic;
    shf_lane_row threshold; /* 65536 g - 32768 */
    shf_fast random;
} shf_chains;

typedef struct shf_sweep {
    const uint16_t *pairs; /* two indexes each */
    uint32_t pair_count;
    bool backward;
    bool needs_equal_tags; /* a chain skips a pair whose tags differ */
} shf_sweep;

/* Every kernel gives the same result. */
void shf_run_sweep(shf_chains *chains, shf_sweep sweep, shelf_kernel kernel);
void shf_run_sweep_portable(shf_chains *chains, shf_sweep sweep);
void shf_run_sweep_avx2(shf_chains *chains, shf_sweep sweep);
void shf_run_sweep_avx512(shf_chains *chains, shf_sweep sweep);

#endif
