/* What a shuffler's decks look like beside perfectly shuffled ones, for an HTML page. */
#ifndef PLOTS_H
#define PLOTS_H

#include "input/shuffler.h"
#include "output/page.h"

void show_plots(page *out, const shuffler *chosen);

/* The caption of the plot of the distance from a card to the one that followed it in. */
const char *spacing_caption(session *run, uint32_t card);

#endif
