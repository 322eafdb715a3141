/* The overhand shuffle: each of the n - 1 gaps between cards is a break with chance p,
 * independently, and the packets are stacked in reverse order.
 *
 * An order of m packets has chance p^(m - 1) (1 - p)^(n - m). A given packet of s cards has chance
 * (1 - p)^(s - 1), times p for each of its two ends that is not an end of the deck. */
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/coin.h"
#include "model/pass/packets.h"

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    const shf_coin *breaks = pass->parameters;
    uint64_t *packets = dealing->scratch;
    packets[0] = 0;
    for (uint32_t i = 1; i < dealing->cards; i++) {
        packets[i] = packets[i - 1] + shf_coin_toss(*breaks, dealing->rng);
    }
    shf_reverse_packets(deck, packets, dealing->cards);
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    const shf_coin *breaks = pass->parameters;
    const unsigned long long heads = breaks->heads;
    const unsigned long long total = heads + breaks->tails;
    return times == 1
               ? shf_format(ctx, "an overhand shuffle with break chance %llu/%llu", heads, total)
               : shf_format(ctx, "%u overhand shuffles with break chance %llu/%llu", times, heads,
                            total);
}

static shelf_status weigh_order(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards)
{
    const shf_coin *breaks = pass->parameters;
    uint32_t packets = 0;
    for (uint32_t start = 0; start < cards; packets++) {
        const uint32_t size = shf_packet_at(deck, cards, start);
        if (size == 0) {
            calc->arith->set_ui(weight, 0);
            return SHELF_OK;
        }
        start += size;
    }
    shf_coin_weigh(calc->arith, weight, *breaks, packets - 1, cards - packets);
    return SHELF_OK;
}

static shelf_status position_matrix(shf_calc *calc, shf_scalar *matrix, shf_scalar *total,
                                    const shf_pass *pass, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const shf_coin *breaks = pass->parameters;
    const uint64_t either = breaks->heads + breaks->tails;
    /* unbroken[k] = tails^(cards - 1 - k), for the gaps inside a packet that leaves out k cards. */
    shf_scalar *unbroken = shf_calc_scalars(calc, 2 * (size_t)cards);
    if (unbroken == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* outside[k] weighs the gaps of the k cards on one side: a break, and then anything. */
    shf_scalar *outside = unbroken + cards;
    arith->set_ui(&unbroken[cards - 1], 1);
    arith->set_ui(&outside[0], 1);
    for (size_t k = 1; k < cards; k++) {
        arith->mul_ui(&unbroken[cards - 1 - k], &unbroken[cards - k], breaks->tails);
        arith->mul_ui(&outside[k], &outside[k - 1], k == 1 ? breaks->heads : either);
    }
    for (size_t above = 0; above < cards; above++) {
        SHF_TRY(shf_progress(calc->ctx, (double)above, cards));
        for (size_t below = 0; above + below < cards; below++) {
            shf_scalar *entry = &matrix[above * cards + below];
            arith->mul(entry, &outside[above], &outside[below]);
            arith->mul(entry, entry, &unbroken[above + below]);
        }
    }
    shf_matrix_from_packets(arith, matrix, cards);
    arith->set_ui(total, either);
    arith->pow_ui(total, total, cards - 1);
    return SHELF_OK;
}

const shf_pass_descriptor shf_overhand_descriptor = {
    .deal = deal,
    .describe = describe,
    .labelling = SHF_LABELS_OF_OVERHAND,
    .invert = shf_invert_symmetric,
    .weigh_order = weigh_order,
    .position_matrix = position_matrix,
    .weight_bits = shf_coin_weight_bits,
    .support_size = shf_coin_support_size,
};

shelf_status shelf_model_new_overhand(shelf_ctx *ctx, shelf_model **model, uint64_t break_numerator,
                                      uint64_t break_denominator)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    shf_coin breaks;
    SHF_TRY(shf_coin_from(ctx, &breaks, "break chance", break_numerator, break_denominator));
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_OVERHAND, &breaks, sizeof breaks);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
