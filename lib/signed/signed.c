/* The group of signed permutations, or hyperoctahedral group: those with w(-i) = -w(i). Entry i is
 * w(i), and `first` and then `second` is first(second(i)), as for plain permutations. */
#include "signed/signed.h"

#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "perm/perm.h"

shelf_status shf_signed_new(shelf_ctx *ctx, shelf_signed **perm, uint32_t cards)
{
    *perm = shf_alloc(ctx, 1, sizeof **perm + cards * sizeof(int32_t));
    if (*perm == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*perm)->cards = cards;
    return SHELF_OK;
}

/* `seen` starts as zeros. */
static shelf_status check_entries(shelf_ctx *ctx, int32_t *seen, const int32_t *entries,
                                  uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t card = shf_unsigned(entries[i]);
        if (card == 0 || card > cards || seen[card - 1]++ > 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u at position %u is repeated, or outside 1..%u", card, i + 1,
                            cards);
        }
    }
    return SHELF_OK;
}

shelf_status shelf_signed_new(shelf_ctx *ctx, shelf_signed **perm, const int32_t *entries,
                              uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, perm);
    SHF_REQUIRE(ctx, entries);
    SHF_TRY(shf_check_cards(ctx, cards));
    shelf_signed *made = NULL;
    SHF_TRY(shf_signed_new(ctx, &made, cards));
    const shelf_status status = check_entries(ctx, made->entries, entries, cards);
    if (status != SHELF_OK) {
        shelf_signed_free(made);
        return status;
    }
    memcpy(made->entries, entries, cards * sizeof *entries);
    *perm = made;
    return SHELF_OK;
}

shelf_status shelf_signed_inverse(shelf_ctx *ctx, shelf_signed **inverse, const shelf_signed *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, inverse);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_signed_new(ctx, inverse, perm->cards));
    for (uint32_t i = 0; i < perm->cards; i++) {
        const int32_t entry = perm->entries[i];
        (*inverse)->entries[shf_unsigned(entry) - 1] = shf_with_sign(i + 1, entry < 0);
    }
    return SHELF_OK;
}

shelf_status shelf_signed_then(shelf_ctx *ctx, shelf_signed **both, const shelf_signed *first,
                               const shelf_signed *second)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, both);
    SHF_REQUIRE(ctx, first);
    SHF_REQUIRE(ctx, second);
    SHF_TRY(shf_check_same_cards(ctx, first->cards, second->cards));
    SHF_TRY(shf_signed_new(ctx, both, first->cards));
    for (uint32_t i = 0; i < first->cards; i++) {
        const int32_t entry = first->entries[shf_unsigned(second->entries[i]) - 1];
        (*both)->entries[i] = second->entries[i] < 0 ? -entry : entry;
    }
    return SHELF_OK;
}

shelf_status shelf_signed_forget_signs(shelf_ctx *ctx, shelf_perm **plain, const shelf_signed *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, plain);
    SHF_REQUIRE(ctx, perm);
    SHF_TRY(shf_perm_new(ctx, plain, perm->cards));
    for (uint32_t i = 0; i < perm->cards; i++) {
        (*plain)->deck[i] = (uint16_t)shf_unsigned(perm->entries[i]);
    }
    return SHELF_OK;
}

void shelf_signed_free(shelf_signed *perm)
{
    shf_free(perm);
}

uint32_t shelf_signed_cards(const shelf_signed *perm)
{
    return perm == NULL ? 0 : perm->cards;
}

const int32_t *shelf_signed_entries(const shelf_signed *perm)
{
    return perm == NULL ? NULL : perm->entries;
}

uint32_t shelf_signed_cyclic_descents(const shelf_signed *perm)
{
    if (perm == NULL) {
        return 0;
    }
    uint32_t count = perm->entries[0] > 0;
    count += perm->entries[perm->cards - 1] < 0;
    /* Read as unsigned, the entries fall in the order 1 < 2 < ... < -2 < -1. */
    for (uint32_t i = 1; i < perm->cards; i++) {
        count += (uint32_t)perm->entries[i - 1] > (uint32_t)perm->entries[i];
    }
    return count;
}
