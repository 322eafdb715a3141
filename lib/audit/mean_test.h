/* The test that a score has the mean of its null distribution. */
#ifndef SHF_AUDIT_MEAN_TEST_H
#define SHF_AUDIT_MEAN_TEST_H

#include "audit/null_distribution.h"

/* The `run` of a test with one histogram and a `subject`. */
shelf_status shf_test_mean(shf_finding *finding, const shf_test_input *input);

/* The same for any of a test's histograms. */
shelf_status shf_test_mean_of(shf_finding *finding, const shf_test_input *input, uint32_t histogram,
                              const char *subject);

/* The mean of a score in the log, beside the mean that is expected and their standard error. */
typedef struct shf_means {
    double draws;
    double observed;
    double expected;
    double error;
} shf_means;

/* Writes the finding's sentence and z. */
void shf_describe_means(shf_finding *finding, const char *null_name, const char *subject,
                        shf_means means);

/* The `plot_size` of a score from 0 to the cards. */
size_t shf_plot_all(uint32_t cards, uint32_t index);

#endif
