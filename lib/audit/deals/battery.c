/* One pass over a log of partial deals, and then the tests. Against a design, several deals are
 * simulated beside each real one, from the same start, and both are cut to the common cards: the
 * simulation cannot know by what rule a deal stopped. */
#include "audit/deals/battery.h"

#include <math.h>

#include "audit/deals/evidence.h"
#include "base/memory.h"
#include "sample/sampler.h"
#include "stats/sum.h"

/* Any seed would do that a log is unlikely to have been dealt from. */
static const uint64_t dealing_seed = UINT64_C(0x6175646974706172);
static const double work_between_polls = 1e7;

/* Seven tests of counts, three of repeats, and those of late cards and the extreme deal. */
_Static_assert(SHF_DEAL_SCORES + 12 <= SHF_TESTS, "a result must have room for the findings");

typedef struct simulation {
    shelf_sampler *sampler;
    uint64_t per_deal;
    uint16_t *decks; /* the last two */
} simulation;

size_t shf_deal_scratch_size(uint32_t cards)
{
    const size_t bins = shf_deal_bins(cards);
    return SHF_MAX(2 * bins + shf_sum_scratch_size(bins), shf_score_scratch_size(cards));
}

/* About a dozen scores visit each value, and three of them each card, for each block. */
double shf_deal_audit_work(const shelf_view *view, uint32_t dealt)
{
    const double in_order = dealt - view->starts[view->hand_count];
    const double cards = view->set->cards;
    const double values = view->set->kinds;
    return 100 + 5 * cards + 20.0 * dealt + 8 * values * view->hand_count +
           in_order * (3 * cards + 16 * values);
}

/* The number affects power alone. A short log gets enough for p-values down to about 1e-4, unless
 * that would take seconds. It is even, so that simulated deals pair up. */
static uint64_t simulated_per_deal(const shf_deal_log *log)
{
    const double least =
        fmax(256, fmin(16384, 2e9 / shf_deal_audit_work(log->view, log->least_dealt)));
    return 2 * (uint64_t)ceil(least / (2 * (double)log->deals));
}

static shelf_status open_tally(shelf_ctx *ctx, shf_deal_tally *tally, const shf_layout *layout,
                               uint64_t deals)
{
    SHF_TRY(shf_counts_open(ctx, &tally->counts, layout));
    tally->late = shf_alloc(ctx, layout->values, sizeof *tally->late);
    tally->hash_room = (size_t)SHF_MIN(deals, SIZE_MAX);
    tally->hashes = shf_alloc(ctx, tally->hash_room, sizeof *tally->hashes);
    return tally->late == NULL || tally->hashes == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}

static void close_tally(shf_deal_tally *tally)
{
    shf_counts_close(&tally->counts);
    shf_free(tally->late);
    shf_free(tally->hashes);
}

static shelf_status open_evidence(shf_deal_evidence *evidence, simulation *simulated,
                                  const shelf_model *design)
{
    shelf_ctx *ctx = evidence->ctx;
    const shf_layout *layout = &evidence->layout;
    const uint64_t deals = evidence->log->deals;
    simulated->per_deal = evidence->against_design ? simulated_per_deal(evidence->log) : 0;
    /* A hash of each deal, one of each run, and two more while they are sorted. Only the simulation
     * counts as work: the rest is in proportion to what the caller gave. */
    const double extra = (double)deals * (double)simulated->per_deal;
    SHF_TRY(shf_afford(ctx, "the report", ((double)deals + extra) * 4 * sizeof(uint64_t),
                       extra * shf_deal_audit_work(layout->view, layout->common)));
    SHF_TRY(shf_card_set_new(ctx, &evidence->order, NULL, layout->cards));
    evidence->deck = shf_alloc(ctx, layout->cards, 3 * sizeof *evidence->deck);
    evidence->copies = shf_alloc(ctx, (size_t)layout->cards + 1, sizeof *evidence->copies);
    evidence->scratch = shf_alloc(ctx, shf_deal_scratch_size(layout->cards), sizeof(double));
    if (evidence->deck == NULL || evidence->copies == NULL || evidence->scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(open_tally(ctx, &evidence->observed, layout, deals));
    if (!evidence->against_design) {
        return SHELF_OK;
    }
    simulated->decks = evidence->deck + layout->cards;
    SHF_TRY(open_tally(ctx, &evidence->simulated, layout, deals * simulated->per_deal));
    return shf_sampler_new_fast(ctx, &simulated->sampler, design, layout->cards, dealing_seed);
}

static void close_evidence(shf_deal_evidence *evidence)
{
    close_tally(&evidence->observed);
    close_tally(&evidence->simulated);
    shf_wipe_and_free(evidence->order);
    shf_wipe_and_free(evidence->deck);
    shf_free(evidence->copies);
    shf_free(evidence->scratch);
    shf_free(evidence);
}

static void add_deal(shf_deal_tally *tally, const shf_deal_evidence *evidence, shf_deal deal,
                     shf_deal previous)
{
    const shf_card_set *start = evidence->layout.view->set;
    if (deal.start != NULL) {
        shf_card_set_load(evidence->order, deal.start);
        start = evidence->order;
    }
    tally->hashes[tally->counts.deals] = shf_hash_deal(&evidence->layout, deal.values);
    shf_counts_add(&tally->counts, &evidence->layout, deal.values, start);
    shf_tally_scores(tally, evidence, deal, start,
                     deal.follows && shf_deals_are_comparable(evidence) ? previous : (shf_deal){0});
    shf_tally_late_cards(tally, evidence, deal);
}

static shelf_status poll(const shf_deal_evidence *evidence, const simulation *simulated)
{
    const uint64_t done = evidence->observed.counts.deals + evidence->simulated.counts.deals;
    const double work = shf_deal_audit_work(evidence->layout.view, evidence->log->most_dealt);
    if ((done - 1) % (uint64_t)ceil(work_between_polls / work) != 0) {
        return SHELF_OK;
    }
    return shf_progress(evidence->ctx, (double)done,
                        (double)evidence->log->deals * (double)(1 + simulated->per_deal));
}

static shelf_status simulate_beside(shf_deal_evidence *evidence, const simulation *simulated,
                                    shf_deal real)
{
    const shf_card_set *set = evidence->layout.view->set;
    shf_deal previous = {0};
    for (uint64_t i = 0; i < simulated->per_deal; i++) {
        uint16_t *deck = simulated->decks + i % 2 * set->cards;
        SHF_TRY(shf_sampler_deal(evidence->ctx, deck, simulated->sampler, 1));
        for (uint32_t place = 0; place < real.dealt; place++) {
            deck[place] = real.start != NULL ? real.start[deck[place] - 1]
                                             : (uint16_t)set->order[deck[place] - 1];
        }
        const shf_deal deal = {deck, real.dealt, real.start, i % 2 == 1};
        add_deal(&evidence->simulated, evidence, deal, previous);
        previous = deal;
        SHF_TRY(poll(evidence, simulated));
    }
    return SHELF_OK;
}

static shelf_status gather(shf_deal_evidence *evidence, const simulation *simulated)
{
    shf_deal previous = {0};
    for (size_t place = 0; place < evidence->log->used;) {
        shf_deal deal = shf_next_deal(evidence->log, &place);
        if (evidence->against_design) {
            deal.dealt = evidence->layout.common;
            /* Under a design, pairs of deals are independent only if they share no deal. */
            deal.follows &= !previous.follows;
        }
        add_deal(&evidence->observed, evidence, deal, previous);
        previous = deal;
        SHF_TRY(poll(evidence, simulated));
        SHF_TRY(simulate_beside(evidence, simulated, deal));
    }
    return SHELF_OK;
}

static shelf_status run_tests(shf_battery_result *result, shf_deal_evidence *evidence,
                              simulation *simulated, const shelf_model *design)
{
    SHF_TRY(open_evidence(evidence, simulated, design));
    SHF_TRY(gather(evidence, simulated));
    shf_test_counts(result, evidence);
    shf_test_late_cards(result, evidence);
    shf_test_scores(result, evidence);
    SHF_TRY(shf_test_repeated_deals(result, evidence));
    shf_combine_findings(result);
    return SHELF_OK;
}

shelf_status shf_deal_battery_run(shelf_ctx *ctx, shf_battery_result **result,
                                  const shelf_audit *audit, bool *marks)
{
    *result = NULL;
    shf_deal_evidence *evidence = shf_alloc(ctx, 1, sizeof *evidence);
    if (evidence == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    evidence->ctx = ctx;
    evidence->log = &audit->deals;
    evidence->layout = shf_layout_of(&audit->deals);
    evidence->labels = (shf_card_labels){.sources = &audit->sources};
    evidence->against_design = shf_audit_has_design(audit);
    evidence->marks = marks;

    simulation simulated = {0};
    *result = shf_alloc(ctx, 1, sizeof **result);
    const shelf_status status = *result == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : run_tests(*result, evidence, &simulated, audit->design);
    shelf_sampler_free(simulated.sampler);
    close_evidence(evidence);
    if (status != SHELF_OK) {
        shf_free(*result);
        *result = NULL;
    }
    return status;
}
