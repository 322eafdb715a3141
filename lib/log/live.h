/* When the first lines of a log that is still being written are enough to go by. */
#ifndef SHF_LOG_LIVE_H
#define SHF_LOG_LIVE_H

#include "log/detect/detection.h"

/* Sets *is_enough if the sample shows its form, or will not. It fails only for want of memory. */
shelf_status shf_is_enough_live(shelf_ctx *ctx, bool *is_enough, shf_detection *detection,
                                uint64_t lines);

#endif
