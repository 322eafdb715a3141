/* The reader as a handle: its calls, limits, memory and failures. */
#include <stdlib.h>

#include "harness.h"

SUITE(reader);

static shelf_status count_deck(void *state, const uint16_t *deck, const uint16_t *start,
                               uint32_t cards)
{
    (void)deck;
    (void)start;
    (void)cards;
    ++*(size_t *)state;
    return SHELF_OK;
}

static shelf_status feed_all(shelf_ctx *context, shelf_log *log, shelf_log_role role,
                             const char *file)
{
    shelf_status status = shelf_log_begin(context, log, role);
    THEN(shelf_log_feed(context, log, file, strlen(file)));
    THEN(shelf_log_end(context, log));
    return status;
}

Test(reader, calls_out_of_turn)
{
    size_t decks = 0;
    shelf_log *log = NULL;
    FAILS(shelf_log_new(ctx, &log, NULL, NULL), SHELF_ERROR_ARGUMENT, "on_deck");
    OK(shelf_log_new(ctx, &log, count_deck, &decks));
    FAILS(shelf_log_set_cards(ctx, log, 1), SHELF_ERROR_ARGUMENT, "at least 2");
    FAILS(shelf_log_set_cards(ctx, log, 65536), SHELF_ERROR_LIMIT, "65535");
    FAILS(shelf_log_set_encoding(ctx, log, "utf-88"), SHELF_ERROR_ARGUMENT, "cp437");
    FAILS(shelf_log_feed(ctx, log, "1", 1), SHELF_ERROR_ARGUMENT, "no file has begun");
    FAILS(shelf_log_begin(ctx, log, (shelf_log_role)2), SHELF_ERROR_ARGUMENT, "role");
    OK(feed_all(ctx, log, SHELF_LOG_DECKS, "2 1"));
    FAILS(shelf_log_set_chained(ctx, log, true), SHELF_ERROR_ARGUMENT, "before the first file");
    FAILS(shelf_log_begin(ctx, log, SHELF_LOG_START), SHELF_ERROR_ARGUMENT, "first file");
    OK(shelf_log_begin(ctx, log, SHELF_LOG_DECKS));
    FAILS(shelf_log_begin(ctx, log, SHELF_LOG_DECKS), SHELF_ERROR_ARGUMENT, "not ended");
    FAILS(shelf_log_feed(ctx, log, NULL, 1), SHELF_ERROR_ARGUMENT, "NULL");
    FAILS(shelf_log_end(ctx, log), SHELF_ERROR_LOG, "no deck");
    FAILS(shelf_log_begin(ctx, log, SHELF_LOG_DECKS), SHELF_ERROR_ARGUMENT, "has failed");
    shelf_log_free(log);
    cr_assert_str_eq(shelf_log_format(NULL), "");
}

static shelf_status refuse_deck(void *state, const uint16_t *deck, const uint16_t *start,
                                uint32_t cards)
{
    count_deck(state, deck, start, cards);
    return shelf_ctx_set_threads(ctx, 0);
}

Test(reader, a_callback_stops_it)
{
    size_t decks = 0;
    shelf_log *log = NULL;
    OK(shelf_log_new(ctx, &log, refuse_deck, &decks));
    FAILS(feed_all(ctx, log, SHELF_LOG_DECKS, expected(6, 3)), SHELF_ERROR_ARGUMENT, "threads");
    cr_assert_eq(decks, 1);
    shelf_log_free(log);
}

Test(reader, the_hash_is_of_the_bytes_of_each_file)
{
    size_t decks = 0;
    shelf_log *log = NULL;
    OK(shelf_log_new(ctx, &log, count_deck, &decks));
    OK(shelf_log_set_hashing(ctx, log, true));
    OK(feed_all(ctx, log, SHELF_LOG_DECKS, "2 3 1\n"));
    OK(feed_all(ctx, log, SHELF_LOG_DECKS, "\uFEFF3 1 2\r\n"));
    cr_assert_str_eq(
        shelf_log_sha256(log),
        "d8cb231a8ec6d1eb737ad67c9f9fe563b3e10ac6a52e861c20c36d4af9c58163"); /* from sha256sum */
    shelf_log_free(log);
}

Test(reader, reads_on_past_its_window)
{
    static const char *const layouts[][2] = {
        {"$,@\r\n", ","}, {"[@],", ","}, {"Pass $\n@\n", "\n"}, {"@\n", "\n"}};
    for (size_t i = 0; i < COUNT(layouts); i++) {
        for (size_t window = 700; window < 760; window += 7) {
            GIVES(WITH(.window = window), log_of(layouts[i][0], FIFTY_TWO, layouts[i][1], 12),
                  expected(52, 12));
        }
    }
    REFUSES(WITH(.window = 50),
            textf("%s{\"b\":[2,1,3]}", log_of("{\"a\":[@]}\n", "1/2/3", ",", 9)),
            SHELF_ERROR_AMBIGUOUS, "line 10");
}

Test(reader, limits)
{
    GIVES(PLAIN, expected(SHELF_MAX_CARDS, 1), expected(SHELF_MAX_CARDS, 1));
    REFUSES(PLAIN, log_of("@", numbers("%d", 0, SHELF_MAX_CARDS + 1), " ", 1), SHELF_ERROR_LIMIT,
            "65535 cards");
    GIVES(PLAIN, textf("2 1\n#%*s\n", SHELF_MAX_LOG_LINE - 1, ""), "2 1\n");
    REFUSES(PLAIN, textf("2 1\n#%*s\n", SHELF_MAX_LOG_LINE, ""), SHELF_ERROR_LIMIT,
            "line 2 is over the limit");
}

Test(reader, a_long_column)
{
    GIVES(PLAIN, log_of("@\n", numbers("%d", 1, 20000), "\n", 2), expected(20000, 2));
}

static void *count_allocation(void *state, size_t size)
{
    ++*(size_t *)state;
    return malloc(size);
}

static void release(void *state, void *block, size_t size)
{
    (void)state;
    (void)size;
    free(block);
}

/* All on one line, too, which is far longer than a line may be. */
Test(reader, memory_does_not_grow_with_the_log)
{
    const char *piece = log_of("[@],", FIFTY_TWO, ",", 100);
    size_t allocations[2] = {0, 0};
    for (size_t run = 0; run < 2; run++) {
        shelf_ctx *counting = NULL;
        shelf_log *log = NULL;
        size_t decks = 0;
        OK(shelf_ctx_new_with_allocator(&counting, count_allocation, release, &allocations[run]));
        OK(shelf_log_new(counting, &log, count_deck, &decks));
        OK(shelf_log_begin(counting, log, SHELF_LOG_DECKS));
        for (size_t i = 0; i < 200 + 800 * run; i++) {
            OK(shelf_log_feed(counting, log, piece, strlen(piece)));
        }
        OK(shelf_log_end(counting, log));
        cr_assert_eq(decks, 20000 + 80000 * run);
        shelf_log_free(log);
        shelf_ctx_free(counting);
    }
    cr_assert_eq(allocations[0], allocations[1]);
}

static shelf_status read_one(shelf_ctx *faulty, const char *start, const char *file)
{
    size_t decks = 0;
    shelf_log *log = NULL;
    shelf_status status = shelf_log_new(faulty, &log, count_deck, &decks);
    if (start != NULL) {
        THEN(feed_all(faulty, log, SHELF_LOG_START, start));
    }
    THEN(feed_all(faulty, log, SHELF_LOG_DECKS, file));
    shelf_log_free(log);
    return status;
}

static shelf_status read_several(shelf_ctx *faulty)
{
    shelf_status status = read_one(faulty, NULL, "id,n2,n1\n7,K♠,A♠\n8,A♠,K♠\n");
    THEN(read_one(faulty, NULL, "{\"d\":[2,1]}"));
    THEN(read_one(faulty, "a b c", "c\na\nb\n"));
    THEN(read_one(faulty, "3\n1\n2\n", "[2,1,3]"));
    return status;
}

static shelf_status find_remedies(shelf_ctx *faulty)
{
    const shelf_status status = read_one(faulty, NULL, "a b c\n");
    return status == SHELF_ERROR_AMBIGUOUS ? SHELF_OK : status;
}

Test(reader, survives_faults)
{
    check_faults(read_several);
    check_faults(find_remedies);
}

static int cancel(void *state, double done)
{
    (void)state;
    return done > 0;
}

Test(reader, a_large_piece_can_be_cancelled)
{
    OK(shelf_ctx_set_progress(ctx, cancel, NULL));
    FAILS(read_one(ctx, NULL, textf("%*s", 3 << 20, "")), SHELF_ERROR_CANCELLED, "cancelled");
}

Test(reader, tells_the_line_and_the_names_of_each_deck)
{
    outcome got = read_log(PLAIN, "# title\n2 0 1\n\n1 2 0\n");
    cr_assert_str_eq(got.lines, " 2 4");
    cr_assert_str_eq(got.names, " 1 2 0");
    got = read_log(WITH(.chained = true),
                   "Pass 1\nQh\nKh\nAh\nPass 2\nAh\nQh\nKh\nPass 3\nKh\nQh\nAh\n");
    cr_assert_str_eq(got.lines, " 6 10");
    cr_assert_str_eq(got.names, " Kh Qh Ah");
    cr_assert_str_eq(read_log(PLAIN, "[\"K♠\",\"A♠\",\"A♠\",\"K♠\"]").names, " K♠ A♠ A♠ K♠");

    size_t decks = 0;
    shelf_log *log = NULL;
    OK(shelf_log_new(ctx, &log, count_deck, &decks));
    OK(feed_all(ctx, log, SHELF_LOG_DECKS, "2 1"));
    cr_assert_eq(shelf_log_deck_line(log), 0);
    cr_assert_str_eq(shelf_log_card_name(log, 1), "");
    shelf_log_free(log);
}
