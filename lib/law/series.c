/* Power series for a fair machine with p signs + and q signs -.
 *
 * A deck stays in order when its labels never decrease and no - label repeats. So the labellings of
 * n cards that do so number h(n), the coefficient of u^n in H = (1 + u)^q / (1 - u)^p. From
 * (1 - u^2) H' = (p + q + (p - q) u) H comes the recurrence
 *
 *   k h(k) = (p + q) h(k - 1) + (k - 2 + p - q) h(k - 2).
 *
 * Let W(k) be the labellings that give one order of n cards from the k-th of a list of machines,
 * counted from 0. The sum of W(k) t^k, times (1 - t)^(n+1), is
 *
 *   t^d                                 for d descents, if machine k has k + 1 signs, all +
 *   2^(2v+1) t^v (1 + t)^(n-1-2v)       for v valleys, if it has k + 1 shelves (Theorem 3.1).
 *
 * The first is Worpitzky's identity. Both are triangular, so they can be solved for the number of
 * orders with each d or v. */
#include "law/series.h"

void shf_multiply_signs(const shf_arith *arith, shf_sign_counts counts, shf_sign_counts factor)
{
    shf_scalar product[2];
    arith->init(product, 2);
    arith->mul(&product[0], counts.plus, factor.plus);
    arith->addmul(&product[0], counts.minus, factor.minus);
    arith->mul(&product[1], counts.plus, factor.minus);
    arith->addmul(&product[1], counts.minus, factor.plus);
    shf_scalar_swap(counts.plus, &product[0]);
    shf_scalar_swap(counts.minus, &product[1]);
    arith->clear(product, 2);
}

static uint32_t minus_signs(const shf_pass *pass)
{
    if (pass->pattern.constant) {
        return pass->pattern.starts_minus ? pass->labels : 0;
    }
    if (pass->pattern.alternating) {
        return (pass->labels + pass->pattern.starts_minus) / 2;
    }
    uint32_t count = 0;
    for (uint32_t label = 0; label < pass->labels; label++) {
        count += shf_pass_is_minus(pass, label);
    }
    return count;
}

shelf_status shf_count_signs(shf_calc *calc, shf_sign_counts *counts, const shelf_model *model)
{
    shf_scalar *scalars = shf_calc_scalars(calc, 4);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *counts = (shf_sign_counts){&scalars[0], &scalars[1]};
    const shf_sign_counts of_pass = {&scalars[2], &scalars[3]};
    calc->arith->set_ui(counts->plus, 1);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const uint32_t minus = minus_signs(&model->passes[i]);
        calc->arith->set_ui(of_pass.plus, model->passes[i].labels - minus);
        calc->arith->set_ui(of_pass.minus, minus);
        shf_multiply_signs(calc->arith, *counts, of_pass);
    }
    return SHELF_OK;
}

/* C(power, k) from C(power, k - 1). `next` is neither of the others. */
static void next_binomial(const shf_arith *arith, shf_scalar *next, const shf_scalar *last,
                          const shf_scalar *power, size_t k)
{
    arith->add_si(next, power, 1 - (int64_t)k);
    arith->mul(next, next, last);
    arith->div_ui(next, next, k);
}

void shf_binomial_series(const shf_arith *arith, shf_scalar *series, size_t size,
                         const shf_scalar *power)
{
    arith->set_ui(&series[0], 1);
    for (size_t k = 1; k < size; k++) {
        next_binomial(arith, &series[k], &series[k - 1], power, k);
    }
}

void shf_binomial_row(const shf_arith *arith, shf_scalar *series, size_t size, uint32_t power)
{
    shf_scalar top;
    arith->init(&top, 1);
    arith->set_ui(&top, power);
    shf_binomial_series(arith, series, size, &top);
    arith->clear(&top, 1);
}

/* The recurrence for h. No term is negative unless q > p. */
static void run_recurrence(const shf_arith *arith, shf_scalar *series, size_t size,
                           shf_sign_counts signs)
{
    shf_scalar factors[2];
    arith->init(factors, 2);
    arith->add(&factors[0], signs.plus, signs.minus);
    arith->sub(&factors[1], signs.plus, signs.minus);
    arith->set_ui(&series[0], 1);
    for (size_t k = 1; k < size; k++) {
        arith->mul(&series[k], &series[k - 1], &factors[0]);
        if (k >= 2) {
            arith->addmul(&series[k], &series[k - 2], &factors[1]);
            arith->add_si(&factors[1], &factors[1], 1);
        }
        arith->div_ui(&series[k], &series[k], k);
    }
    arith->clear(factors, 2);
}

/* series *= (1 + u)^power. */
static void multiply_by_binomial(const shf_arith *arith, shf_scalar *series, size_t size,
                                 const shf_scalar *power)
{
    shf_scalar binomials[2];
    arith->init(binomials, 2);
    for (size_t degree = size; degree-- > 1;) {
        arith->set_ui(&binomials[0], 1);
        for (size_t k = 1; k <= degree && arith->sign(&binomials[(k - 1) % 2]) != 0; k++) {
            next_binomial(arith, &binomials[k % 2], &binomials[(k - 1) % 2], power, k);
            arith->addmul(&series[degree], &series[degree - k], &binomials[k % 2]);
        }
    }
    arith->clear(binomials, 2);
}

void shf_sign_series(const shf_arith *arith, shf_scalar *series, size_t size, shf_sign_counts signs)
{
    if (arith->is_exact || arith->compare(signs.plus, signs.minus) >= 0) {
        run_recurrence(arith, series, size, signs);
        return;
    }
    /* H = ((1 + u) / (1 - u))^p (1 + u)^(q - p), and neither factor needs a subtraction. */
    shf_scalar surplus;
    arith->init(&surplus, 1);
    arith->sub(&surplus, signs.minus, signs.plus);
    run_recurrence(arith, series, size, (shf_sign_counts){signs.plus, signs.plus});
    multiply_by_binomial(arith, series, size, &surplus);
    arith->clear(&surplus, 1);
}

shelf_status shf_solve_for_descents(shf_calc *calc, shf_scalar *weights, uint32_t cards)
{
    return calc->arith->series_difference(calc, weights, cards, cards + 1);
}

/* Forward substitution: the lowest coefficient that is left belongs to one v alone. */
shelf_status shf_solve_for_valleys(shf_calc *calc, shf_scalar *weights, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t size = (cards - 1) / 2 + 1;
    shf_scalar *term = shf_calc_scalars(calc, 2);
    if (term == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(arith->series_difference(calc, weights, size, cards + 1));

    shf_scalar *power = term + 1;
    arith->set_ui(power, 2);
    for (uint32_t valleys = 0; valleys < size; valleys++) {
        SHF_TRY(shf_progress(calc->ctx, valleys, size));
        arith->set(term, &weights[valleys]);
        for (uint32_t k = 1; valleys + k < size; k++) {
            arith->mul_ui(term, term, cards - 2 * valleys - k);
            arith->div_ui(term, term, k);
            arith->sub(&weights[valleys + k], &weights[valleys + k], term);
        }
        arith->div(&weights[valleys], &weights[valleys], power);
        arith->mul_ui(power, power, 4);
    }
    return SHELF_OK;
}
