/* Holds the library to the stack use that the manual states, by seeing how much of a painted stack
 * the calls write over. */
#include <pthread.h>

#include "plain.h"

enum {
    STACK_SIZE = 1 << 20,
    PAINT = 0xa5
};

static shelf_ctx *ctx;

static void *do_nothing(void *unused)
{
    return unused;
}

static void *deal(void *unused)
{
    static uint16_t decks[200 * 416];
    static uint32_t shelves[416];
    static uint8_t on_top[416];
    shelf_model *models[] = {machine(ctx, 10, 1), machine(ctx, 10, 9), machine(ctx, 0, 1),
                             riffles(ctx, 7), biased(ctx, 2)};
    shelf_rng *rng = NULL;
    OK(shelf_rng_new(ctx, &rng));
    OK(shelf_self_test(ctx, rng));
    OK(shelf_moves_draw(ctx, shelves, on_top, NULL, models[0], 0, 416, rng));
    for (size_t i = 0; i < COUNT(models); i++) {
        shelf_sampler *sampler = seeded_sampler(ctx, models[i], 416, SHELF_GENERATOR_SECURE);
        OK(shelf_sampler_deal(ctx, decks, sampler, 200));
        shelf_sampler_free(sampler);
        shelf_model_free(models[i]);
    }
    CHECK(shelf_rng_new(ctx, NULL) == SHELF_ERROR_ARGUMENT);
    shelf_rng_free(rng);
    return unused;
}

static void *analyze(void *unused)
{
    static uint16_t decks[100 * 52];
    static double logs[100];
    shelf_model *model = biased(ctx, 2);
    shelf_sampler *sampler = seeded_sampler(ctx, model, 52, SHELF_GENERATOR_FAST);
    shelf_number *distance = NULL;
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    OK(shelf_ctx_set_estimation(ctx, 0.05, 0));
    OK(shelf_sampler_deal(ctx, decks, sampler, 100));
    OK(shelf_batch_log_chances(ctx, logs, model, decks, 52, 100));
    OK(shelf_distance(ctx, &distance, model, 52, SHELF_TOTAL_VARIATION));
    OK(shelf_audit_new(ctx, &audit, 52));
    OK(shelf_audit_add(ctx, audit, decks, 100));
    OK(shelf_audit_report(ctx, &report, audit));
    shelf_report_free(report);
    shelf_audit_free(audit);
    shelf_number_free(distance);
    shelf_sampler_free(sampler);
    shelf_model_free(model);
    return unused;
}

static size_t depth_of(void *(*calls)(void *))
{
    static _Alignas(65536) unsigned char stack[STACK_SIZE];
    pthread_attr_t attributes;
    pthread_t thread;
    memset(stack, PAINT, sizeof stack);
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstack(&attributes, stack, sizeof stack) == 0);
    CHECK(pthread_create(&thread, &attributes, calls, NULL) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);

    size_t untouched = 0;
    while (stack[untouched] == PAINT) {
        untouched++;
    }
    return sizeof stack - untouched;
}

int main(void)
{
    OK(shelf_ctx_new(&ctx));
    const size_t idle = depth_of(do_nothing);
    const size_t dealing = depth_of(deal) - idle;
    const size_t analyzing = depth_of(analyze) - idle;
    printf("dealing takes %zu bytes of stack, and analysis and audit %zu\n", dealing, analyzing);
    shelf_ctx_free(ctx);
    return dealing > 16384 || analyzing > 65536;
}
