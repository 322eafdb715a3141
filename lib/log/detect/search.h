/* The search for a dialect: which notations, separators and layouts are tried, and in what order.
 * Of two dialects that do equally well, the earlier stays. */
#ifndef SHF_LOG_DETECT_SEARCH_H
#define SHF_LOG_DETECT_SEARCH_H

#include "log/detect/detection.h"

/* Sets the format, and refuses one that is not read. Then sets detection->best, if any dialect
 * explains anything. */
shelf_status shf_search_dialects(shelf_ctx *ctx, shf_detection *detection);

/* Goes on to try any words as cards, in the order of the first deck. */
shelf_status shf_search_words(shelf_ctx *ctx, shf_detection *detection);

#endif
