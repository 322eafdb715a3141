/* The loops of pile_lanes.h, for vectors of SHF_VECTOR_BYTES. A comparison gives -1 where it holds.
 */
#ifndef SHF_BOUNDS_RATIO_PILE_LANES_BODY_H
#define SHF_BOUNDS_RATIO_PILE_LANES_BODY_H

#include "bounds/ratio/pile_lanes.h"

typedef int16_t lanes __attribute__((vector_size(SHF_VECTOR_BYTES), may_alias));

enum {
    GROUP = SHF_GROUP_PARTICLES,
    PARTS = GROUP * sizeof(int16_t) / SHF_VECTOR_BYTES
};

typedef union row {
    lanes parts[PARTS];
    int16_t each[GROUP];
} row;

/* Writes the running sums of the ends' terms, and returns the last. */
static inline row add_terms(row *sums, const uint16_t *group, size_t ends, int16_t value)
{
    const lanes *positions = (const lanes *)group;
    const lanes *values = positions + ends * PARTS;
    row total = {.each = {0}};
    for (size_t end = 0; end < ends; end += 2) {
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            const size_t top = end * PARTS + part;
            const lanes size = positions[top + PARTS] - positions[top];
            const lanes on_top = size & (values[top] == value);
            sums[end].parts[part] = total.parts[part] + on_top;
            total.parts[part] += on_top + (size & (values[top + PARTS] == value));
            sums[end + 1].parts[part] = total.parts[part];
        }
    }
    return total;
}

/* Of the first end whose running sum is over a uniform point under the total. */
static inline row draw_labels(const row *sums, const row *total, size_t ends, shf_fast *random)
{
    uint32_t words[GROUP];
    shf_fast_fill((uint8_t *)words, random, sizeof words);
    row points;
    for (size_t i = 0; i < GROUP; i++) {
        points.each[i] = (int16_t)((uint64_t)words[i] * (uint16_t)total->each[i] >> 32);
    }
    /* Counted from the last end, a pile at a time. */
    row labels;
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        lanes label = (lanes){0} + (int16_t)ends;
        for (size_t end = 0; end < ends; end += 2) {
            label += (sums[end].parts[part] > points.parts[part]) +
                     (sums[end + 1].parts[part] > points.parts[part]);
        }
        labels.parts[part] = label;
    }
    return labels;
}

/* A particle with no term has a label past the last. A bottom end is one past its position. */
static inline void fill_ends(uint16_t *group, size_t ends, const row *labels,
                             const uint16_t *values)
{
    for (size_t i = 0; i < GROUP; i++) {
        const size_t label = (uint16_t)labels->each[i];
        if (label < ends) {
            const ptrdiff_t bottom = (ptrdiff_t)(label % 2);
            const ptrdiff_t position = group[label * GROUP + i] + 1 - 2 * bottom;
            group[label * GROUP + i] = (uint16_t)position;
            group[(ends + label) * GROUP + i] = values[position - bottom];
        }
    }
}

static inline shf_weight_sums place_card(shf_pile_lanes *piles, shf_placing card)
{
    const size_t ends = piles->ends;
    row sums[2 * SHF_MOST_FILTER_SHELVES];
    double weight_sums[GROUP] = {0};
    double squares[GROUP] = {0};
    for (size_t index = 0; index < piles->groups; index++) {
        uint16_t *group = piles->rows + index * 2 * ends * GROUP;
        double *weights = piles->weights + index * GROUP;
        const row total = add_terms(sums, group, ends, (int16_t)card.value);
        row labels = draw_labels(sums, &total, ends, &piles->random);
        if (card.true_particle >= 0 && (size_t)card.true_particle / GROUP == index) {
            labels.each[card.true_particle % GROUP] = (int16_t)card.true_label;
        }
        fill_ends(group, ends, &labels, piles->values);
        for (size_t i = 0; i < GROUP; i++) {
            weights[i] *= card.scale * total.each[i];
            weight_sums[i] += weights[i];
            squares[i] += weights[i] * weights[i];
        }
    }
    shf_weight_sums all = {0, 0};
    for (size_t i = 0; i < GROUP; i++) {
        all.sum += weight_sums[i];
        all.squares += squares[i];
    }
    return all;
}

#endif
