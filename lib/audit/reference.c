#include "audit/reference.h"

#include "base/memory.h"
#include "sample/sampler.h"

/* Any seeds would do that a log is unlikely to have been dealt from. */
static const uint64_t dealing_seed = UINT64_C(0x6175646974646561);
static const uint64_t numbering_seed = UINT64_C(0x61756469746e756d);

shelf_status shf_reference_open(shelf_ctx *ctx, shf_reference *reference, const shelf_model *model,
                                uint32_t cards)
{
    *reference = (shf_reference){.deck = shf_alloc(ctx, cards, sizeof(uint16_t))};
    if (reference->deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_tally_open(ctx, &reference->tally, cards, true));
    SHF_TRY(shf_shoe_open(ctx, &reference->shoe, cards, numbering_seed));

    return shf_sampler_new_fast(ctx, &reference->sampler, model, cards, dealing_seed);
}

void shf_reference_close(shf_reference *reference)
{
    shf_tally_close(&reference->tally);
    shf_shoe_close(&reference->shoe);
    shelf_sampler_free(reference->sampler);
    shf_free(reference->deck);
    *reference = (shf_reference){0};
}

void shf_reference_deal(shf_reference *reference, const uint16_t *start, uint64_t count)
{
    uint16_t *deck = reference->deck;
    if (start != NULL) {
        shf_shoe_load(&reference->shoe, start);
    }
    for (uint64_t dealt = 0; dealt < count; dealt++) {
        /* With no context to cancel it, a seeded sampler cannot fail. */
        (void)shf_sampler_deal(NULL, deck, reference->sampler, 1);
        if (start == NULL) {
            shf_tally_add(&reference->tally, deck, deck);
            continue;
        }
        for (uint32_t i = 0; i < reference->tally.cards; i++) {
            deck[i] = start[deck[i] - 1];
        }
        shf_shoe_add(&reference->shoe, &reference->tally, deck);
    }
}
