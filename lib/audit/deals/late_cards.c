/* The count of each value in the cards that only the longer deals show. Each card's chance is its
 * share of the cards left, so the test is that of audit/deals/scores.c, and holds however the deals
 * stop. The value that is furthest out is tested, with Bonferroni's correction. */
#include <string.h>

#include "audit/deals/evidence.h"

static const shf_test late_cards = {
    .name = "late-cards",
    .meaning = "Asks whether some card comes too often or too seldom late in the longer deals.",
};

void shf_tally_late_cards(shf_deal_tally *tally, const shf_deal_evidence *evidence, shf_deal deal)
{
    const shf_layout *layout = &evidence->layout;
    if (deal.dealt == layout->common) {
        return;
    }
    uint32_t *left = evidence->copies;
    memcpy(left, layout->view->set->copies + 1, layout->values * sizeof *left);
    for (uint32_t i = 0; i < deal.dealt; i++) {
        const uint32_t seen = deal.values[i] - 1U;
        const double share = 1.0 / (layout->cards - i);
        for (uint32_t value = 0; i >= layout->common && value < layout->values; value++) {
            const double chance = left[value] * share;
            shf_score_sum *sum = &tally->late[value];
            sum->cards++;
            sum->reach = 1;
            sum->observed += value == seen;
            sum->expected += chance;
            sum->variance += chance * (1 - chance);
        }
        left[seen]--;
    }
}

void shf_test_late_cards(shf_battery_result *result, const shf_deal_evidence *evidence)
{
    const shf_layout *layout = &evidence->layout;
    if (evidence->against_design || evidence->log->most_dealt == layout->common) {
        return;
    }
    const shf_score_sum *late = evidence->observed.late;
    uint32_t worst = 0;
    for (uint32_t value = 1; value < layout->values; value++) {
        worst = shf_score_p_value(late[value]) < shf_score_p_value(late[worst]) ? value : worst;
    }
    shf_finding *finding = shf_next_finding(result, &late_cards);
    finding->p_value = layout->values * shf_score_p_value(late[worst]);
    shf_add_words(&finding->sentence,
                  "%s is dealt %s time%s after position %u, where a fair draw from the cards "
                  "left averages %s.",
                  shf_capitalized(shf_group_label(layout, worst)).text,
                  shf_figure_of(late[worst].observed).text, shf_plural(late[worst].observed),
                  layout->common, shf_figure_of(late[worst].expected).text);
}
