/* How time and memory grow at ten times the deck, the batch and the log; and the time of an
 * estimate. Memory is the most that the library held from its allocator. */
#include <stdio.h>
#include <stdlib.h>

#include "race.h"

static size_t held;
static size_t most_held;

static void *allocate(void *state, size_t size)
{
    (void)state;
    held += size;
    most_held = held > most_held ? held : most_held;
    return malloc(size);
}

static void release(void *state, void *block, size_t size)
{
    (void)state;
    held -= size;
    free(block);
}

static uint16_t *decks;

static void deal(shelf_ctx *ctx, uint32_t cards, size_t count)
{
    shelf_sampler *sampler = new_sampler(ctx, 10, 1, cards, SHELF_GENERATOR_FAST);
    must(ctx, shelf_sampler_deal(ctx, decks, sampler, count));
    shelf_sampler_free(sampler);
}

static void simulate(shelf_ctx *ctx, uint32_t cards, size_t count)
{
    shelf_sampler *sampler = new_sampler(ctx, 10, 1, cards, SHELF_GENERATOR_FAST);
    shelf_statistic *guesses = NULL;
    shelf_tally *tally = NULL;
    must(ctx, shelf_statistic_new(ctx, &guesses, SHELF_GUESSES, 0));
    must(ctx, shelf_simulate(ctx, &tally, sampler, guesses, count));
    shelf_tally_free(tally);
    shelf_statistic_free(guesses);
    shelf_sampler_free(sampler);
}

static void measure_distance(shelf_ctx *ctx, uint32_t cards, size_t count)
{
    (void)count;
    shelf_model *model = new_machine(ctx, 10, 3);
    shelf_number *distance = NULL;
    must(ctx, shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    must(ctx, shelf_distance(ctx, &distance, model, cards, SHELF_TOTAL_VARIATION));
    shelf_number_free(distance);
    shelf_model_free(model);
}

typedef struct auditing {
    shelf_ctx *ctx;
    shelf_audit *audit;
} auditing;

static shelf_status add_deck(void *state, const uint16_t *deck, const uint16_t *start,
                             uint32_t cards)
{
    (void)start;
    (void)cards;
    const auditing *job = state;
    return shelf_audit_add(job->ctx, job->audit, deck, 1);
}

static size_t write_line(char *line, const uint16_t *deck, uint32_t cards)
{
    char *at = line;
    for (uint32_t i = 0; i < cards; i++) {
        for (unsigned place = 100; place > 0; place /= 10) {
            *at = (char)('0' + deck[i] / place % 10);
            at += deck[i] >= place;
        }
        *at++ = i + 1 < cards ? ' ' : '\n';
    }
    return (size_t)(at - line);
}

static void audit_log(shelf_ctx *ctx, uint32_t cards, size_t count)
{
    shelf_sampler *sampler = new_sampler(ctx, 0, 1, cards, SHELF_GENERATOR_FAST);
    auditing job = {ctx, NULL};
    shelf_log *log = NULL;
    shelf_report *report = NULL;
    must(ctx, shelf_audit_new(ctx, &job.audit, cards));
    must(ctx, shelf_log_new(ctx, &log, add_deck, &job));
    must(ctx, shelf_log_begin(ctx, log, SHELF_LOG_DECKS));
    for (size_t i = 0; i < count; i++) {
        char line[4 * 1000];
        must(ctx, shelf_sampler_deal(ctx, decks, sampler, 1));
        must(ctx, shelf_log_feed(ctx, log, line, write_line(line, decks, cards)));
    }
    must(ctx, shelf_log_end(ctx, log));
    must(ctx, shelf_audit_report(ctx, &report, job.audit));
    shelf_report_free(report);
    shelf_log_free(log);
    shelf_audit_free(job.audit);
    shelf_sampler_free(sampler);
}

typedef void (*task)(shelf_ctx *ctx, uint32_t cards, size_t count);

/* The best of three runs, each in a new context. */
static double time_task(task run, uint32_t cards, size_t count)
{
    double best = 1e9;
    most_held = 0;
    for (int round = 0; round < 3; round++) {
        shelf_ctx *ctx = NULL;
        must(NULL, shelf_ctx_new_with_allocator(&ctx, allocate, release, NULL));
        const double start = seconds_now();
        run(ctx, cards, count);
        const double taken = seconds_now() - start;
        best = taken < best ? taken : best;
        shelf_ctx_free(ctx);
    }
    return best;
}

static void show_growth(const char *name, task run, uint32_t cards, size_t count)
{
    const double usual = time_task(run, cards, count);
    const double memory = (double)most_held;
    printf("%-18s %3u cards %7zu decks %9.3f ms %7.0f KB", name, cards, count, 1e3 * usual,
           memory / 1e3);
    const double larger = time_task(run, 10 * cards, count);
    printf(" | 10x cards: time %5.1fx memory %4.1fx", larger / usual, (double)most_held / memory);
    if (count > 0) {
        const double longer = time_task(run, cards, 10 * count);
        printf(" | 10x decks: time %4.1fx memory %3.1fx", longer / usual,
               (double)most_held / memory);
    }
    putchar('\n');
}

static void time_estimate(shelf_ctx *ctx, uint64_t percent)
{
    shelf_model *once = NULL;
    shelf_model *twice = NULL;
    shelf_number *distance = NULL;
    must(ctx, shelf_model_new_biased(ctx, &once, 10, percent, 100, NULL, 0, SHELF_UNLOAD_IN_ORDER));
    must(ctx, shelf_model_repeat(ctx, &twice, once, 2));
    const double start = seconds_now();
    must(ctx, shelf_distance(ctx, &distance, twice, 52, SHELF_TOTAL_VARIATION));
    printf("Two passes of 10 shelves, top chance %3u%%: %.4f to %.4f in %.2f s\n",
           (unsigned)percent, shelf_number_low(distance), shelf_number_high(distance),
           seconds_now() - start);
    shelf_number_free(distance);
    shelf_model_free(twice);
    shelf_model_free(once);
}

int main(void)
{
    shelf_ctx *ctx = NULL;
    must(NULL, shelf_ctx_new(&ctx));
    print_machine(ctx);
    decks = must_allocate((size_t)520 * 20000, sizeof *decks);
    show_growth("dealing", deal, 52, 20000);
    show_growth("simulating guesses", simulate, 52, 100000);
    show_growth("rounded distance", measure_distance, 416, 0);
    show_growth("reading, auditing", audit_log, 52, 100000);
    for (uint64_t percent = 55; percent <= 100; percent += 15) {
        time_estimate(ctx, percent);
    }
    free(decks);
    shelf_ctx_free(ctx);
    return 0;
}
