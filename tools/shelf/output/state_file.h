/* A private file that one process at a time holds, and replaces again and again. Whenever the
 * process is killed or the power fails, the file is whole. */
#ifndef STATE_FILE_H
#define STATE_FILE_H

#include "session.h"

typedef struct state_file {
    const char *name; /* as it was given */
    const char *path; /* with symbolic links followed */
    const char *temporary;
    const char *folder;
    /* Holds the lock: on the file, or on the temporary one until the file exists. */
    int descriptor;
    bool exists;
    /* What it held when it was opened. */
    const void *bytes;
    size_t size;
} state_file;

/* Locks it and reads it, or fails with the reason. It need not exist yet. */
state_file open_state_file(session *run, const char *name);

/* For a file that was copied here with a wider mode, once it is known to be a state. */
void make_state_private(const state_file *file);

/* Returns 0 or an errno. It allocates nothing, so it may be called as the run ends. */
int replace_state_file(state_file *file, const void *bytes, size_t size);

void close_state_file(state_file *file);

#endif
