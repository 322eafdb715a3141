#include "base/jobs.h"

#include <stdatomic.h>

#include "base/memory.h"
#include "platform/system.h"

typedef struct job_queue {
    shelf_ctx *ctx; /* the caller's, which only worker 0 touches */
    shf_job_fn run;
    void *state;
    uint64_t jobs;
    _Atomic uint64_t next;
    atomic_bool failed;    /* no more jobs start */
    atomic_bool cancelled; /* and those that have started stop at their next report */
} job_queue;

typedef struct job_worker {
    job_queue *queue;
    uint32_t index;
    uint64_t job;
    shelf_status status;
    shelf_ctx ctx;
} job_worker;

uint32_t shf_count_workers(const shelf_ctx *ctx, uint64_t jobs, double bytes_each)
{
    uint32_t workers = (uint32_t)SHF_MIN(ctx->threads, jobs);
    while (workers > 1 && workers * bytes_each > (double)ctx->memory_limit) {
        workers--;
    }
    return SHF_MAX(workers, 1);
}

static void *refuse_to_allocate(void *state, size_t size)
{
    (void)state;
    (void)size;
    return NULL;
}

/* Worker 0 turns progress within its job into progress of the whole, and hears the answer. */
static int relay_progress(void *state, double done)
{
    const job_worker *self = state;
    job_queue *queue = self->queue;
    if (self->index == 0 &&
        shf_progress(queue->ctx, (double)self->job + done, (double)queue->jobs) != SHELF_OK) {
        atomic_store(&queue->cancelled, true);
    }
    return atomic_load(&queue->cancelled);
}

static bool take_job(job_worker *self)
{
    if (atomic_load(&self->queue->failed)) {
        return false;
    }
    self->job = atomic_fetch_add(&self->queue->next, 1);
    return self->job < self->queue->jobs;
}

static void work(void *element)
{
    SHF_DEFAULT_FLOAT_ENV();
    job_worker *self = element;
    job_queue *queue = self->queue;
    /* Job 0 is kept for the calling thread, so that it reports however quick the others are. */
    for (bool has_job = self->index == 0 || take_job(self); has_job; has_job = take_job(self)) {
        self->status = queue->run(&self->ctx, queue->state, self->index, self->job);
        if (self->status == SHELF_OK) {
            self->status = shf_progress(&self->ctx, 1, 1);
        }
        if (self->status != SHELF_OK) {
            atomic_store(&queue->failed, true);
            return;
        }
    }
}

static shelf_status first_failure(shelf_ctx *ctx, const job_worker *workers, uint32_t count)
{
    const job_worker *first = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (workers[i].status != SHELF_OK && (first == NULL || workers[i].job < first->job)) {
            first = &workers[i];
        }
    }
    return first == NULL ? SHELF_OK : SHF_FAIL(ctx, first->status, "%s", first->ctx.message);
}

shelf_status shf_run_jobs(shelf_ctx *ctx, shf_job_fn run, void *state, uint64_t jobs,
                          uint32_t workers)
{
    if (jobs == 0) {
        return SHELF_OK;
    }
    job_worker *all = shf_alloc(ctx, workers, sizeof *all);
    if (all == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    job_queue queue = {.ctx = ctx, .run = run, .state = state, .jobs = jobs, .next = 1};
    for (uint32_t i = 0; i < workers; i++) {
        job_worker *each = &all[i];
        each->queue = &queue;
        each->index = i;
        shf_ctx_copy_settings(&each->ctx, ctx);
        each->ctx.allocator.allocate = refuse_to_allocate;
        each->ctx.progress = relay_progress;
        each->ctx.progress_state = each;
    }
    shf_run_threads(work, all, workers, sizeof *all);
    const shelf_status status = first_failure(ctx, all, workers);
    shf_free(all);
    return status;
}
