/* --html: what the page holds, and how its file is written. */
#include "shell.h"

COMMAND_SUITE(html);

#define ANALYZE "analyze --shelves 3 --cards 12"

static size_t count_of(const char *page, const char *words)
{
    size_t count = 0;
    for (page = strstr(page, words); page != NULL; page = strstr(page + 1, words)) {
        count++;
    }
    return count;
}

static const char *whole_page(const char *path)
{
    static const char *const never[] = {
        "<script", "<img", "src=", "href=", "url(", "nan", "-inf\""};
    static const char *const tags[] = {"html", "svg", "figure", "table", "div", "tr", "td", "text"};
    const char *page = read_file(path);
    cr_assert(strstr(page, "<!DOCTYPE html>") == page);
    HOLDS(page, "libshelf " SHELF_VERSION);
    for (size_t i = 0; i < COUNT(never); i++) {
        CHECK(count_of(page, never[i]) == 0, "the page has %s", never[i]);
    }
    for (size_t i = 0; i < COUNT(tags); i++) {
        const size_t opened =
            count_of(page, text("<%s>", tags[i])) + count_of(page, text("<%s ", tags[i]));
        CHECK(opened > 0 && opened == count_of(page, text("</%s>", tags[i])), "<%s>", tags[i]);
    }
    return page;
}

Test(html, an_audit_has_every_part)
{
    const json_t *answer = answer_with(1, "audit \"$LOGS/clean.txt\" --html report.html");
    const char *page = whole_page("report.html");
    const char *hash = text_at(answer, "files.0.sha256");
    cr_assert_eq(strlen(hash), 64);
    HOLDS(output_of(0, "sha256sum \"$LOGS/clean.txt\""), hash);
    HOLDS(page, hash);
    for (size_t i = 0; i < json_array_size(at(answer, "tests")); i++) {
        HOLDS(page, text(">%s<", text_at(answer, text("tests.%zu.name", i))));
    }
    HOLDS(page, "verdict bad");
    HOLDS(page, "<figcaption>valleys");
    HOLDS(page, "Where the decks differ");
    HOLDS(page, "Card by position");
    HOLDS(page, "Card 9 to card 10");
    HOLDS(page, "Distance by passes");
}

Test(html, slow_an_analysis_draws_any_shuffler)
{
    static const char *const cases[] = {"--uniform --cards 1", "--signs=+ --cards 9",
                                        "--routine riffles:2,shelves:2,cut --cards 8",
                                        "--shelves 10 --passes 64 --cards 5", "--shelves 10"};
    for (size_t i = 0; i < COUNT(cases); i++) {
        HOLDS(output_of(0, text("shelf analyze %s --html page.html", cases[i])), "dequate");
        HOLDS(whole_page("page.html"), "Distance by passes");
    }
    HOLDS(read_file("page.html"), "0.0102784");
}

Test(html, names_and_cards_stay_text)
{
    output_of(
        0, "printf '%s\\n' 'a b <script>' 'b <script> a' 'a b <img>' 'b a <script>' "
           "'<script> b a' >\"$(printf '<img src>&\\377\\033.txt')\"; echo a b '<script>' >start");
    const json_t *answer = answer_of("audit ./*.txt --start start --skip-bad --html page.html");
    SAME(text_at(answer, "files.1.name"), "./<img src>&\\xFF\\x1B.txt");
    const char *page = whole_page("page.html");
    HOLDS(page, "./&#60;img src&#62;&#38;\\xFF\\x1B.txt");
    HOLDS(page, "&#60;script&#62;");
    cr_assert_null(strchr(output_of(0, "shelf audit ./*.txt --start start --skip-bad"), '\033'));
}

Test(html, a_failure_leaves_the_old_report_and_nothing_else)
{
    output_of(0, "mkdir out; echo old >out/page.html");
    const outcome full = shell("ulimit -f 4; shelf " ANALYZE " --html out/page.html");
    cr_assert_eq(full.status, 2);
    HOLDS(full.err, "cannot write out/page.html: File too large");
    refused("audit \"$LOGS/mistyped.txt\" --html out/page.html", "line 3");
    SAME(output_of(0, "ls -A out; cat out/page.html"), "page.html\nold\n");

    refused(ANALYZE " --html missing/page.html", "cannot write missing/page.html: No such file");
    refused(ANALYZE " --html out", "Is a directory");
    refused("audit out/page.html --html ./out/page.html", "would replace");
    refused("audit - --html out/page.html <out/page.html", "would replace");
}

Test(html, links_modes_and_pipes_survive)
{
    output_of(0, "echo old >kept.html; chmod 640 kept.html; mkdir in; ln -s ../kept.html in/link; "
                 "shelf " ANALYZE " --html in/link && test -L in/link");
    whole_page("kept.html");
    HOLDS(output_of(0, "ls -l kept.html"), "-rw-r-----");
    HOLDS(output_of(0, "umask 022; shelf " ANALYZE " --html new.html; ls -l new.html"),
          "-rw-r--r--");

    /* A named pipe comes first: were it replaced, the devices below would be too. */
    output_of(0, "mkfifo pipe; cat pipe >piped.html & shelf " ANALYZE " --html pipe && "
                 "test -p pipe && wait");
    whole_page("piped.html");
    refused(ANALYZE " --html /dev/full", "cannot write /dev/full: No space left");
    output_of(0, "shelf " ANALYZE " --html /dev/stdout >sent.html");
    SAME(whole_page("sent.html"), output_of(0, "shelf " ANALYZE " --html -"));
    refused(ANALYZE " --html - --json", "cannot both");
}

Test(html, slow_an_analysis_qualifies_its_plots)
{
    HOLDS(output_of(0, "shelf analyze --riffles 3 --cards 8 --html -"),
          "the wrong one for riffles");
    const char *starved = output_of(0, "shelf analyze --shelves 10 --work-limit 1e5 --html -");
    HOLDS(starved, "There is no map: it is too costly");
}
