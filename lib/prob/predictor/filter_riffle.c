/* A particle's next card, for a routine of riffles and cuts.
 *
 * Riffles of a packets in all give each position of the new deck a uniform packet, whose top card
 * goes there. A particle holds the packet of each card shown. The unseen cards form runs, and a run
 * of r cards between a card of packet p and one of packet p + d draws on d packets. With m cards
 * unseen, the next comes from that run with chance r / m, and from each of its packets j = 0 to
 * d - 1 alike. It is card i of the run, from 0, if i of the others lie in earlier packets. So that
 * card's chance is
 *
 *     (r / m) (1 / d) sum over j of Binomial(i; r - 1, j / d).
 *
 * Only m changes until the run is split. If d is large, the Euler-Maclaurin formula gives the sum.
 *
 * With a cut the first card is uniform, and the others form one run round the circle, with d = a.
 * That is the law of a cut before the riffles, and an approximation to a cut anywhere else. */
#include <float.h>

#include "prob/predictor/filter.h"
#include "rng/simulation.h"

/* More packets than this favor no card, and are still whole numbers in a double. */
static const double most_packets = 0x1p40;
static const double negligible = 1e-7;

typedef struct riffle_card {
    float packets; /* d, at the first card of a run */
    float weight;  /* the card's chance, times m */
} riffle_card;

/* Cards `first` to first + length - 1, round the circle. */
typedef struct run {
    uint32_t first;
    uint32_t length;
    double packets;
} run;

static bool has_cut(const shelf_model *model)
{
    bool found = false;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        found = found || model->passes[i].kind == SHF_PASS_CUT;
    }
    return found;
}

static double count_packets(const shelf_model *model)
{
    double packets = 1;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        packets = fmin(packets * model->passes[i].labels, most_packets);
    }
    return packets;
}

static bool has_many_packets(run cards)
{
    return cards.packets >= 2.0 * cards.length;
}

/* Adds `scale` times Binomial(i; trials, p) to each sums[i], outward from the mode. */
static void add_binomial(double *sums, double *terms, uint32_t trials, double p, double scale)
{
    const double odds = p / (1 - p);
    uint32_t low = SHF_MIN((uint32_t)((trials + 1) * p), trials);
    uint32_t high = low;
    double total = terms[low] = 1;
    for (; high < trials && terms[high] > negligible; high++) {
        terms[high + 1] = terms[high] * (odds * (trials - high) / (high + 1));
        total += terms[high + 1];
    }
    for (; low > 0 && terms[low] > negligible; low--) {
        terms[low - 1] = terms[low] * (low / (odds * (trials - low + 1)));
        total += terms[low - 1];
    }
    scale /= total;
    for (uint32_t i = low; i <= high; i++) {
        sums[i] += scale * terms[i];
    }
}

static void weigh_run(riffle_card *state, const shf_filter_step *step, run cards)
{
    if (cards.length == 0) {
        return;
    }
    const uint32_t last = cards.length - 1;
    const double ratio = cards.length / cards.packets;
    double *sums = step->scratch;
    for (uint32_t i = 0; i <= last; i++) {
        sums[i] = has_many_packets(cards);
    }
    if (!has_many_packets(cards)) {
        for (uint32_t packet = 0; packet < (uint32_t)cards.packets; packet++) {
            add_binomial(sums, sums + step->cards, last, packet / cards.packets, ratio);
        }
    } else if (last > 0) {
        const double second_order = ratio * last / (12 * cards.packets);
        sums[0] += second_order + ratio / 2;
        sums[1] -= second_order;
        sums[last - 1] -= second_order;
        sums[last] += second_order - ratio / 2;
    }
    state[cards.first].packets = (float)cards.packets;
    for (uint32_t i = 0; i <= last; i++) {
        state[(cards.first + i) % step->cards].weight = (float)sums[i];
    }
}

/* The packet of card `index` of a run, given that it came next: j, in proportion to
 * x^index (1 - x)^(r - 1 - index) at x = j / d. For many packets x is drawn from that beta law. */
static double draw_packet(const shf_filter_step *step, run cards, uint32_t index)
{
    if (has_many_packets(cards)) {
        double sums[2] = {negligible, 0};
        for (uint32_t i = 0; i <= cards.length; i++) {
            sums[i > index] -= log1p(-shf_quick_fraction(step->rng));
        }
        return fmin(round(cards.packets * sums[0] / (sums[0] + sums[1])), cards.packets - 1);
    }
    /* There are fewer than 2 r packets, so they fit in the scratch space. */
    double *terms = step->scratch;
    const uint32_t packets = (uint32_t)cards.packets;
    double largest = terms[0] = index == 0 ? 0 : -DBL_MAX;
    for (uint32_t j = 1; j < packets; j++) {
        const double x = j / cards.packets;
        terms[j] = index * log(x) + (cards.length - 1 - index) * log1p(-x);
        largest = fmax(largest, terms[j]);
    }
    double total = 0;
    for (uint32_t j = 0; j < packets; j++) {
        total += exp(terms[j] - largest);
        terms[j] = total;
    }
    const double point = total * shf_quick_fraction(step->rng);
    uint32_t packet = 0;
    while (packet + 1 < packets && terms[packet] <= point) {
        packet++;
    }
    return packet;
}

static void start(shf_particle particle, const shf_filter_step *step)
{
    const double packets =
        has_cut(step->parameters) ? most_packets : count_packets(step->parameters);
    weigh_run(particle.state, step, (run){0, step->cards, packets});
}

static void weigh(shf_particle particle, const shf_filter_step *step)
{
    const riffle_card *state = particle.state;
    const float each = 1 / (float)(step->cards - step->shown);
    for (uint32_t card = 0; card < step->cards; card++) {
        particle.chances[card] = each * state[card].weight;
    }
}

/* A run starts where `packets` is not 0, and ends before a card that was shown or starts another.
 */
static void advance(shf_particle particle, const shf_filter_step *step, uint32_t card)
{
    riffle_card *state = particle.state;
    const uint32_t cards = step->cards;
    const uint32_t after = (card + 1) % cards;
    if (step->shown == 0 && has_cut(step->parameters)) {
        state[0].packets = 0;
        state[card].weight = 0;
        weigh_run(state, step, (run){after, cards - 1, count_packets(step->parameters)});
        return;
    }
    run whole = {card, 1, 0};
    for (; state[whole.first].packets == 0; whole.length++) {
        whole.first = (whole.first + cards - 1) % cards;
    }
    const uint32_t index = whole.length - 1;
    for (uint32_t at = after; particle.turns[at] == 0 && state[at].packets == 0;
         at = (at + 1) % cards) {
        whole.length++;
    }
    whole.packets = state[whole.first].packets;

    /* A card with no chance may leave the cards before it no packet. They get one. */
    const double packet = draw_packet(step, whole, index);
    state[card] = (riffle_card){0, 0};
    weigh_run(state, step, (run){whole.first, index, fmax(packet, 1)});
    weigh_run(state, step, (run){after, whole.length - 1 - index, whole.packets - packet});
}

const shf_transition *shf_riffle_transition(const shelf_model *model)
{
    static const shf_transition transition = {
        .state_bytes_per_card = sizeof(riffle_card),
        .scratch_bytes_per_card = 2 * sizeof(double),
        .work = 2,
        .start = start,
        .weigh = weigh,
        .advance = advance,
    };
    bool applies = true;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = &model->passes[i];
        const bool riffle = pass->kind == SHF_PASS_MACHINE && pass->forward &&
                            pass->pattern.constant && !pass->pattern.starts_minus;
        applies = applies && (riffle || pass->kind == SHF_PASS_CUT);
    }
    return applies ? &transition : NULL;
}
