/* Exact distances of fair shelf machines, lazy machines and riffles, after any number of passes.
 *
 * The chance of a deck depends only on its number k of valleys (Theorem 3.1), of left peaks, or of
 * descents (Bayer and Diaconis's formula). With a labels it is W(k) / a^n; prob/classes.h gives
 * W(k) and the number of decks with each k. There are at most n classes, and sizing them takes
 * O(n^2). */
#include "bounds/method.h"
#include "prob/classes.h"

static bool applies(const shf_distance_query *query)
{
    return shf_model_is_patterned(query->model);
}

static shf_cost cost(const shf_distance_query *query)
{
    const shf_class_kind kind = shf_class_kind_of(query->model->pattern);
    shf_cost weighing = shf_class_weights_cost(query->model, query->cards);
    weighing.products += 2.0 * shf_class_count(kind, query->cards);
    return shf_cost_then(shf_class_sizes_cost(kind, query->cards), weighing);
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    const uint32_t cards = query->cards;
    const shf_arith *arith = calc->arith;
    const shf_class_kind kind = shf_class_kind_of(model->pattern);
    shf_scalar *total = shf_calc_scalars(calc, 2);
    if (total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *labels = total + 1;
    shf_outcomes(arith, total, model, cards);
    shf_model_total(arith, labels, model);
    *classes = (shf_chance_classes){.count = shf_class_count(kind, cards), .total = total};
    SHF_TRY(shf_class_sizes(calc, &classes->sizes, kind, cards));
    return shf_class_offsets(calc, &classes->offsets, kind, labels, cards);
}

const shf_distance_method *shf_distance_by_pattern(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .classes = find_classes,
        .is_closed_form = true,
    };
    return &method;
}
