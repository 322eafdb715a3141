/* Whole decks whose cards are words, and so have no standard order. */
#ifndef SHF_LOG_DETECT_WORD_DECKS_H
#define SHF_LOG_DETECT_WORD_DECKS_H

#include "log/detect/detection.h"

/* If two decks or more hold the same words, it sets *found and replaces detection->best. The words
 * are taken to go in sorted by name, with any numbers in them by value. */
shelf_status shf_detect_word_decks(shelf_ctx *ctx, bool *found, shf_detection *detection);

#endif
