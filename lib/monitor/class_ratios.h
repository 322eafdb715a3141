/* Likelihood ratios of fair machines with a pattern, which depend only on a deck's class. */
#ifndef SHF_MONITOR_CLASS_RATIOS_H
#define SHF_MONITOR_CLASS_RATIOS_H

#include "prob/classes.h"

/* ratios[k] = cards! times the chance of one deck of class k. The calculation is a rounded one. */
shelf_status shf_class_ratios(shf_calc *calc, shf_wide *ratios, shf_class_kind kind,
                              shf_wide labels, uint32_t cards);

enum {
    SHF_MIRROR_IMAGES = 4
};

/* The payoffs of `machines` machines, whose ratios lie end to end, in each mirror image: signs that
 * start with + and with -, and then the inverses of those two. Reversing or complementing a deck
 * only turns one of these into another. Wager 4 i + j is image j of machine i.
 *
 * If `inverse` is NULL the deal stopped short, and they pay nothing. To pay 1 would be wrong, since
 * the first cards may have decided whether the rest were seen. */
void shf_pay_mirror_images(shf_wide *payoffs, const shf_wide *ratios, uint32_t machines,
                           shf_pattern pattern, const uint16_t *deck, const uint16_t *inverse,
                           uint32_t cards);

#endif
