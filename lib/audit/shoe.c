#include "audit/shoe.h"

#include <string.h>

#include "base/memory.h"

/* Faces share a row of `nearness` if they differ by a multiple of this, which costs only power. */
static const size_t rows = 128;

shelf_status shf_shoe_open(shelf_ctx *ctx, shf_shoe *shoe, uint32_t cards, uint64_t seed)
{
    const size_t size = (size_t)cards + 1;
    *shoe = (shf_shoe){
        .cards = cards,
        .state = seed,
        .start = shf_alloc(ctx, 6 * size, sizeof(uint16_t)),
        .nearness = shf_alloc(ctx, rows * rows, sizeof(uint32_t)),
    };
    if (shoe->start == NULL || shoe->nearness == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shoe->ends = shoe->start + size;
    shoe->places = shoe->ends + size;
    shoe->next = shoe->places + size;
    shoe->unused = shoe->next + size;
    shoe->numbered = shoe->unused + size;
    return SHELF_OK;
}

void shf_shoe_close(shf_shoe *shoe)
{
    shf_wipe_and_free(shoe->start);
    shf_free(shoe->nearness);
    *shoe = (shf_shoe){0};
}

/* Points next[f] at the first place of face f. */
static void rewind_faces(shf_shoe *shoe)
{
    memcpy(shoe->next + 1, shoe->ends, shoe->cards * sizeof *shoe->ends);
}

static uint32_t *nearness_of(const shf_shoe *shoe, uint16_t face, uint16_t other)
{
    return &shoe->nearness[face % rows * rows + other % rows];
}

/* Two cards count for more the nearer they lie, out to half the number of faces. */
static void measure_nearness(shf_shoe *shoe, uint32_t faces)
{
    const uint32_t reach = SHF_MAX(2, SHF_MIN(faces, (uint32_t)rows) / 2);
    memset(shoe->nearness, 0, rows * rows * sizeof *shoe->nearness);
    for (uint32_t gap = 1; gap < reach; gap++) {
        for (uint32_t i = gap; i < shoe->cards; i++) {
            *nearness_of(shoe, shoe->start[i - gap], shoe->start[i]) += reach - gap;
            *nearness_of(shoe, shoe->start[i], shoe->start[i - gap]) += reach - gap;
        }
    }
}

void shf_shoe_load(shf_shoe *shoe, const uint16_t *start)
{
    const uint32_t cards = shoe->cards;
    memcpy(shoe->start, start, cards * sizeof *start);
    memset(shoe->ends, 0, (cards + 1) * sizeof *shoe->ends);
    uint32_t faces = 0;
    for (uint32_t i = 0; i < cards; i++) {
        faces += shoe->ends[start[i]]++ == 0;
    }
    for (uint32_t face = 1; face <= cards; face++) {
        shoe->ends[face] = (uint16_t)(shoe->ends[face] + shoe->ends[face - 1]);
    }
    rewind_faces(shoe);
    for (uint32_t i = 0; i < cards; i++) {
        shoe->places[shoe->next[start[i]]++] = (uint16_t)(i + 1);
    }
    shoe->has_copies = faces < cards;
    if (shoe->has_copies) {
        measure_nearness(shoe, faces);
    }
}

shelf_status shf_shoe_check(shelf_ctx *ctx, shf_shoe *shoe, const uint16_t *faces, const char *what)
{
    rewind_faces(shoe);
    for (uint32_t i = 0; i < shoe->cards; i++) {
        const unsigned face = faces[i];
        if (face == 0 || face > shoe->cards || shoe->ends[face] == shoe->ends[face - 1]) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u at position %u of %s is not among the cards that went in",
                            face, i + 1, what);
        }
        if (shoe->next[face]++ == shoe->ends[face]) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u is repeated once too often at position %u of %s", face, i + 1,
                            what);
        }
    }
    return SHELF_OK;
}

/* Lemire's method, which rejects the few products that would bias it. */
static uint32_t draw_below(shf_shoe *shoe, uint32_t bound)
{
    uint64_t product = 0;
    do {
        product = (shf_stir(0, shoe->state++) >> 32) * bound;
    } while ((uint32_t)product < bound && (uint32_t)product < (0U - bound) % bound);
    return (uint32_t)(product >> 32);
}

static void number_copies(shf_shoe *shoe, const uint16_t *faces)
{
    rewind_faces(shoe);
    memcpy(shoe->unused, shoe->places, shoe->cards * sizeof *shoe->places);
    for (uint32_t i = 0; i < shoe->cards; i++) {
        const uint32_t first = shoe->next[faces[i]]++;
        const uint32_t choice = first + draw_below(shoe, shoe->ends[faces[i]] - first);
        shoe->numbered[i] = shoe->unused[choice];
        shoe->unused[choice] = shoe->unused[first];
    }
}

/* The random low bits break ties. */
static uint64_t total_nearness(shf_shoe *shoe, const uint16_t *faces)
{
    uint64_t total = 0;
    for (uint32_t i = 1; i < shoe->cards; i++) {
        total += *nearness_of(shoe, faces[i - 1], faces[i]);
    }
    return total << 24 | draw_below(shoe, 1U << 24);
}

static uint32_t rank_among_reshuffles(shf_shoe *shoe, const uint16_t *faces)
{
    const uint64_t own = total_nearness(shoe, faces);
    uint16_t *other = shoe->unused;
    uint32_t rank = 0;
    for (uint32_t turn = 0; turn < shf_shoe_reshuffles(shoe->cards); turn++) {
        for (uint32_t i = 0; i < shoe->cards; i++) {
            const uint32_t place = draw_below(shoe, i + 1);
            other[i] = other[place];
            other[place] = faces[i];
        }
        rank += total_nearness(shoe, other) < own;
    }
    return rank;
}

void shf_shoe_add(shf_shoe *shoe, shf_tally *tally, const uint16_t *faces)
{
    if (!shoe->has_copies) {
        for (uint32_t i = 0; i < shoe->cards; i++) {
            shoe->numbered[i] = shoe->places[shoe->ends[faces[i] - 1]];
        }
        shf_tally_add(tally, shoe->numbered, shoe->numbered);
        return;
    }
    shoe->state = shf_stir(shoe->state, shf_hash_deck(faces, shoe->cards));
    number_copies(shoe, faces);
    shf_tally_add(tally, shoe->numbered, faces);
    shf_tally_record(tally, SHF_SCORE_SHOE_NEIGHBORS, rank_among_reshuffles(shoe, faces));
}
