/* shelf analyze: is this shuffler good enough? */
#include "commands/commands.h"
#include "compute/budget.h"
#include "compute/distribution.h"
#include "output/distance_table.h"
#include "output/html.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/plots.h"
#include "output/strategy.h"
#include "output/words.h"

enum {
    FEWEST_DECKS = 100 /* for a simulated figure that is worth giving */
};

typedef struct analysis {
    distance_table distances;
    const char *why_unsure; /* empty if there is a verdict */
    distribution guesses;   /* with no mean if there is no figure */
} analysis;

static bool suits_strategy(const shuffler *chosen)
{
    return fit_of_strategy(chosen, false) != STRATEGY_WRONG;
}

/* Exact if that is asked for and takes only seconds; else rounded; else simulated. */
static distribution find_guesses(session *run, const shuffler *chosen)
{
    distribution guesses = {0};
    if (!suits_strategy(chosen)) {
        return guesses;
    }
    const shelf_statistic *statistic = make_statistic(run, SHELF_GUESSES, 0, false);
    progress_stage(run, "computing a player's guesses");
    for (int exact = given(run, OPTION_EXACT); exact >= 0; exact--) {
        set_budget(run, BUDGET_MODEST, exact);
        if (compute_moments(run, &guesses, chosen, statistic, false) == SHELF_OK) {
            return guesses;
        }
    }
    const distribution simulated = simulate_quickly(run, chosen, statistic);
    return shelf_tally_decks(simulated.tally) >= FEWEST_DECKS ? simulated : guesses;
}

static const struct {
    tone mood;
    const char *headline;
    const char *relation;
    const char *key;
} verdicts[] = {
    [SHELF_COMPARISON_UNDER] = {TONE_GOOD, "Adequate", "under", "adequate"},
    [SHELF_COMPARISON_NOT_UNDER] = {TONE_BAD, "Not adequate", "not under", "inadequate"},
    [SHELF_COMPARISON_UNSURE] = {TONE_OPEN, "Not shown to be adequate",
                                 "which may or may not be under", "not shown"},
};

/* "0.0102784, under the limit of 0.05". */
static const char *comparison_text(session *run, const distance_table *distances)
{
    const limit goal = distances->goal;
    const shelf_number *distance = distances->deciding_distance;
    const char *relation = verdicts[distances->verdict].relation;
    const char *below = real_text(run, goal.below);
    if (distances->deciding_times != distances->own.times) {
        return format(run,
                      "%s the limit of %s, since after %s it is %s, and more shuffling never "
                      "raises it",
                      relation, below,
                      times_text(run, &distances->chosen, distances->deciding_times),
                      number_text_against(run, distance, goal.below));
    }
    if (is_just_under(run, distance, goal.below)) {
        return format(run, "%sunder the limit of %s", has_interval(distance) ? "" : "just ", below);
    }
    const bool near_tie = distances->verdict == SHELF_COMPARISON_UNSURE && !has_interval(distance);
    return format(run, "%s%s, %s the limit of %s", near_tie ? "about " : "",
                  number_text_against(run, distance, goal.below), relation, below);
}

static const char *conclusion(session *run, const distance_table *distances)
{
    const least_passes *needed = &distances->needed;
    const char *more = needed_text(run, distances);
    if (needed->times == distances->own.times) {
        more = needed->times > 1 && needed->is_least ? "No fewer would do." : "";
    }
    return format(run, "%s: after %s, %s is %s.%s%s", verdicts[distances->verdict].headline,
                  shuffler_text(run, &distances->chosen), figure_name(distances->goal.metric),
                  comparison_text(run, distances), more[0] != '\0' ? " " : "", more);
}

static const char *guesses_text(session *run, const analysis *made)
{
    const shuffler *chosen = &made->distances.chosen;
    const distribution *guesses = &made->guesses;
    if (guesses->mean == NULL && suits_strategy(chosen)) {
        return "There is no quick figure for a player's guesses; shelf simulate guesses gives one.";
    }
    if (guesses->mean == NULL) {
        return "There is no figure for a player's guesses, since the guessing strategy is made for "
               "a deck that has just left a machine.";
    }
    /* With k cards unseen, any guess at a perfect shuffle is right with chance 1 / k. */
    double fair = 0;
    for (uint32_t unseen = chosen->cards; unseen > 0; unseen--) {
        fair += 1.0 / unseen;
    }
    const double mean = shelf_number_to_double(guesses->mean);
    const bool all_right = mean > chosen->cards - 0.005;
    const char *warning = all_right ? "" : strategy_warning(run, chosen, false);
    const char *source = guesses->tally == NULL
                             ? ""
                             : format(run, " That is simulated from %s decks (99%% interval %s).",
                                      grouped(run, shelf_tally_decks(guesses->tally)),
                                      interval_text(run, guesses->mean, 2));
    return format(run,
                  "A player who guesses each card before it is shown gets %.2f of the %s right on "
                  "average, against %.2f after a perfect shuffle.%s%s%s",
                  mean, grouped(run, chosen->cards), fair, source, warning[0] != '\0' ? " " : "",
                  warning);
}

static const char *named_figure(const analysis *made, unsigned index, const shelf_number **figure)
{
    *figure = index < FIGURES ? made->distances.own.figures[index] : made->guesses.mean;
    return index < FIGURES ? figure_name(index) : "guesses";
}

/* Under --exact, a sentence that names the figures that are not. */
static const char *inexact_text(session *run, const analysis *made)
{
    const char *list = "";
    for (unsigned index = 0; index <= FIGURES && given(run, OPTION_EXACT); index++) {
        const shelf_number *figure = NULL;
        const char *name = named_figure(made, index, &figure);
        if (figure != NULL && shelf_number_accuracy(figure) != SHELF_ACCURACY_EXACT) {
            list = format(run, "%s%s%s (%s)", list, list[0] != '\0' ? ", " : "", name,
                          shelf_number_is_range(figure)
                              ? "range"
                              : accuracy_name(shelf_number_accuracy(figure)));
        }
    }
    return list[0] == '\0' ? "" : format(run, "No exact fraction is within reach for: %s.", list);
}

static void show_fractions(page *out, const analysis *made)
{
    table rows = new_table(out->run, "lw", FIGURES + 2);
    ADD_ROW(&rows, "figure", "exact value");
    for (unsigned index = 0; index <= FIGURES; index++) {
        const shelf_number *figure = NULL;
        const char *name = named_figure(made, index, &figure);
        const char *fraction = fraction_text(out->run, figure);
        if (fraction != NULL) {
            ADD_ROW(&rows, name, fraction);
        }
    }
    if (rows.count > 2) {
        page_table(out, &rows);
    }
    page_note(out, inexact_text(out->run, made));
}

static void show_analysis(page *out, const analysis *made)
{
    session *run = out->run;
    const distance_table *distances = &made->distances;
    page_conclusion(out, verdicts[distances->verdict].mood, conclusion(run, distances));
    page_paragraph(out, made->why_unsure);
    page_paragraph(out, guesses_text(run, made));
    page_heading(out, "Distance from a perfect shuffle");
    show_distance_table(out, distances);

    const shelf_number *birthday = distances->own.figures[BIRTHDAY_BOUND];
    if (birthday != NULL) {
        page_note(out, format(run, "The birthday bound on separation is %s.",
                              upper_text(run, birthday, 6)));
    }
    show_fractions(out, made);
}

static void put_figures(session *run, json_t *object, const distance_row *row)
{
    for (unsigned figure = 0; figure < FIGURES; figure++) {
        put_number(run, object, figure_key(figure), row->figures[figure]);
    }
}

static void put_needed(session *run, json_t *answer, const char *key, uint32_t count)
{
    put(run, answer, key, count == 0 ? json_null() : json_integer(count));
}

static void print_json(session *run, const analysis *made)
{
    const distance_table *distances = &made->distances;
    const shuffler *chosen = &distances->chosen;
    json_t *answer = new_answer(run, chosen);
    put_limit(run, answer, distances->goal);
    put(run, answer, "adequate", json_boolean(distances->verdict == SHELF_COMPARISON_UNDER));
    put_text(run, answer, "verdict", verdicts[distances->verdict].key);
    put_text(run, answer, "conclusion", conclusion(run, distances));
    put_needed(run, answer, "passes_needed", passes_for(chosen, distances->needed.times));
    if (chosen->counts_riffles) {
        put_needed(run, answer, "riffles_needed", distances->needed.times);
    }
    put(run, answer, "least", json_boolean(distances->needed.is_least));
    put_figures(run, answer, &distances->own);
    put_number(run, answer, "guesses", made->guesses.mean);

    json_t *rows = put(run, answer, "by_pass", json_array());
    for (size_t i = 0; i < distances->row_count; i++) {
        json_t *row = append(run, rows, json_object());
        put_whole(run, row, chosen->counts_riffles ? "riffles" : "passes",
                  distances->rows[i].times);
        put_figures(run, row, &distances->rows[i]);
    }
    if (made->why_unsure[0] != '\0') {
        put_text(run, answer, "reason", made->why_unsure);
    }
    const char *inexact = inexact_text(run, made);
    if (inexact[0] != '\0') {
        put_text(run, answer, "note", inexact);
    }
    print_answer(run, answer);
}

int run_analyze(session *run)
{
    const shuffler chosen = read_shuffler(run);
    const limit goal = read_limit(run);
    if (chosen.cards > SHELF_MAX_EXACT_CARDS) {
        forbid(run, OPTION_EXACT,
               format(run, "has a limit of %d cards, and %u are over it", SHELF_MAX_EXACT_CARDS,
                      chosen.cards));
    }
    html_file *file = plan_html(run);
    analysis made = {.distances = compute_distance_table(run, &chosen, goal)};
    made.why_unsure = made.distances.verdict == SHELF_COMPARISON_UNSURE
                          ? unsure_text(run, &chosen, goal, made.distances.deciding_distance)
                          : "";
    made.guesses = find_guesses(run, &chosen);

    if (file != NULL) {
        page *out = begin_html(file, "Shuffler analysis", shuffler_text(run, &chosen));
        show_analysis(out, &made);
        show_plots(out, &chosen);
        if (end_html(file)) {
            return EXIT_DONE;
        }
    }
    if (given(run, OPTION_JSON)) {
        print_json(run, &made);
    } else {
        page out = text_page(run);
        show_analysis(&out, &made);
    }
    return EXIT_DONE;
}
