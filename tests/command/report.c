/* What an audit's report says of causes, and of how it was made. */
#include "shell.h"

COMMAND_SUITE(report);

Test(report, the_sample_logs_get_their_causes)
{
    static const char *const cases[][3] = {
        {"cyclic.txt", "cyclic-swap", "single cycle"},
        {"stuck-seven.txt", "stuck-card", "Card 7 is at position 1"},
        {"stuck-queen.txt", "stuck-card", "Card QH is at position 1"},
        {"copied.jsonl", "copied-records", "lines 21 to 25 repeat lines 1 to 5"},
        {"not-resorted.txt", "not-resorted", "as the one before came out"},
        {"clean.txt", "shelves", "valleys"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const json_t *answer = answer_with(1, text("audit \"$LOGS/%s\"", cases[i][0]));
        SAME(text_at(answer, "causes.0.name"), cases[i][1]);
        HOLDS(text_at(answer, "causes.0.evidence"), cases[i][2]);
        cr_assert(json_is_null(at(answer, "stay_chance")));
    }
    HOLDS(output_of(1, "shelf audit \"$LOGS/cyclic.txt\""), "random(i + 1)");
    cr_assert_eq(json_array_size(at(answer_with(1, "audit \"$LOGS/backslash.jsonl\""), "causes")),
                 0);
    cr_assert_eq(json_array_size(at(answer_of("audit \"$LOGS/fair-shoes.txt\""), "causes")), 0);
}

Test(report, single_riffles_get_a_stay_chance)
{
    const json_t *answer = answer_with(1, "audit \"$LOGS/riffle-strings.txt\" --format riffles");
    SAME(text_at(answer, "causes.0.name"), "riffles");
    check_covers(answer, "stay_chance", 0.5);

    output_of(0, "shelf sample --routine clumpy:0.3 --decks 200 --seed 1 >neat.txt");
    check_covers(answer_with(1, "audit neat.txt"), "stay_chance", 0.3);
}

Test(report, copied_partial_deals_are_named)
{
    output_of(0, "shelf sample --uniform --decks 60 --seed 1 | cut -d' ' -f1-5 >deals.txt; "
                 "sed -n 11,20p deals.txt >again.txt; cat again.txt >>deals.txt");
    SAME(text_at(answer_with(1, "audit deals.txt --cards 52 --dealt 5"), "causes.0.name"),
         "copied-records");
}

Test(report, the_page_records_how_it_was_made)
{
    const char *page = output_of(1, "cp \"$LOGS/cyclic.txt\" .; export SOURCE_DATE_EPOCH=86461; "
                                    "shelf audit cyclic.txt --title \"Bo's <b>test\" "
                                    "--machine '<i>7' --html -");
    HOLDS(page, "<h1>Bo's &#60;b&#62;test</h1>");
    HOLDS(page, ">&#60;i&#62;7<");
    LACKS(page, "<b>test");
    LACKS(page, "<i>");
    HOLDS(page, ">1970-01-02 00:01:01 UTC<");
    HOLDS(page, ">shelf audit cyclic.txt --title 'Bo'\\''s &#60;b&#62;test' --machine "
                "'&#60;i&#62;7' --html -<");
    HOLDS(page, "counter(pages)");
    HOLDS(page, "not a certification");

    const outcome bad = shell("export SOURCE_DATE_EPOCH=noon; shelf audit cyclic.txt --html -");
    cr_assert_eq(bad.status, 2);
    HOLDS(bad.err, "SOURCE_DATE_EPOCH");
}

Test(report, the_title_and_the_machine_reach_text_and_json)
{
    const char *arguments = "audit \"$LOGS/fair-shoes.txt\" --title Spring --machine M7";
    HOLDS(output_of(0, text("shelf %s", arguments)), "Spring\n\nMachine: M7\n");
    const json_t *answer = answer_of(arguments);
    SAME(text_at(answer, "title"), "Spring");
    SAME(text_at(answer, "machine"), "M7");
}

Test(report, each_test_says_what_it_means)
{
    static const char *const logs[] = {"dotted.txt", "fair-shoes.txt", "bridge.pbn"};
    for (size_t i = 0; i < COUNT(logs); i++) {
        const json_t *answer = answer_of(text("audit \"$LOGS/%s\" --html page.html", logs[i]));
        for (size_t test = 0; test < json_array_size(at(answer, "tests")); test++) {
            const char *meaning = text_at(answer, text("tests.%zu.meaning", test));
            cr_assert_str_not_empty(meaning);
            HOLDS(read_file("page.html"), text("<small>%s</small>", meaning));
        }
    }
}
