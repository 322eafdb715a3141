/* A Fisher-Yates shuffle whose draws are a random byte modulo their bound. */
#include <math.h>
#include <string.h>

#include "audit/cause/draws.h"
#include "audit/cause/program.h"
#include "stats/tail.h"

static void shuffle_by_bytes(uint16_t *deck, uint32_t cards, shf_chance *chance)
{
    const shf_draw_form *form = chance->settings;
    for (uint32_t bound = cards; bound > 1; bound--) {
        const uint32_t residue = shf_draw(chance, SHF_BYTE_VALUES) % bound;
        const uint32_t draw = form->counts_down ? bound - 1 - residue : residue;
        if (form->picks) {
            uint16_t *left = deck + cards - bound;
            const uint16_t card = left[draw];
            memmove(left + 1, left, draw * sizeof *left);
            left[0] = card;
        } else {
            shf_swap_cards(deck, bound - 1, draw);
        }
    }
}

static shelf_status examine(shf_sentence *evidence, const shf_failure *failure)
{
    const shf_summary *shuffles = failure->shuffles;
    const shf_draw_counts *counts = shuffles->accumulators[SHF_TEST_modulo_draws].state;
    if (counts->decks < shf_test_modulo_draws.least_decks) {
        return SHELF_OK;
    }
    const shf_draw_evidence found = shf_weigh_draws(counts, shuffles->cards);
    if (found.log_ratio < SHF_LEAST_EVIDENCE ||
        fabs(found.log_ratio - found.faulty_mean) >
            SHF_FITTING_ERRORS * sqrt(found.faulty_variance) ||
        shf_chi_square_bound(found.misfit, found.freedom) < 0.01) {
        return SHELF_OK;
    }
    const shf_draw_form form = shf_draw_form_at(found.form);
    const shf_program program = {
        .shuffle = shuffle_by_bytes, .settings = &form, .mirror = shf_opposite_mirror(form.mirror)};
    bool fits = false;
    SHF_TRY(shf_program_fits(&fits, &program, failure));
    if (fits) {
        shf_describe_draws(evidence, counts, found);
        shf_say_program_fits(evidence);
    }
    return SHELF_OK;
}

const shf_cause shf_cause_modulo_bias = {
    .name = "modulo-bias",
    .offers = SHF_DISTINCT_CARDS | SHF_RELATIVE,
    .examine = examine,
    .summary = "a random byte that is taken modulo the number of cards left",
    .advice = "Look for byte % (i + 1), which favors the low values unless i + 1 divides 256. "
              "Reject the bytes past the last whole multiple, or call a function that does.",
};
