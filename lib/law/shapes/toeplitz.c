/* Sums f_lambda s_lambda over the shapes of n cells, by their first row.
 *
 * By Gessel's theorem, the sum over the shapes with first row at most k is n! [t^n] D_k, where D_k
 * is the Toeplitz determinant det c(i - j) of order k, and
 *
 *   c(d) = the sum over l of e_l t^l / (l + d)!.
 *
 * Levinson's recursion gives every D_k in O(n^2) products of series. The matrix is not symmetric,
 * so it keeps two vectors, a and b, each with a_0 = b_0 = 1. From order k to k + 1, with the pivot
 * P = D_k / D_(k-1):
 *
 *   r = sum_j c(k - j) a_j,        s = sum_j c(j - k) b_j,
 *   a_j -= (r / P) b_(k-j),        b_j -= (s / P) a_(k-j),        P -= r s / P. */
#include "law/shapes/toeplitz.h"

#include "number/exact.h"

/* FLINT 3 needs these after the header above. */
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>

/* Side 0 has c(d), a and r, and side 1 has c(-d), b and s. Entry d of side 1 is a multiple of t^d
 * and is kept divided by it. Step k then needs only n + 1 - k terms of each series. */
typedef struct toeplitz {
    slong cards;
    fmpq_poly_struct *entries[2];
    fmpq_poly_struct *vectors[2];
    fmpq_poly_struct *residuals; /* one for each side, like the next two */
    fmpq_poly_struct *reflections;
    fmpq_poly_struct *changes;
    fmpq_poly_struct *pivot; /* D_k / D_(k-1) */
    fmpq_poly_struct *determinant;
} toeplitz;

enum {
    SINGLE_SERIES = 8
};

static toeplitz lay_out(fmpq_poly_struct *series, slong cards)
{
    fmpq_poly_struct *rows = series + SINGLE_SERIES;
    return (toeplitz){
        .cards = cards,
        .entries = {rows, rows + cards},
        .vectors = {rows + 2 * cards, rows + 3 * cards},
        .residuals = series,
        .reflections = series + 2,
        .changes = series + 4,
        .pivot = series + 6,
        .determinant = series + 7,
    };
}

/* The series whose term l is columns[l] / (unit (l + lag)!). */
static void fill_entry(fmpq_poly_t entry, const shf_scalar *columns, const shf_scalar *unit,
                       slong lag, slong terms)
{
    fmpz_t factor;
    fmpz_init_set_ui(factor, 1);
    fmpq_poly_fit_length(entry, terms);
    for (slong l = terms - 1; l >= 0; l--) {
        fmpz_set_mpz(fmpq_poly_numref(entry) + l, shf_mpz_src(&columns[l]));
        fmpz_mul(fmpq_poly_numref(entry) + l, fmpq_poly_numref(entry) + l, factor);
        fmpz_mul_si(factor, factor, l + lag);
    }
    fmpz_fac_ui(factor, (ulong)(terms - 1 + lag));
    fmpz_set_mpz(fmpq_poly_denref(entry), shf_mpz_src(unit));
    fmpz_mul(fmpq_poly_denref(entry), fmpq_poly_denref(entry), factor);
    _fmpq_poly_set_length(entry, terms);
    fmpq_poly_canonicalise(entry);
    fmpz_clear(factor);
}

/* product = t^shift a b, to `terms` terms. */
static void multiply(fmpq_poly_t product, const fmpq_poly_t a, const fmpq_poly_t b, slong shift,
                     slong terms)
{
    if (shift >= terms) {
        fmpq_poly_zero(product);
        return;
    }
    fmpq_poly_mullow(product, a, b, terms - shift);
    fmpq_poly_shift_left(product, product, shift);
}

/* From order k to order k + 1. */
static void extend(const toeplitz *t, slong k)
{
    const slong terms = t->cards + 1 - k;
    for (int side = 0; side < 2; side++) {
        fmpq_poly_zero(&t->residuals[side]);
        for (slong j = 0; j < k; j++) {
            fmpq_poly_truncate(&t->vectors[side][j], terms);
            multiply(t->changes, &t->entries[side][k - j], &t->vectors[side][j], 0, terms);
            fmpq_poly_add(&t->residuals[side], &t->residuals[side], t->changes);
        }
        fmpq_poly_div_series(&t->reflections[side], &t->residuals[side], t->pivot, terms);
    }
    for (slong j = 0; j <= k; j++) {
        fmpq_poly_struct *first = &t->vectors[0][j];
        fmpq_poly_struct *second = &t->vectors[1][k - j];
        multiply(&t->changes[0], &t->reflections[0], second, k - j, terms);
        multiply(&t->changes[1], &t->reflections[1], first, j, terms);
        fmpq_poly_sub(first, first, &t->changes[0]);
        fmpq_poly_sub(second, second, &t->changes[1]);
    }
    multiply(t->changes, &t->reflections[0], &t->residuals[1], k, t->cards + 1);
    fmpq_poly_sub(t->pivot, t->pivot, t->changes);
}

/* n! unit [t^n] D_k, which is whole. */
static void read_weight(shf_scalar *weight, const toeplitz *t, const shf_scalar *unit)
{
    fmpq_t coefficient;
    fmpz_t factor;
    fmpq_init(coefficient);
    fmpz_init(factor);
    fmpq_poly_get_coeff_fmpq(coefficient, t->determinant, t->cards);
    fmpz_fac_ui(factor, (ulong)t->cards);
    fmpq_mul_fmpz(coefficient, coefficient, factor);
    fmpz_set_mpz(factor, shf_mpz_src(unit));
    fmpq_mul_fmpz(coefficient, coefficient, factor);
    fmpz_get_mpz(shf_mpz(weight), fmpq_numref(coefficient));
    fmpz_clear(factor);
    fmpq_clear(coefficient);
}

static shelf_status run_levinson(shf_calc *calc, shf_scalar *weights, const toeplitz *t,
                                 const shf_scalar *columns, const shf_scalar *unit)
{
    for (slong d = 0; d < t->cards; d++) {
        fill_entry(&t->entries[0][d], columns, unit, d, t->cards + 1 - d);
        fill_entry(&t->entries[1][d], columns + d, unit, 0, t->cards + 1 - d);
    }
    fmpq_poly_one(t->vectors[0]);
    fmpq_poly_one(t->vectors[1]);
    fmpq_poly_one(t->determinant);
    fmpq_poly_set(t->pivot, t->entries[0]);
    for (slong k = 1; k <= t->cards; k++) {
        SHF_TRY(shf_progress(calc->ctx, (double)k, (double)t->cards));
        multiply(t->determinant, t->determinant, t->pivot, 0, t->cards + 1);
        read_weight(&weights[k], t, unit);
        if (k < t->cards) {
            extend(t, k);
        }
    }
    for (slong k = t->cards; k > 1; k--) {
        calc->arith->sub(&weights[k], &weights[k], &weights[k - 1]);
    }
    return SHELF_OK;
}

shelf_status shf_weigh_first_rows(shf_calc *calc, shf_scalar *weights, const shf_scalar *columns,
                                  const shf_scalar *unit, uint32_t cards)
{
    const size_t count = 4 * (size_t)cards + SINGLE_SERIES;
    fmpq_poly_struct *series = shf_calc_alloc(calc, count, sizeof *series);
    if (series == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_flint_enter();
    for (size_t i = 0; i < count; i++) {
        fmpq_poly_init(&series[i]);
    }
    const toeplitz t = lay_out(series, (slong)cards);
    const shelf_status status = run_levinson(calc, weights, &t, columns, unit);
    for (size_t i = 0; i < count; i++) {
        fmpq_poly_clear(&series[i]);
    }
    return status;
}
