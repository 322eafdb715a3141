#include "input/waiting.h"

#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <sys/select.h>

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
enum {
    STOP_SIGNALS = sizeof stop_signals / sizeof stop_signals[0]
};

static volatile sig_atomic_t caught;

static void note_signal(int number)
{
    caught = number;
}

/* Under nohup a hang-up is ignored, and stays so. */
static void catch_signals(sigset_t *all)
{
    sigemptyset(all);
    for (size_t i = 0; i < STOP_SIGNALS; i++) {
        struct sigaction action;
        sigaction(stop_signals[i], NULL, &action);
        if (stop_signals[i] != SIGHUP || action.sa_handler != SIG_IGN) {
            action = (struct sigaction){.sa_handler = note_signal, .sa_flags = SA_RESTART};
            sigaction(stop_signals[i], &action, NULL);
            sigaddset(all, stop_signals[i]);
        }
    }
}

bool has_input(int descriptor)
{
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    return poll(&wanted, 1, 0) > 0;
}

bool wait_for_input(int descriptor)
{
    sigset_t stops;
    sigset_t before;
    catch_signals(&stops);
    /* They are blocked except inside pselect, so none can slip in between the test and the wait. */
    sigprocmask(SIG_BLOCK, &stops, &before);
    if (caught == 0 && descriptor < FD_SETSIZE) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(descriptor, &readable);
        pselect(descriptor + 1, &readable, NULL, NULL, NULL, &before);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return caught == 0;
}

void obey_signal(void)
{
    if (caught != 0) {
        signal(caught, SIG_DFL);
        raise(caught);
    }
}
