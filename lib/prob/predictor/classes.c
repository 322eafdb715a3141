/* The next card, where the chance of a deck depends only on its class: valleys for a fair shelf
 * machine (Theorem 3.1), left peaks for a lazy one, descents for the inverse of a riffle.
 *
 * The method is backward dynamic programming. Let F(m, r, d, t) be the total weight of the ways to
 * complete a deck that has m cards left, r of them lower than the last card shown, whose last step
 * had direction d, and whose class so far is t. With W(t) the weight of one deck of class t,
 *
 *     F(0, 0, d, t) = W(t),
 *     F(m, r, d, t) = sum over s < m of F(m - 1, s, e, t + shf_class_step(d, e)),
 *
 * where s is the rank of the next card among the unseen, and e is a fall if s < r and else a rise.
 * Term s of that sum is the weight of that card coming next. */
#include "prob/predictor/cards.h"
#include "prob/steps.h"

typedef struct completions {
    shf_class_kind kind;
    uint32_t cards;
    uint32_t classes;    /* how many the model can deal */
    shf_scalar **layers; /* F, by m */
} completions;

static completions describe(const shelf_model *model, uint32_t cards)
{
    return (completions){shf_class_kind_of(model->pattern), cards, shf_dealt_classes(model, cards),
                         NULL};
}

static uint32_t tallies(const completions *table, uint32_t left)
{
    return SHF_MIN(table->classes, shf_class_count(table->kind, table->cards - left));
}

static size_t layer_size(const completions *table, uint32_t left)
{
    return 2 * ((size_t)left + 1) * tallies(table, left);
}

static shf_scalar *state_of(const completions *table, uint32_t left, uint32_t lower, bool falling,
                            uint32_t tally)
{
    return table->layers[left] + (2 * (size_t)lower + falling) * tallies(table, left) + tally;
}

/* Adds the term of the recurrence for the unseen card of this rank. */
static void add_completions(const shf_arith *arith, shf_scalar *sum, const completions *table,
                            uint32_t left, uint32_t rank, bool was_falling, bool falls,
                            uint32_t tally)
{
    tally += shf_class_step(table->kind, was_falling, falls);
    if (tally < tallies(table, left - 1)) {
        arith->add(sum, sum, state_of(table, left - 1, rank, falls, tally));
    }
}

/* F for every r at once: the falls are a prefix sum over s < r, and the rises a suffix sum. */
static void fill_states(const shf_arith *arith, const completions *table, uint32_t left,
                        bool falling, uint32_t tally)
{
    shf_scalar sums[2];
    arith->init(sums, 2);
    for (uint32_t rank = 0; rank < left; rank++) {
        add_completions(arith, &sums[0], table, left, rank, falling, true, tally);
        arith->set(state_of(table, left, rank + 1, falling, tally), &sums[0]);
    }
    for (uint32_t rank = left; rank-- > 0;) {
        shf_scalar *state = state_of(table, left, rank, falling, tally);
        add_completions(arith, &sums[1], table, left, rank, falling, false, tally);
        arith->add(state, state, &sums[1]);
    }
    arith->clear(sums, 2);
}

static shelf_status fill_table(shf_calc *calc, completions *table, const shf_scalar *weights)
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
    const completions table = describe(model, cards);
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

static shelf_status open_table(shf_card_predictor *predictor, const shelf_model *model)
{
    shf_calc *calc = predictor->calc;
    const uint32_t cards = predictor->cards;
    completions *table = shf_calc_alloc(calc, 1, sizeof *table);
    shf_scalar **layers = shf_calc_alloc(calc, cards, sizeof(shf_scalar *));
    if (table == NULL || layers == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *table = describe(model, cards);
    table->layers = layers;
    predictor->state = table;
    shf_scalar *weights = NULL;
    SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, cards));
    return fill_table(calc, table, weights);
}

static shelf_status weigh(shelf_ctx *ctx, shf_card_predictor *predictor)
{
    (void)ctx;
    const shf_arith *arith = predictor->calc->arith;
    for (uint32_t rank = 0; rank < predictor->left; rank++) {
        arith->set_ui(&predictor->weights[rank], 0);
        add_completions(arith, &predictor->weights[rank], predictor->state, predictor->left, rank,
                        predictor->falling, rank < predictor->lower, predictor->tally);
    }
    return SHELF_OK;
}

static void advance(shf_card_predictor *predictor, uint32_t rank)
{
    const completions *table = predictor->state;
    predictor->tally += shf_class_step(table->kind, predictor->falling, rank < predictor->lower);
}

const shf_card_method *shf_class_predictor(void)
{
    static const shf_card_method method = {cost, open_table, weigh, advance};
    return &method;
}
