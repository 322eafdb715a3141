/* The shuffler and the deck that the options describe. */
#ifndef SHUFFLER_H
#define SHUFFLER_H

#include "session.h"

typedef struct shuffler {
    uint32_t cards;
    const shelf_model *model;
    const char *name;
    const shelf_view *view; /* NULL if all the cards differ and are seen in order */

    /* The model is `unit`, `times` over. The unit is what --passes repeats, except that it is a
     * single riffle under --riffles; one pass is then `units_in_pass` of them. */
    const shelf_model *unit;
    uint32_t times;
    uint32_t units_in_pass;
    bool counts_riffles;

    bool ends_in_machine; /* not in a shuffle by hand, a cut or the inverse of a machine */
    bool unloads_at_random;
} shuffler;

enum {
    STANDARD_DECK = 52
};

/* From --cards or --shoe, which must agree. */
uint32_t read_cards(session *run);

/* Whether the options name a shuffler. The second refuses settings that need one if they do not. */
bool names_shuffler(const session *run);
bool has_shuffler(session *run);
shuffler read_shuffler(session *run);

/* One pass of a fair machine, or the uniform shuffle for 0 shelves. */
shuffler plain_shuffler(session *run, uint32_t shelves, uint32_t cards);

/* The same passes of equal shelves, with another top chance. */
shuffler with_top_chance(session *run, const shuffler *fair, rational chance);

/* The same unit, another number of times. */
shuffler repeated(session *run, const shuffler *base, uint32_t times);

/* The least --passes that gives that many times the unit. */
uint32_t passes_for(const shuffler *base, uint32_t times);

/* "2 passes" or "7 riffles". */
const char *times_text(session *run, const shuffler *base, uint32_t times);

/* "52 cards", or the view in words. */
const char *deck_text(session *run, const shuffler *chosen);

/* "2 passes of 10 shelves on 52 cards", or "7 riffles, seen as 4 hands of 13 from 52 cards". */
const char *shuffler_text(session *run, const shuffler *chosen);

#endif
