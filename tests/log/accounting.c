/* Each record is audited, reported or refused, in every format. */
#include <stdlib.h>

#include "harness.h"
#include "log/format/stream.h"

SUITE(accounting);

enum {
    RECORDS = 12
};

static const char *damaged(const char *record, uint64_t *random)
{
    const int size = (int)strlen(record);
    const int at = 2 + pick(random, size - 2); /* a bracket alone holds no record */
    switch (pick(random, 5)) {
    case 0:
        return textf("%.*s", at, record);
    case 1:
        return textf("%.*s%s", at, record, record + at + 1);
    case 2:
        return textf("%.*s%c%s", at, record, "\"\\[]{}:,'x"[pick(random, 10)], record + at);
    case 3:
        return strstr(record, "deck") == NULL
                   ? "jam"
                   : replaced(replaced(record, "deck", "Deck"), "7", "8");
    default:
        return strstr(record, "deck") == NULL ? "7" : "{\"jam\": true}";
    }
}

/* Whether the line is that of a deck, within a bad deck, or listed as having none. */
static bool is_accounted_for(outcome got, int line)
{
    if (strstr(textf("%s ", got.lines), textf(" %d ", line)) != NULL ||
        strstr(got.problems, textf("line %d ", line)) != NULL) {
        return true;
    }
    for (const char *at = strstr(got.problems, "from line "); at != NULL;
         at = strstr(at + 1, "from line ")) {
        char *rest;
        if (strtol(at + strlen("from line "), &rest, 10) <= line &&
            strtol(rest + strlen(" to line "), NULL, 10) >= line) {
            return true;
        }
    }
    const char *listed = strstr(got.format, "with no deck (");
    if (listed == NULL) {
        return false;
    }
    listed = strchr(listed, '(') + 1;
    return strstr(textf(" %.*s,", (int)strcspn(listed, ")"), listed), textf(" %d,", line)) != NULL;
}

Test(accounting, no_damaged_record_vanishes)
{
    static const struct {
        const char *form, *separator;
        int skip_columns;
    } forms[] = {{"@", " ", 0},
                 {"a,\"b\",@", ",", 0},
                 {"a b @", " ", 2},
                 {"[@]", ", ", 0},
                 {"[\"@\"]", "\",\"", 0},
                 {"{\"at\": \"C:\\\\\", \"deck\": [@]}", ",", 0},
                 {"{\"run\": {\"deck\": \"@\"}, \"by\": [{}]}", " ", 0}};
    uint64_t random = 3;
    int read = 0;
    const int turns = 700;
    for (int turn = 0; turn < turns; turn++) {
        const size_t form = (size_t)turn % COUNT(forms);
        const int spoiled[2] = {1 + pick(&random, RECORDS), 1 + pick(&random, RECORDS)};
        const char *log = "";
        for (int line = 1; line <= RECORDS; line++) {
            const char *record = replaced(
                forms[form].form, "@", deck_of(numbers("%d", 1, 20), forms[form].separator, line));
            log =
                textf("%s%s\n", log,
                      line == spoiled[0] || line == spoiled[1] ? damaged(record, &random) : record);
        }
        const outcome got =
            read_log(WITH(.skip_bad = true, .skip_columns = forms[form].skip_columns), log);
        read += got.status == SHELF_OK;
        for (int line = 1; line <= RECORDS && got.status == SHELF_OK; line++) {
            CHECK(is_accounted_for(got, line), "line %d vanished (%s; %s) from\n%s", line,
                  got.format, got.problems, log);
        }
    }
    CHECK(10 * read > 9 * turns, "only %d logs were read", read);
}

Test(accounting, no_block_of_a_column_vanishes)
{
    static const char *const slips[] = {"", "x\n", "7\n7\n", "\n", "# note\n", "{\"a\": 1}\n"};
    const char *names = numbers("%02d", 1, 12);
    for (int card = 1; card <= 12; card++) {
        for (size_t slip = 0; slip < COUNT(slips); slip++) {
            const char *block = replaced(textf("%s\n\n", deck_of(names, "\n", 9)),
                                         textf("%02d\n", card), slips[slip]);
            const char *good = log_of("@\n\n", names, "\n", 3);
            const outcome got = GIVES(WITH(.skip_bad = true), textf("%s%s%s", good, block, good),
                                      textf("%s%s", expected(12, 3), expected(12, 3)));
            CHECK(is_accounted_for(got, 41) || is_accounted_for(got, 42), "card %d, slip %zu: %s",
                  card, slip, got.problems);
        }
    }
    REFUSES(PLAIN, "2\n1\n3\n\n3\n1\n2\n\n{\"deck\": [3, 3, 1]}\n", SHELF_ERROR_LOG,
            "line 9 has cards under another key");
}

/* A format in which "deal 312" is a deck, with a digit for each card. */
static shelf_status parse_digits(shelf_ctx *context, void *state, shf_record_builder *out,
                                 const shf_record *record)
{
    if (record == NULL || strncmp(record->text, "deal ", 5) != 0) {
        return shf_pass_record(context, state, out, record);
    }
    for (size_t i = 5; i < record->size; i++) {
        SHF_TRY(shf_builder_add(context, out, record->line, (char[]){record->text[i], ' '}, 2));
    }
    return shf_emit_deck(context, out, record->line);
}

Test(accounting, a_format_that_rewrites_its_lines)
{
    static const shf_log_format digits = {
        .name = "digits", .description = "as digits", .state_size = 1, .parse = parse_digits};
    const outcome got = GIVES(WITH(.format = &digits, .skip_bad = true),
                              "Table A\ndeal 3142\ndeal x\ndeal 2413", "3 1 4 2\n2 4 1 3\n");
    cr_assert_str_eq(got.lines, " 2 4");
    MENTIONS(got.problems, "line 3 has a stray \"x\"");
    MENTIONS(got.format, "4 numbers as digits; ignored 1 line with no deck (1); left out 1");
}
