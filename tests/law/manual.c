/* Holds each cell of the first table of docs/laws.md to the library. */
#include "laws.h"

SUITE(manual);

enum {
    CARDS = 9 /* too many to enumerate */
};

/* Each column's models: a few labels, and then far too many to go through one by one. */
static const struct {
    const char *name;
    const char *recipes[2][2];
} columns[] = {
    {"uniform", {{"u", "u*40"}, {"s2 u", "s2*40 u"}}},
    {"fair shelves", {{"s2", "s2*40"}, {"s1 s3", "s1 s3*40"}}},
    {"lazy shelves", {{"l2", "l2*40"}, {"l1 l3", "l1 l3*40"}}},
    {"other signs", {{"++-", "++-*40"}, {"-+--", "-+--*40"}}},
    {"biased shelves", {{"s2@1/3", "s2@1/3*40"}, {"s2:1,2", "s2:1,2*40"}}},
    {"riffles", {{"r2*3", "r2*60"}, {"r3", "r3*40"}}},
    {"mixed", {{"s2 r2", "s2*40 r2"}, {"s2 cut s2", "s2*40 cut s2"}}},
};

/* The statistics that each row stands for. */
static const struct {
    const char *row;
    shelf_measure measure;
    uint32_t parameter;
    bool of_inverse;
} statistics[] = {
    {"valleys, peaks, descents", SHELF_VALLEYS, 0, false},
    {"valleys, peaks, descents", SHELF_PEAKS, 0, false},
    {"valleys, peaks, descents", SHELF_DESCENTS, 0, false},
    {"valleys, peaks of the inverse deck", SHELF_VALLEYS, 0, true},
    {"valleys, peaks of the inverse deck", SHELF_PEAKS, 0, true},
    {"descents of the inverse deck", SHELF_DESCENTS, 0, true},
    {"rising sequences", SHELF_RISING_SEQUENCES, 0, false},
    {"inversions", SHELF_INVERSIONS, 0, false},
    {"fixed points, cycles, longest cycle", SHELF_FIXED_POINTS, 0, false},
    {"fixed points, cycles, longest cycle", SHELF_CYCLES, 0, false},
    {"fixed points, cycles, longest cycle", SHELF_CYCLES, 2, false},
    {"fixed points, cycles, longest cycle", SHELF_LONGEST_CYCLE, 0, false},
    {"longest increasing subsequence", SHELF_LONGEST_INCREASING, 0, false},
    {"guesses", SHELF_GUESSES, 0, false},
    {"color changes", SHELF_COLOR_CHANGES, 0, false},
    {"spacing", SHELF_SPACING, 3, false},
    {"position, card at a position", SHELF_POSITION, 2, false},
    {"position, card at a position", SHELF_CARD_AT, 2, false},
};

/* The manual's word for what the library does, when it is asked for rounded results. */
static const char *behaviour(const char *const recipes[2], const shelf_statistic *statistic)
{
    shelf_status statuses[2];
    bool exact = false;
    shelf_number *mean = NULL;
    for (size_t i = 0; i < 2; i++) {
        shelf_law *law = NULL;
        statuses[i] = shelf_law_new(ctx, &law, model_of(recipes[i]), CARDS, statistic);
        if (law != NULL) {
            OK(shelf_law_mean(ctx, &mean, law));
            exact |= shelf_number_accuracy(mean) == SHELF_ACCURACY_EXACT;
            shelf_number_free(mean);
        }
        shelf_law_free(law);
    }
    if (statuses[0] == SHELF_OK && statuses[1] == SHELF_ERROR_LIMIT && !exact) {
        return "by label";
    }
    CHECK(statuses[0] == statuses[1], "%s: statuses %d and %d", recipes[0], statuses[0],
          statuses[1]);
    if (statuses[0] == SHELF_OK || statuses[0] == SHELF_ERROR_NOT_BUILT) {
        return exact || statuses[0] != SHELF_OK ? "exact only" : "yes";
    }
    CHECK(statuses[0] == SHELF_ERROR_UNSUPPORTED, "%s: %s", recipes[0], shelf_ctx_error(ctx));
    shelf_number *variance = NULL;
    const shelf_status status =
        shelf_moments(ctx, &mean, &variance, model_of(recipes[1]), CARDS, statistic);
    shelf_number_free(mean);
    shelf_number_free(variance);
    return status == SHELF_OK ? "moments" : "no";
}

/* Cuts the next cell out of "| a | b |", and leaves `rest` at the bar after it. */
static const char *next_cell(char **rest)
{
    char *cell = *rest + 2;
    char *end = strstr(cell, " |");
    CHECK(end != NULL, "a row is short");
    *end = '\0';
    *rest = end + 1;
    return cell;
}

/* Returns how many statistics the row stands for. */
static size_t check_row(char *line)
{
    const char *row = next_cell(&line);
    const char *cells[COUNT(columns)];
    for (size_t column = 0; column < COUNT(columns); column++) {
        cells[column] = next_cell(&line);
    }
    CHECK(strcmp(line, "|\n") == 0, "the row \"%s\" is long", row);
    size_t found = 0;
    for (size_t i = 0; i < COUNT(statistics); i++) {
        if (strcmp(statistics[i].row, row) != 0) {
            continue;
        }
        found++;
        const shelf_statistic *statistic =
            statistic_of(statistics[i].measure, statistics[i].parameter, statistics[i].of_inverse);
        for (size_t k = 0; k < 2 * COUNT(columns); k++) {
            const char *const *recipes = columns[k / 2].recipes[k % 2];
            const char *word = behaviour(recipes, statistic);
            CHECK(strcmp(word, cells[k / 2]) == 0, "%s under %s: the manual has \"%s\", not \"%s\"",
                  row, recipes[0], cells[k / 2], word);
        }
    }
    CHECK(found > 0, "the row \"%s\" is unknown", row);
    return found;
}

static void close_file(void *file)
{
    fclose(file);
}

Test(manual, the_table_of_laws_is_true)
{
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    FILE *page = fopen(data_path("../../docs/laws.md"), "r");
    CHECK(page != NULL, "docs/laws.md is missing");
    keep(page, close_file);
    char line[512];
    do {
        CHECK(fgets(line, sizeof line, page) != NULL, "the page has no table");
    } while (line[0] != '|');
    char *rest = line;
    next_cell(&rest);
    for (size_t column = 0; column < COUNT(columns); column++) {
        CHECK(strcmp(next_cell(&rest), columns[column].name) == 0, "heading %zu", column + 1);
    }
    CHECK(fgets(line, sizeof line, page) != NULL && line[1] == '-', "no rule under the headings");
    size_t checked = 0;
    while (fgets(line, sizeof line, page) != NULL && line[0] == '|') {
        checked += check_row(line);
    }
    CHECK(checked == COUNT(statistics), "the table covers %zu statistics", checked);
}
