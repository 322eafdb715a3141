#include "bounds/partition.h"

#include "prob/classes.h"
#include "prob/fold.h"
#include "prob/listing.h"
#include "shelf/bounds.h"

static shelf_status split_uniform(shf_calc *calc, shf_partition *classes, const shelf_model *model,
                                  uint32_t cards)
{
    (void)model;
    (void)cards;
    shf_scalar *scalars = shf_calc_scalars(calc, 2);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&scalars[1], 1);
    *classes = (shf_partition){1, NULL, &scalars[0], &scalars[1]};
    return SHELF_OK;
}

static shelf_status split_by_pattern(shf_calc *calc, shf_partition *classes,
                                     const shelf_model *model, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const shf_class_kind kind = shf_class_kind_of(model->pattern);
    shf_scalar *drops = NULL;
    shf_scalar *total = shf_calc_scalars(calc, 1);
    if (total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_outcomes(arith, total, model, cards);
    classes->count = shf_class_count(kind, cards);
    SHF_TRY(shf_class_sizes(calc, &classes->sizes, kind, cards));
    SHF_TRY(shf_model_class_weights(calc, &classes->offsets, arith->is_exact ? NULL : &drops, model,
                                    cards));
    classes->total = total;
    if (drops == NULL) {
        return SHELF_OK;
    }

    /* Measure from the largest class, by summing the drops on either side of it. */
    shf_scalar *offsets = classes->offsets;
    size_t largest = 0;
    for (size_t k = 1; k < classes->count; k++) {
        largest = arith->compare(&classes->sizes[k], &classes->sizes[largest]) > 0 ? k : largest;
    }
    arith->set_ui(&offsets[largest], 0);
    for (size_t k = largest; k > 0; k--) {
        arith->add(&offsets[k - 1], &offsets[k], &drops[k - 1]);
    }
    for (size_t k = largest + 1; k < classes->count; k++) {
        arith->sub(&offsets[k], &offsets[k - 1], &drops[k - 1]);
    }
    return SHELF_OK;
}

/* One pass with weights p on top and q below, T = p + q. Cut the deck into the piles of s + 1
 * shelves. A rise that is not cut weighs p, a fall q, and each valley needs a cut beside it. With Y
 * marking the cuts, a deck with v valleys, r other rises and f other falls weighs
 *     (Y + p)^r (Y + q)^f (Y (Y + T))^v,   where Y^s stands for T^(s+1) C(m, s+1).
 * Multiplying by a factor is done to those moments instead. */
typedef struct moments {
    const shf_arith *arith;
    shf_scalar *values;
    uint32_t count;
} moments;

static void times_y_plus(moments *sequence, uint64_t constant)
{
    sequence->count--;
    for (uint32_t s = 0; s < sequence->count; s++) {
        sequence->arith->mul_ui(&sequence->values[s], &sequence->values[s], constant);
        sequence->arith->add(&sequence->values[s], &sequence->values[s], &sequence->values[s + 1]);
    }
}

static size_t triangle(size_t rows)
{
    return rows * (rows + 1) / 2;
}

/* Row f, from triangle(f) on, holds the coefficients of (Y + q)^f. */
static void expand_powers(const shf_arith *arith, shf_scalar *rows, uint32_t count, uint64_t q)
{
    arith->set_ui(&rows[0], 1);
    for (size_t f = 1; f < count; f++) {
        for (size_t s = 0; s < f; s++) {
            const shf_scalar *above = &rows[triangle(f - 1) + s];
            arith->addmul_ui(&rows[triangle(f) + s], above, q);
            arith->set(&rows[triangle(f) + s + 1], above);
        }
    }
}

typedef struct biased_pass {
    const shf_pass *pass;
    moments by_valleys;
    moments by_rises;
    const shf_scalar *powers;
    const shf_scalar *tilt; /* what each step in the favoured direction adds */
} biased_pass;

/* The classes with `valleys` valleys, by their other rises. Of the orders with those valleys, a
 * share C(steps, rises) / 2^steps is in each. */
static void split_valley_class(shf_scalar *sizes, shf_scalar *offsets, biased_pass *b,
                               const shf_scalar *orders, uint32_t valleys)
{
    const shf_arith *arith = b->by_valleys.arith;
    const uint32_t steps = b->by_valleys.count - 1;
    b->by_rises.count = steps + 1;
    for (uint32_t s = 0; s <= steps; s++) {
        arith->set(&b->by_rises.values[s], &b->by_valleys.values[s]);
    }
    arith->set_ui(&sizes[0], 2);
    arith->pow_ui(&sizes[0], &sizes[0], steps);
    arith->div(&sizes[0], orders, &sizes[0]);

    for (uint32_t rises = 0; rises <= steps; rises++) {
        const uint32_t falls = steps - rises;
        const uint32_t favoured = valleys + (b->pass->top > b->pass->bottom ? rises : falls);
        arith->mul_ui(&offsets[rises], b->tilt, favoured);
        for (uint32_t s = 0; s <= falls; s++) {
            arith->addmul(&offsets[rises], &b->powers[triangle(falls) + s], &b->by_rises.values[s]);
        }
        if (falls > 0) {
            times_y_plus(&b->by_rises, b->pass->top);
            arith->mul_ui(&sizes[rises + 1], &sizes[rises], falls);
            arith->div_ui(&sizes[rises + 1], &sizes[rises + 1], rises + 1);
        }
    }
}

static size_t count_biased_classes(uint32_t cards)
{
    return (size_t)(cards + 1) * (cards + 1) / 4;
}

static shelf_status split_by_bias(shf_calc *calc, shf_partition *classes, const shelf_model *model,
                                  uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const shf_pass *pass = &model->passes[0];
    const uint64_t both_sides = pass->top + pass->bottom;
    const size_t count = count_biased_classes(cards);
    const shf_scalar *orders = NULL;
    SHF_TRY(shf_valley_counts(calc, &orders, cards));
    shf_scalar *sizes = shf_calc_scalars(calc, 2 * count + 2);
    shf_scalar *powers = shf_calc_scalars(calc, triangle(cards) + 2 * (size_t)cards);
    if (sizes == NULL || powers == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *total = &sizes[2 * count];
    shf_scalar *tilt = total + 1;
    shf_scalar *values = powers + triangle(cards);
    *classes = (shf_partition){count, sizes, sizes + count, total};
    shf_outcomes(arith, total, model, cards);
    expand_powers(arith, powers, cards, pass->bottom);

    /* The top moment is the same in every class, and the next depends only on the descents. */
    arith->set_ui(tilt, 1);
    for (uint32_t s = 0; s + 1 < cards; s++) {
        arith->mul_ui(tilt, tilt, pass->labels / 2 - SHF_MIN(s, pass->labels / 2));
        arith->div_ui(tilt, tilt, s + 1);
        arith->mul_ui(tilt, tilt, both_sides);
        if (s + 2 < cards) {
            arith->set(&values[s], tilt);
        }
    }
    arith->mul_ui(tilt, tilt, SHF_MAX(pass->top, pass->bottom) - SHF_MIN(pass->top, pass->bottom));

    biased_pass b = {pass, {arith, values, cards}, {arith, values + cards, 0}, powers, tilt};
    for (size_t valleys = 0, done = 0; done < count; valleys++) {
        if (valleys > 0) {
            times_y_plus(&b.by_valleys, 0);
            times_y_plus(&b.by_valleys, both_sides);
        }
        split_valley_class(sizes + done, classes->offsets + done, &b, &orders[valleys],
                           (uint32_t)valleys);
        done += b.by_valleys.count;
        SHF_TRY(shf_progress(calc->ctx, (double)done, (double)count));
    }
    return SHELF_OK;
}

/* The orders whose descents lie within a set are counted by a multinomial coefficient, and
 * inclusion and exclusion leaves those with just that set. */
static void count_by_descent_set(uint64_t *counts, uint32_t cards)
{
    const size_t sets = (size_t)1 << (cards - 1);
    for (size_t set = 0; set < sets; set++) {
        counts[set] = 1;
        for (uint32_t placed = 2, run = 1; placed <= cards; placed++) {
            run = (set >> (placed - 2)) % 2 == 1 ? 1 : run + 1;
            counts[set] = counts[set] * placed / run;
        }
    }
    for (size_t bit = 1; bit < sets; bit *= 2) {
        for (size_t set = bit; set < sets; set = (set + 1) | bit) {
            counts[set] -= counts[set ^ bit];
        }
    }
}

static shelf_status split_by_descent_set(shf_calc *calc, shf_partition *classes,
                                         const shelf_model *model, uint32_t cards)
{
    const size_t sets = (size_t)1 << (cards - 1);
    uint64_t *counts = shf_calc_alloc(calc, sets, sizeof *counts);
    shf_scalar *sizes = shf_calc_scalars(calc, sets + 1);
    if (counts == NULL || sizes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    count_by_descent_set(counts, cards);
    for (size_t set = 0; set < sets; set++) {
        calc->arith->set_ui(&sizes[set], counts[set]);
    }
    shf_scalar *total = &sizes[sets];
    shf_outcomes(calc->arith, total, model, cards);
    *classes = (shf_partition){.count = sets, .sizes = sizes, .total = total};
    return shf_fold_descent_sets(calc, &classes->offsets, model, cards);
}

static shelf_status split_into_orders(shf_calc *calc, shf_partition *classes,
                                      const shelf_model *model, uint32_t cards)
{
    shf_listing listing;
    SHF_TRY(shf_list_orders(calc, &listing, model, cards));
    *classes = (shf_partition){listing.orders, NULL, listing.weights, listing.total};
    return SHELF_OK;
}

shf_partitioner shf_choose_partitioner(const shelf_model *model, uint32_t cards)
{
    if (model->family == SHELF_FAMILY_UNIFORM || cards == 1) {
        return (shf_partitioner){split_uniform, {.scalars = 2}, false};
    }
    if (shf_model_is_patterned(model)) {
        const shf_class_kind kind = shf_class_kind_of(model->pattern);
        shf_cost weighing = shf_class_weights_cost(model, cards);
        weighing.products += 2.0 * shf_class_count(kind, cards);
        return (shf_partitioner){split_by_pattern,
                                 shf_cost_then(shf_class_sizes_cost(kind, cards), weighing), false};
    }
    if (model->family == SHELF_FAMILY_BIASED && model->pass_count == 1 &&
        model->passes[0].weight_sums == NULL) {
        const double n = cards;
        const shf_cost cost = {.sums = n * n * n / 6,
                               .products = n * n * n / 12 + n * n,
                               .scalars = n * n + 2 * n,
                               .bits = n * (shf_model_total_bits(model) + 1) * 2 / 3};
        return (shf_partitioner){split_by_bias, cost, false};
    }
    if (shf_model_is_machine(model) && cards <= SHELF_MAX_PATTERN_CARDS) {
        return (shf_partitioner){split_by_descent_set, shf_fold_descent_sets_cost(model, cards),
                                 true};
    }
    if (shf_can_list(model, cards)) {
        return (shf_partitioner){split_into_orders, shf_listing_cost(model, cards), true};
    }
    return (shf_partitioner){0};
}
