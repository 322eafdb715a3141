/* The law of unequal shelves unloaded at random, in time linear in the number of shelves.
 *
 * The piles that are not empty cut the new deck into stretches, whose sizes c_1, ..., c_r are a
 * composition of n. With w_i for the weight of shelf i, the ways to give them shelves weigh
 *
 *     m(c) = sum over distinct shelves i_1, ..., i_r of w_(i_1)^c_1 ... w_(i_r)^c_r,
 *
 * the augmented monomial symmetric function, and those shelves are unloaded in that order with
 * chance 1 / r!. A further shelf of weight w takes one of the stretches or none:
 *
 *     m'(c) = m(c) + sum over j of w^c_j m(c without c_j).
 *
 * A pile of s cards rises through the k that went on top and then falls, so its stretch weighs the
 * sum of top^k bottom^(s - k) over the k that fit. The deck's weight is the sum over compositions
 * of m(c) n! / r! times the weights of the stretches. */
#include "model/unloading.h"

#include "model/pass/coin.h"

/* A composition is a word of bits, one for each card, which is on where a stretch ends. So those of
 * n are the numbers from 2^(n - 1) to 2^n - 1, and leaving out a stretch gives a smaller number. */
static uint32_t stretch_size(uint32_t composition, uint32_t start)
{
    return (uint32_t)__builtin_ctz(composition >> start) + 1;
}

static uint32_t low_bits(uint32_t word, uint32_t count)
{
    return word & ((1U << count) - 1);
}

/* powers[k] is the k-th power of the shelf's weight. Going downwards works in place. */
static void add_shelf(const shf_arith *arith, shf_scalar *monomials, const shf_scalar *powers,
                      uint32_t cards)
{
    for (uint32_t composition = (1U << cards) - 1; composition > 0; composition--) {
        for (uint32_t start = 0, size = 0; composition >> start != 0; start += size) {
            size = stretch_size(composition, start);
            const uint32_t rest = low_bits(composition, start) | (composition >> (start + size))
                                                                     << start;
            arith->addmul(&monomials[composition], &powers[size], &monomials[rest]);
        }
    }
}

/* The weight of a pile of `size` cards that falls where `descents` says. The step between the cards
 * that went on top and those that went underneath may go either way. */
static void weigh_pile(const shf_arith *arith, shf_scalar *weight, shf_scalar *term,
                       const shf_pass *pass, uint32_t descents, uint32_t size)
{
    arith->set_ui(weight, 0);
    for (uint32_t on_top = 0; on_top <= size; on_top++) {
        bool fits = true;
        for (uint32_t step = 1; step < size; step++) {
            fits = fits && (step == on_top || (descents >> (step - 1) & 1) == (step > on_top));
        }
        if (fits) {
            shf_coin_weigh(arith, term, (shf_coin){pass->top, pass->bottom}, on_top, size - on_top);
            arith->add(weight, weight, term);
        }
    }
}

static void weigh_descent_set(const shf_arith *arith, shf_scalar *weight, shf_scalar scratch[3],
                              const shf_scalar *monomials, const shf_pass *pass, uint32_t descents,
                              uint32_t cards)
{
    shf_scalar *product = &scratch[0];
    shf_scalar *pile = &scratch[1];
    for (uint32_t composition = 1U << cards >> 1; composition < 1U << cards; composition++) {
        arith->factorial(product, cards);
        for (uint32_t start = 0, size = 0, piles = 1; start < cards; start += size, piles++) {
            size = stretch_size(composition, start);
            weigh_pile(arith, pile, &scratch[2], pass, descents >> start, size);
            arith->div_ui(product, product, piles);
            arith->mul(product, product, pile);
        }
        arith->addmul(weight, product, &monomials[composition]);
    }
}

shelf_status shf_unloading_descent_sets(shf_calc *calc, shf_scalar **weights, const shf_pass *pass,
                                        uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const uint32_t sets = 1U << cards >> 1;
    shf_scalar *monomials = shf_calc_scalars(calc, 2 * (size_t)sets);
    shf_scalar *scratch = shf_calc_scalars(calc, (size_t)cards + 3);
    *weights = shf_calc_scalars(calc, sets);
    if (monomials == NULL || scratch == NULL || *weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    arith->set_ui(&monomials[0], 1);
    arith->set_ui(&scratch[0], 1);
    for (uint32_t label = 0; label < pass->labels; label += 2) {
        SHF_TRY(shf_progress(calc->ctx, label, pass->labels));
        for (uint32_t size = 1; size <= cards; size++) {
            arith->mul_ui(&scratch[size], &scratch[size - 1], shf_pass_shelf_weight(pass, label));
        }
        add_shelf(arith, monomials, scratch, cards);
    }
    for (uint32_t set = 0; set < sets; set++) {
        weigh_descent_set(arith, &(*weights)[set], scratch, monomials, pass, set, cards);
    }
    return SHELF_OK;
}

shf_cost shf_unloading_descent_sets_cost(const shf_pass *pass, uint32_t cards)
{
    const double sets = exp2(cards - 1);
    return (shf_cost){
        .sums = sets * sets * 4 * cards,
        .products = sets * cards * (pass->labels + sets) / 2,
        .scalars = 3 * sets + cards + 3,
        .bits = shf_factorial_bits(cards),
    };
}
