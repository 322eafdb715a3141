/* shelf audit: is the shuffler that wrote this log fair? */
#include <math.h>
#include <string.h>

#include "commands/commands.h"
#include "input/view.h"
#include "output/audit_record.h"
#include "output/audit_report.h"
#include "output/html.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/words.h"

static bool shows_each_card(const shelf_view *view)
{
    return shelf_view_dealt(view) == shelf_view_cards(view) && shelf_view_hands(view) == 0;
}

static const shelf_view *read_planned_view(session *run)
{
    if (run->operand_count > 0) {
        fail(run, "--plan reads no log, so leave out %s", run->operands[0]);
    }
    forbid(run, OPTION_FORMAT, "conflicts with --plan, which reads no log");
    for (option id = OPTION_SKIP_BAD; id <= OPTION_HTML; id++) {
        forbid(run, id, "conflicts with --plan, which reads no log");
    }
    const shelf_view *view =
        read_view(run, given(run, OPTION_CHAINED) ? SHELF_START_RANDOM : SHELF_START_GIVEN);
    if (!has_copies(view) || !shows_each_card(view) || given(run, OPTION_START)) {
        forbid(run, OPTION_CHAINED,
               "conflicts with --plan, except for a whole --shoe with no --start");
    }
    return view;
}

static const char *planned_start(session *run, const shelf_view *view)
{
    if (given(run, OPTION_CHAINED)) {
        return "as the one before came out";
    }
    if (given(run, OPTION_START)) {
        return format(run, "in the order of %s", printable(run, run->options[OPTION_START]));
    }
    return has_copies(view) ? "as new decks" : "in one known order";
}

static void explain_plan(page *out, const shelf_view *view)
{
    session *run = out->run;
    const char *start = planned_start(run, view);
    if (!has_copies(view)) {
        page_paragraph(out, format(run,
                                   "This takes all the cards to differ, and each deck to go in %s. "
                                   "Copies of a card hide much of a flaw, and the log must then be "
                                   "longer, often by far: for a shoe, give --shoe.",
                                   start));
        return;
    }
    const bool may_chain =
        shows_each_card(view) && !given(run, OPTION_CHAINED) && !given(run, OPTION_START);
    page_paragraph(out, format(run,
                               "This takes the cards to go in %s, and the audit to be told so. "
                               "Another order can need a far longer or shorter log.%s",
                               start,
                               may_chain ? " For cards that are not sorted between shuffles, add "
                                           "--chained."
                                         : ""));
}

static void put_deal(session *run, json_t *answer, const shelf_view *view, uint32_t dealt)
{
    put_whole(run, answer, "dealt", dealt);
    json_t *hands =
        put(run, answer, "hands", shelf_view_hands(view) == 0 ? json_null() : json_array());
    for (size_t hand = 0; hand < shelf_view_hands(view); hand++) {
        append(run, hands, json_integer(shelf_view_hand_size(view, hand)));
    }
}

static void plan_audit(session *run, double alpha)
{
    const shelf_view *view = read_planned_view(run);
    shuffler chosen = read_shuffler(run);
    chosen.cards = shelf_view_cards(view);
    double decks = 0;
    progress_stage(run, "planning");
    check(run, shelf_audit_decks_needed_in_view(run->ctx, &decks, chosen.model, view, alpha));

    if (given(run, OPTION_JSON)) {
        json_t *answer = new_answer(run, &chosen);
        put(run, answer, "alpha", json_real(alpha));
        put_deal(run, answer, view, shelf_view_dealt(view));
        put_text(run, answer, "starting_order", planned_start(run, view));
        put(run, answer, "decks_needed",
            isfinite(decks) ? json_integer((json_int_t)ceil(decks)) : json_null());
        print_answer(run, answer);
        return;
    }
    page out = text_page(run);
    if (shelf_model_family(chosen.model) == SHELF_FAMILY_UNIFORM) {
        page_paragraph(&out, "No log can expose this shuffler, because it is fair.");
        return;
    }
    const bool is_plain = shows_each_card(view) && !has_copies(view);
    const char *subject = is_plain
                              ? shuffler_text(run, &chosen)
                              : format(run, "%s, seen as %s", chosen.name, view_text(run, view));
    if (isfinite(decks)) {
        const char *length = counted(run, (uint64_t)ceil(decks), is_plain ? "deck" : "deal",
                                     is_plain ? "decks" : "deals");
        page_paragraph(&out, format(run,
                                    "A log of about %s would expose %s, by failing an audit at "
                                    "level %s in 9 runs of 10.",
                                    length, subject, real_text(run, alpha)));
    } else {
        page_paragraph(&out, format(run,
                                    "No length of log is known to expose %s. That does not make it "
                                    "fair, and a higher --work-limit may find one.",
                                    subject));
    }
    explain_plan(&out, view);
}

static void put_deck(session *run, json_t *object, const shelf_report *report, uint64_t deck)
{
    put_whole(run, object, "deck", deck);
    put_text(run, object, "file", shelf_report_deck_file(report, deck));
    put_whole(run, object, "line", shelf_report_deck_line(report, deck));
}

static void put_cited_decks(session *run, json_t *object, const shelf_report *report, size_t test)
{
    json_t *decks = put(run, object, "cited", json_array());
    for (size_t i = 0; shelf_report_test_deck(report, test, i) != 0; i++) {
        json_t *entry = append(run, decks, json_object());
        put_deck(run, entry, report, shelf_report_test_deck(report, test, i));
        const uint64_t earlier = shelf_report_test_earlier_deck(report, test, i);
        json_t *repeated = put(run, entry, "repeats", earlier == 0 ? json_null() : json_object());
        if (earlier != 0) {
            put_deck(run, repeated, report, earlier);
        }
    }
}

static void put_tests(session *run, json_t *answer, const shelf_report *report)
{
    json_t *tests = put(run, answer, "tests", json_array());
    for (size_t i = 0; i < shelf_report_tests(report); i++) {
        const shelf_outcome outcome = shelf_report_test_outcome(report, i);
        json_t *test = append(run, tests, json_object());
        put_text(run, test, "name", shelf_report_test_name(report, i));
        put_text(run, test, "meaning", shelf_report_test_meaning(report, i));
        put_p_value(run, test, shelf_report_test_p_value(report, i));
        put(run, test, "rejected", json_boolean(outcome == SHELF_OUTCOME_REJECTED));
        put(run, test, "ran", json_boolean(outcome != SHELF_OUTCOME_NOT_RUN));
        put_text(run, test, "finding", shelf_report_test_finding(report, i));
        put_cited_decks(run, test, report, i);
    }
}

static void put_causes(session *run, json_t *answer, const shelf_report *report)
{
    json_t *causes = put(run, answer, "causes", json_array());
    for (size_t i = 0; i < shelf_report_causes(report); i++) {
        json_t *cause = append(run, causes, json_object());
        put_text(run, cause, "name", shelf_report_cause_name(report, i));
        put_text(run, cause, "evidence", shelf_report_cause_evidence(report, i));
        put_text(run, cause, "advice", shelf_report_cause_advice(report, i));
    }
}

static void put_option(session *run, json_t *answer, const char *key, option id)
{
    if (given(run, id)) {
        put_text(run, answer, key, run->options[id]);
    } else {
        put(run, answer, key, json_null());
    }
}

static void put_sources(session *run, json_t *answer, const log_audit *made)
{
    json_t *files = put(run, answer, "files", json_array());
    for (const log_file *file = made->logs.files; file < made->logs.files + made->logs.file_count;
         file++) {
        json_t *entry = append(run, files, json_object());
        put_text(run, entry, "name", file->name);
        put_text(run, entry, "role", file->is_start ? "start" : "decks");
        put_text(run, entry, "format", file->format);
        put_text(run, entry, "starting_order", file->starting_order);
        if (file->sha256[0] != '\0') {
            put_text(run, entry, "sha256", file->sha256);
        }
    }
    put_whole(run, answer, "skipped_decks", made->logs.skipped_count);
    json_t *skipped = put(run, answer, "skipped", json_array());
    for (size_t i = 0; i < skipped_kept(&made->logs); i++) {
        json_t *entry = append(run, skipped, json_object());
        put_text(run, entry, "file", made->logs.skipped[i].file);
        put_whole(run, entry, "line", made->logs.skipped[i].line);
        put_text(run, entry, "problem", made->logs.skipped[i].problem);
    }
}

static void print_json(session *run, const log_audit *made)
{
    static const char *const remarks[] = {[SHELF_REMARK_CONCLUSION] = "conclusion",
                                          [SHELF_REMARK_CAVEAT] = "caveat",
                                          [SHELF_REMARK_FIT] = "fit",
                                          [SHELF_REMARK_TOP_CHANCE] = "diagnosis"};
    static const char *const parameters[] = {[SHELF_PARAMETER_SHELVES] = "effective_shelves",
                                             [SHELF_PARAMETER_RIFFLES] = "effective_riffles",
                                             [SHELF_PARAMETER_TOP_CHANCE] = "top_chance",
                                             [SHELF_PARAMETER_STAY_CHANCE] = "stay_chance"};
    const shelf_report *report = made->report;
    json_t *answer = new_answer(run, NULL);
    put_option(run, answer, "title", OPTION_TITLE);
    put_option(run, answer, "machine", OPTION_MACHINE);
    put_text(run, answer, "verdict", shelf_report_passed(report) ? "pass" : "fail");
    put_whole(run, answer, "decks", shelf_report_decks(report));
    put_whole(run, answer, "cards", shelf_report_cards(report));
    put_deal(run, answer, made->view, made->dealt);
    put(run, answer, "design", made->has_design ? json_string(made->design.name) : json_null());
    put(run, answer, "alpha", json_real(made->alpha));
    put_p_value(run, answer, shelf_report_p_value(report));
    for (size_t i = 0; i < COUNT(remarks); i++) {
        put_text(run, answer, remarks[i], shelf_report_remark(report, (shelf_remark)i));
    }
    for (size_t i = 0; i < COUNT(parameters); i++) {
        put_number(run, answer, parameters[i], shelf_report_estimate(report, (shelf_parameter)i));
    }
    put_causes(run, answer, report);
    put_tests(run, answer, report);
    put_sources(run, answer, made);
    print_answer(run, answer);
}

static void check_inputs(session *run)
{
    size_t standard = given(run, OPTION_START) && strcmp(run->options[OPTION_START], "-") == 0;
    for (size_t i = 0; i < run->operand_count; i++) {
        standard += strcmp(run->operands[i], "-") == 0;
    }
    if (standard > 1) {
        fail(run, "standard input can be read only once");
    }
    if (run->operand_count == 0) {
        fail(run, "audit needs a log file, or - for standard input; with no log, --plan says how "
                  "many decks would expose a shuffler");
    }
}

int run_audit(session *run)
{
    log_audit made = {.alpha = real_option(run, OPTION_ALPHA, 1e-12, 0.5, 0.01)};
    if (given(run, OPTION_PLAN)) {
        plan_audit(run, made.alpha);
        return EXIT_DONE;
    }
    check_inputs(run);
    made.has_design = has_shuffler(run);
    if (made.has_design) {
        made.design = read_shuffler(run);
    } else {
        forbid(run, OPTION_PASSES, "needs a shuffler, such as --shelves 10");
    }
    html_file *file = plan_html(run);
    const char *date = file != NULL ? report_date(run) : NULL;
    audit_logs(run, &made);

    const int status = shelf_report_passed(made.report) ? EXIT_DONE : EXIT_AUDIT_FAILED;
    if (file != NULL) {
        page *out = begin_html(file, audit_title(run), audit_subject(run, &made));
        show_record(out, date);
        show_audit(out, &made);
        if (end_html(file)) {
            return status;
        }
    }
    if (given(run, OPTION_JSON)) {
        print_json(run, &made);
    } else {
        page out = text_page(run);
        show_labels(&out);
        show_audit(&out, &made);
    }
    return status;
}
