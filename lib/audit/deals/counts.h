/* Histograms of what the deals of a log, real or simulated, hold in their common cards. */
#ifndef SHF_AUDIT_DEALS_COUNTS_H
#define SHF_AUDIT_DEALS_COUNTS_H

#include "audit/deals/layout.h"

enum {
    /* Pairs, neighbors and different groups are counted in hands of up to this many cards... */
    SHF_LARGEST_HAND = 32,
    /* ...and pairs among up to this many values. */
    SHF_MOST_PAIRED_VALUES = 128
};

typedef struct shf_counts {
    uint64_t deals;
    /* The deals with k > 0 cards of a group in a region are counted at
     * cells[offsets[region * groups + group] + k - 1]. */
    size_t *offsets;
    uint32_t *cells;
    /* At low * values + high: the deals in which a hand holds both, with values from 0. It is NULL
     * unless shf_counts_pairs. */
    uint32_t *pairs;
    /* The deals in which a hand holds k different groups. */
    uint32_t different[SHF_MOST_HANDS + 1][SHF_GROUPINGS][SHF_LARGEST_HAND + 1];
    /* The deals in which a hand holds k pairs that went in side by side, if the cards all differ.
     */
    uint32_t neighbors[SHF_MOST_HANDS + 1][SHF_LARGEST_HAND];
    uint32_t *held; /* working space by group, all zeros between calls */
} shf_counts;

/* Whether the chance that a hand holds a pair of values is simple, and the pairs are few. */
bool shf_counts_pairs(const shf_layout *layout);

/* After a failure the counts may be closed, as all zeros may. */
shelf_status shf_counts_open(shelf_ctx *ctx, shf_counts *counts, const shf_layout *layout);
void shf_counts_close(shf_counts *counts);

/* `start` has the order in which the deal went in. */
void shf_counts_add(shf_counts *counts, const shf_layout *layout, const uint16_t *values,
                    const shf_card_set *start);

/* Writes the deals with 0, 1, ... cards of a group in a region, and returns how many entries. */
size_t shf_count_histogram(double *histogram, const shf_counts *counts, const shf_layout *layout,
                           uint32_t region, uint32_t group);

#endif
