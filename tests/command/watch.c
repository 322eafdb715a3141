/* shelf watch, through real pipes and signals. */
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shell.h"

COMMAND_SUITE(watch);

enum {
    PATIENCE = 6000 /* hundredths of a second */
};

static void sample(const char *file, const char *arguments)
{
    output_of(0, text("shelf sample %s > %s", arguments, file));
}

typedef struct watcher {
    pid_t pid;
    int input;
} watcher;

/* It reads a pipe that stays open, and writes to out.txt, and to `errors` or else err.txt. */
static watcher start_watcher(const char *arguments, int errors)
{
    const char *line =
        text("exec \"$SHELF\" watch %s >out.txt %s", arguments, errors < 0 ? "2>err.txt" : "");
    int ends[2];
    CHECK(pipe(ends) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0, "no pipe");
    const pid_t pid = fork();
    if (pid == 0) {
        dup2(ends[0], STDIN_FILENO);
        if (errors >= 0) {
            dup2(errors, STDERR_FILENO);
        }
        signal(SIGHUP, SIG_DFL);
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    close(ends[0]);
    return (watcher){pid, ends[1]};
}

static void send_text(watcher to, const char *lines)
{
    CHECK(write(to.input, lines, strlen(lines)) == (ssize_t)strlen(lines), "cannot write");
}

/* Its status as a shell gives it. The pipe is still open. */
static int ending_of(watcher running)
{
    int status = 0;
    for (int waited = 0; waitpid(running.pid, &status, WNOHANG) == 0; waited++) {
        if (waited == PATIENCE) {
            kill(running.pid, SIGKILL);
        }
        usleep(10000);
    }
    close(running.input);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* The decks in a state of 52 cards, which must be whole; or 0 if there is no file. */
static uint64_t decks_saved(const char *path)
{
    static uint8_t bytes[1 << 18];
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return 0;
    }
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    shelf_monitor *monitor = NULL;
    OK(shelf_monitor_new(ctx, &monitor, 52, NULL, 0.01));
    OK(shelf_monitor_restore(ctx, monitor, bytes, size));
    const uint64_t decks = shelf_monitor_decks(monitor);
    shelf_monitor_free(monitor);
    return decks;
}

static void await_saved(const char *path, uint64_t decks)
{
    for (int waited = 0; decks_saved(path) < decks; waited++) {
        CHECK(waited < PATIENCE, "%zu decks were never saved", (size_t)decks);
        usleep(10000);
    }
}

Test(watch, verdicts)
{
    sample("fair.txt", "--uniform --decks 300 --seed 1");
    sample("riffled.txt", "--riffles 7 --decks 300 --seed 2");
    json_t *quiet = answer_of("watch fair.txt");
    CHECK(number_at(quiet, "decks") == 300 && json_is_false(at(quiet, "alarm")) &&
              json_is_null(at(quiet, "alarm_at")) && number_at(quiet, "p_value.value") > 0.01,
          "an alarm");
    HOLDS(text_at(quiet, "conclusion"), "No alarm after 300 decks");

    output_of(0, "cat fair.txt riffled.txt > both.txt");
    json_t *late = answer_with(1, "watch - --alpha 1e-4 < both.txt");
    CHECK(json_is_true(at(late, "alarm")) && number_at(late, "alarm_at") > 300 &&
              number_at(late, "alarm_at") == number_at(late, "decks") &&
              number_at(late, "p_value.value") <= 1e-4 && fabs(number_at(late, "onset") - 301) < 30,
          "%s", text_at(late, "conclusion"));
    SAME(text_at(late, "cause"), "riffles");
    HOLDS(output_of(1, "shelf watch < riffled.txt"), "about 7 riffles");
    HOLDS(output_of(0, "shelf watch riffled.txt --riffles 7"), "No alarm");
    HOLDS(output_of(1, "shelf watch fair.txt --riffles 7"), "not working as 7 riffles");
}

Test(watch, views)
{
    sample("poor.txt", "--shelves 10 --decks 400 --seed 1");
    sample("fair.txt", "--uniform --decks 400 --seed 1");
    HOLDS(output_of(1, "shelf watch poor.txt --dealt 9"), "Alarm");
    HOLDS(output_of(1, "shelf sample --riffles 3 --decks 400 --seed 1 > riffled.txt;"
                       "shelf watch riffled.txt --hands 13,13,13,13"),
          "Alarm");
    HOLDS(output_of(0, "shelf watch fair.txt --hands 2,2 --dealt 9"), "No alarm after 400");
    HOLDS(output_of(0, "shelf watch \"$LOGS/fair-shoes.txt\""), "No alarm after 20");
    HOLDS(output_of(1, "shelf watch \"$LOGS/not-resorted.txt\""), "sorted between shuffles");
    refused("watch fair.txt --dealt 9 --shelves 10", "top 9");
    refused("watch --routine shelves:10,cut", "cut");
    refused("watch --reset", "needs --state");
}

Test(watch, one_line_of_an_open_pipe_raises_the_alarm)
{
    const watcher running = start_watcher("", -1);
    send_text(running, output_of(0, "shelf sample --shelves 10 --seed 1"));
    CHECK(ending_of(running) == 1, "%s", read_file("err.txt"));
    HOLDS(read_file("out.txt"), "Alarm at deck 1");
}

Test(watch, a_terminal_shows_the_evidence)
{
    int ours = 0;
    int theirs = 0;
    CHECK(openpty(&ours, &theirs, NULL, NULL, NULL) == 0, "no terminal");
    const watcher running = start_watcher("", theirs);
    send_text(running, output_of(0, "shelf sample --uniform --decks 3 --seed 1"));
    char shown[4096] = "";
    for (size_t size = 0; strstr(shown, "3 decks, p = ") == NULL;) {
        struct pollfd wanted = {.fd = ours, .events = POLLIN};
        CHECK(poll(&wanted, 1, PATIENCE * 10) == 1, "only \"%s\" was shown", shown);
        const ssize_t got = read(ours, shown + size, sizeof shown - 1 - size);
        CHECK(got > 0, "only \"%s\" was shown", shown);
        size += (size_t)got;
    }
    kill(running.pid, SIGTERM);
    ending_of(running);
    close(ours);
    close(theirs);
}

Test(watch, a_state_carries_on_and_keeps_its_alarm)
{
    sample("all.txt", "--riffles 8 --decks 900 --seed 3");
    output_of(0, "head -20 all.txt > first.txt; tail -n +21 all.txt > rest.txt");
    const char *steady = output_of(1, "shelf watch all.txt --json");
    output_of(0, "umask 0; shelf watch first.txt --state s");
    struct stat file;
    CHECK(stat("s", &file) == 0 && (file.st_mode & 0777) == 0600, "the state is not private");
    CHECK(number_at(answer_of("watch --state s"), "decks") == 20, "an empty input lost decks");
    /* Only the run that raises an alarm can add a caution to it. */
    SAME(output_of(0, "shelf watch rest.txt --state s --json |"
                      "sed 's/\"This run began at deck 21.*\"/null/'"),
         steady);
    SAME(output_of(1, "shelf watch first.txt --state s --json"), steady);

    CHECK(number_at(answer_of("watch --state s --reset"), "decks") == 0, "no reset");
    CHECK(number_at(answer_of("watch first.txt --state s"), "decks") == 20, "the reset was lost");
    SAME(output_of(0, "ls s*"), "s\n");
}

Test(watch, foreign_states_are_refused_and_left_alone)
{
    sample("decks.txt", "--uniform --decks 5 --seed 1");
    sample("small.txt", "--uniform --decks 9 --cards 10 --seed 1");
    output_of(0, "shelf watch decks.txt --state s && cp s copy && head -c 999 s > short");
    refused("watch decks.txt --state s --alpha 0.02", "another alpha");
    refused("watch decks.txt --state s --shelves 10", "not for a design");
    refused("watch small.txt --state s", "52, 52 and 0, not 10, 10 and 0");
    refused("watch decks.txt --state short", "cut short");
    refused("watch decks.txt --state small.txt --reset", "not the saved state");
    refused("watch decks.txt --state /dev/null", "not a regular file");
    refused("watch decks.txt --state missing/s", "No such file");
    output_of(0, "ln -s nowhere link");
    refused("watch decks.txt --state link", "a link that cannot be followed");
    output_of(0, "cmp s copy && test $(wc -l < small.txt) = 9");
}

Test(watch, signals_leave_the_state_saved)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGKILL};
    for (size_t i = 0; i < COUNT(signals); i++) {
        const watcher running = start_watcher("--state s", -1);
        send_text(running, output_of(0, text("shelf sample --uniform --decks 10 --seed %zu", i)));
        await_saved("s", 10 * (i + 1));
        refused("watch --state s", "another shelf watch");
        kill(running.pid, signals[i]);
        CHECK(ending_of(running) == 128 + signals[i], "%s", read_file("err.txt"));
        if (signals[i] != SIGKILL) {
            HOLDS(read_file("out.txt"), text("No alarm after %zu decks", 10 * (i + 1)));
        }
    }
}

/* The input never goes quiet here, so only the signal can have saved the last decks. */
Test(watch, a_signal_saves_a_busy_watcher)
{
    sample("many.txt", "--uniform --decks 100000 --seed 1");
    const watcher running = start_watcher("many.txt --state s --json", -1);
    await_saved("s", 1);
    kill(running.pid, SIGTERM);
    ending_of(running);
    HOLDS(read_file("out.txt"), text("\"decks\": %zu,", (size_t)decks_saved("s")));
}

/* With its hands stated, the first deck is never held back. */
Test(watch, a_kill_at_any_moment_leaves_a_whole_state)
{
    uint64_t before = 0;
    for (unsigned turn = 0; turn < 12; turn++) {
        const char *decks = output_of(0, text("shelf sample --uniform --decks 3 --seed %u", turn));
        const char *second = strchr(decks, '\n') + 1;
        const watcher running = start_watcher("--state s --hands 1", -1);
        send_text(running, text("%.*s", (int)(second - decks), decks));
        await_saved("s", before + 1);
        send_text(running, second);
        usleep(turn * turn * 30);
        kill(running.pid, SIGKILL);
        ending_of(running);
        CHECK(decks_saved("s") > before, "decks were lost");
        before = decks_saved("s");
    }
}

Test(watch, two_watchers_cannot_both_start_a_state)
{
    const watcher running = start_watcher("--state s", -1);
    send_text(running, "\n");
    /* It takes the lock before it reads. */
    for (int unread = 1, waited = 0; unread > 0; waited++) {
        CHECK(ioctl(running.input, FIONREAD, &unread) == 0 && waited < PATIENCE, "it never read");
        usleep(10000);
    }
    refused("watch --state s", "another shelf watch");
    send_text(running, output_of(0, "shelf sample --shelves 10 --seed 1"));
    CHECK(ending_of(running) == 1 && decks_saved("s") == 1, "%s", read_file("err.txt"));
}

Test(watch, misread_decks)
{
    sample("good.txt", "--uniform --decks 8 --seed 1");
    output_of(0, "sed '5s/^[0-9]* [0-9]* /7 7 /' good.txt > bad.txt");
    refused("watch bad.txt --state s", "line 5");
    CHECK(decks_saved("s") == 4, "the decks before the bad one were lost");

    const watcher running = start_watcher("--skip-bad --state t --json", -1);
    send_text(running, read_file("bad.txt"));
    await_saved("t", 7);
    HOLDS(read_file("err.txt"), "line 5");
    kill(running.pid, SIGINT);
    ending_of(running);
    HOLDS(read_file("out.txt"), "\"skipped_decks\": 1");
}

Test(watch, a_file_shows_its_sorted_hands_as_in_an_audit)
{
    sample("fair.txt", "--uniform --decks 100 --seed 1");
    output_of(0, "awk '{ for (i = 2; i <= 5; i++) for (j = i; j > 1 && $(j - 1) > $j; j--)"
                 "{ t = $j; $j = $(j - 1); $(j - 1) = t } print }' fair.txt > hand.txt");
    HOLDS(text_at(answer_of("watch hand.txt"), "view"), "1 hand of 5");
    HOLDS(output_of(0, "shelf watch < hand.txt"), "What was watched: 1 hand of 5");
    HOLDS(output_of(0, "cat hand.txt | shelf watch --hands 5 --dealt 52"), "No alarm after 100");
}

Test(watch, a_chain_carries_on_with_the_same_options)
{
    output_of(0, "seq 52 > start.txt; shelf sample --shelves 10 --decks 20 --seed 1 | awk '"
                 "{ for (i = 1; i <= NF; i++) if (NR > 1) $i = last[$i]; split($0, last); print }"
                 "' > all.txt; head -10 all.txt > first.txt; tail -10 all.txt > rest.txt");
    const char *options = "--shelves 10 --chained --start start.txt --state s";
    CHECK(number_at(answer_of(text("watch first.txt %s", options)), "decks") == 10, "first run");
    CHECK(number_at(answer_of(text("watch rest.txt %s", options)), "decks") == 19, "second run");
    HOLDS(output_of(1, "shelf watch all.txt --shelves 10"), "give --start or --chained");
}

Test(watch, an_alarm_names_the_faults_of_a_log_that_could_explain_it)
{
    sample("long.txt", "--uniform --decks 1500 --seed 1");
    sample("poor.txt", "--shelves 5 --decks 9 --seed 1");
    output_of(0, "head -20 long.txt > short.txt; tail -20 long.txt | cat - poor.txt > late.txt");
    output_of(0, "shelf watch long.txt --state s && shelf watch short.txt --state t && cp t u");
    HOLDS(output_of(1, "shelf watch long.txt --state s"), "began at deck 1,501. If it was given");
    HOLDS(output_of(1, "shelf watch short.txt --state t"), "began at deck 21. If it was given");
    LACKS(output_of(1, "shelf watch late.txt --state u"), "If");
    LACKS(output_of(1, "shelf watch poor.txt"), "If");
    HOLDS(output_of(1, "cat poor.txt | shelf watch"), "give --hands");
    HOLDS(shell("sed '5s/^[0-9]* [0-9]* /7 7 /' late.txt | shelf watch --skip-bad").out,
          "skipped 1 bad deck");
}

Test(watch, closed_streams_do_not_reach_the_state)
{
    sample("decks.txt", "--uniform --decks 5 --seed 1");
    output_of(0, "shelf watch decks.txt --state s");
    output_of(2, "echo no cards | shelf watch --state s 2>&-");
    CHECK(shell("shelf watch --state s <&-").status == 2, "it read its own state as a log");
    CHECK(decks_saved("s") == 5, "the state changed");
}

Test(watch, a_copied_state_is_made_private)
{
    sample("decks.txt", "--uniform --decks 5 --seed 1");
    output_of(0, "shelf watch decks.txt --state s && chmod 644 s decks.txt");
    output_of(0, "shelf watch --state s");
    refused("watch --state decks.txt", "not the saved state");
    SAME(output_of(0, "stat -c %a s decks.txt"), "600\n644\n");
}

Test(watch, a_failed_save_keeps_the_old_state_and_says_so)
{
    sample("decks.txt", "--uniform --decks 5 --seed 1");
    sample("poor.txt", "--shelves 5 --decks 5 --seed 1");
    output_of(0, "shelf watch decks.txt --state s");
    const outcome full = shell("trap '' XFSZ; ulimit -f 20; shelf watch poor.txt --state s");
    CHECK(full.status == 1 && decks_saved("s") == 5, "status %d", full.status);
    HOLDS(full.err, "cannot save");
    HOLDS(full.out, "The alarm was not saved");
    SAME(output_of(0, "ls s*"), "s\n");
}

Test(watch, a_state_supplies_its_alpha)
{
    sample("decks.txt", "--uniform --decks 5 --seed 1");
    output_of(0, "shelf watch decks.txt --state s --alpha 1e-6");
    CHECK(number_at(answer_of("watch --state s"), "alpha") == 1e-6, "another alpha");
}
