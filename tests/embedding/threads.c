/* Threads with their own contexts share a model, a statistic and a result. ThreadSanitizer watches
 * for races; without it, the heap shows whether exited threads leave anything behind. */
#include <pthread.h>

#include "heap.h"
#include "plain.h"

enum {
    THREADS = 4
};

static shelf_model *shared_model;
static shelf_statistic *shared_statistic;
static shelf_number *shared_number;

static void longest_increasing_law(shelf_ctx *ctx)
{
    shelf_statistic *longest = NULL;
    shelf_law *law = NULL;
    OK(shelf_statistic_new(ctx, &longest, SHELF_LONGEST_INCREASING, 0));
    OK(shelf_law_new(ctx, &law, shared_model, 12, longest));
    shelf_law_free(law);
    shelf_statistic_free(longest);
}

static void audit(shelf_ctx *ctx, shelf_sampler *sampler)
{
    uint16_t decks[20 * 20];
    shelf_audit *running = NULL;
    shelf_report *report = NULL;
    OK(shelf_sampler_deal(ctx, decks, sampler, 20));
    OK(shelf_audit_new(ctx, &running, 20));
    OK(shelf_audit_add(ctx, running, decks, 20));
    OK(shelf_audit_report(ctx, &report, running));
    CHECK(!shelf_report_passed(report));
    shelf_report_free(report);
    shelf_audit_free(running);
}

/* Returns a number for another thread to free. */
static void *work(void *audits)
{
    shelf_ctx *ctx = NULL;
    shelf_model *twice = NULL;
    shelf_tally *tally = NULL;
    shelf_number *distance = NULL;
    char *text = NULL;
    OK(shelf_ctx_new(&ctx));
    OK(shelf_ctx_set_threads(ctx, 3));
    OK(shelf_model_repeat(ctx, &twice, shared_model, 2));
    OK(shelf_distance(ctx, &distance, twice, 8, SHELF_TOTAL_VARIATION));
    OK(shelf_number_to_decimal(ctx, &text, shared_number, 12));
    shelf_sampler *sampler = seeded_sampler(ctx, shared_model, 20, SHELF_GENERATOR_SECURE);
    OK(shelf_simulate(ctx, &tally, sampler, shared_statistic, 60000));
    if (shelf_has_exact()) {
        longest_increasing_law(ctx);
    }
    if (audits != NULL) {
        audit(ctx, sampler);
    }
    shelf_sampler_free(sampler);
    shelf_string_free(text);
    shelf_tally_free(tally);
    shelf_model_free(twice);
    shelf_ctx_free(ctx);
    return distance;
}

static void run_threads(bool audits)
{
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, work, audits ? threads : NULL) == 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        void *distance = NULL;
        CHECK(pthread_join(threads[i], &distance) == 0);
        CHECK(shelf_number_to_double(distance) == shelf_number_to_double(shared_number));
        shelf_number_free(distance);
    }
}

int main(void)
{
    shelf_ctx *ctx = NULL;
    shelf_signs *signs = NULL;
    OK(shelf_ctx_new(&ctx));
    OK(shelf_signs_parse(ctx, &signs, "++-+"));
    OK(shelf_model_new_signs(ctx, &shared_model, signs));
    OK(shelf_statistic_new(ctx, &shared_statistic, SHELF_GUESSES, 0));
    shelf_model *twice = NULL;
    OK(shelf_model_repeat(ctx, &twice, shared_model, 2));
    OK(shelf_distance(ctx, &shared_number, twice, 8, SHELF_TOTAL_VARIATION));

    run_threads(true);
    const size_t before = heap_in_use();
    for (int round = 0; round < 10; round++) {
        run_threads(false);
    }
    /* One of FLINT's pools is over 200 KB. The C library keeps a little for its arenas and stacks.
     */
    CHECK(heap_in_use() < before + 100000);

    shelf_model_free(twice);
    shelf_number_free(shared_number);
    shelf_statistic_free(shared_statistic);
    shelf_model_free(shared_model);
    shelf_signs_free(signs);
    shelf_ctx_free(ctx);
    return 0;
}
