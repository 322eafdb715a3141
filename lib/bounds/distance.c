#include "bounds/distance.h"

#include "base/check.h"
#include "number/number.h"

shelf_status shf_check_distance(shelf_ctx *ctx, uint32_t cards, shelf_metric metric)
{
    if ((unsigned)metric >= SHF_METRICS) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no metric", (int)metric);
    }
    return shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS);
}

/* Leaves NULL if no sample says more than the bound does. */
static shelf_status estimate(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                             uint32_t cards, shf_request request, double bound)
{
    *distance = NULL;
    if (shf_model_is_machine(model)) {
        SHF_TRY(shf_estimate_total_variation(ctx, distance, model, cards, request, bound));
    }
    double low = 0;
    if (*distance == NULL) {
        SHF_TRY(shf_witness_total_variation(ctx, &low, model, cards, request));
    }
    if (low == 0) {
        return SHELF_OK;
    }
    low = fmin(low, bound);
    SHF_TRY(shf_number_interval(ctx, distance, SHELF_ACCURACY_ESTIMATE,
                                shf_wide_from((low + bound) / 2), shf_wide_from(low),
                                shf_wide_from(bound)));
    (*distance)->is_range = true;
    return SHELF_OK;
}

shelf_status shf_distance(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                          uint32_t cards, shelf_metric metric, shf_request request)
{
    /* A search wants only a side of its limit, and a bound is far cheaper than most sums. */
    const bool closed = shf_model_is_patterned(model);
    const bool bound_first = request.limit > 0 && !closed && model->pass_count > 1;
    shf_wide bounds[SHF_METRICS] = {{0, 0}};
    if (bound_first) {
        SHF_TRY(shf_bound_distances(ctx, bounds, model, cards));
    }
    shelf_number *const *summed = NULL;
    if (!bound_first || shf_wide_to_double(bounds[metric]) >= request.limit) {
        SHF_TRY(shf_summed_distances(ctx, &summed, request.arithmetic, model, cards,
                                     closed ? INFINITY : (double)ctx->work_limit));
    }
    if (summed != NULL) {
        return shf_number_copy(ctx, distance, summed[metric]);
    }

    if (!bound_first) {
        SHF_TRY(shf_bound_distances(ctx, bounds, model, cards));
    }
    const double bound = shf_wide_to_double(bounds[metric]);
    const bool bound_serves = bound <= 2 * ctx->half_width || bound < request.limit;
    if (metric == SHELF_TOTAL_VARIATION && !bound_serves) {
        SHF_TRY(estimate(ctx, distance, model, cards, request, bound));
        if (*distance != NULL) {
            return SHELF_OK;
        }
    }
    return shf_number_interval(ctx, distance, SHELF_ACCURACY_BOUND, bounds[metric],
                               (shf_wide){0, 0}, bounds[metric]);
}

shelf_status shelf_distance(shelf_ctx *ctx, shelf_number **distance, const shelf_model *model,
                            uint32_t cards, shelf_metric metric)
{
    SHF_OUTPUT(ctx, distance);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_distance(ctx, cards, metric));
    const shf_request request = {ctx->arithmetic, ctx->estimation_seed, 0.01, 0};
    return shf_distance(ctx, distance, model, cards, metric, request);
}
