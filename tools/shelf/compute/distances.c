#include "compute/distances.h"

#include <math.h>

#include "compute/view_distances.h"
#include "input/view.h"
#include "output/numbers.h"

enum {
    MOST_ROWS_IN_FULL = 16,
    MOST_ROWS = 32,
    LARGE_DECK = 2000
};

/* A small deck has exact distances under any machine, which are worth waiting for. */
static work_budget first_budget(const session *run, const shuffler *chosen)
{
    const bool small = chosen->cards <= SHELF_MAX_PATTERN_CARDS;
    return small || given(run, OPTION_PRECISION) ? BUDGET_FULL : BUDGET_MODEST;
}

const shelf_number *try_figure(session *run, const shuffler *chosen, unsigned figure,
                               work_budget budget, bool exact)
{
    shelf_number *number = NULL;
    progress_stage(run, format(run, "%s after %s", figure_name(figure),
                               times_text(run, chosen, chosen->times)));
    set_budget(run, budget, exact);
    const shelf_status status =
        figure == BIRTHDAY_BOUND
            ? shelf_birthday_bound(run->ctx, &number, chosen->model, chosen->cards)
        : chosen->view != NULL
            ? shelf_distance_in_view(run->ctx, &number, chosen->model, chosen->view,
                                     (shelf_metric)figure)
            : shelf_distance(run->ctx, &number, chosen->model, chosen->cards, (shelf_metric)figure);
    return is_refusal(run, status) ? NULL : keep_number(run, number);
}

const shelf_number *try_exact(session *run, const shuffler *chosen, unsigned figure,
                              const shelf_number *known, work_budget budget)
{
    if (shelf_number_accuracy(known) != SHELF_ACCURACY_ROUNDED ||
        figure == SHELF_RELATIVE_ENTROPY || !shelf_has_exact()) {
        return known;
    }
    const shelf_number *exact = try_figure(run, chosen, figure, budget, true);
    return shelf_number_accuracy(exact) == SHELF_ACCURACY_EXACT ? exact : known;
}

/* shelf_distance gives only a bound in a metric other than total variation. In a view, even one of
 * the whole deck, a sample gives a low end too. Returns `bound` unless that settles the matter. */
static const shelf_number *try_low_end(session *run, const shuffler *chosen, limit goal,
                                       const shelf_number *bound)
{
    shuffler seen = *chosen;
    seen.view = view_or_whole_deck(run, chosen);
    const shelf_number *range =
        try_figure(run, &seen, goal.metric, first_budget(run, chosen), false);
    return is_unsure(range, goal) ? bound : range;
}

const shelf_number *limited_distance(session *run, const shuffler *chosen, limit goal)
{
    if (chosen->view != NULL) {
        const shelf_number *seen = distance_in_view(run, chosen, goal);
        check(run, seen == NULL ? SHELF_ERROR_LIMIT : SHELF_OK);
        return seen;
    }
    const work_budget first = first_budget(run, chosen);
    const shelf_number *distance = try_figure(run, chosen, goal.metric, first, false);
    if (first != BUDGET_FULL && is_unsure(distance, goal)) {
        distance = try_figure(run, chosen, goal.metric, BUDGET_FULL, false);
    }
    if (distance == NULL) {
        fail(run, "%s", explained(run, SHELF_ERROR_LIMIT));
    }
    if (goal.metric != SHELF_TOTAL_VARIATION && has_interval(distance) &&
        is_unsure(distance, goal)) {
        return try_low_end(run, chosen, goal, distance);
    }
    return is_unsure(distance, goal) ? try_exact(run, chosen, goal.metric, distance, BUDGET_FULL)
                                     : distance;
}

const shelf_number *exact_distance(session *run, const shuffler *chosen, limit goal,
                                   const shelf_number *known)
{
    return given(run, OPTION_EXACT) ? try_exact(run, chosen, goal.metric, known, BUDGET_FULL)
                                    : known;
}

option narrowing_option(session *run, const shuffler *chosen, limit goal, const shelf_number *known)
{
    const double half_width = read_half_width(run, false);
    const shelf_narrowing narrowing = shelf_number_narrowing(known);
    if (narrowing == SHELF_NARROWING_WORK_LIMIT) {
        return OPTION_WORK_LIMIT;
    }
    if (half_width <= LEAST_HALF_WIDTH) {
        return OPTION_COUNT;
    }
    if (narrowing == SHELF_NARROWING_HALF_WIDTH) {
        return OPTION_PRECISION;
    }
    if (chosen->view != NULL || shelf_number_accuracy(known) != SHELF_ACCURACY_BOUND ||
        width_of(known) > 2 * half_width) {
        return OPTION_COUNT;
    }
    /* A bound that is as narrow as was asked is given with no sample. See whether one does better.
     */
    set_half_width(run, fmax(LEAST_HALF_WIDTH, width_of(known) / 8));
    const shelf_number *finer = try_figure(run, chosen, goal.metric, BUDGET_MODEST, false);
    set_half_width(run, half_width);
    return width_of(finer) < width_of(known) ? OPTION_PRECISION : OPTION_COUNT;
}

uint32_t most_times(const shuffler *chosen)
{
    return SHELF_MAX_PASSES / shelf_model_passes(chosen->unit);
}

/* NULL for 0 times. */
static const shelf_number *distance_after(session *run, const shuffler *chosen, uint32_t times,
                                          limit goal)
{
    if (times == 0) {
        return NULL;
    }
    const shuffler other = repeated(run, chosen, times);
    return limited_distance(run, &other, goal);
}

/* The library's search takes samples of its own, so near the limit it may differ from
 * limited_distance, which gives the verdicts and the printed figures. Its answer is therefore only
 * a start: it is moved until limited_distance is under the limit there, and not at one fewer. */
least_passes find_least_passes(session *run, const shuffler *chosen, limit goal)
{
    if (chosen->view != NULL) {
        return least_passes_in_view(run, chosen, goal, NULL);
    }
    least_passes found = {0};
    progress_stage(run, "seeking the least passes");
    set_budget(run, BUDGET_FULL, false);
    const shelf_status status = shelf_least_passes(run->ctx, &found.times, NULL, chosen->unit,
                                                   chosen->cards, goal.metric, goal.below);
    if (is_refusal(run, status)) {
        return (least_passes){.refusal =
                                  status == SHELF_ERROR_NO_DESIGN ? NULL : explained(run, status)};
    }
    found.distance = distance_after(run, chosen, found.times, goal);
    while (!is_under(found.distance, goal)) {
        if (found.times == most_times(chosen)) {
            return (least_passes){0};
        }
        found.distance_fewer = found.distance;
        found.distance = distance_after(run, chosen, ++found.times, goal);
    }
    if (found.distance_fewer == NULL) {
        found.distance_fewer = distance_after(run, chosen, found.times - 1, goal);
    }
    while (is_under(found.distance_fewer, goal)) {
        found.distance = found.distance_fewer;
        found.times--;
        found.distance_fewer = distance_after(run, chosen, found.times - 1, goal);
    }
    found.is_least = found.times == 1 || !is_unsure(found.distance_fewer, goal);
    return found;
}

/* Fills in the figures that a row lacks. The library computes all five distances at once and keeps
 * them, so the exact forms are asked for together, after all the rest. */
static void fill_row(session *run, distance_row *row, const shuffler *chosen, work_budget budget,
                     work_budget exact_budget)
{
    for (unsigned figure = 0; figure < FIGURES; figure++) {
        if (row->figures[figure] == NULL) {
            row->figures[figure] = chosen->view != NULL
                                       ? side_figure_in_view(run, chosen, figure, budget)
                                       : try_figure(run, chosen, figure, budget, false);
        }
    }
    for (unsigned figure = 0; figure < FIGURES && given(run, OPTION_EXACT); figure++) {
        row->figures[figure] = try_exact(run, chosen, figure, row->figures[figure], exact_budget);
    }
}

/* A row that is there for comparison: exact only if that is quick, and estimated roughly. On a
 * large deck each bound takes a second, and so only the limited distance gets one. */
static distance_row other_row(session *run, const distance_table *made, uint32_t times)
{
    const shuffler other = repeated(run, &made->chosen, times);
    const work_budget budget =
        other.cards <= SHELF_MAX_PATTERN_CARDS ? BUDGET_MODEST : BUDGET_QUICK;
    distance_row row = {.times = times};
    const shelf_number **limited = &row.figures[made->goal.metric];
    set_half_width(run, read_half_width(run, true));
    *limited = times == made->needed.times       ? made->needed.distance
               : times + 1 == made->needed.times ? made->needed.distance_fewer
                                                 : NULL;
    if (other.view != NULL) {
        *limited = made->needed.known[times] != NULL
                       ? made->needed.known[times]
                       : rough_distance_in_view(run, &other, made->goal);
    } else if (*limited == NULL) {
        *limited = try_figure(run, &other, made->goal.metric, budget, false);
    }
    if (other.cards <= LARGE_DECK || !has_interval(*limited)) {
        fill_row(run, &row, &other, budget, BUDGET_QUICK);
    }
    set_half_width(run, read_half_width(run, false));
    return row;
}

/* A long table keeps the powers of two, and the rows that the conclusion speaks of. */
static bool is_shown(const distance_table *made, uint32_t times, uint32_t last)
{
    const uint32_t needed = made->needed.times;
    return last <= MOST_ROWS_IN_FULL || (times & (times - 1)) == 0 || times == last ||
           times == made->own.times || times == needed || times + 1 == needed;
}

/* One row past the passes that are needed, if another pass changes anything. */
static uint32_t last_row(const distance_table *made)
{
    const uint32_t most = most_times(&made->chosen);
    const bool perfect = shelf_model_family(made->chosen.unit) == SHELF_FAMILY_UNIFORM;
    uint32_t last = made->needed.times + (perfect || made->chosen.cards == 1 ? 0 : 1);
    last = made->needed.times == 0 ? 3 : last;
    last = last > most ? most : last;
    return last > made->own.times ? last : made->own.times;
}

static void decide_by(distance_table *made, uint32_t times, const shelf_number *distance)
{
    made->verdict = shelf_number_compare(distance, made->goal.below);
    made->deciding_times = times;
    made->deciding_distance = distance;
}

static void decide(const session *run, distance_table *made)
{
    const uint32_t times = made->own.times;
    least_passes *needed = &made->needed;
    const bool enough = needed->times != 0 && needed->times <= times;
    decide_by(made, times, made->own.figures[made->goal.metric]);

    if (!passes_never_hurt(run, &made->chosen) && made->verdict != SHELF_COMPARISON_UNDER) {
        return;
    }
    if (made->verdict == SHELF_COMPARISON_UNSURE && enough) {
        decide_by(made, needed->times, needed->distance);
    } else if (made->verdict == SHELF_COMPARISON_UNSURE && needed->is_least) {
        decide_by(made, needed->times - 1, needed->distance_fewer);
    } else if (made->verdict == SHELF_COMPARISON_UNDER && !enough) {
        /* The search passed over this number, or could not be made. */
        *needed = (least_passes){.times = times,
                                 .is_least = times == 1,
                                 .distance = made->deciding_distance,
                                 .known = needed->known};
    } else if (made->verdict == SHELF_COMPARISON_NOT_UNDER && enough) {
        /* One of two 99% intervals has missed. The one that finds fault is the safer to trust. */
        *needed = (least_passes){.refusal = "two estimates disagree; another --seed draws new ones",
                                 .known = needed->known};
    }
}

distance_table compute_distance_table(session *run, const shuffler *chosen, limit goal)
{
    distance_table made = {.chosen = *chosen, .goal = goal, .own.times = chosen->times};
    const shelf_number **own = &made.own.figures[goal.metric];
    if (chosen->view != NULL) {
        *own = limited_distance(run, chosen, goal);
        made.needed = least_passes_in_view(run, chosen, goal, *own);
    } else {
        made.needed = find_least_passes(run, chosen, goal);
        *own = chosen->times == made.needed.times       ? made.needed.distance
               : chosen->times + 1 == made.needed.times ? made.needed.distance_fewer
                                                        : limited_distance(run, chosen, goal);
    }
    fill_row(run, &made.own, chosen, first_budget(run, chosen), BUDGET_FULL);
    decide(run, &made);

    const uint32_t last = last_row(&made);
    made.rows = allocate(run, MOST_ROWS, sizeof *made.rows);
    for (uint32_t times = 1; times <= last; times++) {
        if (is_shown(&made, times, last)) {
            made.rows[made.row_count++] =
                times == chosen->times ? made.own : other_row(run, &made, times);
        }
    }
    return made;
}
