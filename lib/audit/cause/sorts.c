#include "audit/cause/sorts.h"

#include <string.h>

static void insertion_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = 1; i < cards; i++) {
        for (uint32_t at = i; at > 0 && shf_flip(chance); at--) {
            shf_swap_cards(deck, at, at - 1);
        }
    }
}

static void insert_by_bisection(uint16_t *deck, uint32_t sorted, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = sorted; i < cards; i++) {
        uint32_t low = 0;
        for (uint32_t high = i; low < high;) {
            const uint32_t middle = (low + high) / 2;
            const bool before = shf_flip(chance);
            high = before ? middle : high;
            low = before ? low : middle + 1;
        }
        const uint16_t card = deck[i];
        memmove(deck + low + 1, deck + low, (i - low) * sizeof *deck);
        deck[low] = card;
    }
}

static void binary_insertion_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    insert_by_bisection(deck, 1, cards, chance);
}

static void reverse(uint16_t *deck, uint32_t first, uint32_t end)
{
    for (; first + 1 < end; first++, end--) {
        shf_swap_cards(deck, first, end - 1);
    }
}

/* Where a run stops, if each card from `run` on continues it by a flip. */
static uint32_t extend_run(uint32_t run, uint32_t cards, shf_chance *chance)
{
    while (run < cards && shf_flip(chance)) {
        run++;
    }
    return run;
}

/* What Timsort does with a short array: it finds the run at the start, turns it round if it falls,
 * and inserts the rest. */
static void short_timsort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    const bool falls = shf_flip(chance);
    const uint32_t run = extend_run(2, cards, chance);
    reverse(deck, 0, falls ? run : 0);
    insert_by_bisection(deck, run, cards, chance);
}

/* The same in Python from 3.13, where a falling run may hold ties: cards of which neither is the
 * smaller. Ties keep their order, and once the run is turned round it may go on rising. */
static void short_timsort_with_ties(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    uint32_t run = extend_run(1, cards, chance);
    if (run < cards && (run == 1 || shf_flip(chance))) {
        reverse(deck, 0, run);
        uint32_t first_tie = run++;
        for (; run < cards; run++) {
            if (shf_flip(chance)) { /* it falls */
                reverse(deck, first_tie, run);
                first_tie = run;
            } else if (shf_flip(chance)) { /* it rises */
                break;
            }
        }
        reverse(deck, first_tie, run);
        reverse(deck, 0, run);
        run = extend_run(run, cards, chance);
    }
    insert_by_bisection(deck, run, cards, chance);
}

static void merge(uint16_t *deck, uint32_t middle, uint32_t cards, shf_chance *chance)
{
    const uint16_t *left = memcpy(chance->scratch, deck, middle * sizeof *deck);
    for (uint32_t taken = 0, right = middle, out = 0; taken < middle; out++) {
        deck[out] = right < cards && shf_flip(chance) ? deck[right++] : left[taken++];
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the cards. */
static void halving_merge_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    if (cards > 1) {
        halving_merge_sort(deck, cards / 2, chance);
        halving_merge_sort(deck + cards / 2, cards - cards / 2, chance);
        merge(deck, cards / 2, cards, chance);
    }
}

static void doubling_merge_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t width = 1; width < cards; width *= 2) {
        for (uint32_t first = 0; first + width < cards; first += 2 * width) {
            merge(deck + first, width, SHF_MIN(2 * width, cards - first), chance);
        }
    }
}

/* Bottom-up too, but with runs whose lengths differ by at most one. */
static void balanced_merge_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    uint32_t runs = 2;
    while (runs < cards) {
        runs *= 2;
    }
    for (; runs > 1; runs /= 2) {
        for (uint32_t run = 0; run < runs; run += 2) {
            const uint32_t first = run * cards / runs;
            merge(deck + first, (run + 1) * cards / runs - first, (run + 2) * cards / runs - first,
                  chance);
        }
    }
}

/* Lomuto's partition. */
/* NOLINTNEXTLINE(misc-no-recursion): coins split evenly, so the depth is near that logarithm. */
static void last_pivot_quicksort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    if (cards < 2) {
        return;
    }
    uint32_t below = 0;
    for (uint32_t i = 0; i + 1 < cards; i++) {
        if (shf_flip(chance)) {
            shf_swap_cards(deck, below++, i);
        }
    }
    shf_swap_cards(deck, below, cards - 1);
    last_pivot_quicksort(deck, below, chance);
    last_pivot_quicksort(deck + below + 1, cards - below - 1, chance);
}

/* Hoare's partition, with scans that stop at the ends of their range. */
/* NOLINTNEXTLINE(misc-no-recursion): as above. */
static void first_pivot_quicksort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    if (cards < 2) {
        return;
    }
    uint32_t low = 0;
    uint32_t high = cards;
    for (;;) {
        do {
            low++;
        } while (low + 1 < cards && shf_flip(chance));
        do {
            high--;
        } while (high > 0 && shf_flip(chance));
        if (low >= high) {
            break;
        }
        shf_swap_cards(deck, low, high);
    }
    shf_swap_cards(deck, 0, high);
    first_pivot_quicksort(deck, high, chance);
    first_pivot_quicksort(deck + high + 1, cards - high - 1, chance);
}

static void sift_down(uint16_t *deck, uint32_t root, uint32_t cards, shf_chance *chance)
{
    for (uint32_t child = 2 * root + 1; child < cards; child = 2 * root + 1) {
        child += child + 1 < cards && shf_flip(chance);
        if (shf_flip(chance)) {
            return;
        }
        shf_swap_cards(deck, root, child);
        root = child;
    }
}

static void heap_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t root = cards / 2; root-- > 0;) {
        sift_down(deck, root, cards, chance);
    }
    for (uint32_t last = cards - 1; last > 0; last--) {
        shf_swap_cards(deck, 0, last);
        sift_down(deck, 0, last, chance);
    }
}

static void bubble_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t last = cards - 1; last > 0; last--) {
        for (uint32_t i = 0; i < last; i++) {
            shf_swap_cards(deck, i, i + shf_flip(chance));
        }
    }
}

/* Each card in turn beats the least so far with chance 1/2, so the winner is found from the end. */
static void selection_sort(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = 0; i + 1 < cards; i++) {
        uint32_t least = cards - 1;
        while (least > i && shf_flip(chance)) {
            least--;
        }
        shf_swap_cards(deck, i, least);
    }
}

const shf_program shf_coin_sorts[SHF_COIN_SORTS] = {
    {.name = "Timsort by coin flips", .shuffle = short_timsort},
    {.name = "Timsort by coin flips, as in Python from 3.13", .shuffle = short_timsort_with_ties},
    {.name = "binary insertion sort by coin flips", .shuffle = binary_insertion_sort},
    {.name = "insertion sort by coin flips", .shuffle = insertion_sort},
    {.name = "top-down merge sort by coin flips", .shuffle = halving_merge_sort},
    {.name = "bottom-up merge sort by coin flips", .shuffle = doubling_merge_sort},
    {.name = "balanced merge sort by coin flips", .shuffle = balanced_merge_sort},
    {.name = "quicksort by coin flips, with Lomuto's partition", .shuffle = last_pivot_quicksort},
    {.name = "quicksort by coin flips, with Hoare's partition", .shuffle = first_pivot_quicksort},
    {.name = "heapsort by coin flips", .shuffle = heap_sort},
    {.name = "selection sort by coin flips", .shuffle = selection_sort},
    {.name = "bubble sort by coin flips", .shuffle = bubble_sort},
};
