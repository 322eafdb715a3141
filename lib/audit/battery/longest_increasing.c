/* The length of the longest increasing subsequence. Its law needs exact arithmetic, which an audit
 * does without, so it is simulated. */
#include "audit/mean_test.h"

static uint32_t score(shf_observation *seen)
{
    return shf_longest_increasing(seen->deck, seen->cards, seen->scratch);
}

const shf_test shf_test_longest_increasing = {
    .name = "longest-increasing",
    .meaning = "Measures the most cards that are still in their first order, gaps allowed.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE,
    .score = score,
    .run = shf_test_mean,
    .subject = "length of the longest increasing subsequence",
    .plot_size = shf_plot_all,
};
