/* Recognizing the forms of cuts.h. Two cuts in a row are one cut. A cut, riffles and a cut are the
 * same shuffle as the cut and the riffles, so among riffles only the first cut counts. */
#include "prob/cuts.h"

static uint64_t saturated_product(uint64_t a, uint64_t b)
{
    uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

/* Whether the passes are cuts, at least one, and machines that all go one way. */
static bool find_direction(shf_cuts *cuts)
{
    bool has_cut = false;
    bool directions[2] = {false, false};
    for (const shf_pass *pass = cuts->passes; pass < cuts->passes + cuts->pass_count; pass++) {
        if (pass->kind != SHF_PASS_CUT && !shf_pass_is_one_machine(pass)) {
            return false;
        }
        has_cut |= pass->kind == SHF_PASS_CUT;
        directions[pass->forward] |= pass->labels > 1;
    }
    cuts->forward = directions[true];
    return has_cut && !(directions[false] && directions[true]);
}

static void find_ends(shf_cuts *cuts)
{
    cuts->end = cuts->pass_count;
    while (cuts->end > 0 && cuts->passes[cuts->end - 1].kind == SHF_PASS_CUT) {
        cuts->end--;
    }
    while (cuts->first < cuts->end && cuts->passes[cuts->first].kind == SHF_PASS_CUT) {
        cuts->first++;
    }
    const bool before = cuts->first > 0;
    const bool after = cuts->end < cuts->pass_count;
    cuts->rotates_positions = cuts->forward ? before : after;
    cuts->rotates_values = cuts->forward ? after : before;
}

shf_cuts shf_find_cuts(const shf_pass *passes, uint32_t count, uint32_t cards)
{
    shf_cuts cuts = {.passes = passes, .pass_count = count, .labels = 1, .early_packets = 1};
    if (cards < 2 || !find_direction(&cuts)) {
        return cuts;
    }
    find_ends(&cuts);

    shf_pattern pattern = {.constant = true, .alternating = true};
    bool fair = true;
    bool all_riffles = true;
    bool has_inner_cut = false;
    bool has_late_packets = false;
    /* In the order that makes u. The riffles before the first cut come last in it. */
    for (uint32_t step = 0; step < count; step++) {
        const uint32_t i = cuts.forward ? count - 1 - step : step;
        const shf_pass *pass = &passes[i];
        pattern = shf_pattern_then(pattern, pass->pattern);
        fair &= !shf_pass_is_biased(pass);
        all_riffles &= pass->pattern.constant && !pass->pattern.starts_minus;
        cuts.labels = saturated_product(cuts.labels, pass->labels);
        cuts.early_packets = saturated_product(cuts.early_packets, pass->labels);
        if (pass->kind == SHF_PASS_CUT) {
            has_inner_cut |= cuts.first <= i && i < cuts.end;
            has_late_packets = cuts.labels > 1;
            cuts.early_packets = 1;
        }
    }
    cuts.is_patterned = fair && (pattern.constant || pattern.alternating);

    if (fair && all_riffles) {
        cuts.form = cuts.early_packets == 1 ? SHF_CUT_THEN_RIFFLES
                    : has_late_packets      ? SHF_CUT_AMID_RIFFLES
                                            : SHF_RIFFLES_THEN_CUT;
    } else if (!has_inner_cut) {
        const bool shelves = fair && pattern.alternating && pattern.even;
        cuts.form = shelves && !cuts.rotates_values ? SHF_SHELVES_THEN_CUT : SHF_CUTS_ROUND_MACHINE;
    }
    return cuts;
}

void shf_rotate(uint16_t *rotated, const shf_cuts *cuts, const uint16_t *u, uint32_t cards,
                uint32_t rotation)
{
    const uint32_t moved = cuts->rotates_positions ? rotation % cards : 0;
    const uint32_t raised = cuts->rotates_positions ? rotation / cards : rotation;
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t card = u[i + moved < cards ? i + moved : i + moved - cards] + raised;
        rotated[i] = (uint16_t)(card > cards ? card - cards : card);
    }
}
