/* A model's copies own all that they point to, and passes are equal only if nothing differs. */
#include <stdalign.h>
#include <stdlib.h>

#include "model/model.h"
#include "support.h"

SUITE(copies);

typedef struct arena {
    alignas(max_align_t) unsigned char bytes[1 << 20];
    size_t used;
    size_t held;
    bool ended;
} arena;

static void *allocate(void *state, size_t size)
{
    arena *pool = state;
    CHECK(!pool->ended, "an allocation from an arena that has ended");
    const size_t start = pool->used;
    if (size > sizeof pool->bytes - start) {
        return NULL;
    }
    pool->used += (size + sizeof(max_align_t) - 1) / sizeof(max_align_t) * sizeof(max_align_t);
    pool->held += size;
    return pool->bytes + start;
}

static void release(void *state, void *block, size_t size)
{
    arena *pool = state;
    CHECK(!pool->ended, "a release to an arena that has ended");
    memset(block, 0xA5, size);
    pool->held -= size;
}

static shelf_ctx *open_arena(arena **pool)
{
    shelf_ctx *own = NULL;
    *pool = keep(calloc(1, sizeof **pool), free);
    OK(shelf_ctx_new_with_allocator(&own, allocate, release, *pool));
    return own;
}

static void end_arena(arena *pool, shelf_ctx *own)
{
    shelf_ctx_free(own);
    CHECK(pool->held == 0, "%zu bytes of the arena are still in use", pool->held);
    memset(pool->bytes, 0xA5, sizeof pool->bytes);
    pool->ended = true;
}

static double distance_of(const shelf_model *model)
{
    shelf_number *distance = NULL;
    OK(shelf_distance(ctx, &distance, model, 6, SHELF_TOTAL_VARIATION));
    return take_double(distance);
}

static void check_outlives_arena(shelf_model *model, arena *pool, shelf_ctx *own,
                                 const char *recipe)
{
    enum {
        CARDS = 6,
        DECKS = 50
    };
    shelf_model *copies[3] = {NULL};
    shelf_sampler *sampler = NULL;
    shelf_predictor *predictor = NULL;
    shelf_audit *audit = NULL;
    OK(shelf_model_repeat(ctx, &copies[0], model, 1));
    OK(shelf_model_inverse(ctx, &copies[1], model));
    OK(shelf_model_then(ctx, &copies[2], model, model));
    OK(shelf_sampler_new(ctx, &sampler, model, CARDS, seeded(SHELF_GENERATOR_FAST, 1)));
    OK(shelf_predictor_new(ctx, &predictor, model, CARDS));
    OK(shelf_audit_new(ctx, &audit, CARDS));
    OK(shelf_audit_set_design(ctx, audit, model));
    const double distance = distance_of(model); /* which the context remembers */
    shelf_model_free(model);
    end_arena(pool, own);

    char inverse[32];
    char twice[32];
    snprintf(inverse, sizeof inverse, "~%s", recipe);
    snprintf(twice, sizeof twice, "%s*2", recipe);
    CHECK(distance_of(model_of(recipe)) == distance, "the remembered distance of %s", recipe);
    const char *const recipes[] = {recipe, inverse, twice};
    for (size_t i = 0; i < COUNT(copies); i++) {
        CHECK(shf_model_equal(copies[i], model_of(recipes[i])), "the copy %s", recipes[i]);
        shelf_model_free(copies[i]);
    }
    const uint16_t *decks = deal_decks(sampler, DECKS);
    const uint16_t *wanted =
        deal_decks(sampler_for(recipe, CARDS, seeded(SHELF_GENERATOR_FAST, 1)), DECKS);
    CHECK(memcmp(decks, wanted, sizeof *decks * DECKS * CARDS) == 0, "the decks of %s", recipe);
    OK(shelf_predictor_show(ctx, predictor, decks[0]));
    shelf_audit_free(audit);
    shelf_predictor_free(predictor);
    shelf_sampler_free(sampler);
}

Test(copies, of_weights_outlive_the_allocator_of_the_original)
{
    arena *pool = NULL;
    shelf_ctx *own = open_arena(&pool);
    shelf_model *model = NULL;
    OK(shelf_model_new_biased(own, &model, 3, 1, 2, (uint64_t[]){1, 5, 2}, 3,
                              SHELF_UNLOAD_IN_ORDER));
    check_outlives_arena(model, pool, own, "s3:1,5,2");
}

Test(copies, of_signs_outlive_the_allocator_of_the_original)
{
    arena *pool = NULL;
    shelf_ctx *own = open_arena(&pool);
    shelf_signs *signs = NULL;
    shelf_model *model = NULL;
    OK(shelf_signs_parse(own, &signs, "++-+--"));
    OK(shelf_model_new_signs(own, &model, signs));
    shelf_signs_free(signs);
    check_outlives_arena(model, pool, own, "++-+--");
}

Test(copies, hold_each_distinct_table_once)
{
    uint64_t weights[SHELF_MAX_WEIGHTS];
    for (size_t i = 0; i < COUNT(weights); i++) {
        weights[i] = i + 1;
    }
    /* The first two are equal but apart in memory, and the third differs in its last weight. */
    shelf_model *models[6] = {NULL};
    for (size_t i = 0; i < 3; i++) {
        weights[COUNT(weights) - 1] += i == 2;
        OK(shelf_model_new_biased(ctx, &models[i], COUNT(weights), 1, 2, weights, COUNT(weights),
                                  SHELF_UNLOAD_IN_ORDER));
    }
    OK(shelf_model_then(ctx, &models[3], models[0], models[2]));
    OK(shelf_model_then(ctx, &models[4], models[3], models[1]));

    arena *pool = NULL;
    shelf_ctx *own = open_arena(&pool);
    const size_t before = pool->held;
    OK(shelf_model_repeat(own, &models[5], models[4], SHELF_MAX_PASSES / 3));
    const size_t tables = pool->held - before - models[5]->pass_count * sizeof(shf_pass);
    CHECK(tables / sizeof weights == 2, "the tables take %zu bytes", tables);
    for (uint32_t i = 0; i < models[5]->pass_count; i++) {
        const shf_pass *pass = &models[5]->passes[i];
        CHECK(shf_pass_shelf_weight(pass, pass->labels - 1) == COUNT(weights) + (i % 3 == 1),
              "the last weight of pass %u", i);
    }
    for (size_t i = 0; i < COUNT(models); i++) {
        shelf_model_free(models[i]);
    }
    end_arena(pool, own);
}

Test(copies, are_equal_only_if_nothing_differs)
{
    static const char *const recipes[] = {
        "s3",       "~s3",      "s3?",      "s4",        "s3@1/3", "s3@2/3", "s3@1/4", "s3@3/4",
        "s3:1,2,3", "s3:1,2,4", "s3:2,1,3", "s3:1,2,3?", "++-+--", "++--+-", "++-+-+", "-+-+-+",
        "++++++",   "------",   "r6",       "+",         "cut",    "u",      "s3*2",   "s3 cut",
        "t3",       "t4",       "o@1/3",    "o@2/3",     "k@1/3",  "~k@1/3", "k@1/4",
    };
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *a = model_of(recipes[i]);
        for (size_t j = 0; j < COUNT(recipes); j++) {
            const shelf_model *b = model_of(recipes[j]);
            CHECK(shf_model_equal(a, b) == (i == j), "%s and %s", recipes[i], recipes[j]);
        }
    }
}

Test(copies, of_other_weights_or_signs_get_their_own_distances)
{
    static const char *const recipes[] = {"s3:1,2,3", "s3:1,2,9", "++-+--", "+++++-"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const brute law = brute_force(recipes[i], 6);
        double wanted = 0;
        for (size_t order = 0; order < law.orders; order++) {
            wanted += fabs((double)law.weights[order] / (double)law.total - 1.0 / 720) / 2;
        }
        NEAR(distance_of(model_of(recipes[i])), wanted, 1e-9);
    }
}
