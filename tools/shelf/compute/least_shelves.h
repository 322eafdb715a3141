/* The least shelves that bring a distance under a limit. */
#ifndef LEAST_SHELVES_H
#define LEAST_SHELVES_H

#include "compute/distances.h"

/* A shuffler, and its distance in the metric of the limit. */
typedef struct candidate {
    shuffler machine;
    const shelf_number *distance;
} candidate;

/* The machines to choose among: all but the shelves is given. */
typedef struct machine_family {
    shuffler deck; /* only its cards and its view count */
    uint32_t passes;
    rational top_chance;
} machine_family;

typedef struct least_shelves {
    uint32_t shelves;
    bool is_least; /* fewer are shown not to be enough */
    candidate found;
    candidate smaller; /* the most that was tried below that; its distance is NULL if none was */
} least_shelves;

/* Fails if no number is shown to be enough. */
least_shelves find_least_shelves(session *run, const machine_family *family, limit goal);

#endif
