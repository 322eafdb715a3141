/* Writing a file so that it is either whole or as it was. */
#ifndef TARGET_H
#define TARGET_H

#include <sys/types.h>

#include "session.h"

typedef enum target_kind {
    TARGET_FILE,           /* replaced, by renaming a new file beside it */
    TARGET_STREAM,         /* a device or a pipe, which must not be replaced */
    TARGET_STANDARD_OUTPUT /* "-", or any other name for it */
} target_kind;

typedef struct target {
    target_kind kind;
    const char *name; /* as it was given */
    const char *path; /* with symbolic links followed */
    mode_t mode;
} target;

/* Whether `path` is the regular file `input`, where an input of "-" is standard input. */
bool would_replace(const char *path, const char *input);

/* Both fail with the reason if the target cannot be written. */
target plan_target(session *run, const char *name);
void write_target(session *run, const target *planned, const char *bytes, size_t size);

#endif
