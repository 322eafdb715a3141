/* Dialects in which a deck runs down the page. The set is suggested by the cards that keep coming
 * back, or by one of the first blocks. */
#ifndef SHF_LOG_DETECT_COLUMN_CANDIDATES_H
#define SHF_LOG_DETECT_COLUMN_CANDIDATES_H

#include "log/detect/candidates.h"

shelf_status shf_try_column_candidates(shelf_ctx *ctx, shf_candidate_search *search);

#endif
