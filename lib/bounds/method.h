/* A way to a distance. Each is one file in method/, and one line in a table: that of
 * exact_distance.c if it is exact, and that of distance.c if it gives an interval. */
#ifndef SHF_DISTANCE_METHOD_H
#define SHF_DISTANCE_METHOD_H

#include "model/model.h"
#include "shelf/bounds.h"

enum {
    SHF_METRICS = SHELF_RELATIVE_ENTROPY + 1
};

typedef struct shf_distance_query {
    const shelf_model *model;
    uint32_t cards;
    shelf_metric metric;
    shelf_arithmetic arithmetic;
    uint64_t seed;
    double miss;  /* the chance that a sampled interval may miss the distance */
    double limit; /* a search needs to know only on which side of this it is; 0 for no search */
} shf_distance_query;

/* The outcomes of a shuffle, split into classes of equal chance. Each outcome of class k has chance
 * (offsets[k] + c) / total, for one constant c. A distance needs only the differences, and leaving
 * c out keeps their digits when the distance is tiny. The arrays belong to the calculation. */
typedef struct shf_chance_classes {
    size_t count;
    const shf_scalar *sizes; /* NULL if all are 1 */
    shf_scalar *offsets;
    const shf_scalar *total;
} shf_chance_classes;

/* What a sample shows of a distance. A lower bound sets only `low`. */
typedef struct shf_distance_estimate {
    double value;
    double low;
    double high;
    shelf_narrowing narrowing;
} shf_distance_estimate;

/* A method sets just one of `classes`, `upper_bounds` and `sample`. */
typedef struct shf_distance_method {
    /* True only for the models and metrics that the method is known to be right for. Ask what the
     * model is, never what it is not, so that a new kind of pass is left out. */
    bool (*applies)(const shf_distance_query *query);

    /* Of `classes`, or of what `sample` prepares before its first deck. `upper_bounds` has none: it
     * must fit its work to the context's limits, since a looser bound is always at hand. */
    shf_cost (*cost)(const shf_distance_query *query);

    /* An exact method gives the classes, and exact_distance.c sums every metric from them. */
    shelf_status (*classes)(shf_calc *calc, shf_chance_classes *classes,
                            const shf_distance_query *query);
    /* It is so quick that a search should try it before any bound, and that passing the context's
     * limits is an error and no reason to settle for less. */
    bool is_closed_form;
    /* Its offsets still hold the constant c, so floating point loses a small distance. */
    bool cancels;

    /* A sure upper bound on every metric. */
    shelf_status (*upper_bounds)(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                 const shf_distance_query *query);

    /* A sampling method draws at most `decks` decks, in a rounded calculation. Its interval misses
     * with chance at most query->miss, and is cut to the upper bound by the caller. */
    shelf_status (*sample)(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks);
    /* How many it can afford; 0 if too few to be of use. */
    double (*most_decks)(const shelf_ctx *ctx, const shf_distance_query *query);
    /* It gives only the low end, so the result is a range up to the upper bound. */
    bool is_lower_bound;
} shf_distance_method;

const shf_distance_method *shf_distance_of_uniform(void);
const shf_distance_method *shf_distance_by_pattern(void);
const shf_distance_method *shf_distance_by_top_chance(void);
const shf_distance_method *shf_distance_by_descent_sets(void);
const shf_distance_method *shf_distance_by_enumeration(void);
const shf_distance_method *shf_distance_upper_bound(void);
const shf_distance_method *shf_distance_by_monte_carlo(void);
const shf_distance_method *shf_distance_lower_bound(void);

#endif
