/* Run under Valgrind. The key is marked undefined, so every random byte is, and Memcheck reports
 * any branch or address that depends on one. As a control, a riffle must be reported. */
#include <valgrind/memcheck.h>

#include "plain.h"

static shelf_ctx *ctx;

static shelf_rng *secret_rng(void)
{
    uint8_t seed[SHELF_MAX_SEED_BYTES] = {1};
    shelf_rng *rng = NULL;
    VALGRIND_MAKE_MEM_UNDEFINED(seed, sizeof seed);
    OK(shelf_rng_new_keyed(ctx, &rng, SHELF_GENERATOR_SECURE, seed, sizeof seed));
    return rng;
}

static bool is_secret(const void *memory)
{
    uint8_t undefined = 0;
    return VALGRIND_GET_VBITS(memory, &undefined, 1) == 1 && undefined != 0;
}

/* Frees the model. */
static void deal(shelf_model *model, uint32_t cards, size_t count)
{
    static uint16_t decks[300 * 416];
    static uint32_t shelves[5000];
    static uint8_t on_top[5000];
    uint32_t unloading[10];
    shelf_rng *rng = secret_rng();
    shelf_sampler *sampler = NULL;
    OK(shelf_sampler_new(ctx, &sampler, model, cards, rng));
    OK(shelf_sampler_deal(ctx, decks, sampler, 1));
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    if (shelf_moves_shelves(model, 0) == 10) {
        OK(shelf_moves_draw(ctx, shelves, on_top, unloading, model, 0, cards, rng));
        CHECK(is_secret(decks) && is_secret(shelves));
    }
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_model_free(model);
}

int main(int argc, char **argv)
{
    (void)argv;
    CHECK(RUNNING_ON_VALGRIND);
    OK(shelf_ctx_new(&ctx));
    if (argc > 1) {
        deal(riffles(ctx, 7), 52, 1);
    }
    for (shelf_kernel kernel = 0; argc == 1 && kernel < 8; kernel++) {
        if (shelf_ctx_set_kernel(ctx, kernel) != SHELF_OK) {
            continue;
        }
        static const uint32_t sizes[] = {5, 52, 54, 416};
        static const uint32_t passes[] = {1, 2, 3, 4, 9};
        for (size_t i = 0; i < COUNT(sizes) * COUNT(passes); i++) {
            deal(machine(ctx, 10, passes[i % COUNT(passes)]), sizes[i / COUNT(passes)], 300);
        }
        shelf_model *at_random = NULL;
        OK(shelf_model_new_biased(ctx, &at_random, 10, 1, 2, NULL, 0, SHELF_UNLOAD_AT_RANDOM));
        deal(at_random, 52, 300);
        deal(machine(ctx, 10, 1), 5000, 2);
    }
    shelf_ctx_free(ctx);
    return 0;
}
