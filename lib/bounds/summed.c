/* Distances as sums over classes. One pass over the classes gives all of them, so the context keeps
 * the last set. */
#include "base/memory.h"
#include "bounds/collision.h"
#include "bounds/distance.h"
#include "bounds/partition.h"
#include "number/number.h"
#include "prob/classes.h"

typedef struct summed {
    shelf_model *model;
    shelf_number *distances[SHF_METRICS];
} summed;

static void release_summed(void *value)
{
    summed *sums = value;
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        shelf_number_free(sums->distances[metric]);
    }
    shelf_model_free(sums->model);
    shf_free(sums);
}

/* (1 + x) ln(1 + x) - x, whose mean is the relative entropy and which is never negative. */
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

/* The excess of a class is total * (n! P - 1). Sums run over all orders. */
typedef struct sums {
    shf_scalar orders;
    shf_scalar all_offsets;
    shf_scalar excess;
    shf_scalar product;
    shf_scalar lowest;
    shf_scalar highest;
    shf_scalar shortfall; /* of the excesses under 0 */
    shf_scalar squares;
    shf_scalar one;
} sums;

static shelf_status add_up(shf_calc *calc, sums *s, shf_wide *entropy, const shf_partition *classes)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(&s->one, 1);
    for (size_t k = 0; k < classes->count; k++) {
        const shf_scalar *size = classes->sizes == NULL ? &s->one : &classes->sizes[k];
        arith->add(&s->orders, &s->orders, size);
        arith->addmul(&s->all_offsets, size, &classes->offsets[k]);
    }
    const shf_wide total = arith->approximate(classes->total);
    for (size_t k = 0; k < classes->count; k++) {
        const shf_scalar *size = classes->sizes == NULL ? &s->one : &classes->sizes[k];
        arith->mul(&s->excess, &s->orders, &classes->offsets[k]);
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
    *entropy = shf_wide_div(*entropy, arith->approximate(&s->orders));
    return SHELF_OK;
}

/* Rounding must not carry a distance past 1. */
static shelf_status at_most_one(shf_calc *calc, shelf_number **distance, const shf_scalar *part,
                                const shf_scalar *whole)
{
    return shf_number_ratio(calc->ctx, distance, calc->arith,
                            calc->arith->compare(part, whole) > 0 ? whole : part, whole);
}

static shelf_status measure(shf_calc *calc, shelf_number **distances, const shf_partition *classes)
{
    const shf_arith *arith = calc->arith;
    shelf_ctx *ctx = calc->ctx;
    sums *s = (sums *)shf_calc_scalars(calc, sizeof *s / sizeof(shf_scalar));
    if (s == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_wide entropy = {0, 0};
    SHF_TRY(add_up(calc, s, &entropy, classes));

    shf_scalar *deepest = &s->excess;
    arith->set_ui(deepest, 0);
    arith->sub(deepest, deepest, &s->lowest);
    SHF_TRY(at_most_one(calc, &distances[SHELF_SEPARATION], deepest, classes->total));
    SHF_TRY(shf_number_ratio(ctx, &distances[SHELF_L_INFINITY], arith,
                             arith->compare(deepest, &s->highest) > 0 ? deepest : &s->highest,
                             classes->total));
    arith->mul(&s->product, &s->orders, classes->total);
    SHF_TRY(at_most_one(calc, &distances[SHELF_TOTAL_VARIATION], &s->shortfall, &s->product));
    arith->mul(&s->product, &s->product, classes->total);
    SHF_TRY(shf_number_ratio(ctx, &distances[SHELF_CHI_SQUARE], arith, &s->squares, &s->product));
    if (arith->sign(&s->squares) == 0) {
        return shf_number_copy(ctx, &distances[SHELF_RELATIVE_ENTROPY],
                               distances[SHELF_CHI_SQUARE]);
    }
    return shf_number_rounded(ctx, &distances[SHELF_RELATIVE_ENTROPY], entropy);
}

static bool same_model(const shelf_model *a, const shelf_model *b)
{
    for (uint32_t i = 0; a->pass_count == b->pass_count && i < a->pass_count; i++) {
        if (!shf_pass_equal(&a->passes[i], &b->passes[i])) {
            return false;
        }
    }
    return a->pass_count == b->pass_count;
}

static shelf_status sum_or_recall(shf_calc *calc, shelf_number *const **distances,
                                  shf_partitioner way, const shelf_model *model, uint32_t cards)
{
    shelf_ctx *ctx = calc->ctx;
    const shf_cache_slot slot = SHF_CACHE_DISTANCES + calc->arith->is_exact;
    summed *found = shf_cache_find(ctx, slot, cards);
    if (found == NULL || !same_model(found->model, model)) {
        shf_partition classes;
        SHF_TRY(way.split(calc, &classes, model, cards));
        found = shf_alloc(ctx, 1, sizeof *found);
        if (found == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        shelf_status status = shelf_model_repeat(ctx, &found->model, model, 1);
        if (status == SHELF_OK) {
            status = measure(calc, found->distances, &classes);
        }
        if (status != SHELF_OK) {
            release_summed(found);
            return status;
        }
        shf_cache_store(ctx, slot, cards, found, release_summed);
    }
    *distances = found->distances;
    return SHELF_OK;
}

static shelf_status sum_in(shelf_ctx *ctx, shelf_number *const **distances,
                           shelf_arithmetic arithmetic, shf_partitioner way,
                           const shelf_model *model, uint32_t cards)
{
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, arithmetic, "this distance", cards, way.cost));
    const shelf_status status = sum_or_recall(&calc, distances, way, model, cards);
    shf_calc_close(&calc);
    return status;
}

static bool affords(const shelf_ctx *ctx, shf_cost cost, bool exact, double most_work)
{
    return shf_cost_fits(ctx, cost, exact) && shf_cost_work(cost, exact) <= most_work;
}

/* Floating point gives n! P to about 1e-14 a pass, which leaves nine digits only above this. */
static double least_trusted(const shelf_model *model)
{
    return 1e-4 * model->pass_count;
}

static shelf_status sum_despite_cancelling(shelf_ctx *ctx, shelf_number *const **distances,
                                           shelf_arithmetic arithmetic, shf_partitioner way,
                                           const shelf_model *model, uint32_t cards,
                                           double most_work)
{
    const double pairs = cards * (cards - 1.0) / 2;
    if (pairs * shf_wide_to_double(shf_least_collision_chance(model)) >= least_trusted(model)) {
        SHF_TRY(sum_in(ctx, distances, arithmetic, way, model, cards));
        const shelf_number *variation = (*distances)[SHELF_TOTAL_VARIATION];
        if (variation->accuracy == SHELF_ACCURACY_EXACT ||
            shelf_number_to_double(variation) >= least_trusted(model)) {
            return SHELF_OK;
        }
    }
    *distances = NULL;
    return affords(ctx, way.cost, true, most_work)
               ? sum_in(ctx, distances, SHELF_ARITHMETIC_EXACT, way, model, cards)
               : SHELF_OK;
}

shelf_status shf_summed_distances(shelf_ctx *ctx, shelf_number *const **distances,
                                  shelf_arithmetic arithmetic, const shelf_model *model,
                                  uint32_t cards, double most_work)
{
    const shf_partitioner way = shf_choose_partitioner(model, cards);
    *distances = NULL;
    if (way.split == NULL) {
        return SHELF_OK;
    }
    if (arithmetic == SHELF_ARITHMETIC_EXACT || isinf(most_work)) {
        return sum_in(ctx, distances, arithmetic, way, model, cards);
    }
    if (!affords(ctx, way.cost, false, most_work)) {
        return SHELF_OK;
    }
    return way.cancels
               ? sum_despite_cancelling(ctx, distances, arithmetic, way, model, cards, most_work)
               : sum_in(ctx, distances, arithmetic, way, model, cards);
}
