#include "audit/null_sample.h"

#include "base/memory.h"
#include "sample/sampler.h"

/* Any seeds would do that a log is unlikely to have been dealt from. */
static const uint64_t dealing_seed = UINT64_C(0x6175646974646561);
static const uint64_t numbering_seed = UINT64_C(0x61756469746e756d);

static shf_summary_kind kind_of(const shf_hypothesis *hypothesis)
{
    return shelf_model_family(hypothesis->model) == SHELF_FAMILY_UNIFORM ? SHF_SUMMARY_NO_FAIR_LAW
                                                                         : SHF_SUMMARY_FULL;
}

double shf_null_sample_bytes(const shf_hypothesis *hypothesis)
{
    return shf_series_bytes(kind_of(hypothesis), hypothesis->cards, hypothesis->relative);
}

shelf_status shf_null_sample_open(shelf_ctx *ctx, shf_null_sample *sample,
                                  const shf_hypothesis *hypothesis)
{
    const uint32_t cards = hypothesis->cards;
    *sample = (shf_null_sample){.deck = shf_alloc(ctx, cards, sizeof(uint16_t))};
    if (sample->deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_series_open(ctx, &sample->series, kind_of(hypothesis), cards, hypothesis->relative,
                            numbering_seed));
    sample->series.summary.disjoint_pairs = true;
    sample->series.is_against_design = true;
    if (hypothesis->start != NULL) {
        shf_numbering_set_start(&sample->series.numbering, hypothesis->start);
    }
    return shf_sampler_new_fast(ctx, &sample->sampler, hypothesis->model, cards, dealing_seed);
}

void shf_null_sample_close(shf_null_sample *sample)
{
    shf_series_close(&sample->series);
    shelf_sampler_free(sample->sampler);
    shf_free(sample->deck);
    *sample = (shf_null_sample){0};
}

shelf_status shf_null_sample_deal(shelf_ctx *ctx, shf_null_sample *sample, uint64_t count)
{
    const shf_card_set *start = sample->series.numbering.start;
    uint16_t *deck = sample->deck;
    for (uint64_t dealt = 0; dealt < count; dealt++) {
        SHF_TRY(shf_sampler_deal(ctx, deck, sample->sampler, 1));
        for (size_t i = 0; shf_card_set_has_copies(start) && i < start->cards; i++) {
            deck[i] = (uint16_t)start->order[deck[i] - 1];
        }
        shf_series_add(&sample->series, deck);
    }
    return SHELF_OK;
}
