#include "base/check.h"

#include <string.h>

/* The index of the first card that is out of range or repeated, or else `cards`. */
static uint32_t first_wrong_card(const uint16_t *deck, uint32_t cards)
{
    uint64_t seen[SHELF_MAX_CARDS / 64 + 1];
    memset(seen, 0, (cards / 64 + 1) * sizeof seen[0]);
    for (uint32_t i = 0; i < cards; i++) {
        const unsigned card = deck[i];
        const uint64_t bit = UINT64_C(1) << (card % 64);
        if (card == 0 || card > cards || (seen[card / 64] & bit) != 0) {
            return i;
        }
        seen[card / 64] |= bit;
    }
    return cards;
}

bool shf_is_deck(const uint16_t *deck, uint32_t cards)
{
    return first_wrong_card(deck, cards) == cards;
}

shelf_status shf_check_deck(shelf_ctx *ctx, const uint16_t *deck, uint32_t cards)
{
    SHF_TRY(shf_check_cards(ctx, cards));
    SHF_REQUIRE(ctx, deck);
    const uint32_t wrong = first_wrong_card(deck, cards);
    if (wrong == cards) {
        return SHELF_OK;
    }
    if (deck[wrong] == 0 || deck[wrong] > cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "card %u at position %u is outside 1..%u",
                        deck[wrong], wrong + 1, cards);
    }
    return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "card %u is repeated at position %u", deck[wrong],
                    wrong + 1);
}

shelf_status shf_check_shape(shelf_ctx *ctx, uint32_t *cells, const uint16_t *shape, uint32_t rows,
                             uint32_t limit)
{
    SHF_REQUIRE(ctx, shape);
    SHF_TRY(shf_check_count(ctx, "rows", rows, limit));
    *cells = 0;
    for (uint32_t row = 0; row < rows; row++) {
        if (shape[row] == 0 || (row > 0 && shape[row] > shape[row - 1])) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "row %u of the shape is %s", row + 1,
                            shape[row] == 0 ? "empty" : "longer than the row before it");
        }
        *cells += shape[row];
    }
    return shf_check_count(ctx, "cards", *cells, limit);
}

shelf_status shf_check_batch(shelf_ctx *ctx, uint32_t cards, size_t count)
{
    SHF_TRY(shf_check_cards(ctx, cards));
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, cards * sizeof(uint16_t), &bytes) || bytes > PTRDIFF_MAX) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "%zu decks of %u cards overflow the address space",
                        count, cards);
    }
    return SHELF_OK;
}
