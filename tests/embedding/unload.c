/* Usage: unload PLUGIN
 * A thread uses a plug-in, and exits after the plug-in has been unloaded. */
#include <dlfcn.h>
#include <pthread.h>

#include "plain.h"

static pthread_barrier_t step;

static void *use_and_linger(void *plugin)
{
    void (*run)(void) = dlsym(plugin, "run_plugin");
    CHECK(run != NULL);
    run();
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    return NULL;
}

static pthread_key_t lowest_free_key(void)
{
    pthread_key_t key = 0;
    CHECK(pthread_key_create(&key, NULL) == 0 && pthread_key_delete(key) == 0);
    return key;
}

int main(int count, char **arguments)
{
    CHECK(count == 2 && pthread_barrier_init(&step, NULL, 2) == 0);
    const pthread_key_t free_before = lowest_free_key();
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        void *plugin = dlopen(arguments[1], RTLD_NOW);
        CHECK(plugin != NULL && pthread_create(&thread, NULL, use_and_linger, plugin) == 0);
        pthread_barrier_wait(&step);
        CHECK(dlclose(plugin) == 0);
        pthread_barrier_wait(&step);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    /* A process has only about a thousand keys. */
    CHECK(lowest_free_key() == free_before);
    return 0;
}
