/* The likelihood ratios of 1, 2, 3, ... riffles, in each mirror image. k riffles are the inverse of
 * the machine with 2^k labels that are all +. */
#include <stdio.h>

#include "monitor/bet.h"
#include "monitor/class_ratios.h"

/* The grid ends at 16 cards^(3/2) packets, which is 12 riffles of 52 cards. */
static shf_bet_size size(const shf_watched *watched)
{
    const uint32_t cards = watched->view->set->cards;
    uint32_t riffles = 0;
    while (UINT64_C(4) << (2 * riffles) <= UINT64_C(256) * cards * cards * cards) {
        riffles++;
    }
    return (shf_bet_size){
        .wagers = shf_view_is_whole(watched->view) ? riffles * SHF_MIRROR_IMAGES : 0,
        .table = (size_t)riffles * cards,
    };
}

static shelf_status tabulate(shf_calc *calc, const shf_placed_bet *placed)
{
    const uint32_t cards = placed->watched->view->set->cards;
    for (size_t i = 0; i < placed->size.wagers / SHF_MIRROR_IMAGES; i++) {
        SHF_TRY(shf_class_ratios(calc, placed->table + i * cards, SHF_BY_DESCENTS,
                                 shf_payoff((double)(UINT64_C(2) << i)), cards));
    }
    return SHELF_OK;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_pay_mirror_images(payoffs, placed->table, placed->size.wagers / SHF_MIRROR_IMAGES,
                          (shf_pattern){.constant = true}, deal->values, deal->inverse,
                          placed->watched->view->set->cards);
}

static void describe(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck)
{
    (void)placed;
    (void)deck;
    const uint32_t riffles = wager / SHF_MIRROR_IMAGES + 1;
    snprintf(words->clause, sizeof words->clause, "the decks look like %sabout %u riffle%s%s",
             wager % SHF_MIRROR_IMAGES < 2 ? "the inverse of " : "", riffles,
             riffles == 1 ? "" : "s", wager % 2 == 1 ? ", in reverse order" : "");
}

const shf_bet shf_riffles_bet = {
    .id = 2,
    .weight = 4,
    .cause = "riffles",
    .size = size,
    .tabulate = tabulate,
    .pay = pay,
    .describe = describe,
};
