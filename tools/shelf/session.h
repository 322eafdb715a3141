/* One run of the command. It owns everything that the run makes, so any step may end it with a
 * message, and no other code has an error path. */
#ifndef SESSION_H
#define SESSION_H

#include <shelf.h>

#include "input/options.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(first) __attribute__((format(printf, (first), (first) + 1)))

enum {
    EXIT_DONE = 0,
    EXIT_AUDIT_FAILED = 1,
    EXIT_TROUBLE = 2
};

/* How long the library's next calls may take. */
typedef enum effort {
    EFFORT_QUICK,  /* about a second, for a figure that is only there for comparison */
    EFFORT_MODEST, /* some seconds, unless --work-limit is given */
    EFFORT_FULL    /* up to the work limit */
} effort;

struct session {
    shelf_ctx *ctx;
    const char *options[OPTION_COUNT]; /* NULL if not given, and "" for a flag that was */
    const char **operands;
    size_t operand_count;
    uint64_t work_limit;
    struct kept *kept;
    struct {
        bool on_terminal;
        const char *stage;
        double due;
        int width; /* of the line that is showing */
    } progress;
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

/* Whether a status only says that this one answer is out of reach. Other errors end the run. */
bool is_refusal(session *run, shelf_status status);

void set_effort(session *run, effort wanted, bool exact);

void write_out(session *run, const void *bytes, size_t size);

/* Each of these lasts until the run ends. */
void *keep(session *run, void *pointer, void (*release)(void *));
void *allocate(session *run, size_t count, size_t size);
PRINTF_LIKE(2) char *format(session *run, const char *pattern, ...);
const char *keep_string(session *run, char *text);
const shelf_number *keep_number(session *run, shelf_number *number);
const shelf_model *keep_model(session *run, shelf_model *model);

/* Names the work that comes next. Progress shows only on a terminal, once the work proves long. */
void progress_stage(session *run, const char *stage);
void progress_show(session *run, double done);
void progress_clear(session *run);

#endif
