/* The mean score of a card counter against the uniform shuffle.
 *
 * With m cards left, the counter is right with chance M / m, where M is the most copies left of
 * any value. Those m cards are a uniform subset, so the copies left are multivariate
 * hypergeometric. If value v has c(v) copies, the subsets with M <= k number
 *
 *     N(k, m) = [x^m] product over v of (sum over j <= k of C(c(v), j) x^j),
 *
 * and with K the largest c(v), the mean of M is K - (sum over k < K of N(k, m)) / C(n, m). That
 * mean is at least 1, so the subtraction loses at most the digits of K. */
#include "base/check.h"
#include "number/calc.h"
#include "number/number.h"
#include "shelf/player.h"
#include "view/view.h"

typedef struct subsets {
    const shf_card_set *set;
    uint32_t commonest;   /* a value with K copies */
    uint32_t runner_up;   /* the most copies of any other value */
    shf_scalar *others;   /* the product, without the commonest value */
    uint32_t degree;      /* of that product */
    shf_scalar *bounded;  /* N(k, m), by m */
    shf_scalar *sums;     /* of N(k, m) over k */
    shf_scalar *binomial; /* one row of Pascal's triangle */
} subsets;

static subsets describe(const shf_card_set *set)
{
    subsets self = {.set = set, .commonest = 1};
    for (uint32_t value = 2; value <= set->kinds; value++) {
        const uint32_t most = set->copies[self.commonest];
        self.runner_up = SHF_MAX(self.runner_up, SHF_MIN(most, set->copies[value]));
        self.commonest = set->copies[value] > most ? value : self.commonest;
    }
    return self;
}

static shf_cost cost(const subsets *self)
{
    const double cards = self->set->cards;
    const double most = self->set->copies[self->commonest];
    double products = 3 * most * cards;
    for (uint32_t bound = 1; bound <= self->runner_up && bound < most; bound++) {
        double degree = 0;
        for (uint32_t value = 1; value <= self->set->kinds; value++) {
            degree += SHF_MIN(bound, self->set->copies[value]);
        }
        products += degree * degree / 2;
    }
    return (shf_cost){
        .sums = most * cards + 8 * cards,
        .products = products,
        .scalars = 4 * cards,
        .bits = 1.5 * cards,
    };
}

static void fill_binomials(const shf_arith *arith, shf_scalar *row, uint32_t top, uint32_t last)
{
    arith->set_ui(&row[0], 1);
    for (uint32_t j = 1; j <= last; j++) {
        arith->mul_ui(&row[j], &row[j - 1], top - j + 1);
        arith->div_ui(&row[j], &row[j], j);
    }
}

/* Each factor has the constant term 1, so it can be taken in place from the highest degree down. */
static void multiply_others(const shf_arith *arith, subsets *self, uint32_t bound)
{
    for (uint32_t m = 0; m <= self->set->cards; m++) {
        arith->set_ui(&self->others[m], m == 0);
        arith->set_ui(&self->bounded[m], 0);
    }
    self->degree = 0;
    for (uint32_t value = 1; value <= self->set->kinds; value++) {
        const uint32_t copies = self->set->copies[value];
        const uint32_t last = value == self->commonest ? 0 : SHF_MIN(bound, copies);
        fill_binomials(arith, self->binomial, copies, last);
        for (uint32_t i = last == 0 ? 0 : self->degree + 1; i-- > 0;) {
            for (uint32_t j = 1; j <= last; j++) {
                arith->addmul(&self->others[i + j], &self->others[i], &self->binomial[j]);
            }
        }
        self->degree += last;
    }
}

/* Once k passes the runner-up, only the commonest value's factor changes, by one term. */
static shelf_status sum_over_bounds(shf_calc *calc, subsets *self)
{
    const shf_arith *arith = calc->arith;
    const uint32_t most = self->set->copies[self->commonest];
    for (uint32_t bound = 0; bound < most; bound++) {
        SHF_TRY(shf_progress(calc->ctx, bound, most));
        const bool afresh = bound <= self->runner_up;
        if (afresh) {
            multiply_others(arith, self, bound);
        }
        fill_binomials(arith, self->binomial, most, bound);
        for (uint32_t j = afresh ? 0 : bound; j <= bound; j++) {
            for (uint32_t i = 0; i <= self->degree; i++) {
                arith->addmul(&self->bounded[i + j], &self->others[i], &self->binomial[j]);
            }
        }
        for (uint32_t m = 0; m <= self->degree + bound; m++) {
            arith->add(&self->sums[m], &self->sums[m], &self->bounded[m]);
        }
    }
    return SHELF_OK;
}

/* Over the denominator n!, the term for m has the factor n! / (m C(n, m)) = (m - 1)! (n - m)!. */
static shelf_status count(shf_calc *calc, shelf_number **mean, subsets *self, uint32_t dealt)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = self->set->cards;
    const size_t row = (size_t)cards + 1;
    shf_scalar *scalars = shf_calc_scalars(calc, 4 * row + 3);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->others = scalars;
    self->bounded = scalars + row;
    self->sums = scalars + 2 * row;
    self->binomial = scalars + 3 * row;
    SHF_TRY(sum_over_bounds(calc, self));

    shf_scalar *score = scalars + 4 * row;
    shf_scalar *factor = score + 1;
    shf_scalar *term = score + 2;
    fill_binomials(arith, self->binomial, cards, cards);
    arith->factorial(factor, cards - 1);
    for (uint32_t left = cards; left > cards - dealt; left--) {
        arith->mul_ui(term, &self->binomial[left], self->set->copies[self->commonest]);
        arith->sub(term, term, &self->sums[left]);
        arith->addmul(score, term, factor);
        arith->mul_ui(factor, factor, cards - left + 1);
        arith->div_ui(factor, factor, SHF_MAX(left - 1, 1));
    }
    arith->factorial(factor, cards);
    return shf_number_ratio(calc->ctx, mean, arith, score, factor);
}

shelf_status shelf_counter_guesses(shelf_ctx *ctx, shelf_number **mean, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, mean);
    SHF_REQUIRE(ctx, view);
    SHF_TRY(shf_check_count(ctx, "cards", view->set->cards, SHELF_MAX_ROUNDED_CARDS));
    subsets self = describe(view->set);
    shf_calc calc;
    SHF_TRY(shf_calc_open(ctx, &calc, "the card counter's score", cost(&self)));
    const shelf_status status = count(&calc, mean, &self, view->dealt);
    shf_calc_close(&calc);
    return status;
}
