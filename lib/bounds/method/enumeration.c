/* Exact distances on a very small deck, by enumeration. The chance of each of the n! orders is the
 * convolution of the laws of the passes, and with no view each order is a class of its own.
 *
 * In a view, the orders that look the same make a class, and share its chance equally. That leaves
 * them with the likelihood ratio of what is seen, and so with its distances. For a random start the
 * outcomes are pairs of a start and an order. Two starts that differ only in the names of the
 * values have the same classes, so one of each such set is enough. */
#include "prob/enumeration.h"

#include <string.h>

#include "bounds/method.h"

static bool applies(const shf_distance_query *query)
{
    return shf_can_enumerate(query->model, query->cards);
}

static size_t factorial(uint32_t n)
{
    size_t product = 1;
    for (uint32_t i = 2; i <= n; i++) {
        product *= i;
    }
    return product;
}

/* The different orders of the view's values. No start has more classes than this. */
static size_t count_value_orders(const shf_card_set *set)
{
    size_t orders = factorial(set->cards);
    for (uint32_t value = 1; value <= set->kinds; value++) {
        orders /= factorial(set->copies[value]);
    }
    return orders;
}

/* Renaming values that have equally many copies gives the same start. */
static size_t count_starts(const shelf_view *view)
{
    if (view->start == SHELF_START_GIVEN) {
        return 1;
    }
    size_t starts = count_value_orders(view->set);
    uint32_t values_with[SHELF_MAX_LISTED_CARDS + 1] = {0};
    for (uint32_t value = 1; value <= view->set->kinds; value++) {
        starts /= ++values_with[view->set->copies[value]];
    }
    return starts;
}

static shf_cost cost(const shf_distance_query *query)
{
    shf_cost total = shf_enumeration_cost(query->model, query->cards);
    if (query->view != NULL) {
        const double starts = (double)count_starts(query->view);
        const double classes = starts * (double)count_value_orders(query->view->set);
        /* Finding what an order shows takes about ten steps. */
        total.sums += 10 * starts * (double)factorial(query->cards);
        total.products += 4 * classes;
        total.scalars += 2 * classes;
    }
    return total;
}

/* Whether `order` is the one that stands for its start. It is if copies of a value keep their
 * order, and so do the first copies of values that have equally many. */
static bool is_canonical(const shf_card_set *set, const uint16_t *order)
{
    uint32_t seen[SHELF_MAX_LISTED_CARDS + 1] = {0};
    uint32_t last_value_with[SHELF_MAX_LISTED_CARDS + 1] = {0};
    for (uint32_t i = 0; i < set->cards; i++) {
        const uint32_t value = set->order[order[i] - 1];
        const uint32_t copy = seen[value]++;
        uint32_t *last_value = &last_value_with[set->copies[value]];
        if (shf_card_set_places(set, value)[copy] != order[i] ||
            (copy == 0 && value < *last_value)) {
            return false;
        }
        *last_value = copy == 0 ? value : *last_value;
    }
    return true;
}

/* A number under n! for what is seen: the rank of the values, once each block is sorted. */
static size_t rank_of_outcome(const shelf_view *view, const uint16_t *start, const uint16_t *deck)
{
    uint16_t values[SHELF_MAX_LISTED_CARDS] = {0};
    for (uint32_t block = 0; block < view->block_count; block++) {
        for (uint32_t i = view->starts[block]; i < view->starts[block + 1]; i++) {
            const uint16_t value = (uint16_t)view->set->order[start[deck[i] - 1] - 1];
            uint32_t place = i;
            for (; place > view->starts[block] && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
            }
            values[place] = value;
        }
    }
    return shf_order_rank(values, view->set->cards);
}

typedef struct grouping {
    const shf_arith *arith;
    const shf_enumeration *all;
    const shelf_view *view;
    size_t count;
    shf_scalar *sizes;
    shf_scalar *offsets;
    uint16_t *class_of; /* by rank_of_outcome, from 1; 0 if there is none yet */
    uint16_t *orders;   /* in each class of this start */
} grouping;

/* The size of a class divides the product of the factorials of the blocks and of the copies, and so
 * divides n!^2. Scaled by that, the mean weight in a class is a whole number. */
static void add_classes(grouping *self, const uint16_t *start)
{
    const shf_enumeration *all = self->all;
    const uint32_t cards = self->view->set->cards;
    shf_scalar *offsets = self->offsets + self->count;
    uint16_t found = 0;
    memset(self->class_of, 0, all->orders * sizeof *self->class_of);
    memset(self->orders, 0, all->orders * sizeof *self->orders);
    for (size_t i = 0; i < all->orders; i++) {
        uint16_t *class =
            &self->class_of[rank_of_outcome(self->view, start, all->decks + i * cards)];
        *class = *class == 0 ? ++found : *class;
        self->orders[*class - 1]++;
        self->arith->add(&offsets[*class - 1], &offsets[*class - 1], &all->weights[i]);
    }
    for (size_t k = 0; k < found; k++) {
        self->arith->set_ui(&self->sizes[self->count + k], self->orders[k]);
        self->arith->mul_ui(&offsets[k], &offsets[k], all->orders * all->orders / self->orders[k]);
    }
    self->count += found;
}

static shelf_status group_by_view(shf_calc *calc, shf_chance_classes *classes,
                                  const shf_enumeration *all, const shelf_view *view)
{
    const size_t starts = count_starts(view);
    const size_t most = starts * count_value_orders(view->set);
    shf_scalar *scalars = shf_calc_scalars(calc, 2 * most);
    uint16_t *tables = shf_calc_alloc(calc, 2 * all->orders, sizeof *tables);
    if (scalars == NULL || tables == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    grouping groups = {calc->arith,         all, view, 0, scalars, scalars + most, tables,
                       tables + all->orders};
    if (view->start == SHELF_START_GIVEN) {
        add_classes(&groups, all->decks);
    }
    for (size_t i = 0; view->start == SHELF_START_RANDOM && i < all->orders; i++) {
        const uint16_t *start = all->decks + i * view->set->cards;
        if (is_canonical(view->set, start)) {
            add_classes(&groups, start);
            SHF_TRY(shf_progress(calc->ctx, (double)i, (double)all->orders));
        }
    }
    calc->arith->mul_ui(all->total, all->total, (uint64_t)starts * all->orders * all->orders);
    *classes = (shf_chance_classes){groups.count, groups.sizes, groups.offsets, all->total};
    return SHELF_OK;
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    shf_enumeration all;
    SHF_TRY(shf_enumerate_orders(calc, &all, query->model, query->cards));
    if (query->view != NULL) {
        return group_by_view(calc, classes, &all, query->view);
    }
    *classes = (shf_chance_classes){all.orders, NULL, all.weights, all.total};
    return SHELF_OK;
}

const shf_distance_method *shf_distance_by_enumeration(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .classes = find_classes,
        .cancels = true,
    };
    return &method;
}
