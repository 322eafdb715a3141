/* Searches for the least machine, or the most bias, that keeps a distance under a limit.
 *
 * Shelves and passes are found by exponential search: double until one is enough, then bisect. Top
 * chances are found by bisection on each side of 1/2. Each takes the distance to be monotone. For
 * passes it is, since convolving never raises a distance, unless a view has copies in a given order
 * and hides some positions. For the others it is tested on a grid, and again such a start is the
 * exception: the chance of one outcome may cross its fair value by accident. Where the distance
 * need not be monotone, a least number is certain only if every smaller one was tried, and top
 * chances are tried one by one if the deck is small enough for exact distances.
 *
 * A comparison is under the limit, not under it, or unsure. Only "under" counts as enough. */
#include "base/check.h"
#include "bounds/distance.h"
#include "bounds/exact_distance.h"
#include "number/number.h"

enum {
    CHANCE_STEPS = 1000,
    /* While distances are estimated, passes go up one at a time as far as this. */
    MOST_STEPPED_PASSES = 16,
    /* Top chances go one at a time until this many were estimated on one side. Without exact
     * arithmetic that happens to a few even on a small deck, where a distance comes near 0. */
    MOST_STEPPED_ESTIMATES = 5,
    /* The sampled comparisons of a search share its 1% chance of error equally (Bonferroni). Passes
     * take at most 16 steps, 6 doublings and 9 bisections. A tolerance takes one for no bias, and
     * on each side 5 steps and two bisections of 9. */
    MOST_COMPARISONS = 48,
    /* Estimates cannot tell shelves apart that differ by less than about one part in this many.
     * Stopping there leaves a search for shelves at most 30 doublings and 5 bisections. */
    FINEST_SHELF_STEP = 32
};

typedef struct goal {
    uint32_t cards;
    shelf_metric metric;
    double limit;
    const shelf_view *view; /* NULL for the whole deck */
    bool skips_lower_bounds;
} goal;

/* In order of distance, for bisection. */
typedef enum side {
    UNTRIED,
    UNDER,
    UNSURE,
    OVER
} side;

typedef struct comparison {
    side side;
    shelf_accuracy accuracy; /* of the distance */
} comparison;

static goal goal_in(const shelf_view *view, shelf_metric metric, double limit)
{
    return (goal){.cards = view->set->cards,
                  .metric = metric,
                  .limit = limit,
                  .view = shf_view_unless_whole(view)};
}

static bool has_copies_in_given_order(const shelf_view *view)
{
    return view != NULL && view->start == SHELF_START_GIVEN && shf_card_set_has_copies(view->set);
}

static shelf_status check_goal(shelf_ctx *ctx, goal wanted)
{
    if (!(wanted.limit > 0 && isfinite(wanted.limit))) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the limit must be above 0, not %g",
                        wanted.limit);
    }
    return shf_check_distance(ctx, wanted.cards, wanted.metric);
}

static shelf_status compare_once(shelf_ctx *ctx, comparison *found, const shf_distance_query *query)
{
    static const side sides[] = {[SHELF_COMPARISON_UNDER] = UNDER,
                                 [SHELF_COMPARISON_UNSURE] = UNSURE,
                                 [SHELF_COMPARISON_NOT_UNDER] = OVER};
    shelf_number *distance = NULL;
    SHF_TRY(shf_distance(ctx, &distance, query));
    *found = (comparison){sides[shelf_number_compare(distance, query->limit)], distance->accuracy};
    shelf_number_free(distance);
    return SHELF_OK;
}

/* Compares `times` repeats of `pass` with the limit. Floating point decides all but a near tie,
 * which is settled exactly if that can be afforded. `seed_offset` picks the sample. */
static shelf_status compare(shelf_ctx *ctx, comparison *found, const shelf_model *pass,
                            uint32_t times, goal wanted, uint32_t seed_offset)
{
    shelf_model *model = NULL;
    SHF_TRY(shelf_model_repeat(ctx, &model, pass, times));
    shf_distance_query query = {.model = model,
                                .cards = wanted.cards,
                                .view = wanted.view,
                                .metric = wanted.metric,
                                .arithmetic = SHELF_ARITHMETIC_ROUNDED,
                                .seed = ctx->estimation_seed + seed_offset,
                                .miss = 0.01 / MOST_COMPARISONS,
                                .limit = wanted.limit,
                                .skips_lower_bounds = wanted.skips_lower_bounds};
    /* A closed form is dear only the first time, when its class sizes go into the cache, so it may
     * use the whole work limit. Any other comparison gets a sixteenth. */
    const uint64_t work_limit = ctx->work_limit;
    ctx->work_limit = shf_distance_has_closed_form(&query) ? work_limit : work_limit / 16 + 1;
    shelf_status status = compare_once(ctx, found, &query);
    if (status == SHELF_OK && found->side == UNSURE && found->accuracy == SHELF_ACCURACY_ROUNDED) {
        query.arithmetic = SHELF_ARITHMETIC_EXACT;
        status = compare_once(ctx, found, &query);
        if (status == SHELF_ERROR_LIMIT || status == SHELF_ERROR_NOT_BUILT) {
            status = SHELF_OK;
        }
    }
    ctx->work_limit = work_limit;
    shelf_model_free(model);
    return status;
}

/* For a message that says "the distance is not ... under". */
static const char *shown_to_be(comparison found)
{
    return found.side == UNSURE ? "shown to be " : "";
}

/* Equal shelves, with a top chance of top / all. */
typedef struct machine {
    uint32_t shelves;
    uint64_t top;
    uint64_t all;
    uint32_t passes;
} machine;

static shelf_status compare_machine(shelf_ctx *ctx, comparison *found, machine tried, goal wanted,
                                    uint32_t seed_offset)
{
    shelf_model *pass = NULL;
    SHF_TRY(shelf_model_new_biased(ctx, &pass, tried.shelves, tried.top, tried.all, NULL, 0,
                                   SHELF_UNLOAD_IN_ORDER));
    const shelf_status status = compare(ctx, found, pass, tried.passes, wanted, seed_offset);
    shelf_model_free(pass);
    return status;
}

/* An exponential search from 1 to `most`. `enough` is 0 until a number that is enough is found. */
typedef struct search {
    uint32_t most;
    bool is_monotone;
    uint32_t too_few;
    uint32_t enough;
    comparison at_too_few;
    comparison at_enough;
    uint32_t ruled_out; /* how many numbers were shown to be too few */
    bool estimated;     /* in any comparison */
} search;

static void record(search *state, uint32_t tried, comparison found)
{
    *(found.side == UNDER ? &state->enough : &state->too_few) = tried;
    *(found.side == UNDER ? &state->at_enough : &state->at_too_few) = found;
    state->ruled_out += found.side == OVER;
    state->estimated |= found.accuracy == SHELF_ACCURACY_ESTIMATE;
}

/* 0 when the search is over. */
static uint32_t next_try(const search *state)
{
    if (state->enough == 0) {
        return state->too_few == state->most ? 0
                                             : SHF_MIN(SHF_MAX(2 * state->too_few, 1), state->most);
    }
    return state->enough - state->too_few == 1 ? 0 : (state->too_few + state->enough) / 2;
}

/* A bound that is under the limit is as sure as an exact distance. */
static shelf_accuracy accuracy_of_least(const search *state)
{
    if (!state->is_monotone) {
        if (state->ruled_out + 1 < state->enough) {
            return SHELF_ACCURACY_BOUND;
        }
        return state->estimated ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_EXACT;
    }
    if (state->at_too_few.side == UNSURE || state->too_few + 1 < state->enough) {
        return SHELF_ACCURACY_BOUND;
    }
    const bool estimated = state->at_enough.accuracy == SHELF_ACCURACY_ESTIMATE ||
                           state->at_too_few.accuracy == SHELF_ACCURACY_ESTIMATE;
    return estimated ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_EXACT;
}

static shelf_status find_shelves(shelf_ctx *ctx, uint32_t *shelves, shelf_accuracy *accuracy,
                                 machine tried, goal wanted)
{
    SHF_REQUIRE(ctx, shelves);
    SHF_TRY(check_goal(ctx, wanted));

    search state = {.most = SHELF_MAX_SHELVES,
                    .is_monotone = !has_copies_in_given_order(wanted.view)};
    for (tried.shelves = 1; tried.shelves != 0; tried.shelves = next_try(&state)) {
        comparison found;
        SHF_TRY(compare_machine(ctx, &found, tried, wanted, tried.shelves));
        record(&state, tried.shelves, found);
        if (state.estimated && state.enough > 0 &&
            state.enough - state.too_few <= state.enough / FINEST_SHELF_STEP) {
            break;
        }
    }
    if (state.enough == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_NO_DESIGN,
                        "even with the limit of %d shelves, the distance is not %sunder %g",
                        SHELF_MAX_SHELVES, shown_to_be(state.at_too_few), wanted.limit);
    }
    *shelves = state.enough;
    if (accuracy != NULL) {
        *accuracy = accuracy_of_least(&state);
    }
    return SHELF_OK;
}

shelf_status shelf_least_shelves(shelf_ctx *ctx, uint32_t *shelves, uint32_t passes, uint32_t cards,
                                 shelf_metric metric, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    return find_shelves(ctx, shelves, NULL, (machine){0, 1, 2, passes},
                        (goal){.cards = cards, .metric = metric, .limit = limit});
}

shelf_status shelf_least_shelves_in_view(shelf_ctx *ctx, uint32_t *shelves,
                                         shelf_accuracy *accuracy, uint32_t passes,
                                         uint64_t top_numerator, uint64_t top_denominator,
                                         const shelf_view *view, shelf_metric metric, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, view);
    return find_shelves(ctx, shelves, accuracy,
                        (machine){0, top_numerator, top_denominator, passes},
                        goal_in(view, metric, limit));
}

static shelf_status find_passes(shelf_ctx *ctx, uint32_t *times, shelf_accuracy *accuracy,
                                const shelf_model *model, goal wanted)
{
    SHF_REQUIRE(ctx, times);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(check_goal(ctx, wanted));

    search state = {.most = SHELF_MAX_PASSES / model->pass_count,
                    .is_monotone = !has_copies_in_given_order(wanted.view) ||
                                   shf_view_shows_each_position(wanted.view)};
    for (uint32_t tried = 1; tried != 0;) {
        comparison found;
        SHF_TRY(compare(ctx, &found, model, tried, wanted, tried));
        record(&state, tried, found);
        /* Every later try has more passes. A lower bound that did not reach the limit here would
         * only waste work there. */
        wanted.skips_lower_bounds |= found.side == UNSURE;
        /* Each pass multiplies the labels, and with them the cost of an estimate. Doubling could
         * jump past the last number of passes that can still be estimated. */
        const bool steps = (found.accuracy == SHELF_ACCURACY_ESTIMATE || wanted.view != NULL) &&
                           state.enough == 0 && tried < SHF_MIN(state.most, MOST_STEPPED_PASSES);
        tried = steps ? tried + 1 : next_try(&state);
    }
    if (state.enough == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_NO_DESIGN,
                        "within the limit of %d passes, the distance is not %sunder %g",
                        SHELF_MAX_PASSES, shown_to_be(state.at_too_few), wanted.limit);
    }
    *times = state.enough;
    if (accuracy != NULL) {
        *accuracy = accuracy_of_least(&state);
    }
    return SHELF_OK;
}

shelf_status shelf_least_passes(shelf_ctx *ctx, uint32_t *times, shelf_accuracy *accuracy,
                                const shelf_model *model, uint32_t cards, shelf_metric metric,
                                double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    return find_passes(ctx, times, accuracy, model,
                       (goal){.cards = cards, .metric = metric, .limit = limit});
}

shelf_status shelf_least_passes_in_view(shelf_ctx *ctx, uint32_t *times, shelf_accuracy *accuracy,
                                        const shelf_model *model, const shelf_view *view,
                                        shelf_metric metric, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, view);
    return find_passes(ctx, times, accuracy, model, goal_in(view, metric, limit));
}

/* The search of the top chances above 1/2, or of those below. A bias counts steps away from 1/2. */
typedef struct bias_search {
    uint32_t shelves;
    uint32_t passes;
    goal wanted;
    bool upward;
    uint32_t estimates;
    uint8_t sides[CHANCE_STEPS / 2 + 1];
} bias_search;

static uint32_t top_steps_at(const bias_search *half, uint32_t bias)
{
    return half->upward ? CHANCE_STEPS / 2 + bias : CHANCE_STEPS / 2 - bias;
}

static shelf_status compare_bias(shelf_ctx *ctx, comparison *found, const bias_search *half,
                                 uint32_t bias)
{
    const uint32_t top = top_steps_at(half, bias);
    return compare_machine(ctx, found, (machine){half->shelves, top, CHANCE_STEPS, half->passes},
                           half->wanted, top);
}

static shf_wide chance_at(const bias_search *half, uint32_t bias)
{
    return shf_wide_from((double)top_steps_at(half, SHF_MIN(bias, CHANCE_STEPS / 2)) /
                         CHANCE_STEPS);
}

/* The least bias at which the distance is on side `from` or beyond; one past the end if none. */
static shelf_status first_bias(shelf_ctx *ctx, uint32_t *bias, bias_search *half, side from)
{
    const bool steps = has_copies_in_given_order(half->wanted.view) &&
                       half->wanted.cards <= SHELF_MAX_LISTED_CARDS;
    uint32_t before = 0;
    for (*bias = CHANCE_STEPS / 2 + 1; *bias - before > 1;) {
        const uint32_t tried =
            steps && half->estimates < MOST_STEPPED_ESTIMATES ? before + 1 : (before + *bias) / 2;
        if (half->sides[tried] == UNTRIED) {
            comparison found;
            SHF_TRY(compare_bias(ctx, &found, half, tried));
            half->sides[tried] = (uint8_t)found.side;
            half->estimates += found.accuracy == SHELF_ACCURACY_ESTIMATE;
        }
        *(half->sides[tried] >= from ? bias : &before) = tried;
    }
    return SHELF_OK;
}

/* The true end lies between the last bias shown to be under the limit and the first shown not to
 * be. */
static shelf_status find_end(shelf_ctx *ctx, shelf_number **end, bias_search half)
{
    uint32_t unsure = 0;
    uint32_t over = 0;
    SHF_TRY(first_bias(ctx, &unsure, &half, UNSURE));
    SHF_TRY(first_bias(ctx, &over, &half, OVER));
    const shf_wide inner = chance_at(&half, unsure - 1);
    const shf_wide outer = chance_at(&half, over);
    return shf_number_interval(ctx, end,
                               half.estimates > 0 ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_BOUND,
                               inner, half.upward ? inner : outer, half.upward ? outer : inner);
}

static shelf_status find_tolerance(shelf_ctx *ctx, shelf_number **lowest, shelf_number **highest,
                                   uint32_t shelves, uint32_t passes, goal wanted)
{
    if (highest != NULL) {
        *highest = NULL;
    }
    SHF_OUTPUT(ctx, lowest);
    SHF_REQUIRE(ctx, highest);
    bias_search half = {.shelves = shelves, .passes = passes, .wanted = wanted};
    SHF_TRY(check_goal(ctx, half.wanted));

    comparison fair;
    SHF_TRY(compare_bias(ctx, &fair, &half, 0));
    if (fair.side != UNDER) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_NO_DESIGN,
            "even with no bias the distance is not %sunder %g, so there is no tolerance",
            shown_to_be(fair), wanted.limit);
    }
    SHF_TRY(find_end(ctx, lowest, half));
    half.upward = true;
    const shelf_status status = find_end(ctx, highest, half);
    if (status != SHELF_OK) {
        shelf_number_free(*lowest);
        *lowest = NULL;
    }
    return status;
}

shelf_status shelf_top_chance_tolerance(shelf_ctx *ctx, shelf_number **lowest,
                                        shelf_number **highest, uint32_t shelves, uint32_t passes,
                                        uint32_t cards, shelf_metric metric, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    return find_tolerance(ctx, lowest, highest, shelves, passes,
                          (goal){.cards = cards, .metric = metric, .limit = limit});
}

shelf_status shelf_top_chance_tolerance_in_view(shelf_ctx *ctx, shelf_number **lowest,
                                                shelf_number **highest, uint32_t shelves,
                                                uint32_t passes, const shelf_view *view,
                                                shelf_metric metric, double limit)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (highest != NULL) {
        *highest = NULL;
    }
    SHF_OUTPUT(ctx, lowest);
    SHF_REQUIRE(ctx, view);
    return find_tolerance(ctx, lowest, highest, shelves, passes, goal_in(view, metric, limit));
}
