#include <stdlib.h>

#include "support.h"

SUITE(signed_perm);

enum {
    CARDS = 4,
    ORDERS = 24,
    SIGNINGS = 1 << CARDS,
    GROUP = ORDERS * SIGNINGS
};

static void release_signed(void *perm)
{
    shelf_signed_free(perm);
}

static const shelf_signed *signed_of(const int32_t *entries, uint32_t cards)
{
    shelf_signed *perm = NULL;
    OK(shelf_signed_new(ctx, &perm, entries, cards));
    return keep(perm, release_signed);
}

Test(signed_perm, gives_the_papers_examples)
{
    const int32_t labels[] = {-1, 2, -1, 3, 1, -3, 2, -1};
    const int32_t wanted[] = {-8, -3, -1, 5, 2, 7, -6, 4};
    const int32_t identity[] = {1, 2, 3, 4, 5, 6, 7, 8};
    shelf_signed *perms[4] = {NULL};
    OK(shelf_signed_from_labels(ctx, &perms[0], 3, SHELF_DIRECTION_INVERSE, labels, 8));
    OK(shelf_signed_from_labels(ctx, &perms[1], 3, SHELF_DIRECTION_FORWARD, labels, 8));
    OK(shelf_signed_then(ctx, &perms[2], perms[0], perms[1]));
    OK(shelf_signed_inverse(ctx, &perms[3], perms[1]));
    cr_assert_arr_eq(shelf_signed_entries(perms[0]), wanted, sizeof wanted);
    cr_assert_arr_eq(shelf_signed_entries(perms[2]), identity, sizeof identity);
    cr_assert_arr_eq(shelf_signed_entries(perms[3]), wanted, sizeof wanted);
    for (size_t i = 0; i < COUNT(perms); i++) {
        shelf_signed_free(perms[i]);
    }
    cr_assert_eq(shelf_signed_cyclic_descents(signed_of((int32_t[]){3, 1, -2, 4, 5}, 5)), 3);

    OK(shelf_signed_then(ctx, &perms[0], signed_of((int32_t[]){-2, 1, 3}, 3),
                         signed_of((int32_t[]){3, -1, -2}, 3)));
    cr_assert_arr_eq(shelf_signed_entries(perms[0]), ((int32_t[]){3, 2, -1}), 3 * sizeof(int32_t));
    shelf_signed_free(perms[0]);
}

/* Frees the permutation. */
static size_t index_of(shelf_signed *perm)
{
    shelf_perm *plain = NULL;
    OK(shelf_signed_forget_signs(ctx, &plain, perm));
    size_t index = rank_of(shelf_perm_deck(plain), CARDS);
    for (size_t i = CARDS; i-- > 0;) {
        index = 2 * index + (shelf_signed_entries(perm)[i] < 0);
    }
    shelf_perm_free(plain);
    shelf_signed_free(perm);
    return index;
}

static __int128 count_labellings(__int128 *weights, int shelves, shelf_direction direction)
{
    const int all = 16 * shelves * shelves * shelves * shelves;
    for (int labelling = 0; labelling < all; labelling++) {
        int32_t labels[CARDS];
        for (int i = 0, rest = labelling; i < CARDS; i++, rest /= 2 * shelves) {
            labels[i] = (rest % shelves + 1) * (rest / shelves % 2 == 0 ? 1 : -1);
        }
        shelf_signed *perm = NULL;
        OK(shelf_signed_from_labels(ctx, &perm, shelves, direction, labels, CARDS));
        weights[index_of(perm)]++;
    }
    return all;
}

static void check_order(const uint16_t *deck, const __int128 *weights, __int128 total, int shelves,
                        shelf_direction direction)
{
    shelf_number *chance = NULL;
    __int128 sum = 0;
    for (size_t signing = 0; signing < SIGNINGS; signing++) {
        int32_t entries[CARDS];
        for (size_t i = 0; i < CARDS; i++) {
            entries[i] = (signing >> i) % 2 == 1 ? -deck[i] : deck[i];
        }
        OK(shelf_signed_chance(ctx, &chance, shelves, direction, signed_of(entries, CARDS)));
        CHECK(is_ratio(chance, weights[signing], total), "a signed chance at m = %d", shelves);
        shelf_number_free(chance);
        sum += weights[signing];
    }
    shelf_perm *plain = NULL;
    OK(shelf_perm_new(ctx, &plain, deck, CARDS));
    OK(shelf_unsigned_chance(ctx, &chance, shelves, direction, plain));
    CHECK(is_ratio(chance, sum, total), "an unsigned chance at m = %d", shelves);
    shelf_number_free(chance);
    shelf_perm_free(plain);
}

Test(signed_perm, chances_and_samples_agree_with_all_labellings)
{
    const brute orders = brute_force("u", CARDS);
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 1);
    for (int shelves = 1; shelves <= 4; shelves++) {
        for (shelf_direction direction = 0; direction < 2; direction++) {
            __int128 weights[GROUP] = {0};
            uint64_t counts[GROUP] = {0};
            const __int128 total = count_labellings(weights, shelves, direction);
            IN_EACH_ARITHMETIC {
                for (size_t i = 0; i < ORDERS; i++) {
                    check_order(orders.decks + i * CARDS, weights + i * SIGNINGS, total, shelves,
                                direction);
                }
            }
            for (int draw = 0; draw < 40000; draw++) {
                shelf_signed *perm = NULL;
                OK(shelf_signed_deal(ctx, &perm, shelves, direction, CARDS, rng));
                counts[index_of(perm)]++;
            }
            cr_assert(fits_law(counts, (brute){GROUP, NULL, weights, total}));
        }
    }
}

Test(signed_perm, names_the_cause_of_bad_input)
{
    shelf_signed *perm = NULL;
    FAILS(shelf_signed_new(ctx, &perm, (int32_t[]){1, -1}, 2), SHELF_ERROR_ARGUMENT, "repeated");
    FAILS(shelf_signed_new(ctx, &perm, (int32_t[]){INT32_MIN}, 1), SHELF_ERROR_ARGUMENT, "outside");
    FAILS(shelf_signed_from_labels(ctx, &perm, 2, 0, (int32_t[]){-3}, 1), SHELF_ERROR_ARGUMENT,
          "label -3");
    FAILS(shelf_signed_from_labels(ctx, &perm, 0, 0, (int32_t[]){1}, 1), SHELF_ERROR_ARGUMENT,
          "shelves");
    FAILS(shelf_signed_from_labels(ctx, &perm, 1, 2, (int32_t[]){1}, 1), SHELF_ERROR_ARGUMENT,
          "direction");
}

static shelf_status shuffle_and_weigh(shelf_ctx *faulty)
{
    shelf_signed *perms[2] = {NULL};
    shelf_perm *plain = NULL;
    shelf_number *chances[2] = {NULL};
    shelf_rng *rng = seeded(SHELF_GENERATOR_SECURE, 1);
    shelf_status status = shelf_signed_deal(faulty, &perms[0], 2, SHELF_DIRECTION_FORWARD, 5, rng);
    THEN(shelf_signed_then(faulty, &perms[1], perms[0], perms[0]));
    THEN(shelf_signed_forget_signs(faulty, &plain, perms[1]));
    THEN(shelf_signed_chance(faulty, &chances[0], 2, SHELF_DIRECTION_FORWARD, perms[0]));
    THEN(shelf_unsigned_chance(faulty, &chances[1], 2, SHELF_DIRECTION_FORWARD, plain));
    for (size_t i = 0; i < 2; i++) {
        shelf_signed_free(perms[i]);
        shelf_number_free(chances[i]);
    }
    shelf_perm_free(plain);
    return status;
}

Test(signed_perm, survives_faults)
{
    check_faults(shuffle_and_weigh);
}

enum {
    WIPED_CARDS = 52
};

static void *allocate_plainly(void *state, size_t size)
{
    (void)state;
    return malloc(size);
}

/* Counts the blocks that have room for a key for each card, by whether that much ends as zeros. */
static void release_and_inspect(void *state, void *block, size_t size)
{
    static const uint64_t zeros[WIPED_CARDS] = {0};
    size_t *counts = state;
    if (size >= sizeof zeros) {
        counts[memcmp((char *)block + size - sizeof zeros, zeros, sizeof zeros) == 0]++;
    }
    free(block);
}

Test(signed_perm, dealing_wipes_the_labels)
{
    size_t counts[2] = {0, 0};
    shelf_ctx *watched = NULL;
    shelf_signed *perm = NULL;
    OK(shelf_ctx_new_with_allocator(&watched, allocate_plainly, release_and_inspect, counts));
    OK(shelf_signed_deal(watched, &perm, 10, SHELF_DIRECTION_INVERSE, WIPED_CARDS,
                         seeded(SHELF_GENERATOR_SECURE, 1)));
    CHECK(counts[0] == 0 && counts[1] == 1, "%zu blocks were freed unwiped", counts[0]);
    shelf_signed_free(perm);
    shelf_ctx_free(watched);
}
