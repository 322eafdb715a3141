/* The likelihood ratios of fair shelf machines, on a grid of sizes and in each mirror image.
 * Several passes are one machine with more shelves. */
#include <stdio.h>

#include "monitor/bet.h"
#include "monitor/class_ratios.h"

/* 1, 2, 3, 5, 7, and then 10, 14, 20, 30, 50, 70 times each power of 10. */
static uint64_t shelves_of(uint32_t machine)
{
    static const uint8_t small[] = {1, 2, 3, 5, 7};
    static const uint8_t decade[] = {10, 14, 20, 30, 50, 70};
    if (machine < SHF_COUNT(small)) {
        return small[machine];
    }
    const size_t step = machine - SHF_COUNT(small);
    uint64_t shelves = decade[step % SHF_COUNT(decade)];
    for (size_t power = 0; power < step / SHF_COUNT(decade); power++) {
        shelves *= 10;
    }
    return shelves;
}

/* The grid ends at sqrt(2 cards^3) shelves, which would take millions of decks to expose. */
static shf_bet_size size(const shf_watched *watched)
{
    const uint32_t cards = watched->view->set->cards;
    uint32_t machines = 0;
    while (shelves_of(machines) * shelves_of(machines) <= UINT64_C(2) * cards * cards * cards) {
        machines++;
    }
    return (shf_bet_size){
        .wagers = shf_view_is_whole(watched->view) ? machines * SHF_MIRROR_IMAGES : 0,
        .table = (size_t)machines * shf_class_count(SHF_BY_VALLEYS, cards),
    };
}

static shelf_status tabulate(shf_calc *calc, const shf_placed_bet *placed)
{
    const uint32_t cards = placed->watched->view->set->cards;
    const size_t classes = shf_class_count(SHF_BY_VALLEYS, cards);
    for (uint32_t machine = 0; machine < placed->size.wagers / SHF_MIRROR_IMAGES; machine++) {
        SHF_TRY(shf_class_ratios(calc, placed->table + machine * classes, SHF_BY_VALLEYS,
                                 shf_payoff(2 * (double)shelves_of(machine)), cards));
    }
    return SHELF_OK;
}

static void pay(shf_wide *payoffs, const shf_placed_bet *placed, const shf_deal *deal)
{
    shf_pay_mirror_images(payoffs, placed->table, placed->size.wagers / SHF_MIRROR_IMAGES,
                          (shf_pattern){.alternating = true, .even = true}, deal->values,
                          deal->inverse, placed->watched->view->set->cards);
}

static void describe(shf_bet_words *words, const shf_placed_bet *placed, uint32_t wager,
                     uint64_t deck)
{
    (void)placed;
    (void)deck;
    const unsigned long long shelves = shelves_of(wager / SHF_MIRROR_IMAGES);
    snprintf(words->clause, sizeof words->clause, "the decks look like %sone pass of about %llu %s",
             wager % SHF_MIRROR_IMAGES < 2 ? "" : "the inverse of ", shelves,
             shelves == 1 ? "shelf" : "shelves");
}

const shf_bet shf_shelves_bet = {
    .id = 1,
    .weight = 8,
    .cause = "shelves",
    .size = size,
    .tabulate = tabulate,
    .pay = pay,
    .describe = describe,
};
