/* The top chance p of one pass through m equal shelves.
 *
 * Of the n - 1 steps down a deck with v valleys, s = n - 1 - 2v touch no valley. Some j of those
 * cross from one pile to the next, and fall with chance 1/2. The others lie inside a pile, and fall
 * with chance 1 - p. Given v, the chance of j is in proportion to C(s, j) 2^j C(m + v, 2v + j + 1),
 * whatever p is. The interval holds each p under which the log's falls, given its valleys, are in
 * neither tail. */
#include <math.h>

#include "audit/fit.h"
#include "number/calc.h"
#include "stats/saddlepoint.h"
#include "stats/sum.h"
#include "stats/tail.h"

/* The decks with one number of valleys, and the law of their crossings. */
typedef struct stratum {
    double decks;
    double steps;
    double fewest;
    const double *chances;
    size_t count;
} stratum;

typedef struct falls {
    stratum *strata;
    size_t count;
    double steps;
    double seen;
    double top_chance;
} falls;

static shf_cumulants fall_cumulants(const void *law, double tilt)
{
    const falls *all = law;
    const double weight = exp(tilt);
    const double across_mgf = (1 + weight) / 2;
    const double inside_mgf = all->top_chance + (1 - all->top_chance) * weight;
    const double across = weight / 2 / across_mgf;
    const double inside = (1 - all->top_chance) * weight / inside_mgf;

    shf_cumulants sum = {0, 0, 0};
    for (size_t i = 0; i < all->count; i++) {
        const stratum *some = &all->strata[i];
        const shf_cumulants crossings = shf_lattice_cumulants(
            some->chances, some->count, some->fewest, log(across_mgf / inside_mgf));
        const double others = some->steps - crossings.mean;
        sum.log_mgf += some->decks * (crossings.log_mgf + some->steps * log(inside_mgf));
        sum.mean += some->decks * (crossings.mean * across + others * inside);
        sum.variance +=
            some->decks * (crossings.mean * across * (1 - across) + others * inside * (1 - inside) +
                           crossings.variance * (across - inside) * (across - inside));
    }
    return sum;
}

/* `chances` has room for each number of crossings, from 0 to the steps. */
static stratum make_stratum(double *chances, double decks, uint32_t valleys, uint32_t steps,
                            uint32_t shelves)
{
    size_t count = SHF_MIN(steps, shelves - valleys - 1) + (size_t)1;
    double largest = -HUGE_VAL;
    for (size_t j = 0; j < count; j++) {
        const double crossings = (double)j;
        chances[j] = shf_log_choose(steps, crossings) + crossings * M_LN2 +
                     shf_log_choose((double)shelves + valleys, 2.0 * valleys + crossings + 1);
        largest = fmax(largest, chances[j]);
    }
    double total = 0;
    for (size_t j = 0; j < count; j++) {
        total += exp(chances[j] - largest);
    }
    for (size_t j = 0; j < count; j++) {
        chances[j] = exp(chances[j] - largest) / total;
    }

    const double negligible = 1e-30;
    size_t fewest = 0;
    while (chances[fewest] < negligible) {
        fewest++;
    }
    while (chances[count - 1] < negligible) {
        count--;
    }
    return (stratum){decks, steps, (double)fewest, chances + fewest, count - fewest};
}

/* Leaves no strata if a deck has more valleys than the shelves can make. */
static shelf_status sort_decks(shf_calc *calc, falls *all, uint32_t shelves, const shf_summary *log)
{
    const double *decks = log->accumulators[SHF_TEST_valleys].histograms;
    const double *descents = log->accumulators[SHF_TEST_descents].histograms;
    const size_t bins = (size_t)log->cards + 1;
    *all = (falls){
        .strata = shf_calc_alloc(calc, log->cards, sizeof(stratum)),
        .seen = shf_moments_of(descents, bins).sum - shf_moments_of(decks, bins).sum,
    };
    if (all->strata == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t valleys = 0; 2 * valleys < log->cards; valleys++) {
        if (decks[valleys] == 0) {
            continue;
        }
        if (valleys >= shelves) {
            all->count = 0;
            break;
        }
        const uint32_t steps = log->cards - 1 - 2 * valleys;
        double *chances = shf_calc_alloc(calc, (size_t)steps + 1, sizeof *chances);
        if (chances == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        all->strata[all->count++] = make_stratum(chances, decks[valleys], valleys, steps, shelves);
        all->steps += decks[valleys] * steps;
    }
    return SHELF_OK;
}

/* The top chance at which the tail of the falls on `side` is just that of the interval. Falls get
 * fewer as the top chance grows, so side 1 gives the upper end. */
static double interval_end(falls *all, int side)
{
    if (all->seen == (side > 0 ? 0 : all->steps)) {
        return side > 0;
    }
    double rejected = side > 0;
    double kept = side < 0;
    while (fabs(rejected - kept) > 1e-8) {
        all->top_chance = (rejected + kept) / 2;
        const shf_saddle saddle = shf_find_saddle(fall_cumulants, all, all->seen - side / 2.0, 60);
        *(shf_saddle_tail(saddle, side) <= SHF_INTERVAL_TAIL ? &rejected : &kept) = all->top_chance;
    }
    return rejected;
}

/* The mean of the falls is linear in the top chance. */
static shf_fitted estimate(falls *all)
{
    const double low = interval_end(all, -1);
    const double high = interval_end(all, 1);
    all->top_chance = 0;
    const double most = fall_cumulants(all, 0).mean;
    all->top_chance = 1;
    const double range = most - fall_cumulants(all, 0).mean;
    const double value = range > 1e-9 && high - low < 1 ? (most - all->seen) / range : 0.5;
    return (shf_fitted){true, fmax(low, fmin(value, high)), low, high};
}

shelf_status shf_fit_top_chance(shelf_ctx *ctx, shf_fitted *top_chance, uint32_t shelves,
                                const shf_summary *log)
{
    *top_chance = (shf_fitted){0};
    const double terms = log->cards * fmin((double)log->decks, 10 * sqrt(log->cards));
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the top chance",
                             (shf_cost){.sums = 100 * terms, .scalars = terms}));
    falls all;
    shelf_status status = sort_decks(&calc, &all, shelves, log);
    if (status == SHELF_OK && all.count > 0) {
        *top_chance = estimate(&all);
    }
    shf_calc_close(&calc);
    if (!top_chance->found) {
        return status;
    }

    /* The middle of the interval, since an estimate of just 0 or 1 would rule out too much. */
    const uint64_t denominator = 1U << 20;
    const double middle = (top_chance->low + top_chance->high) / 2;
    shelf_model *model = NULL;
    SHF_TRY(shelf_model_new_biased(ctx, &model, shelves,
                                   (uint64_t)llround(middle * (double)denominator), denominator,
                                   NULL, 0, SHELF_UNLOAD_IN_ORDER));
    status = shf_model_fits(ctx, &top_chance->found, model, log);
    shelf_model_free(model);
    return status;
}
