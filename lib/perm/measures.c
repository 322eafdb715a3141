/* The statistics of one deck w. A descent is a place where w(i) > w(i + 1). A valley is a card
 * lower than both its neighbours, and a peak one higher than both. An inversion is a pair i < j
 * with w(i) > w(j). The rising sequences are one more than the descents of the inverse.
 *
 * Each takes O(n) steps, but for inversions (by a Fenwick tree) and the longest increasing
 * subsequence (by patience sorting), which take O(n log n). */
#include "perm/measures.h"

#include <stdbool.h>
#include <string.h>

void shf_invert(uint16_t *inverse, const uint16_t *deck, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        inverse[deck[i] - 1] = (uint16_t)(i + 1);
    }
}

uint32_t shf_valleys(const uint16_t *deck, uint32_t cards)
{
    uint32_t count = 0;
    for (size_t i = 2; i < cards; i++) {
        count += (uint32_t)((deck[i - 2] > deck[i - 1]) & (deck[i - 1] < deck[i]));
    }
    return count;
}

/* Peaks and valleys alternate, so the first and last steps give the difference. */
uint32_t shf_peaks(const uint16_t *deck, uint32_t cards)
{
    if (cards < 3) {
        return 0;
    }
    return shf_valleys(deck, cards) + (deck[0] < deck[1]) - (deck[cards - 2] < deck[cards - 1]);
}

uint32_t shf_descents(const uint16_t *deck, uint32_t cards)
{
    uint32_t count = 0;
    for (size_t i = 1; i < cards; i++) {
        count += deck[i - 1] > deck[i];
    }
    return count;
}

uint32_t shf_fixed_points(const uint16_t *deck, uint32_t cards)
{
    uint32_t count = 0;
    for (size_t i = 0; i < cards; i++) {
        count += deck[i] == (uint16_t)(i + 1);
    }
    return count;
}

uint32_t shf_color_changes(const uint16_t *deck, uint32_t cards)
{
    const uint16_t last_red = (uint16_t)(cards / 2);
    uint32_t count = 0;
    for (size_t i = 1; i < cards; i++) {
        count += (deck[i - 1] <= last_red) != (deck[i] <= last_red);
    }
    return count;
}

uint32_t shf_position(const uint16_t *deck, uint32_t card)
{
    uint32_t position = 1;
    while (deck[position - 1] != card) {
        position++;
    }
    return position;
}

uint32_t shf_rising_sequences(const uint16_t *deck, uint32_t cards, uint16_t *scratch)
{
    shf_invert(scratch, deck, cards);
    return shf_descents(scratch, cards) + 1;
}

/* A Fenwick tree counts the smaller cards that lie above each card. */
uint32_t shf_inversions(const uint16_t *deck, uint32_t cards, uint16_t *scratch)
{
    uint16_t *tree = memset(scratch, 0, (cards + 1) * sizeof *scratch);
    uint32_t count = 0;
    for (uint32_t i = 0; i < cards; i++) {
        count += i;
        for (uint32_t node = deck[i]; node > 0; node &= node - 1) {
            count -= tree[node];
        }
        for (uint32_t node = deck[i]; node <= cards; node += node & (0 - node)) {
            tree[node]++;
        }
    }
    return count;
}

/* Patience sorting, with the tops of the piles as bits. Subtracting a card's bit borrows from the
 * next higher top, so the AND clears just that top, which is the one that the card covers. */
static uint32_t count_piles_in_a_word(const uint16_t *deck, uint32_t cards)
{
    uint64_t tops = 0;
    for (uint32_t i = 0; i < cards; i++) {
        const uint64_t card = UINT64_C(1) << (deck[i] - 1);
        tops = (tops & (tops - card)) | card;
    }
    return (uint32_t)__builtin_popcountll(tops);
}

/* Patience sorting: each card goes on the first pile whose top is larger. */
uint32_t shf_longest_increasing(const uint16_t *deck, uint32_t cards, uint16_t *scratch)
{
    if (cards <= 64) {
        return count_piles_in_a_word(deck, cards);
    }
    uint16_t *tops = scratch;
    uint32_t piles = 0;
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t pile = shf_count_below(tops, piles, deck[i]);
        tops[pile] = deck[i];
        piles += pile == piles;
    }
    return piles;
}

uint32_t shf_guesses(const uint16_t *deck, uint32_t cards, uint16_t *scratch)
{
    /* The unseen cards, as a circular doubly linked list in which 0 stands for "none". */
    uint16_t *higher = scratch;
    uint16_t *lower = scratch + cards + 1;
    for (uint32_t card = 0; card <= cards; card++) {
        higher[card] = (uint16_t)(card + 1);
        lower[card] = (uint16_t)(card - 1);
    }
    higher[cards] = 0;
    lower[0] = (uint16_t)cards;

    uint32_t right = 0;
    uint16_t guess = 1;
    uint16_t last = 0;
    for (uint32_t i = 0; i < cards; i++) {
        const uint16_t card = deck[i];
        const uint16_t above = higher[card];
        const uint16_t below = lower[card];
        higher[below] = above;
        lower[above] = below;

        right += card == guess;
        /* A mask, because the CPU would mispredict a branch half of the time. */
        const bool upward = (below == 0) | ((card > last) & (above != 0));
        guess = (uint16_t)(below ^ ((above ^ below) & (0U - upward)));
        last = card;
    }
    return right;
}

uint32_t shf_cycle_lengths(const uint16_t *deck, uint32_t cards, uint16_t *scratch)
{
    uint16_t *unvisited = memcpy(scratch + cards, deck, cards * sizeof *deck);
    uint32_t cycles = 0;
    for (uint32_t start = 0; start < cards; start++) {
        uint32_t length = 0;
        for (uint32_t at = start; unvisited[at] != 0; length++) {
            const uint32_t next = unvisited[at] - 1U;
            unvisited[at] = 0;
            at = next;
        }
        scratch[cycles] = (uint16_t)length;
        cycles += length > 0;
    }
    return cycles;
}
