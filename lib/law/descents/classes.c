/* Valleys, peaks and descents, where a deck's chance depends only on its class: its valleys under a
 * shelf machine (Theorem 3.1), or its descents under the inverse of a riffle. Write W(k) for the
 * weight of one deck of class k, which is 1 for the uniform shuffle, and N(k) for the number of
 * such orders. Then the class itself has the law N(k) W(k). Under a shelf machine, with n cards:
 *
 * Descents have the generating function sum over v of N(v) W(v) t^v ((1 + t) / 2)^(n-1-2v). This is
 * the gamma expansion of the Eulerian polynomial, taken class by class.
 *
 * For peaks, let c(p, e) count the orders with p peaks in which e of the two end cards are above
 * their neighbours. They have p + e - 1 valleys, so p peaks have the weight sum over e of
 * c(p, e) W(p + e - 1). Inserting a highest card into the orders of n cards gives
 *
 *   c'(p, e) = (2p + e) c(p, e) + (3 - e) c(p, e - 1) + (e + 1) c(p - 1, e + 1)
 *              + (n + 1 - 2p - e) c(p - 1, e). */
#include "prob/classes.h"

#include "law/methods.h"
#include "law/series.h"

/* The law of the class itself: law[k] = orders in class k, times the weight of each. */
static shelf_status weigh_own_class(shf_calc *calc, shf_scalar *law, bool descents,
                                    const shf_law_request *request)
{
    const uint32_t cards = request->cards;
    const shf_scalar *counts = NULL;
    SHF_TRY(descents ? shf_descent_counts(calc, &counts, cards)
                     : shf_valley_counts(calc, &counts, cards));
    shf_scalar *weights = NULL;
    if (!shf_is_uniform(request->model)) {
        SHF_TRY(shf_deck_weights(calc, &weights, request));
    }
    for (uint32_t k = 0; k <= (descents ? cards - 1 : (cards - 1) / 2); k++) {
        calc->arith->set(&law[k], &counts[k]);
        if (weights != NULL) {
            calc->arith->mul(&law[k], &law[k], &weights[k]);
        }
    }
    return SHELF_OK;
}

/* Given v valleys, the descents are v + Binomial(n - 1 - 2v, 1/2). The sum of these laws comes by
 * Horner's rule in (1 + t)^2. */
static shelf_status weigh_shelf_descents(shf_calc *calc, shf_scalar *law,
                                         const shf_law_request *request)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = request->cards;
    shf_scalar *by_valleys = shf_calc_scalars(calc, (cards - 1) / 2 + 1);
    shf_scalar *power = shf_calc_scalars(calc, 1);
    if (by_valleys == NULL || power == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(weigh_own_class(calc, by_valleys, false, request));

    for (uint32_t degree = 0; degree < cards; degree++) {
        SHF_TRY(shf_progress(calc->ctx, degree, cards));
        for (uint32_t k = degree; k > 0; k--) {
            arith->add(&law[k], &law[k], &law[k - 1]);
        }
        if (degree % 2 == 0) {
            const uint32_t valleys = degree / 2;
            arith->set_ui(power, 2);
            arith->pow_ui(power, power, cards - 1 - degree);
            arith->div(&by_valleys[valleys], &by_valleys[valleys], power);
            arith->add(&law[valleys], &law[valleys], &by_valleys[valleys]);
        }
    }
    return SHELF_OK;
}

/* One step of the recurrence, in place. orders[3 p + e] is c(p, e) for `cards` cards. */
static void insert_highest(const shf_arith *arith, shf_scalar *orders, int64_t cards)
{
    for (int64_t peaks = cards / 2; peaks >= 0; peaks--) {
        for (int64_t ends = 2; ends >= 0; ends--) {
            shf_scalar *count = &orders[3 * peaks + ends];
            arith->mul_ui(count, count, (uint64_t)(2 * peaks + ends));
            if (ends > 0) { /* outside a low end */
                shf_add_ways(arith, count, count - 1, 3 - ends);
            }
            if (peaks > 0 && ends < 2) { /* inside a high end */
                shf_add_ways(arith, count, count - 2, ends + 1);
            }
            if (peaks > 0) { /* anywhere else that is beside no peak */
                shf_add_ways(arith, count, count - 3, cards + 1 - 2 * peaks - ends);
            }
        }
    }
}

/* Peaks and valleys alternate, so such an order has p + e - 1 valleys. */
static shelf_status weigh_shelf_peaks(shf_calc *calc, shf_law_weights result,
                                      const shf_law_request *request)
{
    shf_scalar *weights = NULL;
    SHF_TRY(shf_deck_weights(calc, &weights, request));
    shf_scalar *orders = shf_calc_scalars(calc, 3 * result.size);
    if (orders == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&orders[1], 2);
    for (uint32_t cards = 2; cards < request->cards; cards++) {
        SHF_TRY(shf_progress(calc->ctx, cards, request->cards));
        insert_highest(calc->arith, orders, cards);
    }
    for (size_t peaks = 0; peaks < result.size; peaks++) {
        for (size_t ends = peaks == 0; ends <= 2 && peaks + ends <= result.size; ends++) {
            calc->arith->addmul(&result.weights[peaks], &orders[3 * peaks + ends],
                                &weights[peaks + ends - 1]);
        }
    }
    return SHELF_OK;
}

static bool applies(const shf_law_request *request)
{
    switch (request->model->family) {
    case SHELF_FAMILY_UNIFORM:
        return shf_is_descent_statistic(request->measure);
    case SHELF_FAMILY_SHELVES:
        return shf_is_descent_statistic(request->measure) && !request->inverse;
    case SHELF_FAMILY_RIFFLE:
        return request->measure == SHELF_DESCENTS && !request->inverse;
    default:
        return false;
    }
}

static shf_cost cost(const shf_law_request *request)
{
    const double cards = request->cards;
    return (shf_cost){
        .sums = (request->measure == SHELF_PEAKS ? 3 : 1.5) * cards * cards,
        .products = 8 * cards,
        .scalars = 4 * cards,
        .bits = fmax(shf_outcome_bits(request->model, request->cards),
                     shf_factorial_bits(request->cards)),
    };
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const bool descents = request->measure == SHELF_DESCENTS;
    if (request->model->family == SHELF_FAMILY_SHELVES) {
        if (descents) {
            return weigh_shelf_descents(calc, result.weights, request);
        }
        if (request->measure == SHELF_PEAKS && request->cards > 1) {
            return weigh_shelf_peaks(calc, result, request);
        }
    }
    return weigh_own_class(calc, result.weights, descents, request);
}

const shf_law_method *shf_class_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
