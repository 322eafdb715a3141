#include "peers.h"

#include <math.h>
#include <sodium.h>
#include <string.h>

#define SHF_VECTOR_BYTES 32
#include "rng/fast.h"

enum {
    MOST_CARDS = 512,
    MOST_LABELS = 512
};

typedef unsigned __int128 double_word;

/* Lehmer's generator: one multiplication a word, and the quickest that Brackett-Rozinsky and Lemire
 * use. Callers keep the state in a local, so that it stays in registers. */
static double_word lehmer_state = 0x9e3779b97f4a7c15;

static inline uint64_t next_word(double_word *state)
{
    *state *= 0xda942042e4dd58b5;
    return (uint64_t)(*state >> 64);
}

static inline uint32_t take_digit(uint64_t *word, uint64_t radix)
{
    const double_word product = (double_word)*word * radix;
    *word = (uint64_t)product;
    return (uint32_t)(product >> 64);
}

/* Four labels come from each word, which is drawn again if it would bias them. */
static inline void sort_once(uint16_t *restrict deck, const uint16_t *restrict before,
                             uint32_t cards, uint64_t labels, uint64_t threshold,
                             double_word *state)
{
    uint16_t drawn[MOST_CARDS + 3];
    uint32_t places[MOST_LABELS];
    for (uint32_t i = 0; i < cards;) {
        uint64_t word = next_word(state);
        for (uint32_t k = 0; k < 4; k++) {
            drawn[i + k] = (uint16_t)take_digit(&word, labels);
        }
        i += word >= threshold ? 4 : 0;
    }
    memset(places, 0, labels * sizeof *places);
    for (uint32_t i = 0; i < cards; i++) {
        places[drawn[i]]++;
    }
    for (uint32_t label = 0, start = 0; label < labels; label += 2) {
        const uint32_t end = start + places[label] + places[label + 1];
        places[label] = start;
        places[label + 1] = end - 1;
        start = end;
    }
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t label = drawn[i];
        deck[places[label]] = before[i];
        places[label] += 1 - 2 * (label % 2);
    }
}

void deal_by_counting_sort(void *state)
{
    const batch job = *(batch *)state;
    const uint64_t labels = 2 * (uint64_t)job.shelves;
    const uint64_t product = labels * labels * labels * labels;
    const uint64_t threshold = (0 - product) % product;
    uint16_t sorted[MOST_CARDS];
    uint16_t between[MOST_CARDS];
    for (uint32_t i = 0; i < MOST_CARDS; i++) {
        sorted[i] = (uint16_t)(i + 1);
    }
    double_word generator = lehmer_state;
    for (size_t i = 0; i < job.count; i++) {
        if (job.passes == 2) {
            sort_once(between, sorted, job.cards, labels, threshold, &generator);
        }
        sort_once(job.decks + i * job.cards, job.passes == 2 ? between : sorted, job.cards, labels,
                  threshold, &generator);
    }
    lehmer_state = generator;
}

/* Whether what is left of a word, after six digits with radices from `first` up, biases them. */
static inline int is_biased(uint64_t left, uint64_t first)
{
    /* No such product passes 2^54, so the division is rarely needed. */
    if (__builtin_expect(left >> 54 != 0, 1)) {
        return 0;
    }
    uint64_t product = 1;
    for (uint64_t k = 0; k < 6; k++) {
        product *= first + k;
    }
    return left < (0 - product) % product;
}

static inline void insert_some(uint16_t *deck, uint32_t placed, const uint32_t *others,
                               uint32_t count)
{
    for (uint32_t k = 0; k < count; k++) {
        deck[placed + k] = deck[others[k]];
        deck[others[k]] = (uint16_t)(placed + k + 1);
    }
}

/* The inside-out form, which is quicker than swapping in place. */
void deal_by_batched_fisher_yates(void *state)
{
    const batch job = *(batch *)state;
    double_word generator = lehmer_state;
    for (size_t i = 0; i < job.count; i++) {
        uint16_t *deck = job.decks + i * job.cards;
        deck[0] = 1;
        for (uint32_t placed = 1; placed < job.cards;) {
            uint64_t word = next_word(&generator);
            uint32_t others[6];
            for (uint32_t k = 0; k < 6; k++) {
                others[k] = take_digit(&word, placed + k + 1);
            }
            if (is_biased(word, placed + 1)) {
                continue;
            }
            if (placed + 6 <= job.cards) {
                insert_some(deck, placed, others, 6);
            } else {
                insert_some(deck, placed, others, job.cards - placed);
            }
            placed += 6;
        }
    }
    lehmer_state = generator;
}

void score_by_plain_loop(void *state)
{
    const batch job = *(batch *)state;
    for (size_t i = 0; i < job.count; i++) {
        const uint16_t *deck = job.decks + i * job.cards;
        uint32_t valleys = 0;
        for (size_t j = 1; j + 1 < job.cards; j++) {
            valleys += (deck[j - 1] > deck[j]) & (deck[j] < deck[j + 1]);
        }
        job.logs[i] = job.log_by_valleys[valleys];
    }
}

void check_and_score_by_plain_loop(void *state)
{
    const batch job = *(batch *)state;
    for (size_t i = 0; i < job.count; i++) {
        uint64_t seen = 0;
        for (size_t j = 0; j < job.cards; j++) {
            const uint64_t card = job.decks[i * job.cards + j];
            seen |= (uint64_t)1 << (card < 63 ? card : 63);
        }
        if (seen != ((uint64_t)2 << job.cards) - 2) {
            return;
        }
    }
    score_by_plain_loop(state);
}

void read_decks(void *state)
{
    const batch job = *(batch *)state;
    uint16_t all = 0;
    for (size_t i = 0; i < job.count * job.cards; i++) {
        all |= job.decks[i];
    }
    for (size_t i = 0; i < job.count; i++) {
        job.logs[i] = all;
    }
}

static size_t least_random_bytes(const batch *job)
{
    const double bits = job->passes * job->cards * log2(2.0 * job->shelves);
    return (size_t)(bits * (double)job->count / 8) / SHF_FAST_STEP * SHF_FAST_STEP;
}

void draw_and_write_fast(void *state)
{
    static shf_fast generator = {{{1, 2, 3, 4, 5, 6, 7, 8}}};
    const batch *job = state;
    shf_fast_fill((uint8_t *)job->decks, &generator, least_random_bytes(job));
    __asm__ volatile("" ::: "memory");
    memset(job->decks, 1, job->count * job->cards * sizeof *job->decks);
}

void draw_and_write_secure(void *state)
{
    static const uint8_t key[crypto_stream_chacha20_KEYBYTES];
    const batch *job = state;
    crypto_stream_chacha20((uint8_t *)job->decks, least_random_bytes(job), key, key);
    memset(job->decks, 1, job->count * job->cards * sizeof *job->decks);
}
