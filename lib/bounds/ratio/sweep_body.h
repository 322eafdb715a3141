/* The loop of a sweep, for vectors of SHF_VECTOR_BYTES. A comparison gives -1 where it holds. */
#ifndef SHF_BOUNDS_RATIO_SWEEP_BODY_H
#define SHF_BOUNDS_RATIO_SWEEP_BODY_H

#include "bounds/ratio/sweep.h"

typedef int16_t lanes __attribute__((vector_size(SHF_VECTOR_BYTES), aligned(2), may_alias));

enum {
    PARTS = sizeof(shf_lane_row) / SHF_VECTOR_BYTES
};

/* Writes `entry` at `at`, and returns the change in S. The next row is at[PARTS]. */
static inline __attribute__((always_inline)) lanes replace(lanes *at, lanes entry, bool valleys)
{
    const ptrdiff_t row = PARTS;
    const lanes old = *at;
    const lanes fell_in = at[-row] > old;
    const lanes fell_out = old > at[row];
    const lanes falls_in = at[-row] > entry;
    const lanes falls_out = entry > at[row];
    *at = entry;
    if (!valleys) {
        return fell_in + fell_out - falls_in - falls_out;
    }
    /* A valley is a fall that no fall follows. */
    const lanes before = at[-2 * row] > at[-row];
    const lanes after = at[row] > at[2 * row];
    return (before & ~fell_in) + (fell_in & ~fell_out) + (fell_out & ~after) -
           (before & ~falls_in) - (falls_in & ~falls_out) - (falls_out & ~after);
}

static inline __attribute__((always_inline)) void sweep_by(shf_chains *chains, shf_sweep sweep,
                                                           bool valleys)
{
    lanes *const entries = (lanes *)chains->entries;
    lanes *const tags = (lanes *)chains->tags;
    const lanes *const noise = (const lanes *)chains->noise;
    const lanes *const threshold = (const lanes *)chains->threshold;
    lanes *const statistic = (lanes *)chains->statistic;
    const lanes any_tags = (lanes){0} - (int16_t)!sweep.needs_equal_tags;
    for (size_t move = 0; move < sweep.pair_count; move++) {
        const size_t pair = sweep.backward ? sweep.pair_count - 1 - move : move;
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            const size_t a = (size_t)sweep.pairs[2 * pair] * PARTS + part;
            const size_t b = (size_t)sweep.pairs[2 * pair + 1] * PARTS + part;
            const lanes first = entries[a];
            const lanes second = entries[b];
            lanes change = replace(entries + a, second, valleys);
            change += replace(entries + b, first, valleys);
            const lanes may_rise = noise[move * PARTS + part] < threshold[part];
            lanes taken = (change + may_rise < 1) & (change > -2);
            if (tags != NULL) {
                taken &= (tags[a] == tags[b]) | any_tags;
                const lanes difference = (tags[a] ^ tags[b]) & taken;
                tags[a] ^= difference;
                tags[b] ^= difference;
            }
            const lanes difference = (first ^ second) & taken;
            entries[a] = first ^ difference;
            entries[b] = second ^ difference;
            statistic[part] += change & taken;
        }
    }
}

static inline void sweep_all(shf_chains *chains, shf_sweep sweep)
{
    shf_fast_fill((uint8_t *)chains->noise, &chains->random,
                  sweep.pair_count * sizeof *chains->noise);
    if (chains->counts_valleys) {
        sweep_by(chains, sweep, true);
    } else {
        sweep_by(chains, sweep, false);
    }
}

#endif
