/* Numbering copies at random hides much of a flaw, so a shoe is also scored by its faces: by how
 * near together its neighbors went in. The score is its rank among reshuffles of itself (a Monte
 * Carlo permutation test), so in a fair shoe each rank is equally likely, whatever order went in.
 * The state holds, for each pair of faces, how near their copies lay as they went in. */
#include <string.h>

#include "audit/hash.h"
#include "audit/mean_test.h"

/* Faces share a row if they differ by a multiple of this, which costs only power. */
enum {
    ROWS = 128
};

static uint32_t reshuffles_of(uint32_t cards)
{
    return SHF_MIN(cards, 15U);
}

static size_t state_size(uint32_t cards)
{
    return SHF_MIN((size_t)cards + 1, (size_t)ROWS) * ROWS * sizeof(uint32_t);
}

static size_t pair_of(size_t face, size_t other)
{
    return face % ROWS * ROWS + other % ROWS;
}

/* Two cards count for more the nearer they lie, out to half the number of faces. Each pair is
 * counted upper card first, and both ways round are added when the table is read. */
static void measure_nearness(uint32_t *nearness, const shf_card_set *start)
{
    const uint32_t reach = SHF_MAX(2, SHF_MIN(start->kinds, (uint32_t)ROWS) / 2);
    const size_t cards = start->cards;
    const uint32_t *order = start->order;
    memset(nearness, 0, state_size(start->cards));
    for (uint32_t gap = 1; gap < reach; gap++) {
        for (size_t i = gap; i < cards; i++) {
            nearness[pair_of(order[i - gap], order[i])] += reach - gap;
        }
    }
}

/* The random low bits break ties. */
static uint64_t total_nearness(const uint32_t *nearness, const uint16_t *faces,
                               const shf_observation *seen)
{
    uint64_t total = 0;
    for (size_t i = 1; i < seen->cards; i++) {
        total +=
            nearness[pair_of(faces[i - 1], faces[i])] + nearness[pair_of(faces[i], faces[i - 1])];
    }
    return total << 24 | shf_hash_below(seen->random, 1U << 24);
}

static void add(shf_accumulator *kept, shf_observation *seen)
{
    if (seen->new_start) {
        measure_nearness(kept->state, seen->start);
    }
    const uint64_t own = total_nearness(kept->state, seen->faces, seen);
    uint16_t *other = seen->scratch;
    uint32_t rank = 0;
    for (uint32_t turn = 0; turn < reshuffles_of(seen->cards); turn++) {
        for (uint32_t i = 0; i < seen->cards; i++) {
            const uint32_t place = shf_hash_below(seen->random, i + 1);
            other[i] = other[place];
            other[place] = seen->faces[i];
        }
        rank += total_nearness(kept->state, other, seen) < own;
    }
    shf_count_value(kept, seen, 0, rank);
}

static shelf_status fair_law(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    (void)ctx;
    for (uint32_t rank = 0; rank <= reshuffles_of(fair->cards); rank++) {
        law[rank] = 1.0 / (reshuffles_of(fair->cards) + 1);
    }
    return SHELF_OK;
}

const shf_test shf_test_shoe_neighbors = {
    .name = "shoe-neighbors",
    .meaning = "Asks whether neighboring cards of a shoe went in near each other.",
    .offers = SHF_SHOES | SHF_DESIGN | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .add = add,
    .histograms = 1,
    .state_size = state_size,
    .fair_law = fair_law,
    .run = shf_test_mean,
    .subject = "rank among reshuffles for how near together neighboring cards went in",
};
