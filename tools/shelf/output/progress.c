#include "output/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "session.h"

static const double first_progress_seconds = 0.4;
static const double next_progress_seconds = 0.1;

static double seconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void progress_stage(session *run, const char *stage)
{
    run->progress.stage = stage;
    progress_show(run, 0);
}

void progress_show(session *run, double done)
{
    if (!run->progress.on_terminal || seconds_now() < run->progress.due) {
        return;
    }
    char line[72];
    snprintf(line, sizeof line, done < 0 ? "%.60s" : "%.60s: %.0f%%", run->progress.stage,
             100 * done);
    run->progress.width = fprintf(stderr, "\r%-*s", run->progress.width, line) - 1;
    run->progress.due = seconds_now() + next_progress_seconds;
}

void progress_clear(session *run)
{
    if (run->progress.width > 0) {
        fprintf(stderr, "\r%*s\r", run->progress.width, "");
    }
    run->progress.width = 0;
}

static int on_progress(void *run, double done)
{
    progress_show(run, done);
    return 0;
}

void progress_attach(session *run)
{
    check(run, shelf_ctx_set_progress(run->ctx, on_progress, run));
}

progress_line new_progress_line(void)
{
    return (progress_line){.on_terminal = isatty(STDERR_FILENO) == 1,
                           .stage = "working",
                           .due = seconds_now() + first_progress_seconds};
}
