/* shelf analyze: is this shuffler good enough? */
#include <math.h>

#include "commands/commands.h"
#include "input/view.h"
#include "output/distance_table.h"
#include "output/html.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/player_text.h"
#include "output/plots.h"
#include "output/words.h"

/* The level of an audit, unless it is given another. */
static const double usual_alpha = 0.01;

typedef struct analysis {
    distance_table distances;
    const char *why_unsure; /* empty if there is a verdict */
    double decks_needed;    /* by an audit, if there is none: infinite if that is not known */
    player_figures player;
} analysis;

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
    const bool of_whole_deck =
        distances->chosen.view != NULL && shelf_number_accuracy(distance) == SHELF_ACCURACY_BOUND;
    return format(
        run, "%s%s%s, %s the limit of %s", near_tie ? "about " : "",
        number_text_against(run, distance, goal.below),
        of_whole_deck ? format(run, " (a bound from %s)", bound_source(&distances->chosen)) : "",
        relation, below);
}

static const char *conclusion(session *run, const distance_table *distances)
{
    const least_passes *needed = &distances->needed;
    const char *more = needed_text(run, distances);
    if (needed->times == distances->own.times) {
        more = needed->times > 1 && needed->is_least ? "No fewer would do." : "";
    }
    if (needed->times != 0 && needed->times < distances->own.times &&
        distances->verdict != SHELF_COMPARISON_UNDER &&
        !passes_never_hurt(run, &distances->chosen)) {
        more = format(run, "%s From a given order, more can be worse.", more);
    }
    return format(run, "%s: after %s, %s is %s.%s%s", verdicts[distances->verdict].headline,
                  shuffler_text(run, &distances->chosen), figure_name(distances->goal.metric),
                  comparison_text(run, distances), more[0] != '\0' ? " " : "", more);
}

/* Infinite if no number is found. */
static double find_decks_needed(session *run, const shuffler *chosen)
{
    double decks = 0;
    progress_stage(run, "planning an audit");
    set_budget(run, chosen->view != NULL ? BUDGET_FULL : BUDGET_MODEST, false);
    const shelf_status status =
        chosen->view != NULL
            ? shelf_audit_decks_needed_in_view(run->ctx, &decks, chosen->model, chosen->view,
                                               usual_alpha)
            : shelf_audit_decks_needed(run->ctx, &decks, chosen->model, chosen->cards, usual_alpha);
    return is_refusal(run, status) ? INFINITY : ceil(decks);
}

static const char *audit_text(session *run, const shuffler *chosen, double decks)
{
    const char *unit = deal_word(chosen);
    return isfinite(decks)
               ? format(run,
                        "An audit would need about %s to expose this shuffler in 9 runs of 10.",
                        counted(run, (uint64_t)decks, unit, format(run, "%ss", unit)))
               : format(
                     run,
                     "No number of %ss was found with which an audit would expose this shuffler.",
                     unit);
}

static void explain_unsure(session *run, analysis *made)
{
    const distance_table *distances = &made->distances;
    const shelf_number *distance = distances->deciding_distance;
    made->why_unsure = unsure_text(run, &distances->chosen, distances->goal, distance);
    if (has_interval(distance)) {
        made->decks_needed = find_decks_needed(run, &distances->chosen);
        made->why_unsure =
            format(run, "Neither side of the limit can be shown. %s %s", made->why_unsure,
                   audit_text(run, &distances->chosen, made->decks_needed));
    }
}

static const char *named_figure(const analysis *made, unsigned index, const shelf_number **figure)
{
    *figure = index < FIGURES ? made->distances.own.figures[index] : made->player.paper_guesses;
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
    page_paragraph(out, assumption_text(run, &distances->chosen));
    page_paragraph(out, guesses_text(run, &distances->chosen, &made->player));
    page_paragraph(out, bettor_text(run, &distances->chosen, &made->player));
    page_heading(out, "Distance from a perfect shuffle");
    show_distance_table(out, distances);

    const shelf_number *birthday = distances->own.figures[BIRTHDAY_BOUND];
    if (birthday != NULL) {
        page_note(out, format(run, "The birthday bound on separation%s is %s.",
                              distances->chosen.view != NULL ? ", for the whole deck," : "",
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
    put_view(run, answer, chosen);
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
    put_number(run, answer, "guesses", made->player.paper_guesses);
    put_number(run, answer, "best_guesses", made->player.best_guesses);
    put_number(run, answer, "counter_guesses", made->player.counter_guesses);
    put_number(run, answer, "bankroll_growth", made->player.growth);

    json_t *rows = put(run, answer, "by_pass", json_array());
    for (size_t i = 0; i < distances->row_count; i++) {
        json_t *row = append(run, rows, json_object());
        put_whole(run, row, chosen->counts_riffles ? "riffles" : "passes",
                  distances->rows[i].times);
        put_figures(run, row, &distances->rows[i]);
    }
    if (made->why_unsure[0] != '\0') {
        put_text(run, answer, "reason", made->why_unsure);
        put(run, answer, "decks_needed",
            isfinite(made->decks_needed) ? json_integer((json_int_t)made->decks_needed)
                                         : json_null());
    }
    const char *inexact = inexact_text(run, made);
    if (inexact[0] != '\0') {
        put_text(run, answer, "note", inexact);
    }
    print_answer(run, answer);
}

int run_analyze(session *run)
{
    const shuffler chosen = in_view(run, read_shuffler(run));
    const limit goal = read_limit(run);
    if (chosen.cards > SHELF_MAX_EXACT_CARDS) {
        forbid(run, OPTION_EXACT,
               format(run, "has a limit of %d cards, and %u are over it", SHELF_MAX_EXACT_CARDS,
                      chosen.cards));
    }
    html_file *file = plan_html(run);
    analysis made = {.distances = compute_distance_table(run, &chosen, goal),
                     .why_unsure = "",
                     .decks_needed = INFINITY};
    if (made.distances.verdict == SHELF_COMPARISON_UNSURE) {
        explain_unsure(run, &made);
    }
    made.player = find_player_figures(run, &chosen);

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
