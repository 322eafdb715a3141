/* The effort is counted in the library's units of work and never by a clock, so that the answers
 * are the same on every machine. By default one analysis samples for at most 50 s of CPU on its own
 * distance, 12 s on each of three finer looks, and 2.5 s on each other row. */
#include "compute/view_distances.h"

#include <math.h>

#include "input/view.h"
#include "output/numbers.h"

enum {
    /* Up to here every number of passes is tried, and past it they double. */
    MOST_STEPPED = 16,
    MOST_FINER_LOOKS = 2,
    /* Parts of the limit: no default half-width is under the first, and a search of the library's
     * aims for the second. */
    FINEST_PARTS = 25,
    SEARCH_PARTS = 10
};

static const shelf_number *sample(session *run, const shuffler *chosen, unsigned figure,
                                  work_budget budget, double half_width)
{
    set_half_width(run, half_width);
    const shelf_number *distance = try_figure(run, chosen, figure, budget, false);
    set_half_width(run, read_half_width(run, false));
    return distance;
}

/* Ends that are rounded outward to three decimals are then less than 0.03 apart. */
static double usual_half_width(session *run)
{
    return given(run, OPTION_PRECISION) ? read_half_width(run, false) : 0.014;
}

const shelf_number *look_finer(session *run, const shuffler *chosen, limit goal,
                               const shelf_number *known)
{
    if (!has_interval(known)) {
        return try_exact(run, chosen, goal.metric, known, BUDGET_FULL);
    }
    const double gap = fabs(shelf_number_to_double(known) - goal.below);
    const double aim = fmin(fmin(usual_half_width(run), width_of(known) / 4),
                            fmax(gap / 2, goal.below / FINEST_PARTS));
    const shelf_number *finer =
        given(run, OPTION_PRECISION)
            ? sample(run, chosen, goal.metric, BUDGET_FULL, usual_half_width(run))
            : sample(run, chosen, goal.metric, BUDGET_AMPLE, fmax(aim, LEAST_HALF_WIDTH));
    return finer != NULL && width_of(finer) < width_of(known) ? finer : known;
}

const shelf_number *distance_in_view(session *run, const shuffler *chosen, limit goal)
{
    const shelf_number *distance =
        sample(run, chosen, goal.metric, BUDGET_FULL, usual_half_width(run));
    if (distance == NULL || !is_unsure(distance, goal)) {
        return distance;
    }
    /* An interval that is wider than was asked has had all the work that there is. */
    const bool can_narrow = !given(run, OPTION_PRECISION) &&
                            width_of(distance) <= 2 * usual_half_width(run) &&
                            goal.metric == SHELF_TOTAL_VARIATION;
    return can_narrow || !has_interval(distance) ? look_finer(run, chosen, goal, distance)
                                                 : distance;
}

const shelf_number *rough_distance_in_view(session *run, const shuffler *chosen, limit goal)
{
    return sample(run, chosen, goal.metric, BUDGET_MODEST, usual_half_width(run));
}

/* The library would sample total variation anew for the low end of each other metric, unless any
 * interval is narrow enough. */
const shelf_number *side_figure_in_view(session *run, const shuffler *chosen, unsigned figure,
                                        work_budget budget)
{
    return figure == SHELF_TOTAL_VARIATION
               ? sample(run, chosen, figure, BUDGET_MODEST, usual_half_width(run))
               : sample(run, chosen, figure, budget, MOST_HALF_WIDTH);
}

void prepare_search(session *run, const shuffler *chosen, limit goal)
{
    set_budget(run, BUDGET_FULL, false);
    if (chosen->view != NULL && !given(run, OPTION_PRECISION)) {
        set_half_width(
            run, fmin(usual_half_width(run), fmax(goal.below / SEARCH_PARTS, LEAST_HALF_WIDTH)));
    }
}

typedef struct pass_search {
    const shuffler *chosen;
    limit goal;
    const shelf_number **known; /* by the number of times */
} pass_search;

static bool is_enough(session *run, const pass_search *search, uint32_t times)
{
    if (search->known[times] == NULL) {
        const shuffler other = repeated(run, search->chosen, times);
        search->known[times] = rough_distance_in_view(run, &other, search->goal);
    }
    return is_under(search->known[times], search->goal);
}

/* Exponential search on rough distances. Returns 0 if no number is shown to be enough. */
static uint32_t search_roughly(session *run, const pass_search *search)
{
    const uint32_t most = most_times(search->chosen);
    uint32_t too_few = 0;
    uint32_t enough = 1;
    while (!is_enough(run, search, enough)) {
        if (enough == most) {
            return 0;
        }
        too_few = enough;
        enough = enough < MOST_STEPPED ? enough + 1 : 2 * enough;
        enough = enough > most ? most : enough;
    }
    while (enough - too_few > 1) {
        const uint32_t middle = (too_few + enough) / 2;
        *(is_enough(run, search, middle) ? &enough : &too_few) = middle;
    }
    return enough;
}

/* Where more passes may raise the distance, each smaller number must be shown to be too few. */
static bool are_fewer_too_few(const session *run, const pass_search *search, uint32_t times)
{
    const uint32_t first = passes_never_hurt(run, search->chosen) ? times - 1 : 1;
    for (uint32_t fewer = first; fewer > 0 && fewer < times; fewer++) {
        if (is_unsure(search->known[fewer], search->goal)) {
            return false;
        }
    }
    return true;
}

least_passes least_passes_in_view(session *run, const shuffler *chosen, limit goal,
                                  const shelf_number *own)
{
    const shelf_number **known = allocate(run, SHELF_MAX_PASSES + 1, sizeof(const shelf_number *));
    const pass_search search = {chosen, goal, known};
    known[chosen->times] = own;
    if (!is_enough(run, &search, 1) && known[1] == NULL) {
        return (least_passes){.refusal = explained(run, SHELF_ERROR_LIMIT), .known = known};
    }
    uint32_t times = search_roughly(run, &search);

    for (int looks = 0; looks < MOST_FINER_LOOKS && times > 1; looks++) {
        const shuffler fewer = repeated(run, chosen, times - 1);
        const shelf_number **distance = &known[fewer.times];
        if (*distance != NULL && *distance != own && is_unsure(*distance, goal)) {
            *distance = look_finer(run, &fewer, goal, *distance);
        }
        if (!is_under(*distance, goal)) {
            break;
        }
        times--;
        is_enough(run, &search, times > 1 ? times - 1 : 1);
    }
    return (least_passes){.times = times,
                          .is_least = times > 0 && are_fewer_too_few(run, &search, times),
                          .distance = known[times],
                          .distance_fewer = times > 0 ? known[times - 1] : NULL,
                          .known = known};
}
