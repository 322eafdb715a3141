/* The number of deals that exposes a model in a view, from audits of simulated logs.
 *
 * One log grows until a test rejects it plainly. A test's normal deviate grows as the root of the
 * length, which gives a first estimate. If logs of that length are cheap, it is then put right by
 * counting how many of 20 fail. */
#include <math.h>

#include "audit/deals/battery.h"
#include "audit/report.h"
#include "base/memory.h"
#include "rng/simulation.h"
#include "sample/sampler.h"

enum {
    TRIALS = 20
};

static const uint64_t seed = UINT64_C(0x6175646974706c61);
/* A normal sum falls this many standard deviations short 1 time in 10. */
static const double shortfall = 1.28;
/* The log stops growing at the first p-value, where a deviate is known to about an eighth. A test
 * counts at the second, which a fair model would give in a few plans of 1,000. */
static const double plain_p_value = 1e-12;
static const double least_evidence = 2e-4;

typedef struct planner {
    shelf_ctx *ctx;
    const shelf_view *view;
    double alpha;
    double deals_left; /* that the work limit allows to be audited */
    shelf_sampler *sampler;
    shelf_rng *rng;
    uint16_t *start; /* followed by a deck */
} planner;

static shelf_status add_deals(planner *plan, shelf_audit *audit, uint64_t deals)
{
    const uint32_t cards = plan->view->set->cards;
    uint16_t *deck = plan->start + cards;
    while (shf_audit_decks(audit) < deals) {
        if (plan->view->start == SHELF_START_RANDOM) {
            shf_quick_shuffle(plan->start, cards, plan->rng);
        }
        SHF_TRY(shf_sampler_deal(plan->ctx, deck, plan->sampler, 1));
        for (uint32_t i = 0; i < plan->view->dealt; i++) {
            deck[i] = plan->start[deck[i] - 1];
        }
        SHF_TRY(shelf_audit_add_deal(plan->ctx, audit, plan->start, deck, plan->view->dealt));
    }
    return SHELF_OK;
}

/* A report on a new log. */
static shelf_status audit_log(planner *plan, shelf_report **report, double deals)
{
    *report = NULL;
    plan->deals_left -= deals;
    shelf_audit *audit = NULL;
    SHF_TRY(shelf_audit_new_in_view(plan->ctx, &audit, plan->view));
    audit->alpha = plan->alpha;
    shelf_status status = add_deals(plan, audit, (uint64_t)deals);
    if (status == SHELF_OK) {
        status = shf_report_new(plan->ctx, report, audit, true);
    }
    shelf_audit_free(audit);
    return status;
}

/* A p-value is about K exp(-z^2 / 2), where K allows for all that was looked at. So it is alpha
 * where z^2 is smaller by 2 ln(alpha / p). */
static double extrapolate(const shf_battery_result *result, double deals, double alpha)
{
    double fewest = HUGE_VAL;
    for (size_t i = 0; i < result->count; i++) {
        const shf_finding *finding = &result->findings[i];
        const double p_value = finding->p_value * (double)result->tests_run;
        const double z = finding->deviate;
        if (p_value <= least_evidence && z > 0) {
            const double needed = sqrt(fmax(-2 * log(alpha), z * z - 2 * log(alpha / p_value)));
            fewest = fmin(fewest, deals * pow((needed + shortfall) / z, 2));
        }
    }
    return ceil(fewest);
}

static shelf_status estimate(planner *plan, double *decks)
{
    /* The logs that lead up to the longest take a third of what it does. It must also fit in
     * memory, with room to grow. */
    const double cards = plan->view->dealt +
                         (plan->view->start == SHELF_START_RANDOM ? plan->view->set->cards : 0.0);
    const double longest =
        fmax(1, fmin(plan->deals_left * 3 / 4, (double)plan->ctx->memory_limit / (8 * cards + 32)));
    for (int steps = (int)(log2(longest) / 2); steps >= 0; steps--) {
        const double deals = floor(ldexp(longest, -2 * steps));
        shelf_report *report = NULL;
        SHF_TRY(audit_log(plan, &report, deals));
        const double p_value = report->result->p_value;
        *decks = extrapolate(report->result, deals, plan->alpha);
        shelf_report_free(report);
        if (p_value <= plain_p_value) {
            *decks = isfinite(*decks) ? *decks : deals;
            break;
        }
    }
    /* The trials matter most for short logs, and get a smaller share. */
    plan->deals_left /= 4;
    return SHELF_OK;
}

/* Whether 9 in 10 of the trials fail. It stops as soon as too many have passed. */
static shelf_status is_enough(planner *plan, bool *enough, double deals)
{
    int passed = 0;
    for (int trial = 0; trial < TRIALS && 10 * passed <= TRIALS; trial++) {
        shelf_report *report = NULL;
        SHF_TRY(audit_log(plan, &report, deals));
        passed += shelf_report_passed(report);
        shelf_report_free(report);
    }
    *enough = 10 * passed <= TRIALS;
    return SHELF_OK;
}

/* Moves by factors of `step`: down while fewer are enough, or else up until there are enough. */
static shelf_status correct(planner *plan, double *decks, double step, bool may_rise)
{
    bool enough = true;
    bool has_fallen = false;
    while (enough && *decks > 1 && TRIALS * *decks / step <= plan->deals_left) {
        const double fewer = fmax(1, floor(*decks / step));
        SHF_TRY(is_enough(plan, &enough, fewer));
        has_fallen |= enough;
        *decks = enough ? fewer : *decks;
    }
    enough = has_fallen || !may_rise;
    while (!enough && TRIALS * *decks <= plan->deals_left) {
        SHF_TRY(is_enough(plan, &enough, *decks));
        *decks = enough ? *decks : ceil(*decks * step);
    }
    return SHELF_OK;
}

static shelf_status plan_decks(planner *plan, double *decks, const shelf_model *model)
{
    shelf_ctx *ctx = plan->ctx;
    const shf_card_set *set = plan->view->set;
    SHF_TRY(shf_sampler_new_fast(ctx, &plan->sampler, model, set->cards, seed));
    SHF_TRY(shf_rng_new_fast(ctx, &plan->rng, ~seed));
    plan->start = shf_alloc(ctx, set->cards, 2 * sizeof *plan->start);
    if (plan->start == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < set->cards; i++) {
        plan->start[i] = (uint16_t)set->order[i];
    }
    const bool whole = shf_view_is_whole(plan->view);
    const double work = whole ? 4 * shf_summary_work(set->cards)
                              : shf_deal_audit_work(plan->view, plan->view->dealt);
    plan->deals_left =
        fmin((double)ctx->work_limit / 5, 1e12) / (work + 10.0 * set->cards * model->pass_count);
    /* Whole decks have an answer from exact laws, which errs only towards too many. */
    SHF_TRY(whole ? shelf_audit_decks_needed(ctx, decks, model, set->cards, plan->alpha)
                  : SHELF_OK);
    if (!whole || !isfinite(*decks)) {
        const bool has_exact_law = whole && shelf_model_family(model) != SHELF_FAMILY_MIXED;
        SHF_TRY(has_exact_law ? SHELF_OK : estimate(plan, decks));
        return correct(plan, decks, M_SQRT2, true);
    }
    return correct(plan, decks, 1.8, false);
}

shelf_status shelf_audit_decks_needed_in_view(shelf_ctx *ctx, double *decks,
                                              const shelf_model *model, const shelf_view *view,
                                              double alpha)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, decks);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, view);
    SHF_TRY(shf_audit_check_view(ctx, view));
    SHF_TRY(shf_audit_check_alpha(ctx, alpha));
    double needed = HUGE_VAL;
    planner plan = {.ctx = ctx, .view = view, .alpha = alpha};
    const shelf_status status = shelf_model_family(model) == SHELF_FAMILY_UNIFORM
                                    ? SHELF_OK
                                    : plan_decks(&plan, &needed, model);
    shelf_sampler_free(plan.sampler);
    shelf_rng_free(plan.rng);
    shf_free(plan.start);
    if (status == SHELF_OK) {
        *decks = needed;
    }
    return status;
}
