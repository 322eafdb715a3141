#include "harness.h"

#include <stdarg.h>
#include <stdlib.h>

#include "log/log.h"

typedef struct writer {
    FILE *stream;
    char *bytes;
    size_t size;
} writer;

static void open_writer(writer *out)
{
    out->stream = open_memstream(&out->bytes, &out->size);
    CHECK(out->stream != NULL, "no memory");
}

static const char *close_writer(writer *out)
{
    fclose(out->stream);
    return keep(out->bytes, free);
}

const char *textf(const char *format, ...)
{
    writer out;
    open_writer(&out);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(out.stream, format, arguments);
    va_end(arguments);
    return close_writer(&out);
}

text load(const char *path)
{
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL, "cannot open %s", path);
    writer out;
    open_writer(&out);
    for (int byte = getc(file); byte != EOF; byte = getc(file)) {
        putc(byte, out.stream);
    }
    fclose(file);
    const char *bytes = close_writer(&out);
    return (text){bytes, out.size};
}

typedef struct heard {
    writer decks;
    writer problems;
} heard;

static void write_deck(FILE *stream, const uint16_t *deck, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        fprintf(stream, i == 0 ? "%d" : " %d", deck[i]);
    }
}

static shelf_status hear_deck(void *state, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    FILE *stream = ((heard *)state)->decks.stream;
    write_deck(stream, deck, cards);
    if (start != NULL) {
        fputs(" from ", stream);
        write_deck(stream, start, cards);
    }
    putc('\n', stream);
    return SHELF_OK;
}

static shelf_status hear_problem(void *state, uint64_t line, const char *problem)
{
    MENTIONS(problem, textf("line %d ", (int)line));
    fprintf(((heard *)state)->problems.stream, "%s\n", problem);
    return SHELF_OK;
}

static shelf_log *new_reader(settings options, heard *state)
{
    shelf_log *log = NULL;
    OK(shelf_log_new(ctx, &log, hear_deck, state));
    OK(shelf_log_set_chained(ctx, log, options.chained));
    OK(shelf_log_set_skip_bad(ctx, log, options.skip_bad ? hear_problem : NULL));
    if (options.encoding != NULL) {
        OK(shelf_log_set_encoding(ctx, log, options.encoding));
    }
    if (options.cards != 0) {
        OK(shelf_log_set_cards(ctx, log, (uint32_t)options.cards));
    }
    if (options.skip_lines != 0) {
        OK(shelf_log_set_skip_lines(ctx, log, (uint32_t)SHF_MAX(options.skip_lines, 0)));
    }
    if (options.skip_columns != 0) {
        OK(shelf_log_set_skip_columns(ctx, log, (uint32_t)SHF_MAX(options.skip_columns, 0)));
    }
    if (options.window != 0) {
        log->window_size = options.window;
    }
    return log;
}

static shelf_status feed_file(shelf_log *log, shelf_log_role role, text file, size_t piece)
{
    shelf_status status = shelf_log_begin(ctx, log, role);
    for (size_t done = 0; done < file.size; done += SHF_MIN(piece, file.size - done)) {
        THEN(shelf_log_feed(ctx, log, file.bytes + done, SHF_MIN(piece, file.size - done)));
    }
    THEN(shelf_log_end(ctx, log));
    return status;
}

static outcome read_in_pieces(settings options, const text *files, size_t count, size_t piece)
{
    heard state;
    open_writer(&state.decks);
    open_writer(&state.problems);
    shelf_log *log = new_reader(options, &state);
    shelf_status status = SHELF_OK;
    if (options.start != NULL) {
        status =
            feed_file(log, SHELF_LOG_START, (text){options.start, strlen(options.start)}, piece);
    }
    for (size_t i = 0; i < count; i++) {
        THEN(feed_file(log, SHELF_LOG_DECKS, files[i], piece));
    }
    const outcome result = {status,
                            textf("%s", status == SHELF_OK ? "" : shelf_ctx_error(ctx)),
                            close_writer(&state.decks),
                            close_writer(&state.problems),
                            textf("%s", shelf_log_format(log)),
                            textf("%s", shelf_log_starting_order(log))};
    shelf_log_free(log);
    return result;
}

outcome read_files(settings options, const text *files, size_t count)
{
    const outcome whole = read_in_pieces(options, files, count, SIZE_MAX);
    const outcome split = read_in_pieces(options, files, count, 1);
    CHECK(whole.status == split.status && strcmp(whole.message, split.message) == 0 &&
              strcmp(whole.decks, split.decks) == 0 &&
              strcmp(whole.problems, split.problems) == 0 &&
              strcmp(whole.format, split.format) == 0,
          "the pieces matter in: %.80s", files[0].bytes);
    return whole;
}

outcome read_bytes(settings options, text file)
{
    return read_files(options, &file, 1);
}

outcome read_log(settings options, const char *log)
{
    return read_bytes(options, (text){log, strlen(log)});
}

outcome check_gives(const char *file, int line, settings options, const char *log,
                    const char *decks)
{
    const outcome got = read_log(options, log);
    if (got.status != SHELF_OK || strcmp(got.decks, decks) != 0) {
        fail_at(file, line, "\"%.70s\" gave \"%.40s\", read as %s%s", log, got.decks, got.format,
                got.message);
    }
    return got;
}

void check_refuses(const char *file, int line, settings options, const char *log,
                   shelf_status status, const char *words)
{
    const outcome got = read_log(options, log);
    if (got.status != status || strstr(got.message, words) == NULL) {
        fail_at(file, line, "\"%.70s\" gave status %d: %s%s", log, got.status, got.format,
                got.message);
    }
}

const char *numbers(const char *format, int first, int count)
{
    writer out;
    open_writer(&out);
    for (int i = 0; i < count; i++) {
        fputs(i == 0 ? "" : "/", out.stream);
        fprintf(out.stream, format, first + i);
    }
    return close_writer(&out);
}

/* Returns the number of names. */
static size_t split_names(const char ***list, const char *names)
{
    char *copy = keep(strdup(names), free);
    *list = keep(calloc(strlen(names) + 1, sizeof **list), free);
    size_t count = 0;
    while (copy != NULL) {
        (*list)[count++] = strsep(&copy, "/");
    }
    return count;
}

const char *playing_cards(const char *ranks, const char *between, const char *suits)
{
    const char **rank;
    const char **suit;
    const size_t rank_count = split_names(&rank, ranks);
    const size_t suit_count = split_names(&suit, suits);
    writer out;
    open_writer(&out);
    for (size_t i = 0; i < rank_count * suit_count; i++) {
        fprintf(out.stream, "%s%s%s%s", i == 0 ? "" : "/", rank[i % rank_count], between,
                suit[i / rank_count]);
    }
    return close_writer(&out);
}

const char *deck_of(const char *names, const char *separator, int number)
{
    const char **cards;
    const size_t count = split_names(&cards, names);
    uint64_t random = (uint64_t)number * 1000003;
    writer out;
    open_writer(&out);
    for (size_t i = 0; i < count; i++) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const size_t drawn = number == 0 ? i : i + (size_t)(random >> 33) % (count - i);
        fprintf(out.stream, "%s%s", i == 0 ? "" : separator, cards[drawn]);
        cards[drawn] = cards[i];
    }
    return close_writer(&out);
}

const char *log_of(const char *form, const char *names, const char *separator, int decks)
{
    writer out;
    open_writer(&out);
    for (int number = 1; number <= decks; number++) {
        for (const char *at = form; *at != '\0'; at++) {
            if (*at == '@') {
                fputs(deck_of(names, separator, number), out.stream);
            } else {
                fprintf(out.stream, *at == '$' ? "%d" : "%c", *at == '$' ? number : *at);
            }
        }
    }
    return close_writer(&out);
}

const char *expected(int cards, int decks)
{
    return log_of("@\n", numbers("%d", 1, cards), " ", decks);
}

const char *replaced(const char *whole, const char *old, const char *fresh)
{
    const char *at = strstr(whole, old);
    CHECK(at != NULL, "there is no \"%s\" to replace", old);
    return textf("%.*s%s%s", (int)(at - whole), whole, fresh, at + strlen(old));
}
