/* An audit of log files: what was read, and what was found. It lasts until the run ends. */
#ifndef INQUIRY_H
#define INQUIRY_H

#include "page.h"
#include "shuffler.h"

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

typedef struct inquiry {
    double alpha;
    bool has_design;
    shuffler design;
    log_file *files;
    size_t file_count;
    skipped_deck *skipped;
    uint64_t skipped_count;
    const shelf_report *report;
} inquiry;

/* Streams the files of the command line through an audit, and fills in all but the first three
 * fields. */
void read_logs(session *run, inquiry *made);

size_t skipped_kept(const inquiry *made);

/* "6 decks of 52 cards, from clean.txt". */
const char *inquiry_subject(session *run, const inquiry *made);
void show_inquiry(page *out, const inquiry *made);

#endif
