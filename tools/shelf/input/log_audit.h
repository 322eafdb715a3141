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
    const shelf_report *report;
} log_audit;

/* Streams the files of the command line through an audit, and fills in the last two fields. */
void audit_logs(session *run, log_audit *made);

#endif
