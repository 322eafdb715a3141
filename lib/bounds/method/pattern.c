/* Exact distances of fair shelf machines, lazy machines and riffles, after any number of passes.
 *
 * The chance of a deck depends only on its number k of valleys (Theorem 3.1), of left peaks, or of
 * descents (Bayer and Diaconis's formula). With a labels it is W(k) / a^n; prob/classes.h gives
 * W(k) and the number of decks with each k. There are at most n classes, and sizing them takes
 * O(n^2).
 *
 * In floating point the W(k) of a good machine agree in most of their digits. So the offsets are
 * W(k) - W(j), for the largest class j, summed from the drops W(k) - W(k + 1), which are found
 * without subtracting. */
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
    shf_scalar *drops = NULL;
    shf_scalar *total = shf_calc_scalars(calc, 1);
    if (total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_outcomes(arith, total, model, cards);
    classes->count = shf_class_count(kind, cards);
    SHF_TRY(shf_class_sizes(calc, &classes->sizes, kind, cards));
    SHF_TRY(shf_model_class_weights(calc, &classes->offsets, arith->is_exact ? NULL : &drops, model,
                                    cards));
    classes->total = total;
    if (drops == NULL) {
        return SHELF_OK;
    }

    shf_scalar *offsets = classes->offsets;
    size_t largest = 0;
    for (size_t k = 1; k < classes->count; k++) {
        largest = arith->compare(&classes->sizes[k], &classes->sizes[largest]) > 0 ? k : largest;
    }
    arith->set_ui(&offsets[largest], 0);
    for (size_t k = largest; k > 0; k--) {
        arith->add(&offsets[k - 1], &offsets[k], &drops[k - 1]);
    }
    for (size_t k = largest + 1; k < classes->count; k++) {
        arith->sub(&offsets[k], &offsets[k - 1], &drops[k - 1]);
    }
    return SHELF_OK;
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
