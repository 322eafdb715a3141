#include "input/log_audit.h"

#include <string.h>

enum {
    BATCH_CARDS = 1 << 15
};

typedef struct deck_batch {
    session *run;
    log_audit *made;
    shelf_audit *audit; /* made at the first deck, which shows the size */
    uint16_t *batch;
    size_t waiting;
} deck_batch;

static void release_audit(void *audit)
{
    shelf_audit_free(audit);
}

static shelf_status open_audit(deck_batch *state, uint32_t cards)
{
    shelf_ctx *ctx = state->run->ctx;
    log_audit *made = state->made;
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

static shelf_status add_waiting(deck_batch *state)
{
    const size_t count = state->waiting;
    state->waiting = 0;
    return count == 0 ? SHELF_OK
                      : shelf_audit_add(state->run->ctx, state->audit, state->batch, count);
}

static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    deck_batch *state = pointer;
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

static void release_report(void *report)
{
    shelf_report_free(report);
}

void audit_logs(session *run, log_audit *made)
{
    deck_batch state = {
        .run = run, .made = made, .batch = allocate(run, BATCH_CARDS, sizeof *state.batch)};
    read_logs(run, &made->logs, take_deck, &state);
    if (state.audit == NULL) {
        fail(run, "no deck is left to audit");
    }
    check(run, add_waiting(&state));

    shelf_report *report = NULL;
    progress_stage(run, "testing");
    check(run, shelf_audit_report(run->ctx, &report, state.audit));
    made->report = keep(run, report, release_report);
}
