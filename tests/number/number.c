#include <fenv.h>
#include <float.h>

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

Test(number, decimals_do_not_depend_on_the_rounding_mode)
{
    static const int modes[] = {FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < COUNT(modes); i++) {
        shelf_number *huge = number_of(0, 970333, 10, 870);
        shelf_number *tiny = number_of(0, -970333, 10, -880);
        shelf_number *third = number_of(0, 1, 3, -1);
        shelf_number *two_thirds = number_of(0, 2, 3, -1);
        cr_assert_eq(fesetround(modes[i]), 0);
        check_decimal(huge, 6, "9.70333e+875");
        check_decimal(tiny, 6, "-9.70333e-875");
        check_decimal(third, 3, "0.333");
        check_decimal(two_thirds, 3, "0.667");
        fesetround(FE_TONEAREST);
    }
}

static shelf_number *interval_of(shf_wide low, shf_wide high)
{
    shelf_number *number = NULL;
    OK(shf_number_interval(ctx, &number, SHELF_ACCURACY_BOUND, high, low, high));
    return number;
}

static void check_ends(shelf_number *number, double low, double high)
{
    NEAR(shelf_number_low(number), low, 0);
    NEAR(shelf_number_high(number), high, 0);
    shelf_number_free(number);
}

static shelf_number *bound_at(shelf_number *number)
{
    shelf_number *bound = interval_of(number->value, number->value);
    shelf_number_free(number);
    return bound;
}

Test(number, the_ends_enclose_what_a_double_cannot_hold)
{
    check_ends(bound_at(number_of(0, 1, 10, 400)), DBL_MAX, INFINITY);
    check_ends(bound_at(number_of(0, -1, 10, 400)), -INFINITY, -DBL_MAX);
    check_ends(bound_at(number_of(0, 1, 10, -400)), 0, DBL_TRUE_MIN);
    check_ends(bound_at(number_of(0, 5, 2, -1075)), 2 * DBL_TRUE_MIN, 3 * DBL_TRUE_MIN);
    check_ends(bound_at(number_of(0, 0, 2, 0)), 0, 0);
}

Test(number, both_ends_of_an_exact_or_rounded_number_are_its_value)
{
    IN_EACH_ARITHMETIC {
        check_ends(number_of(turn, 1, 3, -1), 1.0 / 3, 1.0 / 3);
    }
}

/* The interval that comparisons and printed ends go by. */
static shelf_number *enclosure_of(shelf_number *number)
{
    shelf_number *bound =
        interval_of(shf_number_end(number, SHF_ROUND_DOWN), shf_number_end(number, SHF_ROUND_UP));
    shelf_number_free(number);
    return bound;
}

Test(number, a_rounded_number_is_enclosed_to_nine_digits)
{
    check_ends(enclosure_of(number_of(0, 1, 2, 0)), 1 - 5e-10, 1 + 5e-10);
    check_ends(enclosure_of(number_of(0, -1, 2, 0)), -1 - 5e-10, -1 + 5e-10);
}

Test(number, the_ends_of_a_fraction_are_the_doubles_beside_it)
{
    NEEDS_EXACT();
    for (int64_t above = -7; above <= 7; above++) {
        for (uint64_t below = 1; below < 200; below++) {
            /* A fused product has the sign of the true difference. */
            const double near = (double)above / (double)below;
            const double over = fma(near, (double)below, (double)-above);
            check_ends(enclosure_of(number_of(1, above, below, -1)),
                       over > 0 ? nextafter(near, -9) : near, over < 0 ? nextafter(near, 9) : near);
        }
    }
}

static void check_printed_ends(shelf_number *number, uint32_t digits, const char *low,
                               const char *high)
{
    char *ends[2] = {NULL};
    OK(shelf_number_ends_to_decimal(ctx, &ends[0], &ends[1], number, digits));
    CHECK(strcmp(ends[0], low) == 0 && strcmp(ends[1], high) == 0, "%s to %s is not %s to %s",
          ends[0], ends[1], low, high);
    shelf_string_free(ends[0]);
    shelf_string_free(ends[1]);
    shelf_number_free(number);
}

Test(number, prints_its_ends_rounded_outward)
{
    static const struct {
        double low;
        double high;
        uint32_t digits;
        const char *texts[2];
    } cases[] = {{0.00199, 0.99901, 2, {"0.0019", "1"}},
                 {0, 0.25, 2, {"0", "0.25"}},
                 {0.5, 0.5000000000000001, 3, {"0.5", "0.501"}},
                 {-0.121, -0.119, 2, {"-0.13", "-0.11"}},
                 {99.9, 99.9, 2, {"99", "1e+02"}},
                 {0.1, 0.1, 40, {"0.1", "0.10000000000000001"}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        check_printed_ends(interval_of(shf_wide_from(cases[i].low), shf_wide_from(cases[i].high)),
                           cases[i].digits, cases[i].texts[0], cases[i].texts[1]);
    }
    /* 2^-10000 = 5.0123727492064520e-3011, and 2^10000 = 1.9950631168807584e+3010. */
    check_printed_ends(interval_of(shf_wide_ldexp(1, -10000), shf_wide_ldexp(1, 10000)), 5,
                       "5.0123e-3011", "1.9951e+3010");
    IN_EACH_ARITHMETIC {
        check_printed_ends(number_of(turn, 1, 3, -1), 4, "0.3333", "0.3334");
        for (int32_t power = 400; power < 440; power++) {
            char texts[2][32];
            snprintf(texts[0], sizeof texts[0], "2.9e+%d", (int)power);
            snprintf(texts[1], sizeof texts[1], "3.1e+%d", (int)power);
            check_printed_ends(number_of(turn, 3, 10, power), 2, texts[0], texts[1]);
        }
    }
}

static shelf_comparison compared(shelf_number *number, double limit)
{
    const shelf_comparison comparison = shelf_number_compare(number, limit);
    shelf_number_free(number);
    return comparison;
}

Test(number, an_interval_is_under_a_limit_only_as_a_whole)
{
    const shf_wide low = shf_wide_from(0.25);
    const shf_wide high = shf_wide_from(0.5);
    cr_assert_eq(compared(interval_of(low, high), 0.51), SHELF_COMPARISON_UNDER);
    cr_assert_eq(compared(interval_of(low, high), 0.5), SHELF_COMPARISON_UNSURE);
    cr_assert_eq(compared(interval_of(low, high), 0.26), SHELF_COMPARISON_UNSURE);
    cr_assert_eq(compared(interval_of(low, high), 0.25), SHELF_COMPARISON_NOT_UNDER);
    cr_assert_eq(compared(interval_of(low, high), NAN), SHELF_COMPARISON_UNSURE);
    cr_assert_eq(compared(NULL, 1), SHELF_COMPARISON_UNSURE);
    cr_assert_eq(compared(number_of(0, 1, 2, -1), 0.5 + 1e-11), SHELF_COMPARISON_UNSURE);
    cr_assert_eq(compared(number_of(0, 1, 10, 400), INFINITY), SHELF_COMPARISON_UNDER);
    cr_assert_eq(compared(number_of(0, 1, 10, -400), 0), SHELF_COMPARISON_NOT_UNDER);
}

Test(number, a_fraction_is_compared_with_the_limit_as_written)
{
    NEEDS_EXACT();
    const int64_t large = INT64_C(1000000000000000000);
    for (int64_t nudge = -1; nudge <= 1; nudge++) {
        const shelf_comparison wanted =
            nudge < 0 ? SHELF_COMPARISON_UNDER : SHELF_COMPARISON_NOT_UNDER;
        cr_assert_eq(compared(number_of(1, large + nudge, 10, -18), 1), wanted);
        cr_assert_eq(compared(number_of(1, 5 * large + nudge, 10, -20), 0.05), wanted);
        cr_assert_eq(compared(number_of(1, -5 * large + nudge, 10, -20), -0.05), wanted);
        cr_assert_eq(compared(number_of(1, 7 * large + nudge, 10, -58), 7e-40), wanted);
        cr_assert_eq(
            compared(number_of(1, 123456789 * (large / 100000000) + nudge, 10, -19), 0.123456789),
            wanted);
        cr_assert_eq(compared(number_of(1, (INT64_C(1) << 62) + nudge, 2, -162), 0x1p-100), wanted);
    }
    for (int64_t above = 0; above < 40; above++) {
        for (uint64_t below = 1; below < 1000000; below += 1 + below / 8) {
            CHECK(compared(number_of(1, above, below, -1), (double)above / (double)below) ==
                      SHELF_COMPARISON_NOT_UNDER,
                  "%d/%d is under itself", (int)above, (int)below);
        }
    }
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
    char *texts[4] = {NULL};
    shelf_status status = shelf_count_by_descents(faulty, &table, 30);
    THEN(shelf_table_get(faulty, &number, table, 9));
    THEN(shelf_number_to_decimal(faulty, &texts[0], number, 9));
    THEN(shelf_number_ends_to_decimal(faulty, &texts[2], &texts[3], number, 9));
    if (shelf_has_exact()) {
        THEN(shelf_number_to_fraction(faulty, &texts[1], number));
    }
    for (size_t i = 0; i < COUNT(texts); i++) {
        shelf_string_free(texts[i]);
    }
    shelf_number_free(number);
    shelf_table_free(table);
    return status;
}

Test(number, survives_faults)
{
    check_faults(print_a_count);
}
