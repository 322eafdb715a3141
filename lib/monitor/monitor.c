/* Taking in a deck: checking it, paying the bets, and raising the alarm. */
#include "monitor/monitor.h"

#include <stdio.h>
#include <string.h>

#include "perm/measures.h"

static shelf_status count_blocks(shelf_ctx *ctx, uint32_t *blocks, const shelf_monitor *monitor,
                                 uint32_t dealt)
{
    const shelf_view *view = monitor->view;
    if (dealt == 0 || dealt > view->dealt) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deal has from 1 to %u cards, not %u",
                        view->dealt, dealt);
    }
    if (monitor->design != NULL && dealt < view->dealt) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "against a design a deal must have all %u cards, not %u", view->dealt,
                        dealt);
    }
    uint32_t block = 0;
    while (view->starts[block] < dealt) {
        block++;
    }
    if (view->starts[block] != dealt) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deal of %u cards stops inside hand %u", dealt,
                        block);
    }
    *blocks = SHF_MIN(block, view->block_count - 1);
    return SHELF_OK;
}

static void sort_hand(uint16_t *hand, uint32_t size)
{
    for (uint32_t i = 1; i < size; i++) {
        const uint16_t value = hand[i];
        uint32_t place = i;
        for (; place > 0 && hand[place - 1] > value; place--) {
            hand[place] = hand[place - 1];
        }
        hand[place] = value;
    }
}

static void sort_hands(uint16_t *values, const shelf_view *view)
{
    for (uint32_t hand = 0; hand < view->hand_count; hand++) {
        sort_hand(values + view->starts[hand], shf_view_block_size(view, hand));
    }
}

/* Copies the dealt cards, puts the others under them in ascending order, and sorts each hand. */
static shelf_status complete(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *values,
                             uint32_t dealt)
{
    const shf_card_set *set = monitor->view->set;
    uint32_t *unseen = monitor->deals[0].spare_counts;
    memcpy(unseen, set->copies, (set->kinds + 1) * sizeof *unseen);
    for (uint32_t i = 0; i < dealt; i++) {
        if (values[i] == 0 || values[i] > set->kinds) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "card %u at position %u is not from 1 to %u",
                            values[i], i + 1, set->kinds);
        }
        if (unseen[values[i]]-- == 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "card %u is repeated once too often at position %u", values[i], i + 1);
        }
        monitor->values[i] = values[i];
    }
    for (uint32_t value = 1, i = dealt; i < set->cards; value++) {
        for (uint32_t copy = 0; copy < unseen[value]; copy++) {
            monitor->values[i++] = (uint16_t)value;
        }
    }
    sort_hands(monitor->values, monitor->view);
    return SHELF_OK;
}

/* Sets out the deck in hand as a shuffle of `start`. A fair deck is a fair shuffle of any order
 * that was known before it, so the start need not be the true one. */
static void set_out(shelf_monitor *monitor, size_t which, const shf_card_set *start)
{
    const shelf_view *view = monitor->view;
    const uint32_t cards = start->cards;
    shf_deal *deal = &monitor->deals[which];
    deal->values = monitor->values;
    deal->start = start;
    deal->inverse = NULL;
    if (shf_card_set_has_copies(start)) {
        return;
    }
    uint16_t *renumbered = monitor->renumbered[which];
    for (uint32_t i = 0; i < cards; i++) {
        renumbered[i] = (uint16_t)*shf_card_set_places(start, monitor->values[i]);
    }
    sort_hands(renumbered, view);
    deal->values = renumbered;
    deal->start = monitor->sorted;
    if (deal->blocks == cards - 1) {
        shf_invert(monitor->inverses[which], renumbered, cards);
        deal->inverse = monitor->inverses[which];
    }
}

static shelf_status take_in(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *start,
                            const uint16_t *values, uint32_t dealt)
{
    const shf_card_set *own = monitor->view->set;
    uint32_t blocks = 0;
    SHF_TRY(count_blocks(ctx, &blocks, monitor, dealt));
    /* Fair decks of a smaller size would be taken for unfair deals. */
    if (monitor->needs_whole_decks && dealt != own->cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the deck has %u cards, and a monitor with no view takes all %u", dealt,
                        own->cards);
    }
    if (start == NULL && monitor->design != NULL && monitor->view->start == SHELF_START_RANDOM) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the view's starting order is random, so against a design each deck needs "
                        "the order that went in");
    }
    if (start != NULL) {
        SHF_TRY(shf_card_set_check(ctx, own, monitor->deals[0].spare_counts, start,
                                   "the order that went in"));
        shf_card_set_load(monitor->starts[0], start);
    }
    SHF_TRY(complete(ctx, monitor, values, dealt));
    shf_card_set_load(monitor->starts[1], monitor->previous);
    for (size_t which = 0; which < 2; which++) {
        monitor->deals[which].dealt = dealt;
        monitor->deals[which].blocks = blocks;
        monitor->deals[which].earlier = monitor->decks;
        set_out(monitor, which, which == 0 && start == NULL ? own : monitor->starts[which]);
    }
    return SHELF_OK;
}

shelf_status shf_monitor_pay(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *start,
                             const uint16_t *values, uint32_t dealt)
{
    SHF_TRY(take_in(ctx, monitor, start, values, dealt));
    shf_deal *deals = monitor->deals;
    shf_wide reciprocal = {0, 0};
    if (monitor->design != NULL) {
        const shf_wide ratio = shf_design_ratio(monitor->design, deals->values, deals->inverse);
        deals->is_impossible = ratio.mantissa == 0;
        if (!deals->is_impossible) {
            reciprocal = shf_wide_div(shf_payoff(1), ratio);
        }
    }
    /* Read against the previous deck, a long copy of it would pass for a very poor shuffle. Those
     * bets give way, so that the bet on repeats names the cause. */
    const bool is_copy =
        dealt >= 16 && memcmp(monitor->values, monitor->previous, dealt * sizeof *values) == 0;
    for (size_t i = 0; i < monitor->bet_count; i++) {
        const shf_placed_bet *placed = &monitor->bets[i];
        shf_wide *payoffs = monitor->payoffs + placed->first_wager;
        if (is_copy && placed->after_previous && monitor->decks > 0) {
            memset(payoffs, 0, placed->size.wagers * sizeof *payoffs);
            continue;
        }
        placed->bet->pay(payoffs, placed, &deals[placed->after_previous]);
        if (monitor->design != NULL && !placed->bet->is_for_design) {
            for (size_t wager = 0; wager < placed->size.wagers; wager++) {
                payoffs[wager] = shf_wide_mul(payoffs[wager], reciprocal);
            }
        }
    }
    shf_round_payoffs(monitor->rounded_payoffs, monitor->payoffs, monitor->wager_count);
    return SHELF_OK;
}

void shf_monitor_explain(shelf_monitor *monitor)
{
    size_t leader = 0;
    for (size_t i = 1; i < monitor->wager_count; i++) {
        leader = monitor->wagers[i].capital > monitor->wagers[leader].capital ? i : leader;
    }
    const shf_placed_bet *placed = monitor->bets;
    while (leader >= placed->first_wager + placed->size.wagers) {
        placed++;
    }
    const shf_bet *bet = placed->bet;
    shf_bet_words words = {.cause = bet->cause};
    snprintf(words.clause, sizeof words.clause, "%s", bet->clause == NULL ? "" : bet->clause);
    if (bet->describe != NULL) {
        bet->describe(&words, placed, (uint32_t)(leader - placed->first_wager), monitor->alarm_at);
    }
    monitor->onset = monitor->wagers[leader].onset;
    monitor->cause = words.cause;
    snprintf(monitor->finding, sizeof monitor->finding, "%c%s%s.", words.clause[0] - 'a' + 'A',
             words.clause + 1,
             placed->after_previous
                 ? ", when each deck is read against the one before: the cards seem not to have "
                   "been sorted between shuffles"
                 : "");
}

static void settle(shelf_monitor *monitor)
{
    const double stake = shf_stake_at(monitor->decks);
    double wealth = shf_reserve_after(monitor->decks);
    for (size_t i = 0; i < monitor->bet_count; i++) {
        const shf_placed_bet *placed = &monitor->bets[i];
        wealth += shf_settle(monitor->wagers + placed->first_wager,
                             monitor->rounded_payoffs + placed->first_wager, placed->size.wagers,
                             stake * placed->share, monitor->decks);
        if (placed->bet->learn != NULL) {
            placed->bet->learn(placed, &monitor->deals[placed->after_previous]);
        }
    }
    memcpy(monitor->previous, monitor->values, monitor->view->set->cards * sizeof *monitor->values);
    monitor->p_value = SHF_MIN(monitor->p_value, 1 / wealth);
    if (monitor->p_value <= monitor->alpha) {
        monitor->alarm_at = monitor->decks;
        shf_monitor_explain(monitor);
    }
}

shelf_status shelf_monitor_add_deal(shelf_ctx *ctx, shelf_monitor *monitor, const uint16_t *start,
                                    const uint16_t *values, uint32_t dealt)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, monitor);
    SHF_REQUIRE(ctx, values);
    if (monitor->decks >= INT64_MAX) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a monitor counts at most 2^63 - 1 decks");
    }
    const bool is_alarmed = monitor->alarm_at != 0;
    SHF_TRY(is_alarmed ? take_in(ctx, monitor, start, values, dealt)
                       : shf_monitor_pay(ctx, monitor, start, values, dealt));
    monitor->decks++;
    if (!is_alarmed) {
        settle(monitor);
    }
    return SHELF_OK;
}

void shelf_monitor_reset(shelf_monitor *monitor)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (monitor == NULL) {
        return;
    }
    monitor->decks = 0;
    monitor->alarm_at = 0;
    monitor->p_value = 1;
    monitor->onset = 0;
    monitor->cause = "";
    monitor->finding[0] = '\0';
    memset(monitor->wagers, 0, monitor->wager_count * sizeof *monitor->wagers);
    for (size_t i = 0; i < monitor->bet_count; i++) {
        memset(monitor->bets[i].memory, 0, monitor->bets[i].size.memory * sizeof(uint16_t));
    }
    for (uint32_t i = 0; i < monitor->view->set->cards; i++) {
        monitor->previous[i] = (uint16_t)monitor->view->set->order[i];
    }
}

uint64_t shelf_monitor_decks(const shelf_monitor *monitor)
{
    return monitor == NULL ? 0 : monitor->decks;
}

uint64_t shelf_monitor_alarm_at(const shelf_monitor *monitor)
{
    return monitor == NULL ? 0 : monitor->alarm_at;
}

double shelf_monitor_p_value(const shelf_monitor *monitor)
{
    SHF_DEFAULT_FLOAT_ENV();
    return monitor == NULL ? (double)NAN : monitor->p_value;
}

uint64_t shelf_monitor_onset(const shelf_monitor *monitor)
{
    return monitor == NULL ? 0 : monitor->onset;
}

const char *shelf_monitor_cause(const shelf_monitor *monitor)
{
    return monitor == NULL ? "" : monitor->cause;
}

const char *shelf_monitor_finding(const shelf_monitor *monitor)
{
    return monitor == NULL ? "" : monitor->finding;
}
