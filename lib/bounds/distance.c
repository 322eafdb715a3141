/* Choosing a way to a distance. The first exact method that applies gives the answer, if it can be
 * afforded. Otherwise the answer is the least of the upper bounds, narrowed by the first sampling
 * method that applies and can be afforded. Only one samples, so it has the whole chance of error.
 */
#include "bounds/distance.h"

#include "base/check.h"
#include "bounds/exact_distance.h"
#include "number/number.h"

/* The methods that give an interval. Of those that sample, the better comes first. */
static const shf_distance_method *(*const methods[])(void) = {
    shf_distance_upper_bound,
    shf_distance_by_monte_carlo,
    shf_distance_lower_bound,
};

/* The least that shelf_ctx_set_estimation takes. */
static const double least_half_width = 1e-6;

shelf_status shf_check_distance(shelf_ctx *ctx, uint32_t cards, shelf_metric metric)
{
    if ((unsigned)metric >= SHF_METRICS) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no metric", (int)metric);
    }
    return shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS);
}

/* Leaves `*distance` NULL if it has no answer. */
static shelf_status find_exact(shelf_ctx *ctx, shelf_number **distance,
                               const shf_distance_query *query)
{
    const double most_work =
        shf_distance_has_closed_form(query) ? INFINITY : (double)ctx->work_limit;
    shelf_number *const *distances = NULL;
    SHF_TRY(shf_exact_distances(ctx, &distances, query, most_work));
    return distances == NULL ? SHELF_OK : shf_number_copy(ctx, distance, distances[query->metric]);
}

static shelf_status find_upper_bound(shelf_ctx *ctx, shf_wide *bound,
                                     const shf_distance_query *query)
{
    bool found = false;
    for (size_t i = 0; i < SHF_COUNT(methods); i++) {
        const shf_distance_method *method = methods[i]();
        if (method->upper_bounds == NULL || !method->applies(query)) {
            continue;
        }
        shf_wide bounds[SHF_METRICS];
        SHF_TRY(method->upper_bounds(ctx, bounds, query));
        if (!found || shf_wide_compare(bounds[query->metric], *bound) < 0) {
            *bound = bounds[query->metric];
        }
        found = true;
    }
    return found ? SHELF_OK
                 : SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "no way to this distance is known");
}

static const shf_distance_method *choose_sampling_method(const shelf_ctx *ctx,
                                                         const shf_distance_query *query)
{
    for (size_t i = 0; i < SHF_COUNT(methods); i++) {
        const shf_distance_method *method = methods[i]();
        if (method->sample != NULL && method->applies(query) &&
            shf_cost_fits(ctx, method->cost(query), false) && method->most_decks(ctx, query) > 0) {
            return method;
        }
    }
    return NULL;
}

static shelf_status find_estimate(shelf_ctx *ctx, shelf_number **distance,
                                  const shf_distance_method *method,
                                  const shf_distance_query *query, double bound)
{
    shf_calc calc;
    shf_distance_estimate found = {0};
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the estimate",
                             method->cost(query)));
    const shelf_status status =
        method->sample(&calc, &found, query, method->most_decks(ctx, query));
    shf_calc_close(&calc);
    if (status != SHELF_OK || (method->is_lower_bound && found.low <= 0)) {
        return status;
    }

    const double low = fmin(fmax(found.low, 0), bound);
    const double high = method->is_lower_bound ? bound : fmin(found.high, bound);
    const double value = method->is_lower_bound ? (low + high) / 2 : fmin(found.value, bound);
    SHF_TRY(shf_number_interval(ctx, distance, SHELF_ACCURACY_ESTIMATE, shf_wide_from(value),
                                shf_wide_from(low), shf_wide_from(high)));
    (*distance)->is_range = method->is_lower_bound;
    if (found.narrowing != SHELF_NARROWING_HALF_WIDTH || ctx->half_width > least_half_width) {
        (*distance)->narrowing = found.narrowing;
    }
    return SHELF_OK;
}

/* Whether sampling, if a smaller half-width called for it, could do better than `bound`. N values
 * in [0, 1] fix their mean to about ln(2 / miss) / N at best; this asks for a quarter of the bound.
 */
static bool could_improve_on(const shelf_ctx *ctx, const shf_distance_method *method,
                             const shf_distance_query *query, double bound)
{
    return method != NULL && !method->is_lower_bound && bound > 2 * least_half_width &&
           log(2 / query->miss) / method->most_decks(ctx, query) < bound / 4;
}

/* The interval from 0 to the bound, unless it is wider than was asked and a sample narrows it. */
static shelf_status find_interval(shelf_ctx *ctx, shelf_number **distance,
                                  const shf_distance_query *query, shf_wide bound)
{
    const double high = shf_wide_to_double(bound);
    const shf_distance_method *method = choose_sampling_method(ctx, query);
    if (method != NULL && high > 2 * ctx->half_width && high >= query->limit) {
        SHF_TRY(find_estimate(ctx, distance, method, query, high));
    }
    if (*distance != NULL) {
        return SHELF_OK;
    }
    SHF_TRY(
        shf_number_interval(ctx, distance, SHELF_ACCURACY_BOUND, bound, (shf_wide){0, 0}, bound));
    if (could_improve_on(ctx, method, query, high)) {
        (*distance)->narrowing = SHELF_NARROWING_HALF_WIDTH;
    }
    return SHELF_OK;
}

shelf_status shf_distance(shelf_ctx *ctx, shelf_number **distance, const shf_distance_query *query)
{
    *distance = NULL;
    /* A bound under the limit is all that a search needs. For several passes it comes from the
     * distances of single ones, which are far cheaper than the distance of the whole. */
    const bool bound_first =
        query->limit > 0 && query->model->pass_count > 1 && !shf_distance_has_closed_form(query);
    shf_wide bound = {0, 0};
    if (bound_first) {
        SHF_TRY(find_upper_bound(ctx, &bound, query));
    }
    if (!bound_first || shf_wide_to_double(bound) >= query->limit) {
        SHF_TRY(find_exact(ctx, distance, query));
    }
    if (*distance != NULL) {
        return SHELF_OK;
    }
    if (!bound_first) {
        SHF_TRY(find_upper_bound(ctx, &bound, query));
    }
    return find_interval(ctx, distance, query, bound);
}

shelf_status shelf_distance(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                            uint32_t cards, shelf_metric metric)
{
    SHF_OUTPUT(ctx, distance);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_distance(ctx, cards, metric));
    const shf_distance_query query = {.model = model,
                                      .cards = cards,
                                      .metric = metric,
                                      .arithmetic = ctx->arithmetic,
                                      .seed = ctx->estimation_seed,
                                      .miss = 0.01};
    return shf_distance(ctx, distance, &query);
}
