/* A way to a distance. Each is one file in method/, and one line in a table: that of
 * exact_distance.c if it is exact, and that of distance.c if it gives an interval. */
#ifndef SHF_DISTANCE_METHOD_H
#define SHF_DISTANCE_METHOD_H

#include "model/model.h"
#include "shelf/bounds.h"
#include "view/view.h"

enum {
    SHF_METRICS = SHELF_RELATIVE_ENTROPY + 1
};

typedef struct shf_distance_query {
    const shelf_model *model;
    uint32_t cards;
    const shelf_view *view; /* NULL if the whole order is seen */
    shelf_metric metric;
    shelf_arithmetic arithmetic;
    uint64_t seed;
    double miss;  /* the chance that a sampled interval may miss the distance */
    double limit; /* a search needs to know only on which side of this it is; 0 for no search */
    bool skips_lower_bounds; /* only the high end will be used */
} shf_distance_query;

/* The outcomes of a shuffle, split into classes of equal chance. Each outcome of class k has chance
 * (offsets[k] + c) / total, for one constant c. A distance needs only the differences, and leaving
 * c out keeps their digits when the distance is tiny. The arrays belong to the calculation. */
typedef struct shf_chance_classes {
    size_t count;
    const shf_scalar *sizes; /* NULL if all are 1; a class may be empty */
    shf_scalar *offsets;
    const shf_scalar *total;
} shf_chance_classes;

/* What is known of a distance. It starts as the interval from 0 to the upper bound. */
typedef struct shf_distance_estimate {
    double low;
    double high;
    bool is_measured; /* if not, the interval is only a range, and there is no value */
    double value;
    shelf_narrowing narrowing;
} shf_distance_estimate;

/* A method sets just one of `classes`, `upper_bounds` and `sample`. */
typedef struct shf_distance_method {
    /* True only for the models and metrics that the method is known to be right for. Ask what the
     * model is, never what it is not, so that a new kind of pass is left out. */
    bool (*applies)(const shf_distance_query *query);
    /* Without this, it is never asked about a query that has a view. */
    bool takes_view;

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

    /* A sampling method draws at most `decks` decks, in a rounded calculation. It narrows the
     * estimate, and errs with chance at most query->miss. */
    shelf_status (*sample)(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks);
    /* How many it can afford; 0 if too few to be of use. */
    double (*most_decks)(const shelf_ctx *ctx, const shf_distance_query *query);
    /* It gives only the low end, which a smaller half-width does not improve. */
    bool is_lower_bound;
    /* No later method could do better, so none shares its chance of error. */
    bool is_last;
} shf_distance_method;

static inline bool shf_method_applies(const shf_distance_method *method,
                                      const shf_distance_query *query)
{
    return (query->view == NULL || method->takes_view) && method->applies(query);
}

/* The work that one method may sample with: a tenth of the work limit for the whole deck, and half
 * for a view. A search has already lowered the limit. */
static inline double shf_sampling_work(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const double parts = query->view == NULL ? 10 : 2;
    return (double)ctx->work_limit / (query->limit > 0 ? 1 : parts);
}

/* Whether an interval is as narrow as was asked, or clear of a search's limit. */
static inline bool shf_is_settled(const shelf_ctx *ctx, const shf_distance_estimate *estimate,
                                  const shf_distance_query *query)
{
    return estimate->high - estimate->low <= 2 * ctx->half_width ||
           (query->limit > 0 && (estimate->high < query->limit || estimate->low >= query->limit));
}

const shf_distance_method *shf_distance_of_uniform(void);
const shf_distance_method *shf_distance_by_pattern(void);
const shf_distance_method *shf_distance_with_cuts(void);
const shf_distance_method *shf_distance_of_top_cards(void);
const shf_distance_method *shf_distance_by_top_chance(void);
const shf_distance_method *shf_distance_by_descent_sets(void);
const shf_distance_method *shf_distance_by_enumeration(void);
const shf_distance_method *shf_distance_upper_bound(void);
const shf_distance_method *shf_distance_by_monte_carlo(void);
const shf_distance_method *shf_distance_lower_bound(void);
const shf_distance_method *shf_distance_by_likelihood_ratio(void);
const shf_distance_method *shf_distance_without_cuts(void);
const shf_distance_method *shf_distance_of_dealt_cards(void);
const shf_distance_method *shf_distance_of_whole_deck(void);
const shf_distance_method *shf_distance_of_whole_deck_sampled(void);

#endif
