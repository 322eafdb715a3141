/* Closed forms for a fair machine of a labels and a cut, as weights out of n a^n. Each is the sum
 * of the machine's weights W (classes.c) over the n rotations.
 *
 * Shelves, then a cut. Let the deck have V valleys round the circle. Opening the circle beside one
 * of them loses it, so the weight is 2V W(V - 1) + (n - 2V) W(V).
 *
 * A cut, then riffles. Let the inverse deck u have c descents round the circle. Opening the circle
 * at one of them loses it, so the weight is c W(c - 1) + (n - c) W(c) = a C(a + n - 1 - c, n - 1).
 * The binomial is W(c - 1) for n - 1 cards.
 *
 * Riffles, then a cut. This rotates the values of u, which keeps c. The step from u(n) to u(1) is a
 * descent in g = (u(1) - u(n)) mod n of the rotations, so the weight is
 * g W(c - 1) + (n - g) W(c) = (a + g - c) C(a + n - 1 - c, n - 1). */
#include "prob/cyclic_classes.h"

#include "perm/measures.h"

uint32_t shf_cyclic_class_of(const shf_cuts *cuts, const uint16_t *u, uint32_t cards)
{
    const bool wrap_falls = u[cards - 1] > u[0];
    if (cuts->form != SHF_SHELVES_THEN_CUT) {
        return shf_descents(u, cards) + wrap_falls - 1;
    }
    const bool valley_at_an_end = wrap_falls ? u[0] < u[1] : u[cards - 2] > u[cards - 1];
    return shf_valleys(u, cards) + valley_at_an_end - 1;
}

int32_t shf_cyclic_lean(const shf_cuts *cuts, const uint16_t *u, uint32_t cards, uint32_t class)
{
    const uint32_t gap = (u[0] + cards - u[cards - 1]) % cards;
    return cuts->form == SHF_RIFFLES_THEN_CUT ? (int32_t)gap - (int32_t)(class + 1) : 0;
}

shelf_status shf_cyclic_weights(shf_calc *calc, shf_scalar **weights, const shf_cuts *cuts,
                                const shf_scalar *labels, uint32_t cards, bool centred)
{
    const shf_arith *arith = calc->arith;
    const shf_class_kind kind = shf_cyclic_kind(cuts);
    const uint32_t weighed_cards = kind == SHF_BY_VALLEYS ? cards : cards - 1;
    SHF_TRY(centred ? shf_class_offsets(calc, weights, kind, labels, weighed_cards)
                    : shf_class_weights(calc, weights, NULL, kind, labels, weighed_cards));
    for (uint32_t k = 0; k < shf_class_count(kind, cards - 1); k++) {
        shf_scalar *weight = *weights + k;
        const uint32_t beside_valleys = 2 * (k + 1);
        if (kind == SHF_BY_DESCENTS) {
            arith->mul(weight, weight, labels);
            continue;
        }
        arith->mul_ui(weight, weight, beside_valleys);
        if (beside_valleys < cards) {
            arith->addmul_ui(weight, weight + 1, cards - beside_valleys);
        }
    }
    return SHELF_OK;
}

shf_cost shf_cyclic_weights_cost(const shelf_model *model, uint32_t cards)
{
    const double label_bits = shf_model_total_bits(model);
    return (shf_cost){
        .sums = cards * (12 + label_bits / 8) + model->pass_count,
        .products = 8,
        .scalars = 2.0 * cards,
        .bits = cards * (label_bits + 1),
    };
}

void shf_cut_outcomes(const shf_arith *arith, shf_scalar *total, const shelf_model *model,
                      uint32_t cards)
{
    shf_outcomes(arith, total, model, cards);
    arith->mul_ui(total, total, cards);
}
