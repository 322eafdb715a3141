#include "harness.h"

#include <stdarg.h>
#include <stdlib.h>

#include "log/handle.h"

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
    writer lines;
    char names[256];
    const char *view;
    const shelf_log *log;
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
    heard *all = state;
    fprintf(all->lines.stream, " %d", (int)shelf_log_deck_line(all->log));
    all->names[0] = '\0';
    for (size_t i = 0, size = 0; i < cards && size + 41 < sizeof all->names; i++) {
        size += (size_t)sprintf(all->names + size, " %s", shelf_log_card_name(all->log, deck[i]));
    }
    FILE *stream = all->decks.stream;
    write_deck(stream, deck, cards);
    if (start != NULL) {
        fputs(" from ", stream);
        write_deck(stream, start, cards);
    }
    putc('\n', stream);
    return SHELF_OK;
}

static shelf_status hear_deal(void *state, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    heard *all = state;
    CHECK(dealt <= shelf_view_dealt(view), "a deal of %u is over its view", dealt);
    if (*all->view == '\0') {
        char *words = NULL;
        OK(shelf_view_describe(ctx, &words, view));
        all->view = textf("%s", words);
        shelf_string_free(words);
    }
    return hear_deck(state, values, NULL, dealt);
}

static void set_view(shelf_log *log, const settings *options)
{
    size_t hands = 0;
    while (hands < COUNT(options->hands) && options->hands[hands] != 0) {
        hands++;
    }
    OK(shelf_log_set_on_deal(ctx, log, options->deals ? hear_deal : NULL));
    OK(shelf_log_set_by(ctx, log, options->by));
    OK(shelf_log_set_deal(ctx, log, (uint32_t)options->dealt, options->hands, hands));
    if (options->shoe != 0) {
        OK(shelf_log_set_shoe(ctx, log, (uint32_t)options->shoe));
    }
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
    log->options.format = options.format;
    if (options.format_name != NULL) {
        OK(shelf_log_set_format(ctx, log, options.format_name));
    }
    OK(shelf_log_set_live(ctx, log, options.live));
    set_view(log, &options);
    state->log = log;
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
    heard state = {.view = ""};
    open_writer(&state.lines);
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
    const char *remedies = "";
    for (size_t i = 0; i < shelf_log_remedies(log); i++) {
        CHECK(status != SHELF_OK && *shelf_log_remedy(log, i, SHELF_REMEDY_CONDITION) != '\0',
              "remedy %zu is out of place", i);
        remedies = textf("%s<%s=%s>", remedies, shelf_log_remedy(log, i, SHELF_REMEDY_SETTING),
                         shelf_log_remedy(log, i, SHELF_REMEDY_VALUE));
    }
    const outcome result = {status,
                            textf("%s", status == SHELF_OK ? "" : shelf_ctx_error(ctx)),
                            remedies,
                            close_writer(&state.lines),
                            textf("%s", state.names),
                            close_writer(&state.decks),
                            state.view,
                            close_writer(&state.problems),
                            textf("%s", shelf_log_format(log)),
                            textf("%s", shelf_log_starting_order(log))};
    shelf_log_free(log);
    return result;
}

static int number_after(const char *remedy)
{
    const int number = (int)strtol(strchr(remedy, '=') + 1, NULL, 10);
    return number == 0 ? -1 : number;
}

static void check_remedies(settings options, text file, outcome refused)
{
    for (const char *at = strchr(refused.remedies, '<'); at != NULL; at = strchr(at + 1, '<')) {
        settings changed = options;
        changed.skip_bad = true;
        if (strncmp(at, "<cards", 6) == 0) {
            changed.cards = number_after(at);
            changed.shoe = 0;
        } else if (strncmp(at, "<shoe", 5) == 0) {
            changed.shoe = number_after(at);
            changed.cards = 0;
        } else if (strncmp(at, "<dealt", 6) == 0) {
            changed.dealt = number_after(at);
        } else if (strncmp(at, "<hands", 6) == 0) {
            const char *size = at + strlen("<hands");
            for (size_t i = 0; *size != '>' && i < COUNT(changed.hands); i++) {
                changed.hands[i] = (uint32_t)strtoul(size + 1, NULL, 10);
                size += 1 + strcspn(size + 1, ",>");
            }
        } else if (strncmp(at, "<by=ranks", 9) == 0) {
            changed.by = SHELF_BY_RANKS;
        } else if (strncmp(at, "<format", 7) == 0) {
            changed.format_name = textf("%.*s", (int)strcspn(at + 8, ">"), at + 8);
        } else if (strncmp(at, "<skip_lines", 11) == 0) {
            changed.skip_lines = number_after(at);
        } else if (strncmp(at, "<skip_columns", 13) == 0) {
            changed.skip_columns = number_after(at);
        } else if (strncmp(at, "<encoding=cp437", 15) == 0) {
            changed.encoding = "cp437";
        } else if (strncmp(at, "<chained", 8) == 0) {
            changed.chained = true;
        } else if (strncmp(at, "<start", 6) == 0) {
            continue; /* only the user can write that file */
        }
        const outcome got = read_in_pieces(changed, &file, 1, SIZE_MAX);
        CHECK(got.status == SHELF_OK ||
                  (*got.remedies != '\0' && strcmp(got.message, refused.message) != 0),
              "%s does not read \"%.70s\": %s", at, file.bytes, got.message);
    }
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
    CHECK(strstr(whole.message, " --") == NULL && strstr(whole.starting_order, "--") == NULL,
          "a flag is named: %s%s", whole.message, whole.starting_order);
    if (count == 1) {
        check_remedies(options, files[0], whole);
    }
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
    if (got.status != status || strstr(textf("%s %s", got.message, got.remedies), words) == NULL) {
        fail_at(file, line, "\"%.70s\" gave status %d: %s%s %s", log, got.status, got.format,
                got.message, got.remedies);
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

int pick(uint64_t *random, int bound)
{
    *random = *random * 6364136223846793005U + 1442695040888963407U;
    return (int)((*random >> 33) % (uint64_t)bound);
}

const char *deck_of(const char *names, const char *separator, int number)
{
    const char **cards;
    const size_t count = split_names(&cards, names);
    uint64_t random = (uint64_t)number * 1000003;
    writer out;
    open_writer(&out);
    for (size_t i = 0; i < count; i++) {
        const size_t drawn = number == 0 ? i : i + (size_t)pick(&random, (int)(count - i));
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
