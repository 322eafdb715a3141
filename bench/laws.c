/* Times the laws, each in a fresh context so that nothing is cached. It fails if one is refused or
 * passes its allowance. With the argument "limits" it instead finds the largest deck that each
 * accepts under the default limits; with "largest", it also computes that law. A second argument
 * names the one row to run. */
#include <shelf.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

typedef enum wanted {
    LAW,
    LAW_OF_INVERSE,
    MEAN,
    MATRIX,
    PREDICTIONS
} wanted;

typedef struct job {
    const char *name;
    wanted kind;
    shelf_measure measure;
    uint32_t parameter;
    double seconds_for_deck; /* allowed at 52 cards */
    double seconds_for_shoe; /* allowed at 416, or 0 if that is not timed */
} job;

static const job jobs[] = {
    {"valleys", LAW, SHELF_VALLEYS, 0, 1, 2},
    {"peaks", LAW, SHELF_PEAKS, 0, 1, 2},
    {"descents", LAW, SHELF_DESCENTS, 0, 1, 2},
    {"descents of the inverse", LAW_OF_INVERSE, SHELF_DESCENTS, 0, 1, 2},
    {"mean of inversions", MEAN, SHELF_INVERSIONS, 0, 1, 2},
    {"fixed points", LAW, SHELF_FIXED_POINTS, 0, 1, 2},
    {"cycles", LAW, SHELF_CYCLES, 0, 1, 2},
    {"longest cycle", LAW, SHELF_LONGEST_CYCLE, 0, 1, 2},
    {"longest increasing", LAW, SHELF_LONGEST_INCREASING, 0, 30, 0},
    {"guesses", LAW, SHELF_GUESSES, 0, 1, 0},
    {"mean of guesses", MEAN, SHELF_GUESSES, 0, 1, 2},
    {"color changes", LAW, SHELF_COLOR_CHANGES, 0, 1, 2},
    {"position", LAW, SHELF_POSITION, 2, 1, 2},
    {"spacing", LAW, SHELF_SPACING, 1, 1, 2},
    {"position matrix", MATRIX, SHELF_POSITION, 1, 1, 2},
    {"predictor, one deck", PREDICTIONS, SHELF_GUESSES, 0, 1, 2},
};

/* Some passes of ten shelves. */
typedef struct setting {
    uint32_t cards;
    uint32_t passes;
    shelf_arithmetic arithmetic;
} setting;

static shelf_status predict(shelf_ctx *ctx, const shelf_model *model, uint32_t cards)
{
    shelf_predictor *predictor = NULL;
    shelf_status status = shelf_predictor_new(ctx, &predictor, model, cards);
    for (uint32_t card = 1; card <= cards && status == SHELF_OK; card++) {
        status = shelf_predictor_show(ctx, predictor, card);
    }
    shelf_predictor_free(predictor);
    return status;
}

static shelf_status compute(shelf_ctx *ctx, const job *task, const shelf_model *model,
                            uint32_t cards)
{
    shelf_statistic *plain = NULL;
    shelf_statistic *turned = NULL;
    shelf_law *law = NULL;
    shelf_number *mean = NULL;
    shelf_table *matrix = NULL;
    shelf_statistic_new(ctx, &plain, task->measure, task->parameter);
    shelf_statistic_of_inverse(ctx, &turned, plain);
    shelf_status status = SHELF_OK;
    if (task->kind == PREDICTIONS) {
        status = predict(ctx, model, cards);
    } else if (task->kind == MATRIX) {
        status = shelf_position_matrix(ctx, &matrix, model, cards);
    } else if (task->kind == MEAN) {
        status = shelf_moments(ctx, &mean, NULL, model, cards, plain);
    } else {
        status = shelf_law_new(ctx, &law, model, cards, task->kind == LAW ? plain : turned);
    }
    shelf_table_free(matrix);
    shelf_number_free(mean);
    shelf_law_free(law);
    shelf_statistic_free(turned);
    shelf_statistic_free(plain);
    return status;
}

static shelf_status run(double *seconds, const job *task, setting with, shelf_progress_fn progress)
{
    shelf_ctx *ctx = NULL;
    shelf_model *once = NULL;
    shelf_model *model = NULL;
    shelf_ctx_new(&ctx);
    shelf_ctx_set_arithmetic(ctx, with.arithmetic);
    shelf_ctx_set_progress(ctx, progress, NULL);
    shelf_model_new_shelves(ctx, &once, 10);
    shelf_model_repeat(ctx, &model, once, with.passes);

    const clock_t start = clock();
    const shelf_status status = compute(ctx, task, model, with.cards);
    *seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    shelf_model_free(model);
    shelf_model_free(once);
    shelf_ctx_free(ctx);
    return status;
}

static bool print_times(const job *task)
{
    const shelf_arithmetic best =
        shelf_has_exact() ? SHELF_ARITHMETIC_EXACT : SHELF_ARITHMETIC_ROUNDED;
    const setting settings[] = {
        {52, 1, best},
        {52, 2, best},
        {52, 64, SHELF_ARITHMETIC_AUTO},
        {416, 1, SHELF_ARITHMETIC_ROUNDED},
        {416, 3, SHELF_ARITHMETIC_ROUNDED},
    };
    bool within = true;
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const double allowed =
            settings[i].cards == 52 ? task->seconds_for_deck : task->seconds_for_shoe;
        double seconds = 0;
        const shelf_status status =
            allowed > 0 ? run(&seconds, task, settings[i], NULL) : SHELF_ERROR_NOT_BUILT;
        if (status == SHELF_ERROR_NOT_BUILT) {
            printf("%12s", "-");
        } else {
            within &= status == SHELF_OK && seconds <= allowed;
            printf("%12.2f", 1000 * seconds);
        }
    }
    return within;
}

static int cancel(void *state, double done)
{
    (void)state;
    (void)done;
    return 1;
}

/* A call that is accepted is cancelled as soon as it reports progress. */
static uint32_t find_limit(const job *task, setting with)
{
    uint32_t accepted = 0;
    for (uint32_t refused = SHELF_MAX_ROUNDED_CARDS + 1; refused - accepted > 1;) {
        double seconds = 0;
        with.cards = (accepted + refused) / 2;
        const shelf_status status = run(&seconds, task, with, cancel);
        *(status == SHELF_OK || status == SHELF_ERROR_CANCELLED ? &accepted : &refused) =
            with.cards;
    }
    return accepted;
}

static bool print_limits(const job *task, bool at_largest)
{
    bool finished = true;
    for (uint32_t i = 0; i < 4; i++) {
        setting with = {0, i < 2 ? 1 : 3,
                        i % 2 == 0 ? SHELF_ARITHMETIC_EXACT : SHELF_ARITHMETIC_ROUNDED};
        with.cards = find_limit(task, with);
        printf("%12u", (unsigned)with.cards);
        if (at_largest && with.cards > 0) {
            double seconds = 0;
            finished &= run(&seconds, task, with, NULL) == SHELF_OK;
            printf(" in %5.1f s", seconds);
        }
    }
    return finished;
}

int main(int count, char **arguments)
{
    const bool largest = count > 1 && strcmp(arguments[1], "largest") == 0;
    const bool limits = largest || (count > 1 && strcmp(arguments[1], "limits") == 0);
    if (limits) {
        printf("Most cards: one pass of ten shelves, exact and rounded; three passes, the same\n");
    } else {
        printf("Milliseconds of CPU, by cards x passes of ten shelves\n");
        printf("%-24s%12s%12s%12s%12s%12s\n", "", "52x1", "52x2", "52x64", "416x1", "416x3");
    }
    bool passed = true;
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (count > 2 && strcmp(arguments[2], jobs[i].name) != 0) {
            continue;
        }
        printf("%-24s", jobs[i].name);
        const bool good = limits ? print_limits(&jobs[i], largest) : print_times(&jobs[i]);
        printf("%s\n", good ? "" : "  FAILED");
        fflush(stdout);
        passed &= good;
    }
    return !passed;
}
