/* Suggestions for a mistyped word. */
#ifndef SPELLING_H
#define SPELLING_H

#include "input/parse.h"

/* The name that a mistyped or shortened word was most likely meant to be, or NULL. The list ends
 * with NULL. */
const char *nearest_name(span word, const char *const *names);

#endif
