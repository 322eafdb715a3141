/* A predictor keeps the values shown, and leaves the chances to a method that suits the model. The
 * chance that v comes next is the weight of the decks that start with the values shown and then v,
 * divided by the sum of those weights over v. */
#include "prob/predictor/predictor.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "number/number.h"
#include "view/view.h"

enum {
    FEWEST_PARTICLES = 16,
    MOST_PARTICLES = 65536
};

static shelf_status set_up(shelf_ctx *ctx, shelf_predictor *predictor,
                           const shf_predictor_plan *plan, shelf_arithmetic arithmetic)
{
    const uint32_t cards = plan->set->cards;
    shf_calc *calc = &predictor->calc;
    shf_cost cost = plan->method->cost(plan);
    cost.scalars += 3.0 * cards;
    arithmetic = plan->method->is_exact ? arithmetic : SHELF_ARITHMETIC_ROUNDED;
    SHF_TRY(shf_calc_open_as(ctx, calc, arithmetic, "this predictor", cost));
    SHF_TRY(shf_card_set_new(ctx, &predictor->set, NULL, cards));
    predictor->history = shf_calc_alloc(calc, cards, sizeof *predictor->history);
    predictor->left = shf_calc_alloc(calc, (size_t)cards + 2, sizeof *predictor->left);
    predictor->weights = shf_calc_scalars(calc, plan->set->kinds);
    predictor->chances = shf_calc_alloc(calc, plan->set->kinds, sizeof *predictor->chances);
    if (predictor->history == NULL || predictor->left == NULL || predictor->weights == NULL ||
        predictor->chances == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        predictor->history[i] = (uint16_t)plan->set->order[i];
    }
    shf_card_set_load(predictor->set, predictor->history);
    return plan->method->open(predictor, plan);
}

shelf_status shf_predictor_new(shelf_ctx *ctx, shelf_predictor **predictor,
                               const shf_predictor_plan *plan, shelf_arithmetic arithmetic)
{
    shelf_predictor *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->method = plan->method;
    const shelf_status status = set_up(ctx, made, plan, arithmetic);
    if (status != SHELF_OK) {
        shelf_predictor_free(made);
        return status;
    }
    made->calc.ctx = NULL;
    shelf_predictor_reset(made);
    *predictor = made;
    return SHELF_OK;
}

shelf_status shelf_predictor_new(shelf_ctx *ctx, shelf_predictor **predictor,
                                 const shelf_model *model, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, predictor);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    if (model->family == SHELF_FAMILY_MIXED) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "a routine of mixed steps has no exact chances for the next card");
    }
    shf_card_set *set = NULL;
    SHF_TRY(shf_card_set_new(ctx, &set, NULL, cards));
    const shf_predictor_plan plan = shf_plan_predictor(model, set, 0);
    const shelf_status status = shf_predictor_new(ctx, predictor, &plan, ctx->arithmetic);
    shf_free(set);
    return status;
}

shelf_status shelf_predictor_new_in_view(shelf_ctx *ctx, shelf_predictor **predictor,
                                         const shelf_model *model, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, predictor);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, view);
    SHF_TRY(shf_check_count(ctx, "cards", view->set->cards, SHELF_MAX_ROUNDED_CARDS));
    const double particles = fmin(fmax(0.5 / ctx->half_width, FEWEST_PARTICLES), MOST_PARTICLES);
    shf_predictor_plan plan = shf_plan_predictor(model, view->set, (uint32_t)particles);
    if (plan.method != NULL && !shf_cost_fits(ctx, plan.method->cost(&plan), false)) {
        shf_predictor_plan filter = plan;
        shf_plan_filter(&filter);
        plan = filter.method != NULL ? filter : plan;
    }
    if (plan.method == NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "this model has no predictor for these cards; machines that end in cuts "
                        "have one, and so do routines of riffles and cuts");
    }
    return shf_predictor_new(ctx, predictor, &plan, ctx->arithmetic);
}

void shelf_predictor_free(shelf_predictor *predictor)
{
    if (predictor != NULL) {
        if (predictor->state != NULL && predictor->method->close != NULL) {
            predictor->method->close(predictor);
        }
        shf_calc_close(&predictor->calc);
        shf_free(predictor->set);
        shf_free(predictor);
    }
}

bool shelf_predictor_is_exact(const shelf_predictor *predictor)
{
    return predictor != NULL && predictor->method->is_exact;
}

void shelf_predictor_reset(shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (predictor == NULL) {
        return;
    }
    memcpy(predictor->left, predictor->set->copies,
           (predictor->set->kinds + 1) * sizeof *predictor->left);
    predictor->shown = 0;
    predictor->weighed = false;
    if (predictor->method->restart != NULL) {
        predictor->method->restart(predictor);
    }
}

shelf_status shelf_predictor_set_start(shelf_ctx *ctx, shelf_predictor *predictor,
                                       const uint16_t *values, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, predictor);
    SHF_REQUIRE(ctx, values);
    if (cards != predictor->set->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the starting order has %u cards, and the predictor's deck has %u", cards,
                        predictor->set->cards);
    }
    uint32_t *seen = shf_alloc(ctx, (size_t)cards + 1, sizeof *seen);
    if (seen == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const shelf_status status =
        shf_card_set_check(ctx, predictor->set, seen, values, "the starting order");
    shf_free(seen);
    if (status == SHELF_OK) {
        shf_card_set_load(predictor->set, values);
        shelf_predictor_reset(predictor);
    }
    return status;
}

static shelf_status weigh_next(shelf_ctx *ctx, shelf_predictor *predictor)
{
    SHF_REQUIRE(ctx, predictor);
    if (predictor->shown == predictor->set->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "all %u cards have been shown",
                        predictor->shown);
    }
    if (!predictor->weighed) {
        for (uint32_t i = 0; predictor->method->is_exact && i < predictor->set->kinds; i++) {
            predictor->calc.arith->set_ui(&predictor->weights[i], 0);
        }
        SHF_TRY(predictor->method->weigh(ctx, predictor));
        predictor->weighed = true;
    }
    return SHELF_OK;
}

void shf_predictor_advance(shelf_predictor *predictor, uint32_t value)
{
    if (predictor->method->advance != NULL) {
        predictor->method->advance(predictor, value);
    }
    predictor->history[predictor->shown++] = (uint16_t)value;
    predictor->left[value]--;
    predictor->weighed = false;
}

shelf_status shelf_predictor_show(shelf_ctx *ctx, shelf_predictor *predictor, uint32_t card)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, predictor);
    const shf_card_set *set = predictor->set;
    if (card == 0 || card > set->kinds) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deck of %u %s has no card %u", set->kinds,
                        shf_card_set_has_copies(set) ? "values" : "cards", card);
    }
    if (predictor->left[card] == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%scard %u was shown before",
                        set->copies[card] > 1 ? "every copy of " : "", card);
    }
    SHF_TRY(weigh_next(ctx, predictor));
    if (predictor->method->is_exact &&
        predictor->calc.arith->sign(&predictor->weights[card - 1]) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "this model cannot deal card %u next", card);
    }
    shf_predictor_advance(predictor, card);
    return SHELF_OK;
}

static void sum_weights(shf_scalar *total, const shelf_predictor *predictor)
{
    predictor->calc.arith->set_ui(total, 0);
    for (uint32_t i = 0; i < predictor->set->kinds; i++) {
        predictor->calc.arith->add(total, total, &predictor->weights[i]);
    }
}

shelf_status shelf_predictor_chances(shelf_ctx *ctx, shelf_table **chances,
                                     shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chances);
    SHF_REQUIRE(ctx, predictor);
    if (!predictor->method->is_exact) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "a particle filter's chances are approximate, and a table's are not; "
                        "shelf_predictor_approximate_chances gives them");
    }
    SHF_TRY(weigh_next(ctx, predictor));
    const shf_arith *arith = predictor->calc.arith;
    SHF_TRY(shf_table_new(ctx, chances, arith, predictor->set->kinds));
    for (uint32_t i = 0; i < predictor->set->kinds; i++) {
        arith->set(&(*chances)->weights[i], &predictor->weights[i]);
    }
    sum_weights(&(*chances)->total, predictor);
    return SHELF_OK;
}

shelf_status shf_predictor_find_chances(shelf_ctx *ctx, shelf_predictor *predictor)
{
    SHF_TRY(weigh_next(ctx, predictor));
    if (predictor->method->is_exact) {
        const shf_arith *arith = predictor->calc.arith;
        shf_scalar total;
        arith->init(&total, 1);
        sum_weights(&total, predictor);
        for (uint32_t i = 0; i < predictor->set->kinds; i++) {
            predictor->chances[i] =
                shf_wide_to_double(arith->ratio(&predictor->weights[i], &total));
        }
        arith->clear(&total, 1);
    }
    return SHELF_OK;
}

shelf_status shelf_predictor_approximate_chances(shelf_ctx *ctx, double *chances,
                                                 shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, chances);
    SHF_TRY(shf_predictor_find_chances(ctx, predictor));
    memcpy(chances, predictor->chances, predictor->set->kinds * sizeof *chances);
    return SHELF_OK;
}

static bool is_likelier(const shelf_predictor *predictor, uint32_t a, uint32_t b)
{
    return predictor->method->is_exact
               ? predictor->calc.arith->compare(&predictor->weights[a], &predictor->weights[b]) > 0
               : predictor->chances[a] > predictor->chances[b];
}

shelf_status shelf_predictor_best_guess(shelf_ctx *ctx, uint32_t *card, shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, card);
    SHF_TRY(weigh_next(ctx, predictor));
    uint32_t best = 0;
    for (uint32_t i = 1; i < predictor->set->kinds; i++) {
        best = is_likelier(predictor, i, best) ? i : best;
    }
    *card = best + 1;
    return SHELF_OK;
}

/* Where the card that was shown `back` cards ago went in, or 0 if so many were not shown. */
static uint32_t place_shown(const shelf_predictor *predictor, uint32_t back)
{
    return back > predictor->shown
               ? 0
               : *shf_card_set_places(predictor->set, predictor->history[predictor->shown - back]);
}

/* The value of the nearest unseen card that went in after a place, or before it; 0 if none did. */
static uint32_t nearest_unseen(const shelf_predictor *predictor, uint32_t from, int step)
{
    const shf_card_set *set = predictor->set;
    for (int64_t place = (int64_t)from + step; place >= 1 && place <= set->cards; place += step) {
        if (predictor->left[set->order[place - 1]] > 0) {
            return set->order[place - 1];
        }
    }
    return 0;
}

uint32_t shelf_predictor_simple_guess(const shelf_predictor *predictor)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (predictor == NULL || shf_card_set_has_copies(predictor->set)) {
        return 0;
    }
    const uint32_t last = place_shown(predictor, 1);
    const int step = last < place_shown(predictor, 2) ? -1 : 1;
    const uint32_t onward = nearest_unseen(predictor, last, step);
    return onward != 0 ? onward : nearest_unseen(predictor, last, -step);
}
