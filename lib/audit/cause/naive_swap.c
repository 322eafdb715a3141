/* Each position is swapped with any position. The n^n equally likely runs of that loop cannot be
 * shared equally among n! orders. */
#include "audit/cause/table_fit.h"

static void swap_with_any(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = 0; i < cards; i++) {
        shf_swap_cards(deck, i, shf_draw(chance, cards));
    }
}

/* Fisher-Yates has nothing to do at its last position, so its loop often stops there. */
static void swap_all_but_last(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = 0; i + 1 < cards; i++) {
        shf_swap_cards(deck, i, shf_draw(chance, cards));
    }
}

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    static const shf_program loops[] = {
        {.name = "a loop that swaps each position with any", .shuffle = swap_with_any},
        {.name = "a loop that swaps each position but one with any", .shuffle = swap_all_but_last},
    };
    return shf_fit_tables(evidence, failure, loops, SHF_COUNT(loops));
}

const shf_cause shf_cause_naive_swap = {
    .name = "naive-swap",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .examine = examine,
    .summary = "a loop that swaps each card with any card of the whole deck",
    .advice = "Look for swap(i, random(n)). Each step must draw only from the positions that are "
              "not yet settled, its own among them: from 0 to i, as i counts down.",
};
