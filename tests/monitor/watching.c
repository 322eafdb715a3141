#include "watching.h"

#include <stdlib.h>

static void release_monitor(void *monitor)
{
    shelf_monitor_free(monitor);
}

shelf_monitor *monitor_of(const char *view, const char *design, double alpha)
{
    shelf_monitor *monitor = NULL;
    OK(shelf_monitor_new_in_view(ctx, &monitor, view_of(view),
                                 design == NULL ? NULL : model_of(design), alpha));
    return keep(monitor, release_monitor);
}

size_t feed_decks(shelf_monitor *monitor, const char *view, const uint16_t *decks, size_t count)
{
    const shelf_view *seen = view_of(view);
    const uint32_t cards = shelf_view_cards(seen);
    size_t added = 0;
    for (; added < count && shelf_monitor_alarm_at(monitor) == 0; added++) {
        uint16_t values[SHELF_MAX_MONITOR_CARDS];
        for (uint32_t i = 0; i < cards; i++) {
            values[i] = (uint16_t)shelf_view_value_at(seen, decks[added * cards + i]);
        }
        OK(shelf_monitor_add_deal(ctx, monitor, NULL, values, shelf_view_dealt(seen)));
    }
    return added;
}

uint16_t *decks_of(const char *recipe, uint32_t cards, size_t count, uint64_t seed)
{
    return deal_decks(sampler_for(recipe, cards, seeded(SHELF_GENERATOR_FAST, seed)), count);
}

state state_of(const shelf_monitor *monitor)
{
    const size_t size = shelf_monitor_state_size(monitor);
    const state saved = {keep(malloc(size), free), size};
    OK(shelf_monitor_save(ctx, saved.bytes, size, monitor));
    return saved;
}

bool same_state(state a, state b)
{
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}
