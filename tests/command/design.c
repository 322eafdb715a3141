#include "shell.h"

COMMAND_SUITE(design);

Test(design, finds_the_least_shelves)
{
    cr_assert_eq(number_at(answer_of("design --metric tv --below 0.01"), "shelves"), 203);
    cr_assert_eq(number_at(answer_of("design --metric separation --below 1/100"), "shelves"), 742);
    cr_assert_eq(number_at(answer_of("design --metric linf --below 1e-2"), "shelves"), 1054);
    cr_assert_eq(number_at(answer_of("design --below 0.01 --passes 2"), "shelves"), 11);
    HOLDS(output_of(0, "shelf design --below 0.01"), "It takes 203 shelves");

    const json_t *entropy = answer_of("design --metric entropy --below 0.001");
    const char *fewer = text("analyze --shelves %.0f", number_at(entropy, "shelves") - 1);
    cr_assert_lt(number_at(entropy, "distance.value"), 0.001);
    cr_assert_geq(number_at(answer_of(fewer), "relative_entropy.value"), 0.001);
}

Test(design, finds_the_least_passes)
{
    const json_t *shoe = answer_of("design --shelves 10 --cards 416");
    cr_assert(number_at(shoe, "passes") == 3 && json_is_true(at(shoe, "least")));
    cr_assert_eq(number_at(answer_of("design --riffles 1"), "riffles"), 10);
    HOLDS(output_of(0, "shelf design --shelves 10"), "It takes 2 passes");
    HOLDS(output_of(0, "shelf design --routine shelves:10,cut,shelves:10,shelves:10,shelves:10 "
                       "--below 0.5"),
          "It takes 1 pass");
}

Test(design, the_tolerance_ends_where_analyze_says)
{
    const json_t *range = answer_of("design --shelves 40 --cards 20 --tolerance");
    const double ends[] = {number_at(range, "tolerance.lowest.value"),
                           number_at(range, "tolerance.highest.value")};
    cr_assert(ends[0] < 0.5 && ends[1] > 0.5);
    for (int i = 0; i < 4; i++) {
        const bool within = i < 2;
        const double chance = ends[i % 2] + (within ? 0 : i % 2 == 0 ? -0.001 : 0.001);
        const json_t *answer =
            answer_of(text("analyze --shelves 40 --cards 20 --top-chance %.3f", chance));
        CHECK(json_is_true(at(answer, "adequate")) == within, "at %g", chance);
    }
    HOLDS(output_of(0, "shelf design --shelves 40 --cards 20 --tolerance"),
          text("from %.3f to %.3f", ends[0], ends[1]));
}

Test(design, refuses_what_has_no_answer)
{
    refused("design --signs=+", "1024");
    refused("design --shelves 10 --passes 2", "--passes conflicts");
    refused("design --inverse", "needs a shuffler");
    refused("design --tolerance", "needs --shelves");
    refused("design --tolerance --shelves 200 --top-chance 0.6", "conflicts with --tolerance");
    refused("design --tolerance --shelves 10", "even with no bias");
}
