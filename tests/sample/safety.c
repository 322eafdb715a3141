/* Broken generators, forks and faults. */
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sample/sampler.h"
#include "support.h"

SUITE(safety);

/* Gives `sound` good bytes, and then repeats a value of `period` bytes, or fails if that is 0. */
typedef struct device {
    shelf_rng *rng;
    size_t sound;
    size_t period;
    size_t given;
    uint8_t value[64];
} device;

static int read_device(void *state, uint8_t *bytes, size_t size)
{
    device *chip = state;
    OK(shelf_rng_bytes(ctx, bytes, chip->rng, size));
    for (size_t i = 0; i < size; i++, chip->given++) {
        if (chip->given >= chip->sound) {
            if (chip->period == 0) {
                return -1;
            }
            bytes[i] = chip->value[chip->given % chip->period];
        }
    }
    return 0;
}

static bool is_zero(const void *memory, size_t size)
{
    const uint8_t *bytes = memory;
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0;
}

Test(safety, a_generator_that_fails_or_sticks_never_gives_a_deck)
{
    static const size_t periods[] = {0, 1, 1, 2, 3, 4, 8, 16, 32, 64};
    for (size_t i = 0; i < COUNT(periods); i++) {
        /* A deck of 52 takes 208 bytes. */
        for (size_t sound = 0; sound < 208 - periods[i]; sound += 5) {
            device chip = {seeded(SHELF_GENERATOR_SECURE, i), sound, periods[i], 0, {0}};
            OK(shelf_rng_bytes(ctx, chip.value, chip.rng, i == 1 ? 0 : sizeof chip.value));
            shelf_rng *rng = from_callback(read_device, &chip);
            const char *cause = periods[i] == 0 ? "failed" : "stuck";

            uint16_t deck[52] = {1};
            FAILS(shelf_sampler_deal(ctx, deck, sampler_for("s10", 52, rng), 1), SHELF_ERROR_RANDOM,
                  cause);
            CHECK(is_zero(deck, sizeof deck), "a deck came out");

            uint32_t shelves[52] = {1};
            uint8_t on_top[52];
            FAILS(shelf_moves_draw(ctx, shelves, on_top, NULL, model_of("s10"), 0, 52, rng),
                  SHELF_ERROR_RANDOM, cause);
            CHECK(is_zero(shelves, sizeof shelves) && is_zero(on_top, sizeof on_top), "moves");
            FAILS(shelf_deal_geometric(ctx, deck, model_of("s10"), 52, rng), SHELF_ERROR_RANDOM,
                  cause);
            FAILS(shelf_deal_cut_and_riffle(ctx, deck, model_of("s10"), 52, rng),
                  SHELF_ERROR_RANDOM, cause);
        }
    }
}

Test(safety, a_generator_that_recovers_deals_again)
{
    device chip = {seeded(SHELF_GENERATOR_SECURE, 1), 0, 1, 0, {0}};
    shelf_rng *rng = from_callback(read_device, &chip);
    shelf_sampler *sampler = sampler_for("u", 52, rng);
    uint16_t deck[52];
    FAILS(shelf_self_test(ctx, rng), SHELF_ERROR_RANDOM, "stuck");
    FAILS(shelf_sampler_deal(ctx, deck, sampler, 1), SHELF_ERROR_RANDOM, "stuck");
    chip.sound = SIZE_MAX;
    OK(shelf_self_test(ctx, rng));
    OK(shelf_sampler_deal(ctx, deck, sampler, 1));
}

static int read_with_dead_line(void *state, uint8_t *bytes, size_t size)
{
    OK(shelf_rng_bytes(ctx, bytes, state, size));
    for (size_t i = 2; i < size; i += 4) {
        bytes[i] |= 8;
    }
    return 0;
}

Test(safety, the_self_test_finds_a_dead_line)
{
    shelf_rng *rng = from_callback(read_with_dead_line, seeded(SHELF_GENERATOR_SECURE, 1));
    FAILS(shelf_self_test(ctx, rng), SHELF_ERROR_RANDOM, "bit 19");
}

static int read_system(void *state, uint8_t *bytes, size_t size)
{
    (void)state;
    return getrandom(bytes, size, 0) != (ssize_t)size;
}

static void check_fork(shelf_rng *rng, const char *recipe)
{
    enum {
        DECKS = 140
    };
    typedef struct dealt {
        uint16_t decks[DECKS][52];
        uint16_t from_new_sampler[52];
        uint8_t bytes[16];
    } dealt;
    dealt *both =
        mmap(NULL, 2 * sizeof *both, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    shelf_sampler *sampler = sampler_for(recipe, 52, rng);
    /* These leave decks and bytes waiting in buffers. */
    deal_decks(sampler, 1);
    OK(shelf_rng_bytes(ctx, both->bytes, rng, 1));

    const pid_t child = fork();
    dealt *own = &both[child == 0];
    OK(shelf_rng_bytes(ctx, own->bytes, rng, sizeof own->bytes));
    for (size_t i = 0; i < DECKS; i++) {
        OK(shelf_sampler_deal(ctx, own->decks[i], sampler, 1));
    }
    OK(shelf_sampler_deal(ctx, own->from_new_sampler, sampler_for(recipe, 52, rng), 1));
    if (child == 0) {
        _exit(0);
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);

    cr_assert_arr_neq(both[0].bytes, both[1].bytes, sizeof both->bytes);
    cr_assert_arr_neq(both[0].from_new_sampler, both[1].from_new_sampler, sizeof both->decks[0]);
    for (size_t i = 0; i < (size_t)DECKS * DECKS; i++) {
        CHECK(memcmp(both[0].decks[i / DECKS], both[1].decks[i % DECKS], sizeof both->decks[0]) !=
                  0,
              "parent and child dealt the same deck");
    }
    munmap(both, 2 * sizeof *both);
}

Test(safety, parent_and_child_never_deal_the_same_deck)
{
    shelf_rng *rng = NULL;
    OK(shelf_rng_new(ctx, &rng));
    check_fork(rng, "s10");
    check_fork(rng, "s10@11/20");
    check_fork(from_callback(read_system, NULL), "s10");
    shelf_rng_free(rng);
}

/* Linux zeroes only anonymous memory in a child. */
static void *map_file(void *state, size_t size)
{
    FILE *file = tmpfile();
    (void)state;
    CHECK(file != NULL && ftruncate(fileno(file), (off_t)size) == 0, "no file");
    void *block = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE, fileno(file), 0);
    fclose(file);
    return block;
}

static void unmap(void *state, void *block, size_t size)
{
    (void)state;
    munmap(block, size);
}

Test(safety, a_fork_is_noticed_where_the_allocators_page_cannot_be_zeroed)
{
    shelf_rng *rng = NULL;
    shelf_ctx_free(ctx);
    OK(shelf_ctx_new_with_allocator(&ctx, map_file, unmap, NULL));
    OK(shelf_rng_new(ctx, &rng));
    cr_assert_null(rng->guard.wiped);
    check_fork(rng, "s10");
    shelf_rng_free(rng);
}

Test(safety, a_seeded_secure_source_stops_in_a_child)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 1);
    shelf_sampler *secure = sampler_for("s10", 52, rng);
    shelf_sampler *fast = sampler_for("s10", 52, seeded(SHELF_GENERATOR_FAST, 1));
    uint16_t *deck = deal_decks(secure, 1);

    const pid_t child = fork();
    if (child == 0) {
        uint64_t value = 0;
        const shelf_status first = shelf_sampler_deal(ctx, deck, secure, 1);
        const shelf_status again = shelf_sampler_deal(ctx, deck, secure, 1);
        const bool stops = first == SHELF_ERROR_RANDOM && again == first &&
                           is_zero(deck, 52 * sizeof *deck) &&
                           shelf_rng_below(ctx, &value, rng, 2) == SHELF_ERROR_RANDOM;
        _exit(stops && shelf_sampler_deal(ctx, deck, fast, 1) == SHELF_OK ? 0 : 1);
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
    OK(shelf_sampler_deal(ctx, deck, secure, 1));
}

typedef struct watch {
    size_t allocations;
    const void *secret;
    size_t secret_size;
    bool secret_freed;
} watch;

static void *allocate(void *state, size_t size)
{
    ((watch *)state)->allocations++;
    return malloc(size);
}

static void release(void *state, void *block, size_t size)
{
    watch *seen = state;
    for (size_t i = 0; seen->secret != NULL && i + seen->secret_size <= size; i++) {
        seen->secret_freed |= memcmp((uint8_t *)block + i, seen->secret, seen->secret_size) == 0;
    }
    free(block);
}

Test(safety, dealing_allocates_nothing_and_freeing_wipes)
{
    static const char *const recipes[] = {"s10", "u", "r2*7", "s10*8", "s3@1/3:1,2,3? cut"};
    for (size_t i = 0; i < 2 * COUNT(recipes); i++) {
        watch seen = {0};
        shelf_ctx *watched = NULL;
        shelf_rng *rng = NULL;
        shelf_sampler *sampler = NULL;
        uint16_t decks[200][52];
        uint32_t shelves[52];
        uint8_t on_top[52];
        OK(shelf_ctx_new_with_allocator(&watched, allocate, release, &seen));
        OK(shelf_ctx_set_batching(watched, true));
        OK(shelf_rng_new(watched, &rng));
        OK(shelf_sampler_new(watched, &sampler, model_of(recipes[i / 2]), 52, rng));

        const size_t after_set_up = seen.allocations;
        OK(shelf_sampler_deal(watched, decks[0], sampler, 200));
        OK(shelf_moves_draw(watched, shelves, on_top, NULL, model_of("s10"), 0, 52, rng));
        cr_assert_eq(seen.allocations, after_set_up);

        uint8_t key[SHF_KEY_BYTES];
        memcpy(key, sampler->source->key, sizeof key);
        seen.secret = i % 2 == 0 ? (const void *)key : decks[199];
        seen.secret_size = sizeof key;
        shelf_sampler_free(sampler);
        shelf_rng_free(rng);
        shelf_ctx_free(watched);
        cr_assert_not(seen.secret_freed);
    }
}

/* Like firmware's pool, it never uses a byte twice. */
typedef struct pool {
    size_t left;
    size_t held;
} pool;

static void *take(void *state, size_t size)
{
    pool *memory = state;
    if (size > memory->left) {
        return NULL;
    }
    memory->left -= size;
    memory->held += size;
    return malloc(size);
}

static void give_back(void *state, void *block, size_t size)
{
    ((pool *)state)->held -= size;
    free(block);
}

/* Release 1.0 took 152,896 bytes for the self-test, and 1,712 for the sampler. */
Test(safety, a_pool_that_served_release_1_0_still_serves)
{
    pool memory = {.left = SIZE_MAX};
    shelf_ctx *pooled = NULL;
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_ctx_new_with_allocator(&pooled, take, give_back, &memory));
    OK(shelf_rng_new(pooled, &rng));
    memory.left = 152896;
    OK(shelf_self_test(pooled, rng));
    memory.left = SIZE_MAX;
    OK(shelf_sampler_new(pooled, &sampler, model_of("s10@11/20"), 52, rng));
    cr_assert_leq(SIZE_MAX - memory.left, 2048);
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_ctx_free(pooled);
}

Test(safety, a_sampler_that_is_refused_its_batch_deals_the_same_decks)
{
    const uint16_t *wanted =
        deal_decks(sampler_for("s10@11/20", 52, seeded(SHELF_GENERATOR_FAST, 1)), 40);
    bool batched = false;
    for (size_t room = 2048; !batched; room += room / 16) {
        pool memory = {.left = SIZE_MAX};
        shelf_ctx *pooled = NULL;
        shelf_sampler *sampler = NULL;
        OK(shelf_ctx_new_with_allocator(&pooled, take, give_back, &memory));
        OK(shelf_ctx_set_batching(pooled, true));
        memory.left = room;
        OK(shelf_sampler_new(pooled, &sampler, model_of("s10@11/20"), 52,
                             seeded(SHELF_GENERATOR_FAST, 1)));
        cr_assert_arr_eq(deal_decks(sampler, 40), wanted, sizeof *wanted * 40 * 52);
        batched = sampler->batches != NULL;
        CHECK(batched ? room > 2048 : room < 100000, "with %zu bytes", room);
        shelf_sampler_free(sampler);
        shelf_ctx_free(pooled);
        cr_assert_eq(memory.held, 0);
    }
}

static shelf_status deal_every_way(shelf_ctx *faulty)
{
    static uint16_t decks[70 * 4000];
    shelf_rng *rng = NULL;
    shelf_sampler *blocks = NULL;
    shelf_sampler *mixed = NULL;
    shelf_sampler *single = NULL;
    shelf_status status = shelf_rng_new(faulty, &rng);
    THEN(shelf_sampler_new(faulty, &blocks, model_of("s10"), 52, rng));
    THEN(shelf_sampler_new(faulty, &mixed, model_of("s3:1,2,3 cut"), 52, rng));
    THEN(shelf_sampler_new(faulty, &single, model_of("u"), 4000, rng));
    THEN(shelf_sampler_deal(faulty, decks, single, 70));
    THEN(shelf_deal_geometric(faulty, decks, model_of("s2"), 5, rng));
    THEN(shelf_deck_from_labels(faulty, decks, model_of("s2"), (uint32_t[]){1, 2}, 2));
    THEN(shelf_deck_from_moves(faulty, decks, (uint32_t[]){1}, (uint8_t[]){1}, (uint32_t[]){1}, 1,
                               1));
    THEN(shelf_self_test(faulty, rng));
    shelf_sampler_free(single);
    shelf_sampler_free(mixed);
    shelf_sampler_free(blocks);
    shelf_rng_free(rng);
    return status;
}

static shelf_status self_test_batches(shelf_ctx *faulty)
{
    OK(shelf_ctx_set_batching(faulty, true));
    return shelf_self_test(faulty, NULL);
}

Test(safety, survives_faults)
{
    cr_assert_eq(check_faults(deal_every_way), 2);
    check_faults(self_test_batches);
}
