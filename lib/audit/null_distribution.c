#include "audit/null_distribution.h"

#include "audit/null_sample.h"
#include "base/memory.h"
#include "model/model.h"
#include "shelf/law.h"

/* Every part comes from the one context that made it. */
typedef struct owned_null {
    shf_null_distribution null;
    shf_null_distribution relative;
    shf_null_sample sample;
    /* The hypothesis points to this copy of its model, and has no start: the sample keeps that. */
    shelf_model *model;
    shf_hypothesis hypothesis;
    double chances[];
} owned_null;

shelf_status shf_rounded_law(shelf_ctx *ctx, double *law, const shelf_model *model, uint32_t cards,
                             shelf_statistic statistic)
{
    const shelf_arithmetic chosen = ctx->arithmetic;
    ctx->arithmetic = SHELF_ARITHMETIC_ROUNDED;
    shelf_law *handle = NULL;
    const shelf_status status = shelf_law_new(ctx, &handle, model, cards, &statistic);
    ctx->arithmetic = chosen;
    for (uint32_t value = 0; value <= cards; value++) {
        law[value] = shelf_law_chance_double(handle, value);
    }
    shelf_law_free(handle);
    return status;
}

static bool is_fair(const shf_hypothesis *hypothesis)
{
    return hypothesis->model->family == SHELF_FAMILY_UNIFORM;
}

/* Once numbered, a fair shoe is a fair deck, and so is one fair deck numbered from another. */
static shf_hypothesis simplified(shf_hypothesis hypothesis)
{
    if (is_fair(&hypothesis)) {
        hypothesis.start = NULL;
        hypothesis.relative = false;
    }
    return hypothesis;
}

static shelf_status add_law(shelf_ctx *ctx, owned_null *owned, const shf_hypothesis *hypothesis,
                            size_t index)
{
    const shf_test *test = shf_battery[index];
    double *law = owned->chances + index * ((size_t)hypothesis->cards + 1);
    if (!is_fair(hypothesis)) {
        if (test->has_design_law == NULL || !test->has_design_law(test, hypothesis)) {
            return SHELF_OK;
        }
        owned->null.laws[index] = law;
        return shf_rounded_law(ctx, law, hypothesis->model, hypothesis->cards, test->statistic);
    }
    if (test->fair_law == NULL) {
        return SHELF_OK;
    }
    size_t first = 0;
    while (shf_battery[first]->fair_law != test->fair_law) {
        first++;
    }
    owned->null.laws[index] = first < index ? owned->null.laws[first] : law;
    return first < index ? SHELF_OK : test->fair_law(ctx, law, hypothesis);
}

/* A design leans on its simulation for most tests, and the uniform shuffle for only one. The size
 * affects power alone, since the two-sample bounds hold for any. It goes in powers of two, so that
 * logs of about the same length share a null distribution. */
static uint64_t simulated_decks(const shf_hypothesis *hypothesis)
{
    const bool fair = is_fair(hypothesis);
    const uint64_t least = fair ? SHF_MIN(8192U, (1U << 20) / hypothesis->cards) : 16384;
    const uint64_t wanted = fair ? hypothesis->decks / 32 : hypothesis->decks * 2;
    const uint64_t most = (UINT64_C(1) << 26) / hypothesis->cards;
    uint64_t decks = 256;
    while (decks < least || (decks < wanted && 2 * decks <= most)) {
        decks *= 2;
    }
    return decks;
}

static shelf_status simulate(shelf_ctx *ctx, shf_null_sample *sample,
                             const shf_hypothesis *hypothesis)
{
    const uint64_t decks = simulated_decks(hypothesis);
    const uint64_t batch =
        SHF_MAX(1U, (1U << 19) / hypothesis->cards / hypothesis->model->pass_count);
    SHF_TRY(shf_null_sample_open(ctx, sample, hypothesis));
    SHF_TRY(shf_series_reserve(ctx, &sample->series, (size_t)decks));
    for (uint64_t done = 0; done < decks; done += batch) {
        SHF_TRY(shf_progress(ctx, (double)done, (double)decks));
        SHF_TRY(shf_null_sample_deal(ctx, sample, SHF_MIN(batch, decks - done)));
    }
    return SHELF_OK;
}

static shelf_status fill(shelf_ctx *ctx, owned_null *owned, shf_hypothesis hypothesis)
{
    SHF_TRY(shelf_model_repeat(ctx, &owned->model, hypothesis.model, 1));
    hypothesis.model = owned->model;
    owned->hypothesis = hypothesis;
    owned->hypothesis.start = NULL;

    owned->null.sample = &owned->sample.series.summary;
    owned->null.relative = is_fair(&hypothesis) ? &owned->null : &owned->relative;
    owned->relative.sample = &owned->sample.series.relative;
    for (size_t test = 0; test < SHF_TESTS; test++) {
        SHF_TRY(add_law(ctx, owned, &hypothesis, test));
    }
    return simulate(ctx, &owned->sample, &hypothesis);
}

static shelf_status afford(shelf_ctx *ctx, const shf_hypothesis *hypothesis)
{
    const double decks = (double)simulated_decks(hypothesis);
    const double work = shf_summary_work(hypothesis->cards) *
                        ((hypothesis->start != NULL ? 2 : 1) + hypothesis->model->pass_count / 2.0);
    const double records = decks * (hypothesis->relative ? 2 : 1) * sizeof(uint64_t);
    return shf_afford(ctx, "the audit's simulation", shf_null_sample_bytes(hypothesis) + records,
                      decks * work);
}

shelf_status shf_null_distribution_new(shelf_ctx *ctx, shf_null_distribution **null,
                                       shf_hypothesis hypothesis)
{
    *null = NULL;
    hypothesis = simplified(hypothesis);
    SHF_TRY(afford(ctx, &hypothesis));
    const size_t chances = SHF_TESTS * ((size_t)hypothesis.cards + 1);
    owned_null *owned = shf_alloc(ctx, 1, sizeof *owned + chances * sizeof(double));
    const shelf_status status = owned == NULL ? SHELF_ERROR_MEMORY : fill(ctx, owned, hypothesis);
    if (status != SHELF_OK) {
        shf_null_distribution_free(owned);
        return status;
    }
    *null = &owned->null;
    return SHELF_OK;
}

void shf_null_distribution_free(void *null)
{
    owned_null *owned = null;
    if (owned != NULL) {
        shf_null_sample_close(&owned->sample);
        shelf_model_free(owned->model);
        shf_free(owned);
    }
}

static bool same_start(const shf_numbering *numbering, const uint16_t *start)
{
    return start == NULL ? !shf_card_set_has_copies(numbering->start)
                         : shf_numbering_has_start(numbering, start);
}

static bool was_made_for(const owned_null *owned, const shf_hypothesis *wanted)
{
    const shf_hypothesis *made = &owned->hypothesis;
    return made->cards == wanted->cards && made->slow_laws == wanted->slow_laws &&
           made->relative == wanted->relative && simulated_decks(made) == simulated_decks(wanted) &&
           shf_model_equal(made->model, wanted->model) &&
           same_start(&owned->sample.series.numbering, wanted->start);
}

shelf_status shf_null_distribution_cached(shelf_ctx *ctx, const shf_null_distribution **null,
                                          shf_hypothesis hypothesis)
{
    hypothesis = simplified(hypothesis);
    SHF_TRY(afford(ctx, &hypothesis));
    const owned_null *kept = shf_cache_find(ctx, SHF_CACHE_AUDIT, 0);
    if (kept != NULL && was_made_for(kept, &hypothesis)) {
        *null = &kept->null;
        return SHELF_OK;
    }
    shf_cache_store(ctx, SHF_CACHE_AUDIT, 0, NULL, NULL);
    shf_null_distribution *made = NULL;
    SHF_TRY(shf_null_distribution_new(ctx, &made, hypothesis));
    shf_cache_store(ctx, SHF_CACHE_AUDIT, 0, made, shf_null_distribution_free);
    *null = made;
    return SHELF_OK;
}
