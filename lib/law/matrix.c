/* The position matrix. A card's position is a Markov chain from pass to pass, so the matrix of a
 * routine is the product M_1 M_2 ... M_k of the matrices of its passes.
 *
 * For a machine, M[c][p] is the weight with which exactly p other cards end above card c, summed
 * over the label of c; positions/ranks.h has that sum (section 5.2 of the paper). The inverse of a
 * machine has the transposed matrix. Fair passes that amount to one machine with a pattern need no
 * product. Any other kind of pass has the matrix that its descriptor gives. */
#include "law/matrix.h"

#include "law/positions/ranks.h"
#include "law/positions/unloading.h"

bool shf_matrix_is_flat(const shelf_model *model)
{
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass_descriptor *descriptor = shf_descriptor_of(&model->passes[i]);
        if (descriptor->uniform_orders || descriptor->uniform_positions) {
            return true;
        }
    }
    return false;
}

/* NULL if the matrix of every pass is known. */
static const shf_pass *pass_with_no_matrix(const shelf_model *model)
{
    for (uint32_t i = 0; i < model->pass_count; i++) {
        const shf_pass *pass = &model->passes[i];
        const bool known = pass->kind == SHF_PASS_MACHINE
                               ? !shf_pass_is_mixture(pass) || shf_unloading_has_ranks(pass)
                               : shf_descriptor_of(pass)->position_matrix != NULL;
        if (!known) {
            return pass;
        }
    }
    return NULL;
}

bool shf_has_matrix(const shelf_model *model)
{
    return shf_matrix_is_flat(model) || pass_with_no_matrix(model) == NULL;
}

shelf_status shf_require_matrix(shelf_ctx *ctx, const shelf_model *model)
{
    return shf_has_matrix(model) ? SHELF_OK
                                 : shf_refuse_pass(ctx, pass_with_no_matrix(model),
                                                   "no exact law of positions is known");
}

/* Whether a machine's labels must be taken one by one, for want of a pattern. */
static bool has_table(const shf_pass *pass)
{
    return pass->places != NULL || pass->weight_sums != NULL;
}

static bool repeats_last_pass(const shelf_model *model, uint32_t index)
{
    return index > 0 && shf_pass_equal(&model->passes[index], &model->passes[index - 1]);
}

/* The cost of the matrix of one pass, or of a whole model with a pattern. Its `bits` are those
 * that shf_outcome_bits leaves out. */
static shf_cost factor_cost(const shelf_model *model, const shf_pass *pass, uint32_t cards)
{
    const double square = (double)cards * cards;
    if (pass->kind != SHF_PASS_MACHINE) {
        const shf_pass_descriptor *descriptor = shf_descriptor_of(pass);
        const double further = descriptor->matrix_sums != NULL ? descriptor->matrix_sums(pass) : 0;
        /* Making, copying and freeing an entry was measured at about as much as 20 sums. */
        return (shf_cost){.sums = square * (20 + further),
                          .products = square,
                          .bits = descriptor->weight_bits(pass, cards)};
    }
    shf_cost cost;
    if (shf_model_is_patterned(model)) {
        cost = shf_rank_tables_cost(cards, 2, (double)model->labels / 2, 0);
    } else if (shf_pass_is_mixture(pass)) {
        cost = shf_unloading_ranks_cost(pass, cards);
    } else if (has_table(pass)) {
        cost = shf_rank_tables_cost(cards, 0, 0, pass->labels);
    } else {
        cost = shf_rank_tables_cost(cards, 2, pass->labels / 2.0, 0);
    }
    cost.products += square * cards * 2 / 3;
    return cost;
}

shf_cost shf_matrix_cost(const shelf_model *model, uint32_t cards)
{
    const double square = (double)cards * cards;
    if (shf_matrix_is_flat(model)) {
        return (shf_cost){.sums = square, .scalars = 2 * square, .bits = 16};
    }
    shf_cost cost = {.scalars = 4 * square + 64, .bits = shf_outcome_bits(model, cards)};
    for (uint32_t i = 0; i < (shf_model_is_patterned(model) ? 1 : model->pass_count); i++) {
        const shf_cost factor = factor_cost(model, &model->passes[i], cards);
        cost.bits += factor.bits;
        if (!repeats_last_pass(model, i)) {
            cost.sums += factor.sums;
            cost.products += factor.products;
        }
        cost.products += i > 0 ? square * cards : 0;
    }
    return cost;
}

/* Labels that are all alike, or that alternate between the weights `top` and `bottom`. */
static shelf_status add_pattern(const shf_rank_tables *ranks, shf_pattern pattern,
                                const shf_scalar *labels, uint64_t top, uint64_t bottom)
{
    const shf_arith *arith = ranks->calc->arith;
    const bool minus = pattern.starts_minus;
    if (pattern.constant) {
        return shf_rank_tables_add_run(
            ranks, (shf_label_run){labels, .stride = 1, .own = 1, .times = 1, .minus = minus});
    }
    shf_scalar *counts = shf_calc_scalars(ranks->calc, 2);
    if (counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    arith->add_si(&counts[0], labels, !pattern.even);
    arith->div_ui(&counts[0], &counts[0], 2);
    arith->add_si(&counts[1], &counts[0], -!pattern.even);
    const shf_label_run first = {
        .count = &counts[0],
        .stride = top + bottom,
        .after = pattern.even ? bottom : 0,
        .own = top,
        .times = top,
        .minus = minus,
    };
    const shf_label_run second = {
        .count = &counts[1],
        .stride = top + bottom,
        .before = top,
        .after = pattern.even ? 0 : top,
        .own = bottom,
        .times = bottom,
        .minus = !minus,
    };
    SHF_TRY(shf_rank_tables_add_run(ranks, first));
    return shf_rank_tables_add_run(ranks, second);
}

/* The weight of the labels before this one, or after it. Differences are taken in integers, so that
 * rounded arithmetic loses no digits. */
static void weigh_side(const shf_arith *arith, shf_scalar *weight, const shf_pass *pass,
                       uint32_t label, bool after)
{
    if (pass->weight_sums == NULL) {
        arith->set_ui(weight, after ? pass->labels - 1 - label : label);
        return;
    }
    const uint64_t own_shelf = shf_pass_shelf_weight(pass, label);
    const uint64_t through = pass->weight_sums[label / 2];
    arith->set_ui(weight,
                  after ? pass->weight_sums[pass->labels / 2 - 1] - through : through - own_shelf);
    arith->mul_ui(weight, weight, pass->top + pass->bottom);
    if (after == (label % 2 == 0)) {
        shf_scalar other_side;
        arith->init(&other_side, 1);
        arith->set_ui(&other_side, own_shelf);
        arith->addmul_ui(weight, &other_side, shf_pass_side_weight(pass, label ^ 1));
        arith->clear(&other_side, 1);
    }
}

static shelf_status add_pass(const shf_rank_tables *ranks, const shf_pass *pass)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *weights = shf_calc_scalars(ranks->calc, 3);
    if (weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (!has_table(pass)) {
        arith->set_ui(weights, pass->labels);
        return add_pattern(ranks, pass->pattern, weights, pass->top, pass->bottom);
    }
    shf_scalar *own = &weights[2];
    for (uint32_t label = 0; label < pass->labels; label++) {
        SHF_TRY(shf_progress(ranks->calc->ctx, label, pass->labels));
        weigh_side(arith, &weights[0], pass, label, false);
        weigh_side(arith, &weights[1], pass, label, true);
        arith->set_ui(own, shf_pass_shelf_weight(pass, label));
        arith->mul_ui(own, own, shf_pass_side_weight(pass, label));
        shf_rank_tables_add_label(ranks, &weights[0], &weights[1], own, own,
                                  shf_pass_is_minus(pass, label));
    }
    return SHELF_OK;
}

static void transpose(shf_scalar *matrix, size_t cards)
{
    for (size_t card = 0; card < cards; card++) {
        for (size_t position = 0; position < card; position++) {
            shf_scalar_swap(&matrix[card * cards + position], &matrix[position * cards + card]);
        }
    }
}

/* Reads filled tables into a matrix of zeros, and clears the tables. */
static shelf_status read_matrix(shf_rank_tables *ranks, shf_scalar *matrix, bool forward)
{
    const size_t cards = (size_t)ranks->others + 1;
    shf_rank_tables_finish(ranks);
    for (size_t trailing = 0; trailing < cards; trailing++) {
        SHF_TRY(shf_progress(ranks->calc->ctx, (double)trailing, (double)cards));
        shf_rank_tables_read(ranks, matrix + (cards - 1 - trailing) * cards, false);
        shf_rank_tables_read(ranks, matrix + trailing * cards, true);
        shf_rank_tables_advance(ranks);
    }
    shf_rank_tables_clear(ranks);
    if (forward) {
        transpose(matrix, cards);
    }
    return SHELF_OK;
}

/* The matrix of one pass, and the total that its rows sum to. */
static shelf_status find_factor(shf_rank_tables *ranks, shf_scalar *factor, shf_scalar *total,
                                const shf_pass *pass)
{
    const shf_arith *arith = ranks->calc->arith;
    const uint32_t cards = ranks->others + 1;
    for (size_t i = 0; i < (size_t)cards * cards; i++) {
        arith->set_ui(&factor[i], 0);
    }
    if (pass->kind != SHF_PASS_MACHINE) {
        return shf_descriptor_of(pass)->position_matrix(ranks->calc, factor, total, pass, cards);
    }
    shf_pass_total(arith, total, pass);
    arith->pow_ui(total, total, cards);
    SHF_TRY(shf_pass_is_mixture(pass) ? shf_unloading_add_ranks(ranks, total, pass)
                                      : add_pass(ranks, pass));
    return read_matrix(ranks, factor, pass->forward);
}

static shelf_status multiply_passes(shf_rank_tables *ranks, shf_scalar *matrix, shf_scalar *total,
                                    const shelf_model *model)
{
    const shf_arith *arith = ranks->calc->arith;
    const size_t cards = (size_t)ranks->others + 1;
    shf_scalar *factor = shf_calc_scalars(ranks->calc, cards * cards + cards);
    shf_scalar *factor_total = shf_calc_scalars(ranks->calc, 1);
    if (factor == NULL || factor_total == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    arith->set_ui(total, 1);
    for (uint32_t i = 0; i < model->pass_count; i++) {
        if (!repeats_last_pass(model, i)) {
            SHF_TRY(find_factor(ranks, factor, factor_total, &model->passes[i]));
        }
        arith->mul(total, total, factor_total);
        if (i > 0) {
            SHF_TRY(arith->matrix_mul(ranks->calc, matrix, factor, factor + cards * cards, cards));
        }
        for (size_t entry = 0; i == 0 && entry < cards * cards; entry++) {
            arith->set(&matrix[entry], &factor[entry]);
        }
    }
    return SHELF_OK;
}

void shf_fill_flat(const shf_arith *arith, shf_law_weights flat, uint32_t cards)
{
    for (size_t i = 0; i < flat.size; i++) {
        arith->set_ui(&flat.weights[i], 1);
    }
    arith->set_ui(flat.total, cards);
}

shelf_status shf_find_matrix(shf_calc *calc, shf_law_weights *matrix, const shelf_model *model,
                             uint32_t cards)
{
    const size_t size = (size_t)cards * cards;
    shf_scalar *entries = shf_calc_scalars(calc, size + 1);
    if (entries == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *matrix = (shf_law_weights){entries, size, entries + size};
    if (shf_matrix_is_flat(model)) {
        shf_fill_flat(calc->arith, *matrix, cards);
        return SHELF_OK;
    }
    shf_rank_tables ranks;
    SHF_TRY(shf_rank_tables_open(calc, &ranks, cards - 1));
    if (!shf_model_is_patterned(model)) {
        return multiply_passes(&ranks, entries, matrix->total, model);
    }
    shf_model_total(calc->arith, matrix->total, model);
    SHF_TRY(add_pattern(&ranks, model->pattern, matrix->total, 1, 1));
    SHF_TRY(read_matrix(&ranks, entries, model->forward));
    shf_outcomes(calc->arith, matrix->total, model, cards);
    return SHELF_OK;
}
