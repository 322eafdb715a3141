/* Among numbers, an id, a part of a date or a bonus ball may stand beside the cards and pass for
 * one. An audit of such a log would fail a fair shuffler. */
#ifndef SHF_LOG_PARTIAL_OTHER_COLUMNS_H
#define SHF_LOG_PARTIAL_OTHER_COLUMNS_H

#include "log/partial/survey.h"

/* Trims the columns that cannot be cards. `highest` is the highest card, or 0 if that is unknown.
 */
void shf_drop_other_columns(shf_survey *survey, const shf_log_options *options, uint32_t highest);

/* Refuses a log whose first or last columns may not be cards. The hands must be known by now. */
shelf_status shf_doubt_columns(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey);

/* Whether numbers from `size` kinds repeat within a row about as often as if each were put back. */
bool shf_is_with_replacement(const shf_survey *survey, uint32_t size);

#endif
