#include "output/distance_table.h"

#include <math.h>

#include "output/distance_chart.h"
#include "output/numbers.h"

const char *bound_source(const shuffler *chosen)
{
    return shelf_view_dealt(chosen->view) < chosen->cards ? "the whole deck or the dealt cards"
                                                          : "the whole deck";
}

const char *needed_text(session *run, const distance_table *made)
{
    const shuffler *chosen = &made->chosen;
    const least_passes *needed = &made->needed;
    if (needed->refusal != NULL) {
        return format(run, "How many %s are enough is not known: %s.",
                      chosen->counts_riffles ? "riffles" : "passes", needed->refusal);
    }
    if (needed->times == 0) {
        const uint32_t most = most_times(chosen);
        return format(run, "Not even %s %s shown to be enough.", times_text(run, chosen, most),
                      most == 1 ? "is" : "are");
    }
    return format(run, "%s %s enough%s.", times_text(run, chosen, needed->times),
                  needed->times == 1 ? "is" : "are", needed->is_least ? "" : ", and fewer may be");
}

const char *unsure_text(session *run, const shuffler *chosen, limit goal,
                        const shelf_number *distance)
{
    if (!has_interval(distance)) {
        return format(run, "The distance is too near the limit to tell in floating point, and %s.",
                      shelf_has_exact() ? "no exact fraction is within reach"
                                        : "this build has no exact arithmetic");
    }
    const option helpful = narrowing_option(run, chosen, goal, distance);
    if (helpful == OPTION_PRECISION) {
        return "A smaller --precision narrows the interval.";
    }
    if (helpful == OPTION_WORK_LIMIT) {
        return "Sampling ran out of work; a larger --work-limit narrows the interval.";
    }
    if (shelf_number_is_range(distance)) {
        return "Only a lower and an upper bound are known here. The distance may lie anywhere "
               "between them.";
    }
    if (chosen->view != NULL && shelf_number_accuracy(distance) == SHELF_ACCURACY_BOUND) {
        return format(run, "Only a bound from %s is known here. The distance may be far lower.",
                      bound_source(chosen));
    }
    return shelf_number_accuracy(distance) == SHELF_ACCURACY_BOUND
               ? "Only an upper bound is known here. The distance may be far lower."
               : "The distance is too near the limit for an estimate to tell.";
}

const char *distance_cell(session *run, const shuffler *chosen, const shelf_number *distance,
                          double below)
{
    return chosen->view != NULL ? ends_cell_against(run, distance, below)
                                : number_cell_against(run, distance, below);
}

const char *marks_text(session *run, const shuffler *chosen, const shelf_number *const *cells,
                       size_t count)
{
    bool estimate = false;
    bool range = false;
    bool bound = false;
    bool missing = false;
    for (size_t i = 0; i < count; i++) {
        const shelf_accuracy accuracy = shelf_number_accuracy(cells[i]);
        range |= shelf_number_is_range(cells[i]);
        estimate |= accuracy == SHELF_ACCURACY_ESTIMATE && !shelf_number_is_range(cells[i]);
        bound |= accuracy == SHELF_ACCURACY_BOUND;
        missing |= cells[i] == NULL;
    }
    const char *dash = missing ? " - marks a figure that is too costly to compute." : "";
    if (chosen->view != NULL) {
        const char *source = bound_source(chosen);
        const char *ends = format(run,
                                  " \"to\" joins the ends of an interval, at 99%% confidence. Its "
                                  "upper end may be only a bound from %s.",
                                  source);
        const char *at_most = format(run,
                                     " <= marks a bound from %s, as if the cards all differed and "
                                     "were seen in order: the truth may be far lower.",
                                     source);
        return format(run, "%s%s%s", estimate || range ? ends : "", bound ? at_most : "", dash);
    }
    return format(
        run, "%s%s%s%s", estimate ? " +- marks an estimate, with a 99% interval." : "",
        range ? " \"to\" marks a range, at 99% confidence: the truth may lie anywhere in it." : "",
        bound ? " <= marks a bound: the truth may be far lower." : "", dash);
}

void show_distance_table(page *out, const distance_table *made)
{
    session *run = out->run;
    const shelf_number **cells =
        allocate(run, made->row_count * BIRTHDAY_BOUND, sizeof(const shelf_number *));
    size_t cell_count = 0;
    table rows = new_table(run, "rrrrrr", made->row_count + 1);
    ADD_ROW(&rows, made->chosen.counts_riffles ? "riffles" : "passes", "total variation",
            "separation", "l-infinity", "chi-square", "entropy");
    for (size_t i = 0; i < made->row_count; i++) {
        const distance_row *row = &made->rows[i];
        rows.flagged[i + 1] = row->times == made->own.times;
        add_cell(&rows,
                 format(run, "%s%u", rows.flagged[i + 1] && !out->html ? "> " : "", row->times));
        for (unsigned figure = 0; figure < BIRTHDAY_BOUND; figure++) {
            const shelf_number *number = row->figures[figure];
            cells[cell_count++] = number;
            add_cell(&rows, distance_cell(run, &made->chosen, number,
                                          figure == made->goal.metric ? made->goal.below : NAN));
        }
    }
    if (out->html) {
        draw_distance_chart(out, made);
    }
    page_table(out, &rows);
    page_note(out, format(run, "Each is a distance from a perfect shuffle, which scores 0.%s",
                          marks_text(run, &made->chosen, cells, cell_count)));
}
