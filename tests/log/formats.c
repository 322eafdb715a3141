/* The formats that rewrite their records, and the sample logs of partial deals. */
#include <ctype.h>
#include <stdlib.h>

#include "harness.h"

SUITE(formats);

#define DEALS WITH(.deals = true)

static const char *sample(const char *name)
{
    return load(data_path(textf("logs/%s", name))).bytes;
}

static size_t lines_in(const char *whole)
{
    size_t count = 0;
    for (; *whole != '\0'; whole++) {
        count += *whole == '\n';
    }
    return count;
}

/* The log in one letter case, in UTF-16 and with another line end. */
static text resaved(const char *log, int (*change)(int), const char *line_end)
{
    char *bytes = keep(calloc(strlen(log) + 1, 4), free);
    size_t size = 0;
    for (; *log != '\0'; log++) {
        const char letter[] = {(char)change((unsigned char)*log), '\0'};
        for (const char *at = *log == '\n' ? line_end : letter; *at != '\0'; at++, size += 2) {
            bytes[size] = *at;
        }
    }
    return (text){bytes, size};
}

static outcome check_sample(settings options, const char *name, size_t decks, const char *words)
{
    options.deals = true;
    const outcome got = read_log(options, sample(name));
    CHECK(got.status == SHELF_OK && lines_in(got.decks) == decks, "%s: %s%s", name, got.format,
          got.message);
    MENTIONS(got.format, words);
    if (options.start == NULL) {
        cr_assert_str_eq(read_bytes(options, resaved(sample(name), toupper, "\r\n")).decks,
                         got.decks);
        cr_assert_str_eq(read_bytes(options, resaved(sample(name), tolower, "\r")).decks,
                         got.decks);
    }
    return got;
}

static void check_same(const char *name, const char *format, const char *other, size_t decks)
{
    const outcome got = check_sample(PLAIN, name, decks, "");
    cr_assert_str_eq(GIVES(DEALS, sample(other), got.decks).view, got.view);
    GIVES(WITH(.deals = true, .format_name = format), sample(name), got.decks);
}

Test(formats, samples_of_the_same_decks)
{
    check_same("columns.csv", "columns", "columns-as-rows.txt", 8);
    check_same("bridge.pbn", "PBN", "sorted-hands.csv", 24);
    check_same("card-objects.jsonl", "json", "one-card-a-row.csv", 5);
    check_same("one-card-a-row.csv", "long", "card-objects.jsonl", 5);
}

Test(formats, samples_of_partial_deals)
{
    check_sample(PLAIN, "sorted-hands.csv", 24, "read as 4 hands of 13");
    check_sample(PLAIN, "poker-history.txt", 30, "depends on the play");
    REFUSES(DEALS, sample("draws.json"), SHELF_ERROR_AMBIGUOUS, "<cards=60>");
    check_sample(WITH(.cards = 60), "draws.json", 200, "6 of 60 numbers");
    REFUSES(DEALS, sample("cut-shoes.txt"), SHELF_ERROR_AMBIGUOUS, "<shoe=6>");
    REFUSES(WITH(.deals = true, .chained = true), sample("cut-shoes.txt"), SHELF_ERROR_AMBIGUOUS,
            "cannot be chained");
    REFUSES(DEALS, sample("cut-shoes-ranks.txt"), SHELF_ERROR_AMBIGUOUS, "<shoe=");
    check_sample(WITH(.shoe = 6), "cut-shoes.txt", 10, "of 312 playing cards");
    check_sample(WITH(.shoe = 6), "cut-shoes-ranks.txt", 10, "by rank alone");
    REFUSES(DEALS, sample("opening-hands.txt"), SHELF_ERROR_AMBIGUOUS, "<start=>");
    check_sample(WITH(.start = sample("decklist.txt")), "opening-hands.txt", 126, "13 of 60 words");
}

Test(formats, partial_deals_side_by_side)
{
    GIVES(DEALS, "place,Deal 1,Deal 2\n1,KS,AD\n2,2C,TH\n3,5S,AC\n", "52 2 44\n14 36 1\n");
}

Test(formats, joined_cards)
{
    check_sample(PLAIN, "dotted.txt", 30, "32 playing cards joined by dots");
    GIVES(PLAIN, log_of("2026-03-04 10.0.0.$ @\n", FIFTY_TWO, "-", 3), expected(52, 3));
    GIVES(PLAIN, log_of("{\"deck\": \"@\"}\n", SHORT_NAMES, ".", 3), expected(52, 3));
    GIVES(PLAIN, log_of("1-2-3-4-$ @\n", FIFTY_TWO, " ", 3), expected(52, 3));
    REFUSES(PLAIN, replaced(log_of("@\n", SHORT_NAMES, "-", 3), "-KS", "-KX"), SHELF_ERROR_LOG,
            "line 1 has a stray \"KX\"");
}

Test(formats, riffles)
{
    const settings riffles = {.format_name = "riffles"};
    REFUSES(DEALS, sample("riffle-strings.txt"), SHELF_ERROR_AMBIGUOUS, "<format=riffles>");
    check_sample(riffles, "riffle-strings.txt", 10, "one riffle");
    GIVES(riffles, "Dealer Ann\nRLLRL\n2: 0 1 1 0 0\nbtbtt\n", "4 1 2 5 3\n1 4 5 2 3\n4 1 5 2 3\n");
    const char *half = "RLLRLRRLRLRLLLRRLRLRRLLRLR";
    const char *whole = read_log(riffles, textf("%s%s\n", half, half)).decks;
    GIVES(riffles, textf("7,\"%s%s\"\n", half, half), whole);
    GIVES(riffles, textf("%s %s\n", half, half), whole);
    REFUSES(riffles, "RLLRL\nLRRLL\nLRXLL\n", SHELF_ERROR_LOG, "line 3 has more than two symbols");
    REFUSES(riffles, "RLLRL\nLRRLL\nLRLL\n", SHELF_ERROR_LOG, "line 3 has no 5");
}

#define HANDS "T3.J653.AQ4.9875 764.982.652.AJ42 AQ982.A7.KJ983.K KJ5.KQT4.T7.QT63"

Test(formats, pbn)
{
    const char *one = "[Board \"1\"]\n[Deal \"N:" HANDS "\"]\n[Room \"Open\"]\n\n";
    const char *deal = read_log(DEALS, one).decks;
    cr_assert(strncmp(deal, "49 42 37 ", 9) == 0);
    GIVES(DEALS, textf("%% PBN 2.1\n{ as in\n\n[Deal \"N:-\"] }\n; [Deal \"\"]\n%s1NT Pass\n", one),
          deal);
    MENTIONS(
        GIVES(DEALS, textf("%s%s[Deal \"#\"]", one, replaced(one, "Open", "Closed")), deal).format,
        "2 replays");
    GIVES(DEALS, textf("%s%s", one, one), textf("%s%s", deal, deal));
    MENTIONS(GIVES(DEALS, textf("%s[Board \"2\"]\n", one), deal).format, "1 line with no deck (5)");
    static const char *const slips[][3] = {{"T3.", "T.", "fewer than 13"},
                                           {"T3.", "T32.", "more than 13"},
                                           {"T3.", "T2.", "2S twice"},
                                           {"T3.J653.AQ4.9875", "-", "not given"},
                                           {"N:", "X:", "a seat"}};
    for (size_t i = 0; i < COUNT(slips); i++) {
        const outcome got =
            read_log(DEALS, textf("%s%s", one, replaced(one, slips[i][0], slips[i][1])));
        MENTIONS(got.message, "line 6 has");
        MENTIONS(got.message, slips[i][2]);
    }
    REFUSES(PLAIN, one, SHELF_ERROR_LOG, "only part of each deck");
}

Test(formats, no_board_is_counted_twice_or_lost)
{
    const char *one = "[Board \"1\"]\n[Deal \"N:" HANDS "\"]\n[Contract \"4S\"]\n\n";
    const char *deal = read_log(DEALS, one).decks;
    MENTIONS(GIVES(DEALS, textf("%s%s", one, one), deal).format, "1 replay");
    MENTIONS(GIVES(DEALS, textf("%s{ a note\n%s{ another }", one, one), deal).format,
             "1 deal inside comments");
    MENTIONS(GIVES(DEALS, textf("%s[Dael \"N:\"]\n", one), deal).format, "no deck (5)");

    const size_t boards = 900;
    char *log = keep(calloc(2 * boards, 128), free);
    for (size_t i = 0, size = 0; i < 2 * boards; i++) {
        size +=
            (size_t)sprintf(log + size, "[Board \"%zu\"][Room \"%zu\"][Deal \"N:" HANDS "\"]\n\n",
                            i % boards, i / boards);
    }
    MENTIONS(read_log(DEALS, log).format, "left out 900 replays");
}

static const char *poker_hand(const char *lines)
{
    return textf("PokerStars Hand #1: Hold'em\nSeat 1: A (9)\nSeat 2: B (9)\nSeat 3: Hero (9)\n"
                 "*** HOLE CARDS ***\n%s\nA: folds\n*** FLOP *** [2c 3c 4c]\n*** SUMMARY ***\n\n",
                 lines);
}

Test(formats, poker)
{
    const char *first = poker_hand("Dealt to A [x] [Ks 2d]");
    static const char *const hands[] = {
        "Dealt to A \nDealt to Hero [Ac 5h]", "Dealt to A [9s 9d]\nDealt to Hero [Ac 5h]",
        "Dealt to A [Ac 5h]\nDealt to B [9s 9d]\nDealt to C [8s 8d]",
        "Dealt to A [Ac 5h]\nA: discards 1\nDealt to A [Ac] [7h]"};
    for (size_t i = 0; i < COUNT(hands); i++) {
        GIVES(DEALS, textf("%s%s", first, poker_hand(hands[i])), "52 15\n1 31\n");
    }
    MENTIONS(GIVES(DEALS, textf("%s%s", first, poker_hand("")), "52 15\n").format, "no deck (11)");
    REFUSES(DEALS, textf("%s%s", first, poker_hand("Dealt to A [Ac 5h]\nDealt to B [9s 9d]")),
            SHELF_ERROR_LOG, "line 16 gives the cards of some players only");
    REFUSES(DEALS, textf("%s%s", first, poker_hand("Dealt to A [Ac 5x]")), SHELF_ERROR_LOG,
            "line 16 has a stray");
    REFUSES(DEALS, textf("%s%s", first, replaced(first, "Hold'em", "6+ Hold'em")), SHELF_ERROR_LOG,
            "line 16 is dealt from a short deck");
}

Test(formats, one_card_a_row)
{
    GIVES(PLAIN, "Deck ID;Card;Position\na;1;3\na;2;1\na;3;2\nb;1;2\nb;2;1\nb;3;3\n",
          "2 3 1\n2 1 3\n");
    GIVES(PLAIN, "pos,card\n0,2\n1,3\n2,1\n0,2\n1,1\n2,3\n", "2 3 1\n2 1 3\n");
    GIVES(WITH(.format_name = "long"), "1,1,2\n1,2,3\n1,3,1\n2,1,2\n2,2,1\n2,3,3\n",
          "2 3 1\n2 1 3\n");
    GIVES(DEALS, "hand,rank,suit\n1,King,Spades\n1,2,Clubs\n2,10,Hearts\n2,Ace,Diamonds\n",
          "52 2\n36 14\n");
    REFUSES(PLAIN, replaced(sample("one-card-a-row.csv"), "\n2,7,", "\n2,8,"), SHELF_ERROR_LOG,
            "line 54 begins a deck in which a position is missing or repeated");
}

Test(formats, a_table_sorted_by_card_is_not_read_as_decks)
{
    for (int order = 0; order < 2; order++) {
        const char *log = "deck,n,card\n";
        for (int deck = 1; deck <= 3; deck++) {
            log = textf("%s%d,0,%s\n", log, deck,
                        deck_of(SHORT_NAMES, textf("\n%d,0,", deck), order));
        }
        REFUSES(PLAIN, log, SHELF_ERROR_AMBIGUOUS, "a column named \"position\"");
    }
}

Test(formats, cards_as_objects)
{
    const char *objects = playing_cards(SHORT_RANKS, "\",\"id\":7,\"suit\":\"", "C/D/H/S");
    const char *between = "\"},{\"value\":\"";
    GIVES(PLAIN, log_of("[{\"value\":\"@\"}]\n", objects, between, 3), expected(52, 3));
    GIVES(PLAIN, log_of("{\"code\":$,\"d\":[{\"value\":\"@\"}]}\n", objects, between, 3),
          expected(52, 3));
    GIVES(PLAIN, log_of("{\"card\":\"@\"}\n", SHORT_NAMES, "\"}\n{\"card\":\"", 3),
          expected(52, 3));
    REFUSES(
        PLAIN,
        log_of("{\"in\":[{\"value\":\"@\"}],\"out\":[{\"value\":\"@\"}]}\n", objects, between, 3),
        SHELF_ERROR_AMBIGUOUS, "second key");
    REFUSES(PLAIN,
            replaced(sample("card-objects.jsonl"), "{\"suit\": \"S\", \"rank\": \"5\"}", "{}"),
            SHELF_ERROR_LOG, "line 1 has a stray \"?\" and no 5S");
}

Test(formats, a_form_that_is_not_read_is_named)
{
    REFUSES(DEALS, "<?xml version=\"1.0\"?>\n<deck/>\n", SHELF_ERROR_LOG, "XML");
    REFUSES(DEALS, "qx|o1|md|3SAKQH234D567C89TJ,|\n", SHELF_ERROR_LOG, "LIN");
    REFUSES(DEALS, log_of("@\n", SHORT_NAMES, "", 3), SHELF_ERROR_LOG, "run together");
    REFUSES(DEALS, "N:T3.J653.AQ4.9875 764.982.652.AJ42 AKQ.AKQ.KJT9.KQT J9852.T74.873.63\n",
            SHELF_ERROR_LOG, "PBN deals without their tags");
}

Test(formats, decks_that_are_written_in_two_ways_are_not_lost)
{
    const char *commas = log_of("@\n", FIFTY_TWO, ",", 6);
    GIVES(WITH(.window = 500), textf("%s%s", commas, expected(52, 2)),
          textf("%s%s", expected(52, 6), expected(52, 2)));
    const char *lists = log_of("{\"deck\":[@]}\n", FIFTY_TWO, ",", 6);
    REFUSES(PLAIN, textf("%s{\"deck\":[{\"card\":5},{\"card\":9}]}\n", lists), SHELF_ERROR_LOG,
            "line 7 has objects where the cards belong");
    REFUSES(PLAIN, textf("%s{\"deck\":{\"a\":%s}}\n", lists, deck_of(FIFTY_TWO, ",\"b\":", 1)),
            SHELF_ERROR_LOG, "line 7 has cards under another key");
    const outcome renamed =
        read_log(PLAIN, textf("%s%s", lists, log_of("{\"Deck\":[@]}\n", FIFTY_TWO, ",", 6)));
    cr_assert(renamed.status != SHELF_OK && strstr(renamed.remedies, "skip_columns") == NULL);
}

Test(formats, decks_that_went_in_are_not_audited)
{
    const char *decks = log_of("[@],", FIFTY_TWO, ",", 3);
    const char *stages = textf("{\"order0\":[%s],\"order1\":[%s]}", decks, decks);
    REFUSES(PLAIN, stages, SHELF_ERROR_AMBIGUOUS, "second key");
    GIVES(WITH(.format_name = "rows"), stages, textf("%s%s", expected(52, 3), expected(52, 3)));
    const char *objects = log_of("{\"deck\":[@]},", FIFTY_TWO, ",", 3);
    REFUSES(PLAIN, textf("{\"before\":[%s],\"after\":[%s]}", objects, objects),
            SHELF_ERROR_AMBIGUOUS, "second key");
    const char *by_turns = textf("in: %s\nout: @\n", deck_of(FIFTY_TWO, " ", 0));
    cr_assert_null(
        strstr(read_log(PLAIN, log_of(by_turns, FIFTY_TWO, " ", 6)).remedies, "skip_lines=1"));
}

Test(formats, whole_decks_in_one_list_are_not_offered_as_a_shoe)
{
    const char *flat = textf("{\"cards\":[%s]}", log_of("@,", FIFTY_TWO, ",", 4));
    cr_assert_str_eq(read_log(PLAIN, flat).remedies, "<format=column>");
    GIVES(WITH(.format_name = "column", .cards = 52), flat, expected(52, 4));
}

Test(formats, every_header_is_followed)
{
    const char *as_text = "p1,p10,p2,p3,p4,p5,p6,p7,p8,p9";
    const char *row = "4,1,9,2,7,3,10,5,8,6";
    const char *moved = "4 9 2 7 3 10 5 8 6 1\n";
    GIVES(PLAIN,
          textf("%s\n%s\n%s\n%s\n", as_text, row, deck_of(numbers("p%d", 1, 10), ",", 0), row),
          textf("%s4 1 9 2 7 3 10 5 8 6\n", moved));
    GIVES(PLAIN, textf("{\"columns\":[%s],\"data\":[[%s]]}", as_text, row), moved);
}
