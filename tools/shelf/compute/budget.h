/* How much work the library's next calls may do, in which arithmetic, and their refusals. */
#ifndef BUDGET_H
#define BUDGET_H

#include "session.h"

typedef enum work_budget {
    BUDGET_QUICK,  /* about a second, for a figure that is only there for comparison */
    BUDGET_MODEST, /* some seconds, unless --work-limit is given */
    BUDGET_AMPLE,  /* about five times that, on the same terms */
    BUDGET_FULL    /* up to the work limit */
} work_budget;

void set_budget(session *run, work_budget budget, bool exact);

/* Whether a status only says that this one answer is out of reach. Other errors end the run. */
bool is_refusal(session *run, shelf_status status);

/* A call of the library, which keeps nothing that it makes. */
typedef shelf_status (*library_call)(session *run, const void *arguments);

/* The message for a call that has just been refused. Under --exact it offers to leave that option
 * out, if the library would then take the call. */
const char *refusal_text(session *run, shelf_status status, library_call call,
                         const void *arguments);

#endif
