/* A file that can be read in two ways is refused, and the remedy that is offered settles it. */
#include "harness.h"

SUITE(ambiguity);

#define AMBIGUOUS(options, log, words) REFUSES(options, log, SHELF_ERROR_AMBIGUOUS, words)

Test(ambiguity, a_first_row_in_order)
{
    const char *log = textf("%s\n%s", deck_of(FIFTY_TWO, " ", 0), expected(52, 3));
    AMBIGUOUS(PLAIN, log, "<skip_lines=1><skip_lines=0><chained=>");
    GIVES(WITH(.skip_lines = 1), log, expected(52, 3));
    GIVES(WITH(.skip_lines = -1), log, log);
    AMBIGUOUS(WITH(.chained = true), textf("%s\n%s", deck_of(FIFTY_TWO, " ", 0), log),
              "<skip_lines=1><skip_lines=0>");
    AMBIGUOUS(PLAIN, textf("Run,%s", deck_of(FIFTY_TWO, ",", 0)), "may be a header");
    AMBIGUOUS(PLAIN, textf("%s,7", deck_of(SHORT_NAMES, ",7\n", 0)), "sorted by card");
}

Test(ambiguity, none_about_a_shuffler_that_is_plainly_broken)
{
    const char *unshuffled = log_of(textf("%s\n", deck_of(FIFTY_TWO, " ", 0)), "", "", 3);
    GIVES(PLAIN, unshuffled, unshuffled);
    const char *stuck_bottom = log_of("@ 52\n", numbers("%d", 1, 51), " ", 5);
    GIVES(PLAIN, stuck_bottom, stuck_bottom);
    GIVES(PLAIN, log_of("0 @\n", numbers("%d", 1, 51), " ", 5),
          log_of("1 @\n", numbers("%d", 2, 51), " ", 5));
    REFUSES(PLAIN, replaced(stuck_bottom, " 52\n", " 7\n"), SHELF_ERROR_LOG,
            "line 1 has 7 twice and no 52");
}

Test(ambiguity, a_column_that_never_changes)
{
    const char *log = log_of("52,@\n", numbers("%d", 0, 52), ",", 3);
    AMBIGUOUS(PLAIN, log, "<cards=53><cards=52>");
    GIVES(WITH(.cards = 52), log, expected(52, 3));
    GIVES(WITH(.skip_columns = 1), log, expected(52, 3));
    GIVES(WITH(.cards = 53), log, log_of("53 @\n", FIFTY_TWO, " ", 3));
    AMBIGUOUS(PLAIN, log_of("0 @\n", FIFTY_TWO, " ", 1), "<cards=52>");
}

Test(ambiguity, one_row_that_fits_two_ways)
{
    AMBIGUOUS(PLAIN, "2 3 1 4 2", "<skip_columns=0><skip_columns=1>");
    GIVES(WITH(.skip_columns = 1), "2 3 1 4 2", "3 1 4 2\n");
    GIVES(WITH(.skip_columns = -1), "2 3 1 4 2", "2 3 1 4\n");
    AMBIGUOUS(PLAIN, log_of("7 @", numbers("%d", 1, 51), " ", 1), "<cards=51>");
}

Test(ambiguity, decks_with_no_break_between_them)
{
    const char *flat = log_of("@ ", FIFTY_TWO, " ", 4);
    AMBIGUOUS(PLAIN, flat, "<cards=52>");
    GIVES(WITH(.cards = 52), flat, expected(52, 4));
    AMBIGUOUS(PLAIN, log_of("@\n", textf("%s/%s", SHORT_NAMES, SHORT_NAMES), "\n", 3),
              "<cards=104>");
}

Test(ambiguity, two_decks_on_each_line)
{
    const char *log =
        log_of(textf("in: %s out: @\n", deck_of(FIFTY_TWO, " ", 99)), FIFTY_TWO, " ", 3);
    REFUSES(PLAIN, log, SHELF_ERROR_LOG, "<skip_columns=54>");
    GIVES(WITH(.skip_columns = 54), log, expected(52, 3));
    REFUSES(WITH(.start = deck_of(FIFTY_TWO, " ", 0)), log_of("@ ", FIFTY_TWO, " ", 2),
            SHELF_ERROR_LOG, "no deck");

    const char *json = log_of(textf("{\"in\": [%s], \"out\": [@]}\n", deck_of(FIFTY_TWO, ",", 99)),
                              FIFTY_TWO, ",", 3);
    AMBIGUOUS(PLAIN, json, "<skip_columns=0><skip_columns=1>");
    GIVES(WITH(.skip_columns = 1), json, expected(52, 3));
}

Test(ambiguity, numbers_beside_a_column_of_cards)
{
    const char *shuffled = deck_of(FIFTY_TWO, "\n", 1);
    const char *log = "";
    for (int place = 1; place <= 52; place++) {
        const size_t size = strcspn(shuffled, "\n");
        log = textf("%s%d %.*s\n", log, place, (int)size, shuffled);
        shuffled += size + 1;
    }
    AMBIGUOUS(PLAIN, log, "<skip_columns=1>");
    GIVES(WITH(.skip_columns = 1), log, expected(52, 1));
}

Test(ambiguity, cards_with_no_natural_order)
{
    MENTIONS(
        GIVES(PLAIN, log_of("@\n", numbers("w%d", 1, 30), " ", 3), expected(30, 3)).starting_order,
        "sorted by name, from w1 on top to w30");
    AMBIGUOUS(PLAIN, log_of("$ 2 @\n", numbers("w%d", 1, 30), " ", 1), "<start=>");
    GIVES(PLAIN, log_of("@\n", numbers("%d", 101, 30), " ", 3), expected(30, 3));
    AMBIGUOUS(PLAIN, log_of("unit @\n", numbers("w%d", 1, 30), " ", 3), "<cards=30>");
    AMBIGUOUS(WITH(.chained = true), log_of("unit @\n", numbers("w%d", 1, 30), " ", 3),
              "<cards=30>");
}

Test(ambiguity, what_no_option_can_mend)
{
    const char *lost = log_of("@\n", playing_cards(SHORT_RANKS, "", "?/?/?/?"), ";", 3);
    REFUSES(PLAIN, lost, SHELF_ERROR_LOG, "suits are lost");
    REFUSES(WITH(.chained = true), lost, SHELF_ERROR_LOG, "suits are lost");
    REFUSES(PLAIN, "", SHELF_ERROR_LOG, "no deck");
    REFUSES(PLAIN, "# only this\n\n", SHELF_ERROR_LOG, "no deck");
    REFUSES(PLAIN, "PK\3\4 and so on", SHELF_ERROR_LOG, "workbook");
    REFUSES(WITH(.cards = 32), expected(52, 3), SHELF_ERROR_LOG, "no deck of 32 cards");

    uint16_t binary[52];
    for (size_t i = 0; i < COUNT(binary); i++) {
        binary[i] = (uint16_t)(i + 1);
    }
    MENTIONS(read_bytes(PLAIN, (text){(const char *)binary, sizeof binary}).message, "not text");
}

Test(ambiguity, no_remedy_is_offered_that_misreads_the_file)
{
    const char *by_card = "";
    for (int place = 1; place <= 52; place++) { /* the positions follow the cards, and count up */
        by_card = textf("%s%d %d\n", by_card, place * 7 % 52 + 1, place);
    }
    cr_assert_null(strstr(read_log(PLAIN, by_card).remedies, "skip_columns"));
    cr_assert_str_eq(read_log(PLAIN, "7 33 41 58\n12 19 44 60\n5 26 27 49\n").remedies, "");
    cr_assert_str_eq(read_log(PLAIN, "a b c d\ne f g h\ni j k l\n").remedies, "");
    cr_assert_str_eq(
        read_log(PLAIN, textf("%s%s", expected(9, 1), log_of("@ 1\n", numbers("%d", 1, 8), " ", 1)))
            .remedies,
        "<skip_bad=>");
    cr_assert_str_eq(
        read_log(PLAIN, log_of("new game at table\nwon by p$ with x$\n", "", "", 6)).remedies, "");
    const char *passes =
        replaced(log_of("Pass $\n@\n", numbers("w%d", 1, 15), "\n", 3), "Pass 1", "Pass 4");
    GIVES(PLAIN, replaced(passes, "Pass 3", "Pass 1\nPass 3"), expected(15, 3));
    cr_assert_str_eq(read_log(WITH(.cards = 32), expected(52, 3)).remedies, "<cards=52>");
}
