/* Decks side by side and sorted hands are read as such. Poor shuffles that resemble them are not.
 */
#include <stdlib.h>

#include "harness.h"

SUITE(tables_and_hands);

static const char *name_at(const char *names, int place)
{
    while (place-- > 0) {
        names = strchr(names, '/') + 1;
    }
    return textf("%.*s", (int)strcspn(names, "/"), names);
}

static const char *table_of(const char *names, int cards, int decks, const char *separator,
                            bool has_positions)
{
    const char *table = "";
    const char *columns[60];
    for (int deck = 0; deck < decks; deck++) {
        columns[deck] = deck_of(names, "/", deck + 1);
    }
    for (int place = 0; place < cards; place++) {
        const char *row = has_positions ? textf("%d%s", place + 1, separator) : "";
        for (int deck = 0; deck < decks; deck++) {
            row = textf("%s%s%s", row, deck == 0 ? "" : separator, name_at(columns[deck], place));
        }
        table = textf("%s%s\n", table, row);
    }
    return table;
}

Test(tables_and_hands, decks_side_by_side)
{
    static const int widths[] = {2, 3, 8, 52};
    for (size_t i = 0; i < COUNT(widths); i++) {
        GIVES(PLAIN, table_of(SHORT_NAMES, 52, widths[i], " ", false), expected(52, widths[i]));
        GIVES(PLAIN, table_of(FIFTY_TWO, 52, widths[i], ",", true), expected(52, widths[i]));
    }
    const char *table = table_of(FIFTY_TWO, 52, 4, ";", false);
    const char *decks = expected(52, 4);
    REFUSES(WITH(.cards = 208), table, SHELF_ERROR_LOG, "<cards=52>");
    const char *noted = "";
    for (const char *line = table; *line != '\0'; line = strchr(line, '\n') + 1) {
        noted = textf("%s%.*s;ok;\n", noted, (int)strcspn(line, "\n"), line);
    }
    MENTIONS(GIVES(PLAIN, noted, decks).format, "2 columns with no deck");
    GIVES(WITH(.start = deck_of(FIFTY_TWO, " ", 0)), table, decks);
    GIVES(PLAIN, textf("Table 5\n1;2;3;4\n%s", table), decks);
    GIVES(PLAIN, textf("%s\n%s", table, table), textf("%s%s", decks, decks));
    REFUSES(PLAIN, textf("%s%s", table, table), SHELF_ERROR_AMBIGUOUS, "<cards=52>");
    GIVES(WITH(.cards = 52), textf("%s%s", table, table), textf("%s%s", decks, decks));
    REFUSES(PLAIN, replaced(table, ";17;", ";18;"), SHELF_ERROR_LOG,
            "from line 1 down has 18 twice");
    REFUSES(PLAIN, textf("%s1;2;3\n", table), SHELF_ERROR_LOG, "line 53 has 3 fields");
    const char *shoe = textf("%s/%s", SHORT_NAMES, SHORT_NAMES);
    GIVES(PLAIN, table_of(shoe, 104, 3, ",", true),
          read_log(PLAIN, log_of("@\n", shoe, " ", 3)).decks);
    GIVES(PLAIN, table_of(numbers("%d", 1, 8), 8, 5, ",", false), expected(8, 5));
    REFUSES(PLAIN, textf("card,a,b\n%s", table_of(FIFTY_TWO, 52, 2, ",", true)),
            SHELF_ERROR_AMBIGUOUS, "may be positions");
}

Test(tables_and_hands, a_table_has_a_limit)
{
    const size_t rows = 2100;
    const size_t width = 1000;
    char *log = keep(calloc(rows * width + 1, 1), free);
    for (size_t i = 0; i < rows * width; i++) {
        log[i] = (char)(i % width == width - 1 ? '\n' : i % 100 == 50 ? ',' : 'x');
    }
    REFUSES(WITH(.format_name = "columns"), log, SHELF_ERROR_LIMIT, "limit of 2000000 bytes");
}

Test(tables_and_hands, a_shoe_over_several_lines_is_no_table)
{
    const char *shoe = log_of("@", textf("%s/%s", SHORT_NAMES, SHORT_NAMES), " ", 1);
    char *wrapped = keep(strdup(shoe), free);
    for (size_t at = 8 * 3 - 1; at < strlen(shoe); at += (size_t)8 * 3) {
        wrapped[at] = '\n';
    }
    REFUSES(PLAIN, wrapped, SHELF_ERROR_AMBIGUOUS, "<cards=104>");
    GIVES(WITH(.cards = 104), wrapped, read_log(PLAIN, shoe).decks);
}

static const char *written(const uint16_t *decks, int count, const char *names)
{
    const char *spelled[53];
    for (int card = 1; card <= 52; card++) {
        spelled[card] = name_at(names, card - 1);
    }
    char *log = keep(calloc((size_t)count * 52 + 1, 4), free);
    for (int i = 0, size = 0; i < count * 52; i++) {
        size += sprintf(log + size, "%s%c", spelled[decks[i]], i % 52 == 51 ? '\n' : ' ');
    }
    return log;
}

Test(tables_and_hands, every_cut_in_turn_is_no_table)
{
    uint16_t decks[52 * 52];
    for (int i = 0; i < 52 * 52; i++) {
        decks[i] = (uint16_t)((i / 52 * 7 + i + 1) % 52 + 1);
    }
    const char *log = written(decks, 52, FIFTY_TWO);
    GIVES(PLAIN, log, log);

    const char *small = "";
    for (int i = 0; i < 13 * 13; i++) {
        small = textf("%s%d%c", small, (i / 13 * 5 + i + 1) % 13 + 1, i % 13 == 12 ? '\n' : ' ');
    }
    GIVES(PLAIN, small, small);
}

static int ascending(const void *one, const void *other)
{
    return *(const uint16_t *)one - *(const uint16_t *)other;
}

static int by_falling_rank(const void *one, const void *other)
{
    return (*(const uint16_t *)other + 11) % 13 - (*(const uint16_t *)one + 11) % 13;
}

static const char *sorted_deals(int deals, int hands, size_t size,
                                int (*order)(const void *, const void *), const char *names)
{
    uint16_t *decks = deal_decks(sampler_for("u", 52, seeded(0, 5)), (size_t)deals);
    for (size_t i = 0; i < (size_t)deals * (size_t)hands; i++) {
        qsort(decks + i / (size_t)hands * 52 + i % (size_t)hands * size, size, sizeof *decks,
              order);
    }
    return written(decks, deals, names);
}

static void check_hands(const char *log, const char *hands)
{
    const outcome got = read_log(WITH(.deals = true), log);
    MENTIONS(textf("%s%s", got.format, got.message), textf("read as %s cards in no order", hands));
    REFUSES(PLAIN, log, SHELF_ERROR_LOG, "holds only part of each deck");
}

Test(tables_and_hands, sorted_hands)
{
    for (int deals = 1; deals <= 81; deals *= 3) {
        check_hands(sorted_deals(deals, 4, 13, ascending, FIFTY_TWO), "4 hands of 13");
        check_hands(sorted_deals(deals, 4, 13, by_falling_rank, SHORT_NAMES), "4 hands of 13");
        REFUSES(WITH(.chained = true, .deals = true),
                sorted_deals(deals, 2, 26, ascending, SHORT_NAMES), SHELF_ERROR_LOG,
                "2 hands of 26");
    }
    check_hands(sorted_deals(20, 3, 7, ascending, SHORT_NAMES), "3 hands of 7");
    check_hands(sorted_deals(50, 4, 5, by_falling_rank, SHORT_NAMES), "4 hands of 5");
    check_hands(sorted_deals(60, 6, 2, ascending, FIFTY_TWO), "6 hands of 2");
    check_hands(sorted_deals(20, 1, 13, ascending, SHORT_NAMES), "1 hand of 13");
    const char *log = sorted_deals(5, 4, 13, ascending, FIFTY_TWO);
    cr_assert_str_eq(GIVES(WITH(.deals = true, .dealt = 52, .hands = {1}), log, log).view, "");
}

static int by_a_secret_order(const void *one, const void *other)
{
    return *(const uint16_t *)one * 23 % 53 - *(const uint16_t *)other * 23 % 53;
}

Test(tables_and_hands, hands_in_any_order_and_at_any_places)
{
    uint16_t *decks = deal_decks(sampler_for("u", 52, seeded(0, 6)), 30);
    for (size_t i = 0; i < (size_t)30 * 3; i++) {
        qsort(decks + i / 3 * 52 + 1 + i % 3 * 17, 17, sizeof *decks, by_a_secret_order);
    }
    check_hands(written(decks, 30, SHORT_NAMES), "hands of 1, 17, 17 and 17");
    check_hands(textf("%s%s", expected(52, 60), sorted_deals(60, 4, 13, ascending, FIFTY_TWO)),
                "4 hands of 13");
}

static const char *after_lines(const char *log, int lines)
{
    while (lines-- > 0) {
        log = strchr(log, '\n') + 1;
    }
    return log;
}

Test(tables_and_hands, hands_that_few_deals_show_are_asked_about)
{
    const settings deals = {.deals = true};
    const char *four = "<hands=13,13,13,13><hands=1>";
    const char *bridge = sorted_deals(3, 4, 13, by_falling_rank, SHORT_NAMES);
    const char *plain = after_lines(sorted_deals(303, 0, 0, ascending, SHORT_NAMES), 3);
    REFUSES(WITH(.deals = true, .window = 4000), textf("%s%s", plain, bridge),
            SHELF_ERROR_AMBIGUOUS, "line 301 seems to begin with 4 sorted hands of 13");
    REFUSES(WITH(.deals = true, .window = 4000),
            textf("%s%s", plain, sorted_deals(3, 4, 13, ascending, SHORT_NAMES)),
            SHELF_ERROR_AMBIGUOUS, four);
    REFUSES(deals, textf("%s%s", bridge, after_lines(plain, 290)), SHELF_ERROR_AMBIGUOUS, four);
    REFUSES(deals, sorted_deals(3, 4, 5, ascending, FIFTY_TWO), SHELF_ERROR_AMBIGUOUS,
            "<hands=5,5,5,5>");
    REFUSES(deals, sorted_deals(5, 1, 13, ascending, SHORT_NAMES), SHELF_ERROR_AMBIGUOUS,
            "<hands=13>");
    const char *three = sorted_deals(2, 3, 17, ascending, FIFTY_TWO);
    REFUSES(deals, three, SHELF_ERROR_AMBIGUOUS, "<hands=17,17,17>");
    cr_assert_str_eq(GIVES(WITH(.deals = true, .hands = {1}), three, three).view, "");
    cr_assert_str_eq(read_log(PLAIN, three).remedies, "<hands=1>");

    /* A live reader stops before it gives out the deal. */
    const outcome live =
        read_log(WITH(.deals = true, .live = true), textf("%s%s", after_lines(plain, 295), bridge));
    MENTIONS(live.remedies, four);
    cr_assert_str_eq(live.lines, " 1 2 3 4 5");
}

Test(tables_and_hands, a_live_reader_waits_for_hands_that_one_deck_does_not_show)
{
    static const struct {
        size_t ends[5];
        const char *hands;
    } shapes[] = {{{0, 5}, "1 hand of 5"},
                  {{0, 25, 50, 52}, "hands of 25, 25 and 2"},
                  {{1, 18, 35, 52}, "hands of 1, 17, 17 and 17"}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        uint16_t *decks = deal_decks(sampler_for("u", 52, seeded(0, i)), 20);
        for (size_t deck = 0; deck < 20; deck++) {
            for (const size_t *end = shapes[i].ends; end[1] != 0; end++) {
                qsort(decks + deck * 52 + end[0], end[1] - end[0], sizeof *decks, ascending);
            }
        }
        const outcome got =
            read_log(WITH(.deals = true, .live = true), written(decks, 20, SHORT_NAMES));
        MENTIONS(textf("%s%s", got.format, got.message), textf("read as %s", shapes[i].hands));
    }
}

/* One inverse riffle that happens to split in half is two sorted hands, so it needs a few decks. */
Test(tables_and_hands, poor_shuffles_are_not_sorted_hands)
{
    static const char *const recipes[] = {"s1",  "s2",    "s10", "~s1",    "r2", "r2*2",
                                          "~r2", "~r2*2", "cut", "s1@1/1", "u"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        shelf_sampler *sampler = sampler_for(recipes[i], 52, seeded(0, i));
        for (int count = strcmp(recipes[i], "~r2") == 0 ? 4 : 1; count <= 50;
             count += 1 + count / 3) {
            const uint16_t *decks = deal_decks(sampler, (size_t)count);
            GIVES(WITH(.skip_lines = -1),
                  written(decks, count, count % 2 == 0 ? FIFTY_TWO : SHORT_NAMES),
                  written(decks, count, FIFTY_TWO));
        }
    }
    const char *once = sorted_deals(1, 4, 13, ascending, FIFTY_TWO);
    GIVES(PLAIN, log_of(once, "", "", 5), log_of(once, "", "", 5));
}

Test(tables_and_hands, the_tops_of_poor_shuffles_are_not_asked_about)
{
    static const char *const recipes[] = {"s2", "s3", "s5", "s10", "~r2*3"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const uint16_t *decks = deal_decks(sampler_for(recipes[i], 52, seeded(0, i)), 30);
        for (int dealt = 8; dealt <= 32; dealt += 12) {
            const outcome got =
                read_log(WITH(.deals = true, .dealt = dealt), written(decks, 30, SHORT_NAMES));
            CHECK(got.status == SHELF_OK, "%s, top %d: %s", recipes[i], dealt, got.message);
        }
    }
}

/* In a small deck, a poor shuffle's runs end at nearly the same places each time. */
Test(tables_and_hands, poor_shuffles_of_small_decks_are_not_sorted_hands)
{
    static const char *const recipes[] = {"s1", "~r2", "s2", "r2"};
    static const size_t counts[] = {10, 20, 60};
    for (size_t trial = 0; trial < 240; trial++) {
        const size_t cards = 6 + 2 * (trial % 5);
        const size_t count = counts[trial % COUNT(counts)];
        const char *recipe = recipes[trial % COUNT(recipes)];
        const uint16_t *decks =
            deal_decks(sampler_for(recipe, (uint32_t)cards, seeded(0, trial)), count);
        char *log = keep(calloc(count * cards + 1, 3), free);
        for (size_t i = 0, size = 0; i < count * cards; i++) {
            size +=
                (size_t)sprintf(log + size, "%d%c", decks[i], (i + 1) % cards == 0 ? '\n' : ' ');
        }
        GIVES(WITH(.skip_lines = -1), log, log);
    }
}
