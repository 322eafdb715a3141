/* Counts primitive necklaces of labels, by Moebius inversion. Let E(j) and O(j) count the words of
 * j labels with an even and an odd number of - signs. Over the divisors d of the length i,
 *
 *   i odd(i)  = the sum for odd d of mu(d) O(i / d),
 *   i even(i) = the sum for odd d of mu(d) E(i / d) + the sum for even d of mu(d) (E - O)(i / d).
 *
 * For m shelves E = O = (2m)^j / 2, and both are the f(i, m) of Theorem 3.5. */
#include "law/cycles/necklaces.h"

/* FLINT has this, but cycles must work in a build without it. */
static int moebius(uint32_t number)
{
    int sign = 1;
    for (uint32_t prime = 2; prime * prime <= number; prime++) {
        if (number % (prime * prime) == 0) {
            return 0;
        }
        if (number % prime == 0) {
            number /= prime;
            sign = -sign;
        }
    }
    return number > 1 ? -sign : sign;
}

/* E(length) and O(length), by repeated squaring. */
static void count_words(const shf_arith *arith, shf_sign_counts words, shf_sign_counts signs,
                        uint32_t length)
{
    arith->set_ui(words.plus, 1);
    arith->set_ui(words.minus, 0);
    for (int bit = 31 - __builtin_clz(length); bit >= 0; bit--) {
        shf_multiply_signs(arith, words, words);
        if ((length >> bit) & 1) {
            shf_multiply_signs(arith, words, signs);
        }
    }
}

/* The term for the divisor 1 outweighs the others, so the sums keep their digits when rounded. */
void shf_count_necklaces(const shf_arith *arith, shf_sign_counts necklaces, shf_sign_counts signs,
                         uint32_t length)
{
    shf_scalar counts[2];
    arith->init(counts, 2);
    const shf_sign_counts words = {&counts[0], &counts[1]};
    count_words(arith, necklaces, signs, length);
    for (uint32_t divisor = 2; divisor <= length; divisor++) {
        const int sign = length % divisor == 0 ? moebius(divisor) : 0;
        if (sign == 0) {
            continue;
        }
        count_words(arith, words, signs, length / divisor);
        if (divisor % 2 == 0) {
            arith->sub(words.plus, words.plus, words.minus);
            arith->set_ui(words.minus, 0);
        }
        (sign > 0 ? arith->add : arith->sub)(necklaces.plus, necklaces.plus, words.plus);
        (sign > 0 ? arith->add : arith->sub)(necklaces.minus, necklaces.minus, words.minus);
    }
    arith->div_ui(necklaces.plus, necklaces.plus, length);
    arith->div_ui(necklaces.minus, necklaces.minus, length);
    arith->clear(counts, 2);
}

shelf_status shf_cycle_factor_open(shf_calc *calc, shf_cycle_factor *factor,
                                   const shelf_model *model, uint32_t most)
{
    shf_scalar *scalars = shf_calc_scalars(calc, (size_t)most + 4);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *factor = (shf_cycle_factor){
        .arith = calc->arith,
        .uniform = model->family == SHELF_FAMILY_UNIFORM,
        .necklaces = {&scalars[0], &scalars[1]},
        .scratch = &scalars[2],
        .terms = &scalars[3],
    };
    return factor->uniform ? SHELF_OK : shf_count_signs(calc, &factor->signs, model);
}

void shf_cycle_factor_set(const shf_cycle_factor *factor, uint32_t length, uint32_t most)
{
    const shf_arith *arith = factor->arith;
    if (!factor->uniform) {
        shf_count_necklaces(arith, factor->necklaces, factor->signs, length);
        shf_sign_series(arith, factor->terms, (size_t)most + 1, factor->necklaces);
        return;
    }
    arith->set_ui(&factor->terms[0], 1);
    for (uint32_t copies = 1; copies <= most; copies++) {
        arith->mul_ui(&factor->terms[copies], &factor->terms[copies - 1],
                      (uint64_t)length * copies);
    }
}

void shf_cycle_scale(const shf_cycle_factor *factor, shf_scalar *unit, uint32_t cards)
{
    factor->arith->factorial(unit, factor->uniform ? cards : 0);
}
