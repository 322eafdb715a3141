/* Scores that are earned card by card: right guesses (section 5.1), descents, valleys and peaks.
 *
 * The walk goes down the deck and counts its tops by what matters for the rest: how many unseen
 * cards are lower than the last one, the direction of the last step, a class, and the score. For a
 * fair shelf machine the class is the valleys so far, which are weighted at the end by Theorem 3.1,
 * so the counts do not depend on the shelves. A lazy machine has left peaks in their place. For any
 * other machine the class is the last card's label. */
#include "law/method.h"

typedef enum direction {
    UP,
    DOWN
} direction;

typedef struct walk {
    const shf_arith *arith;
    shelf_measure measure;
    uint32_t shown;
    uint32_t left;
    bool by_turns;
    shf_class_kind turns;
    shf_labels labels;
    /* A cell has `width` entries for each class: one for each score, or else for each moment. Only
     * the live ones can be other than 0 after the current step. */
    bool moments;
    size_t classes;
    size_t width;
    size_t live_classes;
    size_t live_width;
    shf_scalar *now;
    shf_scalar *next;
    shf_scalar *farther; /* one cell */
} walk;

static shf_scalar *cell_of(const walk *w, shf_scalar *layer, size_t lower, direction last)
{
    return layer + (2 * lower + last) * w->classes * w->width;
}

/* Whether a step to the nearest unseen card in its direction, or to a farther one, earns a point.
 */
static bool scores(const walk *w, uint32_t lower, direction last, direction step, bool nearest)
{
    switch (w->measure) {
    case SHELF_DESCENTS:
        return step == DOWN;
    case SHELF_VALLEYS:
        return last == DOWN && step == UP;
    case SHELF_PEAKS:
        return last == UP && step == DOWN && w->shown >= 2;
    default:
        return nearest && (step == last || lower == (step == UP ? 0 : w->left));
    }
}

/* A point moves the law up by one, and adds C(score, k - 1) to the moment C(score, k). */
static void add_step(const walk *w, shf_scalar *sum, uint32_t lower, direction last, direction step,
                     bool nearest)
{
    const bool point = scores(w, lower, last, step, nearest);
    const size_t turn = w->by_turns ? shf_class_step(w->turns, last == DOWN, step == DOWN) : 0;
    const shf_scalar *from = cell_of(w, w->now, lower, last);
    for (size_t row = turn; row < w->live_classes; row++, from += w->width) {
        shf_scalar *to = sum + row * w->width;
        for (size_t k = 0; k < w->live_width && (!point || w->moments); k++) {
            w->arith->add(&to[k], &to[k], &from[k]);
        }
        for (size_t k = 1; k < w->live_width && point; k++) {
            w->arith->add(&to[k], &to[k], &from[k - 1]);
        }
    }
}

/* The new card takes a later label than the last, or the same if the step agrees with its sign. */
static void draw_label(const walk *w, shf_scalar *cell, direction step)
{
    const shf_arith *arith = w->arith;
    shf_scalar sums[2];
    arith->init(sums, 2);
    shf_scalar *earlier = &sums[0];
    shf_scalar *through = &sums[1];
    for (size_t k = 0; k < w->live_width; k++) {
        arith->set_ui(earlier, 0);
        if (w->shown == 0) { /* every label is open to the first card */
            shf_scalar_swap(earlier, &cell[k]);
        }
        for (size_t label = 0; label < w->classes; label++) {
            shf_scalar *entry = &cell[label * w->width + k];
            const bool agrees = w->labels.minus[label] == (step == DOWN);
            arith->add(through, earlier, entry);
            arith->mul(entry, agrees ? through : earlier, &w->labels.weights[label]);
            shf_scalar_swap(earlier, through);
        }
    }
    arith->clear(sums, 2);
}

/* Fills the cells that a step in one direction reaches, in that direction, so that the cells from
 * which the step is a long one are a running sum. */
static void sweep(const walk *w, direction step)
{
    for (size_t i = 0; i < w->live_classes * w->width; i++) {
        w->arith->set_ui(&w->farther[i], 0);
    }
    for (uint32_t i = 0; i < w->left; i++) {
        const uint32_t rank = step == UP ? i : w->left - 1 - i;
        shf_scalar *cell = cell_of(w, w->next, rank, step);
        for (size_t start = 0; start < w->live_classes * w->width; start += w->width) {
            for (size_t k = start; k < start + w->live_width; k++) {
                w->arith->set(&cell[k], &w->farther[k]);
            }
        }
        const uint32_t lower = rank + (step == DOWN);
        for (direction last = UP; last <= DOWN; last++) {
            add_step(w, cell, lower, last, step, true);
            add_step(w, w->farther, lower, last, step, false);
        }
        if (!w->by_turns) {
            draw_label(w, cell, step);
        }
    }
}

static shelf_status walk_down(shelf_ctx *ctx, walk *w)
{
    /* The walk starts as if it had just come up to a card 0. */
    w->arith->set_ui(cell_of(w, w->now, 0, UP), 1);
    for (; w->left > 0; w->left--, w->shown++) {
        SHF_TRY(shf_progress(ctx, w->shown, w->shown + w->left));
        w->live_classes =
            w->by_turns ? SHF_MIN(w->classes, shf_class_count(w->turns, w->shown + 1)) : w->classes;
        w->live_width = SHF_MIN(w->width, (size_t)w->shown + 2);
        sweep(w, UP);
        sweep(w, DOWN);
        shf_scalar *spent = w->now;
        w->now = w->next;
        w->next = spent;
    }
    return SHELF_OK;
}

static shelf_status run(shf_calc *calc, shf_scalar *sums, size_t width, bool moments,
                        const shf_question *question)
{
    walk w = {
        .arith = calc->arith,
        .measure = question->measure,
        .left = question->cards,
        .by_turns = shf_is_shelved(question->model),
        .turns = shf_class_kind_of(question->model->pattern),
        .moments = moments,
        .width = width,
    };
    shf_scalar *weights = NULL;
    if (w.by_turns) {
        SHF_TRY(shf_deck_weights(calc, &weights, question));
        w.classes = shf_dealt_classes(question->model, question->cards);
    } else {
        SHF_TRY(shf_model_expand(calc, &w.labels, question->model));
        w.classes = w.labels.count;
    }
    const size_t layer = 2 * ((size_t)question->cards + 1) * w.classes * width;
    w.now = shf_calc_scalars(calc, layer);
    w.next = shf_calc_scalars(calc, layer);
    w.farther = shf_calc_scalars(calc, w.classes * width);
    if (w.now == NULL || w.next == NULL || w.farther == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(walk_down(calc->ctx, &w));

    shf_scalar *ends = cell_of(&w, w.now, 0, UP);
    for (size_t i = 0; i < w.classes * width; i++) {
        w.arith->add(&ends[i], &ends[i], &cell_of(&w, w.now, 0, DOWN)[i]);
        if (w.by_turns) {
            w.arith->mul(&ends[i], &ends[i], &weights[i / width]);
        }
        w.arith->add(&sums[i % width], &sums[i % width], &ends[i]);
    }
    return SHELF_OK;
}

static shf_cost cost_of_width(const shf_question *question, double width)
{
    const shelf_model *model = question->model;
    const bool by_turns = shf_is_shelved(model);
    const double classes =
        by_turns ? shf_dealt_classes(model, question->cards) : (double)model->labels;
    double entries = 0;
    for (uint32_t shown = 0; shown < question->cards; shown++) {
        entries += (question->cards - shown) * fmin(width, shown + 2) *
                   (by_turns ? fmin(classes, shown / 2.0 + 1) : classes);
    }
    const double bits = shf_outcome_bits(model, question->cards);
    return (shf_cost){
        .sums = entries * (by_turns ? 12 : 16 + shf_model_total_bits(model) / 32),
        .products = by_turns ? classes * width + 4.0 * question->cards : 0,
        .scalars = (4.0 * question->cards + 7) * classes * width,
        .bits = by_turns ? fmax(bits, shf_factorial_bits(question->cards)) : bits,
    };
}

shf_cost shf_score_moments_cost(const shf_question *question, uint32_t count)
{
    return cost_of_width(question, count);
}

shelf_status shf_score_moments(shf_calc *calc, shf_scalar *sums, uint32_t count,
                               const shf_question *question)
{
    return run(calc, sums, count, true, question);
}

static bool applies(const shf_question *question)
{
    const shelf_model *model = question->model;
    return shf_model_is_machine(model) && !question->inverse &&
           (shf_is_shelved(model) || !shf_is_better_listed(question)) &&
           (question->measure == SHELF_GUESSES || shf_counts_steps(question->measure));
}

static shf_cost cost(const shf_question *question)
{
    return cost_of_width(question,
                         (double)shf_statistic_largest(question->statistic, question->cards) + 1);
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    return run(calc, answer.weights, answer.size, false, question);
}

const shf_method *shf_score_method(void)
{
    static const shf_method method = {applies, cost, weigh, false};
    return &method;
}
