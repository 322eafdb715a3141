/* Exact distances of a mixed routine on a very small deck, by enumeration. Each of the n! orders is
 * a class of its own, and its chance is the convolution of the laws of the passes. */
#include "prob/enumeration.h"
#include "bounds/method.h"

static bool applies(const shf_distance_query *query)
{
    return shf_can_enumerate(query->model, query->cards);
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_enumeration_cost(query->model, query->cards);
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    shf_enumeration all;
    SHF_TRY(shf_enumerate_orders(calc, &all, query->model, query->cards));
    *classes = (shf_chance_classes){all.orders, NULL, all.weights, all.total};
    return SHELF_OK;
}

const shf_distance_method *shf_distance_by_enumeration(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .classes = find_classes,
        .cancels = true,
    };
    return &method;
}
