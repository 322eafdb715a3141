/* The total variation of a view, or of a mixture of machines, where the likelihood ratio of an
 * outcome can only be estimated.
 *
 * Each trial gives a term whose mean is at least the distance, and one whose mean is at most it
 * (ratio/trials.c). A confidence sequence holds each mean. The interval uses one side of each, so
 * together they miss with the chance that one of them is allowed for its two sides. */
#include "bounds/method.h"
#include "bounds/ratio/pilot.h"
#include "stats/interval/interval.h"

/* Past this gap between the two means, their middle is no measure of the distance. */
static const double widest_gap = 0.04;

static bool applies(const shf_distance_query *query)
{
    return query->metric == SHELF_TOTAL_VARIATION;
}

static shf_cost cost(const shf_distance_query *query)
{
    return (shf_cost){.scalars = query->cards};
}

static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    return shf_most_trials(query, shf_sampling_work(ctx, query));
}

/* The sequences take values in [0, 1], so the lower term x goes in as (x + 1) / 2. */
static void add_round(shf_confidence_sequence ends[2], const shf_trial *round, double margin)
{
    double lower[SHF_ROUND_TRIALS];
    double upper[SHF_ROUND_TRIALS];
    for (size_t i = 0; i < SHF_ROUND_TRIALS; i++) {
        lower[i] = (round[i].lower + 1) / 2;
        upper[i] = round[i].upper;
    }
    shf_confidence_add(&ends[0], lower, SHF_ROUND_TRIALS, margin / 2);
    shf_confidence_add(&ends[1], upper, SHF_ROUND_TRIALS, margin);
}

/* Whether the forecast takes a tenth off the interval that is known, or nearly meets the aim. */
static bool is_worth_running(const shelf_ctx *ctx, const shf_ratio_plan *plan,
                             const shf_distance_estimate *known)
{
    const double low = fmax(known->low, plan->lower - plan->margin);
    const double high = fmin(known->high, plan->upper + plan->margin);
    return plan->effort.estimator != NULL &&
           high - low < fmax(0.9 * (known->high - known->low), 2.5 * ctx->half_width);
}

/* A pilot's one round may promise what the trials do not bear out. They are given up if they would
 * not be worth running even with each mean a standard error better than it looks, or if a search's
 * limit is shown to lie between the means. A confidence sequence may stop at any time. */
static bool is_futile(const shelf_ctx *ctx, const shf_confidence_sequence ends[2],
                      const shf_distance_query *query, shf_ratio_plan plan,
                      const shf_distance_estimate *before)
{
    const double error = plan.deviation / sqrt(ends[0].count);
    plan.lower = 2 * shf_confidence_centre(&ends[0]) - 1 + error;
    plan.upper = shf_confidence_centre(&ends[1]) - error;
    if (query->limit > 0) {
        return plan.lower + 2 * error < query->limit && query->limit < plan.upper - 2 * error;
    }
    return !is_worth_running(ctx, &plan, before);
}

static shelf_status run_trials(shelf_ctx *ctx, shf_distance_estimate *estimate, shf_trials *trials,
                               const shf_distance_query *query, const shf_ratio_plan *plan)
{
    const double most = plan->work_left / shf_trial_work(query, plan->effort);
    const double variance = plan->deviation * plan->deviation;
    shf_confidence_sequence ends[2] = {
        shf_confidence_from((plan->lower + 1) / 2, variance / 4, SHF_ROUND_TRIALS),
        shf_confidence_from(plan->upper, variance, SHF_ROUND_TRIALS)};
    const shf_distance_estimate before = *estimate;
    do {
        SHF_TRY(shf_trials_run(trials));
        add_round(ends, trials->round, plan->margin);
        const double lower = 2 * shf_confidence_centre(&ends[0]) - 1;
        const double upper = shf_confidence_centre(&ends[1]);
        const double low_margin = 2 * shf_confidence_margin(&ends[0], query->miss);
        estimate->low = fmax(estimate->low, lower - low_margin);
        estimate->high = fmin(estimate->high, upper + shf_confidence_margin(&ends[1], query->miss));
        /* With little noise, the distance is halfway between the two means. */
        estimate->value = (lower + upper) / 2;
        estimate->is_measured = upper - lower <= widest_gap;
        const double width = fmax(estimate->high - estimate->low, ctx->half_width);
        const double narrowed = 2 * ctx->half_width / width;
        SHF_TRY(shf_progress(ctx, fmax(narrowed * narrowed, ends[0].count / most), 1));
        if (!shf_is_settled(ctx, estimate, query) && is_futile(ctx, ends, query, *plan, &before)) {
            return SHELF_OK; /* no setting is known to narrow it */
        }
    } while (!shf_is_settled(ctx, estimate, query) && ends[0].count < most);
    estimate->narrowing =
        ends[0].count < most ? SHELF_NARROWING_HALF_WIDTH : SHELF_NARROWING_WORK_LIMIT;
    return SHELF_OK;
}

static shelf_status sample_view(shelf_ctx *ctx, shf_distance_estimate *estimate,
                                const shf_distance_query *query, double work)
{
    shf_ratio_plan plan;
    SHF_TRY(shf_plan_trials(ctx, &plan, query, 2 * ctx->half_width, work));
    if (!is_worth_running(ctx, &plan, estimate)) {
        return SHELF_OK;
    }
    shf_trials trials;
    shelf_status status = shf_trials_open(ctx, &trials, query, plan.effort, 0);
    if (status == SHELF_OK) {
        status = run_trials(ctx, estimate, &trials, query, &plan);
    }
    shf_trials_close(&trials);
    return status;
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    (void)decks;
    return sample_view(calc->ctx, estimate, query, shf_sampling_work(calc->ctx, query));
}

const shf_distance_method *shf_distance_by_likelihood_ratio(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
    };
    return &method;
}
