/* The distances of a shuffler, pass by pass, and how many passes bring one under a limit. Every
 * command decides these here, so that with the same options they agree. */
#ifndef DISTANCES_H
#define DISTANCES_H

#include "compute/budget.h"
#include "compute/limit.h"
#include "input/shuffler.h"

/* Counts are of the shuffler's unit: passes, or single riffles. */
typedef struct least_passes {
    uint32_t times;                     /* the least that is shown to be enough, or 0 if none is */
    bool is_least;                      /* one fewer is shown not to be enough */
    const char *refusal;                /* the message, if the library refused to search */
    const shelf_number *distance;       /* after `times` */
    const shelf_number *distance_fewer; /* after one fewer, or NULL if that is none */
    const shelf_number *const *known;   /* in a view: by times, the distances that were found */
} least_passes;

typedef struct distance_row {
    uint32_t times;
    const shelf_number *figures[FIGURES]; /* NULL where one is out of reach */
} distance_row;

typedef struct distance_table {
    shuffler chosen;
    limit goal;
    distance_row own; /* of the chosen shuffler */
    least_passes needed;

    /* The verdict on the chosen shuffler, and the distance that decides it. Where its own is
     * unsure, and more shuffling never raises it, that of another row may decide. */
    shelf_comparison verdict;
    uint32_t deciding_times;
    const shelf_number *deciding_distance;

    distance_row *rows;
    size_t row_count;
} distance_table;

/* A figure, or NULL if it is refused. On too small a budget it may be an estimate or a bound. */
const shelf_number *try_figure(session *run, const shuffler *chosen, unsigned figure,
                               work_budget budget, bool exact);

/* The fraction of a rounded figure if that is within the budget, and otherwise `known`. */
const shelf_number *try_exact(session *run, const shuffler *chosen, unsigned figure,
                              const shelf_number *known, work_budget budget);

/* The distance that the limit is on, with more work or exact arithmetic if less leaves the
 * comparison unsure. Fails if the library refuses it. */
const shelf_number *limited_distance(session *run, const shuffler *chosen, limit goal);

/* Under --exact, the exact form of that distance, if it is within reach. Otherwise `known`. */
const shelf_number *exact_distance(session *run, const shuffler *chosen, limit goal,
                                   const shelf_number *known);

/* The option that would narrow the interval of that distance, or OPTION_COUNT if none would. */
option narrowing_option(session *run, const shuffler *chosen, limit goal,
                        const shelf_number *known);

/* The most times that the unit can be repeated. */
uint32_t most_times(const shuffler *chosen);

least_passes find_least_passes(session *run, const shuffler *chosen, limit goal);

distance_table compute_distance_table(session *run, const shuffler *chosen, limit goal);

#endif
