/* Help, bad usage, failed writes and the terminal. */
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shell.h"

COMMAND_SUITE(usage);

static const char *const commands[] = {"analyze", "design",   "prob",  "sample",
                                       "law",     "simulate", "audit", "watch"};

Test(usage, prints_the_version_and_the_commands)
{
    HOLDS(output_of(0, "shelf --version"), "shelf " SHELF_VERSION);
    HOLDS(read_file(SHELF_MANUAL), "libshelf " SHELF_VERSION);
    const char *help = output_of(0, "shelf --help");
    for (size_t i = 0; i < COUNT(commands); i++) {
        HOLDS(help, text("\n  %s ", commands[i]));
    }
    const outcome bare = shell("shelf");
    cr_assert_eq(bare.status, 2);
    SAME(bare.err, help);
}

Test(usage, the_manual_names_every_option_and_no_other)
{
    output_of(0, "options() { grep -o -e '--[a-z][a-z-]*' | sort -u; }; "
                 "for command in analyze design prob sample law simulate audit watch; do "
                 "shelf $command --help; done | options >helped; "
                 "sed 's/\\\\-/-/g' '" SHELF_MANUAL "' | options >documented");
    HOLDS(read_file("helped"), "--top-chance\n");
    SAME(read_file("documented"), read_file("helped"));
}

Test(usage, help_fits_a_terminal)
{
    for (size_t i = 0; i < COUNT(commands); i++) {
        const char *help = output_of(0, text("shelf %s --help", commands[i]));
        HOLDS(help, text("Usage: shelf %s ", commands[i]));
        for (const char *line = help; *line != '\0'; line += strcspn(line, "\n") + 1) {
            CHECK(strcspn(line, "\n") <= 80, "too wide: %.90s", line);
        }
    }
}

Test(usage, names_the_cause_of_bad_usage)
{
    static const char *const cases[][2] = {
        {"analyse --shelves 10", "did you mean analyze?"},
        {"--shelves 10", "a command must come before --shelves"},
        {"analyze", "name a shuffler"},
        {"analyze --shleves 10", "did you mean --shelves?"},
        {"analyze --shelf 10", "did you mean --shelves?"},
        {"analyze -shelves 10", "did you mean --shelves?"},
        {"analyze --shelves", "--shelves needs a value"},
        {"analyze --shelves --json", "--shelves needs a value"},
        {"analyze --shelves 10 --json=yes", "--json takes no value"},
        {"analyze --shelves 10 --shelves 10", "--shelves is given twice"},
        {"analyze --shelves 10 extra", "unexpected 'extra'"},
        {"analyze --shelves ten", "--shelves: 'ten' is not a whole number"},
        {"analyze --shelves 4294967306", "'4294967306' is not a whole number from 1 to"},
        {"analyze --shelves 10 --cards 0", "--cards: '0'"},
        {"analyze --shelves 10 --cards -3", "--cards: '-3'"},
        {"analyze --shelves 10 --cards 10001", "10000"},
        {"analyze --shelves 10 --passes 0", "--passes: '0'"},
        {"analyze --riffles 1000 --passes 2", "1024"},
        {"analyze --shelves 10 --riffles 7", "--shelves and --riffles"},
        {"analyze --shelves 10 --decks 5", "--decks does not apply to analyze"},
        {"analyze --shelves 10 --below 0", "--below must be above 0"},
        {"analyze --shelves 10 --below 5", "never above 1"},
        {"analyze --shelves 10 --metric seperation", "did you mean separation?"},
        {"analyze --shelves 10 --precision 0.6", "--precision must be from"},
        {"analyze --shelves 10 --seed 0x10000000000000000", "64 bits"},
        {"analyze --signs=+x-", "--signs: stray 'x'"},
        {"analyze --routine cut,signs:+x", "--routine: stray 'x'"},
        {"analyze --shelves 2000 --unload random", "--unload: 2000 shelves"},
        {"analyze --routine shelves:2 --shelf-weights 1,2", "shelves:M:shelf-weights=1,2"},
        {"analyze --riffles 7 --top-chance 0.6", "--top-chance needs --shelves"},
        {"analyze --shelves 2 --top-chance 1.5", "not a chance from 0 to 1"},
        {"analyze --shelves 2 --shelf-weights 1,2,3", "--shelf-weights: 3 weights"},
        {"analyze --shelves 2 --shelf-weights 0,0", "weights"},
        {"analyze --shelves 2 --unload any", "neither order nor random"},
        {"analyze --routine shelves:2 --top-chance 0.6", "shelves:10:top-chance=0.6"},
        {"analyze --routine riffle:2", "'riffle' is no step"},
        {"analyze --routine strip:0", "'0' is not a whole number from 1 to 1024"},
        {"analyze --routine strip:", "'' is not a whole number"},
        {"analyze --routine overhand", "'overhand' needs a value"},
        {"analyze --routine clumpy:1.5", "not a chance from 0 to 1"},
        {"analyze --routine cut,", "is no step"},
        {"analyze --routine shelves", "'shelves' needs a value"},
        {"analyze --routine riffles:2:top-chance=0.6", "only for shelves"},
        {"analyze --routine cut:passes=2:passes=2", "given twice"},
        {"analyze --shelves \"$(printf 'a\\033\\377')\"", "'a\\x1B\\xFF'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        refused(cases[i][0], cases[i][1]);
    }
    if (!shelf_has_exact()) {
        refused("analyze --shelves 10 --exact", "not in this build");
    }
}

Test(usage, reports_a_full_disk_or_a_closed_pipe)
{
    refused("--version >/dev/full", "No space left");
    refused("analyze --shelves 10 --json >/dev/full", "No space left");
    refused("sample --uniform --decks 1e15 >/dev/full", "No space left");
    refused("sample --shelves 2 --moves --decks 1e15 >/dev/full", "No space left");
    refused("audit \"$LOGS/clean.txt\" >/dev/full", "No space left");
    refused("sample --uniform >&-", "cannot write to standard output");

    const outcome piped =
        shell("{ shelf sample --uniform --decks 1e15; echo $? >&2; } | head -n 1");
    HOLDS(piped.err, "Broken pipe\n2\n");
}

Test(usage, shows_progress_on_a_terminal_and_stops_at_ctrl_c)
{
    int terminal = -1;
    const pid_t child = forkpty(&terminal, NULL, NULL, NULL);
    cr_assert_geq(child, 0);
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        alarm(60);
        execl(SHELF_COMMAND, "shelf", "simulate", "valleys", "--uniform", "--decks=1e15",
              "--threads=1", (char *)NULL);
        _exit(127);
    }
    char shown[256] = "";
    for (size_t size = 0; strchr(shown, '%') == NULL && size + 1 < sizeof shown; size++) {
        CHECK(read(terminal, shown + size, 1) == 1, "no progress in \"%s\"", shown);
    }
    int status = 0;
    cr_assert_eq(write(terminal, "\003", 1), 1);
    cr_assert_eq(waitpid(child, &status, 0), child);
    close(terminal);
    HOLDS(shown, "\rsimulating: 0%");
    cr_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}

Test(usage, wraps_text_at_the_width_of_columns)
{
    SAME(output_of(0, "export COLUMNS=40; shelf prob --uniform --deck 1,2"),
         "After a uniform shuffle on 2 cards, the\nchance of this order is 0.5. That is 1\n"
         "times its chance after a perfect\nshuffle.\n");
}
