/* Total variation is the mean of max(0, 1 - n! P(w)) over uniform decks w, a value in [0, 1].
 *
 * The interval is Waudby-Smith and Ramdas's empirical Bernstein confidence sequence. It holds at
 * all sample sizes at once, so sampling may stop as soon as it is narrow enough. */
#include "bounds/distance.h"
#include "number/number.h"
#include "prob/walk.h"
#include "sample/sampler.h"

/* Fewer decks than this give an interval too wide to be worth having. */
static const double fewest_decks = 512;

typedef struct evidence {
    double decks;
    double sum;
    double squares; /* of each value's distance from the mean before it */
    double stakes;
    double staked_sum;
    double penalty;
} evidence;

static double running_mean(const evidence *seen)
{
    return (seen->sum + 0.5) / (seen->decks + 1);
}

/* The stake depends only on earlier decks, and is the one that reaches `half_width` soonest. */
static void weigh_in(evidence *seen, const double *ratios, double half_width)
{
    const double mean = running_mean(seen);
    const double variance = (seen->squares + 0.25) / (seen->decks + 1);
    const double stake = fmin(0.9, half_width / (variance + half_width));
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < SHF_WALKER_DECKS; i++) {
        const double value = ratios[i] < 1 ? 1 - ratios[i] : 0;
        sum += value;
        squares += (value - mean) * (value - mean);
    }
    seen->decks += SHF_WALKER_DECKS;
    seen->sum += sum;
    seen->squares += squares;
    seen->stakes += stake * SHF_WALKER_DECKS;
    seen->staked_sum += stake * sum;
    seen->penalty += squares * (-log1p(-stake) - stake);
}

static shelf_status sample(shf_calc *calc, shelf_number **distance, shelf_sampler *uniform,
                           const shelf_model *model, shf_request request, double bound,
                           double most_decks)
{
    shelf_ctx *ctx = calc->ctx;
    shf_walker walker;
    SHF_TRY(shf_walker_open(calc, &walker, model, uniform->cards));
    uint16_t *decks = shf_calc_alloc(calc, uniform->cards, SHF_WALKER_DECKS * sizeof *decks);
    if (decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }

    evidence seen = {0};
    double centre = 0;
    double reach = 1;
    while (reach > ctx->half_width && seen.decks < most_decks &&
           !(request.limit > 0 && fabs(centre - request.limit) > reach)) {
        double ratios[SHF_WALKER_DECKS];
        SHF_TRY(shf_sampler_deal(ctx, decks, uniform, SHF_WALKER_DECKS));
        shf_walker_ratios(ratios, &walker, decks, ctx->kernel);
        const double gap = request.limit > 0 ? fabs(running_mean(&seen) - request.limit) : 0;
        weigh_in(&seen, ratios, fmax(ctx->half_width, gap / 2));
        centre = seen.staked_sum / seen.stakes;
        reach = (log(2 / request.miss) + seen.penalty) / seen.stakes;
        SHF_TRY(shf_progress(ctx, fmax(ctx->half_width / reach, seen.decks / most_decks), 1));
    }
    SHF_TRY(shf_number_interval(ctx, distance, SHELF_ACCURACY_ESTIMATE,
                               shf_wide_from(fmin(centre, bound)),
                               shf_wide_from(fmin(fmax(centre - reach, 0), bound)),
                               shf_wide_from(fmin(centre + reach, bound))));
    (*distance)->narrowing =
        seen.decks < most_decks ? SHELF_NARROWING_HALF_WIDTH : SHELF_NARROWING_WORK_LIMIT;
    return SHELF_OK;
}

shelf_status shf_estimate_total_variation(shelf_ctx *ctx, shelf_number **distance,
                                          const shelf_model *model, uint32_t cards,
                                          shf_request request, double bound)
{
    /* A search has already shared out the work. */
    const double most_work = (double)ctx->work_limit / (request.limit > 0 ? 1 : 10);
    const double most_decks = most_work / shf_walker_work(model, cards);
    if (cards > SHF_WALKER_MOST_CARDS || most_decks < fewest_decks ||
        !shf_cost_fits(ctx, shf_walker_cost(model), false)) {
        return SHELF_OK;
    }
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the estimate",
                             shf_walker_cost(model)));
    shelf_model *uniform = NULL;
    shelf_sampler *sampler = NULL;
    shelf_status status = shelf_model_new_uniform(ctx, &uniform);
    if (status == SHELF_OK) {
        status = shf_sampler_new_fast(ctx, &sampler, uniform, cards, request.seed);
    }
    if (status == SHELF_OK) {
        status = sample(&calc, distance, sampler, model, request, bound, most_decks);
    }
    shelf_sampler_free(sampler);
    shelf_model_free(uniform);
    shf_calc_close(&calc);
    return status;
}
