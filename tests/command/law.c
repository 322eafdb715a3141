/* shelf law and shelf simulate. */
#include "shell.h"

COMMAND_SUITE(law);

static double chance_at(const json_t *answer, uint64_t value)
{
    const json_t *law = at(answer, "law");
    for (size_t i = 0; i < json_array_size(law); i++) {
        if (number_at(json_array_get(law, i), "at") == (double)value) {
            return number_at(json_array_get(law, i), "p.value");
        }
    }
    return 0;
}

Test(law, slow_each_name_is_its_statistic)
{
    static const struct {
        const char *words;
        shelf_measure measure;
        uint32_t parameter;
    } cases[] = {
        {"valleys", SHELF_VALLEYS, 0},
        {"peaks", SHELF_PEAKS, 0},
        {"descents", SHELF_DESCENTS, 0},
        {"rising-sequences", SHELF_RISING_SEQUENCES, 0},
        {"inversions", SHELF_INVERSIONS, 0},
        {"fixed-points", SHELF_FIXED_POINTS, 0},
        {"cycles", SHELF_CYCLES, 0},
        {"cycles --length 2", SHELF_CYCLES, 2},
        {"longest-cycle", SHELF_LONGEST_CYCLE, 0},
        {"longest-increasing", SHELF_LONGEST_INCREASING, 0},
        {"guesses", SHELF_GUESSES, 0},
        {"color-changes", SHELF_COLOR_CHANGES, 0},
        {"position --card 2", SHELF_POSITION, 2},
        {"spacing --card 2", SHELF_SPACING, 2},
        {"card-at --position 2", SHELF_CARD_AT, 2},
    };
    const brute orders = brute_force("s2@1/3", 5);
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint64_t values[120];
        double wanted[11] = {0};
        shelf_statistic *statistic = NULL;
        OK(shelf_statistic_new(ctx, &statistic, cases[i].measure, cases[i].parameter));
        OK(shelf_statistic_measure(ctx, values, statistic, orders.decks, 5, COUNT(values)));
        shelf_statistic_free(statistic);
        for (size_t order = 0; order < COUNT(values); order++) {
            wanted[values[order]] += (double)orders.weights[order] / (double)orders.total;
        }
        const char *asked = text("%s --cards 5 --shelves 2 --top-chance 1/3", cases[i].words);
        const json_t *law = answer_of(text("law %s", asked));
        for (uint64_t value = 0; value < COUNT(wanted); value++) {
            CHECK(is_near(chance_at(law, value), wanted[value], 1e-9), "%s", cases[i].words);
        }
        check_covers(answer_of(text("simulate %s --seed 1 --decks 20000", asked)), "mean",
                     number_at(law, "mean.value"));
        HOLDS(output_of(0, text("shelf law %s", asked)), "####");
    }
}

Test(law, ten_shelves_give_the_papers_guesses)
{
    const json_t *law = answer_of("law guesses --shelves 10");
    NEAR(number_at(law, "mean.value"), 9.296597, 1e-7);
    NEAR(number_at(law, "variance.value"), 4.736190, 1e-6);
    const char *said = output_of(0, "shelf law guesses --shelves 10");
    HOLDS(said, "mean 9.2966 and variance 4.73619. A perfect shuffle gives mean 4.53804");
    HOLDS(said, text("9  %.6f  ###", chance_at(law, 9)));
}

Test(law, descents_of_the_deck_and_of_its_inverse_differ)
{
    NEEDS_EXACT();
    static const char asked[] = "law descents --cards 5 --shelves 2 --exact";
    SAME(text_at(answer_of(asked), "law.2.p.exact"), "59/128");
    SAME(text_at(answer_of(text("%s --of-inverse", asked)), "law.2.p.exact"), "63/128");
    HOLDS(output_of(0, text("shelf %s", asked)), "2  59/128\n");
}

Test(law, lists_chances_that_are_too_small_for_a_double)
{
    const json_t *law = answer_of("law valleys --uniform --cards 416");
    cr_assert_eq(json_array_size(at(law, "law")), 208);
    cr_assert(json_is_null(at(law, "law.0.p.value")));
}

Test(law, inversions_have_moments_where_they_have_no_law)
{
    const json_t *moments = answer_of("law inversions --shelves 10");
    cr_assert(json_is_null(at(moments, "law")));
    NEAR(number_at(moments, "mean.value"), 52 * 51 / 4.0, 1e-9);
    check_covers(answer_of("simulate inversions --shelves 10 --seed 2"), "variance",
                 number_at(moments, "variance.value"));
    HOLDS(output_of(0, "shelf law inversions --shelves 10"), "mean 663 and");
}

Test(law, a_simulation_repeats_from_the_seed_that_it_reports)
{
    static const char asked[] = "simulate guesses --routine riffles:2,shelves:10,cut --decks 5000";
    const json_t *first = answer_of(text("%s --threads 1", asked));
    const char *seed = text_at(first, "seed");
    cr_assert(json_equal(first, answer_of(text("%s --threads 3 --seed %s", asked, seed))));
    cr_assert(strcmp(seed, text_at(answer_of(asked), "seed")) != 0);
    SAME(text_at(first, "law.0.p.accuracy"), "estimate");
    HOLDS(output_of(0, text("shelf %s", asked)), "5,000 decks, with --seed 0x");
}

Test(law, a_simulation_measures_the_decks_that_sample_deals)
{
    static const char deck[] = "--uniform --cards 1000 --seed 7 --first 99 --decks 1";
    const json_t *top = answer_of(text("simulate card-at --position 1 %s", deck));
    SAME(output_of(0, text("shelf sample --generator fast %s | cut -d' ' -f1", deck)),
         text("%.0f\n", number_at(top, "law.0.at")));
}

Test(law, refuses_and_says_what_to_do)
{
    refused("law --shelves 10", "name a statistic: valleys, peaks");
    refused("law vallys --shelves 10", "did you mean valleys?");
    refused("law position --shelves 10", "needs --card");
    refused("law position --card 53 --shelves 10", "from 1 to 52");
    refused("law spacing --card 52 --shelves 10", "last of the deck");
    refused("law valleys --card 20 --shelves 10", "the size of the deck is --cards");
    refused("law valleys --length 2 --shelves 10", "does not apply to valleys");
    refused("law valleys --routine shelves:10,cut", "shelf simulate valleys");
    refused("law guesses --shelves 10 --cards 10000", "limit");
    refused("law guesses --shelves 10 --work-limit 1000", "--work-limit raises it");
    refused("simulate valleys --shelves 10 --exact", "does not apply to simulate");
    refused("simulate valleys --shelves 10 --threads 0", "--threads");
}

Test(law, warns_where_the_guessing_strategy_does_not_suit)
{
    static const char *const cases[][2] = {
        {"--riffles 7", "the wrong one for riffles"},
        {"--routine shelves:10,cut", "the wrong one for these decks"},
        {"--shelves 10 --inverse", "the wrong one for these decks"},
        {"--shelves 10 --of-inverse", "the wrong one for the inverse of these decks"},
        {"--shelves 10 --top-chance 0", "may do better"},
        {"--riffles 7 --of-inverse", "may do better"},
        {"--shelves 10", NULL},
        {"--shelves 10 --inverse --of-inverse", NULL},
        {"--uniform", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *asked = text("simulate guesses %s --decks 100 --seed 1", cases[i][0]);
        if (cases[i][1] == NULL) {
            LACKS(output_of(0, text("shelf %s", asked)), "strategy");
        } else {
            HOLDS(output_of(0, text("shelf %s", asked)), cases[i][1]);
            HOLDS(text_at(answer_of(asked), "note"), cases[i][1]);
        }
    }
    HOLDS(output_of(0, "shelf law guesses --riffles 2 --cards 6"), "the wrong one for riffles");
    LACKS(output_of(0, "shelf simulate valleys --riffles 7 --decks 100"), "strategy");
}

Test(law, offers_a_simulation_only_if_it_would_run)
{
    static const char large[] = "inversions --shelves 10 --cards 5794";
    refused(text("simulate %s --decks 1", large), "limit");
    LACKS(output_of(0, text("shelf law %s", large)), "simulat");
    HOLDS(output_of(0, "shelf law inversions --shelves 10 --cards 5793"), "shelf simulate");
    refused("law inversions --shelves 10 --work-limit 1", "--work-limit raises it");
}

Test(law, offers_to_leave_out_exact_only_if_that_helps)
{
    NEEDS_EXACT();
    refused("law guesses --shelves 10 --cards 400 --work-limit 3e10 --exact",
            "leaving out --exact");
    refused("prob --shelves 10 --deck \"$(seq 5001)\" --exact", "leaving out --exact");
    static const char *const no_help[] = {"law longest-increasing --shelves 10 --cards 2000",
                                          "law valleys --shelves 10 --cards 10001",
                                          "law valleys --riffles 1000 --passes 2",
                                          "analyze --shelves 10 --work-limit 100"};
    for (size_t i = 0; i < COUNT(no_help); i++) {
        refused(no_help[i], "limit");
        LACKS(shell(text("shelf %s --exact", no_help[i])).err, "--exact");
    }
}

Test(law, offers_a_higher_limit_only_if_one_would_do)
{
    static const char machine[] = "law guesses --shelves 1000 --top-chance 0.4 --cards 100";
    refused(text("%s --passes 2 --memory-limit 1", machine), "--memory-limit raises it");
    refused(text("%s --passes 9", machine), "over the memory limit");
    LACKS(shell(text("shelf %s --passes 9", machine)).err, "--memory-limit");
}
