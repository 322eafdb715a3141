/* The likelihood ratios of machines like the design, with somewhat fewer or more labels, as when a
 * shelf jams. The grids of shelves and riffles are too coarse to tell 9 shelves from 10. */
#include <stdio.h>

#include "monitor/bet.h"
#include "monitor/class_ratios.h"

static const uint8_t twentieths[] = {10, 16, 18, 19, 21, 22, 25, 40};

/* Alternating signs keep their pattern only if the labels change by an even number. */
static uint64_t labels_of(const shf_design *design, uint32_t wager)
{
    const uint64_t labels = design->labels * twentieths[wager] / 20;
    if (design->pattern.constant) {
        return SHF_MAX(labels, UINT64_C(1));
    }
    return SHF_MAX(labels / 2, UINT64_C(1)) * 2 + design->labels % 2;
}

static size_t classes_of(const shf_design *design)
{
    return shf_class_count(shf_class_kind_of(design->pattern), design->cards);
}

static shf_bet_size size(const shf_watched *watched)
{
    const shf_design *design = watched->design;
    if (design == NULL || !design->is_patterned || design->labels > UINT32_MAX) {
        return (shf_bet_size){0};
    }
    return (shf_bet_size){.wagers = SHF_COUNT(twentieths),
                          .table = SHF_COUNT(twentieths) * classes_of(design)};
}

static shelf_status tabulate(shf_calc *calc, const shf_placed_bet *placed)
{
    const shf_design *design = placed->watched->design;
    for (uint32_t wager = 0; wager < placed->size.wagers; wager++) {
        SHF_TRY(shf_class_ratios(calc, placed->table + wager * classes_of(design),
                                 shf_class_kind_of(design->pattern),
                                 shf_payoff((double)labels_of(design, wager)), design->cards));
    }
    return SHELF_OK;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    const shf_design *design = placed->watched->design;
    const uint32_t k = shf_class_of(design->pattern, design->forward ? deal->inverse : deal->values,
                                    design->cards);
    for (size_t wager = 0; wager < placed->size.wagers; wager++) {
        payoffs[wager] = placed->table[wager * classes_of(design) + k];
    }
}

static void describe(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck)
{
    (void)deck;
    const shf_design *design = placed->watched->design;
    const uint64_t labels_each = design->pattern.constant ? 1 : 2;
    words->cause = design->pattern.constant ? "riffles" : "shelves";
    snprintf(words->clause, sizeof words->clause,
             "the decks look like one pass of about %llu %s, where the design amounts to %llu",
             (unsigned long long)(labels_of(design, wager) / labels_each),
             design->pattern.constant ? "packets" : "shelves",
             (unsigned long long)(design->labels / labels_each));
}

const shf_bet shf_other_labels_bet = {
    .id = 10,
    .weight = 4,
    .ignores_previous = true,
    .size = size,
    .tabulate = tabulate,
    .pay = pay,
    .describe = describe,
};
