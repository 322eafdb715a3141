/* A poor shuffler repeats its deals too, since it favors a few of them. So repeats are blamed for a
 * failure only if the log passes once they are left out. */
#include "audit/deals/battery.h"
#include "base/memory.h"

static shelf_status copy_the_rest(shelf_ctx *ctx, shf_deal_log *rest, const shf_deal_log *log,
                                  const bool *left_out)
{
    SHF_TRY(shf_deal_log_open(ctx, rest, log->view));
    for (size_t place = 0, number = 0; place < log->used; number++) {
        const shf_deal deal = shf_next_deal(log, &place);
        rest->follows &= deal.follows && !left_out[number];
        if (!left_out[number]) {
            SHF_TRY(shf_deal_log_add(ctx, rest, deal.start, deal.values, deal.dealt));
        }
    }
    return SHELF_OK;
}

/* The test that found the repeats has no say, since the rest may have too few. */
static bool passes_other_tests(const shf_battery_result *result, const shf_test *test, double alpha)
{
    for (size_t i = 0; i < result->count; i++) {
        const shf_finding *finding = &result->findings[i];
        if (finding->test != test && shf_is_rejected(result, finding, alpha)) {
            return false;
        }
    }
    return true;
}

static shelf_status test_the_rest(shelf_ctx *ctx, shf_finding *finding, const shelf_audit *audit)
{
    shelf_audit rest = {.design = audit->design};
    shf_battery_result *result = NULL;
    shelf_status status = copy_the_rest(ctx, &rest.deals, &audit->deals, finding->is_repeat);
    if (status == SHELF_OK) {
        status = shf_deal_battery_run(ctx, &result, &rest, NULL);
    }
    finding->rest_passes =
        status == SHELF_OK && passes_other_tests(result, finding->test, audit->alpha);
    shf_free(result);
    shf_deal_log_close(&rest.deals);
    return status;
}

shelf_status shf_test_with_and_without_repeats(shelf_ctx *ctx, shf_battery_result **result,
                                               const shelf_audit *audit)
{
    bool *marks = shf_alloc(ctx, (size_t)audit->deals.deals, SHF_TESTS_OF_REPEATS * sizeof *marks);
    shelf_status status =
        marks == NULL ? SHELF_ERROR_MEMORY : shf_deal_battery_run(ctx, result, audit, marks);
    for (size_t i = 0; status == SHELF_OK && i < (*result)->count; i++) {
        shf_finding *finding = &(*result)->findings[i];
        if (finding->is_repeat != NULL && finding->citation_count > 0 &&
            shf_is_rejected(*result, finding, audit->alpha)) {
            status = test_the_rest(ctx, finding, audit);
        }
        finding->is_repeat = NULL;
    }
    shf_free(marks);
    return status;
}
