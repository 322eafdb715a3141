/* Each deck against the one before. If the cards are not sorted between shuffles, deck t has been
 * shuffled t times since the start and soon looks fair, however bad the shuffler. One shuffle is
 * then R_t = D_(t-1)^-1 D_t, the deck numbered from the one before. This test runs on the R_t every
 * test that offers SHF_RELATIVE, and takes their joint p-value as its own.
 *
 * It is valid whether or not the cards were sorted. A fair D_t makes R_t uniform whatever came
 * before, so the R_t are fair and independent. Under a design they are not, so only pairs that
 * share no deck are used, and are compared with simulated pairs. */
#include <string.h>

#include "audit/battery.h"
#include "base/memory.h"

static shelf_status run(shf_finding *finding, const shf_test_input *input)
{
    if (input->relative == NULL) {
        return shf_decline(finding, "each shoe is given as going in as the one before came out, so "
                                    "the other tests have made this comparison");
    }
    if (input->relative->log->decks == 0) {
        return shf_decline_short_log(finding, 2);
    }
    shf_battery_result *result = NULL;
    SHF_TRY(shf_battery_run(&result, *input->relative));
    const shf_finding *strongest = &result->findings[result->strongest];
    finding->sentence = strongest->sentence;
    shf_open_with(&finding->sentence, "If each deck went in as the one before came out,");
    finding->p_value = result->p_value;
    finding->deviate = strongest->deviate;
    finding->citation_count = strongest->citation_count;
    memcpy(finding->citations, strongest->citations, sizeof finding->citations);
    shf_free(result);
    return SHELF_OK;
}

/* Sorted decks from a bad shuffler fail this test too, but less plainly than the tests of single
 * decks, since R_t is then two shuffles. Beyond 1e-290 a p-value may be at its floor, times a
 * correction, and the deviates are compared. */
static bool is_cause(const shf_finding *finding, const shf_battery_result *all)
{
    const double floor = 1e-290;
    for (const shf_finding *other = all->findings; other < all->findings + all->count; other++) {
        const bool both_at_floor = finding->p_value < floor && other->p_value < floor;
        const bool stronger =
            both_at_floor ? other->deviate >= finding->deviate : other->p_value <= finding->p_value;
        if (stronger && !other->test->of_pairs) {
            return false;
        }
    }
    return true;
}

const shf_test shf_test_previous_deck = {
    .name = "previous-deck",
    .meaning = "Repeats the tests on each deck as a shuffle of the deck before.",
    .offers = SHF_WHOLE_DECKS,
    .of_pairs = true,
    .run = run,
    .is_cause = is_cause,
    .cause = "Perhaps the cards were not sorted between shuffles, or else started in another "
             "order than was assumed.",
};
