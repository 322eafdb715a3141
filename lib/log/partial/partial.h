/* Reads a sample that has no whole deck as partial deals. */
#ifndef SHF_LOG_PARTIAL_PARTIAL_H
#define SHF_LOG_PARTIAL_PARTIAL_H

#include "log/detect/detection.h"

/* If the sample holds partial deals, it sets *found, and either replaces detection->best or refuses
 * with a question. Otherwise it leaves the detection as it was. */
shelf_status shf_detect_partial(shelf_ctx *ctx, bool *found, shf_detection *detection);

#endif
