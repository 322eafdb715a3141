/* A shuffle of n cards by swaps or by picks makes one draw below each m from n down to 2, and its
 * deck gives them back. They are independent and uniform if the deck is fair.
 *
 * Write 256 = q m + r. A byte modulo m gives each of the r lowest values with chance (q + 1) / 256,
 * and the others with chance q / 256. So the likelihood ratio depends only on how many draws below
 * each m had one of the r favored values. */
#include "audit/cause/draws.h"

#include <math.h>

/* Enough for 52 cards to give a log-likelihood ratio near 70, and no more, to keep audits quick. */
static const uint32_t most_counted_cards = 1U << 16;

size_t shf_draw_counts_size(uint32_t cards)
{
    const size_t bounds = cards <= SHF_BYTE_VALUES ? cards + 1 : 0;
    return sizeof(shf_draw_counts) + bounds * SHF_DRAW_FORMS * sizeof(uint32_t);
}

/* Replays "swap position m - 1 with a draw below m", and writes that draw at index m - 1. */
static void undo_swaps(uint8_t *draws, const uint16_t *deck, uint32_t cards)
{
    uint8_t card_at[SHF_BYTE_VALUES];
    uint8_t place_of[SHF_BYTE_VALUES];
    for (uint32_t i = 0; i < cards; i++) {
        card_at[i] = place_of[i] = (uint8_t)i;
    }
    for (uint32_t i = cards; i-- > 0;) {
        draws[i] = place_of[deck[i] - 1];
        card_at[draws[i]] = card_at[i];
        place_of[card_at[i]] = draws[i];
    }
}

/* Each pick is the card's rank among those that are left: the Lehmer code. */
static void undo_picks(uint8_t *draws, const uint16_t *deck, uint32_t cards)
{
    enum {
        WORD = 64
    };
    uint64_t later[SHF_BYTE_VALUES / WORD] = {0};
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t card = deck[cards - 1 - i] - 1U;
        const uint64_t bit = UINT64_C(1) << card % WORD;
        int rank = __builtin_popcountll(later[card / WORD] & (bit - 1));
        for (uint32_t word = 0; word < card / WORD; word++) {
            rank += __builtin_popcountll(later[word]);
        }
        later[card / WORD] |= bit;
        draws[i] = (uint8_t)rank;
    }
}

void shf_count_draws(shf_draw_counts *counts, const shf_observation *seen)
{
    const uint32_t cards = seen->cards;
    if (cards > SHF_BYTE_VALUES || counts->decks * cards >= most_counted_cards) {
        return;
    }
    counts->decks++;
    uint8_t draws[SHF_DRAW_READINGS][SHF_BYTE_VALUES];
    for (size_t reading = 0; reading < SHF_DRAW_READINGS; reading++) {
        const shf_draw_form form = shf_draw_form_at(2 * reading);
        shf_reflect(seen->scratch, (form.mirror & SHF_INVERSE) != 0 ? seen->inverse : seen->deck,
                    cards, form.mirror);
        (form.picks ? undo_picks : undo_swaps)(draws[reading], seen->scratch, cards);
    }
    for (uint32_t bound = 2; bound <= cards; bound++) {
        const uint32_t favored = SHF_BYTE_VALUES % bound;
        for (size_t reading = 0; reading < SHF_DRAW_READINGS; reading++) {
            counts->favored[bound][2 * reading] += draws[reading][bound - 1] < favored;
            counts->favored[bound][2 * reading + 1] += draws[reading][bound - 1] >= bound - favored;
        }
    }
}

static shf_draw_evidence weigh_form(const shf_draw_counts *counts, uint32_t cards, size_t form)
{
    const double decks = counts->decks;
    shf_draw_evidence sum = {.form = form};
    for (uint32_t bound = 2; bound <= cards; bound++) {
        const uint32_t quotient = SHF_BYTE_VALUES / bound;
        const double values = SHF_BYTE_VALUES % bound;
        const double chance = values * (quotient + 1) / SHF_BYTE_VALUES;
        const double base = log((double)quotient * bound / SHF_BYTE_VALUES);
        const double step = log1p(1.0 / quotient);
        sum.log_ratio += decks * base + counts->favored[bound][form] * step;
        sum.faulty_mean += decks * (base + chance * step);
        sum.faulty_variance += decks * chance * (1 - chance) * step * step;
        sum.faulty_favored += decks * chance;
        sum.fair_favored += decks * values / bound;
        sum.favored += counts->favored[bound][form];
        if (values > 0) {
            const double gap = counts->favored[bound][form] - decks * chance;
            sum.misfit += gap * gap / (decks * chance * (1 - chance));
            sum.freedom++;
        }
    }
    return sum;
}

shf_draw_evidence shf_weigh_draws(const shf_draw_counts *counts, uint32_t cards)
{
    shf_draw_evidence best = weigh_form(counts, cards, 0);
    for (size_t form = 1; form < SHF_DRAW_FORMS; form++) {
        const shf_draw_evidence other = weigh_form(counts, cards, form);
        best = other.log_ratio > best.log_ratio ? other : best;
    }
    return best;
}

void shf_describe_draws(shf_sentence *sentence, const shf_draw_counts *counts,
                        shf_draw_evidence found)
{
    shf_add_words(sentence,
                  "Undoing %s Fisher-Yates shuffle%s gives %s draws of the values that a byte "
                  "taken modulo favors, where a fair shuffle averages %s and that fault %s.",
                  shf_figure_of(counts->decks).text, shf_plural(counts->decks),
                  shf_figure_of(found.favored).text, shf_figure_of(found.fair_favored).text,
                  shf_figure_of(found.faulty_favored).text);
}
