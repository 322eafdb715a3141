#include "sample/sampler.h"

#include <sodium.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/pass/deck.h"

#define NONE_KEPT UINT64_MAX

/* Cards that go through a pass between reports of progress. */
enum {
    REPORT_EVERY = 1 << 18
};

static shelf_status plan_stages(shelf_ctx *ctx, shelf_model **stages, const shelf_model *model)
{
    if (model->family == SHELF_FAMILY_UNIFORM) {
        return shelf_model_new_uniform(ctx, stages);
    }
    shf_pass *passes = shf_alloc(ctx, model->pass_count, sizeof *passes);
    if (passes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        if (count == 0 || !shf_merge_machines(&passes[count - 1], &model->passes[i])) {
            passes[count++] = model->passes[i];
        }
    }
    const shelf_status status = shf_model_from_passes(ctx, stages, passes, count);
    shf_free(passes);
    return status;
}

static shelf_status allocate_buffers(shelf_ctx *ctx, shelf_sampler *sampler, bool keyed)
{
    const shelf_model *stages = sampler->stages;
    const uint32_t cards = sampler->cards;
    if (keyed && stages->pass_count == 1 && shf_deals_in_blocks(stages->passes, cards)) {
        sampler->unit = SHF_BLOCK_DECKS;
        SHF_TRY(shf_block_dealer_new(ctx, &sampler->blocks, stages->passes, cards,
                                     shf_kernel_for(sampler->kernel)));
        sampler->kept = shf_alloc(ctx, cards, SHF_BLOCK_DECKS * sizeof *sampler->kept);
        return sampler->kept == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
    }
    sampler->unit = 1;
    sampler->keys = shf_alloc(ctx, cards, sizeof *sampler->keys);
    return sampler->keys == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

/* Batches only add speed, so a sampler that is refused their memory deals one deck at a time. */
static void try_batches(shelf_ctx *ctx, shelf_sampler *sampler)
{
    if (!ctx->batching || sampler->blocks != NULL || sampler->source->origin == SHF_FROM_VENDOR ||
        !shf_deals_in_batches(sampler->stages, sampler->cards)) {
        return;
    }
    const shf_kernel *kernel = shf_kernel_for(sampler->kernel);
    uint16_t *kept = shf_alloc(ctx, sampler->cards, kernel->lanes * sizeof *kept);
    if (kept == NULL || shf_batch_dealer_new(ctx, &sampler->batches, sampler->stages,
                                             sampler->cards, kernel) != SHELF_OK) {
        shf_free(kept);
        return;
    }
    sampler->kept = kept;
    sampler->unit = kernel->lanes;
}

/* The source is the last step that can fail, so that a failure draws nothing from the caller's. */
static shelf_status new_sampler(shelf_ctx *ctx, shelf_sampler **sampler, const shelf_model *model,
                                shelf_sampler start, shelf_rng *rng, bool same_stream)
{
    shelf_sampler *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *made = (shelf_sampler){
        .cards = start.cards, .kernel = start.kernel, .next = start.next, .kept_first = NONE_KEPT};
    shelf_status status = same_stream ? shelf_model_repeat(ctx, &made->stages, model, 1)
                                      : plan_stages(ctx, &made->stages, model);
    if (status == SHELF_OK) {
        status = allocate_buffers(ctx, made, rng->origin != SHF_FROM_VENDOR);
    }
    if (status == SHELF_OK) {
        status = same_stream ? shf_rng_clone(ctx, &made->source, rng)
                             : shf_rng_split(ctx, &made->source, rng);
    }
    if (status != SHELF_OK) {
        shelf_sampler_free(made);
        return status;
    }
    /* A clone takes no more memory than its original. */
    if (!same_stream || start.batches != NULL) {
        try_batches(ctx, made);
    }
    *sampler = made;
    return SHELF_OK;
}

shelf_status shelf_sampler_new(shelf_ctx *ctx, shelf_sampler **sampler, const shelf_model *model,
                               uint32_t cards, shelf_rng *rng)
{
    SHF_OUTPUT(ctx, sampler);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, rng);
    SHF_TRY(shf_check_cards(ctx, cards));
    const shelf_sampler start = {.cards = cards, .kernel = ctx->kernel};
    return new_sampler(ctx, sampler, model, start, rng, false);
}

shelf_status shf_sampler_new_fast(shelf_ctx *ctx, shelf_sampler **sampler, const shelf_model *model,
                                  uint32_t cards, uint64_t seed)
{
    shelf_rng *rng = NULL;
    SHF_TRY(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, seed));
    const shelf_status status = shelf_sampler_new(ctx, sampler, model, cards, rng);
    shelf_rng_free(rng);
    return status;
}

/* The parent holds the same kept decks, so the child drops them. */
static shelf_status recover_from_fork(shelf_ctx *ctx, shelf_sampler *sampler)
{
    if (!shf_rng_forked(sampler->source)) {
        return SHELF_OK;
    }
    sampler->kept_first = NONE_KEPT;
    return shf_rng_begin(ctx, sampler->source);
}

shelf_status shf_sampler_clone(shelf_ctx *ctx, shelf_sampler **clone, shelf_sampler *sampler)
{
    SHF_TRY(recover_from_fork(ctx, sampler));
    return new_sampler(ctx, clone, sampler->stages, *sampler, sampler->source, true);
}

void shelf_sampler_free(shelf_sampler *sampler)
{
    if (sampler != NULL) {
        shelf_model_free(sampler->stages);
        shelf_rng_free(sampler->source);
        shf_block_dealer_free(sampler->blocks);
        shf_batch_dealer_free(sampler->batches);
        shf_wipe_and_free(sampler->kept);
        shf_wipe_and_free(sampler->keys);
        shf_free(sampler);
    }
}

/* This is the only floating point in dealing, so the guard is here and not on every call. */
__attribute__((noinline)) static shelf_status report_progress(shelf_ctx *ctx, uint64_t passes,
                                                              uint64_t all_passes)
{
    SHF_DEFAULT_FLOAT_ENV();
    return shf_progress(ctx, (double)passes, (double)all_passes);
}

/* One call's progress, in passes of a deck. */
typedef struct progress {
    shelf_ctx *ctx;
    uint64_t done;
    uint64_t all;
    uint64_t unreported; /* in cards */
} progress;

static shelf_status count_passes(progress *call, uint64_t passes, uint32_t cards)
{
    const uint64_t before = call->done;
    call->done += passes;
    call->unreported += passes * cards;
    if (call->unreported < REPORT_EVERY) {
        return SHELF_OK;
    }
    call->unreported = 0;
    return report_progress(call->ctx, before, call->all);
}

static shelf_status deal_one_by_one(progress *call, uint16_t *decks, shelf_sampler *sampler,
                                    uint64_t first, size_t count)
{
    const shelf_model *stages = sampler->stages;
    const shf_dealing dealing = {call->ctx, sampler->source, sampler->cards, sampler->keys};
    for (size_t done = 0; done < count; done++) {
        uint16_t *deck = decks + done * sampler->cards;
        shf_rng_open(sampler->source, shf_stream_number(first + done, SHF_STREAM_DECK));
        shf_sorted_deck(deck, sampler->cards);
        for (uint32_t i = 0; i < stages->pass_count; i++) {
            SHF_TRY(shf_pass_deal(deck, &stages->passes[i], &dealing));
            if (sampler->source->problem != NULL) {
                return shf_rng_end(call->ctx, sampler->source);
            }
            SHF_TRY(count_passes(call, 1, sampler->cards));
        }
    }
    return SHELF_OK;
}

static shelf_status deal_unit(uint16_t *decks, shelf_sampler *sampler, uint64_t first)
{
    if (sampler->blocks != NULL) {
        shf_deal_block(decks, sampler->blocks, sampler->source, first / SHF_BLOCK_DECKS);
    } else if (!shf_deal_batch(decks, sampler->batches, sampler->source, first)) {
        progress silent = {.ctx = NULL};
        return deal_one_by_one(&silent, decks, sampler, first, sampler->unit);
    }
    return SHELF_OK;
}

static shelf_status deal_in_units(progress *call, uint16_t *decks, shelf_sampler *sampler,
                                  size_t count)
{
    const size_t cards = sampler->cards;
    const size_t unit = sampler->unit;
    for (size_t done = 0; done < count;) {
        const size_t skipped = (size_t)(sampler->next + done) & (unit - 1);
        const uint64_t first = sampler->next + done - skipped;
        const size_t part = SHF_MIN(count - done, unit - skipped);
        if (part == unit) {
            SHF_TRY(deal_unit(decks + done * cards, sampler, first));
        } else {
            if (sampler->kept_first != first) {
                SHF_TRY(deal_unit(sampler->kept, sampler, first));
                sampler->kept_first = first;
            }
            memcpy(decks + done * cards, sampler->kept + skipped * cards,
                   part * cards * sizeof *decks);
        }
        done += part;
        if (sampler->batches != NULL) {
            SHF_TRY(count_passes(call, part * sampler->stages->pass_count, sampler->cards));
        }
    }
    return SHELF_OK;
}

shelf_status shf_sampler_deal(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler, size_t count)
{
    shelf_status status = recover_from_fork(ctx, sampler);
    if (status == SHELF_OK) {
        progress call = {.ctx = ctx, .all = (uint64_t)count * sampler->stages->pass_count};
        status = sampler->unit > 1 ? deal_in_units(&call, decks, sampler, count)
                                   : deal_one_by_one(&call, decks, sampler, sampler->next, count);
    }
    if (status == SHELF_OK) {
        status = shf_rng_end(ctx, sampler->source);
    }
    if (status != SHELF_OK) {
        sodium_memzero(decks, count * sampler->cards * sizeof *decks);
        sampler->kept_first = NONE_KEPT;
        return status;
    }
    sampler->next += count;
    return SHELF_OK;
}

shelf_status shf_sampler_check_room(shelf_ctx *ctx, const shelf_sampler *sampler, uint64_t count)
{
    if (count > SHELF_MAX_DECKS - sampler->next) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a stream ends at its limit of 2^60 decks");
    }
    return SHELF_OK;
}

shelf_status shelf_sampler_deal(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler,
                                size_t count)
{
    SHF_REQUIRE(ctx, decks);
    SHF_REQUIRE(ctx, sampler);
    SHF_TRY(shf_check_batch(ctx, sampler->cards, count));
    SHF_TRY(shf_sampler_check_room(ctx, sampler, count));
    return shf_sampler_deal(ctx, decks, sampler, count);
}

uint32_t shelf_sampler_cards(const shelf_sampler *sampler)
{
    return sampler == NULL ? 0 : sampler->cards;
}

uint64_t shelf_sampler_tell(const shelf_sampler *sampler)
{
    return sampler == NULL ? 0 : sampler->next;
}

shelf_status shelf_sampler_seek(shelf_ctx *ctx, shelf_sampler *sampler, uint64_t deck)
{
    SHF_REQUIRE(ctx, sampler);
    if (sampler->source->origin == SHF_FROM_VENDOR) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "a callback's stream cannot seek");
    }
    if (deck > SHELF_MAX_DECKS) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a stream ends at its limit of 2^60 decks");
    }
    sampler->next = deck;
    return SHELF_OK;
}
