/* Scores a dialect on the sample, and chooses between two. */
#ifndef SHF_LOG_DETECT_SCORE_H
#define SHF_LOG_DETECT_SCORE_H

#include "log/deck/parser.h"
#include "log/detect/detection.h"

/* Runs the sample through a parser of this dialect, which is left for the caller to clear. */
shelf_status shf_parse_sample(shelf_ctx *ctx, shf_parser *parser, const shf_detection *detection,
                              const shf_dialect *dialect, shf_deck_outcome_fn on_deck, void *state);

shelf_status shf_score_dialect(shelf_ctx *ctx, shf_dialect_score *score,
                               const shf_detection *detection, const shf_dialect *dialect);

/* Scores a dialect, and makes it the detection's best if it is the best so far. */
shelf_status shf_keep_if_best(shelf_ctx *ctx, shf_detection *detection, const shf_dialect *dialect);

#endif
