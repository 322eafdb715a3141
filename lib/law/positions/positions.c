/* The calls that read the position matrix M of law/matrix.h. A card's position has the law of its
 * row, and the card at a position that of its column. Without feedback, the best guess at a
 * position is the largest entry of its column, and the mean score is the sum of those entries. */
#include "base/check.h"
#include "law/matrix.h"
#include "law/methods.h"
#include "shelf/law.h"

static shelf_status open_matrix(shelf_ctx *ctx, shf_calc *calc, const shelf_model *model,
                                uint32_t cards)
{
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    SHF_TRY(shf_require_matrix(ctx, model));
    return shf_calc_open(ctx, calc, "the position matrix", shf_matrix_cost(model, cards));
}

shelf_status shelf_position_matrix(shelf_ctx *ctx, shelf_table **matrix, const shelf_model *model,
                                   uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, matrix);
    shf_calc calc;
    SHF_TRY(open_matrix(ctx, &calc, model, cards));
    shf_law_weights found;
    shelf_status status = shf_find_matrix(&calc, &found, model, cards);
    if (status == SHELF_OK) {
        status = shf_table_take(ctx, matrix, calc.arith, found.weights, found.size, found.total);
    }
    shf_calc_close(&calc);
    return status;
}

static shelf_status guess_blind(shf_calc *calc, uint16_t *guesses, shelf_number **mean,
                                const shelf_model *model, uint32_t cards)
{
    shf_law_weights matrix;
    SHF_TRY(shf_find_matrix(calc, &matrix, model, cards));
    shf_scalar *right = shf_calc_scalars(calc, 1);
    if (right == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t position = 0; position < cards; position++) {
        const shf_scalar *column = matrix.weights + position;
        size_t best = 0;
        for (size_t card = 1; card < cards; card++) {
            if (calc->arith->compare(&column[card * cards], &column[best * cards]) > 0) {
                best = card;
            }
        }
        guesses[position] = (uint16_t)(best + 1);
        calc->arith->add(right, right, &column[best * cards]);
    }
    return shf_number_ratio(calc->ctx, mean, calc->arith, right, matrix.total);
}

shelf_status shelf_blind_guesses(shelf_ctx *ctx, uint16_t *guesses, shelf_number **mean,
                                 const shelf_model *model, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, mean);
    SHF_REQUIRE(ctx, guesses);
    shf_calc calc;
    SHF_TRY(open_matrix(ctx, &calc, model, cards));
    const shelf_status status = guess_blind(&calc, guesses, mean, model, cards);
    shf_calc_close(&calc);
    return status;
}

static bool applies(const shf_law_request *request)
{
    return request->measure == SHELF_POSITION && shf_has_matrix(request->model);
}

static shf_cost cost(const shf_law_request *request)
{
    if (shf_matrix_is_flat(request->model)) {
        return (shf_cost){.sums = request->cards, .bits = 16};
    }
    return shf_matrix_cost(request->model, request->cards);
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    const size_t cards = request->cards;
    shf_scalar *law = result.weights + 1;
    if (shf_matrix_is_flat(request->model)) {
        shf_fill_flat(calc->arith, (shf_law_weights){law, cards, result.total}, request->cards);
        return SHELF_OK;
    }
    shf_law_weights matrix;
    SHF_TRY(shf_find_matrix(calc, &matrix, request->model, request->cards));
    shf_scalar_swap(result.total, matrix.total);
    const bool column = request->inverse != request->model->forward;
    const size_t line = request->parameter - 1;
    for (size_t i = 0; i < cards; i++) {
        shf_scalar_swap(&law[i], &matrix.weights[column ? i * cards + line : line * cards + i]);
    }
    return SHELF_OK;
}

const shf_law_method *shf_position_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
