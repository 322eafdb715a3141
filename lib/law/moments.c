/* The mean and the variance, without the law where that is cheaper.
 *
 * Inversions are a sum over pairs of cards (a U-statistic). When cards draw their labels
 * independently, any k of them lie as a deck of k would, and pairs with no card in common are
 * independent. So, with Mk and Vk the mean and the variance for k cards,
 *
 *   Mn = C(n, 2) M2,    Vn = C(n, 2) V2 + C(n, 3) (V3 - 3 V2).
 *
 * M2 = M3 / 3, V2 = M2 (1 - M2), and the six orders of three cards give M3 and V3.
 *
 * For guesses, the recursion of descents/scores.c carries the means of X and C(X, 2). */
#include "law/descents/scores.h"
#include "law/law.h"
#include "law/methods.h"
#include "prob/enumeration.h"

/* The mean is sum / total, and the variance scaled_variance / total^2. */
typedef struct moments {
    shf_scalar *total;
    shf_scalar *sum;
    shf_scalar *scaled_variance;
} moments;

/* With T the total weight for three cards, the result's total is 3 T. Then `sum` starts as 3 T M2,
 * and `of_pair` becomes (3 T)^2 V2. */
static shelf_status find_for_inversions(shf_calc *calc, moments found,
                                        const shf_law_request *request)
{
    const shf_arith *arith = calc->arith;
    shf_enumeration listing;
    SHF_TRY(shf_enumerate_orders(calc, &listing, request->model, 3));
    shf_scalar *law = shf_calc_scalars(calc, 5);
    uint16_t *scratch = shf_calc_alloc(calc, shf_scratch_size(3), sizeof *scratch);
    if (law == NULL || scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *of_pair = &law[4];
    for (size_t order = 0; order < listing.orders; order++) {
        const uint32_t inversions = shf_inversions(listing.decks + 3 * order, 3, scratch);
        arith->add(&law[inversions], &law[inversions], &listing.weights[order]);
        arith->addmul_ui(found.sum, &listing.weights[order], inversions);
        arith->addmul_ui(of_pair, &listing.weights[order], 3 - inversions);
    }
    arith->mul_ui(found.total, listing.total, 3);
    arith->mul(of_pair, of_pair, found.sum);

    const uint64_t cards = request->cards;
    const uint64_t pairs = cards * (cards - 1) / 2;
    const uint64_t triples = cards < 3 ? 0 : pairs * (cards - 2) / 3;
    shf_scaled_variance(arith, found.scaled_variance, law, 4, listing.total);
    arith->mul_ui(found.scaled_variance, found.scaled_variance, 3);
    arith->sub(found.scaled_variance, found.scaled_variance, of_pair);
    arith->mul_ui(found.scaled_variance, found.scaled_variance, 3 * triples);
    arith->addmul_ui(found.scaled_variance, of_pair, pairs);
    arith->mul_ui(found.sum, found.sum, pairs);
    return SHELF_OK;
}

static shelf_status find_for_guesses(shf_calc *calc, moments found, const shf_law_request *request,
                                     bool with_variance)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *sums = shf_calc_scalars(calc, 3);
    if (sums == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_score_moments(calc, sums, with_variance ? 3 : 2, request));
    arith->set(found.total, &sums[0]);
    arith->set(found.sum, &sums[1]);

    /* x^2 = x + 2 C(x, 2) */
    arith->addmul_ui(&sums[1], &sums[2], 2);
    arith->mul(found.scaled_variance, &sums[1], found.total);
    arith->mul(&sums[2], found.sum, found.sum);
    arith->sub(found.scaled_variance, found.scaled_variance, &sums[2]);
    return SHELF_OK;
}

static shelf_status find_directly(shf_calc *calc, shelf_number **mean, shelf_number **variance,
                                  const shf_law_request *request)
{
    shf_scalar *scalars = shf_calc_scalars(calc, 3);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const moments found = {&scalars[0], &scalars[1], &scalars[2]};
    SHF_TRY(request->measure == SHELF_INVERSIONS
                ? find_for_inversions(calc, found, request)
                : find_for_guesses(calc, found, request, variance != NULL));
    SHF_TRY(shf_number_ratio(calc->ctx, mean, calc->arith, found.sum, found.total));
    if (variance == NULL) {
        return SHELF_OK;
    }
    calc->arith->mul(found.total, found.total, found.total);
    return shf_number_ratio(calc->ctx, variance, calc->arith, found.scaled_variance, found.total);
}

static shelf_status find_from_law(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                                  const shf_law_request *request)
{
    shelf_law *law = NULL;
    SHF_TRY(shelf_law_new(ctx, &law, request->model, request->cards, request->statistic));
    shelf_status status = shelf_law_mean(ctx, mean, law);
    if (status == SHELF_OK && variance != NULL) {
        status = shelf_law_variance(ctx, variance, law);
    }
    shelf_law_free(law);
    return status;
}

/* The recursion takes moments about 0. Under some other machines the score is almost constant, and
 * a rounded variance would then lose its digits. */
static bool suits_recursion(const shf_law_request *request, bool with_variance)
{
    return request->measure == SHELF_GUESSES && shf_score_method()->applies(request) &&
           (!with_variance || shf_is_fair_or_lazy_shelves(request->model));
}

static shelf_status find(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                         const shf_law_request *request)
{
    const bool inversions =
        request->measure == SHELF_INVERSIONS && shf_has_independent_labels(request->model);
    if (request->statistic->callback != NULL ||
        !(inversions || suits_recursion(request, variance != NULL))) {
        return find_from_law(ctx, mean, variance, request);
    }
    const shf_cost cost = inversions ? shf_enumeration_cost(request->model, 3)
                                     : shf_score_moments_cost(request, variance != NULL ? 3 : 2);
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "this mean", cost));
    const shelf_status status = find_directly(&calc, mean, variance, request);
    shf_calc_close(&calc);
    return status;
}

shelf_status shelf_moments(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                           const shelf_model *model, uint32_t cards,
                           const shelf_statistic *statistic)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (variance != NULL) {
        *variance = NULL;
    }
    SHF_OUTPUT(ctx, mean);
    shf_law_request request;
    SHF_TRY(shf_law_request_init(ctx, &request, model, cards, statistic));
    const shelf_status status = find(ctx, mean, variance, &request);
    if (status != SHELF_OK) {
        shelf_number_free(*mean);
        *mean = NULL;
    }
    return status;
}
