/* The likelihood ratio n! P(deck) of a machine to the uniform shuffle, for a batch of decks. It is
 * the recurrence of forward_algorithm.c with chances for weights, and with step i multiplied by i:
 *
 *     a_i(l) = i p(l) (sum over k < l of a_(i-1)(k)  +  a_(i-1)(l) if the step suits l's sign).
 *
 * The factors i make up n!, and keep the values within the range of a double. */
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
    *batch = (shf_forward_batch){
        cards, labels.count, labels.minus, chances, 1, alphas + (0 - (uintptr_t)alphas) % row_size};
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

double shf_forward_batch_work(uint64_t labels, uint32_t cards)
{
    /* A label costs more once the rows, of 128 bytes each, pass a cache of 1 MiB. */
    const double each = labels <= 8192 ? 0.15 : 0.4;
    return (each * (double)labels + 4) * cards;
}

void shf_forward_batch_ratios(double *ratios, const shf_forward_batch *batch, const uint16_t *decks,
                              shelf_kernel kernel)
{
#ifdef __x86_64__
    if (shf_kernel_has_avx2(kernel)) {
        shf_forward_batch_ratios_avx2(ratios, batch, decks);
        return;
    }
#endif
    (void)kernel;
    shf_forward_batch_ratios_portable(ratios, batch, decks);
}
