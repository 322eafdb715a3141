#include "prob/listing.h"

#include "perm/measures.h"
#include "prob/fold.h"

bool shf_can_list(const shelf_model *model, uint32_t cards)
{
    for (uint32_t i = 0; i < model->pass_count && model->family == SHELF_FAMILY_MIXED; i++) {
        if (model->passes[i].random_unloading && model->passes[i].weight_sums != NULL) {
            return false;
        }
    }
    return cards <= SHELF_MAX_LISTED_CARDS;
}

shelf_status shf_require_listing(shelf_ctx *ctx, const shelf_model *model, uint32_t cards)
{
    if (!shf_can_list(model, 1)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "unequal shelves unloaded at random have no exact chances; simulate them");
    }
    if (!shf_can_list(model, cards)) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_UNSUPPORTED,
            "a routine of mixed steps has exact chances only up to %d cards; simulate it",
            SHELF_MAX_LISTED_CARDS);
    }
    return SHELF_OK;
}

size_t shf_listing_index(const uint16_t *deck, uint32_t cards)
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

static shelf_status weigh_machine(shf_calc *calc, shf_scalar *step, const shf_listing *listing,
                                  const shelf_model *run, uint32_t cards)
{
    shf_calc inner = {.ctx = calc->ctx, .arith = calc->arith};
    shf_scalar *by_set = NULL;
    const shelf_status status = shf_fold_descent_sets(&inner, &by_set, run, cards);
    for (size_t i = 0; status == SHELF_OK && i < listing->orders; i++) {
        const uint16_t *deck = listing->decks + i * cards;
        uint16_t inverse[SHELF_MAX_LISTED_CARDS] = {0};
        shf_invert(inverse, deck, cards);
        calc->arith->set(&step[i], &by_set[descent_set(run->forward ? inverse : deck, cards)]);
    }
    shf_calc_close(&inner);
    return status;
}

static bool is_cut(const uint16_t *deck, uint32_t cards)
{
    return shf_descents(deck, cards) + (deck[cards - 1] > deck[0]) <= 1;
}

/* The weight of each order after the given passes alone. */
static shelf_status weigh_run(shf_calc *calc, shf_scalar *step, const shf_listing *listing,
                              const shf_pass *passes, uint32_t count, uint32_t cards)
{
    if (passes[0].kind == SHF_PASS_CUT) {
        for (size_t i = 0; i < listing->orders; i++) {
            calc->arith->set_ui(&step[i], is_cut(listing->decks + i * cards, cards));
        }
        return SHELF_OK;
    }
    shelf_model *run = NULL;
    SHF_TRY(shf_model_from_passes(calc->ctx, &run, passes, count));
    const shelf_status status = weigh_machine(calc, step, listing, run, cards);
    shelf_model_free(run);
    return status;
}

/* A step that would deal `move` from a sorted deck brings the card at position move[i] to i. */
static shelf_status convolve(shf_calc *calc, shf_listing *listing, const shf_scalar *step,
                             shf_scalar *sums, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    for (size_t before = 0; before < listing->orders; before++) {
        const uint16_t *deck = listing->decks + before * cards;
        if (arith->sign(&listing->weights[before]) == 0) {
            continue;
        }
        for (size_t moved = 0; moved < listing->orders; moved++) {
            if (arith->sign(&step[moved]) == 0) {
                continue;
            }
            uint16_t after[SHELF_MAX_LISTED_CARDS];
            for (uint32_t i = 0; i < cards; i++) {
                after[i] = deck[listing->decks[moved * cards + i] - 1];
            }
            arith->addmul(&sums[shf_listing_index(after, cards)], &listing->weights[before],
                          &step[moved]);
        }
        if (before % 256 == 0) {
            SHF_TRY(shf_progress(calc->ctx, (double)before, (double)listing->orders));
        }
    }
    for (size_t i = 0; i < listing->orders; i++) {
        shf_scalar_swap(&listing->weights[i], &sums[i]);
        arith->set_ui(&sums[i], 0);
    }
    return SHELF_OK;
}

shelf_status shf_list_orders(shf_calc *calc, shf_listing *listing, const shelf_model *model,
                             uint32_t cards)
{
    SHF_TRY(shf_require_listing(calc->ctx, model, cards));
    const size_t orders = count_orders(cards);
    shf_scalar *scalars = shf_calc_scalars(calc, 3 * orders + 1);
    uint16_t *decks = shf_calc_alloc(calc, orders * cards, sizeof *decks);
    if (scalars == NULL || decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *listing = (shf_listing){orders, decks, scalars, scalars + 3 * orders};
    const bool uniform = model->family == SHELF_FAMILY_UNIFORM;
    for (size_t i = 0; i < orders; i++) {
        order_at(decks + i * cards, cards, i);
        calc->arith->set_ui(&listing->weights[i], uniform || i == 0);
    }

    shf_scalar *step = scalars + orders;
    for (uint32_t first = 0, end = 0; !uniform && first < model->pass_count; first = end) {
        end = shf_model_run_end(model, first);
        SHF_TRY(weigh_run(calc, step, listing, model->passes + first, end - first, cards));
        SHF_TRY(convolve(calc, listing, step, scalars + 2 * orders, cards));
    }
    for (size_t i = 0; i < orders; i++) {
        calc->arith->add(listing->total, listing->total, &listing->weights[i]);
    }
    return SHELF_OK;
}

shf_cost shf_listing_cost(const shelf_model *model, uint32_t cards)
{
    const double orders = (double)count_orders(cards);
    shf_cost cost = shf_fold_descent_sets_cost(model, SHF_MIN(cards, SHELF_MAX_LISTED_CARDS));
    cost.scalars += 3 * orders;
    cost.bits += 3.0 * model->pass_count;
    /* The first run meets only the sorted deck. Finding an order's index takes several steps. */
    for (uint32_t first = shf_model_run_end(model, 0);
         model->family == SHELF_FAMILY_MIXED && first < model->pass_count;
         first = shf_model_run_end(model, first)) {
        cost.products += orders * (model->passes[first].kind == SHF_PASS_CUT ? cards : orders);
        cost.sums += orders * orders * (model->passes[first].kind == SHF_PASS_CUT ? 0.5 : 5);
    }
    return cost;
}
