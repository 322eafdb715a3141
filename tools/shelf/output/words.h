/* Names and counts as text for a person. Each string lasts until the run ends. */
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

#endif
