#define SHF_VECTOR_BYTES 16
#include "platform/cpu.h"
#include "prob/walker_body.h"

shelf_status shf_walker_open(shf_calc *calc, shf_walker *walker, const shelf_model *model,
                             uint32_t cards)
{
    shf_labels labels;
    SHF_TRY(shf_model_expand(calc, &labels, model));
    const size_t row_size = SHF_WALKER_DECKS * sizeof(double);
    uint8_t *ways = shf_calc_alloc(calc, labels.count + 1, row_size);
    double *chances = shf_calc_alloc(calc, labels.count, sizeof *chances);
    if (ways == NULL || chances == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *walker = (shf_walker){
        cards, labels.count, labels.minus, chances, 1, ways + (0 - (uintptr_t)ways) % row_size};
    for (size_t label = 0; label < labels.count; label++) {
        const shf_scalar *weight = &labels.weights[label];
        chances[label] = shf_wide_to_double(calc->arith->ratio(weight, labels.total));
        if (calc->arith->sign(weight) > 0) {
            walker->least_chance = fmin(walker->least_chance, chances[label]);
        }
    }
    return SHELF_OK;
}

shf_cost shf_walker_cost(const shelf_model *model)
{
    const double labels = (double)model->labels;
    return (shf_cost){.sums = 4 * labels * model->pass_count, .scalars = 11 * labels};
}

double shf_walker_work(const shelf_model *model, uint32_t cards)
{
    /* Many labels no longer fit in the cache. */
    const double each = model->labels <= 8192 ? 0.15 : 0.4;
    return (each * (double)model->labels + 4) * cards;
}

void shf_walker_ratios(double *ratios, const shf_walker *walker, const uint16_t *decks,
                       shelf_kernel kernel)
{
#ifdef __x86_64__
    if (shf_kernel_has_avx2(kernel)) {
        shf_walker_ratios_avx2(ratios, walker, decks);
        return;
    }
#endif
    (void)kernel;
    walk_all(ratios, walker, decks);
}
