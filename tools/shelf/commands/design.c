/* shelf design: the least shelves or passes that meet a limit, and the bias that they bear. */
#include "commands/commands.h"
#include "output/distance_table.h"
#include "output/words.h"

static uint32_t read_passes(session *run)
{
    return (uint32_t)whole_option(run, OPTION_PASSES, 1, SHELF_MAX_PASSES, 1);
}

static const char *limit_text(session *run, limit goal, uint32_t cards)
{
    return format(run, "%s under %g on %s", figure_name(goal.metric), goal.below,
                  counted(run, cards, "card", "cards"));
}

static json_t *start_answer(session *run, const shuffler *found, limit goal)
{
    json_t *answer = new_answer(run, found);
    put_limit(run, answer, goal);
    put_number(run, answer, "distance", find_distance(run, found, goal));
    return answer;
}

/* The conclusion, then the distance of what was found beside that of the next smaller choice. */
static void show_least(session *run, const char *conclusion, const shuffler *found,
                       const shuffler *smaller, limit goal)
{
    const shelf_number *distance = find_distance(run, found, goal);
    table rows = new_table(run, "lr", 3);
    ADD_ROW(&rows, "shuffler", figure_name(goal.metric));
    if (smaller != NULL) {
        ADD_ROW(&rows, smaller->name, number_cell(run, find_distance(run, smaller, goal)));
    }
    ADD_ROW(&rows, found->name, number_cell(run, distance));

    page out = text_page(run);
    page_paragraph(&out, conclusion);
    page_table(&out, &rows);
    const char *fraction = fraction_text(run, distance);
    if (given(run, OPTION_EXACT)) {
        page_paragraph(&out, fraction != NULL ? format(run, "Exactly: %s", fraction)
                                              : "No exact fraction is within reach.");
    }
}

static shuffler machine_of(session *run, uint32_t shelves)
{
    const shuffler once = plain_shuffler(run, shelves, read_cards(run));
    return repeated(run, &once, read_passes(run));
}

static void design_shelves(session *run, limit goal)
{
    const uint32_t cards = read_cards(run);
    const uint32_t passes = read_passes(run);
    uint32_t shelves = 0;
    progress_stage(run, "seeking the least shelves");
    check(run, shelf_least_shelves(run->ctx, &shelves, passes, cards, goal.metric, goal.below));

    const shuffler found = machine_of(run, shelves);
    if (given(run, OPTION_JSON)) {
        json_t *answer = start_answer(run, &found, goal);
        put_whole(run, answer, "shelves", shelves);
        print_answer(run, answer);
        return;
    }
    const shuffler smaller = machine_of(run, shelves > 1 ? shelves - 1 : 1);
    show_least(run,
               format(run, "It takes %u %s to bring %s in %s.", shelves,
                      shelves == 1 ? "shelf" : "shelves", limit_text(run, goal, cards),
                      times_text(run, &found, passes)),
               &found, shelves > 1 ? &smaller : NULL, goal);
}

static void design_passes(session *run, limit goal)
{
    forbid(run, OPTION_PASSES,
           "conflicts with a shuffler, since design then finds the passes; leave out one, or add "
           "--tolerance");
    survey made = {.chosen = read_shuffler(run), .goal = goal};
    const shuffler *chosen = &made.chosen;
    check(run, find_needed(run, &made, EFFORT_FULL));

    const shuffler found = repeated(run, chosen, made.needed);
    if (given(run, OPTION_JSON)) {
        json_t *answer = start_answer(run, &found, goal);
        put_whole(run, answer, "passes", passes_for(chosen, made.needed));
        if (chosen->counts_riffles) {
            put_whole(run, answer, "riffles", made.needed);
        }
        put(run, answer, "least", json_boolean(made.needed_is_least));
        print_answer(run, answer);
        return;
    }
    const shuffler smaller = repeated(run, chosen, made.needed > 1 ? made.needed - 1 : 1);
    show_least(run,
               format(run, "It takes %s%s to bring %s.", made.needed_is_least ? "" : "at most ",
                      times_text(run, chosen, made.needed), limit_text(run, goal, chosen->cards)),
               &found, made.needed > 1 ? &smaller : NULL, goal);
}

static void design_tolerance(session *run, limit goal)
{
    if (!given(run, OPTION_SHELVES)) {
        forbid(run, OPTION_TOLERANCE, "needs --shelves");
    }
    for (option id = OPTION_INVERSE; id <= OPTION_UNLOAD; id++) {
        forbid(run, id, "conflicts with --tolerance, which varies the top chance of equal shelves");
    }
    forbid(run, OPTION_EXACT, "conflicts with --tolerance, which searches in steps of 0.001");
    const shuffler chosen = read_shuffler(run);
    const uint32_t shelves = (uint32_t)whole_option(run, OPTION_SHELVES, 1, SHELF_MAX_SHELVES, 1);

    shelf_number *ends[2] = {NULL, NULL};
    progress_stage(run, "seeking the range of top chances");
    check(run, shelf_top_chance_tolerance(run->ctx, &ends[0], &ends[1], shelves, chosen.times,
                                          chosen.cards, goal.metric, goal.below));
    const shelf_number *lowest = keep_number(run, ends[0]);
    const shelf_number *highest = keep_number(run, ends[1]);
    if (given(run, OPTION_JSON)) {
        json_t *answer = start_answer(run, &chosen, goal);
        json_t *range = put(run, answer, "tolerance", json_object());
        put_number(run, range, "lowest", lowest);
        put_number(run, range, "highest", highest);
        print_answer(run, answer);
        return;
    }
    page out = text_page(run);
    page_paragraph(&out,
                   format(run, "With %s, any top chance from %.3f to %.3f keeps %s.", chosen.name,
                          shelf_number_to_double(lowest), shelf_number_to_double(highest),
                          limit_text(run, goal, chosen.cards)));
    page_note(&out, format(run, "The true ends lie from %.3f to %.3f and from %.3f to %.3f%s.",
                           shelf_number_low(lowest), shelf_number_high(lowest),
                           shelf_number_low(highest), shelf_number_high(highest),
                           shelf_number_accuracy(highest) == SHELF_ACCURACY_ESTIMATE
                               ? ", by estimates with 99% intervals; --precision narrows them"
                               : ""));
}

int run_design(session *run)
{
    const limit goal = read_limit(run);
    if (given(run, OPTION_TOLERANCE)) {
        design_tolerance(run, goal);
    } else if (has_shuffler(run)) {
        design_passes(run, goal);
    } else {
        design_shelves(run, goal);
    }
    return EXIT_DONE;
}
