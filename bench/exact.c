/* Exact tables and distances, beside the paper's formulas in FLINT and PARI/GP.
 * Usage: exact [GP SCRIPT] */
#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "race.h"

extern char **environ;

static shelf_ctx *ctx;

typedef struct problem {
    uint32_t cards;
    uint32_t shelves;
    shelf_model *model;
    double answer; /* the chance of a deck with one valley, or the total variation */
    unsigned repeats;
} problem;

static void table_by_library(void *state)
{
    const problem *job = state;
    shelf_table *table = NULL;
    must(ctx, shelf_chances_by_valleys(ctx, &table, job->model, job->cards));
    shelf_table_free(table);
}

/* Theorem 3.1 with its zero terms left out. If `tabulates`, each binomial coefficient is found
 * once, or from its neighbour. */
static void sum_in_flint(problem *job, bool tabulates)
{
    const ulong n = job->cards;
    const ulong m = job->shelves;
    fmpz *firsts = _fmpz_vec_init((slong)n);
    fmpz *weights = _fmpz_vec_init((slong)n);
    fmpz_t second;
    fmpz_init(second);
    fmpz_bin_uiui(firsts, n + m - 1, n);
    for (ulong a = 1; tabulates && a < n && a < m; a++) {
        fmpz_mul_ui(firsts + a, firsts + a - 1, m - a);
        fmpz_divexact_ui(firsts + a, firsts + a, n + m - a);
    }
    for (ulong v = 0; 2 * v < n; v++) {
        for (ulong a = v; a < m && a < n - v; a++) {
            if (tabulates && a > v) {
                fmpz_mul_ui(second, second, n - v - a);
                fmpz_divexact_ui(second, second, a - v);
            } else {
                fmpz_bin_uiui(second, n - 1 - 2 * v, a - v);
            }
            if (!tabulates) {
                fmpz_bin_uiui(firsts + a, n + m - a - 1, n);
            }
            fmpz_addmul(weights + v, firsts + a, second);
        }
        fmpz_mul_2exp(weights + v, weights + v, 2 * v + 1);
    }
    job->answer = fmpz_dlog(weights + 1) - (double)n * log(2.0 * (double)m);
    fmpz_clear(second);
    _fmpz_vec_clear(firsts, (slong)n);
    _fmpz_vec_clear(weights, (slong)n);
}

static void table_as_printed(void *state)
{
    sum_in_flint(state, false);
}

static void table_with_tabulated_binomials(void *state)
{
    sum_in_flint(state, true);
}

static void must_agree(double own, double peer)
{
    if (!(fabs(own - peer) <= 1e-12 * fabs(peer))) {
        fprintf(stderr, "the library gives %.17g, and its peer %.17g\n", own, peer);
        exit(1);
    }
}

static void race_tables(problem job, double target)
{
    char title[64];
    snprintf(title, sizeof title, "Exact table by valleys at (%u, %u)", job.cards, job.shelves);
    problem tabulated = job;
    RACE(title, {"libshelf", table_by_library, &job, 1, 0},
         {"the printed sum in FLINT", table_as_printed, &job, 1, target},
         {"the same, with binomials tabulated", table_with_tabulated_binomials, &tabulated, 1, 0});

    shelf_table *table = NULL;
    shelf_number *chance = NULL;
    must(ctx, shelf_chances_by_valleys(ctx, &table, job.model, job.cards));
    must(ctx, shelf_table_get(ctx, &chance, table, 1));
    must_agree(shelf_number_to_log(chance), job.answer);
    must_agree(shelf_number_to_log(chance), tabulated.answer);
    shelf_number_free(chance);
    shelf_table_free(table);
}

/* A new context has nothing cached. Like GP's, the fractions are brought to lowest terms. */
static void distances_by_library(void *state)
{
    problem *job = state;
    shelf_ctx *fresh = NULL;
    must(NULL, shelf_ctx_new(&fresh));
    must(fresh, shelf_ctx_set_arithmetic(fresh, SHELF_ARITHMETIC_EXACT));
    for (int metric = SHELF_CHI_SQUARE; metric >= SHELF_TOTAL_VARIATION; metric--) {
        shelf_number *distance = NULL;
        char *fraction = NULL;
        must(fresh, shelf_distance(fresh, &distance, job->model, job->cards, (shelf_metric)metric));
        must(fresh, shelf_number_to_fraction(fresh, &fraction, distance));
        job->answer = shelf_number_to_double(distance);
        shelf_string_free(fraction);
        shelf_number_free(distance);
    }
    shelf_ctx_free(fresh);
}

static void eulerian_by_library(void *state)
{
    problem *job = state;
    shelf_ctx *fresh = NULL;
    shelf_table *table = NULL;
    shelf_number *count = NULL;
    must(NULL, shelf_ctx_new(&fresh));
    must(fresh, shelf_ctx_set_arithmetic(fresh, SHELF_ARITHMETIC_EXACT));
    must(fresh, shelf_count_by_descents(fresh, &table, job->cards));
    must(fresh, shelf_table_get(fresh, &count, table, job->cards / 2));
    job->answer = shelf_number_to_log(count);
    shelf_number_free(count);
    shelf_table_free(table);
    shelf_ctx_free(fresh);
}

static void eulerian_by_flint(void *state)
{
    problem *job = state;
    fmpz_poly_t counts;
    fmpz_poly_init(counts);
    fmpz_poly_eulerian_polynomial(counts, job->cards);
    job->answer = fmpz_dlog(counts->coeffs + job->cards / 2);
    fmpz_poly_clear(counts);
}

static void eulerian_by_recurrence(void *state)
{
    problem *job = state;
    fmpz *counts = _fmpz_vec_init(job->cards);
    fmpz_one(counts);
    for (ulong n = 2; n <= job->cards; n++) {
        for (ulong k = n - 1; k > 0; k--) {
            fmpz_mul_ui(counts + k, counts + k, k + 1);
            fmpz_addmul_ui(counts + k, counts + k - 1, n - k);
        }
    }
    job->answer = fmpz_dlog(counts + job->cards / 2);
    _fmpz_vec_clear(counts, job->cards);
}

static void race_eulerian(uint32_t cards)
{
    char title[64];
    snprintf(title, sizeof title, "Eulerian numbers of %u cards", cards);
    problem jobs[3] = {{.cards = cards}, {.cards = cards}, {.cards = cards}};
    RACE(title, {"libshelf", eulerian_by_library, &jobs[0], 1, 0},
         {"FLINT's Eulerian polynomial", eulerian_by_flint, &jobs[1], 1, 0},
         {"the recurrence in FLINT", eulerian_by_recurrence, &jobs[2], 1, 0});
    must_agree(jobs[0].answer, jobs[1].answer);
    must_agree(jobs[0].answer, jobs[2].answer);
}

/* One GP process answers every request, so its start is not timed. */
static FILE *to_gp;
static FILE *from_gp;

static pid_t start_gp(char *program, char *script)
{
    int requests[2];
    int answers[2];
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    if (pipe(requests) != 0 || pipe(answers) != 0) {
        exit(1);
    }
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, requests[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, answers[1], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, requests[1]);
    char *arguments[] = {program, (char[]){"-qf"}, (char[]){"-s256M"}, script, NULL};
    if (posix_spawn(&child, program, &actions, NULL, arguments, environ) != 0) {
        exit(1);
    }
    posix_spawn_file_actions_destroy(&actions);
    close(requests[0]);
    close(answers[1]);
    to_gp = fdopen(requests[1], "w");
    from_gp = fdopen(answers[0], "r");
    return child;
}

static void distances_by_gp(void *state)
{
    problem *job = state;
    char line[128] = "";
    fprintf(to_gp, "for (i = 1, %u, d = distances(%u, %u)); print(1. * d[1])\n", job->repeats,
            job->cards, job->shelves);
    fflush(to_gp);
    job->answer = fgets(line, sizeof line, from_gp) == NULL ? NAN : strtod(line, NULL);
}

static void race_distances(problem job, double target)
{
    char title[64];
    snprintf(title, sizeof title, "All exact distances at (%u, %u)", job.cards, job.shelves);
    problem peer = job;
    RACE(title, {"libshelf", distances_by_library, &job, 1, 0},
         {"PARI/GP", distances_by_gp, &peer, job.repeats, target});
    must_agree(job.answer, peer.answer);
}

int main(int argc, char **argv)
{
    must(NULL, shelf_ctx_new(&ctx));
    must(ctx, shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
    print_machine(ctx);
    const problem deck = {52, 200, new_machine(ctx, 200, 1), 0, 20};
    const problem shoe = {416, 4000, new_machine(ctx, 4000, 1), 0, 1};
    race_tables(deck, 20);
    race_tables(shoe, 150);
    race_eulerian(2000);
    if (argc == 3) {
        const pid_t gp = start_gp(argv[1], argv[2]);
        race_distances(deck, 20);
        race_distances(shoe, 10);
        fclose(to_gp);
        fclose(from_gp);
        waitpid(gp, NULL, 0);
    } else {
        puts("The distances are skipped: PARI/GP is not installed.");
    }
    shelf_model_free(deck.model);
    shelf_model_free(shoe.model);
    shelf_ctx_free(ctx);
    return 0;
}
