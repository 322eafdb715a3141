/* Chooses the method for a law, and runs it. A request that no method claims is unsupported. */
#include "law/law.h"
#include "law/methods.h"

/* Where two formulas apply, the earlier is the cheaper. Only enumeration can serve a callback. */
static const shf_law_method *choose_method(const shf_law_request *request)
{
    const shf_law_method *const formulas[] = {
        shf_uniform_method(),    shf_class_method(),    shf_inverse_method(),
        shf_score_method(),      shf_color_method(),    shf_cycle_method(),
        shf_increasing_method(), shf_position_method(), shf_spacing_method(),
    };
    for (size_t i = 0; i < SHF_COUNT(formulas) && request->statistic->callback == NULL; i++) {
        if (formulas[i]->applies(request)) {
            return formulas[i];
        }
    }
    return shf_enumeration_method()->applies(request) ? shf_enumeration_method() : NULL;
}

static shelf_status run_method(shf_calc *calc, shelf_law **law, const shf_law_method *method,
                               const shf_law_request *request, size_t size)
{
    shelf_table *table = NULL;
    SHF_TRY(shf_table_new(calc->ctx, &table, calc->arith, size));
    if (shf_has_independent_labels(request->model)) {
        shf_outcomes(calc->arith, &table->total, request->model, request->cards);
    }
    const shf_law_weights result = {table->weights + request->offset, size - request->offset,
                                    &table->total};
    const shelf_status status = method->weigh(calc, result, request);
    if (status != SHELF_OK) {
        shelf_table_free(table);
        return status;
    }
    return shf_law_from_table(calc->ctx, law, table, size);
}

shelf_status shelf_law_new(shelf_ctx *ctx, shelf_law **law, const shelf_model *model,
                           uint32_t cards, const shelf_statistic *statistic)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, law);
    shf_law_request request;
    SHF_TRY(shf_law_request_init(ctx, &request, model, cards, statistic));
    const shf_law_method *method = choose_method(&request);
    if (method == NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "this statistic has no exact law under this model for %u cards; "
                        "simulation can estimate it",
                        cards);
    }
    /* Only a callback's values can run this far. */
    const uint64_t largest = shf_statistic_largest(statistic, cards);
    if (largest > INT32_MAX) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a law's values are over the limit of %ld",
                        (long)INT32_MAX);
    }

    shf_cost cost = method->cost(&request);
    cost.scalars += (double)largest + 1;
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc,
                             method->needs_exact ? SHELF_ARITHMETIC_EXACT : ctx->arithmetic,
                             "this law", cost));
    const shelf_status status = run_method(&calc, law, method, &request, (size_t)largest + 1);
    shf_calc_close(&calc);
    return status;
}
