/* Bets that a deal begins as an earlier one did. Of N remembered beginnings, let m equal this one,
 * whose chance under fairness is p. Then m / (N p) has mean at most 1, since each of the N adds at
 * most p / (N p). Half of the stake goes on that, and half is held back. One wager remembers the
 * last deal, and one the last 1,024.
 *
 * A beginning is kept exactly, and p is exact. With a hash the chance of a collision would be an
 * assumption. So the bet also holds for tiny decks, copies and short deals, where repeats are
 * common and pay little. */
#include <stdio.h>
#include <string.h>

#include "monitor/bet.h"

enum {
    KEPT = 1024,
    MOST_WORDS = 16
};

/* A beginning is as many whole blocks as fit in 128 bits, or in 256 if there are hands, whose cards
 * each say less. Values are packed from the lowest bit of the first word, and zeros follow. */
static size_t words_of(const shelf_view *view)
{
    return view->hand_count > 0 ? MOST_WORDS : MOST_WORDS / 2;
}

static uint32_t bits_of(const shelf_view *view)
{
    return 32 - (uint32_t)__builtin_clz(view->set->kinds);
}

static uint32_t blocks_that_fit(const shelf_view *view, uint32_t dealt_blocks)
{
    const size_t room = 16 * words_of(view) / bits_of(view);
    uint32_t blocks = 0;
    while (blocks < dealt_blocks && view->starts[blocks + 1] <= room) {
        blocks++;
    }
    return blocks;
}

static void pack(uint16_t *words, const shelf_view *view, const shf_deal *deal)
{
    const uint32_t bits = bits_of(view);
    const uint32_t cards = view->starts[blocks_that_fit(view, deal->blocks)];
    memset(words, 0, words_of(view) * sizeof *words);
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t shifted = (uint32_t)deal->values[i] << (i * bits % 16);
        words[i * bits / 16] |= (uint16_t)shifted;
        if (shifted > UINT16_MAX) {
            words[i * bits / 16 + 1] = (uint16_t)(shifted >> 16);
        }
    }
}

/* 1 / p. The cards of a hand could have come in any of its distinct orders. */
static shf_wide odds_of(const shelf_view *view, const shf_deal *deal)
{
    const uint32_t blocks = blocks_that_fit(view, deal->blocks);
    uint32_t *unseen = deal->spare_counts;
    memcpy(unseen, view->set->copies, (view->set->kinds + 1) * sizeof *unseen);
    shf_wide odds = {1, 0};
    for (uint32_t block = 0; block < blocks; block++) {
        uint32_t equal = 0;
        for (uint32_t i = view->starts[block], held = 1; i < view->starts[block + 1]; i++, held++) {
            equal = held > 1 && deal->values[i] == deal->values[i - 1] ? equal + 1 : 1;
            const double left = view->set->cards - i;
            odds = shf_wide_mul(odds, shf_payoff(left * equal / (unseen[deal->values[i]] * held)));
            unseen[deal->values[i]]--;
        }
    }
    return odds;
}

static shf_bet_size size(const shf_watched *watched)
{
    return (shf_bet_size){
        .wagers = blocks_that_fit(watched->view, 1) > 0 ? 2 : 0,
        .memory = KEPT * words_of(watched->view),
    };
}

/* The beginning of deck number earlier + 1. */
static uint16_t *slot_of(const shf_placed_bet *placed, uint64_t earlier)
{
    return placed->memory + (size_t)(earlier % KEPT) * words_of(placed->watched->view);
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shelf_view *view = placed->watched->view;
    const size_t words = words_of(view);
    uint16_t own[MOST_WORDS];
    pack(own, view, deal);

    const uint32_t kept = (uint32_t)SHF_MIN(deal->earlier, (uint64_t)KEPT);
    uint32_t matches = 0;
    for (size_t i = 0; i < kept; i++) {
        const uint16_t *other = placed->memory + i * words;
        matches += other[0] == own[0] && memcmp(other, own, words * sizeof *own) == 0;
    }
    payoffs[0] = payoffs[1] = shf_payoff(kept == 0 ? 1 : 0.5);
    if (matches == 0) {
        return;
    }
    const shf_wide odds = odds_of(view, deal);
    if (memcmp(slot_of(placed, deal->earlier - 1), own, words * sizeof *own) == 0) {
        payoffs[0] = shf_wide_add(payoffs[0], shf_wide_mul(odds, shf_payoff(0.5)));
    }
    payoffs[1] = shf_wide_add(payoffs[1], shf_wide_mul(odds, shf_payoff(0.5 * matches / kept)));
}

static void learn(const shf_placed_bet *placed, const shf_deal *deal)
{
    pack(slot_of(placed, deal->earlier), placed->watched->view, deal);
}

static void describe(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck)
{
    const size_t bytes = words_of(placed->watched->view) * sizeof *placed->memory;
    if (wager == 0) {
        words->cause = "copied-records";
    }
    for (uint64_t back = 1; back < SHF_MIN(deck, (uint64_t)KEPT); back++) {
        if (memcmp(slot_of(placed, deck - 1 - back), slot_of(placed, deck - 1), bytes) == 0) {
            snprintf(
                words->clause, sizeof words->clause,
                "deck %llu begins just as deck %llu did, as with a short seed or a copied record",
                (unsigned long long)deck, (unsigned long long)(deck - back));
            return;
        }
    }
}

const shf_bet shf_repeats_bet = {
    .id = 6,
    .weight = 1,
    .cause = "short-seed",
    .clause = "deals repeat, as with a short seed or copied records",
    .size = size,
    .pay = pay,
    .learn = learn,
    .describe = describe,
};
