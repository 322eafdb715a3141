/* A log that is still being written. */
#include "harness.h"

SUITE(live);

static shelf_status count_deck(void *state, const uint16_t *deck, const uint16_t *start,
                               uint32_t cards)
{
    (void)deck;
    (void)start;
    (void)cards;
    ++*(int *)state;
    return SHELF_OK;
}

static void release_log(void *log)
{
    shelf_log_free(log);
}

static shelf_log *live_reader(int *decks)
{
    shelf_log *log = NULL;
    OK(shelf_log_new(ctx, &log, count_deck, decks));
    keep(log, release_log);
    OK(shelf_log_set_live(ctx, log, true));
    OK(shelf_log_begin(ctx, log, SHELF_LOG_DECKS));
    return log;
}

static shelf_status write_to(shelf_log *log, const char *lines)
{
    return shelf_log_feed(ctx, log, lines, strlen(lines));
}

Test(live, each_deck_comes_with_its_line_end)
{
    int decks = 0;
    shelf_log *log = live_reader(&decks);
    OK(write_to(log, textf("Table 5\r\n%s\r\n", deck_of(numbers("p%d", 1, 52), " ", 0))));
    for (int deck = 1; deck <= 3; deck++) {
        OK(write_to(log, deck_of(SHORT_NAMES, " ", deck)));
        cr_assert_eq(decks, deck - 1);
        OK(write_to(log, "\r\n"));
        cr_assert_eq(decks, deck);
    }
    cr_assert_eq(write_to(log, "AS KS QS\n"), SHELF_ERROR_LOG);
    MENTIONS(shelf_ctx_error(ctx), "line 6 has only 3 of 52");
}

Test(live, a_form_that_does_not_show_is_refused)
{
    int decks = 0;
    const char *lines = log_of("$ no cards here\n", "", "", 100);
    shelf_log *log = live_reader(&decks);
    cr_assert_neq(write_to(log, lines), SHELF_OK);
}

Test(live, it_reads_what_a_whole_file_does)
{
    static const char *const names[] = {
        "clean.txt",  "spreadsheet.csv",   "from-zero.jsonl",  "dotted.txt",
        "bridge.pbn", "poker-history.txt", "sorted-hands.csv", "card-objects.jsonl"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const char *log = load(data_path(textf("logs/%s", names[i]))).bytes;
        const outcome whole = read_log(WITH(.deals = true), log);
        cr_assert_str_eq(GIVES(WITH(.deals = true, .live = true), log, whole.decks).view,
                         whole.view);
    }
}
