#include "number/number.h"
#include "support.h"

SUITE(number);

static void check_decimal(shelf_number *number, uint32_t digits, const char *wanted)
{
    char *text = NULL;
    OK(shelf_number_to_decimal(ctx, &text, number, digits));
    CHECK(strcmp(text, wanted) == 0, "%s is not %s", text, wanted);
    shelf_string_free(text);
    shelf_number_free(number);
}

/* numerator * base^power, in the arithmetic of the turn. */
static shelf_number *number_of(int turn, int64_t numerator, uint64_t base, int32_t power)
{
    const shf_arith *arith = turn == 0 ? shf_rounded_arith() : shf_exact_arith();
    shf_scalar parts[3];
    arith->init(parts, 3);
    arith->add_si(&parts[0], &parts[0], numerator);
    arith->set_ui(&parts[1], 1);
    arith->set_ui(&parts[2], base);
    arith->pow_ui(&parts[2], &parts[2], power < 0 ? -power : power);
    arith->mul(&parts[power < 0], &parts[power < 0], &parts[2]);
    shelf_number *number = NULL;
    OK(shf_number_ratio(ctx, &number, arith, &parts[0], &parts[1]));
    arith->clear(parts, 3);
    return number;
}

Test(number, decimals_are_those_of_printf)
{
    static const int64_t numerators[] = {0,   1,    -3,    5,         25,
                                         999, 1000, 99995, 123456789, -999999999999};
    for (size_t i = 0; i < COUNT(numerators); i++) {
        for (int32_t power = -70; power <= 70; power++) {
            for (uint32_t digits = 1; digits <= 17; digits += 2) {
                char wanted[64];
                snprintf(wanted, sizeof wanted, "%.*g", digits,
                         ldexp((double)numerators[i], power));
                IN_EACH_ARITHMETIC {
                    check_decimal(number_of(turn, numerators[i], 2, power), digits, wanted);
                }
            }
        }
    }
}

Test(number, reaches_far_past_a_double)
{
    IN_EACH_ARITHMETIC {
        check_decimal(number_of(turn, 123456789, 10, -919), 10, "1.23456789e-911");
        check_decimal(number_of(turn, -1, 10, 400), 10, "-1e+400");
        check_decimal(number_of(turn, 1, 2, 10000000), 11, "9.0498173064e+3010299");
        check_decimal(number_of(turn, 1, 2, -1074), 12, "4.94065645841e-324");

        shelf_number *tiny = number_of(turn, 1, 10, -911);
        NEAR(shelf_number_to_log(tiny), -911 * M_LN10, 1e-15);
        NEAR(take_double(tiny), 0, 0);
        NEAR(take_double(number_of(turn, 1, 10, 400)), INFINITY, 0);
    }
}

Test(number, an_exact_number_has_all_its_digits)
{
    NEEDS_EXACT();
    check_decimal(number_of(1, 2, 3, -1), 30, "0.666666666666666666666666666667");
    for (uint64_t denominator = 1; denominator < 2000; denominator++) {
        NEAR(take_double(number_of(1, 1234567, denominator, -1)), 1234567.0 / (double)denominator,
             0);
    }
    shelf_number *number = number_of(1, -12, 6, -2);
    cr_assert(is_ratio(number, -1, 3));
    shelf_number_free(number);
}

Test(number, names_the_cause_of_bad_input)
{
    shelf_number *number = number_of(0, 1, 2, -1);
    shelf_number *entry = NULL;
    shelf_table *table = NULL;
    char *text = NULL;
    FAILS(shelf_number_to_fraction(ctx, &text, number),
          shelf_has_exact() ? SHELF_ERROR_UNSUPPORTED : SHELF_ERROR_NOT_BUILT, "exact");
    FAILS(shelf_number_to_decimal(ctx, &text, number, 0), SHELF_ERROR_ARGUMENT, "digits");
    FAILS(shelf_number_to_decimal(ctx, &text, number, UINT32_MAX), SHELF_ERROR_LIMIT, "digits");
    OK(shelf_count_by_descents(ctx, &table, 3));
    FAILS(shelf_table_get(ctx, &entry, table, 3), SHELF_ERROR_ARGUMENT, "index 3");
    cr_assert(isnan(shelf_table_get_double(table, 3)));
    shelf_table_free(table);
    shelf_number_free(number);
}

static shelf_status print_a_count(shelf_ctx *faulty)
{
    shelf_table *table = NULL;
    shelf_number *number = NULL;
    char *texts[2] = {NULL};
    shelf_status status = shelf_count_by_descents(faulty, &table, 30);
    THEN(shelf_table_get(faulty, &number, table, 9));
    THEN(shelf_number_to_decimal(faulty, &texts[0], number, 9));
    if (shelf_has_exact()) {
        THEN(shelf_number_to_fraction(faulty, &texts[1], number));
    }
    shelf_string_free(texts[0]);
    shelf_string_free(texts[1]);
    shelf_number_free(number);
    shelf_table_free(table);
    return status;
}

Test(number, survives_faults)
{
    check_faults(print_a_count);
}
