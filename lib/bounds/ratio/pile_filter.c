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
 * on that particle, which is the size-biased law.
 *
 * A view that shows every position has a quicker step, in pile_lanes.h. */
#include <string.h>

#include "bounds/ratio/pile_lanes.h"
#include "rng/simulation.h"

enum {
    LANES = 4,
    DIGITS = 4, /* shelves drawn from one word: the most shelves to this power fit in it */
    NO_PARTICLE = -1
};

/* A cell is the copies of one value in one block of several positions. */
typedef struct cell {
    uint16_t block;
    int32_t next; /* of the same value, or -1 */
} cell;

/* A particle is an array of `stride` counts: for each pile its first empty position and the one
 * after its last, then the positions left in each block of several, then the copies left in each
 * cell. A position's tag is the value seen there, or else `values` + 1 + its block's number.
 *
 * Side by side, a particle's counts lie `spacing` apart, and the tags at its ends follow them. */
typedef struct pile_filter {
    const shelf_view *view;
    uint32_t cards;
    uint32_t values;
    uint32_t shelves;
    uint32_t particle_count;
    uint32_t block_count;
    size_t stride;
    size_t spacing;
    uint16_t *particles;
    double *weights;
    uint32_t *offspring;
    shf_pile_lanes lanes; /* with no groups, unless the particles lie side by side */
    shelf_kernel kernel;

    uint16_t *labels; /* of the true shuffle, by card */
    uint16_t *tags;   /* from position -1 to `cards`, which the ends of an empty pile may read */
    uint16_t *fresh;  /* a particle before its first card, */
    cell *cells;
    int32_t *first_cell; /* by value */
    uint32_t *copies_left;
    double *shares; /* by tag: q(y) times the copies left */
} pile_filter;

static bool applies(const shf_distance_query *query)
{
    return query->view != NULL && query->model->family == SHELF_FAMILY_SHELVES &&
           !query->model->forward &&
           query->model->labels <= 2 * (uint64_t)SHF_MOST_FILTER_SHELVES &&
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

static bool goes_side_by_side(const shf_distance_query *query)
{
    uint32_t blocks = 0;
    return count_blocks_and_cells(query->view, &blocks) == 0 && query->cards <= SHF_MOST_LANE_CARDS;
}

/* Measured on 1 and 8 decks: it is ahead of annealing by suit, and behind by rank. */
static bool goes_first(const shf_distance_query *query)
{
    return goes_side_by_side(query) && query->view->set->kinds <= 4;
}

/* Measured on Zen 5, with AVX2. */
static double work(const shf_distance_query *query, uint32_t length)
{
    const double labels = (double)query->model->labels;
    const double each_card = goes_side_by_side(query)
                                 ? 60 + SHF_MAX(length, SHF_GROUP_PARTICLES) * (4 + labels / 25)
                                 : length * (12 + labels);
    return (double)LANES * query->cards * each_card;
}

static double bytes(const shf_distance_query *query, uint32_t length)
{
    uint32_t blocks = 0;
    const double stride =
        2 * (double)query->model->labels + (double)count_blocks_and_cells(query->view, &blocks);
    return (length + 2.0 * SHF_GROUP_PARTICLES) * (2 * stride + 12) + 64.0 * query->cards;
}

static shelf_status open_particles(shf_calc *calc, pile_filter *self, bool side_by_side)
{
    const size_t ends = 2 * (size_t)self->shelves;
    const size_t counts = ends + count_blocks_and_cells(self->view, &self->block_count);
    self->spacing = side_by_side ? SHF_GROUP_PARTICLES : 1;
    self->stride = side_by_side ? 2 * ends : counts;
    const size_t groups = (self->particle_count + self->spacing - 1) / self->spacing;
    const size_t row_bytes = self->spacing * sizeof(uint16_t);
    uint8_t *rows = shf_calc_alloc(calc, groups + 1, self->stride * row_bytes);
    self->weights = shf_calc_alloc(calc, groups * self->spacing, sizeof *self->weights);
    self->offspring = shf_calc_alloc(calc, self->particle_count, sizeof *self->offspring);
    self->fresh = shf_calc_alloc(calc, self->stride, sizeof *self->fresh);
    if (rows == NULL || self->weights == NULL || self->offspring == NULL || self->fresh == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->particles = (void *)(rows + (0 - (uintptr_t)rows) % row_bytes);
    self->lanes = (shf_pile_lanes){.ends = (uint32_t)ends,
                                   .groups = side_by_side ? groups : 0,
                                   .rows = self->particles,
                                   .weights = self->weights,
                                   .values = self->tags};
    return SHELF_OK;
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
    self->kernel = calc->ctx->kernel;
    self->shares = shf_calc_alloc(calc, 2 * cards + 1, sizeof *self->shares);
    self->labels = shf_calc_alloc(calc, 2 * cards + 2, sizeof *self->labels);
    self->cells = shf_calc_alloc(calc, cards, sizeof *self->cells);
    self->first_cell = shf_calc_alloc(calc, cards + 1, sizeof *self->first_cell);
    self->copies_left = shf_calc_alloc(calc, cards + 1, sizeof *self->copies_left);
    if (self->shares == NULL || self->labels == NULL || self->cells == NULL ||
        self->first_cell == NULL || self->copies_left == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->tags = self->labels + cards + 1;
    return open_particles(calc, self, goes_side_by_side(query));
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
    lay_out_true_piles(self, self->fresh);
    for (uint32_t card = 0; card < self->cards; card++) {
        deck[fill_end(self->fresh, self->labels[card])] = (uint16_t)(card + 1);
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
    double sums[2 * SHF_MOST_FILTER_SHELVES];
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

static shf_weight_sums place_card(pile_filter *self, shf_placing card, shelf_rng *rng)
{
    if (self->lanes.groups > 0) {
        return shf_place_card(&self->lanes, card, self->kernel);
    }
    memset(self->shares, 0, (self->values + 1 + self->block_count) * sizeof *self->shares);
    self->shares[card.value] = 1;
    shf_weight_sums all = {0, 0};
    for (uint32_t i = 0; i < self->particle_count; i++) {
        if (self->weights[i] > 0) {
            const int32_t label = (int32_t)i == card.true_particle ? (int32_t)card.true_label : -1;
            uint16_t *particle = self->particles + i * self->stride;
            self->weights[i] *= card.scale * advance(self, particle, card.value, label, rng);
            all.sum += self->weights[i];
            all.squares += self->weights[i] * self->weights[i];
        }
    }
    return all;
}

static uint16_t *particle_at(const pile_filter *self, size_t index)
{
    const size_t lane = index & (self->spacing - 1);
    return self->particles + (index - lane) * self->stride + lane;
}

static void copy_particle(const pile_filter *self, size_t index, const uint16_t *from,
                          size_t spacing)
{
    uint16_t *to = particle_at(self, index);
    if (self->spacing == 1) {
        memcpy(to, from, self->stride * sizeof *to);
        return;
    }
    for (size_t count = 0; count < self->stride; count++) {
        to[count * SHF_GROUP_PARTICLES] = from[count * spacing];
    }
}

/* Lays the weights end to end, scaled to a mean of 1, and counts the points offset + k on each.
 * Returns which of the true particle's offspring is the true one. */
static uint32_t count_offspring(pile_filter *self, int32_t true_particle, double scale,
                                shelf_rng *rng)
{
    const uint32_t count = self->particle_count;
    double offset = shf_quick_fraction(rng);
    uint32_t true_point = count;
    if (true_particle != NO_PARTICLE) {
        double point = offset * self->weights[true_particle];
        for (int32_t i = 0; i < true_particle; i++) {
            point += self->weights[i];
        }
        true_point = SHF_MIN((uint32_t)(point * scale), count - 1);
        offset = point * scale - true_point;
    }
    uint32_t last = count - 1;
    while (self->weights[last] == 0 && last > 0) {
        last--;
    }
    memset(self->offspring, 0, count * sizeof *self->offspring);
    uint32_t true_child = 0;
    uint32_t source = 0;
    double reached = self->weights[0];
    for (uint32_t point = 0; point < count; point++) {
        while (reached * scale <= point + offset && source < last) {
            reached += self->weights[++source];
        }
        if (point == true_point) {
            true_child = self->offspring[true_particle]++;
        } else {
            self->offspring[source]++;
        }
    }
    return true_child;
}

/* A particle's first child takes its place, and the others take those of the childless. Returns
 * where the true particle, if there is one, has gone. */
static int32_t resample(pile_filter *self, int32_t true_particle, double scale, shelf_rng *rng)
{
    const uint32_t true_child = count_offspring(self, true_particle, scale, rng);
    int32_t true_place = true_particle;
    uint32_t vacant = 0;
    for (uint32_t i = 0; i < self->particle_count; i++) {
        self->weights[i] = 1;
        for (uint32_t child = 1; child < self->offspring[i]; child++, vacant++) {
            while (self->offspring[vacant] > 0) {
                vacant++;
            }
            copy_particle(self, vacant, particle_at(self, i), self->spacing);
            if ((int32_t)i == true_particle && child == true_child) {
                true_place = (int32_t)vacant;
            }
        }
    }
    return true_place;
}

/* Lemire's method for shelves^DIGITS, whose digits come by multiplying again and again. */
static void draw_piles(const pile_filter *self, uint16_t *ends, shelf_rng *rng)
{
    const uint32_t shelves = self->shelves;
    const uint32_t bound = shelves * shelves * shelves * shelves;
    const uint32_t threshold = shf_rejection_threshold(bound);
    memset(ends, 0, 2 * (size_t)shelves * sizeof *ends);
    for (uint32_t left = self->cards; left > 0;) {
        uint32_t word = shf_rng_word(rng);
        if (word * bound < threshold) {
            continue;
        }
#pragma GCC unroll 4
        for (size_t digit = 0; digit < DIGITS && left > 0; digit++, left--) {
            const uint64_t product = (uint64_t)word * shelves;
            ends[2 * (product >> 32) + 1]++;
            word = (uint32_t)product;
        }
    }
    stack_piles(ends, shelves);
}

static void start_particles(pile_filter *self, int32_t true_particle, shelf_rng *rng)
{
    const uint32_t ends = 2 * self->shelves;
    for (uint32_t i = 0; i < self->particle_count; i++) {
        if ((int32_t)i == true_particle) {
            lay_out_true_piles(self, self->fresh);
        } else {
            draw_piles(self, self->fresh, rng);
        }
        for (uint32_t end = 0; end < ends && self->lanes.groups > 0; end++) {
            self->fresh[ends + end] = self->tags[self->fresh[end] - (int32_t)(end % 2)];
        }
        copy_particle(self, i, self->fresh, 1);
        self->weights[i] = 1;
    }
    memcpy(self->copies_left, self->view->set->copies,
           (self->values + 1) * sizeof *self->copies_left);
    shf_fast_start(&self->lanes.random, &rng->fast_state, shf_rng_word(rng));
}

static double filter(pile_filter *self, const uint16_t *start, bool conditional, shelf_rng *rng)
{
    const uint32_t count = self->particle_count;
    shf_placing placing = {.scale = 1,
                           .true_particle =
                               conditional ? (int32_t)shf_quick_below(rng, count) : NO_PARTICLE};
    start_particles(self, placing.true_particle, rng);
    double log_estimate = 0;
    for (uint32_t card = 0; card < self->cards; card++) {
        placing.value = start[card];
        placing.true_label = self->labels[card];
        const shf_weight_sums weights = place_card(self, placing, rng);
        if (weights.sum == 0) {
            return -INFINITY;
        }
        log_estimate += log(weights.sum / count / (2 * self->copies_left[placing.value]--));
        placing.scale = count / weights.sum;
        if (weights.squares * count > 2 * weights.sum * weights.sum) {
            placing.true_particle = resample(self, placing.true_particle, placing.scale, rng);
            placing.scale = 1;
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
    .goes_first = goes_first,
    .work = work,
    .bytes = bytes,
    .open = open,
    .deal = deal,
    .run = run,
};
