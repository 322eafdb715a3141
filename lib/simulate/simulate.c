/* Tallying a statistic on threads. Each takes ranges of the one stream of decks, so the sum of
 * their tallies does not depend on who took what. */
#include <pthread.h>
#include <signal.h>

#include "base/check.h"
#include "base/memory.h"
#include "sample/sampler.h"
#include "simulate/tally.h"
#include "statistic/statistic.h"

enum {
    BATCH_CARDS = 16384, /* a batch of decks stays in the first-level cache */
    BATCHES_IN_RANGE = 32
};

typedef struct job {
    const shelf_statistic *statistic;
    size_t batch;
    uint64_t range;
    uint64_t first;
    uint64_t end;
    pthread_mutex_t lock;
    uint64_t next; /* under the lock */
} job;

typedef struct worker {
    job *shared;
    shelf_ctx *ctx; /* NULL except on the caller's thread */
    shelf_sampler *sampler;
    shelf_tally *tally;
    uint64_t *values; /* one block holds these and the two below */
    uint16_t *decks;
    uint16_t *scratch;
    shelf_status status;
    pthread_t thread;
    bool started;
} worker;

/* Hands out the decks up to the next multiple of `length`, or all that are left if that is 0. */
static bool take_range(job *shared, uint64_t length, uint64_t *first, uint64_t *end)
{
    pthread_mutex_lock(&shared->lock);
    *first = shared->next;
    *end = length == 0 ? shared->end : SHF_MIN(shared->end, (*first / length + 1) * length);
    shared->next = *end;
    pthread_mutex_unlock(&shared->lock);
    return *first < *end;
}

static shelf_status tally_range(const worker *self, uint64_t first, uint64_t end)
{
    const job *shared = self->shared;
    shelf_sampler *sampler = self->sampler;
    for (sampler->next = first; sampler->next < end;) {
        const size_t count = (size_t)SHF_MIN(end - sampler->next, shared->batch);
        SHF_TRY(shf_sampler_deal(self->ctx, self->decks, sampler, count));
        if (!shf_statistic_run(self->values, shared->statistic, self->decks, sampler->cards, count,
                               self->scratch, sampler->kernel)) {
            return SHELF_ERROR_CALLBACK;
        }
        for (size_t i = 0; i < count; i++) {
            self->tally->counts[self->values[i]]++;
        }
    }
    self->tally->decks += end - first;
    return self->ctx == NULL ? SHELF_OK
                             : shf_progress(self->ctx, (double)(end - shared->first),
                                            (double)(shared->end - shared->first));
}

static void *work(void *argument)
{
    worker *self = argument;
    uint64_t first = 0;
    uint64_t end = 0;
    shelf_status status = SHELF_OK;
    while (status == SHELF_OK && take_range(self->shared, self->shared->range, &first, &end)) {
        status = tally_range(self, first, end);
    }
    /* After a failure this leaves the others nothing to do. */
    take_range(self->shared, 0, &first, &end);
    self->status = status;
    return NULL;
}

static size_t buffer_size(const job *shared, uint32_t cards)
{
    return shared->batch * (sizeof(uint64_t) + cards * sizeof(uint16_t)) +
           shf_statistic_scratch_size(cards) * sizeof(uint16_t);
}

static shelf_status equip(shelf_ctx *ctx, worker *workers, uint32_t count, job *shared,
                          shelf_sampler *sampler)
{
    const uint32_t cards = sampler->cards;
    workers[0].ctx = ctx;
    workers[0].sampler = sampler;
    for (uint32_t i = 0; i < count; i++) {
        worker *each = &workers[i];
        each->shared = shared;
        SHF_TRY(shf_tally_new(ctx, &each->tally, shf_statistic_largest(shared->statistic, cards)));
        each->values = shf_alloc(ctx, 1, buffer_size(shared, cards));
        if (each->values == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        each->decks = (uint16_t *)(each->values + shared->batch);
        each->scratch = each->decks + shared->batch * cards;
        if (i > 0) {
            SHF_TRY(shf_sampler_clone(ctx, &each->sampler, sampler));
        }
    }
    return SHELF_OK;
}

/* A thread that cannot start only leaves its share to the others. */
static shelf_status run(shelf_ctx *ctx, worker *workers, uint32_t count)
{
    /* The host's signals must not land on our threads. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (uint32_t i = 1; i < count; i++) {
        workers[i].started = pthread_create(&workers[i].thread, NULL, work, &workers[i]) == 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    work(&workers[0]);
    shelf_status status = workers[0].status;
    for (uint32_t i = 1; i < count; i++) {
        if (workers[i].started) {
            pthread_join(workers[i].thread, NULL);
        }
        if (status == SHELF_OK) {
            status = workers[i].status;
        }
        if (status == SHELF_OK) {
            status = shelf_tally_merge(ctx, workers[0].tally, workers[i].tally);
        }
    }
    return status == SHELF_ERROR_CALLBACK ? shf_statistic_refused(ctx, workers[0].shared->statistic)
                                          : status;
}

static job plan(const shelf_sampler *sampler, const shelf_statistic *statistic, uint64_t decks)
{
    const size_t unit = sampler->dealer != NULL ? SHF_BLOCK_DECKS : 1;
    const size_t units = BATCH_CARDS / (unit * sampler->cards * sampler->stages->pass_count);
    const size_t batch = unit * SHF_MAX(1, SHF_MIN(units, 1024 / unit));
    return (job){
        .statistic = statistic,
        .batch = batch,
        .range = units == 0 ? batch : batch * BATCHES_IN_RANGE,
        .first = sampler->next,
        .end = sampler->next + decks,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .next = sampler->next,
    };
}

/* No more than there are ranges, or than the memory limit has room for. */
static shelf_status count_workers(shelf_ctx *ctx, uint32_t *count, const job *shared,
                                  const shelf_sampler *sampler)
{
    const uint64_t largest = shf_statistic_largest(shared->statistic, sampler->cards);
    const double sampler_size = 512.0 * sampler->cards;
    const double each = 8 * (double)SHF_MIN(largest, SHELF_MAX_TALLY_VALUES) + sampler_size +
                        (double)buffer_size(shared, sampler->cards);
    SHF_TRY(shf_afford(ctx, "the simulation", each, 0));
    const uint64_t ranges = (shared->end - shared->first - 1) / shared->range + 1;
    const uint32_t threads = sampler->source->origin == SHF_FROM_VENDOR ? 1 : ctx->threads;
    *count = (uint32_t)fmin((double)SHF_MIN(ranges, threads), (double)ctx->memory_limit / each);
    return SHELF_OK;
}

shelf_status shelf_simulate(shelf_ctx *ctx, shelf_tally **tally, shelf_sampler *sampler,
                            const shelf_statistic *statistic, uint64_t decks)
{
    SHF_OUTPUT(ctx, tally);
    SHF_REQUIRE(ctx, sampler);
    SHF_TRY(shf_statistic_check(ctx, statistic, sampler->cards));
    SHF_TRY(shf_check_count(ctx, "decks", decks, SHELF_MAX_DECKS));
    SHF_TRY(shf_sampler_check_room(ctx, sampler, decks));

    job shared = plan(sampler, statistic, decks);
    uint32_t count = 0;
    SHF_TRY(count_workers(ctx, &count, &shared, sampler));
    worker *workers = shf_alloc(ctx, count, sizeof *workers);
    if (workers == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shelf_status status = equip(ctx, workers, count, &shared, sampler);
    if (status == SHELF_OK) {
        status = run(ctx, workers, count);
    }
    sampler->next = status == SHELF_OK ? shared.end : shared.first;
    if (status == SHELF_OK) {
        *tally = shf_share(workers[0].tally);
    }
    for (uint32_t i = 0; i < count; i++) {
        shelf_tally_free(workers[i].tally);
        shf_wipe_and_free(workers[i].values);
        shelf_sampler_free(i > 0 ? workers[i].sampler : NULL);
    }
    shf_free(workers);
    pthread_mutex_destroy(&shared.lock);
    return status;
}
