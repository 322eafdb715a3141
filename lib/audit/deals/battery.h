/* The audit of partial deals. */
#ifndef SHF_AUDIT_DEALS_BATTERY_H
#define SHF_AUDIT_DEALS_BATTERY_H

#include "audit/audit.h"
#include "audit/battery.h"

/* Runs the tests on the deals of an audit. The result is freed with shf_free. */
shelf_status shf_deal_battery_run(shelf_ctx *ctx, shf_battery_result **result,
                                  const shelf_audit *audit);

/* The work of testing one deal of `dealt` cards. */
double shf_deal_audit_work(const shelf_view *view, uint32_t dealt);

#endif
