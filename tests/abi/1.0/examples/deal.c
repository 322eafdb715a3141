/* Deals a hand from the millionth deck of a seed. For real play, use shelf_rng_new. */
#include <shelf.h>
#include <stdio.h>

int main(void)
{
    shelf_ctx *ctx = NULL;
    shelf_model *model = NULL;
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    uint16_t deck[52];

    const bool failed = shelf_ctx_new(&ctx) || shelf_model_new_uniform(ctx, &model) ||
                        shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_SECURE, 2013) ||
                        shelf_sampler_new(ctx, &sampler, model, 52, rng) ||
                        shelf_sampler_seek(ctx, sampler, 999999) ||
                        shelf_sampler_deal(ctx, deck, sampler, 1);
    if (failed) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    } else {
        printf("%d %d %d %d %d\n", deck[0], deck[1], deck[2], deck[3], deck[4]);
    }
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_model_free(model);
    shelf_ctx_free(ctx);
    return failed;
}
