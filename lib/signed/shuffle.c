/* The hyperoctahedral 2m-shuffle. Each card draws a label from -1, 1, -2, 2, ..., -m, m, which are
 * counted 0, 1, 2, 3, ... here. The inverse shuffle sorts the cards by label. Those with a negative
 * label go in reverse order and change sign. The forward shuffle is the inverse of that
 * permutation. */
#include "base/check.h"
#include "base/memory.h"
#include "perm/sort.h"
#include "rng/rng.h"
#include "signed/signed.h"

shelf_status shf_check_signed_shuffle(shelf_ctx *ctx, uint32_t shelves, shelf_direction direction)
{
    if ((unsigned)direction > SHELF_DIRECTION_INVERSE) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no direction", (int)direction);
    }
    return shf_check_count(ctx, "shelves", shelves, SHELF_MAX_SHELVES);
}

static uint64_t key_of(uint32_t label, uint32_t index)
{
    return shf_sort_key(label, label % 2 == 0, index, (uint16_t)index);
}

static shelf_status read_labels(shelf_ctx *ctx, uint64_t *keys, uint32_t shelves,
                                const int32_t *labels, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t shelf = shf_unsigned(labels[i]);
        if (shelf == 0 || shelf > shelves) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "label %d of card %u is 0, or outside -%u..%u", labels[i], i + 1,
                            shelves, shelves);
        }
        keys[i] = key_of(2 * (shelf - 1) + (labels[i] > 0), i);
    }
    return SHELF_OK;
}

static shelf_status draw_labels(shelf_ctx *ctx, uint64_t *keys, uint32_t shelves, shelf_rng *rng,
                                uint32_t cards)
{
    SHF_TRY(shf_rng_begin(ctx, rng));
    for (uint32_t i = 0; i < cards; i++) {
        keys[i] = key_of((uint32_t)shf_rng_below(rng, 2 * (uint64_t)shelves), i);
    }
    return shf_rng_end(ctx, rng);
}

static void stack(shelf_signed *perm, uint64_t *keys, shelf_direction direction)
{
    shf_sort_keys(keys, perm->cards);
    for (uint32_t place = 0; place < perm->cards; place++) {
        const uint32_t index = (uint16_t)keys[place];
        const bool negative = (keys[place] >> 32) % 2 == 0;
        if (direction == SHELF_DIRECTION_INVERSE) {
            perm->entries[place] = shf_with_sign(index + 1, negative);
        } else {
            perm->entries[index] = shf_with_sign(place + 1, negative);
        }
    }
}

/* The labels are given, or else drawn. */
static shelf_status shuffle(shelf_ctx *ctx, shelf_signed **perm, uint32_t shelves,
                            shelf_direction direction, uint32_t cards, const int32_t *labels,
                            shelf_rng *rng)
{
    SHF_TRY(shf_check_signed_shuffle(ctx, shelves, direction));
    SHF_TRY(shf_check_cards(ctx, cards));
    uint64_t *keys = shf_alloc(ctx, cards, sizeof *keys);
    if (keys == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shelf_status status = labels != NULL ? read_labels(ctx, keys, shelves, labels, cards)
                                         : draw_labels(ctx, keys, shelves, rng, cards);
    if (status == SHELF_OK) {
        status = shf_signed_new(ctx, perm, cards);
    }
    if (status == SHELF_OK) {
        stack(*perm, keys, direction);
    }
    shf_wipe_and_free(keys);
    return status;
}

shelf_status shelf_signed_from_labels(shelf_ctx *ctx, shelf_signed **perm, uint32_t shelves,
                                      shelf_direction direction, const int32_t *labels,
                                      uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, perm);
    SHF_REQUIRE(ctx, labels);
    return shuffle(ctx, perm, shelves, direction, cards, labels, NULL);
}

shelf_status shelf_signed_deal(shelf_ctx *ctx, shelf_signed **perm, uint32_t shelves,
                               shelf_direction direction, uint32_t cards, shelf_rng *rng)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, perm);
    SHF_REQUIRE(ctx, rng);
    return shuffle(ctx, perm, shelves, direction, cards, NULL, rng);
}
