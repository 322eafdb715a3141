#include "log_audit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME_SIZE = 40
};

struct shelf_log_audit {
    shelf_ctx *ctx; /* of the call in progress */
    shelf_log *log;
    shelf_audit *audit; /* made at the first deck, which shows the size */
    const shelf_model *design;
    double alpha;
    bool chained;
    shelf_log_bad_deck_fn on_bad_deck;
    void *state;

    char *file;
    bool is_new_file;
    bool follows_gap;
    char names[SHELF_MAX_AUDIT_CARDS][NAME_SIZE];
    uint16_t last[SHELF_MAX_AUDIT_CARDS]; /* deck of a chain, as numbered from the first start */
};

static shelf_status open_audit(shelf_log_audit *self, const shelf_view *view, uint32_t cards)
{
    shelf_status status = view != NULL ? shelf_audit_new_in_view(self->ctx, &self->audit, view)
                                       : shelf_audit_new(self->ctx, &self->audit, cards);
    if (status == SHELF_OK) {
        status = shelf_audit_set_alpha(self->ctx, self->audit, self->alpha);
    }
    if (status == SHELF_OK && self->design != NULL) {
        status = shelf_audit_set_design(self->ctx, self->audit, self->design);
    }
    return status;
}

/* A number has no one name if files write it differently, or if it stands for whichever card was at
 * that position in the deck before. */
static shelf_status name_cards(shelf_log_audit *self, uint32_t cards, bool by_position, bool first)
{
    shelf_status status = SHELF_OK;
    for (uint32_t i = 0; i < cards && i < SHELF_MAX_AUDIT_CARDS && status == SHELF_OK; i++) {
        const char *name = by_position ? "" : shelf_log_card_name(self->log, i + 1);
        const bool agrees = first || strcmp(name, self->names[i]) == 0;
        snprintf(self->names[i], NAME_SIZE, "%s", agrees ? name : "");
        status = shelf_audit_set_card_name(self->ctx, self->audit, i + 1, self->names[i]);
    }
    return status;
}

static shelf_status prepare(shelf_log_audit *self, const shelf_view *view, uint32_t cards,
                            bool by_position)
{
    const bool first = self->audit == NULL;
    shelf_status status = first ? open_audit(self, view, cards) : SHELF_OK;
    if (status == SHELF_OK && self->is_new_file) {
        status = name_cards(self, cards, by_position, first);
    }
    if (status == SHELF_OK && self->follows_gap) {
        status = shelf_audit_add_gap(self->ctx, self->audit);
    }
    self->is_new_file = false;
    self->follows_gap = false;
    return status != SHELF_OK ? status
                              : shelf_audit_set_source(self->ctx, self->audit, self->file,
                                                       shelf_log_deck_line(self->log));
}

/* The reader numbers a chained deck from the one before. Putting the shuffles together again lets
 * the audit see the decks as well. */
static shelf_status add_to_chain(shelf_log_audit *self, const uint16_t *shuffle, uint32_t cards)
{
    uint16_t deck[SHELF_MAX_AUDIT_CARDS];
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = self->last[shuffle[i] - 1];
    }
    const shelf_status status = shelf_audit_add_from(self->ctx, self->audit, self->last, deck, 1);
    memcpy(self->last, deck, cards * sizeof *deck);
    return status;
}

static shelf_status take_deck(void *state, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    shelf_log_audit *self = state;
    const bool is_shuffle = start == NULL && self->chained;
    const shelf_status status = prepare(self, NULL, cards, is_shuffle);
    if (status != SHELF_OK) {
        return status;
    }
    if (is_shuffle) {
        return add_to_chain(self, deck, cards);
    }
    return start != NULL ? shelf_audit_add_from(self->ctx, self->audit, start, deck, 1)
                         : shelf_audit_add(self->ctx, self->audit, deck, 1);
}

static shelf_status take_deal(void *state, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    shelf_log_audit *self = state;
    const shelf_status status = prepare(self, view, shelf_view_cards(view), false);
    return status != SHELF_OK ? status
                              : shelf_audit_add_deal(self->ctx, self->audit, NULL, values, dealt);
}

static shelf_status take_bad_deck(void *state, uint64_t line, const char *problem)
{
    shelf_log_audit *self = state;
    self->follows_gap = true;
    return self->on_bad_deck(self->state, line, problem);
}

shelf_status shelf_log_audit_new(shelf_ctx *ctx, shelf_log_audit **audit, const shelf_model *design,
                                 double alpha, bool chained, shelf_log_bad_deck_fn on_bad_deck,
                                 void *state)
{
    *audit = NULL;
    shelf_log_audit *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->design = design;
    self->alpha = alpha;
    self->chained = chained;
    self->on_bad_deck = on_bad_deck;
    self->state = state;
    for (uint32_t i = 0; i < SHELF_MAX_AUDIT_CARDS; i++) {
        self->last[i] = (uint16_t)(i + 1);
    }
    shelf_status status = shelf_log_new(ctx, &self->log, take_deck, self);
    if (status == SHELF_OK) {
        status = shelf_log_set_on_deal(ctx, self->log, take_deal);
    }
    if (status == SHELF_OK) {
        status = shelf_log_set_chained(ctx, self->log, chained);
    }
    if (status == SHELF_OK && on_bad_deck != NULL) {
        status = shelf_log_set_skip_bad(ctx, self->log, take_bad_deck);
    }
    if (status == SHELF_OK) {
        *audit = self;
    } else {
        shelf_log_audit_free(self);
    }
    return status;
}

void shelf_log_audit_free(shelf_log_audit *audit)
{
    if (audit != NULL) {
        shelf_log_free(audit->log);
        shelf_audit_free(audit->audit);
        free(audit->file);
        free(audit);
    }
}

shelf_log *shelf_log_audit_reader(shelf_log_audit *audit)
{
    return audit->log;
}

shelf_status shelf_log_audit_begin(shelf_ctx *ctx, shelf_log_audit *audit, shelf_log_role role,
                                   const char *file)
{
    free(audit->file);
    audit->file = strdup(file);
    audit->is_new_file = true;
    return audit->file == NULL ? SHELF_ERROR_MEMORY : shelf_log_begin(ctx, audit->log, role);
}

shelf_status shelf_log_audit_feed(shelf_ctx *ctx, shelf_log_audit *audit, const void *bytes,
                                  size_t size)
{
    audit->ctx = ctx;
    return shelf_log_feed(ctx, audit->log, bytes, size);
}

shelf_status shelf_log_audit_end(shelf_ctx *ctx, shelf_log_audit *audit)
{
    audit->ctx = ctx;
    return shelf_log_end(ctx, audit->log);
}

const shelf_audit *shelf_log_audit_decks(const shelf_log_audit *audit)
{
    return audit->audit;
}
