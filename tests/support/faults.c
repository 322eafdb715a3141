#include <stdlib.h>

#include "support.h"

/* An event whose number is `fail_at` fails; 0 lets all succeed. */
typedef struct events {
    size_t seen;
    size_t fail_at;
} events;

typedef struct faults {
    events allocations;
    events reports;
    size_t bytes_held;
} faults;

static void *allocate(void *state, size_t size)
{
    faults *plan = state;
    if (++plan->allocations.seen == plan->allocations.fail_at) {
        return NULL;
    }
    plan->bytes_held += size;
    return malloc(size);
}

static void release(void *state, void *block, size_t size)
{
    ((faults *)state)->bytes_held -= size;
    free(block);
}

static int report(void *state, double done)
{
    faults *plan = state;
    CHECK(done >= 0 && done <= 1, "progress of %g", done);
    return ++plan->reports.seen == plan->reports.fail_at;
}

static faults run(shelf_status (*scenario)(shelf_ctx *), faults plan, shelf_status wanted)
{
    faults live = {0};
    shelf_ctx *faulty = NULL;
    CHECK(shelf_ctx_new_with_allocator(&faulty, allocate, release, &live) == SHELF_OK,
          "no context");
    shelf_ctx_set_progress(faulty, report, &live);
    live.allocations = plan.allocations;
    live.reports = plan.reports;

    const shelf_status status = scenario(faulty);
    CHECK(status == wanted, "failing allocation %zu and report %zu gave status %d: %s",
          plan.allocations.fail_at, plan.reports.fail_at, status, shelf_ctx_error(faulty));
    const faults counted = live;
    if (wanted != SHELF_OK) {
        CHECK(shelf_ctx_error(faulty)[0] != '\0', "a failure left no message");
        CHECK(scenario(faulty) == SHELF_OK, "the context broke: %s", shelf_ctx_error(faulty));
    }
    shelf_ctx_free(faulty);
    CHECK(live.bytes_held == 0, "failing allocation %zu and report %zu leaked %zu bytes",
          plan.allocations.fail_at, plan.reports.fail_at, live.bytes_held);
    return counted;
}

size_t check_faults(shelf_status (*scenario)(shelf_ctx *faulty))
{
    const faults clean = run(scenario, (faults){0}, SHELF_OK);
    CHECK(clean.allocations.seen > 0, "the scenario took nothing from the allocator");
    for (size_t i = 1; i <= clean.allocations.seen; i++) {
        run(scenario, (faults){.allocations.fail_at = i}, SHELF_ERROR_MEMORY);
    }
    for (size_t i = 1; i <= clean.reports.seen; i++) {
        run(scenario, (faults){.reports.fail_at = i}, SHELF_ERROR_CANCELLED);
    }
    return clean.reports.seen;
}
