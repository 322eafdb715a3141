/* Logs in the forms that real ones take. */
#include "harness.h"

SUITE(samples);

static text sample(const char *name)
{
    return load(data_path(textf("logs/%s", name)));
}

static size_t count_of(const char *whole, char c)
{
    size_t count = 0;
    for (; *whole != '\0'; whole++) {
        count += *whole == c;
    }
    return count;
}

Test(samples, awkward_logs_give_the_decks_of_the_clean_one)
{
    static const char *const names[] = {"clean.txt", "from-zero.jsonl", "words.csv",
                                        "spreadsheet.csv"};
    const char *clean = sample("clean.txt").bytes;
    for (size_t i = 0; i < COUNT(names); i++) {
        GIVES(PLAIN, sample(names[i]).bytes, clean);
    }
    GIVES(WITH(.chained = true), sample("chained-column.txt").bytes, clean);
    REFUSES(PLAIN, sample("chained-column.txt").bytes, SHELF_ERROR_AMBIGUOUS, "<chained=>");
}

Test(samples, the_statements)
{
    const outcome got = read_bytes(PLAIN, sample("spreadsheet.csv"));
    cr_assert_str_eq(
        got.format,
        "UTF-8 with a byte-order mark; each deck is 52 playing cards on a line, separated by "
        "semicolons; ignored 2 fields before the cards; ignored 2 lines with no deck (1, 3)");
    cr_assert_str_eq(got.starting_order,
                     "ace to king of clubs, diamonds, hearts and spades, from A♣ on top to K♠");
}

Test(samples, mistyped)
{
    const text file = sample("mistyped.txt");
    REFUSES(PLAIN, file.bytes, SHELF_ERROR_LOG,
            "line 3 has AC twice and no JH; line 5 has no 5D <skip_bad=>");
    const outcome got = read_bytes(WITH(.skip_bad = true), file);
    cr_assert_eq(count_of(got.decks, '\n'), 4);
    cr_assert_str_eq(got.problems, "line 3 has AC twice and no JH\nline 5 has no 5D\n");
}

Test(samples, shoes)
{
    const outcome got = read_bytes(PLAIN, sample("fair-shoes.txt"));
    cr_assert_eq(count_of(got.decks, '\n'), 20);
    cr_assert(strncmp(got.decks, "29 47 44 29 ", 12) == 0); /* 3H 8S 5S 3H */
    MENTIONS(got.format, "312 playing cards of 52 kinds");
    MENTIONS(got.starting_order, "6 whole decks");
}
