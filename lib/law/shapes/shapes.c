/* The chances of RSK tableaux and shapes (Theorem 3.9).
 *
 * A shape lambda has f_lambda standard tableaux, by the hook length formula: n! over the product of
 * its hook lengths. A fair machine gives any one insertion tableau of that shape from S_lambda
 * labellings, and so the shape from f_lambda S_lambda. For the uniform shuffle f_lambda replaces S.
 *
 * S_lambda is the Schur function whose h(k) and e(k) are the coefficients of (1 + u)^q / (1 - u)^p
 * and (1 + u)^p / (1 - u)^q, for p signs + and q signs -. By Giambelli's formula it is the
 * determinant of S over the hooks (a_i | b_j), where a_i cells lie to the right of diagonal cell i
 * and b_j below diagonal cell j, and
 *
 *   S(a | b) = h(a + 1) e(b) - h(a + 2) e(b - 1) + ... +- h(a + b + 1) e(0). */
#include "shelf/shapes.h"

#include "base/check.h"
#include "law/method.h"
#include "law/series.h"

typedef struct diagram {
    const uint16_t *lengths;
    uint32_t rows;
    uint32_t cells;
    uint32_t diagonal;
    uint32_t *heights; /* of the columns, once measured */
} diagram;

/* Which of f_lambda, S_lambda and the chance of one labelling a call multiplies together. */
typedef struct factors {
    bool all_tableaux;
    bool weighted;
    bool as_chance;
} factors;

static shelf_status read_shape(shelf_ctx *ctx, diagram *young, const uint16_t *shape, uint32_t rows)
{
    *young = (diagram){.lengths = shape, .rows = rows};
    SHF_TRY(shf_check_shape(ctx, &young->cells, shape, rows, SHELF_MAX_EXACT_CARDS));
    for (uint32_t row = 0; row < rows; row++) {
        young->diagonal += shape[row] > row;
    }
    return SHELF_OK;
}

static shelf_status measure_columns(shf_calc *calc, diagram *young)
{
    young->heights = shf_calc_alloc(calc, young->lengths[0], sizeof *young->heights);
    if (young->heights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t row = 0; row < young->rows; row++) {
        for (uint32_t column = 0; column < young->lengths[row]; column++) {
            young->heights[column]++;
        }
    }
    return SHELF_OK;
}

/* f_lambda, by the hook length formula. */
static void count_tableaux(const shf_arith *arith, shf_scalar *count, const diagram *young)
{
    arith->factorial(count, young->cells);
    for (uint32_t row = 0; row < young->rows; row++) {
        for (uint32_t column = 0; column < young->lengths[row]; column++) {
            arith->div_ui(count, count,
                          young->lengths[row] - column + young->heights[column] - row - 1);
        }
    }
}

/* Bareiss's fraction-free elimination, from the last row up. FLINT's determinant is little faster
 * at these orders, and cannot be cancelled. Each pivot is S for a shape inside this one, so if it
 * is 0 the determinant is too, and no rows need be swapped. */
static shelf_status eliminate(shf_calc *calc, shf_scalar *determinant, shf_scalar *hooks,
                              uint32_t order)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *product = shf_calc_scalars(calc, 1);
    if (product == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    arith->set_ui(determinant, 1);
    for (size_t last = order; last-- > 0 && arith->sign(determinant) != 0;) {
        const shf_scalar *pivot_row = hooks + last * order;
        for (shf_scalar *row = hooks; row < pivot_row; row += order) {
            SHF_TRY(shf_progress(calc->ctx, (double)(order - last), order));
            for (size_t column = 0; column < last; column++) {
                arith->mul(product, &row[last], &pivot_row[column]);
                arith->mul(&row[column], &row[column], &pivot_row[last]);
                arith->sub(&row[column], &row[column], product);
                arith->div(&row[column], &row[column], determinant);
            }
        }
        arith->set(determinant, &pivot_row[last]);
    }
    return SHELF_OK;
}

/* S_lambda. `in_row` is h, and `in_column` is e. */
static shelf_status weigh_tableau(shf_calc *calc, shf_scalar *weight, const shelf_model *model,
                                  const diagram *young)
{
    const shf_arith *arith = calc->arith;
    const size_t size = (size_t)young->lengths[0] + young->rows;
    const uint32_t order = young->diagonal;
    shf_sign_counts signs;
    SHF_TRY(shf_count_signs(calc, &signs, model));
    shf_scalar *in_row = shf_calc_scalars(calc, 2 * size);
    shf_scalar *hooks = shf_calc_scalars(calc, (size_t)order * order);
    if (in_row == NULL || hooks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *in_column = in_row + size;
    shf_sign_series(arith, in_row, size, signs);
    shf_sign_series(arith, in_column, young->rows, (shf_sign_counts){signs.minus, signs.plus});

    for (uint32_t row = 0; row < order; row++) {
        SHF_TRY(shf_progress(calc->ctx, row, order));
        for (uint32_t column = 0; column < order; column++) {
            shf_scalar *hook = &hooks[row * order + column];
            const uint32_t right = young->lengths[row] - row - 1;
            const uint32_t below = young->heights[column] - column - 1;
            for (uint32_t k = 0; k <= below; k++) {
                arith->mul(weight, &in_row[right + 1 + below - k], &in_column[k]);
                arith->sub(hook, weight, hook);
            }
        }
    }
    return eliminate(calc, weight, hooks, order);
}

static shelf_status evaluate(shf_calc *calc, shelf_number **number, const shelf_model *model,
                             diagram *young, factors wanted)
{
    const shf_arith *arith = calc->arith;
    SHF_TRY(measure_columns(calc, young));
    shf_scalar *scalars = shf_calc_scalars(calc, 3);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *weight = &scalars[0];
    shf_scalar *total = &scalars[1];
    shf_scalar *tableaux = &scalars[2];
    arith->set_ui(weight, 1);
    arith->set_ui(total, 1);
    count_tableaux(arith, tableaux, young);
    if (wanted.weighted && shf_is_uniform(model)) {
        arith->set(weight, tableaux);
    } else if (wanted.weighted) {
        SHF_TRY(weigh_tableau(calc, weight, model, young));
    }
    if (wanted.all_tableaux) {
        arith->mul(weight, weight, tableaux);
    }
    if (wanted.as_chance) {
        shf_outcomes(arith, total, model, young->cells);
    }
    return shf_number_ratio(calc->ctx, number, arith, weight, total);
}

static shelf_status check_model(shelf_ctx *ctx, const shelf_model *model, factors wanted)
{
    SHF_REQUIRE(ctx, model);
    if (shf_is_uniform(model) && !wanted.as_chance) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "the uniform shuffle has no labellings");
    }
    if (!shf_is_uniform(model) && !shf_is_fair(model)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "shapes have no exact law under a biased or mixed model; simulation can "
                        "estimate it");
    }
    return SHELF_OK;
}

static shelf_status compute(shelf_ctx *ctx, shelf_number **number, const shelf_model *model,
                            const uint16_t *shape, uint32_t rows, factors wanted)
{
    diagram young;
    SHF_TRY(read_shape(ctx, &young, shape, rows));
    shf_cost cost = {.sums = 4.0 * young.cells, .bits = shf_factorial_bits(young.cells)};
    if (wanted.weighted) {
        SHF_TRY(check_model(ctx, model, wanted));
        const double order = young.diagonal;
        cost.products = 2.0 * (shape[0] + rows) + order * (young.cells + order * order) / 4;
        cost.scalars = 2.0 * (shape[0] + rows) + 3 * order * order;
        cost.bits = fmax(cost.bits, shf_outcome_bits(model, young.cells));
    }
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, wanted.weighted ? SHELF_ARITHMETIC_EXACT : ctx->arithmetic,
                             "this shape", cost));
    const shelf_status status = evaluate(&calc, number, model, &young, wanted);
    shf_calc_close(&calc);
    return status;
}

shelf_status shelf_count_tableaux(shelf_ctx *ctx, shelf_number **count, const uint16_t *shape,
                                  uint32_t rows)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, count);
    return compute(ctx, count, NULL, shape, rows, (factors){.all_tableaux = true});
}

shelf_status shelf_shape_weight(shelf_ctx *ctx, shelf_number **weight, const shelf_model *model,
                                const uint16_t *shape, uint32_t rows)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, weight);
    return compute(ctx, weight, model, shape, rows, (factors){.weighted = true});
}

shelf_status shelf_tableau_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_model *model,
                                  const uint16_t *shape, uint32_t rows)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    return compute(ctx, chance, model, shape, rows, (factors){.weighted = true, .as_chance = true});
}

shelf_status shelf_shape_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_model *model,
                                const uint16_t *shape, uint32_t rows)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    return compute(ctx, chance, model, shape, rows,
                   (factors){.all_tableaux = true, .weighted = true, .as_chance = true});
}
