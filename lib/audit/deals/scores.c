/* Score tests on a martingale.
 *
 * In a fair deck the next card is equally likely to be any that is left. If f gives each value a
 * score, and depends only on the start and on the cards before, then f(card) has a known mean and
 * variance. The sum of f(card) less its mean is a martingale, also where a deal stops by a rule
 * that looks at the cards dealt. Its tail is taken from Bennett's bound, with the sum of the
 * variances (Freedman's inequality). That sum is used as if it were fixed, which is checked by
 * simulation and not proved.
 *
 * A hand of h of the r cards left is scored at once. Drawing without replacement has the bound of
 * drawing with it (Hoeffding), and so has the rest, so the variance counts min(h, r - h) times. */
#include "audit/deals/scores.h"

#include <math.h>
#include <string.h>

#include "audit/deals/layout.h"
#include "audit/mean_test.h"
#include "stats/tail.h"

/* The hand or card that is next. */
typedef struct step {
    const shf_scored_deal *deal;
    uint32_t first;
    uint32_t size;
    uint32_t last_first; /* `first` of the step before */
    double *scores;      /* by value; as the step before left them */
    double *by_place;
    const double *shares; /* by value: 1 / copies */
} step;

struct shf_score {
    uint32_t lead;
    void (*write_scores)(const step *next);
    const char *subject;
};

static void fill_scores(const step *next, double score)
{
    for (uint32_t value = 1; value <= next->deal->start->kinds; value++) {
        next->scores[value] = score;
    }
}

/* Gives each value the mean of `by_place` over its copies. */
static void average_places(const step *next)
{
    const shf_card_set *start = next->deal->start;
    const uint32_t *place = start->places;
    for (uint32_t value = 1; value <= start->kinds; value++) {
        double sum = 0;
        for (const uint32_t *end = start->places + start->ends[value]; place < end; place++) {
            sum += next->by_place[*place];
        }
        next->scores[value] = sum * next->shares[value];
    }
}

static void score_depth(const step *next)
{
    if (next->first == 0) {
        const uint32_t cards = next->deal->start->cards;
        const double unit = 1.0 / (cards - 1);
        for (uint32_t place = 1; place <= cards; place++) {
            next->by_place[place] = (place - 1) * unit;
        }
        average_places(next);
    }
}

/* Adds to the scores of the cards that went in just above and just below a copy of `value`. */
static void add_to_neighbors(const step *next, uint32_t value, double above, double below)
{
    const shf_card_set *start = next->deal->start;
    const uint32_t *places = shf_card_set_places(start, value);
    for (uint32_t i = 0; i < start->copies[value] && places[i] <= next->deal->known; i++) {
        if (places[i] > 1) {
            const uint32_t other = start->order[places[i] - 2];
            next->scores[other] += above * next->shares[other];
        }
        if (places[i] < next->deal->known) {
            const uint32_t other = start->order[places[i]];
            next->scores[other] += below * next->shares[other];
        }
    }
}

/* Half for the card above being out, and half for the card below being still to come. Where there
 * is no such card, it counts as out. This is the score test for too few riffles. */
static void score_rising(const step *next)
{
    const shf_scored_deal *deal = next->deal;
    if (next->first == 0) {
        const uint32_t top = deal->start->order[0];
        const uint32_t bottom = deal->start->order[deal->known - 1];
        fill_scores(next, 0.5);
        next->scores[top] += next->shares[top] / 2;
        next->scores[bottom] -= next->shares[bottom] / 2;
    }
    for (uint32_t i = next->last_first; i < next->first; i++) {
        const double half = next->shares[deal->values[i]] / 2;
        add_to_neighbors(next, deal->values[i], -half, half);
    }
}

static void score_neighbor(const step *next)
{
    const uint32_t last = next->deal->values[next->first - 1];
    fill_scores(next, 0);
    add_to_neighbors(next, last, next->shares[last], next->shares[last]);
}

/* Scores of direction. Let j be the place at which the last card went in, and k that of the next.
 * The next step has the direction sign(k - j), and the one after it has the mean y, which falls
 * from 1 to -1 as k goes from top to bottom. Each score is the mean chance of the events that the
 * next card has a part in. Those that are still to come count too, or their share of the evidence
 * would be lost:
 *   ascent  (1 + sign(k - j)) / 2 into it, and (1 + y) / 2 out of it;
 *   turn    (1 - d sign(k - j)) / 2 at the last card, where d is the direction into that one;
 *           (1 - y sign(k - j)) / 2 at the next; and 1 - (1 + y^2) / 4 at the one after.
 * So between two copies of the last card, a score is a polynomial in y. */
typedef struct quadratic {
    double constant;
    double linear;
    double square;
} quadratic;

/* `sign` is the mean of sign(k - j) over j, and `product` that of d sign(k - j). */
static quadratic direction_score(bool of_turns, double sign, double product)
{
    return of_turns ? (quadratic){(7 - 2 * product) * (1.0 / 12), sign * (-1.0 / 6), -1.0 / 12}
                    : (quadratic){(2 + sign) / 4, 0.25, 0};
}

static double value_at(quadratic score, double y)
{
    return score.constant + y * (score.linear + y * score.square);
}

/* Writes the places from `first` up to `end`, where y starts as given and falls by `unit`. It goes
 * by finite differences, two places at a time, and may write one past the end. */
static void write_run(double *by_place, uint32_t first, uint32_t end, quadratic score, double y,
                      double unit)
{
    typedef double pair __attribute__((vector_size(2 * sizeof(double))));
    pair value = {value_at(score, y), value_at(score, y - unit)};
    pair change = (pair){value_at(score, y - 2 * unit), value_at(score, y - 3 * unit)} - value;
    const double growth = 8 * unit * unit * score.square;
    for (size_t place = first; place < end; place += 2) {
        memcpy(by_place + place, &value, sizeof value);
        value += change;
        change += growth;
    }
}

/* Writes d for each copy of the last card, as a mean over the copies of the card before it, and
 * returns their sum. */
static double find_directions(double *directions, const step *next)
{
    const shf_card_set *start = next->deal->start;
    const uint32_t known = next->deal->known;
    const uint32_t last = next->deal->values[next->first - 1];
    const uint32_t before = next->deal->values[next->first - 2];
    const uint32_t *places = shf_card_set_places(start, last);
    const uint32_t *earlier = shf_card_set_places(start, before);
    const uint32_t copies = start->copies[before];
    double sum = 0;
    uint32_t above = 0;
    for (uint32_t j = 0; j < start->copies[last]; j++) {
        while (above < copies && earlier[above] < SHF_MIN(places[j], known + 1)) {
            above++;
        }
        const uint32_t below = places[j] > known ? 0 : copies - above - (before == last);
        directions[j] = ((double)above - below) * next->shares[before];
        sum += directions[j];
    }
    return sum;
}

/* The places that are not known count as one, at their middle. */
static void score_direction(const step *next, bool of_turns)
{
    const shf_card_set *start = next->deal->start;
    const uint32_t known = next->deal->known;
    const uint32_t last = next->deal->values[next->first - 1];
    const uint32_t *places = shf_card_set_places(start, last);
    const uint32_t copies = start->copies[last];
    const double share = next->shares[last];
    const double unit = 2.0 / start->cards;
    const double top = 1 + unit / 2;
    double *directions = next->scores;
    double *by_place = next->by_place;
    double sign = -1;
    double product = of_turns ? -share * find_directions(directions, next) : 0;
    uint32_t place = 1;
    uint32_t j = 0;
    for (;; j++) {
        const uint32_t end = j < copies ? SHF_MIN(places[j], known + 1) : known + 1;
        const quadratic score = direction_score(of_turns, sign, product);
        write_run(by_place, place, end, score, top - unit * place, unit);
        place = end;
        if (place > known) {
            break;
        }
        const double move = of_turns ? share * directions[j] : 0;
        by_place[place] =
            value_at(direction_score(of_turns, sign + share, product + move), top - unit * place);
        place++;
        sign += 2 * share;
        product += 2 * move;
    }
    for (; j < copies; j++) {
        sign += share;
        product += of_turns ? share * directions[j] : 0;
    }
    const double rest = value_at(direction_score(of_turns, sign, product), -unit * known / 2);
    for (; place <= start->cards; place++) {
        by_place[place] = rest;
    }
    average_places(next);
}

static void score_ascent(const step *next)
{
    score_direction(next, false);
}

static void score_turn(const step *next)
{
    score_direction(next, true);
}

/* Scores `count` values from `first` on, `stride` apart. */
static void score_group(const step *next, uint32_t first, uint32_t count, uint32_t stride)
{
    fill_scores(next, 0);
    for (uint32_t i = 0; i < count; i++) {
        next->scores[first + i * stride] = 1;
    }
}

static void score_same_value(const step *next)
{
    score_group(next, next->deal->values[next->first - 1], 1, 1);
}

static void score_same_suit(const step *next)
{
    const uint32_t suit = shf_group_of(SHF_GROUP_BY_SUIT, next->deal->values[next->first - 1]);
    score_group(next, suit * SHF_RANKS + 1, SHF_RANKS, 1);
}

static void score_same_rank(const step *next)
{
    const uint32_t rank = shf_group_of(SHF_GROUP_BY_RANK, next->deal->values[next->first - 1]);
    score_group(next, rank + 1, SHF_SUITS, SHF_RANKS);
}

static void score_overlap(const step *next)
{
    const shf_scored_deal *deal = next->deal;
    const uint32_t held = deal->hands == 0 ? 0 : deal->hand_starts[deal->hands];
    if (next->first > held) {
        return;
    }
    const uint32_t end = next->first < held ? next->first + next->size : deal->previous_dealt;
    fill_scores(next, 0);
    for (uint32_t i = next->first; i < end; i++) {
        next->scores[deal->previous[i]] += next->shares[deal->previous[i]];
    }
}

const shf_score shf_score_depth = {
    0, score_depth,
    "depth at which a card that is seen went in, from 0 on top to 1 at the bottom,"};
const shf_score shf_score_rising = {0, score_rising,
                                    "score of a card for coming out after the card that went in "
                                    "above it, and before the one below,"};
const shf_score shf_score_ascent = {1, score_ascent,
                                    "chance of an ascent at a card, given the cards so far,"};
const shf_score shf_score_neighbor = {
    1, score_neighbor, "chance that a card went in next to the card that came out before it"};
const shf_score shf_score_turn = {
    2, score_turn, "chance of a change of direction at a card, given the cards so far,"};
const shf_score shf_score_same_value = {1, score_same_value,
                                        "share of cards that are the same as the card before"};
const shf_score shf_score_same_suit = {1, score_same_suit,
                                       "share of cards with the suit of the card before"};
const shf_score shf_score_same_rank = {1, score_same_rank,
                                       "share of cards with the rank of the card before"};
const shf_score shf_score_overlap = {
    0, score_overlap, "chance that a card was also in the same part of the deal before"};

uint32_t shf_score_lead(const shf_score *score)
{
    return score->lead;
}

const char *shf_score_subject(const shf_score *score)
{
    return score->subject;
}

static shf_score_sum score_step(const step *next, const double *left)
{
    const shf_scored_deal *deal = next->deal;
    double sum = 0;
    double squares = 0;
    double least = 1;
    double most = 0;
    for (uint32_t value = 1; value <= deal->start->kinds; value++) {
        const double weighted = left[value] * next->scores[value];
        sum += weighted;
        squares += weighted * next->scores[value];
        least = SHF_MIN(least, next->scores[value]);
        most = SHF_MAX(most, next->scores[value]);
    }
    const uint32_t cards_left = deal->start->cards - next->first;
    const double mean = sum / cards_left;
    const double variance = squares / cards_left - mean * mean;
    shf_score_sum scored = {
        .cards = next->size,
        .expected = next->size * mean,
        .variance = variance > 0 ? SHF_MIN(next->size, cards_left - next->size) * variance : 0,
        .reach = SHF_MAX(most - mean, mean - least),
    };
    for (uint32_t i = next->first; i < next->first + next->size; i++) {
        scored.observed += next->scores[deal->values[i]];
    }
    return scored;
}

shf_score_sum shf_score_deal(const shf_score *score, const shf_scored_deal *deal)
{
    const shf_card_set *start = deal->start;
    const size_t stride = (size_t)start->cards + 1;
    double *left = deal->scratch;
    double *shares = left + stride;
    for (uint32_t value = 1; value <= start->kinds; value++) {
        left[value] = start->copies[value];
        shares[value] = start->copies[value] == 1 ? 1 : 1 / fmax(1, left[value]);
    }
    step next = {
        .deal = deal, .scores = shares + stride, .by_place = shares + 2 * stride, .shares = shares};
    shf_score_sum total = {0};
    for (uint32_t block = 0; next.first < deal->dealt; block++) {
        next.size = block < deal->hands ? deal->hand_starts[block + 1] - next.first : 1;
        if (score->lead == 0 || block >= deal->hands + score->lead) {
            score->write_scores(&next);
            shf_add_score_sum(&total, score_step(&next, left));
        }
        next.last_first = next.first;
        for (; next.first < next.last_first + next.size; next.first++) {
            left[deal->values[next.first]]--;
        }
    }
    return total;
}

void shf_add_score_sum(shf_score_sum *total, shf_score_sum more)
{
    total->cards += more.cards;
    total->observed += more.observed;
    total->expected += more.expected;
    total->variance += more.variance;
    total->reach = SHF_MAX(total->reach, more.reach);
}

/* The allowance is for rounding, which alone makes a gap when every card scores the same. */
double shf_score_p_value(shf_score_sum sum)
{
    const double gap = fabs(sum.observed - sum.expected) - 1e-9 * sum.cards;
    return gap > 0
               ? fmin(1, 2 * shf_bennett_tail(gap / sum.reach, sum.variance / pow(sum.reach, 2)))
               : 1;
}

/* The expected score depends on the cards that came before, so it is not a fair shuffle's mean. */
void shf_test_score(shf_finding *finding, const shf_score *score, shf_score_sum sum)
{
    const double error = sum.variance > 1e-9 * sum.cards ? sqrt(sum.variance) / sum.cards : 0;
    shf_describe_means(
        finding, "a fair draw from the cards left", score->subject,
        (shf_means){sum.cards, sum.observed / sum.cards, sum.expected / sum.cards, error});
    finding->p_value = shf_score_p_value(sum);
}
