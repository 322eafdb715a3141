/* How numbers are printed: ranges, rounding outward, and figures near a limit. */
#include <stdlib.h>

#include "shell.h"

COMMAND_SUITE(numbers);

static const char *after(const char *said, const char *words)
{
    HOLDS(said, words);
    return strstr(said, words) + strlen(words);
}

static double number_after(const char *said, const char *words)
{
    return strtod(after(said, words), NULL);
}

/* The text goes on as "LOW ... HIGH", with `joint` between, and must hold the interval closely. */
static void check_encloses(const char *said, const char *joint, const json_t *number, double slack)
{
    const double low = strtod(said, NULL);
    const double high = number_after(said, joint);
    CHECK(low <= number_at(number, "low") && low >= number_at(number, "low") - slack &&
              high >= number_at(number, "high") && high <= number_at(number, "high") + slack,
          "%.40s does not fit %.9g to %.9g", said, number_at(number, "low"),
          number_at(number, "high"));
}

Test(numbers, slow_a_range_has_no_midpoint_in_words_tables_or_charts)
{
    static const char asked[] = "analyze --routine shelves:5,cut,shelves:5 --cards 26 --below 0.2";
    const json_t *range = at(answer_of(asked), "tv");
    cr_assert(json_is_true(at(range, "range")));
    const char *said = output_of(0, text("shelf %s --html page.html", asked));
    check_encloses(after(said, "total variation is between "), " and ", range, 0.01);
    check_encloses(after(said, "> 1 "), " to ", range, 0.01);
    HOLDS(said, "\"to\" marks a range");
    LACKS(said, "+-");
    LACKS(said, "--precision");

    /* The band is at the first row, which has no point of the same color. */
    const char *curve = after(read_file("page.html"), "<g stroke=\"#2166ac\"");
    const double band = number_after(after(curve, "class=\"range\""), "d=\"M");
    LACKS(text("%.*s", (int)(strstr(curve, "</g>") - curve), curve), text("cx=\"%.1f\"", band));
}

Test(numbers, slow_intervals_are_rounded_outward)
{
    for (int seed = 0; seed < 6; seed++) {
        const char *asked = text("simulate valleys --shelves 3 --decks 5000 --seed %d", seed);
        const json_t *answer = answer_of(asked);
        const char *said = after(output_of(0, text("shelf %s", asked)), "99% interval ");
        check_encloses(said, " to ", at(answer, "mean"), 0.01);
        check_encloses(after(said, "99% interval "), " to ", at(answer, "variance"), 0.1);
    }
    static const char routine[] = "analyze --routine riffles:1,shelves:1000 --cards 12";
    check_encloses(after(output_of(0, text("shelf %s", routine)), "simulated (99% interval "),
                   " to ", at(answer_of(routine), "best_guesses"), 0.01);
}

Test(numbers, a_margin_covers_its_interval)
{
    for (int seed = 0; seed < 4; seed++) {
        const char *asked = text(
            "design --shelves 10 --top-chance 0.6 --precision 0.02 --below 0.2 --seed %d", seed);
        const json_t *distance = at(answer_of(asked), "distance");
        const char *cell = after(output_of(0, text("shelf %s", asked)), "2 passes of 10 shelves");
        const double value = number_after(cell, "3/5 ");
        const double margin = number_after(cell, "+-");
        cr_assert_leq(value - margin, number_at(distance, "low") + 1e-12);
        cr_assert_geq(value + margin, number_at(distance, "high") - 1e-12);
    }
}

Test(numbers, slow_bounds_are_rounded_up)
{
    for (int shelves = 3000; shelves < 3004; shelves++) {
        const char *asked = text("analyze --shelves %d", shelves);
        cr_assert_geq(number_after(output_of(0, text("shelf %s", asked)), "on separation is "),
                      number_at(answer_of(asked), "birthday_bound.value"));
    }
    const json_t *rows = at(answer_of("analyze --routine cut,shelves:100 --passes 6"), "by_pass");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *bound = at(rows, text("%zu.linf", i));
        cr_assert_geq(strtod(text_at(bound, "decimal"), NULL), number_at(bound, "high"));
    }
    for (int seed = 0; seed < 4; seed++) {
        output_of(0, text("shelf sample --shelves 1 --cards 12 --decks 20 --seed %d >log", seed));
        const json_t *p_value = at(answer_with(1, "audit log"), "p_value");
        cr_assert_geq(strtod(text_at(p_value, "decimal"), NULL), number_at(p_value, "value"));
    }
}

/* The total variation of 200 shelves is 0.010278432 to nine places, and 0.0102784 to seven. */
Test(numbers, a_figure_near_the_limit_shows_its_side)
{
    const char *over = output_of(0, "shelf analyze --shelves 200 --below 0.01027841");
    HOLDS(over, "is 0.01027843, not under the limit of 0.01027841.");
    HOLDS(after(over, "> 1 "), "0.01027843 ");
    HOLDS(output_of(0, "shelf analyze --shelves 10 --below 0.99999999"),
          "under the limit of 0.99999999.");
    const char *found = output_of(0, "shelf design --below 0.01027841");
    HOLDS(found, "201 shelves to bring total variation under 0.01027841 ");
    HOLDS(found, "0.01027843\n");
    refused("analyze --shelves 10 --below 1.0000001", "is 1.0000001, but");
    refused("analyze --shelves 10 --precision 0.5000001", "to 0.5, not 0.5000001");
}

Test(numbers, slow_a_distance_that_rounds_to_the_limit_is_judged_by_its_fraction)
{
    static const char shoe[] = "shelf analyze --shelves 10 --cards 416 --below 1";
    if (!shelf_has_exact()) {
        const char *said = output_of(0, shoe);
        HOLDS(said, "Not shown to be adequate");
        HOLDS(said, "is about 1, which");
        HOLDS(said, "this build has no exact arithmetic");
        HOLDS(output_of(0, "shelf design --cards 416 --below 1"), "It takes at most");
        return;
    }
    for (int exact = 0; exact < 2; exact++) {
        const char *said = output_of(0, text("%s %s", shoe, exact ? "--exact" : ""));
        HOLDS(said, "Adequate: ");
        HOLDS(said, "is just under the limit of 1.");
        HOLDS(after(said, "> 1 "), " <1 ");
    }
    /* With ten labels two cards share one with chance 1/10, so total variation is 1/20. */
    HOLDS(output_of(0, "shelf analyze --signs ++++++++++ --cards 2"),
          "is 0.05, not under the limit of 0.05");
}
