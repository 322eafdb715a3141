/* The next value of a machine or its inverse, by listing which copy each shown card may have been.
 *
 * Each such choice is a sequence of cards that all differ, and cards.h weighs what follows it. A
 * value's weight is the sum, over the choices, of the weights of its unseen copies. There are up to
 * (product of c(v)!) choices if value v has c(v) copies, and each is replayed from the top. With no
 * copies there is one, which is followed as it grows. */
#include "prob/predictor/cards.h"
#include "prob/predictor/predictor.h"

typedef struct copy_state {
    shf_card_predictor cards;
    uint16_t choices[]; /* by position: which of the copies that were unseen until then */
} copy_state;

static shf_cost cost(const shf_predictor_plan *plan)
{
    /* Far past any limit, and yet finite. */
    const double most_replays = 1e30;
    const shf_card_set *set = plan->set;
    double replays = shf_card_set_has_copies(set) ? set->cards : 1;
    for (uint32_t value = 1; value <= set->kinds; value++) {
        for (uint32_t copy = 2; copy <= set->copies[value]; copy++) {
            replays = fmin(replays * copy, most_replays);
        }
    }
    shf_cost all = shf_card_predictor_cost(plan->model, set->cards);
    all.sums *= replays;
    all.products *= replays;
    return all;
}

static shelf_status open_copies(shelf_predictor *predictor, const shf_predictor_plan *plan)
{
    const uint32_t cards = plan->set->cards;
    copy_state *state =
        shf_calc_alloc(&predictor->calc, 1, sizeof *state + cards * sizeof *state->choices);
    if (state == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    predictor->state = state;
    return shf_card_predictor_open(&predictor->calc, &state->cards, plan->model, cards);
}

static void restart(shelf_predictor *predictor)
{
    copy_state *state = predictor->state;
    shf_card_predictor_reset(&state->cards);
}

/* The rank of a value's unseen copy, the lowest being copy 0; or the cards left, if there is none.
 */
static uint32_t rank_of_copy(const shelf_predictor *predictor, uint32_t value, uint32_t copy)
{
    const shf_card_predictor *cards = &((const copy_state *)predictor->state)->cards;
    uint32_t rank = 0;
    for (uint32_t passed = 0; rank < cards->left; rank++) {
        if (predictor->set->order[cards->unseen[rank] - 1] == value && passed++ == copy) {
            break;
        }
    }
    return rank;
}

static shelf_status add_weights(shelf_ctx *ctx, shelf_predictor *predictor)
{
    shf_card_predictor *cards = &((copy_state *)predictor->state)->cards;
    SHF_TRY(shf_card_predictor_weigh(ctx, cards));
    for (uint32_t rank = 0; rank < cards->left; rank++) {
        const uint32_t value = predictor->set->order[cards->unseen[rank] - 1];
        shf_scalar *weight = &predictor->weights[value - 1];
        predictor->calc.arith->add(weight, weight, &cards->weights[rank]);
    }
    return SHELF_OK;
}

/* Shows the chosen copies. It stops short at one that does not exist, or that has no chance. */
static shelf_status replay(shelf_ctx *ctx, shelf_predictor *predictor, uint32_t *reached,
                           bool *exists)
{
    copy_state *state = predictor->state;
    shf_card_predictor *cards = &state->cards;
    shf_card_predictor_reset(cards);
    *exists = true;
    for (*reached = 0; *reached < predictor->shown; ++*reached) {
        const uint32_t rank =
            rank_of_copy(predictor, predictor->history[*reached], state->choices[*reached]);
        *exists = rank < cards->left;
        if (!*exists) {
            break;
        }
        SHF_TRY(shf_card_predictor_weigh(ctx, cards));
        if (predictor->calc.arith->sign(&cards->weights[rank]) == 0) {
            break;
        }
        shf_card_predictor_show(cards, rank);
    }
    return SHELF_OK;
}

/* The choices run in dictionary order, by backtracking. */
static shelf_status weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    if (!shf_card_set_has_copies(predictor->set)) {
        return add_weights(ctx, predictor);
    }
    copy_state *state = predictor->state;
    for (uint32_t kept = 0;;) {
        for (uint32_t i = kept; i < predictor->shown; i++) {
            state->choices[i] = 0;
        }
        uint32_t reached = 0;
        bool exists = true;
        SHF_TRY(replay(ctx, predictor, &reached, &exists));
        if (reached == predictor->shown) {
            SHF_TRY(add_weights(ctx, predictor));
        }
        kept = reached + (exists && reached < predictor->shown);
        if (kept == 0) {
            return SHELF_OK;
        }
        state->choices[kept - 1]++;
    }
}

static void advance(shelf_predictor *predictor, uint32_t value)
{
    copy_state *state = predictor->state;
    if (!shf_card_set_has_copies(predictor->set)) {
        shf_card_predictor_show(&state->cards, rank_of_copy(predictor, value, 0));
    }
}

const shf_predictor_method *shf_predict_by_copies(void)
{
    static const shf_predictor_method method = {
        .is_exact = true,
        .cost = cost,
        .open = open_copies,
        .weigh = weigh,
        .restart = restart,
        .advance = advance,
    };
    return &method;
}
