/* Answers in JSON. */
#ifndef JSON_H
#define JSON_H

#include <jansson.h>

#include "compute/limit.h"
#include "input/shuffler.h"

/* The answer, which lasts until the run ends. With a shuffler it starts with its name and cards. */
json_t *new_answer(session *run, const shuffler *chosen);
void print_answer(session *run, const json_t *answer);

/* Each gives `value` to its container, and returns it. */
json_t *put(session *run, json_t *object, const char *key, json_t *value);
json_t *append(session *run, json_t *array, json_t *value);

void put_whole(session *run, json_t *object, const char *key, uint64_t value);
void put_text(session *run, json_t *object, const char *key, const char *text);

/* A computed number, or null for NULL. */
void put_number(session *run, json_t *object, const char *key, const shelf_number *number);

/* The keys "metric" and "below". */
void put_limit(session *run, json_t *answer, limit goal);

/* A p-value in the same form, as a bound, or null for NaN. */
void put_p_value(session *run, json_t *object, double p_value);

/* The view of an analysis or a design, and what was assumed of the cards. */
void put_view(session *run, json_t *answer, const shuffler *chosen);

#endif
