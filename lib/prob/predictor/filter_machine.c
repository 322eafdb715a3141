/* A particle's next card, for a machine of any passes that may be followed by cuts.
 *
 * Lay the labels of the one machine along [0, 1), each as long as its chance. Every card draws a
 * uniform point, and the deck is read label by label: upward for a +, downward for a -. A particle
 * holds the last card and its label [a, b). Each unseen card beyond the last one then has that
 * label with chance
 *
 *     h = (b - a) / (1 - a),
 *
 * independently, and the first that has it comes next. If none has, the m unseen cards are uniform
 * on [b, 1). The particle draws the least of their points, which gives the next label, and the same
 * rule holds there given that some card has it. So the cost does not grow with the labels.
 *
 * After a cut the first card is uniform, and the labels are read round a circle. Its label comes
 * twice, with the cards beyond it first and the others last. As an approximation, every card may
 * lie in the same share of that last label. */
#include <string.h>

#include "prob/predictor/filter.h"
#include "rng/simulation.h"

/* The chance that a particle has mistaken whether a copy is unseen, in which case only the count of
 * its value is known. It grows from 0 to this through the deck, as mistakes pile up. Without it one
 * mistake leads to the next, and the filter loses over half of its logarithmic score on 8 decks. */
static const double final_doubt = 0.3;
/* Under 1, so that a particle that reaches the last label too soon can go on. */
static const double largest_hazard = 0.995;
static const double negligible = 1e-12;
/* A reading stops when the cards that are left have no more chance than this. */
static const float least_unread = 1e-5F;

typedef uint16_t four_turns __attribute__((vector_size(8), aligned(2), may_alias));
typedef int32_t four_counts __attribute__((vector_size(16)));

typedef struct label {
    double low;
    double width;
    bool minus;
} label;

typedef struct machine_state {
    label own;  /* of the last card */
    label next; /* if no other card has that one */
    double end; /* of the labels: 1, or further round the circle after a cut */
    uint32_t last;
    float stays[]; /* the part of each card's chance in which it has the last card's label */
} machine_state;

static uint32_t count_machines(const shelf_model *model)
{
    uint32_t count = model->pass_count;
    while (count > 0 && model->passes[count - 1].kind == SHF_PASS_CUT) {
        count--;
    }
    return count;
}

/* The label of one pass that holds a point of [0, 1). */
static label label_of_pass(const shf_pass *pass, double point)
{
    if (!shf_pass_is_biased(pass)) {
        const uint32_t index = SHF_MIN((uint32_t)(point * pass->labels), pass->labels - 1);
        return (label){(double)index / pass->labels, 1.0 / pass->labels,
                       shf_pass_is_minus(pass, index)};
    }
    const uint32_t shelves = pass->labels / 2;
    uint32_t shelf = SHF_MIN((uint32_t)(point * shelves), shelves - 1);
    label found = {(double)shelf / shelves, 1.0 / shelves, false};
    if (pass->weight_sums != NULL) {
        const double total = (double)pass->weight_sums[shelves - 1];
        shelf = 0;
        while (shelf + 1 < shelves && (double)pass->weight_sums[shelf] <= point * total) {
            shelf++;
        }
        found.width = (double)shf_pass_shelf_weight(pass, 2 * shelf) / total;
        found.low = (double)pass->weight_sums[shelf] / total - found.width;
    }
    const double top = found.width * (double)pass->top / (double)(pass->top + pass->bottom);
    if (pass->bottom == 0 || (pass->top > 0 && point < found.low + top)) {
        return (label){found.low, top, false};
    }
    return (label){found.low + top, found.width - top, true};
}

/* The last pass gives the highest digit, and under a - the earlier passes' labels are mirrored.
 * Labels too narrow to favor any card are not split further. */
static label label_at(const shelf_model *model, double point)
{
    label found = {floor(point), 1, false};
    point -= found.low;
    for (uint32_t i = count_machines(model); i-- > 0 && found.width > negligible;) {
        const label digit = label_of_pass(&model->passes[i], fmin(fmax(point, 0), 1 - negligible));
        const double width = fmax(digit.width, negligible);
        point = (point - digit.low) / width;
        point = digit.minus ? 1 - point : point;
        found.low += found.width * (found.minus ? 1 - digit.low - width : digit.low);
        found.width *= width;
        found.minus = found.minus != digit.minus;
    }
    return found;
}

static bool starts_at_a_cut(const shf_filter_step *step)
{
    const shelf_model *model = step->parameters;
    return step->shown == 0 && count_machines(model) < model->pass_count;
}

static label draw_next_label(const machine_state *state, const shf_filter_step *step)
{
    const double left = step->cards - step->shown;
    const double from = state->own.low + state->own.width;
    const double fraction = shf_quick_fraction(step->rng);
    if (state->end - from > negligible) {
        const double least = 1 - pow(1 - fraction, 1 / left);
        return label_at(step->parameters, from + least * (state->end - from));
    }
    /* The labels ran out before the cards did, so the particle goes back to about where it should
     * be. */
    const double back = fmin(1, 2 * fmax(left / step->cards, state->own.width));
    return label_at(step->parameters, state->end - back * (1 - fraction));
}

/* For each of four cards, the chance that no card before it has the label. `*none` is that chance
 * before the four, and is left as that after them. */
static inline shf_four_chances pass_four(float *none, shf_four_chances lacks, bool backward)
{
    const shf_four_chances pairs =
        lacks * (shf_four_chances){lacks[1], lacks[0], lacks[3], lacks[2]};
    const shf_four_chances before = backward ? (shf_four_chances){lacks[1], 1, lacks[3], 1} *
                                                   (shf_four_chances){pairs[2], pairs[2], 1, 1}
                                             : (shf_four_chances){1, lacks[0], 1, lacks[2]} *
                                                   (shf_four_chances){1, 1, pairs[0], pairs[0]};
    const shf_four_chances reached = *none * before;
    *none *= pairs[0] * pairs[2];
    return reached;
}

/* Reads `count` cards in a label's direction, and writes the chance that each is the first to have
 * the label. Returns the chance that one has it. */
static double sweep(float *chances, shf_particle particle, const shf_filter_step *step, label at,
                    uint32_t count)
{
    const machine_state *state = particle.state;
    const double hazard = fmin(largest_hazard, at.width / fmax(state->end - at.low, at.width));
    const double doubt = final_doubt * step->shown / step->cards;
    const float by_turn = (float)(hazard * (1 - doubt));
    const float by_share = (float)(hazard * doubt);
    float none = 1;
    shf_four_chances sums = {0};
    memset(chances, 0, step->cards * sizeof *chances);
    for (; count >= 4 && none > least_unread; count -= 4) {
        const uint32_t card = at.minus ? count - 4 : step->cards - count;
        const four_turns turns = *(const four_turns *)(particle.turns + card);
        /* A comparison gives -1 where it holds. */
        const shf_four_chances has =
            -by_turn * __builtin_convertvector(__builtin_convertvector(turns, four_counts) == 0,
                                               shf_four_chances) +
            by_share * *(const shf_four_chances *)(step->unseen_shares + card);
        const shf_four_chances first = has * pass_four(&none, 1 - has, at.minus);
        *(shf_four_chances *)(chances + card) = first;
        sums += first;
    }
    double some = (double)sums[0] + sums[1] + sums[2] + sums[3];
    for (; count > 0 && none > least_unread; count--) {
        const uint32_t card = at.minus ? count - 1 : step->cards - count;
        const float has =
            (particle.turns[card] == 0 ? by_turn : 0) + by_share * step->unseen_shares[card];
        chances[card] = none * has;
        some += chances[card];
        none *= 1 - has;
    }
    return some;
}

static void start(shf_particle particle, const shf_filter_step *step)
{
    machine_state *state = particle.state;
    state->end = 1;
    for (uint32_t card = 0; card < step->cards; card++) {
        particle.chances[card] = 1 / (float)step->cards;
    }
}

static void weigh(shf_particle particle, const shf_filter_step *step)
{
    if (starts_at_a_cut(step)) {
        return;
    }
    machine_state *state = particle.state;
    const uint32_t beyond = state->own.minus ? state->last : step->cards - 1 - state->last;
    const double stay =
        step->shown == 0 ? 0 : sweep(state->stays, particle, step, state->own, beyond);
    state->next = draw_next_label(state, step);
    const float scale =
        (float)((1 - stay) / sweep(particle.chances, particle, step, state->next, step->cards));
    shf_add_chances(particle.chances, state->stays, scale, particle.chances, step->cards);
}

static void advance(shf_particle particle, const shf_filter_step *step, uint32_t card)
{
    machine_state *state = particle.state;
    const double fraction = shf_quick_fraction(step->rng);
    if (starts_at_a_cut(step)) {
        state->own = label_at(step->parameters, fraction);
        const uint32_t before = state->own.minus ? step->cards - 1 - card : card;
        state->end = 1 + state->own.low + state->own.width * before / step->cards;
    } else if (fraction * particle.chances[card] >= state->stays[card]) {
        state->own = state->next;
    }
    state->last = card;
}

const shf_transition *shf_machine_transition(const shelf_model *model)
{
    static const shf_transition transition = {
        .state_bytes = sizeof(machine_state),
        .state_bytes_per_card = sizeof(float),
        .work = 2.5,
        .start = start,
        .weigh = weigh,
        .advance = advance,
    };
    const uint32_t machines = count_machines(model);
    bool applies = machines > 0;
    for (uint32_t i = 0; i < machines; i++) {
        applies =
            applies && shf_pass_is_one_machine(&model->passes[i]) && !model->passes[i].forward;
    }
    return applies ? &transition : NULL;
}
