/* The spacing D_j of section 5.2, between the cards j and j + 1, by conditioning on their labels.
 *
 * If they draw one label they stay together, and D_j = 1. If they draw two, D_j - 1 is the number
 * of other cards that fall between them, which each does independently. A lower card falls between
 * with some weight x, and a higher one with some weight y. That is the law of a card's rank, whose
 * tables apply with before = min(x, y), own = |x - y|, and `after` the rest of the total. Either
 * card may have the earlier label, and the others fall alike both ways, so each pair of labels
 * counts twice. */
#include "law/methods.h"
#include "law/positions/ranks.h"

static bool alternates(const shelf_model *model)
{
    return shf_is_fair(model) && model->pattern.alternating;
}

/* Pairs of labels with the same gap and signs are alike, so there are three runs over the gap: +
 * then
 * -, - then +, and like signs. Under unlike signs, the cards that share either label fall between
 * if they are higher, for a + and then a -, or lower, for a - and then a +. Under like signs, just
 * one of the two labels puts a card between, whether it is higher or lower. */
static shelf_status add_alternating_pairs(const shf_rank_tables *ranks, shf_scalar *together,
                                          const shelf_model *model)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *gaps = shf_calc_scalars(ranks->calc, 2);
    if (gaps == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const uint64_t odd = !model->pattern.even;
    shf_model_total(arith, together, model);
    arith->add_si(&gaps[0], together, -(int64_t)odd);
    arith->div_ui(&gaps[0], &gaps[0], 2);
    arith->add_si(&gaps[1], &gaps[0], (int64_t)odd - 1);

    const bool minus = model->pattern.starts_minus;
    const shf_label_run runs[] = {
        {&gaps[0], .after = odd, .own = 2, .times = 2, .times_per_step = 2, .minus = !minus},
        {&gaps[0], .after = odd, .own = 2, .times = 2 * odd, .times_per_step = 2, .minus = minus},
        {&gaps[1], .before = 2, .after = 2 - odd, .times = 4 - 2 * odd, .times_per_step = 4},
    };
    for (size_t i = 0; i < SHF_COUNT(runs); i++) {
        shf_label_run run = runs[i];
        run.stride = 2;
        SHF_TRY(shf_rank_tables_add_run(ranks, run));
    }
    return SHELF_OK;
}

/* One pair of labels, given the weights of the labels strictly between and outside them. */
static void add_pair(const shf_rank_tables *ranks, const shf_labels *labels, size_t first,
                     size_t second, const shf_scalar *between, const shf_scalar *outside)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar scalars[6];
    arith->init(scalars, SHF_COUNT(scalars));

    /* What the two labels add to the weight between, for a lower card and for a higher one. */
    shf_scalar *inward = scalars;
    arith->set(&inward[!labels->minus[first]], &labels->weights[first]);
    shf_scalar *by_second = &inward[labels->minus[second]];
    arith->add(by_second, by_second, &labels->weights[second]);
    const bool higher = arith->compare(&inward[1], &inward[0]) > 0;

    shf_scalar *before = &scalars[2];
    shf_scalar *after = &scalars[3];
    shf_scalar *own = &scalars[4];
    shf_scalar *times = &scalars[5];
    arith->add(before, between, &inward[!higher]);
    arith->add(after, outside, &inward[!higher]);
    arith->sub(own, &inward[higher], &inward[!higher]);
    arith->mul(times, &labels->weights[first], &labels->weights[second]);
    arith->mul_ui(times, times, 2);
    shf_rank_tables_add_label(ranks, before, after, own, times, higher);
    arith->clear(scalars, SHF_COUNT(scalars));
}

static shelf_status add_each_pair(const shf_rank_tables *ranks, shf_scalar *together,
                                  const shelf_model *model)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_labels labels;
    SHF_TRY(shf_model_expand(ranks->calc, &labels, model));
    shf_scalar *after = shf_calc_scalars(ranks->calc, labels.count + 3);
    if (after == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t label = labels.count - 1; label > 0; label--) {
        arith->add(&after[label - 1], &after[label], &labels.weights[label]);
    }
    shf_scalar *before = &after[labels.count];
    shf_scalar *between = before + 1;
    shf_scalar *outside = before + 2;
    for (size_t first = 0; first < labels.count; first++) {
        SHF_TRY(shf_progress(ranks->calc->ctx, (double)first, (double)labels.count));
        arith->addmul(together, &labels.weights[first], &labels.weights[first]);
        arith->set_ui(between, 0);
        for (size_t second = first + 1; second < labels.count; second++) {
            arith->add(outside, before, &after[second]);
            add_pair(ranks, &labels, first, second, between, outside);
            arith->add(between, between, &labels.weights[second]);
        }
        arith->add(before, before, &labels.weights[first]);
    }
    return SHELF_OK;
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const shelf_model *model = request->model;
    const uint32_t others = request->cards - 2;
    const uint32_t lower = request->parameter - 1;
    shf_rank_tables ranks;
    SHF_TRY(shf_rank_tables_open(calc, &ranks, others));
    shf_scalar *together = shf_calc_scalars(calc, 1);
    if (together == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(alternates(model) ? add_alternating_pairs(&ranks, together, model)
                              : add_each_pair(&ranks, together, model));
    shf_outcomes(calc->arith, &result.weights[1], model, others);
    calc->arith->mul(&result.weights[1], &result.weights[1], together);

    shf_rank_tables_finish(&ranks);
    for (uint32_t trailing = 0; trailing <= SHF_MAX(lower, others - lower); trailing++) {
        SHF_TRY(shf_progress(calc->ctx, trailing, others));
        if (trailing == others - lower) {
            shf_rank_tables_read(&ranks, result.weights + 1, false);
        }
        if (trailing == lower) {
            shf_rank_tables_read(&ranks, result.weights + 1, true);
        }
        shf_rank_tables_advance(&ranks);
    }
    return SHELF_OK;
}

static bool applies(const shf_law_request *request)
{
    const shelf_model *model = request->model;
    return request->measure == SHELF_SPACING && !request->inverse && shf_model_is_machine(model) &&
           (alternates(model) || !shf_prefers_enumeration(request));
}

static shf_cost cost(const shf_law_request *request)
{
    const shelf_model *model = request->model;
    const double labels = (double)model->labels;
    shf_cost cost = alternates(model)
                        ? shf_rank_tables_cost(request->cards, 3, labels / 2, 0)
                        : shf_rank_tables_cost(request->cards, 0, 0, labels * labels / 2);
    cost.scalars += alternates(model) ? 0 : 3 * labels;
    cost.bits = shf_outcome_bits(model, request->cards);
    return cost;
}

const shf_law_method *shf_spacing_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
