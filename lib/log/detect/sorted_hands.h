/* Finds deals that are written as hands, each sorted for show. The order inside such a hand says
 * nothing about the shuffle, and would fail any audit. */
#ifndef SHF_LOG_DETECT_SORTED_HANDS_H
#define SHF_LOG_DETECT_SORTED_HANDS_H

#include "log/detect/detection.h"

/* Refuses the sample if the decks that its best dialect gives are sorted hands. */
shelf_status shf_refuse_sorted_hands(shelf_ctx *ctx, const shf_detection *detection);

#endif
