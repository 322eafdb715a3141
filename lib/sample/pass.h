/* shf_pass_deal, for passes that cannot fail. */
#ifndef SHF_PASS_H
#define SHF_PASS_H

#include "model/model.h"
#include "model/pass/deck.h"

static inline void shf_run_pass(uint16_t *deck, uint32_t cards, const shf_pass *pass,
                                shelf_rng *rng, uint64_t *keys)
{
    (void)shf_pass_deal(deck, pass, &(shf_dealing){NULL, rng, cards, keys});
}

#endif
