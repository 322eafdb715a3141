#include "audit/baseline.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "model/model.h"
#include "shelf/law.h"
#include "statistic/statistic.h"
#include "stats/tail.h"

typedef struct owned_baseline {
    shf_baseline baseline;
    shf_reference reference;
    shelf_model *model; /* a copy, by which the context knows the baseline again */
    double chances[];
} owned_baseline;

static const shelf_statistic statistics[SHF_SCORES] = {
    [SHF_SCORE_VALLEYS] = {.measure = SHELF_VALLEYS},
    [SHF_SCORE_PEAKS] = {.measure = SHELF_PEAKS},
    [SHF_SCORE_DESCENTS] = {.measure = SHELF_DESCENTS},
    [SHF_SCORE_INVERSE_VALLEYS] = {.measure = SHELF_VALLEYS, .of_inverse = true},
    [SHF_SCORE_INVERSE_PEAKS] = {.measure = SHELF_PEAKS, .of_inverse = true},
    [SHF_SCORE_INVERSE_DESCENTS] = {.measure = SHELF_DESCENTS, .of_inverse = true},
    [SHF_SCORE_FIXED_POINTS] = {.measure = SHELF_FIXED_POINTS},
    [SHF_SCORE_CYCLES] = {.measure = SHELF_CYCLES},
    [SHF_SCORE_COLOR_CHANGES] = {.measure = SHELF_COLOR_CHANGES},
    [SHF_SCORE_SPACING] = {.measure = SHELF_SPACING, .parameter = 1},
};

shelf_status shf_score_law(shelf_ctx *ctx, double *law, const shelf_model *model, uint32_t cards,
                           shf_score score)
{
    const shelf_arithmetic chosen = ctx->arithmetic;
    ctx->arithmetic = SHELF_ARITHMETIC_ROUNDED;
    shelf_law *handle = NULL;
    const shelf_status status = shelf_law_new(ctx, &handle, model, cards, &statistics[score]);
    ctx->arithmetic = chosen;
    for (uint32_t value = 0; value <= cards; value++) {
        law[value] = shelf_law_chance_double(handle, value);
    }
    shelf_law_free(handle);
    return status;
}

static shelf_status add_law(shelf_ctx *ctx, owned_baseline *owned, shf_baseline_request request,
                            shf_score score)
{
    double *law = owned->chances + score * ((size_t)request.cards + 1);
    owned->baseline.laws[score] = law;
    return shf_score_law(ctx, law, request.model, request.cards, score);
}

static void add_even_law(owned_baseline *owned, uint32_t cards, shf_score score, uint32_t largest)
{
    double *law = owned->chances + score * ((size_t)cards + 1);
    owned->baseline.laws[score] = law;
    for (uint32_t value = 0; value <= largest; value++) {
        law[value] = 1.0 / (largest + 1);
    }
}

static shelf_status add_uniform_laws(shelf_ctx *ctx, owned_baseline *owned,
                                     shf_baseline_request request)
{
    static const shf_score distinct[] = {SHF_SCORE_VALLEYS,       SHF_SCORE_DESCENTS,
                                         SHF_SCORE_FIXED_POINTS,  SHF_SCORE_CYCLES,
                                         SHF_SCORE_COLOR_CHANGES, SHF_SCORE_SPACING};
    for (size_t i = 0; i < SHF_COUNT(distinct); i++) {
        SHF_TRY(add_law(ctx, owned, request, distinct[i]));
    }
    const double **laws = owned->baseline.laws;
    laws[SHF_SCORE_PEAKS] = laws[SHF_SCORE_VALLEYS];
    laws[SHF_SCORE_INVERSE_VALLEYS] = laws[SHF_SCORE_VALLEYS];
    laws[SHF_SCORE_INVERSE_PEAKS] = laws[SHF_SCORE_VALLEYS];
    laws[SHF_SCORE_INVERSE_DESCENTS] = laws[SHF_SCORE_DESCENTS];
    laws[SHF_SCORE_MIRRORED_FIXED_POINTS] = laws[SHF_SCORE_FIXED_POINTS];
    laws[SHF_SCORE_CONSECUTIVE_MATCHES] = laws[SHF_SCORE_FIXED_POINTS];
    /* Both count independent events with chances 1, 1/2, ..., 1/n. */
    laws[SHF_SCORE_GUESSES] = laws[SHF_SCORE_CYCLES];
    for (uint32_t j = 1; j < shf_spacing_count(request.cards); j++) {
        laws[SHF_SCORE_SPACING + j] = laws[SHF_SCORE_SPACING];
    }
    add_even_law(owned, request.cards, SHF_SCORE_PARITY, 1);
    if (request.start != NULL) {
        add_even_law(owned, request.cards, SHF_SCORE_SHOE_NEIGHBORS,
                     shf_shoe_reshuffles(request.cards));
    }
    return SHELF_OK;
}

/* The scores that say most about a machine, wherever their laws are quick to get. */
static shelf_status add_design_laws(shelf_ctx *ctx, owned_baseline *owned,
                                    shf_baseline_request request)
{
    const shelf_model *model = request.model;
    if (request.start != NULL || !shf_model_is_machine(model)) {
        return SHELF_OK;
    }
    const shf_score valleys = model->forward ? SHF_SCORE_INVERSE_VALLEYS : SHF_SCORE_VALLEYS;
    const double steps = pow(request.cards, 3) * (double)model->labels;
    const bool quick =
        model->family != SHELF_FAMILY_RIFFLE && steps <= (request.patient ? 6e7 : 6e6);
    const bool all = model->family == SHELF_FAMILY_SHELVES || quick;
    if (all) {
        SHF_TRY(add_law(ctx, owned, request, valleys));
        SHF_TRY(add_law(ctx, owned, request, valleys + 1));
    }
    const bool descents = all || model->family == SHELF_FAMILY_RIFFLE;
    return descents ? add_law(ctx, owned, request, valleys + 2) : SHELF_OK;
}

/* A design leans on its simulation for most tests, and the uniform shuffle for only one. Sizes go
 * in powers of two, so that logs of about the same length share a baseline. */
static uint64_t simulated_decks(shf_baseline_request request)
{
    const bool uniform = request.model->family == SHELF_FAMILY_UNIFORM;
    const uint64_t least = uniform ? SHF_MIN(8192U, (1U << 20) / request.cards) : 16384;
    const uint64_t wanted = uniform ? request.decks / 32 : request.decks * 2;
    const uint64_t most = (UINT64_C(1) << 26) / request.cards;
    uint64_t decks = 256;
    while (decks < least || (decks < wanted && 2 * decks <= most)) {
        decks *= 2;
    }
    return decks;
}

static shelf_status simulate(shelf_ctx *ctx, shf_reference *reference, shf_baseline_request request)
{
    const uint64_t decks = simulated_decks(request);
    const uint64_t batch = SHF_MAX(1U, (1U << 19) / request.cards / request.model->pass_count);
    SHF_TRY(shf_reference_open(ctx, reference, request.model, request.cards));
    SHF_TRY(shf_tally_reserve(ctx, &reference->tally, (size_t)decks));
    for (uint64_t done = 0; done < decks; done += batch) {
        SHF_TRY(shf_progress(ctx, (double)done, (double)decks));
        shf_reference_deal(reference, request.start, SHF_MIN(batch, decks - done));
    }
    return SHELF_OK;
}

/* n! over the factorial of the copies of each face. */
static double log_orders(const shf_shoe *shoe, bool has_copies)
{
    double sum = 0;
    for (uint32_t face = 1; face <= shoe->cards; face++) {
        sum += has_copies ? shf_log_choose(shoe->ends[face], shoe->ends[face - 1]) : log(face);
    }
    return sum;
}

static shelf_status fill(shelf_ctx *ctx, owned_baseline *owned, shf_baseline_request request)
{
    shf_baseline *baseline = &owned->baseline;
    baseline->uniform = request.model->family == SHELF_FAMILY_UNIFORM;
    SHF_TRY(shelf_model_repeat(ctx, &owned->model, request.model, 1));
    request.model = owned->model;
    baseline->simulated = &owned->reference.tally;
    SHF_TRY(baseline->uniform ? add_uniform_laws(ctx, owned, request)
                              : add_design_laws(ctx, owned, request));
    baseline->has_copies = request.start != NULL;
    const uint16_t *start = request.start;
    if (baseline->uniform) {
        /* Once numbered, a fair shoe is a fair deck. */
        request.start = NULL;
    }
    SHF_TRY(simulate(ctx, &owned->reference, request));
    if (start != NULL) {
        shf_shoe_load(&owned->reference.shoe, start);
    }
    baseline->log_orders = log_orders(&owned->reference.shoe, baseline->has_copies);
    return SHELF_OK;
}

static shelf_status afford(shelf_ctx *ctx, shf_baseline_request request)
{
    const double decks = (double)simulated_decks(request);
    const double work = shf_tally_work(request.cards) *
                        ((request.start != NULL ? 2 : 1) + request.model->pass_count / 2.0);
    return shf_afford(ctx, "the audit's simulation",
                      shf_tally_bytes(request.cards) + decks * sizeof(uint64_t), decks * work);
}

shelf_status shf_baseline_new(shelf_ctx *ctx, shf_baseline **baseline, shf_baseline_request request)
{
    *baseline = NULL;
    SHF_TRY(afford(ctx, request));
    const size_t chances = SHF_SCORES * ((size_t)request.cards + 1);
    owned_baseline *owned = shf_alloc(ctx, 1, sizeof *owned + chances * sizeof(double));
    const shelf_status status = owned == NULL ? SHELF_ERROR_MEMORY : fill(ctx, owned, request);
    if (status != SHELF_OK) {
        shf_baseline_free(owned);
        return status;
    }
    *baseline = &owned->baseline;
    return SHELF_OK;
}

void shf_baseline_free(void *baseline)
{
    owned_baseline *owned = baseline;
    if (owned != NULL) {
        shf_reference_close(&owned->reference);
        shelf_model_free(owned->model);
        shf_free(owned);
    }
}

static bool answers(const owned_baseline *owned, shf_baseline_request request)
{
    bool same = owned->reference.tally.cards == request.cards &&
                owned->model->pass_count == request.model->pass_count &&
                owned->baseline.has_copies == (request.start != NULL);
    for (uint32_t i = 0; same && i < request.model->pass_count; i++) {
        same = shf_pass_equal(&owned->model->passes[i], &request.model->passes[i]);
    }
    return same && (request.start == NULL || memcmp(request.start, owned->reference.shoe.start,
                                                    request.cards * sizeof *request.start) == 0);
}

shelf_status shf_baseline_recall(shelf_ctx *ctx, const shf_baseline **baseline,
                                 shf_baseline_request request)
{
    SHF_TRY(afford(ctx, request));
    const uint64_t key = simulated_decks(request) + request.patient;
    shf_baseline *kept = shf_cache_find(ctx, SHF_CACHE_AUDIT, key);
    if (kept == NULL || !answers((const owned_baseline *)kept, request)) {
        shf_cache_store(ctx, SHF_CACHE_AUDIT, 0, NULL, NULL);
        SHF_TRY(shf_baseline_new(ctx, &kept, request));
        shf_cache_store(ctx, SHF_CACHE_AUDIT, key, kept, shf_baseline_free);
    }
    *baseline = kept;
    return SHELF_OK;
}

const double *shf_baseline_weights(const shf_baseline *baseline, shf_score score, size_t *size)
{
    const shf_tally *simulated = baseline->simulated;
    const double *law = baseline->laws[score];
    *size = law != NULL ? (size_t)simulated->cards + 1 : simulated->width;
    return law != NULL ? law : shf_histogram(simulated, score);
}
