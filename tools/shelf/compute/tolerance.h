/* The top chances over which a shelf machine stays under a limit. */
#ifndef TOLERANCE_H
#define TOLERANCE_H

#include "compute/limit.h"
#include "input/shuffler.h"

/* The search tries the top chances that are multiples of 1 / CHANCE_STEPS. */
enum {
    CHANCE_STEPS = 1000
};

/* One end of the range, in those steps. The true end lies between `shown` and `outer`. */
typedef struct tolerance_end {
    uint32_t shown; /* the last chance that is shown to be under the limit */
    uint32_t outer;
    bool estimated;
} tolerance_end;

/* The lower end and then the upper, for passes of equal shelves. Fails if there is no range. */
void find_tolerance(session *run, tolerance_end ends[2], const shuffler *fair, limit goal);

/* The option that would narrow the distance at the first chance past an end, if that chance was
 * left unsure. Otherwise OPTION_COUNT. */
option option_past_end(session *run, const shuffler *fair, limit goal, const tolerance_end *end);

#endif
