/* A particle filter, for a fair machine with few shelves. Annealing fails there, since its orders
 * have long runs, and no one swap removes a valley.
 *
 * A particle draws the sizes of the piles, which fixes where each lies in the shuffled deck. Then
 * it takes the cards in the order that they went in. The next card lies at one end of what is left
 * of a pile: with R cards left, at each end of a pile of s with chance s / 2R. Among the uniform
 * orders that look the same, a card of value v lies at an empty position y with chance
 *
 *     q(y) = (copies of v left in y's block) / (positions left in that block) / (copies of v left).
 *
 * So the particle's weight gains the factor sum(q(y) s / 2) over the ends y, and it fills an end in
 * proportion to its term. The product of the mean factors is an unbiased estimate of the ratio.
 *
 * Resampling is systematic, whenever the effective sample size falls under a half. In a conditional
 * run one particle follows the true shuffle. Each resampling is then drawn given that a point falls
 * on that particle, which is the size-biased law. */
#include <string.h>

#include "bounds/ratio/estimator.h"
#include "rng/simulation.h"

enum {
    LANES = 4,
    MOST_SHELVES = 128,
    NO_PARTICLE = -1
};

/* A cell is the copies of one value in one block of several positions. */
typedef struct cell {
    uint16_t block;
    int32_t next; /* of the same value, or -1 */
} cell;

/* A particle is an array of `stride` counts: for each pile its first empty position and the one
 * after its last, then the positions left in each block of several, then the copies left in each
 * cell. A position's tag is the value seen there, or else `values` + 1 + its block's number. */
typedef struct pile_filter {
    const shelf_view *view;
    uint32_t cards;
    uint32_t values;
    uint32_t shelves;
    uint32_t particle_count;
    uint32_t block_count;
    size_t stride;
    uint16_t *particles;
    uint16_t *resampled;
    double *weights;

    uint16_t *labels; /* of the true shuffle, by card */
    uint16_t *tags;   /* from position -1 to `cards`, which the ends of an empty pile may read */
    uint16_t *fresh;  /* a particle before its first card, but for its piles */
    cell *cells;
    int32_t *first_cell; /* by value */
    uint32_t *copies_left;
    double *shares; /* by tag: q(y) times the copies left */
} pile_filter;

static bool applies(const shf_distance_query *query)
{
    return query->view != NULL && query->model->family == SHELF_FAMILY_SHELVES &&
           !query->model->forward && query->model->labels <= 2 * (uint64_t)MOST_SHELVES &&
           query->cards <= INT16_MAX;
}

/* The blocks of several positions, and the most cells that they can have. */
static size_t count_blocks_and_cells(const shelf_view *view, uint32_t *blocks)
{
    size_t cells = 0;
    *blocks = 0;
    for (uint32_t block = 0; block < view->block_count; block++) {
        const uint32_t size = shf_view_block_size(view, block);
        *blocks += size > 1;
        cells += size > 1 ? SHF_MIN(size, view->set->kinds) : 0;
    }
    return *blocks + cells;
}

/* Measured on Zen 5. */
static double work(const shf_distance_query *query, uint32_t length)
{
    return (double)LANES * length * query->cards * (12 + (double)query->model->labels);
}

static double bytes(const shf_distance_query *query, uint32_t length)
{
    uint32_t blocks = 0;
    const double stride =
        (double)query->model->labels + (double)count_blocks_and_cells(query->view, &blocks);
    return length * (4 * stride + 8) + 64.0 * query->cards;
}

static shelf_status open(shf_calc *calc, void **state, const shf_distance_query *query,
                         uint32_t length)
{
    pile_filter *self = shf_calc_alloc(calc, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *state = self;
    const size_t cards = query->cards;
    self->view = query->view;
    self->cards = query->cards;
    self->values = query->view->set->kinds;
    self->shelves = (uint32_t)query->model->labels / 2;
    self->particle_count = length;
    self->stride =
        2 * (size_t)self->shelves + count_blocks_and_cells(query->view, &self->block_count);
    self->particles = shf_calc_alloc(calc, 2 * (size_t)length + 1, self->stride * sizeof(uint16_t));
    self->weights = shf_calc_alloc(calc, length + 2 * cards + 1, sizeof *self->weights);
    self->labels = shf_calc_alloc(calc, 2 * cards + 2, sizeof *self->labels);
    self->cells = shf_calc_alloc(calc, cards, sizeof *self->cells);
    self->first_cell = shf_calc_alloc(calc, cards + 1, sizeof *self->first_cell);
    self->copies_left = shf_calc_alloc(calc, cards + 1, sizeof *self->copies_left);
    if (self->particles == NULL || self->weights == NULL || self->labels == NULL ||
        self->cells == NULL || self->first_cell == NULL || self->copies_left == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->resampled = self->particles + length * self->stride;
    self->fresh = self->resampled + length * self->stride;
    self->shares = self->weights + length;
    self->tags = self->labels + cards + 1;
    return SHELF_OK;
}

/* Turns the size of each pile, in ends[2 shelf + 1], into its two ends. */
static void stack_piles(uint16_t *ends, uint32_t shelves)
{
    uint16_t position = 0;
    for (size_t shelf = 0; shelf < shelves; shelf++) {
        ends[2 * shelf] = position;
        position = (uint16_t)(position + ends[2 * shelf + 1]);
        ends[2 * shelf + 1] = position;
    }
}

static void lay_out_true_piles(const pile_filter *self, uint16_t *ends)
{
    memset(ends, 0, 2 * (size_t)self->shelves * sizeof *ends);
    for (uint32_t card = 0; card < self->cards; card++) {
        ends[self->labels[card] | 1]++;
    }
    stack_piles(ends, self->shelves);
}

/* Fills the end that a label stands for, and returns its position. */
static uint32_t fill_end(uint16_t *ends, uint32_t label)
{
    return label % 2 == 0 ? ends[label]++ : --ends[label];
}

static void deal(void *state, uint16_t *deck, shelf_rng *rng)
{
    pile_filter *self = state;
    for (uint32_t card = 0; card < self->cards; card++) {
        self->labels[card] = (uint16_t)shf_quick_below(rng, 2 * self->shelves);
    }
    lay_out_true_piles(self, self->particles);
    for (uint32_t card = 0; card < self->cards; card++) {
        deck[fill_end(self->particles, self->labels[card])] = (uint16_t)(card + 1);
    }
}

static void observe(pile_filter *self, const shf_outcome *outcome)
{
    const shelf_view *view = self->view;
    uint16_t *positions_left = self->fresh + 2 * (size_t)self->shelves;
    memset(self->fresh, 0, self->stride * sizeof *self->fresh);
    memset(self->first_cell, -1, (self->values + 1) * sizeof *self->first_cell);
    uint16_t large_block = 0;
    int32_t cells = 0;
    for (uint32_t block = 0; block < view->block_count; block++) {
        const bool alone = shf_view_block_size(view, block) == 1;
        for (uint32_t i = view->starts[block]; i < view->starts[block + 1]; i++) {
            const uint16_t value = outcome->start[outcome->deck[i] - 1];
            self->tags[i] = alone ? value : (uint16_t)(self->values + 1 + large_block);
            if (alone) {
                continue;
            }
            int32_t *first = &self->first_cell[value];
            if (*first < 0 || self->cells[*first].block != large_block) {
                self->cells[cells] = (cell){.block = large_block, .next = *first};
                *first = cells++;
            }
            positions_left[large_block]++;
            positions_left[self->block_count + (uint32_t)*first]++;
        }
        large_block = (uint16_t)(large_block + !alone);
    }
}

/* Places a card of this value, and returns the particle's factor times twice the copies left. The
 * end is drawn unless `true_label` gives it. */
static double advance(pile_filter *self, uint16_t *particle, uint32_t value, int32_t true_label,
                      shelf_rng *rng)
{
    const uint32_t ends = 2 * self->shelves;
    uint16_t *positions_left = particle + ends;
    uint16_t *copies_left = positions_left + self->block_count;
    double *block_shares = self->shares + self->values + 1;
    for (int32_t at = self->first_cell[value]; at >= 0; at = self->cells[at].next) {
        const uint16_t block = self->cells[at].block;
        block_shares[block] = (double)copies_left[at] / SHF_MAX(positions_left[block], 1);
    }
    double sums[2 * MOST_SHELVES];
    double total = 0;
    for (uint32_t end = 0; end < ends; end += 2) {
        const double size = particle[end + 1] - particle[end];
        const double top = size * self->shares[self->tags[particle[end]]];
        const double bottom = size * self->shares[self->tags[particle[end + 1] - 1]];
        sums[end] = total + top;
        total += top + bottom;
        sums[end + 1] = bottom > 0 ? total : sums[end];
    }
    if (total == 0) {
        return 0;
    }
    const double point = total * shf_rng_word(rng) * 0x1p-32;
    uint32_t label = 0;
    for (uint32_t end = 0; end + 1 < ends; end++) {
        label += sums[end] <= point;
    }
    const uint32_t tag =
        self->tags[fill_end(particle, true_label < 0 ? label : (uint32_t)true_label)];
    for (int32_t at = self->first_cell[value]; at >= 0; at = self->cells[at].next) {
        if (tag == self->values + 1 + self->cells[at].block) {
            positions_left[self->cells[at].block]--;
            copies_left[at]--;
        }
    }
    return total;
}

/* Returns where the true particle, if there is one, has gone. The weights have mean 1. */
static int32_t resample(pile_filter *self, int32_t true_particle, shelf_rng *rng)
{
    const int32_t count = (int32_t)self->particle_count;
    double offset = shf_quick_fraction(rng);
    int32_t true_copy = NO_PARTICLE;
    if (true_particle != NO_PARTICLE) {
        double point = offset * self->weights[true_particle];
        for (int32_t i = 0; i < true_particle; i++) {
            point += self->weights[i];
        }
        true_copy = SHF_MIN((int32_t)point, count - 1);
        offset = point - true_copy;
    }
    int32_t last = count - 1;
    while (self->weights[last] == 0 && last > 0) {
        last--;
    }
    int32_t source = 0;
    double reached = self->weights[0];
    for (int32_t i = 0; i < count; i++) {
        while (reached <= i + offset && source < last) {
            reached += self->weights[++source];
        }
        const size_t from = (size_t)(i == true_copy ? true_particle : source);
        memcpy(self->resampled + (size_t)i * self->stride, self->particles + from * self->stride,
               self->stride * sizeof *self->particles);
    }
    uint16_t *held = self->particles;
    self->particles = self->resampled;
    self->resampled = held;
    for (int32_t i = 0; i < count; i++) {
        self->weights[i] = 1;
    }
    return true_copy;
}

static void start_particles(pile_filter *self, int32_t true_particle, shelf_rng *rng)
{
    for (uint32_t i = 0; i < self->particle_count; i++) {
        uint16_t *particle = self->particles + i * self->stride;
        memcpy(particle, self->fresh, self->stride * sizeof *particle);
        self->weights[i] = 1;
        if ((int32_t)i == true_particle) {
            lay_out_true_piles(self, particle);
            continue;
        }
        for (uint32_t card = 0; card < self->cards; card++) {
            particle[2 * shf_quick_below(rng, self->shelves) + 1]++;
        }
        stack_piles(particle, self->shelves);
    }
    memcpy(self->copies_left, self->view->set->copies,
           (self->values + 1) * sizeof *self->copies_left);
}

static double filter(pile_filter *self, const uint16_t *start, bool conditional, shelf_rng *rng)
{
    const uint32_t count = self->particle_count;
    int32_t true_particle = conditional ? (int32_t)shf_quick_below(rng, count) : NO_PARTICLE;
    start_particles(self, true_particle, rng);
    double log_estimate = 0;
    for (uint32_t card = 0; card < self->cards; card++) {
        const uint32_t value = start[card];
        memset(self->shares, 0, (self->values + 1 + self->block_count) * sizeof *self->shares);
        self->shares[value] = 1;
        double sum = 0;
        for (uint32_t i = 0; i < count; i++) {
            if (self->weights[i] > 0) {
                const int32_t label = (int32_t)i == true_particle ? self->labels[card] : -1;
                self->weights[i] *=
                    advance(self, self->particles + i * self->stride, value, label, rng);
                sum += self->weights[i];
            }
        }
        if (sum == 0) {
            return -INFINITY;
        }
        log_estimate += log(sum / count / (2 * self->copies_left[value]--));
        double squares = 0;
        for (uint32_t i = 0; i < count; i++) {
            self->weights[i] *= count / sum;
            squares += self->weights[i] * self->weights[i];
        }
        if (squares > 2.0 * count) {
            true_particle = resample(self, true_particle, rng);
        }
    }
    return log_estimate;
}

static void run(void *state, double *logs, const shf_outcome *outcome, bool conditional,
                shelf_rng *rng)
{
    observe(state, outcome);
    for (uint32_t lane = 0; lane < LANES; lane++) {
        logs[lane] = filter(state, outcome->start, conditional && lane == 0, rng);
    }
}

const shf_ratio_estimator shf_pile_filter = {
    .lanes = LANES,
    .shortest = 16,
    .applies = applies,
    .work = work,
    .bytes = bytes,
    .open = open,
    .deal = deal,
    .run = run,
};
