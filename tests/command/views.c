/* What the table sees, in analyze and design. */
#include <stdio.h>
#include <stdlib.h>

#include "shell.h"

COMMAND_SUITE(views);

/* Enough for a small deck, and little for the player's samples. */
#define CHEAPLY " --work-limit 1e9"

static double fraction_at(const json_t *row, const char *key)
{
    char *slash = NULL;
    const double numerator = strtod(text_at(row, key), &slash);
    return numerator / strtod(slash + 1, NULL);
}

Test(views, slow_six_cards_match_the_reference_in_every_view_and_step)
{
    static const char *const views[][2] = {
        {"whole", "--cards 6"},
        {"dealt_2", "--cards 6 --dealt 2"},
        {"hands_3_3", "--cards 6 --hands 3,3"},
        {"start_1_2_3_1_2_3", "--start start"},
    };
    output_of(0, "echo red green blue red green blue >start");
    json_t *tables = json_load_file(data_path("reference-tables.json"), 0, NULL);
    const json_t *rows = at(tables, "tv_of_6_cards");
    cr_assert_eq(json_array_size(rows), 5);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        for (size_t view = 0; view < COUNT(views); view++) {
            const json_t *answer = answer_of(text("analyze --routine %s %s --below 1" CHEAPLY,
                                                  text_at(row, "routine"), views[view][1]));
            NEAR(number_at(answer, "tv.value"), fraction_at(row, views[view][0]), 1e-9);
        }
    }
    json_decref(tables);
}

Test(views, hands_alone_deal_just_the_hands)
{
    const json_t *hands = answer_of("analyze --shelves 2 --cards 6 --hands 2,1" CHEAPLY);
    cr_assert(number_at(hands, "dealt") == 3 && number_at(hands, "hands.1") == 1);
    const json_t *more = answer_of("analyze --shelves 2 --cards 6 --hands 2 --dealt 3" CHEAPLY);
    NEAR(number_at(more, "tv.value"), number_at(hands, "tv.value"), 1e-12);
    SAME(text_at(more, "view"), "1 hand of 2 and 1 more card from 6 cards");
    cr_assert(json_is_null(at(more, "guesses")));
    NEAR(number_at(more, "counter_guesses.value"), 1.0 / 6 + 1.0 / 5 + 1.0 / 4, 1e-9);
}

Test(views, a_start_of_playing_cards_is_seen_by_their_values)
{
    output_of(0, "echo AC 2D 3H AS 2C 3D >faces; echo 1 2 3 1 2 3 >values");
    const json_t *ranks = answer_of("analyze --shelves 2 --start faces --by ranks" CHEAPLY);
    NEAR(number_at(ranks, "tv.value"), 53.0 / 360, 1e-9);
    HOLDS(text_at(ranks, "assumption"), "as in faces");
    NEAR(number_at(answer_of("analyze --shelves 2 --start faces" CHEAPLY), "tv.value"), 17.0 / 45,
         1e-9);
    refused("analyze --shelves 2 --start values --dealt 7", "the deck has only 6");
    refused("analyze --shelves 2 --start values --shoe 1", "values");
    refused("analyze --shelves 2 --start values --cards 7", "values");
    refused("analyze --shelves 2 --start missing", "cannot read missing");
}

Test(views, slow_a_sampled_interval_is_narrow_as_printed_and_holds_the_reference)
{
    const char *said = output_of(0, "shelf analyze --shelves 50 --by ranks --below 0.5 "
                                    "--work-limit 1e10");
    HOLDS(said, "Adequate: after 1 pass of 50 shelves, seen as 1 deck by rank");
    HOLDS(said, "average over random starting orders");
    HOLDS(said, "guesses the value of each card");
    HOLDS(said, "<= marks a bound from the whole deck");
    HOLDS(said, "> 1 ");
    char *rest = NULL;
    const double low = strtod(strstr(said, "> 1 ") + strlen("> 1 "), &rest);
    const double high = strtod(rest + strlen(" to "), NULL);
    CHECK(low <= 0.033 && high >= 0.0296 && high - low <= 0.03, "%g to %g", low, high);
}

Test(views, slow_an_interval_that_straddles_the_limit_is_narrowed)
{
    static const char asked[] = "design --shelves 50 --by ranks --below 0.039";
    cr_assert_eq(number_at(answer_of(text("%s --precision 0.014", asked)), "passes"), 2);
    const json_t *narrowed = answer_of(asked);
    cr_assert(number_at(narrowed, "passes") == 1 && number_at(narrowed, "distance.high") < 0.039);
}

Test(views, slow_an_open_verdict_says_what_an_audit_would_need)
{
    const json_t *open =
        answer_of("analyze --shelves 50 --by ranks --below 0.031 --precision 0.02" CHEAPLY);
    SAME(text_at(open, "verdict"), "not shown");
    HOLDS(text_at(open, "reason"), "Neither side of the limit can be shown");
    HOLDS(text_at(open, "reason"), "audit");
}

Test(views, a_bound_from_the_whole_deck_says_so)
{
    const json_t *shoe = answer_of("analyze --shelves 4000 --shoe 8" CHEAPLY);
    cr_assert_eq(number_at(shoe, "cards"), 416);
    NEAR(number_at(shoe, "tv.high"), 0.00461418, 1e-5);
    HOLDS(text_at(shoe, "conclusion"), "(a bound from the whole deck)");
}

Test(views, many_cards_that_all_differ_point_to_a_shoe)
{
    HOLDS(output_of(0, "shelf analyze --uniform --cards 104"),
          "All 104 cards were taken to differ");
    HOLDS(text_at(answer_of("design --shelves 10 --cards 416"), "assumption"), "--shoe");
    HOLDS(output_of(0, "shelf design --cards 104"), "--shoe");
    LACKS(output_of(0, "shelf analyze --uniform --cards 103"), "--shoe");
    LACKS(output_of(0, "shelf analyze --uniform --shoe 2"), "taken to differ");
}

Test(views, a_view_that_hides_nothing_is_no_view)
{
    SAME(output_of(0, "shelf analyze --shelves 10 --shoe 1 --dealt 52"),
         output_of(0, "shelf analyze --shelves 10"));
}

static bool is_adequate(const char *asked)
{
    return json_is_true(at(answer_of(text("analyze %s" CHEAPLY, asked)), "adequate"));
}

Test(views, slow_design_finds_the_least_shelves_for_a_bias_and_for_a_view)
{
    static const char *const cases[] = {"--cards 12 --top-chance 0.7", "--cards 6 --hands 3,3",
                                        "--cards 6 --dealt 2 --top-chance 0.7"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const json_t *design = answer_of(text("design %s --below 0.02", cases[i]));
        const double shelves = number_at(design, "shelves");
        cr_assert(json_is_true(at(design, "least")));
        cr_assert(is_adequate(text("%s --below 0.02 --shelves %.0f", cases[i], shelves)));
        cr_assert_not(is_adequate(text("%s --below 0.02 --shelves %.0f", cases[i], shelves - 1)));
    }
    refused("design --top-chance 2", "not a chance from 0 to 1");
    refused("design --shelf-weights 1,2", "needs --shelves");
}

Test(views, slow_design_samples_its_way_below_what_the_whole_deck_needs)
{
    const double whole = number_at(answer_of("design --cards 12 --below 0.2"), "shelves");
    const json_t *hands = answer_of("design --cards 12 --below 0.2 --hands 6,6" CHEAPLY);
    cr_assert_lt(number_at(hands, "shelves"), whole);
    cr_assert_lt(number_at(hands, "distance.high"), 0.2);
}

/* From these orders the top card's chance crosses its fair value as shelves or bias grow. */
Test(views, design_does_not_assume_that_a_given_order_gets_better)
{
    static const char few[] = "--start three --dealt 1 --top-chance 0.45 --below 0.00195";
    output_of(0, "echo A B B > three; echo A B B A A > five");
    cr_assert(is_adequate(text("%s --shelves 3", few)));
    const json_t *design = answer_of(text("design %s", few));
    cr_assert(number_at(design, "shelves") <= 3 || json_is_false(at(design, "least")));

    static const char biased[] = "--start five --dealt 1 --shelves 2 --below 0.011";
    cr_assert_not(is_adequate(text("%s --top-chance 0.7", biased)));
    cr_assert_lt(
        number_at(answer_of(text("design %s --tolerance", biased)), "tolerance.highest.value"),
        0.7);
    HOLDS(output_of(0, text("shelf analyze %s --top-chance 0.7", biased)), "whole deck, is 1.\n");

    output_of(0, "echo A B B A A B A B > eight");
    const char *bisected = output_of(
        0, "shelf design --start eight --shelves 9 --below 0.2 --precision 0.05 --tolerance");
    HOLDS(bisected, "one between them may not");
    LACKS(bisected, "any top chance");
}

Test(views, design_finds_passes_and_tolerance_for_a_view)
{
    static const char view[] = "--shelves 2 --cards 6 --hands 3,3";
    cr_assert_eq(number_at(answer_of(text("design %s", view)), "passes"), 1);
    cr_assert_eq(number_at(answer_of("design --shelves 2 --cards 6"), "passes"), 2);
    const double highest =
        number_at(answer_of(text("design %s --tolerance", view)), "tolerance.highest.value");
    cr_assert(is_adequate(text("%s --top-chance %.3f", view, highest)));
    cr_assert_not(is_adequate(text("%s --top-chance %.3f", view, highest + 0.001)));
}

Test(views, slow_the_page_has_error_bars)
{
    const char *page =
        output_of(0, "shelf analyze --riffles 3 --cards 10 --hands 5,5 --html -" CHEAPLY);
    HOLDS(page, "class=\"error-bar\"");
    HOLDS(page, "2 hands of 5 from 10 cards");
    HOLDS(page, "the charts show the whole deck");
}

Test(views, refuses_a_view_that_does_not_fit_by_name)
{
    static const char *const cases[][2] = {
        {"--shoe 0", "--shoe: '0'"},
        {"--shoe 79", "from 1 to 78"},
        {"--shoe 6 --cards 52", "--cards 52 conflicts with --shoe 6"},
        {"--by rank", "did you mean ranks?"},
        {"--by ranks --cards 60", "--by needs whole decks"},
        {"--dealt 0", "--dealt: '0'"},
        {"--dealt 53", "--dealt asks for 53 cards, but the deck has only 52"},
        {"--hands 13,13,13,14", "--hands hold 53 cards, but the deck has only 52"},
        {"--hands 5,5 --dealt 9", "--hands hold 10 cards, but --dealt is only 9"},
        {"--hands 5,x", "--hands: 'x'"},
        {"--cards 10001 --dealt 5", "10000"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        refused(text("analyze --shelves 10 %s", cases[i][0]), cases[i][1]);
        refused(text("design --shelves 10 %s", cases[i][0]), cases[i][1]);
    }
    refused("sample --shelves 10 --shoe 6", "--shoe does not apply to sample");
}
