/* The candidates are each feature alone, and Fisher's linear discriminant: the weights S^-1 d,
 * where d is the difference of the samples' means and S their pooled covariance. Each gets the
 * threshold that attains its Kolmogorov-Smirnov distance, and the largest distance wins. */
#include "bounds/score/classifier.h"

#include "perm/sort.h"

/* Added to S's diagonal, in proportion, since features may be constant or repeat one another. */
static const double ridge = 1e-3;

static void find_discriminant(double *weights, double *difference, const double *rows,
                              uint32_t count)
{
    shf_feature_row means[2] = {{0}};
    for (size_t row = 0; row < 2 * (size_t)count; row++) {
        for (size_t i = 0; i < SHF_FEATURES; i++) {
            means[row % 2][i] += rows[row * SHF_FEATURES + i] / count;
        }
    }
    shf_feature_row matrix[SHF_FEATURES] = {{0}};
    for (size_t row = 0; row < 2 * (size_t)count; row++) {
        const double *values = rows + row * SHF_FEATURES;
        for (size_t i = 0; i < SHF_FEATURES; i++) {
            for (size_t j = 0; j < SHF_FEATURES; j++) {
                matrix[i][j] += (values[i] - means[row % 2][i]) * (values[j] - means[row % 2][j]);
            }
        }
    }
    for (size_t i = 0; i < SHF_FEATURES; i++) {
        weights[i] = difference[i] = means[1][i] - means[0][i];
        matrix[i][i] += ridge * matrix[i][i] + 1e-9;
    }
    /* Gauss-Jordan elimination, which needs no pivoting on a positive definite matrix. */
    for (size_t pivot = 0; pivot < SHF_FEATURES; pivot++) {
        for (size_t i = 0; i < SHF_FEATURES; i++) {
            const double factor = i == pivot ? 0 : matrix[i][pivot] / matrix[pivot][pivot];
            for (size_t j = 0; j < SHF_FEATURES; j++) {
                matrix[i][j] -= factor * matrix[pivot][j];
            }
            weights[i] -= factor * weights[pivot];
        }
    }
    for (size_t i = 0; i < SHF_FEATURES; i++) {
        weights[i] /= matrix[i][i];
    }
}

/* A key holds a score, as a step of 2^-40 of their range, above the number of its row. */
static void find_threshold(shf_classifier *rule, uint64_t *keys, double *scores, const double *rows,
                           uint32_t count)
{
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t row = 0; row < 2 * (size_t)count; row++) {
        scores[row] = shf_classifier_score(rule, rows + row * SHF_FEATURES);
        least = fmin(least, scores[row]);
        most = fmax(most, scores[row]);
    }
    rule->accepted[0] = rule->accepted[1] = 0;
    if (!(least < most)) {
        return;
    }
    for (size_t row = 0; row < 2 * (size_t)count; row++) {
        keys[row] = (uint64_t)((scores[row] - least) / (most - least) * 0x1p40) << 16 | row;
    }
    shf_sort_keys(keys, 2 * (size_t)count);
    double above[2] = {1, 1};
    for (size_t i = 0; i + 1 < 2 * (size_t)count; i++) {
        above[keys[i] % 2] -= 1.0 / count;
        if (keys[i] >> 16 < keys[i + 1] >> 16 &&
            above[1] - above[0] > rule->accepted[1] - rule->accepted[0]) {
            rule->threshold = (scores[(uint16_t)keys[i]] + scores[(uint16_t)keys[i + 1]]) / 2;
            rule->accepted[0] = fmax(above[0], 0);
            rule->accepted[1] = above[1];
        }
    }
}

shelf_status shf_fit_classifier(shf_calc *calc, shf_classifier *classifier, const double *rows,
                                uint32_t count)
{
    uint64_t *keys = shf_calc_alloc(calc, count, 2 * sizeof *keys);
    double *scores = shf_calc_alloc(calc, count, 2 * sizeof *scores);
    if (keys == NULL || scores == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_feature_row difference;
    *classifier = (shf_classifier){.threshold = 0};
    find_discriminant(classifier->weights, difference, rows, count);
    find_threshold(classifier, keys, scores, rows, count);
    for (size_t i = 0; i < SHF_FEATURES; i++) {
        shf_classifier alone = {.threshold = 0};
        alone.weights[i] = difference[i];
        find_threshold(&alone, keys, scores, rows, count);
        if (alone.accepted[1] - alone.accepted[0] >
            classifier->accepted[1] - classifier->accepted[0]) {
            *classifier = alone;
        }
    }
    return SHELF_OK;
}
