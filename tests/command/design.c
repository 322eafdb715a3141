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

Test(design, slow_finds_the_least_passes)
{
    const json_t *shoe = answer_of("design --shelves 10 --cards 416");
    cr_assert(number_at(shoe, "passes") == 3 && json_is_true(at(shoe, "least")));
    cr_assert_eq(number_at(answer_of("design --riffles 1"), "riffles"), 10);
    HOLDS(output_of(0, "shelf design --shelves 10"), "It takes 2 passes");
    HOLDS(output_of(0, "shelf design --routine shelves:10,cut,shelves:10,shelves:10,shelves:10 "
                       "--below 0.5"),
          "It takes 1 pass");
}

Test(design, slow_the_tolerance_ends_where_analyze_says)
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
    refused("design --signs=+", "not even 1,024 passes");
    refused("design --shelves 10 --passes 2", "--passes conflicts");
    refused("design --inverse", "needs a shuffler");
    refused("design --tolerance", "needs --shelves");
    refused("design --tolerance --shelves 200 --top-chance 0.6", "conflicts with --tolerance");
    refused("design --tolerance --shelves 10", "even with no bias");
}

static void check_agreement(const char *asked)
{
    const json_t *design = answer_of(text("design %s", asked));
    const double passes = number_at(design, "passes");
    for (int fewer = 0; fewer < 2; fewer++) {
        const json_t *analysis = answer_of(text("analyze %s --passes %.0f", asked, passes - fewer));
        CHECK(number_at(analysis, "passes_needed") == passes &&
                  json_equal(at(analysis, "least"), at(design, "least")) &&
                  json_is_true(at(analysis, "adequate")) == !fewer,
              "%s: design finds %g passes, but: %s", asked, passes,
              text_at(analysis, "conclusion"));
    }
}

Test(design, slow_finds_the_passes_that_analyze_does)
{
    cr_assert_eq(number_at(answer_of("analyze --shelves 10 --top-chance 1"), "passes_needed"), 3);

    /* At these limits the search and the verdict, whose samples differ, fall on either side. */
    for (int seed = 0; seed < 8; seed++) {
        check_agreement(text(
            "--shelves 4 --cards 20 --top-chance 0.6 --precision 0.02 --below 0.0825 --seed %d",
            seed));
    }
}

Test(design, slow_analyze_accepts_the_ends_of_an_estimated_tolerance)
{
    for (int seed = 0; seed < 3; seed++) {
        const char *asked =
            text("--shelves 6 --passes 2 --cards 20 --precision 0.01 --seed %d", seed);
        const json_t *range = at(answer_of(text("design --tolerance %s", asked)), "tolerance");
        static const char *const ends[] = {"lowest.decimal", "highest.decimal"};
        for (size_t i = 0; i < COUNT(ends); i++) {
            const char *end = text("analyze %s --top-chance %s", asked, text_at(range, ends[i]));
            CHECK(json_is_true(at(answer_of(end), "adequate")), "%s", end);
        }
    }
}

Test(design, slow_offers_only_what_helps)
{
    static const char tolerance[] = "shelf design --tolerance --shelves 6 --passes 2 --cards 20";
    HOLDS(output_of(0, text("%s --precision 0.02", tolerance)), "A smaller --precision");
    LACKS(output_of(0, text("%s --metric separation --below 0.2", tolerance)), "--precision");
    LACKS(output_of(0, "shelf design --tolerance --shelves 40 --cards 2 --below 1"), "The true");
    HOLDS(shell("shelf design --shelves 10 --passes 2").err, "or add --tolerance");
    LACKS(shell("shelf design --riffles 7 --passes 2").err, "--tolerance");
    refused("design --below 1e-300", "try more --passes");
    refused("design --tolerance --shelves 10", "try more --shelves or --passes");
    refused("design --routine cut,cut --cards 5", "not even 512 passes");
}
