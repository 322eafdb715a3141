/* The limit on a distance, and the settings of the estimates that are compared with it. */
#ifndef LIMIT_H
#define LIMIT_H

#include "session.h"

/* The figures of a shuffler are the distances of shelf_metric, and then this one. */
enum {
    BIRTHDAY_BOUND = SHELF_RELATIVE_ENTROPY + 1,
    FIGURES
};

typedef struct limit {
    shelf_metric metric;
    double below;
} limit;

/* A figure in a sentence, as a key of JSON, and a metric as the value of --metric. */
const char *figure_name(unsigned figure);
const char *figure_key(unsigned figure);
const char *metric_option(shelf_metric metric);

/* Reads --metric and --below, and gives --precision and --seed to the context. */
limit read_limit(session *run);

/* A distance that is NULL is unsure. */
bool is_under(const shelf_number *distance, limit goal);
bool is_unsure(const shelf_number *distance, limit goal);

double width_of(const shelf_number *number);

/* --precision, or else the default, which is wider for a `rough` estimate. */
double read_half_width(session *run, bool rough);
void set_half_width(session *run, double half_width);

/* The least and the most that --precision may be. */
#define LEAST_HALF_WIDTH 1e-6
#define MOST_HALF_WIDTH 0.5

#endif
