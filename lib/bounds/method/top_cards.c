/* Exact distances of the top K of n distinct cards, for a fair shelf machine, a lazy machine or the
 * inverse of a riffle, in O(n^3), by forward and backward dynamic programming.
 *
 * The chance of a whole deck depends only on its class (prob/classes.h). So the chance of a prefix
 * depends only on its state: the m cards left, the number r of those that are lower than its last
 * card, the direction d of its last step, and its class t so far. If the next card has rank s among
 * those left, the step e is a fall if s < r and else a rise, and the new state is
 *
 *     (m - 1, s, e, t + shf_class_step(d, e)).
 *
 * Going forward from the empty prefix (n, 0, rise, 0) counts the prefixes in each state. Going
 * backward from the whole decks sums the weights of their completions. Every prefix has (n - K)!
 * completions, so the weights may be less a constant, which keeps the digits of a tiny distance. */
#include "bounds/method.h"
#include "prob/steps.h"

static bool applies(const shf_distance_query *query)
{
    const shelf_model *model = query->model;
    const shelf_view *view = query->view;
    return view != NULL && !shf_card_set_has_copies(view->set) &&
           view->block_count == view->dealt + 1 && shf_model_is_patterned(model) &&
           !model->forward && !model->pattern.starts_minus;
}

/* The states of the prefixes that leave `left` cards. */
typedef struct layer {
    uint32_t left;
    uint32_t tallies; /* values of t */
    shf_scalar *values;
} layer;

typedef struct recursion {
    shf_calc *calc;
    shf_class_kind kind;
    uint32_t cards;
    shf_scalar *spare; /* room for a layer */
    shf_scalar *sum;
    uint32_t layers_done;
} recursion;

static layer layer_at(shf_class_kind kind, uint32_t cards, uint32_t left, shf_scalar *values)
{
    return (layer){left, SHF_MAX(shf_class_count(kind, cards - left), 1), values};
}

static size_t count_states(layer states)
{
    return 2 * (size_t)states.tallies * (states.left + 1);
}

/* By r. */
static shf_scalar *row(layer states, uint32_t tally, bool falling)
{
    return states.values + (2 * (size_t)tally + falling) * (states.left + 1);
}

static size_t most_states(shf_class_kind kind, uint32_t cards)
{
    size_t most = 0;
    for (uint32_t left = 0; left <= cards; left++) {
        const size_t states = count_states(layer_at(kind, cards, left, NULL));
        most = SHF_MAX(most, states);
    }
    return most;
}

static shf_cost cost(const shf_distance_query *query)
{
    const uint32_t cards = query->cards;
    const shf_class_kind kind = shf_class_kind_of(query->model->pattern);
    shf_cost total = shf_class_weights_cost(query->model, cards);
    for (uint32_t left = 0; left <= cards; left++) {
        total.sums += 5 * (double)count_states(layer_at(kind, cards, left, NULL));
    }
    const layer last = layer_at(kind, cards, cards - query->view->dealt, NULL);
    total.products += 4 * (double)count_states(last);
    total.scalars += 3 * (double)most_states(kind, cards);
    total.bits = fmax(total.bits, shf_factorial_bits(cards));
    return total;
}

/* Adds to each to[i] the sum of from[j] over j <= i. */
static void add_lower(const recursion *self, shf_scalar *to, const shf_scalar *from, uint32_t count)
{
    const shf_arith *arith = self->calc->arith;
    arith->set_ui(self->sum, 0);
    for (uint32_t i = 0; i < count; i++) {
        arith->add(self->sum, self->sum, &from[i]);
        arith->add(&to[i], &to[i], self->sum);
    }
}

/* The same over j >= i. */
static void add_higher(const recursion *self, shf_scalar *to, const shf_scalar *from,
                       uint32_t count)
{
    const shf_arith *arith = self->calc->arith;
    arith->set_ui(self->sum, 0);
    for (uint32_t i = count; i-- > 0;) {
        arith->add(self->sum, self->sum, &from[i]);
        arith->add(&to[i], &to[i], self->sum);
    }
}

/* Carries values between two neighbouring layers. A rise takes r to any s >= r, and a fall takes it
 * to any s <= r - 1. */
static void carry(const recursion *self, layer shorter, layer longer, bool forward)
{
    for (uint32_t state = 0; state < 4 * shorter.tallies; state++) {
        const bool falls = state % 2 == 1;
        const bool was_falling = state / 2 % 2 == 1;
        const uint32_t tally = state / 4 + shf_class_step(self->kind, was_falling, falls);
        if (tally >= longer.tallies) {
            continue; /* no prefix takes this step */
        }
        shf_scalar *before = row(shorter, state / 4, was_falling) + falls;
        shf_scalar *after = row(longer, tally, falls);
        (forward == falls ? add_higher : add_lower)(self, forward ? after : before,
                                                    forward ? before : after, shorter.left);
    }
}

/* Moves a layer, in either direction, to the prefixes that leave `left` cards. */
static shelf_status move_to(recursion *self, layer *states, uint32_t left)
{
    while (states->left != left) {
        const bool forward = states->left > left;
        const layer next = layer_at(self->kind, self->cards,
                                    forward ? states->left - 1 : states->left + 1, self->spare);
        for (size_t i = 0; i < count_states(next); i++) {
            self->calc->arith->set_ui(&next.values[i], 0);
        }
        carry(self, forward ? *states : next, forward ? next : *states, forward);
        self->spare = states->values;
        *states = next;
        SHF_TRY(shf_progress(self->calc->ctx, ++self->layers_done, self->cards));
    }
    return SHELF_OK;
}

static shelf_status find_classes(shf_calc *calc, shf_chance_classes *classes,
                                 const shf_distance_query *query)
{
    const shf_arith *arith = calc->arith;
    const uint32_t cards = query->cards;
    const shf_class_kind kind = shf_class_kind_of(query->model->pattern);
    const size_t room = most_states(kind, cards);
    shf_scalar *scalars = shf_calc_scalars(calc, 3 * room + 3);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_scalar *total = scalars + 3 * room;
    shf_scalar *labels = total + 1;
    shf_scalar *offsets = NULL;
    shf_outcomes(arith, total, query->model, cards);
    shf_model_total(arith, labels, query->model);
    SHF_TRY(shf_class_offsets(calc, &offsets, kind, labels, cards));

    layer counts = layer_at(kind, cards, cards, scalars);
    layer weights = layer_at(kind, cards, 0, scalars + room);
    arith->set_ui(row(counts, 0, false), 1);
    for (uint32_t tally = 0; tally < weights.tallies; tally++) {
        arith->set(row(weights, tally, false), &offsets[tally]);
        arith->set(row(weights, tally, true), &offsets[tally]);
    }
    recursion self = {calc, kind, cards, scalars + 2 * room, total + 2, 0};
    SHF_TRY(move_to(&self, &counts, cards - query->view->dealt));
    SHF_TRY(move_to(&self, &weights, counts.left));
    *classes = (shf_chance_classes){count_states(counts), counts.values, weights.values, total};
    return SHELF_OK;
}

const shf_distance_method *shf_distance_of_top_cards(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .classes = find_classes,
    };
    return &method;
}
