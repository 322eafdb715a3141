/* Riffles of a packets, a cut, then riffles of b packets. No few counts fix a deck's chance, but it
 * is a sum of n a products.
 *
 * The inverse deck u comes from sorting by b labels, cutting, and sorting by a labels. Say that the
 * cut brings card t to the top. Number the cards round the circle from t, and the b labels from
 * that of t. Then the three steps are one sort by ab labels, in which t has one of the labels jb,
 * for j from 0 to a - 1. Each such labelling stands for b of the original ones.
 *
 * Let t have p cards above it in u and q below, and in the new numbering d descents above it and e
 * below. Labels never fall down the deck, and must rise at each descent. So the weight of u is
 *
 *     b * sum over t and j of  C(jb - d + p, p) C((a - j) b - 1 - e + q, q),   out of n (ab)^n.
 *
 * The new numbering adds a descent above t if u(1) < t, and removes one below it if u(n) < t. */
#include "prob/cut_amid_riffles.h"

#include "perm/measures.h"

/* The table has a row for each length, and each deficit up to length + 1. */
static size_t row_of(size_t length, size_t deficit)
{
    return length * (length + 3) / 2 + deficit;
}

shf_cost shf_cut_amid_riffles_cost(const shelf_model *model, uint32_t cards, bool with_table)
{
    const double terms = cards * ((double)shf_model_cuts(model, cards).early_packets + 1);
    const double entries = terms * (cards + 3) / 2;
    return (shf_cost){.sums = 4 * entries,
                      .products = terms,
                      .scalars = with_table ? entries : 4,
                      .bits = cards * (shf_model_total_bits(model) + 1)};
}

/* C(jb - deficit + length, length), or 0 if jb < deficit. */
static const shf_scalar *compute_binomial(shf_scalar *result, const shf_cut_amid_riffles *self,
                                          uint32_t length, uint32_t deficit, uint32_t j)
{
    const shf_arith *arith = self->arith;
    arith->mul_ui(result, self->late_packets, j);
    arith->add_si(result, result, -(int64_t)deficit);
    if (arith->sign(result) < 0) {
        arith->set_ui(result, 0);
    } else {
        arith->add_si(result, result, length);
        arith->binomial(result, result, length);
    }
    return result;
}

static shf_scalar *table_entry(const shf_cut_amid_riffles *self, uint32_t length, uint32_t deficit,
                               uint32_t j)
{
    return &self->binomials[row_of(length, deficit) * (self->early_packets + 1) + j];
}

static const shf_scalar *binomial(shf_scalar *spare, const shf_cut_amid_riffles *self,
                                  uint32_t length, uint32_t deficit, uint32_t j)
{
    return self->binomials != NULL ? table_entry(self, length, deficit, j)
                                   : compute_binomial(spare, self, length, deficit, j);
}

/* By C(x + m, m) = C(x + m - 1, m - 1) (x + m) / m. */
static void fill_table(const shf_cut_amid_riffles *self, uint32_t deficit, uint32_t j)
{
    const shf_arith *arith = self->arith;
    const uint32_t shortest = SHF_MAX(deficit, 1) - 1;
    compute_binomial(table_entry(self, shortest, deficit, j), self, shortest, deficit, j);
    for (uint32_t length = shortest + 1; length < self->cards; length++) {
        shf_scalar *entry = table_entry(self, length, deficit, j);
        arith->mul_ui(entry, self->late_packets, j);
        arith->add_si(entry, entry, (int64_t)length - deficit);
        arith->mul(entry, entry, table_entry(self, length - 1, deficit, j));
        arith->div_ui(entry, entry, length);
    }
}

shelf_status shf_cut_amid_riffles_open(shf_calc *calc, shf_cut_amid_riffles *self,
                                       const shelf_model *model, uint32_t cards, bool with_table)
{
    const uint64_t early_packets = shf_model_cuts(model, cards).early_packets;
    if (early_packets >= UINT32_MAX) {
        return SHF_FAIL(calc->ctx, SHELF_ERROR_LIMIT,
                        "the riffles before the cut have over the limit of %u packets",
                        UINT32_MAX - 1);
    }
    const size_t entries = with_table ? row_of(cards, 0) * (size_t)(early_packets + 1) : 0;
    shf_scalar *scalars = shf_calc_scalars(calc, 3 + entries);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *self = (shf_cut_amid_riffles){.arith = calc->arith,
                                   .cards = cards,
                                   .early_packets = (uint32_t)early_packets,
                                   .late_packets = scalars,
                                   .spare = scalars + 1,
                                   .binomials = with_table ? scalars + 3 : NULL};
    shf_model_total(calc->arith, self->late_packets, model);
    calc->arith->div_ui(self->late_packets, self->late_packets, early_packets);
    for (uint32_t deficit = 0; with_table && deficit <= cards; deficit++) {
        for (uint32_t j = 0; j <= early_packets; j++) {
            fill_table(self, deficit, j);
        }
    }
    return SHELF_OK;
}

shelf_status shf_cut_amid_riffles_weigh(shelf_ctx *ctx, shf_scalar *weight,
                                        const shf_cut_amid_riffles *self, const uint16_t *u)
{
    const shf_arith *arith = self->arith;
    const uint32_t cards = self->cards;
    const uint32_t packets = self->early_packets;
    const uint32_t descents = shf_descents(u, cards);
    arith->set_ui(weight, 0);
    for (uint32_t p = 0, so_far = 0; p < cards; p++) {
        so_far += p > 0 && u[p - 1] > u[p];
        const uint32_t above = so_far + (u[0] < u[p]);
        const uint32_t below = descents - so_far - (u[cards - 1] < u[p]);
        for (uint32_t j = 0; j < packets; j++) {
            arith->addmul(weight, binomial(&self->spare[0], self, p, above, j),
                          binomial(&self->spare[1], self, cards - 1 - p, below + 1, packets - j));
            if (ctx != NULL && j % 4096 == 0) {
                SHF_TRY(shf_progress(ctx, p + (double)j / packets, cards));
            }
        }
    }
    arith->mul(weight, weight, self->late_packets);
    return SHELF_OK;
}
