/* A machine of a labels reads the deck that went in a times, down and up in turn, and takes each
 * card on one of those readings. Let it instead take each card on each reading with chance 1 / a,
 * independently. The values dealt are then a hidden Markov chain, whose state is the reading and
 * the copy that was last taken. From one card taken to another d places on, the chance is
 * (1 - 1/a)^(d - 1) / a, and the forward algorithm sums over all paths.
 *
 * Card t of n comes from reading a t / n, give or take a / (2 sqrt(n)) at most. Only the readings
 * within four times that, and two more, are kept. */
#include "bounds/score/relaxed.h"

/* A card that no path explains counts as this unlikely, and the paths start again. */
static const double least_chance = 1e-30;

struct shf_relaxed {
    const shelf_view *view;
    uint32_t labels;
    uint32_t reach;
    size_t stride;  /* the most copies of a value */
    double *powers; /* of 1 - 1/a, from 0 to the cards */
    double *alphas[2];
};

/* The cards of one value, in the order that one reading meets them. */
typedef struct copies {
    const uint16_t *places;
    uint32_t count;
    uint32_t last_place;
    bool upward;
} copies;

/* Where annealing is noisy, which is from about 2 cards a label. */
bool shf_relaxed_applies(const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    return query->view != NULL && query->view->hand_count == 0 &&
           model->family == SHELF_FAMILY_SHELVES && !model->forward &&
           model->labels <= query->cards / 3;
}

static uint32_t reach_of(const shf_distance_query *query)
{
    return (uint32_t)(2 * (double)query->model->labels / sqrt(query->cards)) + 2;
}

/* Measured on Zen 5. */
double shf_relaxed_work(const shf_distance_query *query)
{
    const shf_card_set *set = query->view->set;
    double mean_copies = 0;
    for (uint32_t value = 1; value <= set->kinds; value++) {
        mean_copies += (double)set->copies[value] * set->copies[value] / set->cards;
    }
    return 5.0 * query->view->dealt * (2 * reach_of(query) + 1) * (mean_copies + 1);
}

shelf_status shf_relaxed_open(shf_calc *calc, shf_relaxed **relaxed,
                              const shf_distance_query *query)
{
    const shf_card_set *set = query->view->set;
    const uint32_t labels = (uint32_t)query->model->labels;
    size_t stride = 0;
    for (uint32_t value = 1; value <= set->kinds; value++) {
        stride = SHF_MAX(stride, set->copies[value]);
    }
    shf_relaxed *self = shf_calc_alloc(calc, 1, sizeof *self);
    double *cells = shf_calc_alloc(calc, set->cards + 1 + 2 * stride * labels, sizeof *cells);
    if (self == NULL || cells == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    double *alphas = cells + set->cards + 1;
    *self = (shf_relaxed){query->view, labels, reach_of(query),
                          stride,      cells,  {alphas, alphas + stride * labels}};
    for (uint32_t i = 0; i <= set->cards; i++) {
        self->powers[i] = i == 0 ? 1 : self->powers[i - 1] * (1 - 1.0 / labels);
    }
    *relaxed = self;
    return SHELF_OK;
}

static copies copies_of(const shf_grouping *values, uint32_t value, uint32_t cards)
{
    const uint32_t first = values->ends[value - 1];
    return (copies){values->members + first, values->ends[value] - first, cards - 1, false};
}

/* How many cards the reading has passed once it is past copy `index`. */
static uint32_t past(copies of, uint32_t index)
{
    return 1 + (of.upward ? of.last_place - of.places[of.count - 1 - index] : of.places[index]);
}

/* One reading. `waiting` weighs the paths that have taken nothing since their last card, at its
 * start; the same at its end is returned. */
static double read_once(const shf_relaxed *self, double *next, const double *last, copies now,
                        copies before, double waiting)
{
    uint32_t passed = 0;
    uint32_t old = 0;
    for (uint32_t copy = 0; copy <= now.count; copy++) {
        const uint32_t until = copy < now.count ? past(now, copy) - 1 : now.last_place + 1;
        for (; old < before.count && past(before, old) <= until; old++) {
            waiting = waiting * self->powers[past(before, old) - passed] + last[old];
            passed = past(before, old);
        }
        if (copy == now.count) {
            return waiting * self->powers[until - passed];
        }
        next[copy] = waiting * self->powers[until - passed];
    }
    return 0;
}

double shf_relaxed_log(shf_relaxed *relaxed, const shf_grouping *values, const uint16_t *deck)
{
    const uint32_t cards = relaxed->view->set->cards;
    copies before = {0};
    uint32_t begin = 0; /* the readings that hold paths */
    uint32_t end = 0;
    double sum = 0;
    for (uint32_t position = 0; position < relaxed->view->dealt; position++) {
        copies now = copies_of(values, values->keys[deck[position] - 1], cards);
        const double *last = relaxed->alphas[position % 2];
        double *next = relaxed->alphas[1 - position % 2];
        const uint32_t usual = position * relaxed->labels / cards;
        const uint32_t new_end = SHF_MIN(usual + relaxed->reach + 1, relaxed->labels);
        const uint32_t new_begin = usual - SHF_MIN(usual, relaxed->reach);
        double waiting = before.count == 0;
        double total = 0;
        for (uint32_t label = begin; label < new_end; label++) {
            double *row = next + label * relaxed->stride;
            now.upward = before.upward = label % 2 == 1;
            before.count = label < end ? before.count : 0;
            waiting = read_once(relaxed, row, last + label * relaxed->stride, now, before, waiting);
            for (uint32_t copy = 0; copy < now.count && label >= new_begin; copy++) {
                total += row[copy];
            }
        }
        begin = new_begin;
        end = new_end;
        before = total > least_chance ? now : (copies){0};
        total = fmax(total, least_chance);
        sum += log(total * cards / ((double)relaxed->labels * now.count));
        for (uint32_t label = begin; label < end; label++) {
            for (uint32_t copy = 0; copy < now.count; copy++) {
                next[label * relaxed->stride + copy] *= 1 / total;
            }
        }
    }
    return sum;
}
