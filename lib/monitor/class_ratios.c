/* The ratio of class k is n! W(k) / a^n, for n cards, a labels and the weights of prob/classes.h.
 */
#include "monitor/class_ratios.h"

shelf_status shf_class_ratios(shf_calc *calc, shf_wide *ratios, shf_class_kind kind,
                              shf_wide labels, uint32_t cards)
{
    const shf_scalar count = {.rounded = labels};
    shf_scalar *weights = NULL;
    SHF_TRY(shf_class_weights(calc, &weights, NULL, kind, &count, cards));
    shf_scalar orders;
    shf_scalar labellings;
    calc->arith->factorial(&orders, cards);
    calc->arith->pow_ui(&labellings, &count, cards);
    const shf_wide factor = calc->arith->ratio(&orders, &labellings);
    for (uint32_t k = 0; k < shf_class_count(kind, cards); k++) {
        ratios[k] = shf_wide_mul(weights[k].rounded, factor);
    }
    return SHELF_OK;
}

void shf_pay_mirror_images(shf_wide *payoffs, const shf_wide *ratios, uint32_t machines,
                           shf_pattern pattern, const uint16_t *deck, const uint16_t *inverse,
                           uint32_t cards)
{
    const size_t classes = shf_class_count(shf_class_kind_of(pattern), cards);
    for (uint32_t image = 0; image < SHF_MIRROR_IMAGES; image++) {
        pattern.starts_minus = image % 2 == 1;
        const uint32_t k =
            inverse == NULL ? 0 : shf_class_of(pattern, image < 2 ? deck : inverse, cards);
        for (size_t machine = 0; machine < machines; machine++) {
            payoffs[machine * SHF_MIRROR_IMAGES + image] =
                inverse == NULL ? (shf_wide){0, 0} : ratios[machine * classes + k];
        }
    }
}
