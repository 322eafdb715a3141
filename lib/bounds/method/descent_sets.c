/* Exact distances of any one machine on a small deck, by a sum over descent sets.
 *
 * Whether a labelling deals a deck depends only on where the deck rises and falls, so the 2^(n - 1)
 * descent sets are classes of equal chance. Their weights come from transfer matrices.
 *
 * A set S cuts the deck into blocks of lengths b1, b2, ..., and n! / (b1! b2! ...) orders have all
 * their descents in S. Inclusion and exclusion over the subsets of S (Moebius inversion, one
 * position at a time) leaves the number whose descent set is S itself. */
#include "bounds/method.h"
#include "prob/transfer_matrix.h"

static bool applies(const shf_distance_query *query)
{
    return shf_model_is_machine(query->model) && query->cards <= SHELF_MAX_PATTERN_CARDS;
}

static shf_cost cost(const shf_distance_query *query)
{
    return shf_transfer_descent_sets_cost(query->model, query->cards);
}

static void count_by_descent_set(uint64_t *counts, uint32_t cards)
{
    const size_t sets = (size_t)1 << (cards - 1);
    for (size_t set = 0; set < sets; set++) {
        counts[set] = 1;
        for (uint32_t placed = 2, run = 1; placed <= cards; placed++) {
            run = (set >> (placed - 2)) % 2 == 1 ? 1 : run + 1;
            counts[set] = counts[set] * placed / run;
        }
    }
    for (size_t bit = 1; bit < sets; bit *= 2) {
        for (size_t set = bit; set < sets; set = (set + 1) | bit) {
            counts[set] -= counts[set ^ bit];
        }
    }
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    const uint32_t cards = query->cards;
    const size_t sets = (size_t)1 << (cards - 1);
    uint64_t *counts = shf_calc_alloc(calc, sets, sizeof *counts);
    shf_scalar *sizes = shf_calc_scalars(calc, sets + 1);
    if (counts == NULL || sizes == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    count_by_descent_set(counts, cards);
    for (size_t set = 0; set < sets; set++) {
        calc->arith->set_ui(&sizes[set], counts[set]);
    }
    shf_scalar *total = &sizes[sets];
    shf_outcomes(calc->arith, total, model, cards);
    *classes = (shf_chance_classes){.count = sets, .sizes = sizes, .total = total};
    return shf_transfer_descent_sets(calc, &classes->offsets, model, cards);
}

const shf_distance_method *shf_distance_by_descent_sets(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .cost = cost,
        .classes = find_classes,
        .cancels = true,
    };
    return &method;
}
