/* The deck is sorted with a comparison that answers by a coin flip. */
#include "audit/cause/sorts.h"
#include "audit/cause/table_fit.h"

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    return shf_fit_tables(evidence, failure, shf_coin_sorts, SHF_COIN_SORTS);
}

const shf_cause shf_cause_random_comparator = {
    .name = "random-comparator",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .examine = examine,
    .summary = "a sort whose comparison answers at random",
    .advice = "Look for a call such as sort(() => Math.random() - 0.5). No sort is fair when it is "
              "used so. Replace it with the Fisher-Yates shuffle.",
};
