/* What a view shows is a function of the whole order. By the data-processing inequality, none of
 * its distances is above that of the whole deck. So the whole deck's exact distance is an upper
 * bound, and where it has none, the high end of its estimate is the high end of a view's.
 *
 * It is also a function of the dealt cards, were they all different and seen in order. Their exact
 * distance is a closer bound. */
#include "bounds/exact_distance.h"
#include "number/number.h"

static shf_distance_query without_view(const shf_distance_query *query)
{
    shf_distance_query whole = *query;
    whole.view = NULL;
    whole.arithmetic = SHELF_ARITHMETIC_ROUNDED;
    return whole;
}

static bool applies_exactly(const shf_distance_query *query)
{
    const shf_distance_query whole = without_view(query);
    return query->view != NULL && shf_distance_has_exact_method(&whole);
}

/* The exact distances of a query that shows more, or else its upper bounds. */
static shelf_status bound_by(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                             const shf_distance_query *finer)
{
    shelf_number *const *exact = NULL;
    SHF_TRY(shf_exact_distances(ctx, &exact, finer, (double)ctx->work_limit / 10));
    if (exact == NULL) {
        return shf_distance_upper_bound()->upper_bounds(ctx, bounds, finer);
    }
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        bounds[metric] = shf_number_end(exact[metric], SHF_ROUND_UP);
    }
    return SHELF_OK;
}

static shelf_status find_bounds(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                const shf_distance_query *query)
{
    const shf_distance_query whole = without_view(query);
    return bound_by(ctx, bounds, &whole);
}

static bool applies_to_dealt_cards(const shf_distance_query *query)
{
    return query->view != NULL && query->view->dealt + 1 < query->cards &&
           shf_model_is_patterned(query->model);
}

static shelf_status bound_by_dealt_cards(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                         const shf_distance_query *query)
{
    shelf_view *top = NULL;
    shf_distance_query finer = without_view(query);
    shelf_status status = shelf_view_new(ctx, &top, query->cards);
    if (status == SHELF_OK) {
        status = shelf_view_set_deal(ctx, top, query->view->dealt, NULL, 0);
    }
    if (status == SHELF_OK) {
        finer.view = top;
        status = bound_by(ctx, bounds, &finer);
    }
    shelf_view_free(top);
    return status;
}

const shf_distance_method *shf_distance_of_dealt_cards(void)
{
    static const shf_distance_method method = {
        .applies = applies_to_dealt_cards,
        .takes_view = true,
        .upper_bounds = bound_by_dealt_cards,
    };
    return &method;
}

const shf_distance_method *shf_distance_of_whole_deck(void)
{
    static const shf_distance_method method = {
        .applies = applies_exactly,
        .takes_view = true,
        .upper_bounds = find_bounds,
    };
    return &method;
}

static bool applies_by_sample(const shf_distance_query *query)
{
    return query->view != NULL && !applies_exactly(query) &&
           shf_distance_by_monte_carlo()->applies(query);
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_distance_by_monte_carlo()->cost(query);
}

static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const shf_distance_query whole = without_view(query);
    return shf_distance_by_monte_carlo()->most_decks(ctx, &whole);
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    const shf_distance_query whole = without_view(query);
    shf_distance_estimate found = {.high = estimate->high};
    SHF_TRY(shf_distance_by_monte_carlo()->sample(calc, &found, &whole, decks));
    estimate->high = found.high;
    return SHELF_OK;
}

const shf_distance_method *shf_distance_of_whole_deck_sampled(void)
{
    static const shf_distance_method method = {
        .applies = applies_by_sample,
        .takes_view = true,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
    };
    return &method;
}
