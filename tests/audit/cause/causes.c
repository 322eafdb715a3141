/* Naming the cause of a failure. */
#include "../logs.h"
#include "audit/cause/draws.h"
#include "faults.h"

SUITE(causes);

enum {
    MOST_DECKS = 2000,
    CARDS = 52
};

static uint16_t decks[MOST_DECKS * CARDS];

static const shelf_report *report_on_fault(const char *design, const char *name, uint32_t cards,
                                           uint64_t seed)
{
    const fault *flaw = fault_named(name);
    cr_assert_not_null(flaw, "%s", name);
    deal_faulty_log(decks, flaw, cards, flaw->decks, seed);
    return report_on(design, decks, cards, flaw->decks);
}

/* The seeds go through the mirror images. */
Test(causes, slow_each_known_fault_is_named)
{
    for (size_t i = 0; i < fault_count; i++) {
        if (faults[i].cause != NULL || faults[i].packs > 0) {
            const shelf_report *report = report_on_fault(NULL, faults[i].name, CARDS, i);
            CHECK(is_rightly_named(report, &faults[i]), "%s is named \"%s\"", faults[i].name,
                  shelf_report_cause_name(report, 0));
            check_has(conclusion_of(report), "The likeliest cause is ");
            cr_assert_str_not_empty(shelf_report_cause_evidence(report, 0));
            cr_assert_str_not_empty(shelf_report_cause_advice(report, 0));
        }
    }
}

Test(causes, slow_faults_that_resemble_known_ones_get_no_name)
{
    static const char *const names[] = {"a draw that is rounded",
                                        "a loop that misses two cards",
                                        "6 bits taken modulo",
                                        "a cut only",
                                        "10 shelves, from an unknown order",
                                        "5% of decks not shuffled",
                                        "half fair, half swapped with any",
                                        "half fair, half Sattolo"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const shelf_report *report = report_on_fault(NULL, names[i], CARDS, i);
        cr_assert_not(shelf_report_passed(report), "%s", names[i]);
        CHECK(shelf_report_causes(report) == 0, "%s is named \"%s\"", names[i],
              shelf_report_cause_name(report, 0));
        cr_assert_str_empty(shelf_report_cause_name(report, 0));
        cr_assert_null(strstr(conclusion_of(report), "likeliest"));
    }
}

Test(causes, slow_a_byte_taken_modulo_is_named_in_each_mirror_image)
{
    for (uint64_t mirror = 0; mirror < MIRRORS; mirror++) {
        const shelf_report *report = report_on_fault(NULL, "byte modulo, inserting", CARDS, mirror);
        cr_assert(rejects(report, "modulo-draws"));
        cr_assert_str_eq(shelf_report_cause_name(report, 0), "modulo-bias");
    }
}

static bool fails_worst(const shelf_report *report, const char *name)
{
    size_t worst = 0;
    for (size_t test = 1; test < shelf_report_tests(report); test++) {
        if (shelf_report_test_p_value(report, test) < shelf_report_test_p_value(report, worst)) {
            worst = test;
        }
    }
    return strcmp(shelf_report_test_name(report, worst), name) == 0;
}

/* That loop also favors the draws that a byte taken modulo does, and may fail their test worst. */
Test(causes, a_swap_with_any_card_is_not_introduced_as_a_byte_taken_modulo)
{
    int misleading_logs = 0;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)MIRRORS; seed++) {
        deal_faulty_log(decks, fault_named("each position swapped with any"), CARDS, 800, seed);
        const shelf_report *report = report_on(NULL, decks, CARDS, 800);
        misleading_logs += fails_worst(report, "modulo-draws");
        CHECK(strstr(conclusion_of(report), "modulo") == NULL, "%s", conclusion_of(report));
    }
    cr_assert_gt(misleading_logs, 0);
}

/* Over all orders, each reading gives each list of draws once. Only bounds of 3, 5 and 6 leave a
 * remainder from 256, of 1, 1 and 4. */
Test(causes, recovered_draws_are_uniform_over_all_orders)
{
    enum {
        FEW = 6,
        ORDERS = 720
    };
    shf_draw_counts *counts = calloc(1, shf_draw_counts_size(FEW));
    cr_assert_not_null(counts);
    for (uint32_t code = 0; code < ORDERS; code++) {
        uint16_t deck[FEW];
        uint16_t inverse[FEW];
        uint16_t scratch[FEW];
        for (uint32_t i = 0, rest = code; i < FEW; rest /= ++i) {
            deck[i] = (uint16_t)(i + 1);
            deck[i] = deck[rest % (i + 1)];
            deck[rest % (i + 1)] = (uint16_t)(i + 1);
        }
        for (uint32_t i = 0; i < FEW; i++) {
            inverse[deck[i] - 1] = (uint16_t)(i + 1);
        }
        shf_count_draws(
            counts,
            &(shf_observation){.cards = FEW, .deck = deck, .inverse = inverse, .scratch = scratch});
    }
    for (uint32_t bound = 2; bound <= FEW; bound++) {
        for (size_t form = 0; form < SHF_DRAW_FORMS; form++) {
            cr_assert_eq(counts->favored[bound][form], ORDERS / bound * (256 % bound));
        }
    }
    free(counts);
}

Test(causes, a_short_seed_comes_with_its_bits)
{
    const shelf_report *report = report_on_fault(NULL, "a fresh 16-bit seed", CARDS, 1);
    check_has(shelf_report_cause_evidence(report, 0), "about 16 bits");
    report = report_on_fault(NULL, "a fresh 8-bit seed", CARDS, 1);
    check_has(shelf_report_cause_evidence(report, 0), "about 8 bits");
}

Test(causes, an_unsorted_log_also_gets_its_shuffler)
{
    const shelf_report *report = report_on_fault(NULL, "10 shelves, not sorted", CARDS, 1);
    cr_assert_eq(shelf_report_causes(report), 2);
    cr_assert_str_eq(shelf_report_cause_name(report, 1), "shelves");

    /* The machine is sound by its design, so it takes no blame. */
    report = report_on_fault("s10", "10 shelves, not sorted", CARDS, 1);
    cr_assert_eq(shelf_report_causes(report), 1);
    cr_assert_str_eq(shelf_report_cause_name(report, 0), "not-resorted");
}

Test(causes, slow_shoes_and_designs_get_only_what_is_valid_for_them)
{
    const shelf_report *report = report_on_fault("s10", "Sattolo, counting up", CARDS, 0);
    cr_assert_not(shelf_report_passed(report));
    cr_assert_eq(shelf_report_causes(report), 0);

    report = report_on_shoes(NULL, "s10", 104, 52, 30, false, 1);
    cr_assert_not(shelf_report_passed(report));
    cr_assert_eq(shelf_report_causes(report), 0);

    report = report_on_fault("s20", "10 shelves", CARDS, 1);
    cr_assert_str_eq(shelf_report_cause_name(report, 0), "shelves");
}

Test(causes, the_stay_chance_counts_the_changes_of_hand)
{
    const uint32_t count = 10;
    const shelf_report *report = report_on_fault(NULL, "one neat riffle", CARDS, 1);
    double stays = 0;
    for (const uint16_t *deck = decks; deck < decks + (size_t)count * CARDS; deck += CARDS) {
        /* The left hand holds cards 1, 2, ... for as long as they come in order. */
        uint32_t left = 0;
        for (size_t i = 0; i < CARDS; i++) {
            left += deck[i] == left + 1;
        }
        for (size_t i = 1; i < CARDS; i++) {
            stays += (deck[i] <= left) == (deck[i - 1] <= left);
        }
    }
    const shelf_number *stay = shelf_report_estimate(report, SHELF_PARAMETER_STAY_CHANCE);
    cr_assert_float_eq(shelf_number_to_double(stay), stays / (count * (CARDS - 1)), 1e-12);
    /* Clopper and Pearson's interval for 120 of 510, by summing the binomial law. */
    cr_assert_eq(stays, 120);
    check_has(shelf_report_remark(report, SHELF_REMARK_STAY_CHANCE), "0.188 to 0.288");

    report = report_on_fault(NULL, "7 riffles", CARDS, 1);
    cr_assert_null(shelf_report_estimate(report, SHELF_PARAMETER_STAY_CHANCE));
}

Test(causes, a_cut_is_no_riffle)
{
    const shelf_report *report = report_on(NULL, log_of("cut", CARDS, 30, 1), CARDS, 30);
    cr_assert_null(shelf_report_estimate(report, SHELF_PARAMETER_STAY_CHANCE));
    cr_assert_str_empty(shelf_report_remark(report, SHELF_REMARK_STAY_CHANCE));
}

/* One riffle of 6 cards in 32 never changes hands, and looks like one that does so once. */
Test(causes, the_stay_chance_allows_for_decks_that_are_left_as_they_were)
{
    const shelf_report *report = report_on(NULL, log_of("r2", 6, 40000, 1), 6, 40000);
    const shelf_number *stay = shelf_report_estimate(report, SHELF_PARAMETER_STAY_CHANCE);
    cr_assert_lt(shelf_number_low(stay), 0.5);
    cr_assert_gt(shelf_number_high(stay), 0.5);
}
