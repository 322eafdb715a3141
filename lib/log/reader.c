/* The life of a reader, and of each file in it. */
#include "log/handle.h"

#include <string.h>

#include "base/memory.h"
#include "log/deck/parse.h"
#include "log/deliver.h"
#include "log/describe.h"
#include "log/detect/ambiguity.h"
#include "log/detect/start_file.h"
#include "log/live.h"

shelf_status shf_log_new(shelf_ctx *ctx, shelf_log **log, void *state)
{
    *log = shf_alloc(ctx, 1, sizeof **log);
    if (*log == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*log)->state = state;
    (*log)->window_size = 2 * (size_t)SHELF_MAX_LOG_LINE;
    return SHELF_OK;
}

shelf_status shelf_log_new(shelf_ctx *ctx, shelf_log **log, shelf_log_deck_fn on_deck, void *state)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, log);
    SHF_REQUIRE(ctx, on_deck);
    SHF_TRY(shf_log_new(ctx, log, state));
    (*log)->on_deck = on_deck;
    return SHELF_OK;
}

static void clear_file(shelf_log *log)
{
    shf_log_file *file = &log->file;
    shf_free(file->window.data);
    shf_free(file->deck);
    shf_orderly_deals_clear(&file->orderly);
    shf_release_set(file->parser.dialect.set, &log->options);
    shf_parser_clear(&file->parser);
    shf_stream_clear(&file->stream);
    memset(file, 0, sizeof *file);
}

void shelf_log_free(shelf_log *log)
{
    if (log != NULL) {
        clear_file(log);
        if (log->sink.release != NULL) {
            log->sink.release(log->sink.state);
        }
        shelf_view_free(log->view);
        shf_free(log->options.start);
        shf_free(log);
    }
}

static shelf_status read_start(shelf_ctx *ctx, shelf_log *log, shf_detection *detection)
{
    detection->options = (shf_log_options){.cards = detection->options.cards,
                                           .encoding = detection->options.encoding};
    SHF_TRY(shf_read_start(ctx, &log->options.start, detection));
    log->options.cards = log->options.start->cards;
    log->options.start_is_marked = log->file.decoder.marked;
    log->options.is_later_file = true;
    shf_describe_start(log, detection->tokens.guessed);
    return SHELF_OK;
}

/* Remedies are tried on the sample, so they are found now if its bad decks may refuse the file. */
static shelf_status detect_or_advise(shelf_ctx *ctx, shelf_log *log, shf_detection *detection)
{
    shf_log_file *file = &log->file;
    const shelf_status status = shf_detect(ctx, detection);
    const shf_dialect_score *best = &detection->best;
    if (status == SHELF_OK && best->bad > 0 && (log->on_bad_deck == NULL || best->good == 0)) {
        detection->cause = SHF_BAD_DECKS;
    }
    SHF_TRY(shf_find_remedies(ctx, &file->remedies, detection));
    file->is_refused = status != SHELF_OK;
    file->is_mostly_good = best->good >= best->bad;
    return status;
}

static shelf_status begin_decks(shelf_ctx *ctx, shelf_log *log, shf_detection *detection)
{
    shf_log_file *file = &log->file;
    SHF_TRY(detect_or_advise(ctx, log, detection));
    const shf_dialect dialect = detection->best.dialect;
    detection->best.dialect.set = NULL;
    file->deal = detection->deal;
    file->is_sorted_by_name = detection->is_sorted_by_name;
    SHF_TRY(shf_open_delivery(ctx, log, &dialect));
    log->options.cards = dialect.set->cards;
    log->options.is_later_file = true;
    log->stage = SHF_LOG_READING;
    file->options = detection->options;
    SHF_TRY(shf_stream_open(ctx, &file->stream, detection->format, &file->options, shf_parse_record,
                            &file->parser));
    return shf_scan_text(ctx, &file->stream.scanner, file->window.data, file->window.size);
}

static shf_detection new_detection(const shelf_log *log, bool is_whole)
{
    const shf_log_file *file = &log->file;
    shf_detection detection = {.options = log->options,
                               .sample = {file->window.data, file->window.size, is_whole}};
    detection.options.encoding = file->decoder.encoding;
    return detection;
}

static shelf_status take_sample(shelf_ctx *ctx, shelf_log *log, bool is_whole)
{
    shf_log_file *file = &log->file;
    shf_detection detection = new_detection(log, is_whole);
    const shelf_status status = file->role == SHELF_LOG_START ? read_start(ctx, log, &detection)
                                                              : begin_decks(ctx, log, &detection);
    shf_release_set(detection.best.dialect.set, &detection.options);
    shf_free(file->window.data);
    file->window = (shf_buffer){0};
    return status;
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

/* Adds text to the window: in a live file, one line of it. */
static shelf_status fill_window(shelf_ctx *ctx, size_t *taken, bool *is_enough, shelf_log *log,
                                const char *text, size_t size)
{
    shf_log_file *file = &log->file;
    const size_t room = log->window_size - file->window.size;
    const bool is_live = log->is_live && file->role == SHELF_LOG_DECKS;
    size_t piece = is_live ? 1 : size;
    while (piece < size && !is_line_end(text[piece - 1])) {
        piece++;
    }
    *taken = SHF_MIN(piece, room);
    *is_enough = piece > room;
    SHF_TRY(shf_buffer_append(ctx, &file->window, text, *taken));
    if (*is_enough || !is_live || !is_line_end(text[piece - 1])) {
        return SHELF_OK;
    }
    const char *end = (const char *)file->window.data + file->window.size;
    if (file->window.size >= 2 && end[-2] == '\r' && end[-1] == '\n') {
        return SHELF_OK;
    }
    shf_detection detection = new_detection(log, false);
    return shf_is_enough_live(ctx, is_enough, &detection, ++file->lines_sampled);
}

static shelf_status take_text(shelf_ctx *ctx, void *state, const char *text, size_t size)
{
    shelf_log *log = state;
    size_t taken = 0;
    while (log->stage == SHF_LOG_SAMPLING) {
        if (taken == size) {
            return SHELF_OK;
        }
        size_t piece;
        bool is_enough;
        SHF_TRY(fill_window(ctx, &piece, &is_enough, log, text + taken, size - taken));
        taken += piece;
        if (is_enough) {
            SHF_TRY(take_sample(ctx, log, false));
        }
    }
    return shf_scan_text(ctx, &log->file.stream.scanner, text + taken, size - taken);
}

static shelf_status check_stage(shelf_ctx *ctx, const shelf_log *log, bool in_file)
{
    SHF_REQUIRE(ctx, log);
    if (log->stage == SHF_LOG_FAILED) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the reader has failed, and can only be freed");
    }
    if (in_file != (log->stage == SHF_LOG_SAMPLING || log->stage == SHF_LOG_READING)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%s",
                        in_file ? "no file has begun" : "the last file has not ended");
    }
    return SHELF_OK;
}

shelf_status shelf_log_begin(shelf_ctx *ctx, shelf_log *log, shelf_log_role role)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, log);
    SHF_TRY(check_stage(ctx, log, false));
    if ((unsigned)role > SHELF_LOG_START) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no role of a file", (int)role);
    }
    if (role == SHELF_LOG_START && log->stage != SHF_LOG_NEW) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the starting order must be the first file");
    }
    shf_log_file *file = &log->file;
    clear_file(log);
    file->role = role;
    file->decoder.on_text = take_text;
    file->decoder.state = log;
    file->decoder.is_live = log->is_live;
    file->decoder.encoding = log->options.encoding;
    crypto_hash_sha256_init(&file->hash);
    log->stage = SHF_LOG_SAMPLING;
    return SHELF_OK;
}

static shelf_status feed(shelf_ctx *ctx, shelf_log *log, const uint8_t *bytes, size_t size)
{
    const size_t stride = (size_t)1 << 20;
    for (size_t done = 0; done < size;) {
        const size_t piece = SHF_MIN(stride, size - done);
        if (done > 0) {
            SHF_TRY(shf_progress(ctx, (double)done, (double)size));
        }
        if (log->hashing) {
            crypto_hash_sha256_update(&log->file.hash, bytes + done, piece);
        }
        SHF_TRY(shf_decode(ctx, &log->file.decoder, bytes + done, piece));
        done += piece;
    }
    return SHELF_OK;
}

shelf_status shelf_log_feed(shelf_ctx *ctx, shelf_log *log, const void *bytes, size_t size)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, log);
    SHF_TRY(check_stage(ctx, log, true));
    if (size == 0) {
        return SHELF_OK;
    }
    SHF_REQUIRE(ctx, bytes);
    const shelf_status status = feed(ctx, log, bytes, size);
    if (status != SHELF_OK) {
        log->stage = SHF_LOG_FAILED;
    }
    return status;
}

static shelf_status end_file(shelf_ctx *ctx, shelf_log *log)
{
    shf_log_file *file = &log->file;
    SHF_TRY(shf_decode_end(ctx, &file->decoder));
    if (log->stage == SHF_LOG_SAMPLING) {
        SHF_TRY(shf_buffer_reserve(ctx, &file->window, 0));
        SHF_TRY(take_sample(ctx, log, true));
    }
    if (file->role == SHELF_LOG_DECKS) {
        SHF_TRY(shf_stream_end(ctx, &file->stream));
        SHF_TRY(shf_close_deck(ctx, &file->parser));
        SHF_TRY(shf_close_delivery(ctx, log));
        shf_describe_decks(log);
        log->files++;
    }
    if (log->hashing) {
        uint8_t digest[crypto_hash_sha256_BYTES];
        crypto_hash_sha256_final(&file->hash, digest);
        sodium_bin2hex(file->sha256, sizeof file->sha256, digest, sizeof digest);
    }
    return SHELF_OK;
}

shelf_status shelf_log_end(shelf_ctx *ctx, shelf_log *log)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, log);
    SHF_TRY(check_stage(ctx, log, true));
    const shelf_status status = end_file(ctx, log);
    log->stage = status == SHELF_OK ? SHF_LOG_BETWEEN_FILES : SHF_LOG_FAILED;
    return status;
}

const char *shelf_log_format(const shelf_log *log)
{
    return log == NULL ? "" : log->file.format.text;
}

const char *shelf_log_starting_order(const shelf_log *log)
{
    return log == NULL ? "" : log->file.starting_order.text;
}

const char *shelf_log_sha256(const shelf_log *log)
{
    return log == NULL ? "" : log->file.sha256;
}

size_t shelf_log_remedies(const shelf_log *log)
{
    return log == NULL || !log->file.is_refused ? 0 : log->file.remedies.count;
}

const char *shelf_log_remedy(const shelf_log *log, size_t remedy, shelf_remedy_part part)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (remedy >= shelf_log_remedies(log)) {
        return "";
    }
    const shf_remedy *found = &log->file.remedies.at[remedy];
    const char *const parts[] = {found->setting, found->value, found->condition};
    return (unsigned)part < SHF_COUNT(parts) ? parts[part] : "";
}
