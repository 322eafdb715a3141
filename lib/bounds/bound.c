/* Upper bounds on the distances of any model, from those of its parts.
 *
 * Further shuffling never raises a distance. A part with separation s is the uniform shuffle with
 * chance 1 - s, so it shrinks every distance of the other parts by a factor s. It also shrinks
 * their total variation by twice its own. */
#include "bounds/birthday.h"
#include "bounds/collision.h"
#include "bounds/distance.h"
#include "number/number.h"

/* All the parts together get about a second. */
static const double work_for_parts = 1e9;

static const shf_wide one = {1, 0};

static shf_wide least(shf_wide a, shf_wide b)
{
    return shf_wide_compare(a, b) < 0 ? a : b;
}

/* Leaves room for the rounding of what went into a bound. */
static shf_wide padded(shf_wide bound)
{
    return shf_wide_mul(bound, (shf_wide){1 + 1e-10, 0});
}

static shelf_status bound_separation(shelf_ctx *ctx, shf_wide *separation, const shelf_model *part,
                                     uint32_t cards, double most_work)
{
    const uint64_t work_limit = ctx->work_limit;
    shelf_number *birthday = NULL;
    ctx->work_limit = (uint64_t)fmin((double)work_limit, most_work);
    const shelf_status status = shf_birthday_of_run(ctx, &birthday, SHELF_ARITHMETIC_ROUNDED, part,
                                                    0, part->pass_count, cards);
    ctx->work_limit = work_limit;

    /* Where that is too dear, summing over the pairs of cards still gives a bound. */
    const shf_wide pairs = shf_wide_from(cards * (cards - 1.0) / 2);
    *separation =
        least(one, status == SHELF_OK ? birthday->value
                                      : shf_wide_mul(pairs, shf_least_collision_chance(part)));
    shelf_number_free(birthday);
    return status == SHELF_ERROR_LIMIT ? SHELF_OK : status;
}

/* If no label has a chance above h, no deck has n! P above (1 + h)(1 + 2h)...(1 + (n - 1)h). */
static shelf_status bound_by_labels(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                    const shelf_model *part, uint32_t cards, double most_work)
{
    shf_wide separation;
    SHF_TRY(bound_separation(ctx, &separation, part, cards, most_work));
    const shf_wide heaviest = shf_heaviest_label(part->passes, part->pass_count);
    shf_wide excess = {0, 0};
    for (uint32_t i = 1; i < cards; i++) {
        const shf_wide step = shf_wide_mul(heaviest, (shf_wide){i, 0});
        excess = shf_wide_add(excess, shf_wide_mul(step, shf_wide_add(one, excess)));
    }
    bounds[SHELF_TOTAL_VARIATION] = separation;
    bounds[SHELF_SEPARATION] = separation;
    bounds[SHELF_L_INFINITY] = excess;
    /* A variance is at most the product of the mean's distances to the two extremes. */
    bounds[SHELF_CHI_SQUARE] = shf_wide_mul(excess, separation);
    bounds[SHELF_RELATIVE_ENTROPY] = shf_wide_log1p(bounds[SHELF_CHI_SQUARE]);
    return SHELF_OK;
}

static shelf_status bound_part(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS], const shf_pass *passes,
                               uint32_t count, uint32_t cards, double most_work)
{
    shelf_model *part = NULL;
    SHF_TRY(shf_model_from_passes(ctx, &part, passes, count));
    shelf_number *const *summed = NULL;
    shelf_status status =
        shf_summed_distances(ctx, &summed, SHELF_ARITHMETIC_ROUNDED, part, cards, most_work);
    if (status == SHELF_OK && summed == NULL) {
        status = bound_by_labels(ctx, bounds, part, cards, most_work);
    }
    for (size_t metric = 0; status == SHELF_OK && metric < SHF_METRICS; metric++) {
        bounds[metric] = padded(summed != NULL ? summed[metric]->value : bounds[metric]);
    }
    shelf_model_free(part);
    return status;
}

/* What the parts so far are sure of. */
typedef struct account {
    bool started;
    shf_wide bounds[SHF_METRICS];
    shf_wide shrinks[SHF_METRICS];
} account;

static void add_part(account *so_far, const shf_wide part[SHF_METRICS])
{
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        shf_wide shrink = least(one, part[SHELF_SEPARATION]);
        if (metric == SHELF_TOTAL_VARIATION) {
            shrink = least(shrink, shf_wide_add(part[metric], part[metric]));
        }
        so_far->bounds[metric] = !so_far->started
                                     ? part[metric]
                                     : least(shf_wide_mul(so_far->bounds[metric], shrink),
                                             shf_wide_mul(part[metric], so_far->shrinks[metric]));
        so_far->shrinks[metric] =
            so_far->started ? shf_wide_mul(so_far->shrinks[metric], shrink) : shrink;
    }
    so_far->started = true;
}

/* A part is a run, or, more finely, a stretch of fair passes or a single biased one. */
static uint32_t part_end(const shelf_model *model, uint32_t first, bool finely)
{
    const uint32_t run_end = shf_model_run_end(model, first);
    uint32_t end = finely ? first + 1 : run_end;
    while (end < run_end && !shf_pass_is_biased(&model->passes[first]) &&
           !shf_pass_is_biased(&model->passes[end])) {
        end++;
    }
    return end;
}

static shelf_status bound_by_parts(shelf_ctx *ctx, account *so_far, const shelf_model *model,
                                   uint32_t cards, bool finely)
{
    double parts = 0;
    for (uint32_t first = 0; first < model->pass_count; first = part_end(model, first, finely)) {
        parts++;
    }
    for (uint32_t first = 0, end = 0; first < model->pass_count; first = end) {
        shf_wide part[SHF_METRICS];
        end = part_end(model, first, finely);
        SHF_TRY(bound_part(ctx, part, model->passes + first, end - first, cards,
                           work_for_parts / parts));
        add_part(so_far, part);
    }
    return SHELF_OK;
}

shelf_status shf_bound_distances(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                 const shelf_model *model, uint32_t cards)
{
    account coarse = {0};
    account fine = {0};
    SHF_TRY(bound_by_parts(ctx, &coarse, model, cards, false));
    SHF_TRY(bound_by_parts(ctx, &fine, model, cards, true));
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        bounds[metric] = least(coarse.bounds[metric], fine.bounds[metric]);
    }
    bounds[SHELF_SEPARATION] = least(bounds[SHELF_SEPARATION], one);
    bounds[SHELF_TOTAL_VARIATION] = least(bounds[SHELF_TOTAL_VARIATION], bounds[SHELF_SEPARATION]);
    return SHELF_OK;
}
