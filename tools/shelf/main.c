/* shelf: how well a card shuffler shuffles. A client of the public API alone. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "compute/budget.h"

#define STATISTICS                                                                      \
    "STAT is valleys, peaks, descents, rising-sequences, inversions, fixed-points,\n"   \
    "cycles [--length I], longest-cycle, longest-increasing, guesses, color-changes,\n" \
    "position --card J, spacing --card J, or card-at --position I.\n"

static const command commands[] = {
    {"analyze", ANALYZE, run_analyze, 0, "is this shuffler good enough?",
     "analyze SHUFFLER [OPTION]...",
     "Says whether a shuffler is adequate, what a player could guess, and how far the\n"
     "deck is from a perfect shuffle after each pass.\n\n"
     "  shelf analyze --shelves 10 --passes 2\n"},
    {"design", DESIGN, run_design, 0, "how many shelves or passes are enough?",
     "design [SHUFFLER] [OPTION]...",
     "Finds the least shelves that bring a distance under a limit. Given a shuffler,\n"
     "it finds the least passes, or with --tolerance the range of top chances.\n\n"
     "  shelf design --metric separation --below 0.01\n"
     "  shelf design --shelves 10 --cards 416\n"
     "  shelf design --shelves 10 --passes 2 --tolerance\n"},
    {"prob", PROB, run_prob, 0, "the chance of one order", "prob SHUFFLER --deck DECK [OPTION]...",
     "Gives the chance that a deck which goes in as 1, 2, ..., n comes out as DECK.\n\n"
     "  shelf prob --shelves 2 --deck \"2 3 1\" --exact\n"},
    {"sample", SAMPLE, run_sample, 0, "deal decks", "sample SHUFFLER [OPTION]...",
     "Deals decks, top card first. A seed gives the same decks on every machine.\n\n"
     "  shelf sample --shelves 10 --passes 2 --decks 5\n"},
    {"law", LAW, run_law, 1, "the distribution of a statistic", "law STAT SHUFFLER [OPTION]...",
     "Computes the distribution of a statistic, beside that of a perfect shuffle.\n" STATISTICS
     "\n  shelf law guesses --shelves 10\n"},
    {"simulate", SIMULATE, run_simulate, 1, "the same, estimated from sampled decks",
     "simulate STAT SHUFFLER [OPTION]...",
     "Estimates the distribution of a statistic, with 99% intervals.\n" STATISTICS
     "\n  shelf simulate inversions --routine riffles:2,shelves:10,cut --decks 1e6\n"},
    {"audit", AUDIT, run_audit, SIZE_MAX, "is the shuffler that wrote this log fair?",
     "audit FILE... [SHUFFLER] [OPTION]...\n   or: shelf audit --plan SHUFFLER [OPTION]...",
     "Tests logs of decks for fairness; - is standard input. Given a shuffler, it\n"
     "tests them against that design, and for one pass of shelves estimates the top\n"
     "chance. The exit status is 1 if the verdict is \"fail\".\n\n"
     "  shelf audit decks.csv --html report.html\n"
     "  shelf audit decks.csv --shelves 10\n"
     "  shelf audit --plan --shelves 10 --passes 2\n"},
    {"watch", WATCH, run_watch, 1, "has this shuffler, in service, gone wrong yet?",
     "watch [FILE|-] [SHUFFLER] [OPTION]...",
     "Reads decks as they come, and stops with status 1 at an alarm. The chance that\n"
     "a fair shuffler, or one that works as SHUFFLER does, ever raises it is at most\n"
     "alpha. The default input is standard input.\n\n"
     "  shelf sample --riffles 7 --decks 1000 | shelf watch\n"
     "  shelf watch new-decks.txt --shelves 10 --passes 2 --state table7.state\n"},
};

static void print_overview(FILE *out)
{
    fputs("Usage: shelf COMMAND [OPTION]...\n\nTells how well a card shuffler shuffles.\n\n", out);
    for (size_t i = 0; i < COUNT(commands); i++) {
        fprintf(out, "  %-10s%s\n", commands[i].name, commands[i].summary);
    }
    fputs("\nTry: shelf analyze --shelves 10\n"
          "shelf COMMAND --help lists a command's options, and man shelf says more.\n"
          "shelf --version prints the version.\n"
          "Exit status: 0 done, 1 an audit failed or an alarm is on, 2 an error.\n",
          out);
}

static int print_help(const command *chosen)
{
    printf("Usage: shelf %s\n\n%s\n", chosen->usage, chosen->details);
    print_options(chosen);
    return EXIT_DONE;
}

static int print_version(void)
{
    printf("shelf %s%s\n", shelf_version(), shelf_has_exact() ? "" : " (no exact arithmetic)");
    return EXIT_DONE;
}

static const command *find_command(session *run, const char *name)
{
    const char *names[COUNT(commands) + 1] = {NULL};
    for (size_t i = 0; i < COUNT(commands); i++) {
        names[i] = commands[i].name;
    }
    if (name[0] == '-') {
        fail(run, "a command must come before %s; see shelf --help", name);
    }
    return &commands[choose(run, "command", name, names)];
}

static uint64_t default_threads(void)
{
    const long processors = sysconf(_SC_NPROCESSORS_ONLN);
    return processors < 1                   ? 1
           : processors > SHELF_MAX_THREADS ? SHELF_MAX_THREADS
                                            : (uint64_t)processors;
}

static void set_up_context(session *run)
{
    const uint64_t threads =
        whole_option(run, OPTION_THREADS, 1, SHELF_MAX_THREADS, default_threads());
    const uint64_t mebibytes = whole_option(run, OPTION_MEMORY_LIMIT, 1, UINT32_MAX, 1024);
    run->work_limit = whole_option(run, OPTION_WORK_LIMIT, 1, UINT64_MAX, 100000000000);
    check(run, shelf_ctx_set_threads(run->ctx, (uint32_t)threads));
    check(run, shelf_ctx_set_memory_limit(run->ctx, mebibytes << 20));
    if (!shelf_has_exact()) {
        forbid(run, OPTION_EXACT, "needs exact arithmetic, which is not in this build");
    }
    set_budget(run, BUDGET_FULL, given(run, OPTION_EXACT));
}

static int perform(session *run, int count, char **arguments)
{
    run->arguments = arguments;
    if (count < 2) {
        print_overview(stderr);
        return EXIT_TROUBLE;
    }
    const char *name = arguments[1];
    if (strcmp(name, "--version") == 0) {
        return print_version();
    }
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        if (count > 2) {
            return print_help(find_command(run, arguments[2]));
        }
        print_overview(stdout);
        return EXIT_DONE;
    }

    const command *chosen = find_command(run, name);
    read_arguments(run, chosen, count - 2, arguments + 2);
    if (given(run, OPTION_HELP)) {
        return print_help(chosen);
    }
    if (given(run, OPTION_VERSION)) {
        return print_version();
    }
    set_up_context(run);
    return chosen->perform(run);
}

int main(int count, char **arguments)
{
    session run;
    session_open(&run);
    session_end(&run, perform(&run, count, arguments));
}
