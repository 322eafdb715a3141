/* The total variation of a model whose chances are known, by Monte Carlo.
 *
 * It is the mean of max(0, 1 - n! P(w)) over uniform decks w, and prob/likelihood.h gives n! P(w).
 * The values lie in [0, 1], so a confidence sequence holds their mean at all sample sizes at once.
 * Sampling stops as soon as the interval is narrow enough, or clear of a search's limit.
 *
 * Two things save work. The first decks fit a control variate for the later ones, which is used if
 * it has the smaller error. And the likelihood is pruned: that can only raise a value, and raises
 * their mean by at most the loss, which the margin allows for. */
#include "bounds/control_variate.h"
#include "bounds/method.h"
#include "perm/measures.h"
#include "prob/likelihood.h"
#include "sample/sampler.h"
#include "stats/interval/interval.h"

enum {
    FITTING_DECKS = 8 * SHF_LIKELIHOOD_DECKS
};

/* Fewer decks than this give an interval too wide to be worth having. */
static const double fewest_decks = 512;

typedef struct experiment {
    const shf_distance_query *query;
    shelf_sampler *uniform;
    shf_likelihood likelihood;
    uint16_t *decks;
    shf_scored_deck *first_decks;
    shf_control_variate control;
    bool uses_control;
    shf_confidence_sequence sequence;
} experiment;

/* The work grows only as the root of ln(1 / loss), so the loss can be a small part of the width. */
static double allowed_loss(const shelf_ctx *ctx)
{
    return fmin(ctx->half_width, 0.01) / 100;
}

static bool applies(const shf_distance_query *query)
{
    return query->metric == SHELF_TOTAL_VARIATION &&
           shf_likelihood_is_known(query->model, query->cards);
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_likelihood_cost(query->model, query->cards);
}

static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const double most_work = shf_sampling_work(ctx, query);
    /* Dealing a deck takes about 4 units a card, which matters where its likelihood is quick. */
    const double scoring =
        shf_pruned_likelihood_work(query->model, query->cards, allowed_loss(ctx));
    const double decks = most_work / fmax(scoring, 4.0 * query->cards);
    return decks < fewest_decks ? 0 : decks;
}

static shelf_status add_decks(shelf_ctx *ctx, experiment *self)
{
    const shf_distance_query *query = self->query;
    const bool fitting = self->sequence.count < FITTING_DECKS;
    double values[SHF_LIKELIHOOD_DECKS];
    SHF_TRY(shf_sampler_deal(ctx, self->decks, self->uniform, SHF_LIKELIHOOD_DECKS));
    shf_likelihood_logs(values, &self->likelihood, self->decks);
    for (size_t i = 0; i < SHF_LIKELIHOOD_DECKS; i++) {
        const uint16_t *deck = self->decks + i * query->cards;
        const shf_scored_deck scored = {shf_valleys(deck, query->cards),
                                        shf_descents(deck, query->cards), values[i]};
        values[i] = shf_shortfall(scored.log_ratio);
        if (fitting) {
            self->first_decks[(size_t)self->sequence.count + i] = scored;
        } else if (self->uses_control) {
            values[i] -= shf_control_guess(&self->control, scored.valleys, scored.descents);
        }
    }
    /* A search needs a margin of only about half the way to its limit. */
    const double gap =
        query->limit > 0 ? fabs(shf_confidence_guess(&self->sequence) - query->limit) : 0;
    const double aim = fmax(ctx->half_width, gap / 2);
    if (self->uses_control) {
        shf_confidence_add_errors(&self->sequence, values, SHF_LIKELIHOOD_DECKS, self->control.mean,
                                  aim);
    } else {
        shf_confidence_add(&self->sequence, values, SHF_LIKELIHOOD_DECKS, aim);
    }
    return SHELF_OK;
}

static shelf_status choose_guess(shf_calc *calc, experiment *self)
{
    double mean = 0;
    double variance = 0;
    for (size_t i = 0; i < FITTING_DECKS; i++) {
        const double value = shf_shortfall(self->first_decks[i].log_ratio);
        mean += value / FITTING_DECKS;
        variance += value * value / FITTING_DECKS;
    }
    variance -= mean * mean;
    SHF_TRY(shf_fit_control(calc, &self->control, self->first_decks, FITTING_DECKS,
                            self->query->cards));
    self->uses_control = self->control.error < variance;
    if (self->uses_control) {
        shf_confidence_expect(&self->sequence, self->control.error);
    }
    return SHELF_OK;
}

static shelf_status average(shf_calc *calc, shf_distance_estimate *estimate, experiment *self,
                            double most)
{
    shelf_ctx *ctx = calc->ctx;
    const shf_distance_query *query = self->query;
    const shf_confidence_sequence *sequence = &self->sequence;
    double loss = allowed_loss(ctx);
    SHF_TRY(shf_likelihood_open(calc, &self->likelihood, query->model, query->cards));
    SHF_TRY(shf_likelihood_prune(calc, &self->likelihood, &loss));
    self->likelihood.inverts = false;
    self->decks = shf_calc_alloc(calc, query->cards, SHF_LIKELIHOOD_DECKS * sizeof *self->decks);
    self->first_decks = shf_calc_alloc(calc, FITTING_DECKS, sizeof *self->first_decks);
    if (self->decks == NULL || self->first_decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }

    double centre = 0;
    double margin = 1;
    while (margin > ctx->half_width && sequence->count < most &&
           !(query->limit > 0 && fabs(centre - query->limit) > margin)) {
        if (sequence->count == FITTING_DECKS && query->cards <= SHF_CONTROL_MOST_CARDS) {
            SHF_TRY(choose_guess(calc, self));
        }
        SHF_TRY(add_decks(ctx, self));
        centre = shf_confidence_centre(sequence);
        /* Both ends allow for the loss, to keep the value in the middle. */
        margin = shf_confidence_margin(sequence, query->miss) + loss + SHF_CONTROL_ACCURACY;
        SHF_TRY(shf_progress(ctx, fmax(ctx->half_width / margin, sequence->count / most), 1));
    }
    *estimate = (shf_distance_estimate){
        .value = centre,
        .low = fmax(estimate->low, centre - margin),
        .high = fmin(estimate->high, centre + margin),
        .is_measured = true,
        .narrowing =
            sequence->count < most ? SHELF_NARROWING_HALF_WIDTH : SHELF_NARROWING_WORK_LIMIT,
    };
    return SHELF_OK;
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    shelf_model *uniform = NULL;
    experiment self = {.query = query};
    shelf_status status = shelf_model_new_uniform(calc->ctx, &uniform);
    if (status == SHELF_OK) {
        status = shf_sampler_new_fast(calc->ctx, &self.uniform, uniform, query->cards, query->seed);
    }
    if (status == SHELF_OK) {
        status = average(calc, estimate, &self, decks);
    }
    shelf_sampler_free(self.uniform);
    shelf_model_free(uniform);
    return status;
}

const shf_distance_method *shf_distance_by_monte_carlo(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
        .is_last = true,
    };
    return &method;
}
