/* Annealed importance sampling, for any view of a model whose orders have a known chance.
 *
 * The ratio of what is seen is the mean of r(w) = n! P(w) over the orders w that look the same. A
 * plain mean of r would be ruled by rare orders. So each chain starts at a uniform such order, and
 * moves among them by sweeps (sweep.h) at g_1 > g_2 > ... > g_J, towards the tilt g^S that is most
 * like the model (tilt.h). With g_0 = 1, and w_j the order after the sweeps at g_j,
 *
 *     W = r(w_J) g_J^-S(w_J) * product over j of (g_j / g_(j-1))^S(w_(j-1))
 *
 * is unbiased, however slowly the chain mixes. A chain that starts at the true order and takes the
 * same moves backwards gives W the size-biased law. The list of moves reads the same in both
 * directions, so that chain runs in lane 0 beside the others.
 *
 * A chain holds the deck, or its inverse if S is of the inverse. A swap keeps what is seen if it is
 * within a block, or between copies of a value. One of those depends only on the two indexes, which
 * are then in one group. The other depends on the entries, which then have the same tag. */
#include <string.h>

#include "bounds/ratio/sweep.h"
#include "bounds/ratio/tilt.h"
#include "bounds/ratio/unloading.h"
#include "perm/measures.h"
#include "prob/likelihood.h"
#include "rng/simulation.h"
#include "view/fill_in.h"

enum {
    MOST_LEVELS = 256,
    MOST_MATCHINGS = 32, /* random pairings of the indexes, which the sweeps take in turn */
    G_SCALE = 65536      /* each g is a whole number over this, so that its chance is exact */
};

typedef struct annealing {
    const shelf_view *view;
    uint32_t cards;
    shelf_kernel kernel;
    shf_likelihood likelihood;
    shf_unloading *unloading; /* if not NULL, it estimates r(w) in place of `likelihood` */
    shf_tilt tilt;
    uint32_t sweeps;
    uint32_t levels;
    uint32_t scaled_g[MOST_LEVELS + 1];
    double log_g[MOST_LEVELS + 1];

    shf_fill_in fill;
    shf_grouping groups; /* of a chain's indexes */
    uint32_t matchings;
    uint16_t *pairs;
    uint32_t pair_counts[MOST_MATCHINGS];
    shf_chains chains;
    uint16_t *decks; /* one for each lane */
    uint16_t *spare; /* one more */
} annealing;

static bool applies(const shf_distance_query *query)
{
    return query->view != NULL && query->cards <= INT16_MAX &&
           (shf_likelihood_is_known(query->model, query->cards) || shf_unloading_applies(query));
}

/* Measured on Zen 5: a card of a sweep takes 5 ns with AVX-512 and 9 ns with AVX2, and starting and
 * reading a chain takes 8 ns a card. */
static double work(const shf_distance_query *query, uint32_t length)
{
    const uint32_t cards = query->cards;
    const double ratio = shf_unloading_applies(query) ? shf_unloading_work(query)
                                                      : shf_likelihood_work(query->model, cards);
    return 6.0 * cards * length + SHF_MOST_LANES * (8.0 * cards + ratio);
}

static double bytes(const shf_distance_query *query, uint32_t length)
{
    (void)length;
    return 512.0 * query->cards +
           (shf_unloading_applies(query)
                ? shf_unloading_bytes(query)
                : sizeof(shf_scalar) * shf_likelihood_cost(query->model, query->cards).scalars);
}

static shelf_status open_chains(shf_calc *calc, annealing *self)
{
    const size_t cards = self->cards;
    const size_t rows = 3 * cards + 2 * (size_t)SHF_CHAIN_MARGIN;
    uint8_t *block = shf_calc_alloc(calc, rows + 1, sizeof(shf_lane_row));
    self->pairs = shf_calc_alloc(calc, cards, MOST_MATCHINGS * sizeof *self->pairs);
    self->decks = shf_calc_alloc(calc, cards, (SHF_MOST_LANES + 1) * sizeof *self->decks);
    if (block == NULL || self->pairs == NULL || self->decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->spare = self->decks + SHF_MOST_LANES * cards;
    shf_chains *chains = &self->chains;
    chains->counts_valleys = self->tilt.counts_valleys;
    chains->noise = (shf_lane_row *)(block + (0 - (uintptr_t)block) % sizeof(shf_lane_row));
    chains->entries = chains->noise + 2 * cards + SHF_CHAIN_MARGIN;
    /* In a deck, copies that each lie in a block of their own are grouped, and need no tags. */
    const bool needs_tags = !shf_view_shows_each_position(self->view) &&
                            (self->tilt.of_inverse || shf_card_set_has_copies(self->view->set));
    chains->tags = needs_tags ? chains->noise + cards : NULL;
    return SHELF_OK;
}

static shelf_status open(shf_calc *calc, void **state, const shf_distance_query *query,
                         uint32_t length)
{
    const uint32_t cards = query->cards;
    annealing *self = shf_calc_alloc(calc, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *state = self;
    self->view = query->view;
    self->cards = cards;
    self->kernel = calc->ctx->kernel;
    self->sweeps = length;
    self->levels = SHF_MIN(length, (uint32_t)MOST_LEVELS);
    self->matchings = SHF_MIN(length / 2, (uint32_t)MOST_MATCHINGS);
    SHF_TRY(shf_unloading_applies(query)
                ? shf_unloading_open(calc, &self->unloading, query)
                : shf_likelihood_open(calc, &self->likelihood, query->model, cards));
    SHF_TRY(shf_fit_tilt(calc, &self->tilt, query->model, cards, -log(G_SCALE)));
    for (uint32_t level = 1; level <= self->levels; level++) {
        const double scaled = round(G_SCALE * exp(self->tilt.log_g * level / self->levels));
        self->scaled_g[level] = (uint32_t)fmin(fmax(scaled, 1), G_SCALE - 1);
        self->log_g[level] = log((double)self->scaled_g[level] / G_SCALE);
    }
    SHF_TRY(shf_fill_in_open(calc, &self->fill, query->view));
    SHF_TRY(shf_grouping_open(calc, &self->groups, cards));
    return open_chains(calc, self);
}

static void group_indexes(annealing *self, const shf_outcome *outcome)
{
    const uint32_t values = self->view->set->kinds;
    for (uint32_t i = 0; i < self->cards; i++) {
        const uint32_t block = self->fill.blocks.keys[i];
        if (self->tilt.of_inverse) {
            self->groups.keys[i] = outcome->start[i];
        } else if (shf_view_block_size(self->view, block - 1) == 1) {
            self->groups.keys[i] = outcome->start[outcome->deck[i] - 1];
        } else {
            self->groups.keys[i] = (uint16_t)(values + block);
        }
    }
    shf_grouping_sort(&self->groups, self->cards, values + self->view->block_count);
}

/* With tags, every other matching pairs any two indexes. */
static bool goes_by_tags(const annealing *self, uint32_t matching)
{
    return self->chains.tags != NULL && matching % 2 == 1;
}

static void draw_matchings(annealing *self, shelf_rng *rng)
{
    const shf_grouping *groups = &self->groups;
    for (uint32_t matching = 0; matching < self->matchings; matching++) {
        uint16_t *pairs = self->pairs + (size_t)matching * self->cards;
        const bool all = goes_by_tags(self, matching);
        uint32_t used = 0;
        for (uint32_t key = 1; key <= (all ? 1 : groups->count); key++) {
            const uint32_t size = all ? self->cards : groups->ends[key] - groups->ends[key - 1];
            memcpy(pairs + used, groups->members + groups->ends[key - 1], size * sizeof *pairs);
            shf_quick_shuffle(pairs + used, size, rng);
            used += size - size % 2;
        }
        self->pair_counts[matching] = used / 2;
    }
}

static void load_chain(annealing *self, uint32_t lane, const uint16_t *deck, const uint16_t *start)
{
    const uint32_t cards = self->cards;
    shf_chains *chains = &self->chains;
    const uint16_t *tag_of = start;
    if (self->tilt.of_inverse) {
        shf_invert(self->spare, deck, cards);
        deck = self->spare;
        tag_of = self->fill.blocks.keys;
    }
    for (uint32_t i = 0; i < cards; i++) {
        chains->entries[i][lane] = (int16_t)deck[i];
    }
    for (uint32_t i = 0; i < cards && chains->tags != NULL; i++) {
        chains->tags[i][lane] = (int16_t)tag_of[deck[i] - 1];
    }
    chains->statistic[lane] =
        (int16_t)(chains->counts_valleys ? shf_valleys(deck, cards) : shf_descents(deck, cards));
}

static void start_chains(annealing *self, const shf_outcome *outcome, bool conditional,
                         shelf_rng *rng)
{
    shf_fill_in_set_start(&self->fill, outcome->start);
    for (uint32_t lane = conditional; lane < SHF_MOST_LANES; lane++) {
        shf_fill_in_draw(self->decks, &self->fill, outcome->deck, rng);
        load_chain(self, lane, self->decks, outcome->start);
    }
    if (conditional) {
        load_chain(self, 0, outcome->deck, outcome->start);
    }
    shf_fast_start(&self->chains.random, &rng->fast_state, shf_rng_word(rng));
}

static void run_level(annealing *self, uint32_t level, bool conditional)
{
    for (uint32_t lane = 0; lane < SHF_MOST_LANES; lane++) {
        const uint32_t own = conditional && lane == 0 ? self->levels + 1 - level : level;
        self->chains.threshold[lane] = (int16_t)((int32_t)self->scaled_g[own] + INT16_MIN);
    }
    const uint32_t each = self->sweeps / self->levels;
    for (uint32_t sweep = (level - 1) * each; sweep < level * each; sweep++) {
        const uint32_t mirror = self->sweeps - 1 - sweep;
        const uint32_t matching = SHF_MIN(sweep, mirror) % self->matchings;
        const shf_sweep moves = {self->pairs + (size_t)matching * self->cards,
                                 self->pair_counts[matching], sweep > mirror,
                                 goes_by_tags(self, matching)};
        shf_run_sweep(&self->chains, moves, self->kernel);
    }
}

/* Adds ln r(w) for the order that each chain holds; for the conditional one, the true order. */
static void add_likelihoods(annealing *self, double *logs, const uint16_t *true_deck,
                            shelf_rng *rng)
{
    const size_t cards = self->cards;
    for (size_t lane = 0; lane < SHF_MOST_LANES; lane++) {
        uint16_t *deck = self->decks + lane * cards;
        for (size_t i = 0; i < cards; i++) {
            const uint16_t entry = (uint16_t)self->chains.entries[i][lane];
            if (self->tilt.of_inverse) {
                deck[entry - 1] = (uint16_t)(i + 1);
            } else {
                deck[i] = entry;
            }
        }
    }
    if (true_deck != NULL) {
        memcpy(self->decks, true_deck, cards * sizeof *true_deck);
    }
    double ratios[SHF_MOST_LANES];
    for (size_t first = 0; first < SHF_MOST_LANES;) {
        const uint16_t *decks = self->decks + first * cards;
        if (self->unloading == NULL) {
            shf_likelihood_logs(ratios + first, &self->likelihood, decks);
            first += SHF_LIKELIHOOD_DECKS;
        } else {
            const bool conditional = true_deck != NULL && first == 0;
            shf_unloading_logs(ratios + first, self->unloading, decks, cards, conditional, rng);
            first += SHF_UNLOADING_LANES;
        }
    }
    for (size_t lane = 0; lane < SHF_MOST_LANES; lane++) {
        logs[lane] += ratios[lane];
    }
}

static void deal(void *state, uint16_t *deck, shelf_rng *rng)
{
    const annealing *self = state;
    if (self->unloading != NULL) {
        shf_unloading_deal(self->unloading, deck, rng);
    }
}

static void run(void *state, double *logs, const shf_outcome *outcome, bool conditional,
                shelf_rng *rng)
{
    annealing *self = state;
    const int16_t *statistic = self->chains.statistic;
    const double *log_g = self->log_g;
    const uint32_t last = self->levels;
    group_indexes(self, outcome);
    draw_matchings(self, rng);
    start_chains(self, outcome, conditional, rng);

    memset(logs, 0, SHF_MOST_LANES * sizeof *logs);
    double backward = -log_g[last] * statistic[0];
    for (uint32_t level = 1; level <= last; level++) {
        for (uint32_t lane = 0; lane < SHF_MOST_LANES; lane++) {
            logs[lane] += (log_g[level] - log_g[level - 1]) * statistic[lane];
        }
        run_level(self, level, conditional);
        backward += (log_g[last + 1 - level] - log_g[last - level]) * statistic[0];
    }
    for (uint32_t lane = 0; lane < SHF_MOST_LANES; lane++) {
        logs[lane] -= log_g[last] * statistic[lane];
    }
    logs[0] = conditional ? backward : logs[0];
    add_likelihoods(self, logs, conditional ? outcome->deck : NULL, rng);
}

const shf_ratio_estimator shf_annealing = {
    .lanes = SHF_MOST_LANES,
    .shortest = 4,
    .applies = applies,
    .work = work,
    .bytes = bytes,
    .open = open,
    .deal = deal,
    .run = run,
};
