/* A file that can be read in two ways is refused, and the option that it names settles it. */
#include "harness.h"

SUITE(doubts);

#define DOUBTS(options, log, words) REFUSES(options, log, SHELF_ERROR_AMBIGUOUS, words)

Test(doubts, a_first_row_in_order)
{
    const char *log = textf("%s\n%s", deck_of(FIFTY_TWO, " ", 0), expected(52, 3));
    DOUBTS(PLAIN, log, "--skip-lines 1,");
    GIVES(WITH(.skip_lines = 1), log, expected(52, 3));
    GIVES(WITH(.skip_lines = -1), log, log);
    DOUBTS(WITH(.chained = true), textf("%s\n%s", deck_of(FIFTY_TWO, " ", 0), log),
           "--skip-lines 1,");
    DOUBTS(PLAIN, textf("Run,%s", deck_of(FIFTY_TWO, ",", 0)), "may be a header");
    DOUBTS(PLAIN, textf("%s,7", deck_of(SHORT_NAMES, ",7\n", 0)), "sorted by card");
}

Test(doubts, none_about_a_shuffler_that_is_plainly_broken)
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

Test(doubts, a_column_that_never_changes)
{
    const char *log = log_of("52,@\n", numbers("%d", 0, 52), ",", 3);
    DOUBTS(PLAIN, log, "--cards 52");
    GIVES(WITH(.cards = 52), log, expected(52, 3));
    GIVES(WITH(.skip_columns = 1), log, expected(52, 3));
    GIVES(WITH(.cards = 53), log, log_of("53 @\n", FIFTY_TWO, " ", 3));
    DOUBTS(PLAIN, log_of("0 @\n", FIFTY_TWO, " ", 1), "--cards 52");
}

Test(doubts, one_row_that_fits_two_ways)
{
    DOUBTS(PLAIN, "2 3 1 4 2", "--skip-columns");
    GIVES(WITH(.skip_columns = 1), "2 3 1 4 2", "3 1 4 2\n");
    GIVES(WITH(.skip_columns = -1), "2 3 1 4 2", "2 3 1 4\n");
    DOUBTS(PLAIN, log_of("7 @", numbers("%d", 1, 51), " ", 1), "--cards");
}

Test(doubts, decks_with_no_break_between_them)
{
    const char *flat = log_of("@ ", FIFTY_TWO, " ", 4);
    DOUBTS(PLAIN, flat, "--cards");
    GIVES(WITH(.cards = 52), flat, expected(52, 4));
    DOUBTS(PLAIN, log_of("@\n", textf("%s/%s", SHORT_NAMES, SHORT_NAMES), "\n", 3), "--cards");
}

Test(doubts, two_decks_on_each_line)
{
    const char *log =
        log_of(textf("in: %s out: @\n", deck_of(FIFTY_TWO, " ", 99)), FIFTY_TWO, " ", 3);
    REFUSES(PLAIN, log, SHELF_ERROR_LOG, "--skip-columns");
    GIVES(WITH(.skip_columns = 54), log, expected(52, 3));
    REFUSES(WITH(.start = deck_of(FIFTY_TWO, " ", 0)), log_of("@ ", FIFTY_TWO, " ", 2),
            SHELF_ERROR_LOG, "no deck");

    const char *json = log_of(textf("{\"in\": [%s], \"out\": [@]}\n", deck_of(FIFTY_TWO, ",", 99)),
                              FIFTY_TWO, ",", 3);
    DOUBTS(PLAIN, json, "--skip-columns");
    GIVES(WITH(.skip_columns = 1), json, expected(52, 3));
}

Test(doubts, numbers_beside_a_column_of_cards)
{
    const char *shuffled = deck_of(FIFTY_TWO, "\n", 1);
    const char *log = "";
    for (int place = 1; place <= 52; place++) {
        const size_t size = strcspn(shuffled, "\n");
        log = textf("%s%d %.*s\n", log, place, (int)size, shuffled);
        shuffled += size + 1;
    }
    DOUBTS(PLAIN, log, "--skip-columns");
    GIVES(WITH(.skip_columns = 1), log, expected(52, 1));
}

Test(doubts, cards_with_no_natural_order)
{
    DOUBTS(PLAIN, log_of("@\n", numbers("w%d", 1, 30), " ", 3), "--start");
    DOUBTS(PLAIN, log_of("$ 2 @\n", numbers("w%d", 1, 30), " ", 1), "--start");
    DOUBTS(PLAIN, log_of("@\n", numbers("%d", 101, 30), " ", 3), "--start");
    DOUBTS(WITH(.chained = true), log_of("unit @\n", numbers("w%d", 1, 30), " ", 3), "--cards 30");
}

Test(doubts, what_no_option_can_mend)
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
