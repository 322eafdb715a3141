/* The exact arithmetic, on GMP's integers. */
#include "number/exact.h"

#include "number/fast_products.h"

_Static_assert(sizeof(mpz_t) <= sizeof(shf_scalar), "a scalar must hold a GMP integer");

typedef void (*small_operation)(mpz_ptr result, mpz_srcptr a, unsigned long b);
typedef void (*large_operation)(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

static void import_word(mpz_ptr result, uint64_t value)
{
    mpz_import(result, 1, 1, sizeof value, 0, 0, &value);
}

/* GMP's _ui calls take an unsigned long, which has only 32 bits on some targets. */
static inline void with_word(small_operation small, large_operation large, shf_scalar *result,
                             const shf_scalar *a, uint64_t b)
{
    if (b == (unsigned long)b) {
        small(shf_mpz(result), shf_mpz_src(a), (unsigned long)b);
        return;
    }
    mpz_t operand;
    mpz_init(operand);
    import_word(operand, b);
    large(shf_mpz(result), shf_mpz_src(a), operand);
    mpz_clear(operand);
}

static void init(shf_scalar *scalars, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mpz_init(shf_mpz(&scalars[i]));
    }
}

static void clear(shf_scalar *scalars, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        mpz_clear(shf_mpz(&scalars[i]));
    }
}

static void set(shf_scalar *result, const shf_scalar *a)
{
    mpz_set(shf_mpz(result), shf_mpz_src(a));
}

static void set_ui(shf_scalar *result, uint64_t a)
{
    if (a == (unsigned long)a) {
        mpz_set_ui(shf_mpz(result), (unsigned long)a);
    } else {
        import_word(shf_mpz(result), a);
    }
}

static void add(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    mpz_add(shf_mpz(result), shf_mpz_src(a), shf_mpz_src(b));
}

static void add_si(shf_scalar *result, const shf_scalar *a, int64_t b)
{
    if (b >= 0) {
        with_word(mpz_add_ui, mpz_add, result, a, (uint64_t)b);
    } else {
        with_word(mpz_sub_ui, mpz_sub, result, a, 0 - (uint64_t)b);
    }
}

static void sub(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    mpz_sub(shf_mpz(result), shf_mpz_src(a), shf_mpz_src(b));
}

static void mul(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    mpz_mul(shf_mpz(result), shf_mpz_src(a), shf_mpz_src(b));
}

static void mul_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    with_word(mpz_mul_ui, mpz_mul, result, a, b);
}

static void addmul(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    mpz_addmul(shf_mpz(result), shf_mpz_src(a), shf_mpz_src(b));
}

static void addmul_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    with_word(mpz_addmul_ui, mpz_addmul, result, a, b);
}

static void divide(shf_scalar *result, const shf_scalar *a, const shf_scalar *b)
{
    mpz_divexact(shf_mpz(result), shf_mpz_src(a), shf_mpz_src(b));
}

static void divide_ui(shf_scalar *result, const shf_scalar *a, uint64_t b)
{
    with_word(mpz_divexact_ui, mpz_divexact, result, a, b);
}

static void pow_ui(shf_scalar *result, const shf_scalar *a, uint32_t exponent)
{
    mpz_pow_ui(shf_mpz(result), shf_mpz_src(a), exponent);
}

static void factorial(shf_scalar *result, uint32_t n)
{
    mpz_fac_ui(shf_mpz(result), n);
}

static void binomial(shf_scalar *result, const shf_scalar *top, uint32_t bottom)
{
    if (mpz_fits_ulong_p(shf_mpz_src(top))) {
        mpz_bin_uiui(shf_mpz(result), mpz_get_ui(shf_mpz_src(top)), bottom);
    } else {
        mpz_bin_ui(shf_mpz(result), shf_mpz_src(top), bottom);
    }
}

static int sign(const shf_scalar *a)
{
    return mpz_sgn(shf_mpz_src(a));
}

static int compare(const shf_scalar *a, const shf_scalar *b)
{
    return mpz_cmp(shf_mpz_src(a), shf_mpz_src(b));
}

/* Divides to 62 or 63 bits, and sets the last one if there is a remainder (a sticky bit), so that
 * the conversion to a double is the only rounding. */
static shf_wide ratio(const shf_scalar *a, const shf_scalar *b)
{
    if (sign(a) == 0) {
        return (shf_wide){0, 0};
    }
    const int64_t shift = 62 + (int64_t)mpz_sizeinbase(shf_mpz_src(b), 2) -
                          (int64_t)mpz_sizeinbase(shf_mpz_src(a), 2);
    mpz_t quotient;
    mpz_t remainder;
    mpz_inits(quotient, remainder, NULL);
    if (shift >= 0) {
        mpz_mul_2exp(remainder, shf_mpz_src(a), (mp_bitcnt_t)shift);
        mpz_tdiv_qr(quotient, remainder, remainder, shf_mpz_src(b));
    } else {
        mpz_mul_2exp(remainder, shf_mpz_src(b), (mp_bitcnt_t)-shift);
        mpz_tdiv_qr(quotient, remainder, shf_mpz_src(a), remainder);
    }
    uint64_t bits = 0;
    mpz_export(&bits, NULL, 1, sizeof bits, 0, 0, quotient);
    bits |= mpz_sgn(remainder) != 0;
    mpz_clears(quotient, remainder, NULL);
    return shf_wide_ldexp(sign(a) * (double)bits, -shift);
}

static shf_wide approximate(const shf_scalar *a)
{
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, shf_mpz_src(a));
    return shf_wide_normalize(ldexp(fraction, (int)(exponent % 256)), exponent / 256);
}

const shf_arith *shf_exact_arith(void)
{
    static const shf_arith exact = {
        .is_exact = true,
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
        .series_difference = shf_fast_series_difference,
        .matrix_mul = shf_fast_matrix_mul,
    };
    return &exact;
}
