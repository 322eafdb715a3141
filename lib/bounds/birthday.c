/* The birthday bound (Theorem 4.3). Given that all n cards draw distinct labels, a machine's deck
 * is uniform. So its separation is at most the chance that two cards share a label,
 *
 *     1 - n! e_n(p_1, ..., p_a),
 *
 * where e_n is the elementary symmetric polynomial and p_l is the chance of label l. Below, in
 * whole weights of total T, D_k = k! e_k is the weight with which k cards draw distinct labels, and
 * S_k = T^k - D_k is the weight with which they do not. */
#include "bounds/birthday.h"

#include "base/check.h"
#include "base/memory.h"
#include "bounds/collision.h"
#include "bounds/inequalities.h"
#include "number/number.h"
#include "prob/classes.h"
#include "shelf/bounds.h"

/* Each method leaves S_n in `shared`. `spare` has two scalars. */
typedef struct problem {
    shf_calc *calc;
    const shelf_model *run;
    uint32_t cards;
    shf_scalar *shared;
    shf_scalar *total;
    shf_scalar *spare;
} problem;

/* S_(k+1) = T S_k + k D_k and D_(k+1) = (T - k) D_k, which avoids subtracting from T^n. */
static shelf_status with_equal_chances(const problem *p)
{
    const shf_arith *arith = p->calc->arith;
    shf_scalar *distinct = &p->spare[0];
    shf_scalar *unused = &p->spare[1];
    arith->set_ui(distinct, 1);
    for (uint32_t dealt = 0; dealt < p->cards; dealt++) {
        arith->mul(p->shared, p->shared, p->total);
        arith->addmul_ui(p->shared, distinct, dealt);
        arith->add_si(unused, p->total, -(int64_t)dealt);
        arith->mul(distinct, distinct, unused);
        if (dealt % 256 == 255) {
            SHF_TRY(shf_progress(p->calc->ctx, dealt, p->cards));
        }
    }
    return SHELF_OK;
}

/* sums[i] is the sum of the labels' weights to the power i, which multiplies from pass to pass. */
static shelf_status sum_powers(const problem *p, shf_scalar *sums, shf_scalar *of_pass)
{
    const shf_arith *arith = p->calc->arith;
    shf_scalar *power = p->spare;
    for (uint32_t index = 0; index < p->run->pass_count; index++) {
        const shf_pass *pass = &p->run->passes[index];
        for (uint32_t label = 0; label < shf_distinct_labels(pass); label++) {
            arith->set_ui(power, pass->labels / shf_distinct_labels(pass));
            for (uint32_t i = 1; i <= p->cards; i++) {
                arith->mul_ui(power, power, shf_pass_shelf_weight(pass, label));
                arith->mul_ui(power, power, shf_pass_side_weight(pass, label));
                arith->add(&of_pass[i], &of_pass[i], power);
            }
        }
        for (uint32_t i = 1; i <= p->cards; i++) {
            if (index == 0) {
                arith->set_ui(&sums[i], 1);
            }
            arith->mul(&sums[i], &sums[i], &of_pass[i]);
            arith->set_ui(&of_pass[i], 0);
        }
        SHF_TRY(shf_progress(p->calc->ctx, index, p->run->pass_count));
    }
    return SHELF_OK;
}

/* With P_i the power sums, Newton's identities give the weight with which card k is the first to
 * repeat a label:
 *
 *     T D_(k-1) - D_k = sum over i from 2 to k of (-1)^i (k - 1)! / (k - i)! P_i D_(k-i).
 *
 * The terms shrink, so that rounding is safe, while k times the heaviest chance is well under 1. */
static shelf_status with_power_sums(const problem *p)
{
    const shf_arith *arith = p->calc->arith;
    shf_scalar *sums = shf_calc_scalars(p->calc, 2 * ((size_t)p->cards + 1));
    if (sums == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *distinct = sums + p->cards + 1;
    SHF_TRY(sum_powers(p, sums, distinct));

    shf_scalar *lost = &p->spare[0];
    shf_scalar *term = &p->spare[1];
    arith->set_ui(&distinct[0], 1);
    for (uint32_t k = 1; k <= p->cards; k++) {
        arith->set_ui(lost, 0);
        for (uint32_t i = k; i >= 2; i--) {
            arith->mul(term, &sums[i], &distinct[k - i]);
            arith->sub(lost, term, lost);
            arith->mul_ui(lost, lost, k - i + 1);
        }
        arith->mul(&distinct[k], &distinct[k - 1], p->total);
        arith->sub(&distinct[k], &distinct[k], lost);
        arith->mul(p->shared, p->shared, p->total);
        arith->add(p->shared, p->shared, lost);
        SHF_TRY(shf_progress(p->calc->ctx, (double)k * k, (double)p->cards * p->cards));
    }
    return SHELF_OK;
}

/* e_k grows by w e_(k-1) for each label of weight w. This is used only if n times the heaviest
 * chance is above 1/2. Two cards then share that label often enough that T^n - D_n keeps its
 * digits. */
static shelf_status with_all_labels(const problem *p)
{
    const shf_arith *arith = p->calc->arith;
    shf_labels labels;
    SHF_TRY(shf_model_expand(p->calc, &labels, p->run));
    shf_scalar *choices = shf_calc_scalars(p->calc, (size_t)p->cards + 1);
    if (choices == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    arith->set_ui(&choices[0], 1);
    for (size_t label = 0; label < labels.count; label++) {
        for (uint32_t k = p->cards; k > 0; k--) {
            arith->addmul(&choices[k], &choices[k - 1], &labels.weights[label]);
        }
        if (label % 1024 == 1023) {
            SHF_TRY(shf_progress(p->calc->ctx, (double)label, (double)labels.count));
        }
    }
    arith->factorial(p->spare, p->cards);
    arith->mul(p->spare, p->spare, &choices[p->cards]);
    arith->pow_ui(p->shared, p->total, p->cards);
    arith->sub(p->shared, p->shared, p->spare);
    return SHELF_OK;
}

typedef shelf_status (*method)(const problem *p);

static method choose_method(shf_cost *cost, shelf_arithmetic *arithmetic, const shelf_model *run,
                            uint32_t cards)
{
    const double n = cards;
    const double label_bits = shf_model_total_bits(run);
    *cost = (shf_cost){.sums = n * (2 + label_bits / 32), .bits = n * (label_bits + 1)};
    if (run->family != SHELF_FAMILY_BIASED) {
        return with_equal_chances;
    }
    double distinct = 0;
    for (uint32_t i = 0; i < run->pass_count; i++) {
        distinct += shf_distinct_labels(&run->passes[i]);
    }
    const shf_cost newton = {3 * n * distinct + n * n, n * (n / 2 + run->pass_count), 2 * n,
                             cost->bits};
    const double labels = (double)run->labels;
    const shf_cost by_label = {labels * (n * (1 + label_bits / 64) + 4 * run->pass_count), 0,
                               2 * labels + n, cost->bits};
    const bool stable =
        n * shf_wide_to_double(shf_heaviest_label(run->passes, run->pass_count)) <= 0.5;
    const double by_label_work = shf_cost_work(by_label, *arithmetic == SHELF_ARITHMETIC_EXACT);
    const bool expands =
        !stable && (!shelf_has_exact() || by_label_work < shf_cost_work(newton, true));
    if (!stable && !expands) {
        *arithmetic = SHELF_ARITHMETIC_EXACT;
    }
    *cost = expands ? by_label : newton;
    return expands ? with_all_labels : with_power_sums;
}

static shelf_status solve(shf_calc *calc, shelf_number **bound, method way, const shelf_model *run,
                          uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *scalars = shf_calc_scalars(calc, 4);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const problem p = {calc, run, cards, &scalars[0], &scalars[1], &scalars[2]};
    shf_model_total(arith, p.total, run);
    if (way != NULL) {
        SHF_TRY(way(&p));
        arith->pow_ui(p.total, p.total, cards);
    }
    const bool certain = way == NULL || arith->compare(p.shared, p.total) > 0;
    SHF_TRY(shf_number_ratio(calc->ctx, bound, arith, certain ? p.total : p.shared, p.total));
    shf_cap_at_one(*bound);
    return SHELF_OK;
}

static shelf_status bound_machine(shelf_ctx *ctx, shelf_number **bound, shelf_arithmetic arithmetic,
                                  const shelf_model *run, uint32_t cards)
{
    shf_cost cost = {0};
    /* With more cards than labels, two must share. */
    const method way = run->labels < cards ? NULL : choose_method(&cost, &arithmetic, run, cards);
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, arithmetic, "the birthday bound", cards, cost));
    const shelf_status status = solve(&calc, bound, way, run, cards);
    shf_calc_close(&calc);
    return status;
}

shelf_status shf_birthday_of_run(shelf_ctx *ctx, shelf_number **bound, shelf_arithmetic arithmetic,
                                 const shelf_model *model, uint32_t first, uint32_t end,
                                 uint32_t cards)
{
    shf_pass *passes = shf_alloc(ctx, end - first, sizeof *passes);
    if (passes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* The bound holds for each order of unloading. A pass of another kind draws no labels, so it
     * counts as the machine with one label, whose bound of 1 is true of any shuffle. */
    for (uint32_t i = first; i < end; i++) {
        const shf_pass *pass = &model->passes[i];
        passes[i - first] =
            pass->kind == SHF_PASS_MACHINE ? *pass : shf_pass_of_kind(SHF_PASS_MACHINE, NULL, 0);
        passes[i - first].random_unloading = false;
    }
    shelf_model *run = NULL;
    shelf_status status = shf_model_from_passes(ctx, &run, passes, end - first);
    if (status == SHELF_OK) {
        status = bound_machine(ctx, bound, arithmetic, run, cards);
    }
    shelf_model_free(run);
    shf_free(passes);
    return status;
}

shelf_status shelf_birthday_bound(shelf_ctx *ctx, shelf_number **bound, const shelf_model *model,
                                  uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, bound);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    if (model->family == SHELF_FAMILY_UNIFORM) {
        /* The bound is 0, which is also what a deck of one card gives. */
        return shf_birthday_of_run(ctx, bound, ctx->arithmetic, model, 0, 1, 1);
    }
    const uint32_t first = shf_best_run(model);
    return shf_birthday_of_run(ctx, bound, ctx->arithmetic, model, first,
                               shf_model_run_end(model, first), cards);
}
