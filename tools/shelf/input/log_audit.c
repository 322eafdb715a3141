#include "input/log_audit.h"

#include <string.h>

#include "output/words.h"

typedef struct deck_feed {
    session *run;
    log_audit *made;
    shelf_audit *audit; /* made at the first deck, which shows the size */
    const char **names; /* of the cards, from 1, as every file so far writes them */
    /* As of the last deck: the files that had ended, the name of its own, and the bad decks. */
    size_t files_ended;
    const char *file;
    uint64_t skipped;
    /* Under --chained, room for two decks: the last, and the next, as numbered from the first
     * start. */
    uint16_t *chain;
} deck_feed;

static void release_audit(void *audit)
{
    shelf_audit_free(audit);
}

static shelf_status open_audit(deck_feed *state, uint32_t cards)
{
    shelf_ctx *ctx = state->run->ctx;
    log_audit *made = state->made;
    shelf_status status = made->view != NULL
                              ? shelf_audit_new_in_view(ctx, &state->audit, made->view)
                              : shelf_audit_new(ctx, &state->audit, cards);
    if (status == SHELF_OK) {
        keep(state->run, state->audit, release_audit);
        state->names = allocate(state->run, (size_t)cards + 1, sizeof *state->names);
        status = shelf_audit_set_alpha(ctx, state->audit, made->alpha);
    }
    if (status == SHELF_OK && made->has_design) {
        made->design.cards = cards;
        status = shelf_audit_set_design(ctx, state->audit, made->design.model);
    }
    return status;
}

/* A number has no one name if files write it differently, or if it stands for whichever card was at
 * that position in the deck before. */
static shelf_status name_cards(deck_feed *state, uint32_t cards, bool by_position)
{
    session *run = state->run;
    shelf_status status = SHELF_OK;
    for (uint32_t card = 1; card <= cards && status == SHELF_OK; card++) {
        const char *name = by_position ? "" : shelf_log_card_name(state->made->logs.log, card);
        if (state->names[card] == NULL) {
            state->names[card] = format(run, "%s", name);
        } else if (strcmp(name, state->names[card]) != 0) {
            state->names[card] = "";
        }
        status = shelf_audit_set_card_name(run->ctx, state->audit, card, state->names[card]);
    }
    return status;
}

/* The files are one log, so a file's first deck follows the last of the file before. */
static shelf_status prepare(deck_feed *state, uint32_t cards, bool by_position)
{
    shelf_ctx *ctx = state->run->ctx;
    const log_files *logs = &state->made->logs;
    shelf_status status = state->audit == NULL ? open_audit(state, cards) : SHELF_OK;
    if (status == SHELF_OK && (state->file == NULL || state->files_ended != logs->file_count)) {
        state->files_ended = logs->file_count;
        state->file = printable(state->run, logs->reading);
        status = name_cards(state, cards, by_position);
    }
    if (status == SHELF_OK && state->skipped != logs->skipped_count) {
        state->skipped = logs->skipped_count;
        status = shelf_audit_add_gap(ctx, state->audit);
    }
    if (status == SHELF_OK) {
        status =
            shelf_audit_set_source(ctx, state->audit, state->file, shelf_log_deck_line(logs->log));
    }
    return status;
}

/* The reader numbers a chained deck from the one before. Putting the shuffles together again lets
 * the audit see the decks as well. */
static shelf_status add_to_chain(deck_feed *state, const uint16_t *shuffle, uint32_t cards)
{
    if (state->chain == NULL) {
        state->chain = allocate(state->run, cards, 2 * sizeof *state->chain);
        for (uint32_t i = 0; i < cards; i++) {
            state->chain[i] = (uint16_t)(i + 1);
        }
    }
    uint16_t *deck = state->chain + cards;
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = state->chain[shuffle[i] - 1];
    }
    const shelf_status status =
        shelf_audit_add_from(state->run->ctx, state->audit, state->chain, deck, 1);
    memcpy(state->chain, deck, cards * sizeof *deck);
    return status;
}

static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    deck_feed *state = pointer;
    shelf_ctx *ctx = state->run->ctx;
    const bool is_shuffle = start == NULL && given(state->run, OPTION_CHAINED);
    state->made->dealt = cards;
    const shelf_status status = prepare(state, cards, is_shuffle);
    if (status != SHELF_OK) {
        return status;
    }
    if (is_shuffle) {
        return add_to_chain(state, deck, cards);
    }
    return start != NULL ? shelf_audit_add_from(ctx, state->audit, start, deck, 1)
                         : shelf_audit_add(ctx, state->audit, deck, 1);
}

static shelf_status take_deal(void *pointer, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    deck_feed *state = pointer;
    log_audit *made = state->made;
    made->view = view;
    made->dealt = dealt > made->dealt ? dealt : made->dealt;
    const shelf_status status = prepare(state, shelf_view_cards(view), false);
    return status != SHELF_OK
               ? status
               : shelf_audit_add_deal(state->run->ctx, state->audit, NULL, values, dealt);
}

static void release_report(void *report)
{
    shelf_report_free(report);
}

void audit_logs(session *run, log_audit *made)
{
    deck_feed state = {.run = run, .made = made};
    made->logs.on_deal = take_deal;
    read_logs(run, &made->logs, take_deck, &state);
    if (state.audit == NULL) {
        fail(run, "no deck is left to audit");
    }

    shelf_report *report = NULL;
    progress_stage(run, "testing");
    check(run, shelf_audit_report(run->ctx, &report, state.audit));
    made->report = keep(run, report, release_report);
}
