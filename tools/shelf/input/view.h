/* What the table sees, as --shoe, --by, --start, --dealt and --hands describe it. */
#ifndef VIEW_H
#define VIEW_H

#include "input/shuffler.h"

typedef struct view_options {
    uint32_t shoe_decks;  /* 0 without --shoe */
    shelf_distinction by; /* faces without --by */
    uint32_t dealt;       /* --dealt, or else what the hands hold, or else 0 */
    const uint32_t *hands;
    size_t hand_count;
} view_options;

/* Whether any of the five options is given. */
bool has_view(const session *run);

/* The pieces, for a log, which shows its own deck. Options that conflict are refused. */
view_options read_view_options(session *run);

/* The view, which lasts until the run ends. With none of the options it shows all of --cards cards
 * that differ. Without --start, a shoe goes in as `start` says. */
const shelf_view *read_view(session *run, shelf_start start);

/* The shuffler with the cards and the view of the options, for an analysis. */
shuffler in_view(session *run, shuffler chosen);

/* Never NULL. */
const shelf_view *view_or_whole_deck(session *run, const shuffler *chosen);

/* False for NULL. */
bool has_copies(const shelf_view *view);

/* Whether more passes never raise a distance. With copies that go in in a given order they may,
 * since that order can happen to suit some number of passes. */
bool passes_never_hurt(const session *run, const shuffler *chosen);

/* What one shuffle gives the table: a "deck", a "shoe", or a "deal" of only some cards. */
const char *deal_word(const shuffler *chosen);

/* A sentence on what was assumed of the cards that go in, or "" if nothing needs saying. */
const char *assumption_text(session *run, const shuffler *chosen);

/* "the top 234 cards of 6 decks by blackjack value". */
const char *view_text(session *run, const shelf_view *view);

#endif
