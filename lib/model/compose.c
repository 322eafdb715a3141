/* Lists of passes, and what they amount to (Theorem 4.1). */
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"

static bool same_table(const void *a, const void *b, size_t size)
{
    return a == b || (a != NULL && b != NULL && memcmp(a, b, size) == 0);
}

bool shf_pass_equal(const shf_pass *a, const shf_pass *b)
{
    return a->kind == b->kind && a->forward == b->forward && a->labels == b->labels &&
           a->random_unloading == b->random_unloading && a->top == b->top &&
           a->bottom == b->bottom && memcmp(&a->pattern, &b->pattern, sizeof a->pattern) == 0 &&
           same_table(a->weight_sums, b->weight_sums, a->labels / 2 * sizeof *a->weight_sums) &&
           same_table(a->places, b->places, a->labels * sizeof *a->places);
}

uint32_t shf_model_run_end(const shelf_model *model, uint32_t first)
{
    bool directions[2] = {false, false};
    for (uint32_t end = first; end < model->pass_count; end++) {
        const shf_pass *pass = &model->passes[end];
        directions[pass->forward] |= pass->labels > 1;
        if (pass->kind != SHF_PASS_MACHINE || (directions[false] && directions[true])) {
            return SHF_MAX(end, first + 1);
        }
    }
    return model->pass_count;
}

/* The sequence is second*first: a copy of `first` for each sign of `second`, reversed and negated
 * for a -. That leaves an alternating sequence of even length as it is. */
shf_pattern shf_pattern_then(shf_pattern first, shf_pattern second)
{
    const bool unchanged_by_minus = first.alternating && first.even;
    shf_pattern both = {
        .constant = first.constant && second.constant,
        .alternating = unchanged_by_minus || (first.alternating && second.alternating),
        .even = first.even || second.even,
    };
    both.starts_minus = (both.constant || both.alternating) &&
                        first.starts_minus != (second.starts_minus && !unchanged_by_minus);
    return both;
}

static shelf_family family_of_fair_machine(shf_pattern pattern)
{
    if (pattern.starts_minus || (!pattern.constant && !pattern.alternating)) {
        return SHELF_FAMILY_SIGNS;
    }
    if (pattern.constant) {
        return SHELF_FAMILY_RIFFLE;
    }
    return pattern.even ? SHELF_FAMILY_SHELVES : SHELF_FAMILY_LAZY;
}

static void recognize(shelf_model *model)
{
    bool uniform = false;
    bool mixed = false;
    bool biased = false;
    bool directions[2] = {false, false};
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = &model->passes[i];
        uniform |= pass->kind == SHF_PASS_UNIFORM;
        mixed |= pass->kind == SHF_PASS_CUT || (pass->random_unloading && pass->weight_sums);
        biased |= shf_pass_is_biased(pass);
        /* A single sign is its own inverse, so it goes with either direction. */
        directions[pass->forward] |= pass->labels > 1;
    }
    if (uniform || mixed || (directions[false] && directions[true])) {
        model->family = uniform ? SHELF_FAMILY_UNIFORM : SHELF_FAMILY_MIXED;
        return;
    }

    model->forward = !directions[false];
    model->pattern = (shf_pattern){.constant = true, .alternating = true};
    model->labels = 1;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        model->pattern = shf_pattern_then(model->pattern, pass->pattern);
        if (__builtin_mul_overflow(model->labels, pass->labels, &model->labels)) {
            model->labels = UINT64_MAX;
        }
    }
    model->family = biased ? SHELF_FAMILY_BIASED : family_of_fair_machine(model->pattern);
}

static shelf_status new_model(shelf_ctx *ctx, shelf_model **model, uint64_t passes)
{
    SHF_TRY(shf_check_count(ctx, "passes", passes, SHELF_MAX_PASSES));
    *model = shf_alloc(ctx, 1, sizeof **model + (size_t)passes * sizeof(shf_pass));
    return *model == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

static void append(shelf_model *model, const shf_pass *passes, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        model->passes[model->pass_count++] = passes[i];
        shf_share(passes[i].weight_sums);
        shf_share(passes[i].places);
    }
}

shelf_status shf_model_from_passes(shelf_ctx *ctx, shelf_model **model, const shf_pass *passes,
                                   uint32_t count)
{
    SHF_TRY(new_model(ctx, model, count));
    append(*model, passes, count);
    recognize(*model);
    return SHELF_OK;
}

shelf_status shelf_model_inverse(shelf_ctx *ctx, shelf_model **inverse, const shelf_model *model)
{
    SHF_OUTPUT(ctx, inverse);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(new_model(ctx, inverse, model->pass_count));
    for (uint32_t i = model->pass_count; i-- > 0;) {
        shf_pass pass = model->passes[i];
        pass.forward = pass.kind == SHF_PASS_MACHINE && !pass.forward;
        append(*inverse, &pass, 1);
    }
    recognize(*inverse);
    return SHELF_OK;
}

shelf_status shelf_model_then(shelf_ctx *ctx, shelf_model **both, const shelf_model *first,
                              const shelf_model *second)
{
    SHF_OUTPUT(ctx, both);
    SHF_REQUIRE(ctx, first);
    SHF_REQUIRE(ctx, second);
    SHF_TRY(new_model(ctx, both, first->pass_count + second->pass_count));
    append(*both, first->passes, first->pass_count);
    append(*both, second->passes, second->pass_count);
    recognize(*both);
    return SHELF_OK;
}

shelf_status shelf_model_repeat(shelf_ctx *ctx, shelf_model **repeated, const shelf_model *model,
                                uint32_t times)
{
    SHF_OUTPUT(ctx, repeated);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(new_model(ctx, repeated, (uint64_t)model->pass_count * times));
    for (uint32_t i = 0; i < times; i++) {
        append(*repeated, model->passes, model->pass_count);
    }
    recognize(*repeated);
    return SHELF_OK;
}

void shelf_model_free(shelf_model *model)
{
    for (uint32_t i = 0; i < shelf_model_passes(model); i++) {
        shf_free(model->passes[i].weight_sums);
        shf_free(model->passes[i].places);
    }
    shf_free(model);
}

uint32_t shelf_model_passes(const shelf_model *model)
{
    return model == NULL ? 0 : model->pass_count;
}

shelf_family shelf_model_family(const shelf_model *model)
{
    return model == NULL ? 0 : model->family;
}

bool shelf_model_is_inverse(const shelf_model *model)
{
    if (model == NULL || model->labels <= 1) {
        return false;
    }
    return model->forward != (model->family == SHELF_FAMILY_RIFFLE);
}
