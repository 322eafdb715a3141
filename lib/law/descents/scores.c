/* Scores that are earned card by card: right guesses (section 5.1), descents, valleys and peaks.
 * The method is dynamic programming down the deck.
 *
 * After some cards, the state is the number j of unseen cards that are lower than the last card,
 * the direction d of the last step, a class c, and the score x. The next card has some rank i among
 * the unseen ones, from 0. It is a step up if i >= j, and it makes i the new j. So
 *
 *   F'(i, up, c', x') = the sum of F(j, d, c, x) over j <= i and both d,
 *
 * and likewise down, over j > i, where the step changes c to c' and x to x'. Only the step to the
 * nearest unseen card can be a right guess, so the others are one running sum over j.
 *
 * For a fair shelf machine the class is the number of valleys so far, and for a lazy one of left
 * peaks. F then counts orders, which are weighted by class at the end (Theorem 3.1). For any other
 * machine the class is the last card's label, and each step multiplies by the new label's weight.
 */
#include "law/descents/scores.h"

#include "law/methods.h"

typedef enum direction {
    UP,
    DOWN
} direction;

typedef struct recursion {
    const shf_arith *arith;
    shelf_measure measure;
    uint32_t shown;
    uint32_t left;
    bool by_class;
    shf_class_kind class_kind;
    shf_labels labels;
    /* A cell holds F for one j and d. It has `width` entries for each class: one for each score, or
     * else for each binomial moment. Entries past the used ones are still 0 after this step. */
    bool moments;
    size_t classes;
    size_t width;
    size_t used_classes;
    size_t used_width;
    shf_scalar *now;
    shf_scalar *next;
    shf_scalar *from_farther; /* one cell */
} recursion;

static shf_scalar *cell_of(const recursion *dp, shf_scalar *layer, size_t lower, direction last)
{
    return layer + (2 * lower + last) * dp->classes * dp->width;
}

/* Whether a step to the nearest unseen card in its direction, or to a from_farther one, earns a
 * point.
 */
static bool earns_point(const recursion *dp, uint32_t lower, direction last, direction step,
                        bool nearest)
{
    switch (dp->measure) {
    case SHELF_DESCENTS:
        return step == DOWN;
    case SHELF_VALLEYS:
        return last == DOWN && step == UP;
    case SHELF_PEAKS:
        return last == UP && step == DOWN && dp->shown >= 2;
    default:
        return nearest && (step == last || lower == (step == UP ? 0 : dp->left));
    }
}

/* Adds the states (lower, last) to a cell. A point shifts the scores up by one. For moments it is
 * Pascal's rule, C(x + 1, k) = C(x, k) + C(x, k - 1). */
static void add_step(const recursion *dp, shf_scalar *sum, uint32_t lower, direction last,
                     direction step, bool nearest)
{
    const bool point = earns_point(dp, lower, last, step, nearest);
    const size_t turn =
        dp->by_class ? shf_class_step(dp->class_kind, last == DOWN, step == DOWN) : 0;
    const shf_scalar *from = cell_of(dp, dp->now, lower, last);
    for (size_t row = turn; row < dp->used_classes; row++, from += dp->width) {
        shf_scalar *to = sum + row * dp->width;
        for (size_t k = 0; k < dp->used_width && (!point || dp->moments); k++) {
            dp->arith->add(&to[k], &to[k], &from[k]);
        }
        for (size_t k = 1; k < dp->used_width && point; k++) {
            dp->arith->add(&to[k], &to[k], &from[k - 1]);
        }
    }
}

/* The new card takes a later label than the last, or the same if the step agrees with its sign. */
static void draw_label(const recursion *dp, shf_scalar *cell, direction step)
{
    const shf_arith *arith = dp->arith;
    shf_scalar sums[2];
    arith->init(sums, 2);
    shf_scalar *earlier = &sums[0];
    shf_scalar *through = &sums[1];
    for (size_t k = 0; k < dp->used_width; k++) {
        arith->set_ui(earlier, 0);
        if (dp->shown == 0) { /* every label is open to the first card */
            shf_scalar_swap(earlier, &cell[k]);
        }
        for (size_t label = 0; label < dp->classes; label++) {
            shf_scalar *entry = &cell[label * dp->width + k];
            const bool agrees = dp->labels.minus[label] == (step == DOWN);
            arith->add(through, earlier, entry);
            arith->mul(entry, agrees ? through : earlier, &dp->labels.weights[label]);
            shf_scalar_swap(earlier, through);
        }
    }
    arith->clear(sums, 2);
}

/* Fills the cells that a step in one direction reaches. They are taken in that direction, so that
 * `from_farther` is the running sum of the states whose nearest unseen card has been passed. */
static void sweep(const recursion *dp, direction step)
{
    for (size_t i = 0; i < dp->used_classes * dp->width; i++) {
        dp->arith->set_ui(&dp->from_farther[i], 0);
    }
    for (uint32_t i = 0; i < dp->left; i++) {
        const uint32_t rank = step == UP ? i : dp->left - 1 - i;
        shf_scalar *cell = cell_of(dp, dp->next, rank, step);
        for (size_t start = 0; start < dp->used_classes * dp->width; start += dp->width) {
            for (size_t k = start; k < start + dp->used_width; k++) {
                dp->arith->set(&cell[k], &dp->from_farther[k]);
            }
        }
        const uint32_t lower = rank + (step == DOWN);
        for (direction last = UP; last <= DOWN; last++) {
            add_step(dp, cell, lower, last, step, true);
            add_step(dp, dp->from_farther, lower, last, step, false);
        }
        if (!dp->by_class) {
            draw_label(dp, cell, step);
        }
    }
}

static shelf_status run_steps(shelf_ctx *ctx, recursion *dp)
{
    /* Start as if after a step up to a card 0. */
    dp->arith->set_ui(cell_of(dp, dp->now, 0, UP), 1);
    for (; dp->left > 0; dp->left--, dp->shown++) {
        SHF_TRY(shf_progress(ctx, dp->shown, dp->shown + dp->left));
        dp->used_classes =
            dp->by_class ? SHF_MIN(dp->classes, shf_class_count(dp->class_kind, dp->shown + 1))
                         : dp->classes;
        dp->used_width = SHF_MIN(dp->width, (size_t)dp->shown + 2);
        sweep(dp, UP);
        sweep(dp, DOWN);
        shf_scalar *previous = dp->now;
        dp->now = dp->next;
        dp->next = previous;
    }
    return SHELF_OK;
}

static shelf_status run(shf_calc *calc, shf_scalar *sums, size_t width, bool moments,
                        const shf_law_request *request)
{
    recursion dp = {
        .arith = calc->arith,
        .measure = request->measure,
        .left = request->cards,
        .by_class = shf_is_fair_or_lazy_shelves(request->model),
        .class_kind = shf_class_kind_of(request->model->pattern),
        .moments = moments,
        .width = width,
    };
    shf_scalar *weights = NULL;
    if (dp.by_class) {
        SHF_TRY(shf_deck_weights(calc, &weights, request));
        dp.classes = shf_dealt_classes(request->model, request->cards);
    } else {
        SHF_TRY(shf_model_expand(calc, &dp.labels, request->model));
        dp.classes = dp.labels.count;
    }
    const size_t layer = 2 * ((size_t)request->cards + 1) * dp.classes * width;
    dp.now = shf_calc_scalars(calc, layer);
    dp.next = shf_calc_scalars(calc, layer);
    dp.from_farther = shf_calc_scalars(calc, dp.classes * width);
    if (dp.now == NULL || dp.next == NULL || dp.from_farther == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(run_steps(calc->ctx, &dp));

    shf_scalar *ends = cell_of(&dp, dp.now, 0, UP);
    for (size_t i = 0; i < dp.classes * width; i++) {
        dp.arith->add(&ends[i], &ends[i], &cell_of(&dp, dp.now, 0, DOWN)[i]);
        if (dp.by_class) {
            dp.arith->mul(&ends[i], &ends[i], &weights[i / width]);
        }
        dp.arith->add(&sums[i % width], &sums[i % width], &ends[i]);
    }
    return SHELF_OK;
}

static shf_cost cost_of_width(const shf_law_request *request, double width)
{
    const shelf_model *model = request->model;
    const bool by_class = shf_is_fair_or_lazy_shelves(model);
    const double classes =
        by_class ? shf_dealt_classes(model, request->cards) : (double)model->labels;
    double entries = 0;
    for (uint32_t shown = 0; shown < request->cards; shown++) {
        entries += (request->cards - shown) * fmin(width, shown + 2) *
                   (by_class ? fmin(classes, shown / 2.0 + 1) : classes);
    }
    const double bits = shf_outcome_bits(model, request->cards);
    return (shf_cost){
        .sums = entries * (by_class ? 12 : 16 + shf_model_total_bits(model) / 32),
        .products = by_class ? classes * width + 4.0 * request->cards : 0,
        .scalars = (4.0 * request->cards + 7) * classes * width,
        .bits = by_class ? fmax(bits, shf_factorial_bits(request->cards)) : bits,
    };
}

shf_cost shf_score_moments_cost(const shf_law_request *request, uint32_t count)
{
    return cost_of_width(request, count);
}

shelf_status shf_score_moments(shf_calc *calc, shf_scalar *sums, uint32_t count,
                               const shf_law_request *request)
{
    return run(calc, sums, count, true, request);
}

static bool applies(const shf_law_request *request)
{
    const shelf_model *model = request->model;
    return shf_model_is_machine(model) && !request->inverse &&
           (shf_is_fair_or_lazy_shelves(model) || !shf_prefers_enumeration(request)) &&
           (request->measure == SHELF_GUESSES || shf_is_descent_statistic(request->measure));
}

static shf_cost cost(const shf_law_request *request)
{
    return cost_of_width(request,
                         (double)shf_statistic_largest(request->statistic, request->cards) + 1);
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    return run(calc, result.weights, result.size, false, request);
}

const shf_law_method *shf_score_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
