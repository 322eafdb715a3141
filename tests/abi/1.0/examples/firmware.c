/* Firmware that drives a 10-shelf machine from its own generator, with no heap. */
#include <shelf.h>
#include <stdio.h>
#include <sys/random.h>

enum {
    CARDS = 52,
    SHELVES = 10,
    PASSES = 2
};

/* Set-up takes its memory from a fixed pool, and shuffling takes none. */
typedef struct pool {
    size_t used;
    max_align_t blocks[32768];
} pool;

static void *take(void *state, size_t size)
{
    pool *memory = state;
    const size_t blocks = size / sizeof(max_align_t) + 1;
    if (blocks > sizeof memory->blocks / sizeof(max_align_t) - memory->used) {
        return NULL;
    }
    memory->used += blocks;
    return &memory->blocks[memory->used - blocks];
}

static void give_back(void *state, void *block, size_t size)
{
    (void)state;
    (void)block;
    (void)size;
}

/* The operating system stands in for the board's generator. */
static int read_generator(void *state, uint8_t *bytes, size_t size)
{
    (void)state;
    return getrandom(bytes, size, 0) == (ssize_t)size ? 0 : -1;
}

static unsigned cards_moved;
static unsigned piles_unloaded;

static void move_bottom_card(uint32_t shelf, bool on_top)
{
    (void)on_top;
    cards_moved += shelf >= 1 && shelf <= SHELVES;
}

static void unload_under_the_others(uint32_t shelf)
{
    piles_unloaded += shelf >= 1 && shelf <= SHELVES;
}

static shelf_status shuffle(shelf_ctx *ctx, const shelf_model *machine, shelf_rng *rng)
{
    uint32_t shelves[CARDS];
    uint8_t on_top[CARDS];
    uint32_t unloading[SHELVES];
    for (uint32_t pass = 0; pass < shelf_model_passes(machine); pass++) {
        const shelf_status status =
            shelf_moves_draw(ctx, shelves, on_top, unloading, machine, pass, CARDS, rng);
        if (status != SHELF_OK) {
            return status;
        }
        for (size_t i = 0; i < CARDS; i++) {
            move_bottom_card(shelves[i], on_top[i]);
        }
        for (size_t i = 0; i < SHELVES; i++) {
            unload_under_the_others(unloading[i]);
        }
    }
    return SHELF_OK;
}

int main(void)
{
    static pool memory;
    shelf_ctx *ctx = NULL;
    shelf_rng *rng = NULL;
    shelf_model *one_pass = NULL;
    shelf_model *machine = NULL;

    const bool failed =
        shelf_ctx_new_with_allocator(&ctx, take, give_back, &memory) ||
        shelf_rng_new_callback(ctx, &rng, read_generator, NULL) || shelf_self_test(ctx, rng) ||
        shelf_model_new_shelves(ctx, &one_pass, SHELVES) ||
        shelf_model_repeat(ctx, &machine, one_pass, PASSES) || shuffle(ctx, machine, rng);
    if (failed) {
        fprintf(stderr, "out of service: %s\n", shelf_ctx_error(ctx));
    } else {
        printf("moved %u cards and unloaded %u piles\n", cards_moved, piles_unloaded);
    }
    shelf_model_free(machine);
    shelf_model_free(one_pass);
    shelf_rng_free(rng);
    shelf_ctx_free(ctx);
    return failed;
}
