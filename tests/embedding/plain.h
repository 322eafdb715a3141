/* What the plain test programs share. */
#ifndef PLAIN_H
#define PLAIN_H

#include <shelf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline void require(bool holds, const char *what, const char *detail, int line)
{
    if (!holds) {
        fprintf(stderr, "line %d: %s %s\n", line, what, detail);
        exit(1);
    }
}

#define CHECK(condition) require(condition, #condition, "", __LINE__)
#define OK(call) require((call) == SHELF_OK, #call, shelf_ctx_error(ctx), __LINE__)

/* Frees the model, and returns it repeated. */
static inline shelf_model *repeated(shelf_ctx *ctx, shelf_model *model, uint32_t passes)
{
    shelf_model *all = NULL;
    OK(shelf_model_repeat(ctx, &all, model, passes));
    shelf_model_free(model);
    return all;
}

/* Passes of a fair machine, or the uniform shuffle for 0 shelves. */
static inline shelf_model *machine(shelf_ctx *ctx, uint32_t shelves, uint32_t passes)
{
    shelf_model *model = NULL;
    OK(shelves == 0 ? shelf_model_new_uniform(ctx, &model)
                    : shelf_model_new_shelves(ctx, &model, shelves));
    return repeated(ctx, model, passes);
}

static inline shelf_model *riffles(shelf_ctx *ctx, uint32_t count)
{
    shelf_model *model = NULL;
    OK(shelf_model_new_riffle(ctx, &model, 2));
    return repeated(ctx, model, count);
}

/* Ten equal shelves with a top chance of 11/20. */
static inline shelf_model *biased(shelf_ctx *ctx, uint32_t passes)
{
    shelf_model *model = NULL;
    OK(shelf_model_new_biased(ctx, &model, 10, 11, 20, NULL, 0, SHELF_UNLOAD_IN_ORDER));
    return repeated(ctx, model, passes);
}

static inline shelf_sampler *seeded_sampler(shelf_ctx *ctx, const shelf_model *model,
                                            uint32_t cards, shelf_generator generator)
{
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, generator, UINT64_C(0x0123456789abcdef)));
    OK(shelf_sampler_new(ctx, &sampler, model, cards, rng));
    shelf_rng_free(rng);
    return sampler;
}

/* Computes a law that needs FLINT, in a context of its own. */
static inline void use_flint(void)
{
    shelf_ctx *ctx = NULL;
    shelf_statistic *longest = NULL;
    shelf_law *law = NULL;
    OK(shelf_ctx_new(&ctx));
    shelf_model *model = machine(ctx, 2, 1);
    OK(shelf_statistic_new(ctx, &longest, SHELF_LONGEST_INCREASING, 0));
    OK(shelf_law_new(ctx, &law, model, 12, longest));
    shelf_law_free(law);
    shelf_statistic_free(longest);
    shelf_model_free(model);
    shelf_ctx_free(ctx);
}

#endif
