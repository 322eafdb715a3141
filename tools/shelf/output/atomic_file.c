#include "output/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40
};

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && same_file(file, &opened);
}

bool would_replace(const char *path, const char *input)
{
    struct stat written;
    struct stat read;
    if (stat(path, &written) != 0 || !S_ISREG(written.st_mode)) {
        return false;
    }
    return strcmp(input, "-") == 0 ? is_open_as(&written, STDIN_FILENO)
                                   : stat(input, &read) == 0 && same_file(&written, &read);
}

static _Noreturn void refuse(session *run, const char *name, int error)
{
    fail(run, "cannot write %s: %s", name, strerror(error));
}

/* The path of `name` in the folder that holds `path`. */
static char *beside(session *run, const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    return format(run, "%.*s%s", slash == NULL ? 0 : (int)(slash + 1 - path), path, name);
}

/* Unlike realpath, this follows a link to a file that does not exist yet. */
static const char *follow_links(session *run, const char *path)
{
    for (int links = 0; links < MOST_LINKS; links++) {
        char *next = allocate(run, PATH_MAX + 1, 1);
        if (readlink(path, next, PATH_MAX) < 0) {
            break;
        }
        path = next[0] == '/' ? next : beside(run, path, next);
    }
    return path;
}

atomic_file prepare_atomic_file(session *run, const char *name)
{
    atomic_file file = {.kind = ATOMIC_FILE_STDOUT, .name = name, .path = name};
    struct stat old = {0};
    if (strcmp(name, "-") == 0) {
        return file;
    }
    const bool exists = stat(name, &old) == 0;
    if (!exists && errno != ENOENT) {
        refuse(run, name, errno);
    }
    if (exists && is_open_as(&old, STDOUT_FILENO)) {
        return file;
    }
    if (exists && (S_ISDIR(old.st_mode) || access(name, W_OK) != 0)) {
        refuse(run, name, S_ISDIR(old.st_mode) ? EISDIR : errno);
    }
    if (exists && (!S_ISREG(old.st_mode) || is_open_as(&old, STDERR_FILENO) ||
                   strncmp(name, "/dev/fd/", strlen("/dev/fd/")) == 0)) {
        file.kind = ATOMIC_FILE_STREAM;
        return file;
    }

    const mode_t mask = umask(0);
    umask(mask);
    file.kind = ATOMIC_FILE_REGULAR;
    file.mode = exists ? old.st_mode & 0777 : 0666 & ~mask;
    file.path = follow_links(run, name);
    if (access(beside(run, file.path, "."), W_OK | X_OK) != 0) {
        refuse(run, name, errno);
    }
    return file;
}

/* These return 0 or an errno. */
static int write_and_close(int descriptor, const char *bytes, size_t size, bool durable)
{
    int error = 0;
    while (size > 0 && error == 0) {
        const ssize_t written = write(descriptor, bytes, size);
        if (written < 0) {
            error = errno == EINTR ? 0 : errno;
        } else {
            bytes += written;
            size -= (size_t)written;
        }
    }
    if (error == 0 && durable && fsync(descriptor) != 0) {
        error = errno;
    }
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int replace(const atomic_file *file, char *temporary, const char *bytes, size_t size)
{
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0) {
        return errno;
    }
    fchmod(descriptor, file->mode); /* some file systems have no modes */
    int error = write_and_close(descriptor, bytes, size, true);
    if (error == 0 && rename(temporary, file->path) != 0) {
        error = errno;
    }
    if (error != 0) {
        unlink(temporary);
    }
    return error;
}

void write_atomic_file(session *run, const atomic_file *file, const char *bytes, size_t size)
{
    int error = 0;
    progress_clear(run);
    if (file->kind == ATOMIC_FILE_STDOUT) {
        write_out(run, bytes, size);
    } else if (file->kind == ATOMIC_FILE_STREAM) {
        const int descriptor = open(file->path, O_WRONLY | O_APPEND | O_CLOEXEC);
        error = descriptor < 0 ? errno : write_and_close(descriptor, bytes, size, false);
    } else {
        /* Signals are blocked until the rename, so that Ctrl-C leaves no temporary file. */
        char *temporary = beside(run, file->path, ".shelf-XXXXXX");
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, &before);
        error = replace(file, temporary, bytes, size);
        sigprocmask(SIG_SETMASK, &before, NULL);
    }
    if (error != 0) {
        refuse(run, file->name, error);
    }
}
