/* shelf design: the least shelves or passes that meet a limit, and the bias that they bear. */
#include <math.h>

#include "commands/commands.h"
#include "compute/least_shelves.h"
#include "compute/tolerance.h"
#include "input/view.h"
#include "output/distance_table.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/words.h"

static uint32_t read_passes(session *run)
{
    return (uint32_t)whole_option(run, OPTION_PASSES, 1, SHELF_MAX_PASSES, 1);
}

static const char *limit_text(session *run, limit goal, const shuffler *chosen)
{
    return format(run, "%s under %s %s %s", figure_name(goal.metric), real_text(run, goal.below),
                  chosen->view != NULL ? "for" : "on", deck_text(run, chosen));
}

static bool is_open(const candidate *tried, limit goal)
{
    return tried->distance != NULL && is_unsure(tried->distance, goal);
}

static json_t *start_answer(session *run, const candidate *found, limit goal)
{
    json_t *answer = new_answer(run, &found->machine);
    put_view(run, answer, &found->machine);
    put_limit(run, answer, goal);
    put_number(run, answer, "distance",
               exact_distance(run, &found->machine, goal, found->distance));
    return answer;
}

/* The conclusion, then the distance of what was found beside that of a smaller choice, which
 * has a NULL distance if there is none. */
static void show_least(session *run, const char *conclusion, const candidate *found,
                       const candidate *smaller, limit goal)
{
    const shelf_number *distance = exact_distance(run, &found->machine, goal, found->distance);
    const char *why_unsure =
        is_open(smaller, goal)
            ? format(run, "It is open whether %s would do. %s", smaller->machine.name,
                     unsure_text(run, &smaller->machine, goal, smaller->distance))
            : "";
    table rows = new_table(run, "lr", 3);
    ADD_ROW(&rows, "shuffler", figure_name(goal.metric));
    if (smaller->distance != NULL) {
        ADD_ROW(&rows, smaller->machine.name,
                distance_cell(run, &found->machine, smaller->distance, goal.below));
    }
    ADD_ROW(&rows, found->machine.name, distance_cell(run, &found->machine, distance, goal.below));
    const shelf_number *const cells[] = {distance, smaller->distance};
    const char *marks = marks_text(run, &found->machine, cells, smaller->distance != NULL ? 2 : 1);

    page out = text_page(run);
    page_paragraph(&out, conclusion);
    page_table(&out, &rows);
    page_note(&out, marks + (marks[0] == ' '));
    page_note(&out, why_unsure);
    page_note(&out, assumption_text(run, &found->machine));
    const char *fraction = fraction_text(run, distance);
    if (given(run, OPTION_EXACT)) {
        page_paragraph(&out, fraction != NULL ? format(run, "Exactly: %s", fraction)
                                              : "No exact fraction is within reach.");
    }
}

static machine_family read_family(session *run)
{
    forbid(run, OPTION_INVERSE, "needs a shuffler, such as --shelves 10");
    forbid(run, OPTION_SHELF_WEIGHTS, "needs --shelves");
    forbid(run, OPTION_UNLOAD, "needs --shelves");
    machine_family family = {.deck = in_view(run, (shuffler){.cards = read_cards(run)}),
                             .passes = read_passes(run),
                             .top_chance = {1, 2}};
    if (given(run, OPTION_TOP_CHANCE)) {
        parse_fault fault;
        const span text = span_of(run->options[OPTION_TOP_CHANCE]);
        check_parsed(run, OPTION_TOP_CHANCE, parse_chance(&fault, &family.top_chance, text),
                     &fault);
    }
    return family;
}

static void design_shelves(session *run, limit goal)
{
    const machine_family family = read_family(run);
    const least_shelves least = find_least_shelves(run, &family, goal);
    if (given(run, OPTION_JSON)) {
        json_t *answer = start_answer(run, &least.found, goal);
        put_whole(run, answer, "shelves", least.shelves);
        put(run, answer, "least", json_boolean(least.is_least));
        print_answer(run, answer);
        return;
    }
    const char *bias = given(run, OPTION_TOP_CHANCE)
                           ? format(run, " with top chance %s", run->options[OPTION_TOP_CHANCE])
                           : "";
    show_least(run,
               format(run, "It takes %s%u %s%s to bring %s in %s.",
                      least.is_least ? "" : "at most ", least.shelves,
                      least.shelves == 1 ? "shelf" : "shelves", bias,
                      limit_text(run, goal, &family.deck),
                      times_text(run, &least.found.machine, family.passes)),
               &least.found, &least.smaller, goal);
}

/* The first option that is given and that --tolerance cannot vary with, or OPTION_COUNT. */
static option tolerance_conflict(const session *run)
{
    for (option id = OPTION_INVERSE; id <= OPTION_UNLOAD; id++) {
        if (given(run, id)) {
            return id;
        }
    }
    return OPTION_COUNT;
}

static void design_passes(session *run, limit goal)
{
    const bool has_tolerance = given(run, OPTION_SHELVES) &&
                               tolerance_conflict(run) == OPTION_COUNT && !given(run, OPTION_EXACT);
    forbid(run, OPTION_PASSES,
           format(run,
                  "conflicts with a shuffler, since design then finds the passes; leave out one%s",
                  has_tolerance ? ", or add --tolerance" : ""));
    const shuffler chosen = in_view(run, read_shuffler(run));
    const least_passes needed = find_least_passes(run, &chosen, goal);
    if (needed.refusal != NULL) {
        fail(run, "%s", needed.refusal);
    }
    if (needed.times == 0) {
        const uint32_t most = most_times(&chosen);
        fail(run, "not even %s %s shown to bring %s, and a shuffler has at most %d steps",
             times_text(run, &chosen, most), most == 1 ? "is" : "are",
             limit_text(run, goal, &chosen), SHELF_MAX_PASSES);
    }

    const candidate found = {repeated(run, &chosen, needed.times), needed.distance};
    if (given(run, OPTION_JSON)) {
        json_t *answer = start_answer(run, &found, goal);
        put_whole(run, answer, "passes", passes_for(&chosen, needed.times));
        if (chosen.counts_riffles) {
            put_whole(run, answer, "riffles", needed.times);
        }
        put(run, answer, "least", json_boolean(needed.is_least));
        print_answer(run, answer);
        return;
    }
    const candidate smaller = {repeated(run, &chosen, needed.times > 1 ? needed.times - 1 : 1),
                               needed.distance_fewer};
    show_least(run,
               format(run, "It takes %s%s to bring %s.", needed.is_least ? "" : "at most ",
                      times_text(run, &chosen, needed.times), limit_text(run, goal, &chosen)),
               &found, &smaller, goal);
}

static double chance_at(uint32_t steps)
{
    return (double)steps / CHANCE_STEPS;
}

/* In the form of a computed number, whose interval holds the true end. */
static void put_end(session *run, json_t *object, const char *key, const tolerance_end *end)
{
    const double shown = chance_at(end->shown);
    const double outer = chance_at(end->outer);
    json_t *fields = put(run, object, key, json_object());
    put(run, fields, "value", json_real(shown));
    put_text(run, fields, "decimal", real_text(run, shown));
    put_text(run, fields, "accuracy",
             accuracy_name(end->estimated ? SHELF_ACCURACY_ESTIMATE : SHELF_ACCURACY_BOUND));
    put(run, fields, "low", json_real(fmin(shown, outer)));
    put(run, fields, "high", json_real(fmax(shown, outer)));
}

/* Where the distance may truly cross the limit, on each side on which it does. */
static const char *true_ends_text(session *run, const shuffler *fair, limit goal,
                                  const tolerance_end ends[2])
{
    const char *text = "";
    option helpful = OPTION_COUNT;
    for (size_t side = 0; side < 2; side++) {
        const double shown = chance_at(ends[side].shown);
        const double outer = chance_at(ends[side].outer);
        if (shown != outer) {
            text = format(run, "%sThe true %s end lies from %.3f to %.3f. ", text,
                          side == 0 ? "lower" : "upper", fmin(shown, outer), fmax(shown, outer));
        }
        if (helpful == OPTION_COUNT) {
            helpful = option_past_end(run, fair, goal, &ends[side]);
        }
    }
    const bool estimated = ends[0].estimated || ends[1].estimated;
    return format(run, "%s%s%s%s", text,
                  estimated ? "This rests on estimates, at 99% confidence. " : "",
                  estimated && !passes_never_hurt(run, fair)
                      ? "Only some chances between the ends were tried, and from a given order "
                        "less bias can be worse. "
                      : "",
                  helpful == OPTION_PRECISION    ? "A smaller --precision narrows the ends."
                  : helpful == OPTION_WORK_LIMIT ? "A larger --work-limit narrows the ends."
                                                 : "");
}

static void design_tolerance(session *run, limit goal)
{
    if (!given(run, OPTION_SHELVES)) {
        forbid(run, OPTION_TOLERANCE, "needs --shelves");
    }
    if (tolerance_conflict(run) != OPTION_COUNT) {
        forbid(run, tolerance_conflict(run),
               "conflicts with --tolerance, which varies the top chance of equal shelves");
    }
    forbid(run, OPTION_EXACT, "conflicts with --tolerance, which searches in steps of 0.001");
    const shuffler chosen = in_view(run, read_shuffler(run));

    tolerance_end ends[2];
    find_tolerance(run, ends, &chosen, goal);
    if (given(run, OPTION_JSON)) {
        const candidate fair = {chosen, limited_distance(run, &chosen, goal)};
        json_t *answer = start_answer(run, &fair, goal);
        json_t *range = put(run, answer, "tolerance", json_object());
        put_end(run, range, "lowest", &ends[0]);
        put_end(run, range, "highest", &ends[1]);
        print_answer(run, answer);
        return;
    }
    const char *true_ends = true_ends_text(run, &chosen, goal, ends);
    page out = text_page(run);
    /* Estimates are too dear to try every chance, and only that would do from a given order. */
    const bool may_have_gaps =
        !passes_never_hurt(run, &chosen) && (ends[0].estimated || ends[1].estimated);
    page_paragraph(&out,
                   format(run,
                          may_have_gaps ? "With %s, a top chance of %.3f or of %.3f keeps %s. From "
                                          "a given order, one between them may not."
                                        : "With %s, any top chance from %.3f to %.3f keeps %s.",
                          chosen.name, chance_at(ends[0].shown), chance_at(ends[1].shown),
                          limit_text(run, goal, &chosen)));
    page_note(&out, true_ends);
    page_note(&out, assumption_text(run, &chosen));
}

int run_design(session *run)
{
    const limit goal = read_limit(run);
    if (given(run, OPTION_TOLERANCE)) {
        design_tolerance(run, goal);
    } else if (names_shuffler(run)) {
        design_passes(run, goal);
    } else {
        design_shelves(run, goal);
    }
    return EXIT_DONE;
}
