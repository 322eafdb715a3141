#include <stdio.h>
#include <string.h>

#include "support.h"

SUITE(log_audit);

enum {
    CARDS = 8,
    DECKS = 60,
    BAD_DECK = 21 /* odd, so that it splits one of the pairs that a design's audit compares */
};

static shelf_status read_text(shelf_ctx *context, shelf_log *log, const char *text)
{
    shelf_status status = shelf_log_begin(context, log, SHELF_LOG_DECKS);
    THEN(shelf_log_feed(context, log, text, strlen(text)));
    THEN(shelf_log_end(context, log));
    return status;
}

static shelf_status count_bad_deck(void *count, uint64_t line, const char *problem)
{
    (void)line;
    (void)problem;
    ++*(int *)count;
    return SHELF_OK;
}

/* Each deck goes in as the last came out, and one is written with a card twice. */
static void write_chain(uint16_t decks[DECKS][CARDS], char *text)
{
    const uint16_t *shuffles =
        deal_decks(sampler_for("r2*2", CARDS, seeded(SHELF_GENERATOR_FAST, 1)), DECKS);
    for (int d = 0; d < DECKS; d++) {
        for (int i = 0; i < CARDS; i++) {
            const uint16_t place = shuffles[d * CARDS + i];
            decks[d][i] = d == 0 ? place : decks[d - 1][place - 1];
            text += sprintf(text, "%u%c", decks[d][d == BAD_DECK && i == 1 ? 0 : i],
                            i + 1 < CARDS ? ' ' : '\n');
        }
    }
}

Test(log_audit, gives_the_report_of_the_same_decks_with_a_gap_for_a_bad_one)
{
    uint16_t decks[DECKS][CARDS];
    char text[2 * DECKS * CARDS + 1];
    write_chain(decks, text);

    int bad = 0;
    shelf_log *log = NULL;
    shelf_report *found = NULL;
    OK(shelf_log_new_audit(ctx, &log, model_of("r2*2"), 0.05, &bad));
    OK(shelf_log_set_skip_bad(ctx, log, count_bad_deck));
    OK(shelf_log_set_file_name(ctx, log, "table 7"));
    OK(read_text(ctx, log, text));
    OK(shelf_log_report(ctx, &found, log));
    shelf_log_free(log);

    shelf_audit *audit = NULL;
    shelf_report *expected = NULL;
    OK(shelf_audit_new(ctx, &audit, CARDS));
    OK(shelf_audit_set_alpha(ctx, audit, 0.05));
    OK(shelf_audit_set_design(ctx, audit, model_of("r2*2")));
    for (int d = 0; d < DECKS; d++) {
        OK(d == BAD_DECK ? shelf_audit_add_gap(ctx, audit)
                         : shelf_audit_add(ctx, audit, decks[d], 1));
    }
    OK(shelf_audit_report(ctx, &expected, audit));
    shelf_audit_free(audit);

    cr_assert_eq(bad, 1);
    for (size_t test = 0; test < shelf_report_tests(expected); test++) {
        const double p_value = shelf_report_test_p_value(expected, test);
        cr_assert(shelf_report_test_outcome(expected, test) == SHELF_OUTCOME_NOT_RUN ||
                  shelf_report_test_p_value(found, test) == p_value);
    }
    cr_assert_str_eq(shelf_report_deck_file(found, BAD_DECK + 1), "table 7");
    cr_assert_eq(shelf_report_deck_line(found, BAD_DECK + 1), BAD_DECK + 2);
    cr_assert_eq(shelf_report_dealt(found), CARDS);
    cr_assert_null(shelf_report_view(found));
    shelf_report_free(found);
    shelf_report_free(expected);
}

static void check_conclusion(shelf_log *log, const char *words)
{
    shelf_report *report = NULL;
    OK(shelf_log_report(ctx, &report, log));
    const char *conclusion = shelf_report_remark(report, SHELF_REMARK_CONCLUSION);
    cr_assert_not_null(strstr(conclusion, words), "%s", conclusion);
    shelf_report_free(report);
}

Test(log_audit, names_a_card_only_as_every_file_writes_it)
{
    static const char from_zero[] = "1 0 3 2 4\n4 2 0 1 3\n";
    shelf_log *log = NULL;
    OK(shelf_log_new_audit(ctx, &log, NULL, 1e-9, NULL));
    OK(read_text(ctx, log, from_zero));
    check_conclusion(log, "from 0 on top to 4 at the bottom");
    OK(read_text(ctx, log, "3 5 1 4 2\n5 1 4 2 3\n"));
    check_conclusion(log, "in the order given for it");
    OK(read_text(ctx, log, from_zero));
    check_conclusion(log, "in the order given for it");
    shelf_log_free(log);
}

/* A fair shuffle leaves three cards in order six times running with chance 6^-6, or 2e-5. */
Test(log_audit, alpha_decides_the_verdict)
{
    for (int strict = 0; strict < 2; strict++) {
        shelf_log *log = NULL;
        OK(shelf_log_new_audit(ctx, &log, NULL, strict ? 1e-6 : 0.01, NULL));
        OK(read_text(ctx, log, "1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n1 2 3\n"));
        check_conclusion(log, strict ? "no sign" : "it fails");
        shelf_log_free(log);
    }
}

/* Its shuffles all differ, so only the decks themselves show the repeat. */
Test(log_audit, sees_a_repeated_deck_in_a_chain)
{
    shelf_log *log = NULL;
    OK(shelf_log_new_audit(ctx, &log, NULL, 0.01, NULL));
    OK(shelf_log_set_chained(ctx, log, true));
    OK(read_text(ctx, log,
                 "7 2 11 4 9 12 1 6 10 3 8 5\n"
                 "3 9 6 12 1 8 10 5 2 7 4 11\n"
                 "10 4 1 7 5 3 12 9 11 6 2 8\n"
                 "5 12 8 2 10 6 4 11 3 1 9 7\n"
                 "3 9 6 12 1 8 10 5 2 7 4 11\n"));
    check_conclusion(log, "line 5 repeats line 2");
    shelf_log_free(log);
}

Test(log_audit, reports_only_on_files_that_were_read_to_their_end)
{
    shelf_log *log = NULL;
    shelf_report *report = NULL;
    cr_assert_eq(shelf_log_new_audit(ctx, &log, NULL, 0.6, NULL), SHELF_ERROR_ARGUMENT);
    OK(shelf_log_new_audit(ctx, &log, NULL, 0.01, NULL));
    cr_assert_eq(shelf_log_set_on_deal(ctx, log, NULL), SHELF_ERROR_ARGUMENT);
    cr_assert_eq(shelf_log_report(ctx, &report, log), SHELF_ERROR_ARGUMENT);
    OK(read_text(ctx, log, "2 1 3 4\n4 3 1 2\n"));
    OK(shelf_log_begin(ctx, log, SHELF_LOG_DECKS));
    cr_assert_eq(shelf_log_report(ctx, &report, log), SHELF_ERROR_ARGUMENT);
    cr_assert_eq(shelf_log_end(ctx, log), SHELF_ERROR_LOG);
    cr_assert_eq(shelf_log_report(ctx, &report, log), SHELF_ERROR_ARGUMENT);
    shelf_log_free(log);
}

static shelf_status audit_deals(shelf_ctx *faulty)
{
    const uint32_t hand = 2;
    shelf_log *log = NULL;
    shelf_report *report = NULL;
    shelf_status status = shelf_log_new_audit(faulty, &log, model_of("u"), 0.01, NULL);
    THEN(shelf_log_set_deal(faulty, log, 3, &hand, 1));
    THEN(shelf_log_set_file_name(faulty, log, "deals"));
    THEN(read_text(faulty, log, "2 1 3 5 4\n4 3 5 1 2\n"));
    THEN(shelf_log_report(faulty, &report, log));
    shelf_log_free(log);
    if (status == SHELF_OK) {
        cr_assert_eq(shelf_report_dealt(report), 3);
        cr_assert_eq(shelf_view_hand_size(shelf_report_view(report), 0), hand);
    }
    shelf_report_free(report);
    return status;
}

Test(log_audit, keeps_the_view_of_partial_deals_and_survives_faults)
{
    check_faults(audit_deals);
}
