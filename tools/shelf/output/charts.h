/* Histograms and heat maps in inline SVG, for an HTML page. */
#ifndef CHARTS_H
#define CHARTS_H

#include "output/page.h"

/* Histograms stand between these two calls, three to a row. */
void begin_plots(page *out, const char *heading, const char *note);
void end_plots(page *out);

/* `own` as bars, and `other` as a line. Both have the values 0 to size - 1. */
void draw_histogram(page *out, const char *caption, const double *own, const double *other,
                    size_t size);

/* A square for each `block` cards and `block` positions. */
typedef struct heat_map {
    uint32_t cards;
    uint32_t block;
    uint32_t side;
    double *heat; /* by card and then position, from -1 for too seldom to 1 for too often */
} heat_map;

/* Its blocks are at least `least_block` wide, and few enough to draw. */
heat_map new_heat_map(session *run, uint32_t cards, uint32_t least_block);

/* The index in `heat` of a card and a position, both from 0. */
size_t heat_index(const heat_map *map, uint32_t card, uint32_t position);

/* The labels are those of -1, 0 and 1. */
void draw_heat_map(page *out, const heat_map *map, const char *const labels[3]);

#endif
