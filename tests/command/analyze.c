#include "shell.h"

COMMAND_SUITE(analyze);

Test(analyze, leads_with_the_conclusion_then_the_guesses_then_the_passes)
{
    const char *said = output_of(0, "shelf analyze --shelves 10");
    cr_assert(strncmp(said, "Not adequate", strlen("Not adequate")) == 0);
    static const char *const in_order[] = {
        "0.999999", "2 passes are enough", "9.30 of the 52", "against 4.54", "> 1 ", "0.0102784"};
    for (size_t i = 0; i < COUNT(in_order); i++) {
        HOLDS(said, in_order[i]);
        said = strstr(said, in_order[i]);
    }
    HOLDS(output_of(0, "shelf analyze --shelves 10 --passes 2"), "Adequate: ");
}

Test(analyze, slow_ten_shelves_need_two_passes_for_a_deck_and_three_for_a_shoe)
{
    const json_t *once = answer_of("analyze --shelves 10");
    NEAR(number_at(once, "tv.value"), 0.999999, 1e-6);
    NEAR(number_at(once, "guesses.value"), 9.296597, 1e-7);
    NEAR(number_at(once, "by_pass.1.birthday_bound.value"), 0.9687957403, 1e-9);
    cr_assert(json_is_false(at(once, "adequate")) && number_at(once, "passes_needed") == 2);
    cr_assert(json_is_integer(at(once, "passes_needed")));
    cr_assert_null(json_object_get(at(once, "tv"), "exact"));

    const json_t *twice = answer_of("analyze --shelves 10 --passes 2");
    NEAR(number_at(twice, "tv.value"), 0.0102784, 1e-5);
    NEAR(number_at(twice, "guesses.value"), field(at(reference("guesses_52_cards"), "6"), "mean"),
         1e-9);
    cr_assert(json_is_true(at(twice, "adequate")) && number_at(twice, "passes_needed") == 2);
    cr_assert(json_is_false(at(answer_of("analyze --shelves 200 --below 1%"), "adequate")));
    cr_assert(json_is_false(at(answer_of("analyze --shelves 200 --metric linf"), "adequate")));

    const json_t *shoe = answer_of("analyze --shelves 10 --passes 2 --cards 416");
    NEAR(number_at(shoe, "tv.value"), 0.961446, 1e-6);
    NEAR(number_at(shoe, "by_pass.2.tv.value"), 0.00461418, 1e-6);
    cr_assert_eq(number_at(shoe, "passes_needed"), 3);
}

static void check_distances(const json_t *answer, const json_t *row)
{
    static const char *const keys[] = {"tv", "separation", "linf", "chi2"};
    for (size_t i = 0; i < COUNT(keys); i++) {
        NEAR(number_at(at(answer, keys[i]), "value"), field(row, keys[i]), 1e-9);
    }
}

Test(analyze, slow_matches_the_reference_for_riffles_signs_and_bias)
{
    const json_t *riffles = answer_of("analyze --riffles 7");
    check_distances(riffles, at(reference("riffle_distances_52_cards"), "2"));
    cr_assert(number_at(riffles, "riffles_needed") == 10 &&
              number_at(riffles, "passes_needed") == 2);
    cr_assert(json_is_null(at(riffles, "guesses")));

    const json_t *row = at(reference("sign_distances_12_cards"), "0");
    check_distances(answer_of(text("analyze --cards 12 --signs %s", text_at(row, "signs"))), row);

    const json_t *biased = answer_of("analyze --shelves 200 --top-chance 0.55");
    check_distances(biased, at(reference("biased_distances_52_cards"), "1"));
    NEAR(number_at(biased, "tv.value"), 0.0240076, 1e-5);
}

Test(analyze, slow_exact_gives_fractions_and_names_what_has_none)
{
    NEEDS_EXACT();
    const char *fraction = json_string_value(reference("exact_tv_52_cards_200_shelves"));
    SAME(text_at(answer_of("analyze --shelves 10 --passes 2 --exact"), "tv.exact"), fraction);
    HOLDS(output_of(0, "shelf analyze --shelves 200 --exact"), fraction);

    const json_t *big = answer_of("analyze --shelves 10 --passes 3 --cards 1200 --exact");
    SAME(text_at(big, "tv.accuracy"), "exact");
    HOLDS(text_at(big, "chi2.exact"), "/");
    HOLDS(text_at(big, "note"), "relative entropy (rounded), guesses (");
    refused("analyze --shelves 10 --cards 5001 --exact", "limit of 5000 cards");
}

Test(analyze, slow_keeps_the_digits_of_numbers_past_a_double)
{
    const json_t *huge = answer_of("analyze --shelves 10 --cards 10000");
    cr_assert(json_is_null(at(huge, "linf.value")));
    HOLDS(text_at(huge, "linf.decimal"), "e+");
    SAME(text_at(huge, "guesses.accuracy"), "estimate");

    const json_t *tiny = answer_of("analyze --shelves 10 --passes 64");
    cr_assert(number_at(tiny, "tv.value") > 0 && number_at(tiny, "tv.value") < 1e-80);
    cr_assert_lt(json_array_size(at(tiny, "by_pass")), 12);
    NEAR(number_at(tiny, "guesses.value"), 4.538044, 1e-6);
}

Test(analyze, slow_one_card_is_shuffled_and_one_sign_never_is)
{
    const json_t *one = answer_of("analyze --shelves 10 --cards 1");
    cr_assert(json_is_true(at(one, "adequate")) && number_at(one, "tv.value") == 0);
    cr_assert(number_at(one, "passes_needed") == 1 && number_at(one, "guesses.value") == 1);

    const json_t *never = answer_of("analyze --signs=+");
    SAME(text_at(never, "verdict"), "inadequate");
    cr_assert(json_is_null(at(never, "passes_needed")));
    NEAR(number_at(never, "guesses.value"), 52, 1e-9);
    HOLDS(text_at(never, "conclusion"), "Not even 1,024 passes");
}

Test(analyze, slow_is_adequate_only_if_the_whole_interval_is_under_the_limit)
{
    static const char machine[] =
        "analyze --shelves 10 --passes 2 --top-chance 0.6 --precision 0.02";
    const json_t *loose = answer_of(text("%s --below 0.9", machine));
    SAME(text_at(loose, "tv.accuracy"), "estimate");
    SAME(text_at(loose, "separation.accuracy"), "bound");
    SAME(text_at(loose, "verdict"), "adequate");

    const double inside = (number_at(loose, "tv.value") + number_at(loose, "tv.high")) / 2;
    const json_t *open = answer_of(text("%s --below %.9f", machine, inside));
    cr_assert(json_is_false(at(open, "adequate")) && number_at(open, "passes_needed") == 3);
    HOLDS(text_at(open, "conclusion"), "Not shown to be adequate");
}

Test(analyze, slow_a_routine_gets_bounds_and_simulated_guesses)
{
    const json_t *routine = answer_of("analyze --routine cut,riffles:2,shelves:100");
    SAME(text_at(routine, "shuffler"), "a random cut, then 2 riffles, then 100 shelves");
    SAME(text_at(routine, "separation.accuracy"), "bound");
    cr_assert_lt(number_at(routine, "tv.high"), 0.05);
    SAME(text_at(routine, "guesses.accuracy"), "estimate");
    const char *poor = output_of(0, "shelf analyze --routine riffles:2,shelves:10");
    HOLDS(poor, "total variation is between");
    HOLDS(poor, "simulated");
    const json_t *cut = answer_of("analyze --routine shelves:10,cut");
    cr_assert(json_is_null(at(cut, "guesses")) && number_at(cut, "best_guesses.low") > 9);
}

Test(analyze, slow_offers_the_option_that_narrows_the_interval_and_no_other)
{
    static const char machine[] = "analyze --shelves 10 --passes 2 --top-chance 0.6";
    const json_t *coarse = answer_of(text("%s --precision 0.02 --below 0.04", machine));
    HOLDS(text_at(coarse, "reason"), "A smaller --precision");
    SAME(text_at(answer_of(text("%s --precision 0.003 --below 0.04", machine)), "verdict"),
         "adequate");

    const json_t *starved = answer_of(text("%s --work-limit 3e7 --below 0.025", machine));
    HOLDS(text_at(starved, "reason"), "a larger --work-limit");
    LACKS(text_at(starved, "reason"), "--precision");

    /* At this precision the library takes no sample, and gives its bound. */
    const json_t *unsampled = answer_of(text("%s --precision 0.5", machine));
    SAME(text_at(unsampled, "tv.accuracy"), "bound");
    HOLDS(text_at(unsampled, "reason"), "A smaller --precision");

    const json_t *bound = answer_of(text("%s --precision 0.5 --metric separation", machine));
    HOLDS(text_at(bound, "reason"), "Only an upper bound");
    LACKS(text_at(bound, "reason"), "--");
}

Test(analyze, slow_more_passes_than_are_enough_are_adequate)
{
    /* With this much work, three passes can be estimated and four cannot. */
    const json_t *answer = answer_of("analyze --shelves 10 --top-chance 1 --passes 4 --below 0.1 "
                                     "--precision 0.02 --work-limit 3e9");
    cr_assert_gt(number_at(answer, "tv.high"), 0.1);
    SAME(text_at(answer, "verdict"), "adequate");
    cr_assert_eq(number_at(answer, "passes_needed"), 3);
    HOLDS(text_at(answer, "conclusion"), "under the limit of 0.1, since after 3 passes it is 0.0");
}

Test(analyze, slow_says_that_no_fewer_would_do_only_if_that_is_shown)
{
    HOLDS(output_of(0, "shelf analyze --shelves 10 --passes 2"), "No fewer would do.");
    const json_t *open =
        answer_of("analyze --shelves 10 --top-chance 0.6 --passes 3 --precision 0.02 --below 0.04");
    cr_assert(number_at(open, "passes_needed") == 3 && json_is_false(at(open, "least")));
    LACKS(text_at(open, "conclusion"), "No fewer");
}

Test(analyze, slow_total_variation_can_put_another_metric_over_its_limit)
{
    static const char asked[] = "analyze --routine overhand:1/2 --cards 12 --work-limit 1e8";
    const json_t *over = answer_of(text("%s --metric entropy --below 1.5", asked));
    SAME(text_at(over, "verdict"), "inadequate");
    HOLDS(text_at(over, "conclusion"), "relative entropy is between");

    /* The truth is ln 12! - 11 ln 2 = 12.4, and the bound is ln 12! = 20.0. */
    SAME(text_at(answer_of(text("%s --metric entropy --below 13", asked)), "verdict"), "not shown");
}

Test(analyze, says_how_fast_a_bettor_could_gain)
{
    /* The relative entropies are 14.87 and 0.000322 nats, and a doubling is ln 2. */
    HOLDS(output_of(0, "shelf analyze --shelves 10"), "about 21 times a deck, and no faster");
    HOLDS(output_of(0, "shelf analyze --shelves 200"), "about once in 2,200 decks");
    HOLDS(output_of(0, "shelf analyze --uniform"), "can gain nothing");
    HOLDS(output_of(0, "shelf analyze --shelves 10 --passes 2 --top-chance 0.51 --cards 20"),
          "that is the end of a 99% interval, and no gain was shown");
    const json_t *answer = answer_of("analyze --shelves 10");
    NEAR(number_at(answer, "counter_guesses.value"), 4.538044, 1e-6);
    NEAR(number_at(answer, "best_guesses.value"), 9.3, 0.01);
    NEAR(number_at(answer, "bankroll_growth.value"), number_at(answer, "relative_entropy.value"),
         1e-9);
}

Test(analyze, counts_inverse_riffles_by_that_name)
{
    const json_t *answer = answer_of("analyze --riffles 2 --inverse --cards 6");
    HOLDS(text_at(answer, "conclusion"), "after 2 inverse riffles on 6 cards");
    HOLDS(text_at(answer, "conclusion"), "inverse riffles are enough");
}

Test(analyze, the_seed_chooses_the_sample)
{
    static const char asked[] =
        "design --shelves 4 --cards 20 --top-chance 0.6 --precision 0.02 --below 0.2 --seed";
    const double first = number_at(answer_of(text("%s 1", asked)), "distance.value");
    cr_assert_eq(number_at(answer_of(text("%s 0x1", asked)), "distance.value"), first);
    cr_assert_neq(number_at(answer_of(text("%s 257", asked)), "distance.value"), first);
}
