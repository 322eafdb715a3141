#include "bounds/ratio/pile_lanes.h"

#include "platform/cpu.h"

shf_weight_sums shf_place_card(shf_pile_lanes *piles, shf_placing card, shelf_kernel kernel)
{
#ifdef __x86_64__
    if (kernel == SHELF_KERNEL_AVX512) {
        return shf_place_card_avx512(piles, card);
    }
    if (shf_kernel_has_avx2(kernel)) {
        return shf_place_card_avx2(piles, card);
    }
#endif
    (void)kernel;
    return shf_place_card_portable(piles, card);
}
