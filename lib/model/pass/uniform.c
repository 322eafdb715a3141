/* The uniform shuffle: each order has chance 1 / n!. A routine with this pass anywhere in it is
 * uniform as a whole, so the pass needs no exact methods of its own. */
#include "model/model.h"
#include "model/pass/deck.h"

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    (void)pass;
    shf_fisher_yates(deck, dealing->cards, dealing->rng);
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    (void)pass;
    return shf_describe_count(ctx, "uniform shuffle", times);
}

const shf_pass_descriptor shf_uniform_descriptor = {
    .deal = deal,
    .describe = describe,
    .invert = shf_invert_symmetric,
    .uniform_orders = true,
    .uniform_positions = true,
};

shelf_status shelf_model_new_uniform(shelf_ctx *ctx, shelf_model **model)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_UNIFORM, NULL, 0);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
