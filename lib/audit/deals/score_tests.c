/* The tests that sum a score over the cards of each deal. Against a design, the mean score of each
 * deal is compared with that of simulated deals, by a two-sample bound. */
#include <math.h>

#include "audit/deals/battery.h"
#include "audit/deals/evidence.h"
#include "audit/mean_test.h"
#include "stats/sum.h"

typedef enum need {
    ANY_CARDS,
    COPIES,
    FACES,
    /* The deal before, which must not be the whole deck in order. */
    DEAL_BEFORE,
    /* The deal before is taken to have gone back in as it came out, on top of the cards that were
     * not dealt. It must show half of the deck in order, or it would say little. */
    ORDER_BEFORE
} need;

static const struct {
    shf_test test;
    const shf_score *score;
    need needs;
} tests[SHF_DEAL_SCORES] = {
    {
        .test.name = "depth",
        .test.meaning = "Asks whether dealt cards tend to have gone in near the top or the bottom.",
        .score = &shf_score_depth,
        .needs = ANY_CARDS,
    },
    {
        .test.name = "rising-sequences",
        .test.meaning = "Asks whether cards that went in side by side keep their order.",
        .score = &shf_score_rising,
        .needs = ANY_CARDS,
    },
    {
        .test.name = "ascents",
        .test.meaning = "Asks whether a card tends to have gone in below the card dealt before it.",
        .score = &shf_score_ascent,
        .needs = ANY_CARDS,
    },
    {
        .test.name = "turns",
        .test.meaning = "Estimates how often a deal changes direction through the starting order.",
        .score = &shf_score_turn,
        .needs = ANY_CARDS,
    },
    {
        .test.name = "neighbors",
        .test.meaning = "Counts cards that went in next to the card dealt before them.",
        .score = &shf_score_neighbor,
        .needs = ANY_CARDS,
    },
    {
        .test.name = "same-card",
        .test.meaning = "Counts cards that are the same as the card before.",
        .score = &shf_score_same_value,
        .needs = COPIES,
    },
    {
        .test.name = "same-suit",
        .test.meaning = "Counts cards with the suit of the card before.",
        .score = &shf_score_same_suit,
        .needs = FACES,
    },
    {
        .test.name = "same-rank",
        .test.meaning = "Counts cards with the rank of the card before.",
        .score = &shf_score_same_rank,
        .needs = FACES,
    },
    {
        .test.name = "overlap",
        .test.meaning = "Counts cards that were also in the same part of the deal before.",
        .test.of_pairs = true,
        .score = &shf_score_overlap,
        .needs = DEAL_BEFORE,
    },
    {
        .test.name = "previous-rising-sequences",
        .test.meaning = "Repeats rising-sequences on each deal as a shuffle of the deal before.",
        .test.of_pairs = true,
        .score = &shf_score_rising,
        .needs = ORDER_BEFORE,
    },
    {
        .test.name = "previous-turns",
        .test.meaning = "Repeats turns on each deal as a shuffle of the deal before.",
        .test.of_pairs = true,
        .score = &shf_score_turn,
        .needs = ORDER_BEFORE,
    },
    {
        .test.name = "previous-neighbors",
        .test.meaning = "Repeats neighbors on each deal as a shuffle of the deal before.",
        .test.of_pairs = true,
        .score = &shf_score_neighbor,
        .needs = ORDER_BEFORE,
    },
};

static const shf_test extreme_deal = {
    .name = "extreme-deal",
    .meaning = "Looks for one deal that is too unusual for a log of this length.",
};

bool shf_starts_from_deal_before(const shf_test *test)
{
    for (size_t i = 0; i < SHF_DEAL_SCORES; i++) {
        if (test == &tests[i].test) {
            return tests[i].needs == ORDER_BEFORE;
        }
    }
    return false;
}

static bool suits_view(size_t test, const shf_deal_evidence *evidence)
{
    const shf_layout *layout = &evidence->layout;
    const uint32_t hands = layout->view->hand_count;
    const uint32_t dealt = evidence->against_design ? layout->common : evidence->log->most_dealt;
    const uint32_t in_order = dealt - layout->view->starts[hands];
    const uint32_t lead = shf_score_lead(tests[test].score);
    if (lead > 0 && in_order <= lead) {
        return false;
    }
    switch (tests[test].needs) {
    case ANY_CARDS:
        return true;
    case COPIES:
        return layout->values < layout->cards;
    case FACES:
        return layout->groupings == SHF_GROUPINGS;
    case DEAL_BEFORE:
        return hands > 0 || layout->common < layout->cards;
    case ORDER_BEFORE:
        return hands == 0 && 2 * in_order >= layout->cards;
    }
    return false;
}

static void add_score(shf_score_tally *tally, shf_score_sum sum, uint32_t number)
{
    if (sum.cards == 0) {
        return;
    }
    shf_add_score_sum(&tally->total, sum);
    const double mean = sum.observed / sum.cards;
    tally->histogram[SHF_MIN((size_t)(mean * (SHF_SCORE_BINS - 1) + 0.5), SHF_SCORE_BINS - 1U)]++;
    /* Within 2 standard deviations the bound is over 1/4, and is not worth its logarithm. */
    const double gap = sum.observed - sum.expected;
    const double p_value = gap * gap > 4 * sum.variance ? shf_score_p_value(sum) : 1;
    if (tally->extreme_deal == 0 || p_value < tally->extreme_p_value) {
        tally->extreme = sum;
        tally->extreme_p_value = p_value;
        tally->extreme_deal = number;
    }
}

/* The tests of the order before come last, since `start` may be the set that they load. */
void shf_tally_scores(shf_deal_tally *tally, const shf_deal_evidence *evidence, shf_deal deal,
                      const shf_card_set *start, shf_deal previous)
{
    shf_scored_deal scored = {
        .values = deal.values,
        .dealt = deal.dealt,
        .hand_starts = evidence->layout.view->starts,
        .hands = evidence->layout.view->hand_count,
        .start = start,
        .known = start->cards,
        .previous = previous.values,
        .previous_dealt = previous.dealt,
        .scratch = evidence->scratch,
    };
    bool is_loaded = false;
    for (size_t test = 0; test < SHF_DEAL_SCORES; test++) {
        if (!suits_view(test, evidence) || (tests[test].test.of_pairs && previous.values == NULL)) {
            continue;
        }
        if (tests[test].needs == ORDER_BEFORE && !is_loaded) {
            shf_complete_deal(evidence->deck, start, previous, evidence->copies);
            shf_card_set_load(evidence->order, evidence->deck);
            scored.start = evidence->order;
            scored.known = previous.dealt;
            is_loaded = true;
        }
        add_score(&tally->scores[test], shf_score_deal(tests[test].score, &scored),
                  (uint32_t)tally->counts.deals);
    }
}

static void test_against_design(shf_finding *finding, const shf_deal_evidence *evidence,
                                size_t test)
{
    const shf_score_tally *observed = &evidence->observed.scores[test];
    const shf_score_tally *simulated = &evidence->simulated.scores[test];
    const double deals = shf_moments_of(observed->histogram, SHF_SCORE_BINS).total;
    const shf_moments null = shf_moments_of(simulated->histogram, SHF_SCORE_BINS);
    const double error = sqrt(null.variance * (1 / deals + 1 / null.total)) / (SHF_SCORE_BINS - 1);
    shf_describe_means(finding, shf_deal_null_name(evidence), shf_score_subject(tests[test].score),
                       (shf_means){observed->total.cards,
                                   observed->total.observed / observed->total.cards,
                                   simulated->total.observed / simulated->total.cards, error});
    finding->p_value = shf_two_sample_p_value(observed->histogram, simulated->histogram,
                                              SHF_SCORE_BINS, evidence->scratch);
}

/* One deal that was never shuffled hardly moves the means of a long log. */
static void test_extreme_deal(shf_battery_result *result, const shf_deal_evidence *evidence)
{
    const shf_score_tally *scores = evidence->observed.scores;
    size_t worst = 0;
    double looks = 0;
    for (size_t test = 0; test < SHF_DEAL_SCORES; test++) {
        if (scores[test].extreme_deal != 0 && tests[test].needs != ORDER_BEFORE) {
            worst = scores[test].extreme_p_value < scores[worst].extreme_p_value ? test : worst;
            looks += (double)evidence->log->deals;
        }
    }
    shf_finding *finding = shf_next_finding(result, &extreme_deal);
    const uint32_t deal = scores[worst].extreme_deal;
    shf_test_score(finding, tests[worst].score, scores[worst].extreme);
    shf_sentence opening = {""};
    shf_add_words(&opening, "In the most unusual deal (%s)",
                  shf_decks_label(evidence->labels, deal, deal, true).text);
    shf_open_with(&finding->sentence, opening.text);
    finding->citations[finding->citation_count++] = (shf_citation){deal, 0};
    finding->p_value *= looks;
    finding->z = 0;
    finding->deviate = 0;
}

void shf_test_scores(shf_battery_result *result, const shf_deal_evidence *evidence)
{
    for (size_t test = 0; test < SHF_DEAL_SCORES; test++) {
        if (!suits_view(test, evidence)) {
            continue;
        }
        shf_finding *finding = shf_next_finding(result, &tests[test].test);
        const shf_score_sum total = evidence->observed.scores[test].total;
        if (total.cards == 0) {
            shf_decline(finding, shf_deals_are_comparable(evidence) || evidence->log->deals == 1
                                     ? "it needs at least 2 deals in a row"
                                     : "against a design, it needs the deals to start in the same "
                                       "order each time");
            continue;
        }
        if (evidence->against_design) {
            test_against_design(finding, evidence, test);
        } else {
            shf_test_score(finding, tests[test].score, total);
        }
        if (tests[test].needs == ORDER_BEFORE) {
            shf_open_with(&finding->sentence, "If each deal went in as the one before came out,");
        }
    }
    if (!evidence->against_design && evidence->log->deals > 1) {
        test_extreme_deal(result, evidence);
    }
}
