/* The laws of cycles, from the generating function of Theorem 3.5. With F_i the factor for length i
 * (see necklaces.h), each law is the coefficient of u^n in a product over i:
 *
 *   k cycles of length j     [y^k] F_j(y) u^(jk), times F_i(u^i) for every other i
 *   longest cycle at most j  F_i(u^i) for i <= j
 *   k cycles in all          [x^k] of the product of F_i(x u^i)
 *
 * A deck and its inverse have the same cycles. */
#include "law/cycles/necklaces.h"
#include "law/methods.h"

/* series[t] is the weight of the ways to make t cards into cycles of the lengths taken so far. */
static void take_length(const shf_cycle_factor *factor, shf_scalar *series, uint32_t length,
                        uint32_t cards)
{
    for (uint32_t used = cards; used >= length; used--) {
        for (uint32_t copies = 1; copies * length <= used; copies++) {
            shf_add_cycles(factor, &series[used], &series[used - copies * length], copies);
        }
    }
}

static shelf_status weigh_one_length(shf_calc *calc, shf_scalar *law,
                                     const shf_cycle_factor *factor, shf_scalar *series,
                                     uint32_t counted, uint32_t cards)
{
    for (uint32_t length = 1; length <= cards; length++) {
        SHF_TRY(shf_progress(calc->ctx, log(length), log(cards)));
        if (length != counted) {
            shf_cycle_factor_set(factor, length, cards / length);
            take_length(factor, series, length, cards);
        }
    }
    shf_cycle_factor_set(factor, counted, cards / counted);
    for (uint32_t copies = 0; copies * counted <= cards; copies++) {
        shf_add_cycles(factor, &law[copies], &series[cards - copies * counted], copies);
    }
    return SHELF_OK;
}

/* Lengths come shortest first, and the coefficient of u^n is emptied after each. It then holds only
 * the decks whose longest cycle has the latest length. */
static shelf_status weigh_longest(shf_calc *calc, shf_scalar *law, const shf_cycle_factor *factor,
                                  shf_scalar *series, uint32_t cards)
{
    for (uint32_t length = 1; length <= cards; length++) {
        SHF_TRY(shf_progress(calc->ctx, log(length), log(cards)));
        shf_cycle_factor_set(factor, length, cards / length);
        take_length(factor, series, length, cards);
        shf_scalar_swap(&law[length], &series[cards]);
    }
    return SHELF_OK;
}

/* Row t of a triangle has an entry for each number of cycles, from 0 to t. */
static size_t row_start(size_t used)
{
    return used * (used + 1) / 2;
}

/* Lengths come longest first: t cards make at most t / (i + 1) cycles longer than i, so little of
 * each row is in use until the end. */
static shelf_status weigh_all_lengths(shf_calc *calc, shf_scalar *law,
                                      const shf_cycle_factor *factor, shf_scalar *rows,
                                      uint32_t cards)
{
    for (uint32_t length = cards; length > 0; length--) {
        shf_cycle_factor_set(factor, length, cards / length);
        for (uint32_t used = cards; used >= length; used--) {
            if (used == cards || used / length > 16) {
                SHF_TRY(shf_progress(calc->ctx, 1.0 / (length + (double)used / cards), 1));
            }
            for (uint32_t copies = 1; copies * length <= used; copies++) {
                const uint32_t rest = used - copies * length;
                for (uint32_t cycles = 0; cycles <= rest / (length + 1); cycles++) {
                    shf_add_cycles(factor, &rows[row_start(used) + cycles + copies],
                                   &rows[row_start(rest) + cycles], copies);
                }
            }
        }
    }
    for (uint32_t cycles = 0; cycles <= cards; cycles++) {
        shf_scalar_swap(&law[cycles], &rows[row_start(cards) + cycles]);
    }
    return SHELF_OK;
}

static bool counts_all_lengths(const shf_law_request *request)
{
    return request->measure == SHELF_CYCLES && request->parameter == 0;
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const uint32_t cards = request->cards;
    shf_cycle_factor factor;
    SHF_TRY(shf_cycle_factor_open(calc, &factor, request->model, cards));
    shf_scalar *series = shf_calc_scalars(
        calc, counts_all_lengths(request) ? row_start((size_t)cards + 1) : (size_t)cards + 1);
    if (series == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_cycle_scale(&factor, &series[0], cards);
    if (counts_all_lengths(request)) {
        return weigh_all_lengths(calc, result.weights, &factor, series, cards);
    }
    if (request->measure == SHELF_LONGEST_CYCLE) {
        return weigh_longest(calc, result.weights, &factor, series, cards);
    }
    const uint32_t length = request->measure == SHELF_FIXED_POINTS ? 1 : request->parameter;
    return weigh_one_length(calc, result.weights, &factor, series, length, cards);
}

static bool applies(const shf_law_request *request)
{
    return (shf_is_uniform(request->model) || shf_is_fair(request->model)) &&
           (request->measure == SHELF_FIXED_POINTS || request->measure == SHELF_CYCLES ||
            request->measure == SHELF_LONGEST_CYCLE);
}

static shf_cost cost(const shf_law_request *request)
{
    const double cards = request->cards;
    const bool triangle = counts_all_lengths(request);
    const double steps = cards * cards * (log(cards) / 2 + (triangle ? cards / 6 : 0));
    return (shf_cost){
        .sums = shf_is_uniform(request->model) ? steps : 0,
        .products = steps + 100 * cards,
        .scalars = cards * (2 + (triangle ? cards / 2 : 0)),
        .bits = shf_outcome_bits(request->model, request->cards),
    };
}

const shf_law_method *shf_cycle_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
