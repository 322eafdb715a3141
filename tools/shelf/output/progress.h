/* The progress line on standard error. It shows only on a terminal, once the work proves long. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include <stdbool.h>

typedef struct session session;

typedef struct progress_line {
    bool on_terminal;
    const char *stage;
    double due; /* when it may next be drawn, in seconds of the monotonic clock */
    int width;  /* of the line that is showing */
} progress_line;

progress_line new_progress_line(void);

/* Has the library report its progress to the line. */
void progress_attach(session *run);

/* Names the work that comes next. */
void progress_stage(session *run, const char *stage);

/* `done` is from 0 to 1, or negative if the share that is done is not known. */
void progress_show(session *run, double done);
void progress_clear(session *run);

#endif
