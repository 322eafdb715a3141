/* Sequences of + and - signs, and their product (section 4.1).
 *
 * For x of a signs, x * y is y^(x_1) y^(x_2) ... y^(x_a), where y^+ is y, and y^- is y reversed
 * with every sign changed. A sequence is also a map of [0, 1]: each of a equal parts is stretched
 * over the whole, and turned over if its sign is -. */
#include "shelf/signs.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"

struct shelf_signs {
    uint32_t length;
    char text[];
};

static shelf_status new_signs(shelf_ctx *ctx, shelf_signs **signs, uint64_t length)
{
    SHF_TRY(shf_check_count(ctx, "signs", length, SHELF_MAX_SIGNS));
    *signs = shf_alloc(ctx, 1, sizeof **signs + (size_t)length + 1);
    if (*signs == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*signs)->length = (uint32_t)length;
    return SHELF_OK;
}

shelf_status shelf_signs_parse(shelf_ctx *ctx, shelf_signs **signs, const char *text)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, signs);
    SHF_REQUIRE(ctx, text);

    const size_t good = strspn(text, "+- ");
    const unsigned char stray = (unsigned char)text[good];
    if (stray != '\0') {
        const bool printable = stray > ' ' && stray <= '~';
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        printable ? "stray '%c' at place %zu of the signs: only + and - are allowed"
                                  : "stray byte 0x%02x at place %zu of the signs: only + and - "
                                    "are allowed",
                        stray, good + 1);
    }
    uint64_t length = 0;
    for (size_t i = 0; i < good; i++) {
        length += text[i] != ' ';
    }
    SHF_TRY(new_signs(ctx, signs, length));

    char *next = (*signs)->text;
    for (size_t i = 0; i < good; i++) {
        if (text[i] != ' ') {
            *next++ = text[i];
        }
    }
    return SHELF_OK;
}

shelf_status shelf_signs_product(shelf_ctx *ctx, shelf_signs **product, const shelf_signs *x,
                                 const shelf_signs *y)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, product);
    SHF_REQUIRE(ctx, x);
    SHF_REQUIRE(ctx, y);
    SHF_TRY(new_signs(ctx, product, (uint64_t)x->length * y->length));

    char *next = (*product)->text;
    for (uint32_t i = 0; i < x->length; i++) {
        for (uint32_t j = 0; j < y->length; j++) {
            const char inner = y->text[x->text[i] == '+' ? j : y->length - 1 - j];
            *next++ = inner == x->text[i] ? '+' : '-';
        }
    }
    return SHELF_OK;
}

shelf_status shelf_signs_power(shelf_ctx *ctx, shelf_signs **power, const shelf_signs *x,
                               uint32_t exponent)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, power);
    SHF_REQUIRE(ctx, x);
    if (x->length == 1) {
        exponent %= 2;
    }
    uint64_t length = 1;
    for (uint32_t i = 0; i < exponent; i++) {
        length *= x->length;
        if (length > SHELF_MAX_SIGNS) {
            return SHF_FAIL(ctx, SHELF_ERROR_LIMIT,
                            "%u signs to the power %u are over the limit of %d; repeat a model "
                            "instead",
                            x->length, exponent, SHELF_MAX_SIGNS);
        }
    }

    shelf_status status = shelf_signs_parse(ctx, power, "+");
    for (uint32_t i = 0; i < exponent && status == SHELF_OK; i++) {
        shelf_signs *lower = *power;
        status = shelf_signs_product(ctx, power, lower, x);
        shelf_signs_free(lower);
    }
    return status;
}

void shelf_signs_free(shelf_signs *signs)
{
    shf_free(signs);
}

uint32_t shelf_signs_length(const shelf_signs *signs)
{
    return signs == NULL ? 0 : signs->length;
}

const char *shelf_signs_text(const shelf_signs *signs)
{
    return signs == NULL ? "" : signs->text;
}

shelf_status shelf_signs_map(shelf_ctx *ctx, double *image, const shelf_signs *x, double point)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, image);
    SHF_REQUIRE(ctx, x);
    if (!(point >= 0 && point <= 1)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the point %g is outside [0, 1]", point);
    }
    const double stretched = point * x->length;
    const uint32_t part = SHF_MIN((uint32_t)stretched, x->length - 1);
    const double within = stretched - part;
    *image = x->text[part] == '+' ? within : 1 - within;
    return SHELF_OK;
}
