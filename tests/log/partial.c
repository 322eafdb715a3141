/* Partial deals, and the ways in which misreading them would give a wrong verdict. */
#include <stdlib.h>

#include "harness.h"

SUITE(partial);

#define DEALS(...) WITH(.deals = true, __VA_ARGS__)
#define ANY_DEALS WITH(.deals = true)
#define ASKS(options, log, words) REFUSES(options, log, SHELF_ERROR_AMBIGUOUS, words)

static int ascending(const void *one, const void *other)
{
    return *(const int *)one - *(const int *)other;
}

/* Fair draws of `size` from 1 to `balls`. In the form, '@' is the draw, '$' its number, and '*' a
 * number from 1 to 12. */
static const char *draws(const char *form, int count, int size, int balls, bool sorted)
{
    char *log = keep(calloc((size_t)count, 96), free);
    char *end = log;
    uint64_t random = 7;
    uint64_t other = 11;
    for (int row = 1; row <= count; row++) {
        int drum[100];
        for (int i = 0; i < balls; i++) {
            const int place = pick(&random, i + 1);
            drum[i] = i + 1;
            drum[i] = drum[place];
            drum[place] = i + 1;
        }
        qsort(drum, sorted ? (size_t)size : 0, sizeof *drum, ascending);
        for (const char *at = form; *at != '\0'; at++) {
            for (int i = 0; *at == '@' && i < size; i++) {
                end += sprintf(end, i == 0 ? "%d" : " %d", drum[i]);
            }
            if (*at == '$' || *at == '*') {
                end += sprintf(end, "%d", *at == '$' ? row : 1 + pick(&other, 12));
            } else if (*at != '@') {
                *end++ = *at;
            }
        }
    }
    return log;
}

/* The top cards of shuffles of these cards, whose names have two letters. */
static const char *tops(const char *names, int count, int size)
{
    const char *log = "";
    for (int deal = 1; deal <= count; deal++) {
        log = textf("%s%.*s\n", log, 3 * size - 1, deck_of(names, " ", deal));
    }
    return log;
}

Test(partial, a_reader_with_no_deal_callback_never_gets_a_part)
{
    const char *words = "holds only part of each deck";
    REFUSES(PLAIN, tops(SHORT_NAMES, 20, 5), SHELF_ERROR_LOG, words);
    REFUSES(PLAIN, draws("@\n", 50, 6, 49, true), SHELF_ERROR_LOG, words);
    REFUSES(WITH(.cards = 49, .skip_bad = true), draws("@\n", 50, 6, 49, true), SHELF_ERROR_LOG,
            words);
    REFUSES(WITH(.dealt = 5), expected(52, 3), SHELF_ERROR_LOG, "whole decks are needed");
    REFUSES(DEALS(.chained = true, .dealt = 5), expected(52, 3), SHELF_ERROR_LOG, "chain");
}

Test(partial, playing_cards_have_the_values_of_their_faces)
{
    const char *log = "hand 1: KS 2C\nhand 2: AD TH\nhand 3: 5S AC\n";
    const outcome got = GIVES(ANY_DEALS, log, "52 2\n14 36\n44 1\n");
    MENTIONS(got.format, "2 of 52 playing cards");
    MENTIONS(got.format, "assumed one standard deck");
    cr_assert_str_eq(got.names, " 5S AC");
    GIVES(DEALS(.start = deck_of(SHORT_NAMES, " ", 9)), log, got.decks);
    cr_assert_str_eq(GIVES(DEALS(.by = SHELF_BY_BLACKJACK), log, "10 2\n1 10\n5 1\n").names,
                     " 5 A");
    cr_assert_str_eq(GIVES(DEALS(.by = SHELF_BY_SUITS), log, "4 1\n2 3\n4 1\n").names,
                     " spades clubs");
    GIVES(ANY_DEALS, "K 2 10\nA T q\n5 a J\n", "13 2 10\n1 10 12\n5 1 11\n");
    REFUSES(DEALS(.by = SHELF_BY_SUITS), "K 2 10\nA T Q\n", SHELF_ERROR_LOG, "ranks only");
    REFUSES(DEALS(.by = SHELF_BY_RANKS), expected(52, 2), SHELF_ERROR_LOG,
            "not written as playing");
}

Test(partial, whole_decks_are_cut_to_the_deal)
{
    const char *log = log_of("@\n", SHORT_NAMES, " ", 6);
    GIVES(DEALS(.dealt = 4), log, read_log(ANY_DEALS, tops(SHORT_NAMES, 6, 4)).decks);
    MENTIONS(read_log(DEALS(.hands = {2, 3}), log).view, "hands");
    cr_assert_str_eq(GIVES(ANY_DEALS, log, expected(52, 6)).view, "");
}

Test(partial, short_lines_among_whole_decks_are_bad_decks)
{
    const char *log = textf("%s%s", log_of("@\n", SHORT_NAMES, " ", 4), tops(SHORT_NAMES, 3, 30));
    REFUSES(ANY_DEALS, log, SHELF_ERROR_LOG, "line 5 has only 30 of 52 cards");
    REFUSES(ANY_DEALS, tops(SHORT_NAMES, 4, 51), SHELF_ERROR_LOG, "No deck is good");
    cr_assert_eq(read_log(DEALS(.dealt = 51), tops(SHORT_NAMES, 4, 51)).status, SHELF_OK);
}

Test(partial, bad_deals_are_refused_by_line)
{
    const char *good = tops(SHORT_NAMES, 40, 3);
    static const char *const bad[][2] = {{"AS KD", "line 41 has 2 cards instead of 3"},
                                         {"AS KD 2C 3C", "line 41 has 4 cards instead of 3"},
                                         {"AS KD AS", "line 41 has AS twice"},
                                         {"XS KD 2C", "line 41 has a stray \"XS\""}};
    for (size_t i = 0; i < COUNT(bad); i++) {
        const char *log = textf("%s%s\n", good, bad[i][0]);
        REFUSES(ANY_DEALS, log, SHELF_ERROR_LOG, bad[i][1]);
        GIVES(DEALS(.skip_bad = true), log, read_log(ANY_DEALS, good).decks);
    }
    REFUSES(DEALS(.window = 27), "AS,KD,2C\n5H,2S,9D\n3C,JH,8S\n2C;3C;4C\n", SHELF_ERROR_LOG,
            "line 4");
}

Test(partial, deals_may_differ_in_size)
{
    const outcome got =
        GIVES(ANY_DEALS, "KS 2C\nAD TH 3C\n5S AC 2D 4C\n", "52 2\n14 36 3\n44 1 15 4\n");
    MENTIONS(got.format, "2 to 4 of 52");
    REFUSES(DEALS(.cards = 49),
            textf("%s%s", draws("@\n", 30, 6, 49, true), draws("@\n", 30, 7, 49, true)),
            SHELF_ERROR_LOG, "different sizes");
}

Test(partial, sorted_rows_are_hands)
{
    const char *log = draws("@\n", 100, 6, 49, true);
    ASKS(ANY_DEALS, log, "<cards=49>");
    MENTIONS(GIVES(DEALS(.cards = 49), log, log).format, "read as 1 hand of 6");
    const char *late = textf("%s9 3 40 2 17 5\n", log);
    MENTIONS(GIVES(DEALS(.cards = 49, .window = 1000), late, late).format, "1 hand of 6");
    const char *unsorted = draws("@\n", 100, 6, 49, false);
    cr_assert_null(strstr(GIVES(DEALS(.cards = 49), unsorted, unsorted).format, "hand"));
    const char *mixed = textf("%s%s", unsorted, draws("@\n", 30, 6, 49, true));
    MENTIONS(GIVES(DEALS(.cards = 49), mixed, mixed).format, "1 hand of 6");
    MENTIONS(read_log(DEALS(.cards = 49), draws("@\n", 40, 2, 49, true)).format, "1 hand of 2");
}

static int by_falling_rank(const void *one, const void *other)
{
    const char *ranks = "AKQJT98765432";
    return (int)(strchr(ranks, *(const char *)one) - strchr(ranks, *(const char *)other));
}

Test(partial, rows_of_which_some_are_sorted_by_rank_are_hands)
{
    for (int size = 2; size <= 5; size += 3) {
        char *log = keep(strdup(tops(SHORT_NAMES, 240, size)), free);
        cr_assert_null(strstr(read_log(ANY_DEALS, log).format, "hand"));
        for (int row = 0; row < 240; row++) {
            char *cards = log + (ptrdiff_t)row * 3 * size;
            cards[3 * size - 1] = ' ';
            qsort(cards, row % 5 < 3 ? (size_t)size : 0, 3, by_falling_rank);
            cards[3 * size - 1] = '\n';
        }
        MENTIONS(read_log(ANY_DEALS, log).format, textf("1 hand of %d", size));
    }
}

Test(partial, advice_names_the_form_that_reads_the_deals)
{
    const char *rows = tops(SHORT_NAMES, 20, 10);
    const char *across = "";
    const char *down = "";
    for (int i = 0; i < 200; i++) {
        across =
            textf("%s%.2s%c", across, &rows[i % 20 * 30 + i / 20 * 3], i % 20 == 19 ? '\n' : ',');
        down = textf("%s%d,%d,%.2s\n", down, i / 10 + 1, i % 10 + 1, &rows[(ptrdiff_t)3 * i]);
    }
    cr_assert_str_eq(read_log(ANY_DEALS, across).remedies, "<format=columns>");
    cr_assert_str_eq(read_log(ANY_DEALS, down).remedies, "<format=long>");
    cr_assert_str_eq(read_log(ANY_DEALS, tops(SHORT_NAMES, 1, 5)).remedies, "<dealt=5>");
    const char *faces = tops(SHORT_NAMES, 30, 10);
    const char *ranks = "";
    for (const char *at = faces; *at != '\0'; at += 3) {
        ranks = textf("%s%zu%c", ranks, strcspn("?A23456789TJQK", (char[]){*at, '\0'}), at[2]);
    }
    MENTIONS(read_log(ANY_DEALS, ranks).remedies, "<by=ranks>");
    const char *longer = textf("%s%s", tops(SHORT_NAMES, 40, 5), tops(SHORT_NAMES, 3, 6));
    REFUSES(ANY_DEALS, longer, SHELF_ERROR_LOG, "<dealt=5><skip_bad=>");
}

Test(partial, deals_of_another_size_are_cut_rather_than_left_out)
{
    const char *usual = tops(SHORT_NAMES, 40, 5);
    const char *longer = textf("%sAS 2C 9D 4H KS 7C\n", usual);
    const char *shorter = textf("%sAS 2C 9D\n", usual);
    for (int live = 0; live < 2; live++) {
        cr_assert_str_eq(read_log(DEALS(.live = live), longer).remedies, "<dealt=5><skip_bad=>");
        cr_assert_str_eq(read_log(DEALS(.live = live), shorter).remedies, "<dealt=3><skip_bad=>");
    }
    MENTIONS(read_log(DEALS(.skip_bad = true), longer).format, "1 only for size, which biases");
    cr_assert_str_eq(read_log(ANY_DEALS, textf("%sAS 2C AS\n", usual)).remedies, "<skip_bad=>");

    /* The top of a sorted hand is its lowest cards. */
    const char *sorted = textf("%s3 8 14 20 31 40 45\n", draws("@\n", 100, 6, 49, true));
    cr_assert_str_eq(read_log(DEALS(.cards = 49), sorted).remedies, "<skip_bad=>");
}

Test(partial, the_size_that_is_given_is_believed)
{
    const char *top_half = draws("@\n", 300, 5, 26, false);
    MENTIONS(GIVES(DEALS(.cards = 52), top_half, top_half).format, "no number above 26 comes");
    const char *stuck = log_of("2 1\n", "", "", 104);
    GIVES(DEALS(.cards = 52, .dealt = 2), stuck, stuck);
}

Test(partial, draws_with_replacement_are_named)
{
    uint64_t random = 3;
    const char *apart = "";
    const char *together = "";
    for (int draw = 0; draw < 100; draw++) {
        const int number = pick(&random, 1000);
        apart = textf("%s%d %d %d\n", apart, number / 100, number / 10 % 10, number % 10);
        together = textf("%s%03d\n", together, number);
    }
    const outcome got[] = {read_log(ANY_DEALS, apart), read_log(ANY_DEALS, together),
                           read_log(DEALS(.cards = 10, .skip_bad = true), apart)};
    for (size_t i = 0; i < COUNT(got); i++) {
        MENTIONS(got[i].message, "with replacement");
        cr_assert_str_eq(got[i].remedies, "");
    }
}

Test(partial, json_arrays_of_hands_are_not_separate_deals)
{
    const char *hands = "";
    const char *deals = "";
    for (int deal = 1; deal <= 40; deal++) {
        const char *deck = deck_of(SHORT_NAMES, ",", deal);
        const char *other = deck_of(SHORT_NAMES, ",", deal + 40);
        hands = textf("%s{\"hands\":[[%.14s],[%.14s]]}\n", hands, deck, deck + 15);
        deals = textf("%s{\"deals\":[[%.14s],[%.14s]]}\n", deals, deck, other);
    }
    REFUSES(ANY_DEALS, hands, SHELF_ERROR_LOG, "a JSON array of hands");
    REFUSES(DEALS(.dealt = 5), hands, SHELF_ERROR_LOG, "a JSON array of hands");
    MENTIONS(read_log(ANY_DEALS, deals).format, "5 of 52");
}

/* Twelve deals of 20, as rows of a game, a hand within it, and a card. */
static const char *card_table(const char *header, bool by_place, int places_in_hand,
                              int deals_in_game)
{
    const char *cards = tops(SHORT_NAMES, 12, 20);
    const char *table = header;
    for (int row = 0; row < 12 * 20; row++) {
        const int deal = by_place ? row % 12 : row / 20;
        const int place = by_place ? row / 12 : row % 20;
        table = textf("%s\n%d,%d,%.2s", table, deal / deals_in_game + 1,
                      deal % deals_in_game + place / places_in_hand + 1,
                      &cards[(ptrdiff_t)3 * (20 * deal + place)]);
    }
    return table;
}

Test(partial, tables_whose_ids_are_not_deals_are_named)
{
    REFUSES(ANY_DEALS, card_table("deal,position,card", true, 1, 1), SHELF_ERROR_LOG,
            "interleaved");
    REFUSES(ANY_DEALS, card_table("game,hand,card", false, 20, 3), SHELF_ERROR_LOG,
            "both \"game\" and \"hand\"");
    REFUSES(ANY_DEALS, "game,hand,position,card\n1,1,1,AS\n1,1,2,KD\n1,2,1,2C\n1,2,2,9H\n",
            SHELF_ERROR_LOG, "positions repeat");
    GIVES(ANY_DEALS, card_table("game,hand,card", false, 5, 1),
          read_log(ANY_DEALS, tops(SHORT_NAMES, 12, 20)).decks);
    MENTIONS(read_log(DEALS(.shoe = 3), card_table("game,hand,card", false, 20, 3)).format,
             "60 of 156");
}

Test(partial, the_top_of_a_poor_shuffle_is_read_in_order)
{
    static const char *const recipes[] = {"s1", "s2", "s10", "~r2", "r2", "cut"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const uint16_t *decks = deal_decks(sampler_for(recipes[i], 52, seeded(0, i)), 100);
        const char *log = "";
        for (const uint16_t *deck = decks; deck < decks + (size_t)100 * 52; deck += 52) {
            log = textf("%s%d %d %d %d\n", log, deck[0], deck[1], deck[2], deck[3]);
        }
        const outcome got = read_log(DEALS(.start = deck_of(FIFTY_TWO, " ", 0), .dealt = 4), log);
        CHECK(got.status == SHELF_OK && strstr(got.format, "hand") == NULL, "%s: %s%s", recipes[i],
              got.format, got.message);
    }
}

Test(partial, other_numbers_are_not_taken_for_cards)
{
    for (int sorted = 0; sorted < 2; sorted++) {
        const char *balls = draws("@\n", 120, 5, 49, sorted);
        GIVES(DEALS(.cards = 49), draws("$ @\n", 120, 5, 49, sorted), balls);
        GIVES(DEALS(.cards = 49), draws("* * 2019 @ 5000\n", 120, 5, 49, sorted), balls);
        GIVES(DEALS(.cards = 49),
              textf("date;balls\n%s", draws("2019-01-*;@\n", 120, 5, 49, sorted)), balls);
        ASKS(ANY_DEALS, draws("$ @\n", 120, 5, 49, sorted), "<cards=49>");
        ASKS(DEALS(.cards = 49), draws("$ @\n", 20, 5, 49, sorted), "<skip_columns=1>");
        ASKS(DEALS(.cards = 49, .skip_bad = true), draws("2019 * * @\n", 120, 5, 49, sorted),
             "<skip_columns=3>");
        const char *bonus = draws("@ *\n", 120, 5, 49, sorted);
        ASKS(DEALS(.cards = 49, .skip_bad = true), bonus, "bonus ball or a count <dealt=5>");
        GIVES(DEALS(.cards = 49, .dealt = 5), bonus, balls);
    }
}

Test(partial, a_wrong_deck_is_doubted)
{
    const char *log = draws("@\n", 200, 6, 49, true);
    MENTIONS(GIVES(DEALS(.cards = 50), log, log).format, "no number above 49 comes");
    cr_assert_neq(read_log(DEALS(.cards = 35), log).status, SHELF_OK);

    const char *stripped = tops(playing_cards("A/7/8/9/T/J/Q/K", "", "C/D/H/S"), 60, 2);
    ASKS(ANY_DEALS, stripped, "<cards=32>");
    MENTIONS(read_log(DEALS(.cards = 32), stripped).format, "2 of 32 playing cards");

    const char *two = tops(textf("%s/%s", SHORT_NAMES, SHORT_NAMES), 30, 40);
    ASKS(DEALS(.skip_bad = true), two, "<shoe=2>");
    const outcome unmixed = read_log(DEALS(.shoe = 6), two);
    MENTIONS(unmixed.message, "does have 6 decks, the shuffler is not fair");
    cr_assert_str_eq(unmixed.remedies, "");
    MENTIONS(read_log(DEALS(.shoe = 2), two).view, "2 decks");

    const char *short_deck = playing_cards("9/T/J/Q/K/A", "", "C/D/H/S");
    const char *pinochle = tops(textf("%s/%s", short_deck, short_deck), 40, 12);
    cr_assert_str_eq(read_log(ANY_DEALS, pinochle).remedies, "<start=>");
    ASKS(DEALS(.shoe = 2), pinochle, "lacks 28 of the 52 cards");
    ASKS(ANY_DEALS, log_of("@\n", SHORT_RANKS, " ", 5), "one card of each rank");
}

Test(partial, lines_of_one_deck_are_not_separate_deals)
{
    char *log = keep(strdup(tops(SHORT_NAMES, 40, 30)), free);
    for (size_t at = 29; at < strlen(log); at += 30) {
        log[at] = '\n';
    }
    REFUSES(ANY_DEALS, log, SHELF_ERROR_LOG, "must stand on one line");
}

Test(partial, all_files_show_the_same)
{
    const char *logs[] = {draws("@\n", 60, 6, 49, true), draws("@\n", 2, 6, 49, true),
                          draws("@\n", 60, 5, 49, false), draws("@\n", 60, 5, 49, true)};
    text files[COUNT(logs)];
    for (size_t i = 0; i < COUNT(logs); i++) {
        files[i] = (text){logs[i], strlen(logs[i])};
    }
    MENTIONS(read_files(DEALS(.cards = 49), files, 2).format, "1 hand of 6");
    cr_assert_eq(read_files(DEALS(.cards = 49), files + 1, 2).status, SHELF_ERROR_LOG);
    MENTIONS(read_files(DEALS(.cards = 49), files + 2, 2).message, "All must show the same");
}
