/* Dealing, scoring and simulating, beside their peers.
 * Usage: dealing [KERNEL | table]. It first prints the manual's table, for every kernel that the
 * CPU has. Unless told "table", it then races more peers on KERNEL, a value of shelf_kernel. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "peers.h"
#include "race.h"

enum {
    DECKS = 1024,
    LARGEST_DECK = 416,
    SIMULATED = 10000000
};

static shelf_ctx *ctx;
static uint16_t *decks;

typedef struct dealing {
    shelf_sampler *sampler;
    size_t each_call;
} dealing;

static void deal_by_library(void *state)
{
    const dealing *job = state;
    const size_t step = job->each_call * shelf_sampler_cards(job->sampler);
    for (size_t call = 0; call < DECKS / job->each_call; call++) {
        must(ctx, shelf_sampler_deal(ctx, decks + call * step, job->sampler, job->each_call));
    }
}

typedef struct path {
    const char *title;
    uint32_t cards;
    uint32_t shelves;
    uint32_t passes;
    shelf_generator generator;
    size_t each_call;
    double over_own_peer;
    double over_std;
} path;

static void race_dealing(const path *row)
{
    dealing own = {new_sampler(ctx, row->shelves, row->passes, row->cards, row->generator),
                   row->each_call};
    batch job = {decks, DECKS, row->cards, row->shelves, row->passes, NULL, NULL};
    batch merged = {decks, DECKS, row->cards, 2 * row->shelves * row->shelves, 1, NULL, NULL};
    contender field[6] = {{"libshelf", deal_by_library, &own, DECKS, 0}};
    size_t count = 1;
    field[count++] =
        row->shelves == 0
            ? (contender){"Fisher-Yates, 6 indices a word", deal_by_batched_fisher_yates, &job,
                          DECKS, row->over_own_peer}
            : (contender){"counting sort", deal_by_counting_sort, &job, DECKS, row->over_own_peer};
    if (row->passes == 2) {
        field[count++] = (contender){"counting sort, passes merged", deal_by_counting_sort, &merged,
                                     DECKS, row->over_own_peer};
    }
#ifdef HAVE_STD
    field[count++] = (contender){"std::shuffle", deal_by_std_shuffle, &job, DECKS, row->over_std};
#endif
#ifdef HAVE_GSL
    field[count++] = (contender){"gsl_ran_shuffle", deal_by_gsl, &job, DECKS, 0};
#endif
    if (row->shelves > 0) {
        const bool secure = row->generator == SHELF_GENERATOR_SECURE;
        field[count++] =
            (contender){"floor: draw the bits, write the deck",
                        secure ? draw_and_write_secure : draw_and_write_fast, &job, DECKS, 0};
    }
    race(row->title, field, count);
    shelf_sampler_free(own.sampler);
}

/* Frees both parts. */
static shelf_model *then(shelf_model *first, shelf_model *second)
{
    shelf_model *both = NULL;
    must(ctx, shelf_model_then(ctx, &both, first, second));
    shelf_model_free(first);
    shelf_model_free(second);
    return both;
}

/* A letter is a pass: ten shelves that are fair (f), biased (b) or weighted (w), a riffle (r), a
 * cut (c), a strip (s), an overhand shuffle (o) or a clumpy riffle (k). */
static shelf_model *new_pass(char letter)
{
    static const uint64_t weights[] = {9, 10, 11, 10, 12, 8, 10, 10, 9, 11};
    const shelf_unloading in_order = SHELF_UNLOAD_IN_ORDER;
    shelf_model *pass = NULL;
    must(ctx, letter == 'b'   ? shelf_model_new_biased(ctx, &pass, 10, 11, 20, NULL, 0, in_order)
              : letter == 'w' ? shelf_model_new_biased(ctx, &pass, 10, 1, 2, weights, 10, in_order)
              : letter == 'r' ? shelf_model_new_riffle(ctx, &pass, 2)
              : letter == 'c' ? shelf_model_new_cut(ctx, &pass)
              : letter == 's' ? shelf_model_new_strip(ctx, &pass, 5)
              : letter == 'o' ? shelf_model_new_overhand(ctx, &pass, 1, 6)
              : letter == 'k' ? shelf_model_new_clumpy(ctx, &pass, 2, 5)
                              : shelf_model_new_shelves(ctx, &pass, 10));
    return pass;
}

typedef struct table_row {
    const char *title;
    const char *passes;
    uint32_t cards;
    uint32_t sorts; /* by the peer */
    shelf_generator generator;
    size_t each_call;
    double target; /* for the AVX2 kernel; 0 for none */
} table_row;

static shelf_sampler *sampler_for(const table_row *row)
{
    shelf_model *model = new_pass(row->passes[0]);
    for (const char *letter = row->passes + 1; *letter != '\0'; letter++) {
        model = then(model, new_pass(*letter));
    }
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    must(ctx, row->generator == SHELF_GENERATOR_SECURE
                  ? shelf_rng_new(ctx, &rng)
                  : shelf_rng_new_seeded(ctx, &rng, row->generator, 1));
    must(ctx, shelf_sampler_new(ctx, &sampler, model, row->cards, rng));
    shelf_rng_free(rng);
    shelf_model_free(model);
    return sampler;
}

static const struct {
    const char *name;
    shelf_kernel kernel;
} kernels[] = {{"AVX-512", SHELF_KERNEL_AVX512},
               {"AVX2", SHELF_KERNEL_AVX2},
               {"NEON", SHELF_KERNEL_NEON},
               {"portable", SHELF_KERNEL_PORTABLE}};

enum {
    KERNELS = sizeof kernels / sizeof *kernels
};

static void print_table_row(const table_row *row)
{
    batch job = {decks, DECKS, row->cards, 10, row->sorts, NULL, NULL};
    contender field[1 + KERNELS] = {{"counting sort", deal_by_counting_sort, &job, DECKS, 0}};
    dealing own[1 + KERNELS];
    size_t count = 1;
    for (size_t i = 0; i < KERNELS; i++) {
        if (shelf_ctx_set_kernel(ctx, kernels[i].kernel) == SHELF_OK) {
            own[count] = (dealing){sampler_for(row), row->each_call};
            field[count] = (contender){kernels[i].name, deal_by_library, &own[count], DECKS,
                                       kernels[i].kernel == SHELF_KERNEL_AVX2 ? row->target : 0};
            count++;
        }
    }
    standing standings[1 + KERNELS];
    time_race(standings, field, count);
    printf("| %s | %.0f |", row->title, 1e9 * standings[0].time);
    for (size_t i = 1; i < count; i++) {
        const double time = 1e9 * standings[i].time;
        const double gain = 1 / standings[i].ratio;
        printf(" %.*f, %.*f×", time < 100, time, gain < 2 ? 2 : 1, gain);
        if (gain < field[i].target) {
            printf(" (MISSED %g×)", field[i].target);
        }
        printf(" |");
        shelf_sampler_free(own[i].sampler);
    }
    putchar('\n');
    fflush(stdout);
}

static void print_table(void)
{
    const shelf_generator fast = SHELF_GENERATOR_FAST;
    const shelf_generator secure = SHELF_GENERATOR_SECURE;
    const table_row rows[] = {
        {"a fair pass", "f", 52, 1, fast, DECKS, 8},
        {"a fair pass, secure", "f", 52, 1, secure, DECKS, 4},
        {"the same, one deck a call", "f", 52, 1, secure, 1, 0},
        {"a fair pass, 416 cards", "f", 416, 1, fast, DECKS, 0},
        {"two fair passes, against two sorts", "ff", 52, 2, fast, DECKS, 0},
        {"four fair passes", "ffff", 52, 1, fast, DECKS, 1.5},
        {"six fair passes", "ffffff", 52, 1, fast, DECKS, 1.5},
        {"seven fair passes", "fffffff", 52, 1, fast, DECKS, 1.5},
        {"a pass at top chance 0.55", "b", 52, 1, fast, DECKS, 1.5},
        {"the same, secure", "b", 52, 1, secure, DECKS, 0.6},
        {"the same, secure, one deck a call", "b", 52, 1, secure, 1, 0},
        {"a pass at 0.55, 416 cards", "b", 416, 1, fast, DECKS, 0},
        {"two passes at 0.55, against two sorts", "bb", 52, 2, fast, DECKS, 1.5},
        {"a pass of unequal shelves", "w", 52, 1, fast, DECKS, 1.5},
        {"seven riffles and a cut", "rrrrrrrc", 52, 1, fast, DECKS, 1.2},
        {"a strip into 5", "s", 52, 1, fast, DECKS, 0},
        {"an overhand shuffle", "o", 52, 1, fast, DECKS, 0},
        {"a clumpy riffle", "k", 52, 1, fast, DECKS, 0},
        {"two riffles, a strip, a riffle and a cut", "rrsrc", 52, 1, fast, DECKS, 0},
    };
    const shelf_kernel chosen = shelf_ctx_kernel(ctx);
    int columns = 1;
    printf("| model | counting sort |");
    for (size_t i = 0; i < KERNELS; i++) {
        if (shelf_ctx_set_kernel(ctx, kernels[i].kernel) == SHELF_OK) {
            printf(" %s |", kernels[i].name);
            columns++;
        }
    }
    printf("\n|---|%.*s\n", 4 * columns, "--:|--:|--:|--:|--:|");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        print_table_row(&rows[i]);
    }
    putchar('\n');
    must(ctx, shelf_ctx_set_kernel(ctx, chosen));
}

static shelf_model *scored_model;

static void score_by_library(void *state)
{
    const batch *job = state;
    must(ctx,
         shelf_batch_log_chances(ctx, job->logs, scored_model, job->decks, job->cards, job->count));
}

static void race_scoring(void)
{
    enum {
        SCORED = 4096
    };
    static double logs[SCORED];
    double table[26];
    shelf_table *chances = NULL;
    scored_model = new_machine(ctx, 10, 2);
    must(ctx, shelf_chances_by_valleys(ctx, &chances, scored_model, 52));
    for (size_t valleys = 0; valleys < 26; valleys++) {
        table[valleys] = log(shelf_table_get_double(chances, valleys));
    }
    shelf_sampler *sampler = new_sampler(ctx, 10, 2, 52, SHELF_GENERATOR_FAST);
    must(ctx, shelf_sampler_deal(ctx, decks, sampler, SCORED));
    batch job = {decks, SCORED, 52, 0, 0, logs, table};
    RACE("Log-chance of each 52-card deck in a batch",
         {"libshelf, which also checks each deck", score_by_library, &job, SCORED, 0},
         {"plain loop and a table", score_by_plain_loop, &job, SCORED, 4},
         {"the same, checking each deck", check_and_score_by_plain_loop, &job, SCORED, 0},
         {"floor: read the deck, write a number", read_decks, &job, SCORED, 0});
    shelf_sampler_free(sampler);
    shelf_table_free(chances);
    shelf_model_free(scored_model);
}

typedef struct simulation {
    shelf_sampler *sampler;
    shelf_statistic *statistic;
    uint32_t threads;
} simulation;

static void simulate(void *state)
{
    const simulation *job = state;
    shelf_tally *tally = NULL;
    must(ctx, shelf_ctx_set_threads(ctx, job->threads));
    must(ctx, shelf_simulate(ctx, &tally, job->sampler, job->statistic, SIMULATED));
    shelf_tally_free(tally);
}

static void race_simulation(const char *title, shelf_measure measure)
{
    simulation one = {new_sampler(ctx, 10, 1, 52, SHELF_GENERATOR_FAST), NULL, 1};
    must(ctx, shelf_statistic_new(ctx, &one.statistic, measure, 0));
    simulation two = {one.sampler, one.statistic, 2};
    dealing alone = {one.sampler, DECKS};
    RACE(title, {"one thread", simulate, &one, SIMULATED, 0},
         {"dealing alone", deal_by_library, &alone, DECKS, 1 / 1.5});
    RACE(title, {"two threads", simulate, &two, SIMULATED, 0},
         {"one thread", simulate, &one, SIMULATED, 1.8});
    shelf_statistic_free(one.statistic);
    shelf_sampler_free(one.sampler);
}

static void race_other_peers(void)
{
    static const path paths[] = {
        {"52 cards, 10 shelves, fast", 52, 10, 1, SHELF_GENERATOR_FAST, DECKS, 8, 4},
        {"52 cards, two passes, fast", 52, 10, 2, SHELF_GENERATOR_FAST, DECKS, 8, 3},
        {"52 cards, 10 shelves, secure", 52, 10, 1, SHELF_GENERATOR_SECURE, DECKS, 4, 2},
        {"32 cards, fast", 32, 10, 1, SHELF_GENERATOR_FAST, DECKS, 4, 2},
        {"36 cards, fast", 36, 10, 1, SHELF_GENERATOR_FAST, DECKS, 4, 2},
        {"54 cards, fast", 54, 10, 1, SHELF_GENERATOR_FAST, DECKS, 4, 2},
        {"64 cards, fast", 64, 10, 1, SHELF_GENERATOR_FAST, DECKS, 4, 2},
        {"416 cards, fast", 416, 10, 1, SHELF_GENERATOR_FAST, DECKS, 2, 1.5},
        {"One 52-card deck a call, secure", 52, 10, 1, SHELF_GENERATOR_SECURE, 1, 0, 1},
        {"Uniform 52-card decks, fast", 52, 0, 1, SHELF_GENERATOR_FAST, DECKS, 1, 0},
    };
#ifndef HAVE_STD
    puts("std::shuffle is skipped: there is no C++ compiler.");
#endif
#ifndef HAVE_GSL
    puts("gsl_ran_shuffle is skipped: GSL is not installed.");
#endif
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        race_dealing(&paths[i]);
    }
    race_scoring();
    race_simulation("Simulating valleys", SHELF_VALLEYS);
    race_simulation("Simulating descents", SHELF_DESCENTS);
}

int main(int argc, char **argv)
{
    const bool only_table = argc > 1 && strcmp(argv[1], "table") == 0;
    must(NULL, shelf_ctx_new(&ctx));
    if (argc > 1 && !only_table) {
        must(ctx, shelf_ctx_set_kernel(ctx, (shelf_kernel)strtol(argv[1], NULL, 10)));
    }
    decks = must_allocate((size_t)DECKS * LARGEST_DECK, sizeof *decks);
    print_table();
    if (!only_table) {
        print_machine(ctx);
        race_other_peers();
    }
    free(decks);
    shelf_ctx_free(ctx);
    return 0;
}
