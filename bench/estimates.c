/* Commands that estimate a distance, in processor time, beside those of another release.
 * Usage: estimates SHELF [OTHER_SHELF] */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    ROUNDS = 3,
    MOST_WORDS = 12
};

typedef struct question {
    double target; /* for how many times as long release 1.0 takes; 0 if it is too slow to run */
    char *words[MOST_WORDS];
} question;

static const question questions[] = {
    {5, {"analyze", "--cards", "416", "--shelves", "10", "--passes", "3", "--top-chance", "0.55"}},
    {5, {"design", "--shelves", "10", "--passes", "2", "--tolerance"}},
    {0, {"design", "--shelves", "10", "--passes", "3", "--cards", "416", "--tolerance"}},
};

static double seconds_of_children(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static double time_command(char *program, const question *asked)
{
    char *words[MOST_WORDS + 1] = {program};
    for (size_t i = 0; asked->words[i] != NULL; i++) {
        words[i + 1] = asked->words[i];
    }
    const double before = seconds_of_children();
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    if (posix_spawn(&child, program, &actions, NULL, words, environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
        fprintf(stderr, "%s failed\n", program);
        exit(EXIT_FAILURE);
    }
    posix_spawn_file_actions_destroy(&actions);
    return seconds_of_children() - before;
}

static int compare(const void *a, const void *b)
{
    const double *first = a;
    const double *second = b;
    return (*first > *second) - (*first < *second);
}

static double median(double values[ROUNDS])
{
    qsort(values, ROUNDS, sizeof *values, compare);
    return values[ROUNDS / 2];
}

/* The two take turns, so that a slow spell of the machine hits both. */
static void race_commands(char *ours, char *other, const question *asked)
{
    double times[2][ROUNDS];
    double ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        times[0][round] = time_command(ours, asked);
        times[1][round] = time_command(other, asked);
        ratios[round] = times[1][round] / times[0][round];
    }
    const double ratio = median(ratios);
    printf("    %.2f s, the other %.2f s: %.1f times as fast (%.1f to %.1f; target %g)\n",
           median(times[0]), median(times[1]), ratio, ratios[0], ratios[ROUNDS - 1], asked->target);
}

int main(int count, char **arguments)
{
    if (count != 2 && count != 3) {
        fputs("Usage: estimates SHELF [OTHER_SHELF]\n", stderr);
        return EXIT_FAILURE;
    }
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) {
        const question *asked = &questions[i];
        for (size_t word = 0; asked->words[word] != NULL; word++) {
            printf("%s%c", asked->words[word], asked->words[word + 1] != NULL ? ' ' : '\n');
        }
        if (count == 3 && asked->target > 0) {
            race_commands(arguments[1], arguments[2], asked);
        } else {
            printf("    %.2f s\n", time_command(arguments[1], asked));
        }
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}
