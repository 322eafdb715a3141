/* Usage: unload PLUGIN
 * A thread uses a plug-in, and exits after the plug-in has been unloaded. */
#include <dlfcn.h>
#include <pthread.h>

#include "heap.h"
#include "plain.h"

static pthread_barrier_t step;

static void use(void *plugin)
{
    void (*run)(void) = dlsym(plugin, "run_plugin");
    CHECK(run != NULL);
    run();
}

static void load_use_and_unload(const char *path)
{
    void *plugin = dlopen(path, RTLD_NOW);
    CHECK(plugin != NULL);
    use(plugin);
    CHECK(dlclose(plugin) == 0);
}

static void *use_and_linger(void *plugin)
{
    use(plugin);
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
    /* FLINT's pool is over 200 KB, and the thread that unloads frees its own. */
    const size_t at_start = heap_in_use();
    load_use_and_unload(arguments[1]);
    CHECK(heap_in_use() < at_start + 150000);

    const pthread_key_t free_before = lowest_free_key();
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        void *plugin = dlopen(arguments[1], RTLD_NOW);
        CHECK(plugin != NULL);
        CHECK(pthread_create(&thread, NULL, use_and_linger, plugin) == 0);
        pthread_barrier_wait(&step);
        CHECK(dlclose(plugin) == 0);
        pthread_barrier_wait(&step);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    /* A process has only about a thousand keys. */
    CHECK(lowest_free_key() == free_before);
    return 0;
}
