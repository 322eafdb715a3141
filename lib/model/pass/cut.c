/* The random cut: k cards go from the top to the bottom, with k uniform on 0 to n - 1. So each of
 * the n rotations of the deck has chance 1 / n. The inverse of a rotation is another. */
#include <string.h>

#include "model/model.h"
#include "perm/measures.h"
#include "rng/rng.h"

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    (void)pass;
    const size_t moved = (size_t)shf_rng_below(dealing->rng, dealing->cards);
    const size_t kept = dealing->cards - moved;
    memcpy(dealing->scratch, deck, moved * sizeof *deck);
    memmove(deck, deck + moved, kept * sizeof *deck);
    memcpy(deck + kept, dealing->scratch, moved * sizeof *deck);
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    (void)pass;
    return shf_describe_count(ctx, "random cut", times);
}

/* The rotations are the orders that descend at most once when read round a circle. */
static shelf_status weigh_order(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards)
{
    (void)pass;
    calc->arith->set_ui(weight, shf_descents(deck, cards) + (deck[cards - 1] > deck[0]) <= 1);
    return SHELF_OK;
}

static double weight_bits(const shf_pass *pass, uint32_t cards)
{
    (void)pass;
    return log2(cards);
}

static double support_size(const shf_pass *pass, uint32_t cards)
{
    (void)pass;
    return cards;
}

const shf_pass_descriptor shf_cut_descriptor = {
    .deal = deal,
    .describe = describe,
    .labelling = SHF_LABELS_OF_CUT,
    .invert = shf_invert_symmetric,
    .weigh_order = weigh_order,
    .weight_bits = weight_bits,
    .support_size = support_size,
    .uniform_positions = true,
};

shelf_status shelf_model_new_cut(shelf_ctx *ctx, shelf_model **model)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_CUT, NULL, 0);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
