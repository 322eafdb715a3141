/* Reading the logs that the command line names. What was read lasts until the run ends. */
#ifndef LOG_FILES_H
#define LOG_FILES_H

#include "session.h"

enum {
    /* Bad decks past these go to standard error, so that memory does not grow with the log. */
    MOST_SKIPPED_KEPT = 1000
};

typedef struct log_file {
    const char *name;
    bool is_start;
    const char *format;
    const char *starting_order;
    const char *sha256; /* empty without --html */
} log_file;

typedef struct skipped_deck {
    const char *file;
    uint64_t line;
    const char *problem;
} skipped_deck;

typedef struct log_files {
    /* The caller may set these three first. Without `on_deal`, partial deals are refused. */
    shelf_log_deal_fn on_deal;
    bool is_live; /* the caller then shows the progress, and a file may be empty */
    /* Called before each read of a log, with the callbacks' state. False stops the reading. */
    bool (*before_read)(void *state, int descriptor);
    /* A callback that sets this and fails ends the reading, with no error. */
    bool is_stopped;
    log_file *files;
    size_t file_count;
    skipped_deck *skipped;
    uint64_t skipped_count;
    const char *reading; /* the name of the file that is being read */
} log_files;

/* Hands each deck of each file to `on_deck`. */
void read_logs(session *run, log_files *logs, shelf_log_deck_fn on_deck, void *state);

/* Reads the same files with a reader of shelf_log_new_audit, and returns it for its report. */
const shelf_log *read_logs_into_audit(session *run, log_files *logs, const shelf_model *design,
                                      double alpha);

/* The order that --start gives, with no log. The caller frees it. */
shelf_view *read_start_view(session *run);

size_t skipped_kept(const log_files *logs);

#endif
