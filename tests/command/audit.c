#include <stdlib.h>
#include <unistd.h>

#include "shell.h"

COMMAND_SUITE(audit);

static json_t *check_verdict(const char *arguments, const char *verdict, int decks, int cards)
{
    json_t *answer = answer_with(strcmp(verdict, "fail") == 0, text("audit %s", arguments));
    SAME(text_at(answer, "verdict"), verdict);
    CHECK(number_at(answer, "decks") == decks && number_at(answer, "cards") == cards,
          "%s is %g decks of %g", arguments, number_at(answer, "decks"),
          number_at(answer, "cards"));
    return answer;
}

static const json_t *test_named(const json_t *answer, const char *name)
{
    size_t i = 0;
    while (strcmp(text_at(answer, text("tests.%zu.name", i)), name) != 0) {
        i++;
    }
    return at(answer, text("tests.%zu", i));
}

Test(audit, awkward_logs_give_the_p_values_of_the_clean_one)
{
    static const char *const same[] = {
        "\"$LOGS/from-zero.jsonl\"", "\"$LOGS/words.csv\"",
        "\"$LOGS/spreadsheet.csv\"", "--chained \"$LOGS/chained-column.txt\"",
        "- <\"$LOGS/clean.txt\"",    "head.txt tail.txt"};
    const json_t *clean = check_verdict("\"$LOGS/clean.txt\"", "fail", 6, 52);
    cr_assert(json_is_true(at(test_named(clean, "valleys"), "rejected")));
    cr_assert_lt(number_at(test_named(clean, "valleys"), "p_value.value"), 1e-10);
    check_covers(clean, "effective_shelves", 10);

    output_of(0,
              "head -n 2 \"$LOGS/clean.txt\" >head.txt; tail -n 4 \"$LOGS/clean.txt\" >tail.txt");
    for (size_t i = 0; i < COUNT(same); i++) {
        const json_t *answer = check_verdict(same[i], "fail", 6, 52);
        for (size_t test = 0; test < json_array_size(at(clean, "tests")); test++) {
            const char *path = text("tests.%zu.p_value", test);
            CHECK(json_equal(at(answer, path), at(clean, path)), "%s differs at %s", same[i], path);
        }
    }
}

Test(audit, a_mistyped_log_is_refused_or_its_bad_lines_reported)
{
    static const char *const problems[] = {"line 3 has AC twice and no JH", "line 5 has no 5D"};
    const json_t *answer = answer_with(1, "audit \"$LOGS/mistyped.txt\" --skip-bad");
    const char *said = output_of(1, "shelf audit \"$LOGS/mistyped.txt\" --skip-bad");
    cr_assert(number_at(answer, "decks") == 4 && number_at(answer, "skipped_decks") == 2);
    cr_assert(number_at(answer, "skipped.0.line") == 3 && number_at(answer, "skipped.1.line") == 5);
    for (size_t i = 0; i < COUNT(problems); i++) {
        refused("audit \"$LOGS/mistyped.txt\"", problems[i]);
        HOLDS(text_at(answer, text("skipped.%zu.problem", i)), problems[i]);
        HOLDS(said, problems[i]);
    }
}

Test(audit, no_bad_deck_goes_unreported_however_many)
{
    const outcome got = shell("shelf sample --uniform --cards 9 --seed 1 --decks 4000 | "
                              "sed '2999,$s/9/8/' | shelf audit - --skip-bad");
    HOLDS(got.out, "1,002 bad decks");
    HOLDS(got.out, "line 3998 has");
    HOLDS(got.err, "line 3999 has");
    HOLDS(got.err, "line 4000 has");
}

Test(audit, decks_that_were_not_sorted_fail_unasked)
{
    output_of(0, "split -l 1 \"$LOGS/not-resorted.txt\" deck; "
                 "sed '9s/ 1 / 2 /' \"$LOGS/not-resorted.txt\" >mistyped.txt");
    static const char *const logs[] = {"\"$LOGS/not-resorted.txt\"", "deck??",
                                       "mistyped.txt --skip-bad"};
    for (size_t i = 0; i < COUNT(logs); i++) {
        const json_t *answer = check_verdict(logs[i], "fail", i < 2 ? 30 : 29, 52);
        HOLDS(text_at(answer, "conclusion"), "not sorted between shuffles");
        check_covers(answer, "effective_shelves", 10);
    }
    HOLDS(output_of(1, "shelf audit deck??"), "--chained");
    LACKS(output_of(1, "shelf audit \"$LOGS/cyclic.txt\""), "--chained");
    LACKS(output_of(1, "shelf audit \"$LOGS/not-resorted.txt\" --chained"), "sorted between");
}

Test(audit, findings_name_cards_as_the_log_writes_them)
{
    HOLDS(output_of(1, "shelf audit \"$LOGS/stuck-seven.txt\""), "Card 7 is on top in 12 decks");
    HOLDS(output_of(1, "shelf audit \"$LOGS/stuck-queen.txt\""), "Card QH is on top in 12 decks");
    HOLDS(output_of(1, "shelf audit \"$LOGS/stuck-queen.txt\" --chained"),
          "The card that went in at position 1 is on top in 11 decks");
    const json_t *mixed = answer_with(1, "audit \"$LOGS/clean.txt\" \"$LOGS/from-zero.jsonl\"");
    HOLDS(text_at(test_named(mixed, "top-card"), "finding"), "The card that went in at position");
    HOLDS(text_at(answer_of("audit \"$LOGS/fair-shoes.txt\""), "conclusion"), "from AC on top");
}

Test(audit, repeated_and_extreme_decks_are_given_by_file_and_line)
{
    output_of(0, "cp \"$LOGS/copied.jsonl\" .; shelf sample --uniform --seed 1 --decks 300 >a; "
                 "{ echo; shelf sample --shelves 2 --seed 1; } >b");
    const json_t *copied = check_verdict("copied.jsonl", "fail", 25, 136);
    HOLDS(text_at(copied, "conclusion"), "lines 21 to 25 repeat lines 1 to 5 of copied.jsonl.");
    const json_t *repeats = test_named(copied, "repeated-decks");
    cr_assert_eq(json_array_size(at(repeats, "cited")), 5);
    cr_assert(number_at(repeats, "cited.4.line") == 25);
    cr_assert(number_at(repeats, "cited.4.repeats.line") == 5);

    const json_t *extreme = test_named(check_verdict("a b", "fail", 301, 52), "extreme-deck");
    HOLDS(text_at(extreme, "finding"), "(line 2 of b)");
    SAME(text_at(extreme, "cited.0.file"), "b");
    cr_assert(number_at(extreme, "cited.0.deck") == 301 && number_at(extreme, "cited.0.line") == 2);
}

Test(audit, sentences_suit_a_fair_design_and_a_narrow_pass)
{
    output_of(0, "shelf sample --riffles 7 --seed 1 --decks 12 >log.txt");
    const double p_value = number_at(answer_with(1, "audit log.txt --alpha 0.5"), "p_value.value");
    const double alpha = p_value * (1 - 1e-9);
    const char *said = output_of(0, text("shelf audit log.txt --uniform --alpha %.17g", alpha));
    LACKS(said, "another question");
    const double shown = strtod(strstr(said, "overall p-value") + strlen("overall p-value"), NULL);
    cr_assert_gt(shown, alpha);
    HOLDS(output_of(0, "shelf audit --plan --uniform"), "because it is fair");
    HOLDS(output_of(0, "shelf audit --plan --shelves 10 --cards 104"), "all the cards to differ");
}

Test(audit, fair_shoes_pass_with_a_caveat)
{
    const json_t *shoes = check_verdict("\"$LOGS/fair-shoes.txt\"", "pass", 20, 312);
    HOLDS(text_at(shoes, "caveat"), "certif");
}

Test(audit, public_logs_give_their_known_verdicts)
{
    static const char *const names[] = {"solitaire-decks.txt", "draft-lottery-1970.txt",
                                        "draft-lottery-1972.txt"};
    const char *folder = getenv("SHELF_PUBLIC_LOGS");
    for (size_t i = 0; i < COUNT(names); i++) {
        if (folder == NULL || access(text("%s/%s", folder, names[i]), R_OK) != 0) {
            cr_skip_test("SHELF_PUBLIC_LOGS names no folder that holds %s", names[i]);
        }
    }
    check_verdict("\"$SHELF_PUBLIC_LOGS/solitaire-decks.txt\"", "pass", 1500, 52);
    check_verdict("\"$SHELF_PUBLIC_LOGS/draft-lottery-1972.txt\"", "pass", 1, 366);
    const json_t *draft =
        check_verdict("\"$SHELF_PUBLIC_LOGS/draft-lottery-1970.txt\"", "fail", 1, 366);
    const json_t *correlation = test_named(draft, "rank-correlation");
    cr_assert(json_is_true(at(correlation, "rejected")));
    HOLDS(text_at(correlation, "finding"), "-0.226");
}

Test(audit, the_text_gives_the_verdict_first_and_says_how_the_log_was_read)
{
    const json_t *answer = answer_with(1, "audit \"$LOGS/spreadsheet.csv\"");
    const char *said = output_of(1, "shelf audit \"$LOGS/spreadsheet.csv\"");
    cr_assert(strstr(said, text("Fail. %s", text_at(answer, "conclusion"))) == said);
    HOLDS(said, text_at(answer, "files.0.format"));
    HOLDS(said, text_at(answer, "files.0.starting_order"));
    HOLDS(said, text_at(test_named(answer, "valleys"), "finding"));
}

Test(audit, start_gives_the_order_that_went_in)
{
    output_of(0, "shelf sample --uniform --seed 1 >start.txt; cp start.txt deck.txt");
    check_verdict("deck.txt", "pass", 1, 52);
    SAME(text_at(check_verdict("deck.txt --start start.txt", "fail", 1, 52), "files.0.role"),
         "start");
}

Test(audit, alpha_moves_the_verdict)
{
    output_of(0, "shelf sample --riffles 7 --seed 1 --decks 12 >log.txt");
    const double p_value = number_at(answer_with(1, "audit log.txt --alpha 0.5"), "p_value.value");
    check_verdict(text("log.txt --alpha %g", p_value / 100), "pass", 12, 52);
}

Test(audit, options_settle_how_a_log_is_read)
{
    output_of(0, "{ echo 9 9 9; shelf sample --uniform --cards 6 --seed 1 --decks 30 | "
                 "sed 's/^/1 2 /'; } >log.txt");
    check_verdict("log.txt --skip-lines 1 --skip-columns 2 --cards 6 --encoding cp437", "pass", 30,
                  6);
    refused("audit \"$LOGS/clean.txt\" --cards 51", "line 1");
    refused("audit log.txt --encoding ebcdic", "encoding must be");
}

Test(audit, tests_a_design_and_diagnoses_its_top_chance)
{
    output_of(0, "shelf sample --shelves 10 --top-chance 0.6 --seed 1 --decks 500 >log.txt");
    const json_t *fair = check_verdict("log.txt --shelves 10", "fail", 500, 52);
    SAME(text_at(fair, "design"), "10 shelves");
    check_covers(fair, "top_chance", 0.6);
    cr_assert_gt(number_at(fair, "top_chance.low"), 0.5);
    check_verdict("log.txt --shelves 10 --top-chance 0.6", "pass", 500, 52);
    HOLDS(output_of(0, "shelf audit log.txt --shelves 10 --top-chance 0.6"), "another question");
}

Test(audit, a_planned_log_exposes_the_shuffler)
{
    const double decks = number_at(answer_of("audit --plan --riffles 7"), "decks_needed");
    cr_assert(decks > 1 && decks < 200);
    output_of(1, text("shelf sample --riffles 7 --seed 1 --decks %.0f | shelf audit -", decks));
    HOLDS(output_of(0, "shelf audit --plan --riffles 7"), text("about %.0f decks", decks));
    cr_assert(json_is_null(at(answer_of("audit --plan --uniform"), "decks_needed")));
}

Test(audit, partial_deals_give_their_known_verdicts)
{
    static const struct {
        const char *arguments;
        int deals;
        int cards;
        int dealt; /* 0 if it varies */
        size_t hands;
    } logs[] = {
        {"\"$LOGS/sorted-hands.csv\"", 24, 52, 52, 4},
        {"\"$LOGS/bridge.pbn\"", 24, 52, 52, 4},
        {"\"$LOGS/draws.json\" --cards 60", 200, 60, 6, 0},
        {"\"$LOGS/cut-shoes.txt\" --shoe 6", 10, 312, 0, 0},
        {"\"$LOGS/cut-shoes-ranks.txt\" --shoe 6", 10, 312, 0, 0},
        {"\"$LOGS/opening-hands.txt\" --start \"$LOGS/decklist.txt\"", 126, 60, 13, 0},
        {"\"$LOGS/fair-shoes.txt\" --by baccarat", 20, 312, 312, 0},
        {"\"$LOGS/fair-shoes.txt\" --dealt 9 --hands 2,2", 20, 312, 9, 2},
    };
    for (size_t i = 0; i < COUNT(logs); i++) {
        const json_t *answer =
            check_verdict(logs[i].arguments, "pass", logs[i].deals, logs[i].cards);
        const double dealt = number_at(answer, "dealt");
        CHECK(logs[i].dealt == 0 ? dealt > 200 && dealt < 312 : dealt == logs[i].dealt,
              "%s deals %g", logs[i].arguments, dealt);
        CHECK(json_array_size(at(answer, "hands")) == logs[i].hands, "%s has other hands",
              logs[i].arguments);
    }
    const json_t *whole = answer_with(1, "audit \"$LOGS/clean.txt\"");
    cr_assert(number_at(whole, "dealt") == 52 && json_is_null(at(whole, "hands")));
    refused("audit \"$LOGS/draws.json\"", "--cards 60");
}

Test(audit, bridge_deals_and_poker_histories_give_their_known_results)
{
    const json_t *table = answer_of("audit \"$LOGS/sorted-hands.csv\"");
    const json_t *notation = answer_of("audit \"$LOGS/bridge.pbn\"");
    for (size_t test = 0; test < json_array_size(at(table, "tests")); test++) {
        const char *path = text("tests.%zu.p_value", test);
        CHECK(json_equal(at(table, path), at(notation, path)), "they differ at %s", path);
    }
    const json_t *poker = check_verdict("\"$LOGS/poker-history.txt\"", "pass", 30, 52);
    cr_assert(number_at(poker, "dealt") == 2);
    HOLDS(output_of(0, "shelf audit \"$LOGS/poker-history.txt\""), "left out");
}

Test(audit, a_report_on_hands_says_how_they_were_seen)
{
    const char *said = output_of(0, "shelf audit \"$LOGS/sorted-hands.csv\" --html page.html");
    HOLDS(said, "24 deals (4 hands of 13 from 52 cards)");
    HOLDS(said, "sorted");
    HOLDS(said, "from AC on top");
    HOLDS(read_file("page.html"), "24 deals out of 52 cards");
    LACKS(read_file("page.html"), "Card by position");
    HOLDS(output_of(1, "shelf audit \"$LOGS/stuck-queen.txt\" --dealt 5"),
          "Card QH is dealt 12 times at position 1");
}

Test(audit, partial_deals_are_tested_against_a_design)
{
    output_of(0, "shelf sample --shelves 10 --seed 1 --decks 500 | cut -d ' ' -f 1-5 >log.txt");
    check_verdict("log.txt --cards 52", "fail", 500, 52);
    check_verdict("log.txt --cards 52 --shelves 10", "pass", 500, 52);
    check_verdict("log.txt --cards 52 --shelves 5", "fail", 500, 52);
}

Test(audit, a_public_lottery_gives_its_known_chi_square)
{
    const char *folder = getenv("SHELF_PUBLIC_LOGS");
    if (folder == NULL || access(text("%s/megasena.json", folder), R_OK) != 0) {
        cr_skip_test("SHELF_PUBLIC_LOGS names no folder that holds megasena.json");
    }
    const json_t *draws =
        check_verdict("\"$SHELF_PUBLIC_LOGS/megasena.json\" --cards 60", "pass", 2797, 60);
    HOLDS(text_at(test_named(draws, "card-counts"), "finding"), "86.3 on 59 degrees");
}

Test(audit, a_plan_takes_a_view_and_says_which_start_it_assumes)
{
    const json_t *hands = answer_of("audit --plan --shelves 10 --hands 5");
    cr_assert(number_at(hands, "hands.0") == 5 && number_at(hands, "decks_needed") > 5);
    HOLDS(output_of(0, "shelf audit --plan --shelves 2 --shoe 2"), "as new decks");
    HOLDS(output_of(0, "shelf audit --plan --shelves 2 --shoe 2 --chained"), "the one before");
    refused("audit --plan --shelves 2 --shoe 2 --dealt 9 --chained", "conflicts with --plan");
}

Test(audit, a_chained_log_shows_its_repeated_decks)
{
    HOLDS(output_of(1, "shelf audit \"$LOGS/copied.jsonl\" --chained"), "has repeated decks");
    output_of(0, "shelf sample --uniform --seed 1 --decks 30 >a; sed -n 9p a >b; cat a b >log");
    HOLDS(output_of(1, "shelf audit log --chained"), "line 31 repeats line 9");
}

Test(audit, refuses_what_it_cannot_read)
{
    refused("audit", "needs a log file");
    refused("audit missing.txt", "cannot read missing.txt: No such file");
    refused("audit .", "Is a directory");
    refused("audit -", "standard input: ");
    refused("audit - --start -", "only once");
    refused("audit log.txt --passes 2", "--passes needs a shuffler");
    refused("audit log.txt --alpha 5", "--alpha must be from");
    refused("audit --plan", "name a shuffler");
    refused("audit --plan --shelves 10 log.txt", "reads no log");
    refused("audit --plan --shelves 10 --chained", "conflicts with --plan");
}
