/* The strip into K packets: their sizes are multinomial, and they are stacked in reverse order.
 *
 * The sizes are the counts of each label among n draws from K, so weights are out of K^n. An order
 * whose m packets that are not empty have sizes s_1, ..., s_m has weight
 *
 *     C(K, m) n! / (s_1! ... s_m!),
 *
 * and a packet of s cards, with a above it and b below, has weight
 *
 *     n! / (a! s! b!) times the sum over the labels j of j^a (K - 1 - j)^b. */
#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/deck.h"
#include "model/pass/packets.h"

static uint32_t packets_of(const shf_pass *pass)
{
    return *(const uint32_t *)pass->parameters;
}

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    for (uint32_t i = 0; i < dealing->cards; i++) {
        dealing->scratch[i] = shf_rng_below(dealing->rng, packets_of(pass));
    }
    shf_sort_keys(dealing->scratch, dealing->cards);
    shf_reverse_packets(deck, dealing->scratch, dealing->cards);
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    const uint32_t packets = packets_of(pass);
    const char *plural = packets == 1 ? "" : "s";
    return times == 1 ? shf_format(ctx, "a strip into %u packet%s", packets, plural)
                      : shf_format(ctx, "%u strips into %u packet%s", times, packets, plural);
}

static shelf_status weigh_order(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(weight, 1);
    for (uint32_t start = 0, found = 0; start < cards; found++) {
        const uint32_t size = shf_packet_at(deck, cards, start);
        if (size == 0 || found == packets_of(pass)) {
            arith->set_ui(weight, 0);
            break;
        }
        /* Both coefficients grow a factor at a time, and are whole after each division. */
        arith->mul_ui(weight, weight, packets_of(pass) - found);
        arith->div_ui(weight, weight, found + 1);
        for (uint32_t i = 1; i <= size; i++) {
            arith->mul_ui(weight, weight, ++start);
            arith->div_ui(weight, weight, i);
        }
    }
    return SHELF_OK;
}

/* Adds the weight of each packet that has `earlier` labels before its own and `later` after. */
static void add_label(const shf_arith *arith, shf_scalar *matrix, shf_scalar scratch[2],
                      size_t cards, uint32_t earlier, uint32_t later)
{
    shf_scalar *row_start = &scratch[0]; /* C(cards, above) earlier^above */
    shf_scalar *term = &scratch[1];      /* that, times C(cards - above, below) later^below */
    arith->set_ui(row_start, 1);
    for (size_t above = 0; above < cards; above++) {
        arith->set(term, row_start);
        for (size_t below = 0; above + below < cards; below++) {
            arith->add(&matrix[above * cards + below], &matrix[above * cards + below], term);
            arith->mul_ui(term, term, (uint64_t)later * (cards - above - below));
            arith->div_ui(term, term, below + 1);
        }
        arith->mul_ui(row_start, row_start, (uint64_t)earlier * (cards - above));
        arith->div_ui(row_start, row_start, above + 1);
    }
}

static shelf_status position_matrix(shf_calc *calc, shf_scalar *matrix, shf_scalar *total,
                                    const shf_pass *pass, uint32_t cards)
{
    const uint32_t packets = packets_of(pass);
    shf_scalar *scratch = shf_calc_scalars(calc, 2);
    if (scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t label = 0; label < packets; label++) {
        SHF_TRY(shf_progress(calc->ctx, label, packets));
        add_label(calc->arith, matrix, scratch, cards, label, packets - 1 - label);
    }
    shf_matrix_from_packets(calc->arith, matrix, cards);
    calc->arith->set_ui(total, packets);
    calc->arith->pow_ui(total, total, cards);
    return SHELF_OK;
}

/* Each label takes three steps for half of the entries. */
static double matrix_sums(const shf_pass *pass)
{
    return 1.5 * packets_of(pass);
}

static double weight_bits(const shf_pass *pass, uint32_t cards)
{
    return cards * log2(packets_of(pass));
}

static double support_size(const shf_pass *pass, uint32_t cards)
{
    (void)pass;
    return exp2(cards - 1);
}

const shf_pass_descriptor shf_strip_descriptor = {
    .deal = deal,
    .describe = describe,
    .labelling = SHF_LABELS_OF_STRIP,
    .invert = shf_invert_symmetric,
    .weigh_order = weigh_order,
    .position_matrix = position_matrix,
    .matrix_sums = matrix_sums,
    .weight_bits = weight_bits,
    .support_size = support_size,
};

shelf_status shelf_model_new_strip(shelf_ctx *ctx, shelf_model **model, uint32_t packets)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_TRY(shf_check_count(ctx, "packets in a strip", packets, SHELF_MAX_STRIP_PACKETS));
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_STRIP, &packets, sizeof packets);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
