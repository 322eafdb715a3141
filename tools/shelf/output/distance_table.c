#include "output/distance_table.h"

#include <float.h>
#include <string.h>

#include "output/charts.h"
#include "output/words.h"

enum {
    MOST_ROWS_IN_FULL = 16,
    MOST_ROWS = 32,
    LARGE_DECK = 2000
};

static const double usual_half_width = 0.001;
static const double rough_half_width = 0.01;

static const char *const metric_options[] = {"tv", "separation", "linf", "chi2", "entropy", NULL};

const char *figure_name(unsigned figure)
{
    static const char *const names[FIGURES] = {"total variation",  "separation",
                                               "l-infinity",       "chi-square",
                                               "relative entropy", "birthday bound"};
    return names[figure];
}

const char *figure_key(unsigned figure)
{
    static const char *const keys[FIGURES] = {"tv",   "separation",       "linf",
                                              "chi2", "relative_entropy", "birthday_bound"};
    return keys[figure];
}

static void set_half_width(session *run, double usual)
{
    uint8_t bytes[SHELF_MAX_SEED_BYTES] = {0};
    parse_fault fault;
    if (given(run, OPTION_SEED)) {
        check_parsed(run, OPTION_SEED,
                     parse_seed(&fault, bytes, span_of(run->options[OPTION_SEED])), &fault);
    }
    uint64_t seed = 0;
    for (size_t i = sizeof bytes; i-- > 0;) {
        if (i >= sizeof seed && bytes[i] != 0) {
            forbid(run, OPTION_SEED, "has at most 64 bits when it seeds an estimate");
        }
        seed = seed << 8 | bytes[i];
    }
    const double half_width = real_option(run, OPTION_PRECISION, 1e-6, 0.5, usual);
    check(run, shelf_ctx_set_estimation(run->ctx, half_width, seed));
}

limit read_limit(session *run)
{
    const shelf_metric metric = (shelf_metric)choice_option(run, OPTION_METRIC, metric_options);
    const double below = real_option(run, OPTION_BELOW, DBL_MIN, DBL_MAX, 0.05);
    if (metric <= SHELF_SEPARATION && below > 1) {
        forbid(run, OPTION_BELOW,
               format(run, "is %g, but %s is never above 1", below, figure_name(metric)));
    }
    set_half_width(run, usual_half_width);
    return (limit){metric, below};
}

void put_limit(session *run, json_t *answer, limit goal)
{
    put_text(run, answer, "metric", metric_options[goal.metric]);
    put(run, answer, "below", json_real(goal.below));
}

tone standing(const shelf_number *distance, limit goal)
{
    return shelf_number_high(distance) < goal.below   ? TONE_GOOD
           : shelf_number_low(distance) >= goal.below ? TONE_BAD
                                                      : TONE_OPEN;
}

/* A small deck has exact distances under any machine, which are worth waiting for. */
static effort own_effort(const session *run, const shuffler *chosen)
{
    const bool small = chosen->cards <= SHELF_MAX_PATTERN_CARDS;
    return small || given(run, OPTION_PRECISION) ? EFFORT_FULL : EFFORT_MODEST;
}

/* NULL if it is refused. With too little effort it may be an estimate or a bound instead. */
static const shelf_number *try_figure(session *run, const shuffler *chosen, unsigned figure,
                                      effort allowed, bool exact)
{
    shelf_number *number = NULL;
    progress_stage(run, format(run, "%s after %s", figure_name(figure),
                               times_text(run, chosen, chosen->times)));
    set_effort(run, allowed, exact);
    const shelf_status status =
        figure == BIRTHDAY_BOUND
            ? shelf_birthday_bound(run->ctx, &number, chosen->model, chosen->cards)
            : shelf_distance(run->ctx, &number, chosen->model, chosen->cards, (shelf_metric)figure);
    return is_refusal(run, status) ? NULL : keep_number(run, number);
}

/* Under --exact, the fraction of a rounded figure, if that is within the effort. */
static const shelf_number *sharpened(session *run, const shuffler *chosen, unsigned figure,
                                     const shelf_number *known, effort allowed)
{
    if (!given(run, OPTION_EXACT) || shelf_number_accuracy(known) != SHELF_ACCURACY_ROUNDED ||
        figure == SHELF_RELATIVE_ENTROPY) {
        return known;
    }
    const shelf_number *exact = try_figure(run, chosen, figure, allowed, true);
    return shelf_number_accuracy(exact) == SHELF_ACCURACY_EXACT ? exact : known;
}

/* The limited distance, with full effort only if less leaves the verdict open. */
static const shelf_number *decide(session *run, const shuffler *chosen, limit goal)
{
    const effort first = own_effort(run, chosen);
    const shelf_number *distance = try_figure(run, chosen, goal.metric, first, false);
    if (first != EFFORT_FULL && standing(distance, goal) == TONE_OPEN) {
        distance = try_figure(run, chosen, goal.metric, EFFORT_FULL, false);
    }
    if (distance == NULL) {
        fail(run, "%s", explained(run, SHELF_ERROR_LIMIT));
    }
    return distance;
}

const shelf_number *find_distance(session *run, const shuffler *chosen, limit goal)
{
    return sharpened(run, chosen, goal.metric, decide(run, chosen, goal), EFFORT_FULL);
}

/* Fills in the figures that a row lacks. The library makes all the distances of one arithmetic
 * together, so the exact ones come after all the rest. */
static void fill_row(session *run, survey_row *row, const shuffler *chosen, effort allowed,
                     effort allowed_exact)
{
    for (unsigned figure = 0; figure < FIGURES; figure++) {
        if (row->figures[figure] == NULL) {
            row->figures[figure] = try_figure(run, chosen, figure, allowed, false);
        }
    }
    for (unsigned figure = 0; figure < FIGURES; figure++) {
        row->figures[figure] = sharpened(run, chosen, figure, row->figures[figure], allowed_exact);
    }
}

/* A row that is there for comparison: exact only if that is quick, and estimated roughly. On a
 * large deck each bound takes a second, and so only the limited distance gets one. */
static survey_row other_row(session *run, const survey *made, uint32_t times)
{
    const shuffler other = repeated(run, &made->chosen, times);
    const effort allowed = other.cards <= SHELF_MAX_PATTERN_CARDS ? EFFORT_MODEST : EFFORT_QUICK;
    survey_row row = {.times = times};
    const shelf_number **limited = &row.figures[made->goal.metric];
    set_half_width(run, rough_half_width);
    *limited = try_figure(run, &other, made->goal.metric, allowed, false);
    if (other.cards <= LARGE_DECK || !has_interval(*limited)) {
        fill_row(run, &row, &other, allowed, EFFORT_QUICK);
    }
    set_half_width(run, usual_half_width);

    if (times == made->needed && standing(*limited, made->goal) != TONE_GOOD) {
        *limited = decide(run, &other, made->goal);
    }
    return row;
}

shelf_status find_needed(session *run, survey *made, effort allowed)
{
    shelf_accuracy accuracy = SHELF_ACCURACY_EXACT;
    progress_stage(run, "seeking the least passes");
    set_effort(run, allowed, false);
    const shelf_status status =
        shelf_least_passes(run->ctx, &made->needed, &accuracy, made->chosen.unit,
                           made->chosen.cards, made->goal.metric, made->goal.below);
    made->needed = is_refusal(run, status) ? 0 : made->needed;
    made->needed_is_least = accuracy != SHELF_ACCURACY_BOUND;
    return status;
}

static uint32_t most_times(const shuffler *chosen)
{
    return SHELF_MAX_PASSES / shelf_model_passes(chosen->unit);
}

const char *needed_text(session *run, const survey *made)
{
    const shuffler *chosen = &made->chosen;
    if (made->needed == 0) {
        const uint32_t most = most_times(chosen);
        return format(run, "Not even %s %s shown to be enough.", times_text(run, chosen, most),
                      most == 1 ? "is" : "are");
    }
    return format(run, "%s %s enough%s.", times_text(run, chosen, made->needed),
                  made->needed == 1 ? "is" : "are",
                  made->needed_is_least || made->needed == 1 ? "" : ", and fewer may be");
}

/* A long table keeps the powers of two, and the rows that the conclusion speaks of. */
static bool is_shown(const survey *made, uint32_t times, uint32_t last)
{
    return last <= MOST_ROWS_IN_FULL || (times & (times - 1)) == 0 || times == last ||
           times == made->own.times || times == made->needed || times + 1 == made->needed;
}

static uint32_t last_row(const survey *made)
{
    const uint32_t most = most_times(&made->chosen);
    const bool perfect = shelf_model_family(made->chosen.unit) == SHELF_FAMILY_UNIFORM;
    uint32_t last = made->needed + (perfect || made->chosen.cards == 1 ? 0 : 1);
    last = made->needed == 0 ? 3 : last;
    last = last > most ? most : last;
    return last > made->own.times ? last : made->own.times;
}

/* The search takes samples of its own, so near the limit it may differ from the shuffler's own
 * figure, which then prevails. One more pass never does harm. */
static void reconcile(survey *made)
{
    const uint32_t times = made->own.times;
    const bool adequate = standing(made->own.figures[made->goal.metric], made->goal) == TONE_GOOD;
    const bool found_enough = made->needed != 0 && made->needed <= times;
    if (adequate != found_enough) {
        const uint32_t next = times < most_times(&made->chosen) ? times + 1 : 0;
        made->needed = adequate ? times : next;
        made->needed_is_least = false;
    }
}

survey make_survey(session *run, const shuffler *chosen, limit goal)
{
    survey made = {.chosen = *chosen, .goal = goal, .own.times = chosen->times};
    made.own.figures[goal.metric] = decide(run, chosen, goal);
    fill_row(run, &made.own, chosen, own_effort(run, chosen), EFFORT_FULL);
    find_needed(run, &made, own_effort(run, chosen));
    reconcile(&made);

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

void show_survey(page *out, const survey *made)
{
    session *run = out->run;
    bool has[SHELF_ACCURACY_BOUND + 1] = {false}; /* by accuracy; 0 is a missing figure */
    table rows = new_table(run, "rrrrrr", made->row_count + 1);
    ADD_ROW(&rows, made->chosen.counts_riffles ? "riffles" : "passes", "total variation",
            "separation", "l-infinity", "chi-square", "entropy");
    for (size_t i = 0; i < made->row_count; i++) {
        const survey_row *row = &made->rows[i];
        rows.flagged[i + 1] = row->times == made->own.times;
        add_cell(&rows,
                 format(run, "%s%u", rows.flagged[i + 1] && !out->html ? "> " : "", row->times));
        for (unsigned figure = 0; figure < BIRTHDAY_BOUND; figure++) {
            has[shelf_number_accuracy(row->figures[figure])] = true;
            add_cell(&rows, number_cell(run, row->figures[figure]));
        }
    }
    if (out->html) {
        draw_distances(out, made);
    }
    page_table(out, &rows);
    page_note(
        out,
        format(run, "Each is a distance from a perfect shuffle, which scores 0.%s%s%s",
               has[SHELF_ACCURACY_ESTIMATE] ? " +- marks an estimate, with a 99% interval." : "",
               has[SHELF_ACCURACY_BOUND] ? " <= marks a bound: the truth may be far lower." : "",
               has[0] ? " - marks a figure that is too slow to give." : ""));
}
