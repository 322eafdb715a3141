/* Exact distances of one pass of m equal shelves with a top chance, in O(n^3), by a sum over
 * valleys and descents together.
 *
 * A card goes on top of its pile with weight p and under it with weight q; let T = p + q. A pile
 * rises to its highest card and then falls. So within a pile each rise weighs p, each fall q, and
 * the highest card T. The weight of a deck is a sum over the ways to cut it into piles, and s cuts
 * make s + 1 piles, which can lie on the shelves in C(m, s + 1) ways.
 *
 * Let Y mark a cut. A rise gives a factor Y + p, and a fall Y + q. The fall and rise of a valley
 * cannot both lie in one pile, so they give (Y + q)(Y + p) - pq = Y (Y + T). A deck with v valleys,
 * r other rises and f other falls therefore weighs
 *
 *     L[(Y + p)^r (Y + q)^f (Y (Y + T))^v],   where L is linear and L[Y^s] = T^(s+1) C(m, s+1).
 *
 * This is the umbral method, and the L[Y^s] are its moments. Of the decks with v valleys, a share
 * C(r + f, r) / 2^(r + f) have r other rises.
 *
 * The polynomial has degree n - 1, and for many shelves its two highest terms swamp the rest. The
 * first is the same in every class, and is left out. The coefficient of the second is
 * (n - 1) min(p, q), also left out, plus |p - q| for each step in the favoured direction. */
#include "bounds/method.h"
#include "prob/classes.h"

static bool applies(const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    return model->family == SHELF_FAMILY_BIASED && model->pass_count == 1 &&
           model->passes[0].weight_sums == NULL;
}

static shf_cost cost(const shf_distance_query *query)
{
    const double n = query->cards;
    return (shf_cost){.sums = n * n * n / 6,
                      .products = n * n * n / 12 + n * n,
                      .scalars = n * n + 2 * n,
                      .bits = n * (shf_model_total_bits(query->model) + 1) * 2 / 3};
}

/* values[s] is L[Y^s F], for the product F of the factors so far. */
typedef struct moments {
    const shf_arith *arith;
    shf_scalar *values;
    uint32_t count;
} moments;

/* Multiplies F by Y + constant. */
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
    const shf_scalar *per_favoured_step; /* |p - q| L[Y^(n-2)] */
} biased_pass;

/* The classes with `valleys` valleys, by their other rises. `orders` is their total size. */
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
        arith->mul_ui(&offsets[rises], b->per_favoured_step, favoured);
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

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    const uint32_t cards = query->cards;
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
    shf_scalar *moment = total + 1;
    shf_scalar *values = powers + triangle(cards);
    *classes = (shf_chance_classes){count, sizes, sizes + count, total};
    shf_outcomes(arith, total, model, cards);
    expand_powers(arith, powers, cards, pass->bottom);

    /* The moments up to L[Y^(n-3)]. The two highest stay 0, and `moment` ends as L[Y^(n-2)]. */
    arith->set_ui(moment, 1);
    for (uint32_t s = 0; s + 1 < cards; s++) {
        arith->mul_ui(moment, moment, pass->labels / 2 - SHF_MIN(s, pass->labels / 2));
        arith->div_ui(moment, moment, s + 1);
        arith->mul_ui(moment, moment, both_sides);
        if (s + 2 < cards) {
            arith->set(&values[s], moment);
        }
    }
    arith->mul_ui(moment, moment,
                  SHF_MAX(pass->top, pass->bottom) - SHF_MIN(pass->top, pass->bottom));

    biased_pass b = {pass, {arith, values, cards}, {arith, values + cards, 0}, powers, moment};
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

const shf_distance_method *shf_distance_by_top_chance(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .classes = find_classes,
    };
    return &method;
}
