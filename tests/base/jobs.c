#include "base/jobs.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "base/memory.h"
#include "support.h"

SUITE(jobs);

enum {
    JOBS = 500,
    WORKERS = 4
};

static pthread_t calling_thread;
static atomic_uint runs[JOBS];
static atomic_uint arrived;

static void wait_for_all_workers(void)
{
    arrived++;
    while (arrived < WORKERS) {
        sched_yield();
    }
}

static shelf_status count_run(shelf_ctx *own, void *state, uint32_t worker, uint64_t job)
{
    static atomic_bool busy[WORKERS];
    (void)state;
    CHECK(worker < WORKERS && !atomic_exchange(&busy[worker], true), "two jobs share a worker");
    CHECK((worker == 0) == (pthread_equal(pthread_self(), calling_thread) != 0), "wrong thread");
    CHECK(fegetround() == FE_TONEAREST, "the job has the caller's rounding");
    CHECK(shf_alloc(own, 1, 1) == NULL, "a job reached the allocator");
    if (job < WORKERS) {
        wait_for_all_workers();
    }
    runs[job]++;
    busy[worker] = false;
    return shf_progress(own, 1, 2);
}

static int follow_progress(void *last, double done)
{
    CHECK(pthread_equal(pthread_self(), calling_thread), "progress on another thread");
    CHECK(done > *(double *)last && done <= 1, "progress went from %g to %g", *(double *)last,
          done);
    *(double *)last = done;
    fesetround(FE_UPWARD);
    return 0;
}

Test(jobs, each_runs_once_and_the_calling_thread_reports, .timeout = 60)
{
    double last = 0;
    calling_thread = pthread_self();
    OK(shelf_ctx_set_progress(ctx, follow_progress, &last));
    fesetround(FE_DOWNWARD);
    OK(shf_run_jobs(ctx, count_run, NULL, 0, WORKERS));
    OK(shf_run_jobs(ctx, count_run, NULL, JOBS, WORKERS));
    cr_assert_eq(fegetround(), FE_DOWNWARD);
    for (size_t job = 0; job < JOBS; job++) {
        CHECK(runs[job] == 1, "job %zu ran %u times", job, runs[job]);
    }
    cr_assert_gt(last, 0);
}

static shelf_status fail_from(shelf_ctx *own, void *lowest, uint32_t worker, uint64_t job)
{
    (void)worker;
    if (job < WORKERS) {
        wait_for_all_workers();
    }
    return job >= *(uint64_t *)lowest && job < WORKERS
               ? SHF_FAIL(own, SHELF_ERROR_RANDOM, "job %d failed", (int)job)
               : SHELF_OK;
}

Test(jobs, the_lowest_failure_is_reported_and_ends_the_run, .timeout = 60)
{
    FAILS(shf_run_jobs(ctx, fail_from, &(uint64_t){1}, UINT64_C(1) << 60, WORKERS),
          SHELF_ERROR_RANDOM, "job 1 failed");
}

static shelf_status run_until_cancelled(shelf_ctx *own, void *state, uint32_t worker, uint64_t job)
{
    (void)state;
    (void)worker;
    (void)job;
    wait_for_all_workers();
    for (;;) {
        SHF_TRY(shf_progress(own, 0, 1));
    }
}

static int cancel_once(void *calls, double done)
{
    (void)done;
    return ++*(int *)calls == 1;
}

Test(jobs, cancelling_stops_jobs_that_have_started, .timeout = 60)
{
    int calls = 0;
    OK(shelf_ctx_set_progress(ctx, cancel_once, &calls));
    FAILS(shf_run_jobs(ctx, run_until_cancelled, NULL, JOBS, WORKERS), SHELF_ERROR_CANCELLED,
          "cancelled");
    cr_assert_eq(calls, 1);
}

Test(jobs, workers_are_limited_by_threads_jobs_and_memory)
{
    OK(shelf_ctx_set_threads(ctx, 8));
    OK(shelf_ctx_set_memory_limit(ctx, 1000));
    cr_assert_eq(shf_count_workers(ctx, 100, 1), 8);
    cr_assert_eq(shf_count_workers(ctx, 3, 1), 3);
    cr_assert_eq(shf_count_workers(ctx, 100, 200), 5);
    cr_assert_eq(shf_count_workers(ctx, 100, 2000), 1);
    cr_assert_eq(shf_count_workers(ctx, 0, 1), 1);
}
