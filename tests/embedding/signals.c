/* A fault on a worker thread reaches the host's handler, and no other signal lands there. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "children.h"

enum {
    HANDLED = 42
};

static pthread_t calling_thread;
static void (*on_worker)(void);
static atomic_bool worker_has_run;

static int measure(void *state, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    (void)state;
    (void)deck;
    (void)cards;
    *value = 0;
    if (!pthread_equal(pthread_self(), calling_thread) && !worker_has_run) {
        on_worker();
        worker_has_run = true;
    }
    while (!worker_has_run) {
        sched_yield();
    }
    return 0;
}

static void simulate(void)
{
    shelf_ctx *ctx = NULL;
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    calling_thread = pthread_self();
    OK(shelf_ctx_new(&ctx));
    OK(shelf_ctx_set_threads(ctx, 2));
    OK(shelf_statistic_new_callback(ctx, &statistic, measure, NULL, 1));
    shelf_sampler *sampler = seeded_sampler(ctx, machine(ctx, 10, 1), 52, SHELF_GENERATOR_FAST);
    OK(shelf_simulate(ctx, &tally, sampler, statistic, 50000));
}

static void exit_as_handled(int signal)
{
    (void)signal;
    _exit(HANDLED);
}

static void write_to_a_closed_page(void)
{
    *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
}

static bool blocks(int signal)
{
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    return sigismember(&mask, signal);
}

static void check_workers_mask(void)
{
    CHECK(blocks(SIGINT) && blocks(SIGTERM) && blocks(SIGALRM) && blocks(SIGCHLD));
    CHECK(!blocks(SIGBUS) && !blocks(SIGFPE) && !blocks(SIGILL) && !blocks(SIGTRAP) &&
          !blocks(SIGSYS));
}

static void simulate_and_check_own_mask(void)
{
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, SIGUSR1);
    pthread_sigmask(SIG_SETMASK, &own, NULL);
    simulate();
    CHECK(blocks(SIGUSR1) && !blocks(SIGINT));
}

/* If the calling thread ended in pthread_join, the worker would go on in its dead stack. */
static void cancel_the_calling_thread(void)
{
    CHECK(pthread_cancel(calling_thread) == 0);
    worker_has_run = true;
    usleep(100000);
}

static void *simulate_until_cancelled(void *returned)
{
    simulate();
    *(bool *)returned = true;
    pthread_testcancel();
    return NULL;
}

static void cancellation_waits_for_the_call(void)
{
    pthread_t thread;
    bool returned = false;
    void *result = NULL;
    CHECK(pthread_create(&thread, NULL, simulate_until_cancelled, &returned) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result != NULL && returned);
}

int main(void)
{
    CHECK(sigaction(SIGSEGV, &(struct sigaction){.sa_handler = exit_as_handled}, NULL) == 0);
    on_worker = write_to_a_closed_page;
    CHECK(in_child(fork, simulate) == HANDLED);
    on_worker = check_workers_mask;
    CHECK(in_child(fork, simulate_and_check_own_mask) == 0);
    on_worker = cancel_the_calling_thread;
    CHECK(in_child(fork, cancellation_waits_for_the_call) == 0);
    return 0;
}
