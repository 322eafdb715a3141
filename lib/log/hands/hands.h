/* Finds deals that are written as hands, each sorted for show. The order inside such a hand says
 * nothing about the shuffle, and would fail any audit. */
#ifndef SHF_LOG_HANDS_HANDS_H
#define SHF_LOG_HANDS_HANDS_H

#include "log/detect/detection.h"

/* Sets detection->deal.shape for the best dialect, whose deals have at least `width` cards. The
 * hands are the user's, the format's, an earlier file's, or those that the sample shows. */
shelf_status shf_find_hands(shelf_ctx *ctx, shf_detection *detection, uint32_t width);

#endif
