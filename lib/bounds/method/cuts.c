/* Exact distances of fair shelves then a cut, of a cut then riffles, and of riffles then a cut, by
 * sums over the classes of prob/cyclic_classes.h.
 *
 * Each class is made of whole sets of n rotations, and in each set one order has the highest card
 * last. Without that card, it is an order of n - 1 cards with one valley or descent fewer than the
 * circle has. So the sizes are n times the usual counts for n - 1 cards, in O(n^2).
 *
 * Riffles then a cut also need the first card g of the shorter order. E(m, d, g) orders of m cards
 * have d descents and start with g. By the rank i of the second card among the rest, in O(n^3),
 *
 *     E(m, d, g) = sum over i < g of E(m - 1, d - 1, i)  +  sum over i >= g of E(m - 1, d, i). */
#include "bounds/method.h"
#include "prob/cyclic_classes.h"

static bool applies(const shf_distance_query *query)
{
    const shf_cuts cuts = shf_model_cuts(query->model, query->cards);
    return shf_cuts_have_classes(&cuts);
}

static shf_cost cost(const shf_distance_query *query)
{
    const shf_cuts cuts = shf_model_cuts(query->model, query->cards);
    const double n = query->cards;
    shf_cost counting = shf_class_sizes_cost(shf_cyclic_kind(&cuts), query->cards - 1);
    shf_cost weighing = shf_cyclic_weights_cost(query->model, query->cards);
    weighing.products += 2 * n;
    if (cuts.form == SHF_RIFFLES_THEN_CUT) {
        counting.sums = n * n * n;
        counting.scalars = n * n;
        weighing.products += 4 * n * n;
        weighing.scalars += n * n;
    }
    return shf_cost_then(counting, weighing);
}

/* Leaves E(cards, d, g) in counts[d * cards + g - 1]. `sum` is a spare scalar. */
static shelf_status count_by_first_card(shf_calc *calc, shf_scalar *counts, shf_scalar *sum,
                                        uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(&counts[0], 1);
    for (uint32_t m = 2; m <= cards; m++) {
        for (uint32_t d = m; d-- > 0;) {
            shf_scalar *row = counts + (size_t)d * cards;
            for (uint32_t i = m - 1; i-- > 0;) {
                arith->add(&row[i], &row[i], &row[i + 1]);
            }
            arith->set_ui(sum, 0);
            for (uint32_t i = 1; d > 0 && i < m; i++) {
                arith->add(sum, sum, &(row - cards)[i - 1]);
                arith->add(&row[i], &row[i], sum);
            }
        }
        SHF_TRY(shf_progress(calc->ctx, pow(m, 3), pow(cards, 3)));
    }
    return SHELF_OK;
}

/* Splits each class by the first card, and adds its lean to the offset. */
static shelf_status split_by_first_card(shf_calc *calc, shf_chance_classes *classes,
                                        const shf_scalar *labels, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t rest = cards - 1;
    const size_t count = (size_t)rest * rest;
    shf_scalar *binomials = NULL;
    SHF_TRY(shf_riffle_weights(calc, &binomials, labels, rest));
    shf_scalar *counts = shf_calc_scalars(calc, 2 * count + 1);
    if (counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *offsets = counts + count;
    SHF_TRY(count_by_first_card(calc, counts, offsets + count, rest));
    for (uint32_t descents = 0; descents < rest; descents++) {
        for (uint32_t first = 1; first <= rest; first++) {
            shf_scalar *offset = &offsets[(size_t)descents * rest + first - 1];
            arith->add_si(offset, offset, (int64_t)first - (descents + 1));
            arith->mul(offset, offset, &binomials[descents]);
            arith->add(offset, offset, &classes->offsets[descents]);
        }
    }
    classes->count = count;
    classes->sizes = counts;
    classes->offsets = offsets;
    return SHELF_OK;
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = query->cards;
    const shf_cuts cuts = shf_model_cuts(query->model, cards);
    const shf_class_kind kind = shf_cyclic_kind(&cuts);
    shf_scalar *total = shf_calc_scalars(calc, 2);
    if (total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* A set of n rotations counts as one outcome, so the factor n is in neither size nor total. */
    shf_scalar *labels = total + 1;
    shf_outcomes(arith, total, query->model, cards);
    shf_model_total(arith, labels, query->model);
    *classes = (shf_chance_classes){.count = shf_class_count(kind, cards - 1), .total = total};
    SHF_TRY(shf_cyclic_weights(calc, &classes->offsets, &cuts, labels, cards, true));
    return cuts.form == SHF_RIFFLES_THEN_CUT
               ? split_by_first_card(calc, classes, labels, cards)
               : shf_class_sizes(calc, &classes->sizes, kind, cards - 1);
}

const shf_distance_method *shf_distance_with_cuts(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .classes = find_classes,
    };
    return &method;
}
