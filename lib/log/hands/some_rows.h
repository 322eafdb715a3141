/* Rows that are one hand each, of which only some were sorted, as in an archive of draws from
 * several sources. */
#ifndef SHF_LOG_HANDS_SOME_ROWS_H
#define SHF_LOG_HANDS_SOME_ROWS_H

#include "log/hands/deals.h"

/* No place may be joined yet. */
shelf_status shf_join_by_some_rows(shelf_ctx *ctx, const shf_deals *all);

#endif
