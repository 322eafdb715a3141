/* Choosing a predictor's method. */
#include "prob/enumeration.h"
#include "prob/predictor/filter.h"

/* Copies are listed if a whole deck takes no more than about a second. */
static const double most_listing_work = 1e9;

void shf_plan_filter(shf_predictor_plan *plan)
{
    plan->transition = shf_machine_transition(plan->model);
    if (plan->transition == NULL) {
        plan->transition = shf_riffle_transition(plan->model);
    }
    plan->method = plan->transition != NULL ? shf_predict_by_particles() : NULL;
}

shf_predictor_plan shf_plan_predictor(const shelf_model *model, const shf_card_set *set,
                                      uint32_t particles)
{
    shf_predictor_plan plan = {.model = model, .set = set, .particles = particles};
    const shf_predictor_method *by_copies = shf_predict_by_copies();
    if (model->family == SHELF_FAMILY_UNIFORM || (set->kinds == 1 && set->cards > 1)) {
        plan.method = shf_predict_by_counting();
    } else if (shf_model_is_machine(model) &&
               (!shf_card_set_has_copies(set) ||
                shf_cost_work(by_copies->cost(&plan), false) <= most_listing_work)) {
        plan.method = by_copies;
    } else if (shf_can_enumerate(model, set->cards)) {
        plan.method = shf_predict_by_orders();
    } else {
        shf_plan_filter(&plan);
    }
    return plan;
}
