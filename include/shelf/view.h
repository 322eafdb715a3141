/* Views: what the table sees of a shuffled deck.
 *
 * A view says which cards are alike, in what order they go in, how many are dealt, and into which
 * hands. Cards that are alike have the same value. A new view shows the whole deck in order.
 * Each call takes time and memory in proportion to the cards. */
#ifndef SHELF_VIEW_H
#define SHELF_VIEW_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The most standard decks in a shoe. */
#define SHELF_MAX_SHOE_DECKS 78

typedef struct shelf_view shelf_view;

/* What tells playing cards apart, and the values that they then have. */
typedef enum shelf_distinction {
    SHELF_BY_FACES = 0,     /* 1 to 52: ace to king of clubs, diamonds, hearts and spades */
    SHELF_BY_RANKS = 1,     /* 1 to 13: ace to king */
    SHELF_BY_BLACKJACK = 2, /* 1 to 10: ace to nine, then tens and court cards together */
    SHELF_BY_BACCARAT = 3,  /* the same, where value 10 counts nothing */
    SHELF_BY_SUITS = 4,     /* 1 to 4: clubs, diamonds, hearts, spades */
    SHELF_BY_COLORS = 5     /* 1 for black and 2 for red */
} shelf_distinction;

/* The order that goes into the shuffler. The player knows it either way. */
typedef enum shelf_start {
    SHELF_START_GIVEN = 0, /* the view's own */
    SHELF_START_RANDOM = 1 /* a new one each time, all equally likely, as in a casino */
} shelf_start;

/* Cards that all differ: card i has value i, and the start is given. This is the view that a call
 * assumes if it takes a number of cards in place of a view. */
SHELF_API shelf_status shelf_view_new(shelf_ctx *ctx, shelf_view **view, uint32_t cards);

/* Cards with these values, from the top of the deck that goes in. The values run from 1 up, with
 * none left out. */
SHELF_API shelf_status shelf_view_new_values(shelf_ctx *ctx, shelf_view **view,
                                             const uint16_t *values, uint32_t cards,
                                             shelf_start start);

/* A shoe of standard decks. Its own order is one new deck after another, each by face 1 to 52. */
SHELF_API shelf_status shelf_view_new_shoe(shelf_ctx *ctx, shelf_view **view, uint32_t decks,
                                           shelf_distinction by, shelf_start start);

/* A copy. Setting the deal of one, or freeing it, leaves the other as it was. */
SHELF_API shelf_status shelf_view_copy(shelf_ctx *ctx, shelf_view **copy, const shelf_view *view);

SHELF_API void shelf_view_free(shelf_view *view);

/* Only the top `dealt` cards are seen. The first of them go in blocks to hands of the given sizes,
 * whose inner order is not seen, and the rest are seen in order. If `dealt` is 0, it is what the
 * hands hold. `hands` may be NULL if `hand_count` is 0. A deal of no cards or of more than the
 * deck, an empty hand, or hands that do not fit the deal, give SHELF_ERROR_ARGUMENT. */
SHELF_API shelf_status shelf_view_set_deal(shelf_ctx *ctx, shelf_view *view, uint32_t dealt,
                                           const uint32_t *hands, size_t hand_count);

SHELF_API uint32_t shelf_view_cards(const shelf_view *view);
SHELF_API uint32_t shelf_view_dealt(const shelf_view *view);
SHELF_API shelf_start shelf_view_start(const shelf_view *view);

/* How many values there are, and how many cards have one of them. */
SHELF_API uint32_t shelf_view_values(const shelf_view *view);
SHELF_API uint32_t shelf_view_copies(const shelf_view *view, uint32_t value);

/* The value at a place of the view's own order, where 1 is the top; or 0 outside the deck. */
SHELF_API uint32_t shelf_view_value_at(const shelf_view *view, uint32_t place);

/* Hands are counted from 0. Past the last, the size is 0. */
SHELF_API size_t shelf_view_hands(const shelf_view *view);
SHELF_API uint32_t shelf_view_hand_size(const shelf_view *view, size_t hand);

/* The view in a few English words, such as "the top 234 cards of 6 decks by blackjack value". */
SHELF_API shelf_status shelf_view_describe(shelf_ctx *ctx, char **text, const shelf_view *view);

/* The value of a face from 1 to 52, or 0 if either argument is out of range. */
SHELF_API uint32_t shelf_face_value(uint32_t face, shelf_distinction by);

#ifdef __cplusplus
}
#endif

#endif
