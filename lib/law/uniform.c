/* The laws that are simpler for the uniform shuffle than for any machine. */
#include "law/method.h"
#include "law/series.h"

/* With k cards left a guess is right with chance 1/k, whatever came before (Proposition 5.1), and
 * a cycle closes with the same chance. The weights are Stirling numbers of the first kind. */
static shelf_status weigh_records(shf_calc *calc, shf_scalar *weights, uint32_t cards)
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

/* Each entry becomes the sum of the `width` that end at it. Such a window is the end of one block
 * of that width and the start of the next, so nothing is subtracted. */
static void sum_windows(const shf_arith *arith, shf_scalar *weights, shf_scalar *ends, size_t size,
                        size_t width)
{
    for (size_t k = size; k-- > 0;) {
        if (k + 1 < size && (k + 1) % width != 0) {
            arith->add(&ends[k], &weights[k], &ends[k + 1]);
        } else {
            arith->set(&ends[k], &weights[k]);
        }
    }
    for (size_t k = 1; k < size; k++) {
        if (k % width != 0) {
            arith->add(&weights[k], &weights[k], &weights[k - 1]);
        }
    }
    for (size_t k = width; k < size; k++) {
        if ((k + 1) % width != 0) {
            arith->add(&weights[k], &weights[k], &ends[k + 1 - width]);
        }
    }
}

/* Card k lies above 0 to k - 1 lower cards, each count equally likely. */
static shelf_status weigh_inversions(shf_calc *calc, shf_answer answer, uint32_t cards)
{
    shf_scalar *ends = shf_calc_scalars(calc, answer.size);
    if (ends == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    calc->arith->set_ui(&answer.weights[0], 1);
    for (size_t card = 2; card <= cards; card++) {
        SHF_TRY(shf_progress(calc->ctx, (double)card, cards));
        sum_windows(calc->arith, answer.weights, ends, card * (card - 1) / 2 + 1, card);
    }
    return SHELF_OK;
}

/* Counts patterns of color: c cards split into k + 1 runs in C(c - 1, k) ways. */
static shelf_status weigh_color_changes(shf_calc *calc, shf_answer answer, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t reds = cards / 2;
    shf_scalar *red = shf_calc_scalars(calc, 2 * (size_t)cards);
    if (red == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (reds == 0) {
        arith->set_ui(&answer.weights[0], 1);
        return SHELF_OK;
    }
    shf_scalar *black = red + cards;
    shf_binomial_row(arith, red, cards, reds - 1);
    shf_binomial_row(arith, black, cards, cards - reds - 1);
    for (uint32_t changes = 1; changes < cards; changes++) {
        arith->mul(&answer.weights[changes], &red[changes / 2], &black[(changes - 1) / 2]);
        arith->addmul(&answer.weights[changes], &black[changes / 2], &red[(changes - 1) / 2]);
    }
    arith->set_ui(answer.total, cards);
    arith->binomial(answer.total, answer.total, reds);
    return SHELF_OK;
}

static void weigh_spacing(const shf_arith *arith, shf_answer answer, uint32_t cards)
{
    for (uint32_t distance = 1; distance < cards; distance++) {
        arith->set_ui(&answer.weights[distance], cards - distance);
    }
    arith->set_ui(answer.total, (uint64_t)cards * (cards - 1) / 2);
}

static bool counts_records(const shf_question *question)
{
    return question->measure == SHELF_GUESSES ||
           (question->measure == SHELF_CYCLES && question->parameter == 0);
}

static bool applies(const shf_question *question)
{
    return shf_is_uniform(question->model) &&
           (counts_records(question) || question->measure == SHELF_INVERSIONS ||
            question->measure == SHELF_COLOR_CHANGES || question->measure == SHELF_SPACING);
}

static shf_cost cost(const shf_question *question)
{
    const double cards = question->cards;
    const double bits = shf_factorial_bits(question->cards);
    if (question->measure == SHELF_INVERSIONS) {
        return (shf_cost){
            .sums = cards * cards * cards, .scalars = cards * cards / 2, .bits = bits};
    }
    if (counts_records(question)) {
        return (shf_cost){.sums = cards * cards, .bits = bits};
    }
    return (shf_cost){.products = 4 * cards, .scalars = 2 * cards, .bits = cards};
}

static shelf_status weigh(shf_calc *calc, shf_answer answer, const shf_question *question)
{
    switch (question->measure) {
    case SHELF_INVERSIONS:
        return weigh_inversions(calc, answer, question->cards);
    case SHELF_COLOR_CHANGES:
        return weigh_color_changes(calc, answer, question->cards);
    case SHELF_SPACING:
        weigh_spacing(calc->arith, answer, question->cards);
        return SHELF_OK;
    default:
        return weigh_records(calc, answer.weights, question->cards);
    }
}

const shf_method *shf_uniform_method(void)
{
    static const shf_method method = {applies, cost, weigh, false};
    return &method;
}
