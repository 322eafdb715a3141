/* An audit of log files: what was read, and what was found. It lasts until the run ends. */
#ifndef LOG_AUDIT_H
#define LOG_AUDIT_H

#include "input/log_files.h"
#include "input/shuffler.h"

typedef struct log_audit {
    double alpha;
    bool has_design;
    shuffler design;
    log_files logs;
    const shelf_view *view; /* NULL for whole decks and shoes, seen in order */
    uint32_t dealt;         /* the most cards seen in a deal */
    const shelf_report *report;
} log_audit;

/* Streams the files of the command line through an audit, and fills in the last four fields. */
void audit_logs(session *run, log_audit *made);

#endif
