/* The valleys and rising sequences of a shoe, averaged over which copy is which and not drawn at
 * random. These are the score tests of audit/deals/scores.c. */
#include "audit/deals/scores.h"
#include "audit/summary.h"

typedef struct state {
    uint64_t shoes;
    shf_score_sum total;
    double scratch[];
} state;

static size_t state_size(uint32_t cards)
{
    return sizeof(state) + shf_score_scratch_size(cards) * sizeof(double);
}

static void add(state *kept, const shf_observation *seen, const shf_score *score)
{
    if (!seen->is_against_design && kept->shoes < shf_most_scored_shoes(seen->cards)) {
        kept->shoes++;
        shf_add_score_sum(&kept->total,
                          shf_score_shoe(score, seen->faces, seen->start, kept->scratch));
    }
}

static void add_turns(shf_accumulator *kept, shf_observation *seen)
{
    add(kept->state, seen, &shf_score_turn);
}

static void add_rising(shf_accumulator *kept, shf_observation *seen)
{
    add(kept->state, seen, &shf_score_rising);
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    const state *kept = input->observed->state;
    if (kept->total.cards == 0) {
        return shf_decline(finding, "it needs at least 3 cards");
    }
    shf_test_score(finding, input->test->add == add_turns ? &shf_score_turn : &shf_score_rising,
                   kept->total);
    if (kept->shoes < input->log->decks) {
        shf_sentence opening = {""};
        shf_add_words(&opening, "In the first %s shoes", shf_figure_of((double)kept->shoes).text);
        shf_open_with(&finding->sentence, opening.text);
    }
    return SHELF_OK;
}

const shf_test shf_test_shoe_turns = {
    .name = "shoe-turns",
    .meaning = "Estimates how often a shoe changes direction through the order that went in.",
    .offers = SHF_SHOES | SHF_RELATIVE,
    .add = add_turns,
    .state_size = state_size,
    .run = run,
};

const shf_test shf_test_shoe_rising_sequences = {
    .name = "shoe-rising-sequences",
    .meaning = "Estimates how many runs of the starting order are threaded through a shoe.",
    .offers = SHF_SHOES | SHF_RELATIVE,
    .add = add_rising,
    .state_size = state_size,
    .run = run,
};
