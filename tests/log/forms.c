/* An ordinary file gives the same decks as a clean one. */
#include <stdlib.h>

#include "harness.h"

SUITE(forms);

#define LONG_RANKS "Ace/Two/Three/Four/Five/Six/Seven/Eight/Nine/Ten/Jack/Queen/King"
#define TEN_RANKS "A/2/3/4/5/6/7/8/9/10/J/Q/K"

Test(forms, every_layout_with_every_spelling)
{
    static const struct {
        const char *head, *form, *separator, *tail;
    } layouts[] = {
        {"", "@\n", " ", ""},
        {"", "@\r", ",", ""},
        {"sep=;\r\n", "@;\r\n\r\n", ";", ";;;\r\n"},
        {"Table 5, shoe 3\n\n", "$\t@\n", "\t", "Total: 5 decks\n"},
        {"", "$,77,@,9$\n", ",", ""},
        {"", "$ @\n", " ", ""},
        {"", "#$ @\n", " ", ""},
        {"# made 2026\n// by 1 2 3\n", "Deck $: @  # fine\n", ", ", ""},
        {"", "09:01 deck @\n09:02 heat 41 fan 2\n", " ", ""},
        {"", "Shuffle $\n@\n", " ", ""},
        {"", "[09:0$] @\n", " ", ""},
        {"", "2026-02-03 09:0$:00 INFO deck=[@]\n", ", ", ""},
        {"", "\"$\",\"Lee, Ann\",\"@\"\n", "\",\"", ""},
        {"id,deck\n", "$,\"@\"\n", " ", ""},
        {"```\n", "| @ |\n", " | ", "```\n"},
        {"", "['@']\n", "', '", ""},
        {"[", "[\"@\"],", "\",\"", "]"},
        {"[\n", "  [\n    \"@\"\n  ],\n", "\",\n    \"", "]\n"},
        {"", "{\"id\": $, \"at\": \"09:00 [x]\", \"pos\": [1, 2], \"deck\": [\"@\"]}\n", "\", \"",
         ""},
        {"", "{\"deck\": \"@\", \"id\": $}\n", " ", ""},
        {"{\"unit\": 7, \"decks\": {", "\"run$\": [\"@\"], ", "\",\"", "}}"},
        {"", "@\n\n", "\n", ""},
        {"", "@\n", "\n", ""},
        {"card\n", "@\r\r\n", "\r\r\n", ""},
        {"", "Pass $\n@\n", "\n", ""},
        {"", "# $\n@ # last\n", "\n", ""},
        {"", "@,\n-----\n", ",\n", ""},
    };
    const char *spellings[] = {FIFTY_TWO, numbers("%02d.0", 0, 52), SHORT_NAMES,
                               playing_cards(TEN_RANKS, "", "♣/♦/♥/♠"),
                               playing_cards(LONG_RANKS, " of ", "Clubs/Diamonds/Hearts/Spades")};
    for (size_t i = 0; i < COUNT(layouts); i++) {
        for (size_t j = 0; j < COUNT(spellings); j++) {
            for (int decks = 1; decks <= 5; decks += 4) {
                const char *body =
                    log_of(layouts[i].form, spellings[j], layouts[i].separator, decks);
                GIVES(PLAIN, textf("%s%s%s", layouts[i].head, body, layouts[i].tail),
                      expected(52, decks));
            }
        }
    }
}

Test(forms, rarer_spellings)
{
    const char *spellings[] = {
        playing_cards("a/2/3/4/5/6/7/8/9/10/j/q/k", "", "c/d/h/s"),
        numbers("%d.000e+00", 0, 52),
        playing_cards(TEN_RANKS, "", "♣\uFE0F/♦\uFE0F/♥\uFE0E/♠\uFE0F"),
        playing_cards(TEN_RANKS, " ", "♧/♢/♡/♤"),
        playing_cards(TEN_RANKS, "", "\5/\4/\3/\6"),
        playing_cards(TEN_RANKS, "", "\\u2663/\\u2666/\\u2665/\\u2660"),
        playing_cards(TEN_RANKS, "\33[31m", "C\33[0m/D\33[0m/H\33[0m/S\33[0m"),
        playing_cards(LONG_RANKS, "_OF_", "CLUBS/DIAMONDS/HEARTS/SPADES"),
        playing_cards("Ace/2/3/4/5/6/7/8/9/10/Jack/Queen/King", "\u00A0of\u00A0",
                      "club/diamond/heart/spade"),
    };
    for (size_t i = 0; i < COUNT(spellings); i++) {
        GIVES(PLAIN, log_of("@\n", spellings[i], " ", 3), expected(52, 3));
    }
    GIVES(PLAIN, "SK HA ♥K SpadeAce", "4 1 2 3\n");
    GIVES(PLAIN, "🂮 🂱 🃏 🂾 \\ud83c\\udca1", "4 1 5 2 3\n");
    GIVES(PLAIN, "1.10e+01 1e+01 9 8 7 6 5 4 3 2 1.2E+01 1", "11 10 9 8 7 6 5 4 3 2 12 1\n");
    GIVES(PLAIN, "３，１，２", "3 1 2\n");
}

Test(forms, small_decks_beside_numbers)
{
    for (int cards = 3; cards <= 8; cards++) {
        const char *names = numbers("%d", 1, cards);
        GIVES(PLAIN, log_of("@\n", names, " ", 12), expected(cards, 12));
        GIVES(PLAIN, log_of("$ @\n", names, " ", 12), expected(cards, 12));
        GIVES(PLAIN, log_of("@,$\n", names, ",", 12), expected(cards, 12));
        GIVES(PLAIN, log_of("@\n", names, "\n", 12), expected(cards, 12));
    }
    GIVES(PLAIN, "1 2\n2 1\n2 1", "1 2\n2 1\n2 1\n");
}

Test(forms, an_id_that_would_pass_for_a_card)
{
    const char *log = log_of("$,@\n", FIFTY_TWO, ",", 60);
    MENTIONS(GIVES(PLAIN, log, expected(52, 60)).format, "ignored 1 field before");
    GIVES(PLAIN, replaced(log_of("$,@\n", FIFTY_TWO, ",", 2), "1,", "0,"), expected(52, 2));
    GIVES(PLAIN, replaced(log, "\n4,", "\n#N/A,"), expected(52, 60));
    GIVES(PLAIN, replaced(log, "\n4,", "\n,"), expected(52, 60));
    GIVES(PLAIN, log_of("JS,@\n", SHORT_NAMES, ",", 3), expected(52, 3));
}

Test(forms, labels_of_varying_length)
{
    const char *log = log_of("by Ann: @\n", FIFTY_TWO, " ", 4);
    GIVES(PLAIN, replaced(log, "\nby Ann", "\nby Mary Jo Lee"), expected(52, 4));
}

Test(forms, headers)
{
    const char *counting = deck_of(FIFTY_TWO, ",", 0);
    const char *rows = log_of("$,@\n", FIFTY_TWO, ",", 3);
    GIVES(PLAIN, textf("Run,%s\n%s", counting, rows), expected(52, 3));
    GIVES(PLAIN, textf(",%s\n%s", deck_of(numbers("%d", 0, 52), ",", 0), rows), expected(52, 3));
    GIVES(PLAIN, textf("Run,%s\n%sRun,%s\n%s", counting, rows, counting, rows),
          textf("%s%s", expected(52, 3), expected(52, 3)));
    for (int decks = 1; decks <= 3; decks++) {
        GIVES(PLAIN, textf("%s\n%s", counting, log_of("@\n", SHORT_NAMES, ",", decks)),
              expected(52, decks));
        GIVES(PLAIN, textf("%s\n%s", counting, log_of("@\n", numbers("%d", 0, 52), ",", decks)),
              expected(52, decks));
        GIVES(PLAIN,
              textf("%s\n%s", deck_of(numbers("c%d", 1, 52), ",", 0),
                    log_of("@\n", FIFTY_TWO, ",", decks)),
              expected(52, decks));
        GIVES(PLAIN,
              textf("%s\n%s", deck_of(numbers("c%d", 1, 52), ",", 0),
                    log_of("@\n", SHORT_NAMES, ",", decks)),
              expected(52, decks));
    }
}

Test(forms, a_header_that_numbers_its_columns_out_of_order)
{
    const outcome got = GIVES(PLAIN, "id,Card 2,Card 4,Card 1,Card 3\nx,1,2,3,4\ny,4,3,1,2\n",
                              "3 1 4 2\n1 4 2 3\n");
    MENTIONS(got.format, "the header numbers them");
}

Test(forms, decks_that_run_over_several_lines)
{
    GIVES(PLAIN, "1 2 3\n4 5 6\n\n6 1 3\n2 5 4\n", "1 2 3 4 5 6\n6 1 3 2 5 4\n");
    GIVES(PLAIN, "[6 1 3\n 2 5 4]\n[2 1 3\n 6 5 4]\n", "6 1 3 2 5 4\n2 1 3 6 5 4\n");
    GIVES(PLAIN, "1. KS\n2. AS\n3. QS\n", "3 1 2\n");
    GIVES(WITH(.skip_columns = 2), "deck,at,card\n1,1,3\n1,2,1\n1,3,2\n2,1,2\n2,2,1\n2,3,3\n",
          "3 1 2\n2 1 3\n");
}

Test(forms, jokers_and_short_decks)
{
    GIVES(PLAIN, log_of("@\n", textf("%s/Joker", SHORT_NAMES), " ", 3), expected(53, 3));
    GIVES(PLAIN, log_of("@\n", textf("%s/JK1/JK2", SHORT_NAMES), " ", 3), expected(54, 3));
    GIVES(PLAIN, log_of("@\n", textf("%s/Black Joker/Red Joker", SHORT_NAMES), " ", 3),
          expected(54, 3));
    GIVES(PLAIN, log_of("@\n", playing_cards("A/7/8/9/T/J/Q/K", "", "C/D/H/S"), " ", 3),
          expected(32, 3));
    GIVES(PLAIN, log_of("@\n", playing_cards("A/6/7/8/9/T/J/Q/K", "", "C/D/H/S"), "\n", 3),
          expected(36, 3));
    MENTIONS(GIVES(PLAIN, "JK KS JK AS", "3 2 3 1 from 1 2 3 3\n").starting_order, "then jokers");
    GIVES(PLAIN, "JK KS KS AS JK AS", "3 2 2 1 3 1 from 1 2 3 1 2 3\n");

    const char *kinds = textf("%s/53/53", FIFTY_TWO);
    GIVES(PLAIN, log_of("@\n", textf("%s/JK/JK", SHORT_NAMES), "\n", 3),
          log_of(textf("@ from %s\n", deck_of(kinds, " ", 0)), kinds, " ", 3));
}

Test(forms, shoes)
{
    const char *names = textf("%s/%s", SHORT_NAMES, SHORT_NAMES);
    const char *kinds = textf("%s/%s", FIFTY_TWO, FIFTY_TWO);
    const char *wanted = log_of(textf("@ from %s\n", deck_of(kinds, " ", 0)), kinds, " ", 3);
    GIVES(PLAIN, log_of("@\n", names, " ", 3), wanted);
    GIVES(PLAIN, log_of("$ @\n", kinds, " ", 3), wanted);
    GIVES(PLAIN, log_of("@\n\n", names, "\n", 3), wanted);
    GIVES(WITH(.cards = 104), log_of("@\n", names, "\n", 3), wanted);
}

/* From UTF-8 whose characters take at most three bytes. */
static text widened(const char *narrow, int high_byte)
{
    char *bytes = keep(malloc(2 * strlen(narrow)), free);
    size_t size = 0;
    for (const unsigned char *at = (const unsigned char *)narrow; *at != 0; size += 2) {
        const int unit = *at < 0x80 ? *at : (at[0] & 15) << 12 | (at[1] & 63) << 6 | (at[2] & 63);
        at += *at < 0x80 ? 1 : 3;
        bytes[size + high_byte] = (char)(unit >> 8);
        bytes[size + 1 - high_byte] = (char)unit;
    }
    return (text){bytes, size};
}

Test(forms, utf16_with_and_without_a_mark)
{
    const char *log = log_of("@\r\n", playing_cards(TEN_RANKS, "", "♣/♦/♥/♠"), "\t", 4);
    for (int form = 0; form < 4; form++) {
        const outcome got =
            read_bytes(PLAIN, widened(textf("%s%s", form < 2 ? "\uFEFF" : "", log), form % 2));
        CHECK(strcmp(got.decks, expected(52, 4)) == 0, "form %d: %s", form, got.message);
        MENTIONS(got.format, form % 2 == 0 ? "UTF-16BE" : "UTF-16LE");
    }
    const char pairs[] = "\xFF\xFE\x3C\xD8\xAE\xDC \0\x3C\xD8\xA1\xDC";
    cr_assert_str_eq(read_bytes(PLAIN, (text){pairs, sizeof pairs - 1}).decks, "2 1\n");
}

Test(forms, code_pages)
{
    MENTIONS(GIVES(PLAIN,
                   "Pr\xFC"
                   "fung\n3\xA0"
                   "1\xA0"
                   "2\n",
                   "3 1 2\n")
                 .format,
             "Windows-1252");
    GIVES(WITH(.start = "é œ ü"), "\xFC \xE9 \x9C", "3 1 2\n");
    REFUSES(WITH(.start = "é ñ ü"), "\x81 \x82 \xA4", SHELF_ERROR_LOG, "another code page");
    REFUSES(WITH(.start = "\uFEFFé ñ ü"), "\x81 \x82 \xA4", SHELF_ERROR_LOG, "<encoding=cp437>");
    GIVES(WITH(.start = "\uFEFFé ñ ü", .encoding = "CP437"), "\x81 \x82 \xA4", "3 1 2\n");
}

Test(forms, names_of_columns_are_not_clubs)
{
    const char *header = deck_of(numbers("c%d", 1, 52), ",", 0);
    const outcome got =
        GIVES(PLAIN, textf("%s\n%s", header, log_of("@\n", SHORT_NAMES, ",", 3)), expected(52, 3));
    MENTIONS(got.starting_order, "from AC on top");
    cr_assert_null(strchr(got.names, 'c'));
    const char *hearts = playing_cards(SHORT_RANKS, "", "H");
    for (int decks = 1; decks <= 3; decks++) {
        GIVES(PLAIN,
              textf("%s\n%s", deck_of(numbers("C%d", 1, 13), ",", 0),
                    log_of("@\n", hearts, ",", decks)),
              expected(13, decks));
        GIVES(PLAIN,
              textf("%s\n%s", deck_of(numbers("s%d", 1, 8), ",", 0),
                    log_of("@\n", numbers("%d", 1, 8), ",", decks)),
              expected(8, decks));
        GIVES(PLAIN, log_of("@\n", numbers("c%d", 1, 13), ",", decks), expected(13, decks));
    }
}
