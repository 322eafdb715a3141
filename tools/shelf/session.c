#include "session.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output/words.h"

enum {
    MESSAGE_SIZE = 4096
};

typedef struct kept {
    struct kept *next;
    void *pointer;
    void (*release)(void *);
} kept;

void session_open(session *run)
{
    *run = (session){.progress = new_progress_line()};

    /* With these signals ignored, a failed write returns an error, which gets a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    if (shelf_ctx_new(&run->ctx) != SHELF_OK) {
        fail(run, "out of memory");
    }
    progress_attach(run);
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

/* The library names the limit that a call would pass, and its cost. This names the option that
 * raises the limit, unless no value of the option would be enough. */
static const char *limit_advice(const char *message)
{
    const char *about = strstr(message, "about ");
    const double cost = about == NULL ? 0 : strtod(about + strlen("about "), NULL);
    if (strstr(message, "memory limit") != NULL && cost <= (double)UINT32_MAX) {
        return "; --memory-limit raises it";
    }
    if (strstr(message, "work limit") != NULL && cost <= (double)UINT64_MAX) {
        return "; --work-limit raises it";
    }
    return "";
}

const char *explained(session *run, shelf_status status)
{
    const char *message = shelf_ctx_error(run->ctx);
    return format(run, "%s%s", message, status == SHELF_ERROR_LIMIT ? limit_advice(message) : "");
}

void check(session *run, shelf_status status)
{
    if (status != SHELF_OK) {
        fail(run, "%s", explained(run, status));
    }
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
