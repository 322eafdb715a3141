#define SHF_VECTOR_BYTES 64
#include "bounds/ratio/pile_lanes_body.h"

shf_weight_sums shf_place_card_avx512(shf_pile_lanes *piles, shf_placing card)
{
    return place_card(piles, card);
}
