/* Exact products of series and matrices by FLINT, which uses Kronecker substitution or
 * Schoenhage-Strassen for series, and residues modulo many primes for matrices.
 *
 * A call of FLINT cannot be cancelled, and needs many times its operands' memory. So the operands
 * are cut into blocks, with a report of progress between calls. A block is as large as the
 * calculation's spare memory allows. If that is too small for FLINT to gain, the schoolbook product
 * serves, and so the schoolbook's estimates of work and memory are all that a caller needs. */
#include "number/fast_products.h"

#include "number/exact.h"
#include "number/schoolbook.h"

/* FLINT 3 needs these after the headers above. */
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

/* The smallest blocks on which FLINT 2.9 was measured to gain. */
enum {
    LEAST_DIFFERENCE_TERMS = 768,
    LEAST_MATRIX_ROWS = 96
};

/* Two blocks of this many bits multiply in under a second. */
static const double most_block_bits = 0x1p26;

/* Bytes of working memory for each byte of a block. A transform holds both factors, at up to 4
 * times their length and 4 times their width; the operands and the product take the rest. */
static const double memory_factor = 40;

static size_t largest_bits(const shf_scalar *scalars, size_t count)
{
    size_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits = SHF_MAX(bits, mpz_sizeinbase(shf_mpz_src(&scalars[i]), 2));
    }
    return bits;
}

/* Cuts `count` items, each of `numbers` numbers of up to `bits` bits, into equal blocks. Returns
 * the items in a block, or 0 if there is no room for one. */
static size_t block_size(const shf_calc *calc, size_t count, size_t numbers, size_t bits)
{
    const double overhead_bits = 256;
    const double block_bits = fmin(most_block_bits, 8 * calc->spare_bytes / memory_factor);
    const size_t most = (size_t)(block_bits / ((double)numbers * ((double)bits + overhead_bits)));
    if (most == 0) {
        return 0;
    }
    const size_t blocks = (count + most - 1) / most;
    return (count + blocks - 1) / blocks;
}

/* `count` terms of a series, which are left as zeros. */
static void take_terms(fmpz_poly_t block, shf_scalar *terms, size_t count)
{
    fmpz_t term;
    fmpz_init(term);
    fmpz_poly_zero(block);
    for (size_t k = count; k-- > 0;) {
        fmpz_set_mpz(term, shf_mpz(&terms[k]));
        fmpz_poly_set_coeff_fmpz(block, (slong)k, term);
        mpz_set_ui(shf_mpz(&terms[k]), 0);
    }
    fmpz_clear(term);
}

/* `count` terms (-1)^k C(order, k) of (1 - t)^order, from k = start. */
static void set_binomials(fmpz_poly_t block, uint32_t order, size_t start, size_t count)
{
    fmpz_t term;
    fmpz_init(term);
    fmpz_bin_uiui(term, order, start);
    fmpz_mul_si(term, term, start % 2 == 0 ? 1 : -1);
    for (size_t k = start; k < start + count; k++) {
        fmpz_poly_set_coeff_fmpz(block, (slong)(k - start), term);
        fmpz_mul_si(term, term, (slong)k - (slong)order);
        fmpz_divexact_ui(term, term, k + 1);
    }
    fmpz_clear(term);
}

/* Adds to `size` terms the product of a block with some terms of (1 - t)^order. */
static void add_product(shf_scalar *terms, size_t size, const fmpz_poly_t block, uint32_t order,
                        size_t start, size_t count)
{
    fmpz_poly_t product;
    mpz_t term;
    fmpz_poly_init(product);
    mpz_init(term);
    set_binomials(product, order, start, SHF_MIN(count, size));
    fmpz_poly_mullow(product, product, block, (slong)size);
    for (slong k = 0; k < fmpz_poly_length(product); k++) {
        fmpz_get_mpz(term, fmpz_poly_get_coeff_ptr(product, k));
        mpz_add(shf_mpz(&terms[k]), shf_mpz(&terms[k]), term);
    }
    mpz_clear(term);
    fmpz_poly_clear(product);
}

shelf_status shf_fast_series_difference(const shf_calc *calc, shf_scalar *series, size_t size,
                                        uint32_t order)
{
    const size_t length = block_size(calc, size, 1, SHF_MAX(largest_bits(series, size), order));
    if (length < LEAST_DIFFERENCE_TERMS) {
        return shf_schoolbook_series_difference(calc, series, size, order);
    }

    shf_flint_enter();
    fmpz_poly_t block;
    fmpz_poly_init(block);
    const size_t blocks = (size + length - 1) / length;
    size_t done = 0;
    shelf_status status = SHELF_OK;
    /* From the highest block down, since a block's products land only on it and above it. */
    for (size_t i = blocks; i-- > 0 && status == SHELF_OK;) {
        const size_t first = i * length;
        take_terms(block, series + first, SHF_MIN(length, size - first));
        for (size_t at = first; at < size && status == SHELF_OK; at += length) {
            add_product(series + at, size - at, block, order, at - first, length);
            status = shf_progress(calc->ctx, 2 * (double)++done, (double)(blocks * (blocks + 1)));
        }
    }
    fmpz_poly_clear(block);
    return status;
}

/* A new FLINT matrix, from part of one whose rows are `order` long. */
static void load_matrix(fmpz_mat_t part, const shf_scalar *corner, size_t order, size_t rows,
                        size_t columns)
{
    fmpz_mat_init(part, (slong)rows, (slong)columns);
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            fmpz_set_mpz(fmpz_mat_entry(part, (slong)i, (slong)j),
                         shf_mpz_src(&corner[i * order + j]));
        }
    }
}

/* Writes, from `corner` on, the product of some rows with some columns of the factor. */
static void multiply_part(shf_scalar *corner, const fmpz_mat_t rows, const shf_scalar *factor,
                          size_t order, size_t columns)
{
    fmpz_mat_t right;
    fmpz_mat_t result;
    load_matrix(right, factor, order, order, columns);
    fmpz_mat_init(result, fmpz_mat_nrows(rows), (slong)columns);
    fmpz_mat_mul(result, rows, right);
    for (slong i = 0; i < fmpz_mat_nrows(rows); i++) {
        for (size_t j = 0; j < columns; j++) {
            fmpz_get_mpz(shf_mpz(&corner[(size_t)i * order + j]),
                         fmpz_mat_entry(result, i, (slong)j));
        }
    }
    fmpz_mat_clear(result);
    fmpz_mat_clear(right);
}

shelf_status shf_fast_matrix_mul(const shf_calc *calc, shf_scalar *matrix, const shf_scalar *factor,
                                 shf_scalar *scratch, size_t order)
{
    const size_t left_bits = largest_bits(matrix, order * order);
    const size_t right_bits = largest_bits(factor, order * order);
    const size_t block = block_size(calc, order, order, SHF_MAX(left_bits, right_bits));
    /* An entry of a and b bits costs the schoolbook block * a * b, and the residues (a + b)^2. So
     * unequal sizes need a larger block, by this ratio, which is 1 where a = b. */
    const double sum = (double)(left_bits + right_bits);
    const double imbalance = sum * sum / (4.0 * (double)left_bits * (double)right_bits);
    if ((double)block < LEAST_MATRIX_ROWS * imbalance) {
        return shf_schoolbook_matrix_mul(calc, matrix, factor, scratch, order);
    }

    shf_flint_enter();
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < order && status == SHELF_OK; i += block) {
        fmpz_mat_t rows;
        load_matrix(rows, matrix + i * order, order, SHF_MIN(block, order - i), order);
        for (size_t j = 0; j < order && status == SHELF_OK; j += block) {
            multiply_part(matrix + i * order + j, rows, factor + j, order,
                          SHF_MIN(block, order - j));
            status =
                shf_progress(calc->ctx, (double)(i * order + j * block), (double)(order * order));
        }
        fmpz_mat_clear(rows);
    }
    return status;
}
