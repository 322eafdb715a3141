#include "prob/walk.h"

shelf_status shf_walk_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                           const uint16_t *deck, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    shf_scalar *ways = shf_calc_scalars(calc, labels.count + 2);
    if (ways == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *earlier = &ways[labels.count];
    shf_scalar *through = &ways[labels.count + 1];

    for (uint32_t i = 0; i < cards; i++) {
        const bool falls = i > 0 && deck[i - 1] > deck[i];
        arith->set_ui(earlier, i == 0);
        for (size_t label = 0; label < labels.count; label++) {
            arith->add(through, earlier, &ways[label]);
            arith->mul(&ways[label], labels.minus[label] == falls ? through : earlier,
                       &labels.weights[label]);
            shf_scalar_swap(earlier, through);
        }
        if (labels.count >= 4096 || i % 256 == 255) {
            SHF_TRY(shf_progress(calc->ctx, i, cards));
        }
    }
    arith->set_ui(earlier, 0);
    for (size_t label = 0; label < labels.count; label++) {
        arith->add(earlier, earlier, &ways[label]);
    }
    *weight = earlier;
    return SHELF_OK;
}

shf_cost shf_walk_deck_cost(const shelf_model *model, uint32_t cards)
{
    const double labels = (double)model->labels;
    const double label_bits = shf_model_total_bits(model);
    return (shf_cost){
        .sums = labels * cards * (2 + label_bits / 64) + 4 * labels * model->pass_count,
        .scalars = 3 * labels,
        .bits = cards * (label_bits + 1),
    };
}
