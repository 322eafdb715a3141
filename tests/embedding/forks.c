/* No two processes deal the same secure deck, even where all have the same process id and the
 * allocator's pool is in .data, which Linux cannot wipe in a child, or no page can be wiped. */
#include <errno.h>
#include <stdalign.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <time.h>

#include "children.h"

/* This takes the place of the C library's, as if each child had been given an id again. */
pid_t getpid(void)
{
    return 1000;
}

static bool kernel_is_old;

/* So does this, which can refuse as Linux does before 4.14. */
int madvise(void *addr, size_t len, int advice)
{
    return (int)syscall(SYS_madvise, addr, len, kernel_is_old ? -1 : advice);
}

static struct {
    size_t used;
    alignas(16) uint8_t bytes[1 << 19];
} pool = {.used = 16};

static void *take(void *state, size_t size)
{
    (void)state;
    void *block = pool.bytes + pool.used;
    pool.used += (size + 15) / 16 * 16;
    CHECK(pool.used <= sizeof pool.bytes);
    return block;
}

static void give_back(void *state, void *block, size_t size)
{
    (void)state;
    (void)block;
    (void)size;
}

/* What every process has dealt. The processes run one at a time. */
static struct {
    size_t count;
    uint16_t decks[256][52];
} * dealt;

static shelf_ctx *ctx;
static shelf_model *model;
static shelf_sampler *from_system;
static shelf_sampler *from_callback;
static shelf_sampler *from_seed;

static void deal_new_deck(shelf_sampler *sampler)
{
    CHECK(dealt->count < COUNT(dealt->decks));
    uint16_t *deck = dealt->decks[dealt->count];
    OK(shelf_sampler_deal(ctx, deck, sampler, 1));
    for (size_t i = 0; i < dealt->count; i++) {
        CHECK(memcmp(deck, dealt->decks[i], sizeof dealt->decks[i]) != 0);
    }
    dealt->count++;
}

static bool forks_when_read;
static pid_t forked_when_read = -1;

static int read_system(void *state, uint8_t *bytes, size_t size)
{
    (void)state;
    if (forks_when_read) {
        forks_when_read = false;
        forked_when_read = fork();
    }
    return getrandom(bytes, size, 0) != (ssize_t)size;
}

static shelf_sampler *sampler_on(shelf_rng *rng)
{
    shelf_sampler *sampler = NULL;
    OK(shelf_sampler_new(ctx, &sampler, model, 52, rng));
    shelf_rng_free(rng);
    return sampler;
}

/* Each leaves decks or bytes waiting in a buffer. */
static void deal_from_both(void)
{
    deal_new_deck(from_system);
    deal_new_deck(from_callback);
}

static void deal_in_child(void)
{
    uint16_t deck[52];
    deal_from_both();
    CHECK(shelf_sampler_deal(ctx, deck, from_seed, 1) == SHELF_ERROR_RANDOM);
}

static void deal_in_grandchildren(void)
{
    deal_in_child();
    CHECK(in_child(raw_clone, deal_in_child) == 0);
    CHECK(in_child(fork, deal_in_child) == 0);
    deal_in_child();
}

/* A new source notices the fork first, which must not hide it from the old ones. */
static void deal_after_a_new_source(void)
{
    deal_new_deck(seeded_sampler(ctx, model, 52, SHELF_GENERATOR_SECURE));
    deal_in_child();
}

static void free_all(void)
{
    shelf_sampler_free(from_system);
    shelf_sampler_free(from_callback);
    shelf_sampler_free(from_seed);
    shelf_model_free(model);
    shelf_ctx_free(ctx);
}

/* The child's first timer gets the id that the library's had in the parent. */
static timer_t start_own_timer(void)
{
    timer_t timer;
    const struct itimerspec setting = {{100, 1}, {100, 1}};
    CHECK(timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_notify = SIGEV_NONE}, &timer) ==
          0);
    CHECK(timer_settime(timer, 0, &setting, NULL) == 0);
    return timer;
}

static void deal_beside_a_timer(void)
{
    start_own_timer();
    deal_in_child();
}

static void free_beside_a_timer(void)
{
    timer_t timer = start_own_timer();
    free_all();
    CHECK(timer_delete(timer) == 0);
}

static void fork_in_the_middle_of_a_deal(void)
{
    uint16_t deck[52];
    forks_when_read = true;
    const shelf_status status = shelf_sampler_deal(ctx, deck, from_callback, 1);
    if (forked_when_read == 0) {
        _exit(status == SHELF_ERROR_RANDOM && deck[0] == 0 ? 0 : 1);
    }
    CHECK(status == SHELF_OK && wait_for(forked_when_read) == 0);
}

static void check_context(void)
{
    shelf_rng *rng = NULL;
    model = machine(ctx, 0, 1);
    OK(shelf_rng_new(ctx, &rng));
    from_system = sampler_on(rng);
    OK(shelf_rng_new_callback(ctx, &rng, read_system, NULL));
    from_callback = sampler_on(rng);
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_SECURE, 1));
    from_seed = sampler_on(rng);
    dealt->count = 0;
    deal_from_both();

    CHECK(in_child(fork, deal_in_child) == 0);
    CHECK(in_child(raw_clone, deal_in_child) == 0);
    CHECK(in_child(raw_clone, deal_in_grandchildren) == 0);
    CHECK(in_child(fork, deal_after_a_new_source) == 0);
    CHECK(in_child(fork, deal_beside_a_timer) == 0);
    CHECK(in_child(fork, free_beside_a_timer) == 0);
    fork_in_the_middle_of_a_deal();

    /* The parent keeps its keys, so it can still go back. */
    uint16_t again[52];
    deal_from_both();
    deal_new_deck(from_seed);
    OK(shelf_sampler_seek(ctx, from_system, 0));
    OK(shelf_sampler_deal(ctx, again, from_system, 1));
    CHECK(memcmp(again, dealt->decks[0], sizeof again) == 0);
    free_all();
}

static bool has_timer(int id)
{
    struct itimerspec setting;
    return syscall(SYS_timer_gettime, id, &setting) == 0 || errno != EINVAL;
}

static void check_old_kernel(void)
{
    kernel_is_old = true;
    OK(shelf_ctx_new(&ctx));
    check_context();
    CHECK(!has_timer(0));
}

int main(void)
{
    dealt = mmap(NULL, sizeof *dealt, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(dealt != MAP_FAILED);
    CHECK(in_child(fork, check_old_kernel) == 0);
    OK(shelf_ctx_new_with_allocator(&ctx, take, give_back, NULL));
    check_context();
    OK(shelf_ctx_new(&ctx));
    check_context();
    return 0;
}
