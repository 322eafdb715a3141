/* What raises the alarm, what does not, and what the monitor then says. */
#include <stdlib.h>

#include "watching.h"

SUITE(alarms);

static void check_alarm(const shelf_monitor *monitor, uint64_t by, const char *cause,
                        const char *words)
{
    const uint64_t at = shelf_monitor_alarm_at(monitor);
    const char *finding = shelf_monitor_finding(monitor);
    CHECK(at != 0 && at <= by, "the alarm is at %zu, not by %zu, for %s", (size_t)at, (size_t)by,
          words);
    CHECK(strcmp(shelf_monitor_cause(monitor), cause) == 0 && strstr(finding, words) != NULL,
          "%s: %s", shelf_monitor_cause(monitor), finding);
    CHECK(shelf_monitor_p_value(monitor) <= 0.01, "p is over alpha");
}

Test(alarms, each_fault_in_each_mirror_image_sorted_or_not)
{
    static const struct {
        size_t flaw;
        size_t by;
        const char *cause;
        const char *words;
    } faults[] = {{0, 4, "shelves", "shelves"},
                  {1, 120, "riffles", "riffles"},
                  {3, 1500, "position-bias", "positions"},
                  {4, 8, "cyclic-swap", "single cycle"}};
    shelf_monitor *monitor = monitor_of("52", NULL, 0.01);
    uint16_t *decks = keep(calloc((size_t)1500 * 52, sizeof *decks), free);
    for (size_t i = 0; i < COUNT(faults); i++) {
        for (unsigned turn = 0; turn < 2 * MIRRORS; turn++) {
            const bool unsorted = turn >= MIRRORS;
            deal_log(decks, flawed[faults[i].flaw].shuffle, turn % MIRRORS, 52, faults[i].by, turn);
            if (unsorted) {
                deal_log(decks, fisher_yates, 0, 52, 1, 99);
                chain_decks(decks, 52, faults[i].by);
            }
            shelf_monitor_reset(monitor);
            feed_decks(monitor, "52", decks, faults[i].by);
            check_alarm(monitor, faults[i].by, faults[i].cause, faults[i].words);
            CHECK((strstr(shelf_monitor_finding(monitor), "sorted") != NULL) == unsorted, "%s",
                  shelf_monitor_finding(monitor));
        }
    }
}

Test(alarms, views_and_designs)
{
    static const struct {
        const char *view;
        const char *design;
        const char *dealt_by;
        size_t by;
        const char *cause;
        const char *words;
    } cases[] = {
        {"52/5", NULL, "s10", 400, "neighbor-bias", "close together"},
        {"52/52:13,13,13,13", NULL, "r2*4", 400, "position-bias", "positions"},
        {"8f", NULL, "s10", 20, "neighbor-bias", "close together"},
        {"416", NULL, "s10", 1, "shelves", "about 10 shelves"},
        {"52", NULL, "r2*3 -", 1, "riffles", "about 3 riffles, in reverse"},
        {"52", "s10*2", "s10", 3, "shelves", "shelves"},
        {"52", "s10", "s9", 1000, "shelves", "about 9 shelves, where the design amounts to 10"},
        {"52", "s10", "s10@11/20", 500, "top-chance", "one side"},
        {"52", "s10@11/20", "s10", 500, "shelves", "about 10 shelves"},
        {"52", "s3", "u", 1, "impossible-deck", "cannot deal"},
        {"52", "s3@1/3", "u", 1, "impossible-deck", "cannot deal"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *view = cases[i].view;
        const uint32_t cards = shelf_view_cards(view_of(view));
        const char *sound = cases[i].design == NULL ? "u" : cases[i].design;
        shelf_monitor *monitor = monitor_of(view, cases[i].design, 0.01);
        feed_decks(monitor, view, decks_of(sound, cards, cases[i].by + 50, i), cases[i].by + 50);
        CHECK(shelf_monitor_alarm_at(monitor) == 0, "a false alarm in case %zu", i);
        shelf_monitor_reset(monitor);
        feed_decks(monitor, view, decks_of(cases[i].dealt_by, cards, cases[i].by, i), cases[i].by);
        check_alarm(monitor, cases[i].by, cases[i].cause, cases[i].words);
    }
}

Test(alarms, a_late_fault_is_dated_and_the_alarm_stays_on)
{
    shelf_monitor *monitor = monitor_of("52", NULL, 0.01);
    const state fresh = state_of(monitor);
    const uint16_t *fair = decks_of("u", 52, 5000, 1);
    feed_decks(monitor, "52", fair, 5000);
    CHECK(shelf_monitor_p_value(monitor) > 0.01 && shelf_monitor_onset(monitor) == 0 &&
              *shelf_monitor_cause(monitor) == '\0' && *shelf_monitor_finding(monitor) == '\0',
          "an alarm on fair decks");
    const size_t more = feed_decks(monitor, "52", decks_of("r2*7", 52, 250, 2), 250);
    check_alarm(monitor, 5000 + more, "riffles", "about 7 riffles");
    CHECK(llabs((long long)shelf_monitor_onset(monitor) - 5001) < 20, "began at %zu",
          (size_t)shelf_monitor_onset(monitor));

    const double p_value = shelf_monitor_p_value(monitor);
    for (size_t i = 0; i < 100; i++) {
        OK(shelf_monitor_add_deal(ctx, monitor, NULL, fair + 52 * i, 52));
    }
    CHECK(shelf_monitor_alarm_at(monitor) == 5000 + more &&
              shelf_monitor_decks(monitor) == 5100 + more &&
              shelf_monitor_p_value(monitor) == p_value,
          "the alarm changed");
    shelf_monitor_reset(monitor);
    CHECK(same_state(state_of(monitor), fresh), "a reset leaves something");
}

Test(alarms, a_repeat_at_once)
{
    static const char *const views[] = {"52", "52/52:13,13,13,13", "1r", "52/20"};
    const uint16_t *fair = decks_of("u", 52, 1200, 3);
    for (size_t i = 0; i < COUNT(views); i++) {
        shelf_monitor *monitor = monitor_of(views[i], i == 0 ? "s10*2" : NULL, 1e-9);
        feed_decks(monitor, views[i], fair, 1200);
        const state before = state_of(monitor);
        feed_decks(monitor, views[i], fair + (size_t)200 * 52, 1);
        check_alarm(monitor, 1201, "short-seed", "Deck 1201 begins just as deck 201 did");
        OK(shelf_monitor_restore(ctx, monitor, before.bytes, before.size));
        feed_decks(monitor, views[i], fair + (size_t)1199 * 52, 1);
        check_alarm(monitor, 1201, "copied-records", "as deck 1200 did");
    }
}

Test(alarms, a_stuck_card)
{
    uint16_t *decks = decks_of("u", 52, 10, 4);
    for (uint16_t *deck = decks; deck < decks + (size_t)10 * 52; deck += 52) {
        for (size_t i = 0; i < 51; i++) {
            deck[i] = deck[i] == 7 ? deck[51] : deck[i];
        }
        deck[51] = 7;
    }
    shelf_monitor *monitor = monitor_of("52", NULL, 0.01);
    feed_decks(monitor, "52", decks, 10);
    check_alarm(monitor, 10, "stuck-card", "position 52");
}

Test(alarms, a_known_start_is_undone)
{
    uint16_t *decks = decks_of("s10", 52, 200, 5);
    chain_decks(decks, 52, 200);
    shelf_monitor *told = monitor_of("52", "s10", 0.01);
    for (size_t i = 1; i < 200; i++) {
        OK(shelf_monitor_add_deal(ctx, told, decks + (i - 1) * 52, decks + i * 52, 52));
    }
    CHECK(shelf_monitor_alarm_at(told) == 0, "%s", shelf_monitor_finding(told));
    shelf_monitor *untold = monitor_of("52", "s10", 0.01);
    CHECK(feed_decks(untold, "52", decks, 200) < 5, "unsorted decks pass for the design");
}

Test(alarms, the_order_inside_a_hand_means_nothing)
{
    shelf_monitor *a = monitor_of("6/5:3", NULL, 0.01);
    shelf_monitor *b = monitor_of("6/5:3", NULL, 0.01);
    OK(shelf_monitor_add_deal(ctx, a, NULL, (const uint16_t[]){5, 1, 3, 6, 2}, 5));
    OK(shelf_monitor_add_deal(ctx, b, NULL, (const uint16_t[]){3, 5, 1, 6, 2}, 5));
    CHECK(same_state(state_of(a), state_of(b)), "the states differ");
}

/* At this alpha false alarms are common enough to count. */
Test(alarms, false_alarms_stay_under_alpha)
{
    static const char *const views[] = {"3", "=1122", "10/2", "6/4:2,2"};
    for (size_t i = 0; i < COUNT(views); i++) {
        const uint32_t cards = shelf_view_cards(view_of(views[i]));
        const uint16_t *decks = decks_of("u", cards, (size_t)300 * 40, i);
        shelf_monitor *monitor = monitor_of(views[i], NULL, 0.5);
        int alarms = 0;
        for (size_t run = 0; run < 300; run++) {
            shelf_monitor_reset(monitor);
            feed_decks(monitor, views[i], decks + run * 40 * cards, 40);
            alarms += shelf_monitor_alarm_at(monitor) != 0;
        }
        CHECK(alarms > 0 && alarms < 150, "%s: %d alarms", views[i], alarms);
    }
}

Test(alarms, refusals)
{
    shelf_monitor *made = NULL;
    const shelf_status unsupported = SHELF_ERROR_UNSUPPORTED;
    FAILS(shelf_monitor_new(ctx, &made, 52, model_of("s10 cut"), 0.01), unsupported, "cut");
    FAILS(shelf_monitor_new(ctx, &made, 52, model_of("t5"), 0.01), unsupported, "strip");
    FAILS(shelf_monitor_new(ctx, &made, 52, model_of("s2:1,2?"), 0.01), unsupported, "one machine");
    FAILS(shelf_monitor_new(ctx, &made, 52, model_of("s10@1/3*4"), 0.01), SHELF_ERROR_LIMIT,
          "labels");
    FAILS(shelf_monitor_new_in_view(ctx, &made, view_of("52/5"), model_of("s10"), 0.01),
          unsupported, "top 5");
    FAILS(shelf_monitor_new_in_view(ctx, &made, view_of("4/4:4"), NULL, 0.01), unsupported,
          "the same");
    FAILS(shelf_monitor_new(ctx, &made, 1, NULL, 0.01), unsupported, "the same");
    FAILS(shelf_monitor_new(ctx, &made, 1025, NULL, 0.01), SHELF_ERROR_LIMIT, "1024");
    FAILS(shelf_monitor_new(ctx, &made, 52, NULL, NAN), SHELF_ERROR_ARGUMENT, "alpha");
    FAILS(shelf_monitor_new(ctx, &made, 52, NULL, 0.6), SHELF_ERROR_ARGUMENT, "alpha");
    CHECK(made == NULL, "a refusal gave a monitor");

    shelf_monitor *monitor = monitor_of("=11223/4:2", NULL, 0.01);
    const state before = state_of(monitor);
    const uint16_t good[] = {1, 2, 1, 3, 2};
    const shelf_status bad = SHELF_ERROR_ARGUMENT;
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, good, 0), bad, "from 1 to 4");
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, good, 5), bad, "from 1 to 4");
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, good, 1), bad, "inside hand 1");
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, (const uint16_t[]){1, 0}, 2), bad,
          "position 2");
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, (const uint16_t[]){4, 1}, 2), bad,
          "position 1");
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, (const uint16_t[]){3, 1, 3}, 3), bad,
          "too often");
    FAILS(shelf_monitor_add_deal(ctx, monitor, (const uint16_t[]){1, 1, 1, 2, 3}, good, 4), bad,
          "went in");
    CHECK(same_state(state_of(monitor), before), "a refused deck left a mark");
    FAILS(shelf_monitor_add_deal(ctx, monitor_of("3", "s2", 0.01), NULL, good, 2), bad,
          "all 3 cards");

    const uint16_t three[] = {2, 1, 3};
    OK(shelf_monitor_new(ctx, &made, 52, NULL, 0.01));
    FAILS(shelf_monitor_add_deal(ctx, made, NULL, three, 3), bad, "takes all 52");
    shelf_monitor_free(made);
    monitor = monitor_of("?123", "s2", 0.01);
    FAILS(shelf_monitor_add_deal(ctx, monitor, NULL, three, 3), bad, "order is random");
    OK(shelf_monitor_add_deal(ctx, monitor, three, three, 3));
}

static shelf_status make_monitors(shelf_ctx *faulty)
{
    shelf_status status = SHELF_OK;
    shelf_monitor *fair = NULL;
    shelf_monitor *biased = NULL;
    shelf_view *view = NULL;
    THEN(shelf_monitor_new(faulty, &fair, 3, model_of("s2"), 0.01));
    THEN(shelf_monitor_new(faulty, &biased, 2, model_of("s2@1/3"), 0.01));
    if (status == SHELF_OK) {
        const state saved = state_of(fair);
        double alpha = 0;
        status = shelf_monitor_saved_view(faulty, &view, &alpha, saved.bytes, saved.size);
    }
    shelf_view_free(view);
    shelf_monitor_free(biased);
    shelf_monitor_free(fair);
    return status;
}

Test(alarms, failed_allocations)
{
    check_faults(make_monitors);
}
