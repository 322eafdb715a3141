/* States that earlier releases saved must open, and carry on to the same alarm, on every CPU. The
 * files are never rewritten. For a new one, add a case and give "write" after the folder.
 *
 * Everything after set-up runs on a small stack, with the allocator closed. */
#include <pthread.h>
#include <unistd.h>

#include "plain.h"

enum {
    ROOM = 1 << 17,
    CARDS = 52,
    SOUND_DECKS = 300
};

typedef enum design {
    FAIRNESS,
    BIASED_PASS,
    TWO_PASSES
} design;

typedef struct example {
    const char *file;
    shelf_distinction by;
    uint32_t hands;
    uint32_t dealt;
    design design;
    uint64_t alarm_at;
    const char *cause;
    /* Whether this release has the bets and the stakes of the one that saved it. If so the same
     * decks give the same bytes and the same alarm. If not, the alarm must come about as soon. */
    bool is_current;
} example;

static const example examples[] = {
    {"1-fair.state", SHELF_BY_FACES, 0, 52, FAIRNESS, 353, "riffles", true},
    {"1-design.state", SHELF_BY_FACES, 0, 52, BIASED_PASS, 454, "shelves", true},
    {"1-hands.state", SHELF_BY_BLACKJACK, 2, 20, FAIRNESS, 511, "neighbor-bias", true},
    {"1-two-passes.state", SHELF_BY_FACES, 0, 52, TWO_PASSES, 302, "shelves", true},
};

static shelf_ctx *ctx;
static bool is_closed;
static uint8_t stored[ROOM];
static uint8_t saved[ROOM];

static void *take(void *state, size_t size)
{
    (void)state;
    CHECK(!is_closed);
    return malloc(size);
}

static void give_back(void *state, void *block, size_t size)
{
    (void)state;
    (void)size;
    free(block);
}

typedef struct trial {
    const example *wanted;
    shelf_view *view;
    shelf_monitor *monitor;
    shelf_sampler *sound;
    shelf_sampler *faulty;
    size_t stored_size;
} trial;

static void feed(const trial *run, shelf_sampler *sampler, uint64_t count)
{
    for (; count > 0 && shelf_monitor_alarm_at(run->monitor) == 0; count--) {
        uint16_t deck[CARDS];
        OK(shelf_sampler_deal(ctx, deck, sampler, 1));
        for (size_t i = 0; i < CARDS; i++) {
            deck[i] = (uint16_t)shelf_view_value_at(run->view, deck[i]);
        }
        OK(shelf_monitor_add_deal(ctx, run->monitor, NULL, deck, run->wanted->dealt));
    }
}

static void *carry_on(void *pointer)
{
    const trial *run = pointer;
    const example *wanted = run->wanted;
    OK(shelf_monitor_save(ctx, saved, ROOM, run->monitor));
    if (wanted->is_current) {
        CHECK(shelf_monitor_state_size(run->monitor) == run->stored_size);
        CHECK(memcmp(saved, stored, run->stored_size) == 0);
    }
    shelf_monitor_reset(run->monitor);
    OK(shelf_monitor_restore(ctx, run->monitor, stored, run->stored_size));
    CHECK(shelf_monitor_decks(run->monitor) == SOUND_DECKS);
    CHECK(shelf_monitor_alarm_at(run->monitor) == 0);

    feed(run, run->faulty, 2 * (wanted->alarm_at - SOUND_DECKS));
    printf("%s: alarm at %llu, %s\n", wanted->file,
           (unsigned long long)shelf_monitor_alarm_at(run->monitor),
           shelf_monitor_cause(run->monitor));
    CHECK(shelf_monitor_alarm_at(run->monitor) != 0);
    if (wanted->is_current) {
        CHECK(shelf_monitor_alarm_at(run->monitor) == wanted->alarm_at);
        CHECK(strcmp(shelf_monitor_cause(run->monitor), wanted->cause) == 0);
    }
    return NULL;
}

static void carry_on_with_a_small_stack(trial *run)
{
    const size_t least = (size_t)sysconf(_SC_THREAD_STACK_MIN);
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, least > 32768 ? least : 32768) == 0);
    CHECK(pthread_create(&thread, &attributes, carry_on, run) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
}

static void write_unless_there(const char *path, const shelf_monitor *monitor)
{
    FILE *file = fopen(path, "wbx");
    if (file != NULL) {
        OK(shelf_monitor_save(ctx, saved, ROOM, monitor));
        CHECK(fwrite(saved, shelf_monitor_state_size(monitor), 1, file) == 1 && fclose(file) == 0);
    }
}

static void check_example(const example *wanted, const char *folder, bool may_write)
{
    static const uint32_t hands[] = {5, 5};
    shelf_model *sound = wanted->design == BIASED_PASS  ? biased(ctx, 1)
                         : wanted->design == TWO_PASSES ? machine(ctx, 10, 2)
                                                        : machine(ctx, 0, 1);
    shelf_model *faulty =
        wanted->design != FAIRNESS ? machine(ctx, 10, 1) : riffles(ctx, wanted->hands > 0 ? 4 : 7);
    trial run = {.wanted = wanted,
                 .sound = seeded_sampler(ctx, sound, CARDS, SHELF_GENERATOR_SECURE),
                 .faulty = seeded_sampler(ctx, faulty, CARDS, SHELF_GENERATOR_FAST)};
    OK(shelf_view_new_shoe(ctx, &run.view, 1, wanted->by, SHELF_START_GIVEN));
    OK(shelf_view_set_deal(ctx, run.view, wanted->dealt, hands, wanted->hands));
    OK(shelf_monitor_new_in_view(ctx, &run.monitor, run.view, sound, 0.001));
    is_closed = true;
    feed(&run, run.sound, SOUND_DECKS);

    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, wanted->file);
    if (may_write) {
        write_unless_there(path, run.monitor);
    }
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL);
    run.stored_size = fread(stored, 1, ROOM, file);
    fclose(file);
    carry_on_with_a_small_stack(&run);

    is_closed = false;
    shelf_monitor_free(run.monitor);
    shelf_view_free(run.view);
    shelf_sampler_free(run.faulty);
    shelf_sampler_free(run.sound);
    shelf_model_free(faulty);
    shelf_model_free(sound);
}

int main(int count, char **arguments)
{
    CHECK(count >= 2);
    CHECK(shelf_ctx_new_with_allocator(&ctx, take, give_back, NULL) == SHELF_OK);
    for (size_t i = 0; i < COUNT(examples); i++) {
        check_example(&examples[i], arguments[1], count > 2 && strcmp(arguments[2], "write") == 0);
    }
    shelf_ctx_free(ctx);
    return 0;
}
