/* Numbers and names as text for a person. Each string lasts until the run ends. */
#ifndef WORDS_H
#define WORDS_H

#include <stdio.h>

#include "session.h"

/* Writes text from outside, such as a file's name, with each control character and each byte that
 * is not UTF-8 as \xNN. */
void put_printable(FILE *out, const char *text);
const char *printable(session *run, const char *text);

const char *capitalized(session *run, const char *text);

/* "60,000", and "1 pass" or "60,000 passes". */
const char *grouped(session *run, uint64_t count);
const char *counted(session *run, uint64_t count, const char *one, const char *many);

const char *accuracy_name(shelf_accuracy accuracy);
bool has_interval(const shelf_number *number);
const char *decimal_text(session *run, const shelf_number *number, uint32_t digits);

/* "0.0102784", "0.0421 (99% interval 0.0411 to 0.0431)" or "at most 0.153044". */
const char *number_text(session *run, const shelf_number *number);

/* The same for a table: "0.0421 +-0.001" or "<=0.153044", and "-" for NULL. */
const char *number_cell(session *run, const shelf_number *number);

/* The fraction of an exact number, or NULL unless --exact asks for it. */
const char *fraction_text(session *run, const shelf_number *number);

#endif
