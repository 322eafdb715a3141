/* Under a cap of 2 GiB, calls at their limits finish, and calls past them are refused before any
 * work: with no report of progress and no large allocation.
 *
 * With the argument "dearest" it also runs each call at the most cards that the context's default
 * limits allow, which takes many minutes. */
#include <sys/resource.h>
#include <time.h>

#include "plain.h"

static shelf_ctx *ctx;
static size_t largest_allocation;
static bool has_reported;
static bool cancels;

static void *allocate(void *state, size_t size)
{
    (void)state;
    largest_allocation = size > largest_allocation ? size : largest_allocation;
    return malloc(size);
}

static void release(void *state, void *block, size_t size)
{
    (void)state;
    (void)size;
    free(block);
}

static int report(void *state, double done)
{
    (void)state;
    (void)done;
    has_reported = true;
    return cancels;
}

typedef shelf_status (*call)(const shelf_model *model, uint32_t cards);

/* Reading a fraction costs a gcd, which must fit too. */
static shelf_status read_and_free(shelf_status status, shelf_number **number)
{
    char *text = NULL;
    if (status == SHELF_OK && shelf_number_accuracy(*number) == SHELF_ACCURACY_EXACT) {
        OK(shelf_number_to_fraction(ctx, &text, *number));
    }
    shelf_string_free(text);
    shelf_number_free(*number);
    return status;
}

static const uint16_t *reversed_deck(uint32_t cards)
{
    static uint16_t deck[SHELF_MAX_CARDS + 1];
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)(cards - i);
    }
    return deck;
}

static shelf_status distance(const shelf_model *model, uint32_t cards)
{
    shelf_number *number = NULL;
    return read_and_free(shelf_distance(ctx, &number, model, cards, SHELF_CHI_SQUARE), &number);
}

static shelf_status variation(const shelf_model *model, uint32_t cards)
{
    shelf_number *number = NULL;
    return read_and_free(shelf_distance(ctx, &number, model, cards, SHELF_TOTAL_VARIATION),
                         &number);
}

static shelf_status birthday(const shelf_model *model, uint32_t cards)
{
    shelf_number *number = NULL;
    return read_and_free(shelf_birthday_bound(ctx, &number, model, cards), &number);
}

static shelf_status chance(const shelf_model *model, uint32_t cards)
{
    shelf_number *number = NULL;
    return read_and_free(shelf_chance(ctx, &number, model, reversed_deck(cards), cards), &number);
}

static shelf_status table(const shelf_model *model, uint32_t cards)
{
    shelf_table *chances = NULL;
    const shelf_status status = shelf_chances_by_valleys(ctx, &chances, model, cards);
    shelf_table_free(chances);
    return status;
}

static shelf_status deal(const shelf_model *model, uint32_t cards)
{
    static uint16_t deck[SHELF_MAX_CARDS];
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 1));
    shelf_status status = shelf_sampler_new(ctx, &sampler, model, cards, rng);
    if (status == SHELF_OK) {
        status = shelf_sampler_deal(ctx, deck, sampler, 1);
    }
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    return status;
}

static shelf_status rsk(const shelf_model *model, uint32_t cards)
{
    (void)model;
    shelf_perm *perm = NULL;
    shelf_tableau *tableaux[2] = {NULL};
    shelf_status status = shelf_perm_new(ctx, &perm, reversed_deck(cards), cards);
    if (status == SHELF_OK) {
        status = shelf_perm_to_tableaux(ctx, &tableaux[0], &tableaux[1], perm);
    }
    shelf_tableau_free(tableaux[0]);
    shelf_tableau_free(tableaux[1]);
    shelf_perm_free(perm);
    return status;
}

static shelf_status valley_law(const shelf_model *model, uint32_t cards)
{
    shelf_statistic *valleys = NULL;
    shelf_law *law = NULL;
    OK(shelf_statistic_new(ctx, &valleys, SHELF_VALLEYS, 0));
    const shelf_status status = shelf_law_new(ctx, &law, model, cards, valleys);
    shelf_law_free(law);
    shelf_statistic_free(valleys);
    return status;
}

static shelf_status audit(const shelf_model *model, uint32_t cards)
{
    (void)model;
    shelf_audit *running = NULL;
    shelf_report *result = NULL;
    shelf_status status = shelf_audit_new(ctx, &running, cards);
    if (status == SHELF_OK) {
        status = shelf_audit_add(ctx, running, reversed_deck(cards), 1);
    }
    if (status == SHELF_OK) {
        status = shelf_audit_report(ctx, &result, running);
    }
    shelf_report_free(result);
    shelf_audit_free(running);
    return status;
}

/* Starts the call and cancels it. */
static bool is_refused(call run, const shelf_model *model, uint32_t cards)
{
    largest_allocation = 0;
    has_reported = false;
    cancels = true;
    const shelf_status status = run(model, cards);
    cancels = false;
    CHECK(status == SHELF_OK || status == SHELF_ERROR_CANCELLED || status == SHELF_ERROR_LIMIT);
    CHECK(status != SHELF_ERROR_LIMIT || (!has_reported && largest_allocation < 1 << 20));
    return status == SHELF_ERROR_LIMIT;
}

typedef struct request {
    const char *name;
    call run;
    shelf_model *model;
    shelf_arithmetic arithmetic;
    uint32_t stated; /* 0 if the context's limits come first */
} request;

static void check(const request *asked, bool dearest)
{
    OK(shelf_ctx_set_arithmetic(ctx, asked->arithmetic));
    uint32_t allowed = asked->stated;
    uint32_t refused = asked->stated == 0 ? SHELF_MAX_ROUNDED_CARDS + 1 : asked->stated + 1;
    CHECK(is_refused(asked->run, asked->model, refused));
    if (asked->stated == 0 && !dearest) {
        CHECK(is_refused(asked->run, asked->model,
                         asked->arithmetic == SHELF_ARITHMETIC_EXACT ? SHELF_MAX_EXACT_CARDS
                                                                     : SHELF_MAX_ROUNDED_CARDS));
        return;
    }
    while (refused - allowed > 1) {
        const uint32_t tried = (allowed + refused) / 2;
        *(is_refused(asked->run, asked->model, tried) ? &refused : &allowed) = tried;
    }
    const clock_t start = clock();
    OK(asked->run(asked->model, allowed));
    printf("%-52s %5u cards %6.1f s\n", asked->name, allowed,
           (double)(clock() - start) / CLOCKS_PER_SEC);
    fflush(stdout);
}

int main(int argc, char **argv)
{
    const struct rlimit cap = {2UL << 30, 2UL << 30};
    CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
    OK(shelf_ctx_new_with_allocator(&ctx, allocate, release, NULL));
    OK(shelf_ctx_set_progress(ctx, report, NULL));

    const shelf_arithmetic exact = SHELF_ARITHMETIC_EXACT;
    const shelf_arithmetic rounded = SHELF_ARITHMETIC_ROUNDED;
    const uint32_t most = SHELF_MAX_SHELVES;
    const request requests[] = {
        {"exact distance, 4 passes", distance, machine(ctx, 10, 4), exact, 5000},
        {"exact distance, 20 riffles", distance, riffles(ctx, 20), exact, 5000},
        {"exact table, 4 passes", table, machine(ctx, 10, 4), exact, 5000},
        {"exact chance, 64 passes", chance, machine(ctx, 10, 64), exact, 5000},
        {"exact birthday bound, 64 passes", birthday, machine(ctx, 10, 64), exact, 5000},
        {"rounded distance, the largest model", distance, machine(ctx, most, 1024), rounded, 10000},
        {"rounded distance, 1024 riffles", distance, riffles(ctx, 1024), rounded, 10000},
        {"bound, 1024 biased passes", distance, biased(ctx, 1024), rounded, 10000},
        {"estimate, 2 biased passes", variation, biased(ctx, 2), rounded, 10000},
        {"rounded chance, 3 biased passes", chance, biased(ctx, 3), rounded, 10000},
        {"rounded birthday bound, 4 biased passes", birthday, biased(ctx, 4), rounded, 10000},
        {"rounded law of valleys", valley_law, machine(ctx, 10, 4), rounded, 10000},
        {"a deck of 64 biased passes", deal, biased(ctx, 64), rounded, SHELF_MAX_CARDS},
        {"RSK of one column", rsk, NULL, rounded, SHELF_MAX_CARDS},
        {"an audit", audit, NULL, rounded, SHELF_MAX_AUDIT_CARDS},
        {"exact distance, 128 passes", distance, machine(ctx, 10, 128), exact, 0},
        {"exact distance, the largest model", distance, machine(ctx, most, 1024), exact, 0},
        {"exact table, the largest model", table, machine(ctx, most, 1024), exact, 0},
        {"exact distance, one biased pass", distance, biased(ctx, 1), exact, 0},
        {"exact chance, 4 biased passes", chance, biased(ctx, 4), exact, 0},
        {"exact chance, 64 biased passes", chance, biased(ctx, 64), exact, 0},
        {"rounded chance, 64 biased passes", chance, biased(ctx, 64), rounded, 0},
        {"exact birthday bound, 8 biased passes", birthday, biased(ctx, 8), exact, 0},
        {"exact birthday bound, the largest model", birthday, machine(ctx, most, 1024), exact, 0},
    };
    for (size_t i = 0; i < COUNT(requests); i++) {
        if (requests[i].arithmetic == rounded || shelf_has_exact()) {
            check(&requests[i], argc > 1 && strcmp(argv[1], "dearest") == 0);
        }
        shelf_model_free(requests[i].model);
    }
    shelf_ctx_free(ctx);
    return 0;
}
