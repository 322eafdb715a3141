/* Laws of the uniform shuffle that have classical formulas. For n cards, of which r are red and b
 * are black:
 *
 *   guesses, cycles   the coefficients of t (t + 1) ... (t + n - 1), over n!: the unsigned Stirling
 *                     numbers of the first kind
 *   inversions        the coefficients of the product of 1 + t + ... + t^(k-1) for k up to n, over
 *                     n!: the Mahonian numbers
 *   color changes     the Wald-Wolfowitz law of runs: c changes have the weight
 *                     C(r-1, i) C(b-1, j) + C(b-1, i) C(r-1, j), over C(n, r), where
 *                     i = floor(c / 2) and j = floor((c - 1) / 2)
 *   spacing           n - d of the C(n, 2) pairs of positions are d apart */
#include "law/methods.h"
#include "law/series.h"

/* With k cards left a guess is right with chance 1/k, whatever came before (Proposition 5.1), and
 * a cycle closes with the same chance. So each k multiplies the law by t + k - 1. */
static shelf_status weigh_by_stirling(shf_calc *calc, shf_scalar *weights, uint32_t cards)
{
    calc->arith->set_ui(&weights[1], 1);
    for (uint32_t left = 2; left <= cards; left++) {
        SHF_TRY(shf_progress(calc->ctx, left, cards));
        for (uint32_t right = left; right > 0; right--) {
            calc->arith->mul_ui(&weights[right], &weights[right], left - 1);
            calc->arith->add(&weights[right], &weights[right], &weights[right - 1]);
        }
    }
    return SHELF_OK;
}

/* Multiplies by 1 + t + ... + t^(width-1): each entry becomes the sum of the last `width` entries.
 * With the array cut into blocks of that width, such a window is a suffix of one block and a prefix
 * of the next, so nothing is subtracted. */
static void sum_windows(const shf_arith *arith, shf_scalar *weights, shf_scalar *suffix_sums,
                        size_t size, size_t width)
{
    for (size_t k = size; k-- > 0;) {
        if (k + 1 < size && (k + 1) % width != 0) {
            arith->add(&suffix_sums[k], &weights[k], &suffix_sums[k + 1]);
        } else {
            arith->set(&suffix_sums[k], &weights[k]);
        }
    }
    for (size_t k = 1; k < size; k++) {
        if (k % width != 0) {
            arith->add(&weights[k], &weights[k], &weights[k - 1]);
        }
    }
    for (size_t k = width; k < size; k++) {
        if ((k + 1) % width != 0) {
            arith->add(&weights[k], &weights[k], &suffix_sums[k + 1 - width]);
        }
    }
}

/* Card k lies above 0 to k - 1 lower cards, each count equally likely. */
static shelf_status weigh_inversions(shf_calc *calc, shf_law_weights result, uint32_t cards)
{
    shf_scalar *suffix_sums = shf_calc_scalars(calc, result.size);
    if (suffix_sums == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&result.weights[0], 1);
    for (size_t card = 2; card <= cards; card++) {
        SHF_TRY(shf_progress(calc->ctx, (double)card, cards));
        sum_windows(calc->arith, result.weights, suffix_sums, card * (card - 1) / 2 + 1, card);
    }
    return SHELF_OK;
}

/* Counts patterns of color: c cards split into k + 1 runs in C(c - 1, k) ways. */
static shelf_status weigh_color_changes(shf_calc *calc, shf_law_weights result, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t reds = cards / 2;
    shf_scalar *red = shf_calc_scalars(calc, 2 * (size_t)cards);
    if (red == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (reds == 0) {
        arith->set_ui(&result.weights[0], 1);
        return SHELF_OK;
    }
    shf_scalar *black = red + cards;
    shf_binomial_row(arith, red, cards, reds - 1);
    shf_binomial_row(arith, black, cards, cards - reds - 1);
    for (uint32_t changes = 1; changes < cards; changes++) {
        arith->mul(&result.weights[changes], &red[changes / 2], &black[(changes - 1) / 2]);
        arith->addmul(&result.weights[changes], &black[changes / 2], &red[(changes - 1) / 2]);
    }
    arith->set_ui(result.total, cards);
    arith->binomial(result.total, result.total, reds);
    return SHELF_OK;
}

static void weigh_spacing(const shf_arith *arith, shf_law_weights result, uint32_t cards)
{
    for (uint32_t distance = 1; distance < cards; distance++) {
        arith->set_ui(&result.weights[distance], cards - distance);
    }
    arith->set_ui(result.total, (uint64_t)cards * (cards - 1) / 2);
}

static bool has_stirling_law(const shf_law_request *request)
{
    return request->measure == SHELF_GUESSES ||
           (request->measure == SHELF_CYCLES && request->parameter == 0);
}

static bool applies(const shf_law_request *request)
{
    return shf_is_uniform(request->model) &&
           (has_stirling_law(request) || request->measure == SHELF_INVERSIONS ||
            request->measure == SHELF_COLOR_CHANGES || request->measure == SHELF_SPACING);
}

static shf_cost cost(const shf_law_request *request)
{
    const double cards = request->cards;
    const double bits = shf_factorial_bits(request->cards);
    if (request->measure == SHELF_INVERSIONS) {
        return (shf_cost){
            .sums = cards * cards * cards, .scalars = cards * cards / 2, .bits = bits};
    }
    if (has_stirling_law(request)) {
        return (shf_cost){.sums = cards * cards, .bits = bits};
    }
    return (shf_cost){.products = 4 * cards, .scalars = 2 * cards, .bits = cards};
}

static shelf_status weigh(shf_calc *calc, shf_law_weights result, const shf_law_request *request)
{
    switch (request->measure) {
    case SHELF_INVERSIONS:
        return weigh_inversions(calc, result, request->cards);
    case SHELF_COLOR_CHANGES:
        return weigh_color_changes(calc, result, request->cards);
    case SHELF_SPACING:
        weigh_spacing(calc->arith, result, request->cards);
        return SHELF_OK;
    default:
        return weigh_by_stirling(calc, result.weights, request->cards);
    }
}

const shf_law_method *shf_uniform_method(void)
{
    static const shf_law_method method = {applies, cost, weigh, false};
    return &method;
}
