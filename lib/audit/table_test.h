/* Tests on a table that counts the decks in which each of many events happened. */
#ifndef SHF_AUDIT_TABLE_TEST_H
#define SHF_AUDIT_TABLE_TEST_H

#include "audit/null_distribution.h"

typedef struct shf_cell {
    size_t row;
    size_t column;
    double count;
    double expected;
    double chance;   /* pooled with the simulated decks, under a design */
    double exponent; /* of Chernoff's bound on its tail */
} shf_cell;

/* The statistics of the cells that have been added. */
typedef struct shf_cell_scan {
    const shf_test_input *input;
    double cells;
    shf_cell worst;
    double deviance;
    double pearson;
} shf_cell_scan;

static inline shf_cell_scan shf_cell_scan_of(const shf_test_input *input)
{
    return (shf_cell_scan){.input = input, .worst.exponent = -1};
}

/* `expected` is a chance under the uniform shuffle, and a simulated count under a design. */
void shf_scan_cell(shf_cell_scan *scan, size_t row, size_t column, double count, double expected);

/* Adds a row of the test's state, which is a table of uint32_t with rows of `columns`. Each cell
 * has chance 1 / cards under the uniform shuffle, but for the column `skipped`. */
void shf_scan_row(shf_cell_scan *scan, size_t row, size_t columns, size_t skipped);

/* Of the cell that is furthest out, corrected for the number of cells. */
double shf_worst_cell_p_value(const shf_cell_scan *scan);

/* Ends a sentence that has named that cell's event. */
void shf_describe_worst_cell(shf_sentence *sentence, const shf_cell_scan *scan);

/* The same for a table of rows, with its p-value. `freedom` and `scale` are as in stats/g_test.h.
 */
shelf_status shf_conclude_table(shf_finding *finding, const shf_cell_scan *scan, double freedom,
                                double scale);

/* Under the uniform shuffle every single deck makes the same table, but for the names of cards. */
static inline bool shf_is_too_short_for_a_table(const shf_test_input *input)
{
    return !shf_is_against_design(input) && input->log->decks < 2;
}

#endif
