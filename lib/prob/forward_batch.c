/* The likelihood ratio n! P(deck) of a machine to the uniform shuffle, for a batch of decks. It is
 * the recurrence of forward_algorithm.c with chances for weights, and with step i multiplied by i:
 *
 *     a_i(l) = i p(l) (sum over k < l of a_(i-1)(k)  +  a_(i-1)(l) if the step suits l's sign).
 *
 * The factors i make up n!, and keep the values from falling out of the range of a double.
 *
 * The labels down the deck are a sorted sample from the law p, so card i of n has a label near the
 * quantile i / n. By the Dvoretzky-Kiefer-Wolfowitz inequality, with Massart's constant, the
 * sample's distribution function strays over e from that of p with chance at most 2 exp(-2 n e^2).
 * A pruned batch tries only the labels within that reach. */
#include "prob/forward_batch.h"

#include "platform/cpu.h"

shelf_status shf_forward_batch_open(shf_calc *calc, shf_forward_batch *batch,
                                    const shelf_model *model, uint32_t cards)
{
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    const size_t row_size = SHF_FORWARD_BATCH_DECKS * sizeof(double);
    uint8_t *alphas = shf_calc_alloc(calc, labels.count + 1, row_size);
    double *chances = shf_calc_alloc(calc, labels.count, sizeof *chances);
    if (alphas == NULL || chances == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *batch = (shf_forward_batch){.cards = cards,
                                 .labels = labels.count,
                                 .minus = labels.minus,
                                 .chances = chances,
                                 .least_chance = 1,
                                 .alphas = alphas + (0 - (uintptr_t)alphas) % row_size};
    for (size_t label = 0; label < labels.count; label++) {
        const shf_scalar *weight = &labels.weights[label];
        chances[label] = shf_wide_to_double(calc->arith->ratio(weight, labels.total));
        if (calc->arith->sign(weight) > 0) {
            batch->least_chance = fmin(batch->least_chance, chances[label]);
        }
    }
    return SHELF_OK;
}

shf_cost shf_forward_batch_cost(uint64_t labels, uint32_t passes)
{
    return (shf_cost){.sums = 4 * (double)labels * passes, .scalars = 11 * (double)labels};
}

static double reach_for(uint32_t cards, double loss)
{
    return loss > 0 ? fmin(sqrt(log(2 / loss) / (2.0 * cards)), 1) : 1;
}

/* Let F(l) be the chance of the labels up to l. If the card at position i, from 0, has label l,
 * then i + 1 or more cards have labels up to l, and at most i have labels under it. So within the
 * reach, F(l) >= (i + 1) / n - e and F(l - 1) <= i / n + e. */
shelf_status shf_forward_batch_prune(shf_calc *calc, shf_forward_batch *batch, double loss)
{
    const double reach = reach_for(batch->cards, loss);
    batch->bands = shf_calc_alloc(calc, batch->cards, sizeof *batch->bands);
    if (batch->bands == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_label_band band = {0, 0};
    double under_begin = 0;
    double under_end = 0;
    for (uint32_t i = 0; i < batch->cards; i++) {
        const double quantile = (double)i / batch->cards;
        /* Taking i for i + 1 leaves room for the rounding of the sums. */
        while (under_begin + batch->chances[band.begin] < quantile - reach) {
            under_begin += batch->chances[band.begin++];
        }
        while (band.end < batch->labels && under_end <= quantile + reach + 1e-9) {
            under_end += batch->chances[band.end++];
        }
        batch->bands[i] = band;
    }
    return SHELF_OK;
}

double shf_forward_batch_work(uint64_t labels, uint32_t cards, double loss)
{
    /* The ends of the deck cut the band short. */
    const double reach = reach_for(cards, loss);
    const double tried = (double)labels * reach * (2 - reach);
    /* Measured on Zen 5 with AVX2. A label costs more once the rows, of 128 bytes each, pass a
     * cache of 1 MiB. */
    const double each = tried <= 8192 ? 0.07 : 0.15;
    return (each * tried + 4) * cards;
}

void shf_forward_batch_logs(double *logs, const shf_forward_batch *batch, const uint16_t *decks,
                            shelf_kernel kernel)
{
#ifdef __x86_64__
    if (kernel == SHELF_KERNEL_AVX512) {
        shf_forward_batch_logs_avx512(logs, batch, decks);
        return;
    }
    if (shf_kernel_has_avx2(kernel)) {
        shf_forward_batch_logs_avx2(logs, batch, decks);
        return;
    }
#endif
    (void)kernel;
    shf_forward_batch_logs_portable(logs, batch, decks);
}
