/* How many decks expose a model: the fewest with which the test of some one score is enough. */
#include <math.h>

#include "audit/audit.h"
#include "audit/judge.h"
#include "audit/sum.h"
#include "base/memory.h"
#include "model/model.h"

/* A normal sum falls 1.28 standard deviations short 1 time in 10. The rest allows for its skew. */
static const double shortfall = 1.5;
/* The standard errors by which a simulated mean is doubted. */
static const double doubt = 4;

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

static double decks_for_score(contrast score, const shf_baseline *model, shf_score which)
{
    size_t size = 0;
    const double *weights = shf_baseline_weights(model, which, &size);
    const shf_moments flawed = shf_moments_of(weights, size);
    const shf_moments fair = shf_moments_of(score.fair_law, score.size);
    const double error =
        model->laws[which] != NULL ? 0 : sqrt(fmax(flawed.variance, fair.variance) / flawed.total);
    score.side = flawed.mean > fair.mean ? 1 : -1;
    score.mean = flawed.mean - score.side * doubt * error;
    score.deviation = sqrt(flawed.variance);
    return score.side * (score.mean - fair.mean) > 1e-8 ? fewest_decks(&score) : HUGE_VAL;
}

static shelf_status compare(shelf_ctx *ctx, double *decks, const shf_baseline *model,
                            uint32_t cards, double alpha)
{
    shelf_model *uniform = NULL;
    SHF_TRY(shelf_model_new_uniform(ctx, &uniform));
    const shf_baseline *fair = NULL;
    const shelf_status status =
        shf_baseline_recall(ctx, &fair, (shf_baseline_request){uniform, cards, NULL, 0, false});
    shelf_model_free(uniform);
    SHF_TRY(status);

    contrast score = {.size = (size_t)cards + 1, .level = alpha / SHF_TESTS};
    score.scratch = shf_alloc(ctx, shf_sum_scratch_size(score.size), sizeof(double));
    if (score.scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *decks = HUGE_VAL;
    for (shf_score which = 0; which < SHF_SCORE_CORRELATION; which++) {
        score.fair_law = fair->laws[which];
        if (score.fair_law != NULL) {
            *decks = fmin(*decks, decks_for_score(score, model, which));
        }
    }
    shf_free(score.scratch);
    return SHELF_OK;
}

shelf_status shelf_audit_decks_needed(shelf_ctx *ctx, double *decks, const shelf_model *model,
                                      uint32_t cards, double alpha)
{
    SHF_REQUIRE(ctx, decks);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_audit_check_cards(ctx, cards));
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));

    /* Where the most telling score has no exact law, a longer simulation must show it. */
    const bool solved = model->family == SHELF_FAMILY_UNIFORM ||
                        model->family == SHELF_FAMILY_SHELVES ||
                        model->family == SHELF_FAMILY_RIFFLE;
    const uint64_t longer = (1U << 21) / SHF_MAX(cards, 32U);
    shf_baseline *baseline = NULL;
    SHF_TRY(shf_baseline_new(
        ctx, &baseline, (shf_baseline_request){model, cards, NULL, solved ? 0 : longer, true}));
    const shelf_status status = compare(ctx, decks, baseline, cards, alpha);
    shf_baseline_free(baseline);
    return status;
}
