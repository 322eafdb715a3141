/* The law of the number of cycles of length i, when the deck has n cards with chance (1 - u) u^n,
 * or in the limit u = 1 (Corollary 3.6). The chance of k cycles is proportional to the term in y^k
 * of the factor F_i(y) of necklaces.h, at y = (u / labels)^i, or at u^i for the uniform shuffle.
 *
 * The terms fall geometrically, since y is at most 1/2 for a machine and the uniform law is
 * Poisson. So the table stops at twice the law's size, and what it leaves out changes no digit. */
#include "law/cycles/check.h"
#include "law/cycles/necklaces.h"
#include "law/law.h"
#include "shelf/cycles.h"

static shelf_status find_limit(shf_calc *calc, shelf_law **law, const shelf_model *model,
                               uint32_t length, uint64_t u_numerator, uint64_t u_denominator)
{
    const shf_arith *arith = calc->arith;
    const uint32_t terms = 2 * SHELF_LIMIT_LAW_SIZE;
    shf_cycle_factor factor;
    SHF_TRY(shf_cycle_factor_open(calc, &factor, model, terms));
    shf_cycle_factor_set(&factor, length, terms);

    shf_scalar y;
    shf_scalar power;
    arith->set_ui(&y, u_numerator);
    arith->div_ui(&y, &y, u_denominator);
    if (!factor.uniform) {
        shf_model_total(arith, &power, model);
        arith->div(&y, &y, &power);
    }
    arith->pow_ui(&y, &y, length);

    shelf_table *table = NULL;
    SHF_TRY(shf_table_new(calc->ctx, &table, arith, terms));
    for (uint32_t copies = 0; copies < terms; copies++) {
        arith->pow_ui(&power, &y, copies);
        shf_add_cycles(&factor, &table->weights[copies], &power, copies);
    }
    return shf_law_from_table(calc->ctx, law, table, SHELF_LIMIT_LAW_SIZE);
}

shelf_status shelf_law_new_cycle_limit(shelf_ctx *ctx, shelf_law **law, const shelf_model *model,
                                       uint32_t length, uint64_t u_numerator,
                                       uint64_t u_denominator)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, law);
    SHF_TRY(shf_check_cycle_model(ctx, model));
    SHF_TRY(shf_check_cycle_length(ctx, length));
    if (u_numerator == 0 || u_numerator > u_denominator) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "u must be above 0 and at most 1, not %llu/%llu",
                        (unsigned long long)u_numerator, (unsigned long long)u_denominator);
    }
    if (model->labels == 1) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "a machine of one label has no limit law");
    }
    const double terms = 2 * SHELF_LIMIT_LAW_SIZE;
    const shf_cost cost = {.products = 2 * terms * terms + length, .scalars = 2 * terms};
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a limit law", cost));
    const shelf_status status = find_limit(&calc, law, model, length, u_numerator, u_denominator);
    shf_calc_close(&calc);
    return status;
}
