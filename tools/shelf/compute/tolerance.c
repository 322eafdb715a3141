#include "compute/tolerance.h"

#include <math.h>

#include "compute/view_distances.h"
#include "input/view.h"

static uint32_t steps_of(double chance)
{
    return (uint32_t)lround(chance * CHANCE_STEPS);
}

static uint32_t step_toward(uint32_t from, uint32_t to)
{
    return from < to ? from + 1 : from - 1;
}

static shuffler biased_by(session *run, const shuffler *fair, uint32_t steps)
{
    return with_top_chance(run, fair, (rational){steps, CHANCE_STEPS});
}

/* The library's search takes samples of its own. An end moves inward until limited_distance, which
 * gives the verdict of analyze, is under the limit there too. */
static tolerance_end confirm_end(session *run, const shuffler *fair, limit goal,
                                 const shelf_number *found, double outer)
{
    tolerance_end end = {.shown = steps_of(shelf_number_to_double(found)),
                         .outer = steps_of(outer),
                         .estimated = shelf_number_accuracy(found) == SHELF_ACCURACY_ESTIMATE};
    for (; end.shown != CHANCE_STEPS / 2; end.shown = step_toward(end.shown, CHANCE_STEPS / 2)) {
        const shuffler biased = biased_by(run, fair, end.shown);
        const shelf_number *distance = limited_distance(run, &biased, goal);
        if (shelf_number_compare(distance, goal.below) == SHELF_COMPARISON_UNDER) {
            break;
        }
    }
    return end;
}

void find_tolerance(session *run, tolerance_end ends[2], const shuffler *fair, limit goal)
{
    shelf_number *lowest = NULL;
    shelf_number *highest = NULL;
    progress_stage(run, "seeking the range of top chances");
    prepare_search(run, fair, goal);
    const shelf_status status = shelf_top_chance_tolerance_in_view(
        run->ctx, &lowest, &highest, shelf_moves_shelves(fair->unit, 0), fair->times,
        view_or_whole_deck(run, fair), goal.metric, goal.below);
    if (status == SHELF_ERROR_NO_DESIGN) {
        fail(run, "%s; try more --shelves or --passes", explained(run, status));
    }
    check(run, status);
    keep_number(run, lowest);
    keep_number(run, highest);
    ends[0] = confirm_end(run, fair, goal, lowest, shelf_number_low(lowest));
    ends[1] = confirm_end(run, fair, goal, highest, shelf_number_high(highest));
}

option option_past_end(session *run, const shuffler *fair, limit goal, const tolerance_end *end)
{
    if (end->shown == end->outer || step_toward(end->shown, end->outer) == end->outer) {
        return OPTION_COUNT;
    }
    /* In a view it is not worth another sample to find out. */
    if (fair->view != NULL) {
        return end->estimated ? OPTION_PRECISION : OPTION_COUNT;
    }
    const shuffler biased = biased_by(run, fair, step_toward(end->shown, end->outer));
    return narrowing_option(run, &biased, goal, limited_distance(run, &biased, goal));
}
