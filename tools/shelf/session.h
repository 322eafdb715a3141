/* One run of the command. It owns everything that the run makes, so any step may end it with a
 * message, and no other code has an error path. */
#ifndef SESSION_H
#define SESSION_H

#include <shelf.h>

#include "input/options.h"
#include "output/progress.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(first) __attribute__((format(printf, (first), (first) + 1)))

enum {
    EXIT_DONE = 0,
    EXIT_AUDIT_FAILED = 1,
    EXIT_TROUBLE = 2
};

struct session {
    shelf_ctx *ctx;
    char *const *arguments;            /* the whole command line, which NULL ends */
    const char *options[OPTION_COUNT]; /* NULL if not given, and "" for a flag that was */
    const char **operands;
    size_t operand_count;
    uint64_t work_limit;
    struct kept *kept;
    progress_line progress;
};

/* Ctrl-C keeps its default action, which ends the run at once. */
void session_open(session *run);

/* Frees everything and exits. A failed write to standard output makes the status EXIT_TROUBLE. */
_Noreturn void session_end(session *run, int status);

_Noreturn PRINTF_LIKE(2) void fail(session *run, const char *pattern, ...);
PRINTF_LIKE(2) void warn(session *run, const char *pattern, ...);

/* The library's message for a status that it has just given, and any option that would help. */
const char *explained(session *run, shelf_status status);

/* Unless the status is SHELF_OK, fails with that. */
void check(session *run, shelf_status status);

void write_out(session *run, const void *bytes, size_t size);

/* Each of these lasts until the run ends. */
void *keep(session *run, void *pointer, void (*release)(void *));
void *allocate(session *run, size_t count, size_t size);
PRINTF_LIKE(2) char *format(session *run, const char *pattern, ...);
const char *keep_string(session *run, char *text);
const shelf_number *keep_number(session *run, shelf_number *number);
const shelf_model *keep_model(session *run, shelf_model *model);

#endif
