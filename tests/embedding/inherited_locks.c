/* A child that is forked while another thread holds a lock must not wait for it. Functions of the
 * C library are replaced here, to stop that thread while it holds the lock. */
#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <sodium.h>
#include <sys/random.h>

#include "children.h"

static _Thread_local bool stops_at_entropy;
static _Thread_local bool stops_at_key;
static sem_t stopped;
static bool hides_features;
static bool reuses_id;

static void stop_for_ever(void)
{
    sem_post(&stopped);
    for (;;) {
        pause();
    }
}

/* sodium_init calls this under its lock. libshelf's own calls have a flag. */
ssize_t getrandom(void *buffer, size_t length, unsigned flags)
{
    if (stops_at_entropy && flags == 0) {
        stop_for_ever();
    }
    return syscall(SYS_getrandom, buffer, length, flags);
}

/* A pthread_once around this would be a lock too. */
int pthread_key_create(pthread_key_t *key, void (*destr_function)(void *))
{
    if (stops_at_key) {
        stop_for_ever();
    }
    int (*real)(pthread_key_t *, void (*)(void *)) = dlsym(RTLD_NEXT, "pthread_key_create");
    return real(key, destr_function);
}

/* Hiding the features is as if the other thread had only just taken sodium_init's lock. */
int sodium_runtime_has_sse2(void)
{
    int (*real)(void) = dlsym(RTLD_NEXT, "sodium_runtime_has_sse2");
    return !hides_features && real();
}

pid_t getpid(void)
{
    static pid_t first;
    const pid_t own = (pid_t)syscall(SYS_getpid);
    first = first == 0 ? own : first;
    return reuses_id ? first : own;
}

static void make_sources(void)
{
    shelf_ctx *ctx = NULL;
    shelf_rng *rng = NULL;
    OK(shelf_ctx_new(&ctx));
    OK(shelf_rng_new(ctx, &rng));
    shelf_rng_free(rng);
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 1));
    shelf_rng_free(rng);
    shelf_ctx_free(ctx);
}

static void *stop_in_libshelf(void *unused)
{
    stops_at_entropy = true;
    make_sources();
    return unused;
}

static void *stop_in_sodium_init(void *unused)
{
    stops_at_entropy = true;
    CHECK(sodium_init() == 0);
    return unused;
}

static void *stop_in_flint(void *unused)
{
    stops_at_key = true;
    use_flint();
    return unused;
}

static void fork_beside(void *(*other)(void *), void (*part)(void))
{
    pthread_t thread;
    CHECK(sem_init(&stopped, 0, 0) == 0 && pthread_create(&thread, NULL, other, NULL) == 0);
    CHECK(sem_wait(&stopped) == 0);
    CHECK(in_child(fork, part) == 0);
    CHECK(in_child(raw_clone, part) == 0);
}

static void beside_libshelf(void)
{
    reuses_id = true;
    hides_features = true;
    fork_beside(stop_in_libshelf, make_sources);
}

static void beside_the_hosts_sodium_init(void)
{
    reuses_id = true;
    fork_beside(stop_in_sodium_init, make_sources);
}

static void at_the_start_of_the_hosts_sodium_init(void)
{
    hides_features = true;
    fork_beside(stop_in_sodium_init, make_sources);
}

static void beside_flint(void)
{
    fork_beside(stop_in_flint, use_flint);
}

static void the_host_can_start_sodium_first(void)
{
    CHECK(sodium_init() == 0);
    make_sources();
}

int main(void)
{
    CHECK(in_child(fork, beside_libshelf) == 0);
    CHECK(in_child(fork, beside_the_hosts_sodium_init) == 0);
    CHECK(in_child(fork, at_the_start_of_the_hosts_sodium_init) == 0);
    CHECK(!shelf_has_exact() || in_child(fork, beside_flint) == 0);
    CHECK(in_child(fork, the_host_can_start_sodium_first) == 0);

    /* Where it is safe, the library does start libsodium, for its fast ChaCha20. */
    make_sources();
    CHECK(sodium_init() == 1);
    return 0;
}
