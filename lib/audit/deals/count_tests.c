/* Tests of counts in the cards that every deal shows.
 *
 * A test is a family of statistics, each a whole number for each deal. The member whose sum over
 * the log is furthest out is tested, and its p-value is multiplied by the number of members
 * (Bonferroni's correction). Against a fair shuffle the law of one deal is exact: the number of c
 * marked cards among h of n is hypergeometric, C(c, k) C(n - c, h - k) / C(n, h). Against a design
 * the log is compared with simulated deals. */
#include <math.h>

#include "audit/deals/evidence.h"
#include "audit/mean_test.h"
#include "stats/g_test.h"
#include "stats/sum.h"
#include "stats/tail.h"

/* A table gets a chi-square test only if each cell expects this many cards. */
static const double least_expected = 5;

/* One statistic. What `row` and `column` number is up to its family. */
typedef struct member {
    uint32_t row;
    uint32_t column;
} member;

/* The members of a family are some of those from `first` up to `end` in both directions. */
typedef struct member_range {
    member first;
    member end;
} member_range;

/* The sum of a member over the log, and its mean and variance under the null hypothesis. */
typedef struct member_sum {
    member which;
    double observed;
    double expected;
    double variance;
    double exponent; /* of Chernoff's bound on its tail */
} member_sum;

typedef struct family {
    shf_test test;
    member_range (*range)(const shf_layout *layout);
    /* Writes the member's histogram over `counts`, or its fair law if that is NULL. It returns the
     * number of entries, or 0 if there is no such member. */
    size_t (*weights)(double *weights, const shf_layout *layout, const shf_counts *counts,
                      member which);
    void (*describe)(shf_finding *finding, const shf_deal_evidence *evidence, member_sum sum);
    bool is_table; /* of values by regions that do not overlap */
} family;

/* Members by region and group. */

static member_range values_in_common_cards(const shf_layout *layout)
{
    return (member_range){{0, 0}, {1, layout->values}};
}

static member_range values_in_seats(const shf_layout *layout)
{
    const uint32_t first = shf_first_seat(layout);
    return (member_range){{first, 0},
                          {first + (layout->seats > 1 ? layout->seats : 0), layout->values}};
}

static member_range suits_and_ranks(const shf_layout *layout)
{
    const bool is_one_hand = layout->hands == 1 && layout->regions[1].size == layout->common;
    return (member_range){{is_one_hand, layout->values}, {1 + layout->hands, layout->groups}};
}

static member_range groups_in_hands(const shf_layout *layout)
{
    return (member_range){{1, 0}, {1 + layout->hands, layout->groups}};
}

static size_t count_weights(double *weights, const shf_layout *layout, const shf_counts *counts,
                            member which)
{
    const uint32_t size = layout->regions[which.row].size;
    if (size == layout->cards) {
        return 0;
    }
    return counts != NULL ? shf_count_histogram(weights, counts, layout, which.row, which.column)
                          : shf_hypergeometric_law(weights, layout->cards,
                                                   shf_group_size(layout, which.column), size);
}

static void describe_expected(shf_finding *finding, const shf_deal_evidence *evidence,
                              member_sum sum)
{
    if (sum.expected > 0) {
        shf_add_words(&finding->sentence, ", where %s averages %s.", shf_deal_null_name(evidence),
                      shf_figure_of(sum.expected).text);
    } else {
        shf_add_words(&finding->sentence,
                      ", where the design gave that in none of %s simulated deals.",
                      shf_figure_of((double)evidence->simulated.counts.deals).text);
    }
}

static void describe_count(shf_finding *finding, const shf_deal_evidence *evidence, member_sum sum)
{
    const shf_layout *layout = &evidence->layout;
    shf_add_words(&finding->sentence, "%s %s dealt %s time%s %s",
                  shf_capitalized(shf_group_label(layout, sum.which.column)).text,
                  sum.which.column < layout->values ? "is" : "are",
                  shf_figure_of(sum.observed).text, shf_plural(sum.observed),
                  shf_region_label(layout, layout->regions[sum.which.row]).text);
    describe_expected(finding, evidence, sum);
}

/* The spread of a count is its distance from the whole number that is nearest to its fair mean. */

static uint32_t typical_count(const shf_layout *layout, member which)
{
    const uint32_t product = layout->regions[which.row].size * shf_group_size(layout, which.column);
    return (product + layout->cards / 2) / layout->cards;
}

static size_t spread_weights(double *weights, const shf_layout *layout, const shf_counts *counts,
                             member which)
{
    const size_t typical = typical_count(layout, which);
    const size_t size = typical == 0 ? 0 : count_weights(weights, layout, counts, which);
    if (size <= typical + 1) {
        return 0; /* the spread would be the count over again */
    }
    for (size_t low = 0, high = typical; low < high; low++, high--) {
        const double held = weights[low];
        weights[low] = weights[high];
        weights[high] = held;
    }
    for (size_t count = typical + 1; count < size; count++) {
        const double weight = weights[count];
        weights[count] = 0;
        weights[count - typical] += weight;
    }
    return size;
}

static void describe_mean(shf_finding *finding, const shf_deal_evidence *evidence, member_sum sum,
                          const shf_sentence *subject)
{
    const double deals = (double)evidence->log->deals;
    shf_describe_means(
        finding, shf_deal_null_name(evidence), subject->text,
        (shf_means){deals, sum.observed / deals, sum.expected / deals, sqrt(sum.variance) / deals});
}

static void describe_spread(shf_finding *finding, const shf_deal_evidence *evidence, member_sum sum)
{
    const shf_layout *layout = &evidence->layout;
    shf_sentence subject = {""};
    shf_add_words(&subject, "distance between %u and the count of %s %s",
                  typical_count(layout, sum.which), shf_group_label(layout, sum.which.column).text,
                  shf_region_label(layout, layout->regions[sum.which.row]).text);
    describe_mean(finding, evidence, sum, &subject);
    if (finding->z != 0) {
        shf_add_words(&finding->sentence, " So the count varies %s.",
                      finding->z < 0 ? "less" : "more");
    }
}

/* Members by hand and grouping: how many different groups the hand holds. */

static member_range groupings_in_hands(const shf_layout *layout)
{
    return (member_range){{1, layout->values == layout->cards},
                          {1 + layout->hands, layout->groupings}};
}

/* The hands of j cards from d groups are counted by the coefficient of x^j y^d in the product, over
 * the groups, of 1 + y ((1 + x)^copies - 1). */
static void variety_law(double *law, const shf_layout *layout, uint32_t size, uint32_t grouping)
{
    double ways[SHF_LARGEST_HAND + 1][SHF_LARGEST_HAND + 1] = {{1}};
    for (uint32_t group = layout->first_group[grouping]; group < layout->first_group[grouping + 1];
         group++) {
        const uint32_t copies = shf_group_size(layout, group);
        for (uint32_t held = size; held > 0; held--) {
            double choices = 1;
            for (uint32_t taken = 1; taken <= SHF_MIN(held, copies); taken++) {
                choices *= (double)(copies - taken + 1) / taken;
                for (uint32_t different = 0; different <= held - taken; different++) {
                    ways[held][different + 1] += choices * ways[held - taken][different];
                }
            }
        }
    }
    const double total = shf_moments_of(ways[size], (size_t)size + 1).total;
    for (uint32_t different = 0; different <= size; different++) {
        law[different] = ways[size][different] / total;
    }
}

static size_t variety_weights(double *weights, const shf_layout *layout, const shf_counts *counts,
                              member which)
{
    const uint32_t size = layout->regions[which.row].size;
    if (size > SHF_LARGEST_HAND) {
        return 0;
    }
    if (counts == NULL) {
        variety_law(weights, layout, size, which.column);
    }
    for (uint32_t k = 0; counts != NULL && k <= size; k++) {
        weights[k] = counts->different[which.row - 1][which.column][k];
    }
    return (size_t)size + 1;
}

static void describe_variety(shf_finding *finding, const shf_deal_evidence *evidence,
                             member_sum sum)
{
    static const char *const nouns[SHF_GROUPINGS] = {"cards", "suits", "ranks"};
    const shf_layout *layout = &evidence->layout;
    shf_sentence subject = {""};
    shf_add_words(&subject, "number of different %s %s", nouns[sum.which.column],
                  shf_region_label(layout, layout->regions[sum.which.row]).text);
    describe_mean(finding, evidence, sum, &subject);
    if (sum.which.column == SHF_GROUP_BY_SUIT &&
        sum.observed == SHF_SUITS * (double)evidence->log->deals) {
        shf_add_words(&finding->sentence, " It never has a void.");
    }
}

/* Members by two values: whether some hand holds both. */

static member_range pairs_of_values(const shf_layout *layout)
{
    const uint32_t values = shf_counts_pairs(layout) ? layout->values : 0;
    return (member_range){{0, 0}, {values, values}};
}

static double chance_of_none(uint32_t cards, uint32_t marked, uint32_t size)
{
    double chance = 1;
    for (uint32_t i = 0; i < size && chance > 0; i++) {
        chance *= (double)(cards - marked - i) / (cards - i);
    }
    return chance;
}

/* By inclusion and exclusion. There are several hands only if the cards all differ, and then no two
 * can hold the same pair. */
static size_t pair_weights(double *weights, const shf_layout *layout, const shf_counts *counts,
                           member which)
{
    if (which.row >= which.column) {
        return 0;
    }
    if (counts != NULL) {
        weights[1] = counts->pairs[which.row * layout->values + which.column];
        weights[0] = (double)counts->deals - weights[1];
        return 2;
    }
    const uint32_t one = shf_group_size(layout, which.row);
    const uint32_t other = shf_group_size(layout, which.column);
    weights[1] = 0;
    for (uint32_t hand = 1; hand <= layout->hands; hand++) {
        const uint32_t size = layout->regions[hand].size;
        weights[1] += 1 - chance_of_none(layout->cards, one, size) -
                      chance_of_none(layout->cards, other, size) +
                      chance_of_none(layout->cards, one + other, size);
    }
    weights[0] = fmax(0, 1 - weights[1]);
    return 2;
}

static void describe_pair(shf_finding *finding, const shf_deal_evidence *evidence, member_sum sum)
{
    const shf_layout *layout = &evidence->layout;
    shf_add_words(&finding->sentence, "%s and %s are both %s in %s deal%s",
                  shf_capitalized(shf_group_label(layout, sum.which.row)).text,
                  shf_group_label(layout, sum.which.column).text,
                  layout->hands > 1 ? "in one hand"
                                    : shf_region_label(layout, layout->regions[1]).text,
                  shf_figure_of(sum.observed).text, shf_plural(sum.observed));
    describe_expected(finding, evidence, sum);
}

/* Members by hand: how many pairs of its cards went in side by side. The cards must all differ. */

static member_range hands_of_distinct_cards(const shf_layout *layout)
{
    return (member_range){{1, 0}, {1 + layout->hands, layout->values == layout->cards}};
}

/* A hand of h of n cards with k such pairs is h - k runs. There are C(h - 1, k) ways to choose
 * their lengths, and C(n - h + 1, h - k) to put them between the other cards, so k is
 * hypergeometric. */
static size_t neighbor_weights(double *weights, const shf_layout *layout, const shf_counts *counts,
                               member which)
{
    const uint32_t size = layout->regions[which.row].size;
    if (size > SHF_LARGEST_HAND) {
        return 0;
    }
    if (counts == NULL) {
        return shf_hypergeometric_law(weights, layout->cards, size - 1, size);
    }
    for (uint32_t k = 0; k < size; k++) {
        weights[k] = counts->neighbors[which.row - 1][k];
    }
    return size;
}

static void describe_neighbors(shf_finding *finding, const shf_deal_evidence *evidence,
                               member_sum sum)
{
    const shf_layout *layout = &evidence->layout;
    shf_sentence subject = {""};
    shf_add_words(&subject, "number of pairs %s that went in side by side",
                  shf_region_label(layout, layout->regions[sum.which.row]).text);
    describe_mean(finding, evidence, sum, &subject);
}

static const family families[] = {
    {
        .test.name = "card-counts",
        .test.meaning = "Asks whether each card is dealt as often as it should be.",
        .range = values_in_common_cards,
        .weights = count_weights,
        .describe = describe_count,
        .is_table = true,
    },
    {
        .test.name = "card-by-seat",
        .test.meaning =
            "Asks whether each card reaches each hand or position as often as it should.",
        .range = values_in_seats,
        .weights = count_weights,
        .describe = describe_count,
        .is_table = true,
    },
    {
        .test.name = "suits-and-ranks",
        .test.meaning = "Asks whether each suit and rank is dealt as often as it should be.",
        .range = suits_and_ranks,
        .weights = count_weights,
        .describe = describe_count,
    },
    {
        .test.name = "pairs-in-a-hand",
        .test.meaning = "Asks whether any two cards share a hand too often or too seldom.",
        .range = pairs_of_values,
        .weights = pair_weights,
        .describe = describe_pair,
    },
    {
        .test.name = "neighbors-in-a-hand",
        .test.meaning = "Counts the cards of a hand that went in side by side.",
        .range = hands_of_distinct_cards,
        .weights = neighbor_weights,
        .describe = describe_neighbors,
    },
    {
        .test.name = "spread",
        .test.meaning = "Asks whether the makeup of a hand varies as much as it should.",
        .range = groups_in_hands,
        .weights = spread_weights,
        .describe = describe_spread,
    },
    {
        .test.name = "variety",
        .test.meaning = "Counts the different cards, suits or ranks in a hand.",
        .range = groupings_in_hands,
        .weights = variety_weights,
        .describe = describe_variety,
    },
};

/* A member's histogram in the log, and its law or its simulated histogram. */
typedef struct comparison {
    size_t size;
    double *observed;
    double *null;
    double *scratch;
} comparison;

static comparison compare(const family *tested, const shf_deal_evidence *evidence, member which)
{
    const shf_layout *layout = &evidence->layout;
    const size_t bins = shf_deal_bins(layout->cards);
    comparison both = {0, evidence->scratch, evidence->scratch + bins,
                       evidence->scratch + 2 * bins};
    both.size = tested->weights(both.observed, layout, &evidence->observed.counts, which);
    tested->weights(both.null, layout,
                    evidence->against_design ? &evidence->simulated.counts : NULL, which);
    return both;
}

/* Keeps the member if it is the furthest out so far. Returns whether it is a member that can vary.
 */
static bool scan_member(member_sum *worst, const family *tested, const shf_deal_evidence *evidence,
                        member which)
{
    const comparison both = compare(tested, evidence, which);
    const shf_moments observed = shf_moments_of(both.observed, both.size);
    const shf_moments null = shf_moments_of(both.null, both.size);
    if (both.size == 0 || (!evidence->against_design && null.variance < 1e-12)) {
        return false;
    }
    member_sum sum = {which, observed.sum, observed.total * null.mean,
                      observed.total * null.variance, 0};
    if (evidence->against_design) {
        sum.variance *= 1 + observed.total / null.total;
        for (size_t k = 0; k < both.size; k++) {
            both.null[k] += both.observed[k];
        }
    }
    /* The exponent is seldom above gap^2 / variance, which spares most members the search. */
    const double gap = sum.observed - sum.expected;
    if (worst->exponent < 0 || gap * gap > worst->exponent * sum.variance) {
        sum.exponent = shf_sum_exponent(both.null, both.size, observed.total, observed.sum);
        *worst = sum.exponent > worst->exponent ? sum : *worst;
    }
    return true;
}

/* The table of values by regions, with one more row for the cards outside them. Rows and columns
 * have fixed sums, and each free direction has n / (n - 1) of the variance of independent cells.
 * The deviance of a Poisson cell with mean E has mean 1 + 1 / (6 E) + O(1 / E^2) (Williams's
 * correction), which is under 1 + 1 / (3 E) for E of 5 or more. The two tests share the level. */
static void test_table(shf_finding *finding, const shf_deal_evidence *evidence, member_range range)
{
    const shf_layout *layout = &evidence->layout;
    const double deals = (double)evidence->log->deals;
    const double cards = layout->cards;
    const uint32_t unseen = layout->cards - layout->common;
    const uint32_t end = range.end.row + (unseen > 0);
    double pearson = 0;
    double deviance = 0;
    double least = HUGE_VAL;
    for (uint32_t value = 0; value < layout->values; value++) {
        const double total = deals * shf_group_size(layout, value);
        double left = total;
        for (uint32_t row = range.first.row; row < end; row++) {
            double count = left;
            double expected = total * unseen / cards;
            if (row < range.end.row) {
                const size_t size = shf_count_histogram(
                    evidence->scratch, &evidence->observed.counts, layout, row, value);
                count = shf_moments_of(evidence->scratch, size).sum;
                expected = total * layout->regions[row].size / cards;
            }
            left -= count;
            pearson += (count - expected) * (count - expected) / expected;
            deviance += shf_deviance(count, expected);
            least = fmin(least, expected);
        }
    }
    if (least < least_expected) {
        return;
    }
    const double freedom = (end - range.first.row - 1.0) * (layout->values - 1);
    const double scale = (cards - 1) / cards;
    shf_add_words(&finding->sentence, " Chi-square is %s on %s degree%s of freedom.",
                  shf_figure_of(pearson * scale).text, shf_figure_of(freedom).text,
                  shf_plural(freedom));
    deviance *= scale / (1 + 1 / (3 * least));
    const double p_value = shf_chi_square_bound(deviance, freedom);
    if (p_value < fmin(1, finding->p_value)) {
        finding->deviate = sqrt(deviance - freedom);
    }
    finding->p_value = 2 * fmin(p_value, finding->p_value);
}

static void test_family(shf_battery_result *result, const family *tested,
                        const shf_deal_evidence *evidence)
{
    const member_range range = tested->range(&evidence->layout);
    member_sum worst = {.exponent = -1};
    double members = 0;
    for (uint32_t row = range.first.row; row < range.end.row; row++) {
        for (uint32_t column = range.first.column; column < range.end.column; column++) {
            members += scan_member(&worst, tested, evidence, (member){row, column});
        }
    }
    if (members == 0) {
        return;
    }
    shf_finding *finding = shf_next_finding(result, &tested->test);
    const comparison both = compare(tested, evidence, worst.which);
    finding->p_value =
        members * (evidence->against_design
                       ? shf_two_sample_p_value(both.observed, both.null, both.size, both.scratch)
                       : shf_sum_p_value(both.null, both.size, evidence->log->deals, worst.observed,
                                         both.scratch));
    tested->describe(finding, evidence, worst);
    finding->deviate = sqrt(2 * worst.exponent);
    if (tested->is_table && !evidence->against_design) {
        test_table(finding, evidence, range);
    }
}

void shf_test_counts(shf_battery_result *result, const shf_deal_evidence *evidence)
{
    for (size_t i = 0; i < SHF_COUNT(families); i++) {
        test_family(result, &families[i], evidence);
    }
}
