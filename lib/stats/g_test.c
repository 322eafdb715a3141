/* The G-test: G = 2 sum(O log(O / E) - (O - E)) over cells with count O and mean E.
 *
 * G, the deviance, is measured from its exact mean. Its variation is modelled as that of `freedom`
 * independent Poisson cells, less the part that is linear in the count, which the fixed sums
 * cancel. That is the chi-square law when cells are full, and the law of the number of collisions
 * when they are nearly empty. The tail of that model comes from its saddlepoint. */
#include "stats/g_test.h"

#include <math.h>
#include <stdbool.h>

#include "stats/saddlepoint.h"
#include "stats/tail.h"

enum {
    MOST_POINTS = 400
};

/* Counts from `first` in steps of `stride`, out to where their chances are far below 1e-100. */
typedef struct grid {
    double first;
    double stride;
    int points;
} grid;

typedef struct cell_model {
    int points;
    double freedom;
    double log_chances[MOST_POINTS];
    double residuals[MOST_POINTS];
} cell_model;

double shf_deviance(double count, double expected)
{
    const double gap = count - expected;
    return 2 * ((count > 0 ? count * log1p(gap / expected) : 0) - gap);
}

static grid grid_around(double expected, double largest)
{
    const double reach = 24 * sqrt(expected) + 60;
    const double first = floor(fmax(0, expected - reach));
    const double span = fmin(largest, expected + reach) - first;
    const double stride = ceil(span / (MOST_POINTS - 1));
    return (grid){first, stride, (int)(span / stride) + 1};
}

static double mean_deviance(shf_count_table table)
{
    const double expected = table.trials * table.chance;
    const grid counts = grid_around(expected, table.trials);
    double total = 0;
    double sum = 0;
    for (int i = 0; i < counts.points; i++) {
        const double count = counts.first + i * counts.stride;
        const double chance = exp(shf_log_choose(table.trials, count) + count * log(table.chance) +
                                  (table.trials - count) * log1p(-table.chance));
        total += chance;
        sum += chance * shf_deviance(count, expected);
    }
    return table.cells * sum / total;
}

static void model_cells(cell_model *model, shf_count_table table)
{
    const double expected = table.trials * table.chance;
    const grid counts = grid_around(expected, HUGE_VAL);
    model->points = counts.points;
    model->freedom = table.freedom;

    double total = 0;
    double mean = 0;
    double slope = 0;
    for (int i = 0; i < counts.points; i++) {
        const double count = counts.first + i * counts.stride;
        model->log_chances[i] = count * log(expected) - expected - shf_log_factorial(count);
        model->residuals[i] = shf_deviance(count, expected);
        const double chance = exp(model->log_chances[i]);
        total += chance;
        mean += chance * model->residuals[i];
        slope += chance * model->residuals[i] * (count - expected) / expected;
    }
    for (int i = 0; i < counts.points; i++) {
        const double count = counts.first + i * counts.stride;
        model->log_chances[i] -= log(total);
        model->residuals[i] -= (mean + slope * (count - expected)) / total;
    }
}

static shf_cumulants model_cumulants(const void *law, double tilt)
{
    const cell_model *model = law;
    double sums[3] = {0, 0, 0};
    for (int i = 0; i < model->points; i++) {
        const double residual = model->residuals[i];
        const double weight = exp(model->log_chances[i] + tilt * residual);
        sums[0] += weight;
        sums[1] += weight * residual;
        sums[2] += weight * residual * residual;
    }
    const double mean = sums[1] / sums[0];
    return (shf_cumulants){model->freedom * log(sums[0]), model->freedom * mean,
                           model->freedom * (sums[2] / sums[0] - mean * mean)};
}

double shf_g_test_p_value(shf_count_table table, double deviance)
{
    cell_model model = {0};
    model_cells(&model, table);

    /* Three margins. Each was measured by leaving it out and comparing with the exact laws in
     * tests/stats/tails.c, down to tails of 1e-15; with all three no p-value there is too small.
     * - A continuity correction of one collision: two counts of 1 becoming 2 and 0 add 4 ln 2.
     *   Without it a p-value was too small by a factor of up to 5.2.
     * - A small table of small counts is too discrete to smooth, and gets Chernoff's bound. With
     *   the approximation the factor was up to 89.
     * - Such a table also gets a tenth more scale. Without it the factor was up to 1.09. */
    const bool discrete = table.freedom < 30 && table.trials * table.chance < 50;
    const double scale = table.scale * (discrete ? 1.1 : 1);
    const double excess = (deviance - mean_deviance(table)) / scale - 4 * M_LN2;
    if (excess <= -table.freedom) {
        return 1;
    }
    /* The mgf of a chi-square ends at a tilt of 1/2. If the saddle lies beyond the steepest tilt
     * that is tried, Chernoff's bound still holds there. */
    const double steepest = 0.495;
    const shf_saddle saddle = shf_find_saddle(model_cumulants, &model, excess, steepest);
    if (discrete || fabs(saddle.tilt) > steepest - 1e-6) {
        return saddle.tilt > 0 ? exp(-saddle.exponent) : 1;
    }
    return shf_saddle_tail(saddle, 1);
}
