/* What a report says: its names for cards and decks, and that its sentences are true. */
#include <stdlib.h>

#include "audit/words.h"
#include "logs.h"
#include "stats/sum.h"

SUITE(findings);

Test(findings, figures_read_plainly)
{
    cr_assert_str_eq(shf_figure_of(1234567).text, "1,234,567");
    cr_assert_str_eq(shf_figure_of(0).text, "0");
    cr_assert_str_eq(shf_figure_of(0.012345).text, "0.0123");
    cr_assert_str_eq(shf_figure_within(-0.2257, 0.05).text, "-0.226");
    cr_assert_str_eq(shf_figure_within(-0.0001, 0.1).text, "0");
    cr_assert_str_eq(shf_figure_within(1999.996, 0.1).text, "2,000");
    cr_assert_str_eq(shf_figure_of_chance(0.0123).text, "0.012");
    cr_assert_str_eq(shf_figure_of_chance(9.97e-8).text, "1e-07");
    cr_assert_str_eq(shf_figure_of_chance(3.46e-200).text, "3.5e-200");
}

/* Fair decks, but for card `stuck`, which is always on top. */
static uint16_t *stuck_log(uint16_t stuck, size_t count)
{
    uint16_t *decks = log_of("u", 52, count, 1);
    for (size_t i = 0; i < 52 * count; i++) {
        if (decks[i] == stuck) {
            decks[i] = decks[i - i % 52];
            decks[i - i % 52] = stuck;
        }
    }
    return decks;
}

Test(findings, cards_go_by_their_own_numbers_or_names)
{
    uint16_t start[52];
    for (uint16_t i = 0; i < 52; i++) {
        start[i] = (uint16_t)(52 - i);
    }
    const char *names[][2] = {{NULL, "Card 8 is on top in 12 decks"},
                              {"QH", "Card QH is on top in 12 decks"},
                              {"", "The card that went in at position 45 is on top"}};
    for (size_t i = 0; i < COUNT(names); i++) {
        shelf_audit *audit = audit_for(NULL, 52);
        OK(shelf_audit_add_from(ctx, audit, start, stuck_log(8, 12), 12));
        if (names[i][0] != NULL) {
            OK(shelf_audit_set_card_name(ctx, audit, 8, names[i][0]));
        }
        const shelf_report *report = finish(audit);
        check_has(conclusion_of(report), names[i][1]);
        check_has(finding_of(report, "neighboring-pairs"), names[i][1]);
        check_has(finding_of(report, "spacings"), "from card 51 to card 50");
    }
    check_has(finding_of(report_on_shoes(NULL, "+", 8, 4, 30, false, 1), "top-card"),
              "Card 1 (the copy counted as from position ");
}

Test(findings, a_stuck_card_leads_however_long_the_log)
{
    const shelf_report *report = report_on(NULL, stuck_log(26, 3000), 52, 3000);
    cr_assert(rejects(report, "previous-deck"));
    check_has(conclusion_of(report), "Card 26 is on top in 3,000 decks");
}

/* Decks 21 to 25 are copies of decks 1 to 5. */
static const shelf_report *report_on_copies(const char *files[2], uint64_t stride)
{
    uint16_t *decks = log_of("u", 52, 25, 1);
    memcpy(decks + 1040, decks, 260 * sizeof *decks);
    shelf_audit *audit = audit_for(NULL, 52);
    for (size_t i = 0; i < 25; i++) {
        if (files != NULL) {
            OK(shelf_audit_set_source(ctx, audit, "replaced by the next call", 999));
            OK(shelf_audit_set_source(ctx, audit, files[i >= 10],
                                      1 + i * stride + (i > 15) * stride));
        }
        OK(shelf_audit_add(ctx, audit, decks + 52 * i, 1));
    }
    return finish(audit);
}

Test(findings, repeats_lead_and_are_located)
{
    check_has(conclusion_of(report_on_copies(NULL, 0)), ": decks 21 to 25 repeat decks 1 to 5.");
    check_has(conclusion_of(report_on_copies((const char *[]){"a", "a"}, 0)),
              "decks 21 to 25 on line 1 repeat decks 1 to 5 on line 1 of a.");
    const shelf_report *report = report_on_copies((const char *[]){"a", "b"}, 2);
    check_has(conclusion_of(report), "The log has repeated decks");
    check_has(conclusion_of(report), "lines 43 to 51 of b repeat lines 1 to 9 of a.");
    const size_t test = test_named(report, "repeated-decks");
    for (size_t i = 0; i <= 5; i++) {
        cr_assert_eq(shelf_report_test_deck(report, test, i), i < 5 ? 21 + i : 0);
        cr_assert_eq(shelf_report_test_earlier_deck(report, test, i), i < 5 ? 1 + i : 0);
    }
    for (uint64_t deck = 1; deck <= 25; deck++) {
        cr_assert_str_eq(shelf_report_deck_file(report, deck), deck <= 10 ? "a" : "b");
        cr_assert_eq(shelf_report_deck_line(report, deck), 2 * deck - 1 + (deck > 16 ? 2 : 0));
    }
    cr_assert(shelf_report_deck_line(report, 0) == 0 && shelf_report_deck_line(report, 26) == 0);
}

Test(findings, repeats_do_not_lead_when_the_shuffle_is_the_cause)
{
    const shelf_report *report = report_on(NULL, log_of("s1", 12, 200, 1), 12, 200);
    cr_assert(rejects(report, "repeated-decks"));
    check_has(conclusion_of(report), "The shuffler is not fair");
    check_has(finding_of(report, "repeated-decks"), "for example, deck ");
}

Test(findings, the_extreme_deck_is_located)
{
    uint16_t *decks = log_of("u", 52, 500, 1);
    deal_log(decks + 5200, flawed[8].shuffle, 0, 52, 1, 1);
    const shelf_report *report = report_on(NULL, decks, 52, 500);
    cr_assert_eq(shelf_report_test_deck(report, test_named(report, "extreme-deck"), 0), 101);
    check_has(finding_of(report, "extreme-deck"), "most unusual deck (deck 101)");
}

Test(findings, slow_what_a_design_averages_does_not_come_from_the_log)
{
    const shelf_report *report = report_on("s10", log_of("+", 52, 1000, 1), 52, 1000);
    check_has(finding_of(report, "repeated-decks"), "the design averages under 0.001");
    check_has(finding_of(report_on("s1", stuck_log(26, 30), 52, 30), "top-card"),
              "in none of 16,384 simulated decks");
}

Test(findings, too_few_repeats_are_not_called_too_many)
{
    const shelf_report *report = report_on(NULL, brute_force("u", 4).decks, 4, 24);
    cr_assert_lt(p_value_of(report, "repeated-decks"), 0.01);
    cr_assert_null(strstr(finding_of(report, "repeated-decks"), "too often"));
    check_has(finding_of(report_on(NULL, log_of("r2*3", 3, 3000, 1), 3, 3000), "repeated-decks"),
              "Some orders come up too often.");
}

Test(findings, a_pass_says_what_it_assumed)
{
    const shelf_report *report = report_on(NULL, log_of("u", 52, 20, 1), 52, 20);
    check_has(conclusion_of(report), "from 1 on top to 52 at the bottom. One test also compares");
    report = report_on_shoes(NULL, "u", 104, 52, 20, true, 1);
    check_has(conclusion_of(report), "gone in as the one before came out.");
    cr_assert_null(strstr(conclusion_of(report), "also compares"));
    check_has(
        shelf_report_remark(report_on_shoes(NULL, "+", 6, 1, 9, false, 1), SHELF_REMARK_CAVEAT),
        "no flaw at all");
}

Test(findings, one_deck_is_singular)
{
    check_has(shelf_report_remark(report_on(NULL, log_of("s2", 52, 1, 1), 52, 1), SHELF_REMARK_FIT),
              "The deck looks like");
}

/* In each log one outcome is as far out as it can be, so its tail is a plain power. */
Test(findings, each_test_corrects_for_all_that_it_looks_at)
{
    /* Both tails of 52 cells, at a fifth of the level. */
    NEAR(p_value_of(report_on(NULL, stuck_log(8, 12), 52, 12), "top-card"),
         2 * 52 * pow(52, -12) / 0.2, 1e-6);
    const shelf_report *report = report_on(NULL, log_of("+", 8, 20, 1), 8, 20);
    /* Both tails of 7 means, at half of the level. Two of 8 cards touch with chance 1/4. */
    NEAR(p_value_of(report, "spacings"), 2 * 7 * pow(4, -20) / 0.5, 1e-6);
    /* Both tails of 13 scores in 20 decks. */
    NEAR(p_value_of(report, "extreme-deck"), 2 * 13 * 20 / 40320.0, 1e-6);
}

Test(findings, z_allows_for_the_error_of_the_simulation)
{
    const shelf_report *report = report_on("s2", log_of("s3", 6, 8192, 1), 6, 8192);
    const size_t plot = test_named(report, "guesses");
    cr_assert_str_eq(shelf_report_histogram_name(report, plot), "guesses");
    const shf_moments observed = shf_moments_of(shelf_report_histogram_observed(report, plot), 7);
    const shf_moments expected = shf_moments_of(shelf_report_histogram_expected(report, plot), 7);
    NEAR(strtod(strstr(finding_of(report, "guesses"), "z = ") + 4, NULL),
         (observed.mean - expected.mean) / sqrt(expected.variance * (1 / 8192.0 + 1 / 16384.0)),
         0.002);
}
