/* How many orders of n cards have k valleys, left peaks or descents (the Eulerian numbers).
 *
 * The highest card goes into one of the n gaps of a shorter order. In an order of class k, g(k) of
 * the gaps keep the class and the others raise it by one, where g(k) is 2k + 2 for valleys, 2k + 1
 * for left peaks and k + 1 for descents. So
 *
 *   N(n, k) = g(k) N(n - 1, k) + (n - g(k - 1)) N(n - 1, k - 1).
 *
 * Exact Eulerian numbers come faster from Worpitzky's identity, which subtracts:
 *
 *   the sum of N(n, k) t^k = (1 - t)^(n+1) times the sum of (k + 1)^n t^k.
 *
 * The counts take longer than anything else in a distance and do not depend on the machine, so the
 * context keeps the latest of each kind. */
#include "number/number.h"
#include "prob/classes.h"

/* g(k). */
static uint32_t gaps_that_keep(shf_class_kind kind, uint32_t k)
{
    return kind == SHF_BY_DESCENTS ? k + 1 : 2 * k + (kind == SHF_BY_VALLEYS ? 2 : 1);
}

static shelf_status count_by_insertion(shf_calc *calc, shf_scalar *sizes, shf_class_kind kind,
                                       uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    arith->set_ui(&sizes[0], 1);
    for (uint32_t n = 2; n <= cards; n++) {
        for (uint32_t k = shf_class_count(kind, n) - 1; k > 0; k--) {
            arith->mul_ui(&sizes[k], &sizes[k], gaps_that_keep(kind, k));
            arith->addmul_ui(&sizes[k], &sizes[k - 1], n - gaps_that_keep(kind, k - 1));
        }
        arith->mul_ui(&sizes[0], &sizes[0], gaps_that_keep(kind, 0));
        if (n % 32 == 0 && n > 128) {
            SHF_TRY(shf_progress(calc->ctx, (double)n * n, (double)cards * cards));
        }
    }
    return SHELF_OK;
}

/* Reversing an order turns k descents into n - 1 - k, so only the first half is computed. */
static shelf_status count_by_worpitzky(shf_calc *calc, shf_scalar *sizes, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t half = (cards + 1) / 2;
    for (uint32_t k = 0; k < half; k++) {
        if (k % 256 == 255) {
            SHF_TRY(shf_progress(calc->ctx, k, half));
        }
        arith->set_ui(&sizes[k], k + 1);
        arith->pow_ui(&sizes[k], &sizes[k], cards);
    }
    SHF_TRY(arith->series_difference(calc, sizes, half, cards + 1));
    for (uint32_t k = half; k < cards; k++) {
        arith->set(&sizes[k], &sizes[cards - 1 - k]);
    }
    return SHELF_OK;
}

static void release_table(void *table)
{
    shelf_table_free(table);
}

shelf_status shf_class_sizes(shf_calc *calc, const shf_scalar **sizes, shf_class_kind kind,
                             uint32_t cards)
{
    const shf_cache_slot slot = SHF_CACHE_COUNTS + 2 * kind + calc->arith->is_exact;
    const size_t count = shf_class_count(kind, cards);
    shf_scalar *own = shf_calc_scalars(calc, count);
    if (own == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shelf_table *cached = shf_cache_find(calc->ctx, slot, cards);
    if (cached == NULL) {
        SHF_TRY(kind == SHF_BY_DESCENTS && calc->arith->is_exact
                    ? count_by_worpitzky(calc, own, cards)
                    : count_by_insertion(calc, own, kind, cards));
        SHF_TRY(shf_table_take(calc->ctx, &cached, calc->arith, own, count, NULL));
        shf_cache_store(calc->ctx, slot, cards, cached, release_table);
    }
    for (size_t k = 0; k < count; k++) {
        calc->arith->set(&own[k], &cached->weights[k]);
    }
    *sizes = own;
    return SHELF_OK;
}

shf_cost shf_class_sizes_cost(shf_class_kind kind, uint32_t cards)
{
    const double classes = shf_class_count(kind, cards);
    return (shf_cost){
        .sums = classes * cards, .scalars = 2 * classes, .bits = shf_factorial_bits(cards)};
}

static shelf_status tabulate(shelf_ctx *ctx, shelf_table **counts, shf_class_kind kind,
                             uint32_t cards)
{
    SHF_OUTPUT(ctx, counts);
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, ctx->arithmetic, "counting the orders", cards,
                              shf_class_sizes_cost(kind, cards)));
    const shf_scalar *sizes = NULL;
    shelf_status status = shf_class_sizes(&calc, &sizes, kind, cards);
    if (status == SHELF_OK) {
        status = shf_table_new(ctx, counts, calc.arith, shf_class_count(kind, cards));
    }
    for (size_t k = 0; status == SHELF_OK && k < (*counts)->size; k++) {
        calc.arith->set(&(*counts)->weights[k], &sizes[k]);
    }
    shf_calc_close(&calc);
    return status;
}

shelf_status shelf_count_by_valleys(shelf_ctx *ctx, shelf_table **counts, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    return tabulate(ctx, counts, SHF_BY_VALLEYS, cards);
}

shelf_status shelf_count_by_descents(shelf_ctx *ctx, shelf_table **counts, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    return tabulate(ctx, counts, SHF_BY_DESCENTS, cards);
}
