/* Measures how soon the monitor catches faults, how often it raises a false alarm, and what it
 * costs. An argument picks one part: "faults", "unsorted", "views", "designs", "fair" or "cost".
 * The exit status is 1 if a figure misses its target. The shufflers owe nothing to the library. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../tests/audit/shufflers.h"

enum {
    CARDS = 52,
    LONG_SERVICE = 200000,
    MOST_RUNS = 32
};

static const double alpha = 0.01;
static shelf_ctx *ctx;
static uint64_t next_seed = 1;
static bool missed;

static void must(shelf_status status)
{
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        exit(2);
    }
}

static shuffle_fn *named(const char *name)
{
    for (size_t i = 0; i < FLAWS; i++) {
        if (strcmp(flawed[i].name, name) == 0) {
            return flawed[i].shuffle;
        }
    }
    exit(2);
}

/* Each deck has a seed of its own. Scrambling keeps their streams apart. */
static void deal(uint16_t *deck, shuffle_fn *shuffle, unsigned mirror, uint32_t cards)
{
    uint64_t seed = next_seed++ * UINT64_C(0xbf58476d1ce4e5b9);
    seed ^= seed >> 29;
    deal_log(deck, shuffle, mirror, cards, 1, seed);
}

typedef struct trial {
    shelf_monitor *monitor;
    const shelf_view *view;
    uint64_t most_decks; /* after which a run is given up */
    bool unsorted;       /* each deck goes in as the last came out, and the monitor is not told */
    /* The state that each run starts from, or NULL for a new monitor. */
    void *state;
} trial;

/* Feeds decks until the alarm, and returns how many that took, or most + 1. */
static uint64_t feed(const trial *run, shuffle_fn *shuffle, unsigned mirror, uint64_t most)
{
    const uint32_t cards = shelf_view_cards(run->view);
    uint16_t order[MOST_CARDS];
    uint16_t deck[MOST_CARDS];
    uint16_t start[MOST_CARDS];
    deal(order, fisher_yates, 0, cards);
    for (uint32_t i = 0; i < cards; i++) {
        start[i] = (uint16_t)shelf_view_value_at(run->view, run->unsorted ? order[i] : i + 1);
    }
    for (uint64_t count = 1; count <= most; count++) {
        deal(order, shuffle, mirror, cards);
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = start[order[i] - 1];
        }
        must(shelf_monitor_add_deal(ctx, run->monitor, NULL, deck, shelf_view_dealt(run->view)));
        if (shelf_monitor_alarm_at(run->monitor) != 0) {
            return count;
        }
        if (run->unsorted) {
            memcpy(start, deck, cards * sizeof *deck);
        }
    }
    return most + 1;
}

static void restart(const trial *run)
{
    shelf_monitor_reset(run->monitor);
    if (run->state != NULL) {
        must(shelf_monitor_restore(ctx, run->monitor, run->state,
                                   shelf_monitor_state_size(run->monitor)));
    }
}

/* Later runs start after a long service of this shuffler. One with a false alarm is run again. */
static void serve(trial *run, shuffle_fn *shuffle, unsigned mirror)
{
    const size_t size = shelf_monitor_state_size(run->monitor);
    do {
        shelf_monitor_reset(run->monitor);
    } while (feed(run, shuffle, mirror, LONG_SERVICE) <= LONG_SERVICE);
    free(run->state);
    run->state = malloc(size);
    must(shelf_monitor_save(ctx, run->state, size, run->monitor));
}

static int compare(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static uint64_t median_decks(const trial *run, shuffle_fn *shuffle, unsigned mirror, size_t runs)
{
    uint64_t decks[MOST_RUNS];
    for (size_t i = 0; i < runs; i++) {
        restart(run);
        decks[i] = feed(run, shuffle, mirror, run->most_decks);
    }
    qsort(decks, runs, sizeof *decks, compare);
    return decks[runs / 2];
}

static void print_figure(uint64_t decks, uint64_t target)
{
    const bool misses = target != 0 && decks > target;
    printf(" %6llu%s", (unsigned long long)decks, misses ? "!" : "");
    fflush(stdout);
    missed |= misses;
}

/* A target of 0 is none. */
static void row(const trial *run, const char *name, unsigned mirrors, size_t runs, uint64_t target)
{
    printf("  %-36s", name);
    for (unsigned mirror = 0; mirror < mirrors; mirror++) {
        print_figure(median_decks(run, named(name), mirror, runs), target);
    }
    printf("  %s\n", shelf_monitor_cause(run->monitor));
}

static trial open_trial(const shelf_view *view, const shelf_model *design)
{
    trial run = {.view = view, .most_decks = 100000};
    must(shelf_monitor_new_in_view(ctx, &run.monitor, view, design, alpha));
    return run;
}

static void close_trial(trial *run)
{
    shelf_monitor_free(run->monitor);
    free(run->state);
}

static void repeat_row(const trial *run)
{
    static uint16_t decks[1000][CARDS];
    printf("  %-36s", "a repeat, 1,000 decks back to 1");
    for (size_t back = 1000; back > 0; back /= 10) {
        restart(run);
        for (size_t i = 0; i < back; i++) {
            deal(decks[i], fisher_yates, 0, CARDS);
            must(shelf_monitor_add_deal(ctx, run->monitor, NULL, decks[i], CARDS));
        }
        must(shelf_monitor_add_deal(ctx, run->monitor, NULL, decks[0], CARDS));
        print_figure(shelf_monitor_alarm_at(run->monitor) - LONG_SERVICE - back, 1);
    }
    printf("\n");
}

static void faults(const shelf_view *whole)
{
    trial run = open_trial(whole, NULL);
    puts("Median decks to the alarm, in each mirror image");
    row(&run, "10 shelves, one pass", MIRRORS, 31, 2);
    row(&run, "7 riffles", MIRRORS, 31, 60);
    row(&run, "Sattolo", MIRRORS, 31, 50);
    row(&run, "each position swapped with any", MIRRORS, 15, 1500);
    row(&run, "coin-flip merge sort, halving", MIRRORS, 15, 1500);
    row(&run, "draws j in 0..i, swaps i-1 with j", MIRRORS, 15, 1500);
    row(&run, "10 shelves, two passes", MIRRORS, 15, 45000);
    puts("After 200,000 fair decks");
    serve(&run, fisher_yates, 0);
    row(&run, "7 riffles", MIRRORS, 31, 250);
    row(&run, "each position swapped with any", MIRRORS, 5, 0);
    repeat_row(&run);
    close_trial(&run);
}

static void unsorted(const shelf_view *whole)
{
    trial run = open_trial(whole, NULL);
    run.unsorted = true;
    puts("Not sorted between shuffles");
    row(&run, "10 shelves, one pass", MIRRORS, 31, 3);
    row(&run, "7 riffles", MIRRORS, 31, 60);
    row(&run, "Sattolo", MIRRORS, 31, 50);
    row(&run, "each position swapped with any", MIRRORS, 15, 1500);
    close_trial(&run);
}

enum {
    VIEWS = 5
};

static shelf_view *view_number(size_t number)
{
    static const uint32_t bridge[] = {13, 13, 13, 13};
    static const struct {
        uint32_t decks;
        shelf_distinction by;
        uint32_t dealt;
        size_t hands;
    } views[VIEWS] = {{1, SHELF_BY_FACES, 9, 0},
                      {1, SHELF_BY_FACES, 52, 4},
                      {1, SHELF_BY_RANKS, 52, 0},
                      {8, SHELF_BY_FACES, 416, 0},
                      {6, SHELF_BY_BLACKJACK, 234, 0}};
    shelf_view *view = NULL;
    must(shelf_view_new_shoe(ctx, &view, views[number].decks, views[number].by, SHELF_START_GIVEN));
    must(shelf_view_set_deal(ctx, view, views[number].dealt, bridge, views[number].hands));
    return view;
}

static void print_view(const shelf_view *view)
{
    char *name = NULL;
    must(shelf_view_describe(ctx, &name, view));
    printf("%s\n", name);
    shelf_string_free(name);
}

static void views(const shelf_view *whole)
{
    (void)whole;
    for (size_t number = 0; number < VIEWS; number++) {
        shelf_view *view = view_number(number);
        trial run = open_trial(view, NULL);
        run.most_decks = shelf_view_cards(view) == CARDS ? 20000 : 1000;
        print_view(view);
        printf("  (given up after %llu)\n", (unsigned long long)run.most_decks);
        row(&run, "10 shelves, one pass", 1, 9, 0);
        row(&run, "7 riffles", 1, 5, 0);
        if (shelf_view_values(view) < shelf_view_cards(view) &&
            shelf_view_dealt(view) == shelf_view_cards(view)) {
            puts("  not sorted:");
            run.unsorted = true;
            row(&run, "10 shelves, one pass", 1, 5, 0);
        }
        close_trial(&run);
        shelf_view_free(view);
    }
}

/* Two passes of 10 shelves, in a mirror image. The machine of one - reverses the deck. */
static shelf_model *design_of(unsigned mirror)
{
    shelf_signs *minus = NULL;
    shelf_model *steps[7] = {NULL};
    must(shelf_signs_parse(ctx, &minus, "-"));
    must(shelf_model_new_signs(ctx, &steps[0], minus));
    must(shelf_model_new_shelves(ctx, &steps[1], 10));
    must(shelf_model_repeat(ctx, &steps[2], steps[1], 2));
    must(mirror & INVERSE ? shelf_model_inverse(ctx, &steps[3], steps[2])
                          : shelf_model_repeat(ctx, &steps[3], steps[2], 1));
    must(mirror & REVERSED ? shelf_model_then(ctx, &steps[4], steps[3], steps[0])
                           : shelf_model_repeat(ctx, &steps[4], steps[3], 1));
    must(mirror & COMPLEMENTED ? shelf_model_then(ctx, &steps[5], steps[0], steps[4])
                               : shelf_model_repeat(ctx, &steps[5], steps[4], 1));
    for (size_t i = 0; i < 5; i++) {
        shelf_model_free(steps[i]);
    }
    shelf_signs_free(minus);
    return steps[5];
}

static void designs(const shelf_view *whole)
{
    printf("Against the design, after 200,000 decks of it\n  %-36s", "two passes become one");
    for (unsigned mirror = 0; mirror < MIRRORS; mirror++) {
        shelf_model *design = design_of(mirror);
        trial run = open_trial(whole, design);
        serve(&run, named("10 shelves, two passes"), mirror);
        print_figure(median_decks(&run, named("10 shelves, one pass"), mirror, 31), 3);
        close_trial(&run);
        shelf_model_free(design);
    }
    printf("\n");
}

/* The target allows three standard deviations over alpha. */
static void false_alarms(const char *name, const shelf_view *view, const shelf_model *design,
                         shuffle_fn *shuffle, unsigned runs, unsigned decks)
{
    trial run = open_trial(view, design);
    unsigned alarms = 0;
    unsigned tenths = 0;
    for (unsigned i = 0; i < runs; i++) {
        restart(&run);
        alarms += feed(&run, shuffle, 0, decks) <= decks;
        tenths += shelf_monitor_p_value(run.monitor) <= 0.1;
    }
    const double excess = alarms - alpha * runs;
    missed |= excess > 0 && excess * excess > 9 * alpha * runs;
    printf("  %-22s %5u runs of %6u: %u alarms, and %u reached p = 0.1\n", name, runs, decks,
           alarms, tenths);
    fflush(stdout);
    close_trial(&run);
}

static void fair(const shelf_view *whole)
{
    shelf_model *design = design_of(0);
    shelf_view *top = view_number(0);
    shelf_view *shoe = view_number(VIEWS - 1);
    shelf_view *tiny = NULL;
    must(shelf_view_new(ctx, &tiny, 4));
    puts("False alarms");
    false_alarms("52 cards", whole, NULL, fisher_yates, 2000, 200);
    false_alarms("52 cards", whole, NULL, fisher_yates, 20, 100000);
    false_alarms("4 cards", tiny, NULL, fisher_yates, 500, 1000);
    false_alarms("the top 9", top, NULL, fisher_yates, 500, 500);
    false_alarms("a blackjack shoe", shoe, NULL, fisher_yates, 200, 30);
    false_alarms("two passes, as designed", whole, design, named("10 shelves, two passes"), 500,
                 1000);
    shelf_view_free(tiny);
    shelf_view_free(shoe);
    shelf_view_free(top);
    shelf_model_free(design);
}

static size_t held;
static size_t most_held;

static void *count_taken(void *state, size_t size)
{
    (void)state;
    held += size;
    most_held = held > most_held ? held : most_held;
    return malloc(size);
}

static void count_released(void *state, void *block, size_t size)
{
    (void)state;
    held -= size;
    free(block);
}

static void cost(const shelf_view *whole)
{
    enum {
        DECKS = 50000
    };
    static uint16_t decks[DECKS * CARDS];
    deal_log(decks, fisher_yates, 0, CARDS, DECKS, 1);
    shelf_ctx *counting = NULL;
    shelf_monitor *monitor = NULL;
    shelf_audit *audit = NULL;
    must(shelf_ctx_new_with_allocator(&counting, count_taken, count_released, NULL));
    must(shelf_monitor_new_in_view(counting, &monitor, whole, NULL, 1e-12));
    must(shelf_audit_new(ctx, &audit, CARDS));

    const clock_t start = clock();
    must(shelf_audit_add(ctx, audit, decks, DECKS));
    const clock_t audited = clock();
    for (size_t i = 0; i < DECKS; i++) {
        must(shelf_monitor_add_deal(counting, monitor, NULL, decks + i * CARDS, CARDS));
    }
    const double watching = (double)(clock() - audited);
    const double ratio = watching / (double)(audited - start);
    printf("A deck takes %.1f microseconds, %.1f times as long as in an audit\n",
           1e6 * watching / CLOCKS_PER_SEC / DECKS, ratio);
    printf("Memory peaks at %zu bytes, and the state takes %zu\n", most_held,
           shelf_monitor_state_size(monitor));
    missed |= ratio > 20 || most_held > (size_t)256 * 1024;
    shelf_audit_free(audit);
    shelf_monitor_free(monitor);
    shelf_ctx_free(counting);
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*measure)(const shelf_view *whole);
    } parts[] = {{"faults", faults},   {"unsorted", unsorted}, {"views", views},
                 {"designs", designs}, {"fair", fair},         {"cost", cost}};
    shelf_view *whole = NULL;
    must(shelf_ctx_new(&ctx));
    must(shelf_view_new(ctx, &whole, CARDS));
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        if (count < 2 || strcmp(arguments[1], parts[i].name) == 0) {
            next_seed = (uint64_t)(i + 1) << 40;
            parts[i].measure(whole);
        }
    }
    shelf_view_free(whole);
    shelf_ctx_free(ctx);
    return missed;
}
