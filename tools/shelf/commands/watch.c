/* shelf watch: has this shuffler gone wrong yet? */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "commands/commands.h"
#include "input/log_files.h"
#include "input/view.h"
#include "input/waiting.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/page.h"
#include "output/state_file.h"
#include "output/words.h"

typedef struct watch {
    session *run;
    double alpha;
    shuffler design; /* its model is NULL for fairness */
    log_files logs;
    size_t skipped_told;
    char evidence[64];

    /* Until the first deck shows the log's view, these are of the saved state, if there is one. */
    shelf_monitor *monitor;
    const char *view_name;
    uint32_t cards;
    bool has_seen_deck;
    uint64_t earlier_decks; /* those of the runs before this one */

    state_file file; /* its name is NULL without --state */
    void *state;
    size_t state_size;
    bool is_unsaved;
    time_t saved_at;
} watch;

static bool save(watch *w)
{
    if (w->file.name == NULL || !w->is_unsaved) {
        return true;
    }
    w->is_unsaved = false;
    w->saved_at = time(NULL);
    shelf_monitor_save(w->run->ctx, w->state, w->state_size, w->monitor);
    const int error = replace_state_file(&w->file, w->state, w->state_size);
    if (error != 0) {
        warn(w->run, "cannot save the state in %s: %s", w->file.name, strerror(error));
    }
    return error == 0;
}

/* The decks before a bad one count too, so this also runs when the run fails. */
static void release_watch(void *pointer)
{
    watch *w = pointer;
    save(w);
    if (w->file.name != NULL) {
        close_state_file(&w->file);
    }
    shelf_monitor_free(w->monitor);
    free(w->state);
}

static void check_state(const watch *w, shelf_status status)
{
    if (status != SHELF_OK) {
        fail(w->run, "%s: %s", w->file.name, explained(w->run, status));
    }
}

/* Replaces the monitor with one for this view, which carries on from the saved state, if any. */
static void start_monitor(watch *w, const shelf_view *view)
{
    session *run = w->run;
    shelf_monitor_free(w->monitor);
    check(run, shelf_monitor_new_in_view(run->ctx, &w->monitor, view, w->design.model, w->alpha));
    w->view_name = view_text(run, view);
    w->cards = shelf_view_cards(view);
    if (w->file.bytes != NULL) {
        check_state(w, shelf_monitor_restore(run->ctx, w->monitor, w->file.bytes, w->file.size));
    }
    if (given(run, OPTION_RESET)) {
        shelf_monitor_reset(w->monitor);
    }
    w->earlier_decks = shelf_monitor_decks(w->monitor);
    free(w->state);
    w->state_size = shelf_monitor_state_size(w->monitor);
    w->state = malloc(w->state_size);
    if (w->state == NULL) {
        fail(run, "out of memory");
    }
}

static void release_view(void *view)
{
    shelf_view_free(view);
}

static void resume(watch *w)
{
    shelf_view *view = NULL;
    double alpha = 0;
    check_state(w,
                shelf_monitor_saved_view(w->run->ctx, &view, &alpha, w->file.bytes, w->file.size));
    if (!given(w->run, OPTION_ALPHA)) {
        w->alpha = alpha;
    }
    start_monitor(w, keep(w->run, view, release_view));
    make_state_private(&w->file);
    w->is_unsaved = given(w->run, OPTION_RESET);
    if (!save(w)) {
        session_end(w->run, EXIT_TROUBLE);
    }
}

/* The reader keeps the first bad decks for a report, and tells of the rest itself. */
static void tell_skipped(watch *w)
{
    for (; w->skipped_told < skipped_kept(&w->logs); w->skipped_told++) {
        const skipped_deck *skipped = &w->logs.skipped[w->skipped_told];
        warn(w->run, "%s: skipped: %s", skipped->file, skipped->problem);
    }
}

static shelf_status add(watch *w, const shelf_view *view, const uint16_t *start,
                        const uint16_t *values, uint32_t dealt)
{
    shelf_ctx *ctx = w->run->ctx;
    tell_skipped(w);
    if (!w->has_seen_deck) {
        start_monitor(w, view);
        w->has_seen_deck = true;
        /* A chain left its --start behind in an earlier run, so this deck only gives the next. */
        if (w->earlier_decks > 0 && given(w->run, OPTION_CHAINED) && given(w->run, OPTION_START)) {
            return SHELF_OK;
        }
    }
    const shelf_status status = shelf_monitor_add_deal(ctx, w->monitor, start, values, dealt);
    w->is_unsaved |= status == SHELF_OK;
    w->logs.is_stopped = shelf_monitor_alarm_at(w->monitor) != 0;
    return w->logs.is_stopped ? SHELF_ERROR_CANCELLED : status;
}

static shelf_status take_deal(void *w, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    return add(w, view, NULL, values, dealt);
}

static int compare_values(const void *a, const void *b)
{
    return *(const uint16_t *)a - *(const uint16_t *)b;
}

/* A shoe's start may change from deck to deck, so its view holds the cards in ascending order. */
static const shelf_view *view_of_deck(session *run, const uint16_t *deck, uint32_t cards)
{
    uint16_t *sorted = memcpy(allocate(run, cards, sizeof *sorted), deck, cards * sizeof *deck);
    qsort(sorted, cards, sizeof *sorted, compare_values);
    shelf_view *view = NULL;
    check(run, shelf_view_new_values(run->ctx, &view, sorted, cards, SHELF_START_GIVEN));
    return keep(run, view, release_view);
}

static shelf_status take_deck(void *pointer, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    watch *w = pointer;
    return add(w, w->has_seen_deck ? NULL : view_of_deck(w->run, deck, cards), start, deck, cards);
}

static void show_evidence(watch *w, bool at_once)
{
    const uint64_t decks = shelf_monitor_decks(w->monitor);
    snprintf(w->evidence, sizeof w->evidence, "%llu deck%s, p = %.3g, no alarm",
             (unsigned long long)decks, decks == 1 ? "" : "s",
             w->monitor == NULL ? 1 : shelf_monitor_p_value(w->monitor));
    w->run->progress.stage = w->evidence;
    if (at_once) {
        w->run->progress.due = 0;
    }
    progress_show(w->run, -1);
}

/* The state is saved whenever the input goes quiet, and once a second while it does not. */
static bool before_read(void *pointer, int descriptor)
{
    watch *w = pointer;
    const bool is_quiet = !has_input(descriptor);
    tell_skipped(w);
    if ((is_quiet || time(NULL) != w->saved_at) && !save(w)) {
        session_end(w->run, EXIT_TROUBLE);
    }
    show_evidence(w, is_quiet);
    return wait_for_input(descriptor);
}

/* A mistake that acts from the first deck of a run, and would raise the alarm over a sound
 * shuffler. It fits only an onset in the first half of the run. */
static const char *early_mistake(const watch *w)
{
    session *run = w->run;
    const uint64_t first = w->earlier_decks + 1;
    if (shelf_monitor_onset(w->monitor) > (first + shelf_monitor_alarm_at(w->monitor) + 1) / 2) {
        return NULL;
    }
    if (first > 1) {
        return format(run,
                      "This run began at deck %s. If it was given decks that an earlier run had "
                      "seen, the alarm may be false.",
                      grouped(run, first));
    }
    if (w->design.model != NULL) {
        return given(run, OPTION_CHAINED) || given(run, OPTION_START)
                   ? NULL
                   : "If the cards did not go in sorted, give --start or --chained.";
    }
    return w->logs.is_live && !given(run, OPTION_HANDS)
               ? "If the log shows hands that were sorted, give --hands."
               : NULL;
}

/* What to rule out before blaming the shuffler for an alarm of this run, or NULL. */
static const char *caution(const watch *w)
{
    if (!w->has_seen_deck || shelf_monitor_alarm_at(w->monitor) == 0) {
        return NULL;
    }
    const char *early = early_mistake(w);
    if (w->logs.skipped_count == 0) {
        return early;
    }
    return format(w->run,
                  "This run skipped %s. If the cards decided which were bad, the rest are no fair "
                  "sample, and the alarm may be false.%s%s",
                  counted(w->run, w->logs.skipped_count, "bad deck", "bad decks"),
                  early == NULL ? "" : " ", early == NULL ? "" : early);
}

static const char *conclusion(const watch *w, double p_value)
{
    session *run = w->run;
    const uint64_t alarm_at = shelf_monitor_alarm_at(w->monitor);
    const char *evidence = format(run, "p = %s, alpha = %s", rounded_up_text(run, p_value, 3),
                                  real_text(run, w->alpha));
    const char *sound =
        w->design.model == NULL ? "fair" : format(run, "working as %s", w->design.name);
    if (alarm_at == 0) {
        return format(run, "No alarm after %s (%s). That does not prove that the shuffler is %s.",
                      counted(run, shelf_monitor_decks(w->monitor), "deck", "decks"), evidence,
                      sound);
    }
    return format(run,
                  "Alarm at deck %s: the shuffler is not %s (%s). %s The fault probably began "
                  "near deck %s.",
                  grouped(run, alarm_at), sound, evidence, shelf_monitor_finding(w->monitor),
                  grouped(run, shelf_monitor_onset(w->monitor)));
}

static void put_unless_zero(session *run, json_t *answer, const char *key, uint64_t value)
{
    put(run, answer, key, value == 0 ? json_null() : json_integer((json_int_t)value));
}

static void put_unless_null(session *run, json_t *answer, const char *key, const char *text)
{
    put(run, answer, key, text == NULL ? json_null() : json_string(text));
}

static void report(const watch *w, bool is_saved)
{
    session *run = w->run;
    const bool alarm = shelf_monitor_alarm_at(w->monitor) != 0;
    const double p_value = w->monitor == NULL ? 1 : shelf_monitor_p_value(w->monitor);
    const char *doubt = caution(w);
    if (!given(run, OPTION_JSON)) {
        page out = text_page(run);
        page_paragraph(&out, conclusion(w, p_value));
        if (doubt != NULL) {
            page_paragraph(&out, doubt);
        }
        if (w->view_name != NULL) {
            page_paragraph(&out, format(run, "What was watched: %s.", w->view_name));
        }
        if (alarm && w->file.name != NULL) {
            page_paragraph(
                &out, is_saved ? "The alarm stays on until a run with --reset."
                               : "The alarm was not saved, so the next run will not know of it.");
        }
        return;
    }
    json_t *answer = new_answer(run, NULL);
    put_whole(run, answer, "decks", shelf_monitor_decks(w->monitor));
    put_unless_zero(run, answer, "cards", w->cards);
    put_unless_null(run, answer, "view", w->view_name);
    put_unless_null(run, answer, "design", w->design.model == NULL ? NULL : w->design.name);
    put(run, answer, "alpha", json_real(w->alpha));
    put(run, answer, "alarm", json_boolean(alarm));
    put_unless_zero(run, answer, "alarm_at", shelf_monitor_alarm_at(w->monitor));
    put_p_value(run, answer, p_value);
    put_unless_zero(run, answer, "onset", shelf_monitor_onset(w->monitor));
    put_unless_null(run, answer, "cause", alarm ? shelf_monitor_cause(w->monitor) : NULL);
    put_text(run, answer, "conclusion", conclusion(w, p_value));
    put_unless_null(run, answer, "caution", doubt);
    put_whole(run, answer, "skipped_decks", w->logs.skipped_count);
    print_answer(run, answer);
}

/* A file that is already written is read as an audit reads it, whose longer sample can show sorted
 * hands and deals of several sizes. */
static bool is_written(const char *path)
{
    struct stat file;
    const int status = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file);
    return status == 0 && S_ISREG(file.st_mode) && file.st_size > 0;
}

static watch *open_watch(session *run)
{
    static const char *standard_input[] = {"-"};
    if (run->operand_count == 0) {
        run->operands = standard_input;
        run->operand_count = 1;
    }
    if (given(run, OPTION_START) && strcmp(run->options[OPTION_START], "-") == 0 &&
        strcmp(run->operands[0], "-") == 0) {
        fail(run, "standard input can be read only once");
    }
    watch *w = allocate(run, 1, sizeof *w);
    w->run = run;
    w->alpha = real_option(run, OPTION_ALPHA, 1e-12, 0.5, 0.01);
    w->logs = (log_files){
        .on_deal = take_deal, .is_live = !is_written(run->operands[0]), .before_read = before_read};
    if (has_shuffler(run)) {
        w->design = read_shuffler(run);
        /* A design that cannot be watched is refused before anyone waits for a deck. */
        check(run, shelf_monitor_new(run->ctx, &w->monitor, 2, w->design.model, w->alpha));
        shelf_monitor_free(w->monitor);
        w->monitor = NULL;
    } else {
        forbid(run, OPTION_PASSES, "needs a shuffler, such as --shelves 10");
    }
    if (given(run, OPTION_STATE)) {
        w->file = open_state_file(run, run->options[OPTION_STATE]);
    } else {
        forbid(run, OPTION_RESET, "needs --state");
    }
    return keep(run, w, release_watch);
}

int run_watch(session *run)
{
    watch *w = open_watch(run);
    if (w->file.exists) {
        resume(w);
    }
    if (shelf_monitor_alarm_at(w->monitor) == 0) {
        read_logs(run, &w->logs, take_deck, w);
    }
    tell_skipped(w);
    const bool is_saved = save(w);
    if (w->file.name != NULL) {
        close_state_file(&w->file);
    }
    progress_clear(run);
    report(w, is_saved);
    if (shelf_monitor_alarm_at(w->monitor) != 0) {
        return EXIT_AUDIT_FAILED;
    }
    fflush(stdout);
    obey_signal();
    return is_saved ? EXIT_DONE : EXIT_TROUBLE;
}
