#include "output/numbers.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    VALUE_DIGITS = 6,
    RANGE_DIGITS = 2,
    MOST_EXTRA_DIGITS = DBL_DIG - VALUE_DIGITS
};

/* A number as it is printed. Both ends of an exact or a rounded number are its value. */
typedef struct printed {
    const char *value; /* empty for a range or a bound */
    const char *low;
    const char *high;
    int decimals; /* of an estimate */
} printed;

const char *accuracy_name(shelf_accuracy accuracy)
{
    static const char *const names[] = {[SHELF_ACCURACY_EXACT] = "exact",
                                        [SHELF_ACCURACY_ROUNDED] = "rounded",
                                        [SHELF_ACCURACY_ESTIMATE] = "estimate",
                                        [SHELF_ACCURACY_BOUND] = "bound"};
    return names[accuracy];
}

bool has_interval(const shelf_number *number)
{
    const shelf_accuracy accuracy = shelf_number_accuracy(number);
    return accuracy == SHELF_ACCURACY_ESTIMATE || accuracy == SHELF_ACCURACY_BOUND;
}

static double read_back(const char *text)
{
    return strtod(text, NULL);
}

const char *real_text(session *run, double value)
{
    const char *text = format(run, "%g", value);
    for (int digits = VALUE_DIGITS + 1; digits <= DBL_DECIMAL_DIG && read_back(text) != value;
         digits++) {
        text = format(run, "%.*g", digits, value);
    }
    return text;
}

const char *decimal_text(session *run, const shelf_number *number, uint32_t digits)
{
    char *text = NULL;
    check(run, shelf_number_to_decimal(run->ctx, &text, number, digits));
    return keep_string(run, text);
}

static printed print_ends(session *run, const shelf_number *number, uint32_t digits)
{
    char *low = NULL;
    char *high = NULL;
    check(run, shelf_number_ends_to_decimal(run->ctx, &low, &high, number, digits));
    printed shown = {.value = "", .low = keep_string(run, low)};
    shown.high = keep_string(run, high);
    return shown;
}

const char *upper_text(session *run, const shelf_number *number, uint32_t digits)
{
    return print_ends(run, number, digits).high;
}

const char *rounded_up_text(session *run, double bound, int digits)
{
    const char *nearest = format(run, "%.*g", digits, bound);
    if (!(read_back(nearest) < bound)) {
        return nearest;
    }
    const double last_place = pow(10, floor(log10(read_back(nearest))) - (digits - 1));
    return format(run, "%.*g", digits, read_back(nearest) + last_place);
}

/* Rounds down if `direction` is -1, and up if it is 1. */
static const char *fixed_text(session *run, double value, int decimals, int direction)
{
    const char *nearest = format(run, "%.*f", decimals, value);
    return direction * (read_back(nearest) - value) >= 0
               ? nearest
               : format(run, "%.*f", decimals, read_back(nearest) + direction * pow(10, -decimals));
}

static printed print_fixed(session *run, const shelf_number *number, int decimals)
{
    return (printed){.value = format(run, "%.*f", decimals, shelf_number_to_double(number)),
                     .low = fixed_text(run, shelf_number_low(number), decimals, -1),
                     .high = fixed_text(run, shelf_number_high(number), decimals, 1),
                     .decimals = decimals};
}

const char *interval_text(session *run, const shelf_number *number, int decimals)
{
    const printed shown = print_fixed(run, number, decimals);
    return format(run, "%s to %s", shown.low, shown.high);
}

static double margin_of(double value, double low, double high)
{
    return fmax(high - value, value - low);
}

static printed print_number(session *run, const shelf_number *number, int extra_digits)
{
    const double low = shelf_number_low(number);
    const double high = shelf_number_high(number);
    if (shelf_number_is_range(number)) {
        /* A narrow range needs more digits for its ends to show its width. */
        const double narrowness = isfinite(high) ? high / (high - low) : 1;
        const int shared_digits = (int)fmax(narrowness >= 2, fmin(4, floor(log10(narrowness))));
        return print_ends(run, number, (uint32_t)(RANGE_DIGITS + shared_digits + extra_digits));
    }
    if (shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE) {
        /* Enough decimals to show two digits of the margin. */
        const double margin = margin_of(shelf_number_to_double(number), low, high);
        const int decimals = margin > 0 ? (int)fmax(0, fmin(9, 1 - floor(log10(margin)))) : 0;
        return print_fixed(run, number, decimals + extra_digits);
    }
    const uint32_t digits = (uint32_t)(VALUE_DIGITS + extra_digits);
    if (has_interval(number)) {
        return print_ends(run, number, digits);
    }
    const char *value = decimal_text(run, number, digits);
    return (printed){.value = value, .low = value, .high = value};
}

/* Whether a reader who compares these ends with the limit finds what the library does. Rounding
 * outward never closes a comparison that is unsure. A limit of NaN is no limit. */
static bool reads_true(const shelf_number *number, double limit, double low, double high)
{
    switch (shelf_number_compare(number, limit)) {
    case SHELF_COMPARISON_UNDER:
        return high < limit;
    case SHELF_COMPARISON_NOT_UNDER:
        return low >= limit;
    default:
        return true;
    }
}

/* Returns false if no number of digits reads true. */
static bool print_against(session *run, printed *shown, const shelf_number *number, double limit)
{
    for (int extra_digits = 0; extra_digits <= MOST_EXTRA_DIGITS; extra_digits++) {
        *shown = print_number(run, number, extra_digits);
        if (reads_true(number, limit, read_back(shown->low), read_back(shown->high))) {
            return true;
        }
    }
    return false;
}

bool is_just_under(session *run, const shelf_number *number, double limit)
{
    printed shown;
    return shelf_number_compare(number, limit) == SHELF_COMPARISON_UNDER &&
           !print_against(run, &shown, number, limit);
}

const char *number_text_against(session *run, const shelf_number *number, double limit)
{
    printed shown;
    if (!print_against(run, &shown, number, limit)) {
        const char *relation = !is_just_under(run, number, limit) ? "at least"
                               : has_interval(number)             ? "under"
                                                                  : "just under";
        return format(run, "%s %s", relation, real_text(run, limit));
    }
    if (shelf_number_is_range(number)) {
        return format(run, "between %s and %s (at 99%% confidence)", shown.low, shown.high);
    }
    if (shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE) {
        return format(run, "%s (99%% interval %s to %s)", shown.value, shown.low, shown.high);
    }
    return format(run, "%s%s", has_interval(number) ? "at most " : "", shown.high);
}

const char *number_cell_against(session *run, const shelf_number *number, double limit)
{
    printed shown;
    if (number == NULL) {
        return "-";
    }
    if (!print_against(run, &shown, number, limit)) {
        return format(run, "%s%s",
                      is_just_under(run, number, limit) ? "<" : ">=", real_text(run, limit));
    }
    if (shelf_number_accuracy(number) != SHELF_ACCURACY_ESTIMATE) {
        return format(run, "%s%s", has_interval(number) ? "<=" : "", shown.high);
    }
    if (!shelf_number_is_range(number)) {
        /* The margin reaches the farther end, so on the nearer side it may pass the limit. */
        const double value = read_back(shown.value);
        const double margin = margin_of(value, read_back(shown.low), read_back(shown.high));
        if (reads_true(number, limit, value - margin, value + margin)) {
            return format(run, "%s +-%.*f", shown.value, shown.decimals, margin);
        }
    }
    return format(run, "%s to %s", shown.low, shown.high);
}

const char *ends_cell_against(session *run, const shelf_number *number, double limit)
{
    printed shown;
    return shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE &&
                   print_against(run, &shown, number, limit)
               ? format(run, "%s to %s", shown.low, shown.high)
               : number_cell_against(run, number, limit);
}

const char *number_text(session *run, const shelf_number *number)
{
    return number_text_against(run, number, NAN);
}

const char *number_cell(session *run, const shelf_number *number)
{
    return number_cell_against(run, number, NAN);
}

const char *fraction_text(session *run, const shelf_number *number)
{
    if (!given(run, OPTION_EXACT) || shelf_number_accuracy(number) != SHELF_ACCURACY_EXACT) {
        return NULL;
    }
    char *text = NULL;
    check(run, shelf_number_to_fraction(run->ctx, &text, number));
    return keep_string(run, text);
}
