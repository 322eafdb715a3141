/* Counts the sample's fields by notation, and finds a header whose names pass for cards. */
#ifndef SHF_LOG_DETECT_TOKEN_COUNTS_H
#define SHF_LOG_DETECT_TOKEN_COUNTS_H

#include "log/detect/detection.h"

/* Sets detection->tokens. */
shelf_status shf_count_tokens(shelf_ctx *ctx, shf_detection *detection);

/* Refuses a sample whose suit symbols were saved as question marks. */
shelf_status shf_check_suits(shelf_ctx *ctx, const shf_detection *detection);

#endif
