#include "model/pass/coin.h"

uint64_t shf_common_factor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

shelf_status shf_coin_from(shelf_ctx *ctx, shf_coin *coin, const char *what, uint64_t numerator,
                           uint64_t denominator)
{
    if (denominator == 0 || numerator > denominator) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the %s %llu/%llu is outside [0, 1]", what,
                        (unsigned long long)numerator, (unsigned long long)denominator);
    }
    const uint64_t factor = shf_common_factor(numerator, denominator);
    *coin = (shf_coin){numerator / factor, (denominator - numerator) / factor};
    return SHELF_OK;
}

void shf_coin_weigh(const shf_arith *arith, shf_scalar *weight, shf_coin coin, uint32_t heads,
                    uint32_t tails)
{
    arith->set_ui(weight, 1);
    for (uint32_t toss = 0; toss < heads + tails; toss++) {
        arith->mul_ui(weight, weight, toss < heads ? coin.heads : coin.tails);
    }
}

double shf_coin_weight_bits(const shf_pass *pass, uint32_t cards)
{
    const shf_coin *coin = pass->parameters;
    return 1 + cards * log2((double)(coin->heads + coin->tails));
}

double shf_coin_support_size(const shf_pass *pass, uint32_t cards)
{
    (void)pass;
    return exp2(cards);
}
