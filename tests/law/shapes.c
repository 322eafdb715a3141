#include "laws.h"
#include "perm/measures.h"

SUITE(shapes);

enum {
    MOST_CARDS = 7,
    MOST_TABLEAUX = 232
};

typedef struct tableau {
    uint16_t shape[MOST_CARDS + 1];
    uint16_t cells[MOST_CARDS][MOST_CARDS];
} tableau;

static tableau insert_all(const uint16_t *deck, uint32_t cards)
{
    tableau made = {0};
    for (uint32_t i = 0; i < cards; i++) {
        uint16_t moving = deck[i];
        for (size_t row = 0; moving != 0; row++) {
            size_t column = 0;
            while (column < made.shape[row] && made.cells[row][column] < moving) {
                column++;
            }
            const uint16_t bumped = made.cells[row][column];
            made.cells[row][column] = moving;
            made.shape[row] += bumped == 0;
            moving = bumped;
        }
    }
    return made;
}

static uint32_t rows_of(const uint16_t *shape)
{
    uint32_t rows = 0;
    while (shape[rows] != 0) {
        rows++;
    }
    return rows;
}

/* The recording tableau of a deck is the insertion tableau of its inverse. */
static size_t tally_tableaux(tableau *found, __int128 *weights, brute all, uint32_t cards,
                             bool recording)
{
    size_t count = 0;
    for (size_t order = 0; order < all.orders; order++) {
        uint16_t inverse[MOST_CARDS];
        shf_invert(inverse, all.decks + order * cards, cards);
        const tableau own = insert_all(recording ? inverse : all.decks + order * cards, cards);
        size_t known = 0;
        while (known < count && memcmp(&found[known], &own, sizeof own) != 0) {
            known++;
        }
        found[known] = own;
        count += known == count;
        weights[known] += all.weights[order];
    }
    return count;
}

static void check_tableaux(const char *recipe, uint32_t cards)
{
    static tableau found[MOST_TABLEAUX];
    __int128 weights[MOST_TABLEAUX] = {0};
    const brute all = brute_force(recipe, cards);
    const shelf_model *model = model_of(recipe);
    const size_t count = tally_tableaux(found, weights, all, cards, strchr("~r", *recipe) != NULL);
    for (size_t i = 0; i < count; i++) {
        const uint16_t *shape = found[i].shape;
        __int128 alike = 0;
        __int128 of_shape = 0;
        for (size_t j = 0; j < count; j++) {
            const bool same = memcmp(shape, found[j].shape, sizeof found[j].shape) == 0;
            alike += same;
            of_shape += same ? weights[j] : 0;
        }
        shelf_number *number = NULL;
        OK(shelf_count_tableaux(ctx, &number, shape, rows_of(shape)));
        CHECK(take_ratio(number, alike, 1), "tableaux of %u cells", cards);
        OK(shelf_tableau_chance(ctx, &number, model, shape, rows_of(shape)));
        CHECK(take_ratio(number, weights[i], all.total), "a tableau of %s", recipe);
        OK(shelf_shape_chance(ctx, &number, model, shape, rows_of(shape)));
        CHECK(take_ratio(number, of_shape, all.total), "a shape of %s", recipe);
        if (*recipe != 'u') {
            OK(shelf_shape_weight(ctx, &number, model, shape, rows_of(shape)));
            CHECK(take_ratio(number, weights[i], 1), "a weight of %s", recipe);
        }
    }
}

Test(shapes, tableaux_of_small_decks)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"u", "s1", "s2", "~s2", "r3", "l1", "--+-", "-"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        for (uint32_t cards = 1; cards <= MOST_CARDS; cards++) {
            check_tableaux(recipes[i], cards);
        }
    }
}

Test(shapes, reference_shapes)
{
    NEEDS_EXACT();
    const json_t *rows = reference("shapes_10_shelves");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *list = json_object_get(json_array_get(rows, i), "shape");
        uint16_t shape[53] = {0};
        for (size_t j = 0; j < json_array_size(list); j++) {
            shape[j] = (uint16_t)json_integer_value(json_array_get(list, j));
        }
        shelf_number *chance = NULL;
        OK(shelf_shape_chance(ctx, &chance, model_of("s10"), shape, rows_of(shape)));
        const double found = take_double(chance);
        NEAR(found, field(json_array_get(rows, i), "p"), 1e-12);
    }
}

/* The next partition in reverse dictionary order; false after the last. */
static bool next_shape(uint16_t *shape)
{
    uint32_t row = rows_of(shape);
    uint16_t spare = 1;
    for (; row > 0 && shape[row - 1] == 1; spare++) {
        shape[--row] = 0;
    }
    if (row == 0) {
        return false;
    }
    for (shape[row - 1]--; spare > 0; spare -= shape[row++]) {
        shape[row] = spare < shape[row - 1] ? spare : shape[row - 1];
    }
    return true;
}

/* Giambelli's determinants against Gessel's. */
Test(shapes, first_rows_give_the_longest_increasing_subsequence)
{
    NEEDS_EXACT();
    static const char *const recipes[] = {"s10", "r2*3", "u"};
    for (size_t i = 0; i < COUNT(recipes); i++) {
        const shelf_model *model = model_of(recipes[i]);
        uint16_t shape[24] = {22};
        double sums[24] = {0};
        do {
            shelf_number *chance = NULL;
            OK(shelf_shape_chance(ctx, &chance, model, shape, rows_of(shape)));
            sums[shape[0]] += take_double(chance);
        } while (next_shape(shape));
        const shelf_law *law =
            law_of(recipes[i], 22, statistic_of(SHELF_LONGEST_INCREASING, 0, false));
        for (size_t length = 0; length < COUNT(sums); length++) {
            NEAR(shelf_law_chance_double(law, length), sums[length], 1e-12);
        }
    }
}

Test(shapes, counts_tableaux_in_either_arithmetic)
{
    const uint16_t two_rows[] = {30, 30};
    IN_EACH_ARITHMETIC {
        shelf_number *catalan = NULL;
        OK(shelf_count_tableaux(ctx, &catalan, two_rows, 2));
        CHECK(take_ratio(catalan, 3814986502092304, 1), "the 30th Catalan number");
    }
}

Test(shapes, refuses_bad_input)
{
    const shelf_model *shelves = model_of("s10");
    const uint16_t shape[] = {3000, 3000, 2, 3, 0};
    shelf_number *number = NULL;
    FAILS(shelf_count_tableaux(ctx, &number, NULL, 1), SHELF_ERROR_ARGUMENT, "shape is NULL");
    FAILS(shelf_count_tableaux(ctx, &number, shape, 0), SHELF_ERROR_ARGUMENT, "rows");
    FAILS(shelf_count_tableaux(ctx, &number, shape, 2), SHELF_ERROR_LIMIT, "6000 cards");
    FAILS(shelf_count_tableaux(ctx, &number, shape + 2, 2), SHELF_ERROR_ARGUMENT, "longer");
    FAILS(shelf_shape_chance(ctx, &number, shelves, shape + 3, 2), SHELF_ERROR_ARGUMENT, "empty");
    FAILS(shelf_shape_chance(ctx, &number, NULL, shape, 1), SHELF_ERROR_ARGUMENT, "model");
    FAILS(shelf_shape_weight(ctx, &number, model_of("u"), shape, 1), SHELF_ERROR_UNSUPPORTED,
          "uniform");
    FAILS(shelf_tableau_chance(ctx, &number, model_of("cut"), shape, 1), SHELF_ERROR_UNSUPPORTED,
          "simulation");
    if (!shelf_has_exact()) {
        FAILS(shelf_shape_chance(ctx, &number, shelves, shape, 1), SHELF_ERROR_NOT_BUILT, "exact");
    }
}

static shelf_status use_shapes(shelf_ctx *faulty)
{
    const uint16_t shape[] = {3, 2, 1};
    shelf_number *numbers[4] = {NULL};
    shelf_status status = shelf_count_tableaux(faulty, &numbers[0], shape, 3);
    if (shelf_has_exact()) {
        THEN(shelf_shape_weight(faulty, &numbers[1], model_of("s2"), shape, 3));
        THEN(shelf_tableau_chance(faulty, &numbers[2], model_of("u"), shape, 3));
        THEN(shelf_shape_chance(faulty, &numbers[3], model_of("r2"), shape, 3));
    }
    for (size_t i = 0; i < COUNT(numbers); i++) {
        shelf_number_free(numbers[i]);
    }
    return status;
}

Test(shapes, survives_faults)
{
    check_faults(use_shapes);
}
