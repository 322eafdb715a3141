/* The group of permutations. A permutation is the deck that a shuffle makes of a sorted one: w(i)
 * is the card at position i. So `first` and then `second` leave first(second(i)) at position i. */
#include "perm/perm.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "perm/measures.h"

shelf_status shelf_deck_check(shelf_ctx *ctx, const uint16_t *deck, uint32_t cards)
{
    return shf_check_deck(ctx, deck, cards);
}

shelf_status shf_perm_new(shelf_ctx *ctx, shelf_perm **perm, uint32_t cards)
{
    *perm = shf_alloc(ctx, 1, sizeof **perm + cards * sizeof(uint16_t));
    if (*perm == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*perm)->cards = cards;
    return SHELF_OK;
}

shelf_status shelf_perm_new(shelf_ctx *ctx, shelf_perm **perm, const uint16_t *deck, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, perm);
    SHF_REQUIRE(ctx, deck);
    SHF_TRY(shf_check_deck(ctx, deck, cards));
    SHF_TRY(shf_perm_new(ctx, perm, cards));
    memcpy((*perm)->deck, deck, cards * sizeof *deck);
    return SHELF_OK;
}

shelf_status shelf_perm_inverse(shelf_ctx *ctx, shelf_perm **inverse, const shelf_perm *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, inverse);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_perm_new(ctx, inverse, perm->cards));
    shf_invert((*inverse)->deck, perm->deck, perm->cards);
    return SHELF_OK;
}

shelf_status shelf_perm_then(shelf_ctx *ctx, shelf_perm **both, const shelf_perm *first,
                             const shelf_perm *second)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, both);
    SHF_REQUIRE(ctx, first);
    SHF_REQUIRE(ctx, second);
    SHF_TRY(shf_check_same_cards(ctx, first->cards, second->cards));
    SHF_TRY(shf_perm_new(ctx, both, first->cards));
    for (uint32_t i = 0; i < first->cards; i++) {
        (*both)->deck[i] = first->deck[second->deck[i] - 1];
    }
    return SHELF_OK;
}

void shelf_perm_free(shelf_perm *perm)
{
    shf_free(perm);
}

uint32_t shelf_perm_cards(const shelf_perm *perm)
{
    return perm == NULL ? 0 : perm->cards;
}

const uint16_t *shelf_perm_deck(const shelf_perm *perm)
{
    return perm == NULL ? NULL : perm->deck;
}

static void swap_items(unsigned char *a, unsigned char *b, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const unsigned char held = a[i];
        a[i] = b[i];
        b[i] = held;
    }
}

shelf_status shelf_perm_apply(shelf_ctx *ctx, void *items, const shelf_perm *perm, size_t item_size)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, items);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_check_count(ctx, "bytes in an item", item_size, PTRDIFF_MAX / perm->cards));
    bool *placed = shf_alloc(ctx, perm->cards, sizeof *placed);
    if (placed == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* The first item of each cycle is swapped along it, to the cycle's last place. */
    unsigned char *bytes = items;
    for (size_t start = 0; start < perm->cards; start++) {
        for (size_t at = start; !placed[at]; at = perm->deck[at] - 1U) {
            const size_t from = perm->deck[at] - 1U;
            placed[at] = true;
            if (from != start) {
                swap_items(bytes + at * item_size, bytes + from * item_size, item_size);
            }
        }
    }
    shf_free(placed);
    return SHELF_OK;
}
