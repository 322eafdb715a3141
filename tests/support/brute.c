/* Laws by enumeration, straight from the descriptions of the shuffles. */
#include <stdlib.h>

#include "recipe.h"

enum {
    MOST_CARDS = 9
};

static size_t factorial(uint32_t n)
{
    size_t product = 1;
    for (uint32_t i = 2; i <= n; i++) {
        product *= i;
    }
    return product;
}

size_t rank_of(const uint16_t *deck, uint32_t cards)
{
    size_t rank = 0;
    for (uint32_t i = 0; i < cards; i++) {
        rank *= cards - i;
        for (uint32_t j = i + 1; j < cards; j++) {
            rank += deck[j] < deck[i];
        }
    }
    return rank;
}

static void order_of_rank(uint16_t *deck, uint32_t cards, size_t rank)
{
    for (uint32_t i = cards; i-- > 0;) {
        deck[i] = (uint16_t)(rank % (cards - i) + 1);
        rank /= cards - i;
        for (uint32_t j = i + 1; j < cards; j++) {
            deck[j] += deck[j] >= deck[i];
        }
    }
}

static void spell_out(step *pass)
{
    if (pass->kind == 'x') {
        return;
    }
    const uint32_t length = pass->kind == 'r' ? pass->size : 2 * pass->size + (pass->kind == 'l');
    CHECK(length < sizeof pass->signs, "too many labels");
    for (uint32_t i = 0; i < length; i++) {
        pass->signs[i] = pass->kind != 'r' && i % 2 == 1 ? '-' : '+';
    }
    pass->inverse ^= pass->kind == 'r';
}

/* Adds every labelling of a machine whose shelves are stacked in the given order. */
static void add_labellings(__int128 *law, const step *pass, const uint16_t *stacking,
                           uint32_t cards)
{
    const size_t length = strlen(pass->signs);
    size_t labels[MOST_CARDS + 1] = {0};
    while (labels[cards] == 0) {
        uint16_t deck[MOST_CARDS] = {0};
        uint16_t inverse[MOST_CARDS] = {0};
        __int128 weight = 1;
        uint16_t dealt = 0;
        for (size_t label = 0; label < length; label++) {
            const bool minus = pass->signs[label] == '-';
            for (uint32_t i = 0; i < cards; i++) {
                const uint32_t card = minus ? cards - 1 - i : i;
                if (labels[card] == label) {
                    deck[dealt++] = (uint16_t)(card + 1);
                    inverse[card] = dealt;
                    weight *= minus ? pass->out_of - pass->top : pass->top;
                    weight *= pass->weight_count > 0 ? pass->weights[stacking[label / 2] - 1] : 1;
                }
            }
        }
        law[rank_of(pass->inverse ? inverse : deck, cards)] += weight;

        for (uint32_t i = 0; ++labels[i] == length && i < cards; i++) {
            labels[i] = 0;
        }
        labels[cards] += length == 1;
    }
}

static void add_deck(__int128 *law, const step *pass, const uint16_t *deck, uint32_t cards,
                     __int128 weight)
{
    uint16_t inverse[MOST_CARDS] = {0};
    for (uint32_t i = 0; i < cards; i++) {
        inverse[deck[i] - 1] = (uint16_t)(i + 1);
    }
    law[rank_of(pass->inverse ? inverse : deck, cards)] += weight;
}

/* Takes packets of these sizes off the top of a sorted deck, and drops each on the one before. */
static void add_packets(__int128 *law, const step *pass, const uint32_t *sizes, uint32_t cards,
                        __int128 weight)
{
    uint16_t deck[MOST_CARDS] = {0};
    for (uint32_t taken = 0; taken < cards; taken += *sizes++) {
        for (uint32_t i = 0; i < *sizes; i++) {
            deck[cards - taken - *sizes + i] = (uint16_t)(taken + i + 1);
        }
    }
    add_deck(law, pass, deck, cards, weight);
}

/* The sizes are the counts of each digit in a number of `cards` digits. */
static void add_strips(__int128 *law, const step *pass, uint32_t cards)
{
    CHECK(pass->size <= MOST_CARDS, "too many packets");
    for (uint32_t number = 0; number < pow(pass->size, cards) - 0.5; number++) {
        uint32_t sizes[MOST_CARDS] = {0};
        for (uint32_t i = 0, rest = number; i < cards; i++, rest /= pass->size) {
            sizes[rest % pass->size]++;
        }
        add_packets(law, pass, sizes, cards, 1);
    }
}

static void add_overhands(__int128 *law, const step *pass, uint32_t cards)
{
    for (uint32_t breaks = 0; 2 * breaks < 1U << cards; breaks++) {
        uint32_t sizes[MOST_CARDS] = {1};
        __int128 weight = 1;
        for (uint32_t gap = 0, packet = 0; gap + 1 < cards; gap++) {
            packet += breaks >> gap & 1;
            sizes[packet]++;
            weight *= breaks >> gap & 1 ? pass->top : pass->out_of - pass->top;
        }
        add_packets(law, pass, sizes, cards, weight);
    }
}

/* Bit i is set if the left hand gives card i of the new deck. */
static void add_clumpy_riffles(__int128 *law, const step *pass, uint32_t cards)
{
    for (uint32_t left = 0; left < 1U << cards; left++) {
        uint16_t deck[MOST_CARDS] = {0};
        uint16_t given[2] = {(uint16_t)__builtin_popcount(left), 0};
        __int128 weight = 1;
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = ++given[left >> i & 1];
            if (i > 0) {
                weight *= (left >> i ^ left >> (i - 1)) & 1 ? pass->out_of - pass->top : pass->top;
            }
        }
        add_deck(law, pass, deck, cards, weight);
    }
}

static void add_insertions(__int128 *law, const step *pass, uint32_t cards)
{
    for (uint32_t place = 0; place < cards; place++) {
        uint16_t deck[MOST_CARDS] = {0};
        for (uint32_t i = 0; i < cards; i++) {
            deck[i] = (uint16_t)(i == place ? 1 : i + 1 + (i < place));
        }
        add_deck(law, pass, deck, cards, 1);
    }
}

static __int128 *law_of_step(step pass, uint32_t cards)
{
    __int128 *law = keep(calloc(factorial(cards), sizeof *law), free);
    uint16_t order[COUNT(pass.weights)] = {0};
    if (pass.kind == 'u') {
        for (size_t rank = 0; rank < factorial(cards); rank++) {
            law[rank] = 1;
        }
    } else if (pass.kind == 'c') {
        for (uint32_t cut = 0; cut < cards; cut++) {
            for (uint32_t i = 0; i < cards; i++) {
                order[i] = (uint16_t)((i + cut) % cards + 1);
            }
            law[rank_of(order, cards)]++;
        }
    } else if (pass.kind == 't') {
        add_strips(law, &pass, cards);
    } else if (pass.kind == 'o') {
        add_overhands(law, &pass, cards);
    } else if (pass.kind == 'k') {
        add_clumpy_riffles(law, &pass, cards);
    } else if (pass.kind == 'f') {
        add_insertions(law, &pass, cards);
    } else {
        spell_out(&pass);
        const uint32_t shelves = (uint32_t)pass.weight_count;
        for (size_t rank = 0; rank < (pass.random_unloading ? factorial(shelves) : 1); rank++) {
            order_of_rank(order, shelves, rank);
            add_labellings(law, &pass, order, cards);
        }
    }
    return law;
}

/* A pass that would deal `then` from a sorted deck brings the card at position then[i] to i. */
static __int128 *convolve(brute first, const __int128 *then, uint32_t cards)
{
    __int128 *law = keep(calloc(first.orders, sizeof *law), free);
    for (size_t a = 0; a < first.orders; a++) {
        for (size_t b = 0; b < first.orders && first.weights[a] != 0; b++) {
            uint16_t deck[MOST_CARDS];
            if (then[b] == 0) {
                continue;
            }
            for (uint32_t i = 0; i < cards; i++) {
                deck[i] = first.decks[a * cards + first.decks[b * cards + i] - 1];
            }
            law[rank_of(deck, cards)] += first.weights[a] * then[b];
        }
    }
    return law;
}

brute brute_force(const char *recipe, uint32_t cards)
{
    CHECK(cards >= 1 && cards <= MOST_CARDS, "too many cards");
    const size_t orders = factorial(cards);
    uint16_t *decks = keep(calloc(orders * cards, sizeof *decks), free);
    for (size_t rank = 0; rank < orders; rank++) {
        order_of_rank(decks + rank * cards, cards, rank);
    }
    __int128 *sorted = keep(calloc(orders, sizeof *sorted), free);
    sorted[0] = 1;

    brute law = {orders, decks, sorted, 0};
    while (*recipe != '\0') {
        step pass;
        recipe = read_step(&pass, recipe);
        const __int128 *once = law_of_step(pass, cards);
        for (uint32_t i = 0; i < pass.times; i++) {
            law.weights = convolve(law, once, cards);
        }
    }
    for (size_t rank = 0; rank < orders; rank++) {
        law.total += law.weights[rank];
    }
    return law;
}

bool fits_law(const uint64_t *counts, brute law)
{
    double draws = 0;
    for (size_t i = 0; i < law.orders; i++) {
        draws += (double)counts[i];
    }
    double chi_square = 0;
    double freedom = -1;
    for (size_t i = 0; i < law.orders; i++) {
        const double expected = draws * (double)law.weights[i] / (double)law.total;
        if (expected > 0) {
            chi_square += pow((double)counts[i] - expected, 2) / expected;
            freedom++;
        } else if (counts[i] > 0) {
            return false;
        }
    }
    return draws > 0 && chi_square <= freedom + 5 * sqrt(2 * freedom) + 5;
}
