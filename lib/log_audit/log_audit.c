/* A sink of the reader that is an audit. */
#include "shelf/log_audit.h"

#include <stdio.h>
#include <string.h>

#include "audit/audit.h"
#include "base/memory.h"
#include "log/handle.h"

typedef struct log_audit {
    shelf_model *design;
    double alpha;
    char *file;
    /* These are made at the first deck, which shows the size. */
    shelf_audit *audit;
    shf_card_name *names; /* from card 1, as every file so far writes them */
    uint16_t *chain;      /* two decks, the last and the next, as numbered from the first start */
} log_audit;

static shelf_status open_audit(shelf_ctx *ctx, log_audit *self, const shelf_view *view,
                               uint32_t cards)
{
    SHF_TRY(view != NULL ? shelf_audit_new_in_view(ctx, &self->audit, view)
                         : shelf_audit_new(ctx, &self->audit, cards));
    SHF_TRY(shelf_audit_set_alpha(ctx, self->audit, self->alpha));
    if (self->design != NULL) {
        SHF_TRY(shelf_audit_set_design(ctx, self->audit, self->design));
    }
    self->names = shf_alloc(ctx, cards, sizeof *self->names);
    self->chain = self->names == NULL ? NULL : shf_alloc(ctx, cards, 2 * sizeof *self->chain);
    if (self->chain == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        self->chain[i] = (uint16_t)(i + 1);
    }
    return SHELF_OK;
}

/* A number has no one name if files write it differently, or if it stands for whichever card was at
 * that position in the deck before. */
static shelf_status name_cards(shelf_ctx *ctx, log_audit *self, const shelf_log *log,
                               uint32_t cards, bool by_position)
{
    const bool is_first_file = shf_audit_decks(self->audit) == 0;
    for (uint32_t i = 0; i < cards; i++) {
        const char *name = by_position ? "" : shelf_log_card_name(log, i + 1);
        shf_card_name *kept = &self->names[i];
        const bool agrees = is_first_file || strcmp(name, kept->text) == 0;
        snprintf(kept->text, sizeof kept->text, "%s", agrees ? name : "");
        SHF_TRY(shelf_audit_set_card_name(ctx, self->audit, i + 1, kept->text));
    }
    return SHELF_OK;
}

/* The reader numbers a chained deck from the one before. Putting the shuffles together again lets
 * the audit see the decks as well. */
static shelf_status add_to_chain(shelf_ctx *ctx, log_audit *self, const uint16_t *shuffle,
                                 uint32_t cards)
{
    uint16_t *deck = self->chain + cards;
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = self->chain[shuffle[i] - 1];
    }
    SHF_TRY(shelf_audit_add_from(ctx, self->audit, self->chain, deck, 1));
    memcpy(self->chain, deck, cards * sizeof *deck);
    return SHELF_OK;
}

/* The files are one log, so a file's first deck follows the last of the file before. */
static shelf_status take(shelf_ctx *ctx, const shelf_log *log, const uint16_t *start,
                         const uint16_t *values, uint32_t dealt)
{
    log_audit *self = log->sink.state;
    const uint32_t cards = log->view != NULL ? shelf_view_cards(log->view) : dealt;
    const bool is_shuffle = log->options.chained && start == NULL;
    if (self->audit == NULL) {
        SHF_TRY(open_audit(ctx, self, log->view, cards));
    }
    if (log->file.decks == 1) {
        SHF_TRY(name_cards(ctx, self, log, cards, is_shuffle));
    }
    if (log->follows_bad_deck) {
        SHF_TRY(shelf_audit_add_gap(ctx, self->audit));
    }
    SHF_TRY(shelf_audit_set_source(ctx, self->audit, self->file == NULL ? "" : self->file,
                                   shelf_log_deck_line(log)));
    if (log->view != NULL) {
        return shelf_audit_add_deal(ctx, self->audit, NULL, values, dealt);
    }
    if (is_shuffle) {
        return add_to_chain(ctx, self, values, cards);
    }
    return start != NULL ? shelf_audit_add_from(ctx, self->audit, start, values, 1)
                         : shelf_audit_add(ctx, self->audit, values, 1);
}

static void release(void *state)
{
    log_audit *self = state;
    shelf_model_free(self->design);
    shf_free(self->file);
    shelf_audit_free(self->audit);
    shf_free(self->names);
    shf_wipe_and_free(self->chain);
    shf_free(self);
}

static shelf_status attach(shelf_ctx *ctx, shelf_log *log, const shelf_model *design, double alpha)
{
    log_audit *self = shf_alloc(ctx, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->alpha = alpha;
    log->sink = (shf_log_sink){.take = take, .release = release, .state = self};
    log->options.takes_deals = true;
    return design == NULL ? SHELF_OK : shelf_model_repeat(ctx, &self->design, design, 1);
}

shelf_status shelf_log_new_audit(shelf_ctx *ctx, shelf_log **log, const shelf_model *design,
                                 double alpha, void *state)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, log);
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));
    shelf_log *made = NULL;
    SHF_TRY(shf_log_new(ctx, &made, state));
    const shelf_status status = attach(ctx, made, design, alpha);
    if (status != SHELF_OK) {
        shelf_log_free(made);
        return status;
    }
    *log = made;
    return SHELF_OK;
}

static shelf_status check_reader(shelf_ctx *ctx, const shelf_log *log)
{
    SHF_REQUIRE(ctx, log);
    if (log->sink.take != take) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the reader is not from shelf_log_new_audit");
    }
    return SHELF_OK;
}

shelf_status shelf_log_set_file_name(shelf_ctx *ctx, shelf_log *log, const char *name)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_USE_ALLOCATOR_OF(ctx, log);
    SHF_TRY(check_reader(ctx, log));
    SHF_REQUIRE(ctx, name);
    char *copy = shf_format(ctx, "%s", name);
    if (copy == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    log_audit *self = log->sink.state;
    shf_free(self->file);
    self->file = copy;
    return SHELF_OK;
}

shelf_status shelf_log_report(shelf_ctx *ctx, shelf_report **report, const shelf_log *log)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, report);
    SHF_TRY(check_reader(ctx, log));
    /* Decks that were given out before a refusal may have been misread. */
    if (log->stage != SHF_LOG_NEW && log->stage != SHF_LOG_BETWEEN_FILES) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the last file %s, so there is no report",
                        log->stage == SHF_LOG_FAILED ? "was not read" : "has not ended");
    }
    const log_audit *self = log->sink.state;
    if (self->audit == NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "no deck is left to audit");
    }
    return shelf_audit_report(ctx, report, self->audit);
}
