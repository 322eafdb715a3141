/* The high end of a routine's total variation, from that of the same routine with no cuts at its
 * ends. That can often be estimated where the whole routine cannot.
 *
 * If every position is seen, a last cut only rotates what is seen at random, and by the
 * data-processing inequality raises no distance. If only some are, it may: it can bring a badly
 * mixed part of the deck into view.
 *
 * A first cut gives a mixture of starts, and total variation is convex. So it does no harm if all
 * starts are alike, as they are when the cards all differ or the start is random. */
#include "bounds/method.h"

typedef struct span {
    uint32_t first;
    uint32_t end;
} span;

static span passes_that_matter(const shf_distance_query *query)
{
    const shf_pass *passes = query->model->passes;
    const shelf_view *view = query->view;
    const bool drops_last = view == NULL || shf_view_shows_each_position(view);
    const bool drops_first =
        view == NULL || view->start == SHELF_START_RANDOM || !shf_card_set_has_copies(view->set);
    span kept = {0, query->model->pass_count};
    while (drops_last && kept.end > 0 && passes[kept.end - 1].kind == SHF_PASS_CUT) {
        kept.end--;
    }
    while (drops_first && kept.first < kept.end && passes[kept.first].kind == SHF_PASS_CUT) {
        kept.first++;
    }
    return kept;
}

/* Only machines have estimates with a high end. */
static bool applies(const shf_distance_query *query)
{
    const span kept = passes_that_matter(query);
    return query->metric == SHELF_TOTAL_VARIATION && kept.first < kept.end &&
           kept.end - kept.first < query->model->pass_count &&
           query->model->passes[kept.first].kind == SHF_PASS_MACHINE &&
           shf_model_run_end(query->model, kept.first) == kept.end;
}

static shf_cost cost(const shf_distance_query *query)
{
    (void)query;
    return (shf_cost){0};
}

/* The estimate without the cuts keeps to its own budget. It is not needed if the whole routine has
 * one. */
static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    return shf_distance_by_likelihood_ratio()->most_decks(ctx, query) > 0 ? 0 : 1;
}

static shelf_status sample_high_end(shf_calc *calc, shf_distance_estimate *estimate,
                                    const shf_distance_query *uncut)
{
    const shf_distance_method *const methods[] = {shf_distance_by_monte_carlo(),
                                                  shf_distance_by_likelihood_ratio()};
    for (size_t i = 0; i < SHF_COUNT(methods); i++) {
        const shf_distance_method *method = methods[i];
        if (shf_method_applies(method, uncut) &&
            shf_cost_fits(calc->ctx, method->cost(uncut), false) &&
            method->most_decks(calc->ctx, uncut) > 0) {
            shf_distance_estimate found = {.high = estimate->high};
            SHF_TRY(method->sample(calc, &found, uncut, method->most_decks(calc->ctx, uncut)));
            estimate->high = found.high;
            break;
        }
    }
    return SHELF_OK;
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    (void)decks;
    const span kept = passes_that_matter(query);
    shelf_model *uncut = NULL;
    SHF_TRY(shf_model_from_passes(calc->ctx, &uncut, query->model->passes + kept.first,
                                  kept.end - kept.first));
    shf_distance_query simpler = *query;
    simpler.model = uncut;
    const shelf_status status = sample_high_end(calc, estimate, &simpler);
    shelf_model_free(uncut);
    return status;
}

const shf_distance_method *shf_distance_without_cuts(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
    };
    return &method;
}
