/* The G-test that the cells of a table are equally likely. It is the likelihood-ratio form of the
 * chi-square test, whose tail stays light when cells are nearly empty; Pearson's does not. */
#ifndef SHF_STATS_G_TEST_H
#define SHF_STATS_G_TEST_H

/* Each cell's count is binomial, and the counts keep fixed sums. With many trials the deviance is
 * then `scale` times a chi-square on `freedom` degrees, or has a lighter tail than that. */
typedef struct shf_count_table {
    double cells;
    double trials;
    double chance;
    double freedom;
    double scale;
} shf_count_table;

/* One cell's share of the deviance. */
double shf_deviance(double count, double expected);

double shf_g_test_p_value(shf_count_table table, double deviance);

#endif
