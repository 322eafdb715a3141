/* Both ends of a total variation, from unbiased estimates W_1 to W_L of the likelihood ratio r.
 *
 * Let W be their mean. Take an outcome and the estimator's draws together, and call their law U'
 * if the outcome is uniform, and P' if it is the model's and one run is conditional (estimator.h).
 * The likelihood ratio of P' to U' is exactly W. So under the mixture M = (P' + U') / 2, which a
 * fair coin gives, any mean E_U'[f] is E_M[2 f / (1 + W)].
 *
 * Above. By Jensen's inequality, TV = E_U|r - 1| / 2 <= E_U'|W - 1| / 2 = E_M[|W - 1| / (1 + W)].
 *
 * Below. For any sign s that is independent of W_i given the outcome, E_U'[s (W_i - 1)] / 2 is
 * E[s (r - 1)] / 2 <= TV. Let s_i tell whether the mean of the other lanes is over 1, and average
 * over i: TV >= E_M[sum(s_i (W_i - 1)) / (L (1 + W))].
 *
 * Both terms are bounded however heavy the tail of r is, and they are equal unless the lanes leave
 * the side of 1 in doubt. */
#include "bounds/ratio/trials.h"

#include "base/jobs.h"
#include "bounds/sources.h"
#include "rng/simulation.h"
#include "sample/sampler.h"
#include "view/fill_in.h"

typedef struct shf_trial_worker {
    void *state;
    shelf_rng *rng;
    uint16_t *start;
} shf_trial_worker;

static double log_sum(double a, double b)
{
    const double larger = fmax(a, b);
    return larger == -INFINITY ? larger : larger + log1p(exp(fmin(a, b) - larger));
}

static shf_trial weigh_lanes(const double *logs, uint32_t lanes)
{
    /* Everything is in units of the largest of 1 and the lanes, so nothing overflows. */
    double unit = 0;
    for (uint32_t i = 0; i < lanes; i++) {
        unit = fmax(unit, logs[i]);
    }
    const double one = exp(-unit);
    double values[SHF_MOST_LANES];
    double sum = 0;
    double squares = 0;
    for (uint32_t i = 0; i < lanes; i++) {
        values[i] = exp(logs[i] - unit);
        sum += values[i];
        squares += values[i] * values[i];
    }
    double signed_sum = 0;
    for (uint32_t i = 0; i < lanes; i++) {
        /* Summed afresh, since sum - values[i] would lose the others beside a huge lane. */
        double others = 0;
        for (uint32_t j = 0; j < lanes; j++) {
            others += j == i ? 0 : values[j];
        }
        signed_sum += others > (lanes - 1) * one ? values[i] - one : one - values[i];
    }
    const double total = sum + lanes * one;
    return (shf_trial){
        .lower = signed_sum / total,
        .upper = fabs(sum - lanes * one) / total,
        .noise = squares > 0 ? (lanes * (squares / sum) / sum - 1) / (lanes - 1) : 1,
    };
}

static shf_outcome draw_outcome(const shf_trials *trials, const shf_trial_worker *worker,
                                uint16_t *deck, bool from_model)
{
    const uint32_t cards = trials->query->cards;
    shf_draw_start(worker->start, trials->query->view, cards, worker->rng);
    if (!from_model) {
        shf_quick_shuffle(deck, cards, worker->rng);
    } else if (trials->effort.estimator->deal != NULL) {
        trials->effort.estimator->deal(worker->state, deck, worker->rng);
    }
    return (shf_outcome){worker->start, deck};
}

static shelf_status run_trial(shelf_ctx *ctx, void *state, uint32_t worker_number, uint64_t job)
{
    (void)ctx;
    shf_trials *trials = state;
    const shf_trial_worker *worker = &trials->workers[worker_number];
    const shf_ratio_estimator *estimator = trials->effort.estimator;
    shf_rng_open(worker->rng, trials->next + job);
    const bool from_model = shf_rng_word(worker->rng) % 2 == 1;
    const shf_outcome outcome = draw_outcome(
        trials, worker, trials->decks + (size_t)job * trials->query->cards, from_model);

    double sums[SHF_MOST_LANES];
    estimator->run(worker->state, sums, &outcome, from_model, worker->rng);
    for (uint32_t repeat = 1; repeat < trials->effort.repeats; repeat++) {
        double logs[SHF_MOST_LANES];
        estimator->run(worker->state, logs, &outcome, false, worker->rng);
        for (uint32_t lane = 0; lane < estimator->lanes; lane++) {
            sums[lane] = log_sum(sums[lane], logs[lane]);
        }
    }
    for (uint32_t lane = 0; lane < estimator->lanes; lane++) {
        sums[lane] -= log(trials->effort.repeats);
    }
    trials->round[job] = weigh_lanes(sums, estimator->lanes);
    return SHELF_OK;
}

static shelf_status open_workers(shf_trials *trials, const shf_distance_query *query,
                                 const shelf_rng *rng)
{
    shf_calc *calc = &trials->calc;
    const shf_ratio_effort effort = trials->effort;
    const double bytes = effort.estimator->bytes(query, effort.length);
    SHF_TRY(shf_afford(calc->ctx, "the estimate", bytes, 0));
    const uint32_t count = shf_count_workers(calc->ctx, SHF_ROUND_TRIALS, bytes);
    trials->workers = shf_calc_alloc(calc, count, sizeof *trials->workers);
    trials->decks = shf_calc_alloc(calc, query->cards, SHF_ROUND_TRIALS * sizeof *trials->decks);
    if (trials->workers == NULL || trials->decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    trials->worker_count = count;
    for (shf_trial_worker *worker = trials->workers; worker < trials->workers + count; worker++) {
        worker->start = shf_calc_alloc(calc, query->cards, sizeof *worker->start);
        if (worker->start == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        SHF_TRY(shf_rng_clone(calc->ctx, &worker->rng, rng));
        SHF_TRY(effort.estimator->open(calc, &worker->state, query, effort.length));
    }
    return SHELF_OK;
}

shelf_status shf_trials_open(shelf_ctx *ctx, shf_trials *trials, const shf_distance_query *query,
                             shf_ratio_effort effort, uint64_t first)
{
    *trials = (shf_trials){.query = query, .effort = effort, .next = first};
    SHF_TRY(shf_calc_open_as(ctx, &trials->calc, SHELF_ARITHMETIC_ROUNDED, "the estimate",
                             (shf_cost){0}));
    shelf_rng *rng = NULL;
    shelf_status status = shf_open_sources(ctx, &trials->sampler, &rng, query);
    if (status == SHELF_OK) {
        status = open_workers(trials, query, rng);
    }
    shelf_rng_free(rng);
    return status;
}

void shf_trials_close(shf_trials *trials)
{
    for (uint32_t i = 0; i < trials->worker_count; i++) {
        shelf_rng_free(trials->workers[i].rng);
    }
    shelf_sampler_free(trials->sampler);
    shf_calc_close(&trials->calc);
}

shelf_status shf_trials_run(shf_trials *trials)
{
    shelf_ctx *ctx = trials->calc.ctx;
    SHF_TRY(shelf_sampler_seek(ctx, trials->sampler, trials->next));
    SHF_TRY(shf_sampler_deal(ctx, trials->decks, trials->sampler, SHF_ROUND_TRIALS));
    /* A round is a small part of its caller's work, so the caller reports the progress. */
    const shelf_progress_fn progress = ctx->progress;
    ctx->progress = NULL;
    const shelf_status status =
        shf_run_jobs(ctx, run_trial, trials, SHF_ROUND_TRIALS, trials->worker_count);
    ctx->progress = progress;
    trials->next += SHF_ROUND_TRIALS;
    return status;
}
