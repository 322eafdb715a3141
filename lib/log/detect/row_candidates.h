/* Dialects in which each record is a deck. A row suggests one if its longest run of cards, less a
 * few fields at either end, is a whole deck. */
#ifndef SHF_LOG_DETECT_ROW_CANDIDATES_H
#define SHF_LOG_DETECT_ROW_CANDIDATES_H

#include "log/detect/candidates.h"

shelf_status shf_try_row_candidates(shelf_ctx *ctx, shf_candidate_search *search);

#endif
