/* Holds the reader's JSON against Jansson, for the tests and for the fuzzer. */
#ifndef JSON_ORACLE_H
#define JSON_ORACLE_H

#include "shelf.h"

/* For a text that Jansson takes as one array or object, and that is fed in pieces of this size: the
 * tokens must rebuild Jansson's document, and the records must give its lists of integers, in order
 * and under their keys, and end each of its objects. Returns what differs, or NULL. It is NULL too
 * for any other text. */
const char *differs_from_jansson(shelf_ctx *context, const char *text, size_t size, size_t piece);

#endif
