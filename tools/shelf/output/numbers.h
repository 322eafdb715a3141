/* The library's numbers as text for a person. The ends of an interval are rounded outward, so that
 * what is printed still holds the truth. Each string lasts until the run ends. */
#ifndef NUMBERS_H
#define NUMBERS_H

#include "session.h"

const char *accuracy_name(shelf_accuracy accuracy);
bool has_interval(const shelf_number *number);

/* The shortest text that reads back as the same double. */
const char *real_text(session *run, double value);

/* To `digits` significant digits: the nearest decimal, and the least that is not below the number
 * or its interval. */
const char *decimal_text(session *run, const shelf_number *number, uint32_t digits);
const char *upper_text(session *run, const shelf_number *number, uint32_t digits);

/* The same for a double that is an upper bound, such as a p-value. */
const char *rounded_up_text(session *run, double bound, int digits);

/* "9.27 to 9.33", with that many decimals. */
const char *interval_text(session *run, const shelf_number *number, int decimals);

/* For a sentence: "0.0102784", "0.0421 (99% interval 0.0411 to 0.0431)", "at most 0.153044", or for
 * a range "between 0.0021 and 0.97 (at 99% confidence)". */
const char *number_text(session *run, const shelf_number *number);

/* For a table: "0.0102784", "0.0421 +-0.0010", "<=0.153044", "0.0021 to 0.97", and "-" for NULL. */
const char *number_cell(session *run, const shelf_number *number);

/* The same two, with as many more digits as it takes to show on which side of the limit the number
 * lies. Where no digits would, the number is "just under 1" or "<1". */
const char *number_text_against(session *run, const shelf_number *number, double limit);
const char *number_cell_against(session *run, const shelf_number *number, double limit);

/* The same cell, but an estimate too shows its ends: those of a view lie unevenly about it. */
const char *ends_cell_against(session *run, const shelf_number *number, double limit);

/* Whether the number is under the limit by too little for any digits to show it. */
bool is_just_under(session *run, const shelf_number *number, double limit);

/* The fraction of an exact number, or NULL unless --exact asks for it. */
const char *fraction_text(session *run, const shelf_number *number);

#endif
