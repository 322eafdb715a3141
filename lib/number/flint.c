#include <pthread.h>

#include "number/exact.h"

/* Written once, and only read after that. */
static pthread_once_t key_once = PTHREAD_ONCE_INIT;
static pthread_key_t exit_key;
static bool have_key;

static void free_pool(void *unused)
{
    (void)unused;
    flint_cleanup();
}

static void make_key(void)
{
    have_key = pthread_key_create(&exit_key, free_pool) == 0;
}

void shf_flint_enter(void)
{
    pthread_once(&key_once, make_key);
    if (have_key) {
        pthread_setspecific(exit_key, &exit_key);
    }
}
