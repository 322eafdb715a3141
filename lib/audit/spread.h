/* The chi-square test that counts are spread evenly over the cells of a table. It takes the
 * likelihood-ratio form, whose tail stays light when cells are nearly empty; Pearson's does not. */
#ifndef SHF_AUDIT_SPREAD_H
#define SHF_AUDIT_SPREAD_H

/* Each cell's count is binomial, and the counts keep fixed sums. With many trials the deviance is
 * then `scale` times a chi-square on `freedom` degrees, or has a lighter tail than that. */
typedef struct shf_spread {
    double cells;
    double trials;
    double chance;
    double freedom;
    double scale;
} shf_spread;

/* One cell's share of the deviance. */
double shf_deviance(double count, double expected);

double shf_spread_p_value(shf_spread spread, double deviance);

#endif
