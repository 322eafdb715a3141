#include "prob/fold.h"

/* A word is a length and an index: where it starts in the deck, or else its descent set. A series
 * is an array with a weight for each word, by length and then index. */
typedef struct folder {
    shf_calc *calc;
    const uint16_t *deck; /* NULL for descent sets */
    uint32_t cards;
    size_t *starts; /* of each length in a series, and then its size */
    shf_scalar *scaled;
    shf_scalar *unit;
    shf_scalar *spare; /* two of them */
    double products_done;
    double products;
} folder;

static bool is_monotone(const folder *f, uint32_t length, size_t index, bool falling)
{
    if (f->deck == NULL) {
        return index == (falling ? f->starts[length + 1] - f->starts[length] - 1 : 0);
    }
    for (size_t i = index + 1; i < index + length; i++) {
        if ((f->deck[i - 1] > f->deck[i]) != falling) {
            return false;
        }
    }
    return true;
}

static void set_to_one_sign(const folder *f, shf_scalar *series, bool minus)
{
    for (uint32_t length = 0; length <= f->cards; length++) {
        for (size_t word = f->starts[length]; word < f->starts[length + 1]; word++) {
            f->calc->arith->set_ui(&series[word],
                                   is_monotone(f, length, word - f->starts[length], minus));
        }
    }
}

/* No signs at all deal only the empty word. */
static void set_to_no_signs(const folder *f, shf_scalar *series)
{
    for (size_t word = 0; word < f->starts[f->cards + 1]; word++) {
        f->calc->arith->set_ui(&series[word], word < f->starts[1]);
    }
}

/* Puts the signs of `tail` after those of `head`. Long words go first, so the two may be one. */
static shelf_status append(folder *f, shf_scalar *head, const shf_scalar *tail)
{
    const shf_arith *arith = f->calc->arith;
    const size_t *starts = f->starts;
    shf_scalar *sum = f->spare;
    for (uint32_t length = f->cards; length > 0; length--) {
        for (size_t word = starts[length]; word < starts[length + 1]; word++) {
            const size_t index = word - starts[length];
            arith->add(sum, &head[word], &tail[word]);
            for (uint32_t k = 1; k < length; k++) {
                const size_t first = f->deck ? index : index & (starts[k + 1] - starts[k] - 1);
                const size_t rest = f->deck ? index + k : index >> k;
                arith->addmul(sum, &head[starts[k] + first], &tail[starts[length - k] + rest]);
            }
            shf_scalar_swap(sum, &head[word]);
        }
        if (length % 16 == 0) {
            SHF_TRY(shf_progress(f->calc->ctx, f->products_done, f->products));
        }
    }
    return shf_progress(f->calc->ctx, ++f->products_done, f->products);
}

/* Appends one label's copy of the earlier passes: `signs[1]` is their reverse, for a -. */
static shelf_status append_label(folder *f, shf_scalar *series, shf_scalar *const signs[2],
                                 const shf_pass *pass, uint32_t label)
{
    const shf_scalar *copy = signs[shf_pass_is_minus(pass, label)];
    if (!shf_pass_is_biased(pass)) {
        return append(f, series, copy);
    }
    const shf_arith *arith = f->calc->arith;
    shf_scalar *power = &f->spare[1];
    arith->set_ui(power, 1);
    for (uint32_t length = 1; length <= f->cards; length++) {
        arith->mul_ui(power, power, shf_pass_shelf_weight(pass, label));
        arith->mul_ui(power, power, shf_pass_side_weight(pass, label));
        for (size_t word = f->starts[length]; word < f->starts[length + 1]; word++) {
            arith->mul(&f->scaled[word], &copy[word], power);
        }
    }
    return append(f, series, f->scaled);
}

static bool repeats_in_pairs(const shf_pass *pass)
{
    return pass->places == NULL && pass->weight_sums == NULL && pass->labels >= 8;
}

static shelf_status fold_pass(folder *f, shf_scalar *series, shf_scalar *const signs[2],
                              const shf_pass *pass, bool backward)
{
    const uint32_t last = pass->labels - 1;
    uint32_t done = 0;
    set_to_no_signs(f, series);
    if (repeats_in_pairs(pass)) {
        set_to_no_signs(f, f->unit);
        SHF_TRY(append_label(f, f->unit, signs, pass, backward ? last : 0));
        SHF_TRY(append_label(f, f->unit, signs, pass, backward ? last - 1 : 1));
        for (uint32_t pairs = pass->labels / 2; pairs > 0; pairs /= 2) {
            if (pairs % 2 == 1) {
                SHF_TRY(append(f, series, f->unit));
            }
            if (pairs > 1) {
                SHF_TRY(append(f, f->unit, f->unit));
            }
        }
        done = pass->labels / 2 * 2;
    }
    for (; done < pass->labels; done++) {
        SHF_TRY(append_label(f, series, signs, pass, backward ? last - done : done));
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
static shelf_status fold(shf_calc *calc, shf_scalar **weights, const shelf_model *model,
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
    folder f = {calc,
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
    set_to_one_sign(&f, now, false);
    set_to_one_sign(&f, now + size, true);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = shf_machine_pass(model, i);
        SHF_TRY(fold_pass(&f, next, (shf_scalar *[]){now, now + size}, pass, false));
        if (i + 1 < model->pass_count) {
            SHF_TRY(fold_pass(&f, next + size, (shf_scalar *[]){now + size, now}, pass, true));
        }
        shf_scalar *used = now;
        now = next;
        next = used;
    }
    *weights = now + starts[cards];
    return SHELF_OK;
}

shelf_status shf_fold_deck(shf_calc *calc, const shf_scalar **weight, const shelf_model *model,
                           const uint16_t *deck, uint32_t cards)
{
    shf_scalar *weights = NULL;
    SHF_TRY(fold(calc, &weights, model, deck, cards));
    *weight = weights;
    return SHELF_OK;
}

shelf_status shf_fold_descent_sets(shf_calc *calc, shf_scalar **weights, const shelf_model *model,
                                   uint32_t cards)
{
    return fold(calc, weights, model, NULL, cards);
}

/* Most products are of short words in early passes, far below the size of the largest number. */
shf_cost shf_fold_deck_cost(const shelf_model *model, uint32_t cards)
{
    const double words = (cards + 1.0) * (cards + 2.0) / 2;
    return (shf_cost){
        .products = count_products(model) * words * (cards / 3.0 + 2),
        .scalars = 6 * words,
        .bits = cards * (shf_model_total_bits(model) + 1) / 2,
    };
}

shf_cost shf_fold_descent_sets_cost(const shelf_model *model, uint32_t cards)
{
    const double words = exp2(cards);
    return (shf_cost){
        .products = count_products(model) * words * cards,
        .scalars = 6 * words,
        .bits = cards * (shf_model_total_bits(model) + 1),
    };
}
