/* The weight of a deck under any machine, by the transfer-matrix method.
 *
 * For a sequence of signs x, let T_x[i][j] be the weight with which its labels deal the stretch of
 * the deck after position i and up to position j. One sign of weight w has T[i][j] = w^(j - i) if
 * the stretch rises throughout, for a +, or falls throughout, for a -; and otherwise 0. The labels
 * of x come before those of y in the sequence xy, so they take a first part of the stretch:
 *
 *     T_xy[i][j] = sum over k of T_x[i][k] T_y[k][j].
 *
 * The deck's weight is T[0][n]. A further pass replaces each of its own + signs by x and each - by
 * x reversed and negated (Theorem 4.1), so only those two matrices are carried from pass to pass.
 * A pass takes a product for each sign, or repeated squaring if its signs repeat in pairs.
 *
 * An entry depends only on the length and the descent set of its stretch. Indexing by those, in
 * place of i and j, gives the weights of all 2^(n - 1) descent sets by the same products. */
#include "prob/transfer_matrix.h"

/* A word is a stretch of cards, given by a length and an index: where it starts in the deck, or
 * else its descent set. A matrix is stored with an entry for each word, by length and then by
 * index. */
typedef struct workspace {
    shf_calc *calc;
    const uint16_t *deck; /* NULL for descent sets */
    uint32_t cards;
    size_t *starts;     /* where the words of each length start in a matrix, and then its size */
    shf_scalar *scaled; /* a matrix times the powers of a label's weight */
    shf_scalar *pair;   /* the matrix of two neighbouring labels, squared again and again */
    shf_scalar *spare;  /* two of them */
    double products_done;
    double products;
} workspace;

static bool is_monotone(const workspace *work, uint32_t length, size_t index, bool falling)
{
    if (work->deck == NULL) {
        return index == (falling ? work->starts[length + 1] - work->starts[length] - 1 : 0);
    }
    for (size_t i = index + 1; i < index + length; i++) {
        if ((work->deck[i - 1] > work->deck[i]) != falling) {
            return false;
        }
    }
    return true;
}

static void set_to_one_sign(const workspace *work, shf_scalar *matrix, bool minus)
{
    for (uint32_t length = 0; length <= work->cards; length++) {
        for (size_t word = work->starts[length]; word < work->starts[length + 1]; word++) {
            work->calc->arith->set_ui(
                &matrix[word], is_monotone(work, length, word - work->starts[length], minus));
        }
    }
}

/* The empty sequence of signs deals only the empty word. */
static void set_to_identity(const workspace *work, shf_scalar *matrix)
{
    for (size_t word = 0; word < work->starts[work->cards + 1]; word++) {
        work->calc->arith->set_ui(&matrix[word], word < work->starts[1]);
    }
}

/* head = head * tail. An entry needs only shorter words and itself, so going from the longest down
 * works in place, even when `tail` is `head`. */
static shelf_status multiply(workspace *work, shf_scalar *head, const shf_scalar *tail)
{
    const shf_arith *arith = work->calc->arith;
    const size_t *starts = work->starts;
    shf_scalar *sum = work->spare;
    for (uint32_t length = work->cards; length > 0; length--) {
        for (size_t word = starts[length]; word < starts[length + 1]; word++) {
            const size_t index = word - starts[length];
            arith->add(sum, &head[word], &tail[word]);
            for (uint32_t k = 1; k < length; k++) {
                const size_t first = work->deck ? index : index & (starts[k + 1] - starts[k] - 1);
                const size_t rest = work->deck ? index + k : index >> k;
                arith->addmul(sum, &head[starts[k] + first], &tail[starts[length - k] + rest]);
            }
            shf_scalar_swap(sum, &head[word]);
        }
        if (length % 16 == 0) {
            SHF_TRY(shf_progress(work->calc->ctx, work->products_done, work->products));
        }
    }
    return shf_progress(work->calc->ctx, ++work->products_done, work->products);
}

/* Multiplies by the matrix of the earlier passes, as one label of this pass repeats them: signs[0]
 * for a +, and signs[1], which is reversed and negated, for a -. */
static shelf_status multiply_by_label(workspace *work, shf_scalar *matrix,
                                      shf_scalar *const signs[2], const shf_pass *pass,
                                      uint32_t label)
{
    const shf_scalar *copy = signs[shf_pass_is_minus(pass, label)];
    if (!shf_pass_is_biased(pass)) {
        return multiply(work, matrix, copy);
    }
    const shf_arith *arith = work->calc->arith;
    shf_scalar *power = &work->spare[1];
    arith->set_ui(power, 1);
    for (uint32_t length = 1; length <= work->cards; length++) {
        arith->mul_ui(power, power, shf_pass_shelf_weight(pass, label));
        arith->mul_ui(power, power, shf_pass_side_weight(pass, label));
        for (size_t word = work->starts[length]; word < work->starts[length + 1]; word++) {
            arith->mul(&work->scaled[word], &copy[word], power);
        }
    }
    return multiply(work, matrix, work->scaled);
}

static bool repeats_in_pairs(const shf_pass *pass)
{
    return pass->places == NULL && pass->weight_sums == NULL && pass->labels >= 8;
}

static shelf_status multiply_pass(workspace *work, shf_scalar *matrix, shf_scalar *const signs[2],
                                  const shf_pass *pass, bool backward)
{
    const uint32_t last = pass->labels - 1;
    uint32_t done = 0;
    set_to_identity(work, matrix);
    if (repeats_in_pairs(pass)) {
        set_to_identity(work, work->pair);
        SHF_TRY(multiply_by_label(work, work->pair, signs, pass, backward ? last : 0));
        SHF_TRY(multiply_by_label(work, work->pair, signs, pass, backward ? last - 1 : 1));
        for (uint32_t pairs = pass->labels / 2; pairs > 0; pairs /= 2) {
            if (pairs % 2 == 1) {
                SHF_TRY(multiply(work, matrix, work->pair));
            }
            if (pairs > 1) {
                SHF_TRY(multiply(work, work->pair, work->pair));
            }
        }
        done = pass->labels / 2 * 2;
    }
    for (; done < pass->labels; done++) {
        SHF_TRY(multiply_by_label(work, matrix, signs, pass, backward ? last - done : done));
    }
    return SHELF_OK;
}

static double count_products(const shelf_model *model)
{
    double products = 0;
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        const double each_way =
            repeats_in_pairs(pass) ? 2 + 1.5 * log2(pass->labels) : pass->labels;
        products += i + 1 < model->pass_count ? 2 * each_way : each_way;
    }
    return products;
}

/* Leaves the weights of the words that are as long as the deck. */
static shelf_status multiply_passes(shf_calc *calc, shf_scalar **weights, const shelf_model *model,
                                    const uint16_t *deck, uint32_t cards)
{
    size_t *starts = shf_calc_alloc(calc, cards + 2, sizeof *starts);
    if (starts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    starts[1] = 1;
    for (uint32_t length = 1; length <= cards; length++) {
        starts[length + 1] =
            starts[length] + (deck ? cards - length + 1 : (size_t)1 << (length - 1));
    }
    const size_t size = starts[cards + 1];
    shf_scalar *all = shf_calc_scalars(calc, 6 * size + 2);
    if (all == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    workspace work = {calc,
                      deck,
                      cards,
                      starts,
                      all + 4 * size,
                      all + 5 * size,
                      all + 6 * size,
                      0,
                      count_products(model)};

    shf_scalar *now = all;
    shf_scalar *next = all + 2 * size;
    set_to_one_sign(&work, now, false);
    set_to_one_sign(&work, now + size, true);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        SHF_TRY(multiply_pass(&work, next, (shf_scalar *[]){now, now + size}, pass, false));
        if (i + 1 < model->pass_count) {
            SHF_TRY(
                multiply_pass(&work, next + size, (shf_scalar *[]){now + size, now}, pass, true));
        }
        shf_scalar *used = now;
        now = next;
        next = used;
    }
    *weights = now + starts[cards];
    return SHELF_OK;
}

shelf_status shf_transfer_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                               const uint16_t *deck, uint32_t cards)
{
    shf_scalar *weights = NULL;
    SHF_TRY(multiply_passes(calc, &weights, model, deck, cards));
    *weight = weights;
    return SHELF_OK;
}

shelf_status shf_transfer_descent_sets(shf_calc *calc, shf_scalar **weights,
                                       const shelf_model *model, uint32_t cards)
{
    return multiply_passes(calc, weights, model, NULL, cards);
}

/* The size is taken as half that of the largest number, since most products are of short words or
 * in early passes. */
shf_cost shf_transfer_deck_cost(const shelf_model *model, uint32_t cards)
{
    const double words = (cards + 1.0) * (cards + 2.0) / 2;
    return (shf_cost){
        .products = count_products(model) * words * (cards / 3.0 + 2),
        .scalars = 6 * words,
        .bits = cards * (shf_model_total_bits(model) + 1) / 2,
    };
}

shf_cost shf_transfer_descent_sets_cost(const shelf_model *model, uint32_t cards)
{
    const double words = exp2(cards);
    return (shf_cost){
        .products = count_products(model) * words * cards,
        .scalars = 6 * words,
        .bits = cards * (shf_model_total_bits(model) + 1),
    };
}
