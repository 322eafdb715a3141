/* One card is held at one position in some share of the shuffles, and all else is fair. If that
 * share is s, the card is there with chance s + (1 - s) / n. */
#include <math.h>

#include "audit/cause/program.h"
#include "stats/tail.h"

/* In fewer, the other cards cannot be seen to be fair. */
static const uint64_t least_decks = 8;
static const uint32_t whole_share = UINT32_C(1) << 30;

typedef struct sticking {
    uint32_t card; /* both from 0 */
    uint32_t position;
    uint32_t share; /* of whole_share */
} sticking;

static void shuffle_and_stick(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    const sticking *stuck = chance->settings;
    for (uint32_t i = cards - 1; i > 0; i--) {
        shf_swap_cards(deck, i, shf_draw(chance, i + 1));
    }
    if (shf_draw(chance, whole_share) < stuck->share) {
        shf_swap_cards(deck, shf_position(deck, stuck->card + 1) - 1, stuck->position);
    }
}

/* A loop that swaps each position but one with any leaves that end's card alone with a chance near
 * 1 / e, and a short log shows nothing else of it. */
static bool may_be_naive_swap(sticking stuck, uint32_t cards, double count, double decks)
{
    const double chance = exp(-1);
    return stuck.card % (cards - 1) == 0 && stuck.position % (cards - 1) == 0 && decks < 500 &&
           fabs(count - decks * chance) < SHF_FITTING_ERRORS * sqrt(decks * chance * (1 - chance));
}

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_summary *shuffles = failure->shuffles;
    const uint32_t *counts = shuffles->accumulators[SHF_TEST_card_by_position].state;
    const uint32_t cards = shuffles->cards;
    uint32_t fullest = 0;
    uint32_t runner_up = 0;
    for (uint32_t i = 1; i < cards * cards; i++) {
        runner_up = SHF_MAX(runner_up, SHF_MIN(counts[i], counts[fullest]));
        fullest = counts[i] > counts[fullest] ? i : fullest;
    }
    const double decks = (double)shuffles->decks;
    const double fair = 1.0 / cards;
    const double excess = counts[fullest] - decks * fair;
    /* The cell must stand out from the next fullest too, or it is only the peak of a pattern. */
    if (cards < 4 || shuffles->decks < least_decks || excess < 2 * (runner_up - decks * fair) ||
        shf_binomial_exponent(counts[fullest], decks, fair) < SHF_LEAST_EVIDENCE + 2 * log(cards)) {
        return SHELF_OK;
    }
    const sticking stuck = {fullest % cards, fullest / cards,
                            (uint32_t)round(excess / (decks - decks * fair) * whole_share)};
    if (may_be_naive_swap(stuck, cards, counts[fullest], decks)) {
        return SHELF_OK;
    }
    const shf_program program = {.shuffle = shuffle_and_stick, .settings = &stuck};
    bool fits = false;
    SHF_TRY(shf_program_fits(&fits, &program, failure));
    if (fits) {
        shf_add_words(evidence,
                      "%s is at position %u after %s of %s shuffles, where a fair shuffle averages "
                      "%s.",
                      shf_capitalized(shf_card_label(failure->labels, stuck.card + 1)).text,
                      stuck.position + 1, shf_figure_of(counts[fullest]).text,
                      shf_figure_of(decks).text, shf_figure_of(decks * fair).text);
        shf_say_program_fits(evidence);
    }
    return SHELF_OK;
}

const shf_cause shf_cause_stuck_card = {
    .name = "stuck-card",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .examine = examine,
    .summary = "one card that stays out of the shuffle",
    .advice = "In a machine, look for a bent or sticky card, or one that the feeder misses. In "
              "code, look for a loop or a range that stops one card short.",
};
