/* Lists of passes, and what they amount to. By Theorem 4.1, the machine x and then the machine y
 * are the one machine y*x, and so a list of machines that all go one way is a single machine. */
#include <float.h>
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"

struct shf_parameter_block {
    struct shf_parameter_block *next;
    max_align_t bytes[];
};

bool shf_model_equal(const shelf_model *a, const shelf_model *b)
{
    bool equal = a->pass_count == b->pass_count;
    for (uint32_t i = 0; equal && i < a->pass_count; i++) {
        equal = shf_pass_equal(&a->passes[i], &b->passes[i]) &&
                !shf_descriptor_of(&a->passes[i])->may_change;
    }
    return equal;
}

uint32_t shf_model_equal_shelves(const shelf_model *model)
{
    const shf_pass *pass = &model->passes[0];
    const bool shelves = pass->kind == SHF_PASS_MACHINE && !pass->forward &&
                         pass->pattern.alternating && pass->pattern.even &&
                         !pass->pattern.starts_minus;
    return model->pass_count == 1 && shelves && pass->weight_sums == NULL ? pass->labels / 2 : 0;
}

double shf_model_separation_bound(const shelf_model *model, uint32_t cards)
{
    double bound = 1;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass_descriptor *descriptor = shf_descriptor_of(&model->passes[i]);
        if (descriptor->separation_bound != NULL) {
            /* A bound that underflowed to 0 would claim a perfect shuffle. */
            bound = fmax(DBL_MIN,
                         bound * fmin(1, descriptor->separation_bound(&model->passes[i], cards)));
        }
    }
    return bound;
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

uint32_t shf_model_step_end(const shelf_model *model, uint32_t first)
{
    const uint32_t run_end = shf_model_run_end(model, first);
    uint32_t end = first;
    while (end < run_end && shf_pass_is_one_machine(&model->passes[end])) {
        end++;
    }
    return SHF_MAX(end, first + 1);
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
        uniform |= shf_descriptor_of(pass)->uniform_orders;
        mixed |= !shf_pass_is_one_machine(pass);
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

/* The passes borrow their parameters until `finish`. */
static void append(shelf_model *model, const shf_pass *passes, uint32_t count)
{
    memcpy(model->passes + model->pass_count, passes, count * sizeof *passes);
    model->pass_count += count;
}

/* Points pass `first`, and each later pass whose parameters have the same bytes, at `bytes`. */
static void point_at_copy(shelf_model *model, bool *copied, uint32_t first, const void *bytes)
{
    /* Following the latest match lets a row of repeats be recognized by their address alone. */
    shf_pass source = model->passes[first];
    for (uint32_t i = first; i < model->pass_count; i++) {
        shf_pass *pass = &model->passes[i];
        if (pass->parameters_hash == source.parameters_hash &&
            shf_pass_same_parameters(pass, &source)) {
            source = *pass;
            pass->parameters = bytes;
            if (shf_descriptor_of(pass)->copy != NULL) {
                shf_descriptor_of(pass)->copy(pass);
            }
            copied[i] = true;
        }
    }
}

/* The passes may come from another context, whose allocator can end before this model does. */
static shelf_status copy_parameters(shelf_ctx *ctx, shelf_model *model)
{
    bool copied[SHELF_MAX_PASSES];
    memset(copied, 0, model->pass_count * sizeof *copied);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = &model->passes[i];
        if (pass->parameters_size == 0 || copied[i]) {
            continue;
        }
        struct shf_parameter_block *block =
            shf_alloc(ctx, 1, sizeof *block + pass->parameters_size);
        if (block == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        block->next = model->blocks;
        model->blocks = block;
        memcpy(block->bytes, pass->parameters, pass->parameters_size);
        point_at_copy(model, copied, i, block->bytes);
    }
    return SHELF_OK;
}

/* Completes a model whose passes are all there, or frees it and leaves NULL. */
static shelf_status finish(shelf_ctx *ctx, shelf_model **model)
{
    const shelf_status status = copy_parameters(ctx, *model);
    if (status != SHELF_OK) {
        shelf_model_free(*model);
        *model = NULL;
        return status;
    }
    recognize(*model);
    return SHELF_OK;
}

shelf_status shf_model_from_passes(shelf_ctx *ctx, shelf_model **model, const shf_pass *passes,
                                   uint32_t count)
{
    SHF_TRY(new_model(ctx, model, count));
    append(*model, passes, count);
    return finish(ctx, model);
}

shelf_status shelf_model_inverse(shelf_ctx *ctx, shelf_model **inverse, const shelf_model *model)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, inverse);
    SHF_REQUIRE(ctx, model);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        if (shf_descriptor_of(&model->passes[i])->invert == NULL) {
            return shf_refuse_pass(ctx, &model->passes[i], "no inverse is known");
        }
    }
    SHF_TRY(new_model(ctx, inverse, model->pass_count));
    for (uint32_t i = model->pass_count; i-- > 0;) {
        shf_pass pass = model->passes[i];
        shf_descriptor_of(&pass)->invert(&pass);
        append(*inverse, &pass, 1);
    }
    return finish(ctx, inverse);
}

shelf_status shelf_model_then(shelf_ctx *ctx, shelf_model **both, const shelf_model *first,
                              const shelf_model *second)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, both);
    SHF_REQUIRE(ctx, first);
    SHF_REQUIRE(ctx, second);
    SHF_TRY(new_model(ctx, both, first->pass_count + second->pass_count));
    append(*both, first->passes, first->pass_count);
    append(*both, second->passes, second->pass_count);
    return finish(ctx, both);
}

shelf_status shelf_model_repeat(shelf_ctx *ctx, shelf_model **repeated, const shelf_model *model,
                                uint32_t times)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, repeated);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(new_model(ctx, repeated, (uint64_t)model->pass_count * times));
    for (uint32_t i = 0; i < times; i++) {
        append(*repeated, model->passes, model->pass_count);
    }
    return finish(ctx, repeated);
}

void shelf_model_free(shelf_model *model)
{
    while (model != NULL && model->blocks != NULL) {
        struct shf_parameter_block *block = model->blocks;
        model->blocks = block->next;
        shf_free(block);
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
