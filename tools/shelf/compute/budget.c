#include "compute/budget.h"

void set_budget(session *run, work_budget budget, bool exact)
{
    static const uint64_t most_work[] = {[BUDGET_QUICK] = 1000000000,
                                         [BUDGET_MODEST] = 5000000000,
                                         [BUDGET_AMPLE] = 24000000000,
                                         [BUDGET_FULL] = UINT64_MAX};
    const shelf_arithmetic inexact =
        budget == BUDGET_QUICK ? SHELF_ARITHMETIC_ROUNDED : SHELF_ARITHMETIC_AUTO;
    const bool capped = most_work[budget] < run->work_limit &&
                        (budget == BUDGET_QUICK || !given(run, OPTION_WORK_LIMIT));
    const uint64_t work = capped ? most_work[budget] : run->work_limit;
    check(run, shelf_ctx_set_work_limit(run->ctx, work));
    check(run, shelf_ctx_set_arithmetic(run->ctx, exact ? SHELF_ARITHMETIC_EXACT : inexact));
}

bool is_refusal(session *run, shelf_status status)
{
    const bool refused = status == SHELF_ERROR_LIMIT || status == SHELF_ERROR_UNSUPPORTED ||
                         status == SHELF_ERROR_NOT_BUILT || status == SHELF_ERROR_NO_DESIGN;
    check(run, refused ? SHELF_OK : status);
    return refused;
}

static int cancel(void *state, double done)
{
    (void)state;
    (void)done;
    return 1;
}

/* The library refuses a call before it starts work, so one that reports progress has been taken,
 * and can be cancelled there. */
static bool is_taken_without_exact(session *run, library_call call, const void *arguments)
{
    set_budget(run, BUDGET_FULL, false);
    check(run, shelf_ctx_set_progress(run->ctx, cancel, NULL));
    const shelf_status status = call(run, arguments);
    progress_attach(run);
    set_budget(run, BUDGET_FULL, true);
    return status == SHELF_OK || status == SHELF_ERROR_CANCELLED;
}

const char *refusal_text(session *run, shelf_status status, library_call call,
                         const void *arguments)
{
    const char *message = explained(run, status);
    return given(run, OPTION_EXACT) && is_taken_without_exact(run, call, arguments)
               ? format(run, "%s; leaving out --exact gives a rounded answer", message)
               : message;
}
