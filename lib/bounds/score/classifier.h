/* A linear rule that tells two samples of features apart. */
#ifndef SHF_BOUNDS_SCORE_CLASSIFIER_H
#define SHF_BOUNDS_SCORE_CLASSIFIER_H

#include "bounds/score/features.h"

typedef double shf_feature_row[SHF_FEATURES];

typedef struct shf_classifier {
    shf_feature_row weights;
    double threshold;
    /* The shares of each sample that it accepted, which flatter it a little. */
    double accepted[2];
} shf_classifier;

static inline double shf_classifier_score(const shf_classifier *classifier, const double *features)
{
    double score = 0;
    for (size_t i = 0; i < SHF_FEATURES; i++) {
        score += classifier->weights[i] * features[i];
    }
    return score;
}

/* The rule that accepts the most more of sample 1 than of sample 0, where it accepts a score above
 * its threshold. Row 2 i + s is member i of sample s, and each has `count` members, at most 2^15.
 */
shelf_status shf_fit_classifier(shf_calc *calc, shf_classifier *classifier, const double *rows,
                                uint32_t count);

#endif
