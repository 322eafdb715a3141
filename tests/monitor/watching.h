/* What the monitor's tests share. Everything that they are given lasts until the test ends. */
#ifndef WATCHING_H
#define WATCHING_H

#include "../audit/shufflers.h"
#include "shelf/monitor.h"
#include "views.h"

/* A monitor of a view, against a recipe or else fairness. */
shelf_monitor *monitor_of(const char *view, const char *design, double alpha);

/* Shuffles the view's own order, and adds decks until the alarm. Returns how many were added. */
size_t feed_decks(shelf_monitor *monitor, const char *view, const uint16_t *decks, size_t count);
uint16_t *decks_of(const char *recipe, uint32_t cards, size_t count, uint64_t seed);

typedef struct state {
    uint8_t *bytes;
    size_t size;
} state;

state state_of(const shelf_monitor *monitor);
bool same_state(state a, state b);

#endif
