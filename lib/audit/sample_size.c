/* The sample size that exposes a model. If a score has mean m and standard deviation s under the
 * model, the sum over N decks reaches N m - 1.5 s sqrt(N) in over 9 runs of 10. The answer is the
 * least N at which the test of some one score rejects that sum. */
#include <math.h>

#include "audit/audit.h"
#include "audit/null_distribution.h"
#include "base/memory.h"
#include "stats/sum.h"

/* A normal sum falls 1.28 standard deviations short 1 time in 10. By the Cornish-Fisher
 * expansion a skewness g moves that point by (1.28^2 - 1) g / 6, so 1.5 allows for g up to 2. */
static const double shortfall = 1.5;
/* A simulated mean is moved this many standard errors toward fair. The best of 13 scores is off by
 * more in 1 simulation of 1,200, so noise is seldom taken for a flaw. */
static const double simulation_margin = 4;

typedef struct contrast {
    const double *fair_law;
    size_t size;
    int side;
    double mean;
    double deviation;
    double level;
    double *scratch;
} contrast;

static bool is_enough(const contrast *score, uint64_t decks)
{
    const double n = (double)decks;
    const double outward = score->side * n * score->mean - shortfall * score->deviation * sqrt(n);
    const double sum = score->side * floor(outward + 1e-6);
    return 2 * shf_sum_tail(score->fair_law, score->size, decks, sum, score->side,
                            score->scratch) <=
           score->level;
}

static double fewest_decks(const contrast *score)
{
    uint64_t too_few = 0;
    uint64_t enough = SHELF_MAX_AUDIT_DECKS;
    if (!is_enough(score, enough)) {
        return HUGE_VAL;
    }
    while (enough - too_few > 1) {
        const uint64_t decks = SHF_MIN(2 * too_few + 1, too_few + (enough - too_few) / 2);
        *(is_enough(score, decks) ? &enough : &too_few) = decks;
    }
    return (double)enough;
}

static double decks_for_score(contrast score, const shf_null_distribution *model, size_t which)
{
    const shf_moments flawed = shf_moments_of(shf_null_weights(model, which, 0), score.size);
    const shf_moments fair = shf_moments_of(score.fair_law, score.size);
    const double error =
        model->laws[which] != NULL ? 0 : sqrt(fmax(flawed.variance, fair.variance) / flawed.total);
    score.side = flawed.mean > fair.mean ? 1 : -1;
    score.mean = flawed.mean - score.side * simulation_margin * error;
    score.deviation = sqrt(flawed.variance);
    return score.side * (score.mean - fair.mean) > 1e-8 ? fewest_decks(&score) : HUGE_VAL;
}

static shelf_status compare(shelf_ctx *ctx, double *decks, const shf_null_distribution *model,
                            uint32_t cards, double alpha)
{
    shelf_model *uniform = NULL;
    SHF_TRY(shelf_model_new_uniform(ctx, &uniform));
    const shf_null_distribution *fair = NULL;
    const shelf_status status = shf_null_distribution_cached(
        ctx, &fair, (shf_hypothesis){.model = uniform, .cards = cards});
    shelf_model_free(uniform);
    SHF_TRY(status);

    double tests = 0;
    for (size_t which = 0; which < SHF_TESTS; which++) {
        tests += shf_test_offers(shf_battery[which], SHF_DISTINCT_CARDS);
    }
    contrast score = {.size = (size_t)cards + 1, .level = alpha / tests};
    score.scratch = shf_alloc(ctx, shf_sum_scratch_size(score.size), sizeof(double));
    if (score.scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *decks = HUGE_VAL;
    for (size_t which = 0; which < SHF_TESTS; which++) {
        const shf_test *test = shf_battery[which];
        score.fair_law = fair->laws[which];
        if (score.fair_law != NULL && test->score != NULL && !test->of_pairs &&
            shf_test_offers(test, SHF_DISTINCT_CARDS)) {
            *decks = fmin(*decks, decks_for_score(score, model, which));
        }
    }
    shf_free(score.scratch);
    return SHELF_OK;
}

shelf_status shelf_audit_decks_needed(shelf_ctx *ctx, double *decks, const shelf_model *model,
                                      uint32_t cards, double alpha)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, decks);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_audit_check_cards(ctx, cards));
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));
    const shelf_family family = shelf_model_family(model);
    if (family == SHELF_FAMILY_UNIFORM) {
        *decks = HUGE_VAL;
        return SHELF_OK;
    }

    /* Where the most telling score has no exact law, a longer simulation must show it. */
    const bool solved = family == SHELF_FAMILY_SHELVES || family == SHELF_FAMILY_RIFFLE;
    const uint64_t longer = (1U << 21) / SHF_MAX(cards, 32U);
    shf_null_distribution *flawed = NULL;
    SHF_TRY(shf_null_distribution_new(
        ctx, &flawed,
        (shf_hypothesis){
            .model = model, .cards = cards, .decks = solved ? 0 : longer, .slow_laws = true}));
    const shelf_status status = compare(ctx, decks, flawed, cards, alpha);
    shf_null_distribution_free(flawed);
    return status;
}
