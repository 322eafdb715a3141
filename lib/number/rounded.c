/* The rounded arithmetic, on the floating-point numbers of number/wide.h. */
#include "number/schoolbook.h"

static shf_wide whole(double value)
{
    return (shf_wide){value, 0};
}

static void init(shf_scalar *scalars, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        scalars[i].rounded = whole(0);
    }
}

static void clear(shf_scalar *scalars, size_t count)
{
    (void)scalars;
    (void)count;
}

static void set(shf_scalar *result, const shf_scalar *a)
{
    result->rounded = a->rounded;
}

static void set_ui(shf_scalar *result, uint64_t a)
{
    result->rounded = whole((double)a);
}

static void add(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    result->rounded = shf_wide_add(a->rounded, b->rounded);
}

static void add_si(shf_scalar *result, const shf_scalar *a, int64_t b)
{
    result->rounded = shf_wide_add(a->rounded, whole((double)b));
}

static void sub(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    result->rounded = shf_wide_sub(a->rounded, b->rounded);
}

static void mul(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    result->rounded = shf_wide_mul(a->rounded, b->rounded);
}

static void mul_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    result->rounded = shf_wide_mul(a->rounded, whole((double)b));
}

static void addmul(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    result->rounded = shf_wide_add(result->rounded, shf_wide_mul(a->rounded, b->rounded));
}

static void addmul_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    result->rounded = shf_wide_add(result->rounded, shf_wide_mul(a->rounded, whole((double)b)));
}

static void divide(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    result->rounded = shf_wide_div(a->rounded, b->rounded);
}

static void divide_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    result->rounded = shf_wide_div(a->rounded, whole((double)b));
}

static void pow_ui(shf_scalar *result, const shf_scalar *a, uint32_t exponent)
{
    shf_wide square = a->rounded;
    shf_wide power = whole(1);
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) {
            power = shf_wide_mul(power, square);
        }
        square = shf_wide_mul(square, square);
    }
    result->rounded = power;
}

static void factorial(shf_scalar *result, uint32_t n)
{
    set_ui(result, 1);
    for (uint32_t factor = 2; factor <= n; factor++) {
        mul_ui(result, result, factor);
    }
}

static void binomial(shf_scalar *result, const shf_scalar *top, uint32_t bottom)
{
    shf_wide product = whole(1);
    for (uint32_t i = 0; i < bottom; i++) {
        product = shf_wide_mul(product, shf_wide_sub(top->rounded, whole(i)));
        product = shf_wide_div(product, whole(i + 1));
    }
    result->rounded = product;
}

static int sign(const shf_scalar *a)
{
    return (a->rounded.mantissa > 0) - (a->rounded.mantissa < 0);
}

static int compare(const shf_scalar *a, const shf_scalar *b)
{
    return shf_wide_compare(a->rounded, b->rounded);
}

static shf_wide ratio(const shf_scalar *a, const shf_scalar *b)
{
    return shf_wide_div(a->rounded, b->rounded);
}

static shf_wide approximate(const shf_scalar *a)
{
    return a->rounded;
}

const shf_arith *shf_rounded_arith(void)
{
    static const shf_arith rounded = {
        .is_exact = false,
        .init = init,
        .clear = clear,
        .set = set,
        .set_ui = set_ui,
        .add = add,
        .add_si = add_si,
        .sub = sub,
        .mul = mul,
        .mul_ui = mul_ui,
        .addmul = addmul,
        .addmul_ui = addmul_ui,
        .div = divide,
        .div_ui = divide_ui,
        .pow_ui = pow_ui,
        .factorial = factorial,
        .binomial = binomial,
        .sign = sign,
        .compare = compare,
        .ratio = ratio,
        .approximate = approximate,
        .series_difference = shf_schoolbook_series_difference,
        .matrix_mul = shf_schoolbook_matrix_mul,
    };
    return &rounded;
}
