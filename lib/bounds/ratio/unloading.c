/* Each lane has a machine of its own, so the forward algorithm of prob/forward_algorithm.c runs
 * here with a chance for each label and lane. As in prob/forward_batch.c, step i is scaled by i. */
#include "bounds/ratio/unloading.h"

#include <string.h>

#include "model/pass/deck.h"
#include "perm/measures.h"
#include "prob/forward_batch.h"
#include "rng/simulation.h"

enum {
    LANES = SHF_UNLOADING_LANES
};

typedef double lane_row[LANES];

struct shf_unloading {
    const shelf_model *model;
    uint32_t cards;
    bool forward;
    size_t labels;
    bool *minus;
    double *true_chances;
    double *drawn_chances;
    lane_row *chances;
    lane_row *alphas;
    uint16_t *order;
    uint16_t *decks; /* one for each lane, as the machine deals it */
    uint64_t *keys;
};

static double count_labels(const shelf_model *model)
{
    double labels = 1;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        labels *= model->passes[i].labels;
    }
    return labels;
}

bool shf_unloading_applies(const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    return model->family == SHELF_FAMILY_MIXED && model->passes[0].kind == SHF_PASS_MACHINE &&
           shf_model_run_end(model, 0) == model->pass_count && count_labels(model) <= 0x1p24 &&
           query->cards <= SHF_FORWARD_BATCH_MOST_CARDS;
}

/* Measured on Zen 5. */
double shf_unloading_work(const shf_distance_query *query)
{
    return count_labels(query->model) * (0.3 * query->cards + 3) + 10.0 * query->cards;
}

double shf_unloading_bytes(const shf_distance_query *query)
{
    return count_labels(query->model) * (2 * sizeof(lane_row) + 17) + 16.0 * query->cards;
}

/* Draws the orders, and writes out the one machine. A later pass has a block of labels for each of
 * its own: the earlier passes' labels, reversed and with the other signs if its own is a -. */
static void draw_machine(shf_unloading *self, double *chances, shelf_rng *rng)
{
    const shelf_model *model = self->model;
    size_t size = 1;
    chances[0] = 1;
    self->minus[0] = false;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = &model->passes[self->forward ? model->pass_count - 1 - i : i];
        const bool shuffled = !shf_pass_is_one_machine(pass);
        if (shuffled) {
            shf_sorted_deck(self->order, pass->labels / 2);
            shf_quick_shuffle(self->order, pass->labels / 2, rng);
        }
        const size_t grown = size * pass->labels;
        memcpy(chances + grown, chances, size * sizeof *chances);
        memcpy(self->minus + grown, self->minus, size * sizeof *self->minus);
        double total = 0;
        for (uint32_t label = 0; label < pass->labels; label++) {
            const uint32_t own = shuffled ? 2U * (self->order[label / 2] - 1U) + label % 2 : label;
            const double weight =
                (double)shf_pass_shelf_weight(pass, own) * (double)shf_pass_side_weight(pass, own);
            const bool minus = shf_pass_is_minus(pass, label);
            for (size_t j = 0; j < size; j++) {
                const size_t from = grown + (minus ? size - 1 - j : j);
                chances[size * label + j] = chances[from] * weight;
                self->minus[size * label + j] = self->minus[from] != minus;
            }
            total += weight;
        }
        for (size_t j = 0; j < grown; j++) {
            chances[j] *= 1 / total;
        }
        size = grown;
    }
}

shelf_status shf_unloading_open(shf_calc *calc, shf_unloading **unloading,
                                const shf_distance_query *query)
{
    const size_t labels = (size_t)count_labels(query->model);
    shf_unloading *self = shf_calc_alloc(calc, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *self = (shf_unloading){
        .model = query->model,
        .cards = query->cards,
        .forward = query->model->passes[0].forward,
        .labels = labels,
        .minus = shf_calc_alloc(calc, 2 * labels, sizeof(bool)),
        .true_chances = shf_calc_alloc(calc, 4 * labels, sizeof(double)),
        .chances = shf_calc_alloc(calc, 2 * labels, sizeof(lane_row)),
        .order = shf_calc_alloc(calc, SHELF_MAX_WEIGHTS + (size_t)LANES * query->cards,
                                sizeof(uint16_t)),
        .keys = shf_calc_alloc(calc, query->cards, sizeof(uint64_t)),
    };
    if (self->minus == NULL || self->true_chances == NULL || self->chances == NULL ||
        self->order == NULL || self->keys == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->drawn_chances = self->true_chances + 2 * labels;
    self->alphas = self->chances + labels;
    self->decks = self->order + SHELF_MAX_WEIGHTS;
    *unloading = self;
    return SHELF_OK;
}

void shf_unloading_deal(shf_unloading *unloading, uint16_t *deck, shelf_rng *rng)
{
    const uint32_t cards = unloading->cards;
    draw_machine(unloading, unloading->true_chances, rng);
    double *sums = unloading->drawn_chances;
    double total = 0;
    for (size_t label = 0; label < unloading->labels; label++) {
        sums[label] = total += unloading->true_chances[label];
    }
    for (uint32_t card = 1; card <= cards; card++) {
        const double point = total * shf_quick_fraction(rng);
        uint64_t label = 0;
        for (size_t span = unloading->labels; span > 1; span -= span / 2) {
            label += sums[label + span / 2 - 1] <= point ? span / 2 : 0;
        }
        const uint64_t place = unloading->minus[label] ? cards - card : card;
        unloading->keys[card - 1] = label << 32 | place << 16 | card;
    }
    shf_stack_keys(unloading->forward ? unloading->decks : deck, unloading->keys, cards);
    if (unloading->forward) {
        shf_invert(deck, unloading->decks, cards);
    }
}

static void run_forward_algorithm(double *logs, shf_unloading *self)
{
    const size_t cards = self->cards;
    lane_row *restrict alphas = memset(self->alphas, 0, self->labels * sizeof(lane_row));
    lane_row *restrict chances = self->chances;
    lane_row earlier = {0};
    memset(logs, 0, LANES * sizeof *logs);
    for (size_t i = 0; i <= cards; i++) {
        /* By sign: 1 if a card may share its label with the one before, else 0. */
        lane_row stays[2];
        lane_row scale;
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint16_t *card = self->decks + lane * cards + i;
            const bool falls = i > 0 && i < cards && card[-1] > card[0];
            stays[false][lane] = !falls;
            stays[true][lane] = falls;
            /* A poor machine's own deck can have a ratio past the range of a double. */
            const bool too_large = earlier[lane] > 0x1p500 && i < cards;
            scale[lane] = (double)(i + 1) * (too_large ? 0x1p-400 : 1);
            logs[lane] += too_large ? 400 * M_LN2 : 0;
            earlier[lane] = i == 0;
        }
        for (size_t label = 0; label < self->labels; label++) {
            const double *stay = stays[self->minus[label]];
#pragma GCC unroll 4
            for (size_t lane = 0; lane < LANES; lane++) {
                const double before = alphas[label][lane];
                alphas[label][lane] =
                    (earlier[lane] + stay[lane] * before) * chances[label][lane] * scale[lane];
                earlier[lane] += before;
            }
        }
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        logs[lane] += log(earlier[lane]);
    }
}

void shf_unloading_logs(double *logs, shf_unloading *unloading, const uint16_t *decks,
                        size_t stride, bool conditional, shelf_rng *rng)
{
    const uint32_t cards = unloading->cards;
    for (size_t lane = 0; lane < LANES; lane++) {
        const double *chances = unloading->true_chances;
        if (!conditional || lane > 0) {
            draw_machine(unloading, unloading->drawn_chances, rng);
            chances = unloading->drawn_chances;
        }
        for (size_t label = 0; label < unloading->labels; label++) {
            unloading->chances[label][lane] = chances[label];
        }
        if (unloading->forward) {
            shf_invert(unloading->decks + lane * cards, decks + lane * stride, cards);
        } else {
            memcpy(unloading->decks + lane * cards, decks + lane * stride, cards * sizeof *decks);
        }
    }
    run_forward_algorithm(logs, unloading);
}

/* The estimator for the whole deck. For a view, annealing ends with the same estimate. */

static bool applies(const shf_distance_query *query)
{
    return query->view == NULL && shf_unloading_applies(query);
}

static double work(const shf_distance_query *query, uint32_t length)
{
    (void)length;
    return LANES * shf_unloading_work(query);
}

static double bytes(const shf_distance_query *query, uint32_t length)
{
    (void)length;
    return shf_unloading_bytes(query);
}

static shelf_status open(shf_calc *calc, void **state, const shf_distance_query *query,
                         uint32_t length)
{
    (void)length;
    shf_unloading *unloading = NULL;
    SHF_TRY(shf_unloading_open(calc, &unloading, query));
    *state = unloading;
    return SHELF_OK;
}

static void deal(void *state, uint16_t *deck, shelf_rng *rng)
{
    shf_unloading_deal(state, deck, rng);
}

static void run(void *state, double *logs, const shf_outcome *outcome, bool conditional,
                shelf_rng *rng)
{
    shf_unloading_logs(logs, state, outcome->deck, 0, conditional, rng);
}

const shf_ratio_estimator shf_random_unloading = {
    .lanes = LANES,
    .shortest = 1,
    .applies = applies,
    .work = work,
    .bytes = bytes,
    .open = open,
    .deal = deal,
    .run = run,
};
