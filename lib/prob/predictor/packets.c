/* The next card of the inverse of any machine: the paper's forward shuffle, which cuts the deck
 * into a packet for each label, reverses those of a -, and interleaves them.
 *
 * The method is dynamic programming over the cuts, with the candidate counted as shown. A packet
 * fits if its shown cards left it in order, and before its unseen ones. A cut whose packets all fit
 * counts once for each way to interleave the unseen cards. Let u(j) be the number of unseen cards
 * among the values 1 to j, and f_l(j) the weight of cutting those j among the first l labels:
 *
 *     f_l(j) = sum of f_(l-1)(i) w(l)^(j - i) C(u(j), u(i)), over i <= j where i + 1 to j fit l.
 *
 * The candidate's weight is f(n) after the last label. */
#include "prob/predictor/cards.h"

typedef struct packet_state {
    shf_labels labels;
    shf_scalar *cuts; /* the weight of the ways to cut the first k cards among the labels so far */
    shf_scalar *term;
} packet_state;

static shf_cost cost(const shelf_model *model, uint32_t cards)
{
    const double labels = (double)model->labels;
    const double square = (double)cards * cards;
    /* The worst deck shows its cards from one end, and leaves the longest packets. */
    return (shf_cost){
        .sums = labels * square * (square / 2 + 2.0 * cards),
        .scalars = 2 * labels + cards,
        .bits = cards * shf_model_total_bits(model),
    };
}

static shelf_status open_packets(shf_card_predictor *predictor, const shelf_model *model)
{
    packet_state *state = shf_calc_alloc(predictor->calc, 1, sizeof *state);
    shf_scalar *scalars = shf_calc_scalars(predictor->calc, (size_t)predictor->cards + 2);
    if (state == NULL || scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *state = (packet_state){.term = scalars, .cuts = scalars + 1};
    predictor->state = state;
    return shf_model_expand(predictor->calc, &state->labels, model);
}

/* The order in which cards leave the deck: those shown, then the candidate `next`, then the rest.
 */
static uint32_t turn_of(const shf_card_predictor *predictor, uint32_t card, uint32_t next)
{
    return card == next ? SHF_UNSEEN - 1 : predictor->turns[card];
}

/* Adds the terms with i = `start` to every f(j). `unseen` is u(i). */
static void add_packets(const shf_card_predictor *predictor, size_t label, uint32_t start,
                        uint32_t unseen, uint32_t next)
{
    const shf_arith *arith = predictor->calc->arith;
    const packet_state *state = predictor->state;
    const bool minus = state->labels.minus[label];
    arith->set(state->term, &state->cuts[start]);
    uint32_t last_turn = minus ? SHF_UNSEEN : 0;
    uint32_t in_packet = 0;
    for (uint32_t card = start + 1; card <= predictor->cards; card++) {
        const uint32_t turn = turn_of(predictor, card, next);
        if (minus ? turn > last_turn : turn < last_turn) {
            return;
        }
        last_turn = turn;
        arith->mul(state->term, state->term, &state->labels.weights[label]);
        if (turn == SHF_UNSEEN) {
            in_packet++;
            arith->mul_ui(state->term, state->term, unseen + in_packet);
            arith->div_ui(state->term, state->term, in_packet);
        }
        arith->add(&state->cuts[card], &state->cuts[card], state->term);
    }
}

static void add_label(const shf_card_predictor *predictor, size_t label, uint32_t next)
{
    const packet_state *state = predictor->state;
    uint32_t unseen = predictor->left - 1;
    for (uint32_t start = predictor->cards; start-- > 0;) {
        unseen -= turn_of(predictor, start + 1, next) == SHF_UNSEEN;
        if (predictor->calc->arith->sign(&state->cuts[start]) != 0) {
            add_packets(predictor, label, start, unseen, next);
        }
    }
}

static shelf_status weigh(shelf_ctx *ctx, shf_card_predictor *predictor)
{
    const packet_state *state = predictor->state;
    const double labels = (double)state->labels.count;
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        for (uint32_t cut = 0; cut <= predictor->cards; cut++) {
            predictor->calc->arith->set_ui(&state->cuts[cut], cut == 0);
        }
        for (size_t label = 0; label < state->labels.count; label++) {
            if (label % 64 == 0) {
                SHF_TRY(shf_progress(ctx, rank + (double)label / labels, predictor->left));
            }
            add_label(predictor, label, predictor->unseen[rank]);
        }
        shf_scalar_swap(&predictor->weights[rank], &state->cuts[predictor->cards]);
    }
    return SHELF_OK;
}

const shf_card_method *shf_packet_predictor(void)
{
    static const shf_card_method method = {cost, open_packets, weigh, NULL};
    return &method;
}
