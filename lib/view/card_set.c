#include "view/card_set.h"

#include <string.h>

#include "base/memory.h"

/* A one-to-one mix of the bits, by shifts and odd multipliers. */
static uint64_t mix(uint64_t id)
{
    id = (id ^ id >> 31) * UINT64_C(0x9E3779B97F4A7C15);
    id = (id ^ id >> 29) * UINT64_C(0xBF58476D1CE4E5B9);
    return id ^ id >> 32;
}

uint64_t shf_multiset_hash(const uint64_t *ids, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += mix(ids[i]);
    }
    return sum;
}

/* The slot that holds this id's kind, or else the empty one where it belongs. */
static uint32_t slot_of(const shf_card_set *set, uint64_t id)
{
    uint32_t slot = (uint32_t)mix(id) & set->slot_mask;
    while (set->slots[slot] != 0 && set->ids[set->slots[slot]] != id) {
        slot = (slot + 1) & set->slot_mask;
    }
    return slot;
}

uint32_t shf_card_set_find(const shf_card_set *set, uint64_t id)
{
    return set->slots[slot_of(set, id)];
}

/* Derives the copies and places from the order, by a counting sort. */
static void index_order(shf_card_set *set)
{
    const uint32_t cards = set->cards;
    memset(set->copies, 0, (cards + 2) * sizeof *set->copies);
    uint32_t kinds = 0;
    for (uint32_t i = 0; i < cards; i++) {
        kinds += set->copies[set->order[i]]++ == 0;
    }
    set->kinds = kinds;
    /* Each entry starts where its kind begins, and moves to its end as the places are filled. */
    for (uint32_t kind = 1; kind <= cards + 1; kind++) {
        set->ends[kind] = set->ends[kind - 1] + set->copies[kind - 1];
    }
    for (uint32_t i = 0; i < cards; i++) {
        set->places[set->ends[set->order[i]]++] = i + 1;
    }
}

static shelf_status allocate(shelf_ctx *ctx, shf_card_set **set, uint32_t cards)
{
    size_t slots = 4;
    while (slots < 2 * (size_t)cards) {
        slots *= 2;
    }
    const size_t entries = (size_t)cards + 2;
    const size_t head = (sizeof(shf_card_set) + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    const size_t size = (head + entries) * sizeof(uint64_t) + entries * sizeof(shf_card_name) +
                        (4 * entries + slots) * sizeof(uint32_t);
    SHF_TRY(shf_afford(ctx, "the set of cards", (double)size, 0));
    void *block = shf_alloc(ctx, size, 1);
    if (block == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_card_set *made = block;
    made->cards = cards;
    made->ids = (uint64_t *)block + head;
    made->order = (uint32_t *)(made->ids + entries);
    made->copies = made->order + entries;
    made->ends = made->copies + entries;
    made->places = made->ends + entries;
    made->slots = made->places + entries;
    made->names = (shf_card_name *)(made->slots + slots);
    made->slot_mask = (uint32_t)slots - 1;
    *set = made;
    return SHELF_OK;
}

shelf_status shf_card_set_new(shelf_ctx *ctx, shf_card_set **set, const uint64_t *ids,
                              uint32_t cards)
{
    *set = NULL;
    SHF_TRY(allocate(ctx, set, cards));
    shf_card_set *made = *set;
    for (uint32_t i = 0; i < cards; i++) {
        const uint64_t id = ids == NULL ? i + 1 : ids[i];
        uint32_t *kind = &made->slots[slot_of(made, id)];
        if (*kind == 0) {
            *kind = ++made->kinds;
            made->ids[*kind] = id;
        }
        made->order[i] = *kind;
    }
    index_order(made);
    return SHELF_OK;
}

void shf_card_set_load(shf_card_set *set, const uint16_t *order)
{
    for (uint32_t i = 0; i < set->cards; i++) {
        set->order[i] = order[i];
    }
    index_order(set);
}

shelf_status shf_card_set_check(shelf_ctx *ctx, const shf_card_set *set, uint32_t *seen,
                                const uint16_t *deck, const char *what)
{
    memset(seen, 0, (set->cards + 1) * sizeof *seen);
    for (uint32_t i = 0; i < set->cards; i++) {
        const unsigned kind = deck[i];
        if (kind > set->cards || set->copies[kind] == 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u at position %u of %s is not among the cards that went in",
                            kind, i + 1, what);
        }
        if (seen[kind]++ == set->copies[kind]) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u is repeated once too often at position %u of %s", kind, i + 1,
                            what);
        }
    }
    return SHELF_OK;
}
