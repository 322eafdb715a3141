#include "sample/sampler.h"

#include <sodium.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/pass/deck.h"

#define NO_BLOCK UINT64_MAX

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
    const shf_pass *first = &sampler->stages->passes[0];
    if (keyed && sampler->stages->pass_count == 1 && shf_deals_in_blocks(first, sampler->cards)) {
        SHF_TRY(
            shf_block_dealer_new(ctx, &sampler->dealer, first, sampler->cards, sampler->kernel));
        sampler->kept = shf_alloc(ctx, sampler->cards, SHF_BLOCK_DECKS * sizeof *sampler->kept);
        return sampler->kept == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
    }
    sampler->keys = shf_alloc(ctx, sampler->cards, sizeof *sampler->keys);
    return sampler->keys == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

/* The source comes last, so that a failure draws nothing from the caller's. */
static shelf_status new_sampler(shelf_ctx *ctx, shelf_sampler **sampler, const shelf_model *model,
                                shelf_sampler start, shelf_rng *rng, bool same_stream)
{
    shelf_sampler *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *made = (shelf_sampler){
        .cards = start.cards, .kernel = start.kernel, .next = start.next, .kept_index = NO_BLOCK};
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

/* The parent holds the same kept block, so the child drops it. */
static shelf_status recover_from_fork(shelf_ctx *ctx, shelf_sampler *sampler)
{
    if (!shf_rng_forked(sampler->source)) {
        return SHELF_OK;
    }
    sampler->kept_index = NO_BLOCK;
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
        shf_block_dealer_free(sampler->dealer);
        shf_wipe_and_free(sampler->kept);
        shf_wipe_and_free(sampler->keys);
        shf_free(sampler);
    }
}

static shelf_status deal_in_blocks(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler,
                                   size_t count)
{
    const size_t cards = sampler->cards;
    for (size_t done = 0; done < count;) {
        const uint64_t index = (sampler->next + done) / SHF_BLOCK_DECKS;
        const size_t skipped = (size_t)((sampler->next + done) % SHF_BLOCK_DECKS);
        const size_t part = SHF_MIN(count - done, SHF_BLOCK_DECKS - skipped);
        if (part == SHF_BLOCK_DECKS) {
            shf_deal_block(decks + done * cards, sampler->dealer, sampler->source, index);
        } else {
            if (sampler->kept_index != index) {
                shf_deal_block(sampler->kept, sampler->dealer, sampler->source, index);
                sampler->kept_index = index;
            }
            memcpy(decks + done * cards, sampler->kept + skipped * cards,
                   part * cards * sizeof *decks);
        }
        done += part;
    }
    return shf_rng_end(ctx, sampler->source);
}

/* This is the only floating point in dealing, so the guard is here and not on every call. */
__attribute__((noinline)) static shelf_status report_progress(shelf_ctx *ctx, uint64_t passes,
                                                              uint64_t all_passes)
{
    SHF_DEFAULT_FLOAT_ENV();
    return shf_progress(ctx, (double)passes, (double)all_passes);
}

static shelf_status deal_one_by_one(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler,
                                    size_t count)
{
    const shelf_model *stages = sampler->stages;
    const shf_dealing dealing = {ctx, sampler->source, sampler->cards, sampler->keys};
    size_t unreported = 0;
    for (size_t done = 0; done < count; done++) {
        uint16_t *deck = decks + done * sampler->cards;
        shf_rng_open(sampler->source, shf_stream_number(sampler->next + done, SHF_STREAM_DECK));
        shf_sorted_deck(deck, sampler->cards);
        for (uint32_t i = 0; i < stages->pass_count; i++) {
            SHF_TRY(shf_pass_deal(deck, &stages->passes[i], &dealing));
            if (sampler->source->problem != NULL) {
                return shf_rng_end(ctx, sampler->source);
            }
            unreported += sampler->cards;
            if (unreported >= REPORT_EVERY) {
                unreported = 0;
                SHF_TRY(report_progress(ctx, (uint64_t)done * stages->pass_count + i,
                                        (uint64_t)count * stages->pass_count));
            }
        }
    }
    return shf_rng_end(ctx, sampler->source);
}

shelf_status shf_sampler_deal(shelf_ctx *ctx, uint16_t *decks, shelf_sampler *sampler, size_t count)
{
    shelf_status status = recover_from_fork(ctx, sampler);
    if (status == SHELF_OK) {
        status = sampler->dealer != NULL ? deal_in_blocks(ctx, decks, sampler, count)
                                         : deal_one_by_one(ctx, decks, sampler, count);
    }
    if (status != SHELF_OK) {
        sodium_memzero(decks, count * sampler->cards * sizeof *decks);
        sampler->kept_index = NO_BLOCK;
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
