/* Running numbered jobs on the context's threads.
 *
 * The caller counts its workers, gives each what it needs, runs the jobs, and combines what the
 * workers hold. The result is the same for any number of threads if each job's depends only on its
 * number, and the order in which they are combined does not matter. */
#ifndef SHF_JOBS_H
#define SHF_JOBS_H

#include "base/context.h"

/* Does one job. No two calls with the same `worker` overlap, and worker 0 is the calling thread.
 * `ctx` is the worker's own: it takes messages and progress within the job, but refuses to
 * allocate, since the host's allocator may run only on the calling thread. */
typedef shelf_status (*shf_job_fn)(shelf_ctx *ctx, void *state, uint32_t worker, uint64_t job);

/* The context's threads, but no more than there are jobs or than fit in its memory limit, and at
 * least 1. */
uint32_t shf_count_workers(const shelf_ctx *ctx, uint64_t jobs, double bytes_each);

/* Starts jobs 0 to jobs - 1 in order, and waits for them. The context's progress callback runs on
 * the calling thread, at least once if there are jobs and none fails. After a failure no more jobs
 * start, and the status and message are those of the lowest job that failed. */
shelf_status shf_run_jobs(shelf_ctx *ctx, shf_job_fn run, void *state, uint64_t jobs,
                          uint32_t workers);

#endif
