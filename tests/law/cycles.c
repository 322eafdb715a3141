#include "laws.h"
#include "perm/measures.h"

SUITE(cycles);

enum {
    MOST_CARDS = 8
};

/* A number that tells cycle types apart. */
static uint64_t type_of(const uint16_t *deck, uint32_t cards)
{
    uint16_t lengths[2 * MOST_CARDS + 4];
    uint64_t type = 0;
    for (uint32_t i = shf_cycle_lengths(deck, cards, lengths); i-- > 0;) {
        type += UINT64_C(1) << (4 * lengths[i]);
    }
    return type;
}

static void check_type(const char *recipe, brute all, const uint16_t *sample, uint32_t cards)
{
    uint16_t lengths[2 * MOST_CARDS + 4];
    const uint32_t count = shf_cycle_lengths(sample, cards, lengths);
    __int128 weight = 0;
    double by_valleys[MOST_CARDS] = {0};
    double by_peaks[MOST_CARDS] = {0};
    for (size_t order = 0; order < all.orders; order++) {
        const uint16_t *deck = all.decks + order * cards;
        if (type_of(deck, cards) == type_of(sample, cards)) {
            weight += all.weights[order];
            by_valleys[shf_valleys(deck, cards)]++;
            by_peaks[shf_peaks(deck, cards)]++;
        }
    }
    IN_EACH_ARITHMETIC {
        shelf_number *chance = NULL;
        OK(shelf_cycle_type_chance(ctx, &chance, model_of(recipe), lengths, count));
        CHECK(take_ratio(chance, weight, all.total), "%s, %u cards", recipe, cards);
    }

    shelf_table *counts = NULL;
    if (!shelf_has_exact()) {
        FAILS(shelf_count_by_cycle_type(ctx, &counts, lengths, count), SHELF_ERROR_NOT_BUILT,
              "exact");
        return;
    }
    OK(shelf_count_by_cycle_type(ctx, &counts, lengths, count));
    CHECK(shelf_table_size(counts) == (cards + 1) / 2, "size");
    for (size_t k = 0; k < shelf_table_size(counts); k++) {
        NEAR(shelf_table_get_double(counts, k), by_valleys[k], 0);
        NEAR(shelf_table_get_double(counts, k), by_peaks[k], 0);
    }
    shelf_table_free(counts);
}

Test(cycles, types_of_small_decks)
{
    static const char *const recipes[] = {"u", "s1", "s2", "~s1*2", "r3", "l1", "--", "+--+-", "-"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= 6; cards++) {
            const brute all = brute_force(recipes[i], cards);
            uint64_t seen[16];
            size_t types = 0;
            for (const uint16_t *deck = all.decks; deck < all.decks + all.orders * cards;
                 deck += cards) {
                size_t known = 0;
                while (known < types && seen[known] != type_of(deck, cards)) {
                    known++;
                }
                if (known == types) {
                    seen[types++] = type_of(deck, cards);
                    check_type(recipes[i], all, deck, cards);
                }
            }
        }
    }
}

Test(cycles, reference_types)
{
    const json_t *rows = reference("cycle_types_10_shelves");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *list = json_object_get(json_array_get(rows, i), "lengths");
        uint16_t lengths[52];
        for (size_t j = 0; j < json_array_size(list); j++) {
            lengths[j] = (uint16_t)json_integer_value(json_array_get(list, j));
        }
        IN_EACH_ARITHMETIC {
            shelf_number *chance = NULL;
            OK(shelf_cycle_type_chance(ctx, &chance, model_of("s10"), lengths,
                                       (uint32_t)json_array_size(list)));
            const double found = take_double(chance);
            NEAR(found, field(json_array_get(rows, i), "p"), 1e-12);
        }
    }
}

Test(cycles, derangements_by_valleys)
{
    NEEDS_EXACT();
    static const uint16_t types[][4] = {{8},       {6, 2},    {5, 3},      {4, 4},
                                        {4, 2, 2}, {3, 2, 3}, {2, 2, 2, 2}};
    static const uint32_t counts[] = {1, 2, 2, 2, 3, 3, 4};
    double sums[4] = {0};
    for (size_t i = 0; i < COUNT(types); i++) {
        shelf_table *table = NULL;
        OK(shelf_count_by_cycle_type(ctx, &table, types[i], counts[i]));
        for (size_t valleys = 0; valleys < COUNT(sums); valleys++) {
            sums[valleys] += shelf_table_get_double(table, valleys);
        }
        shelf_table_free(table);
    }
    const json_t *wanted = reference("derangements_of_8_by_valleys_oeis_A303564");
    for (size_t valleys = 0; valleys < COUNT(sums); valleys++) {
        NEAR(sums[valleys], json_number_value(json_array_get(wanted, valleys)), 0);
    }
}

Test(cycles, necklaces)
{
    /* The sum of the paper, written out: (20^i - 20^(i/3) - ...) / 2i. */
    static const int64_t wanted[][2] = {
        {1, 10},
        {2, 100},
        {3, (8000 - 20) / 6},
        {4, 160000 / 8},
        {6, (64000000 - 400) / 12},
        {9, (512000000000 - 8000) / 18},
    };
    shelf_number *count = NULL;
    IN_EACH_ARITHMETIC {
        for (size_t i = 0; i < COUNT(wanted); i++) {
            OK(shelf_count_necklaces(ctx, &count, model_of("s10"), (uint32_t)wanted[i][0]));
            CHECK(take_ratio(count, wanted[i][1], 1), "length %d", (int)wanted[i][0]);
        }
        OK(shelf_count_necklaces(ctx, &count, model_of("s1"), 15));
        CHECK(take_ratio(count, (32768 - 32 - 8 + 2) / 30, 1), "length 15");
    }
}

static const shelf_law *limit_of(shelf_law **law, const char *recipe, uint32_t length, uint64_t top,
                                 uint64_t bottom)
{
    shelf_law_free(*law);
    OK(shelf_law_new_cycle_limit(ctx, law, model_of(recipe), length, top, bottom));
    return *law;
}

Test(cycles, limit_laws_are_where_large_decks_go)
{
    static const char *const recipes[] = {"s1", "s10", "s10*64", "r2", "-+-", "u"};
    shelf_law *limit = NULL;
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t length = 1; length <= 3; length++) {
            limit_of(&limit, recipes[i], length, 1, 1);
            const shelf_law *law =
                law_of(recipes[i], 200, statistic_of(SHELF_CYCLES, length, false));
            for (uint64_t value = 0; value < 20; value++) {
                NEAR(shelf_law_chance_double(limit, value), shelf_law_chance_double(law, value),
                     1e-9);
            }
        }
    }
    shelf_law_free(limit);
}

Test(cycles, limit_laws_mix_a_geometric_deck)
{
    const double u = 1.0 / 3;
    double mixed[4] = {1 - u * u}; /* decks of no card or one have no 2-cycle */
    for (uint32_t cards = 2; cards < 45; cards++) {
        const shelf_law *law = law_of("s2", cards, statistic_of(SHELF_CYCLES, 2, false));
        for (size_t value = 0; value < COUNT(mixed); value++) {
            mixed[value] += (1 - u) * pow(u, cards) * shelf_law_chance_double(law, value);
        }
    }
    shelf_law *limit = NULL;
    limit_of(&limit, "s2", 2, 1, 3);
    for (size_t value = 0; value < COUNT(mixed); value++) {
        NEAR(shelf_law_chance_double(limit, value), mixed[value], 1e-12);
    }

    /* A binomial (f, q / (1 + q)) plus a negative binomial (f, q), for f(2, 2) = 4. */
    const double q = pow(u / 4, 2);
    NEAR(mean_of(limit), 4 * q / (1 + q) + 4 * q / (1 - q), 1e-12);
    NEAR(variance_of(limit), 4 * q / pow(1 + q, 2) + 4 * q / pow(1 - q, 2), 1e-12);
    shelf_law_free(limit);
}

Test(cycles, a_limit_law_has_no_last_value)
{
    /* With one shelf the chance of k or more fixed points is (4/3) 2^-k. */
    shelf_law *limit = NULL;
    shelf_number *tail = NULL;
    uint64_t value = 0;
    CHECK(shelf_law_size(limit_of(&limit, "s1", 1, 1, 1)) == SHELF_LIMIT_LAW_SIZE, "size");
    OK(shelf_law_at_least(ctx, &tail, limit, SHELF_LIMIT_LAW_SIZE - 1));
    const double found = take_double(tail);
    NEAR(found, ldexp(4.0 / 3, 1 - SHELF_LIMIT_LAW_SIZE), 1e-12);
    FAILS(shelf_law_at_least(ctx, &tail, limit, SHELF_LIMIT_LAW_SIZE), SHELF_ERROR_LIMIT, "under");
    FAILS(shelf_law_quantile(ctx, &value, limit, 1), SHELF_ERROR_LIMIT, "under");
    CHECK(isnan(shelf_law_chance_double(limit, SHELF_LIMIT_LAW_SIZE)), "past the size");
    shelf_law_free(limit);
}

Test(cycles, refuses_bad_input)
{
    const shelf_model *shelves = model_of("s10");
    const uint16_t lengths[] = {6000, 6000, 0};
    shelf_number *number = NULL;
    shelf_table *table = NULL;
    shelf_law *law = NULL;
    FAILS(shelf_cycle_type_chance(ctx, &number, shelves, NULL, 1), SHELF_ERROR_ARGUMENT, "lengths");
    FAILS(shelf_cycle_type_chance(ctx, &number, NULL, lengths, 1), SHELF_ERROR_ARGUMENT, "model");
    FAILS(shelf_cycle_type_chance(ctx, &number, shelves, lengths, 2), SHELF_ERROR_LIMIT, "12000");
    FAILS(shelf_cycle_type_chance(ctx, &number, model_of("s2@1/3"), lengths, 1),
          SHELF_ERROR_UNSUPPORTED, "simulation");
    FAILS(shelf_count_by_cycle_type(ctx, &table, lengths, 0), SHELF_ERROR_ARGUMENT, "cycles");
    FAILS(shelf_count_by_cycle_type(ctx, &table, lengths, 3), SHELF_ERROR_ARGUMENT, "in a cycle");
    FAILS(shelf_count_necklaces(ctx, &number, shelves, 0), SHELF_ERROR_ARGUMENT, "in a cycle");
    FAILS(shelf_count_necklaces(ctx, &number, model_of("u"), 1), SHELF_ERROR_UNSUPPORTED, "fair");
    FAILS(shelf_law_new_cycle_limit(ctx, &law, shelves, 1, 3, 2), SHELF_ERROR_ARGUMENT, "3/2");
    FAILS(shelf_law_new_cycle_limit(ctx, &law, shelves, 1, 0, 0), SHELF_ERROR_ARGUMENT, "0/0");
    FAILS(shelf_law_new_cycle_limit(ctx, &law, model_of("+"), 1, 1, 1), SHELF_ERROR_UNSUPPORTED,
          "one label");
}

static shelf_status use_cycles(shelf_ctx *faulty)
{
    const uint16_t lengths[] = {2, 1, 2};
    shelf_number *numbers[2] = {NULL, NULL};
    shelf_table *counts = NULL;
    shelf_law *law = NULL;
    shelf_status status = shelf_count_necklaces(faulty, &numbers[0], model_of("s2"), 6);
    THEN(shelf_cycle_type_chance(faulty, &numbers[1], model_of("s2"), lengths, 3));
    THEN(shelf_law_new_cycle_limit(faulty, &law, model_of("s2"), 2, 1, 1));
    if (shelf_has_exact()) {
        THEN(shelf_count_by_cycle_type(faulty, &counts, lengths, 3));
    }
    shelf_number_free(numbers[0]);
    shelf_number_free(numbers[1]);
    shelf_table_free(counts);
    shelf_law_free(law);
    return status;
}

Test(cycles, survives_faults)
{
    check_faults(use_cycles);
}

/* Under - signs alone, cards stay in order only if no two share a label: C(99, n) labellings. */
Test(cycles, a_surplus_of_minus_signs_costs_no_digits)
{
    char recipe[100] = "";
    memset(recipe, '-', 99);
    uint16_t ones[120];
    for (size_t i = 0; i < COUNT(ones); i++) {
        ones[i] = 1;
    }
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    double wanted = 1;
    for (uint32_t cards = 1; cards <= COUNT(ones); cards++) {
        wanted *= fmax(0, 100.0 - cards) / (99.0 * cards);
        shelf_number *chance = NULL;
        OK(shelf_cycle_type_chance(ctx, &chance, model_of(recipe), ones, cards));
        const double found = take_double(chance);
        NEAR(found, wanted, 1e-10);
    }
}
