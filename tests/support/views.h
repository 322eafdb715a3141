/* Views for the tests, and their distances by brute force. */
#ifndef VIEWS_H
#define VIEWS_H

#include "support.h"

/* A view is written as its cards, then its deal:
 *   6          6 cards that differ           /2         the top 2 are dealt
 *   =112233    these values, in this order   /5:2,2     the top 5, with two hands of 2
 *   ?112233    the same, in a random order
 *   8r         a shoe of 8 decks in a random order, by one of f, r, j, b, s, c
 * It lasts until the test ends. */
const shelf_view *view_of(const char *text);

/* A distance of what the view shows, from brute_force and none of the library's formulas. For a
 * random order that goes in it is the distance of that order and the outcome together. */
double brute_distance(const char *recipe, const char *text, shelf_metric metric);

#endif
