/* Results: single numbers and tables of them. Their range is far wider than that of a double. */
#ifndef SHELF_NUMBER_H
#define SHELF_NUMBER_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_MAX_DIGITS 10000

typedef struct shelf_number shelf_number;
typedef struct shelf_table shelf_table;

typedef enum shelf_accuracy {
    SHELF_ACCURACY_EXACT = 1,    /* a fraction */
    SHELF_ACCURACY_ROUNDED = 2,  /* right to nine significant digits or more */
    SHELF_ACCURACY_ESTIMATE = 3, /* from a sample, with a 99% interval */
    SHELF_ACCURACY_BOUND = 4 /* the cautious end of an interval that is sure to hold the truth */
} shelf_accuracy;

/* Where the truth lies against a limit. */
typedef enum shelf_comparison {
    SHELF_COMPARISON_UNSURE = 0, /* the interval reaches both sides */
    SHELF_COMPARISON_UNDER = 1,
    SHELF_COMPARISON_NOT_UNDER = 2 /* equal to it, or over */
} shelf_comparison;

/* The setting of the context that keeps the interval of a distance as wide as it is. */
typedef enum shelf_narrowing {
    SHELF_NARROWING_NONE = 0,       /* no setting is known to narrow it */
    SHELF_NARROWING_HALF_WIDTH = 1, /* ask shelf_ctx_set_estimation for a smaller one */
    SHELF_NARROWING_WORK_LIMIT = 2  /* sampling ran out of work before it reached the half-width */
} shelf_narrowing;

SHELF_API void shelf_number_free(shelf_number *number);

SHELF_API shelf_accuracy shelf_number_accuracy(const shelf_number *number);

/* The nearest double: 0 or infinity if the number is out of range. Unless the number is exact or
 * rounded, read its ends too: the value of a bound or a range may be far from the truth. */
SHELF_API double shelf_number_to_double(const shelf_number *number);

/* The natural logarithm, which is never out of range: -infinity for 0, NaN below it. */
SHELF_API double shelf_number_to_log(const shelf_number *number);

/* The ends of the interval of an estimate or a bound, rounded outward. For other numbers both are
 * the value. */
SHELF_API double shelf_number_low(const shelf_number *number);
SHELF_API double shelf_number_high(const shelf_number *number);

/* Whether an estimate is only a range, from a sampled lower bound to an upper bound. The truth may
 * lie anywhere in it, so show the ends alone. The value is merely the midpoint for total variation,
 * and the high end for another metric. */
SHELF_API bool shelf_number_is_range(const shelf_number *number);

SHELF_API shelf_narrowing shelf_number_narrowing(const shelf_number *number);

/* The comparison that the searches of shelf/bounds.h make. An exact number is never unsure, even
 * if it rounds to the limit. A limit stands for the fraction with terms up to a million, or else
 * the decimal of up to 15 digits, that rounds to it: 1/20 is not under 0.05, nor 5/6 under 5.0 / 6.
 * A rounded number is compared by its value, so within nine digits of the limit the answer may be
 * wrong. Unsure if the number is NULL or the limit NaN. */
SHELF_API shelf_comparison shelf_number_compare(const shelf_number *number, double limit);

/* The number to `digits` significant digits, 1 to SHELF_MAX_DIGITS, as printf's %g writes it in
 * the C locale: "0.0102784" or "2.6e-911". A number that is not exact gives at most 17. */
SHELF_API shelf_status shelf_number_to_decimal(shelf_ctx *ctx, char **text,
                                               const shelf_number *number, uint32_t digits);

/* The ends of the interval in the same form, to at most 17 digits. `low` is rounded down and `high`
 * up, so that the printed interval still holds the truth. The caller frees both strings. */
SHELF_API shelf_status shelf_number_ends_to_decimal(shelf_ctx *ctx, char **low, char **high,
                                                    const shelf_number *number, uint32_t digits);

/* "p/q" in lowest terms, or "p" for a whole number. A number that is not exact gives
 * SHELF_ERROR_UNSUPPORTED, or SHELF_ERROR_NOT_BUILT in a build with no exact arithmetic. */
SHELF_API shelf_status shelf_number_to_fraction(shelf_ctx *ctx, char **text,
                                                const shelf_number *number);

SHELF_API void shelf_table_free(shelf_table *table);

SHELF_API size_t shelf_table_size(const shelf_table *table);

/* Entry `index`, counted from 0. */
SHELF_API shelf_status shelf_table_get(shelf_ctx *ctx, shelf_number **number,
                                       const shelf_table *table, size_t index);

/* The same as a double, with no handle to free. NaN past the end. */
SHELF_API double shelf_table_get_double(const shelf_table *table, size_t index);

#ifdef __cplusplus
}
#endif

#endif
