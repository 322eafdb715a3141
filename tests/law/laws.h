/* What the tests of laws share. Handles last until the test ends. */
#ifndef LAWS_H
#define LAWS_H

#include "support.h"

const shelf_statistic *statistic_of(shelf_measure measure, uint32_t parameter, bool of_inverse);

const shelf_law *law_of(const char *recipe, uint32_t cards, const shelf_statistic *statistic);

/* Checks a number against p / q, and frees it. */
bool take_ratio(shelf_number *number, __int128 p, __int128 q);

double mean_of(const shelf_law *law);
double variance_of(const shelf_law *law);

/* Whether two numbers agree: as fractions if both are exact, or else to nine digits at any size.
 * Frees both. */
bool take_equal(shelf_number *a, shelf_number *b);

void check_same_law(const shelf_law *a, const shelf_law *b, const char *name);

#endif
