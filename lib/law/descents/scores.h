/* The moments of a score, by the recursion that shf_score_method uses for its law. */
#ifndef SHF_LAW_SCORES_H
#define SHF_LAW_SCORES_H

#include "law/method.h"

/* The binomial moments: sums[k], for k < count, becomes the total weight times the mean of
 * C(score, k). The method for scores must apply to the request. */
shf_cost shf_score_moments_cost(const shf_law_request *request, uint32_t count);
shelf_status shf_score_moments(shf_calc *calc, shf_scalar *sums, uint32_t count,
                               const shf_law_request *request);

#endif
