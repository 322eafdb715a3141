/* Saving and restoring. tests/embedding/monitor_state.c opens the states of earlier releases. */
#include <sodium.h>
#include <stdlib.h>

#include "watching.h"

SUITE(state);

/* Offsets for a deck of 6 cards with no hands, from the table in docs/monitoring.md. */
enum {
    VERSION_AT = 8,
    SIZE_AT = 12,
    ALPHA_AT = 16 + 6 + 12,
    DECKS_AT = ALPHA_AT + 8 + 32,
    ALARM_AT = DECKS_AT + 8,
    P_VALUE_AT = ALARM_AT + 8,
    PREVIOUS_AT = P_VALUE_AT + 8,
    RECORD_COUNT_AT = PREVIOUS_AT + 12,
    RECORDS_AT = RECORD_COUNT_AT + 2
};

static void write_number(uint8_t *at, uint64_t value, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++) {
        at[i] = (uint8_t)(value >> (8 * i));
    }
}

/* Changes a number, and mends the size and the checksum. */
static state forged(state saved, size_t at, uint64_t value, size_t bytes)
{
    CHECK(saved.size > RECORDS_AT, "the state is too short");
    const state copy = {keep(malloc(saved.size), free), saved.size};
    memcpy(copy.bytes, saved.bytes, saved.size);
    write_number(copy.bytes + SIZE_AT, copy.size, 4);
    write_number(copy.bytes + at, value, bytes);
    crypto_hash_sha256(copy.bytes + copy.size - 32, copy.bytes, copy.size - 32);
    return copy;
}

static shelf_status restore(shelf_monitor *monitor, state saved)
{
    return shelf_monitor_restore(ctx, monitor, saved.bytes, saved.size);
}

static shelf_monitor *used_monitor(void)
{
    shelf_monitor *monitor = monitor_of("6", NULL, 0.01);
    feed_decks(monitor, "6", decks_of("u", 6, 20, 1), 20);
    return monitor;
}

Test(state, stopping_at_every_deck_changes_nothing)
{
    static const char *const cases[][3] = {
        {"20", NULL, "r2*5"}, {"20", "s3@1/3", "s3"}, {"=112233445566/9:2,2", NULL, "r2"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *view = cases[i][0];
        const uint32_t cards = shelf_view_cards(view_of(view));
        const uint16_t *decks = decks_of(cases[i][2], cards, 200, i);
        shelf_monitor *steady = monitor_of(view, cases[i][1], 1e-4);
        const size_t count = feed_decks(steady, view, decks, 200);
        CHECK(count > 3 && count < 200, "case %zu took %zu decks", i, count);

        shelf_monitor *stopped = monitor_of(view, cases[i][1], 1e-4);
        for (size_t deck = 0; deck < count; deck++) {
            feed_decks(stopped, view, decks + deck * cards, 1);
            const state saved = state_of(stopped);
            stopped = monitor_of(view, cases[i][1], 1e-4);
            OK(restore(stopped, saved));
        }
        CHECK(same_state(state_of(stopped), state_of(steady)) &&
                  shelf_monitor_onset(stopped) == shelf_monitor_onset(steady) &&
                  strcmp(shelf_monitor_finding(stopped), shelf_monitor_finding(steady)) == 0,
              "case %zu differs", i);
    }
}

Test(state, damage_is_refused_and_leaves_no_mark)
{
    shelf_monitor *monitor = used_monitor();
    const state saved = state_of(monitor);
    const shelf_status bad = SHELF_ERROR_ARGUMENT;
    for (size_t at = 0; at < saved.size; at += at < 130 || at > saved.size - 400 ? 1 : 307) {
        FAILS(restore(monitor, (state){saved.bytes, at}), bad, "cut short");
        saved.bytes[at] ^= 4;
        FAILS(restore(monitor, saved), bad, "saved state");
        saved.bytes[at] ^= 4;
    }
    FAILS(shelf_monitor_restore(ctx, monitor, "1 2 3", 5), bad, "not the saved state");
    FAILS(shelf_monitor_save(ctx, saved.bytes, saved.size - 1, monitor), bad, "bytes");

    const uint64_t nan = UINT64_C(0x7ff8000000000000);
    const uint64_t million = UINT64_C(0x412e848000000000);
    FAILS(restore(monitor, forged(saved, SIZE_AT, saved.size - 1, 4)), bad, "longer");
    FAILS(restore(monitor, forged(saved, ALPHA_AT, nan, 8)), bad, "alpha is impossible");
    FAILS(restore(monitor, forged(saved, DECKS_AT, UINT64_MAX, 8)), bad, "disagree");
    FAILS(restore(monitor, forged(saved, ALARM_AT, 3, 8)), bad, "disagree");
    FAILS(restore(monitor, forged(saved, P_VALUE_AT, nan, 8)), bad, "disagree");
    FAILS(restore(monitor, forged(saved, PREVIOUS_AT, 0x00010001, 4)), bad, "last deck");
    FAILS(restore(monitor, forged(saved, RECORD_COUNT_AT, 99, 2)), bad, "past its end");
    FAILS(restore(monitor, forged(saved, RECORD_COUNT_AT, 1, 2)), bad, "follow");
    FAILS(restore(monitor, forged(saved, RECORDS_AT + 2, 1, 2)), bad, "twice");
    FAILS(restore(monitor, forged(saved, RECORDS_AT + 12, nan, 8)), bad, "wager");
    FAILS(restore(monitor, forged(saved, RECORDS_AT + 12, million, 8)), bad, "capital");
    const uint64_t tiny = UINT64_C(0x3e00000000000000);
    FAILS(restore(monitor, forged(forged(saved, ALARM_AT, 20, 8), P_VALUE_AT, tiny, 8)), bad,
          "capital");
    FAILS(restore(monitor, forged(saved, VERSION_AT, 2, 4)), SHELF_ERROR_UNSUPPORTED, "version 2");
    FAILS(restore(monitor, forged(saved, RECORDS_AT, 999, 2)), SHELF_ERROR_UNSUPPORTED, "bet 999");
    CHECK(same_state(state_of(monitor), saved), "a refusal changed the monitor");
}

Test(state, is_tied_to_its_view_design_and_alpha)
{
    static const char *const subjects[][2] = {
        {"6", NULL},       {"7", NULL},       {"6/4", NULL}, {"6/4:2", NULL}, {"6/4:3", NULL},
        {"=213456", NULL}, {"=112233", NULL}, {"6", "s2"},   {"6", "s3"},     {"6", "~s2"},
        {"6", "s2*2"},     {"6", "-+-+"},     {"6", "++-+"}, {"6", "+-++"},   {"6", "s2@1/3"},
        {"6", "s2:1,2"},   {"6", "s2:2,1"}};
    shelf_monitor *monitors[COUNT(subjects)];
    for (size_t i = 0; i < COUNT(subjects); i++) {
        monitors[i] = monitor_of(subjects[i][0], subjects[i][1], 0.01);
    }
    for (size_t i = 0; i < COUNT(subjects); i++) {
        const state saved = state_of(monitors[i]);
        for (size_t j = 0; j < COUNT(subjects); j++) {
            if (i != j) {
                FAILS(restore(monitors[j], saved), SHELF_ERROR_ARGUMENT, "was saved for");
            }
        }
        shelf_view *view = NULL;
        shelf_monitor *again = NULL;
        double alpha = 0;
        OK(shelf_monitor_saved_view(ctx, &view, &alpha, saved.bytes, saved.size));
        OK(shelf_monitor_new_in_view(
            ctx, &again, view, subjects[i][1] == NULL ? NULL : model_of(subjects[i][1]), alpha));
        OK(restore(again, saved));
        shelf_monitor_free(again);
        shelf_view_free(view);
    }
    const state fair = state_of(monitors[0]);
    FAILS(restore(monitor_of("6", NULL, 0.02), fair), SHELF_ERROR_ARGUMENT, "alpha, 0.01");
    OK(restore(monitor_of("6", "u", 0.01), fair));
}

Test(state, one_from_before_a_bet_was_added_opens)
{
    shelf_monitor *monitor = used_monitor();
    state saved = state_of(monitor);
    /* The first two records are the bets on shelves, which have no memory. */
    const size_t removed = 2 * (12 + (size_t)24 * saved.bytes[RECORDS_AT + 4]);
    saved.size -= removed;
    memmove(saved.bytes + RECORDS_AT, saved.bytes + RECORDS_AT + removed, saved.size - RECORDS_AT);
    OK(restore(monitor, forged(saved, RECORD_COUNT_AT, saved.bytes[RECORD_COUNT_AT] - 2U, 2)));
    CHECK(shelf_monitor_decks(monitor) == 20, "the count is lost");
    CHECK(sodium_is_zero(state_of(monitor).bytes + RECORDS_AT + 12, removed / 2 - 12),
          "the new bet starts with capital");
    feed_decks(monitor, "6", decks_of("s1", 6, 30, 2), 30);
    CHECK(strcmp(shelf_monitor_cause(monitor), "shelves") == 0, "%s", shelf_monitor_cause(monitor));
}

Test(state, counts_past_32_bits_and_stops_at_63)
{
    shelf_monitor *monitor = used_monitor();
    const state saved = state_of(monitor);
    const uint64_t many = UINT64_C(1) << 40;
    OK(restore(monitor, forged(saved, DECKS_AT, many, 8)));
    const size_t more = feed_decks(monitor, "6", decks_of("s1", 6, 60, 2), 60);
    CHECK(shelf_monitor_alarm_at(monitor) == many + more, "no alarm");
    OK(restore(monitor, forged(saved, DECKS_AT, INT64_MAX, 8)));
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, decks_of("u", 6, 1, 1), 6), SHELF_ERROR_LIMIT,
          "2^63");
}
