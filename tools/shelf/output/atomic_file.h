/* Writing a file so that it is either whole or as it was. */
#ifndef ATOMIC_FILE_H
#define ATOMIC_FILE_H

#include <sys/types.h>

#include "session.h"

typedef enum atomic_file_kind {
    ATOMIC_FILE_REGULAR, /* replaced, by renaming a new file beside it */
    ATOMIC_FILE_STREAM,  /* a device or a pipe, which must not be replaced */
    ATOMIC_FILE_STDOUT   /* "-", or any other name for it */
} atomic_file_kind;

typedef struct atomic_file {
    atomic_file_kind kind;
    const char *name; /* as it was given */
    const char *path; /* with symbolic links followed */
    mode_t mode;
} atomic_file;

/* Whether `path` is the regular file `input`, where an input of "-" is standard input. */
bool would_replace(const char *path, const char *input);

/* Both fail with the reason if the file cannot be written. */
atomic_file prepare_atomic_file(session *run, const char *name);
void write_atomic_file(session *run, const atomic_file *file, const char *bytes, size_t size);

#endif
