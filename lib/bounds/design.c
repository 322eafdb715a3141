/* Searches for the least machine, or the most bias, that meets a limit. */
#include "base/check.h"
#include "bounds/distance.h"
#include "number/number.h"

enum {
    CHANCE_STEPS = 1000,
    MOST_STEPPED_PASSES = 16,
    /* No search makes more comparisons than this, and they share its 1% chance of error. */
    MOST_COMPARISONS = 48
};

typedef struct goal {
    uint32_t cards;
    shelf_metric metric;
    double limit;
} goal;

typedef enum side {
    UNTRIED,
    UNDER,
    UNSURE,
    OVER
} side;

typedef struct finding {
    side side;
    shelf_accuracy accuracy;
} finding;

static shelf_status check_goal(shelf_ctx *ctx, goal wanted)
{
    if (!(wanted.limit > 0 && isfinite(wanted.limit))) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the limit must be above 0, not %g",
                        wanted.limit);
    }
    return shf_check_distance(ctx, wanted.cards, wanted.metric);
}

static shelf_status compare_in(shelf_ctx *ctx, finding *found, const shelf_model *model,
                               goal wanted, shf_request request)
{
    shelf_number *distance = NULL;
    SHF_TRY(shf_distance(ctx, &distance, model, wanted.cards, wanted.metric, request));
    const shelf_comparison comparison = shelf_number_compare(distance, wanted.limit);
    *found = (finding){UNSURE, distance->accuracy};
    if (comparison == SHELF_COMPARISON_UNDER) {
        found->side = UNDER;
    } else if (comparison == SHELF_COMPARISON_NOT_UNDER) {
        found->side = OVER;
    }
    shelf_number_free(distance);
    return SHELF_OK;
}

/* Floating point decides all but a near tie. Each `trial` has a sample of its own. */
static shelf_status compare(shelf_ctx *ctx, finding *found, const shelf_model *pass, uint32_t times,
                            goal wanted, uint32_t trial)
{
    shelf_model *model = NULL;
    SHF_TRY(shelf_model_repeat(ctx, &model, pass, times));
    shf_request request = {SHELF_ARITHMETIC_ROUNDED, ctx->estimation_seed + trial,
                           0.01 / MOST_COMPARISONS, wanted.limit};
    /* A closed form is quick after the first. Other comparisons share the work. */
    const uint64_t work_limit = ctx->work_limit;
    ctx->work_limit = shf_model_is_patterned(model) ? work_limit : work_limit / 16 + 1;
    shelf_status status = compare_in(ctx, found, model, wanted, request);
    if (status == SHELF_OK && found->side == UNSURE && found->accuracy == SHELF_ACCURACY_ROUNDED) {
        request.arithmetic = SHELF_ARITHMETIC_EXACT;
        status = compare_in(ctx, found, model, wanted, request);
        if (status == SHELF_ERROR_LIMIT || status == SHELF_ERROR_NOT_BUILT) {
            status = SHELF_OK;
        }
    }
    ctx->work_limit = work_limit;
    shelf_model_free(model);
    return status;
}

static shelf_status compare_machine(shelf_ctx *ctx, finding *found, uint32_t shelves,
                                    uint32_t top_steps, uint32_t passes, goal wanted)
{
    shelf_model *pass = NULL;
    SHF_TRY(shelf_model_new_biased(ctx, &pass, shelves, top_steps, CHANCE_STEPS, NULL, 0,
                                   SHELF_UNLOAD_IN_ORDER));
    const shelf_status status = compare(ctx, found, pass, passes, wanted, top_steps);
    shelf_model_free(pass);
    return status;
}

/* Doubles until one is enough, and then halves the gap. `enough` is 0 until then. */
typedef struct search {
    uint32_t most;
    uint32_t too_few;
    uint32_t enough;
} search;

/* 0 when the search is over. */
static uint32_t next_try(const search *state)
{
    if (state->enough == 0) {
        return state->too_few == state->most ? 0
                                             : SHF_MIN(SHF_MAX(2 * state->too_few, 1), state->most);
    }
    return state->enough - state->too_few == 1 ? 0 : (state->too_few + state->enough) / 2;
}

shelf_status shelf_least_shelves(shelf_ctx *ctx, uint32_t *shelves, uint32_t passes, uint32_t cards,
                                 shelf_metric metric, double limit)
{
    const goal wanted = {cards, metric, limit};
    SHF_REQUIRE(ctx, shelves);
    SHF_TRY(check_goal(ctx, wanted));

    search state = {.most = SHELF_MAX_SHELVES};
    for (uint32_t tried = 1; tried != 0; tried = next_try(&state)) {
        finding found;
        SHF_TRY(compare_machine(ctx, &found, tried, CHANCE_STEPS / 2, passes, wanted));
        *(found.side == UNDER ? &state.enough : &state.too_few) = tried;
    }
    if (state.enough == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_NO_DESIGN,
                        "even the limit of %d shelves does not bring the distance under %g",
                        SHELF_MAX_SHELVES, limit);
    }
    *shelves = state.enough;
    return SHELF_OK;
}

/* A bound that is under the limit is as sure as an exact distance. */
static shelf_accuracy accuracy_of_least(finding enough, finding too_few)
{
    if (too_few.side == UNSURE) {
        return SHELF_ACCURACY_BOUND;
    }
    if (enough.accuracy == SHELF_ACCURACY_ESTIMATE || too_few.accuracy == SHELF_ACCURACY_ESTIMATE) {
        return SHELF_ACCURACY_ESTIMATE;
    }
    return SHELF_ACCURACY_EXACT;
}

shelf_status shelf_least_passes(shelf_ctx *ctx, uint32_t *times, shelf_accuracy *accuracy,
                                const shelf_model *model, uint32_t cards, shelf_metric metric,
                                double limit)
{
    const goal wanted = {cards, metric, limit};
    SHF_REQUIRE(ctx, times);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(check_goal(ctx, wanted));

    search state = {.most = SHELF_MAX_PASSES / model->pass_count};
    finding enough = {0};
    finding too_few = {0};
    for (uint32_t tried = 1; tried != 0;) {
        finding found;
        SHF_TRY(compare(ctx, &found, model, tried, wanted, tried));
        *(found.side == UNDER ? &state.enough : &state.too_few) = tried;
        *(found.side == UNDER ? &enough : &too_few) = found;
        /* Each pass makes an estimate dearer, so doubling could skip the last one in reach. */
        const bool steps = found.accuracy == SHELF_ACCURACY_ESTIMATE && state.enough == 0 &&
                           tried < SHF_MIN(state.most, MOST_STEPPED_PASSES);
        tried = steps ? tried + 1 : next_try(&state);
    }
    if (state.enough == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_NO_DESIGN,
                        "within the limit of %d passes, the distance is not %sunder %g",
                        SHELF_MAX_PASSES, too_few.side == UNSURE ? "shown to be " : "", limit);
    }
    *times = state.enough;
    if (accuracy != NULL) {
        *accuracy = accuracy_of_least(enough, too_few);
    }
    return SHELF_OK;
}

/* One side of the fair machine. A bias counts steps away from 1/2. */
typedef struct slope {
    uint32_t shelves;
    uint32_t passes;
    goal wanted;
    bool upward;
    bool estimated;
    uint8_t sides[CHANCE_STEPS / 2 + 1];
} slope;

static uint32_t top_steps_at(const slope *along, uint32_t bias)
{
    return along->upward ? CHANCE_STEPS / 2 + bias : CHANCE_STEPS / 2 - bias;
}

static shf_wide chance_at(const slope *along, uint32_t bias)
{
    return shf_wide_from((double)top_steps_at(along, SHF_MIN(bias, CHANCE_STEPS / 2)) /
                         CHANCE_STEPS);
}

/* The least bias at which the distance is on side `from` or beyond; one past the end if none. */
static shelf_status first_bias(shelf_ctx *ctx, uint32_t *bias, slope *along, side from)
{
    uint32_t before = 0;
    for (*bias = CHANCE_STEPS / 2 + 1; *bias - before > 1;) {
        const uint32_t tried = (before + *bias) / 2;
        if (along->sides[tried] == UNTRIED) {
            finding found;
            SHF_TRY(compare_machine(ctx, &found, along->shelves, top_steps_at(along, tried),
                                    along->passes, along->wanted));
            along->sides[tried] = (uint8_t)found.side;
            along->estimated |= found.accuracy == SHELF_ACCURACY_ESTIMATE;
        }
        *(along->sides[tried] >= from ? bias : &before) = tried;
    }
    return SHELF_OK;
}

static shelf_status find_end(shelf_ctx *ctx, shelf_number **end, slope along)
{
    uint32_t unsure = 0;
    uint32_t over = 0;
    SHF_TRY(first_bias(ctx, &unsure, &along, UNSURE));
    SHF_TRY(first_bias(ctx, &over, &along, OVER));
    const shf_wide inner = chance_at(&along, unsure - 1);
    const shf_wide outer = chance_at(&along, over);
    return shf_number_interval(ctx, end,
                               along.estimated ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_BOUND,
                               inner, along.upward ? inner : outer, along.upward ? outer : inner);
}

shelf_status shelf_top_chance_tolerance(shelf_ctx *ctx, shelf_number **lowest,
                                        shelf_number **highest, uint32_t shelves, uint32_t passes,
                                        uint32_t cards, shelf_metric metric, double limit)
{
    if (highest != NULL) {
        *highest = NULL;
    }
    SHF_OUTPUT(ctx, lowest);
    SHF_REQUIRE(ctx, highest);
    slope along = {.shelves = shelves, .passes = passes, .wanted = {cards, metric, limit}};
    SHF_TRY(check_goal(ctx, along.wanted));

    finding fair;
    SHF_TRY(compare_machine(ctx, &fair, shelves, CHANCE_STEPS / 2, passes, along.wanted));
    if (fair.side != UNDER) {
        return SHF_FAIL(ctx, SHELF_ERROR_NO_DESIGN,
                        "even with no bias the distance is not under %g, so there is no tolerance",
                        limit);
    }
    SHF_TRY(find_end(ctx, lowest, along));
    along.upward = true;
    const shelf_status status = find_end(ctx, highest, along);
    if (status != SHELF_OK) {
        shelf_number_free(*lowest);
        *lowest = NULL;
    }
    return status;
}
