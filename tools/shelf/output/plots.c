#include "output/plots.h"

#include <math.h>

#include "compute/budget.h"
#include "compute/distribution.h"
#include "output/charts.h"
#include "output/strategy.h"

enum {
    SPACINGS = 9
};

const char *spacing_caption(session *run, uint32_t card)
{
    return format(run, "Card %u to card %u", card, card + 1);
}

static void plot(page *out, const shuffler *chosen, const char *caption, shelf_measure measure,
                 uint32_t parameter)
{
    session *run = out->run;
    const shuffler uniform = plain_shuffler(run, 0, chosen->cards);
    const shelf_statistic *statistic = make_statistic(run, measure, parameter, false);
    progress_stage(run, "drawing the report");
    const distribution own = quick_distribution(run, chosen, statistic);
    const distribution fair = quick_distribution(run, &uniform, statistic);
    const char *source = own.tally != NULL    ? " (simulated)"
                         : fair.tally != NULL ? " (line simulated)"
                                              : "";
    draw_histogram(out, format(run, "%s%s", caption, source), own.chances, fair.chances, own.size);
}

static void show_positions(page *out, const shuffler *chosen)
{
    session *run = out->run;
    const uint32_t cards = chosen->cards;
    shelf_table *matrix = NULL;
    page_heading(out, "Card by position");
    set_budget(run, BUDGET_QUICK, false);
    const shelf_status status = shelf_position_matrix(run->ctx, &matrix, chosen->model, cards);
    if (is_refusal(run, status)) {
        page_note(out, format(run, "There is no map: %s.",
                              status == SHELF_ERROR_LIMIT ? "it is too costly to compute"
                                                          : shelf_ctx_error(run->ctx)));
        return;
    }
    const size_t entries = (size_t)cards * cards;
    heat_map map = new_heat_map(run, cards, 1);
    const size_t squares = (size_t)map.side * map.side;
    double *fair = allocate(run, squares, sizeof *fair);
    for (size_t i = 0; i < entries; i++) {
        const size_t square = heat_index(&map, (uint32_t)(i / cards), (uint32_t)(i % cards));
        map.heat[square] += shelf_table_get_double(matrix, i);
        fair[square] += 1.0 / cards;
    }
    shelf_table_free(matrix);

    /* The colors span the largest departure, but no more than a doubling. */
    double largest = 1e-9;
    for (size_t i = 0; i < squares; i++) {
        map.heat[i] = map.heat[i] / fair[i] - 1;
        largest = fmin(1, fmax(largest, fabs(map.heat[i])));
    }
    for (size_t i = 0; i < squares; i++) {
        map.heat[i] /= largest;
    }
    const char *const labels[] = {
        largest == 1 ? "never" : format(run, "%.3g%% less often", 100 * largest), "as is fair",
        largest == 1 ? "twice that, or more" : format(run, "%.3g%% more often", 100 * largest)};
    page_note(out, "How often each card ends at each position, beside a perfect shuffle. The "
                   "colors stretch to fit the departures, however small; see the legend.");
    draw_heat_map(out, &map, labels);
}

void show_plots(page *out, const shuffler *chosen)
{
    static const char legend[] =
        "Bars are the chances for this shuffler, and the line those for a perfect shuffle.";
    const bool is_whole = chosen->view == NULL;
    begin_plots(out, "What the decks look like",
                format(out->run, "%s%s", legend,
                       is_whole ? ""
                                : " From here on the charts show the whole deck, as if all its "
                                  "cards differed and were seen."));
    if (is_whole) {
        plot(out, chosen, "Right guesses", SHELF_GUESSES, 0);
    }
    plot(out, chosen, "Valleys", SHELF_VALLEYS, 0);
    plot(out, chosen, "Rising sequences", SHELF_RISING_SEQUENCES, 0);
    plot(out, chosen, "Color changes", SHELF_COLOR_CHANGES, 0);
    plot(out, chosen, "Top card's position", SHELF_POSITION, 1);
    plot(out, chosen, "Bottom card's position", SHELF_POSITION, chosen->cards);
    end_plots(out);
    page_note(out, is_whole ? strategy_warning(out->run, chosen, false) : "");

    show_positions(out, chosen);
    if (chosen->cards > 1) {
        begin_plots(
            out, "Spacings",
            format(out->run, "How far apart two cards end that went in together. %s", legend));
        for (uint32_t card = 1; card <= SPACINGS && card < chosen->cards; card++) {
            plot(out, chosen, spacing_caption(out->run, card), SHELF_SPACING, card);
        }
        end_plots(out);
    }
}
