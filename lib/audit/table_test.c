/* The count that is furthest out is always tested, by its binomial tail. Under the uniform shuffle
 * the whole table gets a G-test too; under a design its cells depend on each other in ways that no
 * one law describes. */
#include "audit/table_test.h"

#include <math.h>

#include "stats/g_test.h"
#include "stats/tail.h"

/* The share of the level that goes to the G-test. Any share is valid (weighted Bonferroni). A
 * biased shuffle moves many cells a little, and one cell that is far out can spare the level. */
static const double g_test_share = 0.8;

void shf_scan_cell(shf_cell_scan *scan, size_t row, size_t column, double count, double expected)
{
    const bool fair = !shf_is_against_design(scan->input);
    const double decks = (double)scan->input->log->decks;
    const double simulated = (double)scan->input->null->sample->decks;
    const double chance = fair ? expected : (count + expected) / (decks + simulated);
    const double gap = count - decks * chance;
    scan->cells++;

    /* The exponent is at most gap^2 / variance, which spares most cells their logarithms. */
    if (scan->worst.exponent >= 0 &&
        gap * gap <= scan->worst.exponent * decks * chance * (1 - chance)) {
        return;
    }
    const double exponent = fmax(0, shf_binomial_exponent(count, decks, chance));
    if (exponent > scan->worst.exponent) {
        const double mean = decks * (fair ? expected : expected / simulated);
        scan->worst = (shf_cell){row, column, count, mean, chance, exponent};
    }
}

void shf_scan_row(shf_cell_scan *scan, size_t row, size_t columns, size_t skipped)
{
    const shf_test_input *input = scan->input;
    const bool fair = !shf_is_against_design(input);
    const uint32_t *counts = input->observed->state;
    const uint32_t *simulated = input->simulated->state;
    const double chance = 1.0 / input->log->cards;
    const double expected = (double)input->log->decks * chance;
    const double empty = shf_deviance(0, expected);
    for (size_t column = 0; column < columns; column++) {
        if (column != skipped) {
            const size_t cell = row * columns + column;
            const double count = counts[cell];
            shf_scan_cell(scan, row, column, count, fair ? chance : simulated[cell]);
            scan->deviance += count == 0 ? empty : shf_deviance(count, expected);
            scan->pearson += (count - expected) * (count - expected) / expected;
        }
    }
}

/* Bonferroni's correction over both tails of every cell. With simulated counts the bound is that of
 * shf_two_sample_p_value. */
double shf_worst_cell_p_value(const shf_cell_scan *scan)
{
    const shf_cell *worst = &scan->worst;
    const double tail =
        shf_is_against_design(scan->input)
            ? exp(-worst->exponent)
            : shf_binomial_tail(worst->count, (double)scan->input->log->decks, worst->chance);
    return 2 * scan->cells * tail;
}

void shf_describe_worst_cell(shf_sentence *sentence, const shf_cell_scan *scan)
{
    shf_add_words(sentence, " in %s deck%s, where %s ", shf_figure_of(scan->worst.count).text,
                  shf_plural(scan->worst.count), shf_null_name(scan->input));
    if (scan->worst.expected > 0) {
        shf_add_words(sentence, "averages %s.", shf_figure_of(scan->worst.expected).text);
    } else {
        shf_add_words(sentence, "gave that in none of %s simulated decks.",
                      shf_figure_of((double)scan->input->null->sample->decks).text);
    }
}

/* Pearson's sum is quoted, scaled so that its mean is its degrees of freedom. */
shelf_status shf_conclude_table(shf_finding *finding, const shf_cell_scan *scan, double freedom,
                                double scale)
{
    const shf_summary *log = scan->input->log;
    shf_describe_worst_cell(&finding->sentence, scan);
    finding->p_value = shf_worst_cell_p_value(scan);
    finding->deviate = sqrt(2 * scan->worst.exponent);
    if (shf_is_against_design(scan->input)) {
        return SHELF_OK;
    }
    const shf_count_table table = {scan->cells, (double)log->decks, 1.0 / log->cards, freedom,
                                   scale};
    const double degrees = round(freedom);
    const double mean = scan->cells * (1 - table.chance);
    shf_add_words(&finding->sentence, " Chi-square is %s on %s degree%s of freedom.",
                  shf_figure_of(scan->pearson * degrees / mean).text, shf_figure_of(degrees).text,
                  shf_plural(degrees));
    finding->p_value = fmin(shf_g_test_p_value(table, scan->deviance) / g_test_share,
                            finding->p_value / (1 - g_test_share));
    return SHELF_OK;
}
