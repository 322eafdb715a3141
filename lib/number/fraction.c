/* Reading an exact number. It is reduced only here, since the gcd costs more than most results. */
#include "shelf/gmp.h"

#include <string.h>

#include "base/memory.h"
#include "number/exact.h"
#include "number/number.h"

static void reduce(mpq_ptr value, const shelf_number *number)
{
    mpq_set_num(value, shf_mpz_src(&number->numerator));
    mpq_set_den(value, shf_mpz_src(&number->denominator));
    mpq_canonicalize(value);
}

static shelf_status check_exact(shelf_ctx *ctx, const shelf_number *number)
{
    SHF_REQUIRE(ctx, number);
    if (number->accuracy != SHELF_ACCURACY_EXACT) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED, "the number is not exact, so is no fraction");
    }
    return SHELF_OK;
}

shelf_status shelf_number_to_mpq(shelf_ctx *ctx, mpq_ptr value, const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, value);
    SHF_TRY(check_exact(ctx, number));
    reduce(value, number);
    return SHELF_OK;
}

shelf_status shelf_number_to_fraction(shelf_ctx *ctx, char **text, const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, text);
    SHF_TRY(check_exact(ctx, number));

    mpq_t value;
    mpq_init(value);
    reduce(value, number);
    const size_t digits =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10);
    *text = shf_alloc(ctx, digits + 3, 1);
    if (*text != NULL) {
        mpq_get_str(*text, 10, value);
    }
    mpq_clear(value);
    return *text == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

/* |number| / 10^power, rounded to the nearest whole number and halves to even. */
static void round_at(mpz_ptr rounded, const shelf_number *number, int64_t power)
{
    mpz_t divisor;
    mpz_t remainder;
    mpz_init_set(divisor, shf_mpz_src(&number->denominator));
    mpz_init(remainder);
    mpz_abs(rounded, shf_mpz_src(&number->numerator));

    mpz_ptr scaled = power < 0 ? rounded : divisor;
    mpz_ui_pow_ui(remainder, 10, (unsigned long)(power < 0 ? -power : power));
    mpz_mul(scaled, scaled, remainder);

    mpz_tdiv_qr(rounded, remainder, rounded, divisor);
    mpz_mul_2exp(remainder, remainder, 1);
    const int past_half = mpz_cmp(remainder, divisor);
    if (past_half > 0 || (past_half == 0 && mpz_odd_p(rounded))) {
        mpz_add_ui(rounded, rounded, 1);
    }
    mpz_clears(divisor, remainder, NULL);
}

int64_t shf_exact_digits(char *digits, const shelf_number *number, uint32_t count)
{
    const shf_wide size = {fabs(number->value.mantissa), number->value.scale};
    mpz_t rounded;
    mpz_init(rounded);

    /* Start from an exponent that cannot be too high, and raise it until the digits fit. */
    int64_t exponent = (int64_t)floor(shf_wide_log(size) / M_LN10 - 0.001) - 1;
    do {
        exponent++;
        round_at(rounded, number, exponent + 1 - count);
        mpz_get_str(digits, 10, rounded);
    } while (strlen(digits) > count);

    mpz_clear(rounded);
    return exponent;
}
