#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "output/audit_report.h"
#include "output/charts.h"
#include "output/distance_table.h"
#include "output/numbers.h"
#include "output/plots.h"
#include "output/words.h"

/* The heat map's deepest colors, in standard deviations. */
static const double hottest = 5;

const char *audit_subject(session *run, const log_audit *made)
{
    const uint64_t decks = shelf_report_decks(made->report);
    return format(run, "%s %u cards, from %s",
                  made->view == NULL ? counted(run, decks, "deck of", "decks of")
                                     : counted(run, decks, "deal out of", "deals out of"),
                  shelf_report_cards(made->report),
                  run->operand_count == 1
                      ? printable(run, made->logs.files[made->logs.file_count - 1].name)
                      : counted(run, run->operand_count, "file", "files"));
}

static void show_tests(page *out, const shelf_report *report)
{
    static const char *const outcomes[] = {[SHELF_OUTCOME_NOT_RUN] = "not run",
                                           [SHELF_OUTCOME_PASSED] = "pass",
                                           [SHELF_OUTCOME_REJECTED] = "FAIL"};
    static const shelf_outcome order[] = {SHELF_OUTCOME_REJECTED, SHELF_OUTCOME_PASSED,
                                          SHELF_OUTCOME_NOT_RUN};
    const size_t count = shelf_report_tests(report);
    table rows = new_table(out->run, "llrw", count + 1);
    ADD_ROW(&rows, "test", "result", "p-value", "finding");
    for (size_t i = 0, row = 1; i < COUNT(order) * count; i++) {
        const size_t test = i % count;
        const shelf_outcome outcome = shelf_report_test_outcome(report, test);
        const double p_value = shelf_report_test_p_value(report, test);
        if (outcome != order[i / count]) {
            continue;
        }
        rows.notes[row] = shelf_report_test_meaning(report, test);
        rows.flagged[row++] = outcome == SHELF_OUTCOME_REJECTED;
        ADD_ROW(&rows, shelf_report_test_name(report, test), outcomes[outcome],
                isnan(p_value) ? "-" : rounded_up_text(out->run, p_value, 2),
                out->html || outcome != SHELF_OUTCOME_PASSED
                    ? shelf_report_test_finding(report, test)
                    : "");
    }
    page_heading(out, "Tests");
    page_table(out, &rows);
    page_note(out, "Each p-value is the test's own. A test fails only if it is small enough once "
                   "the number of tests is allowed for.");
}

/* Three digits, or as many more as keep a failure from reading as a pass. */
static const char *overall_p_value(session *run, const log_audit *made)
{
    const double p_value = shelf_report_p_value(made->report);
    const char *text = "";
    for (int digits = 3; digits <= 15; digits++) {
        text = rounded_up_text(run, p_value, digits);
        if ((strtod(text, NULL) > made->alpha) == (p_value > made->alpha)) {
            break;
        }
    }
    return text;
}

static void show_sources(page *out, const log_audit *made)
{
    session *run = out->run;
    table rows = new_table(run, "lw", 4 * made->logs.file_count + skipped_kept(&made->logs) + 4);
    ADD_ROW(&rows, "", "");
    ADD_ROW(&rows, "tested against", made->has_design ? made->design.name : "a perfect shuffle");
    ADD_ROW(&rows, "overall p-value",
            format(run, "%s; the audit fails at %s or less", overall_p_value(run, made),
                   real_text(run, made->alpha)));
    for (const log_file *file = made->logs.files; file < made->logs.files + made->logs.file_count;
         file++) {
        ADD_ROW(&rows, file->is_start ? "start" : "log", printable(run, file->name));
        ADD_ROW(&rows, "read as", file->format);
        if (!file->is_start) {
            ADD_ROW(&rows, "starting order", file->starting_order);
        }
        if (file->sha256[0] != '\0') {
            ADD_ROW(&rows, "SHA-256", file->sha256);
        }
    }
    for (size_t i = 0; i < skipped_kept(&made->logs); i++) {
        ADD_ROW(&rows, "skipped",
                format(run, "%s: %s", printable(run, made->logs.skipped[i].file),
                       made->logs.skipped[i].problem));
    }
    if (made->logs.skipped_count > MOST_SKIPPED_KEPT) {
        ADD_ROW(&rows, "skipped",
                format(run, "%s more, which were listed on standard error",
                       grouped(run, made->logs.skipped_count - MOST_SKIPPED_KEPT)));
    }
    page_heading(out, "What was read");
    page_table(out, &rows);
}

/* The card of a histogram named "spacing-3", and otherwise 0. */
static uint32_t spacing_card(const char *name)
{
    static const char prefix[] = "spacing-";
    parse_fault fault;
    uint64_t card = 0;
    const bool spacing = strncmp(name, prefix, strlen(prefix)) == 0 &&
                         parse_whole(&fault, &card, span_of(name + strlen(prefix)), 1, UINT16_MAX);
    return spacing ? (uint32_t)card : 0;
}

typedef enum plot_group {
    PLOTS_FAILED,
    PLOTS_PASSED,
    PLOTS_SPACINGS
} plot_group;

static bool is_rejected(const shelf_report *report, const char *name)
{
    for (size_t test = 0; test < shelf_report_tests(report); test++) {
        if (strcmp(name, shelf_report_test_name(report, test)) == 0) {
            return shelf_report_test_outcome(report, test) == SHELF_OUTCOME_REJECTED;
        }
    }
    return false;
}

static plot_group group_of(const shelf_report *report, const char *name)
{
    if (is_rejected(report, name)) {
        return PLOTS_FAILED;
    }
    return spacing_card(name) != 0 ? PLOTS_SPACINGS : PLOTS_PASSED;
}

static void show_histograms(page *out, const log_audit *made, plot_group group)
{
    static const char *const headings[] = {[PLOTS_FAILED] = "Where the decks differ",
                                           [PLOTS_PASSED] = "Where no difference is shown",
                                           [PLOTS_SPACINGS] = "Spacings"};
    const shelf_report *report = made->report;
    const bool spacings = group == PLOTS_SPACINGS;
    const char *note =
        format(out->run, "%sBars count the decks of the log, and the line is what %s gives.",
               spacings ? "How far apart two cards ended that went in together. Cards are numbered "
                          "by the position at which they went in. "
                        : "",
               made->has_design ? "the design" : "a perfect shuffle");
    size_t drawn = 0;
    for (size_t i = 0; i < shelf_report_histograms(report); i++) {
        const char *name = shelf_report_histogram_name(report, i);
        if (group_of(report, name) != group) {
            continue;
        }
        if (drawn++ == 0) {
            begin_plots(out, headings[group], note);
        }
        draw_histogram(out, spacings ? spacing_caption(out->run, spacing_card(name)) : name,
                       shelf_report_histogram_observed(report, i),
                       shelf_report_histogram_expected(report, i),
                       shelf_report_histogram_size(report, i));
    }
    if (drawn > 0) {
        end_plots(out);
    }
}

static void show_positions(page *out, const shelf_report *report)
{
    if (isnan(shelf_report_position_observed(report, 1, 1))) {
        return; /* partial deals have no such table */
    }
    /* A short log needs blocks that expect a few cards, or chance alone would color them. */
    const uint32_t cards = shelf_report_cards(report);
    const double block = ceil(sqrt(1.5 * cards / (double)shelf_report_decks(report)));
    heat_map map = new_heat_map(out->run, cards, (uint32_t)block);
    const size_t squares = (size_t)map.side * map.side;
    double *expected = allocate(out->run, squares, sizeof *expected);
    for (uint32_t card = 0; card < cards; card++) {
        for (uint32_t position = 0; position < cards; position++) {
            const size_t square = heat_index(&map, card, position);
            map.heat[square] += shelf_report_position_observed(report, card + 1, position + 1);
            expected[square] += shelf_report_position_expected(report, card + 1, position + 1);
        }
    }
    /* Freeman and Tukey's residual, which is near standard normal for small counts too. */
    for (size_t i = 0; i < squares; i++) {
        map.heat[i] =
            (sqrt(map.heat[i]) + sqrt(map.heat[i] + 1) - sqrt(4 * expected[i] + 1)) / hottest;
    }
    static const char *const labels[] = {"far too seldom", "as expected", "far too often"};
    page_heading(out, "Card by position");
    page_note(out, format(out->run,
                          "How often each card ended at each position. Cards are numbered by the "
                          "position at which they went in. The deepest colors are %g standard "
                          "deviations out. Chance gives pale speckles, and no pattern.",
                          hottest));
    draw_heat_map(out, &map, labels);
}

static bool has_imperfect_design(const log_audit *made)
{
    return made->has_design && shelf_model_family(made->design.model) != SHELF_FAMILY_UNIFORM;
}

/* The distances of the design, or else of the machine that fits a log which failed. */
static void show_passes(page *out, const log_audit *made)
{
    session *run = out->run;
    const shelf_number *shelves = shelf_report_estimate(made->report, SHELF_PARAMETER_SHELVES);
    const double fitted = round(shelf_number_to_double(shelves));
    const bool fits =
        !shelf_report_passed(made->report) && fitted >= 1 && fitted <= SHELF_MAX_SHELVES;
    const bool design = has_imperfect_design(made);
    if (!design && !fits) {
        return;
    }
    const shuffler machine =
        design ? made->design
               : plain_shuffler(run, (uint32_t)fitted, shelf_report_cards(made->report));
    const distance_table distances = compute_distance_table(run, &machine, read_limit(run));
    page_heading(out, design ? "The design, pass by pass" : "The machine that fits, pass by pass");
    page_note(out, format(run,
                          "This is computed for %s, not measured, and takes all the cards to "
                          "differ. For total variation under %s: %s",
                          shuffler_text(run, &machine), real_text(run, distances.goal.below),
                          needed_text(run, &distances)));
    show_distance_table(out, &distances);
}

/* Many faults fail the test against the deck before. Only the conclusion says which is to blame. */
static bool is_blamed_on_not_sorting(const shelf_report *report)
{
    return is_rejected(report, "previous-deck") &&
           strstr(shelf_report_remark(report, SHELF_REMARK_CONCLUSION),
                  "not sorted between shuffles") != NULL;
}

static void show_causes(page *out, const shelf_report *report)
{
    for (size_t i = 0; i < shelf_report_causes(report); i++) {
        page_heading(out, i == 0 ? "The likeliest cause" : "");
        page_paragraph(out, format(out->run, "Cause: %s. %s", shelf_report_cause_name(report, i),
                                   shelf_report_cause_evidence(report, i)));
        page_paragraph(out, shelf_report_cause_advice(report, i));
    }
}

void show_audit(page *out, const log_audit *made)
{
    const shelf_report *report = made->report;
    const bool passed = shelf_report_passed(report);
    page_conclusion(out, passed ? TONE_GOOD : TONE_BAD,
                    format(out->run, "%s. %s", passed ? "Pass" : "Fail",
                           shelf_report_remark(report, SHELF_REMARK_CONCLUSION)));
    if (passed && has_imperfect_design(made)) {
        page_paragraph(out, format(out->run,
                                   "The design is %s. Whether that is good enough is "
                                   "another question, which shelf analyze answers.",
                                   made->design.name));
    }
    if (is_blamed_on_not_sorting(report) && !given(out->run, OPTION_CHAINED)) {
        page_paragraph(out, "If they were not sorted, say so with --chained, and every test will "
                            "start each deck from the one before.");
    }
    if (made->logs.skipped_count > 0) {
        page_paragraph(out, format(out->run, "%s left out; see below.",
                                   counted(out->run, made->logs.skipped_count, "bad deck was",
                                           "bad decks were")));
    }
    show_causes(out, report);
    /* Beside a cause, it would only confuse to say that no machine fits. */
    if (shelf_report_causes(report) == 0 ||
        shelf_report_estimate(report, SHELF_PARAMETER_SHELVES) != NULL ||
        shelf_report_estimate(report, SHELF_PARAMETER_RIFFLES) != NULL) {
        page_paragraph(out, shelf_report_remark(report, SHELF_REMARK_FIT));
    }
    page_paragraph(out, shelf_report_remark(report, SHELF_REMARK_STAY_CHANCE));
    page_paragraph(out, shelf_report_remark(report, SHELF_REMARK_TOP_CHANCE));
    page_paragraph(out, shelf_report_remark(report, SHELF_REMARK_CAVEAT));
    if (out->html) {
        show_histograms(out, made, PLOTS_FAILED);
    }
    show_sources(out, made);
    show_tests(out, report);
    if (out->html) {
        page_note(out, "This report gives the results of statistical tests on the files named in "
                       "it. It is not a certification of any machine or program.");
        show_histograms(out, made, PLOTS_PASSED);
        show_positions(out, report);
        show_histograms(out, made, PLOTS_SPACINGS);
        show_passes(out, made);
    }
}
