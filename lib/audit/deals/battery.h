/* The audit of partial deals. */
#ifndef SHF_AUDIT_DEALS_BATTERY_H
#define SHF_AUDIT_DEALS_BATTERY_H

#include "audit/audit.h"
#include "audit/battery.h"

enum {
    SHF_TESTS_OF_REPEATS = 3
};

/* Runs the tests on the deals of an audit. `marks` is NULL, or has SHF_TESTS_OF_REPEATS entries for
 * each deal, into which the findings' `is_repeat` then point. The result is freed with shf_free. */
shelf_status shf_deal_battery_run(shelf_ctx *ctx, shf_battery_result **result,
                                  const shelf_audit *audit, bool *marks);

/* The same, and sets `rest_passes` in each finding of repeats that rejects. The result must be
 * freed after a failure too. */
shelf_status shf_test_with_and_without_repeats(shelf_ctx *ctx, shf_battery_result **result,
                                               const shelf_audit *audit);

/* Whether a test takes each deal to have gone in as the one before came out. */
bool shf_starts_from_deal_before(const shf_test *test);

/* The work of testing one deal of `dealt` cards. */
double shf_deal_audit_work(const shelf_view *view, uint32_t dealt);

#endif
