/* The mean and the variance, where they cost less than the law. */
#include "law/law.h"
#include "law/method.h"
#include "prob/listing.h"

/* The mean is sum / total, and the variance spread / total^2. */
typedef struct moments {
    shf_scalar *total;
    shf_scalar *sum;
    shf_scalar *spread;
} moments;

/* Cards draw their labels independently. So any three lie as a deck of three would, and pairs with
 * no card in common are independent: the variance is C(n,2) V2 + C(n,3) (V3 - 3 V2), where Vk is
 * that for k cards. */
static shelf_status find_for_inversions(shf_calc *calc, moments found, const shf_question *question)
{
    const shf_arith *arith = calc->arith;
    shf_listing listing;
    SHF_TRY(shf_list_orders(calc, &listing, question->model, 3));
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

    const uint64_t cards = question->cards;
    const uint64_t pairs = cards * (cards - 1) / 2;
    const uint64_t triples = cards < 3 ? 0 : pairs * (cards - 2) / 3;
    shf_scaled_variance(arith, found.spread, law, 4, listing.total);
    arith->mul_ui(found.spread, found.spread, 3);
    arith->sub(found.spread, found.spread, of_pair);
    arith->mul_ui(found.spread, found.spread, 3 * triples);
    arith->addmul_ui(found.spread, of_pair, pairs);
    arith->mul_ui(found.sum, found.sum, pairs);
    return SHELF_OK;
}

static shelf_status find_by_walk(shf_calc *calc, moments found, const shf_question *question,
                                 bool with_variance)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *sums = shf_calc_scalars(calc, 3);
    if (sums == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_score_moments(calc, sums, with_variance ? 3 : 2, question));
    arith->set(found.total, &sums[0]);
    arith->set(found.sum, &sums[1]);

    /* x^2 = x + 2 C(x, 2) */
    arith->addmul_ui(&sums[1], &sums[2], 2);
    arith->mul(found.spread, &sums[1], found.total);
    arith->mul(&sums[2], found.sum, found.sum);
    arith->sub(found.spread, found.spread, &sums[2]);
    return SHELF_OK;
}

static shelf_status find_directly(shf_calc *calc, shelf_number **mean, shelf_number **variance,
                                  const shf_question *question)
{
    shf_scalar *scalars = shf_calc_scalars(calc, 3);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const moments found = {&scalars[0], &scalars[1], &scalars[2]};
    SHF_TRY(question->measure == SHELF_INVERSIONS
                ? find_for_inversions(calc, found, question)
                : find_by_walk(calc, found, question, variance != NULL));
    SHF_TRY(shf_number_ratio(calc->ctx, mean, calc->arith, found.sum, found.total));
    if (variance == NULL) {
        return SHELF_OK;
    }
    calc->arith->mul(found.total, found.total, found.total);
    return shf_number_ratio(calc->ctx, variance, calc->arith, found.spread, found.total);
}

static shelf_status find_from_law(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                                  const shf_question *question)
{
    shelf_law *law = NULL;
    SHF_TRY(shelf_law_new(ctx, &law, question->model, question->cards, question->statistic));
    shelf_status status = shelf_law_mean(ctx, mean, law);
    if (status == SHELF_OK && variance != NULL) {
        status = shelf_law_variance(ctx, variance, law);
    }
    shelf_law_free(law);
    return status;
}

/* A biased machine may barely spread its scores, and then moments about 0 would lose the digits
 * of the variance. */
static bool suits_walk(const shf_question *question, bool with_variance)
{
    return question->measure == SHELF_GUESSES && shf_score_method()->applies(question) &&
           (!with_variance || shf_is_shelved(question->model));
}

static shelf_status find(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                         const shf_question *question)
{
    const bool inversions =
        question->measure == SHELF_INVERSIONS && question->model->family != SHELF_FAMILY_MIXED;
    if (question->statistic->callback != NULL ||
        !(inversions || suits_walk(question, variance != NULL))) {
        return find_from_law(ctx, mean, variance, question);
    }
    const shf_cost cost = inversions ? shf_listing_cost(question->model, 3)
                                     : shf_score_moments_cost(question, variance != NULL ? 3 : 2);
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "this mean", cost));
    const shelf_status status = find_directly(&calc, mean, variance, question);
    shf_calc_close(&calc);
    return status;
}

shelf_status shelf_moments(shelf_ctx *ctx, shelf_number **mean, shelf_number **variance,
                           const shelf_model *model, uint32_t cards,
                           const shelf_statistic *statistic)
{
    if (variance != NULL) {
        *variance = NULL;
    }
    SHF_OUTPUT(ctx, mean);
    shf_question question;
    SHF_TRY(shf_ask(ctx, &question, model, cards, statistic));
    const shelf_status status = find(ctx, mean, variance, &question);
    if (status != SHELF_OK) {
        shelf_number_free(*mean);
        *mean = NULL;
    }
    return status;
}
