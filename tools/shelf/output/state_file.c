/* The new contents go to FILE.shelf-new, which is locked, flushed to the disk and renamed. So
 * whichever file has the name is always locked, and no lock file is needed. A kill can leave only
 * that one temporary file, which the next save takes over. */
#include "output/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OWNER_ONLY = S_IRUSR | S_IWUSR,
    MOST_BYTES = 64 << 20 /* more than the state of the largest deck */
};

/* If a standard stream was closed, the file would take its number, and messages would go into it.
 */
static int open_past_streams(const char *path, int flags)
{
    const int descriptor = open(path, flags | O_CLOEXEC, OWNER_ONLY);
    if (descriptor < 0 || descriptor > STDERR_FILENO) {
        return descriptor;
    }
    const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

/* Opens and locks a regular file, which must be this user's own if it is for writing. Returns -1
 * with errno set, to EWOULDBLOCK if another process holds the file or has just replaced it. */
static int open_locked(const char *path, int flags, int lock)
{
    const int descriptor =
        open_past_streams(path, flags | O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY);
    if (descriptor < 0) {
        return -1;
    }
    struct stat opened;
    struct stat named;
    int error = 0;
    if (flock(descriptor, lock) != 0 || fstat(descriptor, &opened) != 0) {
        error = errno;
    } else if (lstat(path, &named) != 0 || named.st_ino != opened.st_ino) {
        error = EWOULDBLOCK;
    } else if (!S_ISREG(opened.st_mode)) {
        error = EINVAL;
    } else if ((flags & O_CREAT) != 0 && (opened.st_uid != geteuid() || opened.st_nlink != 1)) {
        error = EEXIST; /* someone else could read what is written there */
    }
    if (error != 0) {
        close(descriptor);
        errno = error;
        return -1;
    }
    return descriptor;
}

static _Noreturn void refuse(session *run, const char *name, int error)
{
    fail(run, "cannot keep the state in %s: %s", name,
         error == EWOULDBLOCK ? "another shelf watch is using it"
         : error == EINVAL    ? "it is not a regular file"
         : error == ELOOP     ? "it, or its .shelf-new, is a link that cannot be followed"
         : error == EEXIST    ? "a file of that name with .shelf-new added is in the way"
                              : strerror(error));
}

static void read_contents(session *run, state_file *file)
{
    struct stat status;
    if (fstat(file->descriptor, &status) != 0) {
        refuse(run, file->name, errno);
    }
    const size_t size = (size_t)(status.st_size < MOST_BYTES ? status.st_size : MOST_BYTES);
    char *bytes = allocate(run, size + 1, 1);
    for (ssize_t got = 1; got != 0 && file->size < size; file->size += (size_t)got) {
        got = read(file->descriptor, bytes + file->size, size - file->size);
        if (got < 0) {
            refuse(run, file->name, errno);
        }
    }
    file->bytes = bytes;
}

state_file open_state_file(session *run, const char *name)
{
    if (name[0] == '\0' || strcmp(name, "-") == 0) {
        fail(run, "--state needs the name of a file");
    }
    char *resolved = allocate(run, PATH_MAX, 1);
    state_file file = {.name = name, .path = realpath(name, resolved) != NULL ? resolved : name};
    const char *slash = strrchr(file.path, '/');
    file.folder = format(run, "%.*s.", slash == NULL ? 0 : (int)(slash + 1 - file.path), file.path);
    file.temporary = format(run, "%s.shelf-new", file.path);

    file.descriptor = open_locked(file.path, 0, LOCK_EX | LOCK_NB);
    file.exists = file.descriptor >= 0;
    if (!file.exists && errno == ENOENT) {
        file.descriptor = open_locked(file.temporary, O_CREAT, LOCK_EX | LOCK_NB);
        if (file.descriptor >= 0 && access(file.path, F_OK) == 0) {
            refuse(run, name, EWOULDBLOCK);
        }
    }
    if (file.descriptor < 0 || access(file.folder, W_OK | X_OK) != 0) {
        refuse(run, name, errno);
    }
    if (file.exists) {
        read_contents(run, &file);
    }
    return file;
}

void make_state_private(const state_file *file)
{
    fchmod(file->descriptor, OWNER_ONLY);
}

static int write_all(int descriptor, const char *bytes, size_t size)
{
    fchmod(descriptor, OWNER_ONLY); /* some file systems have no modes */
    if (ftruncate(descriptor, 0) != 0) {
        return errno;
    }
    for (size_t done = 0; done < size;) {
        const ssize_t written = pwrite(descriptor, bytes + done, size - done, (off_t)done);
        if (written < 0) {
            return errno;
        }
        done += (size_t)written;
    }
    return fsync(descriptor) == 0 ? 0 : errno;
}

/* Makes the rename last through a power cut, where the file system can. */
static void flush_folder(const state_file *file)
{
    const int folder = open(file->folder, O_RDONLY | O_CLOEXEC | O_DIRECTORY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

int replace_state_file(state_file *file, const void *bytes, size_t size)
{
    /* A second process can hold the temporary file only for as long as it takes to give up. */
    const int fresh =
        file->exists ? open_locked(file->temporary, O_CREAT, LOCK_EX) : file->descriptor;
    if (fresh < 0) {
        return errno;
    }
    int error = write_all(fresh, bytes, size);
    if (error == 0 && rename(file->temporary, file->path) != 0) {
        error = errno;
    }
    if (error != 0) {
        if (file->exists) {
            unlink(file->temporary);
            close(fresh);
        }
        return error;
    }
    flush_folder(file);
    if (file->exists) {
        close(file->descriptor);
    }
    file->descriptor = fresh;
    file->exists = true;
    return 0;
}

void close_state_file(state_file *file)
{
    if (file->descriptor >= 0) {
        if (!file->exists) {
            unlink(file->temporary);
        }
        close(file->descriptor);
        file->descriptor = -1;
    }
}
