/* Partial deals that repeat: copies and short seeds are blamed, and poor shufflers are not. */
#include "logs.h"
#include "support/views.h"

SUITE(repeated_deals);

enum {
    CARDS = 52,
    DEALS = 600
};

/* Which of some decks the log has as its deal number `deal`, with both from 0. */
typedef size_t order_fn(size_t deal);

static size_t as_dealt(size_t deal)
{
    return deal;
}

static size_t with_a_stretch_copied(size_t deal)
{
    return deal < DEALS - 20 ? deal : deal - 300;
}

static size_t pasted_three_times(size_t deal)
{
    return deal % (DEALS / 3);
}

static size_t some_written_twice(size_t deal)
{
    return deal % 20 == 1 ? deal - 1 : deal;
}

static size_t one_written_twice(size_t deal)
{
    return deal == 1 ? 0 : deal;
}

static size_t one_now_and_then(size_t deal)
{
    return deal % 30 == 0 ? 0 : deal;
}

static size_t seeded_by_the_clock(size_t deal)
{
    return deal / 5;
}

static size_t from_a_seed_of_9_bits(size_t deal)
{
    uint64_t state = deal * deal * UINT64_C(0xd1342543de82ef95);
    return below(&state, 512);
}

static const shelf_report *report_in(const char *text, const char *recipe, order_fn *order)
{
    const shelf_view *view = view_of(text);
    const uint16_t *decks = log_of(recipe, CARDS, DEALS, 1);
    shelf_audit *audit = NULL;
    OK(shelf_audit_new_in_view(ctx, &audit, view));
    for (size_t deal = 0; deal < DEALS; deal++) {
        OK(shelf_audit_add_deal(ctx, audit, NULL, decks + order(deal) * CARDS,
                                shelf_view_dealt(view)));
    }
    return finish(audit);
}

Test(repeated_deals, a_poor_shuffler_is_not_taken_for_copied_records)
{
    static const char *const cases[][2] = {{"52/2", "r2"}, {"52/5", "r2"},  {"52/6:6", "r2"},
                                           {"52/2", "s1"}, {"52/5", "cut"}, {"52/6:6", "cut"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_report *report = report_in(cases[i][0], cases[i][1], as_dealt);
        cr_assert(rejects(report, "repeated-decks"));
        check_has(conclusion_of(report), "The shuffler is not fair");
        CHECK(shelf_report_causes(report) == 0, "%s: %s", cases[i][0], conclusion_of(report));
    }
}

Test(repeated_deals, a_fair_shuffler_is_not_blamed_for_the_log)
{
    static const struct {
        const char *view;
        order_fn *order;
        const char *cause;
        const char *evidence;
    } cases[] = {
        {"52/2:2", with_a_stretch_copied, "copied-records", "20 deals in a row, from deck 581,"},
        {"52/2:2", pasted_three_times, "copied-records", "in stretches"},
        {"52/2:2", some_written_twice, "copied-records",
         "deals repeat the deal just before, where a fair shuffle averages 0.452."},
        {"52/2:2", seeded_by_the_clock, "short-seed", "a seed that is the time"},
        {"52/1", pasted_three_times, "copied-records", "400 deals in a row, from deck 201,"},
        {"52/52:13,13,13,13", from_a_seed_of_9_bits, "short-seed", "about 9 bits"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_report *report = report_in(cases[i].view, "u", cases[i].order);
        check_has(conclusion_of(report), "The log has repeated deals");
        check_has(shelf_report_cause_name(report, 0), cases[i].cause);
        check_has(shelf_report_cause_evidence(report, 0), cases[i].evidence);
    }
}

Test(repeated_deals, one_deal_that_keeps_coming_is_no_short_seed)
{
    const shelf_report *report = report_in("52/13", "u", one_now_and_then);
    check_has(conclusion_of(report), "The log has repeated deals");
    cr_assert_eq(shelf_report_causes(report), 0);
}

/* Runs are of 4 here, and a hand is one of C(52, 2). */
Test(repeated_deals, a_run_could_have_begun_at_any_two_deals)
{
    const shelf_report *report = report_in("52/2:2", "u", with_a_stretch_copied);
    cr_assert_float_eq(p_value_of(report, "repeated-runs") * pow(1326, 4), 600 * 599 / 2.0, 1);
}

/* One fair log in 34,000 has such a deal. */
Test(repeated_deals, weak_evidence_names_no_cause)
{
    const shelf_report *report = report_in("52/6:6", "u", one_written_twice);
    cr_assert(rejects(report, "doubled-deals"));
    cr_assert_eq(shelf_report_causes(report), 0);
}

Test(repeated_deals, copies_do_not_excuse_a_poor_shuffler)
{
    const shelf_report *report = report_in("52/13", "s10", with_a_stretch_copied);
    cr_assert(rejects(report, "repeated-decks"));
    check_has(conclusion_of(report), "The shuffler is not fair");
}
