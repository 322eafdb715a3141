#include "input/log_files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/shuffler.h"
#include "input/view.h"
#include "output/words.h"

enum {
    READ_BYTES = 1 << 18
};

typedef struct reader {
    session *run;
    log_files *logs;
    shelf_log_deck_fn on_deck;
    void *on_deck_state;
    bool is_audit;
    char *buffer;
} reader;

static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    const reader *state = pointer;
    return state->on_deck(state->on_deck_state, deck, start, cards);
}

static shelf_status take_deal(void *pointer, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    const reader *state = pointer;
    return state->logs->on_deal(state->on_deck_state, values, dealt, view);
}

static shelf_status skip_deck(void *pointer, uint64_t line, const char *problem)
{
    reader *state = pointer;
    log_files *logs = state->logs;
    if (logs->skipped_count < MOST_SKIPPED_KEPT) {
        logs->skipped[logs->skipped_count] =
            (skipped_deck){state->logs->reading, line, format(state->run, "%s", problem)};
    } else {
        warn(state->run, "%s: skipped: %s", state->logs->reading, problem);
    }
    logs->skipped_count++;
    return SHELF_OK;
}

size_t skipped_kept(const log_files *logs)
{
    return logs->skipped_count < MOST_SKIPPED_KEPT ? (size_t)logs->skipped_count
                                                   : MOST_SKIPPED_KEPT;
}

static void release_log(void *log)
{
    shelf_log_free(log);
}

static void set_view(session *run, shelf_log *log)
{
    const view_options view = read_view_options(run);
    if (view.shoe_decks != 0) {
        check(run, shelf_log_set_shoe(run->ctx, log, view.shoe_decks));
    }
    check(run, shelf_log_set_by(run->ctx, log, view.by));
    const uint32_t dealt = given(run, OPTION_DEALT) ? view.dealt : 0;
    check(run, shelf_log_set_deal(run->ctx, log, dealt, view.hands, view.hand_count));
}

static void set_options(reader *state, shelf_log *log)
{
    session *run = state->run;
    if (given(run, OPTION_CARDS)) {
        check(run, shelf_log_set_cards(run->ctx, log, read_cards(run)));
    }
    set_view(run, log);
    check(run, shelf_log_set_live(run->ctx, log, state->logs->is_live));
    if (given(run, OPTION_FORMAT)) {
        check(run, shelf_log_set_format(run->ctx, log, run->options[OPTION_FORMAT]));
    }
    if (given(run, OPTION_ENCODING)) {
        check(run, shelf_log_set_encoding(run->ctx, log, run->options[OPTION_ENCODING]));
    }
    if (given(run, OPTION_SKIP_LINES)) {
        const uint64_t lines = whole_option(run, OPTION_SKIP_LINES, 0, UINT32_MAX, 0);
        check(run, shelf_log_set_skip_lines(run->ctx, log, (uint32_t)lines));
    }
    if (given(run, OPTION_SKIP_COLUMNS)) {
        const uint64_t columns = whole_option(run, OPTION_SKIP_COLUMNS, 0, UINT16_MAX, 0);
        check(run, shelf_log_set_skip_columns(run->ctx, log, (uint32_t)columns));
    }
    check(run, shelf_log_set_chained(run->ctx, log, given(run, OPTION_CHAINED)));
    check(run,
          shelf_log_set_skip_bad(run->ctx, log, given(run, OPTION_SKIP_BAD) ? skip_deck : NULL));
    check(run, shelf_log_set_hashing(run->ctx, log, given(run, OPTION_HTML)));
}

static shelf_log *open_log(reader *state)
{
    session *run = state->run;
    shelf_log *log = NULL;
    check(run, shelf_log_new(run->ctx, &log, take_deck, state));
    keep(run, log, release_log);
    check(run,
          shelf_log_set_on_deal(run->ctx, log, state->logs->on_deal == NULL ? NULL : take_deal));
    set_options(state, log);
    return log;
}

static shelf_status feed_file(reader *state, shelf_log *log, int descriptor, bool is_log)
{
    session *run = state->run;
    log_files *logs = state->logs;
    struct stat file;
    const bool sized = fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0;
    shelf_status status = SHELF_OK;
    for (uint64_t fed = 0; status == SHELF_OK;) {
        if (is_log && logs->before_read != NULL &&
            !logs->before_read(state->on_deck_state, descriptor)) {
            logs->is_stopped = true;
            return SHELF_ERROR_CANCELLED;
        }
        const ssize_t size = read(descriptor, state->buffer, READ_BYTES);
        if (size < 0) {
            fail(run, "cannot read %s: %s", state->logs->reading, strerror(errno));
        }
        if (size == 0) {
            logs->is_stopped = is_log && logs->is_live && fed == 0;
            return logs->is_stopped ? SHELF_ERROR_CANCELLED : shelf_log_end(run->ctx, log);
        }
        fed += (uint64_t)size;
        if (!logs->is_live) {
            progress_show(run, sized ? (double)fed / (double)file.st_size : -1);
        }
        status = shelf_log_feed(run->ctx, log, state->buffer, (size_t)size);
    }
    return status;
}

/* ". Use --cards 52 if ...; or --chained if ...". Each flag is its setting's name, with hyphens. */
static const char *remedies_of(session *run, const shelf_log *log)
{
    const char *advice = "";
    for (size_t i = 0; i < shelf_log_remedies(log); i++) {
        const char *setting = shelf_log_remedy(log, i, SHELF_REMEDY_SETTING);
        const char *value =
            strcmp(setting, "start") == 0 ? "FILE" : shelf_log_remedy(log, i, SHELF_REMEDY_VALUE);
        const int word = (int)strcspn(setting, "_");
        const bool has_two_words = setting[word] != '\0';
        advice = format(run, "%s%s --%.*s%s%s%s%s %s", advice, i == 0 ? ". Use" : "; or", word,
                        setting, has_two_words ? "-" : "", setting + word + has_two_words,
                        *value == '\0' ? "" : " ", value,
                        shelf_log_remedy(log, i, SHELF_REMEDY_CONDITION));
    }
    return advice;
}

static void read_file(reader *state, shelf_log *log, const char *path, shelf_log_role role)
{
    session *run = state->run;
    const bool standard = strcmp(path, "-") == 0;
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail(run, "cannot read %s: %s", path, strerror(errno));
    }
    state->logs->reading = standard ? "standard input" : path;
    if (!state->logs->is_live) {
        progress_stage(run, format(run, "reading file %zu", state->logs->file_count + 1));
    }
    if (state->is_audit) {
        check(run, shelf_log_set_file_name(run->ctx, log, printable(run, state->logs->reading)));
    }
    check(run, shelf_log_begin(run->ctx, log, role));
    const shelf_status status = feed_file(state, log, descriptor, role == SHELF_LOG_DECKS);
    if (status != SHELF_OK && !state->logs->is_stopped) {
        fail(run, "%s: %s%s", state->logs->reading, explained(run, status), remedies_of(run, log));
    }
    if (!standard) {
        close(descriptor);
    }
    state->logs->files[state->logs->file_count++] = (log_file){
        .name = state->logs->reading,
        .is_start = role == SHELF_LOG_START,
        .format = format(run, "%s", shelf_log_format(log)),
        .starting_order = format(run, "%s", shelf_log_starting_order(log)),
        .sha256 = format(run, "%s", shelf_log_sha256(log)),
    };
}

static void read_files(reader *state, shelf_log *log)
{
    session *run = state->run;
    log_files *logs = state->logs;
    state->buffer = allocate(run, READ_BYTES, 1);
    logs->files = allocate(run, run->operand_count + 1, sizeof *logs->files);
    logs->skipped = allocate(run, MOST_SKIPPED_KEPT, sizeof *logs->skipped);
    if (given(run, OPTION_START)) {
        read_file(state, log, run->options[OPTION_START], SHELF_LOG_START);
    }
    for (size_t i = 0; i < run->operand_count && !logs->is_stopped; i++) {
        read_file(state, log, run->operands[i], SHELF_LOG_DECKS);
    }
}

void read_logs(session *run, log_files *logs, shelf_log_deck_fn on_deck, void *state)
{
    reader input = {.run = run, .logs = logs, .on_deck = on_deck, .on_deck_state = state};
    read_files(&input, open_log(&input));
}

const shelf_log *read_logs_into_audit(session *run, log_files *logs, const shelf_model *design,
                                      double alpha)
{
    reader input = {.run = run, .logs = logs, .is_audit = true};
    shelf_log *log = NULL;
    check(run, shelf_log_new_audit(run->ctx, &log, design, alpha, &input));
    keep(run, log, release_log);
    set_options(&input, log);
    read_files(&input, log);
    return log;
}

shelf_view *read_start_view(session *run)
{
    log_file file;
    log_files logs = {.files = &file};
    reader input = {.run = run, .logs = &logs, .buffer = allocate(run, READ_BYTES, 1)};
    shelf_log *log = open_log(&input);
    read_file(&input, log, run->options[OPTION_START], SHELF_LOG_START);
    shelf_view *view = NULL;
    check(run, shelf_log_start_view(run->ctx, &view, log));
    return view;
}
