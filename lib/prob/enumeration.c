/* The law of a routine on a small deck, by enumeration of all n! orders. The law P of the steps so
 * far and the law Q of the next combine by convolution on the symmetric group:
 *
 *     (P * Q)(w) = sum of P(u) Q(v) over the u and v with w(i) = u(v(i)).
 *
 * A step is a run of machines, whose law comes from the transfer matrices of descent sets; or one
 * pass of unequal shelves unloaded at random; or one pass of another kind, whose law comes from its
 * descriptor. */
#include "prob/enumeration.h"

#include "model/unloading.h"
#include "perm/measures.h"
#include "prob/transfer_matrix.h"

/* NULL if the model's law follows from those that are known. */
static const shf_pass *pass_with_no_law(const shelf_model *model)
{
    for (uint32_t i = 0; i < model->pass_count && model->family == SHELF_FAMILY_MIXED; i++) {
        const shf_pass *pass = &model->passes[i];
        if (pass->kind != SHF_PASS_MACHINE && shf_descriptor_of(pass)->weigh_order == NULL) {
            return pass;
        }
    }
    return NULL;
}

bool shf_can_enumerate(const shelf_model *model, uint32_t cards)
{
    return cards <= SHELF_MAX_LISTED_CARDS && pass_with_no_law(model) == NULL;
}

shelf_status shf_require_enumeration(shelf_ctx *ctx, const shelf_model *model, uint32_t cards)
{
    const shf_pass *pass = pass_with_no_law(model);
    if (pass != NULL) {
        return shf_refuse_pass(ctx, pass, "no exact chances are known");
    }
    if (cards > SHELF_MAX_LISTED_CARDS) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "hand shuffles, mixed routines and unequal shelves unloaded at random "
                        "have exact chances only up to %d cards",
                        SHELF_MAX_LISTED_CARDS);
    }
    return SHELF_OK;
}

/* The digits of the rank are the Lehmer code: for each card, the number of later ones below it. */
size_t shf_order_rank(const uint16_t *deck, uint32_t cards)
{
    size_t index = 0;
    for (uint32_t i = 0; i < cards; i++) {
        index *= cards - i;
        for (uint32_t later = i + 1; later < cards; later++) {
            index += deck[later] < deck[i];
        }
    }
    return index;
}

static void order_at(uint16_t *deck, uint32_t cards, size_t index)
{
    for (uint32_t i = cards; i-- > 0;) {
        deck[i] = (uint16_t)(index % (cards - i) + 1);
        index /= cards - i;
        for (uint32_t later = i + 1; later < cards; later++) {
            deck[later] = (uint16_t)(deck[later] + (deck[later] >= deck[i]));
        }
    }
}

static size_t count_orders(uint32_t cards)
{
    size_t orders = 1;
    for (uint32_t n = 2; n <= SHF_MIN(cards, SHELF_MAX_LISTED_CARDS); n++) {
        orders *= n;
    }
    return orders;
}

static size_t descent_set(const uint16_t *deck, uint32_t cards)
{
    size_t set = 0;
    for (uint32_t i = 1; i < cards; i++) {
        set |= (size_t)(deck[i - 1] > deck[i]) << (i - 1);
    }
    return set;
}

static shelf_status weigh_machine(shf_calc *calc, shf_scalar *step,
                                  const shf_enumeration *enumeration, const shelf_model *run,
                                  uint32_t cards)
{
    shf_calc inner = {.ctx = calc->ctx, .arith = calc->arith};
    shf_scalar *by_set = NULL;
    const bool mixture = shf_pass_is_mixture(run->passes);
    const bool forward = mixture ? run->passes->forward : run->forward;
    const shelf_status status =
        mixture ? shf_unloading_descent_sets(&inner, &by_set, run->passes, cards)
                : shf_transfer_descent_sets(&inner, &by_set, run, cards);
    for (size_t i = 0; status == SHELF_OK && i < enumeration->orders; i++) {
        const uint16_t *deck = enumeration->decks + i * cards;
        uint16_t inverse[SHELF_MAX_LISTED_CARDS] = {0};
        shf_invert(inverse, deck, cards);
        calc->arith->set(&step[i], &by_set[descent_set(forward ? inverse : deck, cards)]);
    }
    shf_calc_close(&inner);
    return status;
}

/* The weight of each order after the given passes alone. */
static shelf_status weigh_run(shf_calc *calc, shf_scalar *step, const shf_enumeration *enumeration,
                              const shf_pass *passes, uint32_t count, uint32_t cards)
{
    if (passes->kind != SHF_PASS_MACHINE) {
        for (size_t i = 0; i < enumeration->orders; i++) {
            SHF_TRY(shf_descriptor_of(passes)->weigh_order(calc, &step[i], passes,
                                                           enumeration->decks + i * cards, cards));
        }
        return SHELF_OK;
    }
    shelf_model *run = NULL;
    SHF_TRY(shf_model_from_passes(calc->ctx, &run, passes, count));
    const shelf_status status = weigh_machine(calc, step, enumeration, run, cards);
    shelf_model_free(run);
    return status;
}

/* A step that would deal `move` from a sorted deck brings the card at position move[i] to i. */
static shelf_status convolve(shf_calc *calc, shf_enumeration *enumeration, const shf_scalar *step,
                             shf_scalar *sums, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    for (size_t before = 0; before < enumeration->orders; before++) {
        const uint16_t *deck = enumeration->decks + before * cards;
        if (arith->sign(&enumeration->weights[before]) == 0) {
            continue;
        }
        for (size_t moved = 0; moved < enumeration->orders; moved++) {
            if (arith->sign(&step[moved]) == 0) {
                continue;
            }
            uint16_t after[SHELF_MAX_LISTED_CARDS];
            for (uint32_t i = 0; i < cards; i++) {
                after[i] = deck[enumeration->decks[moved * cards + i] - 1];
            }
            arith->addmul(&sums[shf_order_rank(after, cards)], &enumeration->weights[before],
                          &step[moved]);
        }
        if (before % 256 == 0) {
            SHF_TRY(shf_progress(calc->ctx, (double)before, (double)enumeration->orders));
        }
    }
    for (size_t i = 0; i < enumeration->orders; i++) {
        shf_scalar_swap(&enumeration->weights[i], &sums[i]);
        arith->set_ui(&sums[i], 0);
    }
    return SHELF_OK;
}

shelf_status shf_enumerate_orders(shf_calc *calc, shf_enumeration *enumeration,
                                  const shelf_model *model, uint32_t cards)
{
    SHF_TRY(shf_require_enumeration(calc->ctx, model, cards));
    const size_t orders = count_orders(cards);
    shf_scalar *scalars = shf_calc_scalars(calc, 3 * orders + 1);
    uint16_t *decks = shf_calc_alloc(calc, orders * cards, sizeof *decks);
    if (scalars == NULL || decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *enumeration = (shf_enumeration){orders, decks, scalars, scalars + 3 * orders};
    const bool uniform = model->family == SHELF_FAMILY_UNIFORM;
    for (size_t i = 0; i < orders; i++) {
        order_at(decks + i * cards, cards, i);
        calc->arith->set_ui(&enumeration->weights[i], uniform || i == 0);
    }

    shf_scalar *step = scalars + orders;
    for (uint32_t first = 0, end = 0; !uniform && first < model->pass_count; first = end) {
        end = shf_model_step_end(model, first);
        SHF_TRY(weigh_run(calc, step, enumeration, model->passes + first, end - first, cards));
        SHF_TRY(convolve(calc, enumeration, step, scalars + 2 * orders, cards));
    }
    for (size_t i = 0; i < orders; i++) {
        calc->arith->add(enumeration->total, enumeration->total, &enumeration->weights[i]);
    }
    return SHELF_OK;
}

shf_cost shf_enumeration_cost(const shelf_model *model, uint32_t cards)
{
    const double orders = (double)count_orders(cards);
    shf_cost cost = shf_transfer_descent_sets_cost(model, SHF_MIN(cards, SHELF_MAX_LISTED_CARDS));
    cost.scalars += 3 * orders;
    for (uint32_t first = 0; model->family == SHELF_FAMILY_MIXED && first < model->pass_count;
         first = shf_model_step_end(model, first)) {
        const shf_pass *pass = &model->passes[first];
        const shf_pass_descriptor *descriptor = shf_descriptor_of(pass);
        if (descriptor->weigh_order != NULL) {
            cost.bits += descriptor->weight_bits(pass, cards);
        }
        if (shf_pass_is_mixture(pass)) {
            const shf_cost own =
                shf_unloading_descent_sets_cost(pass, SHF_MIN(cards, SHELF_MAX_LISTED_CARDS));
            cost = (shf_cost){cost.sums + own.sums, cost.products + own.products,
                              cost.scalars + own.scalars, cost.bits + own.bits};
        }
        /* The first step meets only the sorted deck. A later one looks at every pair of orders, and
         * for each that can occur it takes a product and about five sums to find a rank. */
        if (first > 0) {
            const double support =
                descriptor->support_size != NULL ? descriptor->support_size(pass, cards) : orders;
            cost.products += orders * support;
            cost.sums += orders * fmax(orders / 2, 5 * support);
        }
    }
    return cost;
}
