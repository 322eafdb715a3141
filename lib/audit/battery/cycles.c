/* The number of cycles, and the parity of the order, which is that of cards - cycles. */
#include "audit/mean_test.h"

/* The positions that no cycle has passed yet are bits, so the next start takes no search. */
static uint32_t count_cycles_in_a_word(const uint16_t *deck, uint32_t cards)
{
    uint32_t count = 0;
    for (uint64_t unvisited = UINT64_MAX >> (64 - cards); unvisited != 0; count++) {
        const size_t first = (size_t)__builtin_ctzll(unvisited) + 1;
        size_t card = first;
        do {
            unvisited ^= UINT64_C(1) << (card - 1);
            card = deck[card - 1];
        } while (card != first);
    }
    return count;
}

static uint32_t cycles(shf_observation *seen)
{
    if (seen->cycles == 0) {
        seen->cycles = seen->cards <= 64
                           ? count_cycles_in_a_word(seen->deck, seen->cards)
                           : shf_cycle_lengths(seen->deck, seen->cards, seen->scratch);
    }
    return seen->cycles;
}

static uint32_t parity(shf_observation *seen)
{
    return (seen->cards - cycles(seen)) % 2;
}

static shelf_status law_of_cycles(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards,
                           (shelf_statistic){.measure = SHELF_CYCLES});
}

static shelf_status law_of_parity(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    (void)ctx;
    (void)fair;
    law[0] = 0.5;
    law[1] = 0.5;
    return SHELF_OK;
}

static size_t plot_parity(uint32_t cards, uint32_t index)
{
    (void)cards;
    (void)index;
    return 2;
}

const shf_test shf_test_cycles = {
    .name = "cycles",
    .meaning = "Counts the closed loops in which cards take each other's places.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .score = cycles,
    .fair_law = law_of_cycles,
    .run = shf_test_mean,
    .subject = "number of cycles",
    .plot_size = shf_plot_all,
};

const shf_test shf_test_parity = {
    .name = "parity",
    .meaning = "Asks whether the order is an odd or an even number of swaps from the start.",
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE,
    .score = parity,
    .fair_law = law_of_parity,
    .run = shf_test_mean,
    .subject = "parity of the order (0 if even, 1 if odd)",
    .plot_size = plot_parity,
};
