/* The size of a fair machine, from the total of its sufficient statistic over the log. The estimate
 * is the size whose mean is nearest (the method of moments). The interval holds each size under
 * which the total is in neither tail of 0.5% (Neyman's construction). The total grows with the
 * size, so each end is found by bisection. */
#include "audit/fit.h"

#include <math.h>

#include "audit/battery.h"
#include "base/memory.h"
#include "stats/sum.h"
#include "stats/tail.h"

/* A fit is checked against the simulation for a log of at most this many decks. */
static const uint64_t most_checked_decks = 32768;

typedef enum goal {
    MEAN_REACHED,
    NOT_TOO_SMALL,
    TOO_LARGE
} goal;

typedef struct search {
    shf_machine_family family;
    uint32_t cards;
    shf_moments seen;
    /* The law of the size last tried, with scratch after it. */
    double *law;
} search;

shf_machine_family shf_shelf_family(void)
{
    return (shf_machine_family){shelf_model_new_shelves, SHELF_MAX_SHELVES, SHF_TEST_valleys};
}

shf_machine_family shf_riffle_family(void)
{
    return (shf_machine_family){shelf_model_new_riffle, SHELF_MAX_PACKETS,
                                SHF_TEST_inverse_descents};
}

static shelf_status open_search(shelf_ctx *ctx, search *state, shf_machine_family family,
                                uint32_t cards, shf_moments seen)
{
    const size_t size = (size_t)cards + 1;
    *state = (search){family, cards, seen,
                      shf_alloc(ctx, size + shf_sum_scratch_size(size), sizeof(double))};
    return state->law == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

static shelf_status try_size(shelf_ctx *ctx, const search *state, uint32_t size)
{
    shelf_model *model = NULL;
    SHF_TRY(state->family.make(ctx, &model, size));
    const shelf_status status = shf_rounded_law(ctx, state->law, model, state->cards,
                                                shf_battery[state->family.test]->statistic);
    shelf_model_free(model);
    return status;
}

static double mean_gap(const search *state)
{
    return shf_moments_of(state->law, (size_t)state->cards + 1).mean - state->seen.mean;
}

static bool meets(const search *state, goal wanted)
{
    if (wanted == MEAN_REACHED) {
        return mean_gap(state) >= 0;
    }
    const size_t size = (size_t)state->cards + 1;
    const double tail = shf_sum_tail(state->law, size, (uint64_t)state->seen.total, state->seen.sum,
                                     wanted == TOO_LARGE ? -1 : 1, state->law + size);
    return (tail <= SHF_INTERVAL_TAIL) == (wanted == TOO_LARGE);
}

/* Doubles the size until it meets the goal, then bisects. */
static shelf_status least_size(shelf_ctx *ctx, uint32_t *least, const search *state, goal wanted)
{
    uint32_t short_of = 0;
    *least = state->family.largest;
    while (*least - short_of > 1) {
        const uint32_t size = SHF_MIN(2 * short_of + 1, short_of + (*least - short_of) / 2);
        SHF_TRY(try_size(ctx, state, size));
        *(meets(state, wanted) ? least : &short_of) = size;
    }
    return SHELF_OK;
}

shelf_status shf_size_with_mean(shelf_ctx *ctx, uint32_t *size, shf_machine_family family,
                                uint32_t cards, double mean)
{
    search state;
    SHF_TRY(open_search(ctx, &state, family, cards, (shf_moments){.mean = mean}));
    const shelf_status status = least_size(ctx, size, &state, MEAN_REACHED);
    shf_free(state.law);
    return status;
}

/* Of the sizes from `low` to `high`, the one whose mean is nearest to the log's. */
static shelf_status nearest_size(shelf_ctx *ctx, uint32_t *size, const search *state, uint32_t low,
                                 uint32_t high)
{
    SHF_TRY(least_size(ctx, size, state, MEAN_REACHED));
    *size = SHF_MAX(low, SHF_MIN(*size, high));
    if (*size > low) {
        SHF_TRY(try_size(ctx, state, *size));
        const double above = mean_gap(state);
        SHF_TRY(try_size(ctx, state, *size - 1));
        *size -= -mean_gap(state) < above;
    }
    return SHELF_OK;
}

static shelf_status estimate_size(shelf_ctx *ctx, shf_fitted *estimate, const search *state)
{
    SHF_TRY(try_size(ctx, state, state->family.largest));
    if (!meets(state, TOO_LARGE)) {
        return SHELF_OK;
    }
    uint32_t low = 0;
    uint32_t beyond = 0;
    SHF_TRY(least_size(ctx, &low, state, NOT_TOO_SMALL));
    SHF_TRY(least_size(ctx, &beyond, state, TOO_LARGE));
    if (low >= beyond) {
        return SHELF_OK;
    }
    uint32_t size = 0;
    SHF_TRY(nearest_size(ctx, &size, state, low, beyond - 1));
    *estimate = (shf_fitted){true, size, low, beyond - 1};
    return SHELF_OK;
}

shelf_status shf_fit_size(shelf_ctx *ctx, shf_fitted *size, shf_machine_family family,
                          const shf_summary *log)
{
    *size = (shf_fitted){0};
    search state;
    SHF_TRY(open_search(
        ctx, &state, family, log->cards,
        shf_moments_of(log->accumulators[family.test].histograms, (size_t)log->cards + 1)));
    shelf_status status = estimate_size(ctx, size, &state);
    shf_free(state.law);
    if (status != SHELF_OK || !size->found) {
        return status;
    }
    shelf_model *model = NULL;
    SHF_TRY(family.make(ctx, &model, (uint32_t)size->value));
    status = shf_model_fits(ctx, &size->found, model, log);
    shelf_model_free(model);
    return status;
}

shelf_status shf_model_fits(shelf_ctx *ctx, bool *fits, const shelf_model *model,
                            const shf_summary *log)
{
    shf_null_distribution *null = NULL;
    SHF_TRY(shf_null_distribution_new(
        ctx, &null,
        (shf_hypothesis){.model = model,
                         .cards = log->cards,
                         .decks = SHF_MIN(log->decks, most_checked_decks)}));
    const unsigned relative = log->kind == SHF_SUMMARY_RELATIVE ? SHF_RELATIVE : 0;
    const shf_test_input input = {.ctx = ctx,
                                  .conditions = SHF_DISTINCT_CARDS | SHF_DESIGN | relative,
                                  .log = log,
                                  .null = null,
                                  .log_orders = shf_log_factorial(log->cards)};
    shf_battery_result *result = NULL;
    const shelf_status status = shf_battery_run(&result, input);
    *fits = status == SHELF_OK && result->p_value > 2 * SHF_INTERVAL_TAIL;
    shf_free(result);
    shf_null_distribution_free(null);
    return status;
}
