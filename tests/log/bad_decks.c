/* A bad deck is named, and never dropped in silence. */
#include "harness.h"

SUITE(bad_decks);

#define FAULTS(log, words) REFUSES(PLAIN, log, SHELF_ERROR_LOG, words)
#define SKIPPING WITH(.skip_bad = true)

Test(bad_decks, a_bad_first_deck)
{
    const char *tens = playing_cards("a/2/3/4/5/6/7/8/9/10/j/q/k", "", "c/d/h/s");
    for (int decks = 1; decks <= 3; decks++) {
        const char *log = log_of("@ \n", tens, " ", decks);
        FAULTS(replaced(log, "jh", "ac"), decks == 1
                                              ? "line 1 has ac twice and no JH. No deck is good"
                                              : "line 1 has ac twice and no jh <skip_bad=>");
        FAULTS(replaced(log, "5d ", ""), "line 1 has no 5");
        FAULTS(replaced(log, "5d", "5x"), "line 1 has a stray \"5x\" and no 5");
        FAULTS(replaced(log, "5d", "5d 5d"),
               decks == 1 ? "line 1 has 5d twice." : "line 1 has 5d twice <");
        FAULTS(replaced(expected(52, decks), " 17 ", " 71 "),
               textf("line 1 has a stray \"71\" and no 17%s", decks == 1 ? "." : " <"));
    }
    FAULTS(replaced(expected(52, 2), " 17 ", " 53 "),
           "line 1 has a stray \"53\" and no 17 <skip_bad=>");
}

/* Whatever happens to one card of one deck, the others are read and that one is reported. */
Test(bad_decks, every_slip_in_every_layout)
{
    static const char *const layouts[][2] = {{"@ \n", " "},
                                             {"$,@,\n", ","},
                                             {"$ @ \n", " "},
                                             {"[@,]\n", ","},
                                             {"{\"deck\": [@,]}\n", ","},
                                             {"@\n\n", "\n"},
                                             {"Pass $:\n@\n", "\n"},
                                             {"Next\n@\n", "\n"}};
    const char *names = numbers("%03d", 1, 12);
    for (size_t i = 0; i < COUNT(layouts); i++) {
        const char *separator = layouts[i][1];
        const char *log = log_of(layouts[i][0], names, separator, 4);
        for (int deck = 1; deck <= 4; deck++) {
            const char *written = textf("%s%s", deck_of(names, separator, deck), separator);
            const char *others = replaced(
                expected(12, 4), textf("%s\n", deck_of(numbers("%d", 1, 12), " ", deck)), "");
            for (int card = 1; card <= 12; card++) {
                const char *slips[] = {"", textf("oops%s", separator),
                                       textf("%03d%s", card % 12 + 1, separator)};
                for (size_t slip = 0; slip < COUNT(slips); slip++) {
                    const char *spoiled =
                        replaced(written, textf("%03d%s", card, separator), slips[slip]);
                    const outcome got = GIVES(SKIPPING, replaced(log, written, spoiled), others);
                    MENTIONS(got.format, "left out 1 bad deck");
                }
            }
        }
    }
}

Test(bad_decks, a_file_cut_short_anywhere_in_its_last_deck)
{
    static const char *const forms[] = {"@\n", "$,09:00,@,ok\n", "[@]\n", "{\"deck\": [@]}\n"};
    const char *last = deck_of(FIFTY_TWO, ",", 3);
    for (size_t i = 0; i < COUNT(forms); i++) {
        const char *log = log_of(forms[i], FIFTY_TWO, ",", 3);
        for (int kept = 1; kept < (int)strlen(last); kept++) {
            const char *cut = textf("%.*s", (int)(strstr(log, last) - log) + kept, log);
            MENTIONS(GIVES(SKIPPING, cut, expected(52, 2)).problems, "line 3 has");
        }
    }
    FAULTS(textf("%s7 8", expected(52, 2)),
           "line 3 has only 2 of 52 cards, with no 1, no 2, no 3, no 4 and 46 more missing");
    FAULTS(textf("%sAS K", log_of("@\n", SHORT_NAMES, " ", 2)), "line 3 has only 2 of 52");
    MENTIONS(GIVES(PLAIN, "[[2,1,3],[3,1,2],", "2 1 3\n3 1 2\n").format, "may be cut short");
}

Test(bad_decks, damaged_json)
{
    MENTIONS(GIVES(SKIPPING, "[2,1,3]\n[3,1,\n[3,1,2]\n", "2 1 3\n3 1 2\n").problems,
             "line 2 has no 2");
    MENTIONS(GIVES(SKIPPING, "[2,1,3]\n[]\n[3,1,2]\n", "2 1 3\n3 1 2\n").problems,
             "line 2 has no cards");
    FAULTS("{\"d\":[2,1,3]}\n{\"d\":null}\n{\"d\":[3,1,2]}\n", "line 2 has a stray \"null\"");
    FAULTS("[null,1,3]\n[2,1,3]\n[3,1,2]\n", "line 1 has a stray \"null\" and no 2");
}

Test(bad_decks, a_deck_in_another_notation)
{
    const char *log = log_of("@\n", SHORT_NAMES, " ", 3);
    FAULTS(textf("%s%s", log, expected(52, 1)), "line 4 has a stray");
    FAULTS(textf("%s%s", expected(52, 1), log), "line 1 has a stray");
    FAULTS(textf("%s%s", log, log_of("@\n", numbers("w%d", 1, 52), " ", 1)), "line 4 has a stray");
    FAULTS(textf("%s%s", log_of("@\n\n", SHORT_NAMES, "\n", 3), log_of("@\n", FIFTY_TWO, "\n", 1)),
           "from line 160 to line 211");
}

Test(bad_decks, a_shoe)
{
    FAULTS("1 2 3 3 2 1 1 2 3\n3 3 2 1 1 2 1 2 3\n1 1 1 1 2 2 3 3 3\n",
           "line 3 has 1 4 times instead of 3 and 2 twice instead of 3");
}

Test(bad_decks, a_column_that_loses_count)
{
    const char *log = log_of("@\n", SHORT_NAMES, "\n", 8);
    MENTIONS(read_log(SKIPPING, replaced(log, "5D", "5C")).problems,
             "the deck from line 1 to line 52 has 5C twice and no 5D");
    REFUSES(WITH(.skip_bad = true, .cards = 52), replaced(log, "5D\n", ""), SHELF_ERROR_LOG,
            "out of step");
}

Test(bad_decks, a_refusal_names_as_many_lines_as_it_can)
{
    const char *bad = log_of("1 2 3 4 4\n", "", "", 200);
    const outcome got = read_log(PLAIN, textf("%s%s", expected(5, 300), bad));
    MENTIONS(got.message, "line 301 has 4 twice and no 5; line 302");
    MENTIONS(got.message, "line 320 has");
    MENTIONS(got.message, "there are more");
    cr_assert_str_eq(got.remedies, "<skip_bad=>");
    MENTIONS(GIVES(SKIPPING, textf("%s%s", expected(5, 300), bad), expected(5, 300)).problems,
             "line 500 has");
}

Test(bad_decks, no_good_deck_at_all)
{
    const char *log = log_of("@\n", replaced(SHORT_NAMES, "5D/", ""), " ", 3);
    FAULTS(log, "line 3 has no 5D. No deck is good <start=>");
    REFUSES(SKIPPING, log, SHELF_ERROR_LOG, "No deck is good");
}

Test(bad_decks, text_from_the_log_is_made_safe)
{
    FAULTS("1,2,3,4\n1,2,4,3\n1,a\33\x7F\xC2\x9B\tb\xFF,3,4\n", "a stray \"a bÿ\"");
    FAULTS("1,2,3,4\n1,2,4,3\n1,xéééééééééééééééééééééééé,3,4\n", "\"xééééééééééééééééé...\"");
}
