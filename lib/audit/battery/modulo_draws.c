/* The likelihood-ratio test against a Fisher-Yates shuffle that takes a byte modulo. Each form's
 * ratio has mean 1 under fairness, so the largest of k reaches x with a chance of at most k / x
 * (Markov's inequality). */
#include <math.h>

#include "audit/cause/draws.h"
#include "audit/summary.h"

static void add(shf_accumulator *kept, shf_observation *seen)
{
    if (!seen->is_against_design) {
        shf_count_draws(kept->state, seen);
    }
}

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (input->log->cards < 3 || input->log->cards > SHF_BYTE_VALUES) {
        return shf_decline(finding, "it needs from 3 to 256 cards");
    }
    const shf_draw_evidence found = shf_weigh_draws(input->observed->state, input->log->cards);
    finding->p_value = SHF_DRAW_FORMS * exp(-found.log_ratio);
    shf_describe_draws(&finding->sentence, input->observed->state, found);
    return SHELF_OK;
}

const shf_test shf_test_modulo_draws = {
    .name = "modulo-draws",
    .meaning = "Recovers a program's random draws, and looks for the bias of a byte taken modulo.",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .least_decks = 100,
    .add = add,
    .state_size = shf_draw_counts_size,
    .run = run,
    .mentions_a_fault = true,
};
