/* Cycle types. A type with k_i cycles of length i has the weight prod_i [y^k_i] F_i(y), where F_i
 * is the factor of necklaces.h (Theorem 3.5). For the uniform shuffle that is Cauchy's formula, n!
 * / prod_i (i^k_i k_i!). */
#include "law/cycles/check.h"
#include "law/cycles/necklaces.h"
#include "shelf/cycles.h"

static shelf_status count_necklaces(shf_calc *calc, shelf_number **necklaces,
                                    const shelf_model *model, uint32_t length)
{
    shf_cycle_factor factor;
    SHF_TRY(shf_cycle_factor_open(calc, &factor, model, 0));
    shf_cycle_factor_set(&factor, length, 0);
    return shf_number_ratio(calc->ctx, necklaces, calc->arith, factor.necklaces.minus,
                            &factor.terms[0]);
}

shelf_status shelf_count_necklaces(shelf_ctx *ctx, shelf_number **necklaces,
                                   const shelf_model *model, uint32_t length)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, necklaces);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_cycle_length(ctx, length));
    if (!shf_is_fair(model)) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "necklaces are counted only for a fair machine or its inverse");
    }
    const shf_cost cost = {.products = 16, .scalars = 12, .bits = shf_outcome_bits(model, length)};
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "the count of necklaces", cost));
    const shelf_status status = count_necklaces(&calc, necklaces, model, length);
    shf_calc_close(&calc);
    return status;
}

typedef struct cycle_type {
    const uint16_t *lengths;
    uint32_t count;
    uint32_t cards;
    uint32_t *copies; /* of each length, once tallied */
} cycle_type;

static shelf_status read_type(shelf_ctx *ctx, cycle_type *type, const uint16_t *lengths,
                              uint32_t count)
{
    SHF_REQUIRE(ctx, lengths);
    SHF_TRY(shf_check_count(ctx, "cycles", count, SHELF_MAX_ROUNDED_CARDS));
    *type = (cycle_type){.lengths = lengths, .count = count};
    for (uint32_t i = 0; i < count; i++) {
        SHF_TRY(shf_check_cycle_length(ctx, lengths[i]));
        type->cards += lengths[i];
    }
    return shf_check_count(ctx, "cards", type->cards, SHELF_MAX_ROUNDED_CARDS);
}

static shelf_status tally_type(shf_calc *calc, cycle_type *type)
{
    type->copies = shf_calc_alloc(calc, (size_t)type->cards + 1, sizeof *type->copies);
    if (type->copies == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < type->count; i++) {
        type->copies[type->lengths[i]]++;
    }
    return SHELF_OK;
}

/* Reports its progress as part `part` of `parts`. */
static shelf_status weigh_type(shelf_ctx *ctx, const shf_cycle_factor *factor, shf_scalar *weight,
                               const cycle_type *type, uint32_t part, uint32_t parts)
{
    const shf_arith *arith = factor->arith;
    shf_cycle_scale(factor, weight, type->cards);
    for (uint32_t length = 1; length <= type->cards; length++) {
        const uint32_t copies = type->copies[length];
        if (copies > 0) {
            SHF_TRY(shf_progress(ctx, part + (double)length / type->cards, parts));
            shf_cycle_factor_set(factor, length, copies);
            (factor->uniform ? arith->div : arith->mul)(weight, weight, &factor->terms[copies]);
        }
    }
    return SHELF_OK;
}

static shelf_status find_chance(shf_calc *calc, shelf_number **chance, const shelf_model *model,
                                cycle_type *type)
{
    shf_cycle_factor factor;
    SHF_TRY(shf_cycle_factor_open(calc, &factor, model, type->count));
    SHF_TRY(tally_type(calc, type));
    shf_scalar *fraction = shf_calc_scalars(calc, 2);
    if (fraction == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(weigh_type(calc->ctx, &factor, &fraction[0], type, 0, 1));
    shf_outcomes(calc->arith, &fraction[1], model, type->cards);
    return shf_number_ratio(calc->ctx, chance, calc->arith, &fraction[0], &fraction[1]);
}

shelf_status shelf_cycle_type_chance(shelf_ctx *ctx, shelf_number **chance,
                                     const shelf_model *model, const uint16_t *lengths,
                                     uint32_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    cycle_type type;
    SHF_TRY(read_type(ctx, &type, lengths, count));
    SHF_TRY(shf_check_cycle_model(ctx, model));
    const shf_cost cost = {
        .products = 16 + count,
        .scalars = 16 + count,
        .bits = shf_outcome_bits(model, type.cards),
    };
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "the chance of this cycle type", cost));
    const shelf_status status = find_chance(&calc, chance, model, &type);
    shf_calc_close(&calc);
    return status;
}

/* Corollary 3.8: the weights of the type under 1, 2, ... shelves determine its counts. */
static shelf_status count_by_valleys(shf_calc *calc, shelf_table **counts, cycle_type *type)
{
    const uint32_t size = (type->cards - 1) / 2 + 1;
    SHF_TRY(tally_type(calc, type));
    shf_scalar *weights = shf_calc_scalars(calc, size);
    shf_scalar *scalars = shf_calc_scalars(calc, (size_t)type->count + 4);
    if (weights == NULL || scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *shelves = &scalars[0];
    const shf_cycle_factor factor = {
        .arith = calc->arith,
        .signs = {shelves, shelves},
        .necklaces = {&scalars[1], &scalars[2]},
        .terms = &scalars[3],
    };
    for (uint32_t k = 0; k < size; k++) {
        calc->arith->set_ui(shelves, k + 1);
        SHF_TRY(weigh_type(calc->ctx, &factor, &weights[k], type, k, size));
    }
    SHF_TRY(shf_solve_for_valleys(calc, weights, type->cards));
    return shf_table_take(calc->ctx, counts, calc->arith, weights, size, NULL);
}

shelf_status shelf_count_by_cycle_type(shelf_ctx *ctx, shelf_table **counts,
                                       const uint16_t *lengths, uint32_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, counts);
    cycle_type type;
    SHF_TRY(read_type(ctx, &type, lengths, count));
    const double cards = type.cards;
    const shf_cost cost = {
        .sums = cards * (cards + count),
        .products = cards * (4 + sqrt(cards)),
        .scalars = cards / 2 + count + 8,
        .bits = cards * (log2(cards) + 1),
    };
    shf_calc calc;
    SHF_TRY(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_EXACT, "a count by cycle type", cost));
    const shelf_status status = count_by_valleys(&calc, counts, &type);
    shf_calc_close(&calc);
    return status;
}
