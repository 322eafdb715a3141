#include "compute/least_shelves.h"

#include "compute/view_distances.h"
#include "input/view.h"
#include "output/numbers.h"

enum {
    /* Samples cannot tell shelves apart that differ by less than about one part in this many. */
    FINEST_STEP = 32,
    MOST_FINER_LOOKS = 4
};

static shuffler machine_of(session *run, const machine_family *family, uint32_t shelves)
{
    shuffler once = plain_shuffler(run, shelves, family->deck.cards);
    once.view = family->deck.view;
    once = with_top_chance(run, &once, family->top_chance);
    return repeated(run, &once, family->passes);
}

static candidate try_shelves(session *run, const machine_family *family, uint32_t shelves,
                             limit goal)
{
    candidate tried = {.machine = machine_of(run, family, shelves)};
    tried.distance = limited_distance(run, &tried.machine, goal);
    return tried;
}

/* The library's search. In a view it is asked for so wide an interval that it takes no samples, and
 * answers by exact distances and sure bounds. */
static uint32_t ask_library(session *run, shelf_accuracy *accuracy, const machine_family *family,
                            limit goal)
{
    uint32_t shelves = 0;
    progress_stage(run, "seeking the least shelves");
    set_budget(run, BUDGET_FULL, false);
    if (family->deck.view != NULL) {
        set_half_width(run, MOST_HALF_WIDTH);
    }
    const shelf_status status = shelf_least_shelves_in_view(
        run->ctx, &shelves, accuracy, family->passes, family->top_chance.numerator,
        family->top_chance.denominator, view_or_whole_deck(run, &family->deck), goal.metric,
        goal.below);
    if (status == SHELF_ERROR_NO_DESIGN) {
        fail(run, "%s; try more --passes", explained(run, status));
    }
    check(run, status);
    set_half_width(run, read_half_width(run, false));
    return shelves;
}

/* Bisection on sampled distances, below a number that is sure to be enough. The library's own
 * search shares its chance of error among all its comparisons, so its intervals are wider than
 * those of analyze, and it may stop at more shelves than analyze accepts. */
static void lower_by_samples(session *run, least_shelves *least, const machine_family *family,
                             limit goal)
{
    uint32_t too_few = 0;
    int looks = 0;
    while (least->shelves - too_few > 1 &&
           least->shelves - too_few > least->shelves / FINEST_STEP) {
        const uint32_t shelves = too_few + (least->shelves - too_few) / 2;
        candidate tried = {.machine = machine_of(run, family, shelves)};
        tried.distance = rough_distance_in_view(run, &tried.machine, goal);
        if (tried.distance != NULL && is_unsure(tried.distance, goal) &&
            looks++ < MOST_FINER_LOOKS) {
            tried.distance = look_finer(run, &tried.machine, goal, tried.distance);
        }
        const bool enough = is_under(tried.distance, goal);
        *(enough ? &least->shelves : &too_few) = shelves;
        *(enough ? &least->found : &least->smaller) = tried;
    }
}

/* Without a view the library's search takes samples of its own. Its answer grows, by steps that
 * double, until limited_distance, which gives the verdict of analyze, is under the limit too. */
static void confirm(session *run, least_shelves *least, const machine_family *family, limit goal)
{
    least->found = try_shelves(run, family, least->shelves, goal);
    for (uint32_t more = least->shelves / FINEST_STEP + 1;
         has_interval(least->found.distance) && !is_under(least->found.distance, goal); more *= 2) {
        if (more > SHELF_MAX_SHELVES - least->shelves) {
            fail(run, "no number of shelves is shown to be enough; try more --passes");
        }
        least->shelves += more;
        least->found = try_shelves(run, family, least->shelves, goal);
    }
}

least_shelves find_least_shelves(session *run, const machine_family *family, limit goal)
{
    shelf_accuracy accuracy = SHELF_ACCURACY_BOUND;
    const uint32_t first = ask_library(run, &accuracy, family, goal);
    least_shelves least = {.shelves = first};
    if (family->deck.view != NULL && accuracy == SHELF_ACCURACY_BOUND &&
        goal.metric == SHELF_TOTAL_VARIATION) {
        lower_by_samples(run, &least, family, goal);
    }
    if (least.found.distance == NULL) {
        confirm(run, &least, family, goal);
    }
    if (least.smaller.distance == NULL && least.shelves > 1) {
        least.smaller = try_shelves(run, family, least.shelves - 1, goal);
    }
    /* From a given order a smaller machine may be enough by accident, unless all were tried. */
    const bool rules_out_fewer = passes_never_hurt(run, &family->deck) ||
                                 (accuracy != SHELF_ACCURACY_BOUND && least.shelves == first);
    least.is_least =
        least.shelves == 1 ||
        (rules_out_fewer &&
         shelf_moves_shelves(least.smaller.machine.unit, 0) + 1 == least.shelves &&
         shelf_number_compare(least.smaller.distance, goal.below) == SHELF_COMPARISON_NOT_UNDER);
    return least;
}
