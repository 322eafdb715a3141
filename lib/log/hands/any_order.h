/* Hands that are sorted in any way, such as trumps first. */
#ifndef SHF_LOG_HANDS_ANY_ORDER_H
#define SHF_LOG_HANDS_ANY_ORDER_H

#include "log/hands/deals.h"

shelf_status shf_join_by_any_order(shelf_ctx *ctx, const shf_deals *all);

#endif
