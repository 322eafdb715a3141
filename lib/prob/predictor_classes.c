/* The next card, where the chance of a deck depends only on a tally of its steps: valleys for a
 * fair shelf machine (Theorem 3.1), left peaks for a lazy one, descents for the inverse of a
 * riffle.
 *
 * A table holds the total weight of the ways to finish from each state: the cards left, how many of
 * them are lower than the last card, the direction of the last step, and the tally so far. */
#include "prob/predictor.h"
#include "prob/steps.h"

typedef struct finishes {
    shf_class_kind kind;
    uint32_t cards;
    uint32_t classes; /* the tallies that the model can deal are those under this */
    shf_scalar *layers[];
} finishes;

static finishes describe(const shelf_model *model, uint32_t cards)
{
    return (finishes){shf_class_kind_of(model->pattern), cards, shf_dealt_classes(model, cards)};
}

static uint32_t tallies(const finishes *table, uint32_t left)
{
    return SHF_MIN(table->classes, shf_class_count(table->kind, table->cards - left));
}

static size_t layer_size(const finishes *table, uint32_t left)
{
    return 2 * ((size_t)left + 1) * tallies(table, left);
}

static shf_scalar *state_of(const finishes *table, uint32_t left, uint32_t lower, bool falling,
                            uint32_t tally)
{
    return table->layers[left] + (2 * (size_t)lower + falling) * tallies(table, left) + tally;
}

/* Adds the weight of finishing by way of the unseen card of this rank. */
static void add_finishes(const shf_arith *arith, shf_scalar *sum, const finishes *table,
                         uint32_t left, uint32_t rank, bool was_falling, bool falls, uint32_t tally)
{
    tally += shf_class_step(table->kind, was_falling, falls);
    if (tally < tallies(table, left - 1)) {
        arith->add(sum, sum, state_of(table, left - 1, rank, falls, tally));
    }
}

/* A state with `lower` lower cards falls to the ranks under that, and rises to the others. */
static void fill_states(const shf_arith *arith, const finishes *table, uint32_t left, bool falling,
                        uint32_t tally)
{
    shf_scalar sums[2];
    arith->init(sums, 2);
    for (uint32_t rank = 0; rank < left; rank++) {
        add_finishes(arith, &sums[0], table, left, rank, falling, true, tally);
        arith->set(state_of(table, left, rank + 1, falling, tally), &sums[0]);
    }
    for (uint32_t rank = left; rank-- > 0;) {
        shf_scalar *state = state_of(table, left, rank, falling, tally);
        add_finishes(arith, &sums[1], table, left, rank, falling, false, tally);
        arith->add(state, state, &sums[1]);
    }
    arith->clear(sums, 2);
}

static shelf_status fill_table(shf_calc *calc, finishes *table, const shf_scalar *weights)
{
    for (uint32_t left = 0; left < table->cards; left++) {
        SHF_TRY(shf_progress(calc->ctx, left, table->cards));
        table->layers[left] = shf_calc_scalars(calc, layer_size(table, left));
        if (table->layers[left] == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        for (uint32_t i = 0; i < 2 * tallies(table, left); i++) {
            if (left == 0) {
                calc->arith->set(state_of(table, 0, 0, i % 2 == 1, i / 2), &weights[i / 2]);
            } else {
                fill_states(calc->arith, table, left, i % 2 == 1, i / 2);
            }
        }
    }
    return SHELF_OK;
}

static shf_cost cost(const shelf_model *model, uint32_t cards)
{
    const finishes table = describe(model, cards);
    double states = 0;
    for (uint32_t left = 0; left < cards; left++) {
        states += (double)layer_size(&table, left);
    }
    return (shf_cost){
        .sums = 8 * states,
        .products = 8.0 * cards,
        .scalars = states,
        .bits = cards * shf_model_total_bits(model),
    };
}

static shelf_status open_table(shelf_predictor *predictor, const shelf_model *model)
{
    shf_calc *calc = &predictor->calc;
    const uint32_t cards = predictor->cards;
    finishes *table = shf_calc_alloc(calc, 1, sizeof *table + cards * sizeof(shf_scalar *));
    if (table == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *table = describe(model, cards);
    predictor->state = table;
    shf_scalar *weights = NULL;
    SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, cards));
    return fill_table(calc, table, weights);
}

static shelf_status weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    (void)ctx;
    const shf_arith *arith = predictor->calc.arith;
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        arith->set_ui(&predictor->weights[rank], 0);
        add_finishes(arith, &predictor->weights[rank], predictor->state, predictor->left, rank,
                     predictor->falling, rank < predictor->lower, predictor->tally);
    }
    return SHELF_OK;
}

static void advance(shelf_predictor *predictor, uint32_t rank)
{
    const finishes *table = predictor->state;
    predictor->tally += shf_class_step(table->kind, predictor->falling, rank < predictor->lower);
}

const shf_forecast *shf_class_forecast(void)
{
    static const shf_forecast method = {cost, open_table, weigh, advance};
    return &method;
}
