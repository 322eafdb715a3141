/* Firmware that drives a 10-shelf machine from its own generator, with no heap. It watches the
 * decks that come out, and goes out of service when the machine, which is simulated, develops a
 * fault. */
#include <shelf.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>

enum {
    CARDS = 52,
    SHELVES = 10,
    PASSES = 2,
    DECKS_BETWEEN_SAVES = 100,
    POWER_CUT_AT = 650,
    SOUND_DECKS = 1000
};

/* Set-up takes its memory from a fixed pool, and shuffling and watching take none. */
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

/* The machine. Each pile grows both ways from the middle of its row. */
static struct {
    uint16_t deck[CARDS];
    size_t cards;
    uint16_t piles[SHELVES][2 * CARDS];
    size_t above[SHELVES];
    size_t below[SHELVES];
    uint64_t shuffles;
    bool is_jammed; /* the elevator no longer reaches past the second shelf */
} hardware;

static void load_new_deck(void)
{
    for (hardware.cards = 0; hardware.cards < CARDS; hardware.cards++) {
        hardware.deck[hardware.cards] = (uint16_t)(hardware.cards + 1);
    }
}

static void move_bottom_card(uint32_t shelf, bool on_top)
{
    const size_t pile = hardware.is_jammed ? shelf % 2 : shelf - 1;
    const size_t place = on_top ? CARDS - ++hardware.above[pile] : CARDS + hardware.below[pile]++;
    hardware.piles[pile][place] = hardware.deck[--hardware.cards];
}

static void unload_under_the_others(uint32_t shelf)
{
    const size_t pile = shelf - 1;
    const size_t count = hardware.above[pile] + hardware.below[pile];
    memcpy(hardware.deck + hardware.cards, hardware.piles[pile] + CARDS - hardware.above[pile],
           count * sizeof *hardware.deck);
    hardware.cards += count;
    hardware.above[pile] = hardware.below[pile] = 0;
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

/* Stands in for flash memory. Real firmware keeps two copies, and writes them in turn, so that one
 * is always whole. The size is stored too, since a later library's states may be larger. */
static struct {
    size_t size;
    uint8_t bytes[128 * 1024];
} flash;

static shelf_status save(shelf_ctx *ctx, const shelf_monitor *monitor)
{
    flash.size = shelf_monitor_state_size(monitor);
    return shelf_monitor_save(ctx, flash.bytes, sizeof flash.bytes, monitor);
}

/* One spell of power, from the saved state if there is one, until the alarm or a power cut. A cut
 * loses the decks since the last save, but never an alarm, which is saved at once. */
static shelf_status serve(shelf_ctx *ctx, shelf_monitor *monitor, const shelf_model *machine,
                          shelf_rng *rng, uint64_t power_cut_at)
{
    shelf_monitor_reset(monitor);
    shelf_status status =
        flash.size == 0 ? SHELF_OK : shelf_monitor_restore(ctx, monitor, flash.bytes, flash.size);
    while (status == SHELF_OK && shelf_monitor_alarm_at(monitor) == 0 &&
           hardware.shuffles < power_cut_at) {
        hardware.is_jammed = hardware.shuffles++ >= SOUND_DECKS;
        load_new_deck();
        status = shuffle(ctx, machine, rng);
        if (status == SHELF_OK) {
            status = shelf_monitor_add_deal(ctx, monitor, NULL, hardware.deck, CARDS);
        }
        if (status == SHELF_OK && (shelf_monitor_alarm_at(monitor) != 0 ||
                                   shelf_monitor_decks(monitor) % DECKS_BETWEEN_SAVES == 0)) {
            status = save(ctx, monitor);
        }
    }
    return status;
}

int main(void)
{
    static pool memory;
    shelf_ctx *ctx = NULL;
    shelf_rng *rng = NULL;
    shelf_model *one_pass = NULL;
    shelf_model *machine = NULL;
    shelf_monitor *monitor = NULL;

    const bool failed = shelf_ctx_new_with_allocator(&ctx, take, give_back, &memory) ||
                        shelf_rng_new_callback(ctx, &rng, read_generator, NULL) ||
                        shelf_self_test(ctx, rng) ||
                        shelf_model_new_shelves(ctx, &one_pass, SHELVES) ||
                        shelf_model_repeat(ctx, &machine, one_pass, PASSES) ||
                        shelf_monitor_new(ctx, &monitor, CARDS, machine, 1e-9) ||
                        serve(ctx, monitor, machine, rng, POWER_CUT_AT) ||
                        serve(ctx, monitor, machine, rng, UINT64_MAX) || /* until the alarm */
                        serve(ctx, monitor, machine, rng, UINT64_MAX);   /* it deals no more */
    if (failed) {
        fprintf(stderr, "out of service: %s\n", shelf_ctx_error(ctx));
    } else {
        const uint64_t late = hardware.shuffles - SOUND_DECKS;
        printf("a power cut after %d decks loses %llu of them\n", POWER_CUT_AT,
               (unsigned long long)(hardware.shuffles - shelf_monitor_decks(monitor)));
        printf("the elevator jams after %d decks\n", SOUND_DECKS);
        printf("out of service %s; the likeliest cause: %s\n",
               late >= 1 && late <= 20 ? "within 20 more" : "at another time",
               shelf_monitor_cause(monitor));
    }
    shelf_monitor_free(monitor);
    shelf_model_free(machine);
    shelf_model_free(one_pass);
    shelf_rng_free(rng);
    shelf_ctx_free(ctx);
    return failed;
}
