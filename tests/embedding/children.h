/* Running a part of a test in a process of its own. */
#ifndef CHILDREN_H
#define CHILDREN_H

#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "plain.h"

enum {
    SKIPPED = 77 /* the exit status that Meson reads as a skip */
};

/* A fork that the C library knows nothing of, so that no handler of pthread_atfork runs. */
static inline pid_t raw_clone(void)
{
    return (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0);
}

/* Its exit status, or 128 plus the signal that killed it. */
static inline int wait_for(pid_t child)
{
    int status = 0;
    CHECK(child > 0 && waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* A child that hangs dies of SIGALRM. */
static inline int in_child(pid_t (*split)(void), void (*part)(void))
{
    const pid_t child = split();
    if (child == 0) {
        alarm(30);
        part();
        _exit(0);
    }
    return wait_for(child);
}

#endif
