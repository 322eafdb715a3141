/* Making a monitor: which bets apply, their shares of the stakes, and their memory. */
#include "base/check.h"
#include "base/memory.h"
#include "monitor/monitor.h"
#include "monitor/state.h"

static const shf_bet *const bets[SHF_BETS] = {
#define BET(name) &shf_##name##_bet,
#include "monitor/bet/table.h"
#undef BET
};

/* A bet against the order that went in gets three times the stake of the same bet against the
 * previous deck. */
static uint32_t weight_of(const shf_placed_bet *placed)
{
    return placed->bet->weight * (placed->after_previous ? 1 : 3);
}

static void place_bets(shelf_monitor *monitor)
{
    const bool has_copies = shf_card_set_has_copies(monitor->view->set);
    uint32_t total = 0;
    for (size_t i = 0; i < SHF_BETS; i++) {
        const shf_bet *bet = bets[i];
        const shf_bet_size size = bet->size(&monitor->watched);
        const bool twice = !bet->ignores_previous && (!has_copies || bet->reads_start);
        for (int turn = 0; size.wagers > 0 && turn <= twice; turn++) {
            shf_placed_bet *placed = &monitor->bets[monitor->bet_count++];
            *placed = (shf_placed_bet){.bet = bet,
                                       .watched = &monitor->watched,
                                       .after_previous = turn == 1,
                                       .size = size,
                                       .first_wager = monitor->wager_count};
            monitor->wager_count += size.wagers;
            total += weight_of(placed);
        }
    }
    for (size_t i = 0; i < monitor->bet_count; i++) {
        shf_placed_bet *placed = &monitor->bets[i];
        placed->share = weight_of(placed) / ((double)total * placed->size.wagers);
    }
}

/* The next array of the block, or NULL while there is no block yet. */
static void *carve(const shelf_monitor *monitor, size_t *used, size_t count, size_t size)
{
    void *array = monitor->block == NULL ? NULL : (char *)monitor->block + *used;
    *used += (count * size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
    return array;
}

/* Points each array into the block, and returns the bytes that they take. */
static size_t lay_out(shelf_monitor *monitor)
{
    const size_t cards = monitor->view->set->cards;
    size_t used = 0;
    monitor->wagers = carve(monitor, &used, monitor->wager_count, sizeof(shf_wager));
    monitor->payoffs = carve(monitor, &used, monitor->wager_count, sizeof(shf_wide));
    monitor->rounded_payoffs = carve(monitor, &used, monitor->wager_count, sizeof(double));
    monitor->previous = carve(monitor, &used, cards, sizeof(uint16_t));
    monitor->values = carve(monitor, &used, cards, sizeof(uint16_t));
    const size_t spare = shf_spare_entries(cards);
    monitor->deals[0].spare_deck = carve(monitor, &used, spare, sizeof(uint16_t));
    monitor->deals[0].spare_words = carve(monitor, &used, spare, sizeof(uint16_t));
    monitor->deals[0].spare_counts = carve(monitor, &used, spare, sizeof(uint32_t));
    monitor->deals[0].spare_numbers = carve(monitor, &used, spare, sizeof(shf_wide));
    monitor->deals[1] = monitor->deals[0];
    for (size_t which = 0; which < 2; which++) {
        monitor->renumbered[which] = carve(monitor, &used, cards, sizeof(uint16_t));
        monitor->inverses[which] = carve(monitor, &used, cards, sizeof(uint16_t));
    }
    for (size_t i = 0; i < monitor->bet_count; i++) {
        shf_placed_bet *placed = &monitor->bets[i];
        placed->memory = carve(monitor, &used, placed->size.memory, sizeof(uint16_t));
        placed->table = placed->after_previous
                            ? monitor->bets[i - 1].table
                            : carve(monitor, &used, placed->size.table, sizeof(shf_wide));
    }
    return used;
}

static shelf_status tabulate(shelf_ctx *ctx, const shf_placed_bet *placed)
{
    const double entries = (double)placed->size.table;
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "the monitor",
                             (shf_cost){.sums = 16 * entries, .scalars = entries}));
    const shelf_status status = placed->bet->tabulate(&calc, placed);
    shf_calc_close(&calc);
    return status;
}

static shelf_status set_up(shelf_ctx *ctx, shelf_monitor *monitor, const shelf_view *view,
                           const shelf_model *design)
{
    const uint32_t cards = view->set->cards;
    SHF_TRY(shelf_view_copy(ctx, &monitor->view, view));
    if (design != NULL) {
        SHF_TRY(shf_design_new(ctx, &monitor->design, design, cards));
        shf_digest_design(monitor->design_digest, design);
    }
    monitor->watched = (shf_watched){monitor->view, monitor->design};
    place_bets(monitor);

    const size_t bytes = lay_out(monitor);
    SHF_TRY(shf_afford(ctx, "the monitor", (double)bytes, (double)bytes));
    monitor->block = shf_alloc(ctx, 1, bytes);
    if (monitor->block == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    lay_out(monitor);
    SHF_TRY(shf_card_set_new(ctx, &monitor->starts[0], NULL, cards));
    SHF_TRY(shf_card_set_new(ctx, &monitor->starts[1], NULL, cards));
    SHF_TRY(shf_card_set_new(ctx, &monitor->sorted, NULL, cards));
    for (size_t i = 0; i < monitor->bet_count; i++) {
        if (monitor->bets[i].bet->tabulate != NULL && !monitor->bets[i].after_previous) {
            SHF_TRY(tabulate(ctx, &monitor->bets[i]));
        }
    }
    shelf_monitor_reset(monitor);
    return SHELF_OK;
}

static shelf_status refuse_view(shelf_ctx *ctx, const shelf_view *view, const char *reason)
{
    char *name = NULL;
    SHF_TRY(shelf_view_describe(ctx, &name, view));
    shf_set_message(ctx, "no valid bet is known for %.600s: %s", name, reason);
    shf_free(name);
    return SHELF_ERROR_UNSUPPORTED;
}

shelf_status shelf_monitor_new_in_view(shelf_ctx *ctx, shelf_monitor **monitor,
                                       const shelf_view *view, const shelf_model *design,
                                       double alpha)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, monitor);
    SHF_REQUIRE(ctx, view);
    SHF_TRY(shf_check_count(ctx, "cards in a monitor", view->set->cards, SHELF_MAX_MONITOR_CARDS));
    if (!shf_is_monitor_alpha(alpha)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "alpha must be from 1e-12 to 0.5");
    }
    if (design != NULL && design->family == SHELF_FAMILY_UNIFORM) {
        design = NULL;
    }
    if (shf_view_is_blind(view)) {
        return refuse_view(ctx, view, "all orders look the same");
    }
    if (design != NULL && !shf_view_is_whole(view)) {
        return refuse_view(ctx, view,
                           "against a design, the whole order of cards that differ must be seen");
    }

    shelf_monitor *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->alpha = alpha;
    const shelf_status status = set_up(ctx, made, view, design);
    if (status != SHELF_OK) {
        shelf_monitor_free(made);
        return status;
    }
    *monitor = made;
    return SHELF_OK;
}

shelf_status shelf_monitor_new(shelf_ctx *ctx, shelf_monitor **monitor, uint32_t cards,
                               const shelf_model *design, double alpha)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, monitor);
    shelf_view *view = NULL;
    SHF_TRY(shelf_view_new(ctx, &view, cards));
    const shelf_status status = shelf_monitor_new_in_view(ctx, monitor, view, design, alpha);
    if (status == SHELF_OK) {
        (*monitor)->needs_whole_decks = true;
    }
    shelf_view_free(view);
    return status;
}

void shelf_monitor_free(shelf_monitor *monitor)
{
    if (monitor != NULL) {
        shf_wipe_and_free(monitor->block);
        shf_wipe_and_free(monitor->starts[0]);
        shf_wipe_and_free(monitor->starts[1]);
        shf_free(monitor->sorted);
        shf_free(monitor->design);
        shelf_view_free(monitor->view);
        shf_free(monitor);
    }
}
