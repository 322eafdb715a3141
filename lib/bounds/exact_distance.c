/* Exact distances, as sums over classes of equal chance.
 *
 * Of N outcomes in all, let class k hold N_k, each with likelihood ratio r_k = N P_k. Then
 *
 *     total variation  = sum of N_k max(0, 1 - r_k) / N        separation = max of 1 - r_k
 *     chi-square       = sum of N_k (r_k - 1)^2 / N            l-infinity = max of |r_k - 1|
 *     relative entropy = sum of N_k (r_k ln r_k - r_k + 1) / N
 *
 * The chances sum to 1, so total * (r_k - 1) = N offsets[k] - sum of N_j offsets[j], whatever
 * constant the offsets leave out. That whole number is called the excess of the class.
 *
 * One pass over the classes gives all five, so the context keeps them (memo.h). */
#include "bounds/exact_distance.h"

#include "bounds/collision.h"
#include "bounds/inequalities.h"
#include "bounds/memo.h"
#include "number/number.h"
#include "prob/classes.h"

/* The first that applies is used, so the cheaper comes first. */
static const shf_distance_method *(*const methods[])(void) = {
    shf_distance_of_uniform,     shf_distance_by_pattern,    shf_distance_with_cuts,
    shf_distance_of_top_cards,   shf_distance_by_top_chance, shf_distance_by_descent_sets,
    shf_distance_by_enumeration,
};

static const shf_distance_method *choose_method(const shf_distance_query *query)
{
    for (size_t i = 0; i < SHF_COUNT(methods); i++) {
        const shf_distance_method *method = methods[i]();
        if (shf_method_applies(method, query)) {
            return method;
        }
    }
    return NULL;
}

bool shf_distance_has_exact_method(const shf_distance_query *query)
{
    return choose_method(query) != NULL;
}

bool shf_distance_has_closed_form(const shf_distance_query *query)
{
    const shf_distance_method *method = choose_method(query);
    return method != NULL && method->is_closed_form;
}

/* (1 + x) ln(1 + x) - x, for x = r - 1. Near 0 its terms cancel, so there it is the Taylor series,
 * the sum of (-x)^k / (k (k - 1)) from k = 2. */
static shf_wide entropy_term(shf_wide x)
{
    const double plain = shf_wide_to_double(x);
    if (fabs(plain) < 0.01) {
        double series = 0;
        for (int k = 10; k >= 2; k--) {
            series = 1.0 / (k * (k - 1)) - plain * series;
        }
        return shf_wide_mul(shf_wide_mul(x, x), (shf_wide){series, 0});
    }
    const shf_wide one = {1, 0};
    if (plain <= -1) {
        return one;
    }
    return shf_wide_sub(shf_wide_mul(shf_wide_add(one, x), shf_wide_log1p(x)), x);
}

/* Each sum counts a class as many times as it has outcomes. */
typedef struct sums {
    shf_scalar outcomes;
    shf_scalar all_offsets;
    shf_scalar excess;
    shf_scalar product;
    shf_scalar lowest; /* of the excesses */
    shf_scalar highest;
    shf_scalar shortfall; /* the sum of -excess, where that is positive */
    shf_scalar squares;
    shf_scalar one;
} sums;

static shelf_status add_up(shf_calc *calc, sums *s, shf_wide *entropy,
                           const shf_chance_classes *classes)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(&s->one, 1);
    for (size_t k = 0; k < classes->count; k++) {
        const shf_scalar *size = classes->sizes == NULL ? &s->one : &classes->sizes[k];
        arith->add(&s->outcomes, &s->outcomes, size);
        arith->addmul(&s->all_offsets, size, &classes->offsets[k]);
    }
    const shf_wide total = arith->approximate(classes->total);
    for (size_t k = 0; k < classes->count; k++) {
        const shf_scalar *size = classes->sizes == NULL ? &s->one : &classes->sizes[k];
        if (arith->sign(size) == 0) {
            continue;
        }
        arith->mul(&s->excess, &s->outcomes, &classes->offsets[k]);
        arith->sub(&s->excess, &s->excess, &s->all_offsets);
        arith->mul(&s->product, size, &s->excess);
        arith->addmul(&s->squares, &s->product, &s->excess);
        if (arith->sign(&s->excess) < 0) {
            arith->sub(&s->shortfall, &s->shortfall, &s->product);
        }
        if (arith->compare(&s->excess, &s->lowest) < 0) {
            arith->set(&s->lowest, &s->excess);
        } else if (arith->compare(&s->excess, &s->highest) > 0) {
            arith->set(&s->highest, &s->excess);
        }
        const shf_wide term = entropy_term(shf_wide_div(arith->approximate(&s->excess), total));
        *entropy = shf_wide_add(*entropy, shf_wide_mul(arith->approximate(size), term));
        if (k % 64 == 63 && (k < 8192 || k % 8192 == 63)) {
            SHF_TRY(shf_progress(calc->ctx, (double)k, (double)classes->count));
        }
    }
    *entropy = shf_wide_div(*entropy, arith->approximate(&s->outcomes));
    return SHELF_OK;
}

/* Rounding must not carry a distance, or the high end of its interval, past 1. */
static shelf_status at_most_one(shf_calc *calc, shelf_number **distance, const shf_scalar *part,
                                const shf_scalar *whole)
{
    SHF_TRY(shf_number_ratio(calc->ctx, distance, calc->arith,
                             calc->arith->compare(part, whole) > 0 ? whole : part, whole));
    shf_cap_at_one(*distance);
    return SHELF_OK;
}

static shelf_status measure(shf_calc *calc, shelf_number **distances,
                            const shf_chance_classes *classes)
{
    const shf_arith *arith = calc->arith;
    shelf_ctx *ctx = calc->ctx;
    sums *s = (sums *)shf_calc_scalars(calc, sizeof *s / sizeof(shf_scalar));
    if (s == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_wide entropy = {0, 0};
    SHF_TRY(add_up(calc, s, &entropy, classes));

    shf_scalar *largest_deficit = &s->excess;
    arith->set_ui(largest_deficit, 0);
    arith->sub(largest_deficit, largest_deficit, &s->lowest);
    SHF_TRY(at_most_one(calc, &distances[SHELF_SEPARATION], largest_deficit, classes->total));
    SHF_TRY(shf_number_ratio(ctx, &distances[SHELF_L_INFINITY], arith,
                             arith->compare(largest_deficit, &s->highest) > 0 ? largest_deficit
                                                                              : &s->highest,
                             classes->total));
    arith->mul(&s->product, &s->outcomes, classes->total);
    SHF_TRY(at_most_one(calc, &distances[SHELF_TOTAL_VARIATION], &s->shortfall, &s->product));
    arith->mul(&s->product, &s->product, classes->total);
    SHF_TRY(shf_number_ratio(ctx, &distances[SHELF_CHI_SQUARE], arith, &s->squares, &s->product));
    if (arith->sign(&s->squares) == 0) {
        return shf_number_copy(ctx, &distances[SHELF_RELATIVE_ENTROPY],
                               distances[SHELF_CHI_SQUARE]);
    }
    return shf_number_rounded(ctx, &distances[SHELF_RELATIVE_ENTROPY], entropy);
}

static shelf_status sum_or_recall(shf_calc *calc, shelf_number *const **distances,
                                  const shf_distance_method *method,
                                  const shf_distance_query *query)
{
    const shf_memo_kind kind = calc->arith->is_exact ? SHF_MEMO_EXACT : SHF_MEMO_ROUNDED;
    *distances = shf_memo_find(calc->ctx, kind, query);
    if (*distances != NULL) {
        return SHELF_OK;
    }
    shf_chance_classes classes;
    SHF_TRY(method->classes(calc, &classes, query));
    shelf_number *found[SHF_METRICS] = {NULL};
    const shelf_status status = measure(calc, found, &classes);
    if (status != SHELF_OK) {
        shf_free_distances(found);
        return status;
    }
    return shf_memo_keep(calc->ctx, distances, kind, query, found);
}

static shelf_status sum_in(shelf_ctx *ctx, shelf_number *const **distances,
                           shelf_arithmetic arithmetic, const shf_distance_method *method,
                           const shf_distance_query *query)
{
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, arithmetic, "this distance", query->cards,
                              method->cost(query)));
    const shelf_status status = sum_or_recall(&calc, distances, method, query);
    shf_calc_close(&calc);
    return status;
}

static bool affords(const shelf_ctx *ctx, shf_cost cost, bool exact, double most_work)
{
    return shf_cost_fits(ctx, cost, exact) && shf_cost_work(cost, exact) <= most_work;
}

/* Where the offsets hold their constant, floating point gives r to about 1e-14 for each pass. A
 * total variation under 1e-4 a pass would keep fewer than ten digits, so it is summed exactly. */
static shelf_status sum_despite_cancelling(shelf_ctx *ctx, shelf_number *const **distances,
                                           const shf_distance_method *method,
                                           const shf_distance_query *query, double most_work)
{
    const double least_trusted = 1e-4 * query->model->pass_count;
    /* The birthday bound is at most this, and may show at once that the distance is too small. */
    const double pairs = query->cards * (query->cards - 1.0) / 2;
    if (pairs * shf_wide_to_double(shf_least_collision_chance(query->model)) >= least_trusted) {
        SHF_TRY(sum_in(ctx, distances, query->arithmetic, method, query));
        const shelf_number *variation = (*distances)[SHELF_TOTAL_VARIATION];
        if (variation->accuracy == SHELF_ACCURACY_EXACT ||
            shelf_number_to_double(variation) >= least_trusted) {
            return SHELF_OK;
        }
    }
    *distances = NULL;
    return affords(ctx, method->cost(query), true, most_work)
               ? sum_in(ctx, distances, SHELF_ARITHMETIC_EXACT, method, query)
               : SHELF_OK;
}

shelf_status shf_exact_distances(shelf_ctx *ctx, shelf_number *const **distances,
                                 const shf_distance_query *query, double most_work)
{
    const shf_distance_method *method = choose_method(query);
    *distances = NULL;
    if (method == NULL) {
        return SHELF_OK;
    }
    if (query->arithmetic == SHELF_ARITHMETIC_EXACT || isinf(most_work)) {
        return sum_in(ctx, distances, query->arithmetic, method, query);
    }
    if (!affords(ctx, method->cost(query), false, most_work)) {
        return SHELF_OK;
    }
    return method->cancels ? sum_despite_cancelling(ctx, distances, method, query, most_work)
                           : sum_in(ctx, distances, query->arithmetic, method, query);
}
