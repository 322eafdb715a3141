/* Fisher-Yates with a draw that leaves out the card's own position. That is Sattolo's algorithm,
 * whose orders are the (n - 1)! single cycles. Run from the other end or inverted it is the same
 * shuffle, so its only other image is the reversed one. */
#include <math.h>

#include "audit/cause/program.h"

static void sattolo(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    for (uint32_t i = cards - 1; i > 0; i--) {
        shf_swap_cards(deck, i, shf_draw(chance, i));
    }
}

/* A fair deck is one cycle with chance 1 / n. The audit does not count the cycles of the reversed
 * deck, but that has no card in place and a given parity with a chance of at most 1/3. */
static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_summary *shuffles = failure->shuffles;
    const double decks = (double)shuffles->decks;
    const uint32_t cards = shuffles->cards;
    const bool cyclic = shf_all_score(shuffles, SHF_TEST_cycles, 1);
    const bool reversed = shf_all_score(shuffles, SHF_TEST_mirrored_fixed_points, 0) &&
                          shf_all_score(shuffles, SHF_TEST_parity, (cards - 1 + cards / 2) % 2);
    if (cards < 3 || !(cyclic || reversed) ||
        decks * log(cyclic ? cards : 3) < SHF_LEAST_EVIDENCE) {
        return SHELF_OK;
    }
    const shf_program program = {.shuffle = sattolo, .mirror = cyclic ? 0 : SHF_REVERSED};
    bool fits = false;
    SHF_TRY(shf_program_fits(&fits, &program, failure));
    if (!fits) {
        return SHELF_OK;
    }
    if (cyclic) {
        shf_add_words(evidence,
                      "In all %s shuffles no card keeps its place, and the cards move round one "
                      "single cycle, as 1 fair shuffle in %s does.",
                      shf_figure_of(decks).text, shf_figure_of(cards).text);
    } else {
        shf_add_words(evidence,
                      "Read from the bottom up, none of the %s shuffles leaves a card in its "
                      "place, and all have the parity of a single cycle.",
                      shf_figure_of(decks).text);
    }
    shf_say_program_fits(evidence);
    return SHELF_OK;
}

const shf_cause shf_cause_cyclic_swap = {
    .name = "cyclic-swap",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .examine = examine,
    .summary = "a shuffle that never swaps a card with itself",
    .advice = "Look for a bound that is off by one, such as random(i) where random(i + 1) was "
              "meant. The draw for a position must include that position.",
};
