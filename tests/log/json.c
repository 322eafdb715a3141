/* JSON is read as Jansson reads it, and no object's deck is lost or counted twice. */
#include <stdlib.h>

#include "harness.h"
#include "json_oracle.h"

SUITE(json);

static const char *awkward_text(uint64_t *random)
{
    static const char *const pieces[] = {"\\", "\"", "[", "]",    "{",  "}",   ":",
                                         ",",  "'",  " ", "/",    "\n", "\t",  "\\u0041",
                                         "♠",  "🂡",  "#", "deck", "3",  "null"};
    const char *made = "";
    for (int left = pick(random, 5); left > 0; left--) {
        made = textf("%s%s", made, pieces[pick(random, COUNT(pieces))]);
    }
    return made;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static json_t *random_value(uint64_t *random, int depth)
{
    const int kind = depth == 0 ? 4 + pick(random, 3) : pick(random, depth < 4 ? 7 : 5);
    if (kind < 4) {
        return kind == 0   ? json_string(awkward_text(random))
               : kind == 1 ? json_integer(pick(random, 99) - 9)
               : kind == 2 ? json_real(pick(random, 9) * 1e21)
                           : json_null();
    }
    json_t *made = kind == 6 ? json_object() : json_array();
    for (int left = pick(random, 8); left > 0; left--) {
        json_t *inner =
            kind == 4 ? json_integer(pick(random, 53)) : random_value(random, depth + 1);
        if (kind == 6) {
            json_object_set_new(made, awkward_text(random), inner);
        } else {
            json_array_append_new(made, inner);
        }
    }
    return made;
}

static const char *dumped(json_t *value, uint64_t *random, bool on_one_line)
{
    static const size_t styles[] = {0, JSON_COMPACT, JSON_ENSURE_ASCII | JSON_ESCAPE_SLASH,
                                    JSON_INDENT(2)};
    const char *written = keep(json_dumps(value, styles[pick(random, on_one_line ? 3 : 4)]), free);
    json_decref(value);
    return written;
}

Test(json, random_documents_split_as_jansson_reads_them)
{
    uint64_t random = 1;
    for (int turn = 0; turn < 1500; turn++) {
        const char *document = dumped(random_value(&random, 0), &random, false);
        const char *difference = differs_from_jansson(
            ctx, document, strlen(document), turn % 2 == 0 ? SIZE_MAX : 1 + (size_t)turn % 5);
        CHECK(difference == NULL, "%s differ in %s", difference, document);
    }
    static const char *const spaced[] = {"{\"a\"\n:\n[1\n,2]\r,\"b\" \r\n : 3}", "[7,\n[1]\n,[2]]",
                                         "{\"a\":[7,\n{\"b\":1}\n,\n{\"c\":\n{\"d\":[2]}}]}"};
    for (size_t i = 0; i < COUNT(spaced); i++) {
        cr_assert_null(differs_from_jansson(ctx, spaced[i], strlen(spaced[i]), 3), "%s", spaced[i]);
    }
}

Test(json, other_members_hide_no_deck)
{
    uint64_t random = 2;
    const char *names = numbers("%d", 1, 20);
    for (int turn = 0; turn < 60; turn++) {
        const char *log = "";
        for (int deck = 1; deck <= 4; deck++) {
            json_t *object = json_object();
            json_object_set_new(object, textf("x%s", awkward_text(&random)),
                                random_value(&random, 3));
            json_object_set_new(object, "folder", json_string(awkward_text(&random)));
            json_object_set_new(object, "order",
                                json_loads(textf("[%s]", deck_of(names, ",", deck)), 0, NULL));
            json_object_set_new(object, "note", json_string(awkward_text(&random)));
            log = textf("%s%s\n", log, dumped(object, &random, false));
        }
        GIVES(PLAIN, log, expected(20, 4));
    }
}

Test(json, escapes)
{
    GIVES(PLAIN, log_of("{\"at\": \"C:\\\\\", \"deck\": [@]}\n", FIFTY_TWO, ",", 3),
          expected(52, 3));
    GIVES(PLAIN, log_of("{'at': 'a [b', 'deck': [@]}\n", FIFTY_TWO, ",", 3), expected(52, 3));
    GIVES(PLAIN, log_of("{\"deck\": \"@\"}\n", SHORT_NAMES, "\\n", 3), expected(52, 3));
    GIVES(PLAIN, "{\"deck\": [2,1,3]}\n{\"d\\u0065ck\"\n: [3,1,2]}\n", "2 1 3\n3 1 2\n");
    GIVES(WITH(.start = "a/b\nc\\\nd\n"), "[\"c\\\\\", \"d\", \"a\\/b\"]", "2 3 1\n");
    GIVES(PLAIN, log_of("\"C:\\logs\\\",\"@\"\n", SHORT_NAMES, "\",\"", 3), expected(52, 3));
}

Test(json, two_decks_under_keys_that_are_alike)
{
    static const char *const forms[] = {"{\"order0\": [%s], \"order1\": [@]}\n",
                                        "{\"in\": {\"deck\": [%s]}, \"out\": {\"deck\": [@]}}\n",
                                        "{\"in$\": [%s], \"out$\": [@]}\n",
                                        "{\"deck\": [%s], \"Deck\": [@]}\n"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        const char *log =
            log_of(replaced(forms[i], "%s", deck_of(FIFTY_TWO, ",", 99)), FIFTY_TWO, ",", 3);
        REFUSES(PLAIN, log, SHELF_ERROR_AMBIGUOUS, "<skip_columns=0><skip_columns=1>");
        MENTIONS(GIVES(WITH(.skip_columns = 1), log, expected(52, 3)).format,
                 "ignored 3 long lists under other keys");
    }
    GIVES(WITH(.skip_columns = 1),
          "{\"d0\":[2,1,3],\"d1\":[3,1,2]}\n{\"d1\":[2,3,1],\"d0\":[3,2,1]}", "3 1 2\n2 3 1\n");
    REFUSES(PLAIN, "{\"d\":[2,1,3],\"d\":[3,1,2]}\n{\"d\":[2,3,1]}", SHELF_ERROR_AMBIGUOUS,
            "second key on line 1,");
}

Test(json, keys_that_number_the_decks_of_a_log)
{
    GIVES(PLAIN, log_of("{\"run$\": [@]}\n", FIFTY_TWO, ",", 3), expected(52, 3));
    GIVES(PLAIN, textf("{%s}", log_of("\"id$\": {\"deck\": [@]},", FIFTY_TWO, ",", 3)),
          expected(52, 3));
    GIVES(PLAIN, "{\"decks\":[[2,1,3],[3,1,2]]}\n{\"decks\":[[2,3,1]]}", "2 1 3\n3 1 2\n2 3 1\n");
}

Test(json, no_choice_of_key_is_offered_that_would_lose_decks)
{
    const char *log = log_of("{\"deck\": [@]}\n", FIFTY_TWO, ",", 9);
    const outcome got = read_log(
        PLAIN, replaced(replaced(log, "}\n{\"deck", "}\n{\"Deck"), "}\n{\"deck", "}\n{\"DECK"));
    MENTIONS(got.message, "second key on lines 2, 3,");
    cr_assert_str_eq(got.remedies, "<format=rows>");
    MENTIONS(read_log(WITH(.skip_columns = -1), replaced(log, "}\n{\"deck", "}\n{\"Deck")).format,
             "with no deck (2)");
}

Test(json, an_object_without_its_deck)
{
    REFUSES(PLAIN, "{\"d\":[2,1,3]}\n{\"D\":[2,2,3]}\n{\"d\":[3,1,2]}", SHELF_ERROR_LOG,
            "line 2 has cards under another key, \"D\"");
    REFUSES(PLAIN, "{\"a1\":[2,1,3],\n\"b\":[2,2,3],\n\"a2\":[3,1,2]}", SHELF_ERROR_LOG,
            "line 2 has cards");
    MENTIONS(
        GIVES(PLAIN, "{\"runs\":[\n{\"d\":[2,1,3],\"by\":[{}]},\n{\"jam\":true},\n{}]}", "2 1 3\n")
            .format,
        "ignored 2 lines with no deck (3, 4)");
    MENTIONS(GIVES(PLAIN, "[null,\n [2,1,3]]", "2 1 3\n").format, "ignored 1 line");
}

/* Games 1, 4, 5 and 8 of 8 have `none` in place of a deck. In `key`, '$' is the game's number. */
static const char *games_of(const char *key, const char *deck, const char *none)
{
    const char *log = "";
    for (int game = 1, decks = 0; game <= 8; game++) {
        const char *own =
            game % 4 < 2 ? none : replaced(deck, "@", deck_of(numbers("%d", 1, 20), ",", ++decks));
        log = textf("%s%s%s%s", log, game == 1 ? "" : ",",
                    *key == '\0' ? "" : replaced(key, "$", textf("%c", 'a' + game)), own);
    }
    return log;
}

Test(json, every_game_without_a_deck_is_counted)
{
    static const char *const nones[] = {"null", "\"jam, twice\"", "{}", "{\"error\":{\"code\":7}}"};
    static const char *const decks[] = {"[@]", "{\"at\":1,\"deck\":[@]}"};
    const char *wanted = expected(20, 4);
    for (size_t i = 0; i < COUNT(nones); i++) {
        for (size_t j = 0; j < COUNT(decks); j++) {
            const char *list = games_of("", decks[j], nones[i]);
            const char *four = "in JSON; ignored 4 lines with no deck (1)";
            MENTIONS(GIVES(PLAIN, textf("[%s]", list), wanted).format, four);
            MENTIONS(GIVES(PLAIN, textf("{\"games\":[%s]}", list), wanted).format, four);
        }
        const char *map = games_of("\"$\":", decks[1], nones[i]);
        const char *four = "ignored 4 members with no deck";
        MENTIONS(GIVES(PLAIN, textf("{%s}", map), wanted).format, four);
        MENTIONS(GIVES(PLAIN, textf("{\"by\":1,\"games\":{%s}}", map), wanted).format, four);
        map = textf("{%s}", games_of("\"$\":", decks[0], nones[i]));
        MENTIONS(GIVES(WITH(.format_name = "rows"), map, wanted).format, four);
    }
    const char *labeled = log_of("[$,[@]]\n", numbers("%d", 1, 20), ",", 4);
    cr_assert_null(strstr(GIVES(PLAIN, labeled, wanted).format, "ignored"));
    MENTIONS(
        GIVES(WITH(.deals = true), "[[\"KS\",\"2C\"],null,null,[\"AD\",\"TH\"]]", "52 2\n14 36\n")
            .format,
        "2 lines with no deck");
}

Test(json, depth_is_limited)
{
    REFUSES(PLAIN, log_of("[", "", "", 2049), SHELF_ERROR_LIMIT, "2048 open brackets");
}
