/* Tests on tables of counts. The count that is furthest out is always tested. Under the uniform
 * shuffle so is the spread of the whole table; under a design its cells depend on each other in
 * ways that no one law describes. */
#include <math.h>

#include "audit/judge.h"
#include "audit/spread.h"
#include "stats/tail.h"

/* The share of a test's level that goes to the spread, when there is one. */
static const double spread_share = 0.8;

typedef struct cell {
    size_t row;
    size_t column;
    double count;
    double expected;
    double chance; /* pooled with the simulated decks, under a design */
    double exponent;
} cell;

typedef struct survey {
    const shf_case *evidence;
    double cells;
    cell worst;
    double deviance;
    double pearson;
} survey;

static survey start_survey(const shf_case *evidence)
{
    return (survey){.evidence = evidence, .worst.exponent = -1};
}

/* `expected` is a chance under the uniform shuffle, and a simulated count under a design. */
static void visit(survey *table, size_t row, size_t column, double count, double expected)
{
    const shf_baseline *baseline = table->evidence->baseline;
    const double decks = (double)table->evidence->log->decks;
    const double simulated = (double)baseline->simulated->decks;
    const double chance = baseline->uniform ? expected : (count + expected) / (decks + simulated);
    const double gap = count - decks * chance;
    table->cells++;

    /* The exponent is at most gap^2 / variance, which spares most cells their logarithms. */
    if (table->worst.exponent >= 0 &&
        gap * gap <= table->worst.exponent * decks * chance * (1 - chance)) {
        return;
    }
    const double exponent = fmax(0, shf_binomial_exponent(count, decks, chance));
    if (exponent > table->worst.exponent) {
        const double mean = decks * (baseline->uniform ? expected : expected / simulated);
        table->worst = (cell){row, column, count, mean, chance, exponent};
    }
}

/* A row of counts that the uniform shuffle makes equally likely, but for the column `skipped`. */
static void visit_row(survey *table, size_t row, const uint32_t *counts, const uint32_t *simulated,
                      size_t columns, size_t skipped)
{
    const bool uniform = table->evidence->baseline->uniform;
    const double chance = 1.0 / table->evidence->log->cards;
    const double expected = (double)table->evidence->log->decks * chance;
    const double empty = shf_deviance(0, expected);
    for (size_t column = 0; column < columns; column++) {
        if (column != skipped) {
            const double count = counts[column];
            visit(table, row, column, count, uniform ? chance : simulated[column]);
            table->deviance += count == 0 ? empty : shf_deviance(count, expected);
            table->pearson += (count - expected) * (count - expected) / expected;
        }
    }
}

/* Bonferroni's correction over both tails of every cell. With simulated counts the bound is that of
 * shf_two_sample_p_value. */
static double worst_cell_p_value(const survey *table)
{
    const cell *worst = &table->worst;
    const double tail =
        table->evidence->baseline->uniform
            ? shf_binomial_tail(worst->count, (double)table->evidence->log->decks, worst->chance)
            : exp(-worst->exponent);
    return 2 * table->cells * tail;
}

static void describe_count(shf_sentence *sentence, const survey *table)
{
    shf_add_words(sentence, " in %s deck%s, where %s averages %s.",
                  shf_figure_of(table->worst.count).text, shf_plural(table->worst.count),
                  table->evidence->standard, shf_figure_of(table->worst.expected).text);
}

/* Pearson's sum is quoted, scaled so that its mean is its degrees of freedom. */
static double conclude(shf_sentence *sentence, const survey *table, double freedom, double scale)
{
    const shf_tally *log = table->evidence->log;
    describe_count(sentence, table);
    if (!table->evidence->baseline->uniform) {
        return worst_cell_p_value(table);
    }
    const shf_spread spread = {table->cells, (double)log->decks, 1.0 / log->cards, freedom, scale};
    const double degrees = round(freedom);
    const double mean = table->cells * (1 - spread.chance);
    shf_add_words(sentence, " Chi-square is %s on %s degree%s of freedom.",
                  shf_figure_of(table->pearson * degrees / mean).text, shf_figure_of(degrees).text,
                  shf_plural(degrees));
    return fmin(shf_spread_p_value(spread, table->deviance) / spread_share,
                worst_cell_p_value(table) / (1 - spread_share));
}

/* Under the uniform shuffle every single deck makes the same table, but for the names of cards. */
static bool is_too_short(const shf_case *evidence)
{
    return evidence->baseline->uniform && evidence->log->decks < 2;
}

static void visit_position(survey *table, size_t position)
{
    const size_t cards = table->evidence->log->cards;
    visit_row(table, position, table->evidence->log->positions + position * cards,
              table->evidence->baseline->simulated->positions + position * cards, cards, SIZE_MAX);
}

static double test_end(shf_sentence *sentence, const shf_case *evidence, size_t position)
{
    if (is_too_short(evidence)) {
        return shf_decline(sentence, shf_needs_two_decks);
    }
    survey table = start_survey(evidence);
    visit_position(&table, position);
    shf_add_words(sentence, "Card %zu is %s", table.worst.column + 1,
                  position == 0 ? "on top" : "at the bottom");
    return conclude(sentence, &table, evidence->log->cards - 1, 1);
}

double shf_test_top_card(shf_sentence *sentence, const shf_case *evidence)
{
    return test_end(sentence, evidence, 0);
}

double shf_test_bottom_card(shf_sentence *sentence, const shf_case *evidence)
{
    return test_end(sentence, evidence, evidence->log->cards - 1);
}

/* Rows and columns both have fixed sums, and each free direction has n / (n - 1) of the variance
 * that independent cells would give it. */
double shf_test_card_by_position(shf_sentence *sentence, const shf_case *evidence)
{
    if (is_too_short(evidence)) {
        return shf_decline(sentence, shf_needs_two_decks);
    }
    survey table = start_survey(evidence);
    for (size_t position = 0; position < evidence->log->cards; position++) {
        visit_position(&table, position);
    }
    shf_add_words(sentence, "Card %zu is at position %zu", table.worst.column + 1,
                  table.worst.row + 1);
    const double n = evidence->log->cards;
    return conclude(sentence, &table, (n - 1) * (n - 1), n / (n - 1));
}

/* With the space beyond the ends as one more card, a deck is a ring. Of the free directions, the
 * n (n - 1) / 2 that change sign when pairs are reversed have (n + 1) / (n - 1) of the variance of
 * independent cells, and the other (n + 1) (n - 2) / 2 have just that variance. All are given the
 * larger scale, which errs on the safe side, and are counted so that the variance is right. */
double shf_test_neighboring_pairs(shf_sentence *sentence, const shf_case *evidence)
{
    if (is_too_short(evidence)) {
        return shf_decline(sentence, shf_needs_two_decks);
    }
    survey table = start_survey(evidence);
    const size_t side = (size_t)evidence->log->cards + 1;
    for (size_t upper = 0; upper < side; upper++) {
        visit_row(&table, upper, evidence->log->neighbors + upper * side,
                  evidence->baseline->simulated->neighbors + upper * side, side, upper);
    }
    const cell *worst = &table.worst;
    if (worst->row == 0 || worst->column == 0) {
        shf_add_words(sentence, "Card %zu is %s", worst->row + worst->column,
                      worst->row == 0 ? "on top" : "at the bottom");
    } else {
        shf_add_words(sentence, "Card %zu comes right after card %zu", worst->column, worst->row);
    }
    const double n = evidence->log->cards;
    const double scale = (n + 1) / (n - 1);
    const double freedom = n * (n - 1) / 2 + (n + 1) * (n - 2) / 2 / (scale * scale);
    return conclude(sentence, &table, freedom, scale);
}

/* Half of the level goes to the means of the spacings, and half to their single values. */
double shf_test_spacings(shf_sentence *sentence, const shf_case *evidence)
{
    const uint32_t cards = evidence->log->cards;
    if (cards == 2) {
        return shf_decline(sentence, "two cards are always side by side");
    }
    survey table = start_survey(evidence);
    shf_score strongest = SHF_SCORE_SPACING;
    double least = HUGE_VAL;
    for (uint32_t j = 0; j < shf_spacing_count(cards); j++) {
        const shf_score score = SHF_SCORE_SPACING + j;
        const double p_value = shf_test_score(sentence, evidence, score) * shf_spacing_count(cards);
        sentence->text[0] = '\0';
        strongest = p_value < least ? score : strongest;
        least = fmin(least, p_value);

        size_t size = 0;
        const double *expected = shf_baseline_weights(evidence->baseline, score, &size);
        for (size_t distance = 1; distance < cards; distance++) {
            visit(&table, j, distance, shf_histogram(evidence->log, score)[distance],
                  expected[distance]);
        }
    }
    if (least <= worst_cell_p_value(&table)) {
        (void)shf_test_score(sentence, evidence, strongest);
        return 2 * least;
    }
    shf_add_words(sentence, "Cards %zu and %zu are %zu apart", table.worst.row + 1,
                  table.worst.row + 2, table.worst.column);
    describe_count(sentence, &table);
    return 2 * worst_cell_p_value(&table);
}
