/* Stands in for the exact arithmetic under -Dexact=disabled. */
#include "number/number.h"

/* shelf/gmp.h needs GMP's header, and the value is never touched. */
SHELF_API shelf_status shelf_number_to_mpq(shelf_ctx *ctx, void *value, const shelf_number *number);

const shf_arith *shf_exact_arith(void)
{
    return NULL;
}

shelf_status shelf_number_to_mpq(shelf_ctx *ctx, void *value, const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, value);
    SHF_REQUIRE(ctx, number);
    return shf_not_built(ctx, "a fraction");
}

shelf_status shelf_number_to_fraction(shelf_ctx *ctx, char **text, const shelf_number *number)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, text);
    SHF_REQUIRE(ctx, number);
    return shf_not_built(ctx, "a fraction");
}

int64_t shf_exact_digits(char *digits, const shelf_number *number, uint32_t count)
{
    return shf_rounded_digits(digits, number, count);
}
