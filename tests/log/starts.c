/* Decks are given relative to the order that went in. */
#include "harness.h"

SUITE(starts);

Test(starts, a_given_order_in_any_form)
{
    static const char *const starts[] = {
        "KS QS JS AS",
        "Start: K♠, Q♠, J♠, A♠\n",
        "[\"KS\", \"QS\", \"JS\", \"AS\"]",
        "New deck\nKS\nQS\nJS\nAS\n",
        "Run;Card 1;Card 2;Card 3;Card 4\n0;KS;QS;JS;AS\n",
        "King of Spades Queen of Spades Jack of Spades Ace of Spades"};
    for (size_t i = 0; i < COUNT(starts); i++) {
        const outcome got =
            GIVES(WITH(.start = starts[i]), "AS KS JS QS\nQS JS AS KS\n", "4 1 3 2\n2 3 4 1\n");
        MENTIONS(got.starting_order, "the start file gives it, from KS on top to AS");
    }
}

Test(starts, any_words)
{
    const char *names = "The Fool/The Magician/Death/The Sun/d'Or/a/A";
    const char *starts[] = {deck_of(names, ", ", 0), deck_of(names, "\n", 0),
                            textf("{\"cards\": [\"%s\"]}", deck_of(names, "\",\"", 0))};
    for (size_t i = 0; i < COUNT(starts); i++) {
        GIVES(WITH(.start = starts[i]), log_of("$;@\n", names, ";", 3), expected(7, 3));
        GIVES(WITH(.start = starts[i]), log_of("\"@\"\n", names, "\" \"", 3), expected(7, 3));
        GIVES(WITH(.start = starts[i]), log_of("Pass $\n@\n", names, "\n", 3), expected(7, 3));
    }
}

Test(starts, unusual_sets_of_cards)
{
    const char *sets[] = {
        textf("%s/Wild", SHORT_NAMES), replaced(textf("%s/JK/J1", SHORT_NAMES), "5D/", ""),
        numbers("%d", 100, 53), textf("%s/99", FIFTY_TWO), textf("99/%s", FIFTY_TWO)};
    for (size_t i = 0; i < COUNT(sets); i++) {
        GIVES(WITH(.start = deck_of(sets[i], " ", 0)), log_of("@\n", sets[i], " ", 3),
              expected(53, 3));
    }
    GIVES(WITH(.start = "[\"Wild\", \"AS\", \"KS\"]"), "KS Wild AS", "3 1 2\n");
    GIVES(WITH(.start = "red red blue"), "red blue red", "1 2 1 from 1 1 2\n");
    GIVES(WITH(.start = "A B C A B C"), "C C B A A B", "3 3 2 1 1 2 from 1 2 3 1 2 3\n");
    GIVES(WITH(.start = "B C A Wild"), "Wild A B C", "4 3 1 2\n");
    GIVES(WITH(.start = "A S 2 S 3 S 4 S 5 S X"), "X,5S,4S,3S,2S,AS", "6 5 4 3 2 1\n");
    REFUSES(WITH(.start = "A C A C D A"), "A A C C D A", SHELF_ERROR_AMBIGUOUS, "letters or aces");
    GIVES(WITH(.start = "A S K S Q H"), "QH AS KS", "3 1 2\n");
}

Test(starts, a_shoe_of_whole_packs)
{
    const char *names = textf("%s/%s", SHORT_NAMES, SHORT_NAMES);
    const char *log = log_of("@\n", names, " ", 2);
    GIVES(WITH(.start = deck_of(names, " ", 0)), log, read_log(PLAIN, log).decks);
    GIVES(WITH(.start = deck_of(names, "\n", 0)), log, read_log(PLAIN, log).decks);
}

Test(starts, a_start_that_does_not_suit)
{
    REFUSES(WITH(.start = expected(52, 2)), expected(52, 2), SHELF_ERROR_LOG, "takes one deck");
    REFUSES(WITH(.start = "a b c d e f\nf e d c b a\n"), "a b c d e f", SHELF_ERROR_LOG,
            "takes one deck");
    REFUSES(WITH(.start = "\n"), expected(52, 2), SHELF_ERROR_LOG, "no deck");
    REFUSES(WITH(.start = "a b c", .cards = 4), "a b c", SHELF_ERROR_LOG, "given as 4");
    REFUSES(WITH(.start = deck_of(SHORT_NAMES, " ", 0)), expected(52, 2), SHELF_ERROR_LOG,
            "in the start file");
    REFUSES(WITH(.start = deck_of(numbers("%d", 0, 52), " ", 0)), expected(52, 2), SHELF_ERROR_LOG,
            "check the cards of the start file");
}

Test(starts, a_chain)
{
    GIVES(WITH(.chained = true), "2 3 1 4\n4 2 1 3\n1 4 3 2\n", "4 1 3 2\n3 1 4 2\n");
    GIVES(WITH(.chained = true, .start = "2 3 1 4"), "4 2 1 3\n1 4 3 2\n", "4 1 3 2\n3 1 4 2\n");
    GIVES(WITH(.chained = true), "1,b c,c,a,d\n2,d,b c,a,c\n3,a,d,c,b c\n", "4 1 3 2\n3 1 4 2\n");
    GIVES(WITH(.chained = true), "Pass 1\nb\nc\na\nd\nPass 2\nd\nb\na\nc\nPass 3\na\nd\nc\nb\n",
          "4 1 3 2\n3 1 4 2\n");
    GIVES(WITH(.chained = true), "2 1 1 2\n1 1 2 2\n1 2 2 1\n",
          "1 1 2 2 from 2 1 1 2\n1 2 2 1 from 1 1 2 2\n");
    REFUSES(WITH(.chained = true), "2 3 1 4\n", SHELF_ERROR_LOG, "two good decks");
}

Test(starts, a_bad_deck_breaks_a_chain)
{
    const outcome got =
        GIVES(WITH(.chained = true, .skip_bad = true),
              "2 3 1 4\n4 2 1 3\n1 1 3 2\n4 2 1 3\n1 4 3 2\n", "4 1 3 2\n3 1 4 2\n");
    MENTIONS(got.starting_order, "2 decks");
}

Test(starts, several_files)
{
    const text files[] = {{"2 3 1\n3 2 1", 11}, {"[0,2,1]\n[1,0,2]", 15}, {"2 1 4 3", 7}};
    cr_assert_str_eq(read_files(PLAIN, files, 2).decks, "2 3 1\n3 2 1\n1 3 2\n2 1 3\n");
    cr_assert_str_eq(read_files(WITH(.chained = true), files, 2).decks, "2 1 3\n3 1 2\n");
    MENTIONS(read_files(PLAIN, files, 3).message, "no deck of 3 cards");
}
