/* Choosing a way to a distance. The first exact method that applies gives the answer, if it can be
 * afforded. Otherwise the answer is the least of the upper bounds, narrowed by the sampling
 * methods that apply and can be afforded. They share the chance of error equally (Bonferroni).
 *
 * Only total variation is sampled. Its low end gives the other metrics theirs (inequalities.h). */
#include "bounds/distance.h"

#include "base/check.h"
#include "bounds/exact_distance.h"
#include "bounds/inequalities.h"
#include "bounds/memo.h"
#include "number/number.h"

/* The methods that give an interval. Those that sample run in this order. */
static const shf_distance_method *(*const methods[])(void) = {
    shf_distance_upper_bound,           /* sure */
    shf_distance_of_whole_deck,         /* sure */
    shf_distance_of_dealt_cards,        /* sure */
    shf_distance_by_monte_carlo,        /* both ends */
    shf_distance_of_whole_deck_sampled, /* the high end */
    shf_distance_lower_bound,           /* the low end */
    shf_distance_by_likelihood_ratio,   /* both ends */
    shf_distance_without_cuts,          /* the high end */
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
        if (method->upper_bounds == NULL || !shf_method_applies(method, query)) {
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

static bool can_sample(const shelf_ctx *ctx, const shf_distance_method *method,
                       const shf_distance_query *query)
{
    return method->sample != NULL && shf_method_applies(method, query) &&
           !(method->is_lower_bound && query->skips_lower_bounds) &&
           shf_cost_fits(ctx, method->cost(query), false) && method->most_decks(ctx, query) > 0;
}

/* The sampling methods that apply and can be afforded, up to one that none could improve on. */
static size_t choose_sampling_methods(const shf_distance_method **chosen, const shelf_ctx *ctx,
                                      const shf_distance_query *query)
{
    size_t count = 0;
    for (size_t i = 0; i < SHF_COUNT(methods) && (count == 0 || !chosen[count - 1]->is_last); i++) {
        const shf_distance_method *method = methods[i]();
        if (can_sample(ctx, method, query)) {
            chosen[count++] = method;
        }
    }
    return count;
}

static shelf_status narrow(shelf_ctx *ctx, shf_distance_estimate *estimate,
                           const shf_distance_method *method, const shf_distance_query *query)
{
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the estimate",
                             method->cost(query)));
    const shelf_status status =
        method->sample(&calc, estimate, query, method->most_decks(ctx, query));
    shf_calc_close(&calc);
    return status;
}

/* Whether sampling, if a smaller half-width called for it, could do better than `width`. N values
 * in [0, 1] fix their mean to about ln(2 / miss) / N at best; this asks for a quarter of the width.
 */
static bool could_improve_on(const shelf_ctx *ctx, const shf_distance_method *method,
                             const shf_distance_query *query, double width)
{
    return !method->is_lower_bound && width > 2 * least_half_width &&
           log(2 / query->miss) / method->most_decks(ctx, query) < width / 4;
}

/* Whether a method for both ends would sample, were the work limit a thousand times as high. */
static bool lacks_only_work(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const uint64_t factor = 1000;
    shelf_ctx generous;
    shf_ctx_copy_settings(&generous, ctx);
    generous.work_limit = SHF_MIN(ctx->work_limit, UINT64_MAX / factor) * factor;
    for (size_t i = 0; i < SHF_COUNT(methods); i++) {
        const shf_distance_method *method = methods[i]();
        if (!method->is_lower_bound && can_sample(&generous, method, query) &&
            !can_sample(ctx, method, query)) {
            return true;
        }
    }
    return false;
}

static shelf_status number_of(shelf_ctx *ctx, shelf_number **distance, shf_distance_estimate found,
                              shf_wide bound)
{
    if (!found.is_measured && found.low <= 0 && found.high >= shf_wide_to_double(bound)) {
        return shf_number_interval(ctx, distance, SHELF_ACCURACY_BOUND, bound, (shf_wide){0, 0},
                                   bound);
    }
    /* The ends cross only in the rare sample that misses. */
    const double high = fmax(found.high, 0);
    const double low = fmin(found.low, high);
    const double value = found.is_measured ? fmin(fmax(found.value, low), high) : (low + high) / 2;
    SHF_TRY(shf_number_interval(ctx, distance, SHELF_ACCURACY_ESTIMATE, shf_wide_from(value),
                                shf_wide_from(low), shf_wide_from(high)));
    (*distance)->is_range = !found.is_measured;
    return SHELF_OK;
}

/* The interval from 0 to the bound, narrowed by samples for as long as it is wider than was asked.
 */
static shelf_status find_interval(shelf_ctx *ctx, shelf_number **distance,
                                  const shf_distance_query *query, shf_wide bound)
{
    const shf_distance_method *chosen[SHF_COUNT(methods)];
    const size_t count = choose_sampling_methods(chosen, ctx, query);
    shf_distance_query share = *query;
    share.miss /= (double)SHF_MAX(count, 1);
    shf_distance_estimate found = {.high = shf_wide_to_double(bound)};
    for (size_t i = 0; i < count; i++) {
        if (!shf_is_settled(ctx, &found, query)) {
            SHF_TRY(narrow(ctx, &found, chosen[i], &share));
        } else if (could_improve_on(ctx, chosen[i], &share, found.high - found.low)) {
            found.narrowing = SHELF_NARROWING_HALF_WIDTH;
        }
    }
    if (found.narrowing == SHELF_NARROWING_NONE && !shf_is_settled(ctx, &found, query) &&
        lacks_only_work(ctx, query)) {
        found.narrowing = SHELF_NARROWING_WORK_LIMIT;
    }
    SHF_TRY(number_of(ctx, distance, found, bound));
    if (found.narrowing != SHELF_NARROWING_HALF_WIDTH || ctx->half_width > least_half_width) {
        (*distance)->narrowing = found.narrowing;
    }
    return SHELF_OK;
}

/* The context keeps the interval, for the other metrics. */
static shelf_status sample_variation(shelf_ctx *ctx, shelf_number **distance,
                                     const shf_distance_query *query, shf_wide bound)
{
    shelf_number *found[SHF_METRICS] = {NULL};
    shelf_number *const *kept = NULL;
    SHF_TRY(find_interval(ctx, &found[SHELF_TOTAL_VARIATION], query, bound));
    SHF_TRY(shf_memo_keep(ctx, &kept, SHF_MEMO_SAMPLED, query, found));
    return shf_number_copy(ctx, distance, kept[SHELF_TOTAL_VARIATION]);
}

/* The sampled low end of the total variation, or 0 if it could not help the query's own metric. */
static shelf_status find_least_variation(shelf_ctx *ctx, double *low,
                                         const shf_distance_query *query, shf_wide bound)
{
    shf_distance_query variation = *query;
    variation.metric = SHELF_TOTAL_VARIATION;
    variation.limit = query->limit > 0 ? shf_variation_that_shows(query->metric, query->limit) : 0;
    const shf_distance_estimate known = {.high = shf_wide_to_double(bound)};
    *low = 0;
    if (query->skips_lower_bounds || shf_is_settled(ctx, &known, query) || variation.limit >= 1) {
        return SHELF_OK;
    }
    shelf_number *const *kept = shf_memo_find(ctx, SHF_MEMO_SAMPLED, &variation);
    if (kept != NULL) {
        *low = shelf_number_low(kept[SHELF_TOTAL_VARIATION]);
        return SHELF_OK;
    }
    shelf_number *sampled = NULL;
    SHF_TRY(find_upper_bound(ctx, &bound, &variation));
    SHF_TRY(sample_variation(ctx, &sampled, &variation, bound));
    *low = shelf_number_low(sampled);
    shelf_number_free(sampled);
    return SHELF_OK;
}

/* For any metric but total variation. The value is the bound, with or without a low end, so that a
 * caller who reads only the value errs on the safe side. */
static shelf_status find_range(shelf_ctx *ctx, shelf_number **distance,
                               const shf_distance_query *query, shf_wide bound)
{
    double variation = 0;
    SHF_TRY(find_least_variation(ctx, &variation, query, bound));
    const double low = shf_least_distance(query->metric, variation);
    const shf_wide low_end = shf_wide_from(low);
    /* The ends cross only in the rare sample that misses. */
    SHF_TRY(shf_number_interval(ctx, distance,
                                low > 0 ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_BOUND, bound,
                                shf_wide_compare(low_end, bound) < 0 ? low_end : bound, bound));
    (*distance)->is_range = low > 0;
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
    return query->metric == SHELF_TOTAL_VARIATION ? sample_variation(ctx, distance, query, bound)
                                                  : find_range(ctx, distance, query, bound);
}

static shelf_status answer(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                           uint32_t cards, const shelf_view *view, shelf_metric metric)
{
    SHF_TRY(shf_check_distance(ctx, cards, metric));
    /* shelf_distance promises a sure bound in the other metrics. */
    const bool must_be_sure = view == NULL && metric != SHELF_TOTAL_VARIATION;
    const shf_distance_query query = {.skips_lower_bounds = must_be_sure,
                                      .model = model,
                                      .cards = cards,
                                      .view = shf_view_unless_whole(view),
                                      .metric = metric,
                                      .arithmetic = ctx->arithmetic,
                                      .seed = ctx->estimation_seed,
                                      .miss = 0.01};
    return shf_distance(ctx, distance, &query);
}

shelf_status shelf_distance(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                            uint32_t cards, shelf_metric metric)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, distance);
    SHF_REQUIRE(ctx, model);
    return answer(ctx, distance, model, cards, NULL, metric);
}

shelf_status shelf_distance_in_view(shelf_ctx *ctx, shelf_number **distance,
                                    const shelf_model *model, const shelf_view *view,
                                    shelf_metric metric)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, distance);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, view);
    return answer(ctx, distance, model, view->set->cards, view, metric);
}
