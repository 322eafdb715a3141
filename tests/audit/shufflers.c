#include "shufflers.h"

#include <string.h>

/* SplitMix64, so that the logs owe nothing to the library. The bias is under 2^-50. */
uint32_t below(uint64_t *state, uint32_t bound)
{
    uint64_t word = *state += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((word ^ (word >> 31)) % bound);
}

static void swap(uint16_t *deck, uint32_t i, uint32_t j)
{
    const uint16_t card = deck[i];
    deck[i] = deck[j];
    deck[j] = card;
}

void fisher_yates(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = cards - 1; i > 0; i--) {
        swap(deck, i, below(state, i + 1));
    }
}

void ten_shelves(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    uint32_t labels[MOST_CARDS];
    uint32_t ends[21] = {0};
    for (uint32_t i = 0; i < cards; i++) {
        labels[i] = below(state, 20);
        ends[labels[i] + 1]++;
    }
    uint32_t next[20];
    for (uint32_t label = 0; label < 20; label++) {
        ends[label + 1] += ends[label];
        next[label] = ends[label + label % 2];
    }
    uint16_t out[MOST_CARDS];
    for (uint32_t i = 0; i < cards; i++) {
        out[labels[i] % 2 == 0 ? next[labels[i]]++ : --next[labels[i]]] = deck[i];
    }
    memcpy(deck, out, cards * sizeof *deck);
}

void ten_shelves_twice(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    ten_shelves(deck, cards, state);
    ten_shelves(deck, cards, state);
}

static void riffle(uint16_t *deck, uint32_t cards, uint64_t *state, int times)
{
    for (int time = 0; time < times; time++) {
        uint32_t hands[MOST_CARDS];
        uint32_t next[2] = {0, 0};
        for (uint32_t i = 0; i < cards; i++) {
            hands[i] = below(state, 2);
            next[1] += hands[i] == 0;
        }
        uint16_t out[MOST_CARDS];
        for (uint32_t i = 0; i < cards; i++) {
            out[i] = deck[next[hands[i]]++];
        }
        memcpy(deck, out, cards * sizeof *deck);
    }
}

void seven_riffles(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    riffle(deck, cards, state, 7);
}

static void ten_riffles(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    riffle(deck, cards, state, 10);
}

void swap_with_any(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = 0; i < cards; i++) {
        swap(deck, i, below(state, cards));
    }
}

static void sattolo(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = cards - 1; i > 0; i--) {
        swap(deck, i, below(state, i));
    }
}

static void off_by_one(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = cards - 1; i > 0; i--) {
        swap(deck, i - 1, below(state, i + 1));
    }
}

static void merge(uint16_t *deck, uint32_t first, uint32_t middle, uint32_t end, uint64_t *state)
{
    uint16_t out[MOST_CARDS];
    uint32_t left = first;
    uint32_t right = middle;
    for (uint32_t i = first; i < end; i++) {
        const bool from_left = right == end || (left < middle && below(state, 2) == 0);
        out[i] = deck[from_left ? left++ : right++];
    }
    memcpy(deck + first, out + first, (end - first) * sizeof *deck);
}

/* Its runs are as even as those of a sort that halves. */
static void even_merge_sort(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t runs = MOST_CARDS; runs > 1; runs /= 2) {
        for (uint32_t run = 0; run < runs; run += 2) {
            merge(deck, run * cards / runs, (run + 1) * cards / runs, (run + 2) * cards / runs,
                  state);
        }
    }
}

static void doubling_merge_sort(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t width = 1; width < cards; width *= 2) {
        for (uint32_t first = 0; first + width < cards; first += 2 * width) {
            const uint32_t end = first + 2 * width;
            merge(deck, first, first + width, end < cards ? end : cards, state);
        }
    }
}

static void insertion_sort(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = 1; i < cards; i++) {
        for (uint32_t j = i; j > 0 && below(state, 2) == 0; j--) {
            swap(deck, j, j - 1);
        }
    }
}

static void binary_insertion_sort(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    for (uint32_t i = 1; i < cards; i++) {
        uint32_t ends[2] = {0, i};
        while (ends[0] < ends[1]) {
            const uint32_t before = below(state, 2);
            ends[before] = (ends[0] + ends[1]) / 2 + 1 - before;
        }
        for (uint32_t j = i; j > ends[0]; j--) {
            swap(deck, j, j - 1);
        }
    }
}

static void short_seed(uint16_t *deck, uint32_t cards, uint64_t *state)
{
    uint64_t seed = below(state, 65536);
    fisher_yates(deck, cards, &seed);
}

const shuffler flawed[FLAWS] = {
    {"10 shelves, one pass", ten_shelves, 1},
    {"7 riffles", seven_riffles, 50},
    {"10 riffles", ten_riffles, 3000},
    {"each position swapped with any", swap_with_any, 1000},
    {"Sattolo", sattolo, 50},
    {"draws j in 0..i, swaps i-1 with j", off_by_one, 200},
    {"coin-flip merge sort, halving", even_merge_sort, 1000},
    {"coin-flip merge sort, doubling", doubling_merge_sort, 1000},
    {"coin-flip insertion sort", insertion_sort, 1000},
    {"coin-flip binary insertion sort", binary_insertion_sort, 1000},
    {"a fresh 16-bit seed", short_seed, 2000},
    {"10 shelves, two passes", ten_shelves_twice, 60000},
};

void deal_log(uint16_t *decks, shuffle_fn *shuffle, unsigned mirror, uint32_t cards, size_t count,
              uint64_t seed)
{
    uint64_t state = seed * UINT64_C(0xd1342543de82ef95);
    for (uint16_t *deck = decks; deck < decks + count * cards; deck += cards) {
        uint16_t plain[MOST_CARDS];
        for (uint32_t i = 0; i < cards; i++) {
            plain[i] = (uint16_t)i;
        }
        shuffle(plain, cards, &state);
        for (uint32_t i = 0; i < cards; i++) {
            const uint32_t position = mirror & INVERSE ? plain[i] : i;
            const uint32_t card = mirror & INVERSE ? i : plain[i];
            deck[mirror & REVERSED ? cards - 1 - position : position] =
                (uint16_t)(mirror & COMPLEMENTED ? cards - card : card + 1);
        }
    }
}

void chain_decks(uint16_t *decks, uint32_t cards, size_t count)
{
    for (size_t dealt = 1; dealt < count; dealt++) {
        const uint16_t *before = decks + (dealt - 1) * cards;
        uint16_t *deck = decks + dealt * cards;
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = before[deck[i] - 1];
        }
    }
}
