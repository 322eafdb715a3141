/* The next card of a riffle. A deck's weight is W(d) of Bayer and Diaconis, where d is the number
 * of cards c + 1 that lie above c: the descents of the inverse deck.
 *
 * With the candidate counted as shown, each pair c, c + 1 with a shown card in it is settled, and s
 * of those pairs are descents. The m unseen cards form runs of consecutive values, of lengths r_j.
 * The orders within a run are counted by the Eulerian polynomial A_r(t), and the runs interleave
 * freely. So the candidate has the weight
 *
 *     m! / (product of r_j!)  *  sum over k of W(s + k) [t^k] (product of A_(r_j)(t)). */
#include "prob/classes.h"
#include "prob/predictor/cards.h"

typedef struct riffle_state {
    shf_scalar *weights;       /* W */
    shf_scalar *eulerian;      /* a triangle: row r has r entries */
    shf_scalar *factorials;    /* up to the deck's size */
    shf_scalar *product;       /* of the rows of the runs */
    shf_scalar *interleavings; /* the multinomial coefficient */
} riffle_state;

static size_t row_start(size_t run)
{
    return run * (run - 1) / 2;
}

static shf_cost cost(const shelf_model *model, uint32_t cards)
{
    const double square = (double)cards * cards;
    return (shf_cost){
        .sums = square * square / 16 + square,
        .products = square * cards + 8.0 * cards,
        .scalars = square / 2 + 3.0 * cards,
        .bits = fmax(cards * shf_model_total_bits(model), shf_factorial_bits(cards)),
    };
}

/* A(r, d) = (d + 1) A(r - 1, d) + (r - d) A(r - 1, d - 1). */
static shelf_status count_orders(shf_calc *calc, const riffle_state *state, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(&state->factorials[0], 1);
    arith->set_ui(&state->eulerian[0], 1);
    for (uint32_t run = 1; run <= cards; run++) {
        SHF_TRY(shf_progress(calc->ctx, run, cards));
        arith->mul_ui(&state->factorials[run], &state->factorials[run - 1], run);
        shf_scalar *row = state->eulerian + row_start(run);
        const shf_scalar *shorter = row - (run - 1);
        for (uint32_t descents = 0; descents + 1 < run; descents++) {
            arith->addmul_ui(&row[descents], &shorter[descents], descents + 1);
            arith->addmul_ui(&row[descents + 1], &shorter[descents], run - 1 - descents);
        }
    }
    return SHELF_OK;
}

static shelf_status open_riffle(shf_card_predictor *predictor, const shelf_model *model)
{
    shf_calc *calc = predictor->calc;
    const size_t cards = predictor->cards;
    riffle_state *state = shf_calc_alloc(calc, 1, sizeof *state);
    shf_scalar *scalars = shf_calc_scalars(calc, 2 * cards + 3 + row_start(cards + 1));
    if (state == NULL || scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *labels = scalars;
    *state = (riffle_state){
        .interleavings = scalars + 1,
        .factorials = scalars + 2,
        .product = scalars + cards + 3,
        .eulerian = scalars + 2 * cards + 3,
    };
    predictor->state = state;
    shf_model_total(calc->arith, labels, model);
    SHF_TRY(shf_riffle_weights(calc, &state->weights, labels, predictor->cards));
    return count_orders(calc, state, predictor->cards);
}

/* Multiplies the product, of this degree, by a run's Eulerian polynomial. Its constant term is 1,
 * so this can be done in place from the highest degree down. */
static void take_run(const shf_arith *arith, const riffle_state *state, uint32_t degree,
                     uint32_t run)
{
    const shf_scalar *row = state->eulerian + row_start(run);
    for (uint32_t k = 1; k < run; k++) {
        arith->set_ui(&state->product[degree + k], 0);
    }
    for (uint32_t i = degree + 1; i-- > 0;) {
        for (uint32_t k = 1; k < run; k++) {
            arith->addmul(&state->product[i + k], &state->product[i], &row[k]);
        }
    }
    arith->div(state->interleavings, state->interleavings, &state->factorials[run]);
}

static bool follows_unseen(const shf_card_predictor *predictor, uint32_t rank)
{
    return rank > 0 && predictor->unseen[rank - 1] + 1 == predictor->unseen[rank];
}

static void weigh_card(const shf_card_predictor *predictor, uint32_t next)
{
    const shf_arith *arith = predictor->calc->arith;
    const riffle_state *state = predictor->state;
    arith->set(state->interleavings, &state->factorials[predictor->left - 1]);
    arith->set_ui(&state->product[0], 1);
    uint32_t degree = 0;
    uint32_t run = 0;
    for (uint32_t rank = 0; rank <= predictor->left; rank++) {
        if (run > 0 &&
            (rank == predictor->left || rank == next || !follows_unseen(predictor, rank))) {
            take_run(arith, state, degree, run);
            degree += run - 1;
            run = 0;
        }
        run += rank != next;
    }

    shf_scalar *weight = &predictor->weights[next];
    const uint32_t settled = predictor->tally + follows_unseen(predictor, next);
    arith->set_ui(weight, 0);
    for (uint32_t k = 0; k <= degree; k++) {
        arith->addmul(weight, &state->product[k], &state->weights[settled + k]);
    }
    arith->mul(weight, weight, state->interleavings);
}

static shelf_status weigh(shelf_ctx *ctx, shf_card_predictor *predictor)
{
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        SHF_TRY(shf_progress(ctx, rank, predictor->left));
        weigh_card(predictor, rank);
    }
    return SHELF_OK;
}

static void advance(shf_card_predictor *predictor, uint32_t rank)
{
    predictor->tally += follows_unseen(predictor, rank);
}

const shf_card_method *shf_riffle_predictor(void)
{
    static const shf_card_method method = {cost, open_riffle, weigh, advance};
    return &method;
}
