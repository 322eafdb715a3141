#include "shell.h"

COMMAND_SUITE(prob);

Test(prob, options_and_routines_build_the_model_that_they_name)
{
    static const char *const cases[][2] = {
        {"--shelves 2", "s2"},
        {"--shelves 2 --passes 2 --inverse", "~s2*2"},
        {"--lazy 2", "l2"},
        {"--signs --+- --passes 2", "--+-*2"},
        {"--riffles 2 --passes 2", "r2*4"},
        {"--uniform", "u"},
        {"--shelves 3 --top-chance 25% --shelf-weights 0.5,1/4,1", "s3@1/4:2,1,4"},
        {"--shelves 2 --shelf-weights 1,3 --unload order", "s2:1,3"},
        {"--routine riffles:2,shelves:2,cut", "r2*2 s2 cut"},
        {"--routine signs:++-,shelves:2:top-chance=0.2:shelf-weights=1,2", "++- s2@1/5:1,2"},
        {"--routine lazy:1:inverse,signs:+-- --passes 2", "~l1 +-- ~l1 +--"},
        {"--routine riffles:1,signs:++-:passes=2 --inverse", "~++-*2 ~r2"},
    };
    static const uint16_t deck[] = {2, 4, 5, 3, 1};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const brute law = brute_force(cases[i][1], COUNT(deck));
        const double wanted = (double)law.weights[rank_of(deck, COUNT(deck))] / (double)law.total;
        const json_t *answer = answer_of(text("prob %s --deck '2 4, 5,3  1'", cases[i][0]));
        CHECK(wanted > 0 && is_near(number_at(answer, "probability.value"), wanted, 1e-9), "%s",
              cases[i][0]);
    }
}

Test(prob, gives_fractions_in_lowest_terms)
{
    NEEDS_EXACT();
    SAME(text_at(answer_of("prob --shelves 1 --deck 2,3,1 --exact"), "probability.exact"), "1/4");
    SAME(text_at(answer_of("prob --shelves 1 --deck 2,1,3 --exact"), "probability.exact"), "0/1");
    HOLDS(output_of(0, "shelf prob --shelves 1 --deck 2,3,1 --exact"), "Exactly: 1/4");
}

Test(prob, tells_a_tiny_chance_from_none)
{
    const json_t *tiny = answer_of("prob --uniform --deck \"$(seq 416)\"");
    cr_assert(json_is_null(at(tiny, "probability.value")));
    HOLDS(text_at(tiny, "probability.decimal"), "e-911");
    cr_assert_eq(number_at(answer_of("prob --shelves 1 --deck 2,1,3"), "probability.value"), 0);
    HOLDS(output_of(0, "shelf prob --shelves 1 --deck 2,1,3"), "cannot occur");
    HOLDS(output_of(0, "shelf prob --shelves 1 --deck 2,3,1"), "0.25. That is 1.5 times");
}

Test(prob, refuses_a_bad_deck)
{
    refused("prob --shelves 2 --shelf-weights 1,3 --unload random --deck 1,2,3,4,5,6,7,8",
            "at random");
    refused("prob --shelves 2", "needs --deck");
    refused("prob --shelves 2 --deck 2 3 1", "in quotes");
    refused("prob --shelves 2 --deck 1,2,2", "--deck: card 2");
    refused("prob --shelves 2 --deck 1,2,4", "4");
    refused("prob --shelves 2 --deck 0,1,2", "'0' is not a card");
    refused("prob --shelves 2 --deck 65537", "'65537' is not a card");
    refused("prob --shelves 2 --deck ,", "no cards");
    refused("prob --shelves 2 --deck 1,2 --cards 52", "--cards is 52, but --deck has 2");
}
