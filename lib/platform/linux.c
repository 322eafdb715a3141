/* platform/system.h for Linux, with glibc or musl. docs/embedding.md lists the system calls. */
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define NEVER_HAD_THREADS __libc_single_threaded
#else
#define NEVER_HAD_THREADS false
#endif

#include "platform/system.h"
#include "shelf/base.h"

/* A read of up to 256 bytes is never partial or interrupted once the system has entropy. */
bool shf_read_entropy(uint8_t *bytes, size_t size)
{
    return getrandom(bytes, size, GRND_NONBLOCK) == (ssize_t)size;
}

size_t shf_page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

/* This needs Linux 4.14, and memory that no file backs. An emulator may accept any advice and
 * ignore it, which nonsense advice reveals. */
bool shf_wipe_on_fork(void *page)
{
    return madvise(page, shf_page_size(), -1) != 0 &&
           madvise(page, shf_page_size(), MADV_WIPEONFORK) == 0;
}

void shf_keep_on_fork(void *page)
{
    madvise(page, shf_page_size(), MADV_KEEPONFORK);
}

#if defined(__x86_64__) || defined(__arm__)
#define LARGEST_PAGE 4096
#else
#define LARGEST_PAGE 65536
#endif

/* The page is in .bss, whose whole pages no file backs. */
unsigned shf_process_generation(void)
{
    static atomic_uint room[2 * (size_t)LARGEST_PAGE / sizeof(atomic_uint)];
    static _Atomic(atomic_uint *) wiped;
    static atomic_uint generations; /* how many were given out; a child inherits this */

    atomic_uint *page = atomic_load(&wiped);
    if (page == NULL) {
        page = room + (0 - (uintptr_t)room) % LARGEST_PAGE / sizeof *room;
        if (shf_page_size() > LARGEST_PAGE || !shf_wipe_on_fork(page)) {
            return 0;
        }
        atomic_store(&wiped, page);
    }
    if (atomic_load(page) == 0) {
        /* If threads race to do this, the first one's number stands. */
        unsigned none = 0;
        atomic_compare_exchange_strong(page, &none, atomic_fetch_add(&generations, 1) + 1);
    }
    return atomic_load(page);
}

/* A marker is a POSIX timer that signals nothing, since no kind of fork or clone hands a timer to
 * a new process. Its period holds the tag in seconds, on top of 34 years so that no timer of the
 * host's looks like it, and the value in nanoseconds.
 *
 * The system calls are made directly because glibc before 2.34 wraps them in malloc and librt. */
#ifdef SYS_timer_settime32 /* musl's names on 32 bits */
#define SYS_timer_settime SYS_timer_settime32
#define SYS_timer_gettime SYS_timer_gettime32
#endif

typedef struct timer_setting {
    struct {
        long seconds;
        long nanoseconds;
    } period, remaining;
} timer_setting;

int shf_marker_new(uint32_t tag, uint32_t value)
{
    struct sigevent silent = {.sigev_notify = SIGEV_NONE};
    int id = SHF_NO_MARKER;
    if (syscall(SYS_timer_create, CLOCK_MONOTONIC, &silent, &id) != 0) {
        return SHF_NO_MARKER;
    }
    const timer_setting setting = {
        .period = {SHF_MARKER_TAGS + (long)tag, (long)value},
        .remaining = {SHF_MARKER_TAGS, 0},
    };
    if (syscall(SYS_timer_settime, id, 0, &setting, NULL) != 0 ||
        shf_marker_value(id, tag) != value) {
        shf_marker_free(id);
        return SHF_NO_MARKER;
    }
    return id;
}

uint32_t shf_marker_value(int id, uint32_t tag)
{
    timer_setting setting = {0};
    const bool found = id != SHF_NO_MARKER && syscall(SYS_timer_gettime, id, &setting) == 0 &&
                       setting.period.seconds == SHF_MARKER_TAGS + (long)tag;
    return found ? (uint32_t)setting.period.nanoseconds : 0;
}

void shf_marker_free(int id)
{
    syscall(SYS_timer_delete, id);
}

static pid_t loading_process;

__attribute__((constructor)) static void note_loading_process(void)
{
    loading_process = getpid();
}

bool shf_may_have_inherited_locks(void)
{
    return !NEVER_HAD_THREADS && getpid() != loading_process;
}

typedef struct thread_start {
    void (*work)(void *element);
    char *elements;
    size_t size;
    atomic_size_t next;
} thread_start;

static void *start_thread(void *argument)
{
    thread_start *start = argument;
    start->work(start->elements + atomic_fetch_add(&start->next, 1) * start->size);
    return NULL;
}

/* A fault whose signal is blocked kills the process without running the host's handler. */
static void block_all_but_faults(sigset_t *before)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        sigdelset(&blocked, faults[i]);
    }
    pthread_sigmask(SIG_SETMASK, &blocked, before);
}

void shf_run_threads(void (*work)(void *element), void *elements, uint32_t count, size_t size)
{
    if (count == 1) {
        work(elements);
        return;
    }
    /* The threads use this one's stack, so pthread_cancel must wait until they end. */
    int cancel_state = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);

    thread_start start = {work, elements, size, 1};
    pthread_t threads[SHELF_MAX_THREADS];
    uint32_t started = 0;
    sigset_t mask;
    block_all_but_faults(&mask);
    while (started + 1 < count &&
           pthread_create(&threads[started], NULL, start_thread, &start) == 0) {
        started++;
    }
    pthread_sigmask(SIG_SETMASK, &mask, NULL);

    work(elements);
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    pthread_setcancelstate(cancel_state, NULL);
}

/* A pthread key, or one of these. pthread_once is no way to make it: a child that is cloned while
 * another thread is inside would wait for ever. */
#define KEY_NOT_MADE UINT_MAX
#define KEY_DELETED (UINT_MAX - 1)
static atomic_uint exit_key = KEY_NOT_MADE;

/* The key's value is the function itself. POSIX lets a void pointer hold one. */
typedef union exit_function {
    void *value;
    void (*call)(void);
} exit_function;

static void call_exit_function(void *value)
{
    if (value != NULL) {
        (exit_function){.value = value}.call();
    }
}

void shf_at_thread_exit(void (*clean_up)(void))
{
    pthread_key_t made = 0;
    unsigned expected = KEY_NOT_MADE;
    if (atomic_load(&exit_key) == KEY_NOT_MADE &&
        pthread_key_create(&made, call_exit_function) == 0 &&
        !atomic_compare_exchange_strong(&exit_key, &expected, made)) {
        pthread_key_delete(made);
    }
    const unsigned key = atomic_load(&exit_key);
    if (key < KEY_DELETED) {
        pthread_setspecific(key, (exit_function){.call = clean_up}.value);
    }
}

/* A plug-in that links the static library can be unloaded, and its code with it. A thread that
 * exits later must find no destructor to call. */
__attribute__((destructor)) static void delete_exit_key(void)
{
    const unsigned key = atomic_exchange(&exit_key, KEY_DELETED);
    if (key < KEY_DELETED) {
        call_exit_function(pthread_getspecific(key));
        pthread_key_delete(key);
    }
}

#ifdef __arm__
bool shf_system_has_neon(void)
{
    const unsigned long neon_bit = 1UL << 12;
    return (getauxval(AT_HWCAP) & neon_bit) != 0;
}
#endif
