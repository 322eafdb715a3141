/* The weight of a deck under any machine, by the forward algorithm of hidden Markov models. The
 * hidden state is the label of each card, read from the top of the shuffled deck.
 *
 * Labels never decrease down the deck. Two neighbours can share a label only if they rise and it is
 * a +, or fall and it is a -. Let w(l) be the weight of label l, and a_i(l) the weight of the
 * labellings of the first i cards that give l to the last of them. Then a_1(l) = w(l), and
 *
 *     a_i(l) = w(l) (sum over k < l of a_(i-1)(k)  +  a_(i-1)(l) if the step suits l's sign).
 *
 * The deck's weight is the sum of a_n(l) over l. */
#include "prob/forward_algorithm.h"

shelf_status shf_forward_algorithm(shf_calc *calc, const shf_scalar **weight,
                                   const shelf_model *model, const uint16_t *deck, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    shf_scalar *alpha = shf_calc_scalars(calc, labels.count + 2);
    if (alpha == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *earlier = &alpha[labels.count];     /* the sum over k < l */
    shf_scalar *through = &alpha[labels.count + 1]; /* the sum over k <= l */

    for (uint32_t i = 0; i < cards; i++) {
        const bool falls = i > 0 && deck[i - 1] > deck[i];
        arith->set_ui(earlier, i == 0);
        for (size_t label = 0; label < labels.count; label++) {
            arith->add(through, earlier, &alpha[label]);
            arith->mul(&alpha[label], labels.minus[label] == falls ? through : earlier,
                       &labels.weights[label]);
            shf_scalar_swap(earlier, through);
        }
        if (labels.count >= 4096 || i % 256 == 255) {
            SHF_TRY(shf_progress(calc->ctx, i, cards));
        }
    }
    arith->set_ui(earlier, 0);
    for (size_t label = 0; label < labels.count; label++) {
        arith->add(earlier, earlier, &alpha[label]);
    }
    *weight = earlier;
    return SHELF_OK;
}

shf_cost shf_forward_algorithm_cost(const shelf_model *model, uint32_t cards)
{
    const double labels = (double)model->labels;
    const double label_bits = shf_model_total_bits(model);
    return (shf_cost){
        .sums = labels * cards * (2 + label_bits / 64) + 4 * labels * model->pass_count,
        .scalars = 3 * labels,
        .bits = cards * (label_bits + 1),
    };
}
