/* Upper bounds on the distances of any model, from those of its parts.
 *
 * A part gets its exact distances where they are cheap. Failing that, a part made of machines has
 * separation at most the birthday bound (Theorem 4.3), and if no label has a chance above h, then
 * n! P <= (1 + h)(1 + 2h)...(1 + (n - 1)h) for every deck. Any other part has the separation that
 * its descriptor vouches for, or else 1, and its n! P may be n!, which is that product for h = 1.
 *
 * The parts are independent, so the model's law is the convolution of theirs. A part Q with
 * separation s is the mixture (1 - s) U + s Q', where U is uniform. U convolved with anything is U,
 * every distance is convex, and convolving never raises one. So for each distance d and any P,
 *
 *     d(P * Q) <= s d(P),   and for total variation also   d(P * Q) <= 2 d(Q) d(P),
 *
 * and the same for Q * P. The bound is the least, over the parts, of one part's distance times
 * these contraction factors of all the others. It holds for any split into parts, and three are
 * tried. */
#include "bounds/birthday.h"
#include "bounds/collision.h"
#include "bounds/exact_distance.h"
#include "number/number.h"
#include "prob/cuts.h"

/* All the parts together get about a second. */
static const double work_for_parts = 1e9;

static const shf_wide one = {1, 0};

static shf_wide least(shf_wide a, shf_wide b)
{
    return shf_wide_compare(a, b) < 0 ? a : b;
}

/* Rounded distances are within this relative error of the truth; the tests hold them to it. */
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

    /* Where that is too dear, the union bound over the pairs of cards takes its place. */
    const shf_wide pairs = shf_wide_from(cards * (cards - 1.0) / 2);
    *separation =
        least(one, status == SHELF_OK ? birthday->value
                                      : shf_wide_mul(pairs, shf_least_collision_chance(part)));
    shelf_number_free(birthday);
    return status == SHELF_ERROR_LIMIT ? SHELF_OK : status;
}

static shelf_status bound_by_labels(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                    const shelf_model *part, uint32_t cards, double most_work)
{
    shf_wide separation = one;
    shf_wide heaviest = one;
    /* A part that is not all machines has a pass of another kind at one end. */
    if (part->passes[0].kind == SHF_PASS_MACHINE &&
        part->passes[part->pass_count - 1].kind == SHF_PASS_MACHINE) {
        SHF_TRY(bound_separation(ctx, &separation, part, cards, most_work));
        heaviest = shf_heaviest_label(part->passes, part->pass_count);
    }
    separation = least(separation, shf_wide_from(shf_model_separation_bound(part, cards)));
    /* The product less 1, built up so that it keeps its digits when it is tiny. */
    shf_wide excess = {0, 0};
    for (uint32_t i = 1; i < cards; i++) {
        const shf_wide step = shf_wide_mul(heaviest, (shf_wide){i, 0});
        excess = shf_wide_add(excess, shf_wide_mul(step, shf_wide_add(one, excess)));
    }
    bounds[SHELF_TOTAL_VARIATION] = separation;
    bounds[SHELF_SEPARATION] = separation;
    bounds[SHELF_L_INFINITY] = excess;
    /* Chi-square is the variance of n! P, whose mean is 1: at most (max - 1)(1 - min), by the
     * Bhatia-Davis inequality. Relative entropy is at most ln(1 + chi-square), by Jensen's. */
    bounds[SHELF_CHI_SQUARE] = shf_wide_mul(excess, separation);
    bounds[SHELF_RELATIVE_ENTROPY] = shf_wide_log1p(bounds[SHELF_CHI_SQUARE]);
    return SHELF_OK;
}

static shelf_status bound_part(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS], const shf_pass *passes,
                               uint32_t count, uint32_t cards, double most_work)
{
    shelf_model *part = NULL;
    SHF_TRY(shf_model_from_passes(ctx, &part, passes, count));
    shelf_number *const *exact = NULL;
    const shf_distance_query query = {
        .model = part, .cards = cards, .arithmetic = SHELF_ARITHMETIC_ROUNDED};
    shelf_status status = shf_exact_distances(ctx, &exact, &query, most_work);
    if (status == SHELF_OK && exact == NULL) {
        status = bound_by_labels(ctx, bounds, part, cards, most_work);
    }
    for (size_t metric = 0; status == SHELF_OK && metric < SHF_METRICS; metric++) {
        bounds[metric] = padded(exact != NULL ? exact[metric]->value : bounds[metric]);
    }
    shelf_model_free(part);
    return status;
}

/* The convolution of the parts so far: its bounds, and the product of its contraction factors. */
typedef struct convolution {
    bool started;
    shf_wide bounds[SHF_METRICS];
    shf_wide contraction[SHF_METRICS];
} convolution;

static void add_part(convolution *so_far, const shf_wide part[SHF_METRICS])
{
    for (size_t metric = 0; metric < SHF_METRICS; metric++) {
        shf_wide factor = least(one, part[SHELF_SEPARATION]);
        if (metric == SHELF_TOTAL_VARIATION) {
            factor = least(factor, shf_wide_add(part[metric], part[metric]));
        }
        so_far->bounds[metric] =
            !so_far->started ? part[metric]
                             : least(shf_wide_mul(so_far->bounds[metric], factor),
                                     shf_wide_mul(part[metric], so_far->contraction[metric]));
        so_far->contraction[metric] =
            so_far->started ? shf_wide_mul(so_far->contraction[metric], factor) : factor;
    }
    so_far->started = true;
}

/* Any of these may give the best bound. */
typedef enum split {
    BY_RUNS,     /* a part is a run of machines that go one way, or a pass of another kind */
    BY_FAIRNESS, /* a run is split into stretches of fair passes and lone biased ones */
    WITH_CUTS,   /* runs and cuts are joined for as long as they have a closed form */
    SPLITS
} split;

typedef struct span {
    uint32_t first;
    uint32_t end;
} span;

static uint32_t end_of_fair_passes(const shelf_model *model, uint32_t first)
{
    const uint32_t run_end = shf_model_run_end(model, first);
    uint32_t end = first + 1;
    while (end < run_end && !shf_pass_is_biased(&model->passes[first]) &&
           !shf_pass_is_biased(&model->passes[end])) {
        end++;
    }
    return end;
}

static uint32_t end_of_closed_form(const shelf_model *model, uint32_t first, uint32_t cards)
{
    uint32_t end = shf_model_run_end(model, first);
    while (end < model->pass_count) {
        const uint32_t further = shf_model_run_end(model, end);
        const shf_cuts cuts = shf_find_cuts(model->passes + first, further - first, cards);
        if (!shf_cuts_have_classes(&cuts)) {
            break;
        }
        end = further;
    }
    return end;
}

static span part_from(const shelf_model *model, uint32_t first, uint32_t cards, split how)
{
    if (how != WITH_CUTS) {
        return (span){first, how == BY_RUNS ? shf_model_run_end(model, first)
                                            : end_of_fair_passes(model, first)};
    }
    /* A cut is the same as two, so one that ends a part can also begin the next. */
    if (first > 0 && model->passes[first - 1].kind == SHF_PASS_CUT) {
        const uint32_t end = end_of_closed_form(model, first - 1, cards);
        if (end > first) {
            return (span){first - 1, end};
        }
    }
    return (span){first, end_of_closed_form(model, first, cards)};
}

static shelf_status bound_by_parts(shelf_ctx *ctx, convolution *so_far, const shelf_model *model,
                                   uint32_t cards, split how)
{
    double parts = 0;
    for (span next = {0, 0}; next.end < model->pass_count;) {
        next = part_from(model, next.end, cards, how);
        parts++;
    }
    for (span next = {0, 0}; next.end < model->pass_count;) {
        shf_wide part[SHF_METRICS];
        next = part_from(model, next.end, cards, how);
        SHF_TRY(bound_part(ctx, part, model->passes + next.first, next.end - next.first, cards,
                           work_for_parts / parts));
        add_part(so_far, part);
    }
    return SHELF_OK;
}

static bool has_cut(const shelf_model *model)
{
    for (uint32_t i = 0; i < model->pass_count; i++) {
        if (model->passes[i].kind == SHF_PASS_CUT) {
            return true;
        }
    }
    return false;
}

static shelf_status upper_bounds(shelf_ctx *ctx, shf_wide bounds[SHF_METRICS],
                                 const shf_distance_query *query)
{
    for (split how = BY_RUNS; how < (has_cut(query->model) ? SPLITS : WITH_CUTS); how++) {
        convolution whole = {0};
        SHF_TRY(bound_by_parts(ctx, &whole, query->model, query->cards, how));
        for (size_t metric = 0; metric < SHF_METRICS; metric++) {
            bounds[metric] =
                how == BY_RUNS ? whole.bounds[metric] : least(bounds[metric], whole.bounds[metric]);
        }
    }
    bounds[SHELF_SEPARATION] = least(bounds[SHELF_SEPARATION], one);
    bounds[SHELF_TOTAL_VARIATION] = least(bounds[SHELF_TOTAL_VARIATION], bounds[SHELF_SEPARATION]);
    return SHELF_OK;
}

static bool applies(const shf_distance_query *query)
{
    (void)query;
    return true;
}

const shf_distance_method *shf_distance_upper_bound(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true, /* it bounds the whole deck, and so every view */
        .upper_bounds = upper_bounds,
    };
    return &method;
}
