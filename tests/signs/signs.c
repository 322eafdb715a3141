#include "support.h"

SUITE(signs);

static void release_signs(void *signs)
{
    shelf_signs_free(signs);
}

static const shelf_signs *parsed(const char *text)
{
    shelf_signs *signs = NULL;
    OK(shelf_signs_parse(ctx, &signs, text));
    return keep(signs, release_signs);
}

static const shelf_signs *product_of(const char *x, const char *y)
{
    shelf_signs *product = NULL;
    OK(shelf_signs_product(ctx, &product, parsed(x), parsed(y)));
    return keep(product, release_signs);
}

static const char *power_of(const char *x, uint32_t exponent)
{
    shelf_signs *power = NULL;
    OK(shelf_signs_power(ctx, &power, parsed(x), exponent));
    return shelf_signs_text(keep(power, release_signs));
}

Test(signs, products_are_those_of_the_paper)
{
    cr_assert_str_eq(shelf_signs_text(product_of("+++", "++")), "++++++");
    cr_assert_str_eq(shelf_signs_text(product_of("+-", "+ -")), "+-+-");
    cr_assert_str_eq(shelf_signs_text(product_of("+-", "++-+")), "++-+-+--");
    cr_assert_str_eq(power_of("+-", 3), "+-+-+-+-");
    cr_assert_str_eq(power_of("++-", 2), "++-++-+--");
    cr_assert_str_eq(power_of("++-", 0), "+");
    cr_assert_str_eq(power_of("-", UINT32_MAX), "-");
}

Test(signs, the_product_composes_the_maps)
{
    const shelf_signs *product = product_of("+--", "++-+");
    for (int i = 1; i < 101; i++) {
        double once = 0;
        double twice = 0;
        double direct = 0;
        OK(shelf_signs_map(ctx, &once, parsed("+--"), i / 101.0));
        OK(shelf_signs_map(ctx, &twice, parsed("++-+"), once));
        OK(shelf_signs_map(ctx, &direct, product, i / 101.0));
        NEAR(twice, direct, 1e-11);
    }
    double image = 0;
    OK(shelf_signs_map(ctx, &image, parsed("+-+-"), 0.3125));
    NEAR(image, 0.75, 0);
    OK(shelf_signs_map(ctx, &image, parsed("++"), 1));
    NEAR(image, 1, 0);
}

Test(signs, names_the_cause_of_bad_input)
{
    shelf_signs *signs = NULL;
    double image = 0;
    const shelf_signs *long_one = parsed(power_of("+-", 20));
    FAILS(shelf_signs_parse(ctx, &signs, "+-x"), SHELF_ERROR_ARGUMENT, "stray 'x' at place 3");
    FAILS(shelf_signs_parse(ctx, &signs, "+\u2212"), SHELF_ERROR_ARGUMENT, "stray byte 0xe2");
    FAILS(shelf_signs_parse(ctx, &signs, " "), SHELF_ERROR_ARGUMENT, "at least 1");
    FAILS(shelf_signs_power(ctx, &signs, parsed("+-"), 21), SHELF_ERROR_LIMIT, "repeat a model");
    FAILS(shelf_signs_product(ctx, &signs, long_one, long_one), SHELF_ERROR_LIMIT, "signs");
    FAILS(shelf_signs_map(ctx, &image, long_one, NAN), SHELF_ERROR_ARGUMENT, "outside");
}

static shelf_status raise_signs(shelf_ctx *faulty)
{
    shelf_signs *power = NULL;
    const shelf_status status = shelf_signs_power(faulty, &power, parsed("++-"), 3);
    shelf_signs_free(power);
    return status;
}

Test(signs, survives_faults)
{
    check_faults(raise_signs);
}

Test(signs, powers_of_one_minus_alternate)
{
    shelf_signs *minus = NULL;
    OK(shelf_signs_parse(ctx, &minus, "-"));
    static const uint32_t exponents[] = {0, 1, 2, 3, UINT32_MAX - 1, UINT32_MAX};
    for (size_t i = 0; i < COUNT(exponents); i++) {
        shelf_signs *power = NULL;
        OK(shelf_signs_power(ctx, &power, minus, exponents[i]));
        CHECK(strcmp(shelf_signs_text(power), i % 2 == 0 ? "+" : "-") == 0, "%u", exponents[i]);
        shelf_signs_free(power);
    }
    shelf_signs_free(minus);
}
