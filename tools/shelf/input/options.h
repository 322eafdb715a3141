/* The command line: its commands, its options, and their help. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "input/parse.h"

typedef struct session session;

typedef enum option {
    /* The ways to name a shuffler, and then its settings. */
    OPTION_SHELVES,
    OPTION_LAZY,
    OPTION_SIGNS,
    OPTION_RIFFLES,
    OPTION_UNIFORM,
    OPTION_ROUTINE,
    OPTION_PASSES,
    OPTION_INVERSE,
    OPTION_TOP_CHANCE,
    OPTION_SHELF_WEIGHTS,
    OPTION_UNLOAD,

    OPTION_CARDS,
    OPTION_SHOE,
    OPTION_BY,
    OPTION_DEALT,
    OPTION_HANDS,
    OPTION_BELOW,
    OPTION_METRIC,
    OPTION_TOLERANCE,
    OPTION_PRECISION,
    OPTION_DECK,
    OPTION_DECKS,
    OPTION_SEED,
    OPTION_GENERATOR,
    OPTION_FORMAT,
    OPTION_FIRST,
    OPTION_MOVES,
    OPTION_CARD,
    OPTION_POSITION,
    OPTION_LENGTH,
    OPTION_OF_INVERSE,
    OPTION_ALPHA,
    OPTION_PLAN,
    OPTION_STATE,
    OPTION_RESET,

    /* These need a log, when audit takes them. */
    OPTION_START,
    OPTION_CHAINED,
    OPTION_SKIP_BAD,
    OPTION_SKIP_LINES,
    OPTION_SKIP_COLUMNS,
    OPTION_ENCODING,
    OPTION_TITLE,
    OPTION_MACHINE,
    OPTION_HTML,

    OPTION_JSON,
    OPTION_EXACT,
    OPTION_THREADS,
    OPTION_WORK_LIMIT,
    OPTION_MEMORY_LIMIT,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} option;

/* One bit for each command. */
enum {
    ANALYZE = 1,
    DESIGN = 2,
    PROB = 4,
    SAMPLE = 8,
    LAW = 16,
    SIMULATE = 32,
    AUDIT = 64,
    WATCH = 128,
    EVERY_COMMAND = 255,
    READS_LOG = AUDIT | WATCH,
    TAKES_VIEW = ANALYZE | DESIGN | READS_LOG
};

typedef struct command {
    const char *name;
    unsigned bit;
    int (*perform)(session *run);
    size_t most_operands;
    const char *summary;
    const char *usage;
    const char *details;
} command;

/* An option has a row for each meaning that it has. */
typedef struct option_row {
    option id;
    unsigned commands;
    const char *name;
    const char *value; /* NULL for a flag */
    const char *help;
} option_row;

/* The last row has no name. */
extern const option_row option_rows[];

void read_arguments(session *run, const command *chosen, int count, char **arguments);
void print_options(const command *chosen);

const char *option_name(option id);
bool given(const session *run, option id);

/* Fails if the option was given. The reason follows its name, as in "needs --seed". */
void forbid(session *run, option id, const char *reason);

/* Unless the option's value was understood, fails with the fault. */
void check_parsed(session *run, option id, bool understood, const parse_fault *fault);

/* Unless the library has taken the option's value, fails with its message after the option's name.
 */
void check_option(session *run, option id, shelf_status status);

/* The value of an option, or `fallback` if it was not given. */
uint64_t whole_option(session *run, option id, uint64_t least, uint64_t most, uint64_t fallback);
double real_option(session *run, option id, double least, double most, double fallback);

/* The index of a word in a list that ends with NULL. `what` names it in the message, if it is not
 * there. A missing option chooses the first word. */
size_t choose(session *run, const char *what, const char *word, const char *const *words);
size_t choice_option(session *run, option id, const char *const *words);

#endif
