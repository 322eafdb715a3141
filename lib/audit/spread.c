/* The deviance is measured from its exact mean. Its variation is modelled as that of `freedom`
 * independent Poisson cells, less the part that is linear in the count, which the fixed sums
 * cancel. That is the chi-square law when cells are full, and the law of the number of collisions
 * when they are nearly empty. */
#include "audit/spread.h"

#include <math.h>
#include <stdbool.h>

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

static double mean_deviance(shf_spread spread)
{
    const double expected = spread.trials * spread.chance;
    const grid counts = grid_around(expected, spread.trials);
    double total = 0;
    double sum = 0;
    for (int i = 0; i < counts.points; i++) {
        const double count = counts.first + i * counts.stride;
        const double chance =
            exp(shf_log_choose(spread.trials, count) + count * log(spread.chance) +
                (spread.trials - count) * log1p(-spread.chance));
        total += chance;
        sum += chance * shf_deviance(count, expected);
    }
    return spread.cells * sum / total;
}

static void model_cells(cell_model *model, shf_spread spread)
{
    const double expected = spread.trials * spread.chance;
    const grid counts = grid_around(expected, HUGE_VAL);
    model->points = counts.points;
    model->freedom = spread.freedom;

    double total = 0;
    double mean = 0;
    double slope = 0;
    for (int i = 0; i < counts.points; i++) {
        const double count = counts.first + i * counts.stride;
        int sign = 0;
        model->log_chances[i] = count * log(expected) - expected - lgamma_r(count + 1, &sign);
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

double shf_spread_p_value(shf_spread spread, double deviance)
{
    cell_model model = {0};
    model_cells(&model, spread);

    /* The deviance moves in steps, of which one more collision, 4 ln 2, is typical. A small table
     * of small counts is too lumpy to smooth at all, and its corners reach a little further. */
    const bool lumpy = spread.freedom < 30 && spread.trials * spread.chance < 50;
    const double scale = spread.scale * (lumpy ? 1.1 : 1);
    const double excess = (deviance - mean_deviance(spread)) / scale - 4 * M_LN2;
    if (excess <= -spread.freedom) {
        return 1;
    }
    /* The mgf of a chi-square ends at 1/2. Short of the saddle there is only Chernoff's bound. */
    const double steepest = 0.495;
    const shf_saddle saddle = shf_find_saddle(model_cumulants, &model, excess, steepest);
    if (lumpy || fabs(saddle.tilt) > steepest - 1e-6) {
        return saddle.tilt > 0 ? exp(-saddle.exponent) : 1;
    }
    return shf_saddle_tail(saddle, 1);
}
