/* Chances under the hyperoctahedral 2m-shuffle. By Fulman's formula, a signed permutation of n
 * cards with c cyclic descents has chance C(m + n - c, n) / (2m)^n. The forward shuffle counts the
 * cyclic descents of the inverse. */
#include "number/number.h"
#include "perm/perm.h"
#include "prob/chance.h"
#include "prob/classes.h"
#include "signed/signed.h"

static shelf_status by_cyclic_descents(shf_calc *calc, shelf_number **chance, uint32_t shelves,
                                       uint32_t cards, uint32_t descents)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *fraction = shf_calc_scalars(calc, 2);
    if (fraction == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (descents <= shelves) {
        arith->set_ui(&fraction[1], shelves - descents + cards);
        arith->binomial(&fraction[0], &fraction[1], cards);
    }
    arith->set_ui(&fraction[1], 2 * (uint64_t)shelves);
    arith->pow_ui(&fraction[1], &fraction[1], cards);
    return shf_number_ratio(calc->ctx, chance, arith, &fraction[0], &fraction[1]);
}

shelf_status shelf_signed_chance(shelf_ctx *ctx, shelf_number **chance, uint32_t shelves,
                                 shelf_direction direction, const shelf_signed *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_check_signed_shuffle(ctx, shelves, direction));
    shelf_signed *inverse = NULL;
    SHF_TRY(shelf_signed_inverse(ctx, &inverse, perm));
    const uint32_t descents =
        shelf_signed_cyclic_descents(direction == SHELF_DIRECTION_FORWARD ? inverse : perm);
    shelf_signed_free(inverse);

    const shf_cost cost = {.sums = perm->cards, .products = 8, .bits = 32.0 * perm->cards};
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, ctx->arithmetic, "this chance", perm->cards, cost));
    const shelf_status status = by_cyclic_descents(&calc, chance, shelves, perm->cards, descents);
    shf_calc_close(&calc);
    return status;
}

/* Without its signs, the stacking by labels is the machine "-+" repeated. */
shelf_status shelf_unsigned_chance(shelf_ctx *ctx, shelf_number **chance, uint32_t shelves,
                                   shelf_direction direction, const shelf_perm *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_check_signed_shuffle(ctx, shelves, direction));
    const shf_pass pass = {
        .kind = SHF_PASS_MACHINE,
        .forward = direction == SHELF_DIRECTION_FORWARD,
        .pattern = {.alternating = true, .starts_minus = true, .even = true},
        .labels = 2 * shelves,
        .top = 1,
        .bottom = 1,
    };
    shelf_model *model = NULL;
    SHF_TRY(shf_model_from_passes(ctx, &model, &pass, 1));
    const shelf_status status =
        shf_chance(ctx, chance, ctx->arithmetic, model, perm->deck, perm->cards);
    shelf_model_free(model);
    return status;
}
