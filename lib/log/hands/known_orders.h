/* Hands that nearly every deal has sorted, in one of the usual orders. */
#ifndef SHF_LOG_HANDS_KNOWN_ORDERS_H
#define SHF_LOG_HANDS_KNOWN_ORDERS_H

#include "log/hands/deals.h"

shelf_status shf_join_by_known_orders(shelf_ctx *ctx, const shf_deals *all);

/* Whether every deal is sorted between the same two places, by enough to make more deals worth
 * waiting for. */
shelf_status shf_suspect_hands(shelf_ctx *ctx, bool *suspected, const shf_deals *all);

#endif
