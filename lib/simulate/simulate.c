/* Tallying a statistic on threads. Each job is a range of the one stream of decks, so the sum of
 * the workers' tallies does not depend on which of them ran which job. */
#include "base/check.h"
#include "base/jobs.h"
#include "base/memory.h"
#include "sample/sampler.h"
#include "simulate/tally.h"
#include "statistic/statistic.h"

enum {
    BATCH_CARDS = 16384, /* a batch of decks stays in the first-level cache */
    MOST_BATCH_DECKS = 1024,
    BATCHES_IN_JOB = 32
};

typedef struct worker {
    shelf_sampler *sampler; /* the caller's for the first worker, and a clone for the others */
    shelf_tally *tally;
    uint64_t *values; /* one block holds these and the two below */
    uint16_t *decks;
    uint16_t *scratch;
} worker;

typedef struct simulation {
    const shelf_statistic *statistic;
    size_t batch_decks;
    uint64_t job_decks;
    uint64_t first;
    uint64_t end;
    worker *workers;
    uint32_t worker_count;
} simulation;

/* Jobs meet at multiples of job_decks in the stream, so that no block is dealt twice. */
static uint64_t count_jobs(const simulation *run)
{
    return (run->end - 1) / run->job_decks - run->first / run->job_decks + 1;
}

static shelf_status tally_range(shelf_ctx *ctx, void *state, uint32_t worker_index, uint64_t job)
{
    const simulation *run = state;
    const worker *self = &run->workers[worker_index];
    const uint64_t start = (run->first / run->job_decks + job) * run->job_decks;
    const uint64_t end = SHF_MIN(run->end, start + run->job_decks);
    shelf_sampler *sampler = self->sampler;
    for (sampler->next = SHF_MAX(run->first, start); sampler->next < end;) {
        const size_t count = (size_t)SHF_MIN(end - sampler->next, run->batch_decks);
        SHF_TRY(shf_sampler_deal(ctx, self->decks, sampler, count));
        if (!shf_statistic_run(self->values, run->statistic, self->decks, sampler->cards, count,
                               self->scratch, sampler->kernel)) {
            return shf_statistic_refused(ctx, run->statistic);
        }
        for (size_t i = 0; i < count; i++) {
            self->tally->counts[self->values[i]]++;
        }
        self->tally->decks += count;
    }
    return SHELF_OK;
}

static size_t buffer_size(const simulation *run, uint32_t cards)
{
    return run->batch_decks * (sizeof(uint64_t) + cards * sizeof(uint16_t)) +
           shf_statistic_scratch_size(cards) * sizeof(uint16_t);
}

static shelf_status set_up_workers(shelf_ctx *ctx, const simulation *run, shelf_sampler *sampler)
{
    const uint32_t cards = sampler->cards;
    run->workers[0].sampler = sampler;
    for (uint32_t i = 0; i < run->worker_count; i++) {
        worker *each = &run->workers[i];
        SHF_TRY(shf_tally_new(ctx, &each->tally, shf_statistic_largest(run->statistic, cards)));
        each->values = shf_alloc(ctx, 1, buffer_size(run, cards));
        if (each->values == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        each->decks = (uint16_t *)(each->values + run->batch_decks);
        each->scratch = each->decks + run->batch_decks * cards;
        if (i > 0) {
            SHF_TRY(shf_sampler_clone(ctx, &each->sampler, sampler));
        }
    }
    return SHELF_OK;
}

static void free_workers(const simulation *run)
{
    for (uint32_t i = 0; i < run->worker_count; i++) {
        shelf_tally_free(run->workers[i].tally);
        shf_wipe_and_free(run->workers[i].values);
        shelf_sampler_free(i > 0 ? run->workers[i].sampler : NULL);
    }
    shf_free(run->workers);
}

/* A batch is a whole number of the units in which the sampler deals. Where one unit overflows the
 * cache, it is long enough to be a job by itself. */
static simulation plan(const shelf_sampler *sampler, const shelf_statistic *statistic,
                       uint64_t decks)
{
    const size_t unit = sampler->unit;
    const size_t units = BATCH_CARDS / unit / sampler->cards / sampler->stages->pass_count;
    const size_t batch = unit * SHF_MAX(1, SHF_MIN(units, MOST_BATCH_DECKS / unit));
    return (simulation){
        .statistic = statistic,
        .batch_decks = batch,
        .job_decks = units == 0 ? batch : batch * BATCHES_IN_JOB,
        .first = sampler->next,
        .end = sampler->next + decks,
    };
}

static shelf_status count_workers(shelf_ctx *ctx, simulation *run, const shelf_sampler *sampler)
{
    const uint64_t largest = shf_statistic_largest(run->statistic, sampler->cards);
    const double bytes = 8 * (double)SHF_MIN(largest, SHELF_MAX_TALLY_VALUES) +
                         (double)buffer_size(run, sampler->cards);
    SHF_TRY(shf_afford(ctx, "the simulation", bytes, 0));
    /* The first worker has the caller's sampler, and each of the others needs a clone. */
    const size_t batch_size =
        sampler->batches != NULL ? shf_batch_dealer_size(sampler->batches) : 0;
    const double bytes_each = bytes + 512.0 * sampler->cards + (double)batch_size;
    /* A callback's stream can be read only in order. */
    run->worker_count = sampler->source->origin == SHF_FROM_VENDOR
                            ? 1
                            : shf_count_workers(ctx, count_jobs(run), bytes_each);
    return SHELF_OK;
}

/* Leaves the sum in the first worker's tally. */
static shelf_status tally_all(shelf_ctx *ctx, simulation *run, shelf_sampler *sampler)
{
    SHF_TRY(set_up_workers(ctx, run, sampler));
    SHF_TRY(shf_run_jobs(ctx, tally_range, run, count_jobs(run), run->worker_count));
    for (uint32_t i = 1; i < run->worker_count; i++) {
        SHF_TRY(shelf_tally_merge(ctx, run->workers[0].tally, run->workers[i].tally));
    }
    return SHELF_OK;
}

shelf_status shelf_simulate(shelf_ctx *ctx, shelf_tally **tally, shelf_sampler *sampler,
                            const shelf_statistic *statistic, uint64_t decks)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, tally);
    SHF_REQUIRE(ctx, sampler);
    SHF_TRY(shf_statistic_check(ctx, statistic, sampler->cards));
    SHF_TRY(shf_check_count(ctx, "decks", decks, SHELF_MAX_DECKS));
    SHF_TRY(shf_sampler_check_room(ctx, sampler, decks));

    simulation run = plan(sampler, statistic, decks);
    SHF_TRY(count_workers(ctx, &run, sampler));
    run.workers = shf_alloc(ctx, run.worker_count, sizeof *run.workers);
    if (run.workers == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const shelf_status status = tally_all(ctx, &run, sampler);
    sampler->next = status == SHELF_OK ? run.end : run.first;
    if (status == SHELF_OK) {
        *tally = run.workers[0].tally;
        run.workers[0].tally = NULL;
    }
    free_workers(&run);
    return status;
}
