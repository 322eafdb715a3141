#include "input/parse.h"
#include "shell.h"

SUITE(parse);

static parse_fault fault;

#define REJECTS(call, words) \
    CHECK(!(call) && strstr(fault.text, words) != NULL, "%s: \"%s\"", #call, fault.text)

Test(parse, whole_numbers_to_the_edge_of_64_bits)
{
    static const char *const bad[] = {
        "", "-1", "+1", " 1", "1x", "1.0", "0x10", "18446744073709551616", "99999999999999999999"};
    uint64_t value = 0;
    cr_assert(parse_whole(&fault, &value, span_of("18446744073709551615"), 0, UINT64_MAX));
    cr_assert_eq(value, UINT64_MAX);
    for (size_t i = 0; i < COUNT(bad); i++) {
        REJECTS(parse_whole(&fault, &value, span_of(bad[i]), 0, UINT64_MAX), "whole number");
    }
    REJECTS(parse_whole(&fault, &value, span_of("0"), 1, 9), "from 1 to 9");
    REJECTS(parse_whole(&fault, &value, span_of("10"), 1, 9), "from 1 to 9");
}

Test(parse, seeds_are_little_endian_up_to_256_bits)
{
    static const char most[] =
        "115792089237316195423570985008687907853269984665640564039457584007913129639935";
    static const char past[] =
        "115792089237316195423570985008687907853269984665640564039457584007913129639936";
    const uint8_t small[SHELF_MAX_SEED_BYTES] = {0xEF, 0xCD, 0xAB};
    uint8_t seed[SHELF_MAX_SEED_BYTES];
    cr_assert(parse_seed(&fault, seed, span_of("0xaBcDeF")) && memcmp(seed, small, 32) == 0);
    cr_assert(parse_seed(&fault, seed, span_of("11259375")) && memcmp(seed, small, 32) == 0);
    cr_assert(parse_seed(&fault, seed, span_of(most)));
    for (size_t i = 0; i < sizeof seed; i++) {
        CHECK(seed[i] == 0xFF, "byte %zu", i);
    }
    REJECTS(parse_seed(&fault, seed, span_of(past)), "256 bits");
    REJECTS(parse_seed(&fault, seed, span_of(text("0x1%064d", 0))), "256 bits");
    REJECTS(parse_seed(&fault, seed, span_of("0x")), "whole number");
    REJECTS(parse_seed(&fault, seed, span_of("12ab")), "whole number");
}

Test(parse, rationals_are_exact_in_every_form)
{
    static const char *const same[] = {
        "11/20", "22/40", "0.55", ".55", "55%", "5.5e-1", "0.5500000000000000000000000"};
    static const char *const bad[] = {"",     ".",   "-0.5", "1/",    "/2", "1/2/3",
                                      "0,55", "nan", "1e",   "1.2.3", "%"};
    rational value;
    double real = 0;
    for (size_t i = 0; i < COUNT(same); i++) {
        CHECK(parse_rational(&fault, &value, span_of(same[i])) && value.numerator == 11 &&
                  value.denominator == 20,
              "%s", same[i]);
        CHECK(parse_real(&fault, &real, span_of(same[i])) && real == 0.55, "%s", same[i]);
    }
    for (size_t i = 0; i < COUNT(bad); i++) {
        REJECTS(parse_rational(&fault, &value, span_of(bad[i])), "not a number");
        REJECTS(parse_real(&fault, &real, span_of(bad[i])), "not a number");
    }
    REJECTS(parse_rational(&fault, &value, span_of("1/0")), "zero");
    REJECTS(parse_rational(&fault, &value, span_of("1e-40")), "too many digits");
    cr_assert(parse_real(&fault, &real, span_of("1e-40")) && real == 1e-40);
    REJECTS(parse_real(&fault, &real, span_of("1e-400")), "range");
}

Test(parse, weights_become_the_least_whole_numbers)
{
    static uint64_t weights[SHELF_MAX_WEIGHTS];
    static char many[2 * SHELF_MAX_WEIGHTS + 1];
    size_t count = 0;
    cr_assert(parse_weights(&fault, weights, &count, span_of("2/3, 0,0.4,2")) && count == 4);
    cr_assert(weights[0] == 5 && weights[1] == 0 && weights[2] == 3 && weights[3] == 15);
    REJECTS(parse_weights(&fault, weights, &count, span_of("1,,2")), "not a number");
    REJECTS(parse_weights(&fault, weights, &count, span_of("1/9999999967,1/9999999943")),
            "64 bits");

    for (size_t i = 0; i < sizeof many; i++) {
        many[i] = i % 2 == 0 ? '1' : ',';
    }
    cr_assert(parse_weights(&fault, weights, &count, (span){many, sizeof many - 2}));
    REJECTS(parse_weights(&fault, weights, &count, (span){many, sizeof many}), "at most 1024");
}

Test(parse, routines_keep_weights_with_their_step)
{
    static step made;
    span rest = span_of("signs:-+, shelves:3:shelf-weights=1,.5,1:top-chance=1/3:passes=2,cut");
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_SIGNS && made.signs.size == 2);
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_SHELVES && made.count == 3 && made.passes == 2);
    cr_assert(made.weight_count == 3 && made.weights[2] == 2 && made.top_chance.denominator == 3);
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_CUT && made.passes == 1 && rest.text == NULL);
}

Test(parse, a_strip_has_five_packets_unless_it_is_given_a_number)
{
    static step made;
    span rest = span_of("strip,strip:3:passes=2,strip:inverse,overhand:1/3,clumpy:0.6");
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_STRIP && made.count == 5);
    cr_assert(parse_routine_step(&fault, &made, &rest) && made.count == 3 && made.passes == 2);
    cr_assert(parse_routine_step(&fault, &made, &rest) && made.count == 5 && made.inverse);
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_OVERHAND && made.chance.denominator == 3);
    cr_assert(parse_routine_step(&fault, &made, &rest));
    cr_assert(made.kind == STEP_CLUMPY && made.chance.numerator == 3 && rest.text == NULL);
}

Test(parse, hands_have_sizes_that_fit_the_largest_deck)
{
    static uint32_t hands[SHELF_MAX_CARDS];
    size_t count = 0;
    uint32_t held = 0;
    cr_assert(parse_hands(&fault, hands, &count, &held, span_of("2, 2,3")));
    cr_assert(count == 3 && held == 7 && hands[2] == 3);
    REJECTS(parse_hands(&fault, hands, &count, &held, span_of("2,0")), "'0'");
    REJECTS(parse_hands(&fault, hands, &count, &held, span_of("2,")), "not a whole number");
    REJECTS(parse_hands(&fault, hands, &count, &held, span_of("65535,1")), "at most 65535");
}
