/* The next card of any machine, by filtering with the forward algorithm.
 *
 * Let a(l) be the weight of the labellings of the cards shown, and of a candidate c after them,
 * that give c the label l; forward_algorithm.c has its recurrence. Every other unseen card must lie
 * below c in the deck. So it draws a later label, or draws l too if it is beyond c in value: higher
 * for a +, lower for a -. If b of them are beyond c and o are not, c has the weight
 *
 *     sum over l of a(l) (L(l) + w(l))^b L(l)^o,
 *
 * where w(l) is the weight of label l, and L(l) that of all the labels after it. */
#include "prob/predictor/cards.h"

typedef struct label_state {
    shf_labels labels;
    shf_scalar *later;   /* the weight of the labels after each */
    shf_scalar *alpha;   /* of the cards shown, by the label of the last */
    shf_scalar *next[2]; /* what alpha becomes after a rise, and after a fall */
    shf_scalar *powers;  /* two rows of `cards` */
    shf_scalar *term;
} label_state;

static shf_cost cost(const shelf_model *model, uint32_t cards)
{
    const double labels = (double)model->labels;
    return (shf_cost){
        .sums = labels * cards * (cards + 6.0),
        .products = labels * cards * cards,
        .scalars = 6 * labels + 2.0 * cards,
        .bits = cards * shf_model_total_bits(model),
    };
}

static shelf_status open_labels(shf_card_predictor *predictor, const shelf_model *model)
{
    shf_calc *calc = predictor->calc;
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    const size_t count = labels.count;
    label_state *state = shf_calc_alloc(calc, 1, sizeof *state);
    shf_scalar *rows = shf_calc_scalars(calc, 4 * count + 2 * (size_t)predictor->cards + 1);
    if (state == NULL || rows == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *state = (label_state){
        .labels = labels,
        .later = rows,
        .alpha = rows + count,
        .next = {rows + 2 * count, rows + 3 * count},
        .term = rows + 4 * count,
        .powers = rows + 4 * count + 1,
    };
    for (size_t label = count - 1; label > 0; label--) {
        calc->arith->add(&state->later[label - 1], &state->later[label], &labels.weights[label]);
    }
    predictor->state = state;
    return SHELF_OK;
}

static void find_next_alphas(const shf_arith *arith, const label_state *state, bool first_card)
{
    shf_scalar *earlier = state->term;
    arith->set_ui(earlier, first_card);
    for (size_t label = 0; label < state->labels.count; label++) {
        const bool minus = state->labels.minus[label];
        const shf_scalar *own = &state->labels.weights[label];
        arith->mul(&state->next[!minus][label], earlier, own);
        if (!first_card) {
            arith->add(earlier, earlier, &state->alpha[label]);
        }
        arith->mul(&state->next[minus][label], earlier, own);
    }
}

static void add_label(const shf_card_predictor *predictor, const label_state *state, size_t label)
{
    const shf_arith *arith = predictor->calc->arith;
    const uint32_t rest = predictor->left - 1;
    shf_scalar *beyond = state->powers;
    shf_scalar *other = state->powers + predictor->cards;
    arith->add(state->term, &state->later[label], &state->labels.weights[label]);
    arith->set_ui(&beyond[0], 1);
    arith->set_ui(&other[0], 1);
    for (uint32_t k = 1; k <= rest; k++) {
        arith->mul(&beyond[k], &beyond[k - 1], state->term);
        arith->mul(&other[k], &other[k - 1], &state->later[label]);
    }
    for (uint32_t rank = 0; rank <= rest; rank++) {
        const uint32_t sharing = state->labels.minus[label] ? rank : rest - rank;
        arith->mul(state->term, &beyond[sharing], &other[rest - sharing]);
        arith->addmul(&predictor->weights[rank], state->term,
                      &state->next[rank < predictor->lower][label]);
    }
}

static shelf_status weigh(shelf_ctx *ctx, shf_card_predictor *predictor)
{
    const label_state *state = predictor->state;
    find_next_alphas(predictor->calc->arith, state, predictor->left == predictor->cards);
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        predictor->calc->arith->set_ui(&predictor->weights[rank], 0);
    }
    for (size_t label = 0; label < state->labels.count; label++) {
        if (label % 64 == 0) {
            SHF_TRY(shf_progress(ctx, (double)label, (double)state->labels.count));
        }
        add_label(predictor, state, label);
    }
    return SHELF_OK;
}

static void advance(shf_card_predictor *predictor, uint32_t rank)
{
    label_state *state = predictor->state;
    shf_scalar *spent = state->alpha;
    state->alpha = state->next[rank < predictor->lower];
    state->next[rank < predictor->lower] = spent;
}

const shf_card_method *shf_label_predictor(void)
{
    static const shf_card_method method = {cost, open_labels, weigh, advance};
    return &method;
}
