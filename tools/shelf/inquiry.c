#include "inquiry.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "words.h"

enum {
    READ_BYTES = 1 << 18,
    BATCH_CARDS = 1 << 15
};

typedef struct reader {
    session *run;
    inquiry *made;
    const char *file;
    shelf_audit *audit; /* made at the first deck, which shows the size */
    uint16_t *batch;
    size_t waiting;
    char *buffer;
} reader;

static void release_audit(void *audit)
{
    shelf_audit_free(audit);
}

static shelf_status open_audit(reader *state, uint32_t cards)
{
    shelf_ctx *ctx = state->run->ctx;
    inquiry *made = state->made;
    shelf_status status = shelf_audit_new(ctx, &state->audit, cards);
    if (status == SHELF_OK) {
        keep(state->run, state->audit, release_audit);
        status = shelf_audit_set_alpha(ctx, state->audit, made->alpha);
    }
    if (status == SHELF_OK && made->has_design) {
        made->design.cards = cards;
        status = shelf_audit_set_design(ctx, state->audit, made->design.model);
    }
    return status;
}

static shelf_status add_waiting(reader *state)
{
    const size_t count = state->waiting;
    state->waiting = 0;
    return count == 0 ? SHELF_OK
                      : shelf_audit_add(state->run->ctx, state->audit, state->batch, count);
}

static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    reader *state = pointer;
    const shelf_status status = state->audit == NULL ? open_audit(state, cards) : SHELF_OK;
    if (status != SHELF_OK) {
        return status;
    }
    if (start != NULL) {
        return shelf_audit_add_from(state->run->ctx, state->audit, start, deck, 1);
    }
    memcpy(state->batch + state->waiting++ * cards, deck, cards * sizeof *deck);
    return (state->waiting + 1) * cards > BATCH_CARDS ? add_waiting(state) : SHELF_OK;
}

static shelf_status skip_deck(void *pointer, uint64_t line, const char *problem)
{
    reader *state = pointer;
    inquiry *made = state->made;
    if (made->skipped_count < MOST_SKIPPED_KEPT) {
        made->skipped[made->skipped_count] =
            (skipped_deck){state->file, line, format(state->run, "%s", problem)};
    } else {
        warn(state->run, "%s: skipped: %s", state->file, problem);
    }
    made->skipped_count++;
    return SHELF_OK;
}

size_t skipped_kept(const inquiry *made)
{
    return made->skipped_count < MOST_SKIPPED_KEPT ? (size_t)made->skipped_count
                                                   : MOST_SKIPPED_KEPT;
}

static void release_log(void *log)
{
    shelf_log_free(log);
}

static shelf_log *open_log(reader *state)
{
    session *run = state->run;
    shelf_log *log = NULL;
    check(run, shelf_log_new(run->ctx, &log, take_deck, state));
    keep(run, log, release_log);
    if (given(run, OPTION_CARDS)) {
        check(run, shelf_log_set_cards(run->ctx, log, read_cards(run)));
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
    return log;
}

static shelf_status feed_file(reader *state, shelf_log *log, int descriptor)
{
    session *run = state->run;
    struct stat file;
    const bool sized = fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0;
    shelf_status status = SHELF_OK;
    for (uint64_t fed = 0; status == SHELF_OK;) {
        const ssize_t size = read(descriptor, state->buffer, READ_BYTES);
        if (size < 0) {
            fail(run, "cannot read %s: %s", state->file, strerror(errno));
        }
        if (size == 0) {
            return shelf_log_end(run->ctx, log);
        }
        fed += (uint64_t)size;
        progress_show(run, sized ? (double)fed / (double)file.st_size : -1);
        status = shelf_log_feed(run->ctx, log, state->buffer, (size_t)size);
    }
    return status;
}

static void read_file(reader *state, shelf_log *log, const char *path, shelf_log_role role)
{
    session *run = state->run;
    const bool standard = strcmp(path, "-") == 0;
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail(run, "cannot read %s: %s", path, strerror(errno));
    }
    state->file = standard ? "standard input" : path;
    progress_stage(run, format(run, "reading file %zu", state->made->file_count + 1));
    check(run, shelf_log_begin(run->ctx, log, role));
    const shelf_status status = feed_file(state, log, descriptor);
    if (status != SHELF_OK) {
        fail(run, "%s: %s", state->file, explained(run, status));
    }
    if (!standard) {
        close(descriptor);
    }
    state->made->files[state->made->file_count++] = (log_file){
        .name = state->file,
        .is_start = role == SHELF_LOG_START,
        .format = format(run, "%s", shelf_log_format(log)),
        .starting_order = format(run, "%s", shelf_log_starting_order(log)),
        .sha256 = format(run, "%s", shelf_log_sha256(log)),
    };
}

static void release_report(void *report)
{
    shelf_report_free(report);
}

void read_logs(session *run, inquiry *made)
{
    reader state = {.run = run,
                    .made = made,
                    .batch = allocate(run, BATCH_CARDS, sizeof *state.batch),
                    .buffer = allocate(run, READ_BYTES, 1)};
    made->files = allocate(run, run->operand_count + 1, sizeof *made->files);
    made->skipped = allocate(run, MOST_SKIPPED_KEPT, sizeof *made->skipped);
    shelf_log *log = open_log(&state);
    if (given(run, OPTION_START)) {
        read_file(&state, log, run->options[OPTION_START], SHELF_LOG_START);
    }
    for (size_t i = 0; i < run->operand_count; i++) {
        read_file(&state, log, run->operands[i], SHELF_LOG_DECKS);
    }
    if (state.audit == NULL) {
        fail(run, "no deck is left to audit");
    }
    check(run, add_waiting(&state));

    shelf_report *report = NULL;
    progress_stage(run, "testing");
    check(run, shelf_audit_report(run->ctx, &report, state.audit));
    made->report = keep(run, report, release_report);
}
