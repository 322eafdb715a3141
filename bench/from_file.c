/* The command on files: auditing beside wc -w, and writing decks beside dealing them.
 * Usage: from_file SHELF */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "race.h"

extern char **environ;

enum {
    LOGGED = 300000,
    WRITTEN = 20480000
};

typedef struct command {
    const char *output;
    char **words;
} command;

static void run(void *state)
{
    const command *job = state;
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int status = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, job->output, O_WRONLY, 0);
    if (posix_spawnp(&child, job->words[0], &actions, NULL, job->words, environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
        fprintf(stderr, "%s failed\n", job->words[0]);
        exit(1);
    }
    posix_spawn_file_actions_destroy(&actions);
}

#define COMMAND(output, ...) (&(command){output, (char *[]){__VA_ARGS__, NULL}})

static shelf_ctx *ctx;

static void deal(void *sampler)
{
    static uint16_t decks[512 * 52];
    for (size_t done = 0; done < WRITTEN; done += 512) {
        must(ctx, shelf_sampler_deal(ctx, decks, sampler, 512));
    }
}

int main(int argc, char **argv)
{
    char log[] = "decks-XXXXXX";
    if (argc != 2 || close(mkstemp(log)) != 0) {
        return 1;
    }
    char *shelf = argv[1];
    const char *nowhere = "/dev/null";
    must(NULL, shelf_ctx_new(&ctx));
    print_machine(ctx);

    run(COMMAND(log, shelf, "sample", "--uniform", "--decks", "300000", "--seed", "1"));
    RACE("Auditing 300,000 decks of 52 from a file",
         {"shelf audit", run, COMMAND(nowhere, shelf, "audit", log), LOGGED, 0},
         {"wc -w, C locale", run, COMMAND(nowhere, "env", "LC_ALL=C", "wc", "-w", log), LOGGED,
          1 / 6.0},
         {"wc -w, UTF-8 locale", run, COMMAND(nowhere, "env", "LC_ALL=C.UTF-8", "wc", "-w", log),
          LOGGED, 1 / 6.0});
    unlink(log);

    shelf_sampler *sampler = new_sampler(ctx, 10, 1, 52, SHELF_GENERATOR_FAST);
    RACE("Writing decks of 52 in binary",
         {"shelf sample", run,
          COMMAND(nowhere, shelf, "sample", "--shelves", "10", "--generator", "fast", "--seed", "1",
                  "--format", "binary", "--decks", "20480000"),
          WRITTEN, 0},
         {"dealing alone", deal, sampler, WRITTEN, 0});
    shelf_sampler_free(sampler);
    shelf_ctx_free(ctx);
    return 0;
}
