/* The labels of the one machine that a model's passes amount to (Theorem 4.1).
 *
 * A label of "x, then y" is a pair: a label of y, which is the high digit, and one of x. Its weight
 * is the product of theirs. Under a - of y the labels of x come in reverse, with opposite signs. */
#include "model/model.h"
#include "number/number.h"

shelf_status shf_require_machine(shelf_ctx *ctx, const shelf_model *model, const char *what)
{
    if (!shf_model_is_machine(model)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "%s needs a model that is one machine or the inverse of one, not %s", what,
                        model->family == SHELF_FAMILY_UNIFORM ? "the uniform shuffle"
                                                              : "a routine of mixed steps");
    }
    return SHELF_OK;
}

static void multiply_by_total(const shf_arith *arith, shf_scalar *product, const shf_pass *pass)
{
    if (!shf_pass_is_biased(pass)) {
        arith->mul_ui(product, product, pass->labels);
        return;
    }
    const uint32_t shelves = pass->labels / 2;
    arith->mul_ui(product, product, pass->weight_sums ? pass->weight_sums[shelves - 1] : shelves);
    arith->mul_ui(product, product, pass->top + pass->bottom);
}

void shf_pass_total(const shf_arith *arith, shf_scalar *total, const shf_pass *pass)
{
    arith->set_ui(total, 1);
    multiply_by_total(arith, total, pass);
}

void shf_model_total(const shf_arith *arith, shf_scalar *total, const shelf_model *model)
{
    arith->set_ui(total, 1);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        multiply_by_total(arith, total, &model->passes[i]);
    }
}

void shf_outcomes(const shf_arith *arith, shf_scalar *total, const shelf_model *model,
                  uint32_t cards)
{
    if (model->family == SHELF_FAMILY_UNIFORM) {
        arith->factorial(total, cards);
    } else {
        shf_model_total(arith, total, model);
        arith->pow_ui(total, total, cards);
    }
}

double shf_model_total_bits(const shelf_model *model)
{
    shf_scalar total;
    shf_model_total(shf_rounded_arith(), &total, model);
    return shf_wide_log(total.rounded) / M_LN2;
}

bool shf_model_is_minus(const shelf_model *model, uint64_t label)
{
    /* The first pass is the lowest digit. A - in a later pass reverses the order of the labels
     * below it, so the sign so far is kept for both orders. */
    bool minus[2] = {false, false}; /* for the digits as they are, and for their mirror image */
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        const uint32_t digit = (uint32_t)(label % pass->labels);
        label /= pass->labels;

        const bool own = shf_pass_is_minus(pass, digit);
        const bool mirrored = shf_pass_is_minus(pass, pass->labels - 1 - digit);
        const bool straight = own != minus[own];
        minus[1] = mirrored != minus[!mirrored];
        minus[0] = straight;
    }
    return minus[0];
}

static void copy_block(const shf_arith *arith, shf_labels *labels, const shf_pass *pass,
                       uint32_t label)
{
    const bool minus = shf_pass_is_minus(pass, label);
    const size_t size = labels->count;
    for (size_t i = 0; i < size; i++) {
        /* shf_model_expand has moved the earlier passes' labels to just past the new ones. */
        const size_t from = size * pass->labels + (minus ? size - 1 - i : i);
        const size_t to = size * label + i;
        labels->minus[to] = labels->minus[from] != minus;
        arith->mul_ui(&labels->weights[to], &labels->weights[from],
                      shf_pass_shelf_weight(pass, label));
        arith->mul_ui(&labels->weights[to], &labels->weights[to],
                      shf_pass_side_weight(pass, label));
    }
}

shelf_status shf_model_expand(shf_calc *calc, shf_labels *labels, const shelf_model *model)
{
    const size_t room = model->labels < SIZE_MAX / 2 ? 2 * (size_t)model->labels : SIZE_MAX;
    *labels = (shf_labels){
        .count = 1,
        .minus = shf_calc_alloc(calc, room, sizeof(bool)),
        .weights = shf_calc_scalars(calc, room),
        .total = shf_calc_scalars(calc, 1),
    };
    if (labels->minus == NULL || labels->weights == NULL || labels->total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_model_total(calc->arith, labels->total, model);
    calc->arith->set_ui(&labels->weights[0], 1);

    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        const size_t grown = labels->count * pass->labels;
        for (size_t j = 0; j < labels->count; j++) {
            labels->minus[grown + j] = labels->minus[j];
            shf_scalar_swap(&labels->weights[grown + j], &labels->weights[j]);
        }
        for (uint32_t label = 0; label < pass->labels; label++) {
            copy_block(calc->arith, labels, pass, label);
        }
        labels->count = grown;
    }
    return SHELF_OK;
}

static shelf_status count_labels(shf_calc *calc, shelf_number **labels, const shelf_model *model)
{
    shf_scalar *fraction = shf_calc_scalars(calc, 2);
    if (fraction == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&fraction[0], 1);
    calc->arith->set_ui(&fraction[1], 1);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        calc->arith->mul_ui(&fraction[0], &fraction[0], model->passes[i].labels);
    }
    return shf_number_ratio(calc->ctx, labels, calc->arith, &fraction[0], &fraction[1]);
}

shelf_status shelf_model_labels(shelf_ctx *ctx, shelf_number **labels, const shelf_model *model)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, labels);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_require_machine(ctx, model, "a count of labels"));

    const shf_cost cost = {
        .sums = model->pass_count, .scalars = 2, .bits = 32.0 * model->pass_count};
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "the count of labels", cost));
    const shelf_status status = count_labels(&calc, labels, model);
    shf_calc_close(&calc);
    return status;
}
