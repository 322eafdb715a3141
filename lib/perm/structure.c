/* Where a permutation's valleys, cycles and increasing cards lie. measures.c only counts them. */
#include "base/memory.h"
#include "perm/measures.h"
#include "perm/perm.h"
#include "perm/sort.h"

shelf_status shelf_perm_find(shelf_ctx *ctx, uint16_t *positions, uint32_t *count,
                             const shelf_perm *perm, shelf_feature feature)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, positions);
    SHF_REQUIRE(ctx, count);
    SHF_REQUIRE(ctx, perm);
    if ((unsigned)feature > SHELF_AT_DESCENT) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no feature", (int)feature);
    }
    *count = 0;
    const uint16_t *deck = perm->deck;
    for (uint32_t i = 0; i + 1 < perm->cards; i++) {
        const bool falls = deck[i] > deck[i + 1];
        const bool turns = i > 0 && (deck[i - 1] > deck[i]) != falls;
        if (feature == SHELF_AT_DESCENT ? falls : turns && falls == (feature == SHELF_AT_PEAK)) {
            positions[(*count)++] = (uint16_t)(i + 1);
        }
    }
    return SHELF_OK;
}

/* A cycle's key is the number of cards outside it, and then its least member. So the keys sort the
 * longest cycles first, and equal ones by their least members. */
static uint32_t find_cycles(uint64_t *keys, bool *visited, const shelf_perm *perm)
{
    uint32_t count = 0;
    for (uint32_t start = 0; start < perm->cards; start++) {
        uint64_t left_out = perm->cards;
        for (uint32_t at = start; !visited[at]; at = perm->deck[at] - 1U) {
            visited[at] = true;
            left_out--;
        }
        if (left_out < perm->cards) {
            keys[count++] = left_out << 16 | (start + 1);
        }
    }
    shf_sort_keys(keys, count);
    return count;
}

shelf_status shelf_perm_cycles(shelf_ctx *ctx, uint16_t *members, uint16_t *lengths,
                               uint32_t *count, const shelf_perm *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, lengths);
    SHF_REQUIRE(ctx, count);
    SHF_REQUIRE(ctx, perm);
    uint64_t *keys = shf_alloc(ctx, perm->cards, sizeof *keys + sizeof(bool));
    if (keys == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *count = find_cycles(keys, (bool *)(keys + perm->cards), perm);
    for (uint32_t cycle = 0; cycle < *count; cycle++) {
        lengths[cycle] = (uint16_t)(perm->cards - (keys[cycle] >> 16));
        uint16_t member = (uint16_t)keys[cycle];
        for (uint32_t i = 0; members != NULL && i < lengths[cycle]; i++) {
            *members++ = member;
            member = perm->deck[member - 1];
        }
    }
    shf_free(keys);
    return SHELF_OK;
}

/* Patience sorting, in which each card notes the top of the pile before its own. */
shelf_status shelf_perm_longest_increasing(shelf_ctx *ctx, uint16_t *subsequence, uint32_t *length,
                                           const shelf_perm *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, subsequence);
    SHF_REQUIRE(ctx, length);
    SHF_REQUIRE(ctx, perm);
    uint16_t *before = shf_alloc(ctx, perm->cards + 1, sizeof *before);
    if (before == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    uint16_t *tops = subsequence;
    *length = 0;
    for (uint32_t i = 0; i < perm->cards; i++) {
        const uint16_t card = perm->deck[i];
        const uint32_t pile = shf_count_below(tops, *length, card);
        before[card] = pile == 0 ? 0 : tops[pile - 1];
        tops[pile] = card;
        *length += pile == *length;
    }
    for (uint32_t i = *length; i > 1; i--) {
        subsequence[i - 2] = before[subsequence[i - 1]];
    }
    shf_free(before);
    return SHELF_OK;
}
