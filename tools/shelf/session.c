#include "session.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "output/words.h"

enum {
    MESSAGE_SIZE = 4096
};

static const double first_progress_seconds = 0.4;
static const double next_progress_seconds = 0.1;

typedef struct kept {
    struct kept *next;
    void *pointer;
    void (*release)(void *);
} kept;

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

static int hear_progress(void *run, double done)
{
    progress_show(run, done);
    return 0;
}

void session_open(session *run)
{
    *run = (session){
        .progress = {.on_terminal = isatty(STDERR_FILENO) == 1,
                     .stage = "working",
                     .due = seconds_now() + first_progress_seconds},
    };
    /* Without these signals a failed write is an error, which gets a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    if (shelf_ctx_new(&run->ctx) != SHELF_OK) {
        fail(run, "out of memory");
    }
    check(run, shelf_ctx_set_progress(run->ctx, hear_progress, run));
}

void session_end(session *run, int status)
{
    progress_clear(run);
    if (status != EXIT_TROUBLE && (fflush(stdout) != 0 || ferror(stdout) != 0)) {
        warn(run, "cannot write to standard output: %s", strerror(errno));
        status = EXIT_TROUBLE;
    }
    while (run->kept != NULL) {
        kept *item = run->kept;
        run->kept = item->next;
        item->release(item->pointer);
        free(item);
    }
    shelf_ctx_free(run->ctx);
    exit(status);
}

__attribute__((format(printf, 2, 0))) static void say(session *run, const char *pattern,
                                                      va_list arguments)
{
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, pattern, arguments);
    progress_clear(run);
    fputs("shelf: ", stderr);
    put_printable(stderr, message);
    fputc('\n', stderr);
}

void warn(session *run, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    say(run, pattern, arguments);
    va_end(arguments);
}

void fail(session *run, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    say(run, pattern, arguments);
    va_end(arguments);
    session_end(run, EXIT_TROUBLE);
}

const char *explained(session *run, shelf_status status)
{
    const char *message = shelf_ctx_error(run->ctx);
    if (status != SHELF_ERROR_LIMIT) {
        return format(run, "%s", message);
    }
    const char *advice = strstr(message, "work limit") != NULL     ? "; --work-limit raises it"
                         : strstr(message, "memory limit") != NULL ? "; --memory-limit raises it"
                                                                   : "";
    return format(run, "%s%s%s", message, advice,
                  given(run, OPTION_EXACT) ? "; leaving out --exact may help" : "");
}

void check(session *run, shelf_status status)
{
    if (status != SHELF_OK) {
        fail(run, "%s", explained(run, status));
    }
}

bool is_refusal(session *run, shelf_status status)
{
    const bool refused = status == SHELF_ERROR_LIMIT || status == SHELF_ERROR_UNSUPPORTED ||
                         status == SHELF_ERROR_NOT_BUILT || status == SHELF_ERROR_NO_DESIGN;
    check(run, refused ? SHELF_OK : status);
    return refused;
}

void set_effort(session *run, effort wanted, bool exact)
{
    static const uint64_t most_work[] = {
        [EFFORT_QUICK] = 1000000000, [EFFORT_MODEST] = 5000000000, [EFFORT_FULL] = UINT64_MAX};
    const bool capped = most_work[wanted] < run->work_limit &&
                        (wanted == EFFORT_QUICK || !given(run, OPTION_WORK_LIMIT));
    const shelf_arithmetic usual =
        wanted == EFFORT_QUICK ? SHELF_ARITHMETIC_ROUNDED : SHELF_ARITHMETIC_AUTO;
    check(run, shelf_ctx_set_work_limit(run->ctx, capped ? most_work[wanted] : run->work_limit));
    check(run, shelf_ctx_set_arithmetic(run->ctx, exact ? SHELF_ARITHMETIC_EXACT : usual));
}

void write_out(session *run, const void *bytes, size_t size)
{
    if (fwrite(bytes, 1, size, stdout) != size) {
        fail(run, "cannot write to standard output: %s", strerror(errno));
    }
}

void *keep(session *run, void *pointer, void (*release)(void *))
{
    kept *item = pointer == NULL ? NULL : malloc(sizeof *item);
    if (item == NULL) {
        release(pointer);
        fail(run, "out of memory");
    }
    *item = (kept){run->kept, pointer, release};
    run->kept = item;
    return pointer;
}

void *allocate(session *run, size_t count, size_t size)
{
    return keep(run, calloc(count > 0 ? count : 1, size), free);
}

char *format(session *run, const char *pattern, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, pattern);
    const int length = vasprintf(&text, pattern, arguments);
    va_end(arguments);
    return keep(run, length < 0 ? NULL : text, free);
}

static void release_string(void *text)
{
    shelf_string_free(text);
}

const char *keep_string(session *run, char *text)
{
    return keep(run, text, release_string);
}

static void release_number(void *number)
{
    shelf_number_free(number);
}

const shelf_number *keep_number(session *run, shelf_number *number)
{
    return keep(run, number, release_number);
}

static void release_model(void *model)
{
    shelf_model_free(model);
}

const shelf_model *keep_model(session *run, shelf_model *model)
{
    return keep(run, model, release_model);
}
