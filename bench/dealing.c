/* Dealing, scoring and simulating, beside their peers.
 * Usage: dealing [KERNEL], where KERNEL is a value of shelf_kernel. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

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

int main(int argc, char **argv)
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
    must(NULL, shelf_ctx_new(&ctx));
    if (argc > 1) {
        must(ctx, shelf_ctx_set_kernel(ctx, (shelf_kernel)strtol(argv[1], NULL, 10)));
    }
    decks = must_allocate((size_t)DECKS * LARGEST_DECK, sizeof *decks);
    print_machine(ctx);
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
    free(decks);
    shelf_ctx_free(ctx);
    return 0;
}
