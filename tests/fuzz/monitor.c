/* A saved state is either refused, and leaves the monitor as it was, or gives a monitor that works.
 * The input is tried as a state, and then as edits to a good state whose checksum is mended. */
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

enum {
    CARDS = 5,
    ROOM = 1 << 17,
    CHECKSUM_BYTES = 32
};

static const uint16_t order[CARDS] = {1, 2, 3, 4, 5};
static const uint16_t with_copies[CARDS] = {1, 2, 1, 3, 2};

static void check_works(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *deck)
{
    static uint8_t again[ROOM];
    for (int turn = 0; turn < 3; turn++) {
        const double p_value = shelf_monitor_p_value(monitor);
        const uint64_t alarm_at = shelf_monitor_alarm_at(monitor);
        HOLDS(p_value > 0 && p_value <= 1 && (alarm_at != 0) == (p_value <= 0.01));
        HOLDS(shelf_monitor_onset(monitor) <= alarm_at && alarm_at <= shelf_monitor_decks(monitor));
        HOLDS((*shelf_monitor_cause(monitor) != '\0') == (alarm_at != 0));
        HOLDS(is_clean(shelf_monitor_finding(monitor)));
        const bool is_full = shelf_monitor_decks(monitor) == INT64_MAX;
        HOLDS(shelf_monitor_add_deal(ctx, monitor, NULL, deck, CARDS) ==
              (is_full ? SHELF_ERROR_LIMIT : SHELF_OK));
    }
    HOLDS(shelf_monitor_save(ctx, again, ROOM, monitor) == SHELF_OK);
    HOLDS(shelf_monitor_restore(ctx, monitor, again, shelf_monitor_state_size(monitor)) ==
          SHELF_OK);
}

static void try_state(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *deck,
                      const uint8_t *state, size_t size)
{
    char *exact = as_string(state, size); /* so that a read past its end is seen */
    shelf_view *view = NULL;
    double alpha = 0;
    const shelf_status viewed = shelf_monitor_saved_view(ctx, &view, &alpha, exact, size);
    HOLDS((viewed == SHELF_OK) == (alpha >= 1e-12 && alpha <= 0.5));
    HOLDS((viewed == SHELF_OK) == (view != NULL));
    shelf_view_free(view);

    const uint64_t decks = shelf_monitor_decks(monitor);
    const double p_value = shelf_monitor_p_value(monitor);
    const shelf_status status = shelf_monitor_restore(ctx, monitor, exact, size);
    if (status == SHELF_OK) {
        HOLDS(viewed == SHELF_OK);
        check_works(ctx, monitor, deck);
    } else {
        HOLDS(status == SHELF_ERROR_ARGUMENT || status == SHELF_ERROR_UNSUPPORTED);
        HOLDS(is_clean(shelf_ctx_error(ctx)));
        HOLDS(shelf_monitor_decks(monitor) == decks && shelf_monitor_p_value(monitor) == p_value);
    }
    free(exact);
}

/* Each edit has 4 bytes: its kind, a place, and a byte. Most of a state is remembered decks, so two
 * kinds keep to its first fields and its first bets. Returns the new size. */
static size_t edit(uint8_t *state, size_t size, const uint8_t *data, size_t length)
{
    for (; length >= 4 && size > 2 * (size_t)CHECKSUM_BYTES; data += 4, length -= 4) {
        const size_t spans[] = {128, 4096, size};
        const size_t place = ((size_t)data[1] | (size_t)data[2] << 8) % spans[data[0] % 3] % size;
        if (data[0] < 248) {
            state[place] = data[3];
        } else {
            size = place + CHECKSUM_BYTES < size ? place + CHECKSUM_BYTES : size;
        }
    }
    for (size_t i = 0; i < 4; i++) {
        state[12 + i] = (uint8_t)(size >> (8 * i));
    }
    crypto_hash_sha256(state + size - CHECKSUM_BYTES, state, size - CHECKSUM_BYTES);
    return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t state[ROOM];
    const uint8_t choice = size == 0 ? 0 : data[0];
    const uint16_t *deck = choice % 3 == 0 ? with_copies : order;
    const uint32_t hand = 2;
    shelf_ctx *ctx = NULL;
    shelf_view *view = NULL;
    shelf_model *design = NULL;
    shelf_monitor *monitor = NULL;
    HOLDS(shelf_ctx_new(&ctx) == SHELF_OK);
    HOLDS(shelf_view_new_values(ctx, &view, deck, CARDS, SHELF_START_GIVEN) == SHELF_OK);
    HOLDS(shelf_view_set_deal(ctx, view, CARDS, &hand, choice % 3 == 0) == SHELF_OK);
    HOLDS(choice % 3 != 1 || shelf_model_new_shelves(ctx, &design, 2) == SHELF_OK);
    HOLDS(shelf_monitor_new_in_view(ctx, &monitor, view, design, 0.01) == SHELF_OK);
    for (int i = 0; i < choice / 3 % 6; i++) {
        HOLDS(shelf_monitor_add_deal(ctx, monitor, NULL, deck, CARDS) == SHELF_OK);
    }

    HOLDS(shelf_monitor_save(ctx, state, ROOM, monitor) == SHELF_OK);
    try_state(ctx, monitor, deck, data, size);
    if (size > 0) {
        const size_t edited = edit(state, shelf_monitor_state_size(monitor), data + 1, size - 1);
        try_state(ctx, monitor, deck, state, edited);
    }
    shelf_monitor_free(monitor);
    shelf_model_free(design);
    shelf_view_free(view);
    shelf_ctx_free(ctx);
    return 0;
}
