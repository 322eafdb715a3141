#include "race.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MOST_ROUNDS = 31,
    FEWEST_ROUNDS = 5,
    MOST_CONTENDERS = 8
};

static const double turn_seconds = 0.005;
static const double race_seconds = 8;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double time_runs(const contender *runner, long runs)
{
    const double start = seconds_now();
    for (long i = 0; i < runs; i++) {
        runner->run(runner->state);
    }
    return seconds_now() - start;
}

static int by_size(const void *a, const void *b)
{
    const double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static void print_row(const contender *runner, const standing *result, bool is_first)
{
    const double time = result->time;
    const int scale = (time >= 1e-6) + (time >= 1e-3);
    printf("  %-44s %8.2f %s", runner->name, time * (double[]){1e9, 1e6, 1e3}[scale],
           (const char *[]){"ns", "us", "ms"}[scale]);
    if (!is_first) {
        printf("  %7.2fx (%.2f to %.2f)", result->ratio, result->quartiles[0],
               result->quartiles[1]);
    }
    if (runner->target > 0) {
        printf("  target %.3gx%s", runner->target,
               result->ratio < runner->target ? ", MISSED" : "");
    }
    putchar('\n');
}

void time_race(standing *standings, const contender *contenders, size_t count)
{
    long runs[MOST_CONTENDERS];
    double times[MOST_CONTENDERS][MOST_ROUNDS];
    double ratios[MOST_CONTENDERS][MOST_ROUNDS];
    for (size_t i = 0; i < count; i++) {
        runs[i] = 1;
        while (time_runs(&contenders[i], runs[i]) < turn_seconds) {
            runs[i] *= 2;
        }
    }
    const double deadline = seconds_now() + race_seconds;
    size_t rounds = 0;
    for (; rounds < MOST_ROUNDS && (rounds < FEWEST_ROUNDS || seconds_now() < deadline); rounds++) {
        for (size_t i = 0; i < count; i++) {
            /* An untimed turn wakes a core that slept while a peer's process ran. */
            if (runs[i] > 1) {
                time_runs(&contenders[i], runs[i]);
            }
            times[i][rounds] =
                time_runs(&contenders[i], runs[i]) / (double)runs[i] / contenders[i].units;
            ratios[i][rounds] = times[i][rounds] / times[0][rounds];
        }
    }
    for (size_t i = 0; i < count; i++) {
        qsort(times[i], rounds, sizeof *times[i], by_size);
        qsort(ratios[i], rounds, sizeof *ratios[i], by_size);
        standings[i] = (standing){times[i][rounds / 2],
                                  ratios[i][rounds / 2],
                                  {ratios[i][rounds / 4], ratios[i][rounds - 1 - rounds / 4]}};
    }
}

void race(const char *title, const contender *contenders, size_t count)
{
    standing standings[MOST_CONTENDERS];
    time_race(standings, contenders, count);
    printf("%s\n", title);
    for (size_t i = 0; i < count; i++) {
        print_row(&contenders[i], &standings[i], i == 0);
    }
    fflush(stdout);
}

void print_machine(const shelf_ctx *ctx)
{
    char line[256] = "";
    FILE *info = fopen("/proc/cpuinfo", "r");
    while (info != NULL && fgets(line, sizeof line, info) != NULL && !strstr(line, "model name")) {
    }
    if (info != NULL) {
        fclose(info);
    }
    const char *name = strstr(line, "model name") ? strchr(line, ':') : NULL;
    static const char *const kernels[] = {"portable", "AVX2", "NEON", "AVX-512"};
    printf("CPU%sKernel: %s\nA ratio is a contender's time over the first one's, with its "
           "quartiles.\n\n",
           name != NULL ? name : " unknown\n", kernels[shelf_ctx_kernel(ctx)]);
}

void must(const shelf_ctx *ctx, shelf_status status)
{
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        exit(1);
    }
}

void *must_allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (memory == NULL) {
        perror("calloc");
        exit(1);
    }
    return memory;
}

shelf_model *new_machine(shelf_ctx *ctx, uint32_t shelves, uint32_t passes)
{
    shelf_model *once = NULL;
    shelf_model *model = NULL;
    must(ctx, shelves == 0 ? shelf_model_new_uniform(ctx, &once)
                           : shelf_model_new_shelves(ctx, &once, shelves));
    must(ctx, shelf_model_repeat(ctx, &model, once, passes));
    shelf_model_free(once);
    return model;
}

shelf_sampler *new_sampler(shelf_ctx *ctx, uint32_t shelves, uint32_t passes, uint32_t cards,
                           shelf_generator generator)
{
    shelf_model *model = new_machine(ctx, shelves, passes);
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    must(ctx, generator == SHELF_GENERATOR_SECURE ? shelf_rng_new(ctx, &rng)
                                                  : shelf_rng_new_seeded(ctx, &rng, generator, 1));
    must(ctx, shelf_sampler_new(ctx, &sampler, model, cards, rng));
    shelf_rng_free(rng);
    shelf_model_free(model);
    return sampler;
}
