/* The total variation of a model whose chances are known, by Monte Carlo.
 *
 * It is the mean of max(0, 1 - n! P(w)) over uniform decks w, and prob/likelihood.h gives n! P(w).
 * The values lie in [0, 1], so a confidence sequence holds their mean at all sample sizes at once.
 * Sampling stops as soon as the interval is narrow enough, or clear of a search's limit. */
#include "bounds/method.h"
#include "prob/likelihood.h"
#include "sample/sampler.h"
#include "stats/interval/interval.h"

/* Fewer decks than this give an interval too wide to be worth having. */
static const double fewest_decks = 512;

static bool applies(const shf_distance_query *query)
{
    return query->metric == SHELF_TOTAL_VARIATION &&
           shf_likelihood_is_known(query->model, query->cards);
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_likelihood_cost(query->model, query->cards);
}

static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const double most_work = shf_sampling_work(ctx, query);
    /* Dealing a deck takes about 4 units a card, which matters where its likelihood is quick. */
    const double each = fmax(shf_likelihood_work(query->model, query->cards), 4.0 * query->cards);
    const double decks = most_work / each;
    return decks < fewest_decks ? 0 : decks;
}

static shelf_status average(shf_calc *calc, shf_distance_estimate *estimate, shelf_sampler *uniform,
                            const shf_distance_query *query, double most)
{
    shelf_ctx *ctx = calc->ctx;
    shf_likelihood likelihood;
    SHF_TRY(shf_likelihood_open(calc, &likelihood, query->model, query->cards));
    likelihood.inverts = false;
    uint16_t *decks = shf_calc_alloc(calc, query->cards, SHF_LIKELIHOOD_DECKS * sizeof *decks);
    if (decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }

    const bool searching = query->limit > 0;
    shf_confidence_sequence sequence = {0};
    double centre = 0;
    double margin = 1;
    while (margin > ctx->half_width && sequence.count < most &&
           !(searching && fabs(centre - query->limit) > margin)) {
        double values[SHF_LIKELIHOOD_DECKS];
        SHF_TRY(shf_sampler_deal(ctx, decks, uniform, SHF_LIKELIHOOD_DECKS));
        shf_likelihood_logs(values, &likelihood, decks);
        for (size_t i = 0; i < SHF_LIKELIHOOD_DECKS; i++) {
            values[i] = values[i] < 0 ? -expm1(values[i]) : 0;
        }
        /* A search needs a margin of only about half the way to its limit. */
        const double gap = searching ? fabs(shf_confidence_guess(&sequence) - query->limit) : 0;
        shf_confidence_add(&sequence, values, SHF_LIKELIHOOD_DECKS, fmax(ctx->half_width, gap / 2));
        centre = shf_confidence_centre(&sequence);
        margin = shf_confidence_margin(&sequence, query->miss);
        SHF_TRY(shf_progress(ctx, fmax(ctx->half_width / margin, sequence.count / most), 1));
    }
    *estimate = (shf_distance_estimate){
        .value = centre,
        .low = fmax(estimate->low, centre - margin),
        .high = fmin(estimate->high, centre + margin),
        .is_measured = true,
        .narrowing =
            sequence.count < most ? SHELF_NARROWING_HALF_WIDTH : SHELF_NARROWING_WORK_LIMIT,
    };
    return SHELF_OK;
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    shelf_model *uniform = NULL;
    shelf_sampler *sampler = NULL;
    shelf_status status = shelf_model_new_uniform(calc->ctx, &uniform);
    if (status == SHELF_OK) {
        status = shf_sampler_new_fast(calc->ctx, &sampler, uniform, query->cards, query->seed);
    }
    if (status == SHELF_OK) {
        status = average(calc, estimate, sampler, query, decks);
    }
    shelf_sampler_free(sampler);
    shelf_model_free(uniform);
    return status;
}

const shf_distance_method *shf_distance_by_monte_carlo(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
        .is_last = true,
    };
    return &method;
}
