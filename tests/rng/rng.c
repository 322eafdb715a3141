#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rng/rng.h"
#include "support.h"

SUITE(rng);

Test(rng, a_seed_keys_chacha20)
{
    /* RFC 8439, appendix A.1, test vector 1: the key and the nonce are zero. */
    const uint8_t wanted[16] = {0x76, 0xb8, 0xe0, 0xad, 0xa0, 0xf1, 0x3d, 0x90,
                                0x40, 0x5d, 0x6a, 0xe5, 0x53, 0x86, 0xbd, 0x28};
    uint8_t bytes[16];
    OK(shelf_rng_bytes(ctx, bytes, seeded(SHELF_GENERATOR_SECURE, 0), sizeof bytes));
    cr_assert_arr_eq(bytes, wanted, sizeof bytes);
}

Test(rng, the_fast_generator_is_xoshiro256_plus_plus)
{
    /* The first outputs from the state 1, 2, 3, 4. */
    const uint64_t wanted[] = {41943041, 58720359, 3588806011781223, 3591011842654386};
    shf_fast state = {{{1}, {2}, {3}, {4}}};
    uint64_t outputs[COUNT(wanted)][SHF_FAST_LANES];
    shf_fast_fill((uint8_t *)outputs, &state, sizeof outputs);
    for (size_t i = 0; i < COUNT(wanted); i++) {
        cr_assert_eq(outputs[i][0], wanted[i]);
    }
}

Test(rng, a_seed_is_a_number_of_up_to_256_bits)
{
    uint8_t seed[SHELF_MAX_SEED_BYTES + 1] = {0x34, 0x12};
    uint8_t wanted[700];
    uint8_t got[700];
    OK(shelf_rng_bytes(ctx, wanted, seeded(SHELF_GENERATOR_SECURE, 0x1234), sizeof wanted));
    for (uint8_t top = 0; top < 2; top++) {
        shelf_rng *rng = NULL;
        seed[31] = top;
        OK(shelf_rng_new_keyed(ctx, &rng, SHELF_GENERATOR_SECURE, seed, 32));
        OK(shelf_rng_bytes(ctx, got, rng, 333));
        OK(shelf_rng_bytes(ctx, got + 333, rng, sizeof got - 333));
        cr_assert_eq(memcmp(got, wanted, sizeof got) == 0, top == 0);
        shelf_rng_free(rng);
    }
    shelf_rng *none = NULL;
    FAILS(shelf_rng_new_keyed(ctx, &none, 0, seed, 33), SHELF_ERROR_LIMIT, "seed bytes");
    FAILS(shelf_rng_new_seeded(ctx, &none, 2, 0), SHELF_ERROR_ARGUMENT, "no generator");
    FAILS(shelf_rng_new_callback(ctx, &none, NULL, NULL), SHELF_ERROR_ARGUMENT, "NULL");
}

Test(rng, system_sources_differ)
{
    uint8_t bytes[2][16];
    for (size_t i = 0; i < 2; i++) {
        shelf_rng *rng = NULL;
        OK(shelf_rng_new(ctx, &rng));
        OK(shelf_rng_bytes(ctx, bytes[i], rng, sizeof bytes[i]));
        shelf_rng_free(rng);
    }
    cr_assert_arr_neq(bytes[0], bytes[1], sizeof bytes[0]);
}

/* With three quarters of a word as the bound, a modulo doubles the chance of the lowest third, and
 * a plain multiplication that of the multiples of 3. */
Test(rng, draws_have_no_modulo_bias)
{
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 1);
    for (int shift = 30; shift <= 62; shift += 32) {
        const uint64_t third = UINT64_C(1) << shift;
        double lowest = 0;
        double multiples = 0;
        for (int i = 0; i < 30000; i++) {
            uint64_t value = 0;
            OK(shelf_rng_below(ctx, &value, rng, 3 * third));
            CHECK(value < 3 * third, "out of range");
            lowest += value < third;
            multiples += value % 3 == 0;
        }
        NEAR(lowest, 10000, 0.04);
        NEAR(multiples, 10000, 0.04);
    }
    uint64_t value = 0;
    FAILS(shelf_rng_below(ctx, &value, rng, 0), SHELF_ERROR_ARGUMENT, "bound of 0");
}

static int multiples_of_four(void *state, uint8_t *bytes, size_t size)
{
    OK(shelf_rng_bytes(ctx, bytes, state, size));
    for (size_t i = 0; i < size; i += 4) {
        bytes[i] &= 0xfc;
    }
    return 0;
}

Test(rng, endless_rejection_is_an_error_and_not_a_hang)
{
    shelf_rng *rng = from_callback(multiples_of_four, seeded(SHELF_GENERATOR_SECURE, 1));
    uint64_t value = 0;
    FAILS(shelf_rng_below(ctx, &value, rng, UINT64_C(3) << 30), SHELF_ERROR_RANDOM, "rejected");
}

Test(rng, a_wide_draw_that_equals_its_bound_is_rejected)
{
    const uint64_t values[] = {UINT64_C(3) << 32, (UINT64_C(3) << 32) - 1};
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 1);
    rng->used = SHF_RNG_BUFFER - sizeof values;
    memcpy(rng->buffer + rng->used, values, sizeof values);
    cr_assert_eq(shf_rng_below(rng, values[0]), values[1]);
}

/* Read k, counting from 1, starts with the byte k. */
static int count_reads(void *reads, uint8_t *bytes, size_t size)
{
    const size_t read = ++*(size_t *)reads;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(read + 3 * i);
    }
    return 0;
}

static void check_exits_well(pid_t child)
{
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
}

Test(rng, a_child_drops_the_read_ahead_and_its_parent_uses_it)
{
    size_t reads = 0;
    uint8_t bytes[SHF_VENDOR_READ];
    shelf_rng *rng = from_callback(count_reads, &reads);
    OK(shelf_rng_bytes(ctx, bytes, rng, sizeof bytes));
    const pid_t child = fork();
    const shelf_status status = shelf_rng_bytes(ctx, bytes, rng, 1);
    if (child == 0) {
        _exit(status != SHELF_OK || bytes[0] != 3);
    }
    cr_assert(status == SHELF_OK && bytes[0] == 2);
    check_exits_well(child);
}

static void *take_from_pool(void *next, size_t size)
{
    void *block = *(uint8_t **)next;
    *(uint8_t **)next += (size + 15) / 16 * 16;
    return block;
}

static void leave_in_pool(void *next, void *block, size_t size)
{
    (void)next;
    (void)block;
    (void)size;
}

Test(rng, memory_that_is_given_back_is_not_wiped_in_a_child)
{
    const size_t size = 1 << 18;
    uint8_t *pool = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    uint8_t *next = pool;
    shelf_ctx *pooled = NULL;
    shelf_rng *rng = NULL;
    OK(shelf_ctx_new_with_allocator(&pooled, take_from_pool, leave_in_pool, &next));
    OK(shelf_rng_new(pooled, &rng));
    shelf_rng_free(rng);
    shelf_ctx_free(pooled);

    memset(pool, 1, size);
    const pid_t child = fork();
    if (child == 0) {
        _exit(memchr(pool, 0, size) != NULL);
    }
    check_exits_well(child);
    munmap(pool, size);
}
