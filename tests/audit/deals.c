/* Audits of partial deals. */
#include <math.h>

#include "audit/deals/scores.h"
#include "base/memory.h"
#include "dealers.h"
#include "logs.h"
#include "support/views.h"

SUITE(deals);

static void free_report(void *report)
{
    shelf_report_free(report);
}

static const shelf_report *report_on_game(const game *played, shuffle_fn *shuffle, size_t deals,
                                          const char *design, uint64_t seed)
{
    shelf_report *report = NULL;
    OK(audit_game(ctx, &report, played, shuffle, deals, design == NULL ? NULL : model_of(design),
                  seed));
    keep(report, free_report);
    return report;
}

static shelf_audit *audit_in(const char *view)
{
    shelf_audit *audit = NULL;
    OK(shelf_audit_new_in_view(ctx, &audit, view_of(view)));
    return audit;
}

static int failures_of(const game *played, shuffle_fn *shuffle, size_t deals,
                       const shelf_model *design, int logs)
{
    int failures = 0;
    for (int log = 1; log <= logs; log++) {
        shelf_report *report = NULL;
        OK(audit_game(ctx, &report, played, shuffle, deals, design, deals * 1000 + (size_t)log));
        failures += !shelf_report_passed(report);
        shelf_report_free(report);
    }
    return failures;
}

Test(deals, slow_each_fault_is_found_by_its_test)
{
    for (const deal_fault *fault = deal_faults; fault < deal_faults + DEAL_FAULTS; fault++) {
        const shelf_report *report =
            report_on_game(&fault->played, fault->shuffle, fault->deals, NULL, 1);
        CHECK(rejects(report, fault->test), "%s: %s", fault->played.name, conclusion_of(report));
    }
}

/* 1,920 logs, of which 1% would be 19. The long ones would show a bias from where deals stop. */
Test(deals, slow_fair_deals_pass_in_every_view)
{
    int failures = 0;
    for (const game *played = games; played < games + GAMES; played++) {
        for (size_t deals = 1; deals <= 27; deals *= 3) {
            failures += failures_of(played, fisher_yates, deals, NULL, 40);
        }
        const shelf_report *report =
            report_on_game(played, fisher_yates, played->dealt > 52 ? 500 : 20000, NULL, 1);
        CHECK(shelf_report_passed(report), "%s: %s", played->name, conclusion_of(report));
    }
    CHECK(failures <= 19, "%d fair logs fail", failures);
}

Test(deals, slow_deals_pass_their_own_design_and_fail_another)
{
    static const game played[] = {
        {"hands", FACES, 52, 7, 2, 2, FIXED, SORTED, false},
        {"to the first ace", RANKS, 52, 52, 0, 0, FIRST_ACE, SORTED, false},
        {"chained", RANKS, 52, 12, 0, 0, CUT_CARD, CHAINED_AND_TOLD, false},
    };
    for (size_t i = 0; i < COUNT(played); i++) {
        const shelf_report *report = report_on_game(&played[i], ten_shelves, 3000, "s10", 1);
        CHECK(shelf_report_passed(report), "%s: %s", played[i].name, conclusion_of(report));
        report = report_on_game(&played[i], ten_shelves, 3000, "s4", 1);
        /* Unless each start is given, cards that were not sorted would fail a sound machine. */
        check_has(conclusion_of(report), played[i].chain == CHAINED_AND_TOLD
                                             ? "does not work as designed: "
                                             : "from the starting order that was assumed: ");
    }
}

/* Every order of a small deck, once: each statistic then has exactly its fair mean. */
static const shelf_report *report_on_all_orders(const char *text)
{
    const shelf_view *view = view_of(text);
    shelf_audit *audit = audit_in(text);
    for (uint32_t index = 0; index < 720; index++) {
        uint16_t deck[6];
        for (uint32_t i = 0, rest = index; i < 6; rest /= ++i) {
            deck[i] = 0;
            deck[i] = deck[rest % (i + 1)];
            deck[rest % (i + 1)] = (uint16_t)shelf_view_value_at(view, i + 1);
        }
        OK(shelf_audit_add_deal(ctx, audit, NULL, deck, shelf_view_dealt(view)));
        OK(shelf_audit_add_gap(ctx, audit));
    }
    return finish(audit);
}

Test(deals, means_equal_those_of_all_orders)
{
    static const char *const views[] = {"6/4", "6/5:2,2", "=112123/4", "=121323/3:3", "=112233"};
    for (size_t i = 0; i < COUNT(views); i++) {
        const shelf_report *report = report_on_all_orders(views[i]);
        for (size_t test = 0; test < shelf_report_tests(report); test++) {
            const char *finding = shelf_report_test_finding(report, test);
            const double p_value = shelf_report_test_p_value(report, test);
            if (!isnan(p_value) && strstr(finding, "repeat") == NULL &&
                strstr(finding, "unusual") == NULL) {
                CHECK(p_value == 1, "%s: %s", views[i], finding);
                CHECK(strstr(finding, "(z = ") == NULL || strstr(finding, "(z = 0)") != NULL,
                      "%s: %s", views[i], finding);
            }
        }
    }
    check_has(finding_of(report_on_all_orders("6/5:2,2"), "pairs-in-a-hand"),
              "in 96 deals, where a fair shuffle averages 96.");
}

/* The score of the last of three cards, from its definition, with places past `known` as one. */
static double plain_turn_score(const uint16_t *start, uint32_t cards, uint32_t known,
                               const uint16_t *three)
{
    double sum = 0;
    double ways = 0;
    for (uint32_t index = 0; index < cards * cards * cards; index++) {
        const uint32_t places[] = {index % cards, index / cards % cards, index / cards / cards};
        double at[3];
        bool fits = true;
        for (size_t i = 0; i < 3; i++) {
            fits &= start[places[i]] == three[i];
            at[i] = places[i] < known ? places[i] + 0.5 : (known + cards) / 2.0;
        }
        const double into = (at[1] > at[0]) - (at[1] < at[0]);
        const double onward = (at[2] > at[1]) - (at[2] < at[1]);
        const double y = 1 - 2 * at[2] / cards;
        sum += fits * ((1 - into * onward) / 2 + (1 - y * onward) / 2 + 1 - (1 + y * y) / 4) / 3;
        ways += fits;
    }
    return sum / ways;
}

Test(deals, the_chance_of_a_turn_is_its_mean_over_the_copies)
{
    static const uint16_t start[] = {2, 1, 1, 3, 2, 1, 3, 3, 2, 2, 1};
    shf_card_set *set = NULL;
    OK(shf_card_set_new(ctx, &set, NULL, COUNT(start)));
    shf_card_set_load(set, start);
    double scratch[4 * COUNT(start) + 5];
    cr_assert_geq(COUNT(scratch), shf_score_scratch_size(COUNT(start)));
    for (uint32_t known = 5; known <= COUNT(start); known += 3) {
        for (uint16_t i = 0; i < 27; i++) {
            const uint16_t three[] = {i % 3 + 1, i / 3 % 3 + 1, (uint16_t)(i / 9 + 1)};
            const shf_scored_deal deal = {
                .values = three, .dealt = 3, .start = set, .known = known, .scratch = scratch};
            const double score = shf_score_deal(&shf_score_turn, &deal).observed;
            CHECK(fabs(score - plain_turn_score(start, COUNT(start), known, three)) < 1e-12,
                  "triple %u with %u known scores %g", i, known, score);
        }
    }
    shf_free(set);
}

Test(deals, findings_count_what_was_seen_and_use_its_names)
{
    shelf_audit *audit = audit_in("52/5");
    OK(shelf_audit_set_card_name(ctx, audit, 38, "QH"));
    uint16_t *decks = log_of("u", 37, 40, 1);
    for (uint32_t i = 0; i < 40; i++) {
        decks[37 * i + 1] = 38;
        decks[37 * i + 3] = 40;
        OK(shelf_audit_add_deal(ctx, audit, NULL, decks + 37 * (size_t)i, 2 + i % 4));
    }
    const shelf_report *report = finish(audit);
    check_has(conclusion_of(report), "40 deals (the top 5 of 52 cards, or as few as 2)");
    check_has(finding_of(report, "card-by-seat"),
              "Card QH is dealt 40 times at position 2, where a fair shuffle averages 0.769.");
    check_has(finding_of(report, "late-cards"), "Card 40 is dealt 20 times after position 2");
    cr_assert(rejects(report, "late-cards"));
    cr_assert(isnan(shelf_report_position_observed(report, 1, 1)));
}

/* A log in which the top card is k + 1 in counts[k] deals. */
static const shelf_report *report_on_top_cards(const char *view, const uint32_t *counts,
                                               size_t values)
{
    shelf_audit *audit = audit_in(view);
    for (size_t k = 0; k < values; k++) {
        const uint16_t card = (uint16_t)(k + 1);
        for (uint32_t deal = 0; deal < counts[k]; deal++) {
            OK(shelf_audit_add_deal(ctx, audit, NULL, &card, 1));
        }
    }
    return finish(audit);
}

Test(deals, p_values_allow_for_all_that_was_looked_at)
{
    /* Both tails of each of 10 cards. */
    const shelf_report *report = report_on_top_cards("10/1", (const uint32_t[]){5}, 1);
    cr_assert_float_eq(p_value_of(report, "card-counts"), 20 * 1e-5, 1e-12);

    /* Chi-square's own tail is 7.5e-8 here, and no single count gets below 1e-3. */
    report = report_on_top_cards("4/1", (const uint32_t[]){130, 130, 70, 70}, 4);
    check_has(finding_of(report, "card-counts"), "Chi-square is 36 on 3 degrees");
    cr_assert_gt(p_value_of(report, "card-counts"), 2 * 7.5e-8);
    cr_assert_lt(p_value_of(report, "card-counts"), 1e-4);

    /* Bennett's bound on 100 steps of 1 either way that sum to 40. */
    report = report_on_top_cards("=1122/1", (const uint32_t[]){70, 30}, 2);
    cr_assert_float_eq(p_value_of(report, "depth"), 2 * exp(40 - 140 * log(1.4)), 1e-8);
}

/* Every whole deal has a mean depth of 1/2, so 2/3 is not what a fair shuffle averages. */
Test(deals, a_score_is_set_against_the_cards_that_were_left)
{
    shelf_audit *audit = audit_in("4/4:2,2");
    OK(shelf_audit_add_deal(ctx, audit, NULL, (const uint16_t[]){1, 2, 3, 4}, 4));
    check_has(finding_of(finish(audit), "depth"),
              "averages 0.5, where a fair draw from the cards left averages 0.667");
}

/* No two hands share a card, so only the order that went in shows the flaw. */
Test(deals, hands_that_went_in_side_by_side_fail)
{
    uint16_t start[52];
    for (uint16_t i = 0; i < 52; i++) {
        start[i] = (uint16_t)(i * 7 % 52 + 1);
    }
    shelf_audit *audit = audit_in("52/4:4");
    for (size_t first = 0; first < 52; first += 12) {
        OK(shelf_audit_add_deal(ctx, audit, start, start + first, 4));
    }
    const shelf_report *report = finish(audit);
    check_has(conclusion_of(report), "side by side averages 3, where a fair shuffle averages 0.23");
    /* 49 of the C(52, 4) hands are a run, and the test has two sides. */
    cr_assert_float_eq(p_value_of(report, "neighbors-in-a-hand") / pow(49.0 / 270725, 5), 2, 1e-6);
}

Test(deals, copied_and_unshuffled_deals_are_cited)
{
    uint16_t *decks = log_of("u", 52, 300, 1);
    shelf_audit *audit = audit_in("1r/13:13");
    for (size_t i = 0; i < 306; i++) {
        uint16_t hand[13];
        for (size_t k = 0; k < 13; k++) {
            hand[i < 300 ? k : 12 - k] = (uint16_t)((decks[i % 300 * 52 + k] - 1) % 13 + 1);
        }
        OK(shelf_audit_add_deal(ctx, audit, NULL, hand, 13));
    }
    check_has(conclusion_of(finish(audit)),
              "6 deals in a row, from deck 301, repeat those from deck 1.");

    audit = audit_in("52/13");
    for (uint16_t k = 0; k < 13; k++) {
        decks[99 * 52 + k] = k + 1;
    }
    for (size_t i = 0; i < 300; i++) {
        OK(shelf_audit_add_deal(ctx, audit, NULL, decks + i * 52, 13));
    }
    const shelf_report *report = finish(audit);
    cr_assert(rejects(report, "extreme-deal"));
    cr_assert_eq(shelf_report_test_deck(report, test_named(report, "extreme-deal"), 0), 100);

    /* Among half as many deals, it is twice as surprising. */
    const double p_value = p_value_of(report, "extreme-deal");
    audit = audit_in("52/13");
    for (size_t i = 0; i < 150; i++) {
        OK(shelf_audit_add_deal(ctx, audit, NULL, decks + i * 52, 13));
    }
    report = finish(audit);
    cr_assert_float_eq(p_value / p_value_of(report, "extreme-deal"), 2, 1e-9);
}

Test(deals, whole_decks_get_the_report_of_an_audit_without_a_view)
{
    const uint16_t *decks = log_of("r2*6", 20, 30, 1);
    const shelf_report *report = report_on(NULL, decks, 20, 30);
    const size_t tests = shelf_report_tests(report);
    const double p_value = p_value_of(report, "inverse-descents");
    shelf_audit *audit = audit_in("20");
    for (size_t i = 0; i < 30; i++) {
        OK(shelf_audit_add_deal(ctx, audit, NULL, decks + i * 20, i % 2 == 0 ? 20 : 19));
    }
    report = finish(audit);
    cr_assert(shelf_report_tests(report) == tests);
    cr_assert(p_value_of(report, "inverse-descents") == p_value);
}

static void check_refusal(shelf_status status, const char *words)
{
    cr_assert_eq(status, SHELF_ERROR_ARGUMENT);
    check_has(shelf_ctx_error(ctx), words);
}

Test(deals, bad_deals_and_blind_views_are_refused)
{
    static const uint16_t cards[] = {1, 2, 2, 3, 2, 7};
    shelf_audit *audit = NULL;
    check_refusal(shelf_audit_new_in_view(ctx, &audit, view_of("=1111/2")), "all alike");
    check_refusal(shelf_audit_new_in_view(ctx, &audit, view_of("4/4:4")), "whole deck");
    audit = audit_in("?112233/4:2");
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards, 1), "at least 2");
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards, 5), "at most 4");
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards + 1, 4), "value 2 than the 2");
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards + 4, 2), "value 7");
    check_refusal(shelf_audit_add_deal(ctx, audit, cards, cards, 4), "starting order");
    check_refusal(shelf_audit_add(ctx, audit, cards, 1), "takes deals");
    OK(shelf_audit_set_design(ctx, audit, model_of("s2")));
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards, 4), "the order that went in");
    shelf_report *report = NULL;
    check_refusal(shelf_audit_report(ctx, &report, audit), "no decks");
    shelf_audit_free(audit);
    audit = audit_for(NULL, 6);
    check_refusal(shelf_audit_add_deal(ctx, audit, NULL, cards, 2), "made from a view");
    shelf_audit_free(audit);
}

Test(deals, a_plan_is_within_a_factor_of_two)
{
    static const game played = {"the top 5", FACES, 52, 5, 0, 0, FIXED, SORTED, false};
    double needed = 0;
    OK(shelf_audit_decks_needed_in_view(ctx, &needed, model_of("s10"), view_of("1f/5"), 0.01));
    cr_assert_lt(needed, 1000);
    cr_assert_lt(failures_of(&played, ten_shelves, (size_t)needed / 2, NULL, 30), 27);
    cr_assert_geq(failures_of(&played, ten_shelves, 2 * (size_t)needed, NULL, 30), 27);

    /* After a cut, the top card is fair. */
    OK(shelf_ctx_set_work_limit(ctx, 100000000));
    OK(shelf_audit_decks_needed_in_view(ctx, &needed, model_of("cut"), view_of("10/1"), 0.01));
    cr_assert(isinf(needed));
}
