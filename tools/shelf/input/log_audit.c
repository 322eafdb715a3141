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
} deck_feed;

static void release_audit(void *audit)
{
    shelf_audit_free(audit);
}

static shelf_status open_audit(deck_feed *state, uint32_t cards)
{
    shelf_ctx *ctx = state->run->ctx;
    log_audit *made = state->made;
    shelf_status status = shelf_audit_new(ctx, &state->audit, cards);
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
static shelf_status name_cards(deck_feed *state, uint32_t cards, bool is_shoe)
{
    session *run = state->run;
    const bool by_position = given(run, OPTION_CHAINED) && !is_shoe;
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
static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    deck_feed *state = pointer;
    shelf_ctx *ctx = state->run->ctx;
    const log_files *logs = &state->made->logs;
    shelf_status status = state->audit == NULL ? open_audit(state, cards) : SHELF_OK;
    if (status == SHELF_OK && (state->file == NULL || state->files_ended != logs->file_count)) {
        state->files_ended = logs->file_count;
        state->file = printable(state->run, logs->reading);
        status = name_cards(state, cards, start != NULL);
    }
    if (status == SHELF_OK && state->skipped != logs->skipped_count) {
        state->skipped = logs->skipped_count;
        status = shelf_audit_add_gap(ctx, state->audit);
    }
    if (status == SHELF_OK) {
        status =
            shelf_audit_set_source(ctx, state->audit, state->file, shelf_log_deck_line(logs->log));
    }
    if (status != SHELF_OK) {
        return status;
    }
    return start != NULL ? shelf_audit_add_from(ctx, state->audit, start, deck, 1)
                         : shelf_audit_add(ctx, state->audit, deck, 1);
}

static void release_report(void *report)
{
    shelf_report_free(report);
}

void audit_logs(session *run, log_audit *made)
{
    deck_feed state = {.run = run, .made = made};
    read_logs(run, &made->logs, take_deck, &state);
    if (state.audit == NULL) {
        fail(run, "no deck is left to audit");
    }

    shelf_report *report = NULL;
    progress_stage(run, "testing");
    check(run, shelf_audit_report(run->ctx, &report, state.audit));
    made->report = keep(run, report, release_report);
}
