/* What all kinds of pass have in common. */
#include "model/pass/pass.h"

#include <string.h>

#include "base/memory.h"

uint64_t shf_mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) + UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    hash = (hash ^ hash >> 27) * UINT64_C(0x94d049bb133111eb);
    return hash ^ hash >> 31;
}

void shf_pass_set_parameters(shf_pass *pass, const void *parameters, size_t size)
{
    pass->parameters = parameters;
    pass->parameters_size = size;
    pass->parameters_hash = size;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)parameters + at, SHF_MIN(sizeof word, size - at));
        pass->parameters_hash = shf_mix(pass->parameters_hash, word);
    }
}

shf_pass shf_pass_of_kind(shf_pass_kind kind, const void *parameters, size_t size)
{
    shf_pass pass = {
        .kind = kind,
        .pattern = {.constant = true, .alternating = true},
        .labels = 1,
        .top = 1,
        .bottom = 1,
    };
    shf_pass_set_parameters(&pass, parameters, size);
    return pass;
}

bool shf_pass_same_parameters(const shf_pass *a, const shf_pass *b)
{
    return a->parameters_size == b->parameters_size &&
           (a->parameters_size == 0 || a->parameters == b->parameters ||
            memcmp(a->parameters, b->parameters, a->parameters_size) == 0);
}

bool shf_pass_equal(const shf_pass *a, const shf_pass *b)
{
    const shf_pass_descriptor *descriptor = shf_descriptor_of(a);
    return a->kind == b->kind && a->forward == b->forward &&
           (descriptor->equal == NULL || descriptor->equal(a, b)) && shf_pass_same_parameters(a, b);
}

shelf_status shf_refuse_pass(shelf_ctx *ctx, const shf_pass *pass, const char *lack)
{
    char *words = shf_descriptor_of(pass)->describe(ctx, pass, 1);
    shf_set_message(ctx, "%s for %s", lack, words != NULL ? words : "a pass of this model");
    shf_free(words);
    return SHELF_ERROR_UNSUPPORTED;
}

void shf_invert_by_direction(shf_pass *pass)
{
    pass->forward = !pass->forward;
}

void shf_invert_symmetric(shf_pass *pass)
{
    (void)pass;
}

char *shf_describe_count(shelf_ctx *ctx, const char *noun, uint32_t times)
{
    return times == 1 ? shf_format(ctx, "a %s", noun) : shf_format(ctx, "%u %ss", times, noun);
}
