/* The files that could be read in more than one way, or in none. Each refusal leaves its cause in
 * the detection. */
#ifndef SHF_LOG_DETECT_AMBIGUITY_H
#define SHF_LOG_DETECT_AMBIGUITY_H

#include "log/detect/detection.h"

/* Searches for a dialect, and refuses if there is none or the file could as well be read in another
 * way. Whatever the status, the caller releases the set of detection->best. */
shelf_status shf_detect(shelf_ctx *ctx, shf_detection *detection);

shelf_status shf_refuse_second_decks(shelf_ctx *ctx, const shf_line_list *lines);

#endif
