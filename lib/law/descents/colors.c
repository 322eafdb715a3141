/* Color changes under a fair shelf machine (section 5.2), by insertion recurrences.
 *
 * Every red card is lower than every black one, so a deck's valleys are those at its red cards plus
 * those inside its black runs. Let B(r, v) count the arrangements of the black cards in a list of r
 * runs with v valleys. Let R(e, r, v) count those of the red cards in r runs between black ones and
 * e at the ends of the deck. With W(v) the weight of one deck (Theorem 3.1), 2r + e changes weigh
 *
 *   the sum over v and w of R(e, r, v) B(r + 1, w) W(v + w).
 *
 * Adding a highest black card, or a lowest red one, to n others of its color gives
 *
 *   B'(r, v) = 2 (v + r) B(r, v) + (n - r - 2v + 2) B(r, v - 1) + r B(r - 1, v),
 *   R'(e, r, v) = (2v + e) R(e, r, v) + (n + r - 2v + 2) R(e, r, v - 1) + r R(e, r - 1, v - 1)
 *                 + (3 - e) R(e - 1, r, v). */
#include "law/methods.h"
#include "law/series.h"

/* Arrangements of the cards of one color. `ends` is how many ends of the deck it holds. */
typedef struct arrangements {
    shf_scalar *counts;
    int64_t most_runs;
    int64_t classes;
} arrangements;

static shf_scalar *count_of(arrangements color, int64_t ends, int64_t runs, int64_t valleys)
{
    return &color.counts[(ends * (color.most_runs + 1) + runs) * color.classes + valleys];
}

/* Adds a new highest card to `cards` black ones. Beside a peak it makes no valley, and each run has
 * one peak more than it has valleys. The ends of the deck act as red cards do. */
static void insert_black(const shf_arith *arith, arrangements black, int64_t cards)
{
    for (int64_t runs = cards + 1; runs >= 0; runs--) {
        for (int64_t valleys = SHF_MIN(black.classes - 1, cards / 2); valleys >= 0; valleys--) {
            shf_scalar *count = count_of(black, 0, runs, valleys);
            arith->mul_ui(count, count, (uint64_t)(2 * (valleys + runs)));
            if (valleys > 0) {
                shf_add_ways(arith, count, count - 1, cards - runs - 2 * (valleys - 1));
            }
            if (runs > 0) {
                shf_add_ways(arith, count, count_of(black, 0, runs - 1, valleys), runs);
            }
        }
    }
}

/* Adds a new lowest card to `cards` red ones, where `runs` counts those with black on both sides.
 * It makes a valley unless it goes beside one, or at an end of the deck. */
static void insert_red(const shf_arith *arith, arrangements red, int64_t ends, int64_t cards)
{
    for (int64_t runs = cards + 1; runs >= 0; runs--) {
        for (int64_t valleys = SHF_MIN(red.classes - 1, cards + 1); valleys >= runs; valleys--) {
            shf_scalar *count = count_of(red, ends, runs, valleys);
            arith->mul_ui(count, count, (uint64_t)(2 * valleys + ends));
            if (valleys > 0) {
                shf_add_ways(arith, count, count - 1, cards + runs - 2 * (valleys - 1));
            }
            if (runs > 0) {
                shf_add_ways(arith, count, count_of(red, ends, runs - 1, valleys - 1), runs);
            }
            if (ends > 0) {
                shf_add_ways(arith, count, count_of(red, ends - 1, runs, valleys), 3 - ends);
            }
        }
    }
}

/* The decks with `runs` red runs between runs + 1 black ones. */
static void pair_colors(const shf_arith *arith, shf_law_weights result, arrangements red,
                        arrangements black, const shf_scalar *weights, int64_t runs)
{
    shf_scalar sum;
    arith->init(&sum, 1);
    for (int64_t in_red = runs; in_red < red.classes; in_red++) {
        arith->set_ui(&sum, 0);
        for (int64_t in_black = 0; in_red + in_black < red.classes; in_black++) {
            arith->addmul(&sum, count_of(black, 0, runs + 1, in_black),
                          &weights[in_red + in_black]);
        }
        for (int64_t ends = 0; ends <= 2 && 2 * runs + ends < (int64_t)result.size; ends++) {
            arith->addmul(&result.weights[2 * runs + ends], count_of(red, ends, runs, in_red),
                          &sum);
        }
    }
    arith->clear(&sum, 1);
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const uint32_t reds = request->cards / 2;
    const uint32_t blacks = request->cards - reds;
    const uint32_t classes = shf_dealt_classes(request->model, request->cards);
    const size_t plane = ((size_t)blacks + 1) * classes;
    shf_scalar *weights = NULL;
    SHF_TRY(shf_deck_weights(calc, &weights, request));
    const arrangements red = {shf_calc_scalars(calc, 3 * plane), blacks, classes};
    const arrangements black = {shf_calc_scalars(calc, plane), blacks, classes};
    if (red.counts == NULL || black.counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }

    calc->arith->set_ui(red.counts, 1);
    calc->arith->set_ui(black.counts, 1);
    for (uint32_t cards = 0; cards < blacks; cards++) {
        SHF_TRY(shf_progress(calc->ctx, cards, 2.0 * blacks));
        insert_black(calc->arith, black, cards);
        for (int64_t ends = 2; ends >= 0 && cards < reds; ends--) {
            insert_red(calc->arith, red, ends, cards);
        }
    }
    for (uint32_t runs = 0; runs < blacks; runs++) {
        SHF_TRY(shf_progress(calc->ctx, blacks + runs, 2.0 * blacks));
        pair_colors(calc->arith, result, red, black, weights, runs);
    }
    return SHELF_OK;
}

static bool applies(const shf_law_request *request)
{
    return request->measure == SHELF_COLOR_CHANGES && !request->inverse &&
           request->model->family == SHELF_FAMILY_SHELVES;
}

static shf_cost cost(const shf_law_request *request)
{
    const double half = request->cards / 2.0 + 1;
    const double classes = shf_dealt_classes(request->model, request->cards);
    return (shf_cost){
        .sums = 4 * half * half * classes,
        .products = classes * classes * (classes / 6 + 2) + 8 * half,
        .scalars = 4 * half * (classes + 1),
        .bits = fmax(shf_outcome_bits(request->model, request->cards),
                     shf_factorial_bits(request->cards) / 2),
    };
}

const shf_law_method *shf_color_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
