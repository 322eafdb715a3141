/* The accessors of a report. */
#include <math.h>

#include "audit/report.h"

bool shelf_report_passed(const shelf_report *report)
{
    return report != NULL && report->result->p_value > report->alpha;
}

double shelf_report_p_value(const shelf_report *report)
{
    SHF_DEFAULT_FLOAT_ENV();
    return report == NULL ? NAN : report->result->p_value;
}

uint64_t shelf_report_decks(const shelf_report *report)
{
    return report == NULL ? 0 : report->decks;
}

uint32_t shelf_report_cards(const shelf_report *report)
{
    return report == NULL ? 0 : report->cards;
}

uint32_t shelf_report_dealt(const shelf_report *report)
{
    return report == NULL ? 0 : report->dealt;
}

const shelf_view *shelf_report_view(const shelf_report *report)
{
    return report == NULL ? NULL : report->view;
}

const char *shelf_report_remark(const shelf_report *report, shelf_remark remark)
{
    return report == NULL || (unsigned)remark >= SHF_REMARKS ? "" : report->remarks[remark].text;
}

const shelf_number *shelf_report_estimate(const shelf_report *report, shelf_parameter parameter)
{
    return report == NULL || (unsigned)parameter >= SHF_PARAMETERS ? NULL
                                                                   : report->estimates[parameter];
}

size_t shelf_report_tests(const shelf_report *report)
{
    return report == NULL ? 0 : report->result->count;
}

const char *shelf_report_test_name(const shelf_report *report, size_t test)
{
    SHF_DEFAULT_FLOAT_ENV();
    return test < shelf_report_tests(report) ? report->result->findings[test].test->name : "";
}

const char *shelf_report_test_meaning(const shelf_report *report, size_t test)
{
    SHF_DEFAULT_FLOAT_ENV();
    const char *meaning =
        test < shelf_report_tests(report) ? report->result->findings[test].test->meaning : NULL;
    return meaning == NULL ? "" : meaning;
}

double shelf_report_test_p_value(const shelf_report *report, size_t test)
{
    SHF_DEFAULT_FLOAT_ENV();
    return test < shelf_report_tests(report) ? report->result->findings[test].p_value : NAN;
}

const char *shelf_report_test_finding(const shelf_report *report, size_t test)
{
    SHF_DEFAULT_FLOAT_ENV();
    return test < shelf_report_tests(report) ? report->result->findings[test].sentence.text : "";
}

shelf_outcome shelf_report_test_outcome(const shelf_report *report, size_t test)
{
    SHF_DEFAULT_FLOAT_ENV();
    const double p_value = shelf_report_test_p_value(report, test);
    if (report == NULL || isnan(p_value)) {
        return SHELF_OUTCOME_NOT_RUN;
    }
    return shf_is_rejected(report->result, &report->result->findings[test], report->alpha)
               ? SHELF_OUTCOME_REJECTED
               : SHELF_OUTCOME_PASSED;
}

static shf_citation citation_of(const shelf_report *report, size_t test, size_t index)
{
    if (test >= shelf_report_tests(report) ||
        index >= report->result->findings[test].citation_count) {
        return (shf_citation){0, 0};
    }
    return report->result->findings[test].citations[index];
}

uint64_t shelf_report_test_deck(const shelf_report *report, size_t test, size_t index)
{
    SHF_DEFAULT_FLOAT_ENV();
    return citation_of(report, test, index).deck;
}

uint64_t shelf_report_test_earlier_deck(const shelf_report *report, size_t test, size_t index)
{
    SHF_DEFAULT_FLOAT_ENV();
    return citation_of(report, test, index).earlier;
}

static shf_source source_of(const shelf_report *report, uint64_t deck)
{
    return deck == 0 || deck > shelf_report_decks(report) ? (shf_source){"", 0}
                                                          : shf_source_of(&report->sources, deck);
}

const char *shelf_report_deck_file(const shelf_report *report, uint64_t deck)
{
    SHF_DEFAULT_FLOAT_ENV();
    return source_of(report, deck).file;
}

uint64_t shelf_report_deck_line(const shelf_report *report, uint64_t deck)
{
    SHF_DEFAULT_FLOAT_ENV();
    return source_of(report, deck).line;
}

size_t shelf_report_histograms(const shelf_report *report)
{
    return report == NULL ? 0 : report->plot_count;
}

static const shf_plot *plot_of(const shelf_report *report, size_t histogram)
{
    static const shf_plot none = {.name = ""};
    return histogram < shelf_report_histograms(report) ? &report->plots[histogram] : &none;
}

const char *shelf_report_histogram_name(const shelf_report *report, size_t histogram)
{
    SHF_DEFAULT_FLOAT_ENV();
    return plot_of(report, histogram)->name;
}

size_t shelf_report_histogram_size(const shelf_report *report, size_t histogram)
{
    SHF_DEFAULT_FLOAT_ENV();
    return plot_of(report, histogram)->size;
}

const double *shelf_report_histogram_observed(const shelf_report *report, size_t histogram)
{
    SHF_DEFAULT_FLOAT_ENV();
    return plot_of(report, histogram)->observed;
}

const double *shelf_report_histogram_expected(const shelf_report *report, size_t histogram)
{
    SHF_DEFAULT_FLOAT_ENV();
    return plot_of(report, histogram)->expected;
}

static const uint32_t *cell_of(const shelf_report *report, uint32_t card, uint32_t position)
{
    if (report == NULL || report->positions == NULL || card - 1 >= report->cards ||
        position - 1 >= report->cards) {
        return NULL;
    }
    return &report->positions[(size_t)(position - 1) * report->cards + card - 1];
}

double shelf_report_position_observed(const shelf_report *report, uint32_t card, uint32_t position)
{
    SHF_DEFAULT_FLOAT_ENV();
    const uint32_t *cell = cell_of(report, card, position);
    return cell == NULL ? (double)NAN : *cell;
}

double shelf_report_position_expected(const shelf_report *report, uint32_t card, uint32_t position)
{
    SHF_DEFAULT_FLOAT_ENV();
    const uint32_t *cell = cell_of(report, card, position);
    if (cell == NULL) {
        return NAN;
    }
    if (report->simulated_decks == 0) {
        return (double)report->decks / report->cards;
    }
    const double simulated = cell[(size_t)report->cards * report->cards];
    return (double)report->decks * simulated / (double)report->simulated_decks;
}
