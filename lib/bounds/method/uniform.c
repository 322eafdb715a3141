/* The distance of a shuffle that is uniform, as is any routine with a uniform step, and any shuffle
 * of one card. So is any view in which all orders look the same. There is one class, and every
 * distance is 0. */
#include "bounds/method.h"

static bool applies(const shf_distance_query *query)
{
    return query->model->family == SHELF_FAMILY_UNIFORM || query->cards == 1 ||
           (query->view != NULL && shf_view_is_blind(query->view));
}

static shf_cost cost(const shf_distance_query *query)
{
    (void)query;
    return (shf_cost){.scalars = 2};
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    (void)query;
    shf_scalar *scalars = shf_calc_scalars(calc, 2);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&scalars[1], 1);
    *classes = (shf_chance_classes){1, NULL, &scalars[0], &scalars[1]};
    return SHELF_OK;
}

const shf_distance_method *shf_distance_of_uniform(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .classes = find_classes,
        .is_closed_form = true,
    };
    return &method;
}
