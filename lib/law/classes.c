/* Laws that come from counting orders by the class that fixes their chance: valleys for a shelf
 * machine (Theorem 3.1), descents for the inverse of a riffle, and none for the uniform shuffle. */
#include "prob/classes.h"

#include "law/method.h"
#include "law/series.h"

shelf_status shf_deck_weights(shf_calc *calc, shf_scalar **weights, const shf_question *question)
{
    return shf_model_class_weights(calc, weights, NULL, question->model, question->cards);
}

/* The law of the class itself: law[k] = orders in class k, times the weight of each. */
static shelf_status weigh_own_class(shf_calc *calc, shf_scalar *law, bool descents,
                                    const shf_question *question)
{
    const uint32_t cards = question->cards;
    const shf_scalar *counts = NULL;
    SHF_TRY(descents ? shf_descent_counts(calc, &counts, cards)
                     : shf_valley_counts(calc, &counts, cards));
    shf_scalar *weights = NULL;
    if (!shf_is_uniform(question->model)) {
        SHF_TRY(shf_deck_weights(calc, &weights, question));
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
                                         const shf_question *question)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = question->cards;
    shf_scalar *by_valleys = shf_calc_scalars(calc, (cards - 1) / 2 + 1);
    shf_scalar *power = shf_calc_scalars(calc, 1);
    if (by_valleys == NULL || power == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(weigh_own_class(calc, by_valleys, false, question));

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

/* orders[3 p + e] counts the orders with p peaks in which e of the two end cards are above their
 * neighbours. This puts a new highest card into each place of those with `cards` cards. */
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
static shelf_status weigh_shelf_peaks(shf_calc *calc, shf_answer answer,
                                      const shf_question *question)
{
    shf_scalar *weights = NULL;
    SHF_TRY(shf_deck_weights(calc, &weights, question));
    shf_scalar *orders = shf_calc_scalars(calc, 3 * answer.size);
    if (orders == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&orders[1], 2);
    for (uint32_t cards = 2; cards < question->cards; cards++) {
        SHF_TRY(shf_progress(calc->ctx, cards, question->cards));
        insert_highest(calc->arith, orders, cards);
    }
    for (size_t peaks = 0; peaks < answer.size; peaks++) {
        for (size_t ends = peaks == 0; ends <= 2 && peaks + ends <= answer.size; ends++) {
            calc->arith->addmul(&answer.weights[peaks], &orders[3 * peaks + ends],
                                &weights[peaks + ends - 1]);
        }
    }
    return SHELF_OK;
}

static bool applies(const shf_question *question)
{
    switch (question->model->family) {
    case SHELF_FAMILY_UNIFORM:
        return shf_counts_steps(question->measure);
    case SHELF_FAMILY_SHELVES:
        return shf_counts_steps(question->measure) && !question->inverse;
    case SHELF_FAMILY_RIFFLE:
        return question->measure == SHELF_DESCENTS && !question->inverse;
    default:
        return false;
    }
}

static shf_cost cost(const shf_question *question)
{
    const double cards = question->cards;
    return (shf_cost){
        .sums = (question->measure == SHELF_PEAKS ? 3 : 1.5) * cards * cards,
        .products = 8 * cards,
        .scalars = 4 * cards,
        .bits = fmax(shf_outcome_bits(question->model, question->cards),
                     shf_factorial_bits(question->cards)),
    };
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    const bool descents = question->measure == SHELF_DESCENTS;
    if (question->model->family == SHELF_FAMILY_SHELVES) {
        if (descents) {
            return weigh_shelf_descents(calc, answer.weights, question);
        }
        if (question->measure == SHELF_PEAKS && question->cards > 1) {
            return weigh_shelf_peaks(calc, answer, question);
        }
    }
    return weigh_own_class(calc, answer.weights, descents, question);
}

const shf_method *shf_class_method(void)
{
    static const shf_method method = {applies, cost, weigh, false};
    return &method;
}
